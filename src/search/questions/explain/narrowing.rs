//! Runs trials, and keeps what they have shown of each group.

use std::time::Duration;

use hashbrown::HashSet;

use super::agenda::Agenda;
use super::remainder::{Remainder, Standing};
use super::trials::{Outcome, Trials};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::search::deciding::{Series, Subject};
use crate::search::questions::Cutoff;
use crate::solver::{Undecided, Verdict};

/// Without some rules a formula can be far harder. A trial gets at least this long.
const LEAST_PATIENCE: Duration = Duration::from_secs(5);

/// For no more than these, a proof is not worth its process and its files.
const FEW_CLAUSES: usize = 1000;

/// Groups that may be left out.
pub(crate) enum Round {
    /// Each goes if the conflict can do without it and the earlier ones that went, so every solver
    /// gives the same result. A group whose trial takes too long stays.
    InOrder(Vec<usize>),
    /// All that a refutation does not use goes at once, which is far quicker among many. A trial
    /// that takes too long is repeated after the others, with more time.
    AnyOrder(Vec<usize>),
}

pub(super) struct Narrowing<'a> {
    series: Series<'a>,
    whole: &'a Cnf,
    group_of: &'a [Option<usize>],
    /// What is known of each group. Those that are not dropped are unsatisfiable together.
    pub(super) standings: Vec<Standing>,
    patience: Duration,
}

impl<'a> Narrowing<'a> {
    /// The whole formula has been refuted, which took `effort`.
    pub(super) fn new(
        series: Series<'a>,
        whole: &'a Cnf,
        group_of: &'a [Option<usize>],
        effort: Duration,
    ) -> Self {
        let groups = group_of.iter().flatten();
        let mut standings = vec![Standing::Dropped; groups.clone().max().map_or(0, |it| it + 1)];
        groups.for_each(|&group| standings[group] = Standing::Open);
        let patience = LEAST_PATIENCE.max(5 * effort);
        Self { series, whole, group_of, standings, patience }
    }

    /// Drops the candidates that a proof does not use, again and again while that takes away a
    /// tenth. It needs no selectors, which slow a solver down.
    pub(super) fn keep_cores(
        &mut self,
        candidates: &[usize],
        core: impl Fn(&Cnf) -> Option<Vec<bool>>,
    ) {
        let mut rest = self.remainder();
        while let Some(is_used) =
            (rest.group_of.len() > FEW_CLAUSES).then(|| core(&rest.cnf)).flatten()
        {
            let used: HashSet<_> = rest
                .group_of
                .iter()
                .zip(is_used)
                .filter_map(|(it, is)| it.filter(|_| is))
                .collect();
            self.drop_groups(candidates.iter().copied().filter(|group| !used.contains(group)));
            let before = std::mem::replace(&mut rest, self.remainder()).group_of.len();
            if 10 * rest.group_of.len() > 9 * before {
                break;
            }
        }
    }

    /// Returns what ended it early, if anything did. An error means that nothing of it can be believed.
    pub(super) fn narrow(&mut self, round: &Round, stop: &Stop) -> Result<Option<Cutoff>> {
        let (Round::InOrder(candidates) | Round::AnyOrder(candidates)) = round;
        let mut agenda = Agenda::new(candidates.clone(), matches!(round, Round::InOrder(_)));
        while self.has_more(&mut agenda) {
            let remainder = self.remainder();
            let candidates = [&agenda.queue[..], &agenda.postponed].concat();
            let mut trials = Trials::new(&remainder, &candidates, &self.standings);
            while self.has_more(&mut agenda) && !remainder.is_outdated(&self.standings) {
                if let Some(cutoff) = self.try_next(&mut agenda, &mut trials, stop)? {
                    self.drop_groups(agenda.unused);
                    return Ok(Some(cutoff));
                }
            }
        }
        Ok(None)
    }

    /// Brings a group that needs a trial to the head of the queue, if there is one.
    fn has_more(&mut self, agenda: &mut Agenda) -> bool {
        let Agenda { queue, postponed, unused, .. } = agenda;
        for groups in [&mut *queue, &mut *postponed] {
            groups.retain(|&group| self.standings.get(group) == Some(&Standing::Open));
        }
        let spare = queue.iter().take_while(|&group| unused.contains(group)).count();
        self.drop_groups(queue.drain(..spare));
        if queue.is_empty() && !postponed.is_empty() {
            queue.append(postponed);
            self.patience = self.patience.saturating_mul(2);
        }
        !queue.is_empty()
    }

    /// Returns what ends the round early, if anything does.
    fn try_next(
        &mut self,
        agenda: &mut Agenda,
        trials: &mut Trials,
        stop: &Stop,
    ) -> Result<Option<Cutoff>> {
        let left_out = agenda.queue[..agenda.batch.min(agenda.queue.len())].to_vec();
        // The first refutation drops the most, and is worth any wait.
        let patience = (agenda.is_in_order || agenda.has_refuted).then_some(self.patience);
        let Self { standings, series, .. } = self;
        let trial = stop.child(patience);
        let outcome = match trials.without(&left_out, agenda.may_negate, standings, series, &trial)
        {
            Ok(outcome) => outcome,
            Err(error) => return Ok(Some(Cutoff::Failure(error))),
        };
        match outcome {
            Outcome::Refuted { unused: None } => {
                self.drop_groups(left_out);
                agenda.may_negate = false;
            }
            Outcome::Refuted { unused: Some(unused) } => {
                agenda.after_refutation(left_out.len(), unused.len() > left_out.len());
                self.drop_groups(left_out);
                match agenda.is_in_order {
                    true => agenda.unused = unused,
                    false => self.drop_groups(unused),
                }
            }
            Outcome::Satisfied { violated } => {
                let last = left_out.iter().rposition(|group| violated.contains(group));
                agenda.after_model(last.ok_or_else(false_refutation)? + 1, violated.len());
            }
            Outcome::Undecided(reason) if stop.is_stopped() || reason == Undecided::OutOfMemory => {
                return Ok(Some(Cutoff::Limit(reason)));
            }
            Outcome::Undecided(reason) => agenda.after_doubt(left_out.len(), reason),
        }
        Ok(None)
    }

    /// A solver's list of failed assumptions may be wrong, so the final core is solved again.
    pub(super) fn confirm(&mut self, stop: &Stop) -> Result<Option<Cutoff>> {
        let rest = self.remainder().cnf;
        if rest.clause_count() < self.whole.clause_count() {
            let (subject, stop) = (Subject::Foreign(&rest), stop.child(Some(self.patience)));
            match self.series.ask(&subject, &[], &stop).map(|finding| finding.verdict) {
                Ok(Verdict::Satisfiable(_)) => return Err(false_refutation()),
                Ok(_) => {}
                Err(error) => return Ok(Some(Cutoff::Failure(error))),
            }
        }
        Ok(None)
    }

    fn remainder(&self) -> Remainder {
        Remainder::of(self.whole, self.group_of, &self.standings)
    }

    fn drop_groups(&mut self, groups: impl IntoIterator<Item = usize>) {
        groups.into_iter().for_each(|group| self.standings[group] = Standing::Dropped);
    }
}

fn false_refutation() -> Error {
    Error::solver("the solver refuted clauses or named failed assumptions that can all hold")
}
