//! What a format has to say about a graph besides its edges.

use super::rows;
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use crate::reading::{Entry, Line, PassedOver};

pub(super) struct Notes<'a> {
    warnings: Vec<String>,
    passed_over: &'a mut Vec<PassedOver>,
}

impl Notes<'_> {
    pub(super) fn warn(&mut self, warning: &str) {
        if !self.warnings.iter().any(|it| it == warning) {
            self.warnings.push(warning.to_owned());
        }
    }

    pub(super) fn ignore_weights(&mut self) {
        self.warn("weights and other data are ignored");
    }

    pub(super) fn ignore_directions(&mut self) {
        self.warn("the directions of the edges are ignored");
    }

    pub(super) fn pass_over(&mut self, line: &Line, taken_for: &str) {
        self.passed_over.push(PassedOver::new(line, taken_for));
    }

    /// Vertices count from 0.
    pub(super) fn graph(&mut self, order: usize, edges: Vec<[usize; 2]>) -> Graph {
        let loops = edges.iter().filter(|[from, to]| from == to).count();
        if loops > 0 {
            self.warn(&format!("{} ignored", counted(loops, "self-loop")));
        }
        Graph::new(order, edges)
    }
}

/// The entry for lines that hold one graph.
pub(super) fn entry(
    lines: &[Line],
    passed_over: &mut Vec<PassedOver>,
    read: impl FnOnce(&[Line], &mut Notes) -> Result<Graph>,
) -> Entry<Graph> {
    let remarks = lines.iter().filter(|line| rows::is_percent_remark(line));
    passed_over.extend(remarks.map(|line| PassedOver::new(line, "a remark")));
    let mut notes = Notes { warnings: Vec::new(), passed_over };
    let content = read(lines, &mut notes);
    let warnings = if content.is_ok() { notes.warnings } else { Vec::new() };
    Entry { warnings, ..Entry::new(lines[0].number, content) }
}

/// Counts the vertices of a whole collection, since a few bytes may claim many.
#[derive(Default)]
pub(super) struct Census(usize);

impl Census {
    pub(super) fn admit(&mut self, order: u128) -> Result<usize> {
        let order = check_order(order)?;
        let all = check_order((self.0 + order) as u128);
        self.0 = all.map_err(|error| error.at("with the graphs before it"))?;
        Ok(order)
    }
}
