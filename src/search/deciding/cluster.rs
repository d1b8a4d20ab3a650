//! The parts of a split formula as tasks under Slurm. Any model is checked again here.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Decider, Portfolio, Subject};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::{Stop, StopReason};
use crate::base::wording::counted;
use crate::batch::{Batch, Executor, Folder, Ticket};
use crate::cnf::sidecar::Question;
use crate::cnf::{Cnf, Formula, Hint, Model, dimacs};
use crate::search::types::{Cluster, Run, RunResult, Settings};
use crate::solver::{Undecided, Verdict};

pub(crate) const PART: &str = "part";
const FORMULA: &str = "formula.cnf";
/// A part that is lost, as with a node that fails, is submitted this often in all.
const ATTEMPTS: usize = 3;

#[derive(Serialize, Deserialize)]
struct Part {
    /// The clauses that it adds to the formula.
    clauses: Vec<Vec<i32>>,
    hint: Hint,
    settings: Settings,
}

#[derive(Serialize, Deserialize)]
struct Solved {
    result: RunResult,
    message: Option<String>,
    /// Why there is no verdict, though nothing went wrong.
    limit: Option<Undecided>,
    values: Vec<bool>,
    runs: Vec<Run>,
}

impl Cluster {
    /// `parts` are the clauses that each adds; together they must cover every model.
    pub(super) fn decide(
        &self,
        decider: &Decider,
        settings: &Settings,
        (question, formula): (&Question, &Formula),
        parts: Vec<Vec<Vec<i32>>>,
        stop: &Stop,
    ) -> Result<Verdict> {
        let scratch = tempfile::Builder::new().prefix("puzzlesat-parts-").tempdir_in(&self.folder);
        let scratch =
            scratch.map_err(|cause| Error::io("create a folder in", &self.folder, &cause))?;
        let folder = &Folder::open(scratch.path())?;
        files::write(&folder.path().join(FORMULA), |out| dimacs::write(out, &formula.cnf, &[]))?;
        let cores = decider.members();
        let settings = Settings { jobs: NonZeroUsize::new(cores), ..settings.clone() };
        let mut pending = Vec::new();
        for (number, clauses) in parts.into_iter().enumerate() {
            let Formula { hint, .. } = *formula;
            folder.add_task(
                &number.to_string(),
                &Part { clauses, hint, settings: settings.clone() },
            )?;
            pending.push(number.to_string());
        }
        let mut verdict = Verdict::Unsatisfiable;
        for _ in 0..ATTEMPTS {
            let batch = Batch { folder, kind: PART, names: pending.clone(), cores };
            Executor::Slurm(self.slurm.clone()).run(&batch, stop, &mut |name| {
                let mut solved: Solved = folder.result(name)?;
                pending.retain(|other| other != name);
                decider
                    .adopt(solved.runs.drain(..).map(|run| Run { bound: question.bound, ..run }));
                match solved.verdict(&formula.cnf)? {
                    Verdict::Unsatisfiable => {}
                    // Another part may still have a model.
                    undecided @ Verdict::Undecided(_) => verdict = undecided,
                    satisfiable => {
                        verdict = satisfiable;
                        return Ok(ControlFlow::Break(()));
                    }
                }
                Ok(ControlFlow::Continue(()))
            })?;
            if pending.is_empty() || matches!(verdict, Verdict::Satisfiable(_)) {
                return Ok(verdict);
            }
            if let Some(reason) = stop.reason() {
                return Ok(Verdict::Undecided(Undecided::Stopped(reason)));
            }
        }
        let clue = folder
            .last_words()
            .unwrap_or("can the nodes reach this program and the --shared folder?".to_owned());
        Err(Error::solver(format!(
            "Slurm gave no result for {}; {clue}",
            counted(pending.len(), "part")
        )))
    }
}

impl Solved {
    fn verdict(self, cnf: &Cnf) -> Result<Verdict> {
        Ok(match self.result {
            RunResult::Satisfiable => Verdict::Satisfiable(Model::checked(
                cnf,
                &self.values.into_iter().map(Some).collect_vec(),
            )?),
            RunResult::Unsatisfiable => Verdict::Unsatisfiable,
            RunResult::Unknown => Verdict::Undecided(self.limit.unwrap_or(Undecided::GaveUp)),
            RunResult::Error => return Err(Error::solver(self.message.unwrap_or_default())),
        })
    }
}

/// Solves one part, on a node of the cluster. One that is interrupted leaves no result.
pub(crate) fn solve_part(ticket: &Ticket, stop: Stop) -> Result<()> {
    let Part { clauses, hint, settings } = ticket.task()?;
    let formula = Formula::default()
        .with_only(dimacs::read_file(&ticket.folder().join(FORMULA))?.cnf)
        .with_rule("part", "", clauses.into_iter());
    let settings = Settings { stop, ..settings };
    let portfolio = Portfolio::new(&settings)?;
    let decider = Decider::new(&portfolio);
    // The time limit ends a part whose search has been killed outright, and so cannot cancel it.
    let verdict = decider
        .decide(&Subject::Hinted(&formula.cnf, hint), &settings.stop.child(settings.timeout));
    if settings.stop.reason() == Some(StopReason::Requested) {
        return Ok(());
    }
    let (result, message) = RunResult::of(&verdict);
    let limit = if let Ok(Verdict::Undecided(limit)) = verdict { Some(limit) } else { None };
    let values = match verdict {
        Ok(Verdict::Satisfiable(model)) => model.literals().map(|literal| literal > 0).collect(),
        _ => Vec::new(),
    };
    ticket.hand_in(&Solved { result, message, limit, values, runs: decider.into_runs() })
}
