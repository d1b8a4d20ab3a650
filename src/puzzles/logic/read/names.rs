//! Finds the values that a clue names.

use std::collections::HashMap;

use itertools::{Itertools, iproduct};

use super::vocabulary::{self, SYNONYMS, is_among};
use crate::puzzles::logic::{Item, Riddle};
use puzzlesat::Error;
use puzzlesat::wording::{quoted, unknown_name};

type Index = HashMap<String, Vec<Item>>;

pub(super) struct Names<'a> {
    pub(super) riddle: &'a Riddle,
    /// `value` and `Category:value`, but for case.
    exact: Index,
    /// The same without spaces and punctuation, so that `Blue Master` is `Bluemaster`.
    run_together: Index,
    /// Plurals, singulars and synonyms.
    inflected: Index,
    /// The words of each category's name.
    headings: Vec<Vec<String>>,
}

/// Commas and the spaces around an operator do not count in a formal clue.
pub(super) fn spaced(text: &str) -> String {
    text.replace("==", " == ").replace("!=", " != ").replace(',', " ")
}

fn exact_key(name: &str) -> String {
    spaced(name).split_whitespace().join(" ").replace(": ", ":").to_lowercase()
}

fn inflections(word: &str) -> Vec<String> {
    let mut forms = vec![format!("{word}s"), format!("{word}es")];
    let stems = ["s", "es"].iter().filter_map(|ending| word.strip_suffix(ending));
    forms.extend(stems.map(str::to_owned));
    forms.extend(word.strip_suffix("ies").map(|stem| format!("{stem}y")));
    forms.extend(word.strip_suffix('y').map(|stem| format!("{stem}ies")));
    forms.extend(
        word.strip_suffix("ing").into_iter().flat_map(|it| [format!("{it}s"), format!("{it}er")]),
    );
    // Or `as` would be the plural of the value `a`.
    forms.retain(|form| form.len().min(word.len()) > 2);
    let synonyms = SYNONYMS.iter().filter(|row| is_among(word, row)).flat_map(|row| row.split(' '));
    forms.into_iter().chain(synonyms.map(str::to_owned)).collect()
}

impl<'a> Names<'a> {
    pub(super) fn new(riddle: &'a Riddle) -> Self {
        let [mut exact, mut run_together, mut inflected] = [(); 3].map(|()| Index::new());
        for item @ [category, value] in items(riddle) {
            let add = |index: &mut Index, key| index.entry(key).or_default().push(item);
            let value = &riddle.categories[category].values[value];
            for name in [value, &riddle.name_of(item)] {
                add(&mut exact, exact_key(name));
                add(&mut run_together, vocabulary::words(name).concat());
            }
            for form in inflections(&vocabulary::words(value).concat()) {
                add(&mut inflected, form);
            }
        }
        let headings = riddle.categories.iter().map(|it| vocabulary::words(&it.name)).collect();
        Self { riddle, exact, run_together, inflected, headings }
    }

    pub(super) fn exactly(&self, name: &str) -> &[Item] {
        self.exact.get(&exact_key(name)).map_or(&[], Vec::as_slice)
    }

    /// The longest name that the words begin with: how many it takes, and what it may stand for.
    pub(super) fn at_the_start(&self, words: &[String]) -> Option<(usize, Vec<Item>)> {
        (1..=words.len()).rev().find_map(|length| {
            let (key, is_harmless) =
                (words[..length].concat(), |it: &String| vocabulary::is_harmless(it));
            // `a long` is not the value `along`, nor `in a` the value `Ina`.
            let is_as_spelt = |&[category, value]: &Item| {
                let own = vocabulary::words(&self.riddle.categories[category].values[value]);
                own.len() > 1
                    || length == 1
                    || own[..] == words[length - 1..length]
                    || !words[..length].iter().any(is_harmless)
            };
            let inflected =
                || self.inflected.get(&key).filter(|_| !words[..length].iter().all(is_harmless));
            let found = self.run_together.get(&key).or_else(inflected)?;
            let found = found.iter().copied().filter(is_as_spelt).unique().collect_vec();
            (!found.is_empty()).then_some((length, found))
        })
    }

    /// Whether the name of the item's category has this word, as `Hair colours` has `colour`.
    pub(super) fn describes(&self, word: &str, [category, _]: Item) -> bool {
        self.headings[category]
            .iter()
            .any(|own| own.trim_end_matches('s') == word.trim_end_matches('s'))
    }

    pub(super) fn is_in_a_heading(&self, word: &str) -> bool {
        (0..self.headings.len()).any(|category| self.describes(word, [category, 0]))
    }

    pub(super) fn unknown(&self, name: &str) -> Error {
        let spell = |item @ [category, value]: Item| match name.contains(':') {
            true => self.riddle.name_of(item),
            false => self.riddle.categories[category].values[value].clone(),
        };
        let known = items(self.riddle).map(spell).collect_vec();
        Error::input(unknown_name("value", name, known.iter().map(String::as_str)))
    }

    pub(super) fn ambiguous(&self, name: &str, items: &[Item]) -> Error {
        let choices = items.iter().map(|&item| self.riddle.name_of(item)).join(" or ");
        Error::input(format!("{} could be {choices}; name its category", quoted(name)))
    }
}

fn items(riddle: &Riddle) -> impl Iterator<Item = Item> + use<> {
    iproduct!(0..riddle.categories.len(), 0..riddle.positions()).map(Item::from)
}
