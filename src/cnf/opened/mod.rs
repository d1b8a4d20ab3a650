//! Any formula as the commands see it: with whatever names and rules it has, and as it was changed.
//!
//! Clauses keep the numbers that they have in the file, whatever is dropped. Those that are added
//! follow them, and the assumptions come last.

mod changes;
mod comments;
mod edited;
mod legend;
mod origins;
mod read;
mod spelling;

use std::borrow::Cow;
use std::path::PathBuf;

pub(crate) use changes::Changes;
use changes::Gaps;
pub(crate) use edited::Encoder;

use super::question::Question;
use super::symbols::RuleSpan;
use super::{
    Cnf, CountingComments, Format, Formula, Hint, Lookup, Readable, RuleIndex, Symbols, Weight,
    dimacs,
};
use crate::base::error::{Error, Result};
use crate::base::wording::printable;

/// Takes each clause with its number.
type Take<'a> = &'a mut dyn FnMut(usize, &[i32]) -> Result<()>;

pub(crate) struct Opened {
    clauses: Clauses,
    /// How many clauses the file has, dropped ones included.
    in_file: usize,
    gaps: Gaps,
    added: Vec<Vec<i32>>,
    /// They are no part of [`Self::cnf`].
    pub(crate) assumptions: Vec<i32>,
    pub(crate) variables: u32,
    /// That of the file's clauses, whatever has been changed since.
    pub(crate) file_hash: String,
    pub(crate) has_sidecar: bool,
    /// Without a sidecar it has nothing but the changes.
    pub(crate) question: Question,
    /// There may be names without rules, rules without names, and clauses of no rule.
    pub(crate) symbols: Symbols,
    rule_index: RuleIndex,
    /// Whether the clauses or their rules differ from what was seen as the file was read.
    pub(crate) is_revised: bool,
    pub(crate) hint: Hint,
    pub(crate) counting: CountingComments,
    /// What the user should be told, each with its kind: `warning` or `note`.
    pub(crate) remarks: Vec<(&'static str, String)>,
}

enum Clauses {
    /// They are read again at each pass, and changed on the way.
    InFile(PathBuf),
    /// With the changes made, the assumptions apart.
    Held(Cnf),
}

/// A formula that is in no file.
impl From<Formula> for Opened {
    fn from(Formula { cnf, symbols, hint, question, .. }: Formula) -> Self {
        let bare = Self::nameless(cnf);
        Self { rule_index: RuleIndex::new(&symbols), symbols, hint, question, ..bare }
    }
}

impl Opened {
    fn bare(clauses: Clauses, variables: u32, in_file: usize, file_hash: String) -> Self {
        Self {
            clauses,
            in_file,
            gaps: Gaps::default(),
            added: Vec::new(),
            assumptions: Vec::new(),
            variables,
            file_hash,
            has_sidecar: false,
            question: Question::default(),
            symbols: Symbols::default(),
            rule_index: RuleIndex::default(),
            is_revised: false,
            hint: Hint::None,
            counting: CountingComments::default(),
            remarks: Vec::new(),
        }
    }

    /// Prints literals and clauses by name.
    pub(crate) fn names(&self) -> Readable<'_> {
        Readable(Some(&self.symbols).filter(|it| it.variables.len() == self.variables as usize))
    }

    /// Reads literals and clauses by name. Its first name costs a pass over all of them.
    pub(crate) fn lookup(&self) -> Lookup<'_> {
        Lookup::new(self.names(), self.variables)
    }

    /// The position in `symbols.rules` of the rule of the clause with this number.
    pub(crate) fn rule_of(&self, number: usize) -> Option<usize> {
        self.rule_index.rule_of(number)
    }

    /// `12 no-undo: a -> !b`
    pub(crate) fn describe(&self, number: usize, clause: &[i32]) -> String {
        let mut text = String::new();
        self.push_described(&mut text, number, clause);
        text
    }

    /// The same, at the end of a text.
    pub(crate) fn push_described(&self, text: &mut String, number: usize, clause: &[i32]) {
        text.push_str(itoa::Buffer::new().format(number));
        if let Some(rule) = self.rule_of(number) {
            text.extend([" ", &printable(&self.symbols.rules[rule].name)]);
        }
        text.push_str(": ");
        self.push_in_words(text, number, clause);
    }

    /// The clause alone, with any weight.
    pub(crate) fn push_in_words(&self, text: &mut String, number: usize, clause: &[i32]) {
        match self.weight(number) {
            Some(weight) => self.names().push_weighted(text, clause, weight),
            None => self.names().push_clause(text, clause),
        }
    }

    /// The formula, if it is WCNF or OPB.
    pub(crate) fn weighted(&self) -> Option<&Cnf> {
        match &self.clauses {
            Clauses::Held(cnf) if cnf.format != Format::Cnf => Some(cnf),
            _ => None,
        }
    }

    /// That of the clause with this number.
    pub(crate) fn weight(&self, number: usize) -> Option<&Weight> {
        self.weighted()?.weight(number - 1)
    }

    /// Refuses WCNF and OPB, for what takes every line for a clause that must hold.
    pub(crate) fn ensure_plain(&self, what: &str) -> Result<()> {
        self.weighted().map_or(Ok(()), |cnf| {
            Err(Error::usage(format!("{what} is for CNF, and this is {}", cnf.format.name())))
        })
    }

    /// The number of the clause that has this position, from 0, in [`Self::cnf`] or
    /// [`Self::into_formula`].
    pub(crate) fn number_of(&self, position: usize) -> usize {
        self.gaps.number_of(position)
    }

    /// The highest number that a clause has, or had before it was dropped.
    pub(crate) fn last_number(&self) -> usize {
        self.in_file + self.added.len() + self.assumptions.len()
    }

    /// Hands over each clause with its number, the assumptions too, and keeps none.
    pub(crate) fn each_clause(&self, take: Take) -> Result<()> {
        self.each_unassumed(take)?;
        let mut units = (self.in_file + self.added.len() + 1..).zip(&self.assumptions);
        units.try_for_each(|(number, &literal)| take(number, &[literal]))
    }

    fn each_unassumed(&self, take: Take) -> Result<()> {
        match &self.clauses {
            Clauses::Held(cnf) => cnf
                .clauses()
                .enumerate()
                .try_for_each(|(position, clause)| take(self.number_of(position), clause)),
            Clauses::InFile(path) => {
                let mut number = 0;
                dimacs::stream_file(path, &mut |clause| {
                    number += 1;
                    let is_known = |literal: &i32| literal.unsigned_abs() <= self.variables;
                    read::ensure_unchanged(clause.iter().all(is_known))?;
                    if self.gaps.contain(number) { Ok(()) } else { take(number, clause) }
                })?;
                read::ensure_unchanged(number == self.in_file)
                    .map_err(|it| it.at(path.display()))?;
                let mut added = (self.in_file + 1..).zip(&self.added);
                added.try_for_each(|(number, clause)| take(number, clause))
            }
        }
    }

    /// The clauses without the assumptions. Unless they are held, the file is read again.
    pub(crate) fn cnf(&self) -> Result<Cow<'_, Cnf>> {
        if let Clauses::Held(cnf) = &self.clauses {
            return Ok(Cow::Borrowed(cnf));
        }
        let mut cnf = Cnf::default().with_variables(self.variables);
        self.each_unassumed(&mut |_, clause| {
            cnf.add_clause(clause);
            Ok(())
        })?;
        Ok(Cow::Owned(cnf))
    }

    /// The clauses, then one of a single literal for each assumption.
    pub(crate) fn cnf_with_assumptions(&self) -> Result<Cow<'_, Cnf>> {
        let mut cnf = self.cnf()?;
        self.assumptions.iter().for_each(|&literal| cnf.to_mut().add_clause(&[literal]));
        Ok(cnf)
    }

    /// The changed formula by itself, with the assumptions as clauses and all numbered afresh.
    pub(crate) fn into_formula(mut self) -> Result<Formula> {
        let mut cnf = match &mut self.clauses {
            Clauses::Held(cnf) => std::mem::take(cnf),
            Clauses::InFile(_) => self.cnf()?.into_owned(),
        };
        self.assumptions.iter().for_each(|&literal| cnf.add_clause(&[literal]));
        for range in self.symbols.rules.iter_mut().flat_map(|rule| &mut rule.clauses) {
            *range = self.gaps.closed(*range.start())..=self.gaps.closed(*range.end());
        }
        let Self { symbols, hint, question, counting, .. } = self;
        Ok(Formula { cnf, symbols, hint, question, counting, ..Formula::default() })
    }

    /// The rule for clauses of the user's. It never passes for one that the formula came with.
    fn own_rule(&mut self, (name, meaning): (&str, &str)) -> usize {
        let rules = &mut self.symbols.rules;
        rules.iter().position(|rule| rule.meaning == meaning).unwrap_or_else(|| {
            let mut name = name.to_owned();
            while rules.iter().any(|rule| rule.name == name) {
                name.push('+');
            }
            rules.push(RuleSpan::new(&name, meaning));
            rules.len() - 1
        })
    }

    /// Ends any change to the rules.
    fn reindex(&mut self) {
        self.symbols.rules.retain(|rule| !rule.clauses.is_empty());
        self.rule_index = RuleIndex::new(&self.symbols);
        self.is_revised = true;
    }
}
