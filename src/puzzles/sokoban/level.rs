//! A level: its floor, goals, boxes and player.

use std::fmt;

use itertools::Itertools;

use super::{Direction, Shape};
use puzzlesat::wording::counted;
use puzzlesat::{Error, Result, tables};

/// The most cells that the player can reach.
const MOST_FLOOR: usize = 2500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Level {
    pub(super) shape: Shape,
    pub(super) is_wall: Vec<bool>,
    /// The cells that the player could reach if there were no boxes. None is on the border.
    pub(super) floor: Vec<usize>,
    /// In ascending order, as the goals are. Either may lie off the floor.
    pub(super) boxes: Vec<usize>,
    pub(super) goals: Vec<usize>,
    pub(super) player: usize,
}

/// Why a level has no solution.
pub(super) struct Dead {
    pub(super) cause: String,
    /// Boxes that cannot all reach goals, even with the others gone.
    pub(super) boxes: Vec<usize>,
}

/// A box goes one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Push {
    /// Where the player must be.
    pub(super) stand: usize,
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) direction: Direction,
}

impl Level {
    /// From rows of `#@+$*.` and spaces. Beyond the end of a row is the outside.
    pub(super) fn new(rows: &[String]) -> Result<Self> {
        let shape =
            Shape { rows: rows.len(), columns: rows.iter().map(String::len).max().unwrap_or(0) };
        let mark =
            |cell: usize| rows[shape.place(cell)[0]].as_bytes().get(shape.place(cell)[1]).copied();
        let having = |marks: &[u8]| {
            (0..shape.cells())
                .filter(|&cell| mark(cell).is_some_and(|mark| marks.contains(&mark)))
                .collect_vec()
        };
        let player = match having(b"@+")[..] {
            [] => {
                return Err(Error::input(
                    "there is no player; mark one with @, or with + on a goal",
                ));
            }
            [only] => only,
            [first, second, ..] => {
                return Err(Error::input(format!(
                    "there are two players, at {} and at {}",
                    describe(shape, first),
                    describe(shape, second)
                )));
            }
        };
        let is_wall = (0..shape.cells()).map(|cell| mark(cell) == Some(b'#')).collect();
        let mut level = Self {
            shape,
            is_wall,
            floor: Vec::new(),
            boxes: having(b"$*"),
            goals: having(b".*+"),
            player,
        };
        let nearest_first =
            level.flood(player, &[]).into_iter().map(|(cell, _)| cell).collect_vec();
        if let Some(&gap) = nearest_first
            .iter()
            .find(|&&cell| mark(cell).is_none() || shape.neighbours(cell).count() < 4)
        {
            return Err(Error::input(format!(
                "the wall is open: the player can walk out at {}",
                describe(shape, gap)
            )));
        }
        if level.boxes.len() != level.goals.len() {
            let (boxes, goals) =
                (counted(level.boxes.len(), "box"), counted(level.goals.len(), "goal"));
            return Err(Error::input(format!(
                "it has {boxes} but {goals}; a box on a goal is *, and the player on a goal is +"
            )));
        }
        if nearest_first.len() > MOST_FLOOR {
            return Err(Error::too_large(format!(
                "its {} cells of floor are past the limit of {MOST_FLOOR}",
                nearest_first.len()
            )));
        }
        level.floor = nearest_first.into_iter().sorted().collect();
        Ok(level)
    }

    /// The cell as XSB writes it.
    pub(super) fn mark(&self, cell: usize) -> char {
        let [plain, on_goal] = match cell {
            _ if self.is_wall[cell] => ['#', '#'],
            _ if cell == self.player => ['@', '+'],
            _ if self.boxes.binary_search(&cell).is_ok() => ['$', '*'],
            _ => [' ', '.'],
        };
        if self.is_goal(cell) { on_goal } else { plain }
    }

    pub(super) fn is_goal(&self, cell: usize) -> bool {
        self.goals.binary_search(&cell).is_ok()
    }

    pub(super) fn is_floor(&self, cell: usize) -> bool {
        self.floor.binary_search(&cell).is_ok()
    }

    pub(super) fn neighbours(&self, cell: usize) -> impl Iterator<Item = (Direction, usize)> {
        self.shape.neighbours(cell).filter(|&(_, next)| !self.is_wall[next])
    }

    /// The push of a box from this cell, unless a wall is in the way.
    pub(super) fn push(&self, from: usize, direction: Direction) -> Option<Push> {
        let beside =
            |direction| self.shape.step(from, direction).filter(|&cell| !self.is_wall[cell]);
        Some(Push { stand: beside(direction.opposite())?, from, to: beside(direction)?, direction })
    }

    /// Every push that the walls allow.
    pub(super) fn pushes(&self) -> Vec<Push> {
        self.floor
            .iter()
            .cartesian_product(Direction::ALL)
            .filter_map(|(&cell, direction)| self.push(cell, direction))
            .collect()
    }

    /// The cells within reach of `start`, nearest first, each with the step that leads into it.
    pub(super) fn flood(&self, start: usize, boxes: &[usize]) -> Vec<(usize, Option<Direction>)> {
        let mut is_closed = self.is_wall.clone();
        boxes.iter().chain([&start]).for_each(|&cell| is_closed[cell] = true);
        let mut reached = vec![(start, None)];
        let mut next = 0;
        while let Some(&(cell, _)) = reached.get(next) {
            next += 1;
            let fresh = self
                .shape
                .neighbours(cell)
                .filter(|&(_, other)| !std::mem::replace(&mut is_closed[other], true));
            reached.extend(fresh.map(|(direction, other)| (other, Some(direction))));
        }
        reached
    }

    /// For each cell, the fewest steps in which the player gets there from `start`.
    pub(super) fn walks(&self, start: usize, boxes: &[usize]) -> Vec<Option<usize>> {
        let beside = |cell| self.neighbours(cell).map(|(_, next)| next);
        let open = |cell| beside(cell).filter(|next| !boxes.contains(next));
        tables::distances(self.shape.cells(), [start], open)
    }

    /// For each cell, the fewest of these pushes that take a box from it to one of the `ends`.
    pub(super) fn distances(
        &self,
        ends: &[usize],
        pushes: impl Iterator<Item = (usize, usize)>,
    ) -> Vec<Option<usize>> {
        let sources = pushes.map(|(from, to)| (to, from)).into_group_map();
        let back = |cell| sources.get(&cell).into_iter().flatten().copied();
        tables::distances(self.shape.cells(), ends.iter().copied(), back)
    }

    pub(super) fn after(&self, pushes: &[Push]) -> Self {
        let mut level = self.clone();
        pushes.iter().for_each(|&push| level.make(push));
        level
    }

    /// Drops any pushes after the level is first solved.
    pub(super) fn until_solved(&self, mut pushes: Vec<Push>) -> Vec<Push> {
        let mut level = self.clone();
        let solved_at = pushes.iter().position(|&push| {
            let was_solved = level.boxes == level.goals;
            level.make(push);
            was_solved
        });
        pushes.truncate(solved_at.unwrap_or(pushes.len()));
        pushes
    }

    fn make(&mut self, push: Push) {
        self.boxes.retain(|&cell| cell != push.from);
        self.boxes.insert(self.boxes.partition_point(|&cell| cell < push.to), push.to);
        self.player = push.from;
    }

    /// The pushes as a LURD string, with a shortest walk before each.
    pub(super) fn with_walks(&self, pushes: &[Push]) -> Result<String> {
        let (mut level, mut steps) = (self.clone(), String::new());
        for (number, &push) in (1..).zip(pushes) {
            let reached = level.flood(level.player, &level.boxes);
            let (mut cell, mut walk) = (push.stand, Vec::new());
            // A cell's predecessor comes before it, so one pass from the end traces the walk.
            for &(other, arrival) in reached.iter().rev() {
                if let Some(direction) = arrival.filter(|_| other == cell) {
                    walk.push(direction);
                    cell = self
                        .shape
                        .step(cell, direction.opposite())
                        .expect("it was reached from there");
                }
            }
            if cell != level.player {
                return Err(Error::input(format!("the player cannot walk to push {number}")));
            }
            walk.reverse();
            steps += &(Direction::spell(&walk).to_lowercase() + &push.direction.to_string());
            level.make(push);
        }
        Ok(steps)
    }

    /// The pushes of a LURD string that has been replayed.
    pub(super) fn pushes_of(&self, steps: &str) -> Vec<Push> {
        let (mut player, mut pushes) = (self.player, Vec::new());
        for letter in steps.chars() {
            let direction =
                letter.to_uppercase().to_string().parse().expect("a replayed step is a direction");
            player = self.shape.step(player, direction).expect("a replayed step stays inside");
            pushes.extend(self.push(player, direction).filter(|_| letter.is_uppercase()));
        }
        pushes
    }
}

pub(super) fn describe(shape: Shape, cell: usize) -> String {
    let [row, column] = shape.place(cell);
    format!("row {}, column {}", row + 1, column + 1)
}

impl fmt::Display for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |row: usize| {
            self.shape
                .line(0, row)
                .into_iter()
                .map(|cell| self.mark(cell))
                .collect::<String>()
                .trim_end()
                .to_owned()
        };
        // An empty line would end the level.
        out.write_str(
            &(0..self.shape.rows)
                .map(row)
                .map(|row| if row.is_empty() { "-".to_owned() } else { row })
                .join("\n"),
        )
    }
}
