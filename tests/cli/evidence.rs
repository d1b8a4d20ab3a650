//! Every verdict says what it rests on, and `--certify` checks all of that but the encoding.

use serde_json::{Value, json};

use crate::support::{DETOURS, EASY, Sandbox, runs};

const PATH: &str = "p edge 4 3\ne 1 2\ne 2 3\ne 3 4";
const FIVE_CYCLE: &str = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1";
const CORRIDOR: &str = "7#|#@-$-.#|7#";
const CORNERED: &str = "5#|#$-.#|#-@-#|5#";
/// A solved cube with one edge flipped.
const FLIPPED: &str = "UUUUUUUFURRRRRRRRRFUFFFFFFFDDDDDDDDDLLLLLLLLLBBBBBBBBB";

fn evidence(report: &Value) -> Value {
    json!([report["status"], report["found_by"], report["proved_by"], report["certified"]])
}

fn solve(question: &[&str], more: &[&str]) -> Value {
    Sandbox::new().run(&[&["solve", "--json"], question, more].concat()).json()
}

#[test]
fn a_verdict_names_its_shortcut_and_is_certified_only_on_request() {
    let cases: &[(&[&str], &str, Option<&str>, &str)] = &[
        (&["sliding", EASY], "optimal", Some("sat"), "manhattan"),
        (&["sliding", DETOURS], "optimal", Some("sat"), "sat"),
        (&["sliding", DETOURS, "--bound", "8"], "unsolvable", None, "manhattan"),
        (&["sliding", DETOURS, "--bound", "13"], "unsolvable", None, "sat"),
        (&["sliding", "3 2 1 4 5 6 8 7 0", "--bound", "7"], "unsolvable", None, "linear-conflicts"),
        (&["sliding", "1 2 3 0"], "optimal", Some("sat"), "definition"),
        (&["sliding", "2 1 3 0"], "unsolvable", None, "parity"),
        (&["cube", "R"], "optimal", Some("sat"), "not-solved"),
        (&["cube", "R U", "--metric", "qtm"], "optimal", Some("sat"), "parity"),
        (&["cube", "R U2 F", "--metric", "qtm", "--size", "2"], "optimal", Some("sat"), "sat"),
        (&["cube", FLIPPED], "unsolvable", None, "parity"),
        (&["sokoban", CORRIDOR], "optimal", Some("sat+tables"), "matching"),
        (&["sokoban", CORNERED], "unsolvable", None, "deadlock"),
        (&["colouring", PATH], "optimal", Some("greedy"), "greedy-clique"),
        (&["colouring", FIVE_CYCLE], "optimal", Some("greedy"), "sat"),
        (&["clique", PATH], "optimal", Some("sat"), "greedy-colouring"),
        (&["clique", FIVE_CYCLE], "optimal", Some("sat"), "preprocessing"),
        (&["sudoku", "11.............."], "unsolvable", None, "givens"),
        (&["queens", "1 2 0 0"], "unsolvable", None, "givens"),
        (&["queens", "3"], "unsolvable", None, "sat"),
        (&["queens", "1", "--unique"], "solved", Some("sat"), "sat"),
    ];
    for &(question, status, found_by, proved_by) in cases {
        for (flags, certified) in [(&[][..], false), (&["--certify"], true)] {
            let expected = json!([status, found_by, proved_by, certified]);
            assert_eq!(evidence(&solve(question, flags)), expected, "{question:?}");
        }
    }
}

#[test]
fn a_bound_without_a_witness_is_refuted_again_with_a_proof() {
    let report = solve(&["sokoban", CORRIDOR], &["--certify"]);
    let last = runs(&report).last().unwrap();
    assert_eq!(json!([last["bound"], last["result"]]), json!([1, "unsatisfiable"]));
    assert!(last["checked_by"].is_string());
}

#[test]
fn a_check_that_does_not_end_leaves_the_verdict_uncertified() {
    let sandbox = Sandbox::new();
    let script =
        r#"if grep -q tamura "$1"; then echo 's UNKNOWN'; else exec "$HONEST" run "$1"; fi"#;
    sandbox.scripts(&[("picky", script)]);
    let arguments =
        ["solve", "sokoban", CORRIDOR, "--solver", "picky", "--certify", "--keep", "kept"];
    let printed = sandbox.run(&arguments).exits(0).says("it is not certified: the solver gave up");
    assert!(printed.stdout.starts_with("optimal") && !printed.stdout.contains("; certified"));
}

#[test]
fn without_preprocessing_the_solver_does_it_all() {
    for (question, cost) in [
        (&["sliding", "1 2 3 4 5 6 0 7 8"][..], 2),
        (&["cube", "R U", "--metric", "qtm"], 2),
        (&["sokoban", CORRIDOR], 2),
        (&["colouring", PATH], 2),
        (&["colouring", FIVE_CYCLE], 3),
        (&["clique", FIVE_CYCLE], 2),
    ] {
        let report = solve(question, &["--no-preprocessing", "--certify"]);
        assert_eq!(evidence(&report), json!(["optimal", "sat", "sat", true]), "{question:?}");
        assert_eq!(report["cost"], cost, "{question:?}");
    }
    for question in [&["sudoku", "11.............."][..], &["sokoban", CORNERED, "--bound", "4"]] {
        let report = solve(question, &["--no-preprocessing"]);
        assert_eq!(evidence(&report), json!(["unsolvable", null, "sat", false]), "{question:?}");
    }
    let listed =
        solve(&["colouring", PATH, "--bound", "2", "--count", "9"], &["--no-preprocessing"]);
    assert_eq!(evidence(&listed), json!(["solved", "sat", null, false]));
    let detour = ["solve", "sliding", EASY, "--no-preprocessing", "--encoding", "detour"];
    Sandbox::new().run(&detour).exits(2).says("bright is used");
}

#[test]
fn the_text_and_the_engines_name_their_evidence_too() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["solve", "colouring", PATH])
        .says("2 colours; found by greedy, proved by greedy-clique; read as dimacs");
    sandbox
        .run(&["solve", "sliding", DETOURS, "--engine", "astar"])
        .says("found by astar, proved by astar");
    sandbox.run(&["solve", "sliding", DETOURS, "--certify"]).says("proved by sat; certified");
}

#[test]
fn a_formula_that_leaves_nothing_to_solve_gets_a_warning() {
    let sandbox = Sandbox::new();
    let encode = |more: &[&str]| {
        sandbox.run(&[&["encode", "colouring", PATH, "-o", "f.cnf"], more].concat()).exits(0)
    };
    let decode = || sandbox.shell("puzzlesat run f.cnf | puzzlesat decode f.cnf --json").json();
    encode(&["--bound", "2"]).says("is empty after the shortcut `greedy`");
    assert_eq!(evidence(&decode()), json!(["optimal", "greedy", "greedy-clique", false]));
    encode(&["--bound", "1"]).says("is plainly false");
    assert_eq!(evidence(&decode()), json!(["unsolvable", null, "preprocessing", false]));
    assert_eq!(encode(&["--bound", "2", "--no-preprocessing"]).stderr, "");
    assert_eq!(evidence(&decode()), json!(["solved", "sat", null, false]));
}

#[test]
fn a_kept_formula_is_of_the_encoding_that_its_sidecar_names() {
    let sandbox = Sandbox::new();
    let arguments = [
        "solve",
        "colouring",
        FIVE_CYCLE,
        "--encoding",
        "bright",
        "--count",
        "9",
        "--keep",
        "kept",
    ];
    sandbox.run(&arguments).exits(0).says("these are all 5 answers");
    let sidecars = sandbox.list("kept").into_iter().filter(|name| name.ends_with(".sym"));
    let sidecars: Vec<_> = sidecars.map(|name| sandbox.read(&format!("kept/{name}"))).collect();
    assert!(sidecars.iter().any(|it| it.contains("restriction other-answers")));
    assert!(
        sidecars.iter().all(|it| it.contains("encoding bright") && it.contains("rule coloured"))
    );
}

#[test]
fn the_analysis_of_a_level_stops_at_the_time_limit() {
    let report = solve(&["sokoban", CORNERED], &["--timeout", "1ns"]);
    assert_eq!(evidence(&report), json!(["unknown", null, null, false]));
}
