//! Checks a filled grid against each clue. It shares no logic with the encoder.

use super::clue::{Claim, Relation, Statement};
use super::{Category, Riddle};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

/// For each category, the position of each value, from 1.
pub(super) type Positions = Vec<Vec<usize>>;

/// `rows` has each category's values by position.
pub(super) fn replay(riddle: &Riddle, rows: &[Vec<&str>]) -> Result<()> {
    let positions_in = |(category, row): (&Category, &Vec<&str>)| {
        let position = |value: &String| Some(row.iter().position(|placed| placed == value)? + 1);
        let positions: Option<Vec<_>> = category.values.iter().map(position).collect();
        let positions = positions.filter(|_| row.len() == category.values.len());
        positions.ok_or_else(|| {
            Error::input(format!(
                "expected a row for {} with each of its values once",
                quoted(&category.name)
            ))
        })
    };
    let positions: Positions =
        riddle.categories.iter().zip(rows).map(positions_in).collect::<Result<_>>()?;
    if let Some(clue) = riddle.clues.iter().find(|clue| !is_true(&clue.claim, &positions)) {
        return Err(Error::input(format!(
            "clue {} does not hold: {}",
            clue.number,
            clue.spell(riddle)
        )));
    }
    Ok(())
}

pub(super) fn is_true(claim: &Claim, positions: &Positions) -> bool {
    match claim {
        Claim::That(statement) => holds(statement, positions),
        Claim::Not(statement) => !holds(statement, positions),
        Claim::Either { statements, may_be_both } => {
            match statements.each_ref().map(|statement| holds(statement, positions)) {
                [true, true] => *may_be_both,
                [first, second] => first || second,
            }
        }
    }
}

fn holds(statement: &Statement, positions: &Positions) -> bool {
    use Relation::*;
    let last = positions[0].len();
    let [a, b, c] = [0, 1, 2].map(|index| {
        statement.items.get(index).map_or(0, |&[category, value]| positions[category][value])
    });
    match statement.relation {
        Same => a == b,
        Different => a != b,
        JustLeft => a + 1 == b,
        JustRight => a == b + 1,
        Beside => a.abs_diff(b) == 1,
        Left => a < b,
        Right => a > b,
        NotLeft => a >= b,
        NotRight => a <= b,
        JustBetween => b + c == 2 * a && b.abs_diff(c) == 2,
        Between => b.min(c) < a && a < b.max(c),
        First => a == 1,
        Last => a == last,
        AtAnEnd => a == 1 || a == last,
        Middle => 2 * a == last + 1,
        Odd => a % 2 == 1,
        Even => a % 2 == 0,
        SameParity => a % 2 == b % 2,
        DifferentParity => a % 2 != b % 2,
        At(position) => a == position,
        Apart(distance) => a.abs_diff(b) == distance,
    }
}
