//! Figures as SVG. Every piece of text goes through [`escaped`].

use std::f64::consts::TAU;

use itertools::Itertools;

use super::{Cell, Colour, Edge, Figure, Frame, Grid};
use crate::base::wording::printable;

const UNIT: usize = 40;
const MARGIN: usize = 12;
const CAPTION: usize = 28;
/// A longer solution is shown by this many of its positions, evenly spaced.
const MOST_FRAMES: usize = 60;

/// Text that stays text in XML and HTML, in content and in attributes.
pub(crate) fn escaped(text: &str) -> String {
    html_escape::encode_quoted_attribute(
        &printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}"),
    )
    .into_owned()
}

/// The frames side by side, in rows, each under its caption.
pub(crate) fn sheet(title: &str, frames: &[Frame]) -> String {
    let shown = frames.len().min(MOST_FRAMES);
    let frames = (0..shown)
        .map(|index| &frames[index * (frames.len() - 1) / (shown - 1).max(1)])
        .collect_vec();
    let [width, height] = size(&frames[0].figure);
    let (step_x, step_y) = (width + 2 * MARGIN, height + CAPTION + MARGIN);
    let per_row = (1200 / step_x).clamp(1, shown);
    let placed = frames.iter().enumerate().map(|(index, frame)| {
        let (x, y) = (index % per_row * step_x + MARGIN, index / per_row * step_y + CAPTION);
        let caption = format!(
            r#"<text y="-12" font-size="14" text-anchor="start">{}</text>"#,
            escaped(&frame.caption)
        );
        format!("<g transform=\"translate({x} {y})\">{caption}\n{}</g>\n", elements(&frame.figure))
    });
    document(
        title,
        [0, 0],
        [per_row * step_x, shown.div_ceil(per_row) * step_y],
        &placed.format("").to_string(),
    )
}

/// One figure. In a grid, the nth `g` of class `cell` holds the nth cell's `rect` and `text`.
pub(super) fn single(title: &str, figure: &Figure) -> String {
    document(title, [-4, -4], size(figure).map(|length| length + 8), &elements(figure))
}

fn document(title: &str, [x, y]: [i32; 2], [width, height]: [usize; 2], content: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"18\" text-anchor=\"middle\" dominant-baseline=\"central\">\n\
         <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{content}</svg>\n",
        escaped(title)
    )
}

fn cell_width(grid: &Grid) -> usize {
    let longest = grid
        .cells
        .iter()
        .filter(|cell| cell.inner.is_none())
        .map(|cell| cell.label.chars().count())
        .max();
    UNIT.max(11 * longest.unwrap_or(0) + 12)
}

fn radius(vertices: usize) -> usize {
    (6 * vertices).max(100)
}

fn size(figure: &Figure) -> [usize; 2] {
    match figure {
        Figure::Grid(grid) => {
            [grid.columns * cell_width(grid), grid.cells.len() / grid.columns * UNIT]
        }
        Figure::Graph { vertices, .. } => [2 * (radius(vertices.len()) + UNIT); 2],
    }
}

fn elements(figure: &Figure) -> String {
    match figure {
        Figure::Grid(grid) => grid_elements(grid),
        Figure::Graph { vertices, edges } => graph_elements(vertices, edges),
    }
}

/// The colours of a cell's ground and of its writing.
pub(super) fn colours(cell: &Cell) -> [String; 2] {
    let ink = if cell.fill.is_some_and(Colour::is_dark) { "#fff" } else { "#111" };
    [cell.fill.map_or("none".to_owned(), Colour::hexadecimal), ink.to_owned()]
}

fn grid_elements(grid: &Grid) -> String {
    let (width, rows) = (cell_width(grid), grid.cells.len() / grid.columns);
    let cells = grid.cells.iter().enumerate().map(|(index, cell)| {
        let (x, y, [fill, ink]) = (index % grid.columns * width, index / grid.columns * UNIT, colours(cell));
        let stroke = if cell.fill.is_some() { "#666" } else { "none" };
        let content = match cell.inner {
            Some(inner) => format!(r##"<rect x="{}" y="{}" width="20" height="20" fill="{}" stroke="#333"/>"##, x + 10, y + 10, inner.hexadecimal()),
            None => format!(r#"<text x="{}" y="{}" fill="{ink}">{}</text>"#, x + width / 2, y + UNIT / 2, escaped(&cell.label)),
        };
        format!("<g class=\"cell\"><rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{UNIT}\" fill=\"{fill}\" stroke=\"{stroke}\"/>{content}</g>\n")
    });
    let outlines = grid.blocks.into_iter().flat_map(|[high, wide]| {
        let corners = (0..rows).step_by(high).cartesian_product((0..grid.columns).step_by(wide));
        corners.filter(|(row, column)| grid.cells[row * grid.columns + column].fill.is_some()).map(move |(row, column)| {
            let (x, y) = (column * width, row * UNIT);
            format!("<rect x=\"{x}\" y=\"{y}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"#111\" stroke-width=\"3\"/>\n", wide * width, high * UNIT)
        })
    });
    cells.chain(outlines).collect()
}

fn graph_elements(vertices: &[Cell], edges: &[Edge]) -> String {
    let radius = radius(vertices.len()) as f64;
    let place = |vertex: usize| {
        let (sine, cosine) = (TAU * vertex as f64 / vertices.len() as f64).sin_cos();
        [sine, -cosine].map(|along| (radius + UNIT as f64 + radius * along).round())
    };
    let lines = edges.iter().sorted_by_key(|edge| edge.is_marked).map(|edge| {
        let ([[x1, y1], [x2, y2]], (colour, width)) = (edge.ends.map(place), if edge.is_marked { ("#d33", 3) } else { ("#b8bcc4", 1) });
        format!("<line x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n")
    });
    let circles = vertices.iter().enumerate().map(|(vertex, cell)| {
        let ([x, y], [fill, ink]) = (place(vertex), colours(cell));
        format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"15\" fill=\"{fill}\" stroke=\"#333\"/><text x=\"{x}\" y=\"{y}\" font-size=\"13\" fill=\"{ink}\">{}</text>\n", escaped(&cell.label))
    });
    lines.chain(circles).collect()
}
