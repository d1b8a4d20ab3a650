//! Lines as facelets, and how many lines a list of them takes.

use itertools::Itertools;

use puzzlesat::reading::{Line, words};

const COLOURS: [&str; 6] = ["white", "yellow", "red", "orange", "green", "blue"];

/// One for each facelet, in upper case, whether or not the text is any.
pub(super) fn marks(text: &str) -> Vec<char> {
    // Elsewhere an apostrophe is a prime, which tells a scramble, and must not divide words.
    let has_quotes = text.trim_start_matches([' ', '\t', '[', '(']).starts_with('\'');
    let text = text.replace('\'', if has_quotes { " " } else { "′" });
    let words = words::of(&text).flat_map(|word| word.split(['+', '/'])).collect_vec();
    let is_colour = |word: &&str| COLOURS.iter().any(|it| it.eq_ignore_ascii_case(word));
    let marks_a_word = if words.iter().all(is_colour) { 1 } else { usize::MAX };
    words
        .iter()
        .flat_map(|word| word.chars().take(marks_a_word))
        .map(|it| it.to_ascii_uppercase())
        .collect()
}

/// Whether there are as many of each colour as a cube has.
pub(super) fn has_a_cubes_counts(marks: &[char]) -> bool {
    [24, 54].contains(&marks.len()) && marks.iter().counts().values().all(|n| 6 * n == marks.len())
}

/// All letters or all digits, but for one slip.
pub(super) fn are_bare(marks: &[char]) -> bool {
    [char::is_ascii_alphabetic, char::is_ascii_digit]
        .iter()
        .any(|is| marks.iter().filter(|it| !is(it)).count() < 2)
}

/// Whether letters are facelets, sound or not, though they may spell turns. Turns of so long a
/// scramble have spaces between them, and never one face twice in a row.
pub(super) fn are_meant(lines: &[&str]) -> bool {
    let rows = lines.iter().map(|line| marks(line)).collect_vec();
    let all = rows.concat();
    let repeats = rows.iter().flat_map(|row| row.windows(2)).filter(|it| it[0] == it[1]).count();
    let is_packed = lines
        .iter()
        .flat_map(|line| line.split(|it: char| !it.is_alphanumeric()))
        .any(|word| word.len() > 2);
    let has_signs = all.iter().any(|mark| !mark.is_ascii_alphabetic());
    let is_long = all.len() >= 20
        && (is_packed || repeats > usize::from(has_signs) || all.iter().all(char::is_ascii_digit));
    are_bare(&all) && (is_long || (is_packed && repeats > 2))
}

/// How many of the lines hold exactly the colours of a cube.
pub(super) fn whole(lines: &[Line]) -> Option<usize> {
    let mut all = Vec::new();
    let totals = lines.iter().take(54).map_while(|line| {
        all.extend(marks(line.text));
        (all.len() <= 54).then(|| has_a_cubes_counts(&all) && are_bare(&all))
    });
    totals.positions(|is_whole| is_whole).last().map(|last| last + 1)
}

/// How many lines a cube takes, at the width that most of the first ones have.
pub(super) fn at_their_width(lines: &[Line]) -> usize {
    let widths = lines.iter().take(6).map(|line| marks(line.text).len()).collect_vec();
    let usual =
        widths.iter().copied().max_by_key(|it| widths.iter().filter(|&other| other == it).count());
    match usual.unwrap_or_default() {
        _ if widths[0] >= 20 && widths[0].abs_diff(27) > 1 => 1,
        width @ (1 | 3 | 9 | 18 | 27) => 54 / width,
        width @ (2 | 4 | 8 | 12) => 24 / width,
        _ => 18,
    }
    .min(lines.len())
}
