//! The names, regions and cages that make a Sudoku a variant.

use itertools::Itertools;
use puzzlesat::Options;

use super::sudoku::{LINE, in_rows};
use super::{assert_all_read_as, assert_all_refused, read};
use crate::support::{assert_damage_is_contained, understood};

const REGIONS: &str =
    "111222333111222333114222333144555666444555666444555666777888999777888999777888999";
const CAGES: &str = "cage 15: r1c2 r1c3 r2c1\ncage 3: r9c8 r9c9";

/// `G` stands for a grid's lines, and `R` for a map's.
fn laid_out(layout: &str) -> String {
    let line = |line| match line {
        "G" => in_rows(LINE, 9, ""),
        "R" => in_rows(REGIONS, 9, ""),
        _ => line.to_owned(),
    };
    layout.split('\n').map(line).join("\n")
}

#[test]
fn a_jigsaw_is_read_however_its_map_follows() {
    let letters = REGIONS.chars().map(|it| char::from(it as u8 - b'1' + b'a')).join("");
    let from_zero = REGIONS.chars().map(|it| char::from(it as u8 - 1)).join("");
    let plain = laid_out("G\nregions:\nR");
    assert!(read("sudoku", &plain)[0].as_ref().unwrap().contains("regions:\n1 1 1 2 2 2 3 3 3\n"));
    let layouts = ["G\n\nR", "G\nR", "G\n\nRegions:\nR", "G\nThe shapes\nR", "Jigsaw\nG\n\nR"];
    let others = [
        laid_out(&format!("G\n\n{}", in_rows(&letters, 9, " "))),
        laid_out(&format!("G\n\n{}", in_rows(&from_zero, 9, ","))),
        laid_out(&format!(
            "G\n\n{},",
            in_rows(REGIONS, 9, ",").replace('\n', ",\n").replacen('1', "1.0", 1)
        )),
        format!("{LINE}\n{REGIONS}"),
        format!("{LINE} {REGIONS}"),
        format!("{LINE},{letters}"),
        format!("puzzle,layout\n{LINE},{REGIONS}"),
    ];
    assert_all_read_as("sudoku", &plain, layouts.map(laid_out).into_iter().chain(others));
}

#[test]
fn names_and_cages_are_read_in_their_usual_spellings() {
    let plain = laid_out("G\nvariant: diagonal");
    assert!(read("sudoku", &plain)[0].as_ref().unwrap().ends_with("\nvariant: diagonal"));
    let texts = [
        "Sudoku X\nG",
        "G\n\nVariant = Diagonal",
        "variant: diagonal\n\nG",
        "variant: classic, diagonal\nG",
    ]
    .map(laid_out);
    let others = [
        format!("{LINE} diagonal"),
        format!("puzzle,variant\n{LINE},diagonal"),
        format!("{{\"puzzle\": \"{LINE}\", \"variant\": \"diagonal\"}}"),
    ];
    assert_all_read_as("sudoku", &plain, texts.into_iter().chain(others));
    let options = Options::new().with("variant", "diagonal");
    for text in [LINE.to_owned(), laid_out("Diagonal Sudoku (hard)\nG")] {
        assert_eq!(understood("sudoku", &text, &options), read("sudoku", &plain));
    }
    let texts = [
        format!("Killer\nG\n\n{CAGES}"),
        "G\nCage 15 = R2C1, R1C2, R1C3\n\n3: r9c8 r9c9".to_owned(),
        "G\nr1c2+r1c3+r2c1=15\nr9c8 + r9c9 = 3 # the corner".to_owned(),
    ];
    assert_all_read_as("sudoku", &format!("{LINE}\n{CAGES}"), texts.map(|it| laid_out(&it)));
    assert_all_read_as(
        "sudoku",
        LINE,
        ["# A diagonal pattern of givens\nG", "variant: classic\nG"].map(laid_out),
    );
}

#[test]
fn what_is_printed_is_read_again_as_a_collection() {
    let long = (1..=9).map(|column| format!("r5c{column}")).join(" ");
    let prime = format!(
        "{}regions:\n1 1 1 2 2\n1 1 2 2 2\n3 3 3 3 3\n4 4 5 5 5\n4 4 4 5 5",
        "1 . . . .\n".repeat(5)
    );
    let texts = [
        laid_out(&format!("G\nvariant: anti-king, windoku\nregions:\nR\n{CAGES}\ncage 45: {long}")),
        laid_out("G\nvariant: anti-knight"),
        LINE.to_owned(),
        prime,
        laid_out("G\n\nR"),
    ];
    let printed =
        texts.map(|text| read("sudoku", &text).into_iter().exactly_one().unwrap().unwrap());
    assert_eq!(read("sudoku", &printed.join("\n\n")), printed.map(Ok));
}

#[test]
fn a_damaged_or_doubtful_variant_is_never_solved_as_another_puzzle() {
    let uneven = in_rows(&REGIONS.replacen('2', "1", 1), 9, "");
    let cases = [
        ("R\n\nG".to_owned(), "line 1: a map of regions or a cage must come after"),
        (format!("G\n\n{uneven}"), "line 11: the region `1`, from r1c1, has 10 cells"),
        (format!("{LINE} {}", &REGIONS[1..]), "has 80 cells, but the grid has 81"),
        ("Jigsaw\nG".to_owned(), "line 1: this is to be a jigsaw, but no map"),
        ("G\ncage 15: r1c2 r1x3\ncage 3: r9c8 r9c9".to_owned(), "line 10: `r1x3` is neither"),
        ("G\ncage 15: r1c2 r10c1".to_owned(), "has no cell r10c1"),
        (CAGES.to_owned(), "line 1: a map of regions or a cage must come after"),
        ("G\ncage: r1c2 r1c3".to_owned(), "expected one sum"),
        ("G\ncage 18: r1c2 r1c3".to_owned(), "no 2 different digits up to 9 can make 18"),
        (format!("G\n{CAGES}\ncage 4: r9c9 r8c9"), "line 12: r9c9 is in a cage already"),
        ("G\narrow: r1c1 r1c2".to_owned(), "`arrow` is no supported variant"),
        ("G\nthermo: r1c1 r1c2".to_owned(), "`thermo` is no supported variant"),
        ("variant: diagonal, arrow\nG".to_owned(), "`arrow` is no supported variant"),
        ("variant: standard + arrow\nG".to_owned(), "`arrow` is no supported variant"),
        ("R\nG".to_owned(), "must come after its givens"),
        (
            "Shaded squares must be even\nG".to_owned(),
            "line 1: with `shaded` this may state a rule",
        ),
        ("G\nA knight apart, digits differ".to_owned(), "line 10: it is unclear whether"),
        ("X-Sudoku by Tom\nG".to_owned(), "it is unclear whether"),
        ("Diagonal Sudoku (hard)\nG".to_owned(), "line 1: it is unclear whether"),
        (format!("puzzle,symmetry\n{LINE},diagonal"), "it is unclear whether"),
        (format!("{}variant: windoku", "1 . . . . .\n".repeat(6)), "a windoku has a side of"),
    ];
    assert_all_refused("sudoku", cases.map(|(layout, cause)| (laid_out(&layout), cause)));
}

#[test]
fn a_marker_holds_for_its_own_grids_and_no_other() {
    // For each grid: classic, a variant, or refused.
    for (layout, wanted) in [
        ("Killer\nG\n\nEasy\nG\nKiller 2\nG", "?c?"),
        ("Killer\nG\ncage 3: r1c2 r1c3\n\nEasy\nG", "vc"),
        ("Sudoku X\nG\n\nG\n\nEasy\nG", "vvc"),
        ("Easy\nG\nDiagonal Sudoku (hard)\nG\nHard\nG", "c?c"),
        ("Windoku\n\nFirst\nG\nSecond\nG", "vv"),
        ("G\n\nSudoku X\n\nG\n\nEasy\nG", "??c"),
        ("G\n\nSudoku X\nFirst\nG", "cv"),
        ("G\nvariant: diagonal\n\nG", "vc"),
        ("G\nvariant: diagonal\nG", "??"),
        ("Regions:\nR\nGivens:\nG\n\nEasy\nG", "?"),
    ] {
        let found = read("sudoku", &laid_out(layout));
        let kind = |it: &Result<String, _>| {
            it.as_ref().map_or('?', |it| if it.contains(':') { 'v' } else { 'c' })
        };
        assert_eq!(found.iter().map(kind).join(""), wanted, "{layout}: {found:?}");
    }
}

#[test]
fn a_slip_in_a_map_or_a_cage_spreads_to_no_other_grid() {
    let collection = laid_out(&format!("G\nregions:\nR\n\nG\n{CAGES}\n\nG"));
    assert_damage_is_contained("sudoku", &collection, &Options::new(), "1q ");
}
