//! Checks a filled grid cell against cell. It shares no logic with the encoders.

use itertools::Itertools;

use super::Grid;
use super::rules::{Cage, Variant};
use puzzlesat::{Error, Result};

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
        let in_box = row / of_box.rows * of_box.rows + column / of_box.columns;
        let units = [row, column, givens.rules.regions.get(cell).copied().unwrap_or(in_box)];
        for (kind, unit) in units.into_iter().enumerate() {
            if let Some(other) = first_with[digit * side + unit][kind].replace(cell) {
                return fault(format!("repeats the {digit} of {}", layout.name_of(other)));
            }
        }
    }
    if givens.rules.variants.is_empty() { Ok(()) } else { check_variants(givens, &rows.concat()) }
}

fn check_variants(givens: &Grid, digits: &[usize]) -> Result<()> {
    let (Grid { layout, rules, .. }, side) = (givens, givens.layout.side());
    // Along a side, a cell of margin stands before each window and after the last.
    let window =
        |at: usize| (!at.is_multiple_of(side.isqrt() + 1)).then(|| at / (side.isqrt() + 1));
    let cage_of = |cell: usize| rules.cages.iter().position(|cage| cage.cells.contains(&cell));
    let alike = (0..digits.len()).array_combinations().filter(|&[a, b]| digits[a] == digits[b]);
    for [first, second] in alike {
        let [[top, left], [row, column]] = [first, second].map(|cell| [cell / side, cell % side]);
        let (down, across) = (row - top, column.abs_diff(left));
        let is_shared = |a: Option<usize>, b| a.is_some() && a == b;
        let breaks = |variant: &&Variant| match variant {
            Variant::Diagonal => {
                (top == left && row == column)
                    || (top + left == side - 1 && row + column == side - 1)
            }
            Variant::AntiKnight => down * across == 2,
            Variant::AntiKing => down <= 1 && across <= 1,
            Variant::Windoku => {
                is_shared(window(top), window(row)) && is_shared(window(left), window(column))
            }
            Variant::Killer => is_shared(cage_of(first), cage_of(second)),
            Variant::Jigsaw => false,
        };
        if let Some(variant) = rules.variants.iter().find(breaks) {
            let [earlier, later] = [first, second].map(|cell| layout.name_of(cell));
            let (digit, name) = (digits[first], variant.name());
            return Err(Error::input(format!(
                "{later} repeats the {digit} of {earlier}, against the {name} rule"
            )));
        }
    }
    for Cage { sum, cells } in &rules.cages {
        let total: usize = cells.iter().map(|&cell| digits[cell]).sum();
        if total != *sum {
            let place = layout.name_of(cells[0]);
            return Err(Error::input(format!(
                "the cage at {place} adds up to {total}, and not to {sum}"
            )));
        }
    }
    Ok(())
}
