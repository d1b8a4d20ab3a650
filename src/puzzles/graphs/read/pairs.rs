//! A list of pairs from Python or JSON, each perhaps with a weight or a dictionary of data.

use super::literal::{self, Value};
use super::matrix_layout;
use super::names::Names;
use super::notes::{self, Notes};
use super::rows::{self, Likeness};
use crate::base::error::Result;
use crate::puzzles::graphs::Graph;
use crate::reading::{Claim, Fit, Format, Line};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "pairs",
    about: "a list of pairs from Python or JSON",
    endings: &[],
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

/// It takes whatever has brackets, and so is the one to report those that do not match.
fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    let is_matrix = || matrix_layout::likeness(lines) == Likeness::Strong;
    let fit = literal::begins(lines).then(|| if is_matrix() { Fit::Unlikely } else { Fit::Likely });
    fit?.claims(lines.len())
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    // networkx writes the edges of a grid so.
    if lines.len() > 1 && rows::data(lines).all(|line| line.content.matches(") (").count() == 1) {
        return Err(lines[0].fault("these may be two edges, or two vertices whose names are pairs; put commas between edges, or rename the vertices"));
    }
    let value = literal::parse(lines)?;
    let pairs = value.list().filter(|pairs| !pairs.is_empty());
    let pairs = pairs.ok_or_else(|| value.fault("expected a list of pairs of vertices"))?;
    let mut names = Names::default();
    for pair in pairs {
        let [from, to] = ends(pair, notes)?;
        // Lists of several lengths are more likely each vertex's neighbours.
        if pair.list().map(<[_]>::len) != pairs[0].list().map(<[_]>::len) {
            return Err(pair.fault("some edges have a third number and some have none"));
        }
        names.edge(from, to, pair.line)?;
    }
    names.graph(notes)
}

pub(super) fn ends<'a>(pair: &'a Value, notes: &mut Notes) -> Result<[&'a str; 2]> {
    match pair.list() {
        Some([from, to]) => Ok([from.name()?, to.name()?]),
        Some([from, to, data]) if data.atom().is_none_or(rows::is_number) => {
            if data.list().is_none_or(|items| !items.is_empty()) {
                notes.ignore_weights();
            }
            Ok([from.name()?, to.name()?])
        }
        _ => Err(pair.fault("expected two vertices in brackets, and perhaps a weight")),
    }
}
