//! Sliding boards in every format.

use itertools::Itertools;
use puzzlesat::{Instance, Options};
use rand::seq::SliceRandom;

use super::writers::{frames, joined, lists, rows, tables};
use super::{assert_all_read_as, assert_all_refused, read};
use crate::support::{Random, assert_damage_is_contained, random, understood};

fn shuffled(cells: usize, random: &mut Random) -> Vec<usize> {
    let mut tiles = (0..cells).collect_vec();
    tiles.shuffle(random);
    tiles
}

#[test]
fn what_is_written_is_read_back() {
    let mut random = random(1);
    for (high, wide, _) in itertools::iproduct!(2..=5, 2..=5, 0..3) {
        let tiles = shuffled(high * wide, &mut random);
        let with = |blank| rows(&tiles, wide, blank);
        let (plain, flat) = (joined(&with("0"), " "), tiles.iter().join(" "));
        let mut texts = ["_", "-", "x"].map(|blank| joined(&with(blank), " ")).to_vec();
        texts.extend([",", ";", "\t"].map(|separator| joined(&with(""), separator)));
        texts.extend([format!("{high} {wide}\n{plain}"), format!("Size: {high}x{wide}\n{flat}")]);
        texts.push(format!("{{\"rows\": {high}, \"columns\": {wide}, \"tiles\": {tiles:#?}}}"));
        texts.extend(["0", ""].iter().flat_map(|blank| frames(&with(blank))));
        texts.extend(["0", "None"].iter().flat_map(|blank| lists(&with(blank))));
        texts.extend(tables(&with("")));
        assert_all_read_as("sliding", &plain, texts);
    }
}

#[test]
fn every_shown_or_generated_board_is_read_back_as_itself() {
    let mut random = random(2);
    let sides = [1, 2, 3, 4, 5, 9, 16, 17, 18];
    for (high, wide) in sides.into_iter().cartesian_product(sides).skip(1) {
        let mut boards = (0..12).map(|_| shuffled(high * wide, &mut random)).collect_vec();
        boards.extend([(0..high * wide).collect(), (1..high * wide).chain([0]).collect()]);
        let options = Options::new().with("size", format!("{high}x{wide}"));
        let mut generated = Vec::new();
        let show = |tiles: &Vec<usize>| {
            let flat = tiles.iter().join(" ");
            let [Ok(shown)] = &understood("sliding", &flat, &options)[..] else {
                panic!("{high}x{wide}: {flat}")
            };
            assert_eq!(shown.split_whitespace().join(" "), flat);
            assert_eq!(understood("sliding", shown, &options), [Ok(shown.clone())]);
            let is_line = high == 1 || wide == 1;
            generated.push(if is_line { format!("{high}x{wide}\n{flat}") } else { shown.clone() });
            Ok(shown.clone())
        };
        let shown = boards.iter().map(show).collect_vec();
        assert_eq!(read("sliding", &generated.join("\n\n")), shown, "{high}x{wide}");
    }
}

#[test]
fn every_layout_gives_the_same_board() {
    assert_eq!(read("sliding", "123405786"), [Ok("1 2 3\n4 0 5\n7 8 6".to_owned())]);
    let texts = [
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
        "3\nEasy\n1 2 3\n4 0 5\n7 8 6",
        "123\n4x5\n786",
        "1234x5786",
        "1,2,3,\n4,,5,\n7,8,6,",
        "[1][2][3]\n[4][ ][5]\n[7][8][6]",
        "1 2 3\n4 -1 5\n7 8 6",
        "1 | 2 | 3\n4 |   | 5\n7 | 8 | 6",
        "     [,1] [,2] [,3]\n[1,]    1    2    3\n[2,]    4    0    5\n[3,]    7    8    6",
        "[[1. 2. 3.]\n [4. 0. 5.]\n [7. 8. 6.]]",
        "start = (1, 2, 3, 4, 0, 5, 7, 8, 6)",
        "let board = vec![vec![1, 2, 3], vec![4, 0, 5], vec![7, 8, 6]];",
        "id,board,moves\n7,1 2 3 4 0 5 7 8 6,2",
    ];
    assert_all_read_as("sliding", "123405786", texts);
}

#[test]
fn collections_are_split_where_they_were_meant_to_be() {
    let texts = [
        "1 2 3 0\n0 3 2 1",
        "1 2 3 0\n\n0 3 2 1",
        "1 2\n3 0\n\n0 3\n2 1",
        "1 2\n3 0\n0 3\n2 1",
        "2\n1 2\n3 0\n2\n0 3\n2 1",
        "first\n1 2\n3 0\nsecond\n0 3 2 1",
        "[[1, 2, 3, 0], [0, 3, 2, 1]]",
        "[[[1, 2], [3, 0]], [[0, 3], [2, 1]]]",
        ",0,1,2,3\n0,1,2,3,0\n1,0,3,2,1",
    ];
    assert_all_read_as("sliding", "A: 1 2 3 0\nB: 0 3 2 1", texts);
    for (text, boards) in [
        ("1 2 3 4\n5 6 7 0", &["1 2 3 4\n5 6 7 0"][..]),
        ("3 2\n1 0\n5 4", &["3 2\n1 0\n5 4"]),
        ("3 2\n3 2\n1 0\n5 4", &["3 2\n1 0\n5 4"]),
        ("\t1\t2\n3\t4\t5\n\n1;2;3\n4;5;", &["0 1 2\n3 4 5", "1 2 3\n4 5 0"]),
        ("0 1\n2 3\n\n1 2 3\n4 5 0", &["0 1\n2 3", "1 2 3\n4 5 0"]),
        ("3x1\n1\n2\n0", &["1\n2\n0"]),
    ] {
        assert_eq!(read("sliding", text), boards.iter().map(|it| Ok(it.to_string())).collect_vec());
    }
}

#[test]
fn a_numbered_list_is_read_as_korf_printed_it() {
    let board = (0..16).join(" ");
    let texts = [
        format!("7  {board}"),
        format!("16 {board}"),
        format!("7\t{board}\t57"),
        format!("7,\"{board}\""),
        format!("7 {board} 41 57 276,361,933"),
    ];
    assert_all_read_as("sliding", &board, texts);
    let line = understood("sliding", &format!("16 {board}"), &Options::new().with("size", "1x17"));
    assert_eq!(line[0].as_ref().unwrap().split_whitespace().count(), 17);
}

#[test]
fn a_fault_gets_one_error_with_its_line() {
    assert_all_refused(
        "sliding",
        [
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
            ("3", "line 1: no board follows this size"),
            ("hello there", "no board follows `hello there`"),
            ("1 2 3 4\n5 6 7 8\n9 1O 11 12\n13 14 15 0", "line 3: `1O` is not a tile"),
            ("one two three 0", "is not a tile"),
            ("Goal in 3\n1 2 0 3", "it is unclear which goal"),
        ],
    );
}

#[test]
fn a_board_that_is_called_the_goal_is_the_goal() {
    for text in [
        "Start:\n1 2\n0 3\nGoal:\n0 2\n1 3",
        "Goal state\n2\n0 2\n1 3\nInitial state\n1 2 0 3",
        "start: 1 2 0 3\ntarget: 0 2 1 3",
        "{\"start\": [1, 2, 0, 3], \"goal\": [[0, 2], [1, 3]]}",
        "initial = [1, 2, 0, 3]\ngoal_state = [0, 2, 1, 3]",
    ] {
        let instance = Instance::parse("sliding", text, &Options::new()).expect(text);
        assert!(instance.verify("U").is_ok() && instance.verify("R").is_err(), "{text}");
        assert!(
            Instance::parse("sliding", text, &Options::new().with("goal", "blank-last")).is_err()
        );
    }
}

#[test]
fn damage_stays_in_its_board() {
    let boards = [[1, 2, 3, 4, 0, 5, 7, 8, 6], [8, 1, 3, 4, 0, 2, 7, 6, 5]];
    let two = |write: &dyn Fn(&[usize]) -> String, between: &str| {
        boards.map(|it| write(&it)).join(between)
    };
    let grid = |tiles: &[usize]| joined(&rows(tiles, 3, "0"), " ");
    let korf = (0..16).rev().join(" ");
    for collection in [
        two(&|it| it.iter().join(" "), "\n"),
        two(&|it| it.iter().join(""), "\n"),
        two(&grid, "\n\n"),
        two(&grid, "\n"),
        two(&|it| format!("3\n{}", grid(it)), "\n"),
        two(&|it| format!("3x3\n{}", grid(it)), "\n\n"),
        two(&|it| format!("Board\n{}", grid(it)), "\n"),
        two(&|it| format!("Easy: {}", it.iter().join(" ")), "\n"),
        two(&|it| tables(&rows(it, 3, "")).remove(0), "\n"),
        two(&|it| frames(&rows(it, 3, "0")).remove(0), "\n\n"),
        two(&|it| format!("board = {it:?}"), "\n"),
        two(&|it| lists(&rows(it, 3, "0")).remove(0), "\n"),
        format!("1 {korf}\n2 {korf}"),
        format!("1\t{korf}\t57\n2\t{korf}\t55"),
    ] {
        assert_damage_is_contained("sliding", &collection, &Options::new(), "7O -,");
    }
}
