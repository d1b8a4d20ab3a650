//! Why a formula is unsatisfiable: rules are left out for as long as it stays so.

use std::time::{Duration, Instant};

use itertools::Itertools;

use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::search::deciding::{Decider, Subject};
use crate::solver::{Undecided, Verdict};

/// Without some rules a formula can be far harder. A trial gets at least this long.
const LEAST_PATIENCE: Duration = Duration::from_secs(5);

pub(crate) enum Explanation {
    Satisfiable,
    Undecided(Undecided),
    Conflict {
        /// The groups that together are unsatisfiable.
        groups: Vec<usize>,
        /// Those among them that were not proved to be needed.
        in_doubt: Vec<usize>,
    },
}

/// `group_of` sorts the clauses, counted from 1, into groups; one in no group always stays. Groups
/// are left out in the order of `candidates`.
pub(crate) fn explain(
    decider: &Decider,
    cnf: &Cnf,
    group_of: impl Fn(usize) -> Option<usize>,
    candidates: Vec<usize>,
    stop: &Stop,
) -> Result<Explanation> {
    let started = Instant::now();
    match decider.decide(&Subject::Foreign(cnf), stop)? {
        Verdict::Satisfiable(_) => return Ok(Explanation::Satisfiable),
        Verdict::Undecided(reason) => return Ok(Explanation::Undecided(reason)),
        Verdict::Unsatisfiable => {}
    }
    let patience = LEAST_PATIENCE.max(5 * started.elapsed());
    let (mut groups, mut in_doubt) = (candidates, Vec::new());
    // Among many groups most are needless, and go in batches. The last pass tries each alone.
    let mut batch = if groups.len() > 20 { groups.len() / 4 } else { 1 };
    loop {
        let mut start = 0;
        while start < groups.len() {
            let left_out = start..groups.len().min(start + batch);
            let kept = [&groups[..start], &groups[left_out.end..]].concat();
            let sorted = kept.iter().sorted().collect_vec();
            let clauses = (1..).zip(cnf.clauses()).filter(|&(number, _)| {
                group_of(number).is_none_or(|group| sorted.binary_search(&&group).is_ok())
            });
            let trial = Cnf::from_clauses(clauses.map(|(_, clause)| clause));
            match decider.decide(&Subject::Foreign(&trial), &stop.child(Some(patience)))? {
                Verdict::Unsatisfiable => groups = kept,
                verdict => {
                    in_doubt.extend(
                        (batch == 1 && matches!(verdict, Verdict::Undecided(_)))
                            .then_some(groups[start]),
                    );
                    start = left_out.end;
                }
            }
        }
        if batch == 1 {
            groups.sort_unstable();
            return Ok(Explanation::Conflict { groups, in_doubt });
        }
        batch /= 2;
    }
}
