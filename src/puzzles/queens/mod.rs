//! The n-queens problem, from an empty board or a partial one.

mod board;
mod draw;
mod encode;
mod read;

use board::Board;
use itertools::Itertools;
use rand::RngExt;

use super::{
    Answer, Encoding, Found, Halt, Nature, OptionSpec, Options, Oracle, PaperSchedule, Problem,
    Puzzle, Random, Scope, numbers,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Hints;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "queens",
    aliases: &[],
    summary: "N queens that do not attack each other",
    example: "8",
    nature: Nature::Satisfaction,
    encodings: &[
        Encoding {
            name: "lines",
            about: "A variable for each square, and a compact at-most-one constraint for each line of attack.",
            paper_schedule: None,
        },
        Encoding {
            name: "bright",
            about: Encoding::FROM_BRIGHT,
            paper_schedule: Some(PaperSchedule::Once),
        },
    ],
    options: &[OptionSpec {
        name: "size",
        value: Some("SIZE"),
        help: "the side of the board; 8 by default",
        scope: Scope::Generator,
    }],
    read,
    formats: || read::READER.format_names(),
    generate,
    binary_form: None,
};

struct Queens {
    board: Board,
    is_brights: bool,
}

fn read(text: &str, hints: Hints, encoding: &str, _options: &Options) -> Result<Found> {
    let boards = read::READER.read(text, &(), hints)?;
    Ok(boards
        .and_then(|board| Ok(Box::new(Queens { board, is_brights: encoding == "bright" }) as _)))
}

/// A board with queens on about a quarter of its rows, that can be completed.
fn generate(options: &Options, random: &mut Random, oracle: &dyn Oracle) -> Result<String, Halt> {
    let side = options.parsed("size", |text| numbers::order(text, 200))?.unwrap_or(8);
    if side == 2 || side == 3 {
        return Err(Error::usage(format!("no {side}x{side} board can be completed")).into());
    }
    loop {
        let mut board = Board { queens: vec![None; side] };
        for _ in 0..side / 4 {
            let row = random.random_range(0..side);
            board.queens[row] = Some(random.random_range(0..side));
            if board.attack().is_some() {
                board.queens[row] = None;
            }
        }
        let mut formula = Builder::new();
        encode::by_lines(&mut formula, &board)?;
        if oracle.ask("completion", 0, formula.finish(), None)?.facts().is_some() {
            return Ok(board.to_string());
        }
    }
}

impl Problem for Queens {
    fn canonical(&self) -> (String, Options) {
        let is_empty = self.board.queens.iter().all(Option::is_none);
        (
            if is_empty { self.board.queens.len().to_string() } else { self.board.to_string() },
            Options::new(),
        )
    }

    fn impossibility(&self) -> Option<String> {
        self.board.attack()
    }

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        if self.is_brights {
            encode::as_bright(formula, &self.board)
        } else {
            encode::by_lines(formula, &self.board)
        }
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let queens: Vec<(usize, usize)> =
            facts.of("Q").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
        Ok(queens.into_iter().sorted().map(|(_, column)| column).join(" "))
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(&self.board, answer)?])
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        let side = self.board.queens.len();
        let solved = read::solution(solution)?;
        if solved.queens.len() != side {
            return Err(Error::input(format!(
                "the solution has {} rows, but the board has {side}",
                solved.queens.len()
            )));
        }
        for (row, (queen, given)) in (1..).zip(solved.queens.iter().zip(&self.board.queens)) {
            if queen.is_none() || given.is_some_and(|given| Some(given) != *queen) {
                return Err(Error::input(format!(
                    "row {row} lacks {} queen",
                    if given.is_some() { "its given" } else { "a" }
                )));
            }
        }
        solved.attack().map_or(Ok(()), |attack| Err(Error::input(attack)))?;
        let columns = solved.queens.iter().flatten().map(|column| column + 1).collect_vec();
        Ok(Answer::drawn(None, solved.to_string(), columns))
    }
}
