//! Graeco-Latin squares: two Latin squares whose cells show every pair of symbols.

mod bright;
mod draw;
mod linked;
mod read;

use std::time::Duration;

use itertools::Itertools;
use rand::seq::IteratorRandom;

use super::{numbers, papers};
use puzzlesat::capability::{Halt, Legs, Reach, Team};
use puzzlesat::formula::{Axis, Builder, Facts, Lit, Table, ensure_fits};
use puzzlesat::picture::Frame;
use puzzlesat::reading::Collection;
use puzzlesat::{
    Dial, Dice, Encoding, Error, OptionSpec, Options, PaperSchedule, Problem, PuzzleDefinition,
    Result, Scope, Text,
};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "A Latin square of order n has each of n symbols once in every row and column. Two of \
        them form a Graeco-Latin square if no two cells hold the same pair of symbols. There \
        is one of every order except 2 and 6.";
    let about = "A third Latin square links the two orthogonal ones.";
    let linked = Encoding::new("linked", about);
    let bright = papers::brights().with_schedule(PaperSchedule::Once).by(
        |it: &GraecoLatin, formula, _| it.encode_by(formula, bright::encode),
        GraecoLatin::decode,
    );
    let summary = "Two orthogonal Latin squares of a given order";
    PuzzleDefinition::with_formats("graeco-latin", summary, &read::READER, read)
        .aliases(&["greco-latin"])
        .background(background, &[&papers::BOSE])
        .without_costs()
        .example("10", None)
        .example_flags("--svg square.svg")
        .encodings([linked, bright])
        .options(OPTIONS)
        .dial(Dial::new("size", "5", read::HIGHEST_ORDER as u32))
        .generator(|options, dice| Ok(generate(options, dice)?.to_string()))
}

const OPTIONS: [OptionSpec; 1] = [OptionSpec::new(
    Scope::Generator,
    "size",
    "SIZE",
    "The order; a random one from 3 to 14 by default",
)];

struct GraecoLatin {
    order: usize,
}

fn read(text: Text<usize>, _options: &Options) -> Result<Collection<GraecoLatin>> {
    text.read(&(), |order| Ok(GraecoLatin { order }))
}

fn generate(options: &Options, random: &mut Dice) -> Result<u32> {
    match options.number("size", read::HIGHEST_ORDER as u32)? {
        Some(order @ (0 | 2 | 6)) => {
            Err(Error::usage(format!("order {order} has no such squares")))
        }
        Some(order) => Ok(order),
        None => Ok((3..=14).filter(|&order| order != 6).choose(random).unwrap_or(3)),
    }
}

impl GraecoLatin {
    /// `squares` declares the two squares of an order, and makes them Latin and orthogonal.
    fn encode_by(
        &self,
        formula: &mut Builder,
        squares: fn(&mut Builder, usize) -> [Table<3>; 2],
    ) -> Result<()> {
        ensure_fits(3.0 * (self.order as f64).powi(4))?;
        let [first, second] = squares(formula, self.order);
        formula.distinguishing(&[first.at([]), second.at([])].concat());
        first.at([]).chunks(self.order).for_each(|symbols| formula.decision(symbols));
        if !formula.keeps_every_answer() {
            let meaning = "Rows, columns and symbols can be renamed, so both first rows and the first column of A read 1, 2, 3 and so on.";
            let mut rule = formula.symmetry("symmetry-breaking", meaning);
            for i in 0..self.order {
                [first[[0, i, i]], second[[0, i, i]]]
                    .into_iter()
                    .chain((i > 0).then(|| first[[i, 0, i]]))
                    .for_each(|fixed| rule.clause([fixed]));
            }
        }
        Ok(())
    }
}

impl Problem for GraecoLatin {
    /// Each square as rows of symbols from 1.
    type Solution = [Vec<Vec<usize>>; 2];

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        self.encode_by(formula, |formula, order| linked::encode(formula, order, None))
    }

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        let square = |name| {
            let symbols = entries(facts, name)?.into_iter().sorted().map(|[.., symbol]| symbol);
            Ok::<_, Error>(numbers::rows(&symbols.collect_vec(), self.order))
        };
        Ok([square("A")?, square("B")?])
    }

    fn replay(&self, squares: &Self::Solution) -> Result<u32> {
        let order = self.order;
        let mut lengths =
            squares.iter().flat_map(|rows| rows.iter().map(Vec::len).chain([rows.len()]));
        if lengths.any(|length| length != order) {
            return Err(Error::input(format!("expected two squares of order {order}")));
        }
        let [first, second] = &squares.each_ref().map(|rows| rows.concat());
        for ((name, square), line) in
            [("first", first), ("second", second)].into_iter().cartesian_product(0..order)
        {
            for (kind, start, stride) in [("row", line * order, 1), ("column", line, order)] {
                if square[start..]
                    .iter()
                    .step_by(stride)
                    .take(order)
                    .copied()
                    .sorted()
                    .ne(1..=order)
                {
                    return Err(Error::input(format!(
                        "{kind} {} of the {name} square does not hold each of 1 to {order} once",
                        line + 1
                    )));
                }
            }
        }
        if let Some((a, b)) = first.iter().zip(second).duplicates().next() {
            return Err(Error::input(format!("the pair ({a}, {b}) appears twice")));
        }
        Ok(0)
    }

    fn write_solution(&self, squares: &Self::Solution) -> String {
        squares.iter().map(|rows| numbers::square(&rows.concat(), self.order)).join("\n\n")
    }

    fn read_solution(&self, text: &str) -> Result<Self::Solution> {
        let (order, symbols) = (self.order, numbers::all(text)?);
        if symbols.len() != 2 * order * order {
            return Err(Error::input(format!(
                "two squares of order {order} have {} numbers, but there are {}",
                2 * order * order,
                symbols.len()
            )));
        }
        let (first, second) = symbols.split_at(order * order);
        Ok([first, second].map(|square| numbers::rows(square, order)))
    }

    fn draw(&self, squares: &Self::Solution) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(squares)])
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.order.to_string())
    }

    fn legs(&self) -> Option<&dyn Legs> {
        (self.order > 2).then_some(self)
    }
}

/// Row, column and symbol of each true variable of a square, from 1.
fn entries(facts: &Facts, square: &str) -> Result<Vec<[usize; 3]>> {
    facts.of(square).map(|fact| Ok([fact.get(0)?, fact.get(1)?, fact.get(2)?])).collect()
}

fn axes(order: usize, names: [&str; 3]) -> [Axis; 3] {
    names.map(|name| Axis::numbered(name, 1, order))
}

/// The literals along one axis of a square's variables, with the other two fixed.
fn line(square: &Table<3>, order: usize, axis: usize, others: [usize; 2]) -> Vec<Lit> {
    let index = |along: usize| {
        [
            [along, others[0], others[1]],
            [others[0], along, others[1]],
            [others[0], others[1], along],
        ][axis]
    };
    (0..order).map(|along| square[index(along)]).collect()
}

impl Legs for GraecoLatin {
    fn expected_time(&self) -> Duration {
        Duration::ZERO
    }

    fn reach(&self, _bound: u32) -> Reach {
        Reach::Far
    }

    /// Looks only among the squares that a cyclic shift leaves unchanged.
    fn first_answer(&self, _strategy: usize, team: &dyn Team) -> Result<(), Halt> {
        let shift = linked::Shift::for_order(self.order);
        let mut formula = Builder::new();
        linked::encode(&mut formula, self.order, Some(shift));
        let reply = team.ask("imposed symmetry", 0, formula.finish(), None)?;
        let Some(facts) = reply.facts() else { return Ok(()) };
        let mut symbols = Vec::new();
        for square in ["A", "B"] {
            let orbits = entries(&facts, square)?
                .into_iter()
                .flat_map(|entry| shift.orbit(entry.map(|index| index - 1)));
            symbols.extend(orbits.sorted().dedup().map(|[.., symbol]| symbol + 1));
        }
        team.offer(&symbols.iter().join(" "))
    }
}
