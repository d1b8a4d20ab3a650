//! Why a formula is unsatisfiable: rules are left out for as long as it stays so.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::time::Duration;

use itertools::Itertools;

use crate::base::clock::Stopwatch;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::search::deciding::{Decider, Series, Subject};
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
    let started = Stopwatch::start();
    let mut trials = Trials::new(decider, cnf, group_of, &candidates);
    match trials.decide(&candidates, stop)? {
        Verdict::Satisfiable(_) => return Ok(Explanation::Satisfiable),
        Verdict::Undecided(reason) => return Ok(Explanation::Undecided(reason)),
        Verdict::Unsatisfiable => {}
    }
    let patience = LEAST_PATIENCE.max(5 * started.elapsed());
    let (mut groups, mut in_doubt) = (candidates, Vec::new());
    // Among many groups most are needless, and go in batches. The last pass tries each alone.
    let mut batch = if groups.len() > 20 { groups.len() / 4 } else { 1 };
    while batch > 0 {
        let mut start = 0;
        while start < groups.len() {
            let left_out = start..groups.len().min(start + batch);
            let kept = [&groups[..start], &groups[left_out.end..]].concat();
            let verdict = match trials.is_known_to_conflict(&kept) {
                true => Verdict::Unsatisfiable,
                false => trials.decide(&kept, &stop.child(Some(patience)))?,
            };
            match verdict {
                Verdict::Unsatisfiable => groups = kept,
                verdict => {
                    let is_in_doubt = batch == 1 && matches!(verdict, Verdict::Undecided(_));
                    in_doubt.extend(is_in_doubt.then_some(groups[start]));
                    start = left_out.end;
                }
            }
        }
        batch /= 2;
    }
    // Failed assumptions are a solver's word on less than it was asked, so the result is asked too.
    if groups.len() < trials.last_refuted
        && let Verdict::Satisfiable(_) = trials.decide(&groups, &stop.child(Some(patience)))?
    {
        return Err(Error::solver("the solver named failed assumptions that can all hold"));
    }
    groups.sort_unstable();
    Ok(Explanation::Conflict { groups, in_doubt })
}

/// One formula serves every trial: each group's clauses hold only if a new variable, its switch, is on.
struct Trials<'a> {
    series: Series<'a>,
    switched: Cnf,
    switches: BTreeMap<usize, i32>,
    /// The switches on which the last refutation rests.
    core: Vec<i32>,
    /// How many groups were on in it.
    last_refuted: usize,
}

impl<'a> Trials<'a> {
    fn new(
        decider: &'a Decider<'a>,
        cnf: &Cnf,
        group_of: impl Fn(usize) -> Option<usize>,
        groups: &[usize],
    ) -> Self {
        let in_use: BTreeSet<usize> = (1..=cnf.clause_count()).filter_map(&group_of).collect();
        let groups = groups.iter().copied().filter(|group| in_use.contains(group));
        let switches: BTreeMap<_, _> = groups.zip(cnf.variables() as i32 + 1..).collect();
        let switched = Cnf::from_clauses((1..).zip(cnf.clauses()).map(|(number, clause)| {
            let switch = group_of(number).and_then(|group| switches.get(&group));
            clause.iter().copied().chain(switch.map(|switch| -switch)).collect_vec()
        }));
        Self { series: Series::new(decider), switched, switches, core: Vec::new(), last_refuted: 0 }
    }

    fn switches_of(&self, groups: &[usize]) -> HashSet<i32> {
        groups.iter().filter_map(|group| self.switches.get(group)).copied().collect()
    }

    fn is_known_to_conflict(&self, groups: &[usize]) -> bool {
        let on = self.switches_of(groups);
        self.core.iter().all(|switch| on.contains(switch))
    }

    /// The others are switched off, or a solver might try to satisfy them too.
    fn decide(&mut self, groups: &[usize], stop: &Stop) -> Result<Verdict> {
        let on = self.switches_of(groups);
        let set = |&switch: &i32| if on.contains(&switch) { switch } else { -switch };
        let assumptions = self.switches.values().map(set).collect_vec();
        let finding = self.series.ask(&Subject::Foreign(&self.switched), &assumptions, stop)?;
        if finding.verdict == Verdict::Unsatisfiable {
            self.core = finding.failed.into_iter().filter(|&literal| literal > 0).collect();
            self.last_refuted = groups.len();
        }
        Ok(finding.verdict)
    }
}
