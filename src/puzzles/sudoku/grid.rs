//! A grid, and the groups of its cells that must hold different digits.

use std::fmt;

use itertools::{Itertools, iproduct};

use super::rules::{Rules, Variant};
use puzzlesat::formula::Axis;
use puzzlesat::grid::Shape;
use puzzlesat::{Error, Options, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) of_box: Shape,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Grid {
    pub(super) layout: Layout,
    /// Row by row, with 0 for an empty cell.
    pub(super) cells: Vec<usize>,
    pub(super) rules: Rules,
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

    /// For a jigsaw with a prime side. Its rows stand in for the boxes.
    pub(super) fn without_boxes(side: usize) -> Option<Self> {
        (5..=25).contains(&side).then_some(Self { of_box: Shape { rows: 1, columns: side } })
    }

    pub(super) fn has_boxes(self) -> bool {
        self.of_box.rows > 1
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
    /// With the classic rules.
    pub(super) fn new(layout: Layout, cells: Vec<usize>) -> Self {
        Self { layout, cells, rules: Rules::default() }
    }

    /// The groups of cells that hold each digit once, with what each is.
    pub(super) fn units(&self) -> impl Iterator<Item = (&'static str, Vec<usize>)> {
        let (side, rules) = (self.layout.side(), &self.rules);
        let having = |variant, count: usize| 0..if rules.has(variant) { count } else { 0 };
        let classic = self.layout.units().filter(|it| it.0 != "box" || !rules.has(Variant::Jigsaw));
        let regions = having(Variant::Jigsaw, side)
            .map(|region| ("region", rules.regions.iter().positions(|&it| it == region).collect()));
        let diagonals = having(Variant::Diagonal, 2).map(move |which| {
            ("diagonal", (0..side).map(|row| row * side + [row, side - 1 - row][which]).collect())
        });
        let width = side.isqrt();
        let starts = having(Variant::Windoku, width - 1).map(move |it| 1 + it * (width + 1));
        let windows = iproduct!(starts.clone(), starts).map(move |(top, left)| {
            let places = iproduct!(top..top + width, left..left + width);
            ("window", places.map(|(row, column)| row * side + column).collect())
        });
        classic.chain(regions).chain(diagonals).chain(windows)
    }

    /// The pairs of cells that a chess piece keeps apart, with its name. Those in one line are left out.
    pub(super) fn chess_pairs(&self) -> impl Iterator<Item = (&'static str, [usize; 2])> {
        /// Rows down, and columns across.
        type Jump = (usize, isize);
        const JUMPS: [(Variant, &str, &[Jump]); 2] = [
            (Variant::AntiKnight, "knight", &[(1, -2), (1, 2), (2, -1), (2, 1)]),
            (Variant::AntiKing, "king", &[(1, -1), (1, 1)]),
        ];
        let side = self.layout.side();
        JUMPS.into_iter().filter(|it| self.rules.has(it.0)).flat_map(move |(_, piece, jumps)| {
            iproduct!(0..side * side, jumps).filter_map(move |(cell, &(down, across))| {
                let (row, column) = (cell / side + down, (cell % side).checked_add_signed(across)?);
                (row < side && column < side).then_some((piece, [cell, row * side + column]))
            })
        })
    }

    /// Every group of cells that hold different digits, with what it is.
    pub(super) fn groups(&self) -> impl Iterator<Item = (&'static str, Vec<usize>)> {
        let pairs = self.chess_pairs().map(|(piece, cells)| (piece, cells.to_vec()));
        self.units()
            .chain(pairs)
            .chain(self.rules.cages.iter().map(|it| ("cage", it.cells.clone())))
    }

    /// Any digits in its cells' places, with bars between the boxes.
    pub(super) fn in_rows(&self, cells: &[usize]) -> String {
        let side = self.layout.side();
        let is_jigsaw = self.rules.has(Variant::Jigsaw);
        let of_box =
            if is_jigsaw { Shape { rows: side, columns: side } } else { self.layout.of_box };
        let width = side.to_string().len();
        let cell = |&digit: &usize| {
            if digit == 0 { format!("{:>width$}", ".") } else { format!("{digit:width$}") }
        };
        let row = |cells: &[usize]| {
            cells.chunks(of_box.columns).map(|part| part.iter().map(cell).join(" ")).join(" | ")
        };
        let rule = vec!["-".repeat(of_box.columns * (width + 1) - 1); of_box.rows].join("-+-");
        let mut bands =
            cells.chunks(side * of_box.rows).map(|band| band.chunks(side).map(row).join("\n"));
        bands.join(&format!("\n{rule}\n"))
    }

    /// Two givens that cannot stand together, if there are any.
    pub(super) fn clash(&self) -> Option<String> {
        self.groups().find_map(|(kind, cells)| {
            let givens = cells.into_iter().filter(|&cell| self.cells[cell] != 0);
            let [first, second] = givens
                .array_combinations()
                .find(|&[first, second]| self.cells[first] == self.cells[second])?;
            let [first_name, second_name] = [first, second].map(|cell| self.layout.name_of(cell));
            let placed = match kind {
                "knight" | "king" => format!("a {kind}'s move apart"),
                _ => format!("in one {kind}"),
            };
            Some(format!(
                "the givens at {first_name} and {second_name} are both {}, {placed}",
                self.cells[first]
            ))
        })
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.in_rows(&self.cells))?;
        self.rules.write(self.layout, out)
    }
}
