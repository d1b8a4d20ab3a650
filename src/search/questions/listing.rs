//! Lists different answers, by ruling out each one that is found.

use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::puzzles::Instance;
use crate::search::deciding::{Decider, Series, Subject};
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
    let costs = instance.costs();
    let rank = settings.bound.map_or(costs.rank_of(first), |bound| costs.rank(bound));
    let mut listing = Listing {
        answers: vec![first.clone()],
        is_complete: false,
        is_shown: settings.count.is_some(),
    };
    match extend(&mut listing, wanted, instance, rank, decider, stop) {
        Ok(limit) => Report { message: report.message.or(limit), listing: Some(listing), ..report },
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
    let whole = instance.formula(rank, true)?;
    let mut question = instance.question(rank);
    question.restrictions.push("other-answers".to_owned());
    let mut series = Series::new(decider);
    let mut ruled_out: Vec<Vec<i32>> = Vec::new();
    // An answer that the instance leaves no choice about has nothing to be ruled out by.
    while listing.answers.len() < wanted && !ruled_out.last().is_some_and(Vec::is_empty) {
        let formula = whole.with_rule(
            "other-answers",
            "The answer is none of those found before.",
            ruled_out.iter().cloned(),
        );
        let subject = Subject::Ours { question: &question, formula: &formula, is_relied_on: true };
        match series.ask(&subject, &[], stop)?.verdict {
            Verdict::Satisfiable(model) => {
                let answer = instance.answer_in(&formula, &model, rank)?;
                if answer != listing.answers[0] {
                    listing.answers.push(answer);
                }
                ruled_out.push(formula.other_than(&model));
            }
            Verdict::Unsatisfiable if ruled_out.len() < listing.answers.len() => {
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
