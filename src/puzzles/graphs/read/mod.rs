//! Reads graphs, in a file for each format.
//!
//! Some formats have a signature. Edge lists, METIS, adjacency lists and matrices are only rows of
//! numbers, and a small or damaged file of one is often a sound file of another; `plain` says when
//! the evidence is too strong for that to count.

mod adjacency_list;
mod binary;
mod colons;
mod counts;
mod csv;
mod dictionary;
mod dimacs;
mod edge_list;
mod foreign;
mod graph6;
mod graphml;
mod headings;
mod literal;
mod matrix;
mod matrix_layout;
mod matrix_market;
mod metis;
mod metis_layout;
mod names;
mod nested_lists;
mod node_link;
mod notes;
mod pairs;
mod plain;
mod rows;
mod strays;

pub(super) use binary::transcribe_binary;

use super::Graph;
use crate::base::wording::counted;
use crate::reading::{Reader, titles};

pub(super) const READER: Reader<Graph, ()> = Reader {
    noun: "graph",
    remarks: rows::REMARKS,
    is_title: titles::is_prose,
    formats: &[
        dimacs::DIMACS,
        dimacs::PACE,
        matrix_market::FORMAT,
        graph6::FORMAT,
        graphml::FORMAT,
        metis::FORMAT,
        matrix::FORMAT,
        csv::FORMAT,
        colons::FORMAT,
        node_link::FORMAT,
        dictionary::FORMAT,
        pairs::FORMAT,
        nested_lists::FORMAT,
        adjacency_list::FORMAT,
        edge_list::COUNTED,
        edge_list::FORMAT,
        foreign::FORMAT,
    ],
    is_same: |first, second| {
        first.neighbours == second.neighbours
            && (0..first.order()).all(|vertex| first.label(vertex) == second.label(vertex))
    },
    describe: |graph| {
        let (order, size) = (graph.order(), graph.edges().count());
        format!("{} and {}", counted(order, "vertex"), counted(size, "edge"))
    },
};
