//! The XML of OpenSudoku.

use itertools::Itertools;

use super::line;
use crate::base::error::{Error, Result};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, grid, xml};

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "opensudoku",
    about: "OpenSudoku's XML",
    endings: &["opensudoku"],
    recognise: |lines, _| {
        xml::opens_with(lines, "opensudoku").then(|| Fit::Certain.claims(lines.len()))?
    },
    read,
};

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let entries = xml::parse(lines, |document, line_of| {
        let mut entries = Vec::new();
        for node in document.descendants().filter(|node| node.is_element()) {
            let (line, text) = (line_of(&node), node.text().unwrap_or_default().trim());
            if xml::is_element(&node, "game") || node.has_attribute("data") {
                entries.push(Entry::new(line, game(node.attribute("data"), line, *chosen)));
            } else if !text.is_empty() {
                let taken_for = format!("the {}", node.tag_name().name());
                passed_over.push(PassedOver { line, text: text.to_owned(), taken_for });
            }
        }
        Ok(entries)
    });
    entries.unwrap_or_else(|error| vec![Entry::new(lines[0].number, Err(error))])
}

fn game(data: Option<&str>, line: usize, chosen: Option<Layout>) -> Result<Grid> {
    let data = data.ok_or_else(|| Error::input("this game has no `data`").at_line(line))?.trim();
    let cells = match data.starts_with("version") {
        true => givens(data).ok_or_else(|| {
            Error::input("this saved game does not have 81 whole cells").at_line(line)
        })?,
        false => grid::characters(data).collect_vec(),
    };
    line::whole(line, cells, [], chosen)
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
