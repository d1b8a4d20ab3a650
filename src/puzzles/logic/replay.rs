//! Checks a filled grid against each clue. It shares no logic with the encoder.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::{Map, Value};

use super::clue::{Claim, Relation, Statement};
use super::{Category, Riddle};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::Answer;

/// For each category, the position of each value, from 1.
pub(super) type Positions = Vec<Vec<usize>>;

pub(super) fn replay(riddle: &Riddle, solution: &str) -> Result<Answer> {
    let rows = rows(solution);
    let positions_in = |category: &Category| {
        let row = rows
            .get(&category.name.to_lowercase())
            .filter(|row| row.len() == category.values.len());
        let position = |value: &String| {
            Some(row?.iter().position(|placed| placed.to_lowercase() == value.to_lowercase())? + 1)
        };
        let positions: Option<Vec<_>> = category.values.iter().map(position).collect();
        positions.ok_or_else(|| {
            Error::input(format!(
                "expected a row for {} with each of its values once",
                quoted(&category.name)
            ))
        })
    };
    let positions: Positions = riddle.categories.iter().map(positions_in).collect::<Result<_>>()?;
    if let Some(clue) = riddle.clues.iter().find(|clue| !is_true(&clue.claim, &positions)) {
        return Err(Error::input(format!(
            "clue {} does not hold: {}",
            clue.number,
            clue.spell(riddle)
        )));
    }
    let in_order = |(category, positions): (&Category, &Vec<usize>)| {
        (
            category.name.clone(),
            category
                .values
                .iter()
                .zip(positions)
                .sorted_by_key(|&(_, position)| position)
                .map(|(value, _)| value.clone())
                .collect_vec(),
        )
    };
    let rows = riddle.categories.iter().zip(&positions).map(in_order).collect_vec();
    let object: Map<String, Value> =
        rows.iter().map(|(name, values)| (name.clone(), values.clone().into())).collect();
    Ok(Answer::drawn(None, table(rows, riddle.positions()), object))
}

/// By category in lower case: from a table, from `Category: value, value` lines, or from JSON.
fn rows(solution: &str) -> HashMap<String, Vec<String>> {
    let row = |line: &str| {
        let (name, values) = line.trim().trim_matches('|').split_once(['|', ':'])?;
        Some((
            name.to_owned(),
            values.split(['|', ',']).map(|value| value.trim().to_owned()).collect(),
        ))
    };
    let rows: HashMap<String, Vec<String>> = serde_json::from_str(solution)
        .unwrap_or_else(|_| solution.lines().filter_map(row).collect());
    rows.into_iter().map(|(name, values)| (name.trim().to_lowercase(), values)).collect()
}

fn table(rows: Vec<(String, Vec<String>)>, positions: usize) -> String {
    let heading = (String::new(), (1..=positions).map(|position| position.to_string()).collect());
    let rows = [heading]
        .into_iter()
        .chain(rows)
        .map(|(name, values)| [vec![name], values].concat())
        .collect_vec();
    let widths = (0..=positions)
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0))
        .collect_vec();
    rows.iter()
        .map(|row| {
            format!(
                "| {} |",
                row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).join(" | ")
            )
        })
        .join("\n")
}

pub(super) fn is_true(claim: &Claim, positions: &Positions) -> bool {
    match claim {
        Claim::That(statement) => holds(statement, positions),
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
    }
}
