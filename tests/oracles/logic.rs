//! Every phrase of a logic grid, and random formulas, against truth tables.

use itertools::{Itertools, iproduct};
use puzzlesat::{Instance, Options, Status};
use rand::RngExt;

use crate::{one_job, random};

type Meaning = fn(i32, i32, i32) -> bool;

/// For the positions of a, b and c, from 1 to 5.
const CLUES: [(&str, Meaning); 30] = [
    ("a == b", |a, b, _| a == b),
    ("a != b", |a, b, _| a != b),
    ("a is directly left of b", |a, b, _| b - a == 1),
    ("a is directly right of b", |a, b, _| a - b == 1),
    ("a is on the left or right of b", |a, b, _| (a - b).abs() == 1),
    ("a is next to b", |a, b, _| (a - b).abs() == 1),
    ("a is somewhere to the left of b", |a, b, _| a < b),
    ("a is somewhere to the right of b", |a, b, _| a > b),
    ("a is not to the left of b", |a, b, _| a >= b),
    ("a is not to the right of b", |a, b, _| a <= b),
    ("a is directly between b and c", |a, b, c| (a - b) * (a - c) == -1),
    ("a is somewhere between b and c", |a, b, c| (a - b) * (a - c) < 0),
    ("a is on the far left", |a, _, _| a == 1),
    ("a is on the far right", |a, _, _| a == 5),
    ("a is on the far left or far right", |a, _, _| a == 1 || a == 5),
    ("a is in the middle", |a, _, _| a == 3),
    ("a is in an odd position", |a, _, _| a % 2 == 1),
    ("a is in an even position", |a, _, _| a % 2 == 0),
    ("a and b have the same parity positions", |a, b, _| (a + b) % 2 == 0),
    ("a and b have different parity positions", |a, b, _| (a + b) % 2 == 1),
    ("a is not next to b", |a, b, _| (a - b).abs() != 1),
    ("a is not directly left of b", |a, b, _| b - a != 1),
    ("a is not anywhere between b and c", |a, b, c| (a - b) * (a - c) >= 0),
    ("a is not at either end", |a, _, _| a != 1 && a != 5),
    ("a is not in position 2", |a, _, _| a != 2),
    ("A:a is in position 4", |a, _, _| a == 4),
    ("a is 2 positions from b", |a, b, _| (a - b).abs() == 2),
    ("a is not 3 positions from b", |a, b, _| (a - b).abs() != 3),
    ("a == b or a is on the left or right of c or both", |a, b, c| a == b || (a - c).abs() == 1),
    ("a != b or b is somewhere to the left of c, but not both", |a, b, c| (a != b) != (b < c)),
];

#[test]
fn every_phrase_means_what_it_says() {
    for (clue, meaning) in CLUES {
        let involves = |name: &str| {
            if clue.split([' ', ',']).any(|word| word == name) { 1..=5 } else { 1..=1 }
        };
        for (a, b, c) in iproduct!(1..=5, involves("b"), involves("c")) {
            let categories = ["a", "b", "c"]
                .map(|name| {
                    format!("{}: {name}, {name}2, {name}3, {name}4, {name}5", name.to_uppercase())
                })
                .join("\n");
            let text = format!(
                "{categories}\n1. {clue}\n2. a is in position {a}\n3. b is in position {b}\n4. c is in position {c}"
            );
            let status = Instance::parse("logic", &text, &Options::new())
                .unwrap()
                .solve(&one_job(None))
                .unwrap()
                .status;
            assert_eq!(
                status,
                if meaning(a, b, c) { Status::Solved } else { Status::Unsolvable },
                "{clue} at {a}, {b}, {c}"
            );
        }
    }
}

/// A formula over a, b and c, with its truth table as eight bits.
fn formula(depth: u32, random: &mut impl rand::Rng) -> (String, u8) {
    if depth == 0 {
        let (text, table) =
            [("a", 0xaa), ("b", 0xcc), ("c", 0xf0), ("!a", 0x55), ("not b", 0x33), ("true", 0xff)]
                [random.random_range(0..6)];
        return (text.to_owned(), table);
    }
    let [(left, x), (right, y)] = [0; 2].map(|_| formula(depth - 1, random));
    let operators = [
        ("&", x & y),
        ("|", x | y),
        ("->", !x | y),
        ("<-", x | !y),
        ("<->", !(x ^ y)),
        ("xor", x ^ y),
        ("nand", !(x & y)),
        ("nor", !(x | y)),
    ];
    let (operator, table) = operators[random.random_range(0..8)];
    (format!("({left} {operator} {right})"), table)
}

#[test]
fn formulas_agree_with_their_truth_tables() {
    let mut random = random(1);
    let statuses = (0..200).map(|_| {
        let (texts, tables): (Vec<_>, Vec<_>) = (0..3).map(|_| formula(3, &mut random)).unzip();
        let status = Instance::parse("formula", &texts.join(" and "), &Options::new())
            .unwrap()
            .solve(&one_job(None))
            .unwrap()
            .status;
        assert_eq!(
            status == Status::Solved,
            tables.iter().fold(0xff, |all, table| all & table) != 0,
            "{texts:?}"
        );
        status.to_string()
    });
    assert_eq!(statuses.sorted().dedup().collect_vec(), ["solved", "unsolvable"]);
}
