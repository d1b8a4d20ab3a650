//! Node-link JSON, as networkx, D3 and Cytoscape write it, and a data frame's records.

use itertools::Itertools;

use super::draft::Draft;
use puzzlesat::reading::literal::{Value, atoms, get};
use puzzlesat::reading::words::is_number;
use puzzlesat::{Error, Result};

const NODES: &[&str] = &["nodes", "vertices"];
const LINKS: &[&str] = &["links", "edges"];
const ENDS: [&[&str]; 2] = [&["source", "from", "src"], &["target", "to", "dst"]];

pub(super) fn is_link(value: &Value) -> bool {
    ENDS.iter().all(|end| field(value, end).is_some())
}

pub(super) fn fits(value: &Value) -> bool {
    let graph = unwrapped(value);
    graph[0].is_mapping() || get(graph, NODES).or(get(graph, LINKS)).is_some()
}

fn unwrapped(value: &Value) -> &Value {
    let inner = get(value, &["elements", "graph"]).filter(|inner| get(inner, LINKS).is_some());
    inner.filter(|_| get(value, LINKS).is_none()).unwrap_or(value)
}

/// Cytoscape keeps the fields of a node or link under `data`.
fn field<'a>(item: &'a Value, keys: &[&str]) -> Option<&'a Value> {
    get(item, keys).or_else(|| get(get(item, &["data"])?, keys))
}

pub(super) fn name(value: &Value) -> Result<String> {
    value
        .as_str()
        .map(str::to_owned)
        .ok_or_else(|| Error::input("expected a vertex's name or number, found a list"))
}

/// What stands beside an edge, as far as it matters.
pub(super) fn data(value: &Value) -> &str {
    value.as_str().unwrap_or(if atoms(value).is_some_and(|it| it.is_empty()) { "" } else { "data" })
}

pub(super) fn read(value: &Value) -> Result<Draft> {
    let graph = unwrapped(value);
    let links = get(graph, LINKS).unwrap_or(graph).as_sequence();
    let links = links.ok_or_else(|| Error::input("expected a list under `links` or `edges`, or a list of records with `source` and `target`"))?;
    let (mut draft, nodes) = (Draft::default(), get(graph, NODES).map(ids).transpose()?);
    draft.has_directions = get(graph, &["directed"])
        .and_then(Value::as_str)
        .is_some_and(|it| it.eq_ignore_ascii_case("true"));
    nodes.iter().flatten().try_for_each(|id| draft.declare(id).map(drop))?;
    // D3's links give the places of nodes that have names.
    let places = nodes.as_ref().filter(|ids| !ids.iter().any(|id| is_number(id)));
    let mut add = |link: &Value| {
        let (ends, others) = match link {
            Value::Sequence(items) if items.len() < 4 => {
                ([items.first(), items.get(1)], items.len())
            }
            _ => (ENDS.map(|keys| field(link, keys)), link.as_mapping().map_or(0, |it| it.len())),
        };
        let [Some(from), Some(to)] = ends else {
            return Err(Error::input("it has no `source` and `target`"));
        };
        draft.has_weights |= others > 2;
        draft.weigh(field(link, &["weight", "value"]).map_or("", data));
        let placed = |end: String| {
            end.parse().ok().and_then(|at: usize| places?.get(at)).cloned().unwrap_or(end)
        };
        let [from, to] = [placed(name(from)?), placed(name(to)?)];
        if nodes.is_some() { draft.join(&from, &to) } else { draft.edge(&from, &to) }
    };
    (1..).zip(links).try_for_each(|(number, link)| {
        add(link).map_err(|it| it.at(format_args!("link {number}")))
    })?;
    Ok(draft)
}

/// Nodes without ids go by their names, or else by their places.
fn ids(nodes: &Value) -> Result<Vec<String>> {
    let nodes = nodes.as_sequence().ok_or_else(|| Error::input("expected a list of nodes"))?;
    let key = ["id", "key", "name"]
        .into_iter()
        .find(|key| nodes.iter().any(|node| field(node, &[key]).is_some()));
    let id = |(place, node): (usize, &Value)| match key {
        Some(key) => name(
            field(node, &[key])
                .ok_or_else(|| Error::input(format!("node {} has no `{key}`", place + 1)))?,
        ),
        None if node.is_mapping() => Ok(place.to_string()),
        None => name(node),
    };
    nodes.iter().enumerate().map(id).try_collect()
}
