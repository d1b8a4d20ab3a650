//! A grid's cells, and the outlines and lines that are drawn over them.

use itertools::Itertools;

use super::{UNIT, colours, escaped};
use crate::pictures::{Grid, Marking};

/// How far inside its cells a cage's dashes run.
const INSET: i64 = 3;

pub(super) fn size(grid: &Grid) -> [usize; 2] {
    [grid.columns * cell_width(grid), grid.cells.len() / grid.columns * UNIT]
}

fn cell_width(grid: &Grid) -> usize {
    let plain = grid.cells.iter().filter(|cell| cell.inner.is_none());
    let widths =
        plain.map(|it| (11 * it.label.chars().count() + 12).max(5 * it.note.chars().count() + 12));
    widths.fold(UNIT, usize::max)
}

pub(super) fn elements(grid: &Grid) -> String {
    let (width, rows) = (cell_width(grid), grid.cells.len() / grid.columns);
    let corner = |index: usize| (index % grid.columns * width, index / grid.columns * UNIT);
    let cells = grid.cells.iter().enumerate().map(|(index, cell)| {
        let ((x, y), [fill, ink]) = (corner(index), colours(cell));
        let stroke = if cell.fill.is_some() { "#666" } else { "none" };
        let (middle, label) = (x + width / 2, escaped(&cell.label));
        let content = match cell.inner {
            Some(inner) => format!(
                r##"<rect x="{}" y="{}" width="30" height="20" fill="{}" stroke="#333"/><text x="{middle}" y="{}" font-size="11" fill="{}">{label}</text>"##,
                middle - 15, y + 10, inner.hexadecimal(), y + UNIT / 2, inner.ink()
            ),
            None => format!(r#"<text x="{middle}" y="{}" fill="{ink}">{label}</text>"#, y + UNIT / 2 + 3 * usize::from(!cell.note.is_empty() && grid.markings.is_empty())),
        };
        let note = match cell.note.as_str() {
            "" => String::new(),
            note => format!(r#"<text x="{}" y="{}" font-size="8" text-anchor="start" fill="{ink}">{}</text>"#, x + 5, y + 9, escaped(note)),
        };
        format!("<g class=\"cell\"><rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{UNIT}\" fill=\"{fill}\" stroke=\"{stroke}\"/>{content}{note}</g>\n")
    });
    let blocks = grid.blocks.into_iter().flat_map(|[high, wide]| {
        let corners = (0..rows).step_by(high).cartesian_product((0..grid.columns).step_by(wide));
        corners.filter(|(row, column)| grid.cells[row * grid.columns + column].fill.is_some()).map(move |(row, column)| {
            let (x, y) = (column * width, row * UNIT);
            format!("<rect x=\"{x}\" y=\"{y}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"#111\" stroke-width=\"3\"/>\n", wide * width, high * UNIT)
        })
    });
    let markings = grid.markings.iter().map(|marking| {
        let (class, path, style) = match marking {
            Marking::Outline(cells) => ("outline", border(grid, cells, 0), r##"stroke="#111" stroke-width="3" stroke-linecap="square""##),
            Marking::Dashes(cells) => ("dashes", border(grid, cells, INSET), r##"stroke="#222" stroke-dasharray="3 2""##),
            Marking::Hatching(cells) => {
                let strokes = cells.iter().map(|&cell| corner(cell)).cartesian_product(1..=4).map(|((x, y), nth)| {
                    let (across, down) = (nth * width / 4, nth * UNIT / 4);
                    format!("M{x} {}L{} {y}M{} {}L{} {}", y + down, x + across, x + across, y + UNIT, x + width, y + down)
                });
                ("hatching", strokes.collect(), r##"stroke="#0072b2" stroke-opacity="0.3""##)
            }
            Marking::Line(ends) => {
                let [from, to] = ends.map(corner).map(|(x, y)| format!("{} {}", x + width / 2, y + UNIT / 2));
                ("line", format!("M{from}L{to}"), r##"stroke="#0072b2" stroke-opacity="0.25" stroke-width="8" stroke-linecap="round""##)
            }
        };
        format!("<path class=\"{class}\" d=\"{path}\" fill=\"none\" {style}/>\n")
    });
    cells.chain(markings).chain(blocks).collect()
}

/// The outline of a set of cells, drawn `inset` inside it.
fn border(grid: &Grid, cells: &[usize], inset: i64) -> String {
    let places = cells
        .iter()
        .map(|&it| [it % grid.columns, it / grid.columns].map(|it| it as i64))
        .collect_vec();
    let extent = [cell_width(grid) as i64, UNIT as i64];
    let sides = places.iter().cartesian_product([[1, 0], [0, 1], [-1, 0], [0, -1]]);
    let segment = |(place, outward): (&[i64; 2], [i64; 2])| {
        let has = |steps: &[[i64; 2]]| {
            places.contains(&[0, 1].map(|i| place[i] + steps.iter().map(|it| it[i]).sum::<i64>()))
        };
        let end = |along: [i64; 2]| {
            // It stops short at an outer corner, and goes on to meet the next side at an inner one.
            let further = if !has(&[along]) {
                -inset
            } else if has(&[along, outward]) {
                inset
            } else {
                0
            };
            let at = |i: usize| {
                (2 * place[i] + 1 + outward[i] + along[i]) * extent[i] / 2 - outward[i] * inset
                    + along[i] * further
            };
            format!("{} {}", at(0), at(1))
        };
        (!has(&[outward])).then(|| {
            format!("M{}L{}", end([outward[1], outward[0]]), end([-outward[1], -outward[0]]))
        })
    };
    sides.filter_map(segment).collect()
}
