//! Sudokus as plain text: rows or whole puzzles, with titles, sizes and the signs of variants.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::marks::{self, LONGEST_ROW};
use super::scope::{self, Chosen, Item};
use super::signs::Sign;
use super::{line, pencil};
use crate::puzzles::sudoku::Grid;
use puzzlesat::Error;
use puzzlesat::reading::aside::without_remarks;
use puzzlesat::reading::grid::{self, Row, Square, is_bar};
use puzzlesat::reading::lines::REMARKS;
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role, words};

pub(super) const ROWS: Format<Grid, Chosen> = Format {
    name: "rows",
    about: "a row on each line, with or without rules and labels",
    endings: &["sdk", "sdm", "sdx", "ss", "sudoku", "sud"],
    role: Role::Plain(|_| true),
    read,
};

static QQWING: LazyLock<Regex> = LazyLock::new(|| {
    let notes = r"\ANumber of .*: \d|solutions? to the puzzle|\APuzzle (has no solution|is not possible)|\. Round: | milliseconds|\A\d+ puzzles? \w+ in .* seconds";
    Regex::new(notes).expect("it is valid")
});

enum Kind {
    /// A row, a rule or an empty line.
    Drawn,
    Whole,
    Size([usize; 2]),
    Sign(Sign),
    Title,
}

pub(super) fn is_qqwings(text: &str) -> bool {
    text.contains(' ') && QQWING.is_match(text)
}

/// Without SadMan's sections of a player's progress, and without what QQWing prints after a grid.
fn of_puzzles<'a>(lines: Vec<Line<'a>>, notes: &mut Notes) -> Vec<Line<'a>> {
    let (mut is_progress, mut follows_a_note) = (false, false);
    let own = |line: Line<'a>| {
        let text = line.text.trim();
        let is = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(text));
        is_progress = is(&["[State]", "[PencilMarks]", "[Colours]", "[Colors]"])
            || (is_progress && !text.is_empty() && !text.contains(['[', ']']));
        follows_a_note = is_qqwings(text) || (follows_a_note && text.starts_with("Difficulty: "));
        if is_progress || follows_a_note {
            notes.pass_over(
                &line,
                if is_progress { "a player's progress" } else { "a note of QQWing's" },
            );
        }
        if is_progress || follows_a_note || is(&["[Puzzle]"]) {
            Line { text: "", ..line }
        } else {
            line
        }
    };
    lines.into_iter().map(own).collect()
}

fn kind(text: &str) -> Kind {
    let is_cells = text.bytes().all(|mark| b"0123456789. ".contains(&mark));
    // `12 34` is a row, and `[Stat]` is no title, since a player's progress would follow it.
    let bare = || match words::of(text)
        .map(|it| it.parse().ok().filter(|_| !it.starts_with('0')))
        .take(3)
        .collect_vec()[..]
    {
        [Some(side @ ..1000)] => Some([side; 2]),
        [Some(rows), Some(columns)]
            if rows.max(columns) < 10 || (rows == columns && [10, 12, 16, 25].contains(&rows)) =>
        {
            Some([rows, columns])
        }
        _ => None,
    };
    let size = || {
        words::size(text).filter(|it| {
            it[0].max(it[1]) <= 25
                && it[0].min(it[1]) > 1
                && (it[0] == it[1]
                    || it[0] * it[1] <= 25 && !text.contains('0') && text.trim().len() != 4)
        })
    };
    if let Some(size) = (text.len() < 20 && !text.contains([',', ';', '\t', '|']))
        .then(|| size().or_else(bare))
        .flatten()
    {
        return Kind::Size(size);
    }
    let is_title = (!is_cells || text.len() < 5)
        && marks::is_title(text)
        && !text.trim().starts_with('[')
        && !text.trim().ends_with(']');
    let sign = match is_title {
        true => Sign::in_prose(text),
        false => text
            .contains(['c', 'C'])
            .then(|| Sign::in_words(text))
            .flatten()
            .filter(|it| matches!(it, Sign::Cage(_))),
    };
    match sign {
        Some(sign) => Kind::Sign(sign),
        None if is_title => Kind::Title,
        None if text.len() > LONGEST_ROW
            && !grid::is_rule(text)
            && marks::of(text).len() > LONGEST_ROW =>
        {
            Kind::Whole
        }
        None => Kind::Drawn,
    }
}

fn read(lines: &[Line], chosen: &Chosen, notes: &mut Notes) -> Entries<Grid> {
    let lines = of_puzzles(without_remarks(lines, REMARKS, notes), notes);
    let (mut items, mut sizes) = (Vec::new(), Vec::new());
    let mut kinds = lines.iter().map(|line| kind(line.text)).enumerate().peekable();
    while let Some((at, kind)) = kinds.next() {
        let line = &lines[at];
        match kind {
            Kind::Drawn => {
                let end =
                    at + 1 + kinds.peeking_take_while(|it| matches!(it.1, Kind::Drawn)).count();
                items.extend(drawn(&lines[at..end], chosen, notes));
            }
            Kind::Whole => items.push(whole(line, chosen, notes)),
            Kind::Size(size) => sizes.push((line, size, items.len())),
            Kind::Sign(cage @ Sign::Cage(_)) => items.push(Item::Part(cage, line.number)),
            Kind::Sign(sign) => {
                let is_gap = |at: usize| lines.get(at).is_none_or(Line::is_empty);
                let (above, below) = (is_gap(at.wrapping_sub(1)), is_gap(at + 1));
                match items.last_mut() {
                    Some(Item::Words { signs, gaps, .. }) if !above => {
                        signs.push((sign, line.number));
                        gaps[1] = below;
                    }
                    _ => items.push(Item::Words {
                        signs: vec![(sign, line.number)],
                        gaps: [above, below],
                        is_keyed: line.text.contains([':', '=']),
                    }),
                }
            }
            Kind::Title => {
                let is_a_maps = |next: &Line| {
                    Sign::in_cells(
                        &lines[at + 1..]
                            .iter()
                            .take(marks::of(next.text).len())
                            .flat_map(|it| marks::of(it.text))
                            .collect_vec(),
                    )
                    .is_some()
                };
                if lines.get(at + 1).is_some_and(|it| it.text.len() < 80 && is_a_maps(it)) {
                    notes.pass_over(line, "a heading")
                } else {
                    notes.title(line)
                }
                items.push(Item::Title);
            }
        }
    }
    for (index, &(line, size, start)) in sizes.iter().enumerate() {
        let end = sizes.get(index + 1).map_or(items.len(), |next| next.2);
        check_size(line, size, index + 1, &mut items[start..end], notes)?;
    }
    scope::grids(items, chosen)
}

/// A lone number may also count the puzzles under it, or number the one.
fn check_size(
    line: &Line,
    size: [usize; 2],
    place: usize,
    items: &mut [Item],
    notes: &mut Notes,
) -> Result<(), Error> {
    let mut grids = items
        .iter_mut()
        .filter_map(|item| if let Item::Grid(entry, _) = item { Some(entry) } else { None })
        .collect_vec();
    let [rows, columns] = size;
    if grids.is_empty() {
        return Err(line.fault(format!("no grid follows the size {rows}x{columns}")));
    }
    if line
        .text
        .trim()
        .parse()
        .is_ok_and(|it: usize| it == grids.len() || (it == place && grids.len() == 1))
    {
        notes.pass_over(line, "the number of the puzzles");
        return Ok(());
    }
    for entry in &mut grids {
        let Ok(Grid { layout, .. }) = entry.content else { continue };
        entry.format = Some("sized");
        if ![[layout.side(); 2], layout.of_box.extent()].contains(&size) {
            let (side, of_box) = (layout.side(), layout.of_box);
            entry.content = Err(line.fault(format!(
                "the size is {rows}x{columns}, but the grid is {side}x{side} with boxes of {of_box}"
            )));
        }
    }
    Ok(())
}

fn item(square: Square, parts: usize, chosen: &Chosen, notes: &Notes) -> Item {
    match square.1.as_ref().ok().and_then(|rows| pencil::marks(rows)) {
        Some(marks) => {
            Item::Grid(pencil::entry(square.0, &marks, chosen.layout, notes), Vec::new())
        }
        None => Item::of(square, parts, chosen),
    }
}

fn whole(line: &Line, chosen: &Chosen, notes: &mut Notes) -> Item {
    let (cells, signs) = line::read(line, notes)
        .map_or_else(|error| (Err(error), Vec::new()), |it| (Ok(it.0), it.1));
    match item(
        (line.number, cells.map(|cells| vec![Row { line: line.number, cells }])),
        1,
        chosen,
        notes,
    ) {
        Item::Grid(entry, _) => Item::Grid(
            Entry { format: entry.format.or(Some("line")), ..entry },
            signs.into_iter().map(|it| (it, line.number)).collect(),
        ),
        map => map,
    }
}

fn drawn(lines: &[Line], chosen: &Chosen, notes: &mut Notes) -> Vec<Item> {
    if are_small_puzzles(lines, chosen, notes) {
        return lines
            .iter()
            .filter(|it| !it.is_empty())
            .map(|line| whole(line, chosen, notes))
            .collect();
    }
    let mut items = Vec::new();
    for square in grid::squares(lines, marks::of, notes) {
        let square = (square.0, square.1.map(without_margins));
        let text = lines[lines.partition_point(|it| it.number < square.0)].text;
        let is_given = |mark: &&str| *mark != "0" && !marks::is_blank(mark);
        if square.1.is_err() && !marks::of(text).into_iter().filter(is_given).all_unique() {
            let cause = "this may be a damaged map of the regions of the grid above it".to_owned();
            items.push(Item::Doubt(Sign::Fault(cause), square.0));
        }
        let parts = text.trim().split(is_bar).filter(|part| !part.is_empty()).collect_vec();
        let has_a_label = parts.len() > 1
            && (parts[0].trim().len() == 1 || parts[0].trim().starts_with(['r', 'R']));
        items.push(item(square, parts.len() - usize::from(has_a_label), chosen, notes));
    }
    items
}

/// A 9×9 with a spreadsheet's empty rows and columns around it is no larger grid.
fn without_margins(mut rows: Vec<Row>) -> Vec<Row> {
    let span = |filled: Vec<usize>| {
        filled.into_iter().minmax().into_option().filter(|(first, last)| last - first == 8)
    };
    let across = || {
        span(rows.iter().flat_map(|row| row.cells.iter().positions(|it| !it.is_empty())).collect())
    };
    if rows.len() > 9
        && let Some(((top, bottom), (left, right))) =
            span(rows.iter().positions(|row| !row.is_empty()).collect()).zip(across())
    {
        rows = rows
            .drain(top..=bottom)
            .map(|row| Row { cells: row.cells[left..=right].to_vec(), ..row })
            .collect();
    }
    rows
}

/// Sixteen cells are a whole 4×4 or a row of a 16×16, which has bars or digits above 4.
fn are_small_puzzles(lines: &[Line], chosen: &Chosen, notes: &Notes) -> bool {
    let rows = || lines.iter().filter(|it| !it.is_empty()).map(|line| marks::of(line.text));
    let is_large =
        |cell: &&str| !marks::is_blank(cell) && words::whole_number(cell).is_none_or(|it| it > 4);
    match (notes.named(), chosen.layout) {
        (Some(form @ ("line" | "rows")), _) => form == "line",
        _ if !rows().take(2).any(|row| row.len() == 16) => false,
        (_, Some(layout)) => layout.side() == 4,
        _ => {
            !lines.iter().any(|it| it.text.contains(is_bar))
                && rows().flatten().filter(is_large).nth(1).is_none()
        }
    }
}
