//! Figures as SVG. Every piece of text goes through [`escaped`].

mod graph;
mod grid;

use itertools::Itertools;

use super::{Cell, Colour, Figure, Frame};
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
    let longest = frames.iter().map(|frame| frame.caption.chars().count()).max().unwrap_or(0);
    let width = width.max((8 * longest).min(1200));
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

impl Frame {
    /// Without its caption, for a page. In a grid, the nth `g` of class `cell` holds the nth cell.
    pub fn to_svg(&self, title: &str) -> String {
        single(title, &self.figure)
    }
}

/// One figure. In a grid, the nth `g` of class `cell` holds the nth cell's `rect` and `text`.
pub(crate) fn single(title: &str, figure: &Figure) -> String {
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

fn size(figure: &Figure) -> [usize; 2] {
    match figure {
        Figure::Grid(figure) => grid::size(figure),
        Figure::Graph(figure) => figure.layout.size,
    }
}

fn elements(figure: &Figure) -> String {
    match figure {
        Figure::Grid(figure) => grid::elements(figure),
        Figure::Graph(figure) => graph::elements(figure),
    }
}

/// A cell's background and text colours.
pub(super) fn colours(cell: &Cell) -> [String; 2] {
    let ink = cell.fill.unwrap_or(Colour::PAPER).ink();
    [cell.fill.map_or("none".to_owned(), Colour::hexadecimal), ink.to_owned()]
}
