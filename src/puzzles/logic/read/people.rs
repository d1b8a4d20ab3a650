//! Finds a harmless word that links two people, where it usually says what one of them has.

use std::ops::Range;

use super::names::Names;
use super::vocabulary::{ACTIONS, LIKINGS, PEOPLE, POSTURES, ROLES, THINGS, is_among};
use crate::puzzles::logic::Item;

/// A value, and which of the words name it.
pub(super) type Mention = (Range<usize>, Item);

pub(super) struct Sentence<'a> {
    pub(super) words: &'a [String],
    pub(super) mentions: &'a [Mention],
    pub(super) names: &'a Names<'a>,
}

impl Sentence<'_> {
    pub(super) fn may_link_people(&self, at: usize) -> bool {
        let is_with = self.is(at + 1, "with");
        if self.is(at, LIKINGS) || (is_with && (self.is(at, ACTIONS) || self.is(at, POSTURES))) {
            !self.is_done_to_a_thing(at)
        } else if self.is(at, ACTIONS) {
            // Without an article it may be `the pipe smoking man`.
            !self.is(at + 1, PEOPLE) && self.begins_a_person(at + 1)
        } else {
            (self.is(at, PEOPLE) || self.is(at, "row street")) && self.is_someones(at)
        }
    }

    fn is(&self, at: usize, list: &str) -> bool {
        self.words.get(at).is_some_and(|word| is_among(word, list))
    }

    fn is_of_a_kind(&self, item: Item, kinds: &str) -> bool {
        kinds.split(' ').any(|kind| self.names.describes(kind, item))
    }

    /// As `Brit` is, and `cat` in `the cat owner`.
    fn is_a_person(&self, &(ref span, item): &Mention) -> bool {
        self.is(span.end, PEOPLE)
            || (self.is_of_a_kind(item, ROLES) && !self.is_of_a_kind(item, THINGS))
    }

    fn begins_a_person(&self, at: usize) -> bool {
        let at = at + usize::from(self.is(at, "the a an"));
        self.is(at, PEOPLE)
            || self.is(at, "one")
            || self.mentions.iter().any(|it| it.0.start == at && self.is_a_person(it))
    }

    /// The object follows the verb, or comes first as in `Tea is what Ann likes`.
    fn is_done_to_a_thing(&self, verb: usize) -> bool {
        let object = self.mentions.iter().find(|it| it.0.start > verb).or(self.mentions.first());
        object.is_some_and(|object| {
            self.is_of_a_kind(object.1, THINGS)
                && !self.is_a_person(object)
                && !(verb + 1..object.0.start).any(|at| self.is(at, PEOPLE) || self.is(at, "one"))
        })
    }

    /// As in `the Brit's driver` and `a fan of the Brit`.
    fn is_someones(&self, noun: usize) -> bool {
        let ends_a_person = |end: usize| {
            self.is(end - 1, PEOPLE)
                || self.mentions.iter().any(|it| it.0.end == end && self.is_a_person(it))
        };
        // As in `a person of Danish nationality`.
        let is_described = || self.is(noun, "person man woman");
        (noun > 1 && self.is(noun - 1, "s") && ends_a_person(noun - 1))
            || (self.is(noun + 1, "of") && self.begins_a_person(noun + 2) && !is_described())
    }
}
