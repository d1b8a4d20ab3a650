//! Where a square grid ends, and what is left of it without rules, labels and margins.

use itertools::Itertools;

use super::labels;
use super::row::{Row, is_rule, usual_width};
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::reading::{Line, PassedOver};

/// So many rows tell the width of a grid, though one of them is damaged.
const SAMPLE: usize = 5;

/// How a puzzle writes its squares.
pub(crate) struct Style {
    pub(crate) cells: fn(&str) -> Vec<&str>,
    /// Whether rows that make a square are one that the puzzle can have meant.
    pub(crate) is_plausible: fn(&[Row]) -> bool,
    /// Whether cells are so dense that empty columns around them can be told from their own.
    pub(crate) may_have_margins: bool,
}

/// The line of a square's first row, and its rows.
pub(crate) type Square<'a> = (usize, Result<Vec<Row<'a>>>);

impl Style {
    /// How many lines the first square takes, with any that follow it without an empty line.
    /// `is_row` gets the text from a line on, and the rows before it.
    pub(crate) fn extent(&self, lines: &[Line], is_row: impl Fn(&[Line], &[Row]) -> bool) -> usize {
        let (mut rows, mut end, mut room) = (Vec::new(), 0, usize::MAX);
        // Empty lines may also stand between the bands or rows of one square.
        let mut end_before_gap = None;
        for (index, line) in lines.iter().enumerate() {
            if line.is_blank() && !line.is_empty_like(&lines[0]) {
                if !line.has_remark() && !rows.is_empty() && index == end {
                    room = height_of(&rows);
                    end_before_gap = Some(end);
                }
                end += usize::from(index == end && line.has_remark());
                continue;
            }
            if !is_rule(line.content) {
                if !line.is_blank() && !is_row(&lines[index..], &rows) {
                    break;
                }
                rows.push(Row::new(line, (self.cells)(line.content)));
            }
            match end_before_gap {
                Some(end) if rows.len() > room => return end,
                _ => end = index + 1,
            }
        }
        end
    }

    /// The rows in the lines, without the rules between them.
    pub(crate) fn rows<'a>(&self, lines: &[Line<'a>]) -> Vec<Row<'a>> {
        let first = &lines[0];
        let written = lines.iter().filter(|line| !line.is_blank() || line.is_empty_like(first));
        let row = |line: &Line<'a>| Row::new(line, (self.cells)(line.content));
        let (rules, rows): (Vec<_>, Vec<_>) = written.partition(|line| is_rule(line.content));
        let mut rows = rows.into_iter().map(row).collect_vec();
        // Where `-` is the mark of an empty cell, a row of them looks like a rule.
        let is_dashes = |row: &Row| row.cells.iter().all(|&cell| cell == "-");
        let dashes = rules.into_iter().map(row).filter(is_dashes).collect_vec();
        let width = if rows.is_empty() { dashes.len() } else { usual_width(&rows) };
        let has_dashes = rows.is_empty() || rows.iter().any(|row| row.cells.contains(&"-"));
        if has_dashes && rows.len() != width {
            rows.extend(dashes.into_iter().filter(|row| row.cells.len() == width));
            rows.sort_by_key(|row| row.line);
        }
        // A Markdown table must have a row of headings, even if they are empty.
        let is_headed = lines.get(1).is_some_and(|line| is_rule(line.content));
        if is_headed && rows.len() == width + 1 && rows[0].is_empty() {
            rows.remove(0);
        }
        for row in rows.iter_mut().filter(|row| row.is_empty()) {
            row.cells.resize(width.max(1), "");
        }
        rows
    }

    /// The squares that some rows make. What is not one is an error in its place.
    pub(crate) fn squares<'a>(
        &self,
        rows: &[Row<'a>],
        passed_over: &mut Vec<PassedOver>,
    ) -> Vec<Square<'a>> {
        let fits = |rows: &[Row]| {
            !rows.is_empty()
                && rows.iter().all(|row| row.cells.len() == rows.len())
                && (self.is_plausible)(rows)
        };
        let filled = || rows.iter().filter(|row| !row.is_empty());
        let closed_up = filled().map(Row::closed_up).collect_vec();
        // Only where empty cells have a mark of their own are the others stray separators.
        let has_marks = filled().skip(1).any(|row| row.cells[1..].iter().any(|it| is_mark(it)));
        let closed_up = Some(closed_up).filter(|_| has_marks);
        let trimmed = without_margins(rows).filter(|_| self.may_have_margins);
        let unended = without_last_separators(rows);
        let versions = [Some(rows), closed_up.as_deref(), trimmed.as_deref(), unended.as_deref()];
        let alone = versions.into_iter().flatten().find_map(|rows| {
            labels::strip(rows, fits, passed_over).or_else(|| fits(rows).then(|| rows.to_vec()))
        });
        if let Some(square) = alone {
            return vec![(rows[0].line, Ok(square))];
        }
        let is_even = |rows: &&[Row]| rows.iter().map(|row| row.cells.len()).all_equal();
        stacked(closed_up.as_deref().filter(is_even).unwrap_or(rows))
    }
}

/// Rules and empty rows that belong to no square.
pub(crate) fn spacers(lines: &[Line]) -> impl Iterator<Item = PassedOver> {
    lines.iter().filter(|line| !line.is_blank()).map(|line| PassedOver::new(line, "a divider"))
}

fn is_mark(cell: &str) -> bool {
    ["0", ".", "_", "-"].contains(&cell)
}

/// The most rows that a square which begins so can have.
fn height_of(rows: &[Row]) -> usize {
    let has_header = labels::is_header(&rows[0].cells);
    usual_width(&rows[..rows.len().min(SAMPLE)]) + usize::from(has_header)
}

/// Without the empty rows and columns that a spreadsheet has around them.
fn without_margins<'a>(rows: &[Row<'a>]) -> Option<Vec<Row<'a>>> {
    let top = rows.iter().position(|row| !row.is_empty())?;
    let rows = &rows[top..=rows.iter().rposition(|row| !row.is_empty())?];
    let filled = rows.iter().flat_map(|row| row.cells.iter().positions(|cell| !cell.is_empty()));
    let (left, right) = filled.minmax().into_option()?;
    let cut = |row: &Row<'a>| Some(Row { cells: row.cells.get(left..=right)?.to_vec(), ..*row });
    rows.iter().map(cut).collect()
}

/// Some programs write a separator after every cell, and so after the last.
pub(crate) fn without_last_separators<'a>(rows: &[Row<'a>]) -> Option<Vec<Row<'a>>> {
    let cut = |row: &Row<'a>| {
        let cells = row.cells.strip_suffix(&[""]).filter(|cells| !cells.is_empty())?;
        Some(Row { cells: cells.to_vec(), ..*row })
    };
    rows.iter().map(cut).collect()
}

/// Squares with nothing between them but perhaps a spreadsheet's empty rows.
fn stacked<'a>(mut rows: &[Row<'a>]) -> Vec<Square<'a>> {
    let mut squares: Vec<Square> = Vec::new();
    while let Some(first) = rows.first() {
        let side = usual_width(&rows[..rows.len().min(SAMPLE)]).max(1);
        match spacing(rows, side) {
            Ok(0) => {}
            Ok(empty) => {
                rows = &rows[empty..];
                continue;
            }
            Err(error) => return squares.into_iter().chain([(first.line, Err(error))]).collect(),
        }
        let own;
        (own, rows) = rows.split_at(side.min(rows.len()));
        if own.len() < side {
            // A row too few or too many may be anywhere, and have shifted all after it.
            let touching = squares
                .iter_mut()
                .rev()
                .take_while(|(_, square)| square.as_ref().map_or(true, |rows| rows.len() == side));
            for (line, square) in touching.filter(|(_, square)| square.is_ok()) {
                let cause = format!("the rows from here on do not make whole grids of {side}");
                *square = Err(Error::input(cause).at_line(*line));
            }
        }
        squares.push((first.line, checked(own, side)));
    }
    squares
}

/// How many empty rows only stand before the next square, and are no part of it.
fn spacing(rows: &[Row], side: usize) -> Result<usize> {
    let empty = rows.iter().take_while(|row| row.is_empty()).count();
    let filled = || rows[empty..].iter().take_while(|row| !row.is_empty()).count();
    if empty == 0 || filled().is_multiple_of(side) {
        return Ok(empty);
    }
    // Otherwise the rest must be whole squares, and a row's being empty can then move none of them.
    let trailing = rows.iter().rev().take_while(|row| row.is_empty()).count();
    if rows.len().is_multiple_of(side) && empty < side && trailing < side {
        return Ok(0);
    }
    let cause = "it is unclear whether this empty row belongs to a grid, so the rows after it are not read; mark the cells of a grid's empty rows";
    Err(Error::input(cause).at_line(rows[0].line))
}

fn checked<'a>(rows: &[Row<'a>], side: usize) -> Result<Vec<Row<'a>>> {
    if let Some(row) = rows.iter().find(|row| row.cells.len() != side) {
        let cells = counted(row.cells.len(), "cell");
        let cause = format!("this row has {cells}, but the others have {side}");
        return Err(Error::input(cause).at_line(row.line));
    }
    if rows.len() != side {
        let cause =
            format!("this grid has {} of {}", counted(rows.len(), "row"), counted(side, "cell"));
        return Err(Error::input(cause).at_line(rows[0].line));
    }
    Ok(rows.to_vec())
}
