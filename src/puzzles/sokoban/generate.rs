//! Random levels, made solvable by pulling the boxes off their goals.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::{Direction, Level, Push, Shape};
use puzzlesat::{Dice, Error, Options, Result};

const ROOMS_TRIED: usize = 200;
const INNER_WALLS: f64 = 0.2;

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let shape = options.parsed("size", Shape::parse)?.unwrap_or(Shape { rows: 8, columns: 8 });
    let boxes = options.number("boxes", 100)?.unwrap_or(3) as usize;
    let level =
        (0..ROOMS_TRIED).find_map(|_| scrambled(solved_room(shape, boxes, random)?, random));
    let no_room = || {
        Error::usage(format!(
            "found no {shape} level with {boxes} boxes; try a larger --size, or other --boxes"
        ))
    };
    Ok(level.ok_or_else(no_room)?.to_string())
}

fn solved_room(shape: Shape, boxes: usize, random: &mut Dice) -> Option<Level> {
    let is_wall = (0..shape.cells())
        .map(|cell| shape.neighbours(cell).count() < 4 || random.random_bool(INNER_WALLS))
        .collect_vec();
    let player = (0..shape.cells()).filter(|&cell| !is_wall[cell]).choose(random)?;
    let mut level =
        Level { shape, is_wall, floor: Vec::new(), boxes: Vec::new(), goals: Vec::new(), player };
    level.floor = level.flood(player, &[]).into_iter().map(|(cell, _)| cell).sorted().collect();
    level.is_wall = (0..shape.cells()).map(|cell| !level.is_floor(cell)).collect();
    level.goals = level
        .floor
        .iter()
        .copied()
        .filter(|&cell| cell != player)
        .sample(random, boxes)
        .into_iter()
        .sorted()
        .collect();
    level.boxes.clone_from(&level.goals);
    (level.goals.len() == boxes).then_some(level)
}

/// Pulls at random, and keeps the position whose boxes are furthest from the goals.
fn scrambled(mut level: Level, random: &mut Dice) -> Option<Level> {
    let to_goal =
        level.distances(&level.goals, level.pushes().iter().map(|push| (push.from, push.to)));
    let (mut best, mut furthest) = (None, level.boxes.len().max(1) - 1);
    for _ in 0..40 * level.boxes.len() {
        let reached = level.flood(level.player, &level.boxes);
        let is_reached = |cell: usize| reached.iter().any(|&(other, _)| other == cell);
        let arrivals =
            level.boxes.iter().cartesian_product(Direction::ALL).filter_map(|(&cell, way)| {
                level.push(level.shape.step(cell, way.opposite())?, way)
            });
        let undoable: Vec<Push> =
            arrivals.filter(|push| is_reached(push.from) && is_reached(push.stand)).collect();
        let Some(&push) = undoable.choose(random) else { break };
        level = Level {
            player: push.stand,
            ..level.after(&[Push { from: push.to, to: push.from, ..push }])
        };
        let distance = level.boxes.iter().filter_map(|&cell| to_goal[cell]).sum();
        if distance > furthest {
            (best, furthest) = (Some(level.clone()), distance);
        }
    }
    best
}
