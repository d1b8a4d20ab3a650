//! The runs that a suite asks for, under the names that it gives them.

use itertools::{Itertools, iproduct};

use crate::base::error::Result;
use crate::suite::job::Job;
use crate::suite::method::Method;
use crate::suite::prepared::Prepared;
use crate::suite::runner::Runner;

pub(super) struct Trial<'a> {
    pub(super) family: &'a str,
    /// Tells apart equal instances that are listed twice.
    pub(super) instance: usize,
    pub(super) encoding: Option<&'a str>,
    pub(super) engine: &'a str,
    pub(super) job: Job<'a>,
}

/// An instance, a bound and a seed.
pub(super) type Question = (usize, Option<i64>, u32);

impl<'a> Trial<'a> {
    /// A baseline has no encoding or solver. It is repeated for each seed, so that totals compare.
    pub(super) fn all_of(
        prepared: &Prepared<'a>,
        instance: usize,
        runner: &mut Runner,
    ) -> Result<Vec<Self>> {
        let Prepared { group, case, bounds, .. } = prepared;
        let mut trials = Vec::new();
        for (&bound, &seed, engine) in
            iproduct!(bounds.iter().unique().collect_vec(), &group.seeds, &group.engines)
        {
            for (encoding, solver) in iproduct!(&group.encodings, &group.solvers) {
                let method = Method::new(encoding, engine)?;
                let uses_solvers = method.uses_solvers();
                let solver = uses_solvers.then(|| runner.solver(solver.as_deref())).transpose()?;
                trials.push(Self {
                    family: &group.family,
                    instance,
                    encoding: (uses_solvers && case.instance().is_some())
                        .then_some(&encoding.label),
                    engine: &engine.label,
                    job: Job {
                        case,
                        bound,
                        method,
                        solver,
                        seed,
                        limits: group.limits,
                        confirms: false,
                    },
                });
                if !uses_solvers {
                    break;
                }
            }
        }
        let distinct = |trial: &Self| (trial.job.key(), trial.solver().map(str::to_owned));
        Ok(trials.into_iter().unique_by(distinct).collect())
    }

    pub(super) fn question(&self) -> Question {
        (self.instance, self.job.bound, self.job.seed)
    }

    pub(super) fn solver(&self) -> Option<&str> {
        self.job.solver.as_ref().map(|solver| solver.name.as_str())
    }

    /// Such as `sliding seed1 3, bound 20`.
    pub(super) fn subject(&self) -> String {
        let bound = self.job.bound.map_or(String::new(), |bound| format!(", bound {bound}"));
        self.job.case.name_in(self.family) + &bound
    }

    /// What is being compared, such as `bright, kissat` or `astar`.
    pub(super) fn contender(&self) -> String {
        let engine = Some(self.engine).filter(|&engine| engine != "sat");
        [engine, self.encoding, self.solver()].into_iter().flatten().join(", ")
    }
}
