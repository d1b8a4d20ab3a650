//! The puzzles without moves, through the commands.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::support::{Sandbox, project};

const PENTAGON_AND_HUB: &str = "1 2\n2 3\n3 4\n4 5\n5 1\n6 1\n6 2\n6 3\n6 4\n6 5";
const SMALL_RIDDLE: &str =
    "Pet: cat, dog, fish\nDrink: tea, milk, water\n1. cat == tea\n2. dog is next to cat";

/// A small instance of each, with a bound where it has one.
const SAMPLES: [(&str, &str, &[&str]); 7] = [
    ("sudoku", "1..4.....3......", &[]),
    ("queens", "0 0 0 0 3 0", &[]),
    ("graeco-latin", "4", &[]),
    ("clique", PENTAGON_AND_HUB, &["--bound", "3"]),
    ("colouring", PENTAGON_AND_HUB, &["--bound", "4"]),
    ("logic", SMALL_RIDDLE, &[]),
    ("formula", "(a xor b) & (b -> c[1])", &[]),
];

#[test]
fn every_puzzle_gets_every_command() {
    let sandbox = Sandbox::new();
    for ((puzzle, instance, bound), encoding) in
        itertools::iproduct!(SAMPLES, ["default", "bright"])
    {
        sandbox
            .run(
                &[&["encode", puzzle, instance, "--encoding", encoding, "-o", "f.cnf"], bound]
                    .concat(),
            )
            .exits(0);
        sandbox.write("model", sandbox.run(&["run", "f.cnf"]).exits(10).stdout);
        let drawn = sandbox.run(&["decode", "f.cnf", "model"]).exits(0).stdout;
        let solved = sandbox
            .run(&[
                "solve",
                puzzle,
                instance,
                "--encoding",
                encoding,
                "--split",
                "1",
                "--certify",
                "--json",
            ])
            .exits(0)
            .json();
        assert_eq!(solved["status"], if bound.is_empty() { "solved" } else { "optimal" });
        assert_eq!(solved["cost"].is_null(), bound.is_empty());
        for solution in [drawn.split_once('\n').unwrap().1, &solved["solution"].to_string()] {
            sandbox
                .run(&["verify", puzzle, instance, "--solution", solution])
                .exits(0)
                .says("valid");
        }
    }
    for (puzzle, ..) in SAMPLES {
        let generate =
            || sandbox.run(&["generate", puzzle, "--seed", "1", "--count", "3"]).exits(0).stdout;
        assert_eq!(generate(), generate());
        assert_eq!(
            sandbox.feed(&["solve", puzzle, "-", "--json"], generate()).exits(0).lines().len(),
            3,
            "{puzzle}"
        );
    }
}

#[test]
fn listing_gives_the_known_counts() {
    let sandbox = Sandbox::new();
    for (puzzle, instance, count) in [
        ("queens", "8", 92),
        ("queens", "1", 1),
        ("sudoku", "................", 288),
        ("sudoku", "1234341221434321", 1),
        ("graeco-latin", "3", 72),
        ("clique", PENTAGON_AND_HUB, 5),
        ("colouring", PENTAGON_AND_HUB, 5),
        ("logic", SMALL_RIDDLE, 8),
        ("formula", "(a | b) & (c | !c | true)", 6),
    ] {
        let report =
            sandbox.run(&["solve", puzzle, instance, "--count", "1000", "--json"]).exits(0).json();
        let solutions = report["solutions"].as_array().unwrap();
        assert_eq!(
            (solutions.len(), solutions.iter().map(Value::to_string).collect::<HashSet<_>>().len()),
            (count, count),
            "{puzzle}"
        );
        assert_eq!((&report["all_listed"], &report["unique"]), (&json!(true), &json!(count == 1)));
    }
    sandbox
        .run(&["solve", "queens", "8", "--count", "3"])
        .exits(0)
        .says("3 answers, and there may be more");
    sandbox.run(&["solve", "cube", "R", "--count", "3", "--any"]).exits(2);
    sandbox.run(&["solve", "queens", "8", "--bound", "3"]).exits(2);
}

#[test]
fn what_has_no_answer_is_refuted() {
    let sandbox = Sandbox::new();
    for encoding in ["default", "bright"] {
        for (puzzle, instance, cause) in [
            ("queens", "3", "no answer"),
            ("queens", "1 0 0 0", "no answer"),
            ("queens", "1 2 0 0", "r1c1 and r2c2 attack"),
            ("graeco-latin", "2", "no answer"),
            ("sudoku", "1....1..........", "r1c1 and r2c2 are both 1, in one box"),
            ("sudoku", "12....3...4.....", "no answer"),
            ("logic", "Pet: cat, dog\n1. cat == dog", "no answer"),
            ("formula", "a & !a", "no answer"),
        ] {
            sandbox.run(&["solve", puzzle, instance, "--encoding", encoding]).exits(3).says(cause);
        }
    }
    sandbox
        .run(&["solve", "clique", PENTAGON_AND_HUB, "--bound", "4"])
        .exits(3)
        .says("no answer has at least 4 vertices");
    sandbox.run(&["solve", "graeco-latin", "6", "--jobs", "1"]).exits(3);
}

#[test]
fn a_wrong_answer_is_refused_with_its_fault() {
    let sandbox = Sandbox::new();
    for (puzzle, instance, solution, fault) in [
        ("sudoku", "1...............", "2134341212434321", "r1c1 holds 2, but the given is 1"),
        ("sudoku", "................", "1234214334124321", "r2c1 repeats the 2 of r1c2"),
        ("queens", "4", "1 3 2 4", "attack each other"),
        ("queens", "3 0 0 0", "2 4 1 3", "lacks its given queen"),
        ("graeco-latin", "2", "1 2 2 1 1 2 2 1", "appears twice"),
        ("graeco-latin", "2", "1 1 2 2 1 2 1 2", "row 1 of the first square"),
        ("clique", PENTAGON_AND_HUB, "1 3", "not adjacent"),
        ("clique", PENTAGON_AND_HUB, "1 1", "the same"),
        ("colouring", PENTAGON_AND_HUB, "1 2 1 2 1 3", "have one colour"),
        (
            "logic",
            SMALL_RIDDLE,
            "Pet: cat, fish, dog\nDrink: tea, milk, water",
            "clue 2 does not hold",
        ),
        ("formula", "a & b", "a = 1, b = 0", "is false"),
        ("formula", "a & b", "a = 1", "`b` has no value"),
    ] {
        sandbox.run(&["verify", puzzle, instance, "--solution", solution]).exits(1).says(fault);
    }
}

#[test]
fn the_german_owns_the_fish() {
    let riddle = project().join("instances/logic/einstein.txt");
    let report = Sandbox::new()
        .run(&["solve", "logic", riddle.to_str().unwrap(), "--unique", "--json"])
        .exits(0)
        .json();
    assert_eq!(
        (&report["solution"]["Nationality"][3], &report["solution"]["Pet"][3], &report["unique"]),
        (&json!("German"), &json!("fish"), &json!(true))
    );
}

#[test]
fn mistakes_get_help() {
    let sandbox = Sandbox::new();
    for (puzzle, instance, help) in [
        (
            "logic",
            "Pet: cat, dog\n1. dgo is next to cat",
            "line 2: unknown value `dgo` (did you mean `dog`?)",
        ),
        ("logic", "Pet: cat, dog\n1. dog chases cat", "`X is somewhere between X and X`"),
        ("logic", "Pet: cat, dog\nToy: cat, ball\n1. cat == dog", "could be Pet:cat or Toy:cat"),
        ("logic", "Pet: cat, dog\ncat == dog", "nor a numbered clue"),
        ("formula", "a &\n | b", "line 2, column 2"),
        ("formula", "circuit.txt", "neither an existing file"),
        ("clique", "my graph.col", "neither an existing file"),
        ("queens", "1000000", "past the limit"),
    ] {
        sandbox.run(&["solve", puzzle, instance]).exits(1).says(help);
    }
}

#[test]
fn generated_sudokus_have_one_solution_and_minimal_ones_need_every_given() {
    let sandbox = Sandbox::new();
    let uniqueness = |puzzles: String| {
        sandbox
            .feed(&["solve", "sudoku", "-", "--unique", "--json"], puzzles)
            .exits(0)
            .lines()
            .into_iter()
            .map(|report| report["unique"] == true)
            .collect::<Vec<_>>()
    };
    for size in ["4", "6", "9", "12"] {
        assert_eq!(
            uniqueness(
                sandbox
                    .run(&["generate", "sudoku", "--size", size, "--seed", "2", "--count", "2"])
                    .stdout
            ),
            [true; 2]
        );
    }
    let minimal = sandbox.run(&["generate", "sudoku", "--minimal", "--seed", "3"]).stdout;
    let cells: String = minimal
        .split_once('\n')
        .unwrap()
        .1
        .chars()
        .filter(|mark| mark.is_ascii_digit() || *mark == '.')
        .collect();
    let thinner = cells
        .match_indices(char::is_numeric)
        .map(|(at, _)| format!("{}.{}\n", &cells[..at], &cells[at + 1..]));
    let verdicts = uniqueness(format!("{cells}\n{}", thinner.collect::<String>()));
    assert!(verdicts[0] && verdicts.len() > 17 && !verdicts[1..].contains(&true));
}

#[test]
fn a_collection_keeps_its_order_on_many_cores() {
    let puzzles: String =
        (0..40).map(|index| format!("{}...............\n", index % 4 + 1)).collect();
    let reports = Sandbox::new()
        .feed(&["solve", "sudoku", "-", "--jobs", "4", "--json"], puzzles)
        .exits(0)
        .lines();
    assert_eq!(reports.len(), 40);
    assert!((0..).zip(&reports).all(|(index, report)| report["instance"] == index + 1
        && report["solution"][0][0] == index % 4 + 1));
}

#[test]
fn eulers_order_ten_is_found() {
    Sandbox::new().run(&["solve", "graeco-latin", "1 3 4 5 7 8 9 10", "--jobs", "1"]).exits(0);
}

#[test]
fn generated_graphs_have_their_known_sizes_and_optima() {
    let sandbox = Sandbox::new();
    for (family, header, puzzle, optimum) in [
        ("hamming-6-4", "p edge 64 704", "clique", 4),
        ("johnson-8-4-4", "p edge 70 1855", "clique", 14),
        ("queen-6", "p edge 36 290", "colouring", 7),
        ("mycielski-4", "p edge 23 71", "coloring", 5),
    ] {
        let graph =
            sandbox.run(&["generate", puzzle, "--family", family]).exits(0).says(header).stdout;
        sandbox.feed(&["solve", puzzle, "-", "--json"], graph).proves_optimal(optimum);
    }
    let named = sandbox
        .feed(&["solve", "clique", "-", "--json"], "New York,b\nb,b\n")
        .says("1 self-loop ignored")
        .proves_optimal(2);
    assert_eq!(named["solution"], json!(["New York", "b"]));
}

#[test]
fn a_large_sparse_graph_gives_a_small_formula() {
    let sandbox = Sandbox::new();
    let ring: String = (0..100_000)
        .map(|vertex| {
            format!("{vertex} {}\n{vertex} {}\n", (vertex + 1) % 100_000, (vertex + 2) % 100_000)
        })
        .collect();
    sandbox.write("ring.txt", ring + "0 3\n");
    let sizes = sandbox
        .run(&["encode", "clique", "ring.txt", "--bound", "3", "-o", "f.cnf", "--json"])
        .exits(0)
        .json();
    assert!(sizes["clauses"].as_u64().unwrap() < 2_000_000);
    sandbox.run(&["solve", "clique", "ring.txt", "--json"]).proves_optimal(4);
}

#[test]
fn a_list_that_may_mean_something_else_is_read_as_that_or_refused() {
    for (puzzle, text, said, code) in [
        ("queens", "0 1 0 0 0 0 0 1 1 0 0 0 0 0 1 0", "give --input-format columns", 1),
        ("sliding", "Start\n1 b\n3 2\nGoal\nb 1\n3 2", "goal 0 1 / 3 2", 0),
        ("sliding", "start = [1, 0, 3, 2]\ngoal = [0, 1, 3, 2]", "goal 0 1 / 3 2", 0),
    ] {
        Sandbox::new().feed(&["show", puzzle, "-"], text).says(said).exits(code);
    }
}
