//! METIS: `VERTICES EDGES [FMT [NCON]]`, then each vertex's neighbours on a line, which may be empty.

use std::collections::HashSet;

use itertools::Itertools;

use super::metis_layout::{self, Layout};
use super::notes::{self, Notes};
use super::rows::{self, Likeness};
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use crate::reading::{Claim, Fit, Format, Line, words};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "metis",
    about: "`N M`, then the neighbours of each vertex on a line",
    endings: &["graph", "metis", "chaco", "mgraph"],
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    Layout::of(lines)?;
    let is_likely = metis_layout::likeness(lines) != Likeness::None;
    if is_likely { Fit::Likely } else { Fit::Unlikely }.claims(lines.len())
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let layout = Layout::of(lines).expect("the format was recognised by it");
    strictly(&layout, notes)
        .map_err(|error| error.at("as METIS (--input-format names another format)"))
}

fn strictly(layout: &Layout, notes: &mut Notes) -> Result<Graph> {
    let header = layout
        .header
        .ok_or_else(|| layout.first.fault("expected `VERTICES EDGES [FMT [NCON]]`"))?;
    let order = check_order(header.order as u128).map_err(|it| it.at_line(layout.first.number))?;
    let lists = layout.lists();
    let miscount = |promise: String, found: usize| {
        layout.first.fault(format!("the header promises {promise}, but the file has {found}"))
    };
    if lists.len() > order || (lists.len() < order && header.leading > 0) {
        return Err(miscount(format!("lines for {}", counted(order, "vertex")), lists.len()));
    }
    let mut arcs = Vec::new();
    for (from, line) in lists.iter().enumerate() {
        let words = words::of(line.content).collect_vec();
        if let Some(word) = words.iter().find(|word| !rows::is_number(word)) {
            return Err(line.fault(format!("expected a number, found {}", quoted(word))));
        }
        if words.len().checked_sub(header.leading).is_none_or(|rest| rest % header.stride != 0) {
            return Err(line.fault("a weight that the header promises is missing"));
        }
        for word in header.neighbours(line) {
            arcs.push([from, rows::vertex(word, order).map_err(|it| it.at_line(line.number))?]);
        }
    }
    let listed: HashSet<_> = arcs.iter().collect();
    let is_faulty = |&&[from, to]: &&[usize; 2]| from == to || !listed.contains(&[to, from]);
    if let Some(&[from, to]) = arcs.iter().find(is_faulty) {
        let whom = match to {
            _ if to == from => "itself".to_owned(),
            _ if to >= lists.len() => {
                format!("{}, which has no line; is the file cut short?", to + 1)
            }
            _ => format!("{}, which does not list it", to + 1),
        };
        return Err(lists[from].fault(format!("vertex {} lists {whom}", from + 1)));
    }
    if arcs.len() != header.size.saturating_mul(2) {
        return Err(miscount(counted(header.size, "edge"), listed.len() / 2));
    }
    if header.leading > 0 || header.stride > 1 {
        notes.ignore_weights();
    }
    Ok(notes.graph(order, arcs))
}
