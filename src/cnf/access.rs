//! A formula as programs that use the library open, walk and save it.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::Path;

use super::{Facts, Formula, Model, Opened, Readable, RuleKind, endings, stored};
use crate::base::error::Result;
use crate::base::files;
use crate::base::stop::Stop;

/// A rule of a finished [`Formula`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedRule<'a> {
    /// As `inspect --rule` takes it.
    pub name: &'a str,
    /// What its clauses say, in words.
    pub meaning: &'a str,
    /// None if its file does not say.
    pub kind: Option<RuleKind>,
    /// The numbers of its clauses, counted from 1 as in the file.
    pub clauses: &'a [RangeInclusive<usize>],
}

impl Formula {
    /// Opens any DIMACS file, compressed or not. A sidecar beside it gives the names and rules,
    /// and is refused if it is another formula's. Without one, names in its comments are used.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Opened::held(path.as_ref(), None)?.into_formula()
    }

    /// Writes the CNF, compressed if the name's ending says so, and a sidecar if it has names.
    /// Each file appears whole or not at all. Another format's ending, such as `.wcnf`, is refused.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        match self.names().0 {
            Some(_) => stored::save(path.as_ref(), &self.question, self, &Stop::new()).map(drop),
            None => {
                endings::ensure_named_for(path.as_ref(), endings::CNF)?;
                files::write(path.as_ref(), |out| self.write_dimacs(out))
            }
        }
    }

    /// Writes the DIMACS alone.
    pub fn write_dimacs(&self, mut out: impl Write) -> io::Result<()> {
        stored::write_dimacs(&mut out, &self.question, self, None)
    }

    /// How many variables it has. They are numbered from 1.
    pub fn variables(&self) -> u32 {
        self.cnf.variables()
    }

    /// The clauses in the order of the file, with their literals as DIMACS numbers them.
    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.cnf.clauses()
    }

    /// A literal as `inspect` prints it, such as `!blank[3,r2c1]`, or `x7` where there are no
    /// names. None if the formula has no such variable.
    pub fn name(&self, literal: i32) -> Option<String> {
        (1..=self.variables())
            .contains(&literal.unsigned_abs())
            .then(|| self.names().literal(literal))
    }

    /// Its rules. A file without a sidecar has none, unless it is annotated.
    pub fn rules(&self) -> impl Iterator<Item = NamedRule<'_>> {
        self.symbols.rules.iter().map(|rule| NamedRule {
            name: &rule.name,
            meaning: &rule.meaning,
            kind: rule.kind,
            clauses: &rule.clauses,
        })
    }

    /// One of its models, read by name.
    pub fn facts<'a>(&'a self, model: &'a Model) -> Facts<'a> {
        Facts::new(&self.symbols, model)
    }

    pub(crate) fn names(&self) -> Readable<'_> {
        Readable(Some(&self.symbols).filter(|it| it.variables.len() == self.variables() as usize))
    }
}
