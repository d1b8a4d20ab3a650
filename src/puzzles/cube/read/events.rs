//! Cubes that say which puzzle they are for. A Pyraminx's scramble would pass for a cube's.

use itertools::Itertools;

use crate::puzzles::cube::{Position, Size};
use puzzlesat::reading::{Entry, Line, Notes};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

/// csTimer's scrambles for parts of a 3×3×3.
const SUBSETS: &str = "edges corners pll oll lsll2 ll zbll coll cll ell 2gll zzll zbls eols wvls \
                       vls f2l eoline eocross easyc easyxc sbrx cmll lse lsemu";

/// Holds the cube to `--size`, and puts the line before any error.
pub(super) fn entry(line: usize, cube: Result<Position>, size: Option<Size>) -> Entry<Position> {
    let cube = cube.and_then(|cube| match size.filter(|&size| size != cube.size) {
        Some(size) => Err(Error::input(format!("this is a {}, but --size says {size}", cube.size))),
        None => Ok(cube),
    });
    Entry::new(line, cube.map_err(|error| error.at_line(line)))
}

/// The cubes of an export, and the events of its scrambles for other puzzles.
#[derive(Default)]
pub(super) struct Export {
    pub(super) entries: Vec<Entry<Position>>,
    others: Vec<String>,
}

impl Export {
    /// The size for an event such as `333oh` or `222so`, or else `chosen`. None for another puzzle.
    pub(super) fn size_for(
        &mut self,
        event: Option<&str>,
        chosen: Option<Size>,
    ) -> Option<Option<Size>> {
        match event.filter(|it| !it.is_empty()) {
            None => Some(chosen),
            Some(event) if event.starts_with("222") => Some(Some(Size::Two)),
            Some(event) if event.starts_with("333") || SUBSETS.split(' ').contains(event) => {
                Some(Some(Size::Three))
            }
            Some(event) => {
                self.others.push(quoted(event));
                None
            }
        }
    }

    pub(super) fn finish(mut self, notes: &mut Notes) -> Vec<Entry<Position>> {
        if let Some(first) = self.entries.first_mut().filter(|_| !self.others.is_empty()) {
            let text = &format!(
                "{} for {}",
                counted(self.others.len(), "scramble"),
                self.others.iter().unique().join(", ")
            );
            first.warnings.push(format!("passed over as no 2x2x2 or 3x3x3: {text}"));
            notes.pass_over(&Line { number: first.line, text }, "another puzzle's");
        }
        self.entries
    }
}
