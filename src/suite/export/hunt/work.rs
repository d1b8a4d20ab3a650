//! Carries out the steps of a hunt: makes candidates, and puts their formulas to the judges.

use std::fs;
use std::path::PathBuf;

use itertools::{Itertools, izip};

use super::candidate::{Candidate, Fault};
use super::plan::Plan;
use super::saved::Label;
use super::sweep::Sweep;
use super::window::{Class, Window};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::counted;
use crate::cnf::dimacs;
use crate::suite::cases::Case;
use crate::suite::export::calibration::{Judge, Judges};
use crate::suite::export::exported::corroborate;
use crate::suite::export::made::Made;
use crate::suite::job::Job;
use crate::suite::prepared::{Prepared, settle};
use crate::suite::record::Record;
use crate::suite::runner::{Runner, Session};

/// Below this share of a core, the baseline has not had the time that the rule gives it.
const FAIR_SHARE: f64 = 0.8;

/// A sweep, and a place among its candidates.
pub(super) type Place = (usize, usize);

pub(super) struct Work<'a, 'session> {
    pub(super) sweeps: &'a [Sweep<'a>],
    /// The candidates of each sweep.
    pub(super) tried: Vec<Vec<Candidate>>,
    pub(super) wanted: usize,
    pub(super) window: Window,
    pub(super) judges: &'a Judges,
    /// For the formulas that are being judged.
    pub(super) folder: PathBuf,
    pub(super) runner: &'a mut Runner<'session>,
    pub(super) session: &'a Session<'a>,
}

impl<'a> Work<'a, '_> {
    pub(super) fn plan(&self) -> Plan<'_> {
        let sweeps = self.sweeps.iter().zip(&self.tried);
        Plan::new(sweeps.map(|(it, tried)| it.progress(tried, self.window)).collect(), self.wanted)
    }

    pub(super) fn places(&self, is_wanted: impl Fn(Class) -> bool) -> Vec<Place> {
        let of = |sweep: usize| {
            let places = self.tried[sweep].iter().positions(|it| is_wanted(self.window.class(it)));
            places.map(move |place| (sweep, place))
        };
        (0..self.sweeps.len()).flat_map(of).collect()
    }

    /// Opens the saved finds again, so that the runner decides whether their runs still hold.
    pub(super) fn reopen(&mut self, stop: &Stop) -> Result<()> {
        let mut changed = 0;
        for (sweep, place) in self.places(|class| class.is_open() || class == Class::Interesting) {
            let made = self.sweeps[sweep].make(&self.tried[sweep][place], stop)?;
            if made.hash == self.tried[sweep][place].hash {
                self.write(&made)?;
                let candidate = &mut self.tried[sweep][place];
                (candidate.solver, candidate.baseline) = (None, None);
            } else {
                self.tried[sweep][place].fault = Some(Fault::Other("its encoding changed".into()));
                changed += 1;
            }
        }
        if changed > 0 {
            let count = counted(changed, "formula");
            self.runner.note_once(format!(
                "this build encodes {count} otherwise, so the hunt replaces them"
            ));
        }
        Ok(())
    }

    /// Adds a candidate for each sweep and level, with the sweep's next seed.
    pub(super) fn propose(&mut self, wanted: &[(usize, u32)]) -> Result<()> {
        let (mut fresh, mut groups) = (Vec::<(usize, Candidate)>::new(), Vec::new());
        for &(index, level) in wanted {
            let sweep = &self.sweeps[index];
            let last = fresh.iter().rfind(|it| it.0 == index).map(|it| &it.1);
            let last = last.or(self.tried[index].last());
            let seed = last.map_or(sweep.first_seed(), |it| it.seed.wrapping_add(1));
            let mut candidate = Candidate { level, seed, ..Candidate::default() };
            match sweep.load(&sweep.to_settle(level, seed), &self.session.stop) {
                Ok(group) => groups.push(group),
                Err(error) => candidate.fault = Some(self.fault(error)?),
            }
            fresh.push((index, candidate));
        }
        let mut settled = settle(&groups, self.runner)?.into_iter();
        for (sweep, mut candidate) in fresh {
            if candidate.fault.is_none() {
                let prepared = settled.next().expect("each group has one instance");
                candidate.fault = self.complete(sweep, &mut candidate, &prepared)?;
            }
            self.tried[sweep].push(candidate);
        }
        Ok(())
    }

    /// Gives a candidate its bound and writes its formula, or says why it has none.
    fn complete(
        &self,
        sweep: usize,
        candidate: &mut Candidate,
        prepared: &Prepared,
    ) -> Result<Option<Fault>> {
        let (key, twin) = &self.sweeps[sweep].id;
        let twins = self.sweeps.iter().zip(&self.tried).filter(|(other, _)| other.id.0 == *key);
        let mut instances = twins.flat_map(|it| it.1).map(|it| (it.level, it.seed));
        // The twins of one instance share the run that settles it.
        if !instances.contains(&(candidate.level, candidate.seed)) {
            candidate.settling = prepared.run.as_ref().map_or(0.0, |(record, _)| record.seconds);
        }
        candidate.known = prepared.found();
        candidate.bound = match prepared.resolved_bounds().map(|it| it.get(*twin).copied()) {
            Ok(Some(bound)) => bound,
            Ok(None) => return Ok(Some(Fault::Other("no cost is below the optimum".into()))),
            Err(error) => return Ok(Some(Fault::Unsettled(error.to_string()))),
        };
        match self.sweeps[sweep].make(candidate, &self.session.stop) {
            Err(error) => self.fault(error).map(Some),
            Ok(made) if self.tried.iter().flatten().any(|other| other.hash == made.hash) => {
                Ok(Some(Fault::Other("its formulas repeat others".into())))
            }
            Ok(made) => {
                self.write(&made)?;
                (candidate.hash, candidate.expected) = (made.hash, made.expected);
                Ok(None)
            }
        }
    }

    /// Passes on an error that is not the candidate's fault.
    fn fault(&self, error: Error) -> Result<Fault> {
        match self.session.stop.is_stopped() || error.kind() == ErrorKind::Io {
            true => Err(error),
            false => Ok(Fault::Other(error.to_string())),
        }
    }

    /// Gives each of these candidates the one run that it needs next.
    pub(super) fn judge(&mut self, open: &[Place], work: &str) -> Result<()> {
        let candidates = open.iter().map(|&(sweep, place)| &self.tried[sweep][place]);
        let cases: Vec<_> =
            candidates.clone().map(|it| Case::of_dimacs(&self.path(&it.hash))).try_collect()?;
        let jobs = candidates.zip(&cases).map(|(it, case)| self.job(it, case)).collect_vec();
        let mut records = self.runner.run(work, &jobs)?;
        // A crash may pass, so each failed run is made once more.
        let failed = records.iter().positions(|it| it.as_ref().is_some_and(Record::is_error));
        let (places, again): (Vec<_>, Vec<_>) = failed.map(|at| (at, jobs[at].clone())).unzip();
        for (place, record) in places.into_iter().zip(self.runner.run(work, &again)?) {
            records[place] = record;
        }
        let lost = records.iter().filter(|record| record.is_none()).count();
        // The other finds are kept even if one run ends the hunt.
        let entered = izip!(open, &jobs, records)
            .filter_map(|(&place, job, record)| Some(self.enter(place, job, record?)));
        entered.reduce(Result::and).transpose()?;
        if lost > 0 { Err(self.runner.shortfall(lost)) } else { Ok(()) }
    }

    fn next_judge(&self, candidate: &Candidate) -> (&'a Judge, bool) {
        let is_baseline = self.window.class(candidate) == Class::NeedsBaseline;
        (if is_baseline { &self.judges.baseline } else { &self.judges.solver }, is_baseline)
    }

    fn job<'case>(&self, candidate: &Candidate, case: &'case Case) -> Job<'case> {
        let (judge, is_baseline) = self.next_judge(candidate);
        let mut job = judge.job(case);
        if let Some(limit) = candidate.limit.filter(|_| !is_baseline) {
            job.limits.timeout = limit;
        }
        job
    }

    /// Takes a run's verdict and time for its candidate, and labels the run.
    fn enter(&mut self, (sweep, place): Place, job: &Job, record: Record) -> Result<()> {
        let mut candidate = self.tried[sweep][place].clone();
        let ((judge, is_baseline), path) =
            (self.next_judge(&candidate), self.path(&candidate.hash));
        let timing = |it: &Candidate| if is_baseline { it.baseline } else { it.solver };
        // The failure of a judge that has never worked ends the hunt, in `finding`.
        if record.is_error() && self.tried.iter().flatten().any(|it| timing(it).is_some()) {
            let cause = record.message.unwrap_or_default();
            self.runner.note_once(format!("a candidate is given up: {cause}"));
            self.tried[sweep][place].fault = Some(Fault::Other(cause));
            return Ok(());
        }
        let known = candidate.expected.clone().or(candidate.found.clone());
        judge
            .finding(&record, job.case, &known, self.runner)
            .and_then(|found| corroborate(&mut candidate.found, found))
            .and_then(|()| corroborate(&mut candidate.expected.clone(), candidate.found.clone()))
            .map_err(|error| error.at(path.display()))?;
        if is_baseline {
            candidate.baseline = Some((&record).into());
            if !record.is_settled && record.cpu_seconds < FAIR_SHARE * record.seconds {
                self.runner.note_once(format!(
                    "{} did not have a core to itself, so formulas may seem harder than they are",
                    judge.name()
                ));
            }
        } else {
            (candidate.solver, candidate.limit) =
                (Some((&record).into()), Some(job.limits.timeout));
        }
        if !self.window.class(&candidate).is_open() {
            let _ = fs::remove_file(path);
        }
        self.tried[sweep][place] = candidate.clone();
        let label = Label { sweep: self.sweeps[sweep].id.clone(), candidate, is_baseline };
        self.runner.label(job, record, serde_json::json!(label))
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
