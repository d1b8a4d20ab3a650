//! Other goals, turns, metrics and rules, through every command that has to carry them.

use serde_json::Value;

use crate::support::{Sandbox, project, runs, tool};

const LEVEL: &str = "6#|#4-#|#-#@-#|#-$*-#|#-.*-#|#4-#|6#";
const LOST: &str = "9#|#@$-$-..#|9#";
const KILLER: &str = "....\n....\n....\n....\ncage 3: r1c1 r1c2\ncage 7: r2c1 r2c2";

#[test]
fn a_sidecar_records_the_question_and_verify_asks_the_same() {
    let sandbox = Sandbox::new();
    let cases: [(&str, &str, &[&str], &str, &str); 5] = [
        ("cube", "R U F", &["--goal", "cross"], "3", "option goal cross"),
        ("cube", "R U F", &["--goal", "R U"], "1", "option goal UUU"),
        ("cube", "M U M'", &["--turns", "<M,U>", "--metric", "stm"], "3", "option turns \"U M\""),
        ("sokoban", LEVEL, &["--metric", "moves"], "16", "option metric moves"),
        (
            "sudoku",
            KILLER,
            &["--variant", "diagonal", "--variant", "windoku"],
            "",
            "option variant \"diagonal, windoku, killer\"",
        ),
    ];
    for (puzzle, text, flags, bound, recorded) in cases {
        let bounded: &[&str] = if bound.is_empty() { &[] } else { &["--bound", bound] };
        sandbox.run(&[&["encode", puzzle, text, "-o", "f.cnf"], flags, bounded].concat()).exits(0);
        assert!(sandbox.read("f.sym").contains(recorded), "{}", sandbox.read("f.sym"));
        let log = sandbox.run(&["run", "f.cnf"]).exits(10).stdout;
        let decoded = sandbox.feed(&["decode", "f.cnf", "--json"], log).exits(0).json();
        let solution =
            decoded["solution"].as_str().map_or(decoded["solution"].to_string(), str::to_owned);
        let verify = [&["verify", puzzle, text, "--json", "--solution", &solution], flags].concat();
        assert_eq!(sandbox.run(&verify).exits(0).json()["cost"], decoded["cost"]);
    }
}

#[test]
fn verify_names_what_the_rules_forbid() {
    let verify = |solution, flags: &[&str]| {
        Sandbox::new().run(&[&["verify", "cube", "R F", "--solution", solution], flags].concat())
    };
    verify("F' R'", &["--turns", "R U"]).exits(1).says("move 1, F', is not among the turns U R");
    verify("F'", &["--goal", "cross"]).exits(1).says("the goal is not reached, with 1 facelet");
    verify("F' R' M U", &["--goal", "M U x"]).exits(0);
    verify("F' x y", &["--goal", "eo"]).exits(0);
    verify("U", &["--goal", "eo"]).exits(1).says("4 edges flipped");
}

#[test]
fn a_mask_that_no_cube_matches_names_the_piece() {
    let masked = |facelets: &[(usize, &str)]| {
        let mut mask = "?".repeat(54);
        facelets.iter().for_each(|&(at, colour)| mask.replace_range(at..=at, colour));
        Sandbox::new().run(&["solve", "cube", "R", "--goal", &mask])
    };
    masked(&[(7, "U"), (19, "D")])
        .exits(1)
        .says("the edge at UF shows UD, a piece that does not exist");
    masked(&[(8, "U"), (9, "F"), (20, "R")]).exits(1).says("the corner at URF shows UFR");
    masked(&[(7, "U"), (19, "F"), (5, "U"), (10, "F")])
        .exits(1)
        .says("shows UF, but every such piece is needed");
    masked(&[(1, "U"), (3, "U"), (5, "U"), (7, "U"), (28, "U")])
        .exits(1)
        .says("shows U?, but every such piece");
    masked(&[(7, "W")]).exits(2).says("`W` at UF.U is no colour");
    masked(&[(4, "W"), (7, "W")]).exits(0);
}

#[test]
fn what_cannot_go_together_is_refused_before_any_work() {
    for (arguments, cause) in [
        (&["cube", "R", "--goal", "crss"][..], "cross"),
        (&["cube", "R", "--goal", "M U"], "moves the centres"),
        (&["cube", "R", "--goal", "D R", "--size", "2"], "moves the corner at DBL"),
        (&["cube", "R", "--goal", "FB"], "unknown goal `FB`"),
        (&["cube", "R", "--goal", "cross", "--size", "2"], "a step of the 3x3x3"),
        (&["cube", "R", "--turns", "R' U"], "`R'` cannot be allowed by itself"),
        (&["cube", "R", "--turns", "R x"], "turns the whole cube"),
        (&["cube", "R", "--turns", "R U", "--encoding", "chen"], "does not take --turns"),
        (&["cube", "R", "--count", "2", "--bound", "3"], "do not go with --bound"),
        (&["cube", "R", "--count", "2", "--encoding", "chen"], "need the default encoding"),
        (
            &["sokoban", LEVEL, "--metric", "moves", "--encoding", "tamura"],
            "tamura is not for --metric moves",
        ),
        (&["sudoku", KILLER, "--variant", "thermo"], "anti-knight"),
    ] {
        Sandbox::new().run(&[&["solve"], arguments].concat()).exits(2).says(cause);
    }
}

#[test]
fn a_title_that_may_state_a_rule_needs_that_variant() {
    let titled = format!("No repeats a knight's move apart\n{}", "....\n".repeat(4));
    let solve =
        |flags: &[&str]| Sandbox::new().run(&[&["solve", "sudoku", &titled], flags].concat());
    solve(&[]).exits(1).says("give --variant anti-knight");
    assert_eq!(solve(&["--variant", "Anti Knight"]).exits(0).stderr, "");
}

#[test]
fn explain_names_the_cages_and_givens_that_clash() {
    let sandbox = Sandbox::new();
    let text = KILLER.replacen("....", "..1.", 1);
    sandbox.run(&["encode", "sudoku", &text, "-o", "f.cnf"]).exits(0);
    let said = sandbox.run(&["explain", "f.cnf"]).says("given-r1c3").says("cage-r").stdout;
    assert!(said.starts_with("unsatisfiable"), "{said}");
}

#[test]
fn a_lost_level_rests_on_one_formula_that_any_solver_can_refute() {
    let Some(_) = tool("minisat") else { return };
    let sandbox = Sandbox::new();
    let solve = [
        "solve",
        "sokoban",
        LOST,
        "--json",
        "--timeout",
        "0",
        "--solver",
        "minisat",
        "--keep",
        "kept",
    ];
    let report = sandbox.run(&solve).exits(3).json();
    let is_last = |run: &&Value| run["stage"] == "invariant";
    assert_eq!(
        runs(&report).iter().filter(is_last).map(|run| &run["result"]).collect::<Vec<_>>(),
        ["unsatisfiable"]
    );
    let kept = sandbox.list("kept").into_iter().find(|it| it.ends_with("invariant.cnf")).unwrap();
    sandbox.run(&["run", &format!("kept/{kept}"), "--certify"]).exits(20);
}

#[test]
fn an_invariant_is_found_however_far_the_other_cores_run_ahead() {
    let sandbox = Sandbox::new();
    let slow = r#"case "$1" in *induction*) sleep 0.03;; esac; exec "$HONEST" run "$1""#;
    sandbox.scripts(&[("slow", slow)]);
    let solver = ["--solver", "slow", "--trust", "--keep", "kept", "--jobs", "4"];
    let solve = [&["solve", "sokoban", LOST, "--timeout", "0"][..], &solver].concat();
    sandbox.run(&solve).exits(3).says("invariant");
}

#[test]
fn a_solver_that_lies_about_an_induction_proves_nothing() {
    let sandbox = Sandbox::new();
    // It refutes every question of the induction, and is honest about the other formulas.
    let liar = r#"case "$1" in *induction*) echo s UNSATISFIABLE; exit 20;; esac; exec "$HONEST" run "$1""#;
    sandbox.scripts(&[("liar", liar)]);
    let solve = ["solve", "sokoban", LOST, "--timeout", "0", "--solver", "liar", "--keep", "kept"];
    sandbox.run(&solve).exits(1).says("said unsatisfiable");
}

#[test]
fn each_is_a_family_of_an_export() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "suite.yaml",
        "instances:
  - {family: a, puzzle: cube, generate: {seed: 1, moves: 5, turns: M U, metric: stm}, bounds: [twins]}
  - {family: b, puzzle: cube, generate: {seed: 1, moves: 4}, options: {goal: cross}, bounds: [twins]}
  - {family: c, puzzle: sokoban, generate: {seed: 1, boxes: 2}, options: {metric: moves}, bounds: [twins]}
  - {family: d, puzzle: sudoku, generate: {seed: 1, size: 6, variant: 'killer,jigsaw'}}",
    );
    sandbox
        .run(&["export", "suite.yaml", "-o", "out"])
        .exits(0)
        .says("wrote 7 formulas (4 satisfiable, 3 unsatisfiable");
    sandbox.run(&["bench", "out", "-o", "compared"]).exits(0).says("7/7");
}

#[test]
fn the_shipped_suites_can_be_read() {
    let [limits, counts] =
        [r"timeout: \w+", r"count: \d+"].map(|it| regex::Regex::new(it).unwrap());
    for name in ["variants", "edixhoven", "chen", "bright", "satrubiks"] {
        let text = std::fs::read_to_string(project().join(format!("instances/suites/{name}.yaml")))
            .unwrap();
        let hurried = counts
            .replace_all(&limits.replace_all(&text, "timeout: 0.01"), "count: 1")
            .into_owned();
        let sandbox = Sandbox::new();
        sandbox.write(
            "suite.yaml",
            hurried.replace("../", &format!("{}/instances/", project().display())),
        );
        sandbox.run(&["bench", "suite.yaml", "-o", "out", "--solver", "builtin-kissat"]).exits(0);
        assert!(sandbox.table("out/results.csv").len() >= 7, "{name}");
    }
}
