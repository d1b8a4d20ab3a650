//! A first answer for any board: fill one outer row or column at a time, a tile or two to a
//! formula, until what is left is small enough to solve outright.

use std::time::Duration;

use itertools::Itertools;

use super::placing::{Errand, Placing, SLACK};
use super::{Board, Direction, Task, detour, lower_bound, paced, shorten};
use crate::puzzles::windows;
use puzzlesat::capability::{Halt, Legs, Oracle, Reach, Team};

/// How much nearer one formula brings a tile. Longer hops are shorter in sum but slower to find.
const HOP: usize = 4;
/// Transposed or not, and solved forwards or backwards.
const STRATEGIES: usize = 4;

impl Legs for Task {
    fn expected_time(&self) -> Duration {
        Duration::from_millis(self.start.shape.cells().pow(2) as u64)
    }

    fn reach(&self, bound: u32) -> Reach {
        match bound {
            _ if detour::estimated_clauses(self, bound as usize) > 5e6 => Reach::Beyond,
            0..=60 => Reach::Near,
            _ => Reach::Far,
        }
    }

    fn strategies(&self) -> usize {
        STRATEGIES
    }

    fn first_answer(&self, strategy: usize, team: &dyn Team) -> Result<(), Halt> {
        team.offer(&Direction::spell(&self.solve_in_legs(strategy, team)?))
    }

    /// The paces that find the best answer take a small part of the time of its proof.
    fn time_to_improve(&self) -> Duration {
        Duration::from_millis(if paced::suits(self.start.shape) { 500 } else { 60_000 })
    }

    fn improve(&self, attempt: usize, team: &dyn Team) -> Result<bool, Halt> {
        if paced::suits(self.start.shape) {
            return paced::improve(self, attempt, team);
        }
        match attempt.checked_sub(STRATEGIES - 1) {
            None => self.first_answer(attempt + 1, team).map(|()| true),
            Some(later) => windows::shorten(self, later, team),
        }
    }
}

impl Task {
    fn solve_in_legs(&self, strategy: usize, oracle: &dyn Oracle) -> Result<Vec<Direction>, Halt> {
        let is_backwards = strategy / 2 % 2 == 1;
        let (start, goal) =
            if is_backwards { (&self.goal, &self.start) } else { (&self.start, &self.goal) };
        let mut work = Work {
            board: start.clone(),
            goal,
            is_open: vec![true; start.tiles.len()],
            moves: Vec::new(),
            oracle,
        };
        while let Some(line) = work.next_line(strategy % 2) {
            work.fill(line)?;
        }
        work.finish()?;
        if is_backwards {
            work.moves = Direction::reversed(work.moves);
        }
        Ok(shorten::without_undoing(work.moves))
    }
}

struct Work<'a> {
    board: Board,
    goal: &'a Board,
    /// Between lines, the open cells are a rectangle that holds the blank's goal cell.
    is_open: Vec<bool>,
    moves: Vec<Direction>,
    oracle: &'a dyn Oracle,
}

impl Work<'_> {
    fn open_cells(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.is_open.len()).filter(|&cell| self.is_open[cell])
    }

    /// An outer line across the longer side, which leaves room to turn and never holds the blank.
    fn next_line(&self, preferred_axis: usize) -> Option<Vec<usize>> {
        let shape = self.board.shape;
        let [first, last] =
            [self.open_cells().next()?, self.open_cells().last()?].map(|cell| shape.place(cell));
        let axis = [1 - preferred_axis, preferred_axis]
            .into_iter()
            .max_by_key(|&axis| last[axis] - first[axis])?;
        let blank = shape.place(self.goal.blank())[axis];
        let line = if blank - first[axis] >= last[axis] - blank { first[axis] } else { last[axis] };
        (self.open_cells().count() > 6).then(|| {
            shape.line(axis, line).into_iter().filter(|&cell| self.is_open[cell]).collect()
        })
    }

    fn fill(&mut self, line: Vec<usize>) -> Result<(), Halt> {
        let errand = |target: usize| Errand { tile: self.goal.tiles[target], target, radius: 0 };
        let errands = line.into_iter().map(errand).collect_vec();
        let (singles, &[near, corner]) = errands.split_last_chunk().expect("a line has two cells");
        for &errand in singles {
            self.bring(errand)?;
            self.is_open[errand.target] = false;
        }
        // The corner cannot be filled past a fixed neighbour, so the last two tiles go in together.
        self.bring(Errand { radius: 1, ..near })?;
        let is_close = |work: &Self| work.distance_of(corner) <= 3;
        while !is_close(self) {
            let hop =
                Errand { radius: self.distance_of(corner).saturating_sub(HOP).max(3), ..corner };
            self.place(vec![Errand { radius: 1, ..near }, hop])?;
        }
        self.place(vec![near, corner])?;
        self.is_open[near.target] = false;
        self.is_open[corner.target] = false;
        Ok(())
    }

    fn distance_of(&self, errand: Errand) -> usize {
        self.board.shape.distance(self.board.cell_of(errand.tile), errand.target)
    }

    fn bring(&mut self, errand: Errand) -> Result<(), Halt> {
        while self.distance_of(errand) > errand.radius {
            let radius = self.distance_of(errand).saturating_sub(HOP).max(errand.radius);
            self.place(vec![Errand { radius, ..errand }])?;
        }
        Ok(())
    }

    fn place(&mut self, errands: Vec<Errand>) -> Result<(), Halt> {
        let leg = format!("tile {}", errands.iter().map(|errand| errand.tile).join(" and "));
        let placing = Placing { board: &self.board, is_open: &self.is_open, errands };
        if placing.is_done(&self.board) {
            return Ok(());
        }
        let first = placing.lower_bound() + SLACK - 1;
        // Several times what it takes by hand.
        let last = first + 100 + 2 * (self.board.shape.rows + self.board.shape.columns);
        for steps in (first..last).step_by(SLACK) {
            if let Some(facts) = self
                .oracle
                .ask(&leg, steps as u32, placing.formula(self.oracle.builder(), steps), None)?
                .facts()
            {
                let moves = placing.decode(&facts)?;
                self.board = self.board.after(&moves);
                self.moves.extend(moves);
                return Ok(());
            }
        }
        Err(Halt::impossible_refutation(&leg, (last - SLACK) as u32))
    }

    fn finish(&mut self) -> Result<(), Halt> {
        const LEG: &str = "last tiles";
        let rest = shorten::cropped(&self.board, self.goal, self.open_cells());
        let worst_case =
            lower_bound::worst_case(rest.start.shape).expect("it is known for six cells");
        for bound in (lower_bound::of(&rest)..worst_case + 4).step_by(4) {
            if let Some(moves) = shorten::solve(&rest, LEG, bound, None, self.oracle)? {
                self.moves.extend(moves);
                return Ok(());
            }
        }
        Err(Halt::impossible_refutation(LEG, worst_case))
    }
}
