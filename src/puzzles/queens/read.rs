//! Reads boards: a side, a list of columns, a drawing or a matrix.

use itertools::Itertools;

use super::Board;
use puzzlesat::reading::aside::{among_numbers, without_remarks};
use puzzlesat::reading::grid::{self, Row, characters, labels};
use puzzlesat::reading::lines::{self, REMARKS, is_prose};
use puzzlesat::reading::words::{self, is_missing, whole_number};
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Reader, Role, literal};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const LONGEST: usize = 2000;

const SIDE: Format<Board> = Format {
    name: "side",
    about: "the side of an empty board",
    endings: &["queens"],
    role: Role::Plain(|_| true),
    read,
};

pub(super) const READER: Reader<Board> = Reader::new(
    "board",
    &[
        SIDE,
        SIDE.form("columns", "each row's queen's column from 1, or 0 for none"),
        SIDE.form("drawing", "rows of Q and . or empty cells"),
        SIDE.form("matrix", "rows of 0 and 1"),
        Format {
            name: "list",
            about: literal::ABOUT,
            endings: &[],
            role: Role::Signed(literal::begins),
            read,
        },
    ],
    stored,
);

fn stored(lines: &[Line], _: &()) -> Result<Board> {
    let rows =
        lines.iter().map(|line| Row { line: line.number, cells: cells(line.text) }).collect_vec();
    match &rows[..] {
        [only] if only.cells.len() > 1 => columns(&only.cells),
        [only] if only.cells != ["Q"] => side(&only.cells.concat()),
        _ => square(&rows),
    }
}

/// A drawing, or a list of columns over any number of lines. A lone 1 is a queen and not a side.
pub(super) fn solution(text: &str) -> Result<Board> {
    let words =
        text.lines().flat_map(|line| words::of(lines::before_remark(line, REMARKS))).collect_vec();
    let is_listed = words.iter().all(|word| word.starts_with(|mark: char| mark.is_ascii_digit()));
    let is_matrix = words.len() > 1 && words.iter().all(|word| ["0", "1"].contains(word));
    if is_listed && !is_matrix { columns(&words) } else { READER.read_one(text, &()) }
}

fn is_queen(cell: &str) -> bool {
    ["Q", "q", "♛", "♕"].contains(&cell)
}

fn is_empty(cell: &str) -> bool {
    [".", "-", "_", "·"].contains(&cell) || is_missing(cell)
}

/// The squares of a drawing need no spaces between them.
fn cells(text: &str) -> Vec<&str> {
    let is_packed = |cell: &str| {
        !words::is_number(cell) && characters(cell).any(|it| is_queen(it) || is_empty(it))
    };
    let spread = |cell| if is_packed(cell) { characters(cell).collect() } else { vec![cell] };
    labels::worded(text).unwrap_or_else(|| grid::cells(text).into_iter().flat_map(spread).collect())
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Board> {
    if literal::begins(lines) {
        return lists(lines, notes);
    }
    let lines = without_remarks(lines, REMARKS, notes);
    let is_title = |line: &Line| {
        is_prose(line.text)
            && words::size(line.text).is_none()
            && labels::worded(line.text).is_none()
            && line.text.matches(|it: char| it.is_alphabetic() && !"Qq".contains(it)).count() > 1
    };
    let mut entries = Vec::new();
    for run in lines.chunk_by(|above, below| is_title(above) == is_title(below)) {
        if is_title(&run[0]) {
            entries.extend(
                among_numbers(run, "board", notes)
                    .into_iter()
                    .map(|(line, error)| Entry::new(line, Err(error))),
            );
            continue;
        }
        // Empty lines may stand between the rows of one square, so squares that follow each other go together.
        let paragraphs = run
            .split_inclusive(|line| line.text.trim_matches(' ').is_empty())
            .map(|it| (it, is_drawn(it, notes)))
            .collect_vec();
        for group in paragraphs
            .chunk_by(|above, below| above.1 == below.1 || below.0.iter().all(Line::is_blank))
        {
            let lines = group.iter().flat_map(|it| it.0).copied().collect_vec();
            if group[0].1 {
                entries.extend(squares(&lines, notes));
            } else {
                let written =
                    lines.iter().filter(|line| !line.is_empty() && !grid::is_rule(line.text));
                entries.extend(written.map(|line| of_a_line(line, notes)));
            }
        }
    }
    Ok(entries)
}

/// Whether lines that stand together are squares: they have a queen, no number or an empty corner, or are a matrix.
fn is_drawn(lines: &[Line], notes: &Notes) -> bool {
    let rows = lines
        .iter()
        .filter(|it| !it.is_blank() && !grid::is_rule(it.text))
        .map(|it| Row { line: it.number, cells: cells(it.text) })
        .collect_vec();
    let all = || rows.iter().flat_map(|row| row.cells.iter().copied());
    match notes.named() {
        Some(form @ ("side" | "columns" | "drawing" | "matrix")) => {
            ["drawing", "matrix"].contains(&form)
        }
        _ => {
            all().any(is_queen)
                || all().all(is_empty)
                || is_matrix(&rows)
                || (rows.len() > 1
                    && (all().next() == Some("") || lines[0].text.starts_with([',', ';'])))
        }
    }
}

/// Several rows of 0 and 1, but for labels or one slip. As lists they would fill only the first column.
fn is_matrix(rows: &[Row]) -> bool {
    let are_bits = |rows: &[Row]| {
        let others = rows
            .iter()
            .flat_map(|row| &row.cells)
            .filter(|it| !is_empty(it) && whole_number(it).is_none_or(|it| it > 1));
        rows.len() > 1
            && grid::usual_width(rows) > 1
            && others.count() <= usize::from(rows.len() >= grid::usual_width(rows))
    };
    labels::strip(rows, are_bits, &mut Notes::default()).is_some()
}

fn squares(lines: &[Line], notes: &mut Notes) -> Vec<Entry<Board>> {
    // A board may stand under its side.
    let is_its_side = |at: usize| {
        let side =
            lines[at].text.trim().parse().ok().or(words::size(lines[at].text).map(|it| it[0]));
        side.is_some_and(|side: usize| {
            side > 1 && lines.get(at + 1).is_some_and(|it| cells(it.text).len() == side)
        })
    };
    let lines = (0..lines.len())
        .map(|at| if is_its_side(at) { Line { text: "", ..lines[at] } } else { lines[at] })
        .collect_vec();
    let entry = |(line, rows): grid::Square| {
        let has_bits =
            rows.iter().flatten().flat_map(|row| &row.cells).any(|it| words::is_number(it));
        Entry::new(line, rows.and_then(|it| square(&it))).in_form(if has_bits {
            "matrix"
        } else {
            "drawing"
        })
    };
    grid::squares(&lines, cells, notes).into_iter().map(entry).collect()
}

fn of_a_line(line: &Line, notes: &Notes) -> Entry<Board> {
    let stated = words::size(line.text)
        .filter(|[rows, columns]| rows == columns)
        .map(|it| it[0].to_string());
    let mut cells = grid::cells(line.text);
    cells.truncate(cells.iter().rposition(|it| !it.is_empty()).map_or(0, |last| last + 1));
    match stated
        .as_deref()
        .or(words::of(line.text).exactly_one().ok())
        .filter(|_| notes.named() != Some("columns"))
    {
        Some(word) => Entry::new(line.number, side(word).map_err(|it| it.at_line(line.number))),
        None => listed(&Row { line: line.number, cells }, notes).in_form("columns"),
    }
}

fn lists(lines: &[Line], notes: &mut Notes) -> Entries<Board> {
    let (statements, mut entries) = (literal::statements(lines, notes)?, Vec::new());
    for block in grid::blocks(&statements, |_, _| false, notes)? {
        let (line, mut rows) = (block.rows[0].line, block.rows);
        if rows.len() == 1
            && rows[0].cells.len() > 1
            && rows[0].cells.iter().all(|it| cells(it).len() > 1)
        {
            rows = rows[0].cells.iter().map(|it| Row { line, cells: cells(it) }).collect();
        }
        if notes.named() != Some("columns")
            && (is_matrix(&rows) || rows.iter().any(|it| it.cells.iter().any(|it| is_queen(it))))
        {
            entries.push(Entry::new(line, square(&rows)));
        } else {
            entries.extend(rows.iter().map(|row| listed(row, notes)));
        }
    }
    Ok(entries)
}

fn side(word: &str) -> Result<Board> {
    Ok(Board { queens: vec![None; words::order(word, LONGEST)?] })
}

fn listed(row: &Row, notes: &Notes) -> Entry<Board> {
    let board = columns(&row.cells).map_err(|it| it.at_line(row.line)).and_then(|board| {
        let (side, columns) = (board.queens.len(), board.queens.iter().flatten().copied().sorted().collect_vec());
        if side > 1 && columns.iter().copied().eq(0..side - 1) && row.cells.contains(&"0") {
            notes.doubt(row.line, "these columns may count from 0, but they must count from 1, with 0 for an empty row", "columns")?;
        } else if side.isqrt().pow(2) == side && columns.len() > 1 && columns.last() == Some(&0) {
            notes.doubt(row.line, "these may be a board's squares, which need a line for each row, or queens that are all in column 1", "columns")?;
        }
        Ok(board)
    });
    Entry::new(row.line, board)
}

fn columns(words: &[&str]) -> Result<Board> {
    let side = words::order(&words.len().to_string(), LONGEST)?;
    let queen = |(row, word): (usize, &&str)| match whole_number(word) {
        Some(column) if column <= side => Ok(column.checked_sub(1)),
        _ if is_empty(word) => Ok(None),
        _ => Err(Error::input(format!(
            "row {row} has {}; write its queen's column from 1 to {side}, or 0 for none",
            quoted(word)
        ))),
    };
    Ok(Board { queens: (1..).zip(words).map(queen).collect::<Result<_>>()? })
}

fn square(rows: &[Row]) -> Result<Board> {
    let is_set = |cell: &&str| is_queen(cell) || whole_number(cell) == Some(1);
    let queen = |(number, row): (usize, &Row)| {
        let fault = |cause| Error::input(format!("row {number} has {cause}")).at_line(row.line);
        if let Some(cell) =
            row.cells.iter().find(|it| !is_set(it) && !is_empty(it) && whole_number(it) != Some(0))
        {
            let advice = "for lists of columns give --input-format columns";
            return Err(fault(format!(
                "{}, which is no queen and no empty square; {advice}",
                quoted(cell)
            )));
        }
        if row.cells.len() != rows.len() {
            return Err(fault(format!(
                "{} squares, but there are {} rows",
                row.cells.len(),
                rows.len()
            )));
        }
        row.cells
            .iter()
            .positions(is_set)
            .at_most_one()
            .map_err(|_| fault("more than one queen".to_owned()))
    };
    words::order(&rows.len().to_string(), LONGEST)?;
    Ok(Board { queens: (1..).zip(rows).map(queen).collect::<Result<_>>()? })
}
