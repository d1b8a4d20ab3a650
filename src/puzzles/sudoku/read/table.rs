//! A table with a puzzle in each row, under a heading such as `quizzes`.

use itertools::Itertools;

use super::signs::Sign;
use super::{line, marks, variants};
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::table::{self, Row, Table};
use crate::reading::{Claim, Entry, Fit, Format, Line, PassedOver, words};

const PUZZLES: [&str; 14] = [
    "puzzle",
    "puzzles",
    "quiz",
    "quizzes",
    "question",
    "questions",
    "problem",
    "givens",
    "sudoku",
    "board",
    "grid",
    "mission",
    "input",
    "initial",
];
const SOLUTIONS: [&str; 5] = ["solution", "solutions", "answer", "answers", "solved"];

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "table",
    about: "CSV with a named column of puzzles",
    endings: &[],
    recognise,
    read,
};

pub(super) fn names_puzzles(name: &str) -> bool {
    PUZZLES.iter().any(|it| it.eq_ignore_ascii_case(name))
}

pub(super) fn names_solutions(name: &str) -> bool {
    SOLUTIONS.iter().any(|it| it.eq_ignore_ascii_case(name))
}

fn recognise(lines: &[Line], _: &Option<Layout>) -> Option<Claim> {
    let header = lines[0].content;
    let separator = table::separator(header)?;
    let is_named = |heading: &String| names_puzzles(heading) || names_solutions(heading);
    let has_puzzle = |line: &Line| words::of(line.content).any(line::is_whole);
    let headings = table::cells(header, separator);
    let heads = |row: &Line| table::fields(row.content, separator).count() == headings.len();
    let is_header = headings.iter().any(is_named)
        || (marks::is_title(header) && lines.get(1).is_some_and(heads));
    if !is_header || has_puzzle(&lines[0]) || header.contains(['{', '[']) {
        return None;
    }
    let rows =
        || lines[1..].iter().take_while(|it| it.is_blank() || it.content.contains(separator));
    rows().take(10).any(has_puzzle).then(|| Fit::Likely.claims(1 + rows().count()))?
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let mut table = Table::new(lines, table::separator(lines[0].content).unwrap_or(','));
    table.take_headings();
    let headings = table.headings.as_ref().map_or(&[][..], |row| &row.cells);
    // A column named `puzzle` may only number them.
    let holds_grids = |&column: &usize| {
        let cells = table.rows.iter().take(10).filter_map(|row| row.cells.get(column));
        cells.into_iter().any(|cell| line::is_whole(cell) || line::is_long(cell))
    };
    let named = || headings.iter().positions(|heading| names_puzzles(heading));
    let unnamed = headings.iter().positions(|heading| !names_solutions(heading));
    let column = named().chain(unnamed).find(holds_grids).or(named().next());
    let Some(column) = column else {
        let cause = "this table has no column of puzzles";
        return vec![Entry::new(lines[0].number, Err(lines[0].fault(cause)))];
    };
    let taken_for = format!("headings, of which only {} is read", quoted(&headings[column]));
    passed_over.push(PassedOver::new(&lines[0], taken_for));
    let rows = table
        .rows
        .iter()
        .filter(|row| row.cells != headings && row.cells.iter().any(|it| !it.is_empty()));
    rows.map(|row| Entry::new(row.line.number, grid(row, headings, column, *chosen))).collect()
}

fn grid(row: &Row, headings: &[String], column: usize, chosen: Option<Layout>) -> Result<Grid> {
    let puzzle = row.cells.get(column).map_or("", String::as_str);
    // With a cell too many or too few, a solution may have moved into the column.
    if row.cells.len() != headings.len() && !line::has_blanks(puzzle) {
        let cells = counted(row.cells.len(), "cell");
        return Err(row
            .line
            .fault(format!("this row has {cells}, but there are {} headings", headings.len())));
    }
    let is_set = |cell: &str| !["", "0", "false", "no"].contains(&cell.to_lowercase().as_str());
    let sign = |(heading, cell): (&String, &String)| {
        // A name under any other heading may be a title, or the symmetry of the givens.
        let in_words =
            || variants::named_by(cell).or(variants::named_by(heading)).map(Sign::in_doubt);
        line::map_in(cell)
            .or_else(|| variants::named_by(&format!("{heading}: {cell}")))
            .or_else(in_words)
    };
    let filled = headings.iter().zip(&row.cells).filter(|(_, cell)| is_set(cell));
    line::whole(row.line.number, marks::of(puzzle), filled.filter_map(sign), chosen)
}
