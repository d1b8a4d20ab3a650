//! A model's formula: a value for each variable at each step, and a move between two steps.
//!
//! Independent parts go side by side, each with its own steps. A part that needs fewer than it has
//! is idle for the rest.

mod budget;
mod names;
mod order;
mod positions;
mod timeline;

use itertools::Itertools;

pub(super) use names::{labels, moves_in};

use super::analysis::Analysis;
use super::model::Model;
use names::Families;
use puzzlesat::capability::Transition;
use puzzlesat::formula::{Builder, Lit, ensure_fits};
use puzzlesat::{Error, Result};
use timeline::{Pace, Timeline};

/// Past this, a formula is no use to any solver.
pub(super) const MOST_STEPS: usize = 20_000;

/// Satisfiable exactly when an answer costs at most `bound`, unless `most_steps` cuts it short.
pub(super) fn within(
    formula: &mut Builder,
    model: &Model,
    analysis: &Analysis,
    bound: u32,
    most_steps: usize,
) -> Result<()> {
    let keeps_all = formula.keeps_every_answer();
    if keeps_all && analysis.parts.iter().flat_map(|it| &it.actions).any(|it| it.cost == 0) {
        return Err(Error::usage("answers cannot be counted where a move costs nothing"));
    }
    if analysis.impossibility().is_some() || analysis.lowest() > bound {
        let meaning =
            "The moves cannot reach the goal within the bound, as was worked out beforehand.";
        formula.rule("lower-bound", meaning).clause([]);
        formula.distinguishing([]);
        formula.cost(0, []);
        return Ok(());
    }
    let parts = analysis.shares(bound).map(|(part, share)| {
        let steps = if keeps_all { part.longest(share) } else { part.horizon(share) };
        (part, share, steps.min(most_steps))
    });
    let parts = parts.collect_vec();
    let longest = parts.iter().map(|&(_, _, steps)| steps).max().unwrap_or(0);
    if longest > MOST_STEPS {
        return Err(Error::too_large(format!(
            "an answer within a cost of {bound} might have over {MOST_STEPS} moves, the limit for a formula"
        )));
    }
    ensure_fits(
        parts.iter().map(|&(part, _, steps)| steps as f64 * part.clauses_in_a_step()).sum(),
    )?;
    let families = Families::new(formula, model, longest);
    let (mut costs, mut highest) = (Vec::new(), 0);
    formula.distinguishing([]);
    for (part, share, steps) in parts {
        let timeline =
            Timeline::new(formula, &families, model, analysis, part, Pace::Single(steps));
        positions::ends(formula, &timeline, [Lit::TRUE; 2]);
        costs.extend(timeline.costs(formula));
        highest +=
            steps as u64 * part.actions.iter().map(|it| u64::from(it.cost)).max().unwrap_or(0);
        order::idle_last(formula, &timeline);
        if !analysis.is_plain {
            positions::mutexes(formula, &timeline);
            positions::projections(formula, &timeline);
            part.prices.iter().for_each(|prices| budget::limit(formula, &timeline, prices, share));
            if !keeps_all {
                order::drop_needless(formula, &timeline);
            }
        }
        timeline.offer_choices(formula);
    }
    if highest > u64::from(bound) {
        let mut rule = formula.rule("cost", timeline::COST);
        rule.linear(costs.iter().copied(), bound.into());
    }
    formula.cost(0, costs);
    Ok(())
}

/// Satisfiable if an answer has so many steps, each of any moves that could be made in any order.
pub(super) fn in_parallel(formula: &mut Builder, model: &Model, analysis: &Analysis, steps: usize) {
    let families = Families::new(formula, model, steps);
    formula.prefer_plain_search();
    for part in &analysis.parts {
        let timeline =
            Timeline::new(formula, &families, model, analysis, part, Pace::Parallel(steps));
        positions::ends(formula, &timeline, [Lit::TRUE; 2]);
        positions::mutexes(formula, &timeline);
    }
}

/// One move from any position, or none.
pub(super) fn one_step(formula: &mut Builder, model: &Model) -> Result<Transition> {
    let analysis = Analysis::plain(model);
    let part = &analysis.parts[0];
    ensure_fits(2.0 * part.clauses_in_a_step())?;
    let families = Families::new(formula, model, 1);
    let timeline = Timeline::new(formula, &families, model, &analysis, part, Pace::Anywhere);
    let [before, after] = [0, 1].map(|step| timeline.facts[step].clone());
    let transition = Transition::declare(formula, before, after);
    positions::ends(formula, &timeline, [transition.is_from_start, transition.is_to_goal]);
    Ok(transition)
}
