//! One formula of a suite, as a competition will see it.

use rand::SeedableRng;

use super::exported::Evidence;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::wording::digest;
use crate::cnf::sidecar::Question;
use crate::cnf::{Comments, Formula, Opened, dimacs};
use crate::puzzles::{Better, Instance, Random};
use crate::search::{Encoded, Purpose};
use crate::suite::cases::{Case, Content};
use crate::suite::knowledge::{self, Claim};
use crate::suite::variant::Variant;

pub(super) struct Made {
    pub(super) instance: Option<Instance>,
    pub(super) question: Question,
    pub(super) formula: Formula,
    pub(super) hash: String,
    pub(super) expected: Evidence,
    /// What was odd about a file of the user's, or had to be changed.
    pub(super) notes: Vec<String>,
    /// The least value of its objective, if it has one and that is known.
    pub(super) optimum: Option<i64>,
}

impl Made {
    /// Equal formulas are shuffled alike, whatever else is in the suite.
    pub(super) fn new(
        (case, claims): (&Case, &[Claim]),
        (encoding, purpose): (&Variant, Purpose),
        bound: Option<i64>,
        shuffle: Option<u64>,
        stop: &Stop,
    ) -> Result<Self> {
        let (instance, mut formula, notes) = match &case.content {
            Content::Puzzle(instance) => {
                let Encoded { instance, formula } = instance
                    .with_options(&encoding.as_encoding())?
                    .encode_for(purpose, bound, stop)?;
                (Some(instance), formula, Vec::new())
            }
            Content::Dimacs { .. } if !purpose.is_for_sat() => {
                return Err(Error::input("a `dimacs` entry can be exported only as plain CNF"));
            }
            Content::Dimacs { path, .. } => {
                let mut opened = Opened::held(path, None)?;
                let warnings = std::mem::take(&mut opened.remarks).into_iter().map(|(_, it)| it);
                let (formula, changes) = opened.into_formula()?.made_strict(shuffle.is_some())?;
                let changes = changes.into_iter().map(|change| format!("{}: {change}", case.name));
                (None, formula, warnings.chain(changes).collect())
            }
        };
        let question = std::mem::take(&mut formula.question);
        let verdict = knowledge::verdict(claims, case.costs().rank(question.bound.unwrap_or(0)));
        // A restriction may lose the answer that is known.
        let expected = verdict
            .filter(|&(has_answer, _)| {
                !has_answer || instance.is_none() || question.restrictions.is_empty()
            })
            .map(|(has_answer, source)| (has_answer, source.to_owned()));
        let mut hash = dimacs::gbd_hash(&formula.cnf);
        if let Some(seed) = shuffle {
            let key = digest(format!("{seed} {hash}"))
                .into_bytes()
                .try_into()
                .expect("a digest has 32 digits");
            formula = formula.shuffled(&mut Random::from_seed(key));
            hash = dimacs::gbd_hash(&formula.cnf);
        }
        formula.comments = Comments::None;
        let formula = if purpose == Purpose::Counting { formula.countable() } else { formula };
        let best = knowledge::optimum(claims).and_then(|rank| case.costs().cost(rank));
        let best = best.filter(|_| expected.as_ref().is_some_and(|(has_answer, _)| *has_answer));
        let sign = if case.costs().better == Better::More { -1 } else { 1 };
        let optimum = best.zip(formula.cost_at_zero).map(|(best, zero)| sign * (best - zero));
        Ok(Self { instance, question, formula, hash, expected, optimum, notes })
    }
}
