//! A grid, and the rows, columns and boxes that it falls into.

use std::fmt;

use itertools::{Itertools, iproduct};

use crate::base::error::{Error, Result};
use crate::cnf::Axis;
use crate::puzzles::Options;
use crate::puzzles::grid::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) of_box: Shape,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Grid {
    pub(super) layout: Layout,
    /// Row by row, with 0 for an empty cell.
    pub(super) cells: Vec<usize>,
}

impl Layout {
    pub(super) fn with_box(rows: usize, columns: usize) -> Option<Self> {
        (rows >= 2 && columns >= 2 && rows * columns <= 25)
            .then_some(Self { of_box: Shape { rows, columns } })
    }

    /// With boxes as square as can be, and no higher than wide. A prime side has none.
    pub(super) fn usual(side: usize) -> Option<Self> {
        (2..=side.isqrt().min(5))
            .rev()
            .find(|&rows| side.is_multiple_of(rows))
            .and_then(|rows| Self::with_box(rows, side / rows))
    }

    pub(super) fn chosen(options: &Options) -> Result<Option<Self>> {
        options.parsed("box", |text| {
            let Shape { rows, columns } = Shape::parse(text)?;
            Self::with_box(rows, columns)
                .ok_or_else(|| Error::usage("a box is at least 2x2, and has at most 25 cells"))
        })
    }

    pub(super) fn side(self) -> usize {
        self.of_box.cells()
    }

    /// The cells of every row, column and box, with what each is.
    pub(super) fn units(self) -> impl Iterator<Item = (&'static str, Vec<usize>)> {
        let (side, Shape { rows, columns }) = (self.side(), self.of_box);
        let grid = Shape { rows: side, columns: side };
        let in_box = move |index: usize| {
            let (top, left) = (index / rows * rows, index % rows * columns);
            iproduct!(top..top + rows, left..left + columns)
                .map(|(row, column)| grid.cell([row, column]))
                .collect()
        };
        let lines = iproduct!(0..2, 0..side)
            .map(move |(axis, index)| (["row", "column"][axis], grid.line(axis, index)));
        lines.chain((0..side).map(move |index| ("box", in_box(index))))
    }

    /// Those of the `S` family, which both encodings have.
    pub(super) fn axes(self) -> [Axis; 3] {
        ["row", "column", "digit"].map(|name| Axis::numbered(name, 1, self.side()))
    }

    pub(super) fn name_of(self, cell: usize) -> String {
        format!("r{}c{}", cell / self.side() + 1, cell % self.side() + 1)
    }
}

impl Grid {
    /// Two givens that cannot stand together, if there are any.
    pub(super) fn clash(&self) -> Option<String> {
        self.layout.units().find_map(|(kind, cells)| {
            let givens = cells.into_iter().filter(|&cell| self.cells[cell] != 0);
            let [first, second] = givens
                .array_combinations()
                .find(|&[first, second]| self.cells[first] == self.cells[second])?;
            let [first_name, second_name] = [first, second].map(|cell| self.layout.name_of(cell));
            Some(format!(
                "the givens at {first_name} and {second_name} are both {}, in one {kind}",
                self.cells[first]
            ))
        })
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (side, of_box) = (self.layout.side(), self.layout.of_box);
        let width = side.to_string().len();
        let cell = |&digit: &usize| {
            if digit == 0 { format!("{:>width$}", ".") } else { format!("{digit:width$}") }
        };
        let row = |cells: &[usize]| {
            cells.chunks(of_box.columns).map(|part| part.iter().map(cell).join(" ")).join(" | ")
        };
        let rule = vec!["-".repeat(of_box.columns * (width + 1) - 1); of_box.rows].join("-+-");
        let mut bands =
            self.cells.chunks(side * of_box.rows).map(|band| band.chunks(side).map(row).join("\n"));
        out.write_str(&bands.join(&format!("\n{rule}\n")))
    }
}
