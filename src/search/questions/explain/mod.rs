//! Why a formula is unsatisfiable: groups of clauses are left out for as long as it stays so.
//!
//! A group is a rule, a clause or an assumption. The techniques are those of Belov, Lynce and
//! Marques-Silva, "Towards efficient MUS extraction".

mod agenda;
mod narrowing;
mod remainder;
mod rotation;
mod trials;

use itertools::Itertools;

use super::Cutoff;
use crate::base::clock::Stopwatch;
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::{Cnf, Hint};
use crate::search::deciding::{Decider, Series, Subject};
use crate::solver::{Undecided, Verdict};
use narrowing::Narrowing;
pub(crate) use narrowing::Round;
use remainder::Standing;

pub(crate) enum Explanation {
    Satisfiable,
    Undecided(Undecided),
    Conflict(Conflict),
}

pub(crate) struct Conflict {
    /// The groups that together are unsatisfiable, in order, each with whether it was proved to be needed.
    pub(crate) groups: Vec<(usize, bool)>,
    /// What ended the search for a smaller set.
    pub(crate) cutoff: Option<Cutoff>,
}

/// `group_of` has the group of each clause; one in no group always stays. So do the groups of a
/// later round while an earlier one lasts.
pub(crate) fn explain(
    decider: &Decider,
    (cnf, hint): (&Cnf, Hint),
    group_of: &[Option<usize>],
    rounds: &[Round],
    stop: &Stop,
) -> Result<Explanation> {
    // Selectors slow a solver down, so the verdict is got without them. Only this call gets the
    // hints, which can stall a solver once rules are missing.
    let started = Stopwatch::start();
    match decider.decide(&Subject::Hinted(cnf, hint), stop)? {
        Verdict::Satisfiable(_) => return Ok(Explanation::Satisfiable),
        Verdict::Undecided(reason) => return Ok(Explanation::Undecided(reason)),
        Verdict::Unsatisfiable => {}
    }
    let series = match rounds.iter().any(|round| matches!(round, Round::AnyOrder(_))) {
        true => Series::incremental(decider),
        false => Series::new(decider),
    };
    let mut narrowing = Narrowing::new(series, cnf, group_of, started.elapsed());
    let mut cutoff = None;
    for round in rounds {
        if cutoff.is_none() {
            if let Round::AnyOrder(candidates) = round {
                narrowing.keep_cores(candidates, |rest| {
                    decider.core(&Subject::Hinted(rest, hint), stop)
                });
            }
            cutoff = narrowing.narrow(round, stop)?;
        }
    }
    let failure = narrowing.confirm(stop)?;
    let groups = narrowing.standings.into_iter().enumerate();
    let groups = groups.filter(|&(_, standing)| standing != Standing::Dropped);
    let groups =
        groups.map(|(group, standing)| (group, standing == Standing::Needed)).collect_vec();
    Ok(Explanation::Conflict(Conflict { groups, cutoff: cutoff.or(failure) }))
}
