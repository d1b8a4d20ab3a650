//! A graph's edges and vertices, where its layout has put them.

use itertools::Itertools;

use super::{colours, escaped};
use crate::pictures::Graph;

pub(super) fn elements(graph: &Graph) -> String {
    let Graph { vertices, edges, layout } = graph;
    // The more edges there are, the less each may hide.
    let opacity = (12.0 / (edges.len() as f64).sqrt()).clamp(0.08, 0.7);
    let lines = edges.iter().sorted_by_key(|edge| edge.is_marked).map(|edge| {
        let [[x1, y1], [x2, y2]] = edge.ends.map(|end| layout.places[end]);
        let style = match edge.is_marked {
            true => r##"class="marked" stroke="#111" stroke-width="2""##.to_owned(),
            false => format!(r##"stroke="#6b7280" stroke-opacity="{opacity:.2}""##),
        };
        format!("<line x1=\"{x1:.0}\" y1=\"{y1:.0}\" x2=\"{x2:.0}\" y2=\"{y2:.0}\" {style}/>\n")
    });
    let fences = layout.fences.iter().map(|&([x, y], radius)| {
        format!("<circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"{radius:.0}\" fill=\"#fff\" fill-opacity=\"0.8\" stroke=\"#333\" stroke-dasharray=\"4 3\"/>\n")
    });
    let discs = vertices.iter().zip(&layout.places).map(|(cell, [x, y])| {
        let [fill, ink] = colours(cell);
        let size = (48 / cell.label.chars().count().max(1)).clamp(7, 13);
        let note = match cell.note.as_str() {
            "" => String::new(),
            note => format!(
                r##"<rect x="{:.0}" y="{:.0}" width="15" height="12" rx="3" fill="#111"/><text x="{:.0}" y="{:.0}" font-size="9" fill="#fff">{}</text>"##,
                x + 5.5, y - 20.0, x + 13.0, y - 14.0, escaped(note)
            ),
        };
        format!(
            "<g class=\"vertex\"><circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"15\" fill=\"{fill}\" stroke=\"#333\"/><text x=\"{x:.0}\" y=\"{y:.0}\" font-size=\"{size}\" fill=\"{ink}\">{}</text>{note}</g>\n",
            escaped(&cell.label)
        )
    });
    lines.chain(fences).chain(discs).collect()
}
