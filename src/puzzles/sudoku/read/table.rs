//! A table with a puzzle in each row, under a heading such as `quizzes`.

use itertools::Itertools;

use super::marks::{self, is_usual};
use super::scope::{self, Chosen, Item};
use super::signs::Sign;
use super::{line, text};
use crate::puzzles::sudoku::Grid;
use puzzlesat::reading::grid::Row;
use puzzlesat::reading::table::Table;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};
use puzzlesat::{Error, Result};

const PUZZLES: &str = "puzzle puzzles quiz quizzes question questions problem givens sudoku board grid mission input initial";
const SOLUTIONS: &str = "solution solutions answer answers solved";

pub(super) const FORMAT: Format<Grid, Chosen> = Format {
    name: "table",
    about: "CSV with a named column of puzzles",
    endings: &[],
    role: Role::Signed(|lines| Table::find(lines, |it| column(it).is_some()).is_some()),
    read,
};

pub(super) fn names_puzzles(name: &str) -> bool {
    PUZZLES.split(' ').any(|it| it.eq_ignore_ascii_case(name))
}

pub(super) fn names_solutions(name: &str) -> bool {
    SOLUTIONS.split(' ').any(|it| it.eq_ignore_ascii_case(name))
}

pub(super) fn is_grid(cell: &str) -> bool {
    cell.matches(is_usual).count() >= 15
}

/// A column named `puzzle` may only number them, so one that holds grids goes first.
fn column(table: &Table) -> Option<usize> {
    let named = table.keys.iter().positions(|key| names_puzzles(key)).collect_vec();
    if table.is_spaced()
        || table.keys.len() < 2
        || named.is_empty()
        || !marks::is_title(table.head().text)
    {
        return None;
    }
    let rows = table.glance(table.below()).take(10).collect_vec();
    let holds_grids =
        |&column: &usize| rows.iter().any(|row| row.get(column).is_some_and(|it| is_grid(it)));
    let has_only_solutions = (0..table.keys.len())
        .filter(holds_grids)
        .map(|it| names_solutions(&table.keys[it]))
        .all_equal_value()
        == Ok(true);
    named.iter().copied().find(holds_grids).or(has_only_solutions.then_some(named[0]))
}

fn read(lines: &[Line], chosen: &Chosen, notes: &mut Notes) -> Entries<Grid> {
    let lines = lines.iter().copied().filter(|line| !text::is_qqwings(line.text)).collect_vec();
    let table = Table::find(&lines, |it| column(it).is_some());
    let (table, column) = table
        .and_then(|it| Some((column(&it)?, it)))
        .map(|(column, it)| (it, column))
        .ok_or_else(|| {
            Error::input("expected a row of headings, with one such as `puzzle` above the grids")
        })?;
    if let Some(line) = table.above.iter().find(|it| is_grid(it.text) && !marks::is_title(it.text))
    {
        return Err(line.fault("this stands above the headings of the table, and is no title"));
    }
    let above = table
        .above
        .iter()
        .filter(|it| !it.text.starts_with('#'))
        .filter_map(|it| Some((Sign::in_prose(it.text)?, it.number)))
        .collect_vec();
    let in_headings = table.keys.iter().map(|key| Sign::in_words(key)).collect_vec();
    let item = |(line, cells): (usize, Result<Vec<String>>)| {
        let rows = cells.as_ref().map(|cells| vec![Row { line, cells: marks::of(&cells[column]) }]);
        let sign = |(at, cell): (usize, &String)| {
            let is_set = !["", "0", "false", "no"].contains(&&*cell.to_lowercase());
            // Under a heading such as `symmetry`, a name may be no rule.
            let in_words = || Sign::in_words(&format!("{}: {cell}", table.keys[at]));
            let has_words = in_headings[at].is_some() || cell.contains(char::is_alphabetic);
            (is_set && at != column)
                .then(|| line::map_in(cell).or_else(|| has_words.then(in_words)?))?
        };
        let signs = cells.iter().flatten().enumerate().filter_map(sign).map(|sign| (sign, line));
        match Item::of((line, rows.map_err(Clone::clone)), 1, chosen) {
            Item::Grid(entry, _) => Item::Grid(entry, above.iter().cloned().chain(signs).collect()),
            map => map,
        }
    };
    scope::grids(
        table
            .rows(notes)
            .into_iter()
            .filter(|it| !table.repeats_headings(&it.1))
            .map(item)
            .collect(),
        chosen,
    )
}
