//! The formula of a first answer, in which one step does much: it pushes a box any distance in a
//! straight line, and may push several boxes at once. After Bofill, Borralleras, Espasa and
//! Villaret, *On grid graph reachability and puzzle games*.
//!
//! When several boxes move, the player avoids every cell that one of them passes, so they can be
//! pushed in any order. A box that moves alone needs no such care, and so no solution is lost.

use itertools::{Itertools, iproduct};

use super::analysis::Analysis;
use super::timeline::{self, DEAD, Timeline, WALK};
use super::{Level, Push};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Formula, Lit, Table};
use puzzlesat::grid::cell_axis;

pub(super) fn formula(
    mut formula: Builder,
    level: &Level,
    analysis: &Analysis,
    steps: usize,
) -> Result<Formula> {
    let timeline = Timeline::new(&mut formula, level, analysis, steps, |_, _| true, |_, _| true)?;
    let step_axis = || Axis::numbered("step", 0, steps);
    let is_crowded =
        formula.family("several", "This step may move more than one box.", [step_axis()]);
    let meaning = "In this step a box is pushed into this cell, to stay or to pass through.";
    let entered = formula.family_with(
        "entered",
        meaning,
        [step_axis(), cell_axis(level.shape)],
        |[step, cell]| {
            Entry::free_if(timeline.pushes_into(step, cell).iter().any(|&push| push != Lit::FALSE))
        },
    );
    for step in 0..steps {
        move_boxes(&mut formula, &timeline, &entered, is_crowded[[step]], step);
        walk(&mut formula, &timeline, &entered, is_crowded[[step]], step);
    }
    let mut rule = formula.implied("dead-patterns", DEAD);
    for (step, pattern) in
        iproduct!(0..steps, &analysis.patterns).filter(|(_, pattern)| pattern.owed.is_none())
    {
        // A box that slides on could otherwise be taken for one of the others.
        let stops_there =
            pattern.push.map(|push| timeline.has_box[[step + 1, analysis.pushes[push].to]]);
        rule.implies(timeline.shows(step, pattern).chain(stops_there), []);
    }
    Ok(formula.finish())
}

fn move_boxes(
    formula: &mut Builder,
    timeline: &Timeline,
    entered: &Table<2>,
    is_crowded: Lit,
    step: usize,
) {
    let Timeline { level, has_box, has_player, .. } = timeline;
    let mut departures = Vec::new();
    let mut rule = formula.rule(
        "boxes-slide",
        "A box slides in a straight line over free cells, which no other box crosses in that step. The player can end the step only where such a box began.",
    );
    for &cell in &level.floor {
        let (before, after, is_entered) =
            (has_box[[step, cell]], has_box[[step + 1, cell]], entered[[step, cell]]);
        let (arriving, leaving) =
            (timeline.pushes_into(step, cell), timeline.pushes_from(step, cell));
        rule.define_or(is_entered, &arriving);
        rule.at_most_one(&arriving);
        rule.at_most_one(leaving);
        rule.implies([is_entered], [!before]);
        let is_left = rule.or(leaving);
        let was_there = rule.or(&[before, is_entered]);
        rule.define_and(after, &[was_there, !is_left]);
        let departure = rule.and(&[before, is_left]);
        rule.implies([has_player[[step + 1, cell]]], [departure]);
        departures.push(departure);
    }
    for (taken, push) in timeline.pushes_at(step) {
        rule.implies(
            [taken],
            [
                has_box[[step, push.from]],
                timeline.pushes_from(step, push.stand)[push.direction as usize],
            ],
        );
    }
    let mut rule = formula.rule("one-or-several", "The player ends a step in at most one cell. Unless several boxes may move, a box that moves leaves the player where it began.");
    rule.at_most_one(has_player.at([step + 1]));
    for (&cell, departure) in level.floor.iter().zip(departures) {
        rule.implies([departure, !is_crowded], [has_player[[step + 1, cell]]]);
    }
}

fn walk(
    formula: &mut Builder,
    timeline: &Timeline,
    entered: &Table<2>,
    is_crowded: Lit,
    step: usize,
) {
    let Timeline { level, has_box, has_player, .. } = timeline;
    let mut rule = formula.rule("walk", WALK);
    let mut is_free = vec![Lit::TRUE; level.shape.cells()];
    for &cell in &level.floor {
        let is_avoided = rule.and(&[is_crowded, entered[[step, cell]]]);
        is_free[cell] = rule.and(&[!has_box[[step, cell]], !is_avoided]);
    }
    let reach =
        rule.reachable(&timeline.network, |cell| is_free[cell], |cell| has_player[[step, cell]]);
    for (taken, push) in timeline.pushes_at(step) {
        rule.implies([taken, has_box[[step, push.from]]], [reach[&push.stand]]);
    }
}

/// Puts each step's pushes in an order in which they can be made: one box after another.
pub(super) fn decode(facts: &Facts, level: &Level) -> Result<Vec<Push>> {
    let along_its_line = |&(step, push): &(usize, Push)| {
        let (axis, place) = (push.direction.axis(), level.shape.place(push.from));
        (
            step,
            push.direction as usize,
            place[1 - axis],
            place[axis] as i64 * push.direction.offset()[axis],
        )
    };
    let pushes = timeline::decode(facts, level)?.into_iter().sorted_by_key(along_its_line);
    Ok(level.until_solved(pushes.map(|(_, push)| push).collect()))
}
