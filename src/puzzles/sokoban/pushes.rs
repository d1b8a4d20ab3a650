//! The default encoding: one step for each push, under a budget of detours.

use itertools::{Itertools, iproduct};

use super::analysis::Analysis;
use super::timeline::{self, GOAL, Timeline, WALK};
use super::{Level, Push};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Facts, Integer, Lit, Rule, ensure_fits};

pub(super) fn estimated_clauses(level: &Level, analysis: &Analysis, steps: usize) -> f64 {
    let budget = steps.saturating_sub(analysis.base) / 2;
    steps as f64
        * (level.shape.cells() + 100 * level.floor.len() + analysis.patterns.len() + 4 * budget)
            as f64
}

pub(super) fn encode(
    formula: &mut Builder,
    level: &Level,
    analysis: &Analysis,
    bound: usize,
) -> Result<()> {
    let Some(budget) = bound.checked_sub(analysis.base).map(|spare| spare / 2) else {
        formula
            .rule(
                "matching",
                "Even if no box blocked another, bringing each to a goal of its own would take more pushes than the bound.",
            )
            .clause([]);
        return Ok(());
    };
    ensure_fits(estimated_clauses(level, analysis, bound))?;
    let steps = analysis.base + 2 * budget;
    let moves = || analysis.pushes.iter().map(|push| (push.from, push.to));
    let (since_start, to_goal) = (
        level.distances(&level.boxes, moves().map(|(from, to)| (to, from))),
        level.distances(&level.goals, moves()),
    );
    let is_in_time = |step: usize, cell: usize| {
        since_start[cell].is_some_and(|since| since <= step)
            && to_goal[cell].is_some_and(|left| left <= steps - step)
    };
    let timeline = Timeline::new(formula, level, analysis, steps, is_in_time, |step, index| {
        let push = analysis.pushes[index];
        analysis.detours[index] <= budget
            && is_in_time(step, push.from)
            && is_in_time(step + 1, push.to)
    })?;
    for step in 0..steps {
        one_push(formula, &timeline, step);
    }
    timeline.forbid_dead_patterns(formula);
    timeline.tell_answers_apart(formula);
    let spent = limit_detours(formula, &timeline, budget);
    let mut rule = formula.implied(
        "look-ahead",
        "The detours so far, plus those that two or three boxes would still need with the others gone, are no more than the bound allows.",
    );
    for (step, pattern) in iproduct!(0..steps, &analysis.patterns) {
        if let Some(owed) = pattern.owed {
            rule.implies(
                timeline.shows(step, pattern),
                [spent[step + 1].at_most(budget as i64 - owed as i64)],
            );
        }
    }
    Ok(())
}

pub(super) fn one_push(formula: &mut Builder, timeline: &Timeline, step: usize) {
    let Timeline { analysis, has_box, has_player, .. } = timeline;
    let is_done = if step < analysis.lower_bound {
        Lit::FALSE
    } else {
        formula.rule("goal", GOAL).only_if_any([timeline.boxes_on_goals(step)])
    };
    formula.decision(&[has_player.at([step + 1]), &[is_done]].concat());
    formula.cost(0, [(1, !is_done)]);
    let mut rule = formula.rule("one-push", "Each step makes exactly one push, which leaves the player where the box was. It may make none if every goal already has a box.");
    rule.at_most_one(has_player.at([step + 1]));
    rule.clause(has_player.at([step + 1]).iter().copied().chain([is_done]));
    leave_the_player(&mut rule, timeline, step);
    move_boxes(formula, timeline, step);
    let mut rule = formula.rule("walk", WALK);
    let reach = rule.reachable(
        &timeline.network,
        |cell| !has_box[[step, cell]],
        |cell| has_player[[step, cell]],
    );
    for (taken, push) in timeline.pushes_at(step) {
        rule.implies([taken], [reach[&push.stand]]);
    }
}

/// A step leaves the player in a cell exactly when it makes one push from there.
pub(super) fn leave_the_player(rule: &mut Rule, timeline: &Timeline, step: usize) {
    let Timeline { level, has_player, .. } = timeline;
    for &cell in &level.floor {
        rule.define_or(has_player[[step + 1, cell]], timeline.pushes_from(step, cell));
        rule.at_most_one(timeline.pushes_from(step, cell));
    }
}

pub(super) fn move_boxes(formula: &mut Builder, timeline: &Timeline, step: usize) {
    let Timeline { level, has_box, has_player, .. } = timeline;
    let mut rule = formula.rule(
        "boxes-move",
        "A push puts a box in the free cell ahead, and boxes arrive in no other way. A cell loses its box exactly when the player ends the step there.",
    );
    for (taken, push) in timeline.pushes_at(step) {
        for consequence in [!has_box[[step, push.to]], has_box[[step + 1, push.to]]] {
            rule.implies([taken], [consequence]);
        }
    }
    for &cell in &level.floor {
        let (before, after) = (has_box[[step, cell]], has_box[[step + 1, cell]]);
        rule.define_and(has_player[[step + 1, cell]], &[before, !after]);
        rule.implies([!before, after], timeline.pushes_into(step, cell));
    }
}

/// Returns the number of detours before each step.
fn limit_detours(formula: &mut Builder, timeline: &Timeline, budget: usize) -> Vec<Integer> {
    let Timeline { analysis, steps, .. } = *timeline;
    let most =
        analysis.detours.iter().copied().filter(|&detours| detours <= budget).max().unwrap_or(0);
    let meaning = "After this many steps, the next adds at least this many detours. A detour makes the solution two pushes longer.";
    let added = formula.family(
        "detours",
        meaning,
        [Axis::numbered("step", 0, steps), Axis::numbered("at_least", 1, most)],
    );
    let added = |step: usize| Integer::new(0, added.at([step]));
    let mut rule = formula.implied(
        "detours",
        "Each push adds a fixed number of detours: the pairs of pushes that it wastes, worked out as if its box were alone.",
    );
    for step in 0..steps {
        rule.ordered(&added(step));
        for (index, &detours) in analysis.detours.iter().enumerate() {
            for consequence in added(step).equals(detours as i64) {
                rule.implies([timeline.push(step, index)], [consequence]);
            }
        }
    }
    formula
        .implied(
            "detour-budget",
            "A lower limit on the pushes, found by taking each box alone, plus two for each detour, is at most the bound.",
        )
        .running_sum((0..steps).map(added), budget)
}

pub(super) fn decode(facts: &Facts, level: &Level) -> Result<Vec<Push>> {
    Ok(level.until_solved(
        timeline::decode(facts, level)?.into_iter().map(|(_, push)| push).collect_vec(),
    ))
}
