//! Detours that a board already owes: linear conflicts (Hansson, Mayer and Yung), and corner tiles
//! and the last move (Korf and Taylor, *Finding optimal solutions to the twenty-four puzzle*).

use itertools::{Itertools, iproduct};

use super::Homes;
use crate::puzzles::sliding::walk::Walk;
use crate::puzzles::sliding::{Direction, Task};
use puzzlesat::formula::{Axis, Builder, Entry, Integer, Lit, Table};
use puzzlesat::grid::cell_axis;

/// `spent` counts the detours before each step, and `allowed` limits them with those owed then.
/// It may end before the walk does. The last move counts in the first `closely_watched` steps.
pub(super) fn constrain(
    formula: &mut Builder,
    task: &Task,
    walk: &Walk,
    homes: &[Homes; 2],
    spent: &[Integer],
    allowed: &[usize],
    closely_watched: usize,
) {
    let conflicts = [0, 1].map(|axis| linear_conflicts(formula, walk, allowed.len(), homes, axis));
    let in_the_way = corner_tiles(formula, task, walk, allowed.len(), homes, &conflicts);
    let last = last_move(formula, task, walk, closely_watched, homes, &conflicts, &in_the_way);
    let meaning = "Before each move but the last few, the detours so far, plus one for each row or column in conflict, each tile in the way and any that the last move needs, are no more than the bound allows.";
    let mut rule = formula.implied("look-ahead", meaning);
    for (step, (spent, &allowed)) in spent.iter().zip(allowed).enumerate() {
        let mut owed =
            [conflicts[0].at([step]), conflicts[1].at([step]), in_the_way.at([step])].concat();
        owed.extend(last.at([]).get(step));
        owed.retain(|&literal| literal != Lit::FALSE);
        let to_come = rule.total(&owed, allowed);
        rule.sum_at_most(spent, &to_come, allowed as i64);
    }
}

/// Two tiles in their goal line but in the wrong order cannot pass, so one must step out of it.
fn linear_conflicts(
    formula: &mut Builder,
    walk: &Walk,
    watched: usize,
    homes: &[Homes; 2],
    axis: usize,
) -> Table<2> {
    let (shape, name) = (walk.shape, ["row", "column"][axis]);
    let steps = || Axis::numbered("step", 0, watched);
    let meaning = format!(
        "It must be true if, after this many moves, this cell holds a tile that belongs in the cell's {name}."
    );
    let is_home = formula.family(&format!("in_goal_{name}"), &meaning, [steps(), cell_axis(shape)]);
    let meaning = format!(
        "This {name} counts as in conflict after this many moves, as it must if two tiles that belong in it stand there in the wrong order."
    );
    let conflict = formula.family(
        &format!("{name}_conflict"),
        &meaning,
        [steps(), Axis::numbered(name, 1, shape.extent()[axis])],
    );
    let meaning = "A tile in its goal row or column is marked as such. Two marked tiles in the wrong order put that row or column in conflict, as one must step out.";
    let mut rule = formula.implied("linear-conflicts", meaning);
    for (step, line) in iproduct!(0..watched, 0..shape.extent()[axis]) {
        let cells = shape.line(axis, line);
        for &cell in &cells {
            let [from, to] = homes[axis].of(step, cell).equals(line as i64);
            rule.implies([from, to, !walk.blank[[step, cell]]], [is_home[[step, cell]]]);
        }
        for [first, second] in cells.into_iter().array_combinations() {
            let [earlier, later] =
                [first, second].map(|cell| homes[1 - axis].thresholds(step, cell));
            for (&first_beyond, &second_beyond) in earlier.iter().zip(later) {
                let conditions =
                    [is_home[[step, first]], is_home[[step, second]], first_beyond, !second_beyond];
                rule.implies(conditions, [conflict[[step, line]]]);
            }
        }
    }
    conflict
}

/// To change a corner's tile the blank must pass through both its neighbours. A neighbour that is
/// already home owes a detour, which may be the one that a conflict in its row or column counts.
fn corner_tiles(
    formula: &mut Builder,
    task: &Task,
    walk: &Walk,
    watched: usize,
    homes: &[Homes; 2],
    conflicts: &[Table<2>; 2],
) -> Table<2> {
    let (shape, end) = (walk.shape, task.goal.blank());
    let corners = (0..shape.cells())
        .filter(|&cell| cell != end && !shape.is_line() && shape.neighbours(cell).count() == 2);
    let pairs = corners
        .flat_map(|corner| shape.neighbours(corner).map(move |(_, beside)| (corner, beside)));
    let pairs = pairs.filter(|&(_, beside)| beside != end).collect_vec();
    let meaning = "After this many moves the tile in this cell counts as in the way: it has to leave its goal cell so that the corner beside it can be put right.";
    let axes = [Axis::numbered("step", 0, watched), cell_axis(shape)];
    let in_the_way = formula.family_with("in_the_way", meaning, axes, |[_, cell]| {
        Entry::free_if(pairs.iter().any(|&(_, beside)| beside == cell))
    });
    let meaning = "A tile in its goal cell beside a corner with the wrong tile is in the way, or its row or column is in conflict. The corner where the blank belongs is exempt.";
    let mut rule = formula.implied("corner-tiles", meaning);
    for (step, &(corner, beside)) in iproduct!(0..watched, &pairs) {
        let is_home = |cell: usize| {
            [0, 1]
                .map(|axis| homes[axis].of(step, cell).equals(shape.place(cell)[axis] as i64))
                .concat()
        };
        let [row, column] = shape.place(beside);
        let owed =
            [in_the_way[[step, beside]], conflicts[0][[step, row]], conflicts[1][[step, column]]];
        for sign_of_right_tile in is_home(corner) {
            let occupied = [corner, beside].map(|cell| !walk.blank[[step, cell]]);
            rule.implies(
                is_home(beside).into_iter().chain(occupied).chain([!sign_of_right_tile]),
                owed,
            );
        }
    }
    in_the_way
}

/// The last move brings a tile home from the blank's goal cell. If each tile that could make it is on
/// its own side of that cell, one must overshoot. That may be a detour that is counted already.
fn last_move(
    formula: &mut Builder,
    task: &Task,
    walk: &Walk,
    watched: usize,
    homes: &[Homes; 2],
    conflicts: &[Table<2>; 2],
    in_the_way: &Table<2>,
) -> Table<1> {
    let (shape, end) = (walk.shape, task.goal.blank());
    let steps = || Axis::numbered("step", 0, watched);
    let meaning = "After this many moves a detour counts as owed, because some tile has to pass its goal to make the last move.";
    let owes = formula.family("last_detour", meaning, [steps()]);
    let meaning = "It must be true if, after this many moves, the tile that belongs on this side of the blank's goal cell is on that side.";
    let axes = [steps(), Axis::named("side", Direction::ALL)];
    let is_on_its_side = formula.family("on_its_side", meaning, axes);
    let meaning = "If each tile that belongs beside the blank's goal cell is on its own side of that cell, a detour is owed, or one of them is in the way or its row or column is in conflict.";
    let mut rule = formula.implied("last-move", meaning);
    for step in 0..watched {
        let (mut conditions, mut owed) = (Vec::new(), vec![owes[[step]]]);
        for (side, home) in shape.neighbours(end) {
            let (axis, goal) = (side.axis(), shape.place(home));
            let apart = |cell, other| shape.place(cell)[axis].abs_diff(shape.place(other)[axis]);
            let on_its_side = is_on_its_side[[step, side as usize]];
            for cell in (0..shape.cells()).filter(|&cell| apart(cell, home) < apart(cell, end)) {
                let is_here = [0, 1].map(|it| homes[it].of(step, cell).equals(goal[it] as i64));
                let is_here = is_here.into_iter().flatten().chain([!walk.blank[[step, cell]]]);
                rule.implies(is_here, [on_its_side]);
            }
            conditions.push(on_its_side);
            owed.extend([conflicts[axis][[step, goal[axis]]], in_the_way[[step, home]]]);
        }
        rule.implies(conditions, owed);
    }
    owes
}
