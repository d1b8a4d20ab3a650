//! Sudokus, sliding boards, queens and orders.

mod orders;
mod queens;
mod sliding;
mod sudoku;
mod sudoku_faults;
mod sudoku_variants;
mod writers;

use puzzlesat::Options;

use crate::support::understood;

fn read(puzzle: &str, text: &str) -> Vec<Result<String, String>> {
    understood(puzzle, text, &Options::new())
}

/// Every text holds just the instances of `plain`.
#[track_caller]
fn assert_all_read_as<S: AsRef<str>>(
    puzzle: &str,
    plain: &str,
    texts: impl IntoIterator<Item = S>,
) {
    let expected = read(puzzle, plain);
    assert!(expected.iter().all(Result::is_ok), "{plain}: {expected:?}");
    let misread = |text: S| {
        let (text, found) = (text.as_ref(), read(puzzle, text.as_ref()));
        (found != expected).then(|| format!("{text}\nis read as {found:?}"))
    };
    let faults: Vec<_> = texts.into_iter().filter_map(misread).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// Every text gives nothing but one error, with these words.
#[track_caller]
fn assert_all_refused<S: AsRef<str>>(
    puzzle: &str,
    cases: impl IntoIterator<Item = (S, &'static str)>,
) {
    let misread = |(text, message): (S, &str)| match &read(puzzle, text.as_ref())[..] {
        [Err(error)] if error.contains(message) => None,
        found => Some(format!("{}\nis read as {found:?}, without {message:?}", text.as_ref())),
    };
    let faults: Vec<_> = cases.into_iter().filter_map(misread).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
