//! Varies the generated instances of a suite until enough of their formulas are interesting.

mod balance;
mod forecast;
mod journal;
mod ladder;
mod outcome;
mod plan;
mod regression;
#[cfg(test)]
mod simulation;
mod trail;
mod window;
mod work;

use std::collections::HashMap;
use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use forecast::Step;
use itertools::Itertools;
use journal::Journal;
pub(crate) use outcome::Account;
use outcome::{Outcome, in_words};
use plan::Plan;
use trail::Trail;
use window::{Class, Window};
use work::Work;

use super::calibration::Judges;
use super::exported::Calibrated;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files::Ledger;
use crate::base::wording::printable;
use crate::batch::Executor;
use crate::suite::loaded::Suite;
use crate::suite::naming::WORK;
use crate::suite::runner::{Runner, Session};

#[derive(Clone, Copy)]
pub(crate) struct Quest {
    pub(crate) formulas: NonZeroUsize,
    pub(crate) time_limit: Option<Duration>,
}

pub(super) struct Finds {
    pub(super) account: Account,
    /// Of the formulas that are kept, by their hashes.
    pub(super) times: HashMap<String, Calibrated>,
    /// What ended the hunt early. Its finds are written all the same.
    pub(super) failure: Option<Error>,
}

/// Writes its finds as a suite, if there are any.
pub(super) fn hunt(
    suite: &Suite,
    quest: Quest,
    shuffle: Option<u64>,
    ledger: &mut Ledger,
    whole: &Session,
) -> Result<Finds> {
    note_what_is_left_out(suite, whole)?;
    let session = Session { stop: whole.stop.child(quest.time_limit), ..whole.clone() };
    let (place, wanted) = (ledger.folder().join(WORK), quest.formulas.get());
    Runner::work(&session, &place, |runner| {
        let rule = &suite.calibration;
        let (judges, window) = (Judges::new(rule, rule.patience(), runner)?, Window::of(rule));
        let programs = [&judges.baseline, &judges.solver].map(|judge| judge.fingerprint());
        let trails = &Trail::all(suite, &serde_json::json!([shuffle, programs, window.baseline]));
        let (journal_path, folder) = (place.join("hunt.json"), place.join("candidates"));
        let mut journal = Journal::open(&journal_path)?;
        for trail in trails {
            journal.logs.entry(trail.key.clone()).or_default();
        }
        let mut work =
            Work { trails, journal, window, judges, shuffle, folder, runner, session: whole };
        work.review()?;
        work.journal.save(&journal_path)?;
        work.session = &session;
        let mut goes_on = Ok(true);
        while goes_on == Ok(true) && !session.stop.is_stopped() {
            goes_on = work.round(wanted, &journal_path);
            work.journal.save(&journal_path)?;
        }
        if whole.stop.is_stopped() {
            let message = "the hunt was interrupted; the same command resumes";
            return Err(Error::new(ErrorKind::Io, message));
        }
        if goes_on.is_ok() {
            let _ = fs::remove_dir_all(&work.folder);
        }
        let (logs, judges) = (&work.logs(), &work.judges);
        let outcome = Outcome { trails, logs, plan: work.plan(wanted), judges, window };
        outcome.failures().iter().for_each(|failure| whole.watcher.note(failure));
        if !outcome.plan.kept.is_empty() {
            outcome.write_suite(suite, shuffle, ledger)?;
        }
        let account = outcome.account(wanted, session.stop.is_stopped());
        Ok(Finds { account, times: outcome.calibrations(), failure: goes_on.err() })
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
    fn logs(&self) -> Vec<&journal::Log> {
        (0..self.trails.len()).map(|trail| self.log(trail)).collect()
    }

    fn plan(&self, wanted: usize) -> Plan<'_> {
        let grounds = self.trails.iter().zip(self.logs()).map(|(trail, log)| trail.ground(log));
        Plan::new(&grounds.collect_vec(), wanted, self.window)
    }

    /// Chooses candidates, and gives each a run. False if there was nothing left to do.
    fn round(&mut self, wanted: usize, journal: &Path) -> Result<bool> {
        let cores = match &self.session.executor {
            Executor::Local(cores) => *cores,
            Executor::Slurm(slurm) => slurm.cores.map_or(wanted, usize::from),
        };
        // Runs differ in length, so with more of them than cores fewer cores wait for the last.
        let most = cores.saturating_mul(2) - 1;
        let found = self.plan(wanted).kept.len();
        while !self.session.stop.is_stopped() && found < wanted {
            let room = most.saturating_sub(self.candidates(Class::is_open).len());
            let (steps, mut draws) = (self.plan(wanted).steps(room), Vec::new());
            if steps.is_empty() {
                break;
            }
            for (trail, step) in steps {
                match step {
                    Step::Draw(levels) => draws.extend(levels.into_iter().map(|it| (trail, it))),
                    Step::Judge(candidate) => self.propose(trail, candidate)?,
                }
            }
            self.draw(&draws)?;
            self.journal.save(journal)?;
        }
        let open = self.candidates(Class::is_open);
        if open.is_empty() || found == wanted {
            return Ok(false);
        }
        self.judge(&open, &format!("hunting, {found} of {wanted} found"))?;
        self.report(&open, found, wanted);
        Ok(true)
    }

    /// Tells of the candidates that have got their class, unless they were very far off.
    fn report(&self, judged: &[(usize, usize)], mut found: usize, wanted: usize) {
        for &(index, place) in judged {
            let (trail, log) = (&self.trails[index], self.log(index));
            let candidate = &log.candidates[place];
            let class = match self.window.class(candidate) {
                Class::Interesting => {
                    found += 1;
                    format!("kept, {found} of {wanted}")
                }
                Class::TooHard => "too hard".to_owned(),
                Class::TooEasy if candidate.seconds() > self.window.baseline / 10.0 => {
                    "too easy".to_owned()
                }
                _ => continue,
            };
            let draw = &log.draws[candidate.draw];
            let verdict =
                candidate.is_satisfiable().map_or("", |it| if it { ", SAT" } else { ", UNSAT" });
            let runs = [
                (&self.judges.solver, candidate.solver),
                (&self.judges.baseline, candidate.baseline),
            ];
            let times = runs
                .iter()
                .filter_map(|(judge, it)| Some(format!("{} {}", judge.name(), in_words((*it)?))));
            self.session.watcher.note(&format!(
                "{} ({}), {}, seed {}{verdict}: {}: {class}",
                printable(trail.family),
                printable(&trail.encoding.label),
                trail.name_of(draw.level),
                draw.seed,
                times.format(", ")
            ));
        }
    }
}
