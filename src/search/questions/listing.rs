//! Lists the different answers to an instance.

use super::Models;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::puzzles::{Instance, Nature};
use crate::search::deciding::Decider;
use crate::search::types::{Listing, Report, Settings, Status};
use crate::solver::Verdict;

/// Adds the answers that are within the bound or, without one, as good as the report's.
pub(crate) fn add_listing(
    report: Report,
    instance: &Instance,
    settings: &Settings,
    decider: &Decider,
    stop: &Stop,
) -> Report {
    let wanted = settings.count.map(usize::from).max(settings.unique.then_some(2));
    let (Some(wanted), Some(first), Status::Optimal | Status::Solved) =
        (wanted, &report.answer, report.status)
    else {
        return report;
    };
    if instance.nature() == Nature::Moves && report.status != Status::Optimal {
        return report;
    }
    let costs = instance.costs();
    let rank = settings.bound.map_or(costs.rank_of(first), |bound| costs.rank(bound));
    let mut listing = Listing {
        answers: vec![first.clone()],
        is_complete: false,
        is_shown: settings.count.is_some(),
    };
    match extend(&mut listing, wanted, instance, rank, decider, stop) {
        Ok(limit) => Report {
            message: report.message.or(limit),
            answer: listing.answers.first().cloned(),
            listing: Some(listing),
            ..report
        },
        Err(error) => Report {
            status: Status::Error,
            message: Some(error.to_string()),
            listing: Some(listing),
            ..report
        },
    }
}

/// Returns the limit that ended it, if one did.
fn extend(
    listing: &mut Listing,
    wanted: usize,
    instance: &Instance,
    rank: u32,
    decider: &Decider,
    stop: &Stop,
) -> Result<Option<String>> {
    let formula = instance.formula(rank, true)?;
    let projection = formula.distinguishing.clone();
    let mut models = Models::new(decider, formula, Some(instance.question(rank)), projection);
    let mut found = 0;
    while listing.answers.len() < wanted {
        match models.another(stop)? {
            Verdict::Satisfiable(model) => {
                let answer = instance.answer_in(models.formula(), &model, rank)?;
                // A sequence from elsewhere may be one of the formula's, in another order or spelling.
                if found == 0 && instance.nature() == Nature::Moves {
                    listing.answers[0] = answer;
                } else if answer != listing.answers[0] {
                    listing.answers.push(answer);
                }
                found += 1;
            }
            Verdict::Unsatisfiable if found < listing.answers.len() => {
                return Err(Error::solver(
                    "the solver says that there is no other answer, but one is known to exist",
                ));
            }
            Verdict::Unsatisfiable => break,
            Verdict::Undecided(reason) => return Ok(Some(reason.to_string())),
        }
    }
    listing.is_complete = listing.answers.len() < wanted;
    Ok(None)
}
