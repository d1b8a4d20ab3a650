//! What is known of an instance, and how. It gives expected results, twins and disagreements.

use super::cases::Case;
use super::file::Known;
use super::record::Record;
use crate::base::error::{Error, Result};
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
    /// Whether `lowest` rests on checked proofs.
    is_proved: bool,
    /// Whether `answered` rests on a checked model or a replayed answer.
    is_witnessed: bool,
    /// For a file with an objective, which has no ranks: a model's value, and whether none is lower.
    objective: Option<(i64, bool)>,
}

impl Claim {
    pub(super) fn of_run(record: &Record, costs: Costs, source: String) -> Self {
        let is_refuted = ["unsolvable", "unsatisfiable"].contains(&record.status.as_str());
        let objective = record.cost.filter(|_| record.solution.is_none());
        let is_answered =
            record.solution.is_some() || record.status == "satisfiable" || objective.is_some();
        Self {
            lowest: record
                .proved_bound
                .map_or(if is_refuted { NEVER } else { 0 }, |cost| costs.rank(cost)),
            answered: is_answered.then(|| costs.rank(record.cost.unwrap_or(0))),
            source,
            is_proved: record.checked_by.is_some(),
            is_witnessed: is_answered,
            objective: objective.map(|value| (value, record.is_settled)),
        }
    }

    /// That a formula is satisfiable, or that it is not.
    pub(super) fn stated(is_satisfiable: bool, source: String) -> Self {
        if is_satisfiable { Self::new(0, Some(0), source) } else { Self::new(NEVER, None, source) }
    }

    fn new(lowest: u32, answered: Option<u32>, source: String) -> Self {
        Self { lowest, answered, source, is_proved: false, is_witnessed: false, objective: None }
    }

    /// Keeps its answer, and its lower bound only if proofs back that.
    pub(super) fn without_its_word(self) -> Self {
        Self { lowest: if self.is_proved { self.lowest } else { 0 }, ..self }
    }

    /// Whether it denies an answer that exists. A checked proof outweighs a mere statement.
    pub(super) fn is_contradicted_by(&self, claims: &[Self]) -> bool {
        let denied = self.lowest.checked_sub(1);
        denied.is_some_and(|denied| has_answer(claims, Some(denied)) == Some(true))
            || self.undercut_by(claims).is_some()
    }

    /// In words, if it calls a model optimal and another has a lower value.
    fn undercut_by(&self, claims: &[Self]) -> Option<String> {
        let (optimum, _) = self.objective.filter(|&(_, is_optimal)| is_optimal)?;
        claims.iter().find_map(|other| {
            let (value, _) = other.objective.filter(|&(value, _)| value < optimum)?;
            Some(format!(
                "optimum {optimum} ({}) against a model of {value} ({})",
                self.source, other.source
            ))
        })
    }
}

/// The claims that need no run: the puzzle's own bounds, and what the suite says.
pub(super) fn beforehand(case: &Case, known: Option<&Known>) -> Result<Vec<Claim>> {
    let costs = case.costs();
    let source = "the puzzle's own bounds".to_owned();
    let mut claims = vec![match case.instance().and_then(|it| it.impossibility()) {
        Some(cause) => Claim::new(NEVER, None, cause),
        None => Claim::new(costs.lowest, costs.worst_case, source),
    }];
    let Some(Known { optimum, solvable, source, solution }) = known else { return Ok(claims) };
    if let Some(solution) = solution {
        let instance =
            case.instance().ok_or_else(|| Error::input("a `solution` is for a puzzle"))?;
        let answered = Some(costs.rank_of(&instance.verify(solution)?));
        let source = "a solution in the suite, which was replayed".to_owned();
        claims.push(Claim { is_witnessed: true, ..Claim::new(0, answered, source) });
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
        claims.push(Claim::new(lowest, answered, format!("stated in the suite: {source}")));
    }
    conflict(&claims, case).map_or(Ok(claims), |conflict| Err(Error::input(conflict)))
}

/// Two claims that cannot both be true, in words.
pub(super) fn conflict(claims: &[Claim], case: &Case) -> Option<String> {
    if let Some(conflict) = claims.iter().find_map(|claim| claim.undercut_by(claims)) {
        return Some(conflict);
    }
    let (rank, finder) = best_answer(claims)?;
    let denier = claims.iter().find(|claim| claim.lowest > rank)?;
    if case.instance().is_none() {
        return Some(format!("UNSAT ({}) against SAT ({})", denier.source, finder.source));
    }
    let costs = case.costs();
    let denial = match denier.lowest {
        NEVER => "there is no answer".to_owned(),
        lowest => costs.denial(lowest - 1),
    };
    let cost = costs.cost(rank).filter(|_| rank < NEVER - 1);
    let cost = cost.map_or(String::new(), |_| format!(" with {}", costs.within(rank)));
    Some(format!("{denial} ({}), but there is one{cost} ({})", denier.source, finder.source))
}

/// Whether there is an answer of this rank, and who says so.
pub(super) fn verdict(claims: &[Claim], rank: u32) -> Option<(bool, &str)> {
    claims.iter().find_map(|claim| {
        let is_answered = claim.answered.is_some_and(|answered| answered <= rank);
        (is_answered || claim.lowest > rank).then_some((is_answered, claim.source.as_str()))
    })
}

/// Whether there is an answer of this rank, or of any. Where claims conflict, what was checked
/// outweighs what was only said, and then an answer outweighs its denial.
pub(super) fn has_answer(claims: &[Claim], rank: Option<u32>) -> Option<bool> {
    let rank = rank.unwrap_or(NEVER - 1);
    let finders = claims.iter().filter(|claim| claim.answered.is_some_and(|it| it <= rank));
    let deniers = claims.iter().filter(|claim| claim.lowest > rank);
    let opinions =
        finders.map(|it| (it.is_witnessed, true)).chain(deniers.map(|it| (it.is_proved, false)));
    opinions.max().map(|(_, has_answer)| has_answer)
}

fn best_answer(claims: &[Claim]) -> Option<(u32, &Claim)> {
    claims.iter().filter_map(|claim| Some((claim.answered?, claim))).min_by_key(|&(rank, _)| rank)
}

pub(super) fn optimum(claims: &[Claim]) -> Option<u32> {
    let (rank, _) = best_answer(claims)?;
    claims.iter().any(|claim| claim.lowest == rank).then_some(rank)
}

/// Who says that there is no answer at all.
pub(super) fn refuter(claims: &[Claim]) -> Option<&str> {
    claims.iter().find(|claim| claim.lowest == NEVER).map(|claim| claim.source.as_str())
}
