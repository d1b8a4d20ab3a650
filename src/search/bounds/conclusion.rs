//! What a search has proved, and what that rests on.

use super::certify::Unchecked;
use super::plan::{Aim, Plan};
use crate::base::wording::counted;
use crate::puzzles::{Claim, Instance, Nature};
use crate::search::types::{Report, SAT, Status};

/// A rank that has been refuted, and by what.
pub(super) type Refutation = (u32, &'static str);

/// `refutations` are those that count, and `cause` is why the search may have fallen short.
pub(super) fn conclude(
    instance: &Instance,
    plan: &Plan,
    refutations: &[Refutation],
    cause: String,
) -> (Report, Option<Unchecked>) {
    let costs = plan.costs;
    let last = refutations.iter().max_by_key(|&&(rank, by)| (rank, by == SAT));
    let proved = last.map_or(costs.lowest, |&(rank, _)| costs.above(rank));
    let unsolvable = |message| Report::without_answer(instance, Status::Unsolvable, message);
    if let Some(clauses) = plan.invariant_size {
        let message = match counted(clauses, "clause") {
            _ if clauses == 0 => {
                "no position that can come about is one move from the goal".to_owned()
            }
            size => format!("every move keeps an invariant of {size}, which rules out the goal"),
        };
        return (unsolvable(message).proved_by(Some(SAT)), None);
    }
    // `ruled_out` is the highest rank that the status excludes.
    let (report, ruled_out) = match (plan.acceptable(), plan.aim) {
        (Some((answer, found_by)), aim) => {
            let rank = costs.rank_of(answer);
            let report = Report {
                message: (aim == Aim::Optimum && rank > proved).then_some(cause),
                found_by: Some(found_by),
                ..Report::with_answer(instance, answer.clone(), proved)
            };
            let ruled_out = rank.checked_sub(1).filter(|_| report.status == Status::Optimal);
            (report, ruled_out)
        }
        (None, Aim::Within(bound)) if proved > bound => {
            (unsolvable(costs.denial(bound)), Some(bound))
        }
        (None, _) if costs.is_exhausted_below(proved) => {
            let denial = costs.denial(proved - 1);
            let message = match instance.nature() {
                Nature::Moves => format!("{denial}, and a longer one would repeat a position"),
                _ => "there is no answer at any cost".to_owned(),
            };
            (unsolvable(message), costs.conclusive)
        }
        (None, _) => {
            let best = plan.best_rank().map(|rank| costs.amount(rank));
            let missed = best.map(|best| format!("{cause}; the best answer found has {best}"));
            (Report::without_answer(instance, Status::Unknown, missed.unwrap_or(cause)), None)
        }
    };
    // A paper's bounds may lie below the shortcut's, and then add nothing to it.
    let decisive = last.filter(|&&(rank, _)| rank.saturating_add(1) >= costs.lowest);
    let proved_by = decisive.map(|&(_, by)| by).or(costs.lowest_by);
    let report = Report { proved_bound: costs.cost(proved), ..report }.proved_by(proved_by);
    let unchecked =
        ruled_out.filter(|&rank| rank >= instance.plain_costs().lowest).and_then(|rank| {
            let by_solver =
                refutations.iter().filter(|(_, by)| *by == SAT).map(|&(rank, _)| rank).max();
            let claim = match by_solver {
                Some(refuted) if refuted >= rank => return None,
                _ if costs.lowest > rank => costs.own_cost(costs.lowest).map(Claim::Bound),
                Some(refuted) if refuted + 1 == rank && costs.above(refuted) > rank => {
                    costs.own_cost(costs.lowest).map(Claim::Parity)
                }
                _ => None,
            };
            Some(Unchecked { claim, rank: Some(rank) })
        });
    (report, unchecked)
}
