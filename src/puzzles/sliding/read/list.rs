//! Boards as lists in JSON or in source code.

use itertools::Itertools;

use super::goals::{self, Posed};
use super::{board, tiles};
use crate::puzzles::sliding::Shape;
use puzzlesat::reading::grid::{self, Row};
use puzzlesat::reading::{Entries, Format, Line, Notes, Role, literal, words};

pub(super) const FORMAT: Format<Posed, Option<Shape>> = Format {
    name: "list",
    about: literal::ABOUT,
    endings: &[],
    role: Role::Signed(literal::begins),
    read,
};

fn read(lines: &[Line], size: &Option<Shape>, notes: &mut Notes) -> Entries<Posed> {
    let statements = literal::statements(lines, notes)?;
    let is_board = |key: &str, text: &str| {
        goals::names_a_goal(key).is_some()
            || text
                .split('/')
                .flat_map(tiles::of)
                .filter(|it| tiles::tile(it).is_ok())
                .unique()
                .count()
                >= 8
    };
    let mut entries = Vec::new();
    for block in grid::blocks(&statements, is_board, notes)? {
        let line = block.rows[0].line;
        let number = |keys| literal::get(block.beside?, keys)?.as_str()?.parse().ok();
        let stated = number(&["rows", "height"]).zip(number(&["columns", "cols", "width"]));
        let stated = stated
            .map(|it| board::agreed(it.into(), *size))
            .transpose()
            .map_err(|it| it.at_line(line))?;
        let are_strings =
            block.rows[0].cells.iter().all(|it| tiles::of(it).len() > 1 && !words::is_missing(it));
        let strings = block
            .rows
            .iter()
            .flat_map(|row| &row.cells)
            .flat_map(|text| tiles::rows(&Line { number: line, text }));
        let rows: Vec<Row> = if are_strings { strings.collect() } else { block.rows.clone() };
        let above = lines[..line - 1]
            .iter()
            .rfind(|it| !it.is_blank())
            .map(|it| it.text)
            .filter(|it| tiles::is_title(it) && !it.contains(['#', '=', '[', '{']));
        let name = block.name.or(above.filter(|it| goals::names_a_goal(it).is_some()));
        let boards = board::all(&rows, stated.or(*size), notes);
        let is_alone = boards.len() == 1;
        entries.extend(
            boards.into_iter().map(|it| {
                it.titled(name.filter(|it| is_alone || goals::names_a_goal(it).is_some()))
            }),
        );
    }
    goals::paired(entries)
}
