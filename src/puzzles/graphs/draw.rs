//! A graph with its clique highlighted, or with its vertices coloured.

use itertools::Itertools;

use super::Graph;
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::pictures::{Cell, Colour, Edge, Figure, Frame, ensure_drawable};

pub(super) fn clique(graph: &Graph, members: &[usize]) -> Result<Frame> {
    let is_member: Vec<bool> = (0..graph.order()).map(|vertex| members.contains(&vertex)).collect();
    let fill = |vertex: usize| if is_member[vertex] { Colour::AMBER } else { Colour::PAPER };
    frame(graph, format!("a clique of {}", counted(members.len(), "vertex")), fill, |ends| {
        ends.iter().all(|&end| is_member[end])
    })
}

pub(super) fn colouring(graph: &Graph, colours: &[usize]) -> Result<Frame> {
    frame(
        graph,
        counted(colours.iter().unique().count(), "colour"),
        |vertex| Colour::nth(colours[vertex]),
        |_| false,
    )
}

fn frame(
    graph: &Graph,
    caption: String,
    fill: impl Fn(usize) -> Colour,
    is_marked: impl Fn([usize; 2]) -> bool,
) -> Result<Frame> {
    ensure_drawable(10 * (graph.order() + graph.edges().count()))?;
    let vertices =
        (0..graph.order()).map(|vertex| Cell::written(graph.label(vertex), fill(vertex))).collect();
    let edges = graph.edges().map(|ends| Edge { ends, is_marked: is_marked(ends) }).collect();
    Ok(Frame { caption, figure: Figure::Graph { vertices, edges } })
}
