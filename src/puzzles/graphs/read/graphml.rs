//! GraphML. Vertices are named by their ids, and each `graph` under the root is a graph.

use roxmltree::Node;

use super::draft::Draft;
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::xml::{self, is_element};
use puzzlesat::reading::{Entry, Format, Role};
use puzzlesat::{Error, Result};

pub(super) const FORMAT: Format<Graph> = Format {
    name: "graphml",
    about: "GraphML",
    endings: &["graphml"],
    role: Role::Signed(|lines| xml::opens_with(lines, "graphml")),
    read: |lines, _, _| {
        xml::parse(lines, |document, line_of| {
            let graphs = document.root_element().children().filter(|it| is_element(it, "graph"));
            let entry = |node| {
                graph(node, line_of).unwrap_or_else(|error| Entry::new(line_of(&node), Err(error)))
            };
            Ok(graphs.map(entry).collect())
        })
    },
};

fn graph(graph: Node, line_of: &dyn Fn(&Node) -> usize) -> Result<Entry<Graph>> {
    let mut draft = Draft::default();
    let are_directed = graph.attribute("edgedefault") == Some("directed");
    let mut add = |child: Node| {
        let tag = child.tag_name().name();
        let attribute = |name| {
            child
                .attribute(name)
                .ok_or_else(|| Error::input(format!("this `{tag}` has no `{name}`")))
        };
        draft.has_weights |= child.children().any(|it| is_element(&it, "data"));
        match tag {
            _ if child.children().any(|it| is_element(&it, "graph")) => {
                Err(Error::input("a graph within a graph is not read; ungroup it"))
            }
            "node" => draft.declare(attribute("id")?).map(drop),
            "edge" => {
                draft.has_directions |=
                    child.attribute("directed").map_or(are_directed, |it| it == "true");
                draft.join(attribute("source")?, attribute("target")?)
            }
            "data" | "desc" => Ok(()),
            _ => Err(Error::input(format!("expected a node or an edge, found `{tag}`"))),
        }
    };
    // An edge may come before its nodes.
    let (edges, others): (Vec<_>, Vec<_>) =
        graph.children().filter(Node::is_element).partition(|it| is_element(it, "edge"));
    others
        .into_iter()
        .chain(edges)
        .try_for_each(|it| add(it).map_err(|error| error.at_line(line_of(&it))))?;
    draft.entry(line_of(&graph))
}
