//! Graphs from JSON or Python: pairs, a matrix, lists of neighbours, a dictionary, or nodes and links.

use std::collections::HashSet;

use itertools::Itertools;

use super::draft::Draft;
use super::matrix::Matrix;
use super::rows::{Row, is_data};
use super::{graph6, node_link};
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::literal::{self, Statement, Value, atoms};
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role, only_reading};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

pub(super) const PAIRS: Format<Graph> = Format {
    name: "pairs",
    about: "a list of pairs from Python or JSON",
    endings: &[],
    role: Role::Signed(|lines| literal::begins(lines) && !graph6::fits(lines)),
    read,
};

pub(super) fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let mut statements = literal::statements(lines, notes)?;
    let line = statements.first().map_or(1, |it| it.line);
    // Pairs or records may stand side by side, without brackets around them all.
    let is_item = |it: &Statement| {
        it.name.is_none() && (atoms(&it.value).is_some() || node_link::is_link(&it.value))
    };
    let per_line = statements.iter().dedup_by_with_count(|a, b| a.line == b.line).collect_vec();
    if per_line.len() > 1 && per_line.iter().all(|&(count, first)| count == 2 && is_item(first)) {
        notes.doubt(
            line,
            "each line may be two edges, or one between vertices with coordinates",
            PAIRS.name,
        )?;
    }
    let value = match &statements[..] {
        all if all.iter().all(is_item) => statements.into_iter().map(|it| it.value).collect(),
        [_] => statements.remove(0).value,
        _ => {
            return Err(Error::input("there are several lists; give one graph to a file")
                .at_line(statements[1].line));
        }
    };
    Ok(vec![graph(&value, line, notes)?])
}

fn graph(value: &Value, line: usize, notes: &Notes) -> Result<Entry<Graph>> {
    let lists: Option<Vec<Vec<&str>>> =
        value.as_sequence().and_then(|it| it.iter().map(atoms).collect());
    let lists = lists.as_deref().unwrap_or_default();
    let matrix = || {
        Matrix::new(
            lists
                .iter()
                .map(|it| Row { line, cells: it.iter().copied().map_into().collect() })
                .collect(),
        )
    };
    let is_linked = node_link::fits(value);
    let are_bits = lists.iter().flatten().all(|it| ["0", "1"].contains(it)) && matrix().fits();
    let shapes = [
        ("node-link", is_linked),
        ("dictionary", !is_linked && value.is_mapping()),
        (
            "pairs",
            !are_bits
                && lists.iter().all(|it| it.len() == lists[0].len() && it.len() <= 3)
                && !lists.is_empty(),
        ),
        ("matrix", matrix().fits()),
        ("nested-lists", are_mutual(lists)),
    ];
    let fitting = shapes.iter().filter(|it| it.1).map(|it| it.0).collect_vec();
    let names = notes
        .named()
        .map(|it| vec![it])
        .or(Some(fitting).filter(|it| !it.is_empty()))
        .unwrap_or(vec!["pairs"]);
    let read = |name: &'static str| {
        let entry = match name {
            "node-link" => node_link::read(value)?.entry(line),
            "dictionary" => dictionary(value, line, notes)?.entry(line),
            "matrix" if !lists.is_empty() => matrix().entry(line),
            "nested-lists" if !lists.is_empty() => nested(lists)?.entry(line),
            "pairs" => pairs(value)?.entry(line),
            _ => Err(Error::input("expected a list of lists of numbers")),
        };
        entry.map(|it| it.in_form(name))
    };
    let is_same = |a: &Entry<Graph>, b: &Entry<Graph>| matches!((&a.content, &b.content), (Ok(a), Ok(b)) if a.is_same(b));
    let describe = |it: &Entry<Graph>| it.content.as_ref().map(Graph::summary).unwrap_or_default();
    only_reading(names.into_iter().map(|name| (name, read(name))).collect(), is_same, describe)
}

fn pairs(value: &Value) -> Result<Draft> {
    let (mut draft, pairs) = (Draft::default(), value.as_sequence().filter(|it| !it.is_empty()));
    let pairs = pairs.ok_or_else(|| Error::input("expected a list of pairs of vertices"))?;
    for (number, pair) in (1..).zip(pairs) {
        let is_like_the_first =
            pair.as_sequence().map(Vec::len) == pairs[0].as_sequence().map(Vec::len);
        let (from, to, data) = match pair
            .as_sequence()
            .filter(|_| is_like_the_first)
            .map(|it| &it[..])
        {
            Some([Value::String(from), Value::String(to)]) => (from, to, ""),
            Some([Value::String(from), Value::String(to), data])
                if data.as_str().is_none_or(is_data) =>
            {
                (from, to, node_link::data(data))
            }
            _ => {
                return Err(Error::input(format!(
                    "item {number} is not two vertices, with a weight if the first has one; for lists of neighbours give --input-format nested-lists"
                )));
            }
        };
        draft.weigh(data);
        draft.edge(from, to)?;
    }
    Ok(draft)
}

/// Only that each edge is listed at both its ends tells lists of neighbours from pairs.
fn are_mutual(lists: &[Vec<&str>]) -> bool {
    nested(lists).is_ok_and(|Draft { edges, .. }| {
        let listed: HashSet<_> = edges.iter().collect();
        !edges.is_empty()
            && listed.len() == edges.len()
            && edges.iter().all(|&[from, to]| from != to && listed.contains(&[to, from]))
    })
}

fn nested(lists: &[Vec<&str>]) -> Result<Draft> {
    let mut draft = Draft::default();
    (0..lists.len()).try_for_each(|vertex| draft.vertex(&vertex.to_string()).map(drop))?;
    for (vertex, list) in lists.iter().enumerate() {
        list.iter().try_for_each(|other| draft.join(&vertex.to_string(), other))?;
    }
    Ok(draft)
}

fn dictionary(value: &Value, line: usize, notes: &Notes) -> Result<Draft> {
    let entries =
        value.as_mapping().ok_or_else(|| Error::input("expected `{VERTEX: [NEIGHBOURS], …}`"))?;
    // As in `{"graph": {…}}`.
    let entries =
        entries.values().exactly_one().ok().and_then(Value::as_mapping).unwrap_or(entries);
    let (mut draft, mut edges) = (Draft::default(), Vec::new());
    entries.keys().try_for_each(|vertex| draft.declare(&node_link::name(vertex)?).map(drop))?;
    for (vertex, list) in entries {
        let vertex = node_link::name(vertex)?;
        let neighbours = match list {
            Value::Mapping(others) => {
                others.iter().map(|(other, data)| (other, Some(data))).collect_vec()
            }
            Value::Sequence(items) => items
                .iter()
                .map(|item| match item.as_sequence().map(|it| &it[..]) {
                    Some([other, weight]) => (other, Some(weight)),
                    _ => (item, None),
                })
                .collect(),
            _ => {
                return Err(Error::input(format!(
                    "expected a list of neighbours for {}",
                    quoted(&vertex)
                )));
            }
        };
        for (other, data) in neighbours {
            let other = node_link::name(other)?;
            // Any other data could pass for neighbours with weights.
            if data.is_some() && !draft.has(&other) {
                return Err(Error::input(format!(
                    "{} is no key, as a neighbour with a weight must be",
                    quoted(&other)
                )));
            }
            draft.weigh(data.map_or("", node_link::data));
            edges.push((vertex.clone(), other));
        }
    }
    if entries.len() > 1 && !edges.iter().any(|(_, other)| draft.has(other)) && !edges.is_empty() {
        notes.doubt(
            line,
            "no neighbour is a key, so these may be the columns of a table",
            "dictionary",
        )?;
    }
    edges.iter().try_for_each(|(from, to)| draft.edge(from, to))?;
    Ok(draft)
}
