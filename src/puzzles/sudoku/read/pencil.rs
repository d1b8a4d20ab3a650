//! A 9×9 with the candidates of each cell: as on forums, in `.sdx`, or in tdoku's 729 characters.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::grid::square::Style;
use crate::reading::grid::{self, Row, labels};
use crate::reading::{Entry, Fit, Format, Line, PassedOver};

const SIDE: usize = 9;

const STYLE: Style =
    Style { cells: grid::cells, is_plausible: |rows| rows.len() == SIDE, may_have_margins: false };

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "pencil-marks",
    about: "each cell's candidates, as in .sdx; a single one is a given",
    endings: &[],
    recognise: |lines, _| Fit::Likely.claims(extent(lines)),
    read: |lines, chosen, passed_over| read(lines, *chosen, false, passed_over),
};

pub(super) const GIVENS_ONLY: Format<Grid, Option<Layout>> = Format {
    name: "pencil-givens",
    about: "the same, without regard to cells with several candidates",
    endings: &[],
    recognise: |lines, _| Fit::Unlikely.claims(extent(lines)),
    read: |lines, chosen, passed_over| read(lines, *chosen, true, passed_over),
};

/// `.sdx` puts `u` before a digit that the player has placed, and some solvers print a given as `<8>`.
fn candidates(cell: &str) -> Option<Vec<usize>> {
    let given = cell.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let cell = given.filter(|digit| digit.len() == 1).unwrap_or(cell);
    let digit = |mark: char| mark.to_digit(10).filter(|&it| it > 0).map(|it| it as usize);
    let marks = cell.strip_prefix('u').unwrap_or(cell).chars().filter(|&mark| mark != '.');
    marks
        .map(digit)
        .collect::<Option<Vec<_>>>()
        .filter(|it| !it.is_empty() && it.iter().all_unique())
}

fn is_row(text: &str) -> bool {
    let cells = grid::cells(text);
    let is_marks = |cell: &&&str| candidates(cell).is_some_and(|it| it.is_sorted());
    (SIDE - 1..=SIDE + 1).contains(&cells.len())
        && cells.iter().filter(is_marks).count() + 2 >= cells.len()
}

pub(super) fn is_one_line(text: &str) -> bool {
    text.trim().len().abs_diff(SIDE.pow(3)) <= 1 && !text.trim().contains([' ', ',', '\t', ':'])
}

/// Whether the first rows have no blanks, and several cells with more than one digit.
pub(super) fn is_grid(lines: &[Line]) -> bool {
    let near =
        lines.iter().take(3 * SIDE).filter(|it| !it.is_blank() && !grid::is_rule(it.content));
    let is_header =
        |line: &&Line| labels::is_header(&grid::cells(line.content)) && !is_row(line.content);
    let mut near = near.peekable();
    near.next_if(is_header);
    let rows = near.take(SIDE).take_while(|line| is_row(line.content));
    let cells = rows.flat_map(|line| grid::cells(line.content)).collect_vec();
    let has_several =
        |cell: &&&str| cell.len() > 1 && !cell.contains('.') && candidates(cell).is_some();
    // A 10×10 has a 10, which no candidates spell.
    cells.iter().filter(has_several).count() > 1 && !cells.contains(&"10")
}

fn extent(lines: &[Line]) -> usize {
    if is_one_line(lines[0].content) {
        return 1;
    }
    let is_next = |lines: &[Line], before: &[Row]| before.is_empty() || is_row(lines[0].content);
    if is_grid(lines) { STYLE.extent(lines, is_next) } else { 0 }
}

fn read(
    lines: &[Line],
    chosen: Option<Layout>,
    drops_marks: bool,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let (line, text) = (lines[0].number, lines[0].content.trim());
    let squares = if is_one_line(text) {
        let cells = text.as_bytes().chunks(SIDE).map(|it| str::from_utf8(it).unwrap_or("?"));
        let cause = format!("the candidates of a 9x9 take {} characters", SIDE.pow(3));
        let rows = (text.len() == SIDE.pow(3))
            .then(|| vec![Row { line, cells: cells.collect(), parts: 1 }]);
        vec![(line, rows.ok_or(Error::input(cause).at_line(line)))]
    } else {
        STYLE.squares(&STYLE.rows(lines), passed_over)
    };
    let entry = |(line, rows): (usize, Result<Vec<Row>>)| {
        let found = rows.and_then(|rows| givens(&rows, chosen).map_err(|it| it.at_line(line)));
        match found {
            Ok((grid, None)) => Entry::new(line, Ok(grid)),
            Ok((grid, Some(loss))) if drops_marks => Entry {
                warnings: vec![format!("{loss}, which is ignored")],
                ..Entry::new(line, Ok(grid))
            },
            Ok((_, Some(loss))) => {
                let cause =
                    format!("{loss}; to solve the givens alone, add --input-format pencil-givens");
                Entry::new(line, Err(Error::input(cause).at_line(line)))
            }
            Err(error) => Entry::new(line, Err(error)),
        }
    };
    squares.into_iter().map(entry).collect()
}

/// The cells with one candidate, and the first thing that the others say beyond those.
fn givens(rows: &[Row], chosen: Option<Layout>) -> Result<(Grid, Option<String>)> {
    let marks = rows.iter().flat_map(|row| &row.cells).collect_vec();
    let layout = chosen.or(Layout::usual(SIDE));
    let layout = layout.filter(|layout| layout.side() == SIDE && marks.len() == SIDE * SIDE);
    let layout = layout.ok_or_else(|| Error::input("pencil marks are read only for a 9x9"))?;
    let listed = |(cell, mark): (usize, &&str)| {
        let place = layout.name_of(cell);
        let fault = || format!("{} at {place} is no list of candidates", quoted(mark));
        candidates(mark).ok_or_else(|| Error::input(fault()))
    };
    let marks: Vec<_> = marks.into_iter().enumerate().map(listed).try_collect()?;
    let cells = marks.iter().map(|it| if let [only] = it[..] { only } else { 0 }).collect_vec();
    let units = layout.units().map(|(_, unit)| unit).collect_vec();
    let is_open = |cell: usize, digit: usize| {
        let mut seen = units.iter().filter(|unit| unit.contains(&cell)).flatten();
        cells[cell] == 0 && seen.all(|&other| cells[other] != digit)
    };
    let loss = (0..cells.len())
        .cartesian_product(1..=SIDE)
        .find(|&(cell, digit)| !marks[cell].contains(&digit) && is_open(cell, digit))
        .map(|(cell, digit)| {
            format!(
                "the pencil marks rule out more than the givens do, such as {digit} at {}",
                layout.name_of(cell)
            )
        });
    Ok((Grid::new(layout, cells), loss))
}
