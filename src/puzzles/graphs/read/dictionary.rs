//! A JSON object or Python dictionary from each vertex to its neighbours.

use itertools::Itertools;

use super::literal::{self, Shape, Value};
use super::names::Names;
use super::notes::{self, Notes};
use crate::base::error::Result;
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::reading::{Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "dictionary",
    about: "each vertex's neighbours in a JSON object or Python dictionary",
    endings: &[],
    recognise: |lines, _| literal::claim(lines, Fit::Likely, |value| value.map().is_some()),
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let value = literal::parse(lines)?;
    let mut entries =
        value.map().ok_or_else(|| value.fault("expected `{VERTEX: [NEIGHBOURS], …}`"))?;
    // As in `{"graph": {…}}`.
    if let [(_, only)] = entries
        && let Some(inner) = only.map()
    {
        entries = inner;
    }
    let mut names = Names::default();
    entries.iter().try_for_each(|(vertex, _)| names.declare(vertex.name()?, vertex.line))?;
    if are_columns(entries, &names) {
        return Err(value.fault(
            "these may be a table's columns, or lists of neighbours; write a list of pairs",
        ));
    }
    let mut lists = Vec::new();
    for (vertex, list) in entries {
        lists.push((vertex.name()?, neighbours(list, &names, notes)?));
    }
    for (vertex, others) in lists {
        others.iter().try_for_each(|other| names.edge(vertex, other.name()?, other.line))?;
    }
    names.graph(notes)
}

/// As in `{"u": [0, 1], "v": [1, 2]}`.
fn are_columns(entries: &[(Value, Value)], keys: &Names) -> bool {
    let lists = || entries.iter().filter_map(|(_, list)| list.list());
    (2..=3).contains(&lists().count())
        && lists().map(<[_]>::len).all_equal_value().is_ok_and(|length| length > 1)
        && !lists().flatten().any(|item| item.atom().is_none_or(|name| keys.has(name)))
}

fn neighbours<'a>(list: &'a Value, keys: &Names, notes: &mut Notes) -> Result<Vec<&'a Value>> {
    // Other data could pass for neighbours with weights, so those must all be keys.
    let mut weighted = |other: &'a Value, data: &Value| {
        if !keys.has(other.name()?) {
            let name = quoted(other.name()?);
            return Err(
                other.fault(format!("{name} is no key, as a neighbour with a weight must be"))
            );
        }
        if data.atom().is_some_and(|weight| weight.parse() == Ok(0.0)) {
            return Err(data.fault("a weight of 0 may mean an edge or none; list only neighbours"));
        }
        if data.list().is_none_or(|items| !items.is_empty()) {
            notes.ignore_weights();
        }
        Ok(other)
    };
    match &list.shape {
        Shape::Map(entries) => entries.iter().map(|(other, data)| weighted(other, data)).collect(),
        Shape::List(items) => {
            let neighbour = |item: &'a Value| match item.list() {
                Some([other, weight]) => weighted(other, weight),
                _ => Ok(item),
            };
            items.iter().map(neighbour).collect()
        }
        Shape::Atom(text) => {
            Err(list.fault(format!("expected a list of neighbours, found {}", quoted(text))))
        }
    }
}
