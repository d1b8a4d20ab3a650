//! Tells a table's row of headings from an edge, and finds the columns of an edge's two ends.

use itertools::Itertools;

use super::rows::{self, SAMPLE};
use crate::reading::{Line, table, titles};

/// Names of the two ends, which may have the same words before or after them, as in `source_id`.
const ENDS: [[&str; 2]; 13] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["source", "destination"],
    ["source", "dest"],
    ["origin", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["node", "neighbor"],
    ["node", "neighbour"],
    ["name", "friend"],
];
const INDEXES: [&str; 7] = ["", "unnamed0", "index", "id", "edge", "edgeid", "no"];
const DATA: [&str; 16] = [
    "weight",
    "w",
    "cost",
    "distance",
    "dist",
    "length",
    "value",
    "score",
    "count",
    "capacity",
    "time",
    "timestamp",
    "sign",
    "rating",
    "type",
    "label",
];
const NODE_KEYS: [&str; 6] = ["id", "node", "nodeid", "vertex", "name", "label"];

pub(super) struct Headings {
    pub(super) separator: char,
    pub(super) cells: Vec<String>,
    pub(super) columns: Columns,
}

#[derive(PartialEq)]
pub(super) enum Columns {
    /// The headings say that these are the ends.
    Named([usize; 2]),
    /// All the other columns are known to be something else.
    Remaining([usize; 2]),
    OfVertices,
    Unknown,
}

pub(super) fn cells(line: &Line, separator: char) -> Vec<String> {
    let mut cells = table::cells(rows::content(line).trim_matches(' '), separator);
    cells.retain(|cell| separator != ' ' || !cell.is_empty());
    cells
}

/// The first line, if it is a row of headings.
pub(super) fn find(lines: &[Line]) -> Option<Headings> {
    let mut data = rows::data(lines);
    let first = data.next()?;
    let separator = table::separator(first.content).unwrap_or(' ');
    let mut cells = cells(first, separator);
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    if cells.len() > SAMPLE * SAMPLE {
        return None;
    }
    let body = data.take(SAMPLE).map(|line| self::cells(line, separator)).collect_vec();
    let keys = cells.iter().map(|cell| key(cell)).collect_vec();
    let may_be_a_title =
        separator == ' ' && titles::is_prose(first.content) && !INDEXES.contains(&keys[0].as_str());
    let columns = match named_ends(&keys, &body) {
        Some(ends) => Columns::Named(ends),
        None if !may_be_a_title && stand_out(&cells, &keys, &body) => remaining(&keys),
        None => return None,
    };
    Some(Headings { separator, cells, columns })
}

/// Without case and punctuation.
fn key(heading: &str) -> String {
    heading.to_lowercase().replace(|mark: char| !mark.is_alphanumeric(), "")
}

fn named_ends(keys: &[String], body: &[Vec<String>]) -> Option<[usize; 2]> {
    let column = |name: &str| keys.iter().position(|key| key == name);
    let exactly = |[from, to]: &[&str; 2]| Some([column(from)?, column(to)?]);
    if let Some(ends) = ENDS[..3].iter().find_map(exactly) {
        return Some(ends);
    }
    // Any others could be vertices, as `v1` and `v2` are above a row that has `v3`.
    let used = body.iter().flatten().map(|cell| key(cell)).collect_vec();
    let numberless = |key: &str| key.trim_end_matches(char::is_numeric).to_owned();
    let is_unused = |key: &String| !used.iter().any(|it| numberless(it) == numberless(key));
    let with_affix = |[from, to]: &[&str; 2]| {
        keys.iter().take(SAMPLE).enumerate().find_map(|(at, key)| {
            let prefixed = key.strip_prefix(from).map(|rest| format!("{to}{rest}"));
            let other =
                prefixed.or_else(|| key.strip_suffix(from).map(|rest| format!("{rest}{to}")))?;
            Some([at, column(&other)?])
        })
    };
    let numbered = || {
        keys.iter().take(SAMPLE).enumerate().find_map(|(at, key)| {
            let stem = key.strip_suffix('1').filter(|stem| stem.ends_with(char::is_alphabetic))?;
            column(&format!("{stem}3")).is_none().then_some([at, column(&format!("{stem}2"))?])
        })
    };
    let ends = ENDS.iter().find_map(exactly).or_else(|| ENDS.iter().find_map(with_affix));
    let ends = ends.or_else(numbered);
    ends.filter(|ends| !body.is_empty() && ends.iter().all(|&end| is_unused(&keys[end])))
}

/// Whether cells with no telling names are headings all the same.
fn stand_out(cells: &[String], keys: &[String], body: &[Vec<String>]) -> bool {
    let column = |at: usize| body.iter().map(move |row| row.get(at).map_or("", String::as_str));
    if cells.len() < 2
        || body.is_empty()
        || 2 * column(1).filter(|it| it.is_empty()).count() > body.len()
    {
        return false;
    }
    let has_an_index = cells[0].is_empty() && cells.len() > 2 && column(0).all(rows::is_number);
    let is_above_numbers = (0..cells.len()).any(|at| column(at).all(rows::is_number));
    let are_words = cells.iter().all(|cell| !rows::is_number(cell))
        && !body.iter().flatten().any(|cell| !cell.is_empty() && cells.contains(cell));
    let is_of_vertices = keys[..2].iter().all(|key| NODE_KEYS.contains(&key.as_str()));
    has_an_index || (are_words && ((is_above_numbers && body.len() > 1) || is_of_vertices))
}

fn remaining(keys: &[String]) -> Columns {
    let is_among = |at: &usize, names: &[&str]| names.contains(&keys[*at].as_str());
    if let [Some(from), Some(to)] = ["u", "v"].map(|end| keys.iter().position(|key| key == end)) {
        return Columns::Remaining([from, to]);
    }
    let unnamed = usize::from(keys[0].is_empty());
    let others = (0..keys.len()).filter(|at| !is_among(at, &INDEXES) && !is_among(at, &DATA));
    match others.collect_vec()[..] {
        _ if is_among(&unnamed, &NODE_KEYS) && keys.len() - unnamed == 2 => Columns::OfVertices,
        // Beside an `id`, two columns may as well be a vertex's coordinates.
        [from, to] if !is_among(&unnamed, &NODE_KEYS) => Columns::Remaining([from, to]),
        _ if (0..keys.len()).any(|at| is_among(&at, &["label", "name"])) => Columns::OfVertices,
        _ => Columns::Unknown,
    }
}
