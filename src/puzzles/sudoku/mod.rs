//! Sudoku, from 4×4 to 25×25, and its variants.

mod bright;
mod candidates;
mod draw;
mod extras;
mod generate;
mod grid;
mod read;
mod replay;
mod rules;
mod shapes;

use grid::{Grid, Layout};

use super::{
    Answer, Capabilities, Dial, Encoding, Example, Found, Game, GivensApart, Impossibility, Nature,
    OptionSpec, Options, PaperSchedule, Problem, Puzzle, Scope, Shipped, Shortcuts, numbers,
};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::reading::Origin;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "sudoku",
    summary: "Sudoku, from 4x4 to 25x25, and its variants",
    background: "A Sudoku is a square grid that is divided into boxes, with some digits given. It is \
        to be filled so that each row, column and box holds every digit once.",
    example: Example { input: "grid.sdk", flags: "--unique", bound: None },
    nature: Nature::Satisfaction,
    encodings: &[
        Encoding::new("candidates", "A variable for each digit that the givens leave possible in a cell, with the redundant clauses kept.").or_without_preprocessing("bright"),
        Encoding::BRIGHT.with_schedule(PaperSchedule::Once),
    ],
    options: &[
        OptionSpec {
            name: "box",
            value: Some("SIZE"),
            help: "ROWSxCOLUMNS of a box; by default as drawn, or else as square and wide as can be",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "variant",
            value: Some("NAME..."),
            help: "A further rule: diagonal, anti-knight, anti-king or windoku, and for `generate` also jigsaw or killer; may be repeated",
            scope: Scope::Instance,
        },
        OptionSpec {
            name: "size",
            value: Some("SIZE"),
            help: "The side of the grid; 9 by default",
            scope: Scope::Generator,
        },
        OptionSpec {
            name: "minimal",
            value: None,
            help: "Remove givens until every one is needed; up to 12x12",
            scope: Scope::Generator,
        },
    ],
    read: &read,
    formats: || read::READER.format_names(),
    dials: &[Dial::new("size", "9", 25)],
    generate: &generate::generate,
    rare_flags: &["html"],
    ..Puzzle::PLAIN
};

struct Sudoku {
    givens: Grid,
    is_brights: bool,
}

fn read(text: &str, origin: Origin, encoding: &str, options: &Options) -> Result<Found> {
    let grids = read::READER.read(text, &read::Chosen::by(options)?, origin)?;
    grids.problems(|givens| Ok(Sudoku { givens, is_brights: encoding == "bright" }))
}

impl Problem for Sudoku {
    /// Rows of digits.
    type Solution = Vec<Vec<usize>>;

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        if self.is_brights {
            bright::encode(formula, &self.givens)
        } else {
            candidates::encode(formula, &self.givens).map(drop)
        }
    }

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        Ok(numbers::rows(&filled(&self.givens, facts)?.cells, self.givens.layout.side()))
    }

    fn replay(&self, rows: &Self::Solution) -> Result<u32> {
        replay::replay(&self.givens, rows).map(|()| 0)
    }

    fn write_solution(&self, rows: &Self::Solution) -> String {
        self.givens.in_rows(&rows.concat())
    }

    fn read_solution(&self, text: &str) -> Result<Self::Solution> {
        let layout = self.givens.layout;
        Ok(numbers::rows(&read::solution(text, layout)?, layout.side()))
    }

    fn draw(&self, rows: &Self::Solution) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(&self.givens, rows)])
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.givens.to_string())
    }
}

impl Shipped for Sudoku {
    fn options(&self) -> Options {
        let Grid { layout, rules, .. } = &self.givens;
        let boxes = layout.has_boxes().then(|| ("box", layout.of_box.to_string()));
        let variants = (!rules.variants.is_empty()).then(|| ("variant", rules.names()));
        boxes
            .into_iter()
            .chain(variants)
            .fold(Options::new(), |all, (name, value)| all.with(name, value))
    }

    fn capabilities(&self) -> Capabilities<'_> {
        Capabilities {
            shortcuts: Some(self),
            givens_apart: Some(self),
            game: Some(self),
            ..Capabilities::default()
        }
    }
}

impl Shortcuts for Sudoku {
    fn impossibility(&self) -> Option<Impossibility> {
        self.givens.clash().map(|cause| Impossibility { shortcut: "givens", cause })
    }
}

impl GivensApart for Sudoku {
    fn encode_with_givens_apart(&self, formula: &mut Builder) -> Result<()> {
        bright::encode(formula, &self.givens)
    }
}

impl Game for Sudoku {
    fn page(&self, answer: &Answer) -> Result<String> {
        Ok(draw::game(&self.givens, &answer.solution::<Vec<_>>()?))
    }
}

/// The givens, with the digits of the `S` family.
fn filled(givens: &Grid, facts: &Facts) -> Result<Grid> {
    let (mut grid, side) = (givens.clone(), givens.layout.side());
    for fact in facts.of("S") {
        let (row, column, digit): (usize, usize, usize) =
            (fact.get(0)?, fact.get(1)?, fact.get(2)?);
        if ![row, column, digit].iter().all(|index| (1..=side).contains(index)) {
            return Err(Error::input(
                "the sidecar names a cell or digit that the grid does not have",
            ));
        }
        grid.cells[(row - 1) * side + column - 1] = digit;
    }
    Ok(grid)
}
