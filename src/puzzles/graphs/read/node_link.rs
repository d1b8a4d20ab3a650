//! Node-link JSON, as networkx, D3 and Cytoscape write it, and a data frame's records.

use super::literal::{self, Value};
use super::names::Names;
use super::notes::{self, Notes};
use super::{pairs, rows};
use crate::base::error::Result;
use crate::puzzles::graphs::Graph;
use crate::reading::{Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "node-link",
    about: "JSON with `nodes`, and `links` or `edges`",
    endings: &[],
    recognise: |lines, _| literal::claim(lines, Fit::Certain, has_the_shape),
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

const NODES: &[&str] = &["nodes", "vertices"];
const LINKS: &[&str] = &["links", "edges"];
const ENDS: [&[&str]; 2] = [&["source", "from", "src"], &["target", "to", "dst"]];

fn has_the_shape(value: &Value) -> bool {
    let graph = unwrapped(value);
    let has_records = graph.list().and_then(<[_]>::first).is_some_and(|it| it.map().is_some());
    let has_columns = ENDS.iter().all(|end| graph.get(end).is_some());
    has_records || has_columns || graph.get(NODES).or(graph.get(LINKS)).is_some()
}

fn unwrapped(value: &Value) -> &Value {
    let inner = value.get(&["elements", "graph"]).filter(|inner| inner.get(LINKS).is_some());
    inner.filter(|_| value.get(LINKS).is_none()).unwrap_or(value)
}

/// Cytoscape keeps the fields of a node or link under `data`.
fn field<'a>(item: &'a Value, keys: &[&str]) -> Option<&'a Value> {
    item.get(keys).or_else(|| item.get(&["data"])?.get(keys))
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let value = literal::parse(lines)?;
    let graph = unwrapped(&value);
    let links = graph.get(LINKS).unwrap_or(graph).list();
    let links = links.ok_or_else(|| graph.fault("expected a list under `links` or `edges`, or a list of records with `source` and `target`"))?;
    if graph
        .get(&["directed"])
        .and_then(Value::atom)
        .is_some_and(|it| it.eq_ignore_ascii_case("true"))
    {
        notes.ignore_directions();
    }
    let (mut names, nodes) = (Names::default(), graph.get(NODES).map(ids).transpose()?);
    nodes.iter().flatten().try_for_each(|(id, line)| names.declare(id, *line))?;
    // D3's links give the places of nodes that have names.
    let has_names = nodes.iter().flatten().all(|(id, _)| !rows::is_number(id));
    for link in links {
        let ends = ends(link, notes)?;
        let Some(nodes) = &nodes else {
            names.edge(ends[0], ends[1], link.line)?;
            continue;
        };
        let [from, to] = ends.map(|end| {
            let placed = end.parse().ok().and_then(|place: usize| nodes.get(place));
            placed.filter(|_| has_names).map_or(end, |(id, _)| id)
        });
        names.join(from, to, link.line)?;
    }
    names.graph(notes)
}

/// Each node's id and line. Nodes without ids go by their names, or else by their places.
fn ids(nodes: &Value) -> Result<Vec<(String, usize)>> {
    let nodes = nodes.list().ok_or_else(|| nodes.fault("expected a list of nodes"))?;
    let has = |key: &&str| nodes.iter().any(|node| field(node, &[key]).is_some());
    let key = ["id", "key", "name"].into_iter().find(has);
    let id = |(place, node): (usize, &Value)| {
        let id = match key {
            Some(key) => {
                let id = field(node, &[key]);
                id.ok_or_else(|| node.fault(format!("this node has no `{key}`")))?
                    .name()?
                    .to_owned()
            }
            None => node.atom().map_or_else(|| place.to_string(), str::to_owned),
        };
        Ok((id, node.line))
    };
    nodes.iter().enumerate().map(id).collect()
}

fn ends<'a>(link: &'a Value, notes: &mut Notes) -> Result<[&'a str; 2]> {
    let Some(fields) = link.map() else { return pairs::ends(link, notes) };
    if fields.len() > 2 {
        notes.ignore_weights();
    }
    let [from, to] = ENDS.map(|keys| {
        field(link, keys)
            .ok_or_else(|| link.fault(format!("this link has no `{}`", keys[0])))?
            .name()
    });
    Ok([from?, to?])
}
