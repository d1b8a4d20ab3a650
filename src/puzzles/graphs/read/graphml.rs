//! GraphML. Vertices are named by their ids, and each `graph` under the root is a graph.

use roxmltree::Node;

use super::names::Names;
use super::notes::{self, Notes};
use crate::base::error::{Error, Result};
use crate::puzzles::graphs::Graph;
use crate::reading::xml::{self, is_element};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "graphml",
    about: "GraphML",
    endings: &["graphml"],
    recognise: |lines, _| {
        xml::opens_with(lines, "graphml").then(|| Fit::Certain.claims(lines.len()))?
    },
    read,
};

fn read(lines: &[Line], _: &(), passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Graph>> {
    let entries = xml::parse(lines, |document, line_of| {
        let graphs = document.root_element().children().filter(|it| is_element(it, "graph"));
        let entry = |node: Node| {
            let read = |_: &[Line], notes: &mut Notes| graph(node, line_of, notes);
            Entry { line: line_of(&node), ..notes::entry(&lines[..1], passed_over, read) }
        };
        let entries: Vec<_> = graphs.map(entry).collect();
        if entries.is_empty() {
            Err(lines[0].fault("the GraphML has no `graph`"))
        } else {
            Ok(entries)
        }
    });
    entries.unwrap_or_else(|error| vec![Entry::new(lines[0].number, Err(error))])
}

fn graph(graph: Node, line_of: &dyn Fn(&Node) -> usize, notes: &mut Notes) -> Result<Graph> {
    let fault = |node: &Node, cause: String| Error::input(cause).at_line(line_of(node));
    let attribute = |node: &Node, name: &str| {
        let missing = || fault(node, format!("this `{}` has no `{name}`", node.tag_name().name()));
        node.attribute(name).map(str::to_owned).ok_or_else(missing)
    };
    let (mut names, mut edges) = (Names::default(), Vec::new());
    for child in graph.children().filter(Node::is_element) {
        if child.children().any(|it| is_element(&it, "graph")) {
            return Err(fault(&child, "a graph within a graph is not read; ungroup it".into()));
        }
        if child.children().any(|it| is_element(&it, "data")) {
            notes.ignore_weights();
        }
        match child.tag_name().name() {
            "node" => names.declare(&attribute(&child, "id")?, line_of(&child))?,
            "edge" => edges.push(child),
            "data" | "desc" => {}
            other => {
                return Err(fault(&child, format!("expected a node or an edge, found `{other}`")));
            }
        }
    }
    let are_directed = graph.attribute("edgedefault") == Some("directed");
    for edge in &edges {
        names.join(&attribute(edge, "source")?, &attribute(edge, "target")?, line_of(edge))?;
        if edge.attribute("directed").map_or(are_directed, |it| it == "true") {
            notes.ignore_directions();
        }
    }
    names.graph(notes)
}
