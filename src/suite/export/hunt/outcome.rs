//! What a hunt tells and leaves: notes, an account of its work, and a suite of its finds.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::candidate::{Candidate, Fault, Timing};
use super::window::Class;
use super::work::{Place, Work};
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::base::wording::counted;
use crate::base::yaml;
use crate::suite::export::exported::Calibrated;
use crate::suite::file::{self, Entry, Hunted};
use crate::suite::loaded::Suite;
use crate::suite::naming::HUNTED;

#[derive(Serialize)]
pub(crate) struct Account {
    pub(crate) wanted: usize,
    pub(crate) missing: usize,
    pub(crate) out_of_time: bool,
    pub(crate) candidates: usize,
    /// Of all solvers and engines.
    pub(crate) seconds: f64,
    /// Of the judges, on the formulas that were kept.
    pub(crate) calibration_seconds: f64,
    /// The families that gave no formula, though they were tried.
    pub(crate) unreached: Vec<String>,
}

impl Work<'_, '_> {
    pub(super) fn account(&self) -> Account {
        let (kept, all) = (self.plan().kept, self.tried.iter().flatten());
        let tried = self.sweeps.iter().zip(&self.tried).filter(|(_, tried)| !tried.is_empty());
        Account {
            wanted: self.wanted,
            missing: self.wanted - kept.len(),
            out_of_time: self.session.stop.is_stopped() && kept.len() < self.wanted,
            candidates: all.clone().filter(|it| !it.hash.is_empty()).count(),
            seconds: all.fold(0.0, |sum, it| sum + it.seconds()),
            calibration_seconds: kept.iter().fold(0.0, |sum, (_, it)| sum + it.calibration()),
            unreached: tried
                .map(|(sweep, _)| sweep.family.to_owned())
                .unique()
                .filter(|family| kept.iter().all(|&(it, _)| self.sweeps[it].family != family))
                .collect(),
        }
    }

    /// The times of the kept formulas, by their hashes.
    pub(super) fn calibrations(&self) -> HashMap<String, Calibrated> {
        let times = |it: &Candidate| {
            let [baseline, solver] =
                [it.baseline, it.solver].map(|it| it.and_then(Timing::if_decided));
            Calibrated { baseline, solver }
        };
        self.plan().kept.iter().map(|(_, it)| (it.hash.clone(), times(it))).collect()
    }

    pub(super) fn write_suite(
        &self,
        from: &Suite,
        shuffle: Option<u64>,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let entry = |(sweep, candidate): (usize, &Candidate)| {
            let Candidate { hash, found, .. } = candidate.clone();
            let hunted = found.map(|(satisfiable, source)| Hunted { hash, satisfiable, source });
            Entry { hunted, ..self.sweeps[sweep].settled(candidate) }
        };
        let kept = self.plan().kept.into_iter().sorted_by_key(|&(sweep, _)| sweep);
        let file::Suite { about, authors, calibration, .. } = from.file.clone();
        let suite = file::Suite {
            name: Some(from.name.clone()),
            about,
            authors,
            shuffle,
            calibration,
            instances: kept.map(entry).collect(),
            ..file::Suite::default()
        };
        let text = yaml::write(&suite)?;
        ledger.write(HUNTED, |out| write!(out, "# Found by `puzzlesat export --hunt`.\n{text}"))
    }

    /// Tells of those that now have a class, unless they were far too easy. `found` is the number
    /// of finds before them.
    pub(super) fn note_classes(&self, judged: &[Place], mut found: usize) {
        for &(sweep, place) in judged {
            let (sweep, candidate) = (&self.sweeps[sweep], &self.tried[sweep][place]);
            let class = match self.window.class(candidate) {
                Class::Interesting => {
                    found += 1;
                    format!("kept, {found} of {}", self.wanted)
                }
                Class::TooHard => "too hard".to_owned(),
                Class::TooEasy if candidate.calibration() > self.window.baseline / 10.0 => {
                    "too easy".to_owned()
                }
                _ => continue,
            };
            self.session.watcher.note(&format!(
                "{}, {}, seed {}{}: {}: {class}",
                sweep.name(),
                sweep.name_of(candidate.level),
                candidate.seed,
                candidate.is_satisfiable().map_or("", |it| if it { ", SAT" } else { ", UNSAT" }),
                self.times(&[candidate]).map(|(judge, time)| format!("{judge} {time}")).join(", ")
            ));
        }
    }

    /// Tells of each sweep that was tried and has no find, with the levels and times seen.
    pub(super) fn note_failures(&self) {
        for (sweep, tried) in self.sweeps.iter().zip(&self.tried) {
            let bracket = sweep.progress(tried, self.window).bracket;
            if tried.is_empty() || bracket.of(Class::Interesting).next().is_some() {
                continue;
            }
            let timed = tried.iter().filter(|it| it.solver.or(it.baseline).is_some()).collect_vec();
            let levels =
                timed.iter().map(|it| it.level).minmax().into_option().map(|(low, high)| {
                    let levels = [low, high].into_iter().dedup().map(|it| sweep.name_of(it));
                    format!("{} at {}", counted(timed.len(), "candidate"), levels.format(" to "))
                });
            let times = self.times(&timed).map(|(judge, times)| format!("{judge} took {times}"));
            let fault = tried.iter().rev().find_map(|it| {
                let (Fault::Unsettled(cause) | Fault::Other(cause)) = it.fault.as_ref()?;
                Some(format!("at {}, {cause}", sweep.name_of(it.level)))
            });
            let seen = levels.into_iter().chain(times).chain(fault).join("; ");
            if !seen.is_empty() {
                self.session.watcher.note(&format!(
                    "{} gave no{} formula in the window{}: {seen}",
                    sweep.name(),
                    sweep.twin().map_or("", |it| if it {
                        " satisfiable"
                    } else {
                        " unsatisfiable"
                    }),
                    if bracket.next_level().is_some() { " so far" } else { "" },
                ));
            }
        }
    }

    /// The name of each judge that has run on these, and the range of its times.
    fn times(&self, candidates: &[&Candidate]) -> impl Iterator<Item = (&str, String)> {
        let in_words = |Timing { seconds, is_decided }| match is_decided {
            true => format!("{seconds:.2} s"),
            false => format!("over {seconds:.1} s"),
        };
        let range = |timing: fn(&Candidate) -> Option<Timing>| {
            let timings = candidates.iter().filter_map(|it| timing(it));
            let (least, most) = timings.minmax_by_key(|it| it.seconds).into_option()?;
            Some([least, most].into_iter().map(in_words).dedup().join(" to "))
        };
        let solver = range(|it| it.solver).map(|it| (self.judges.solver.name(), it));
        solver
            .into_iter()
            .chain(range(|it| it.baseline).map(|it| (self.judges.baseline.name(), it)))
    }
}
