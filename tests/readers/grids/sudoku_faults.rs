//! What is no Sudoku, and how it is refused.

use itertools::Itertools;
use puzzlesat::Options;

use super::sudoku::{FILLED, LINE, digits, in_rows, pencil_marks};
use super::writers::joined;
use super::{assert_all_read_as, assert_all_refused, read};
use crate::support::understood;

#[test]
fn faults_are_named() {
    let (grid, short) = (in_rows(LINE, 9, ""), &LINE[1..]);
    assert_all_refused(
        "sudoku",
        [
            (grid.replacen("8.", "8", 1), "line 1: this row has 8 cells, but the others have 9"),
            (grid.replacen('3', "q", 1), "line 2: `q` at r2c3"),
            (grid[10..].to_owned(), "8 rows of 9 cells"),
            (["1...."; 5].join("\n"), "not prime"),
            (["5..."; 4].join("\n"), "`5` at r1c1"),
            (format!("{LINE} {LINE}"), "several puzzles"),
            (format!("6\n{grid}"), "line 1: the size is 6x6, but the grid is 9x9"),
            (format!("quizzes,solutions\n{short},{FILLED}"), "line 2: 80 cells"),
            (format!("quizzes,solutions\n,{FILLED}"), "line 2: 0 cells"),
            (format!("{short},{FILLED}"), "80 cells"),
            (format!("{FILLED} {} {}", &LINE[..40], &LINE[40..]), "has 40 cells"),
            (
                "board = [[1, 0, 0, 4],\n[0, 0, 0, 0]".to_owned(),
                "line 1: a bracket of this list is never closed",
            ),
            ("<opensudoku>\n<game/>\n</opensudoku>".to_owned(), "line 2: this game has no `data`"),
        ],
    );
    let found = read("sudoku", &format!("{LINE}\n{short}\n{LINE}"));
    assert!(matches!(&found[..], [Ok(_), Err(it), Ok(_)] if it.contains("line 2: 80 cells")));
}

#[test]
fn what_stands_around_a_grid_is_no_part_of_it() {
    let grid = in_rows(LINE, 9, "");
    // The first empty cell has been filled by the player.
    let cell = |(at, digit)| match digit {
        '.' => format!("{}|-|1|", usize::from(at == LINE.find('.').unwrap())),
        given => format!("{given}|-|0|"),
    };
    let in_brackets =
        |cell: &String| if cell.len() == 1 { format!("<{cell}>") } else { cell.clone() };
    let row = |row: &Vec<String>| {
        format!("| {} |", row.chunks(3).map(|it| it.iter().map(in_brackets).join("  ")).join(" | "))
    };
    let bands = pencil_marks(&digits(LINE))
        .chunks(3)
        .map(|it| it.iter().map(row).join("\n"))
        .join("\n:---+---+---:\n");
    let saved = LINE.chars().enumerate().map(cell).join("");
    assert_all_read_as(
        "sudoku",
        LINE,
        [
            format!("[code]\n{grid}\n[/code]"),
            format!("grid = \"\"\"\n{grid}\n\"\"\""),
            format!("[code]\n.---.---.---.\n{bands}\n'---'---'---'\n[/code]"),
            format!("2024-01-05\n{grid}"),
            format!("Puzzle,Givens\n{LINE},21,\n1 puzzle generated in 0.04 seconds."),
            format!("{grid}\n\n1 puzzle solved in 0.0002 seconds."),
            format!("<opensudoku><game data=\"version: 1&#10;{saved}\"/></opensudoku>"),
        ],
    );
}

#[test]
fn pencil_marks_that_say_more_than_the_givens_are_dropped_only_on_request() {
    let mut marks = pencil_marks(&digits(LINE));
    assert_eq!(marks[0][1], "1246");
    marks[0][1] = "124".to_owned();
    let text = joined(&marks, " ");
    assert_all_refused("sudoku", [(&text, "rule out more than the givens do, such as 6 at r1c2")]);
    let options = Options::new().with("input-format", "pencil-givens");
    assert_eq!(understood("sudoku", &text, &options), read("sudoku", LINE));
}
