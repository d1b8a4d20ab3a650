//! The encoding for the fewest moves: one step for each move, of which only the pushes are chosen.
//!
//! Between two pushes the formula does not pick a walk. It spreads the set of cells in which the
//! player can be by one cell a step, and the next push comes as soon as that set gets to it. So
//! each sequence of pushes has one model, however many ways there are to walk it.

use itertools::{Itertools, iproduct};

use super::analysis::Analysis;
use super::timeline::Timeline;
use super::timetable::Timetable;
use super::{Level, pushes};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Integer, ensure_fits};
use puzzlesat::grid::{cell_axis, step_axis};

pub(super) fn estimated_clauses(level: &Level, analysis: &Analysis, steps: usize) -> f64 {
    steps as f64 * (level.shape.cells() + 30 * level.floor.len() + analysis.patterns.len()) as f64
}

pub(super) fn encode(
    formula: &mut Builder,
    level: &Level,
    (analysis, timetable): (&Analysis, &Timetable),
    steps: usize,
) -> Result<()> {
    ensure_fits(estimated_clauses(level, analysis, steps))?;
    // The player changes colour on a chessboard with every move.
    let walks = level.walks(level.player, &[]);
    let may_stand =
        |step: usize, cell: usize| walks[cell].is_some_and(|it| it <= step && it % 2 == step % 2);
    let may_push = |step: usize, index: usize| {
        let span = timetable.of_pushes[index];
        may_stand(step, analysis.pushes[index].stand)
            && span.is_some_and(|span| span.before <= step && step + span.after < steps)
    };
    // A box is in a cell only after it can have come, and off a goal only while it can still leave.
    let cells = 0..level.shape.cells();
    let mut from = cells
        .clone()
        .map(|it| if level.boxes.contains(&it) { 0 } else { usize::MAX })
        .collect_vec();
    let mut until = cells.map(|cell| level.is_goal(cell).then_some(steps)).collect_vec();
    for (step, (index, push)) in iproduct!(0..steps, analysis.pushes.iter().enumerate()) {
        if may_push(step, index) {
            from[push.to] = from[push.to].min(step + 1);
            until[push.from] = until[push.from].max(Some(step));
        }
    }
    let may_hold_box = |step: usize, cell: usize| from[cell] <= step && Some(step) <= until[cell];
    let timeline = Timeline::new(formula, level, analysis, steps, may_hold_box, may_push)?;
    for step in 0..steps {
        let meaning = "A move pushes at most one box, and leaves the player where that box was.";
        let mut rule = formula.rule("one-push", meaning);
        rule.at_most_one(timeline.has_player.at([step + 1]));
        pushes::leave_the_player(&mut rule, &timeline, step);
        pushes::move_boxes(formula, &timeline, step);
    }
    walk(formula, &timeline, may_stand);
    timeline.forbid_dead_patterns(formula);
    look_ahead(formula, &timeline, timetable);
    timeline.tell_answers_apart(formula);
    // Push by push, the solver knows the whole level at each decision, and the look-ahead bites.
    formula.prefer_order(timeline.has_player.at([]));
    Ok(())
}

fn walk(formula: &mut Builder, timeline: &Timeline, may_stand: impl Fn(usize, usize) -> bool) {
    let &Timeline { level, steps, ref has_box, ref has_player, .. } = timeline;
    let meaning = "After this many moves, the next one pushes a box.";
    let is_push = formula.family("pushing", meaning, [Axis::numbered("step", 0, steps)]);
    let meaning = "After this many moves the player can be in this cell, having only walked since the last push.";
    let axes = [step_axis(steps), cell_axis(level.shape)];
    let within = formula.family_with("walked", meaning, axes, |[step, cell]| match step {
        0 => Entry::Known(cell == level.player),
        _ => Entry::free_if(step < steps && may_stand(step, cell)),
    });
    if formula.wants_cost() {
        let meaning = "It must be true if, after this many moves, a box is still to be pushed.";
        let goes_on = formula.family("unfinished", meaning, [Axis::numbered("step", 0, steps)]);
        formula.cost(0, goes_on.at([]).iter().map(|&it| (1, it)));
        let mut rule = formula.rule("length", "The moves count up to the last push.");
        rule.ordered(&Integer::new(0, goes_on.at([])));
        (0..steps).for_each(|step| rule.implies([is_push[[step]]], [goes_on[[step]]]));
    }
    for step in 0..steps {
        formula.decision(&[has_player.at([step + 1]), &[!is_push[[step]]]].concat());
        let meaning = "A push needs the player behind its box, and leaves them in one cell. Any other move can take them one cell further, to where there is no box.";
        let mut rule = formula.rule("walk", meaning);
        rule.define_or(is_push[[step]], has_player.at([step + 1]));
        timeline
            .pushes_at(step)
            .for_each(|(taken, push)| rule.implies([taken], [within[[step, push.stand]]]));
        for &cell in level.floor.iter().filter(|_| step + 1 < steps) {
            let (is_within, is_left_there) =
                (within[[step + 1, cell]], has_player[[step + 1, cell]]);
            let beside =
                level.neighbours(cell).map(|(_, other)| within[[step, other]]).collect_vec();
            rule.equal_if(&[is_push[[step]]], &[is_within], &[is_left_there]);
            rule.implies([is_within], [!has_box[[step + 1, cell]]]);
            rule.implies([is_within], beside.iter().copied());
            for was_beside in beside {
                rule.implies([was_beside, !is_push[[step]], !has_box[[step, cell]]], [is_within]);
            }
        }
        let mut rule = formula
            .symmetry("no-dawdling", "A push is not made later than the player can walk to it.");
        for (taken, push) in timeline.pushes_at(step).filter(|_| step >= 2) {
            let could_have = [taken, within[[step - 2, push.stand]]];
            rule.implies(could_have, [is_push[[step - 2]], is_push[[step - 1]]]);
        }
    }
}

fn look_ahead(formula: &mut Builder, timeline: &Timeline, timetable: &Timetable) {
    let meaning = "No push is made so late that two or three boxes could not reach goals in the moves that are left, even with the others gone.";
    let mut rule = formula.implied("look-ahead", meaning);
    for delay in &timetable.delays {
        let [too_late, ruled_out] =
            [delay.span.after, delay.known].map(|it| timeline.steps.saturating_sub(it));
        for step in too_late.max(delay.span.before)..ruled_out {
            let others = delay.others.iter().map(|&cell| timeline.has_box[[step + 1, cell]]);
            rule.implies(others.chain([timeline.push(step, delay.push)]), []);
        }
    }
}
