//! Asks a series of related questions: about a formula that grows, or under changing assumptions.
//!
//! The answers mean the same whoever gives them. An incremental solver takes each question on top
//! of the last; any other gets a whole formula each time, with the assumptions as unit clauses.

use super::member::Lease;
use super::{Decider, Subject};
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::solver::{Undecided, Verdict};

/// The incremental solver loads a formula more slowly than the default one, so it pays only in a longer series.
const QUESTIONS_BEFORE_INCREMENTAL: usize = 2;
/// Past this many conflicts, the cost of starting afresh no longer matters.
const LEAST_CONFLICT_LIMIT: u64 = 2000;

pub(crate) struct Series<'a> {
    decider: &'a Decider<'a>,
    own: Option<Lease<'a>>,
    incremental: Option<Lease<'a>>,
    referee: Option<Lease<'a>>,
    asked: usize,
    /// Whether the incremental solver, if there is one, takes the place of the portfolio's solver.
    is_always_incremental: bool,
    /// The conflicts that the portfolio's solver needed for its last question. This is the incremental
    /// solver's limit, so it keeps up with harder questions and never wastes much.
    last_effort: u64,
}

/// The answer to one question.
pub(crate) struct Finding {
    /// A model satisfies the assumptions too.
    pub(crate) verdict: Verdict,
    /// After a refutation, assumptions that suffice for it, though they may not all be needed.
    pub(crate) failed: Vec<i32>,
}

impl<'a> Series<'a> {
    pub(crate) fn new(decider: &'a Decider<'a>) -> Self {
        let (own, incremental, referee) = (None, None, None);
        Self {
            decider,
            own,
            incremental,
            referee,
            asked: 0,
            is_always_incremental: false,
            last_effort: 0,
        }
    }

    /// For thousands of questions, or ones that are asked for their failed assumptions. Unless the
    /// user has chosen a solver, an incremental one answers them all.
    pub(crate) fn incremental(decider: &'a Decider<'a>) -> Self {
        Self { is_always_incremental: true, ..Self::new(decider) }
    }

    /// The assumptions are literals of the formula's variables, and hold for this question alone.
    /// Any formula may follow any other, but one that only adds clauses to the last is the quickest.
    pub(crate) fn ask(
        &mut self,
        subject: &Subject,
        assumptions: &[i32],
        stop: &Stop,
    ) -> Result<Finding> {
        let variables = 1..=subject.cnf().variables();
        assert!(assumptions.iter().all(|literal| variables.contains(&literal.unsigned_abs())));
        if let Some(reason) = stop.reason() {
            let verdict = Verdict::Undecided(Undecided::Stopped(reason));
            return Ok(Finding { verdict, failed: Vec::new() });
        }
        self.asked += 1;
        if self.is_always_incremental {
            self.own = self.own.take().or_else(|| self.decider.portfolio.incremental_for(subject));
        } else if let Some(finding) = self.try_incremental(subject, assumptions, stop) {
            return Ok(finding);
        }
        self.own = self.own.take().or_else(|| self.decider.portfolio.resident_for(subject));
        let Some(own) = &mut self.own else {
            let verdict =
                subject.assuming(assumptions, |whole| self.decider.decide(whole, stop))?;
            return Ok(Finding { verdict, failed: assumptions.to_vec() });
        };
        let (answered, run) = own.ask(subject, assumptions, None, stop);
        self.last_effort = run.statistics.get("conflicts").map_or(0, |&it| it as u64);
        if subject.can_prove() {
            self.decider.adopt([run])
        } else {
            self.decider.tally(run)
        }
        let verdict =
            self.decider.confirm_resident(own, &answered, &mut self.referee, subject, stop)?;
        Ok(Finding { verdict, failed: answered.failed })
    }

    /// None if the question is left to the portfolio's own solver.
    fn try_incremental(
        &mut self,
        subject: &Subject,
        assumptions: &[i32],
        stop: &Stop,
    ) -> Option<Finding> {
        if self.asked <= QUESTIONS_BEFORE_INCREMENTAL {
            return None;
        }
        if self.incremental.is_none() && subject.is_small() {
            self.incremental = self.decider.portfolio.incremental_for(subject);
        }
        let most_conflicts = i32::try_from(self.last_effort.max(LEAST_CONFLICT_LIMIT)).ok();
        let (answered, run) =
            self.incremental.as_mut()?.ask(subject, assumptions, most_conflicts, stop);
        self.decider.adopt([run]);
        match answered.finished.verdict.ok()? {
            Verdict::Undecided(Undecided::GaveUp | Undecided::OutOfMemory) => None,
            verdict => Some(Finding { verdict, failed: answered.failed }),
        }
    }
}
