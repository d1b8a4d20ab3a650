//! Lights Out, as a program with all of puzzlesat's commands:
//! `cargo run --release --example lights_out -- solve lights-out "110 011 100"`
//!
//! Pressing a light flips it and its four neighbours. The aim is to turn all of them off.

use std::process::ExitCode;

use puzzlesat::formula::{Axis, Builder, Facts, Lit};
use puzzlesat::picture::{Cell, Colour, Frame};
use puzzlesat::{Costs, Dice, Error, Options, Problem, PuzzleDefinition, Result};

struct LightsOut {
    is_on: Vec<Vec<bool>>,
}

/// A square of `0` and `1`, with a word for each row.
fn read(text: &str, _options: &Options) -> Result<LightsOut> {
    let light = |mark| match mark {
        '0' | '1' => Ok(mark == '1'),
        _ => Err(Error::input(format!("a light is 0 or 1, and not `{mark}`"))),
    };
    let rows = text.split_whitespace().map(|row| row.chars().map(light).collect());
    let is_on: Vec<Vec<bool>> = rows.collect::<Result<_>>()?;
    match is_on.iter().position(|row| row.len() != is_on.len()) {
        Some(row) => Err(Error::input(format!("row {} needs {} lights", row + 1, is_on.len()))),
        None => Ok(LightsOut { is_on }),
    }
}

impl Problem for LightsOut {
    /// The row and column, from 1, of each light to press.
    type Solution = Vec<(usize, usize)>;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let side = self.is_on.len();
        let axes = ["row", "column"].map(|name| Axis::numbered(name, 1, side));
        let press = formula.family("press", "This light is pressed.", axes);
        formula.distinguishing(press.at([]));
        let mut rule =
            formula.rule("off", "A light is flipped an odd number of times if it is on.");
        for (row, column) in squares(side) {
            let flips = squares(side).filter(|(r, c)| r.abs_diff(row) + c.abs_diff(column) <= 1);
            let is_flipped = flips.fold(Lit::FALSE, |sum, (r, c)| rule.xor(sum, press[[r, c]]));
            rule.clause([is_flipped.is(self.is_on[row][column])]);
        }
        formula.rule("budget", "There are few presses.").at_most(press.at([]), bound as usize);
        Ok(())
    }

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        facts.of("press").map(|fact| Ok((fact.get(0)?, fact.get(1)?))).collect()
    }

    fn replay(&self, presses: &Self::Solution) -> Result<u32> {
        let (mut is_on, side) = (self.is_on.clone(), self.is_on.len());
        for &(row, column) in presses {
            if !(1..=side).contains(&row) || !(1..=side).contains(&column) {
                return Err(Error::input(format!("there is no light at {row},{column}")));
            }
            flip_around(&mut is_on, row - 1, column - 1);
        }
        match is_on.concat().iter().filter(|&&is_on| is_on).count() {
            0 => Ok(presses.len() as u32),
            lit => Err(Error::input(format!("{lit} of the lights are still on"))),
        }
    }

    /// A second press only undoes the first, so no light needs more than one.
    fn costs(&self) -> Costs {
        Costs::fewest("press").up_to(self.is_on.len().pow(2) as u32)
    }

    fn draw(&self, presses: &Self::Solution) -> Result<Vec<Frame>> {
        let cells = squares(self.is_on.len()).map(|(row, column)| {
            let mark = if presses.contains(&(row + 1, column + 1)) { 'x' } else { '.' };
            Cell::written(mark, if self.is_on[row][column] { Colour::AMBER } else { Colour::DARK })
        });
        Ok(vec![Frame::grid("press each x", self.is_on.len(), cells, None)])
    }
}

fn squares(side: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..side * side).map(move |square| (square / side, square % side))
}

fn flip_around(is_on: &mut [Vec<bool>], row: usize, column: usize) {
    for (down, right) in [(0, 0), (-1, 0), (1, 0), (0, -1), (0, 1)] {
        let lights = is_on.get_mut(row.wrapping_add_signed(down));
        if let Some(light) = lights.and_then(|it| it.get_mut(column.wrapping_add_signed(right))) {
            *light = !*light;
        }
    }
}

/// Random presses on a dark board, so that there is always an answer.
fn generate(options: &Options, dice: &mut Dice) -> Result<String> {
    let side = options.number("size", 100)?.unwrap_or(5).max(1) as usize;
    let mut is_on = vec![vec![false; side]; side];
    squares(side).filter(|_| dice.flip()).for_each(|(r, c)| flip_around(&mut is_on, r, c));
    let row = |row: &Vec<bool>| row.iter().map(|&is_on| if is_on { '1' } else { '0' }).collect();
    Ok(is_on.iter().map(row).collect::<Vec<String>>().join("\n"))
}

fn main() -> Result<ExitCode> {
    PuzzleDefinition::new("lights-out", "Turn all the lights off with the fewest presses", read)
        .example("\"110 011 100\"", Some(5))
        .encoding("parities", "A chain of exclusive ors for each light, and a count of presses.")
        .remarks(&["#"])
        .generator(generate)
        .generator_option("size", "The side of the board; 5 by default")
        .register()?;
    Ok(puzzlesat::command_line())
}
