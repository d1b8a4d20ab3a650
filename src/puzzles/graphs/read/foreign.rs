//! Formats that are not read. They are recognised, since their lines could pass for edges.

use std::collections::HashSet;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::RegexSet;

use super::rows;
use crate::puzzles::graphs::Graph;
use crate::reading::{Entry, Fit, Format, Line, words, xml};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "other",
    about: "DOT, GML, Pajek, GEXF and the like, which are named and refused",
    endings: &[],
    recognise: |lines, _| identify(lines).and_then(|_| Fit::Certain.claims(lines.len())),
    read: |lines, _, _| {
        let (name, reader) = identify(lines).expect("the format was recognised");
        let way_out = reader.map_or("save it as GraphML or as an edge list".to_owned(), |reader| {
            format!("save it as GraphML, as with networkx: nx.write_graphml(nx.{reader}(IN), OUT)")
        });
        let cause = format!("this is {name}, which is not read; {way_out}");
        vec![Entry::new(lines[0].number, Err(lines[0].fault(cause)))]
    },
};

/// A licence may stand above a signature.
const LINES_SEARCHED: usize = 300;

/// The name, the function of networkx that reads it, and the signature.
const KNOWN: [(&str, Option<&str>, &str); 8] = [
    (
        "Graphviz's DOT",
        Some("nx_pydot.read_dot"),
        r#"(?im-u)(^|\*/)\s*(strict\s+)?(di)?graph(?u:\s*"[^"]*"|\s+[^\s{=]+)?\s*\{(?u:[^}']|\z)"#,
    ),
    ("GML", Some("read_gml"), r"(?m-u)^\s*(graph|node|edge)\s*\["),
    ("Pajek", Some("read_pajek"), r"(?im-u)^\s*\*(vertices|network|edges|arcs)"),
    ("GEXF", Some("read_gexf"), r"<gexf"),
    ("LEDA", Some("read_leda"), r"(?m)^LEDA\.GRAPH"),
    ("UCINET's DL", None, r"(?i-u)\A\s*dl[\s,]+n\w*\s*="),
    ("TSPLIB", None, r"(?m-u)^\s*DIMENSION\s*:"),
    ("SteinLib's STP", None, r"(?im-u)^SECTION\s+Graph\s+Nodes"),
];

static SIGNATURES: LazyLock<RegexSet> = LazyLock::new(|| {
    RegexSet::new(KNOWN.map(|(_, _, signature)| signature)).expect("the patterns are valid")
});

fn identify(lines: &[Line]) -> Option<(&'static str, Option<&'static str>)> {
    let lines = &lines[..lines.len().min(LINES_SEARCHED)];
    if xml::opens_with(lines, "graphml") {
        return None;
    }
    let start = lines.iter().map(|line| line.content).join("\n");
    match SIGNATURES.matches(&start).iter().next() {
        Some(found) => Some((KNOWN[found].0, KNOWN[found].1)),
        None if xml::opens_with(lines, "?xml") => Some(("XML other than GraphML", None)),
        None if is_trivial_graph_format(lines) => Some(("the Trivial Graph Format", None)),
        None => is_lgl(lines).then_some(("the Large Graph Layout's LGL", None)),
    }
}

/// Vertices with their labels, a line that is only `#`, and edges between those vertices.
fn is_trivial_graph_format(lines: &[Line]) -> bool {
    let Some(mark) = lines.iter().position(|line| line.text.trim() == "#") else { return false };
    let [vertices, edges] = [&lines[..mark], &lines[mark..]].map(|it| rows::all(it).collect_vec());
    let ids: HashSet<_> = vertices.iter().map(|row| &row.cells[0]).collect();
    ids.len() == vertices.len()
        && vertices.iter().any(|row| row.cells.get(1).is_some_and(|label| !ids.contains(label)))
        && !edges.is_empty()
        && edges.iter().all(|row| row.cells.iter().take(2).all(|end| ids.contains(end)))
}

/// Lines `# VERTEX`, each above that vertex's neighbours, which may have weights.
fn is_lgl(lines: &[Line]) -> bool {
    let rows = rows::all(lines).collect_vec();
    let neighbours: HashSet<_> = rows.iter().map(|row| &*row.cells[0]).collect();
    // A remark above a vertex's edges may name it too, but then the next line begins with it.
    let mut sections = lines.iter().tuple_windows().filter_map(|(line, next)| {
        Some((line.text.strip_prefix('#')?.trim(), words::of(next.content).next()))
    });
    rows.iter().all(|row| row.cells.len() <= 2)
        && sections.clone().any(|(vertex, _)| neighbours.contains(vertex))
        && sections.all(|(vertex, next)| next != Some(vertex))
}
