//! A spreadsheet with a column of scrambles or facelets, such as csTimer's CSV.

use itertools::Itertools;

use super::entry::{CubeFormat, entry};
use super::events::{self, Scramble};
use super::rows::Row;
use super::{facelets, orders, wrapped};
use crate::base::error::Error;
use crate::puzzles::cube::{Position, Size};
use crate::reading::table::{self, Table};
use crate::reading::{Claim, Entry, Fit, Line, PassedOver};

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "table",
    about: "CSV or TSV with a column headed Scramble, Facelets or State",
    endings: &[],
    recognise: |lines, _| recognise(lines),
    read,
};

/// Of several such columns, the one that comes first here is read.
const HEADINGS: [&str; 8] =
    ["facelets", "facelets_urfdlb", "scramble", "scrambles", "state", "cube", "moves", "algorithm"];

fn column(headings: &[String]) -> Option<usize> {
    HEADINGS.iter().find_map(|name| headings.iter().position(|it| it.eq_ignore_ascii_case(name)))
}

fn recognise(lines: &[Line]) -> Option<Claim> {
    let separator = table::separator(lines[0].text)?;
    let headings = table::cells(lines[0].text, separator);
    column(&headings)?;
    // A title may have a comma too.
    let mut below = lines[1..].iter().filter(|line| !line.is_blank()).take(2);
    let has_rows = below.any(|line| table::cells(line.text, separator).len() == headings.len());
    Fit::Certain.claims(if has_rows { lines.len() } else { 0 })
}

fn read(
    lines: &[Line],
    &size: &Option<Size>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Position>> {
    // A cell may hold a `#`.
    let whole = lines.iter().filter(|line| !line.is_blank());
    let whole = whole.map(|&line| Line { content: line.text, ..line }).collect_vec();
    let mut table = Table::new(&whole, table::separator(lines[0].text).expect("it was recognised"));
    table.take_headings();
    let headings = &table.headings.as_ref().expect("it was recognised").cells;
    let cubes = column(headings).expect("it was recognised");
    let taken_for = format!("headings, of which `{}` has the cubes", headings[cubes]);
    passed_over.push(PassedOver::new(&lines[0], taken_for));
    let titles = table.column(&["name", "title"]);
    let event = table.column(&["event", "eventId", "event_id"]);
    let (rows, empty): (Vec<_>, Vec<_>) = (table.rows.iter())
        .partition(|row| row.cells != *headings && row.cells.iter().any(|cell| !cell.is_empty()));
    passed_over.extend(empty.iter().map(|row| PassedOver::new(&row.line, "a row without a cube")));
    let cube = |table::Row { line, cells }: &table::Row| {
        let (line, cell) = (line.number, |column: Option<usize>| cells.get(column?).cloned());
        let title = cell(titles);
        if cells.len() <= cubes || cells.iter().skip(headings.len()).any(|it| !it.is_empty()) {
            let cause = format!("it has {} cells under {} headings", cells.len(), headings.len());
            return Ok(entry(line, title.as_deref(), Err(Error::input(cause)), size));
        }
        let text = cells[cubes].clone();
        if wrapped::is_facelets(&text) {
            return Ok(of_facelets(line, title, &Row::new(&text).marks, size));
        }
        Scramble { line, title, event: cell(event), moves: text }.entry(size)
    };
    events::cubes(rows.into_iter().map(cube), passed_over)
}

/// `--input-format` cannot name both the table and an order, so the advice differs.
fn of_facelets(
    line: usize,
    title: Option<String>,
    marks: &[char],
    size: Option<Size>,
) -> Entry<Position> {
    let orders = orders::plausible(marks);
    let cube = if orders.iter().map(|order| order.cube(marks)).all_equal() {
        facelets::cube(orders[0], marks)
    } else {
        let names = orders.iter().map(|order| order.name).join("` or as `");
        let advice = "give the column by itself, with --input-format";
        Err(Error::input(format!("this can be read as `{names}`; {advice}")))
    };
    Entry {
        warnings: facelets::warnings(orders[0], marks),
        ..entry(line, title.as_deref(), cube, size)
    }
}
