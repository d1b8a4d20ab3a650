//! Builds a graph whose vertices are known by their names.

use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::notes::Notes;
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use crate::reading::words;

#[derive(Default)]
pub(super) struct Names {
    /// In the order of their first appearance.
    places: HashMap<String, usize>,
    edges: Vec<[usize; 2]>,
}

impl Names {
    pub(super) fn has(&self, name: &str) -> bool {
        self.places.contains_key(name)
    }

    pub(super) fn has_edges(&self) -> bool {
        !self.edges.is_empty()
    }

    pub(super) fn vertex(&mut self, name: &str, line: usize) -> Result<usize> {
        if let Some(&place) = self.places.get(name) {
            return Ok(place);
        }
        check(name).map_err(|error| error.at_line(line))?;
        self.places.insert(name.to_owned(), self.places.len());
        Ok(self.places.len() - 1)
    }

    /// A vertex in a list that should have each once.
    pub(super) fn declare(&mut self, name: &str, line: usize) -> Result<()> {
        if self.has(name) {
            let cause = format!("the vertex {} is listed twice", quoted(name));
            return Err(Error::input(cause).at_line(line));
        }
        self.vertex(name, line).map(drop)
    }

    pub(super) fn edge(&mut self, from: &str, to: &str, line: usize) -> Result<()> {
        let edge = [self.vertex(from, line)?, self.vertex(to, line)?];
        self.edges.push(edge);
        Ok(())
    }

    /// An edge between vertices that have been declared.
    pub(super) fn join(&mut self, from: &str, to: &str, line: usize) -> Result<()> {
        if let Some(unknown) = [from, to].into_iter().find(|name| !self.has(name)) {
            let cause = format!("{} is not among the vertices that are listed", quoted(unknown));
            return Err(Error::input(cause).at_line(line));
        }
        self.edge(from, to, line)
    }

    /// Numbers are put in order, and names keep theirs.
    pub(super) fn graph(self, notes: &mut Notes) -> Result<Graph> {
        let mut names = self.places.into_iter().sorted_by_key(|&(_, place)| place).collect_vec();
        // A data frame writes `7.0` in a column that has a gap, and `7` in the other.
        if names.iter().all(|(name, _)| words::whole_number(name).is_some())
            && names.iter().any(|(name, _)| !name.contains('.'))
        {
            names
                .iter_mut()
                .for_each(|(name, _)| name.truncate(name.find('.').unwrap_or(name.len())));
        }
        if names.iter().all(|(name, _)| name.parse::<u64>().is_ok()) {
            names.sort_by_cached_key(|(name, _)| name.parse::<u64>().ok());
        }
        let (mut labels, mut vertex_at) = (Vec::new(), vec![0; names.len()]);
        let mut known = HashMap::new();
        for (name, place) in &names {
            vertex_at[*place] = *known.entry(name).or_insert_with(|| {
                labels.push(name.clone());
                labels.len() - 1
            });
        }
        warn_of_likely_slips(&labels, notes);
        let edges = self.edges.iter().map(|edge| edge.map(|place| vertex_at[place])).collect();
        let graph = notes.graph(check_order(labels.len() as u128)?, edges);
        Ok(Graph { labels, ..graph })
    }
}

/// A name must survive being written in an answer and in a sidecar.
fn check(name: &str) -> Result<()> {
    let fault = if name.contains(',') {
        "has a comma, which answers put between names; replace it"
    } else if name.is_empty() {
        "is empty"
    } else if name.trim() != name || name.contains('\n') || text::clean(name) != name {
        "has a line break, an unusual space, or a space at one end"
    } else {
        return Ok(());
    };
    Err(Error::input(format!("the name {} {fault}", quoted(name))))
}

fn warn_of_likely_slips(labels: &[String], notes: &mut Notes) {
    let (numbered, named): (Vec<_>, Vec<_>) =
        labels.iter().partition(|label| label.parse::<u64>().is_ok());
    let value = |label: &&&String| label.parse::<u64>().ok();
    if let Some(label) = numbered.iter().duplicates_by(value).next() {
        notes.warn(&format!(
            "{} is the same number as another vertex, and is kept apart",
            quoted(label)
        ));
    }
    let Some(first_name) = named.first() else { return };
    let look = |label: &&String| label.trim_end_matches('.').to_lowercase().nfkc().to_string();
    if let Some(label) = labels.iter().duplicates_by(look).next() {
        notes.warn(&format!(
            "{} differs from another vertex only in case, Unicode form or a full stop, and is kept apart",
            quoted(label)
        ));
    }
    if numbered.len() >= named.len() {
        notes.warn(&format!(
            "{} is taken as a vertex, though most are numbers; a remark begins with #",
            quoted(first_name)
        ));
    }
}
