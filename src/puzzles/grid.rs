//! Rectangles of cells, and steps between them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::cnf::{Axis, Facts};

/// The most that a size may ask for: 32×32.
const MOST_CELLS: usize = 1024;

/// A rectangle whose cells are numbered row by row from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The height.
    pub rows: usize,
    /// The width.
    pub columns: usize,
}

/// A step to the next cell. It is written `L`, `U`, `R` or `D`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    /// To the column before.
    #[serde(rename = "L")]
    Left,
    /// To the row before.
    #[serde(rename = "U")]
    Up,
    /// To the next column.
    #[serde(rename = "R")]
    Right,
    /// To the next row.
    #[serde(rename = "D")]
    Down,
}

impl Shape {
    /// Refuses fewer than 2 cells, or more than 1,024.
    pub fn new(rows: usize, columns: usize) -> Result<Self> {
        match rows.saturating_mul(columns) {
            0 | 1 => Err(Error::input("a board needs at least two cells")),
            2..=MOST_CELLS => Ok(Self { rows, columns }),
            _ => Err(Error::too_large(format!(
                "a {rows}x{columns} board is past the limit of {MOST_CELLS} cells"
            ))),
        }
    }

    /// `3x4`, or `4` for a square.
    pub fn parse(text: &str) -> Result<Self> {
        let (rows, columns) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
        match (rows.trim().parse(), columns.trim().parse()) {
            (Ok(rows), Ok(columns)) => Self::new(rows, columns),
            _ => Err(Error::input(format!(
                "expected a size such as 4x4 or 2x3, found {}",
                quoted(text)
            ))),
        }
    }

    /// How many cells there are.
    pub fn cells(self) -> usize {
        self.rows * self.columns
    }

    /// Whether it is a single row or column.
    pub fn is_line(self) -> bool {
        self.rows == 1 || self.columns == 1
    }

    /// The cell's row and column.
    pub fn place(self, cell: usize) -> [usize; 2] {
        [cell / self.columns, cell % self.columns]
    }

    /// The inverse of [`place`](Self::place).
    pub fn cell(self, [row, column]: [usize; 2]) -> usize {
        row * self.columns + column
    }

    /// The cell with a label of [`cell_axis`], such as `r2c3`.
    pub fn cell_named(self, label: &str) -> Option<usize> {
        let (row, column) = label.strip_prefix('r')?.split_once('c')?;
        let index = |number: &str, count: usize| {
            number.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < count)
        };
        Some(self.cell([index(row, self.rows)?, index(column, self.columns)?]))
    }

    /// The number of rows, and of columns.
    pub fn extent(self) -> [usize; 2] {
        [self.rows, self.columns]
    }

    /// The Manhattan distance.
    pub fn distance(self, from: usize, to: usize) -> usize {
        let (from, to) = (self.place(from), self.place(to));
        from[0].abs_diff(to[0]) + from[1].abs_diff(to[1])
    }

    /// The next cell, unless the edge is there.
    pub fn step(self, cell: usize, direction: Direction) -> Option<usize> {
        let [row, column] = self.place(cell);
        match direction {
            Direction::Left => (column > 0).then(|| cell - 1),
            Direction::Up => (row > 0).then(|| cell - self.columns),
            Direction::Right => (column + 1 < self.columns).then_some(cell + 1),
            Direction::Down => (row + 1 < self.rows).then_some(cell + self.columns),
        }
    }

    /// The cells that share a side with this one.
    pub fn neighbours(self, cell: usize) -> impl Iterator<Item = (Direction, usize)> {
        Direction::ALL
            .into_iter()
            .filter_map(move |direction| Some((direction, self.step(cell, direction)?)))
    }

    /// The cells of one row (axis 0) or column (axis 1), in order.
    pub fn line(self, axis: usize, index: usize) -> Vec<usize> {
        let place = |along| if axis == 0 { [index, along] } else { [along, index] };
        (0..self.extent()[1 - axis]).map(|along| self.cell(place(along))).collect()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.rows, self.columns)
    }
}

impl Direction {
    /// Clockwise.
    pub const ALL: [Self; 4] = [Self::Left, Self::Up, Self::Right, Self::Down];

    /// The step that undoes this one.
    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// 0 if it changes the row, and 1 if it changes the column.
    pub fn axis(self) -> usize {
        usize::from(matches!(self, Self::Left | Self::Right))
    }

    /// The change in row and column.
    pub fn offset(self) -> [i64; 2] {
        [[0, -1], [-1, 0], [0, 1], [1, 0]][self as usize]
    }

    /// The inverse of [`offset`](Self::offset).
    pub fn of_offset(offset: [i64; 2]) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.offset() == offset)
    }

    /// The direction at each step that has one, from two order-encoded changes of -1, 0 or 1.
    ///
    /// A step with no true threshold would be diagonal, which the encodings forbid.
    pub fn by_step(facts: &Facts, families: [&str; 2]) -> Result<Vec<(usize, Self)>> {
        let mut offsets: BTreeMap<usize, [i64; 2]> = BTreeMap::new();
        for (axis, family) in families.into_iter().enumerate() {
            for fact in facts.of(family) {
                offsets.entry(fact.get(0)?).or_insert([-1, -1])[axis] += 1;
            }
        }
        Ok(offsets
            .into_iter()
            .filter_map(|(step, offset)| Some((step, Self::of_offset(offset)?)))
            .collect())
    }

    /// The moves that undo these.
    pub fn reversed(moves: Vec<Self>) -> Vec<Self> {
        moves.into_iter().rev().map(Self::opposite).collect()
    }

    /// Such as `LLUR`.
    pub fn spell(moves: &[Self]) -> String {
        moves.iter().join("")
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(["L", "U", "R", "D"][*self as usize])
    }
}

impl FromStr for Direction {
    type Err = ();

    fn from_str(letter: &str) -> Result<Self, ()> {
        Self::ALL.into_iter().find(|direction| direction.to_string() == letter).ok_or(())
    }
}

/// Steps 0 to `last`. A position at step t has seen t moves, and move t leads on from it.
pub fn step_axis(last: usize) -> Axis {
    Axis::numbered("step", 0, last + 1)
}

/// The cells, labelled `r1c1` and so on.
pub fn cell_axis(shape: Shape) -> Axis {
    Axis::named(
        "cell",
        (0..shape.cells())
            .map(|cell| shape.place(cell))
            .map(|[row, column]| format!("r{}c{}", row + 1, column + 1)),
    )
}
