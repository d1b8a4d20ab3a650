//! Runs solvers for the sake of their proofs.

use std::time::Duration;

use super::member::Member;
use super::workspace::Workspace;
use super::{Portfolio, Subject};
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::search::types::Run;
use crate::solver::{Call, Checker, End, ProofFormat, Trace, Verdict};

/// A run, with its proof as far as it goes. A verdict of unsatisfiable has been checked.
pub(crate) struct Traced {
    pub(crate) run: Run,
    pub(crate) verdict: Verdict,
    pub(crate) trace: Trace,
}

impl Portfolio {
    /// One member after another, each with the whole time limit. The check of a proof has none.
    pub(crate) fn traces(
        &self,
        subject: &Subject,
        timeout: Option<Duration>,
        stop: &Stop,
    ) -> Result<impl Iterator<Item = Result<Traced>>> {
        self.members.iter().try_for_each(|member| Checker::default().admit(&member.solver))?;
        let workspace = Workspace::new(subject, self.archive.as_ref(), stop)?;
        let members = self.members.iter().enumerate().take_while(|_| !stop.is_stopped());
        Ok(members.map(move |(number, member)| {
            // After Ctrl-C the lemmas so far are still wanted.
            let check = || if stop.is_stopped() { Stop::new() } else { stop.clone() };
            self.trace((member, number), subject, &workspace, &stop.child(timeout), check)
        }))
    }

    /// For each clause, whether a refutation by the built-in CaDiCaL uses it. None if there is none
    /// in time, or if the user has chosen other solvers.
    pub(crate) fn core(&self, subject: &Subject, stop: &Stop) -> Option<Vec<bool>> {
        let member = self.may_use_incremental.then(|| self.incremental())?;
        let workspace = Workspace::new(subject, None, stop).ok()?;
        let traced = self.trace((member, 0), subject, &workspace, stop, || stop.clone()).ok();
        let refutation = traced.filter(|traced| traced.trace.end == End::Refuted)?;
        Some(refutation.trace.unwind(|_| {}).ok()?.0.iter().map(|&uses| uses > 0).collect())
    }

    fn trace(
        &self,
        (member, number): (&Member, usize),
        subject: &Subject,
        workspace: &Workspace,
        stop: &Stop,
        check: impl Fn() -> Stop,
    ) -> Result<Traced> {
        let (solver, hint) = (&member.solver, self.obeyed(subject.hint()));
        // LRAT names the clauses that the solver itself has used.
        let format = solver.proof_formats().pop().unwrap_or(ProofFormat::Drat);
        let call = Call {
            cnf: subject.cnf(),
            files: &workspace.files(solver.bare_name(), number),
            seed: member.seed,
            threads: 1,
            proof: Some(format),
            hint,
            memory_limit: self.memory_limit,
            echo: None,
        };
        let finished = solver.run(&call, stop);
        let run = member.record(subject, hint, &finished);
        let verdict = finished.verdict.or_else(|error| call.has_room().and(Err(error)))?;
        let rejected = |error| solver.blame(format!("its proof is not accepted: {error}"));
        let trace = Trace::of(call.cnf, &call.proof_file(), format, &check()).map_err(rejected)?;
        let verdict = match (verdict, trace.end) {
            (Verdict::Unsatisfiable, end) | (_, end @ End::Refuted) => {
                end.verdict().map_err(rejected)?
            }
            (verdict, _) => verdict,
        };
        Ok(Traced { run, verdict, trace })
    }
}
