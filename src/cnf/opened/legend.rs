//! The names that a formula without a sidecar gives itself in comments.
//!
//! CNFgen writes `c varname 12 p_{3,4}`, many generators write `c 12 name`, and `--annotate` also
//! gives families. `c rule` puts the clauses after it under a rule.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::origins::{Origins, fingerprint};
use super::{Opened, spelling};
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::cnf::readable::as_comment;
use crate::cnf::symbols::RuleSpan;
use crate::cnf::{Readable, Symbols, sidecar};

/// `c 50 variables` names nothing.
const COUNTED: [&str; 5] = ["variables", "vars", "clauses", "literals", "constraints"];
/// Fewer lines that begin with a number may be prose, such as `c 8 queens`.
const SHORTEST_LIST: usize = 5;

type Names = Vec<(u32, String)>;

#[derive(Default)]
pub(super) struct Legend {
    /// From `varname` lines.
    declared: Names,
    /// From lines that begin with a number, and may be prose.
    numbered: Names,
    /// The families and variables of `--annotate`, as the lines of a sidecar.
    annotated: Vec<String>,
    families: HashSet<String>,
    rules: Vec<RuleSpan>,
    /// Each clause in words, with its rule.
    clauses: Vec<(u64, u32)>,
    /// For each of the `rules`, and for the end of the file: the clauses between the first rule and there.
    starts: Vec<usize>,
    pub(super) counted_clauses: usize,
}

impl Legend {
    pub(super) fn take(&mut self, comment: &str, clauses: usize) {
        let Some((first, rest)) = comment.split_once(char::is_whitespace) else { return };
        let rest = rest.trim_start();
        let is_annotated = !self.annotated.is_empty();
        let titled = rest.split_once(':').map(|(name, meaning)| (name, meaning.trim_start()));
        match (first, titled) {
            ("varname", _) => self.declared.extend(number_and_name(rest)),
            ("family", Some((name, meaning))) if self.families.insert(name.to_owned()) => {
                self.annotated.push(format!("family {name} {}", serde_json::Value::from(meaning)));
            }
            // Without a colon, only one word is plainly a name.
            ("rule", _) if titled.map_or(!rest.contains(' '), |(name, _)| !name.is_empty()) => {
                let (name, meaning) = titled.unwrap_or((rest, ""));
                self.rules.push(RuleSpan::new(name.trim_end(), meaning));
                self.starts.push(clauses);
            }
            _ if is_annotated && !self.rules.is_empty() && first.ends_with(':') => {
                self.clauses.push((fingerprint(rest), self.rules.len() as u32 - 1));
            }
            _ => {
                let Some((number, name)) = number_and_name(comment) else { return };
                if is_annotated && rest.starts_with("= ") {
                    self.annotated.push(format!("var {number} {name}"));
                }
                let is_clause = name.split_whitespace().all(|word| word.parse::<i64>().is_ok());
                let first_word = name.split([' ', ',', '.']).next().unwrap_or_default();
                if !is_clause && !COUNTED.contains(&first_word.to_lowercase().as_str()) {
                    self.numbered.push((number, name));
                }
            }
        }
    }

    /// Gives the formula what names and rules there are.
    pub(super) fn name(self, opened: &mut Opened, warnings: &mut Vec<String>) -> Result<()> {
        let variables = opened.variables;
        let fits = |symbols: &Symbols| (1..=variables as usize).contains(&symbols.variables.len());
        if let Some(symbols) = sidecar::read_names(&self.annotated).ok().filter(fits) {
            return self.annotate(symbols, opened);
        }
        let in_range = |mut names: Names| {
            names.retain(|(number, _)| (1..=variables).contains(number));
            names
        };
        let names = match in_range(self.declared) {
            declared if declared.is_empty() => without_prose(in_range(self.numbered), variables),
            declared => declared,
        };
        let names = undisputed(names, warnings);
        if !names.is_empty() {
            opened.symbols = spelling::symbols(&names, variables)?;
        }
        let before = opened.in_file.saturating_sub(self.counted_clauses);
        let ends = self.starts.iter().chain([&self.counted_clauses]).tuple_windows();
        let (rules, mut numbers) = (&mut opened.symbols.rules, HashMap::new());
        for (rule, (start, end)) in self.rules.into_iter().zip(ends) {
            let number = *numbers.entry(rule.name.clone()).or_insert(rules.len());
            rules.extend((number == rules.len()).then_some(rule));
            (before + start + 1..=before + end).for_each(|clause| rules[number].add(clause));
        }
        if !rules.is_empty() {
            opened.reindex();
        }
        Ok(())
    }

    /// An editor leaves the comments behind, so a clause has a rule only if it is what one says.
    fn annotate(self, mut symbols: Symbols, opened: &mut Opened) -> Result<()> {
        symbols.leave_unnamed_up_to(opened.variables)?;
        opened.symbols = symbols.clone();
        if self.rules.is_empty() {
            return Ok(());
        }
        opened.symbols.rules = self.rules;
        let (mut origins, names) = (Origins::new(self.clauses), Readable(Some(&symbols)));
        let rule_of =
            |clause: &[i32]| origins.take(fingerprint(&*as_comment(&names.clause(clause))));
        opened.attribute(true, rule_of).map(drop)
    }
}

/// Keeps the lines that are plainly a list of the variables. They are in the file's order.
fn without_prose(mut lines: Names, variables: u32) -> Names {
    let has_most = 2 * lines.len() > variables as usize;
    lines.retain(|(_, name)| has_most || !name.contains(char::is_whitespace));
    let is_in_sequence = |at: usize| {
        let mut beside = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|it| lines.get(it));
        beside.any(|(other, _)| other.abs_diff(lines[at].0) == 1)
    };
    let listed: HashSet<u32> =
        (0..lines.len()).filter(|&at| is_in_sequence(at)).map(|at| lines[at].0).collect();
    let is_name = |&at: &usize| is_in_sequence(at) || !listed.contains(&lines[at].0);
    let names = (0..lines.len()).filter(is_name).map(|at| lines[at].clone()).collect_vec();
    let is_list = has_most || listed.contains(&1) || names.len() >= SHORTEST_LIST;
    if is_list { names } else { Vec::new() }
}

/// In order, without the variables that have several names.
fn undisputed(mut names: Names, warnings: &mut Vec<String>) -> Names {
    names.sort();
    names.dedup();
    let disputed: HashSet<u32> = names.iter().map(|(number, _)| *number).duplicates().collect();
    if let Some(((number, one), (_, other))) =
        names.iter().tuple_windows().find(|(a, b)| a.0 == b.0)
    {
        warnings.push(format!(
            "the comments give several names to {}, so none is used: {number} is both {} and {}",
            counted(disputed.len(), "variable"),
            quoted(one),
            quoted(other)
        ));
    }
    names.retain(|(number, _)| !disputed.contains(number));
    names
}

/// `12 name`, or with `=`, `:` or an arrow between the two. Feature models write `12$ name`.
fn number_and_name(text: &str) -> Option<(u32, String)> {
    let (number, name) = text.split_once(char::is_whitespace)?;
    let number = number.trim_end_matches([':', '$']).parse().ok()?;
    let name = match name.trim_start().split_once(char::is_whitespace) {
        Some(("=" | ":" | "->" | "<->" | "=>", name)) => name,
        _ => name,
    };
    Some((number, name.trim().to_owned()))
}
