//! Decodes a solver's output for a formula of no puzzle, by the names of its variables.

use std::io::BufRead;

use itertools::Itertools;

use super::types::{RunResult, Settings, Status};
use crate::base::error::{Error, Result};
use crate::cnf::{Model, Opened, Readable};
use crate::solver::{self, Verdict};

pub(crate) struct NamedValues {
    pub(crate) status: Status,
    pub(crate) message: String,
    /// The true variables of each model, without helpers and those that have no name.
    pub(crate) models: Vec<Vec<String>>,
}

/// `settings` are asked for only once the output has been read, to confirm a refutation.
pub(crate) fn named_values(
    opened: Opened,
    solver_output: impl BufRead,
    settings: impl FnOnce() -> Result<Settings>,
) -> Result<NamedValues> {
    let formula = opened.into_formula()?;
    let (symbols, names) = (&formula.symbols, Readable(Some(&formula.symbols)));
    let has_names = (1..=formula.cnf.variables() as i32).any(|it| !symbols.is_unnamed(it));
    let is_shown =
        |&it: &i32| it > 0 && !names.is_helper(it) && !(has_names && symbols.is_unnamed(it));
    let mut models = Vec::new();
    let saved = solver::read_saved(solver_output, &formula.cnf, |model: &Model| {
        let named = model.literals().map(|literal| names.as_named(literal));
        models.push(named.filter(is_shown).map(|it| names.variable(it)).collect_vec());
    })?;
    let (status, message) = match saved.verdict {
        Verdict::Satisfiable(_) => {
            (Status::Solved, "every clause holds, and these variables are true".to_owned())
        }
        Verdict::Undecided(reason) => (Status::Unknown, reason.to_string()),
        Verdict::Unsatisfiable => {
            let settings = settings()?;
            let is_believed = settings.trust || saved.is_trusted;
            let outcome = (!is_believed).then(|| formula.solve(&settings)).transpose()?;
            match outcome.map(|it| (it.result, it.message)) {
                None | Some((RunResult::Unsatisfiable, _)) => {
                    (Status::Unsolvable, "the formula has no model".to_owned())
                }
                Some((_, Some(cause))) => {
                    (Status::Unknown, format!("the refutation is not confirmed: {cause}"))
                }
                Some(_) => {
                    return Err(Error::solver(
                        "it says unsatisfiable, but the formula has a model",
                    ));
                }
            }
        }
    };
    Ok(NamedValues { status, message, models })
}
