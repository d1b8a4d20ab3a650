//! Reads graphs, in a file for each format.

mod adjacency_list;
mod binary;
mod colons;
mod counted;
mod csv;
mod dimacs;
mod draft;
mod edge_list;
mod foreign;
mod graph6;
mod graphml;
mod literals;
mod matrix;
mod matrix_market;
mod metis;
mod node_link;
mod rows;

pub(super) use binary::transcribe_binary;

use super::Graph;
use puzzlesat::reading::{Format, Reader, literal};

pub(super) const READER: Reader<Graph> = Reader {
    noun: "graph",
    formats: &[
        dimacs::PACE,
        dimacs::DIMACS,
        matrix_market::FORMAT,
        graphml::FORMAT,
        foreign::FORMAT,
        edge_list::FORMAT,
        counted::FORMAT,
        adjacency_list::FORMAT,
        metis::FORMAT,
        Format {
            read: |lines, _, notes| {
                (if literal::begins(lines) { literals::read } else { matrix::FORMAT.read })(
                    lines,
                    &(),
                    notes,
                )
            },
            ..matrix::FORMAT
        },
        graph6::FORMAT,
        literals::PAIRS,
        literals::PAIRS
            .form("dictionary", "each vertex's neighbours in a JSON object or Python dictionary"),
        literals::PAIRS
            .form("nested-lists", "a list of the neighbours of 0, 1, 2… from Python or JSON"),
        literals::PAIRS.form("node-link", "JSON with `nodes`, and `links` or `edges`"),
        colons::FORMAT,
        csv::FORMAT,
    ],
    stored: dimacs::stored,
    is_same: Some(Graph::is_same),
    describe: Some(Graph::summary),
};
