//! Grids as lines of text.

use itertools::Itertools;

use super::{Cell, Colour, Figure};
use crate::base::wording::printable;

/// The widest coloured grid that fits a terminal without wrapping.
const WIDEST: usize = 160;

/// None for a graph, or for a grid that is better left as the answer's own text.
pub(crate) fn draw(figure: &Figure, in_colour: bool) -> Option<String> {
    let Figure::Grid(grid) = figure else { return None };
    let text = |cell: &Cell| printable(if in_colour { &cell.label } else { &cell.plain });
    let width = grid.cells.iter().map(|cell| text(cell).chars().count()).max()?.max(1);
    let [block_rows, block_columns] = grid.blocks.filter(|_| in_colour).unwrap_or([usize::MAX; 2]);
    let cell = |cell: &Cell| match (cell.fill, cell.inner, text(cell).split_once(' ')) {
        _ if !in_colour => format!("{:>width$}", text(cell)),
        (Some(fill), Some(inner), Some((left, right))) => {
            painted(&format!(" {left:>2}"), fill) + &painted(&format!("{right:>2} "), inner)
        }
        (Some(fill), ..) => painted(&format!(" {:^width$} ", text(cell)), fill),
        (None, ..) => " ".repeat(width + 2),
    };
    let gap = if in_colour || width == 1 { "" } else { " " };
    let row = |cells: &[Cell]| {
        cells
            .chunks(block_columns)
            .map(|block| block.iter().map(cell).join(gap))
            .join("  ")
            .trim_end()
            .to_owned()
    };
    let mut bands = grid
        .cells
        .chunks(grid.columns.saturating_mul(block_rows))
        .map(|band| band.chunks(grid.columns).map(row).join("\n"));
    (!in_colour || grid.columns * (width + 2) <= WIDEST).then(|| bands.join("\n\n"))
}

/// Colours are rounded to the palette of 256, which every terminal has.
fn painted(text: &str, fill: Colour) -> String {
    let [red, green, blue] =
        fill.0.map(|channel| if channel < 48 { 0 } else { (channel.max(75) - 35) / 40 });
    format!(
        "\x1b[48;5;{};38;5;{}m{text}\x1b[0m",
        16 + 36 * red + 6 * green + blue,
        if fill.is_dark() { 231 } else { 16 }
    )
}
