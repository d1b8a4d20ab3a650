//! Draws grids and graphs for the terminal, as SVG and as pages. Knows no puzzle.

pub(crate) mod html;
pub(crate) mod plots;
pub(crate) mod svg;
pub(crate) mod terminal;

use crate::base::error::{Error, Result};

/// The most cells in all the frames of one answer.
const MOST_CELLS: usize = 5_000_000;

/// One picture, with what it shows.
///
/// ```
/// use puzzlesat::picture::{Cell, Colour, Frame};
///
/// let cells = (0..4).map(|number| Cell::written(number, Colour::nth(number)));
/// let frame = Frame::grid("two rows of two", 2, cells);
/// ```
pub struct Frame {
    pub(crate) caption: String,
    pub(crate) figure: Figure,
}

pub(crate) enum Figure {
    Grid(Grid),
    /// Its vertices stand in a circle, in this order.
    Graph {
        vertices: Vec<Cell>,
        edges: Vec<Edge>,
    },
}

pub(crate) struct Grid {
    pub(crate) columns: usize,
    /// Row by row.
    pub(crate) cells: Vec<Cell>,
    /// The rows and columns of the blocks that have heavier outlines.
    pub(crate) blocks: Option<[usize; 2]>,
}

/// One square of a grid. The default is a hole.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    /// What stands for it where there is no colour.
    pub(crate) plain: String,
    /// What is written on it where there is.
    pub(crate) label: String,
    /// None leaves a hole in the grid.
    pub(crate) fill: Option<Colour>,
    /// The colour of a smaller square within.
    pub(crate) inner: Option<Colour>,
}

pub(crate) struct Edge {
    pub(crate) ends: [usize; 2],
    pub(crate) is_marked: bool,
}

/// The colour of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub(crate) [u8; 3]);

/// Refuses a drawing before its cells are made.
pub(crate) fn ensure_drawable(cells: usize) -> Result<()> {
    if cells > MOST_CELLS {
        return Err(Error::too_large(format!(
            "the picture would have {cells} cells, past the limit of {MOST_CELLS}"
        )));
    }
    Ok(())
}

impl Frame {
    /// Cells row by row.
    pub fn grid(
        caption: impl Into<String>,
        columns: usize,
        cells: impl IntoIterator<Item = Cell>,
    ) -> Self {
        Self {
            caption: caption.into(),
            figure: Figure::Grid(Grid {
                columns: columns.max(1),
                cells: cells.into_iter().collect(),
                blocks: None,
            }),
        }
    }

    /// With heavier outlines around blocks of so many rows and columns, as in a Sudoku.
    pub(crate) fn with_blocks(mut self, extent: [usize; 2]) -> Self {
        if let Figure::Grid(grid) = &mut self.figure {
            grid.blocks = Some(extent);
        }
        self
    }

    /// `start`, then `1. R` and so on.
    pub(crate) fn captions(moves: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
        let numbered =
            (1..).zip(moves).map(|(number, made)| format!("{number}. {}", made.to_string()));
        ["start".to_owned()].into_iter().chain(numbered).collect()
    }
}

impl Cell {
    /// A cell that shows its text with colour or without.
    pub fn written(text: impl ToString, fill: Colour) -> Self {
        Self { label: text.to_string(), ..Self::marked(text, fill) }
    }

    /// A cell that is only a colour where there are colours, and elsewhere shows this mark.
    pub fn marked(plain: impl ToString, fill: Colour) -> Self {
        Self { plain: plain.to_string(), label: String::new(), fill: Some(fill), inner: None }
    }
}

impl Colour {
    /// Nearly white.
    pub const PAPER: Self = Self([250, 250, 245]);
    /// Light grey.
    pub const SHADE: Self = Self([210, 214, 220]);
    /// Nearly black.
    pub const DARK: Self = Self([70, 74, 84]);
    /// For what stands out.
    pub const AMBER: Self = Self([245, 190, 90]);
    /// For what is done or right.
    pub const GREEN: Self = Self([130, 200, 130]);

    /// One of any number of colours, each far in hue from those just before it.
    pub fn nth(index: usize) -> Self {
        const GOLDEN_ANGLE: f64 = 2.399_963;
        let lightness = [175.0, 130.0, 205.0][index % 3];
        let channel = |offset: f64| {
            (lightness
                + 80.0 * (index as f64 * GOLDEN_ANGLE + offset * std::f64::consts::TAU / 3.0).cos())
                as u8
        };
        Self([0.0, 2.0, 1.0].map(channel))
    }

    fn is_dark(self) -> bool {
        self.0
            .into_iter()
            .zip([3, 6, 1])
            .map(|(channel, weight)| u32::from(channel) * weight)
            .sum::<u32>()
            < 1200
    }

    pub(crate) fn hexadecimal(self) -> String {
        format!("#{}", crate::base::wording::hexadecimal(&self.0))
    }
}
