//! What was understood of a text, and the property that every collection must have.

use puzzlesat::{Instance, Options};
use rand::SeedableRng;

pub type Random = rand_chacha::ChaCha8Rng;

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// Each instance in the one form that `show` prints, or its error.
pub fn understood(puzzle: &str, text: &str, options: &Options) -> Vec<Result<String, String>> {
    let all = Instance::parse_all(puzzle, text, options).unwrap_or_else(|error| vec![Err(error)]);
    all.into_iter().map(|it| it.map(|it| it.text()).map_err(|error| error.to_string())).collect()
}

/// Replaces each character in turn by each of `marks`, deletes it, and puts each mark before it.
/// The result must have an error, or differ in at most one instance; and never has fewer, unless
/// all of it is refused.
///
/// Line ends stay, and `marks` must not begin a remark: either may rightly take an instance away.
#[track_caller]
pub fn assert_damage_is_contained(puzzle: &str, collection: &str, options: &Options, marks: &str) {
    let before = understood(puzzle, collection, options);
    assert!(before.len() >= 2 && before.iter().all(Result::is_ok), "{before:?}");
    let (mut refused, mut faults) = (0, Vec::new());
    for (at, old) in collection.char_indices().filter(|&(_, old)| old != '\n') {
        let (start, end) = (&collection[..at], &collection[at + old.len_utf8()..]);
        let changes = marks.chars().flat_map(|mark| [format!("{mark}"), format!("{mark}{old}")]);
        for change in changes.chain([String::new()]) {
            let damaged = format!("{start}{change}{end}");
            let after = understood(puzzle, &damaged, options);
            let has_error = after.iter().any(Result::is_err);
            let changed = before.iter().zip(&after).filter(|(old, new)| old != new).count();
            refused += usize::from(has_error);
            let is_contained = has_error || (after.len() == before.len() && changed <= 1);
            let is_refused = after.iter().all(Result::is_err);
            if (after.len() < before.len() && !is_refused) || !is_contained {
                faults.push(format!("{damaged}\nis read as {after:#?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{} changes spread, such as:\n{}", faults.len(), faults[0]);
    assert!(refused > 0, "no change was refused, so the marks damage nothing");
}
