//! The n-queens problem, from an empty board or a partial one.

mod board;
mod draw;
mod encode;
mod read;

use board::Board;
use itertools::Itertools;
use rand::RngExt;

use super::papers;
use puzzlesat::capability::{Impossibility, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::reading::{Collection, words};
use puzzlesat::{
    Dial, Dice, Encoding, Error, OptionSpec, Options, PaperSchedule, Problem, PuzzleDefinition,
    Result, Scope, Text,
};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "On a board of n by n squares, n queens are to be placed so that no two share a row, \
        a column or a diagonal.";
    let about =
        "A variable for each square, and a compact at-most-one constraint for each line of attack.";
    let lines = Encoding::new("lines", about);
    let bright = papers::brights()
        .with_schedule(PaperSchedule::Once)
        .by(|it: &Queens, formula, _| encode::as_bright(formula, &it.board), Queens::decode);
    let summary = "N queens that do not attack each other";
    PuzzleDefinition::with_formats("queens", summary, &read::READER, read)
        .background(background, &[])
        .without_costs()
        .example("8", None)
        .example_flags("--count 3")
        .encodings([lines, bright])
        .options(OPTIONS)
        .dial(Dial::new("size", "8", 200))
        .generator(generate)
}

const OPTIONS: [OptionSpec; 1] =
    [OptionSpec::new(Scope::Generator, "size", "SIZE", "The side of the board; 8 by default")];

struct Queens {
    board: Board,
}

fn read(text: Text<Board>, _options: &Options) -> Result<Collection<Queens>> {
    text.read(&(), |board| Ok(Queens { board }))
}

/// A board with queens on about a quarter of its rows, that can be completed.
fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let side = options.parsed("size", |text| words::order(text, 200))?.unwrap_or(8);
    if side == 2 || side == 3 {
        return Err(Error::usage(format!("no {side}x{side} board can be completed")));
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
        if random.oracle().ask("completion", 0, formula.finish(), None)?.facts().is_some() {
            return Ok(board.to_string());
        }
    }
}

impl Problem for Queens {
    /// The column of each row's queen, from 1, or 0 for none.
    type Solution = Vec<usize>;

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        encode::by_lines(formula, &self.board)
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<usize>> {
        let queens: Vec<(usize, usize)> =
            facts.of("Q").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect::<Result<_>>()?;
        Ok(queens.into_iter().sorted().map(|(_, column)| column).collect())
    }

    fn replay(&self, columns: &Vec<usize>) -> Result<u32> {
        let (side, solved) = (self.board.queens.len(), with_columns(columns));
        if solved.queens.len() != side {
            return Err(Error::input(format!(
                "the solution has {} rows, but the board has {side}",
                solved.queens.len()
            )));
        }
        for (row, (queen, given)) in (1..).zip(solved.queens.iter().zip(&self.board.queens)) {
            if queen.is_none_or(|column| column >= side)
                || given.is_some_and(|given| Some(given) != *queen)
            {
                return Err(Error::input(format!(
                    "row {row} lacks {} queen",
                    if given.is_some() { "its given" } else { "a" }
                )));
            }
        }
        solved.attack().map_or(Ok(0), |attack| Err(Error::input(attack)))
    }

    fn write_solution(&self, columns: &Vec<usize>) -> String {
        with_columns(columns).to_string()
    }

    fn read_solution(&self, text: &str) -> Result<Vec<usize>> {
        let queens = read::solution(text)?.queens.into_iter();
        Ok(queens.map(|queen| queen.map_or(0, |column| column + 1)).collect())
    }

    fn draw(&self, columns: &Vec<usize>) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(&self.board, columns)?])
    }

    fn tidy_text(&self) -> Option<String> {
        let is_empty = self.board.queens.iter().all(Option::is_none);
        Some(if is_empty { self.board.queens.len().to_string() } else { self.board.to_string() })
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(self)
    }
}

fn with_columns(columns: &[usize]) -> Board {
    Board { queens: columns.iter().map(|column| column.checked_sub(1)).collect() }
}

impl Shortcuts for Queens {
    fn impossibility(&self) -> Option<Impossibility> {
        self.board.attack().map(|cause| Impossibility { shortcut: "givens", cause })
    }
}
