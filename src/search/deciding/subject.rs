//! A formula to be decided.

use itertools::Itertools;

use crate::cnf::sidecar::Question;
use crate::cnf::{Cnf, Formula, Hint};

/// In literals. For a larger formula, starting a process is negligible and a second copy is costly.
const LARGEST_SMALL_FORMULA: usize = 2_000_000;

pub(crate) enum Subject<'a> {
    Foreign(&'a Cnf),
    /// A formula with its hints but without names, as it comes from a file or from another process.
    Hinted(&'a Cnf, Hint),
    Ours {
        question: &'a Question,
        formula: &'a Formula,
        /// Whether a refutation would count, and so is worth a proof.
        is_relied_on: bool,
    },
}

impl Subject<'_> {
    pub(super) fn cnf(&self) -> &Cnf {
        match self {
            Self::Foreign(cnf) | Self::Hinted(cnf, _) => cnf,
            Self::Ours { formula, .. } => &formula.cnf,
        }
    }

    pub(super) fn is_small(&self) -> bool {
        self.cnf().literals().len() <= LARGEST_SMALL_FORMULA
    }

    pub(super) fn hint(&self) -> Hint {
        match self {
            Self::Foreign(_) => Hint::None,
            Self::Hinted(_, hint) => *hint,
            Self::Ours { formula, .. } => formula.hint,
        }
    }

    pub(super) fn question(&self) -> Option<&Question> {
        match self {
            Self::Foreign(_) | Self::Hinted(..) => None,
            Self::Ours { question, .. } => Some(question),
        }
    }

    pub(super) fn label(&self) -> String {
        self.question().map_or(
            "formula".to_owned(),
            |Question { puzzle, position, leg, bound, .. }| {
                let bound = bound.map(|bound| format!("bound-{bound}"));
                [&format!("{puzzle}-{position}")].into_iter().chain(leg).chain(&bound).join("-")
            },
        )
    }

    /// Calls `decide` with this formula and a unit clause for each assumption.
    pub(super) fn assuming<T>(&self, assumptions: &[i32], decide: impl FnOnce(&Subject) -> T) -> T {
        let with_units = |formula: &Formula| {
            let units = assumptions.iter().map(|&literal| vec![literal]);
            formula.with_rule("assumed", "This is assumed for one question.", units)
        };
        match *self {
            _ if assumptions.is_empty() => decide(self),
            Self::Ours { question, formula, is_relied_on } => {
                let mut question = question.clone();
                question.restrictions.push("assumptions".to_owned());
                decide(&Subject::Ours {
                    question: &question,
                    formula: &with_units(formula),
                    is_relied_on,
                })
            }
            Self::Foreign(cnf) | Self::Hinted(cnf, _) => {
                let nameless = with_units(&Formula::default().with_only(cnf.clone()));
                decide(&Subject::Hinted(&nameless.cnf, self.hint()))
            }
        }
    }

    pub(super) fn can_prove(&self) -> bool {
        !matches!(self, Self::Ours { is_relied_on: false, .. })
    }
}
