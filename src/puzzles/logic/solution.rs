//! A filled grid as text.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::{Map, Value};

use super::{Category, Riddle};

/// Each category's values by position. A category that the solution lacks has none.
pub(super) fn rows<'a>(riddle: &Riddle, solution: &'a Map<String, Value>) -> Vec<Vec<&'a str>> {
    let row = |category: &Category| {
        let values = solution.get(&category.name).and_then(Value::as_array).into_iter().flatten();
        values.map(|value| value.as_str().unwrap_or_default()).collect()
    };
    riddle.categories.iter().map(row).collect()
}

/// From a table, from `Category: value, value` lines, or from JSON, with names in any case.
pub(super) fn read(riddle: &Riddle, text: &str) -> Map<String, Value> {
    let row = |line: &str| {
        let (name, values) = line.trim().trim_matches('|').split_once(['|', ':'])?;
        Some((name.to_owned(), values.split(['|', ',']).map(|it| it.trim().to_owned()).collect()))
    };
    let rows: HashMap<String, Vec<String>> =
        serde_json::from_str(text).unwrap_or_else(|_| text.lines().filter_map(row).collect());
    let is_same = |given: &str, name: &str| given.trim().to_lowercase() == name.to_lowercase();
    let as_in_the_riddle = |category: &Category| {
        let (_, values) = rows.iter().find(|(name, _)| is_same(name, &category.name))?;
        let spelt = |given| category.values.iter().find(|it| is_same(given, it)).cloned();
        Some((category.name.clone(), values.iter().map(|given| spelt(given)).collect()))
    };
    riddle.categories.iter().filter_map(as_in_the_riddle).collect()
}

pub(super) fn table(riddle: &Riddle, rows: &[Vec<&str>]) -> String {
    let numbers = (1..=riddle.positions()).map(|position| position.to_string()).collect_vec();
    let heading = [""].into_iter().chain(numbers.iter().map(String::as_str)).collect_vec();
    let named =
        riddle.categories.iter().zip(rows).map(|(it, row)| [&[&*it.name], &row[..]].concat());
    let rows = [heading].into_iter().chain(named).collect_vec();
    let cell = |(column, cell): (usize, &&str)| {
        let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        format!("{cell:width$}")
    };
    rows.iter()
        .map(|row| format!("| {} |", row.iter().enumerate().map(cell).join(" | ")))
        .join("\n")
}
