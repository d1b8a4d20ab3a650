//! The XML of OpenSudoku.

use itertools::Itertools;

use super::scope::{self, Chosen, Item};
use crate::puzzles::sudoku::Grid;
use puzzlesat::Error;
use puzzlesat::reading::grid::{Row, characters};
use puzzlesat::reading::{Entries, Format, Line, Notes, Role, xml};

pub(super) const FORMAT: Format<Grid, Chosen> = Format {
    name: "opensudoku",
    about: "OpenSudoku's XML",
    endings: &["opensudoku"],
    role: Role::Signed(|lines| xml::opens_with(lines, "opensudoku")),
    read,
};

fn read(lines: &[Line], chosen: &Chosen, notes: &mut Notes) -> Entries<Grid> {
    xml::parse(lines, |document, line_of| {
        let mut items = Vec::new();
        for node in document.descendants().filter(|node| node.is_element()) {
            let (line, text) = (line_of(&node), node.text().unwrap_or_default().trim());
            if xml::is_element(&node, "game") || node.has_attribute("data") {
                let data = node.attribute("data").map(str::trim);
                let cells = data.and_then(|it| {
                    if it.starts_with("version") {
                        givens(it)
                    } else {
                        Some(characters(it).collect())
                    }
                });
                let fault =
                    || Error::input("this game has no `data` with 81 whole cells").at_line(line);
                items.push(Item::of(
                    (line, cells.map(|cells| vec![Row { line, cells }]).ok_or_else(fault)),
                    1,
                    chosen,
                ));
            } else if !text.is_empty() {
                notes.pass_over(
                    &Line { number: line, text },
                    format!("the {}", node.tag_name().name()),
                );
            }
        }
        scope::grids(items, chosen)
    })
}

/// After its version, an export has `digit|notes|editable|` for each cell, with one or two kinds
/// of notes. A digit that can be edited is the player's.
fn givens(data: &str) -> Option<Vec<&str>> {
    let fields = data.split_whitespace().last()?.split_terminator('|').collect_vec();
    let width = [3, 4].into_iter().find(|width| fields.len() == 81 * width)?;
    let given = |at: usize| match fields[at + width - 1] {
        "0" => Some(fields[at]),
        "1" => Some("0"),
        _ => None,
    };
    (0..fields.len()).step_by(width).map(given).collect()
}
