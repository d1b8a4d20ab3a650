//! A puzzle on one line, perhaps beside its number, rating, solution or rules. This covers `.sdm`
//! and tdoku's `puzzle:count:solution`.

use itertools::Itertools;

use super::marks::{self, is_blank_sign, is_usual};
use super::signs::Sign;
use puzzlesat::Result;
use puzzlesat::reading::{Line, Notes, words};
use puzzlesat::wording::{counted, quoted};

/// The cells of a 4×4, but for a slip.
const SHORTEST: usize = 15;

pub(super) fn has_blanks(word: &str) -> bool {
    word.contains(|mark| mark == '0' || is_blank_sign(mark))
}

/// A map that is written as one word.
pub(super) fn map_in(word: &str) -> Option<Sign> {
    (word.len() >= SHORTEST).then(|| Sign::in_cells(&marks::in_a_word(word).collect_vec()))?
}

/// The cells of the puzzle, which is the one longest word that has blanks, and the signs beside it.
pub(super) fn read<'a>(line: &Line<'a>, notes: &mut Notes) -> Result<(Vec<&'a str>, Vec<Sign>)> {
    let words = words::of(line.text).flat_map(|word| word.split([':', '='])).collect_vec();
    let longest = words.iter().map(|word| word.len()).max().unwrap_or_default();
    if words.len() == 1 || longest < SHORTEST {
        return Ok((marks::of(line.text.trim()), Vec::new()));
    }
    let (mut signs, words): (Vec<_>, Vec<_>) =
        words.into_iter().map(|word| map_in(word).ok_or(word)).partition_result();
    let (whole, others): (Vec<&str>, Vec<_>) =
        words.into_iter().partition(|word| word.len() == longest);
    // A solution must not stand in for a damaged puzzle, nor a damaged map pass for a number.
    if let Some(piece) = others.iter().find(|it| {
        3 * it.len() > longest
            && it.len() >= 8
            && (it.chars().all(is_usual) || it.len() + 2 >= longest)
    }) {
        let cells = counted(piece.chars().count(), "cell");
        return Err(
            line.fault(format!("{} has {cells}, and the word beside it {longest}", quoted(piece)))
        );
    }
    let puzzle = match whole.iter().filter(|word| has_blanks(word)).at_most_one() {
        Ok(puzzle) => puzzle
            .or(whole.first())
            .ok_or_else(|| line.fault("there are no givens beside this map of regions"))?,
        Err(_) => {
            return Err(line.fault("this line has several puzzles; give each a line of its own"));
        }
    };
    let prose = others.join(" ");
    signs.extend(prose.contains(char::is_alphabetic).then(|| Sign::in_words(&prose)).flatten());
    let beside = whole.iter().filter(|word| !std::ptr::eq(*word, puzzle)).chain(&others).join(" ");
    if signs.is_empty() {
        notes.pass_over(&Line { text: &beside, ..*line }, "what stands beside a puzzle");
    }
    Ok((marks::in_a_word(puzzle).collect(), signs))
}
