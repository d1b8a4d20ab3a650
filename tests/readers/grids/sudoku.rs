//! Sudokus in every format.

use itertools::Itertools;
use puzzlesat::Options;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::writers::{frames, joined, lists, rows, tables};
use super::{assert_all_read_as, read};
use crate::support::{Random, assert_damage_is_contained, random, understood};

pub const LINE: &str =
    "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
pub const FILLED: &str =
    "812753649943682175675491283154237896369845721287169534521974368438526917796318452";

pub fn in_rows(line: &str, side: usize, separator: &str) -> String {
    line.chars().chunks(side).into_iter().map(|mut row| row.join(separator)).join("\n")
}

/// Some cells of a filled grid with boxes of this size.
fn puzzle([high, wide]: [usize; 2], density: f64, random: &mut Random) -> Vec<usize> {
    let side = high * wide;
    let mut digits = (1..=side).collect_vec();
    digits.shuffle(random);
    let digit = |(row, column)| digits[(row % high * wide + row / high + column) % side];
    let filled = (0..side).cartesian_product(0..side).map(digit);
    filled.map(|digit| if random.random_bool(density) { digit } else { 0 }).collect()
}

/// Each cell's candidates, as far as the givens decide them.
pub fn pencil_marks(cells: &[usize]) -> Vec<Vec<String>> {
    let sees = |a: usize, b: usize| {
        a / 9 == b / 9 || a % 9 == b % 9 || (a / 27, a % 9 / 3) == (b / 27, b % 9 / 3)
    };
    let marks = |cell: usize| match cells[cell] {
        0 => (1..=9)
            .filter(|&digit| (0..81).all(|it| !sees(cell, it) || cells[it] != digit))
            .join(""),
        given => given.to_string(),
    };
    (0..81).map(marks).collect_vec().chunks(9).map(<[_]>::to_vec).collect()
}

pub fn digits(line: &str) -> Vec<usize> {
    line.chars().map(|mark| mark.to_digit(10).unwrap_or(0) as usize).collect()
}

#[test]
fn what_is_written_is_read_back() {
    let mut random = random(1);
    for of_box @ [high, wide] in [[2, 2], [2, 3], [3, 3], [3, 3], [3, 3], [2, 5], [3, 4], [4, 4]] {
        let (side, cells) = (high * wide, puzzle(of_box, 0.4, &mut random));
        let with = |blank| rows(&cells, side, blank);
        let plain = joined(&with("."), " ");
        let mut texts = ["0", "-", "-1", "_", "*"].map(|blank| joined(&with(blank), " ")).to_vec();
        texts.extend([",", ";", "\t"].map(|separator| joined(&with(""), separator)));
        texts.extend([format!("{side}\n{plain}"), format!("{high} {wide}\n\n{plain}")]);
        texts.push(joined(&with("0"), ".0,").replace('\n', ".0\n") + ".0");
        texts.extend(["0", "", "NA"].iter().flat_map(|blank| frames(&with(blank))));
        texts.extend(["0", ".", "None"].iter().flat_map(|blank| lists(&with(blank))));
        texts.extend(tables(&with("")));
        assert_all_read_as("sudoku", &plain, texts);
    }
}

#[test]
fn every_shown_grid_is_read_back_as_itself() {
    let mut random = random(2);
    let boxes = (2..=12).cartesian_product(2..=12).filter(|(high, wide)| high * wide <= 25);
    for ((high, wide), density) in boxes.cartesian_product([0.0, 0.01, 0.5, 1.0]) {
        let cells = puzzle([high, wide], density, &mut random);
        let options = Options::new().with("box", format!("{high}x{wide}"));
        let flat = joined(&rows(&cells, high * wide, "."), " ");
        let [Ok(shown)] = &understood("sudoku", &flat, &options)[..] else { panic!("{flat}") };
        let numbers = shown.split_whitespace().filter(|word| !word.contains(['|', '-']));
        assert_eq!(numbers.map(|word| word.parse().unwrap_or(0)).collect::<Vec<usize>>(), cells);
        assert_eq!(understood("sudoku", shown, &options), [Ok(shown.clone())]);
        assert_eq!(read("sudoku", &format!("{shown}\n\n{shown}")), vec![Ok(shown.clone()); 2]);
    }
}

#[test]
fn the_files_of_other_programs_give_the_same_grid() {
    let (drawn, compact) = (read("sudoku", LINE).remove(0).unwrap(), in_rows(LINE, 9, ""));
    assert!(drawn.starts_with("8 . . | . . . | . . .\n. . 3 | 6 . . | . . .\n"));
    let (zeros, ones, marks) =
        (LINE.replace('.', "0"), "1".repeat(81), pencil_marks(&digits(LINE)));
    let slots =
        |cell: &String| ('1'..='9').map(|it| if cell.contains(it) { it } else { '.' }).join("");
    let lettered = ('A'..)
        .zip(in_rows(LINE, 9, " ").lines())
        .map(|(a, row)| format!("{a} | {row}"))
        .join("\n");
    let framed = drawn.lines().map(|row| format!("| {row} |")).join("\n");
    let texts = [
        zeros.clone(),
        LINE.replace('.', "-"),
        format!("{LINE} // hard"),
        LINE.replace('.', "*") + ":1:" + &ones,
        format!("0000183b305c {zeros}  1.2"),
        format!("id,solution,puzzle\n7,{ones},{}", LINE.replace('.', "x")),
        format!("QUIZZES,SOLUTIONS\n{LINE},{ones}"),
        format!("Puzzle,Solution,Givens,\n{LINE},{FILLED},21,"),
        format!("Weekly puzzles,,\n,,\nid,puzzle,difficulty\n1,{LINE},easy"),
        format!("Monday,,,,,,,,\n,,,,,,,,\n{}", in_rows(LINE, 9, ",").replace('.', "")),
        LINE.chars().join(" "),
        format!(
            ",{}\n{}",
            (0..9).map(|at| format!("{at}.0")).join(","),
            (0..)
                .zip(in_rows(&zeros, 9, ",").lines())
                .map(|(at, row)| format!("{at},{row}"))
                .join("\n")
        ),
        format!("1\n{LINE}"),
        format!("1.\n{compact}"),
        format!("From https://example.org\n{}", compact.replace('\n', "/")),
        format!(
            "{}\n{}",
            (1..=9).map(|at| format!("Column {at}")).join(","),
            in_rows(&zeros, 9, ",")
        ),
        (1..)
            .zip(in_rows(LINE, 9, " ").lines())
            .map(|(at, row)| format!("Row {at}: {row}"))
            .join("\n"),
        in_rows(&zeros, 9, " ").replace(' ', ".000e+00 ").replace('\n', ".000e+00\n") + ".000e+00",
        format!("board := [9][9]int{{{{{}}}}}", in_rows(&zeros, 9, ",").replace('\n', "},\n{")),
        compact.replace('\n', " "),
        format!("Grid 01\n{}", in_rows(&zeros, 9, "")),
        format!("#A me\n[Puzzle]\n{compact}\n[State]\n{}", in_rows(FILLED, 9, "")),
        in_rows(LINE, 9, " ").replace('.', "_").replace('\n', "\n\n"),
        in_rows(LINE, 9, ",").replace('.', "") + "\n,,,,,,,,",
        in_rows(LINE, 9, ",").replace('.', "").replace('\n', ",\n") + ",\n,,,,,,,,,",
        in_rows(&zeros, 9, ", ").replace('\n', ",\n"),
        format!("*-----------*\n{}\n*-----------*", drawn.replace(' ', "")),
        drawn.replace('.', "-"),
        framed.replace('.', " "),
        format!("    1 2 3 4 5 6 7 8 9\n  +------------------\n{lettered}"),
        format!(
            "{drawn}\n\nThe solution to the puzzle is unique.\nNumber of Givens: 21\nDifficulty: Expert"
        ),
        format!("board = {:#?}", compact.lines().collect_vec()),
        format!("{{\"puzzle\": \"{LINE}\", \"solution\": \"{FILLED}\"}}"),
        format!("grid = '{zeros}'"),
        format!(
            "<?xml version=\"1.0\"?>\n<opensudoku>\n<name>A</name>\n<game data=\"{zeros}\"/>\n</opensudoku>"
        ),
        joined(&marks, " ").replacen('8', "u8", 1),
        tables(&marks).remove(0),
        marks.iter().flatten().map(slots).join(""),
        drawn,
    ];
    assert_all_read_as("sudoku", LINE, texts);
}

#[test]
fn a_spreadsheets_empty_row_is_part_of_a_grid_or_stands_between_two() {
    let (full, gapped, late) = ("1....2....3....4", "1.........3....4", ".....2....3....4");
    for separator in [",", "\t"] {
        let sheet = |line: &str| in_rows(line, 4, separator).replace('.', "");
        assert_all_read_as("sudoku", &[full; 2].join("\n"), [sheet(&[full; 2].join("...."))]);
        assert_all_read_as("sudoku", gapped, [sheet(gapped), sheet(&format!("....{gapped}...."))]);
        assert_all_read_as("sudoku", late, [sheet(late), sheet(&format!("....{late}"))]);
        let found = read("sudoku", &sheet(&[full, gapped].join("....")));
        assert!(found.iter().all(|it| it.as_ref().is_err_and(|it| it.contains("it is unclear"))));
    }
    assert_all_read_as("sudoku", full, ["1.0,,,\n0.0,2.0,0.0,0.0\n,,3.0,\n,,,4.0"]);
    assert_all_read_as("sudoku", gapped, ["1---\n----\n--3-\n---4"]);
}

#[test]
fn large_grids_have_several_alphabets() {
    let plain = format!("1 11 16{}", " .".repeat(253));
    for (start, blank) in [("0AF", "."), ("1BG", "."), ("1bg", "0"), ("AKP", ".")] {
        let line = start.to_owned() + &blank.repeat(253);
        assert_all_read_as(
            "sudoku",
            &plain,
            [in_rows(&line, 16, ""), in_rows(&line, 16, " "), line],
        );
    }
}

#[test]
fn boxes_are_as_drawn() {
    let first_row = |row: &str| {
        read("sudoku", &[row; 6].join("\n"))[0].as_ref().unwrap().lines().next().unwrap().to_owned()
    };
    assert_eq!([first_row("1....."), first_row("1.|..|..")], ["1 . . | . . .", "1 . | . . | . ."]);
}

#[test]
fn damage_stays_in_its_puzzle() {
    let (small, other) = ("1..4..2..3..2..1", ".2.11......33.4.");
    let two =
        |write: &dyn Fn(&str) -> String, between: &str| [small, other].map(write).join(between);
    let cells = |line: &str| rows(&digits(line), 4, "0");
    let filled = "1234341221434321";
    for collection in [
        format!("{small}\n{other}\n").repeat(2),
        format!("quizzes,solutions\n{}", two(&|it| format!("{it},{filled}"), "\n")),
        two(&|it| in_rows(it, 4, ""), "\n\n"),
        two(&|it| in_rows(it, 4, " "), "\n"),
        two(&|it| format!("Grid 01\n{}", in_rows(it, 4, "")), "\n"),
        two(&|it| format!("4\n{}", in_rows(it, 4, " ")), "\n"),
        two(
            &|it| format!("[Puzzle]\n{}\n[State]\n{}", in_rows(it, 4, ""), in_rows(filled, 4, "")),
            "\n",
        ),
        two(&|it| frames(&cells(it)).remove(0), "\n\n"),
        two(&|it| lists(&cells(it)).remove(0), "\n"),
        two(&|it| format!("board = {:?}", in_rows(it, 4, "").lines().collect_vec()), "\n"),
    ] {
        assert_damage_is_contained("sudoku", &collection, &Options::new(), "O ,");
    }
    assert_damage_is_contained("sudoku", &format!("{LINE}\n{LINE}"), &Options::new(), "O");
    assert_eq!(read("sudoku", &format!("{small}\n").repeat(16)).len(), 16);
    assert_eq!(read("sudoku", &format!("{small}\n").repeat(16).replacen('4', "7", 1)).len(), 16);
}
