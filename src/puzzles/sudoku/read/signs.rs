//! What a variant's marker, map or cage adds to a grid, and whether the grid's rules are then settled.

use itertools::Itertools;

use super::variants::{fields, place};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::sudoku::rules::Variant;
use crate::puzzles::sudoku::{Grid, extras};
use crate::reading::Entry;

const WITHOUT_GIVENS: &str =
    "this map of a jigsaw's regions must come after the givens, with nothing but its marks";

#[derive(Clone)]
pub(super) enum Sign {
    /// A marker that says no more than which variants hold.
    Names(Vec<Variant>),
    /// Words that speak of these variants, but may not be meant so, or not for this grid.
    Mentions(Vec<Variant>),
    /// A mark for each cell.
    Regions(Vec<String>),
    Cage(String),
    Fault(String),
}

impl Sign {
    pub(super) fn in_doubt(self) -> Self {
        match self {
            Self::Names(variants) => Self::Mentions(variants),
            other => other,
        }
    }

    /// `line` is the sign's own.
    pub(super) fn applied(&self, mut grid: Grid, line: usize) -> Result<Grid> {
        match self {
            Self::Names(variants) | Self::Mentions(variants) => {
                let settles = |it: &&Variant| it.is_plain() && matches!(self, Self::Names(_));
                grid.rules.variants.extend(variants.iter().filter(settles));
                grid.rules.mentions.extend(variants.iter().map(|&variant| (variant, line)));
                Ok(())
            }
            Self::Regions(marks) => add_regions(&mut grid, marks),
            Self::Cage(text) => add_cage(&mut grid, text),
            Self::Fault(cause) => Err(cause.clone()),
        }
        .map_err(|cause| Error::input(cause).at_line(line))?;
        Ok(grid)
    }
}

fn add_regions(grid: &mut Grid, marks: &[String]) -> Result<(), String> {
    let side = grid.layout.side();
    if grid.rules.has(Variant::Jigsaw) {
        return Err("this is a second map of regions for one grid".to_owned());
    }
    if marks.len() != grid.cells.len() {
        let (found, wanted) = (counted(marks.len(), "cell"), grid.cells.len());
        return Err(format!("this map of regions has {found}, but the grid has {wanted}"));
    }
    let counts = marks.iter().counts();
    if let Some(cell) = marks.iter().position(|mark| counts[mark] != side) {
        let (mark, place) = (quoted(&marks[cell]), grid.layout.name_of(cell));
        let size = counted(counts[&marks[cell]], "cell");
        return Err(format!(
            "the region {mark}, from {place}, has {size}, but each must have {side}"
        ));
    }
    grid.rules.set_regions(marks);
    Ok(())
}

fn add_cage(grid: &mut Grid, text: &str) -> Result<(), String> {
    const FORM: &str = "a cage is written as `cage 15: r1c1 r1c2 r2c1`";
    let (side, mut sums, mut cells) = (grid.layout.side(), Vec::new(), Vec::new());
    for word in fields(text).filter(|it| !["cage", "sum"].contains(&&*it.to_lowercase())) {
        match (place(word), word.parse::<u16>()) {
            (Some(place), _) if place.iter().any(|it| !(1..=side).contains(it)) => {
                return Err(format!("a {side}x{side} grid has no cell {word}"));
            }
            (Some([row, column]), _) => cells.push((row - 1) * side + column - 1),
            (None, Ok(sum)) => sums.push(usize::from(sum)),
            (None, Err(_)) => {
                return Err(format!("{} is neither a sum nor a cell; {FORM}", quoted(word)));
            }
        }
    }
    let (&[sum], false) = (&sums[..], cells.is_empty()) else {
        return Err(format!("expected one sum and some cells; {FORM}"));
    };
    let caged = grid.rules.cages.iter().flat_map(|cage| &cage.cells);
    if let Some(&cell) = caged.chain(&cells).duplicates().next() {
        return Err(format!("{} is in a cage already", grid.layout.name_of(cell)));
    }
    if !extras::can_add_up(side, cells.len(), sum) {
        return Err(format!(
            "no {} up to {side} can make {sum}",
            counted(cells.len(), "different digit")
        ));
    }
    grid.rules.add_cage(sum, cells);
    Ok(())
}

/// A map of regions with no grid before it.
pub(super) fn without_givens(line: usize) -> Error {
    Error::input(WITHOUT_GIVENS).at_line(line)
}

/// A map that could not be tied to the grid before it still shows that the grid may be no classic one.
pub(super) fn doubt_grids_before_loose_maps(entries: &mut [Entry<Grid>]) {
    for at in 1..entries.len() {
        let Entry { line, ref content, .. } = entries[at];
        if content.as_ref().is_err_and(|error| error.to_string().ends_with(WITHOUT_GIVENS))
            && let Ok(grid) = &mut entries[at - 1].content
        {
            grid.rules.mentions.push((Variant::Jigsaw, line));
        }
    }
}

/// The grid with the variants of `--variant`, if nothing about its rules is left in doubt.
pub(super) fn settled(mut grid: Grid, chosen: &[Variant], line: usize) -> Result<Grid> {
    grid.rules.variants.extend(chosen.iter().filter(|variant| variant.is_plain()));
    let mentions = std::mem::take(&mut grid.rules.mentions);
    let mut mentions = mentions.into_iter().chain(chosen.iter().map(|&variant| (variant, line)));
    if let Some((variant, line)) = mentions.find(|(variant, _)| !grid.rules.has(*variant)) {
        let name = variant.name();
        let cause = match variant {
            Variant::Jigsaw => "this is to be a jigsaw, but no map of regions follows the grid".to_owned(),
            Variant::Killer => "this is to be a killer, but no line such as `cage 15: r1c1 r1c2 r2c1` follows the grid".to_owned(),
            _ => format!(
                "it is unclear whether this gives the grid the {name} rule; write `variant: {name}` right under the grid or give --variant {name}, or else put # before this"
            ),
        };
        return Err(Error::input(cause).at_line(line));
    }
    let side = grid.layout.side();
    if !grid.layout.has_boxes() && !grid.rules.has(Variant::Jigsaw) {
        let cause = format!(
            "a {side}x{side} grid does not divide into boxes; without a map of regions the side must be from 4 to 25, and not prime"
        );
        return Err(Error::input(cause).at_line(line));
    }
    let fits = grid.rules.variants.iter().try_for_each(|variant| variant.ensure_fits(grid.layout));
    fits.map(|()| grid).map_err(|error| error.at_line(line))
}
