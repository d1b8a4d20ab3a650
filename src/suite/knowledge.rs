//! What is known of an instance, and how. It gives expected results, twins and disagreements.

use super::cases::Case;
use super::file::Known;
use super::group::{Bound, Group};
use super::job::{Job, Method};
use super::record::Record;
use super::runner::Runner;
use super::variant::Variant;
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::puzzles::{Better, Costs};

/// The rank that an instance without any answer has.
const NEVER: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Claim {
    /// No answer has a lower rank.
    lowest: u32,
    /// Some answer has at most this rank.
    answered: Option<u32>,
    /// Who says so.
    source: String,
}

impl Claim {
    pub(super) fn of_run(record: &Record, costs: Costs, source: String) -> Self {
        let is_refuted = ["unsolvable", "unsatisfiable"].contains(&record.status.as_str());
        let is_answered = record.solution.is_some() || record.status == "satisfiable";
        Self {
            lowest: record
                .proved_bound
                .map_or(if is_refuted { NEVER } else { 0 }, |cost| costs.rank(cost)),
            answered: is_answered.then(|| costs.rank(record.cost.unwrap_or(0))),
            source,
        }
    }
}

/// From the puzzle's own bounds, and from what the suite says.
pub(super) fn beforehand(case: &Case, known: Option<&Known>) -> Result<Vec<Claim>> {
    let costs = case.costs();
    let source = "the puzzle's own bounds".to_owned();
    let mut claims = vec![match case.instance().and_then(|it| it.impossibility()) {
        Some(cause) => Claim { lowest: NEVER, answered: None, source: cause },
        None => Claim { lowest: costs.lowest, answered: costs.worst_case, source },
    }];
    let Some(Known { optimum, solvable, source, solution }) = known else { return Ok(claims) };
    if let Some(solution) = solution {
        let instance =
            case.instance().ok_or_else(|| Error::input("a `solution` is for a puzzle"))?;
        let answered = Some(costs.rank_of(&instance.verify(solution)?));
        claims.push(Claim {
            lowest: 0,
            answered,
            source: "a solution in the suite, which was replayed".to_owned(),
        });
    }
    if optimum.is_some() && costs.better == Better::Neither {
        return Err(Error::input(
            "this has no cost, and so no `optimum`; say whether it is `solvable`",
        ));
    }
    let some_rank = if costs.better == Better::Neither { 0 } else { NEVER - 1 };
    let optimum = optimum.map(|cost| (costs.rank(cost), Some(costs.rank(cost))));
    let solvable = solvable.map(|is_so| if is_so { (0, Some(some_rank)) } else { (NEVER, None) });
    for (lowest, answered) in optimum.into_iter().chain(solvable) {
        let source =
            source.as_ref().ok_or_else(|| Error::input("give the `source` of what is known"))?;
        claims.push(Claim { lowest, answered, source: format!("stated in the suite: {source}") });
    }
    conflict(&claims, costs).map_or(Ok(claims), |conflict| Err(Error::input(conflict)))
}

/// Two claims that cannot both be true, in words.
pub(super) fn conflict(claims: &[Claim], costs: Costs) -> Option<String> {
    let (rank, finder) = best_answer(claims)?;
    let denier = claims.iter().find(|claim| claim.lowest > rank)?;
    let denial = match denier.lowest {
        NEVER => "there is no answer".to_owned(),
        lowest => costs.denial(lowest - 1),
    };
    let cost = costs.cost(rank).filter(|_| rank < NEVER - 1);
    let side = if costs.better == Better::More { "least" } else { "most" };
    let cost =
        cost.map_or(String::new(), |cost| format!(" with at {side} {}", counted(cost, costs.unit)));
    Some(format!("{denial} ({}), but there is one{cost} ({})", denier.source, finder.source))
}

/// Whether there is an answer of this rank, and who says so.
pub(super) fn verdict(claims: &[Claim], rank: u32) -> Option<(bool, &str)> {
    claims.iter().find_map(|claim| {
        let is_answered = claim.answered.is_some_and(|answered| answered <= rank);
        (is_answered || claim.lowest > rank).then_some((is_answered, claim.source.as_str()))
    })
}

fn best_answer(claims: &[Claim]) -> Option<(u32, &Claim)> {
    claims.iter().filter_map(|claim| Some((claim.answered?, claim))).min_by_key(|&(rank, _)| rank)
}

fn optimum(claims: &[Claim]) -> Option<u32> {
    let (rank, _) = best_answer(claims)?;
    claims.iter().any(|claim| claim.lowest == rank).then_some(rank)
}

/// An instance that is ready to be exported or run.
pub(super) struct Prepared<'a> {
    pub(super) group: &'a Group,
    pub(super) case: &'a Case,
    pub(super) claims: Vec<Claim>,
    pub(super) bounds: Vec<Option<u32>>,
}

/// Solves the instances that have twins or a `solved-by`, and gives every instance its bounds.
pub(super) fn prepare<'a>(groups: &'a [Group], runner: &mut Runner) -> Result<Vec<Prepared<'a>>> {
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
                    .then(|| runner.solver(group.solvers[0].as_deref()))
                    .transpose()?;
                let by = solver.as_ref().map_or(engine.label, |solver| solver.name.clone());
                solved.push((all.len(), format!("solved by {by}, with any answer replayed")));
                jobs.push(Job { case, bound: None, method, solver, seed: 0, limits: group.limits });
            }
            all.push(Prepared { group, case, claims: claims.clone(), bounds: Vec::new() });
        }
    }
    for (record, (index, source)) in
        runner.run_all("settling instances", &jobs)?.into_iter().zip(solved)
    {
        let Prepared { group, case, claims, .. } = &mut all[index];
        let place = group.name_of(case);
        if record.is_error() {
            return Err(Error::solver(record.message.unwrap_or_default()).at(place));
        }
        claims.push(Claim::of_run(&record, case.costs(), source));
        if let Some(conflict) = conflict(claims, case.costs()) {
            return Err(Error::solver(conflict).at(place));
        }
    }
    for prepared in &mut all {
        prepared.bounds = prepared.resolved_bounds()?;
    }
    Ok(all)
}

impl Prepared<'_> {
    fn resolved_bounds(&self) -> Result<Vec<Option<u32>>> {
        let (costs, mut bounds) = (self.case.costs(), Vec::new());
        for &bound in &self.group.bounds {
            match (bound, optimum(&self.claims)) {
                (Bound::None, _) => bounds.push(None),
                (Bound::At(cost), _) => bounds.push(Some(cost)),
                (Bound::Twins, Some(best)) => {
                    let ranks = [0, costs.stride].into_iter().flat_map(|gap| best.checked_sub(gap));
                    bounds.extend(ranks.map(|rank| costs.cost(rank)));
                }
                (Bound::Twins, None) => {
                    let cause = match self.claims.iter().find(|claim| claim.lowest == NEVER) {
                        Some(claim) => format!("there is no answer ({})", claim.source),
                        None => {
                            "none was proved; raise the `timeout`, or give `solved-by` or `known`"
                                .to_owned()
                        }
                    };
                    let error = Error::input(format!("twins need the optimum, and {cause}"));
                    return Err(error.at(self.group.name_of(self.case)));
                }
            }
        }
        Ok(bounds)
    }
}
