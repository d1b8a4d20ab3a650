//! Grids as lists in JSON or in source code.

use itertools::Itertools;

use super::marks::{self, LONGEST_ROW};
use super::rows::STYLE;
use super::signs::Sign;
use super::{digits, line, table, variants};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::grid::list::{self, Block};
use crate::reading::grid::square::Square;
use crate::reading::grid::{Row, usual_width};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "list",
    about: list::ABOUT,
    endings: &[],
    recognise: |lines, _| Fit::Likely.claims(list::extent(lines)?),
    read,
};

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let is_puzzle = |key: &str, text: &str| line::is_whole(text) || table::names_puzzles(key);
    let mut details = Vec::new();
    let blocks = match list::blocks(lines, is_puzzle, &mut details) {
        Ok(blocks) => blocks,
        Err(error) => return vec![Entry::new(lines[0].number, Err(error))],
    };
    let names = blocks.iter().filter_map(|block| Some((block.rows[0].line, block.name?)));
    let texts = names.chain(details.iter().map(|it| (it.line, it.text.as_str())));
    let signs =
        texts.filter_map(|(line, text)| Some((variants::named_by(text)?, line))).collect_vec();
    let is_solution = |block: &Block| block.name.is_some_and(table::names_solutions);
    let has_puzzles = !blocks.iter().all(is_solution);
    let (solutions, puzzles): (Vec<_>, Vec<_>) =
        blocks.into_iter().partition(|block| has_puzzles && is_solution(block));
    passed_over.extend(solutions.iter().map(|block| PassedOver {
        line: block.rows[0].line,
        text: block.name.unwrap_or_default().to_owned(),
        taken_for: "a solution".to_owned(),
    }));
    passed_over.extend(details);
    let squares = puzzles.iter().flat_map(|block| squares(&block.rows, passed_over)).collect();
    let entries = digits::entries(squares, *chosen);
    // In a list of several, a name may belong to any one of them.
    let is_alone = entries.len() == 1;
    let applied = |grid: Grid, (sign, line): &(Sign, usize)| {
        if is_alone { sign.clone() } else { sign.clone().in_doubt() }.applied(grid, *line)
    };
    entries.into_iter().map(|it| it.and_then(|grid| signs.iter().try_fold(grid, applied))).collect()
}

/// The rows are those of one grid, or else each is a whole puzzle.
fn squares<'a>(rows: &[Row<'a>], passed_over: &mut Vec<PassedOver>) -> Vec<Square<'a>> {
    let rows = rows.iter().map(|row| row.spread(marks::of)).collect_vec();
    let width = usual_width(&rows);
    if width > LONGEST_ROW || (width == 16 && rows.len() < 15) {
        return rows.into_iter().map(|row| (row.line, Ok(vec![row]))).collect();
    }
    // In a list, an empty row is never just a gap.
    let marked = |row: Row<'a>| Row {
        cells: row.cells.iter().map(|&it| if it.is_empty() { "." } else { it }).collect(),
        ..row
    };
    STYLE.squares(&rows.into_iter().map(marked).collect_vec(), passed_over)
}
