//! Two vertices to a line, perhaps with a weight.

use itertools::Itertools;

use super::counted;
use super::draft::Draft;
use super::rows::{Row, Rows, is_data};
use crate::puzzles::graphs::Graph;
use puzzlesat::Result;
use puzzlesat::reading::words::is_number;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};
use puzzlesat::wording::quoted;

const NAME: &str = "edge-list";

pub(super) const FORMAT: Format<Graph> = Format {
    name: NAME,
    about: "two vertices to a line, and perhaps a weight",
    endings: counted::FORMAT.endings,
    role: Role::Plain(fits),
    read,
};

/// Two numbers above rows with weights are counts, and rows of three bits are a matrix.
fn fits(lines: &[Line]) -> bool {
    let rows = Rows::of(lines);
    let widths = || rows.iter().map(|row| row.cells.len());
    let is_bits = |row: Row| {
        row.cells.len() == 3 && row.cells.iter().all(|it| matches!(it.parse(), Ok(0.0 | 1.0f64)))
    };
    let is_odd = widths().nth(1).is_some()
        && (rows.iter().all(is_bits)
            || (widths().next() == Some(2) && widths().skip(1).all(|it| it == 3)));
    !is_odd
        && !counted::is_certain(&rows)
        && rows
            .iter()
            .all(|row| row.cells.len() == 2 || (row.cells.len() == 3 && is_data(&row.cells[2])))
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let (rows, mut draft) = (Rows::of(lines), Draft::default());
    let start = rows.account(NAME, notes)?;
    let all = rows.iter().collect_vec();
    for row in &all {
        match &row.cells[..] {
            [alone] => {
                notes.doubt(row.line, &format!("{} stands alone, and is no edge", quoted(alone)), NAME)?;
                draft.vertex(alone).map(drop)
            }
            [from, to, data @ ..] if data.iter().all(|it| is_data(it)) => {
                if data.len() > 1 || row.cells.len() != all[0].cells.len() {
                    notes.doubt(row.line, "this has more cells than an edge with a weight, or other cells than the first row", NAME)?;
                }
                data.iter().for_each(|it| draft.weigh(it));
                draft.edge(from, to)
            }
            cells => return Err(row.fault(format!("expected two vertices and perhaps a weight, found {}", quoted(&cells.join(" "))))),
        }
        .map_err(|error| error.at_line(row.line))?;
    }
    doubt_the_first_row(&all, rows.separator.is_some(), notes)?;
    let names = all.iter().flat_map(|row| row.cells.iter().take(2).map(|name| (row.line, &**name)));
    rows.check_names(names, NAME, notes)?;
    // LGL has `# VERTEX` above that vertex's neighbours.
    let heads =
        |line: &&Line| line.text.strip_prefix("# ").is_some_and(|name| draft.has(name.trim()));
    if let Some(line) = rows.lines.iter().find(heads) {
        notes.doubt(line.number, "this may be a remark, or a vertex above its neighbours", NAME)?;
    }
    Ok(vec![draft.entry(start)?])
}

/// Words are certain to be vertices only if one of them comes again.
fn doubt_the_first_row(rows: &[Row], is_a_table: bool, notes: &Notes) -> Result<()> {
    let [first, rest @ ..] = rows else { return Ok(()) };
    let ends = &first.cells[..first.cells.len().min(2)];
    let comes_again =
        || rest.iter().any(|row| row.cells.iter().take(2).any(|name| ends.contains(name)));
    let is_indexed =
        |(index, row): (usize, &Row)| row.cells.len() == 3 && row.cells[0].parse() == Ok(index);
    let cause = if is_a_table && rows.iter().enumerate().all(is_indexed) {
        "the first column may be an index; give the columns of the ends the headings `source` and `target`"
    } else if !rest.is_empty()
        && first.cells.len() == ends.len()
        && !ends.iter().all(|it| is_number(it))
        && !comes_again()
    {
        "this may be an edge, a title or headings; begin a title with `# `, or give --input-format csv for headings"
    } else {
        return Ok(());
    };
    notes.doubt(first.line, cause, NAME)
}
