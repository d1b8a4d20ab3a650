//! Reads Sudokus: one to a line, in columns of a table, or as grids with or without rules.

mod lines;

use itertools::Itertools;
use lines::{Cells, Line, is_blank, side_of_whole};

use super::{Grid, Layout};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::numbers;

/// Every grid in the text, with its title.
pub(super) fn grids(text: &str, layout: Option<Layout>) -> Vec<(Option<String>, Result<Grid>)> {
    let (mut found, mut title) = (Vec::new(), None);
    // Python's and JSON's word for an empty cell would make a title of its row.
    let blanked = |line: &str| match line.trim_start().starts_with('[') {
        true => line.replace("None", ".").replace("null", "."),
        false => line.to_owned(),
    };
    let text = text.lines().map(blanked).join("\n");
    let lines = lines::classify(&text);
    for run in
        lines.chunk_by(|first, second| matches!((first, second), (Line::Cells(_), Line::Cells(_))))
    {
        let rows = run.iter().filter_map(|line| match line {
            Line::Cells(cells) => Some(cells.clone()),
            Line::Title(text) => {
                title = Some(*text);
                None
            }
        });
        let grids = split(&rows.collect_vec(), layout);
        // A title over several grids is the collection's, or a table's header.
        let own = title
            .take_if(|_| !grids.is_empty())
            .filter(|title| grids.len() == 1 && !title.contains(','));
        found.extend(grids.into_iter().map(|grid| (own.map(str::to_owned), grid)));
    }
    found.extend(title.map(|title| (None, Err(numbers::stray_title(title, "grid")))));
    found
}

fn split(mut rows: &[Cells], layout: Option<Layout>) -> Vec<Result<Grid>> {
    // Sixteen cells are a whole 4×4 unless some line nearby shows that they are a row.
    let is_small = |row: &Cells| {
        row.marks.iter().all(|mark| is_blank(mark) || ["0", "1", "2", "3", "4"].contains(mark))
    };
    let mut grids = Vec::new();
    while let Some(first) = rows.first() {
        let len = first.marks.len();
        let is_whole = len > 25
            || (len == 16
                && rows.iter().take(16).filter(|row| row.marks.len() == 16).all(is_small));
        let nearby =
            rows.iter().take(len.max(4)).map(|row| row.marks.len()).filter(|&len| len <= 25);
        let side = nearby
            .counts()
            .into_iter()
            .max_by_key(|&(other, count)| (count, other == len, other))
            .map_or(1, |(side, _)| side);
        match spacing(rows, side.max(1)) {
            Ok(0) => {}
            Ok(empty) => {
                rows = &rows[empty..];
                continue;
            }
            Err(error) => return grids.into_iter().chain([Err(error)]).collect(),
        }
        let (own, rest) = rows.split_at(if is_whole { 1 } else { side.clamp(1, rows.len()) });
        grids.push(if is_whole { whole(first, layout) } else { of_rows(own, side, layout) });
        rows = rest;
    }
    grids
}

/// How many of a spreadsheet's empty rows only stand before the next grid, and are no part of it.
fn spacing(rows: &[Cells], side: usize) -> Result<usize> {
    let empty = rows.iter().take_while(|row| row.is_empty()).count();
    if empty == 0 {
        return Ok(0);
    }
    let filled = rows[empty..].iter().take_while(|row| !row.is_empty()).count();
    if filled.is_multiple_of(side) || rows[empty].marks.len() > 25 {
        return Ok(empty);
    }
    // Otherwise the rest must be whole grids, and a row's being empty can then move none of them.
    let trailing = rows.iter().rev().take_while(|row| row.is_empty()).count();
    if rows.len().is_multiple_of(side) && empty < side && trailing < side {
        return Ok(0);
    }
    let cause = "it is unclear whether this empty row belongs to a grid, so nothing after it is read; write 0 in a grid's empty rows";
    Err(Error::input(cause).at_line(rows[0].line))
}

fn whole(line: &Cells, layout: Option<Layout>) -> Result<Grid> {
    let fault = || {
        Error::input(format!("{} make no grid; a 9x9 has 81", counted(line.marks.len(), "cell")))
            .at_line(line.line)
    };
    grid(std::slice::from_ref(line), side_of_whole(line.marks.len()).ok_or_else(fault)?, layout)
}

fn of_rows(rows: &[Cells], side: usize, layout: Option<Layout>) -> Result<Grid> {
    if let Some(row) = rows.iter().find(|row| row.marks.len() != side) {
        return Err(Error::input(format!(
            "this row has {}, but the others have {side}",
            counted(row.marks.len(), "cell")
        ))
        .at_line(row.line));
    }
    if rows.len() != side {
        return Err(Error::input(format!(
            "this grid has {} of {}",
            counted(rows.len(), "row"),
            counted(side, "cell")
        ))
        .at_line(rows[0].line));
    }
    grid(rows, side, layout)
}

fn grid(rows: &[Cells], side: usize, chosen: Option<Layout>) -> Result<Grid> {
    let parts = rows[0].parts;
    let as_drawn = Layout::with_box(parts, side / parts).filter(|layout| layout.side() == side);
    let layout = chosen
        .or(as_drawn)
        .or(Layout::usual(side))
        .filter(|layout| layout.side() == side)
        .ok_or_else(|| {
            let boxes = chosen.map_or(
                "boxes; the side must be from 4 to 25, and not prime".to_owned(),
                |layout| format!("boxes of {}", layout.of_box),
            );
            Error::input(format!("a {side}x{side} grid does not divide into {boxes}"))
                .at_line(rows[0].line)
        })?;
    let marks =
        rows.iter().flat_map(|row| row.marks.iter().map(|&mark| (row.line, mark))).collect_vec();
    let alphabet = Alphabet::of(side, &marks.iter().map(|&(_, mark)| mark).collect_vec());
    let cells = marks.iter().enumerate().map(|(cell, &(line, mark))| {
        alphabet.digit(mark).filter(|&digit| digit <= side).ok_or_else(|| {
            let place = layout.name_of(cell);
            Error::input(format!(
                "{} at {place} is neither a digit of a {side}x{side} grid nor a blank (. 0 _ x *)",
                quoted(mark)
            ))
            .at_line(line)
        })
    });
    Ok(Grid { layout, cells: cells.collect::<Result<_>>()? })
}

/// How a grid writes its digits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Alphabet {
    /// 1 to 9, then 10 or A and so on; 0 is a blank.
    FromOne,
    /// 0 to F stand for 1 to 16.
    Hexadecimal,
    /// A stands for 1.
    Letters,
}

impl Alphabet {
    fn of(side: usize, marks: &[&str]) -> Self {
        let written = marks.iter().filter(|mark| !is_blank(mark)).collect_vec();
        let is_letter = |mark: &&&str| mark.chars().all(|mark| mark.is_ascii_alphabetic());
        let is_hexadecimal =
            written.iter().all(|mark| mark.len() == 1 && usize::from_str_radix(mark, 16).is_ok());
        let zeros = written.iter().filter(|mark| ***mark == "0").count();
        // Where 0 is the only mark for a blank, there are more of them than a digit could have.
        let is_zero_a_digit = zeros <= side
            && (written.iter().any(is_letter) || (zeros > 0 && written.len() < marks.len()));
        match side {
            16.. if written.iter().all(is_letter) => Self::Letters,
            16 if is_hexadecimal && is_zero_a_digit => Self::Hexadecimal,
            _ => Self::FromOne,
        }
    }

    fn digit(self, mark: &str) -> Option<usize> {
        let single = mark
            .chars()
            .exactly_one()
            .ok()
            .and_then(|mark| mark.to_digit(36))
            .map(|digit| digit as usize);
        match self {
            // A 25×25 in letters needs its X.
            Self::Letters if mark == "X" => Some(24),
            _ if is_blank(mark) => Some(0),
            Self::Letters => single?.checked_sub(9),
            Self::Hexadecimal => Some(single? + 1),
            Self::FromOne => single.or_else(|| mark.parse().ok()),
        }
    }
}

pub(super) const READER: crate::reading::Reader<Grid, Option<Layout>> = crate::reading::Reader {
    noun: "grid",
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
            let found = grids(text, *_context)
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

    const LINE: &str =
        "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";

    fn read(text: &str) -> Vec<Result<Grid, String>> {
        grids(text, None)
            .into_iter()
            .map(|(_, grid)| grid.map_err(|error| error.to_string()))
            .collect()
    }

    fn in_rows(line: &str, side: usize, separator: &str) -> String {
        line.chars().chunks(side).into_iter().map(|mut row| row.join(separator)).join("\n")
    }

    #[test]
    fn every_layout_gives_the_same_grid() {
        let expected = read(LINE);
        let drawn = expected[0].as_ref().unwrap().to_string();
        assert!(drawn.starts_with("8 . . | . . . | . . .\n. . 3 | 6 . . | . . .\n"));
        for text in [
            LINE.replace('.', "0"),
            LINE.replace('.', "*") + ":1:" + &"1".repeat(81),
            format!("id,solution,puzzle\n7,{},{}", "1".repeat(81), LINE.replace('.', "x")),
            format!("QUIZZES,SOLUTIONS\n{LINE},{}", "1".repeat(81)),
            LINE.chars().join(" "),
            format!("Grid 01\n{}", in_rows(LINE, 9, "").replace('.', "0")),
            format!("#A me\n[Puzzle]\n{}\n[State]\n{}", in_rows(LINE, 9, ""), in_rows(LINE, 9, "")),
            in_rows(LINE, 9, " ").replace('.', "_").replace('\n', "\n\n"),
            in_rows(LINE, 9, ",").replace('.', "") + "\n,,,,,,,,",
            in_rows(LINE, 9, "\t").replace('.', ""),
            format!("[[{}]]", in_rows(LINE, 9, ", ").replace('.', "0").replace('\n', "], [")),
            format!("*-----------*\n{}\n*-----------*", drawn.replace(' ', "")),
            drawn,
        ] {
            assert_eq!(read(&text), expected, "{text}");
        }
    }

    #[test]
    fn a_spreadsheets_empty_row_is_part_of_a_grid_or_stands_between_two() {
        let (full, gapped, late) = ("1....2....3....4", "1.........3....4", ".....2....3....4");
        for separator in [",", "\t"] {
            let sheet = |line: &str| in_rows(line, 4, separator).replace('.', "");
            for (lines, between) in
                [([full, full], "...."), ([gapped, late], ""), ([late, full], "")]
            {
                assert_eq!(
                    read(&sheet(&lines.join(between))),
                    read(&lines.join("\n")),
                    "{lines:?}"
                );
            }
            let found = read(&sheet(&[full, gapped].join("....")));
            assert!(
                found.len() == 2
                    && found[1].as_ref().unwrap_err().contains("line 5: it is unclear")
            );
        }
        assert_eq!(read("1.0,,,\n0.0,2.0,0.0,0.0\n,,3.0,\n,,,4.0"), read(full));
    }

    #[test]
    fn large_grids_have_several_alphabets() {
        for (start, blank) in [("0AF", "."), ("1BG", "."), ("1bg", "0"), ("AKP", ".")] {
            let line = start.to_owned() + &blank.repeat(253);
            for text in [in_rows(&line, 16, ""), in_rows(&line, 16, " "), line] {
                assert_eq!(read(&text)[0].as_ref().unwrap().cells[..4], [1, 11, 16, 0], "{text}");
            }
        }
    }

    #[test]
    fn boxes_are_as_drawn() {
        let box_of =
            |row: &str| read(&[row; 6].join("\n"))[0].as_ref().unwrap().layout.of_box.to_string();
        assert_eq!([box_of("1....."), box_of("1.|..|..")], ["2x3", "3x2"]);
    }

    #[test]
    fn collections_keep_every_puzzle() {
        assert_eq!(read(&"1..4............\n".repeat(16)).len(), 16);
        let found = read(&format!("{LINE}\n{}\n{LINE}", &LINE[1..]));
        assert!(
            found[0].is_ok()
                && found[2].is_ok()
                && found[1].as_ref().unwrap_err().contains("line 2: 80 cells")
        );
    }

    #[test]
    fn faults_are_named() {
        let grid = in_rows(LINE, 9, "");
        for (text, message) in [
            (grid.replacen("8.", "8", 1), "line 1: this row has 8 cells, but the others have 9"),
            (grid.replacen('3', "q", 1), "line 2: `q` at r2c3"),
            (grid[10..].to_owned(), "8 rows of 9 cells"),
            (["1...."; 5].join("\n"), "not prime"),
            (["5..."; 4].join("\n"), "`5` at r1c1"),
        ] {
            let found = read(&text);
            assert!(
                found.len() == 1 && found[0].as_ref().unwrap_err().contains(message),
                "{text}: {found:?}"
            );
        }
    }
}
