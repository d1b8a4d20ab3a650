//! The work before an export or a benchmark: optima are found, and twins get their bounds.

use super::cases::Case;
use super::file::Known;
use super::group::{Bound, Group};
use super::job::Job;
use super::knowledge::{Claim, conflict, optimum, refuter};
use super::method::Method;
use super::record::Record;
use super::runner::Runner;
use super::variant::Variant;
use crate::base::error::{Error, Result};

/// An instance that is ready to be exported or run.
pub(super) struct Prepared<'a> {
    pub(super) group: &'a Group,
    pub(super) case: &'a Case,
    pub(super) claims: Vec<Claim>,
    /// The family that a manifest gives it.
    pub(super) family: Option<String>,
    pub(super) bounds: Vec<Option<i64>>,
    /// The run of `solved-by`, and its description as evidence.
    pub(super) run: Option<(Record, String)>,
}

/// Solves the instances that have twins or a `solved-by`, and gives every instance its bounds.
pub(super) fn prepare<'a>(groups: &'a [Group], runner: &mut Runner) -> Result<Vec<Prepared<'a>>> {
    let mut all = settle(groups, runner)?;
    for prepared in &mut all {
        let place = prepared.group.name_of(prepared.case);
        prepared.bounds = prepared.resolved_bounds().map_err(|error| error.at(place))?;
    }
    Ok(all)
}

/// Like [`prepare`], but leaves the bounds empty.
pub(super) fn settle<'a>(groups: &'a [Group], runner: &mut Runner) -> Result<Vec<Prepared<'a>>> {
    let (mut all, mut jobs, mut solved) = (Vec::new(), Vec::new(), Vec::new());
    for group in groups {
        for (case, claims) in &group.cases {
            let lacks_optimum = group.bounds.contains(&Bound::Twins) && optimum(claims).is_none();
            let engine =
                group.solved_by.clone().or(lacks_optimum.then_some(Variant::parse("sat")?));
            if let Some(engine) = engine {
                let method = Method::new(&Variant::parse("default")?, &engine)?;
                let solver = method
                    .uses_solvers()
                    .then(|| runner.solver(group.solvers[0].solver.as_deref()))
                    .transpose()?;
                let by = solver.as_ref().map_or(engine.label, |solver| solver.name.clone());
                solved.push((all.len(), format!("solved by {by}, with any answer replayed")));
                let (limits, confirms) = (group.limits, solver.iter().any(|it| !it.is_trusted));
                jobs.push(Job { case, bound: None, method, solver, seed: 0, limits, confirms });
            }
            all.push(Prepared {
                group,
                case,
                claims: claims.clone(),
                family: None,
                bounds: Vec::new(),
                run: None,
            });
        }
    }
    for (record, (index, mut source)) in
        runner.run_all("settling instances", &jobs)?.into_iter().zip(solved)
    {
        let Prepared { group, case, claims, run, .. } = &mut all[index];
        source
            .extend(record.checked_by.iter().map(|by| format!(" and its proofs checked by {by}")));
        claims.push(Claim::of_run(&record, case.costs(), source.clone()));
        if let Some(conflict) = conflict(claims, case) {
            return Err(Error::solver(conflict).at(group.name_of(case)));
        }
        *run = Some((record, source));
    }
    Ok(all)
}

impl Prepared<'_> {
    /// What its run has found, as a suite would state it.
    pub(super) fn found(&self) -> Option<Known> {
        let (record, source) = self.run.as_ref()?;
        let optimum = optimum(&self.claims).and_then(|rank| self.case.costs().cost(rank));
        let solvable = refuter(&self.claims).map(|_| false);
        let source = (optimum.is_some() || solvable.is_some()).then(|| source.clone());
        Some(Known { optimum, solvable, source, solution: record.solution.clone() })
    }

    pub(super) fn resolved_bounds(&self) -> Result<Vec<Option<i64>>> {
        if let Some((record, _)) = self.run.as_ref().filter(|(record, _)| record.is_error()) {
            return Err(Error::solver(record.message.clone().unwrap_or_default()));
        }
        let (costs, mut bounds) = (self.case.costs(), Vec::new());
        for &bound in &self.group.bounds {
            match (bound, optimum(&self.claims)) {
                (Bound::None, _) => bounds.push(None),
                (Bound::At(cost), _) => bounds.push(Some(cost)),
                (Bound::Twins, Some(best)) => {
                    let ranks =
                        [0, costs.spacing].into_iter().flat_map(|gap| best.checked_sub(gap));
                    bounds.extend(ranks.map(|rank| costs.cost(rank)));
                }
                (Bound::Twins, None) => {
                    let cause = match refuter(&self.claims) {
                        Some(source) => format!("there is no answer ({source})"),
                        None => {
                            let limit = self.run.as_ref().and_then(|it| it.0.message.as_ref());
                            let limit = limit.map_or(String::new(), |limit| format!(" ({limit})"));
                            format!(
                                "none was proved{limit}; raise the `timeout`, or give `solved-by` or `known`"
                            )
                        }
                    };
                    return Err(Error::input(format!("twins need the optimum, and {cause}")));
                }
            }
        }
        Ok(bounds)
    }
}
