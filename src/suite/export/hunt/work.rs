//! Carries out the steps of a hunt: draws and settles instances, and puts formulas to the judges.

use std::fs;
use std::path::PathBuf;

use itertools::{Itertools, izip};

use super::journal::{Candidate, Draw, Flaw, Journal, Log, Timing};
use super::trail::Trail;
use super::window::{Class, Window};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;
use crate::base::wording::counted;
use crate::cnf::dimacs;
use crate::suite::cases::Case;
use crate::suite::export::calibration::{Judge, Judges};
use crate::suite::export::exported::corroborate;
use crate::suite::export::made::Made;
use crate::suite::prepared::{Prepared, settle};
use crate::suite::record::Record;
use crate::suite::runner::{Runner, Session};

/// Below this share of a core, the baseline has not had the time that the rule gives it.
const FAIR_SHARE: f64 = 0.8;

pub(super) struct Work<'a, 'session> {
    pub(super) trails: &'a [Trail<'a>],
    pub(super) journal: Journal,
    pub(super) window: Window,
    pub(super) judges: Judges,
    pub(super) shuffle: Option<u64>,
    /// For the formulas that are being judged.
    pub(super) folder: PathBuf,
    pub(super) runner: &'a mut Runner<'session>,
    pub(super) session: &'a Session<'a>,
}

impl Work<'_, '_> {
    pub(super) fn log(&self, trail: usize) -> &Log {
        &self.journal.logs[&self.trails[trail].key]
    }

    fn log_mut(&mut self, trail: usize) -> &mut Log {
        self.journal.logs.get_mut(&self.trails[trail].key).expect("every trail has a log")
    }

    /// The trail and the place of each candidate whose class is one of these.
    pub(super) fn candidates(&self, is_wanted: impl Fn(Class) -> bool) -> Vec<(usize, usize)> {
        let of = |trail| {
            let candidates = self.log(trail).candidates.iter();
            let places = candidates.positions(|it| is_wanted(self.window.class(it)));
            places.map(move |place| (trail, place))
        };
        (0..self.trails.len()).flat_map(of).collect()
    }

    /// Makes an instance for each trail and level, with the trail's next seeds.
    pub(super) fn draw(&mut self, wanted: &[(usize, u32)]) -> Result<()> {
        let (mut draws, mut groups) = (Vec::<(usize, Draw)>::new(), Vec::new());
        for &(index, level) in wanted {
            let fresh = draws.iter().filter(|(other, _)| *other == index).map(|(_, draw)| draw);
            let (trail, earlier) = (&self.trails[index], self.log(index).draws.iter().chain(fresh));
            let seed = trail.seed(earlier.clone().count());
            let mut draw = Draw { level, seed, ..Draw::default() };
            match trail.load(&trail.to_settle(level, seed), &self.session.stop) {
                Err(_) if self.session.stop.is_stopped() => return Ok(()),
                Err(error) if error.kind() == ErrorKind::Io => return Err(error),
                Err(error) => draw.flaw = Some(Flaw::Refused(error.to_string())),
                Ok(group) => {
                    // A bound that is turned asks something new of the same instance.
                    draw.identity =
                        format!("{} {:?}", group.cases[0].0.identity, group.bounds[0].written());
                    match earlier.map(|other| &other.identity).contains(&draw.identity) {
                        true => draw.flaw = Some(Flaw::Repeat),
                        false => groups.push(group),
                    }
                }
            }
            draws.push((index, draw));
        }
        let mut settled = match settle(&groups, self.runner) {
            Err(_) if self.session.stop.is_stopped() => return Ok(()),
            settled => settled?.into_iter(),
        };
        for (index, mut draw) in draws {
            if draw.flaw.is_none() {
                fill_in(&mut draw, &settled.next().expect("each group has one instance"));
            }
            self.log_mut(index).draws.push(draw);
        }
        Ok(())
    }

    /// Writes a candidate's formula, and enters it in the journal.
    pub(super) fn propose(&mut self, trail: usize, mut candidate: Candidate) -> Result<()> {
        let mut all = (0..self.trails.len()).flat_map(|trail| &self.log(trail).candidates);
        match self.make(trail, &candidate) {
            Err(_) if self.session.stop.is_stopped() => return Ok(()),
            Err(error) if error.kind() == ErrorKind::Io => return Err(error),
            Err(error) => candidate.fault = Some(error.to_string()),
            Ok(made) if all.any(|other| other.hash == made.hash) => {
                candidate.fault = Some("its formulas repeat others".to_owned());
            }
            Ok(made) => {
                self.write(&made)?;
                (candidate.hash, candidate.expected) = (made.hash, made.expected);
            }
        }
        self.log_mut(trail).candidates.push(candidate);
        Ok(())
    }

    /// Takes up the journal of an earlier command. The candidates that an earlier build encoded
    /// otherwise are given up, and the finds whose times may be stale are judged again. Those that
    /// are to be judged get their files again.
    pub(super) fn review(&mut self) -> Result<()> {
        let [solver, baseline] = [&self.judges.solver, &self.judges.baseline]
            .map(|judge| self.runner.doubt_about_earlier(&judge.solver));
        let finds = self.candidates(|class| class == Class::Interesting).len();
        let mut changed = 0;
        for (trail, place) in
            self.candidates(|class| class.is_open() || class == Class::Interesting)
        {
            let mut candidate = self.log(trail).candidates[place].clone();
            let made = self.make(trail, &candidate)?;
            candidate.solver.take_if(|_| solver.is_some());
            candidate.baseline.take_if(|_| baseline.is_some());
            candidate.found.take_if(|_| solver.is_some());
            if made.hash != candidate.hash {
                candidate.fault = Some("its encoding changed".to_owned());
                changed += 1;
            } else if self.window.class(&candidate).is_open() {
                self.write(&made)?;
            }
            self.log_mut(trail).candidates[place] = candidate;
        }
        let reused = self.candidates(|class| class == Class::Interesting).len();
        if finds > 0 {
            let again =
                solver.or(baseline).map(|cause| format!("; they are judged again, since {cause}"));
            let finds = counted(finds, "earlier find");
            self.runner
                .note_once(format!("reused {reused} of {finds}{}", again.unwrap_or_default()));
        }
        if changed > 0 {
            let count = counted(changed, "formula");
            self.runner.note_once(format!(
                "this build encodes {count} otherwise, so the hunt replaces them"
            ));
        }
        Ok(())
    }

    /// Gives each of these candidates the one run that it needs next.
    pub(super) fn judge(&mut self, open: &[(usize, usize)], work: &str) -> Result<()> {
        let candidates =
            open.iter().map(|&(trail, place)| self.log(trail).candidates[place].clone());
        let candidates = candidates.collect_vec();
        let cases: Vec<_> =
            candidates.iter().map(|it| Case::of_dimacs(&self.path(&it.hash))).try_collect()?;
        let judges = self.judges.clone();
        let window = self.window;
        let is_solvers_turn = |it: &Candidate| window.class(it) == Class::NeedsSolver;
        let next =
            |it: &Candidate| if is_solvers_turn(it) { &judges.solver } else { &judges.baseline };
        let jobs = candidates.iter().zip(&cases).map(|(it, case)| next(it).job(case)).collect_vec();
        let mut records = self.runner.run(work, &jobs)?;
        // A crash may pass, so each failed run is made once more.
        let failed = records.iter().positions(|it| it.as_ref().is_some_and(Record::is_error));
        let (places, again): (Vec<_>, Vec<_>) = failed.map(|at| (at, jobs[at].clone())).unzip();
        for (place, record) in places.into_iter().zip(self.runner.run(work, &again)?) {
            records[place] = record;
        }
        let lost = records.iter().filter(|record| record.is_none()).count();
        for (&(trail, place), mut candidate, case, record) in
            izip!(open, candidates, &cases, records)
        {
            let Some(record) = record else { continue };
            let (judge, path): (&Judge, _) = (next(&candidate), self.path(&candidate.hash));
            if record.is_error() && self.has_timed(is_solvers_turn(&candidate)) {
                let cause = record.message.unwrap_or_default();
                self.runner.note_once(format!("a candidate is given up: {cause}"));
                self.log_mut(trail).candidates[place].fault = Some(cause);
                continue;
            }
            let known = candidate.expected.clone().or(candidate.found.clone());
            judge
                .finding(&record, case, &known, self.runner)
                .and_then(|found| corroborate(&mut candidate.found, found))
                .and_then(|()| {
                    corroborate(&mut candidate.expected.clone(), candidate.found.clone())
                })
                .map_err(|error| error.at(path.display()))?;
            let timing = Timing { seconds: record.seconds, is_decided: record.is_settled };
            if is_solvers_turn(&candidate) {
                candidate.solver = Some(timing);
            } else {
                candidate.baseline = Some(timing);
                if !record.is_settled && record.cpu_seconds < FAIR_SHARE * record.seconds {
                    self.runner.note_once(format!(
                        "{} did not have a core to itself, so formulas may seem harder than they are",
                        judge.name()
                    ));
                }
            }
            if !self.window.class(&candidate).is_open() {
                let _ = fs::remove_file(path);
            }
            self.log_mut(trail).candidates[place] = candidate;
        }
        match lost {
            1.. if !self.session.stop.is_stopped() => Err(self.runner.shortfall(lost)),
            _ => Ok(()),
        }
    }

    /// Whether the solver, or else the baseline, has ever worked. If not, it is no use going on.
    fn has_timed(&self, solver: bool) -> bool {
        let mut all = (0..self.trails.len()).flat_map(|trail| &self.log(trail).candidates);
        all.any(|it| if solver { it.solver } else { it.baseline }.is_some())
    }

    fn make(&self, index: usize, candidate: &Candidate) -> Result<Made> {
        let (trail, draw) = (&self.trails[index], &self.log(index).draws[candidate.draw]);
        let group = trail.load(&trail.settled(draw, candidate.side), &self.session.stop)?;
        let (case, claims) = &group.cases[0];
        Made::new((case, claims), trail.encoding, draw.bounds[candidate.side], self.shuffle)
    }

    fn path(&self, hash: &str) -> PathBuf {
        self.folder.join(format!("{hash}.cnf"))
    }

    fn write(&self, made: &Made) -> Result<()> {
        fs::create_dir_all(&self.folder)
            .map_err(|cause| Error::io("create", &self.folder, &cause))?;
        files::write(&self.path(&made.hash), |out| dimacs::write(out, &made.formula.cnf, &[]))
    }
}

fn fill_in(draw: &mut Draw, prepared: &Prepared) {
    if let Some((record, _)) = &prepared.run {
        let count = |name| record.statistics.get(name).map(|&it| it as u64);
        let microseconds = (record.cpu_seconds * 1e6) as u64;
        draw.seconds = record.seconds;
        draw.effort = Some(count("nodes").or(count("conflicts")).unwrap_or(microseconds));
    }
    match prepared.resolved_bounds() {
        Ok(bounds) => (draw.bounds, draw.known) = (bounds, prepared.found()),
        Err(error) => draw.flaw = Some(Flaw::Unsettled(error.to_string())),
    }
}
