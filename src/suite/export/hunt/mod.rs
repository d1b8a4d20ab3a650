//! Varies the generated instances of a suite until enough of their formulas are interesting.

mod bracket;
mod candidate;
mod outcome;
mod plan;
mod saved;
#[cfg(test)]
mod simulation;
mod sweep;
mod window;
mod work;

use std::collections::HashMap;
use std::fs;
use std::num::NonZeroUsize;
use std::time::Duration;

pub(crate) use outcome::Account;
use sweep::Sweep;
use window::{Class, Window};
use work::Work;

use super::calibration::Judges;
use super::exported::Calibrated;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files::Ledger;
use crate::batch::Executor;
use crate::suite::loaded::Suite;
use crate::suite::naming::WORK;
use crate::suite::runner::{Runner, Session};

#[derive(Clone, Copy)]
pub(crate) struct Hunt {
    pub(crate) formulas: NonZeroUsize,
    pub(crate) time_limit: Option<Duration>,
}

pub(super) struct Finds {
    pub(super) account: Account,
    /// The times of the formulas that are kept, by their hashes.
    pub(super) times: HashMap<String, Calibrated>,
    /// What ended the hunt early. Its finds are written all the same.
    pub(super) failure: Option<Error>,
}

/// Writes its finds as a suite, if there are any.
pub(super) fn hunt(
    suite: &Suite,
    request: Hunt,
    shuffle: Option<u64>,
    ledger: &mut Ledger,
    whole: &Session,
) -> Result<Finds> {
    note_what_is_left_out(suite, whole)?;
    let session = Session { stop: whole.stop.child(request.time_limit), ..whole.clone() };
    let place = ledger.folder().join(WORK);
    Runner::work(&session, &place, |runner| {
        let rule = &suite.calibration;
        let (judges, window) = (&Judges::new(rule, rule.patience(), runner)?, Window::of(rule));
        let programs = [&judges.baseline, &judges.solver].map(|judge| judge.fingerprint());
        let conditions = serde_json::json!([shuffle, programs, window.baseline]);
        let sweeps = &Sweep::all(suite, shuffle, &conditions);
        let tried = saved::candidates(sweeps, runner, &place)?;
        let (wanted, folder) = (request.formulas.get(), place.join("candidates"));
        let mut work =
            Work { sweeps, tried, wanted, window, judges, folder, runner, session: &session };
        work.reopen(&whole.stop)?;
        // What the time limit cuts short has not failed.
        let is_cut_short = |it: &Error| session.stop.is_stopped() && it.kind() != ErrorKind::Solver;
        let failure = work.run().err().filter(|error| !is_cut_short(error));
        if whole.stop.is_stopped() {
            let message = "the hunt was interrupted; the same command resumes";
            return Err(Error::new(ErrorKind::Io, message));
        }
        if failure.is_none() {
            let _ = fs::remove_dir_all(&work.folder);
        }
        work.note_failures();
        let times = work.calibrations();
        if !times.is_empty() {
            work.write_suite(suite, shuffle, ledger)?;
        }
        Ok(Finds { account: work.account(), times, failure })
    })
}

fn note_what_is_left_out(suite: &Suite, session: &Session) -> Result<()> {
    let entries = &suite.file.instances;
    if entries.iter().all(|entry| entry.generate.is_none()) {
        return Err(Error::input(
            "a hunt varies the entries that have `generate`, and the suite has none",
        ));
    }
    for (index, entry) in entries.iter().enumerate() {
        let remark = match entry {
            _ if entry.generate.is_none() => "has no `generate`, so the hunt leaves it out",
            _ if entry.known.is_some() => {
                "gets other instances, to which its `known` does not apply"
            }
            _ => continue,
        };
        session.watcher.note(&format!("instances[{index}] {remark}"));
    }
    Ok(())
}

impl Work<'_, '_> {
    /// Goes on until there are enough finds, every sweep is given up, or the time is over.
    fn run(&mut self) -> Result<()> {
        // Saved runs count even when no time is left, so both judges are asked before any failure.
        let work = "checking earlier candidates";
        let [first, second] = [(); 2].map(|()| self.judge(&self.places(Class::is_open), work));
        first.and(second)?;
        let cores = match &self.session.executor {
            Executor::Local(cores) => *cores,
            Executor::Slurm(slurm) => slurm.cores.map_or(self.wanted, usize::from),
        };
        // Runs differ in length, so with more of them than cores fewer cores wait for the last.
        let most = cores.saturating_mul(2) - 1;
        while let found = self.plan().kept.len()
            && found < self.wanted
            && !self.session.stop.is_stopped()
        {
            let (next, open) = (self.plan().next(most), self.places(Class::is_open));
            if !next.is_empty() {
                self.propose(&next)?;
            } else if !open.is_empty() {
                self.judge(&open, &format!("hunting, {found} of {} found", self.wanted))?;
                self.note_classes(&open, found);
            } else {
                break;
            }
        }
        Ok(())
    }
}
