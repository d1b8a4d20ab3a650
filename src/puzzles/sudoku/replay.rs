//! Checks a filled grid cell against cell. It shares no logic with the encoders.

use super::Grid;
use crate::base::error::{Error, Result};

pub(super) fn replay(givens: &Grid, rows: &[Vec<usize>]) -> Result<()> {
    let layout = givens.layout;
    let (side, of_box) = (layout.side(), layout.of_box);
    if rows.len() != side || rows.iter().any(|row| row.len() != side) {
        return Err(Error::input(format!("expected {side} rows of {side} digits")));
    }
    let mut first_with = vec![[None; 3]; side * (side + 1)];
    for (cell, (&digit, &given)) in rows.iter().flatten().zip(&givens.cells).enumerate() {
        let fault = |fault: String| Err(Error::input(format!("{} {fault}", layout.name_of(cell))));
        if digit == 0 {
            return fault("is empty".to_owned());
        }
        if digit > side {
            return fault(format!("holds {digit}, but the highest digit is {side}"));
        }
        if given != 0 && given != digit {
            return fault(format!("holds {digit}, but the given is {given}"));
        }
        let (row, column) = (cell / side, cell % side);
        let units = [row, column, row / of_box.rows * of_box.rows + column / of_box.columns];
        for (kind, unit) in units.into_iter().enumerate() {
            if let Some(other) = first_with[digit * side + unit][kind].replace(cell) {
                return fault(format!("repeats the {digit} of {}", layout.name_of(other)));
            }
        }
    }
    Ok(())
}
