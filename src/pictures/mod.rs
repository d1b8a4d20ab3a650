//! Draws grids and graphs for the terminal, as SVG and as pages. Knows no puzzle.

pub(crate) mod html;
mod layout;
pub(crate) mod plots;
pub(crate) mod svg;
pub(crate) mod terminal;

pub use layout::Layout;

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
    Graph(Graph),
}

pub(crate) struct Graph {
    pub(crate) vertices: Vec<Cell>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) layout: Layout,
}

pub(crate) struct Grid {
    pub(crate) columns: usize,
    /// Row by row.
    pub(crate) cells: Vec<Cell>,
    /// The rows and columns of the blocks that have heavier outlines.
    pub(crate) blocks: Option<[usize; 2]>,
    pub(crate) markings: Vec<Marking>,
}

/// Something drawn over some of a grid's cells. A terminal leaves it out.
#[non_exhaustive]
pub enum Marking {
    /// A heavy line around the cells, which are numbered row by row from 0.
    Outline(Vec<usize>),
    /// Just inside the cells' outline.
    Dashes(Vec<usize>),
    /// Across the cells.
    Hatching(Vec<usize>),
    /// From the middle of one cell to that of another.
    Line([usize; 2]),
}

/// One square of a grid. The default is a hole.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    /// Its text in output without colour.
    pub plain: String,
    /// Its text in output with colour.
    pub label: String,
    /// Small print in its corner, which a terminal leaves out.
    pub note: String,
    /// None leaves a hole in the grid.
    pub fill: Option<Colour>,
    /// The colour of a smaller square within.
    pub inner: Option<Colour>,
}

/// A line between two vertices of a [graph](Frame::graph).
pub struct Edge {
    /// Their places in the list, from 0.
    pub ends: [usize; 2],
    /// Whether it stands out.
    pub is_marked: bool,
}

/// The colour of a cell: its red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

/// Refuses a drawing that is too large, before its cells are made.
pub fn ensure_drawable(cells: usize) -> Result<()> {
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
                markings: Vec::new(),
            }),
        }
    }

    /// Vertices and the edges between them.
    pub fn graph(
        caption: impl Into<String>,
        vertices: Vec<Cell>,
        edges: Vec<Edge>,
        layout: Layout,
    ) -> Self {
        Self { caption: caption.into(), figure: Figure::Graph(Graph { vertices, edges, layout }) }
    }

    /// With heavier outlines around blocks of so many rows and columns, as in a Sudoku.
    #[must_use]
    pub fn with_blocks(mut self, extent: [usize; 2]) -> Self {
        if let Figure::Grid(grid) = &mut self.figure {
            grid.blocks = Some(extent);
        }
        self
    }

    /// With lines over its cells.
    #[must_use]
    pub fn with_markings(mut self, markings: impl Iterator<Item = Marking>) -> Self {
        if let Figure::Grid(grid) = &mut self.figure {
            grid.markings.extend(markings);
        }
        self
    }

    /// `start`, then `1. R` and so on.
    pub fn captions(moves: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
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
        Self { plain: plain.to_string(), fill: Some(fill), ..Self::default() }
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
    /// For what is done or right. It is bluish and darker than amber, to differ without colour vision.
    pub const GREEN: Self = Self([0, 130, 100]);

    /// One of any number of colours. The first eight are Okabe and Ito's, which people with any
    /// kind of colour blindness can tell apart, and each later one is far in hue from its neighbours.
    pub fn nth(index: usize) -> Self {
        const FIRST: [u32; 8] =
            [0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0x222222];
        if let Some([_, red, green, blue]) = FIRST.get(index).map(|it| it.to_be_bytes()) {
            return Self([red, green, blue]);
        }
        const GOLDEN_ANGLE: f64 = 2.399_963;
        let lightness = [175.0, 130.0, 205.0][index % 3];
        let channel = |offset: f64| {
            (lightness
                + 80.0 * (index as f64 * GOLDEN_ANGLE + offset * std::f64::consts::TAU / 3.0).cos())
                as u8
        };
        Self([0.0, 2.0, 1.0].map(channel))
    }

    /// A text colour that is readable on this one.
    fn ink(self) -> &'static str {
        if self.is_dark() { "#fff" } else { "#111" }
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
