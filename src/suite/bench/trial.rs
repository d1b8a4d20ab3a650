//! The runs that a suite asks for, under the names that it gives them.

use itertools::{Itertools, iproduct};

use crate::base::error::Result;
use crate::cnf::RuleKind;
use crate::puzzles::WITHOUT;
use crate::search::Settings;
use crate::suite::job::Job;
use crate::suite::method::Method;
use crate::suite::prepared::Prepared;
use crate::suite::runner::Runner;

pub(super) struct Trial<'a> {
    /// That of its entry.
    pub(super) family: &'a str,
    /// Tells apart equal instances that are listed twice.
    pub(super) instance: usize,
    pub(super) encoding: Option<String>,
    pub(super) engine: &'a str,
    label: Option<&'a str>,
    pub(super) job: Job<'a>,
    pub(super) ablated: Option<Ablated>,
}

/// The rule that a run goes without, and the contender that has it.
pub(super) struct Ablated {
    pub(super) contender: String,
    pub(super) rule: String,
    pub(super) kind: RuleKind,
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
            for (encoding, contender) in iproduct!(&group.encodings, &group.solvers) {
                let method = Method::new(encoding, engine)?;
                let uses_solvers = method.uses_solvers();
                let solver = uses_solvers
                    .then(|| runner.solver_for(contender.solver.as_deref(), case.format()));
                let solver = solver.transpose()?;
                trials.push(Self {
                    family: &group.family,
                    instance,
                    encoding: (uses_solvers && case.instance().is_some())
                        .then(|| encoding.label.clone()),
                    ablated: None,
                    engine: &engine.label,
                    label: contender.label.as_deref().filter(|_| uses_solvers),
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

    /// The same run without each of its implied and symmetry rules in turn.
    pub(super) fn ablations(&self) -> Result<Vec<Self>> {
        let (Some(label), Some(instance)) = (&self.encoding, self.job.case.instance()) else {
            return Ok(Vec::new());
        };
        let options = self.job.method.applied(Settings::default())?.1;
        let earlier = options.get(WITHOUT).into_iter().flat_map(|it| it.split(',')).collect_vec();
        let mut rules = instance.with_options(&options)?.spare_rules()?;
        rules.retain(|(rule, _)| !earlier.contains(&rule.as_str()));
        let without = |(rule, kind): (String, RuleKind)| {
            let mut job = self.job.clone();
            let all = earlier.iter().copied().chain([rule.as_str()]).join(",");
            job.method.flags.insert(WITHOUT.to_owned(), all);
            let encoding = Some(format!("{label} --{WITHOUT} {rule}"));
            let ablated = Some(Ablated { contender: self.contender(), rule, kind });
            Self { encoding, job, ablated, ..*self }
        };
        Ok(rules.into_iter().map(without).collect())
    }

    pub(super) fn question(&self) -> Question {
        (self.instance, self.job.bound, self.job.seed)
    }

    /// Its label, or else its name with its arguments.
    pub(super) fn solver(&self) -> Option<&str> {
        self.label.or(self.job.solver.as_ref().map(|solver| solver.name.as_str()))
    }

    /// Such as `sliding seed1 3, bound 20`.
    pub(super) fn subject(&self) -> String {
        let bound = self.job.bound.map_or(String::new(), |bound| format!(", bound {bound}"));
        self.job.case.name_in(self.family) + &bound
    }

    /// What is being compared, such as `bright, kissat` or `astar`.
    pub(super) fn contender(&self) -> String {
        let engine = Some(self.engine).filter(|&engine| engine != "sat");
        [engine, self.encoding.as_deref(), self.solver()].into_iter().flatten().join(", ")
    }
}
