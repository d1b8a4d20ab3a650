//! One pass over a formula, which counts its clauses and keeps none.

use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result};
use crate::cli::output::remark;
use crate::cnf::dimacs::{self, GbdHasher};
use crate::cnf::sidecar::Question;
use crate::cnf::{Manner, Readable, RuleIndex, Symbols, stored};

pub(super) struct Survey {
    pub(super) path: PathBuf,
    pub(super) hash: String,
    pub(super) variables: u32,
    pub(super) all: Lengths,
    pub(super) sidecar: Option<(Question, Symbols)>,
    pub(super) manner: Manner,
    pub(super) rule_index: RuleIndex,
    pub(super) by_rule: Vec<Lengths>,
}

/// How many clauses there are of each length.
#[derive(Clone, Default)]
pub(super) struct Lengths {
    pub(super) clauses: usize,
    pub(super) literals: usize,
    pub(super) shortest: usize,
    pub(super) longest: usize,
    /// Of 1, 2 and 3 literals.
    pub(super) short: [usize; 3],
}

impl Lengths {
    fn add(&mut self, len: usize) {
        self.shortest = if self.clauses == 0 { len } else { self.shortest.min(len) };
        self.longest = self.longest.max(len);
        self.clauses += 1;
        self.literals += len;
        if let Some(count) = self.short.get_mut(len.wrapping_sub(1)) {
            *count += 1;
        }
    }
}

impl Survey {
    pub(super) fn of(path: &Path) -> Result<Self> {
        if path.exists() && !path.is_file() {
            return Err(Error::input(format!(
                "{} is read more than once, so it must be a file",
                path.display()
            )));
        }
        let sidecar = stored::open_sidecar(path)?;
        let rule_index =
            sidecar.as_ref().map(|sidecar| RuleIndex::new(&sidecar.symbols)).unwrap_or_default();
        let mut by_rule = vec![
            Lengths::default();
            sidecar.as_ref().map_or(0, |sidecar| sidecar.symbols.rules.len())
        ];
        let (mut all, mut hasher) = (Lengths::default(), GbdHasher::default());
        let parsed = dimacs::stream_file(path, &mut |clause| {
            hasher.add(clause);
            all.add(clause.len());
            rule_index
                .rule_of(all.clauses)
                .into_iter()
                .for_each(|rule| by_rule[rule].add(clause.len()));
            Ok(())
        })?;
        for warning in parsed.warnings {
            remark("warning", format_args!("{}: {warning}", path.display()));
        }
        let (hash, variables) = (hasher.finish(), parsed.cnf.variables());
        let manner = sidecar.as_ref().map(|sidecar| sidecar.manner).unwrap_or_default();
        let matched = sidecar
            .map(|sidecar| sidecar.for_formula(hash.clone(), variables, all.clauses))
            .transpose();
        let sidecar = matched.map_err(|error| error.at(stored::sidecar_path(path).display()))?;
        Ok(Self {
            path: path.to_owned(),
            hash,
            variables,
            all,
            sidecar,
            manner,
            rule_index,
            by_rule,
        })
    }

    pub(super) fn symbols(&self) -> Option<&Symbols> {
        self.sidecar.as_ref().map(|(_, symbols)| symbols)
    }

    pub(super) fn names(&self) -> Readable<'_> {
        Readable(self.symbols())
    }

    pub(super) fn each_variable(&self) -> impl Iterator<Item = i32> + use<> {
        1..=self.variables as i32
    }

    /// By its number, or by its exact name.
    pub(super) fn variable_called(&self, name: &str) -> Option<i32> {
        let numbered =
            name.parse().ok().filter(|number| (1..=self.variables as i32).contains(number));
        numbered.or_else(|| {
            self.each_variable().find(|&variable| self.names().variable(variable) == name)
        })
    }
}
