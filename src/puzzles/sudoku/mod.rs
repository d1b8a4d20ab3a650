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

use super::{numbers, papers};
use puzzlesat::capability::{Impossibility, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::{
    Dial, Encoding, Error, OptionSpec, Options, PaperSchedule, Problem, PuzzleDefinition, Result,
    Scope, Text,
};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "A Sudoku is a square grid that is divided into boxes, with some digits given. It is \
        to be filled so that each row, column and box holds every digit once.";
    let about = "A variable for each digit that the givens leave possible in a cell, with the redundant clauses kept.";
    let candidates = Encoding::new("candidates", about).or_without_preprocessing("bright");
    let bright = papers::brights()
        .with_schedule(PaperSchedule::Once)
        .by(|it: &Sudoku, formula, _| bright::encode(formula, &it.givens), Sudoku::decode);
    let summary = "Sudoku, from 4x4 to 25x25, and its variants";
    PuzzleDefinition::with_formats("sudoku", summary, &read::READER, read)
        .background(background, &[])
        .without_costs()
        .example("grid.sdk", None)
        .example_flags("--unique")
        .encodings([candidates, bright])
        .options(OPTIONS)
        .dial(Dial::new("size", "9", 25))
        .explained_by("bright")
        .generator(generate::generate)
        .game(|sudoku: &Sudoku, rows| draw::game(&sudoku.givens, rows))
}

const OPTIONS: [OptionSpec; 4] = [
    OptionSpec::new(
        Scope::Instance,
        "box",
        "SIZE",
        "ROWSxCOLUMNS of a box; by default as drawn, or else as square and wide as can be",
    ),
    OptionSpec::new(
        Scope::Instance,
        "variant",
        "NAME...",
        "A further rule: diagonal, anti-knight, anti-king or windoku, and for `generate` also jigsaw or killer; may be repeated",
    ),
    OptionSpec::new(Scope::Generator, "size", "SIZE", "The side of the grid; 9 by default"),
    OptionSpec::flag(
        Scope::Generator,
        "minimal",
        "Remove givens until every one is needed; up to 12x12",
    ),
];

struct Sudoku {
    givens: Grid,
}

fn read(text: Text<Grid, read::Chosen>, options: &Options) -> Result<Collection<Sudoku>> {
    text.read(&read::Chosen::by(options)?, |givens| Ok(Sudoku { givens }))
}

impl Problem for Sudoku {
    /// Rows of digits.
    type Solution = Vec<Vec<usize>>;

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        candidates::encode(formula, &self.givens).map(drop)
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

    fn tidy_options(&self) -> Option<Options> {
        let Grid { layout, rules, .. } = &self.givens;
        let boxes = layout.has_boxes().then(|| ("box", layout.of_box.to_string()));
        let variants = (!rules.variants.is_empty()).then(|| ("variant", rules.names()));
        let all = boxes.into_iter().chain(variants);
        Some(all.fold(Options::new(), |all, (name, value)| all.with(name, value)))
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(self)
    }
}

impl Shortcuts for Sudoku {
    fn impossibility(&self) -> Option<Impossibility> {
        self.givens.clash().map(|cause| Impossibility { shortcut: "givens", cause })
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
