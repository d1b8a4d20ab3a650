//! Puzzles with exactly one solution, by the method of section 5 of Bright et al.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::rules::{Rules, Variant};
use super::{Grid, Layout, candidates, filled, shapes};
use puzzlesat::capability::{Halt, Oracle, Reply};
use puzzlesat::formula::Builder;
use puzzlesat::grid::Shape;
use puzzlesat::{Dice, Error, ErrorKind, Options, Result};

/// Past this side, deciding the last few givens of a minimal puzzle takes minutes each.
const LARGEST_MINIMAL: usize = 12;

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let oracle = random.oracle();
    let layout = layout(options)?;
    let side = layout.side();
    let is_minimal = options.flag("minimal")?;
    if is_minimal && side > LARGEST_MINIMAL {
        return Err(Error::usage(format!(
            "--minimal is for grids up to {LARGEST_MINIMAL}x{LARGEST_MINIMAL}"
        )));
    }
    let variants = Variant::chosen(options)?;
    variants
        .iter()
        .try_for_each(|it| it.ensure_fits(layout))
        .map_err(|it| it.with_kind(ErrorKind::Usage))?;
    let plain = Rules {
        variants: variants.iter().copied().filter(|it| it.is_plain()).collect(),
        ..Rules::default()
    };
    let mut solution = match plain.variants.is_empty() {
        true => full_grid(layout, random, oracle)?,
        false => full_variant(
            Grid { layout, cells: vec![0; side * side], rules: plain },
            random,
            oracle,
        )?,
    };
    if variants.contains(&Variant::Jigsaw) {
        shapes::add_regions(&mut solution, random);
    }
    if variants.contains(&Variant::Killer) {
        shapes::add_cages(&mut solution, random);
    }
    let mut order = (0..side * side).collect_vec();
    order.shuffle(random);
    let keeping = |kept: &[usize]| {
        let mut grid = Grid { cells: vec![0; side * side], ..solution.clone() };
        kept.iter().for_each(|&cell| grid.cells[cell] = solution.cells[cell]);
        grid
    };
    // The paper bisects on how many of the shuffled cells to keep, from 20 of 81. Larger grids
    // with so few have many solutions, and finding a second is hard.
    let fewest_of_81 = match side {
        ..=9 if !variants.is_empty() => 0,
        ..=LARGEST_MINIMAL => 20,
        _ => 42,
    };
    let (mut too_few, mut enough) = (order.len() * fewest_of_81 / 81, order.len());
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        *(if is_unique(&keeping(&order[..middle]), &solution, oracle)? {
            &mut enough
        } else {
            &mut too_few
        }) = middle;
    }
    // A killer may need no given at all.
    if enough == 1 && is_unique(&keeping(&[]), &solution, oracle)? {
        enough = 0;
    }
    order.truncate(enough);
    for index in (0..enough).rev().filter(|_| is_minimal) {
        let cell = order.remove(index);
        if !is_unique(&keeping(&order), &solution, oracle)? {
            order.insert(index, cell);
        }
    }
    Ok(keeping(&order).to_string())
}

fn layout(options: &Options) -> Result<Layout> {
    let sized = options.parsed("size", |text| {
        let Shape { rows, columns } = Shape::parse(text)?;
        Layout::usual(rows).filter(|_| rows == columns).ok_or_else(|| {
            Error::usage("a grid is square, with a side from 4 to 25 that is not prime")
        })
    })?;
    match (Layout::chosen(options)?, sized) {
        (Some(boxed), Some(sized)) if boxed.side() != sized.side() => {
            Err(Error::usage("--box and --size disagree"))
        }
        (boxed, sized) => Ok(boxed.or(sized).or(Layout::usual(9)).expect("9 is a side")),
    }
}

/// Boxes along the diagonal share no row or column, so they are filled at random first. That gives
/// the variety for which the paper reseeds its solver.
fn full_grid(layout: Layout, random: &mut Dice, oracle: &dyn Oracle) -> Result<Grid, Halt> {
    let side = layout.side();
    loop {
        let mut grid = Grid::new(layout, vec![0; side * side]);
        for (_, cells) in layout
            .units()
            .skip(2 * side)
            .step_by(layout.of_box.rows + 1)
            .take(layout.of_box.rows.min(layout.of_box.columns))
        {
            let mut digits = (1..=side).collect_vec();
            digits.shuffle(random);
            cells.into_iter().zip(digits).for_each(|(cell, digit)| grid.cells[cell] = digit);
        }
        if let Some(full) = completed(&grid, oracle)? {
            return Ok(full);
        }
    }
}

/// Under other rules most fillings of those boxes have no completion, so digits are tried one by one.
fn full_variant(mut grid: Grid, random: &mut Dice, oracle: &dyn Oracle) -> Result<Grid, Halt> {
    let side = grid.layout.side();
    // Any solution can be renamed to have any first row, so that loses nothing.
    grid.cells[..side].iter_mut().zip(1..).for_each(|(cell, digit)| *cell = digit);
    grid.cells[..side].shuffle(random);
    let mut full = completed(&grid, oracle)?.ok_or_else(|| {
        Error::usage(format!(
            "no {side}x{side} grid obeys these rules together: {}",
            grid.rules.names()
        ))
    })?;
    for _ in 0..side {
        let mut trial = grid.clone();
        trial.cells[random.random_range(side..side * side)] = random.random_range(1..=side);
        if let Some(other) = completed(&trial, oracle)? {
            (grid, full) = (trial, other);
        }
    }
    Ok(full)
}

fn completed(grid: &Grid, oracle: &dyn Oracle) -> Result<Option<Grid>, Halt> {
    let mut formula = Builder::new();
    candidates::encode(&mut formula, grid)?;
    let reply = oracle.ask("full grid", 0, formula.finish(), None)?;
    Ok(reply.facts().map(|facts| filled(grid, &facts)).transpose()?)
}

fn is_unique(givens: &Grid, solution: &Grid, oracle: &dyn Oracle) -> Result<bool, Halt> {
    let mut formula = Builder::new();
    let holds = candidates::encode(&mut formula, givens)?;
    let side = givens.layout.side();
    let differs =
        solution.cells.iter().enumerate().map(|(cell, digit)| !holds[cell * side + digit - 1]);
    formula.rule("other-answers", "Some cell differs from the known solution.").clause(differs);
    Ok(matches!(oracle.ask("uniqueness", 0, formula.finish(), None)?, Reply::Refuted))
}
