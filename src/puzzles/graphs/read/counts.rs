//! The counts above a list of edges: `N M`, `N N M`, `N` and `M` on a line each, or `N` alone.

use itertools::Itertools;

use super::names::Names;
use super::rows;
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::graph::check_order;
use crate::reading::{Fit, Line, words};

/// From this many edges on, a first line does not fit them by chance.
const MANY: usize = 8;

pub(super) struct Counts<'a, 'b> {
    line: &'b Line<'a>,
    order: usize,
    pub(super) size: Option<usize>,
    /// The lines after them.
    pub(super) rest: &'b [Line<'a>],
    pub(super) fit: Fit,
    /// Whether nobody would mean them as an edge or a vertex, even if they are wrong.
    pub(super) are_beyond_doubt: bool,
}

pub(super) fn find<'a, 'b>(lines: &'b [Line<'a>]) -> Option<Counts<'a, 'b>> {
    let mut data = rows::data(lines);
    let (line, second) = (data.next()?, data.next());
    let (order, size, last) =
        match (&rows::whole_numbers(line)?[..], second.and_then(rows::whole_numbers).as_deref()) {
            (&[order, size], _) => (order, Some(size), line),
            (&[order, columns, size], _) if order == columns => (order, Some(size), line),
            (&[order], Some(&[size])) => (order, Some(size), second?),
            (&[order], _) => (order, None, line),
            _ => return None,
        };
    let rest = rows::after(lines, last);
    let mut counts =
        Counts { line, order, size, rest, fit: Fit::Unlikely, are_beyond_doubt: false };
    let ends = rows::data(rest).flat_map(|line| words::of(line.content).take(2));
    let within = ends.map(|end| end.parse().ok().filter(|&end: &usize| end <= order));
    if let Some(vertices) = within.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty()) {
        counts.weigh(&vertices);
    }
    if second_graph(lines).is_some() {
        (counts.fit, counts.are_beyond_doubt) = (Fit::Likely, true);
    }
    Some(counts)
}

/// Where the next counts are, if the lines are several graphs under theirs, as in a contest's input.
pub(super) fn second_graph<'a, 'b>(lines: &'b [Line<'a>]) -> Option<&'b Line<'a>> {
    let (mut data, mut starts) = (rows::data(lines).peekable(), Vec::new());
    // The number of graphs.
    data.next_if(|line| words::of(line.content).count() == 1);
    while let Some(line) = data.next() {
        let [order, size @ (2..)] = rows::whole_numbers(line)?[..] else { return None };
        for _ in 0..size {
            let edge = rows::whole_numbers(data.next()?)?;
            edge.get(..2).filter(|ends| ends.iter().all(|&end| end <= order))?;
        }
        starts.push(line);
    }
    starts.get(1).copied()
}

impl Counts<'_, '_> {
    /// Given the ends of the edges, none of which is past the number of vertices.
    fn weigh(&mut self, vertices: &[usize]) {
        let (order, edges) = (self.order, rows::data(self.rest).count());
        let (is_likely, is_beyond_doubt) = match self.size {
            Some(size) if size == edges => {
                (true, edges >= MANY || size >= order || !self.may_be_an_edge(size, vertices))
            }
            // As an edge it would join the two highest vertices, or be a loop: a line is missing.
            Some(size) => {
                let is_miscounted = (size > order && edges >= MANY) || (size == order && edges > 2);
                (is_miscounted, is_miscounted)
            }
            None => {
                let is_reached = vertices.iter().any(|&it| it >= order.saturating_sub(1));
                let is_one_past = vertices.contains(&0) && !vertices.contains(&order);
                (true, is_reached && (edges >= MANY || (is_one_past && edges > 1)))
            }
        };
        self.fit = if is_likely { Fit::Likely } else { Fit::Unlikely };
        let is_tidy = rows::data(self.rest).map(|line| words::of(line.content).count()).all_equal();
        self.are_beyond_doubt = is_beyond_doubt && is_tidy;
    }

    /// Whether `N M` would be in keeping with the few edges under it, as an edge from high to low.
    fn may_be_an_edge(&self, size: usize, vertices: &[usize]) -> bool {
        let first = [self.order, size];
        let is_gapless =
            || (1..self.order).all(|vertex| vertex == size || vertices.contains(&vertex));
        let all_ascend = vertices.iter().tuples().all(|(from, to)| from < to);
        let all_have_weights = words::of(self.line.content).count() == 2
            && rows::data(self.rest).all(|line| words::of(line.content).count() > 2);
        let has_their_vertices = first.iter().all(|it| vertices.contains(it)) || is_gapless();
        let is_in_keeping = has_their_vertices && !all_ascend;
        (size == 1 || is_in_keeping) && !all_have_weights
    }

    /// Checks them, and adds the vertices without edges. They count from 1 unless there is a 0.
    pub(super) fn complete(&self, names: &mut Names) -> Result<()> {
        let edges = rows::data(self.rest).count();
        if let Some(size) = self.size.filter(|&size| size != edges) {
            return Err(self.line.fault(format!(
                "this promises {}, but the list has {edges}; if it is an edge itself, give --input-format edge-list",
                counted(size, "edge")
            )));
        }
        let order = check_order(self.order as u128).map_err(|it| it.at_line(self.line.number))?;
        let first = usize::from(!names.has("0"));
        for row in rows::all(self.rest) {
            let is_within = |end: &str| end.parse().is_ok_and(|end: usize| end < first + order);
            if !row.cells.iter().take(2).all(|end| is_within(end)) {
                let (promise, found) =
                    (counted(order, "vertex"), row.cells.iter().take(2).join(" "));
                let found = quoted(&found);
                return Err(
                    row.fault(format!("{found} is not within the {promise}, counted from {first}"))
                );
            }
        }
        (first..first + order)
            .try_for_each(|it| names.vertex(&it.to_string(), self.line.number).map(drop))
    }
}
