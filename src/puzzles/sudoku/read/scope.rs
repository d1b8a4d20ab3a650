//! Which grids the signs of variants hold for.

use super::digits;
use super::signs::Sign;
use crate::puzzles::sudoku::rules::Variant;
use crate::puzzles::sudoku::{Grid, Layout};
use puzzlesat::reading::grid::Square;
use puzzlesat::reading::{Entries, Entry};
use puzzlesat::{Error, Options, Result};

/// What the options say of every grid.
pub(in super::super) struct Chosen {
    pub(super) layout: Option<Layout>,
    pub(super) variants: Vec<Variant>,
    /// A solution has only digits, so it is never a map and needs none.
    pub(super) is_a_solution: bool,
}

impl Chosen {
    pub(in super::super) fn by(options: &Options) -> Result<Self> {
        let variants = Vec::from_iter(Variant::chosen(options)?);
        Ok(Self { layout: Layout::chosen(options)?, variants, is_a_solution: false })
    }
}

/// Each with its line.
pub(super) type Signs = Vec<(Sign, usize)>;

/// What a text consists of.
pub(super) enum Item {
    /// With the signs that stand beside it.
    Grid(Entry<Grid>, Signs),
    /// A map or a cage, which belongs to the grid before it.
    Part(Sign, usize),
    /// What counts against any grid right before it.
    Doubt(Sign, usize),
    /// Lines that speak of variants, whether an empty line stands above and below them, and
    /// whether they are written as `key: value`.
    Words {
        signs: Signs,
        gaps: [bool; 2],
        is_keyed: bool,
    },
    Title,
}

impl Item {
    /// The grid or the map that a square is.
    pub(super) fn of((line, rows): Square, parts: usize, chosen: &Chosen) -> Self {
        let cells: Vec<&str> =
            rows.iter().flatten().flat_map(|row| row.cells.iter().copied()).collect();
        match Sign::in_cells(&cells).filter(|_| !chosen.is_a_solution) {
            Some(map) => Self::Part(map, line),
            None => Self::Grid(
                Entry::new(line, rows.and_then(|it| digits::grid(&it, parts, chosen.layout))),
                Vec::new(),
            ),
        }
    }
}

/// Words hold for the grid above them, or for those under them up to the next title. Above a
/// title, they are a collection's heading and hold up to the next such words.
pub(super) fn grids(items: Vec<Item>, chosen: &Chosen) -> Entries<Grid> {
    let (mut grids, mut standing) = (Vec::<(Entry<Grid>, Signs)>::new(), Signs::new());
    let (mut are_used, mut are_a_heading, mut follows_a_grid) = (false, false, false);
    let mut items = items.into_iter().peekable();
    while let Some(item) = items.next() {
        match (item, grids.last_mut()) {
            (Item::Grid(entry, own), _) => {
                grids.push((entry, [&standing[..], &own].concat()));
                (are_used, follows_a_grid) = (true, true);
            }
            (Item::Title, _) => {
                are_a_heading |= !are_used && !standing.is_empty();
                standing.retain(|_| are_a_heading);
                follows_a_grid = false;
            }
            (Item::Part(sign, line), Some((_, own)))
                if follows_a_grid || !matches!(items.peek(), Some(Item::Grid(..))) =>
            {
                own.push((sign, line));
            }
            (Item::Doubt(sign, line), last) => {
                last.into_iter().for_each(|it| it.1.push((sign.clone(), line)))
            }
            (Item::Part(_, line), _) => {
                let cause = "a map of regions or a cage must come after its givens; without any, write a grid of dots";
                return Err(Error::input(cause).at_line(line));
            }
            (Item::Words { mut signs, gaps, is_keyed }, last) => {
                let is_last = matches!(items.peek(), None | Some(Item::Part(..) | Item::Doubt(..)));
                if let Some((_, own)) = last.filter(|_| follows_a_grid || is_last) {
                    if is_last || gaps == [false, true] {
                        own.extend(signs);
                        continue;
                    }
                    if gaps == [true, true] || (gaps == [false, false] && is_keyed) {
                        signs =
                            signs.into_iter().map(|(sign, line)| (sign.in_doubt(), line)).collect();
                        own.extend(signs.clone());
                    }
                }
                standing.retain(|_| !are_used);
                standing.extend(signs);
                (are_used, are_a_heading, follows_a_grid) = (false, false, false);
            }
        }
    }
    if let Some(&(_, line)) = standing.first().filter(|_| !are_used) {
        return Err(Error::input("this speaks of a rule, but no grid follows it").at_line(line));
    }
    let ruled = |(entry, signs): (Entry<Grid>, Signs)| {
        let line = entry.line;
        entry.and_then(|grid| with_rules(grid, line, signs, chosen))
    };
    Ok(grids.into_iter().map(ruled).collect())
}

fn with_rules(mut grid: Grid, line: usize, mut signs: Signs, chosen: &Chosen) -> Result<Grid> {
    signs.extend(
        (!chosen.variants.is_empty()).then(|| (Sign::Names(chosen.variants.clone()), line)),
    );
    let at = |line: usize| move |cause: String| Error::input(cause).at_line(line);
    signs.iter().try_for_each(|(sign, line)| sign.add_to(&mut grid).map_err(at(*line)))?;
    signs.iter().try_for_each(|(sign, line)| sign.check(&grid).map_err(at(*line)))?;
    if !grid.layout.has_boxes() && !grid.rules.has(Variant::Jigsaw) && !chosen.is_a_solution {
        return Err(at(line)(format!(
            "a {0}x{0} grid does not divide into boxes; without a map of regions the side must be from 4 to 25, and not prime",
            grid.layout.side()
        )));
    }
    let fits = grid.rules.variants.iter().try_for_each(|variant| variant.ensure_fits(grid.layout));
    fits.map(|()| grid).map_err(|error| error.at_line(line))
}
