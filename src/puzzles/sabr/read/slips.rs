//! Finds names that are probably mistyped. SABR declares neither variables, objects nor groups of
//! `Opt`s, so a slip in one of these makes a new name, and another puzzle than was meant.

use std::collections::HashSet;

use itertools::Itertools;

use super::syntax::{Keyword, Statement};
use super::tokens::Token;
use puzzlesat::Error;
use puzzlesat::wording::quoted;

/// Comparing longer names would take long, and nobody types them.
const LONGEST_TYPED: usize = 64;

/// What is odd about a model that follows the grammar.
#[derive(Default)]
pub(super) struct Oddities {
    /// They change no answer.
    pub(super) warnings: Vec<String>,
    /// The first reason to think that the model does not say what was meant.
    pub(super) slip: Option<Error>,
    /// The variables that have been compared with the symbols.
    compared: HashSet<String>,
}

impl Oddities {
    pub(super) fn slip(&mut self, error: Error) {
        self.slip.get_or_insert(error);
    }

    /// `variables` are those of one pattern.
    pub(super) fn compare(&mut self, variables: &[Token], symbols: &[String]) {
        let in_another_case =
            |variable: &Token| symbols.iter().find(|it| it.eq_ignore_ascii_case(variable.text));
        // Where single letters are both variables and symbols, one such pair is chance.
        let are_all_symbols = variables.iter().all(|it| in_another_case(it).is_some());
        for variable in variables {
            let symbol = match are_all_symbols {
                true => in_another_case(variable),
                false if self.compared.insert(variable.text.to_owned()) => {
                    meant_symbol(variable.text, symbols)
                }
                false => None,
            };
            if let Some(symbol) = symbol {
                let [name, symbol] = [variable.text, symbol].map(quoted);
                self.slip(variable.error(format_args!(
                    "{name} is no symbol; write {symbol}, or give the variable a name less like it"
                )));
            }
        }
    }

    /// A place of a mistyped object is lost to the rules, and a mistyped `Opt` leaves its group.
    pub(super) fn compare_headings(&mut self, statements: &[Statement]) {
        let subjects = |are_places: bool| {
            let about = statements.iter().filter(move |it| match it.keyword {
                Keyword::DesObj => are_places,
                keyword => !are_places && keyword.has_patterns(),
            });
            about.filter_map(|it| it.subject).unique_by(|it| it.text).collect_vec()
        };
        let ruled = subjects(false);
        let names: HashSet<&str> = ruled.iter().map(|it| it.text).collect();
        for idle in subjects(true).iter().filter(|it| !names.contains(it.text)) {
            if let Some(meant) = ruled.iter().find(|it| are_alike(idle.text, it.text)) {
                let [name, meant] = [idle.text, meant.text].map(quoted);
                self.slip(idle.error(format_args!(
                    "no rule is about the object {name}; write {meant}, or remove this `DesObj`"
                )));
            }
        }
        let options = statements.iter().filter(|it| it.keyword == Keyword::Opt);
        let options = options.filter_map(|it| it.name.zip(it.subject)).collect_vec();
        let heading = |(name, object): &(Token, Token)| [name.text, object.text].map(str::to_owned);
        let sizes = options.iter().counts_by(heading);
        let groups = options.iter().unique_by(|it| heading(it)).into_group_map_by(|it| it.1.text);
        for (name, object) in options.iter().filter(|it| sizes[&heading(it)] == 1) {
            if let Some((meant, _)) =
                groups[object.text].iter().find(|it| are_alike(name.text, it.0.text))
            {
                let [own, meant] = [name.text, meant.text].map(quoted);
                self.slip(name.error(format_args!(
                    "no other `Opt` is called {own}, so it must always hold; write {meant}, or make it a `Req`"
                )));
            }
        }
    }
}

/// The symbol for which this variable is likely to be a slip.
fn meant_symbol<'a>(variable: &str, symbols: &'a [String]) -> Option<&'a String> {
    // `disk` is a good name for any of `diskA` and `diskB`.
    let is_general = !variable.ends_with(|mark: char| mark.is_ascii_digit())
        && symbols.iter().filter(|it| it.starts_with(variable)).count() > 1;
    let is_meant = |it: &&String| are_alike(variable, it) || are_numbered_alike(variable, it);
    symbols.iter().find(is_meant).filter(|_| !is_general)
}

/// Whether two different names differ only in their digits, as `p3` and `p4` do.
fn are_numbered_alike(one: &str, other: &str) -> bool {
    let is_digit = |mark: char| mark.is_ascii_digit();
    let stem = |name| str::split(name, is_digit).flat_map(str::chars);
    one.contains(is_digit) && other.contains(is_digit) && stem(one).eq(stem(other))
}

/// Whether two names differ only in case and by one keystroke. Any single letter is that near to
/// any other, and so are `a1` and `b1`, or `row1` and `row2`.
fn are_alike(one: &str, other: &str) -> bool {
    let is_telling = |name: &str| {
        name.len() <= LONGEST_TYPED && name.chars().filter(|it| !it.is_ascii_digit()).count() > 1
    };
    one != other
        && is_telling(one)
        && is_telling(other)
        && !are_numbered_alike(one, other)
        && strsim::osa_distance(&one.to_lowercase(), &other.to_lowercase()) <= 1
}
