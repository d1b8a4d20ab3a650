//! The cube through the commands.

use std::collections::HashSet;

use crate::support::Sandbox;

#[test]
fn a_scramble_only_defines_a_position() {
    let sandbox = Sandbox::new();
    let solve =
        |arguments: &[&str]| sandbox.run(&[&["solve", "cube", "--json"], arguments].concat());
    assert_eq!(solve(&[&"R U R' U' ".repeat(5)]).proves_optimal(4)["solution"], "R U R' U'");
    assert_eq!(solve(&["M2 M2 x"]).proves_optimal(0)["solution"], "");
    assert_eq!(solve(&["R2 U", "--metric", "qtm"]).proves_optimal(3)["solution"], "U' R2");
    solve(&["R L' U", "--size", "2"]).proves_optimal(1);
    solve(&["M", "--size", "2"]).exits(1).says("no slices");
    solve(&["R", "--box", "2x3"]).exits(2).says("unknown cube option `box`");
}

#[test]
fn verify_takes_any_notation() {
    let sandbox = Sandbox::new();
    let verify = |solution, metric| {
        sandbox.run(&["verify", "cube", "R2 L2 U", "--solution", solution, "--metric", metric])
    };
    verify("U' M2 y", "htm").exits(0).says("valid, 3 turns");
    verify("U- R2 Rw2", "qtm").exits(0).says("valid, 5 quarter turns");
    verify("U' R2", "htm").exits(1).says("not solved");
    verify("U' K", "htm").exits(1).says("move 2 is `K`");
}

#[test]
fn generated_cubes_differ_and_can_be_solved() {
    let sandbox = Sandbox::new();
    let generate = |options: &[&str]| {
        sandbox.run(&[&["generate", "cube", "--seed", "1"], options].concat()).exits(0).stdout
    };
    for size in ["2", "3"] {
        let random = generate(&["--size", size, "--count", "20"]);
        assert_eq!(
            random
                .lines()
                .filter(|line| line.starts_with(char::is_alphabetic))
                .collect::<HashSet<_>>()
                .len(),
            20
        );
        let reports = sandbox
            .feed(&["solve", "cube", "-", "--bound", "1", "--json"], random)
            .exits(3)
            .lines();
        let denies =
            |report: &&serde_json::Value| report["message"] == "no answer has at most 1 turn";
        assert_eq!(reports.iter().filter(denies).count(), 20);
        for moves in [0, 3] {
            sandbox
                .feed(
                    &["solve", "cube", "-", "--json"],
                    generate(&["--size", size, "--moves", &moves.to_string()]),
                )
                .proves_optimal(moves);
        }
    }
}

#[test]
fn a_cube_is_named_by_what_stands_before_it() {
    let sandbox = Sandbox::new();
    for (text, titles) in [
        ("Warm-up: R U\n2. R", ["Warm-up", ""]),
        ("My first cube\nF\nSecond\n\nD", ["My first cube", "Second"]),
        ("Practice\nR U\nF D", ["", ""]),
        ("name,scramble\nF,R U\nLast,U", ["F", "Last"]),
    ] {
        let shown = sandbox.feed(&["show", "cube", "-", "--json"], text).exits(0).lines();
        let found: Vec<_> = shown.iter().map(|it| it["instance"].as_str().unwrap_or("")).collect();
        assert_eq!(found, titles, "{text}");
    }
}

#[test]
fn scrambles_of_other_puzzles_are_passed_over_with_a_warning() {
    let text = "eventId\tscramble\npyram\tR U\n222\tR L'\n";
    let solved = Sandbox::new().feed(&["solve", "cube", "-", "--json"], text);
    solved.says("1 scramble for `pyram`").proves_optimal(0);
}
