//! The default encoding: a solution has `Manhattan + 2k` moves, where k counts the detours, the
//! moves that take a tile away from its goal. Holding the detours to k gives the solver the
//! pruning of IDA*, which Edixhoven left as future work.

mod homes;
mod look_ahead;
mod orientation;
mod shuffles;

use homes::Homes;

use super::walk::{self, Walk};
use super::{Direction, Task, lower_bound};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Integer, Table, ensure_fits};
use puzzlesat::grid::step_axis;

/// With fewer detours the search is too small for the finer rules to pay for their clauses.
const LARGE_BUDGET: usize = 6;

pub(super) fn estimated_clauses(task: &Task, bound: usize) -> f64 {
    let shape = task.start.shape;
    let (cells, sides) = (shape.cells() as f64, (shape.rows + shape.columns) as f64);
    let budget = bound.saturating_sub(lower_bound::manhattan(task)) as f64 / 2.0;
    let conflicts = (shape.rows.pow(2) + shape.columns.pow(2)) as f64 / 2.0;
    bound as f64 * (cells * (5.0 * sides + conflicts) + 3.0 * budget)
}

pub(super) fn encode(formula: &mut Builder, task: &Task, bound: usize) -> Result<()> {
    encode_with_reserve(
        formula,
        task,
        bound,
        || orientation::is_easier(&task.reversed(), task, bound),
        |_| 0,
    )
}

/// Asks only for a walk that, with so many moves left, keeps `reserve` detours in hand beyond those
/// that the look-ahead sees. Any reserve can lose answers.
pub(super) fn encode_with_reserve(
    formula: &mut Builder,
    task: &Task,
    bound: usize,
    is_backwards: impl FnOnce() -> bool,
    reserve: impl Fn(usize) -> usize,
) -> Result<()> {
    let manhattan = lower_bound::manhattan(task);
    let Some(budget) = bound.checked_sub(manhattan).map(|spare| spare / 2) else {
        let meaning = "A move brings one tile one cell nearer at best, and the tiles are too far away for the bound.";
        formula.rule("manhattan", meaning).clause([]);
        return Ok(());
    };
    ensure_fits(estimated_clauses(task, bound))?;
    let (reversed, is_backwards) = (task.reversed(), is_backwards());
    if is_backwards {
        let meaning = "The steps lead from the goal to the instance, which is called the goal here; the answer is read in reverse.";
        let backwards = formula.family("backwards", meaning, [])[[]];
        formula.rule("backwards", meaning).clause([backwards]);
    }
    let task = if is_backwards { &reversed } else { task };

    let (shape, steps, end) = (task.start.shape, manhattan + 2 * budget, task.goal.blank());
    let walk = Walk::new(formula, shape, task.start.blank(), steps, |step, cell| {
        shape.distance(cell, end) <= steps - step
    });
    // Move by move, the solver knows the whole board at each decision, and the look-ahead bites.
    formula.prefer_order(walk.blank.at([]));
    formula.distinguishing(walk.blank.at([]));
    let homes = [0, 1].map(|axis| Homes::new(formula, task, &walk, axis));
    let solved = allow_early_finish(formula, task, &walk);
    let spent = limit_detours(formula, &walk, &homes, budget);
    // A solver hardly ever gets into the last quarter of a walk that is going to fail.
    let watched = (0..steps).take_while(|&step| 4 * step < 3 * steps || reserve(steps - step) > 0);
    let allowed: Vec<_> =
        watched.map(|step| budget.saturating_sub(reserve(steps - step))).collect();
    let closely_watched = if budget >= LARGE_BUDGET { allowed.len() } else { 0 };
    look_ahead::constrain(formula, task, &walk, &homes, &spent, &allowed, closely_watched);
    // The one that is kept of two equal walks may not be the one that keeps a reserve.
    if !formula.keeps_every_answer() && reserve(steps) == 0 {
        shuffles::forbid(formula, &walk, closely_watched, &solved);
    }
    Ok(())
}

pub(super) fn decode(facts: &Facts, task: &Task) -> Result<Vec<Direction>> {
    let moves = walk::moves_in(facts)?;
    Ok(match facts.of("backwards").next() {
        Some(_) => Direction::reversed(task.reversed().until_solved(moves)),
        None => task.until_solved(moves),
    })
}

/// The walk has a fixed length, so a shorter solution is padded with moves there and back.
/// Returns whether the padding has begun, by step.
fn allow_early_finish(formula: &mut Builder, task: &Task, walk: &Walk) -> Table<1> {
    let (end, lowest) = (task.goal.blank(), lower_bound::of(task) as usize);
    let (_, beside) = walk.shape.neighbours(end).next().expect("every cell has a neighbour");
    let meaning = "The board is marked as solved within this many moves, so the remaining moves only go there and back.";
    let solved =
        formula.family_with("solved", meaning, [step_axis(walk.steps)], |[step]| match step {
            _ if step < lowest => Entry::Known(false),
            _ if (step - lowest) % 2 == 1 => Entry::Like([step - 1]),
            _ if step == walk.steps => Entry::Known(true),
            _ => Entry::Free,
        });
    let mut rule = formula.rule(
        "padding",
        "Once the board is solved, the blank only goes to one neighbour and back.",
    );
    for step in (lowest..walk.steps).step_by(2) {
        for consequence in
            [walk.blank[[step, end]], walk.blank[[step + 1, beside]], solved[[step + 2]]]
        {
            rule.implies([solved[[step]]], [consequence]);
        }
    }
    walk.forbid_undoing(formula, |step| solved[[step + 1]]);
    formula.cost(lowest as i64, (lowest..walk.steps).step_by(2).map(|step| (2, !solved[[step]])));
    solved
}

/// Returns the number of detours before each step.
fn limit_detours(
    formula: &mut Builder,
    walk: &Walk,
    homes: &[Homes; 2],
    budget: usize,
) -> Vec<Integer> {
    let meaning = "The tile that slides after this many moves goes away from its goal.";
    let detour = formula.family("detour", meaning, [Axis::numbered("step", 0, walk.steps)]);
    let mut rule = formula.implied(
        "detours",
        "A move is a detour exactly when it takes its tile away from the tile's goal.",
    );
    for step in 0..walk.steps {
        for (taken, cell, direction, next) in walk.moves_at(step) {
            let axis = direction.axis();
            let boundary = walk.shape.place(cell.max(next))[axis] as i64;
            // The tile moves against the blank, so it goes backwards when the blank goes forwards.
            let goes_backwards = matches!(direction, Direction::Right | Direction::Down);
            let goes_away = homes[axis].of(step, next).at_least(boundary).is(goes_backwards);
            rule.equal_if(&[taken], &[goes_away], &[detour[[step]]]);
        }
    }
    let meaning = "The tiles' starting distances from their goals, in rows plus columns, and two moves for each detour add up to at most the bound.";
    formula.implied("detour-budget", meaning).running_count(detour.at([]), budget)
}
