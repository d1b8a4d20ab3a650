//! Reads boards: flat lists, grids, and grids under a size line, any number to a file.

mod lines;

use itertools::Itertools;
use lines::{Line, Row};

use super::{Board, Shape};
use crate::base::error::{Error, Result};
use crate::base::wording::counted;
use crate::puzzles::numbers;

/// Every board in the text, with its title. A `size` holds for all of them.
pub(super) fn boards(text: &str, size: Option<Shape>) -> Vec<(Option<String>, Result<Board>)> {
    let mut found = Vec::new();
    for Section { title, size_line, paragraphs } in sections(lines::classify(text, size), size) {
        let boards = match size_line {
            None if paragraphs.is_empty() => {
                vec![Err(numbers::stray_title(title.unwrap_or_default(), "board"))]
            }
            None => boards_in(&paragraphs, size),
            Some((_, Err(error))) => vec![Err(error)],
            Some((line, Ok(shape))) => match size.filter(|&size| size != shape) {
                Some(size) => vec![Err(Error::input(format!(
                    "the size is {shape}, but the options say {size}"
                ))
                .at_line(line))],
                None if paragraphs.is_empty() => vec![Err(Error::input(format!(
                    "no board follows the size {shape}"
                ))
                .at_line(line))],
                None => boards_in(&paragraphs, Some(shape)),
            },
        };
        // A title over several boards is the collection's, and would not tell them apart.
        let title = title.filter(|_| boards.len() == 1);
        found.extend(boards.into_iter().map(|board| (title.map(str::to_owned), board)));
    }
    found
}

/// The rows between one title or size line and the next.
#[derive(Default)]
struct Section<'a> {
    title: Option<&'a str>,
    size_line: Option<(usize, Result<Shape>)>,
    paragraphs: Vec<Vec<Row<'a>>>,
}

fn sections(lines: Vec<Line<'_>>, size: Option<Shape>) -> Vec<Section<'_>> {
    let mut sections = vec![Section::default()];
    let mut after_gap = true;
    let mut lines = lines.into_iter();
    while let Some(line) = lines.next() {
        let current = sections.last().expect("there is always a section");
        let is_one_column = current
            .size_line
            .as_ref()
            .and_then(|(_, shape)| shape.clone().ok())
            .or(size)
            .is_some_and(|shape| shape.columns == 1);
        let line = match line {
            Line::Row(row) if !is_one_column => bare_size(&row, lines.as_slice())
                .map_or(Line::Row(row.clone()), |shape| Line::Size(row.line, shape)),
            other => other,
        };
        let is_heading = matches!(line, Line::Title(_) | Line::Size(..));
        if is_heading
            && (!current.paragraphs.is_empty()
                || (current.size_line.is_some() && matches!(line, Line::Size(..))))
        {
            sections.push(Section::default());
        }
        let current = sections.last_mut().expect("there is always a section");
        let follows_gap = std::mem::replace(&mut after_gap, !matches!(line, Line::Row(_)));
        match (line, current.paragraphs.last_mut()) {
            (Line::Gap, _) => {}
            (Line::Title(title), _) => current.title = Some(title),
            (Line::Size(line, shape), _) => current.size_line = Some((line, shape)),
            (Line::Row(row), Some(paragraph)) if !follows_gap => paragraph.push(row),
            (Line::Row(row), _) => current.paragraphs.push(vec![row]),
        }
    }
    sections.retain(|section| {
        section.title.is_some() || section.size_line.is_some() || !section.paragraphs.is_empty()
    });
    sections
}

/// A number alone on its line is a size. So are two numbers over a board of just that shape.
fn bare_size(row: &Row, following: &[Line]) -> Option<Result<Shape>> {
    let numbers: Vec<usize> = row
        .words
        .iter()
        .take(3)
        .map(|word| lines::tile(word).ok().filter(|&number| number > 0))
        .collect::<Option<_>>()?;
    let rows_below =
        following.iter().filter(|line| !matches!(line, Line::Gap)).map_while(|line| match line {
            Line::Row(row) => Some(row.clone()),
            _ => None,
        });
    match numbers[..] {
        [side] => Some(Shape::new(side, side).map_err(|error| error.at_line(row.line))),
        [rows, columns] => {
            let shape = Shape::new(rows, columns).ok()?;
            let below = rows_below.take(rows).collect_vec();
            let fits = !below.is_empty()
                && board(&below, Some(shape)).is_ok()
                && (rows > 1 || columns > 2);
            fits.then_some(Ok(shape))
        }
        _ => None,
    }
}

fn boards_in(paragraphs: &[Vec<Row>], size: Option<Shape>) -> Vec<Result<Board>> {
    let all = paragraphs.concat();
    if let Ok(whole) = board(&all, size) {
        return vec![Ok(whole)];
    }
    // Empty lines separate boards, unless there is one after every row.
    let paragraphs = if all.len() == paragraphs.len() { &[all][..] } else { paragraphs };
    paragraphs
        .iter()
        .flat_map(|rows| rows.chunks(rows_per_board(rows, size)))
        .map(|rows| board(rows, size))
        .collect()
}

/// Tells one board from flat lists and from stacked grids by how high the numbers go, which a
/// typing error hardly changes: so the error is reported for the board that was meant.
fn rows_per_board(rows: &[Row], size: Option<Shape>) -> usize {
    let mostly_whole = |height: usize| {
        let is_whole = |rows: &&[Row]| {
            let cells: usize = rows.iter().map(|row| row.words.len()).sum();
            let mut tiles =
                rows.iter().flat_map(|row| &row.words).filter_map(|word| lines::tile(word).ok());
            size.map_or_else(
                || tiles.all(|tile| tile <= cells),
                |shape| cells.abs_diff(shape.cells()) <= 1,
            )
        };
        2 * rows.chunks(height).filter(is_whole).count() > rows.len().div_ceil(height)
    };
    let stacked = size.map_or(rows[0].words.len(), |shape| shape.rows);
    let is_stack =
        rows.len() > stacked && rows.len().is_multiple_of(stacked) && mostly_whole(stacked);
    if mostly_whole(1) {
        1
    } else if is_stack {
        stacked
    } else {
        rows.len()
    }
}

/// An empty cell is the blank only where the board needs one, since it may be a stray comma.
fn board(rows: &[Row], size: Option<Shape>) -> Result<Board> {
    board_as_written(rows, size).or_else(|error| {
        if rows.iter().all(|row| row.empty_cell.is_none()) {
            return Err(error);
        }
        let mut filled = rows.to_vec();
        for row in &mut filled {
            row.empty_cell.into_iter().for_each(|at| row.words.insert(at, "_"));
        }
        board_as_written(&filled, size).map_err(|_| error)
    })
}

fn board_as_written(rows: &[Row], size: Option<Shape>) -> Result<Board> {
    let mut cells = Vec::new();
    for row in rows {
        for word in &row.words {
            cells.push((row.line, lines::tile(word).map_err(|error| error.at_line(row.line))?));
        }
    }
    let shape = shape_of(rows, size)?;
    let count = shape.cells();
    let blank = if cells.iter().any(|&(_, tile)| tile == 0) { 0 } else { count };
    let mut seen = vec![false; count + 1];
    for &(line, tile) in &cells {
        let fault = if tile >= count && tile != blank {
            format!(
                "tile {tile} is too high for a {shape} board, whose tiles are 1 to {} and a blank",
                count - 1
            )
        } else if std::mem::replace(&mut seen[tile], true) {
            let missing = (1..count).find(|wanted| cells.iter().all(|(_, tile)| tile != wanted));
            let missing = missing
                .map_or("there is no blank".to_owned(), |tile| format!("tile {tile} is missing"));
            let repeated = if tile == 0 { "the blank".to_owned() } else { format!("tile {tile}") };
            format!("{repeated} appears twice, and {missing}")
        } else {
            continue;
        };
        return Err(Error::input(fault).at_line(line));
    }
    Ok(Board { shape, tiles: cells.iter().map(|(_, tile)| tile % count).collect() })
}

fn shape_of(rows: &[Row], size: Option<Shape>) -> Result<Shape> {
    let fault = |row: &Row, message: String| Err(Error::input(message).at_line(row.line));
    let first = &rows[0];
    if let [only] = rows {
        let (count, side) = (only.words.len(), only.words.len().isqrt());
        let numbers = counted(count, "number");
        return match size {
            Some(shape) if shape.cells() == count => Ok(shape),
            Some(shape) => fault(
                only,
                format!(
                    "the size or the goal is {shape}, which has {} cells, but the list has {numbers}",
                    shape.cells()
                ),
            ),
            None if side * side == count => {
                Shape::new(side, side).map_err(|error| error.at_line(only.line))
            }
            None => fault(
                only,
                format!(
                    "a list of {numbers} is no square board; check the count, or give --size ROWSxCOLUMNS"
                ),
            ),
        };
    }
    let lengths = rows.iter().map(|row| row.words.len()).counts();
    let usual = rows.iter().rev().map(|row| row.words.len()).max_by_key(|len| lengths[len]);
    let columns = size.map(|shape| shape.columns).or(usual).unwrap_or_default();
    if let Some(row) = rows.iter().find(|row| row.words.len() != columns) {
        let others = size.map_or("the other rows have".to_owned(), |shape| {
            format!("a {shape} board's rows have")
        });
        return fault(
            row,
            format!("this row has {}, but {others} {columns}", counted(row.words.len(), "number")),
        );
    }
    match size {
        Some(shape) if shape.rows != rows.len() => fault(
            first,
            format!("a {shape} board has {} rows, but this one has {}", shape.rows, rows.len()),
        ),
        _ => Shape::new(rows.len(), columns).map_err(|error| error.at_line(first.line)),
    }
}

pub(super) const READER: crate::reading::Reader<Board, Option<Shape>> = crate::reading::Reader {
    noun: "board",
    remarks: crate::reading::Remarks::NONE,
    is_title: |_| false,
    formats: &[crate::reading::Format {
        name: "text",
        about: "any of the puzzle's forms",
        endings: &[],
        recognise: |lines, _| crate::reading::Fit::Likely.claims(lines.len()),
        read: |lines, _context, _| {
            let line = lines[0].number;
            let text =
                &lines.iter().fold("\n".repeat(line - 1), |text, line| text + line.text + "\n");
            let found = boards(text, *_context)
                .into_iter()
                .map(|(title, content)| (title, content, Vec::new()));
            found
                .into_iter()
                .map(|(title, content, warnings)| crate::reading::Entry {
                    title,
                    warnings,
                    ..crate::reading::Entry::new(line, content)
                })
                .collect()
        },
    }],
    is_same: |_, _| true,
    describe: |_| String::new(),
};

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<String> {
        let shown = |board: Result<Board>| {
            board.map_or_else(
                |error| error.to_string(),
                |board| format!("{} {}", board.shape, board.tiles.iter().join("")),
            )
        };
        boards(text, None).into_iter().map(|(_, board)| shown(board)).collect()
    }

    #[test]
    fn every_layout_gives_the_same_board() {
        for text in [
            "1 2 3 4 0 5 7 8 6",
            "1 2 3\n4 _ 5\n7 8 6\n",
            "# remark\n3 # size\n 1 2 3\n# inside\n 4 x 5#\n 7 8 6\n\n",
            "3x3\n1 2 3 4 . 5 7 8 6",
            "3 3\n1 2 3\n4 9 5\n7 8 6",
            "1 2 3\n\n4 0 5\n\n7 8 6",
            "Monday's puzzle 1\n\n\"1\",\"2\",\"3\"\n4;0;5\n7\t8\t6.0\n,,",
            "[[1, 2, 3], [4, 0, 5], [7, 8, 6]]",
            "[\n [1, 2, 3],\n [4, 0, 5],\n [7, 8, 6]\n]",
            "+---+\n|1|2|3|\n+---+\n|4|X|5|\n|7|8|6|\n+---+",
            "1 2 3 / 4 0 5 / 7 8 6",
            "123405786",
            "1,2,3\n4,,5\n7,8,6",
            "1\t2\t3\t4\t\t5\t7\t8\t6",
            "1,2,3,\n4,9,5,\n7,8,6",
            "Board A: 1 2 3 4 - 5 7 8 6",
            "123\n4_5\n786",
        ] {
            assert_eq!(read(text), ["3x3 123405786"], "{text}");
        }
    }

    #[test]
    fn collections_are_split_where_they_were_meant_to_be() {
        for text in [
            "1 2 3 0\n0 3 2 1",
            "1 2 3 0\n\n0 3 2 1",
            "1 2\n3 0\n\n0 3\n2 1",
            "1 2\n3 0\n0 3\n2 1",
            "2\n1 2\n3 0\n2\n0 3\n2 1",
            "first\n1 2\n3 0\nsecond\n0 3 2 1",
        ] {
            assert_eq!(read(text), ["2x2 1230", "2x2 0321"], "{text}");
        }
        assert_eq!(read("1 2 3 4\n5 6 7 0"), ["2x4 12345670"]);
        assert_eq!(read("3 2\n1 0\n5 4"), ["3x2 321054"]);
        assert_eq!(read("3 2\n3 2\n1 0\n5 4"), ["3x2 321054"]);
        assert_eq!(read("\t1\t2\n3\t4\t5\n\n1;2;3\n4;5;"), ["2x3 012345", "2x3 123450"]);
        assert_eq!(read("3x1\n1\n2\n0"), ["3x1 120"]);
    }

    #[test]
    fn a_numbered_list_is_read_as_korf_printed_it() {
        let board = (0..16).join(" ");
        for text in [format!("7  {board}"), format!("7\t{board}\t57"), format!("7,\"{board}\"")] {
            let [(title, found)] = &boards(&text, None)[..] else { panic!("{text}") };
            assert_eq!(title.as_deref(), Some("7"));
            assert_eq!(found.as_ref().unwrap().tiles, (0..16).collect_vec());
        }
        let line = Shape { rows: 1, columns: 17 };
        assert_eq!(boards(&format!("16 {board}"), Some(line))[0].1.as_ref().unwrap().shape, line);
    }

    #[test]
    fn a_title_names_its_board() {
        let titles = boards("Easy 1\n1 2 3 0\nAll the rest\n1 2 3 0\n1 2 0 3", None)
            .into_iter()
            .map(|(title, _)| title);
        assert_eq!(titles.collect_vec(), [Some("Easy 1".to_owned()), None, None]);
    }

    #[test]
    fn a_fault_gets_one_error_with_its_line() {
        for (text, message) in [
            (
                "1 2 3 4\n5 6 7 8\n9 10 11 11\n13 14 15 0",
                "line 3: tile 11 appears twice, and tile 12 is missing",
            ),
            ("1 2 3 4\n\n5 6 7 8\n\n9 10 11 11\n\n13 14 15 0", "line 5: tile 11 appears twice"),
            ("1 2 3\n4 5\n7 8 0", "line 2: this row has 2 numbers, but the other rows have 3"),
            ("1 2 3\n4 five 6\n7 8 0", "line 2: `five` is not a tile"),
            ("1 2 3\n4 0 5\nseven 8 6", "line 3: `seven` is not a tile"),
            ("1 2 3\n4 -5 6\n7 8 0", "line 2: `-5` is not a tile"),
            ("1 2 3 4 5 6 7 9 0", "line 1: tile 9 is too high"),
            ("1 2 3 4 5 6 7 0 0", "the blank appears twice, and tile 8 is missing"),
            ("1 2 3 4 5 6 7 8 8", "there is no blank"),
            ("1 2 3 4 5 0", "give --size"),
            (
                "4\n1 2 3\n4 5 6\n7 8 0",
                "line 2: this row has 3 numbers, but a 4x4 board's rows have 4",
            ),
            ("3\n1 2 3\n4 5 0", "has 3 rows, but this one has 2"),
            ("99x99\n1 2 3 0", "past the limit"),
            ("3", "line 1: no board follows the size 3x3"),
            ("hello there", "no board follows `hello there`"),
        ] {
            let found = read(text);
            assert!(found.len() == 1 && found[0].contains(message), "{text}: {found:?}");
        }
    }

    #[test]
    fn a_bad_board_does_not_hide_the_others() {
        assert_eq!(read("1 2 3 0\n1 2 2 0\n0 3 2 1")[2], "2x2 0321");
    }
}
