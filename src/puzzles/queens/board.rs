//! A board, checked queen against queen.

use std::fmt;

use itertools::Itertools;

/// A wider board would not fit a terminal, and is shown as its list of columns.
const WIDEST_DRAWN: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Board {
    /// The column of each row's queen, from 0.
    pub(super) queens: Vec<Option<usize>>,
}

impl Board {
    /// Two queens that attack each other, if there are any.
    pub(super) fn attack(&self) -> Option<String> {
        let placed =
            self.queens.iter().enumerate().filter_map(|(row, column)| Some((row, (*column)?)));
        let attacks = |[first, second]: &[(usize, usize); 2]| {
            first.1 == second.1 || first.1.abs_diff(second.1) == second.0 - first.0
        };
        let [first, second] = placed
            .array_combinations()
            .find(attacks)?
            .map(|(row, column)| format!("r{}c{}", row + 1, column + 1));
        Some(format!("the queens at {first} and {second} attack each other"))
    }
}

impl fmt::Display for Board {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = self.queens.len();
        let row = |queen: &Option<usize>| {
            (0..side).map(|column| if Some(column) == *queen { "Q" } else { "." }).join(" ")
        };
        out.write_str(&match side {
            ..=WIDEST_DRAWN => self.queens.iter().map(row).join("\n"),
            _ => self.queens.iter().map(|queen| queen.map_or(0, |column| column + 1)).join(" "),
        })
    }
}
