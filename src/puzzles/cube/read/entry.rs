//! What every format does with a cube that it has found.

use crate::base::error::{Error, Result};
use crate::puzzles::cube::{Position, Size};
use crate::reading::{Entry, Format};

/// The context is `--size`.
pub(super) type CubeFormat = Format<Position, Option<Size>>;

/// Holds the cube to `--size`, and puts the line before any error.
pub(super) fn entry(
    line: usize,
    title: Option<&str>,
    cube: Result<Position>,
    size: Option<Size>,
) -> Entry<Position> {
    let cube = cube.and_then(|cube| match size {
        Some(size) if size != cube.size => {
            Err(Error::input(format!("this is a {}, but --size says {size}", cube.size)))
        }
        _ => Ok(cube),
    });
    let title = title.filter(|title| !title.is_empty()).map(str::to_owned);
    Entry {
        title,
        takes_a_heading: true,
        ..Entry::new(line, cube.map_err(|error| error.at_line(line)))
    }
}
