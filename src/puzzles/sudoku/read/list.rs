//! Grids as lists in JSON or in source code.

use itertools::Itertools;

use super::marks::{self, LONGEST_ROW};
use super::scope::{self, Chosen, Item};
use super::signs::Sign;
use super::table;
use crate::puzzles::sudoku::Grid;
use puzzlesat::Error;
use puzzlesat::reading::grid::{self, Block, Row, Square};
use puzzlesat::reading::{Entries, Format, Line, Notes, Role, literal, words};

pub(super) const FORMAT: Format<Grid, Chosen> = Format {
    name: "list",
    about: literal::ABOUT,
    endings: &[],
    role: Role::Signed(literal::begins),
    read,
};

fn read(lines: &[Line], chosen: &Chosen, notes: &mut Notes) -> Entries<Grid> {
    let statements = literal::statements(lines, notes)?;
    let is_puzzle = |key: &str, text: &str| {
        table::is_grid(text) && (table::names_puzzles(key) || text.len() > 80)
    };
    let blocks = grid::blocks(&statements, is_puzzle, notes)?;
    let is_solution = |block: &Block| block.name.is_some_and(table::names_solutions);
    let has_puzzles = !blocks.iter().all(is_solution);
    let is_title = |line: &&Line| {
        marks::is_title(line.text) && !line.text.contains(['#', '/', '[', '{', '=', '"'])
    };
    let titles = lines
        .iter()
        .filter(is_title)
        .filter_map(|it| Some((Sign::in_prose(it.text)?.in_doubt(), it.number)))
        .collect_vec();
    let mut items = Vec::new();
    for block in &blocks {
        let (line, name) = (block.rows[0].line, block.name.unwrap_or_default());
        if has_puzzles && is_solution(block) {
            notes.pass_over(&Line { number: line, text: name }, "a solution");
            continue;
        }
        let fields = block.beside.and_then(|it| it.as_mapping()).into_iter().flatten();
        let details = fields.filter_map(|(key, value)| Some((key.as_str()?, value.as_str()?)));
        let details =
            details.filter(|(_, value)| !["false", "null"].contains(&&*value.to_lowercase()));
        let words = details.map(|(key, value)| format!("{key}: {value}")).chain([name.to_owned()]);
        let signs = words
            .filter_map(|it| Some((Sign::in_words(&it)?, line)))
            .chain(titles.clone())
            .collect_vec();
        for square in squares(&block.rows) {
            match Item::of(square, 1, chosen) {
                // A list that is no grid may hold the rules of the one beside it.
                Item::Grid(entry, _) if entry.content.is_err() && block.beside.is_some() => {
                    return entry.content.map(|_| Vec::new()).map_err(|it| it.at(name));
                }
                Item::Grid(entry, _) => items.push(Item::Grid(entry, signs.clone())),
                map => items.push(map),
            }
        }
    }
    scope::grids(items, chosen)
}

/// The rows are those of one grid, or else each is a whole puzzle.
fn squares<'a>(rows: &[Row<'a>]) -> Vec<Square<'a>> {
    let line = rows[0].line;
    let are_strings = rows[0]
        .cells
        .iter()
        .all(|it| it.len() > 3 && marks::of(it).len() > 3 && !words::is_missing(it));
    let rows = match rows {
        _ if are_strings => rows
            .iter()
            .flat_map(|row| &row.cells)
            .map(|it| Row { line, cells: marks::of(it) })
            .collect(),
        _ => rows.to_vec(),
    };
    let width = grid::usual_width(&rows);
    if width > LONGEST_ROW || (width == 16 && rows.len() < 15) {
        return rows.into_iter().map(|row| (row.line, Ok(vec![row]))).collect();
    }
    let is_square = rows.iter().all(|row| row.cells.len() == rows.len());
    let fault = || {
        Error::input(format!("this list has {} rows, and not each has as many cells", rows.len()))
            .at_line(line)
    };
    vec![(line, if is_square { Ok(rows) } else { Err(fault()) })]
}
