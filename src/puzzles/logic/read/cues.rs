//! The turns of phrase that carry the meaning of a clue in everyday words.

use super::vocabulary::{self, PLACES, is_among};
use crate::puzzles::logic::clue::Relation::{self, *};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cue {
    Plain(Relation),
    /// It may mean "directly", as this relation does, or "somewhere".
    Vague(Relation),
    /// A position that is counted from the right.
    FromTheRight(usize),
    /// So many positions lie between two values.
    Gap(usize),
    Not,
    And,
    Or,
    /// Harmless only as a whole: `owned by` is, and `lives by` is not.
    Filler,
}

/// `|` separates choices and `?` makes a word optional. `N` is a number, `NTH` an ordinal, and
/// `PLACE` a house or the like. The longest match counts.
const CUES: &[(&str, Cue)] = {
    use Cue::*;
    &[
        ("=|==", Plain(Same)),
        ("same PLACE|person as?", Plain(Same)),
        ("!=|≠", Plain(Different)),
        ("different PLACE|person|people from|than?", Plain(Different)),
        ("directly|immediately|just|exactly on|to? the? left hand? side? of", Plain(JustLeft)),
        ("directly|immediately|just|exactly on|to? the? right hand? side? of", Plain(JustRight)),
        ("to? the? immediate|direct left of", Plain(JustLeft)),
        ("to? the? immediate|direct right of", Plain(JustRight)),
        ("one|1 PLACE to? the? left of", Plain(JustLeft)),
        ("one|1 PLACE to? the? right of", Plain(JustRight)),
        ("directly|immediately|just|right before", Plain(JustLeft)),
        ("directly|immediately|just|right after", Plain(JustRight)),
        ("somewhere|anywhere on|to? the? left hand? side? of", Plain(Left)),
        ("somewhere|anywhere on|to? the? right hand? side? of", Plain(Right)),
        ("somewhere|anywhere before", Plain(Left)),
        ("somewhere|anywhere after", Plain(Right)),
        ("not to the left of", Plain(NotLeft)),
        ("not to the right of", Plain(NotRight)),
        ("on|to? the? left hand? side? of", Vague(JustLeft)),
        ("on|to? the? right hand? side? of", Vague(JustRight)),
        ("before", Vague(JustLeft)),
        ("after", Vague(JustRight)),
        ("directly|immediately|right? next door? to", Plain(Beside)),
        ("directly|immediately|right? next door? to each|one other|another", Plain(Beside)),
        ("directly|immediately|right? beside|adjacent|adjoins to?", Plain(Beside)),
        ("directly|immediately|right? beside|adjacent to? each|one other|another", Plain(Beside)),
        ("neighbour|neighbor|neighbours|neighbors|neighbouring|neighboring to?", Plain(Beside)),
        ("side by side", Plain(Beside)),
        ("on the left or right of", Plain(Beside)),
        ("directly|immediately|right between", Plain(JustBetween)),
        ("somewhere|anywhere in? between", Plain(Between)),
        ("between", Vague(JustBetween)),
        ("leftmost", Plain(First)),
        ("left most|end", Plain(First)),
        ("far|extreme left", Plain(First)),
        ("rightmost|last", Plain(Last)),
        ("right most|end", Plain(Last)),
        ("far|extreme right", Plain(Last)),
        ("one|an|either end", Plain(AtAnEnd)),
        ("one|either of the two? end|ends", Plain(AtAnEnd)),
        ("middle|centre|center|central", Plain(Middle)),
        ("odd numbered? PLACE", Plain(Odd)),
        ("even numbered? PLACE", Plain(Even)),
        ("NTH", Plain(At(0))),
        ("NTH PLACE? on|from the left", Plain(At(0))),
        ("NTH PLACE? from the right", FromTheRight(0)),
        ("PLACE number? N", Plain(At(0))),
        ("N PLACE away? from", Plain(Apart(0))),
        ("exactly? N PLACE in? between", Gap(0)),
        ("not|never|no", Not),
        ("isn|aren|wasn|doesn|don|didn|hasn t", Not),
        ("and", And),
        ("or", Or),
        ("either", Filler),
        ("the one", Filler),
        ("owned|kept|smoked|drunk|eaten|played|driven|worn|occupied|inhabited by", Filler),
        ("is|was|person|man|woman|boy|girl|pet called", Filler),
        ("only drinks|eats|smokes|keeps", Filler),
        ("drinks|eats|smokes|keeps only", Filler),
        ("smokes|keeps|has|owns many", Filler),
        ("belongs|belong|partial|listens to", Filler),
        ("is|comes|person|man|woman from", Filler),
    ]
};

/// The cue that the words begin with, and how many it takes.
pub(super) fn at_the_start(words: &[String]) -> Option<(usize, Cue)> {
    let matches = CUES.iter().filter_map(|&(pattern, cue)| Some((length(pattern, words)?, cue)));
    let (length, cue) = matches.max_by_key(|&(length, _)| length)?;
    let number = || {
        let value = |word: &String| vocabulary::number(word).or(vocabulary::ordinal(word));
        words[..length].iter().find_map(value).expect("the pattern has a number")
    };
    let cue = match cue {
        Cue::Plain(At(_)) => Cue::Plain(At(number())),
        Cue::FromTheRight(_) => Cue::FromTheRight(number()),
        Cue::Plain(Apart(_)) => Cue::Plain(Apart(number())),
        Cue::Gap(_) => Cue::Gap(number()),
        other => other,
    };
    Some((length, cue))
}

/// Whether the words begin with a cue that says where something is.
pub(super) fn relates(words: &[String]) -> bool {
    at_the_start(words)
        .is_some_and(|(_, cue)| !matches!(cue, Cue::Not | Cue::And | Cue::Or | Cue::Filler))
}

fn length(pattern: &str, words: &[String]) -> Option<usize> {
    pattern.split(' ').try_fold(0, |taken, slot| {
        let fits = |word: &String| {
            slot.trim_end_matches('?').split('|').any(|choice| match choice {
                "N" => vocabulary::number(word).is_some(),
                "NTH" => vocabulary::ordinal(word).is_some(),
                "PLACE" => is_among(word, PLACES),
                _ => choice == word,
            })
        };
        if words.get(taken).is_some_and(fits) {
            Some(taken + 1)
        } else {
            slot.ends_with('?').then_some(taken)
        }
    })
}
