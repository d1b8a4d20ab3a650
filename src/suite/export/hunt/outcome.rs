//! What a hunt leaves: a suite of the formulas that it found, and an account of its work.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::journal::{Candidate, Flaw, Log, Timing};
use super::plan::Plan;
use super::trail::Trail;
use super::window::{Class, Window};
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::base::wording::{counted, printable};
use crate::base::yaml;
use crate::suite::export::calibration::Judges;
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
    /// Of all solvers and engines, and of the judges on the formulas that were kept.
    pub(crate) seconds: f64,
    pub(crate) calibration_seconds: f64,
    /// The families that gave no formula, though they were tried.
    pub(crate) unreached: Vec<String>,
}

pub(super) struct Outcome<'a> {
    pub(super) trails: &'a [Trail<'a>],
    pub(super) logs: &'a [&'a Log],
    pub(super) plan: Plan<'a>,
    pub(super) judges: &'a Judges,
    pub(super) window: Window,
}

impl Outcome<'_> {
    pub(super) fn account(&self, wanted: usize, out_of_time: bool) -> Account {
        let kept = &self.plan.kept;
        let families = self.trails.iter().zip(self.logs).filter(|(_, log)| !log.draws.is_empty());
        Account {
            wanted,
            missing: wanted - kept.len(),
            out_of_time: out_of_time && kept.len() < wanted,
            candidates: self.logs.iter().map(|log| log.candidates.len()).sum(),
            seconds: self.logs.iter().map(|log| log.seconds()).fold(0.0, |sum, it| sum + it),
            calibration_seconds: kept.iter().fold(0.0, |sum, (_, it)| sum + it.seconds()),
            unreached: families
                .map(|(trail, _)| trail.family.to_owned())
                .unique()
                .filter(|family| kept.iter().all(|&(it, _)| self.trails[it].family != family))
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
        self.plan.kept.iter().map(|(_, it)| (it.hash.clone(), times(it))).collect()
    }

    pub(super) fn write_suite(
        &self,
        from: &Suite,
        shuffle: Option<u64>,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let entry = |&(trail, candidate): &(usize, &Candidate)| {
            let draw = &self.logs[trail].draws[candidate.draw];
            let hash = candidate.hash.clone();
            let hunted = candidate.found.clone().map(|(satisfiable, source)| Hunted {
                hash,
                satisfiable,
                source,
            });
            Entry { hunted, ..self.trails[trail].settled(draw, candidate.side) }
        };
        let kept = self.plan.kept.iter().sorted_by_key(|(trail, it)| (*trail, it.side, it.draw));
        let file::Suite { about, authors, calibration, .. } = from.file.clone();
        let name = Some(from.name.clone());
        let instances = kept.map(entry).collect();
        let suite = file::Suite {
            name,
            about,
            authors,
            shuffle,
            calibration,
            instances,
            ..file::Suite::default()
        };
        let text = yaml::write(&suite)?;
        ledger.write(HUNTED, |out| write!(out, "# Found by `puzzlesat export --hunt`.\n{text}"))
    }

    /// A line on each side of a trail that was tried and has no find, with the times seen.
    pub(super) fn failures(&self) -> Vec<String> {
        let failed = self.plan.lines.iter().filter_map(|line| {
            let (trail, log, side) =
                (&self.trails[line.trail], line.forecast.log, line.forecast.side);
            let is_given_up = line.forecast.is_exhausted();
            let has_find = log.on(side).any(|it| self.window.class(it) == Class::Interesting);
            if has_find || !is_given_up && log.on(side).next().is_none() {
                return None;
            }
            let twin = [" satisfiable", " unsatisfiable"][side];
            Some(format!(
                "{} ({}) gave no{} formula in the window{}: {}",
                printable(trail.family),
                printable(&trail.encoding.label),
                if trail.has_twins() { twin } else { "" },
                if is_given_up { "" } else { " so far" },
                self.seen(trail, log, side).join("; ")
            ))
        });
        failed.collect()
    }

    fn seen(&self, trail: &Trail, log: &Log, side: usize) -> Vec<String> {
        let level = |it: &Candidate| log.draws[it.draw].level;
        let timed = log.on(side).filter(|it| it.solver.or(it.baseline).is_some()).collect_vec();
        let mut parts = Vec::new();
        if let Some((lowest, highest)) = timed.iter().map(|it| level(it)).minmax().into_option() {
            let levels = [lowest, highest].into_iter().dedup().map(|it| trail.name_of(it));
            parts.push(format!(
                "{} at {}",
                counted(timed.len(), "candidate"),
                levels.format(" to ")
            ));
        }
        let solver = (&self.judges.solver, timed.iter().filter_map(|it| it.solver).collect_vec());
        let baseline = (&self.judges.baseline, timed.iter().filter_map(|it| it.baseline).collect());
        for (judge, timings) in [solver, baseline] {
            let ends = timings.iter().minmax_by(|a, b| a.estimate().total_cmp(&b.estimate()));
            if let Some((least, most)) = ends.into_option() {
                let times = [least, most].into_iter().map(|&it| in_words(it)).dedup();
                parts.push(format!("{} took {}", judge.name(), times.format(" to ")));
            }
        }
        let flaw = log.draws.iter().rev().find_map(|draw| Some((draw.level, draw.flaw.as_ref()?)));
        parts.extend(flaw.map(|(level, flaw)| match flaw {
            Flaw::Repeat => format!("at {} the generator repeats itself", trail.name_of(level)),
            Flaw::Refused(cause) | Flaw::Unsettled(cause) => {
                format!("at {}, {cause}", trail.name_of(level))
            }
        }));
        parts.extend(log.on(side).rev().find_map(|it| it.fault.clone()));
        parts
    }
}

pub(super) fn in_words(timing: Timing) -> String {
    match timing {
        Timing { seconds, is_decided: true } => format!("{seconds:.2} s"),
        Timing { seconds, is_decided: false } => format!("over {seconds:.1} s"),
    }
}
