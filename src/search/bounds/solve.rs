//! Solves an instance: its shortcuts, the search, the certificate, and any further answers.

use super::certify::{Unchecked, certify};
use super::search::{Progress, search};
use crate::base::clock::Stopwatch;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::puzzles::{Claim, Impossibility, Instance, Nature};
use crate::search::deciding::{Decider, Portfolio};
use crate::search::questions::add_listing;
use crate::search::types::{Engine, Report, SAT, Settings, Status};
use crate::solver::Undecided;

impl Instance {
    /// Searches for the best answer, or for whatever `settings` ask.
    ///
    /// An error is about the settings. A solver that fails gives a report with [`Status::Error`].
    pub fn solve(&self, settings: &Settings) -> Result<Report> {
        self.check(settings)?;
        Ok(solve(self, &Portfolio::new(settings)?, settings, &mut |_| ()))
    }

    /// Whether solving it is deciding a single formula, which cannot use several cores.
    pub(crate) fn is_one_formula(&self, settings: &Settings) -> bool {
        self.nature() == Nature::Satisfaction
            && self.legs().is_none()
            && settings.split.is_none()
            && settings.engine == Engine::SAT
    }

    /// Refuses settings that make no sense for this kind of puzzle.
    pub(crate) fn check(&self, settings: &Settings) -> Result<()> {
        self.refuse_needless(settings.bound)?;
        settings.engine.check(self, settings)?;
        self.check_choices()?;
        if self.nature() != Nature::Moves || !(settings.unique || settings.count.is_some()) {
            return Ok(());
        }
        let fault = if !self.puzzle.lists_answers {
            format!("are not for {}, whose answers are sequences", self.puzzle.name)
        } else if settings.bound.is_some() || settings.any {
            "are about the shortest sequences, and so do not go with --bound or --any".to_owned()
        } else if !self.has_the_default_encoding() {
            format!("need the default encoding for a sequence, and not {}", self.encoding.name)
        } else {
            return Ok(());
        };
        Err(Error::usage(format!("--count and --unique {fault}")))
    }
}

pub(crate) fn solve(
    instance: &Instance,
    portfolio: &Portfolio,
    settings: &Settings,
    show: &mut dyn FnMut(&Progress),
) -> Report {
    let started = Stopwatch::start();
    let (decider, stop) = (Decider::new(portfolio), settings.stop.child(settings.timeout));
    let (mut report, unchecked) = without_a_solver(instance, &stop)
        .unwrap_or_else(|| search(instance, portfolio, settings, &decider, &stop, show));
    if settings.certifies() {
        report = certify(report, unchecked, instance, &decider, &stop);
    }
    let report = add_listing(report, instance, settings, &decider, &stop);
    // With costs, `proved_by` is about the bound alone.
    let is_only_proof = report.all_listed() && report.proved_bound.is_none();
    Report {
        proved_by: report.proved_by.or(is_only_proof.then_some(SAT)),
        certified: report.certified && report.status != Status::Error,
        engine: settings.engine,
        outage: decider.outage(),
        runs: decider.into_runs(),
        seconds: started.elapsed().as_secs_f64(),
        ..report
    }
}

/// The report, if the shortcuts have a verdict or have used up the time.
fn without_a_solver(instance: &Instance, stop: &Stop) -> Option<(Report, Option<Unchecked>)> {
    let shortcuts = instance.shortcuts()?;
    if !shortcuts.prepare(stop) {
        let limit = Undecided::Stopped(stop.reason()?);
        return Some((Report::without_answer(instance, Status::Unknown, limit), None));
    }
    let Impossibility { shortcut, cause } = shortcuts.impossibility()?;
    let report =
        Report::without_answer(instance, Status::Unsolvable, cause).proved_by(Some(shortcut));
    Some((
        report,
        Some(Unchecked { claim: Some(Claim::NoAnswer), rank: instance.plain_costs().enough() }),
    ))
}
