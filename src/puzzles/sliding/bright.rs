//! Section 8 of Bright, Gerhard, Kotsireas and Ganesh, *Effective problem solving using SAT solvers*.
//!
//! The paper hands nested formulas to Maple; here each of its named functions is a variable that
//! implies its definition. Its swap is written for the blank's cell only, and must also move the tile.

use itertools::{Itertools, iproduct};

use super::{Direction, Shape, Task};
use puzzlesat::formula::{AtMostOne, Axis, Builder, Entry, Facts, ensure_fits};
use puzzlesat::{Error, Result};

/// The paper asks for a solved board at one of the last five steps.
const GOAL_STEPS: usize = 5;

pub(super) fn encode(formula: &mut Builder, task: &Task, bound: usize) -> Result<()> {
    let shape = task.start.shape;
    let cells = shape.cells();
    ensure_fits((bound + 1) as f64 * (cells as f64).powi(2) * (cells as f64 / 2.0 + 18.0))?;
    let (i, j) = (|| Axis::numbered("i", 1, shape.rows), || Axis::numbered("j", 1, shape.columns));
    let times = |count| Axis::numbered("t", 0, count);
    let meaning = "At timestep t, after t moves, the square in row i and column j holds tile n; the highest n is the blank.";
    let s =
        formula.family("S", meaning, [i(), j(), Axis::numbered("n", 1, cells), times(bound + 1)]);
    let holds = |cell: usize, tile: usize, t: usize| {
        let [i, j] = shape.place(cell);
        s[[i, j, (tile + cells - 1) % cells, t]]
    };
    let contents =
        |cell: usize, t: usize| (0..cells).map(|tile| holds(cell, tile, t)).collect_vec();
    let stays = formula.family(
        "doesNotChange",
        "Square (i, j) is required to hold the same tile at timesteps t and t + 1.",
        [i(), j(), times(bound)],
    );
    let stays = |cell: usize, t: usize| stays.at(shape.place(cell))[t];
    let meaning = "From timestep t to t + 1, square (i, j) swaps contents with its neighbour in this direction, and its other neighbours keep their tiles.";
    let axes = [i(), j(), Axis::named("direction", Direction::ALL), times(bound)];
    let moved = formula.family_with("oneTileMoved", meaning, axes, |[i, j, direction, _]| {
        Entry::free_if(shape.step(shape.cell([i, j]), Direction::ALL[direction]).is_some())
    });
    let solved = formula.family(
        "boardSolved",
        "The board is required to be solved at timestep t.",
        [times(bound + 1)],
    );

    for t in 1..=bound {
        formula.decision(&(0..cells).map(|cell| holds(cell, 0, t)).collect_vec());
    }
    let mut rule = formula.rule("start", "The tiles begin where the instance has them.");
    for (cell, &tile) in task.start.tiles.iter().enumerate() {
        rule.clause([holds(cell, tile, 0)]);
    }
    let mut rule = formula.rule("one-tile", "No square holds two tiles at once.");
    for (t, cell) in iproduct!(0..=bound, 0..cells) {
        rule.at_most_one_preferring(AtMostOne::Pairwise, &contents(cell, t));
    }
    for (t, cell) in iproduct!(0..bound, 0..cells) {
        let meaning = "A square marked as not changing holds the same tile at the next timestep.";
        formula.rule("does-not-change", meaning).equal_if(
            &[stays(cell, t)],
            &contents(cell, t),
            &contents(cell, t + 1),
        );

        let near = shape.neighbours(cell).map(|(_, other)| other).chain([cell]);
        let meaning =
            "A square that is neither blank nor beside the blank is marked as not changing.";
        formula
            .rule("static", meaning)
            .implies(near.map(|other| !holds(other, 0, t)), [stays(cell, t)]);

        let [i, j] = shape.place(cell);
        let choices = Direction::ALL.map(|direction| moved[[i, j, direction as usize, t]]);
        formula
            .rule("slide", "The blank swaps with one of its neighbours.")
            .implies([holds(cell, 0, t)], choices);

        let meaning = "When a square swaps with a neighbour, each gets the other's contents, and the first square's other neighbours are marked as not changing.";
        let mut rule = formula.rule("one-tile-moved", meaning);
        for (direction, partner) in shape.neighbours(cell) {
            let chosen = choices[direction as usize];
            rule.equal_if(&[chosen], &contents(cell, t), &contents(partner, t + 1));
            rule.equal_if(&[chosen], &contents(partner, t), &contents(cell, t + 1));
            for (_, other) in shape.neighbours(cell).filter(|&(_, other)| other != partner) {
                rule.implies([chosen], [stays(other, t)]);
            }
        }
    }
    // An objective must be able to end at any step.
    let (first, when) = match formula.wants_cost() {
        true => (0, "some timestep"),
        false => ((bound + 1).saturating_sub(GOAL_STEPS), "one of the last five timesteps"),
    };
    let last_steps = first..=bound;
    formula.cost(0, (0..).zip(solved.at([]).iter().copied()));
    let mut rule = formula.rule("solved", &format!("At {when} every tile is in its goal square."));
    rule.clause(last_steps.clone().map(|t| solved[[t]]));
    for (t, (cell, &tile)) in iproduct!(last_steps, task.goal.tiles.iter().enumerate()) {
        rule.implies([solved[[t]]], [holds(cell, tile, t)]);
    }
    Ok(())
}

/// Follows the blank through the `S` family.
pub(super) fn decode(facts: &Facts, shape: Shape) -> Result<Vec<Direction>> {
    let mut path: Vec<(u32, [i64; 2])> = Vec::new();
    for fact in facts.of("S") {
        if fact.get::<usize>(2)? == shape.cells() {
            path.push((fact.get(3)?, [fact.get::<u32>(0)?.into(), fact.get::<u32>(1)?.into()]));
        }
    }
    path.sort_unstable();
    let direction = |((t, from), (_, to)): ((u32, [i64; 2]), (u32, [i64; 2]))| {
        Direction::of_offset([to[0] - from[0], to[1] - from[1]])
            .ok_or_else(|| Error::input(format!("the model's blank jumps after timestep {t}")))
    };
    path.into_iter().tuple_windows().map(direction).collect()
}
