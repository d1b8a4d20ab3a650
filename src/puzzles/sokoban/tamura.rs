//! Tamura's encoding, from section 5.2 of Edixhoven, *Attacking the n-puzzle using SAT solvers*.
//! Rules carry its numbers.
//!
//! It is a constraint problem, translated here as Copris does: order-encoded integers, and gates
//! for subformulas. The cells outside the walls count as walls.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::{Direction, Level, Push};
use puzzlesat::formula::{
    AtMostOne, Axis, Builder, Entry, Facts, Integer, Lit, Table, ensure_fits,
};
use puzzlesat::{Error, Result};

const POSITION: [&str; 2] = ["pi", "pj"];
const D: [&str; 2] = ["di", "dj"];

/// The variables of section 5.2.1.
struct Variables<'a> {
    level: &'a Level,
    steps: Integer,
    position: [Table<2>; 2],
    p: Table<3>,
    b: Table<3>,
    g: Table<1>,
    d: [Table<2>; 2],
    r: Table<3>,
    x: Table<4>,
    e: Table<4>,
    entered: Table<3>,
}

pub(super) fn encode(
    formula: &mut Builder,
    level: &Level,
    max: usize,
    dead_cells: bool,
) -> Result<()> {
    ensure_fits(
        (max + 1) as f64 * level.shape.cells() as f64 * (3.0 * level.floor.len() as f64 + 50.0),
    )?;
    let variables = Variables::new(formula, level, max);
    let mut rule =
        formula.rule("2-initial", "The player and the boxes begin where the level has them.");
    for &cell in &level.floor {
        rule.clause([variables.p(0, cell).is(cell == level.player)]);
        rule.clause([variables.b(0, cell).is(level.boxes.contains(&cell))]);
    }
    for s in 0..=max {
        variables.step_declaration(formula, s);
    }
    for s in 0..max {
        formula.decision(variables.p.at([s + 1]));
        variables.reachable_tiles(formula, s);
        variables.transition(formula, s);
    }
    let to_goal =
        level.distances(&level.goals, level.pushes().iter().map(|push| (push.from, push.to)));
    let mut rule =
        formula.implied("dead-cells", "No box stands where it could never be pushed to a goal.");
    for (s, &cell) in
        iproduct!(0..=max, &level.floor).filter(|&(_, &cell)| dead_cells && to_goal[cell].is_none())
    {
        rule.clause([!variables.b(s, cell)]);
    }
    Ok(())
}

impl<'a> Variables<'a> {
    fn new(formula: &mut Builder, level: &'a Level, max: usize) -> Self {
        let shape = level.shape;
        let s = |count| Axis::numbered("s", 0, count);
        let (i, j) =
            (|| Axis::numbered("i", 0, shape.rows), || Axis::numbered("j", 0, shape.columns));
        let at_least = |first, count| Axis::numbered("at_least", first, count);
        let is_floor = |i, j| level.is_floor(shape.cell([i, j]));
        let on_floor = |formula: &mut Builder, name, meaning, count| {
            formula.family_with(name, meaning, [s(count), i(), j()], |[_, i, j]| {
                Entry::free_if(is_floor(i, j))
            })
        };
        let line = ["row", "column"];

        let steps = formula.family(
            "steps",
            "The number of pushes allowed, after which the level must be solved, is at least this.",
            [at_least(1, max)],
        );
        formula.cost(0, steps.at([]).iter().map(|&is_allowed| (1, is_allowed)));
        let position = [0, 1].map(|axis| {
            let meaning = format!(
                "After s pushes the player's {}, counted from 0, is at least this.",
                line[axis]
            );
            formula.family(
                POSITION[axis],
                &meaning,
                [s(max + 1), at_least(1, shape.extent()[axis] - 1)],
            )
        });
        let p = formula.family(
            "p",
            "After s pushes the player is on the tile in row i and column j.",
            [s(max + 1), i(), j()],
        );
        let b = on_floor(formula, "b", "After s pushes tile (i, j) has a box.", max + 1);
        let g = formula.family("g", "After s pushes the level is solved.", [s(max + 1)]);
        let d = [0, 1].map(|axis| {
            let meaning = format!(
                "After s pushes, the next adds at least this to its box's {}; it adds -1, 0 or 1.",
                line[axis]
            );
            formula.family(D[axis], &meaning, [s(max), at_least(0, 2)])
        });
        let r = on_floor(
            formula,
            "r",
            "After s pushes the player is on tile (i, j), or arrows lead there from the player's tile.",
            max,
        );
        let meaning = "After s pushes the height of tile (i, j) is at least this. Heights are made-up numbers that fall along every arrow.";
        let x = formula.family_with(
            "x",
            meaning,
            [s(max), i(), j(), at_least(1, level.floor.len())],
            |[_, i, j, _]| Entry::free_if(is_floor(i, j)),
        );
        let meaning = "After s pushes an arrow leads from tile (i, j) to its neighbour in this direction. Arrows mark ways that the player can walk.";
        let e = formula.family_with(
            "e",
            meaning,
            [s(max), i(), j(), Axis::named("direction", Direction::ALL)],
            |[_, i, j, direction]| {
                Entry::free_if(
                    is_floor(i, j)
                        && level
                            .neighbours(shape.cell([i, j]))
                            .any(|(way, _)| way as usize == direction),
                )
            },
        );
        let entered =
            on_floor(formula, "in", "After s pushes an arrow leads into tile (i, j).", max);
        let variables = Self {
            level,
            steps: Integer::new(0, steps.at([])),
            position,
            p,
            b,
            g,
            d,
            r,
            x,
            e,
            entered,
        };

        let mut rule = formula.rule(
            "order",
            "A number that is at least some value is also at least the value below it.",
        );
        rule.ordered(&variables.steps);
        iproduct!(0..=max, 0..2).for_each(|(s, axis)| rule.ordered(&variables.position(s, axis)));
        iproduct!(0..max, 0..2).for_each(|(s, axis)| rule.ordered(&variables.d(s, axis)));
        iproduct!(0..max, &level.floor).for_each(|(s, &cell)| rule.ordered(&variables.x(s, cell)));
        variables
    }

    fn p(&self, s: usize, cell: usize) -> Lit {
        self.p.at([s])[cell]
    }

    fn b(&self, s: usize, cell: usize) -> Lit {
        self.b.at([s])[cell]
    }

    fn position(&self, s: usize, axis: usize) -> Integer {
        Integer::new(0, self.position[axis].at([s]))
    }

    fn d(&self, s: usize, axis: usize) -> Integer {
        Integer::new(-1, self.d[axis].at([s]))
    }

    fn x(&self, s: usize, cell: usize) -> Integer {
        let [i, j] = self.level.shape.place(cell);
        Integer::new(0, self.x.at([s, i, j]))
    }

    fn step_declaration(&self, formula: &mut Builder, s: usize) {
        let level = self.level;
        for cell in 0..level.shape.cells() {
            let coordinates = (0..2).flat_map(|axis| {
                self.position(s, axis).equals(level.shape.place(cell)[axis] as i64)
            });
            formula
                .rule("1a-position", "The player is on a tile exactly when the player has that tile's row and column.")
                .define_and(self.p(s, cell), &coordinates.collect_vec());
            formula
                .rule("1b-walls", "The player is never on a wall.")
                .implies([self.p(s, cell)], [level.is_floor(cell).into()]);
        }
        // A goal that is walled off keeps what it began with.
        let is_filled = |&goal: &usize| {
            if level.is_floor(goal) { self.b(s, goal) } else { level.boxes.contains(&goal).into() }
        };
        let meaning = "The level is solved exactly when every goal has a box.";
        formula
            .rule("1c-goal", meaning)
            .define_and(self.g[[s]], &level.goals.iter().map(is_filled).collect_vec());
        let meaning =
            "The level is solved once the pushes allowed are used up, and at every later step.";
        formula.rule("1d-steps", meaning).implies([self.steps.at_most(s as i64)], [self.g[[s]]]);
    }

    fn reachable_tiles(&self, formula: &mut Builder, s: usize) {
        for &cell in &self.level.floor {
            let (p, entered) = (self.p(s, cell), self.entered.at([s])[cell]);
            let edges = self
                .level
                .neighbours(cell)
                .map(|(direction, from)| {
                    (self.e.at([s])[4 * from + direction.opposite() as usize], from)
                })
                .collect_vec();
            let literals = edges.iter().map(|&(edge, _)| edge).collect_vec();
            let mut rule = formula
                .rule("3a-one-way-in", "At most one arrow of the player's walks leads into a tile, and the tile counts as entered exactly when one does.");
            rule.define_or(entered, &literals);
            rule.at_most_one_preferring(AtMostOne::Pairwise, &literals);
            let mut rule = formula.rule(
                "3b-downhill",
                "Every arrow leads to a tile of lower height, so the arrows form no cycle.",
            );
            for (edge, from) in edges {
                rule.at_most_if(&[edge], &self.x(s, cell).plus(1), &self.x(s, from));
            }
            formula
                .rule("3c-root", "No arrow leads into the player's tile.")
                .implies([p], [!entered]);
            let meaning = "A tile that is neither the player's nor entered by an arrow has height 0, so no arrow leaves it.";
            formula
                .rule("3d-unreached", meaning)
                .implies([!p], [entered, self.x(s, cell).at_most(0)]);
            formula
                .rule("3e-boxes", "No arrow leads into a tile with a box.")
                .implies([self.b(s, cell)], [!entered]);
            formula
                .rule("3f-reachable", "A tile counts as reachable exactly when it is the player's or an arrow leads into it.")
                .define_or(self.r.at([s])[cell], &[p, entered]);
        }
    }

    fn transition(&self, formula: &mut Builder, s: usize) {
        let level = self.level;
        let mut rule =
            formula.rule("direction", "No push changes both its box's row and its column.");
        let unchanged = [0, 1].map(|axis| rule.and(&self.d(s, axis).equals(0)));
        rule.clause(unchanged);
        let goes = Direction::ALL.map(|direction| {
            rule.and(&[0, 1].map(|axis| self.d(s, axis).equals(direction.offset()[axis])).concat())
        });

        formula
            .rule("4a-rest", "A step makes no push exactly when the level is already solved.")
            .define_and(self.g[[s]], &unchanged);
        let mut rule = formula.rule(
            "4b-resting",
            "The player keeps the same coordinates exactly when there is no push.",
        );
        for axis in 0..2 {
            rule.same_if(&unchanged, &self.position(s, axis), &self.position(s + 1, axis));
        }
        for &cell in &level.floor {
            unchanged
                .iter()
                .for_each(|&same| rule.implies([self.p(s, cell), self.p(s + 1, cell)], [same]));
        }

        for &cell in &level.floor {
            let mut rule = formula.rule("4c-player", "The player either stays put on a solved level, or ends on the tile of a box that can go in the step's direction: the tile behind it is reachable and the one ahead is free.");
            let pushes =
                Direction::ALL.into_iter().filter_map(|direction| level.push(cell, direction));
            let pushes = pushes
                .map(|push| {
                    rule.and(&[
                        goes[push.direction as usize],
                        self.r.at([s])[push.stand],
                        !self.b(s, push.to),
                    ])
                })
                .collect_vec();
            let can_push = rule.or(&pushes);
            let ways = [[self.p(s, cell), self.g[[s]]], [self.b(s, cell), can_push]]
                .map(|both| rule.and(&both));
            rule.implies([self.p(s + 1, cell)], ways);

            let mut rule = formula
                .rule("4d-boxes", "After a step a tile has a box exactly when it had one and the player did not end there, or one was pushed into it.");
            let mut ways = vec![rule.and(&[self.b(s, cell), !self.p(s + 1, cell)])];
            for (direction, from) in level.neighbours(cell) {
                ways.push(rule.and(&[
                    goes[direction.opposite() as usize],
                    self.b(s, from),
                    self.p(s + 1, from),
                ]));
            }
            rule.define_or(self.b(s + 1, cell), &ways);
        }
    }
}

/// The push after step s has the direction `di`, `dj`, and its box was where `p` is next.
pub(super) fn decode(facts: &Facts, level: &Level) -> Result<Vec<Push>> {
    let player: BTreeMap<usize, [u16; 2]> = facts
        .of("p")
        .map(|fact| Ok((fact.get(0)?, [fact.get(1)?, fact.get(2)?])))
        .collect::<Result<_>>()?;
    let push = |(s, direction): (usize, Direction)| {
        let cell =
            player.get(&s.checked_add(1)?).map(|place| level.shape.cell(place.map(usize::from)));
        level.push(cell.filter(|&cell| level.is_floor(cell))?, direction)
    };
    let pushes: Option<_> = Direction::by_step(facts, D)?.into_iter().map(push).collect();
    pushes.ok_or_else(|| Error::input("the sidecar names a push that the level does not have"))
}
