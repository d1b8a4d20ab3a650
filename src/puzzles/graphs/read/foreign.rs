//! Formats that are not read. They are recognised, since their lines could pass for edges.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::RegexSet;

use crate::puzzles::graphs::Graph;
use puzzlesat::Error;
use puzzlesat::reading::{Format, Line, Role};

pub(super) const FORMAT: Format<Graph> = Format {
    name: "other",
    about: "DOT, GML, Pajek, GEXF and the like, which are named and refused",
    endings: &[],
    role: Role::Signed(|lines| identify(lines).is_some()),
    read: |lines, _, _| {
        let (name, reader, _) = identify(lines).unwrap_or(("a format", None, ""));
        let way_out = reader.map_or("save it as GraphML or as an edge list".to_owned(), |reader| {
            format!("save it as GraphML, as with networkx: nx.write_graphml(nx.{reader}(IN), OUT)")
        });
        Err(Error::input(format!("this is {name}, which is not read; {way_out}")))
    },
};

/// A licence may stand above a signature.
const LINES_SEARCHED: usize = 300;

/// The name, the function of networkx that reads it, and the signature.
const KNOWN: [(&str, Option<&str>, &str); 10] = [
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
    ("KONECT's list of a bipartite graph, whose sides share their numbers", None, r"\A% *bip "),
    ("XML other than GraphML", None, r"\A\s*<\?xml"),
];

static SIGNATURES: LazyLock<RegexSet> = LazyLock::new(|| {
    RegexSet::new(KNOWN.map(|(_, _, signature)| signature)).expect("the patterns are valid")
});

fn identify(lines: &[Line]) -> Option<(&'static str, Option<&'static str>, &'static str)> {
    let start = lines
        .iter()
        .take(LINES_SEARCHED)
        .map(|line| &line.text[..line.text.floor_char_boundary(1000)])
        .join("\n");
    SIGNATURES.matches(&start).iter().next().map(|found| KNOWN[found])
}
