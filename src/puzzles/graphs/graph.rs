//! An undirected graph, kept as adjacency lists so that a sparse one stays small.

use std::collections::HashMap;
use std::fmt;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use serde_json::Value;

use puzzlesat::ensure_room;
use puzzlesat::formula::Axis;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

const MOST_VERTICES: usize = 10_000_000;
/// Up to so many vertices a graph also has a bit for each pair, which is ten times faster to look up.
const MOST_FOR_A_MATRIX: usize = 4096;
/// With what is worked out about it before any formula.
const BYTES_PER_VERTEX: f64 = 250.0;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Graph {
    /// Each in ascending order.
    pub(super) neighbours: Vec<Vec<u32>>,
    /// Empty where the vertices are just numbered from 1.
    pub(super) labels: Vec<String>,
    pub(super) matrix: Option<FixedBitSet>,
}

pub(super) fn check_order(order: u128) -> Result<usize> {
    match usize::try_from(order) {
        Ok(order @ ..=MOST_VERTICES) => {
            ensure_room(order as f64 * BYTES_PER_VERTEX, "the graph").map(|()| order)
        }
        _ => {
            Err(Error::too_large(format!("{order} vertices are past the limit of {MOST_VERTICES}")))
        }
    }
}

/// The labels in what [`Graph::list`] has written.
pub(super) fn labels_in(list: &str) -> impl Iterator<Item = String> + Clone {
    let mut is_quoted = false;
    let labels = list.split(move |mark| {
        is_quoted ^= mark == '"';
        mark == ',' && !is_quoted
    });
    labels.map(str::trim).map(|label| {
        let inside = label.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        inside.map_or(label.to_owned(), |it| it.replace("\"\"", "\""))
    })
}

impl Graph {
    /// Vertices count from 0. An edge may be listed twice, and a self-loop is ignored.
    pub(super) fn new(order: usize, edges: impl IntoIterator<Item = [usize; 2]>) -> Self {
        let mut graph = Self { neighbours: vec![Vec::new(); order], ..Self::default() };
        for [from, to] in edges.into_iter().filter(|[from, to]| from != to) {
            graph.neighbours[from].push(to as u32);
            graph.neighbours[to].push(from as u32);
        }
        for neighbours in &mut graph.neighbours {
            neighbours.sort_unstable();
            neighbours.dedup();
        }
        let row = |from| graph.around(from).map(move |to| from * order + to);
        let matrix = (order <= MOST_FOR_A_MATRIX).then(|| (0..order).flat_map(row).collect());
        graph.matrix = matrix;
        graph
    }

    pub(super) fn order(&self) -> usize {
        self.neighbours.len()
    }

    /// A solver settles such a graph with no more help than greedy searches give.
    pub(super) fn is_small(&self) -> bool {
        self.order() < 50
    }

    pub(super) fn around(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone {
        self.neighbours[vertex].iter().map(|&other| other as usize)
    }

    pub(super) fn are_adjacent(&self, first: usize, second: usize) -> bool {
        match &self.matrix {
            Some(matrix) => matrix.contains(first * self.order() + second),
            None => self.neighbours[first].binary_search(&(second as u32)).is_ok(),
        }
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.order()).flat_map(|from| {
            self.around(from).filter(move |&to| from < to).map(move |to| [from, to])
        })
    }

    pub(super) fn label(&self, vertex: usize) -> String {
        self.labels.get(vertex).cloned().unwrap_or_else(|| (vertex + 1).to_string())
    }

    /// Whether it has the same edges between the same labels.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.neighbours == other.neighbours
            && (0..self.order()).all(|it| self.label(it) == other.label(it))
    }

    pub(super) fn summary(&self) -> String {
        format!("{} and {}", counted(self.order(), "vertex"), counted(self.edges().count(), "edge"))
    }

    /// Their labels with commas between them. One that has a comma or a quote is quoted as in CSV.
    pub(super) fn list(&self, vertices: impl Iterator<Item = usize>) -> String {
        let quoted = |it: String| {
            if it.contains([',', '"']) { format!("\"{}\"", it.replace('"', "\"\"")) } else { it }
        };
        vertices.map(|vertex| quoted(self.label(vertex))).join(", ")
    }

    /// Looks vertices up by their labels.
    pub(super) fn finder(&self) -> impl Fn(&str) -> Result<usize> {
        let vertices: HashMap<String, usize> =
            (0..self.order()).map(|vertex| (self.label(vertex), vertex)).collect();
        move |label| {
            let missing = || Error::input(format!("the graph has no vertex {}", quoted(label)));
            vertices.get(label).copied().ok_or_else(missing)
        }
    }

    /// A number where the input has one, and otherwise the name.
    pub(super) fn label_in_json(&self, vertex: usize) -> Value {
        let label = self.label(vertex);
        label
            .parse::<u64>()
            .ok()
            .filter(|number| number.to_string() == label)
            .map_or(label.into(), Value::from)
    }

    /// Variables go by the vertices' places in the input, from 1, whatever their labels.
    pub(super) fn vertex_axis(&self, name: &str) -> Axis {
        Axis::numbered(name, 1, self.order())
    }

    /// The vertex at a place on that axis.
    pub(super) fn vertex_at(&self, place: usize) -> Result<usize> {
        place
            .checked_sub(1)
            .filter(|&vertex| vertex < self.order())
            .ok_or_else(|| Error::input("the sidecar names a vertex that the graph does not have"))
    }
}

/// DIMACS, with any labels in comments.
impl fmt::Display for Graph {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "p edge {} {}", self.order(), self.edges().count())?;
        self.labels.iter().try_for_each(|label| write!(out, "\nc vertex-label {label}"))?;
        self.edges().try_for_each(|[from, to]| write!(out, "\ne {} {}", from + 1, to + 1))
    }
}
