//! The square grids that a run of lines makes.

use itertools::Itertools;

use super::labels;
use super::row::{Row, is_rule, usual_width};
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::reading::{Line, Notes};

/// The line of a square's first row, and its rows.
pub type Square<'a> = (usize, Result<Vec<Row<'a>>>);

/// The lines are rows, rules and empty lines. An empty line ends a square, unless the rows after
/// it are just those that are still missing.
pub fn squares<'a>(
    lines: &[Line<'a>],
    cells: fn(&str) -> Vec<&str>,
    notes: &mut Notes,
) -> Vec<Square<'a>> {
    let is_gap = |line: &Line| line.is_blank() && line.text.matches('\t').nth(1).is_none();
    let mut blocks: Vec<Vec<Row>> = Vec::new();
    for paragraph in lines.split(is_gap) {
        let rows = rows(paragraph, cells);
        if rows.iter().all(Row::is_empty)
            && blocks.last().is_none_or(|it| it.len() >= usual_width(it))
        {
            paragraph
                .iter()
                .filter(|it| !it.is_blank())
                .for_each(|it| notes.pass_over(it, "a divider"));
            continue;
        }
        let has_room = |block: &&mut Vec<Row>| {
            block.len() + rows.len()
                <= usual_width(block) + usize::from(labels::is_header(&block[0]))
                && !(block.len() == usual_width(block) && block.len() > 1)
        };
        match blocks.last_mut().filter(has_room) {
            Some(block) => block.extend(rows),
            None => blocks.extend((!rows.is_empty()).then_some(rows)),
        }
    }
    blocks.iter().flat_map(|rows| of_block(rows, notes)).collect()
}

fn rows<'a>(lines: &[Line<'a>], cells: fn(&str) -> Vec<&str>) -> Vec<Row<'a>> {
    let row = |line: &Line<'a>| Row { line: line.number, cells: cells(line.text) };
    let (rules, rows): (Vec<_>, Vec<_>) = lines.iter().partition(|line| is_rule(line.text));
    let mut rows = rows.into_iter().map(row).collect_vec();
    let width = usual_width(&rows);
    // Where `-` marks an empty cell, a row of them looks like a rule.
    if rows.len() < width && rows.iter().any(|row| row.cells.contains(&"-")) {
        rows.extend(rules.into_iter().map(row).filter(|row| row.cells == vec!["-"; width]));
        rows.sort_by_key(|row| row.line);
    }
    // A Markdown table must have a row of headings, even if they are empty.
    if rows.len() == width + 1
        && rows[0].is_empty()
        && lines.get(1).is_some_and(|it| is_rule(it.text))
    {
        rows.remove(0);
    }
    rows.iter_mut().filter(|row| row.is_empty()).for_each(|row| row.cells.resize(width.max(1), ""));
    rows
}

fn of_block<'a>(rows: &[Row<'a>], notes: &mut Notes) -> Vec<Square<'a>> {
    let is_square =
        |rows: &[Row]| !rows.is_empty() && rows.iter().all(|row| row.cells.len() == rows.len());
    let versions = [Some(rows.to_vec()), without_last_separators(rows)];
    let sheets = versions.iter().flatten();
    if let Some(square) = sheets.clone().find_map(|rows| labels::strip(rows, is_square, notes)) {
        return vec![(square[0].line, Ok(square))];
    }
    // A spreadsheet's empty rows may be a margin or part of the square, but only one end may be in doubt.
    for rows in sheets {
        let top = rows.iter().take_while(|row| row.is_empty()).count();
        let bottom = rows[top..].iter().rev().take_while(|row| row.is_empty()).count();
        let (side, filled) = (usual_width(rows), rows.len() - top - bottom);
        let start = match side.checked_sub(filled) {
            Some(lack) if lack > 0 && bottom == 0 => top.saturating_sub(lack),
            Some(lack) if lack > 0 && top > 0 => continue,
            _ => top,
        };
        let own = &rows[start..(start + side.max(filled)).min(rows.len())];
        if let Some(square) = labels::strip(own, is_square, notes) {
            return vec![(square[0].line, Ok(square))];
        }
    }
    stacked(rows)
}

/// Some programs write a separator after every cell, and so after the last.
fn without_last_separators<'a>(rows: &[Row<'a>]) -> Option<Vec<Row<'a>>> {
    let width = usual_width(rows);
    let cut = |row: &Row<'a>| {
        let cells =
            if row.cells.len() < width { &row.cells } else { row.cells.strip_suffix(&[""])? };
        Some(Row { line: row.line, cells: cells.to_vec() })
    };
    rows.iter().map(cut).collect()
}

/// Squares with nothing between them, or with a spreadsheet's empty rows between and none within.
fn stacked<'a>(rows: &[Row<'a>]) -> Vec<Square<'a>> {
    let side = usual_width(rows).max(1);
    let runs = rows.split(Row::is_empty).filter(|run| !run.is_empty()).collect_vec();
    let fault = |line: usize, cause: String| (line, Err(Error::input(cause).at_line(line)));
    let is_whole = runs.iter().all(|run| run.len().is_multiple_of(side));
    let square = |own: &[Row<'a>]| {
        match own.iter().find(|row| row.cells.len() != side) {
        Some(row) => {
            let cause = format!("this row has {}, but the others have {side}", counted(row.cells.len(), "cell"));
            (own[0].line, fault(row.line, cause).1)
        }
        None if is_whole => (own[0].line, Ok(own.to_vec())),
        // A row too few or too many may be anywhere, and have shifted all after it.
        None if rows.iter().any(Row::is_empty) => fault(own[0].line, "it is unclear which empty rows belong to a grid; mark their cells, or put an empty line between grids".into()),
        None => fault(own[0].line, format!("{} of {} make no whole grid", counted(rows.len(), "row"), counted(side, "cell"))),
    }
    };
    let runs = if is_whole { runs } else { vec![rows] };
    runs.into_iter().flat_map(|run| run.chunks(side)).map(square).collect()
}
