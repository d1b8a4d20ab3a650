//! A graph around its clique, or with its vertices coloured.

use itertools::Itertools;

use super::Graph;
use puzzlesat::Result;
use puzzlesat::picture::{Cell, Colour, Edge, Frame, Layout, ensure_drawable};
use puzzlesat::wording::counted;

/// With more edges for each vertex nobody can follow them, and so the colours are sorted instead.
const MOST_EDGES_TO_FOLLOW: usize = 3;

pub(super) fn clique(graph: &Graph, members: &[usize]) -> Result<Frame> {
    let ends = edges_of(graph)?;
    let is_member: Vec<bool> = (0..graph.order()).map(|vertex| members.contains(&vertex)).collect();
    let fill = |vertex: usize| if is_member[vertex] { Colour::AMBER } else { Colour::PAPER };
    let edge =
        |&ends: &[usize; 2]| Edge { ends, is_marked: ends.iter().all(|&end| is_member[end]) };
    let vertices = (0..graph.order()).map(|it| Cell::written(graph.label(it), fill(it))).collect();
    let layout = Layout::around(members, graph.order(), &ends);
    let caption = format!("a clique of {}, in the middle", counted(members.len(), "vertex"));
    Ok(Frame::graph(caption, vertices, ends.iter().map(edge).collect(), layout))
}

/// Colours are numbered from 1.
pub(super) fn colouring(graph: &Graph, colours: &[usize]) -> Result<Frame> {
    let ends = edges_of(graph)?;
    let classes = (0..graph.order()).into_group_map_by(|&vertex| colours[vertex]);
    let classes = classes.into_iter().sorted().map(|(_, class)| class).collect_vec();
    let vertex = |(vertex, &colour): (usize, &usize)| Cell {
        note: colour.to_string(),
        ..Cell::written(graph.label(vertex), Colour::nth(colour.saturating_sub(1)))
    };
    let layout = match ends.len() > MOST_EDGES_TO_FOLLOW * graph.order() {
        true => Layout::in_groups(&classes, graph.order()),
        false => Layout::around(&[], graph.order(), &ends),
    };
    let edges = ends.into_iter().map(|ends| Edge { ends, is_marked: false }).collect();
    let caption = format!("{}, numbered in black", counted(classes.len(), "colour"));
    Ok(Frame::graph(caption, colours.iter().enumerate().map(vertex).collect(), edges, layout))
}

fn edges_of(graph: &Graph) -> Result<Vec<[usize; 2]>> {
    ensure_drawable(10 * (graph.order() + graph.edges().count()))?;
    Ok(graph.edges().collect())
}
