//! MiniZinc models from source to answer, with Gecode as the judge.

use serde_json::{Value, json};

use crate::support::{Sandbox, project, tool};

fn with_minizinc() -> Option<Sandbox> {
    tool("minizinc").and(tool("fzn-gecode"))?;
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink(project().join("instances/minizinc"), sandbox.path("shipped"))
        .unwrap();
    Some(sandbox)
}

/// Sorted, as text.
fn listed(solutions: impl IntoIterator<Item = Value>) -> Vec<String> {
    let mut all: Vec<String> = solutions
        .into_iter()
        .map(|mut it| {
            it.sort_all_objects();
            it.to_string()
        })
        .collect();
    all.sort();
    all.dedup();
    all
}

#[test]
fn the_library_and_the_kinds_of_variable_give_the_solutions_that_gecode_has() {
    let Some(sandbox) = with_minizinc() else { return };
    for model in [
        "array[0..3] of var 0..3: x; constraint circuit(x);",
        "array[2..5] of var 1..6: x; constraint subcircuit(x);",
        "array[0..2] of var 3..6: f; array[4..6] of var 0..3: g; constraint inverse(f, g);",
        "array[1..3] of var 0..2: x; constraint alldifferent_except_0(x); constraint all_different(x) \\/ x[1] = 1;",
        "array[3..6] of var bool: n; array[1..4] of var bool: e; constraint connected([3, 4, 5, 3], [4, 5, 6, 5], n, e);",
        "array[1..4] of var 4..7: x; constraint regular(x, 2, 5..6, array2d(1..2, 5..6, [1, 2, 1, 0]), 1, {1, 2});",
        "var int: a; var 1..3: b; var 1..3: same; constraint table([a, b], [| 700, 1 | -5, 2 | 9, 4 |]) /\\ same = b;",
        "array[1..3] of var 0..2: s; var 0..2: d; var 0..2: r; constraint cumulative(s, [2, d, 1], [1, 2, r], 3);",
        "array[1..3] of var {0, 9, 40}: s; var {0, 10}: d; var 1..3: b; constraint cumulative(s, [35, d, 9], [2, 1, 2], b);",
        "enum C = {R, G, B}; array[C] of var C: x; constraint x[R] > x[G] /\\ x[x[B]] = G;",
        "var opt 1..2: o; var opt bool: p; var 1..1: one; constraint occurs(o) -> absent(p);",
        "array[1..2, 0..1] of var 1..2: x; var int: sum2 = x[1, 0] + x[2, 1]; constraint lex_less(x[1, ..], x[2, ..]) /\\ sum2 != 3;",
    ] {
        sandbox.write("m.mzn", format!("include \"globals.mzn\";\n{model}\nsolve satisfy;\n"));
        let theirs = sandbox
            .shell("minizinc --solver gecode -G std -a --output-mode json m.mzn")
            .exits(0)
            .stdout;
        let theirs =
            listed(theirs.split("----------").filter_map(|it| serde_json::from_str(it).ok()));
        let ours = sandbox
            .run(&["solve", "minizinc", "m.mzn", "--count", "999", "--json"])
            .exits(0)
            .json();
        let ours = ours["solutions"].as_array().unwrap();
        assert!(theirs.len() > 1 && ours.len() == theirs.len(), "{model}: {ours:?}");
        assert_eq!(listed(ours.clone()), theirs, "{model}");
        sandbox.run(&["verify", "minizinc", "m.mzn", "--solution", &theirs[0]]).exits(0);
    }
}

#[test]
fn sets_are_decomposed_and_put_together_again() {
    let Some(sandbox) = with_minizinc() else { return };
    let model = "enum C = {R, G, B}; var set of {1, 5, 9}: s; array[1..1] of var set of C: t;
        constraint card(s) = 2 /\\ G in t[1]; solve minimize card(t[1]) - sum(i in s)(i);";
    let report = sandbox
        .run(&["solve", "minizinc", model, "--json", "--unique", "--certify"])
        .exits(0)
        .json();
    assert_eq!(report["solution"], json!({"s": {"set": [5, 9]}, "t": [{"set": [{"e": "G"}]}]}));
    assert_eq!(
        [&report["cost"], &report["unique"], &report["certified"]],
        [&json!(-13), &json!(true), &json!(true)]
    );
    sandbox
        .run(&["solve", "minizinc", model, "--bound", "-14"])
        .exits(3)
        .says("objective at most -14");
    let wrong = r#"{"s": {"set": [5]}, "t": [{"set": [{"e": "G"}]}]}"#;
    sandbox.run(&["verify", "minizinc", model, "--solution", wrong]).exits(1).says("card(s) = 2");
}

#[test]
fn the_shipped_models_have_their_known_answers() {
    let Some(sandbox) = with_minizinc() else { return };
    let solve = |rest: &str| {
        sandbox.shell(&format!("puzzlesat solve minizinc --json shipped/{rest}")).exits(0).json()
    };
    assert_eq!(solve("nonogram.mzn --data shipped/boat.dzn --unique")["unique"], true);
    assert_eq!(solve("kakuro.mzn --unique")["unique"], true);
    assert_eq!(solve("ruler.mzn --parameters n=6")["cost"], 17);
    let board = solve("pentominoes.mzn --parameters height=6")["solution"]["board"].to_string();
    assert!("FILNPTUVWXYZ".chars().all(|piece| board.matches(piece).count() == 5), "{board}");
}

#[test]
fn a_formula_speaks_the_models_words_and_decodes_without_minizinc() {
    let Some(sandbox) = with_minizinc() else { return };
    sandbox.write("models/shared.mzn", "constraint x[1] * x[2] != 6;\n");
    let model = "\u{feff}% A test; constraint\r\narray[1..2] of var 1..4: x; string: s = \"\\(\"; constraint\")\";\r\ninclude \"../shared.mzn\";\r\n\
        constraint x[1] + x[2] = 5;\r\nconstraint :: \"near\" abs(x[1] - x[2]) < n;\r\nconstraint x[1] != x[2];\r\nint: n; solve satisfy;";
    sandbox.write("models/deep/m.mzn", model);
    sandbox
        .run(&["encode", "minizinc", "models/deep/m.mzn", "--parameters", "n=2", "-o", "none.cnf"])
        .exits(0);
    let conflict = sandbox
        .run(&["explain", "none.cnf"])
        .says("shared-line-1")
        .says("line-4")
        .says("abs(x[1] - x[2]) < n");
    assert!(!conflict.stdout.contains("line-6"), "{}", conflict.stdout);

    sandbox
        .run(&["encode", "minizinc", "models/deep/m.mzn", "--parameters", "n=4", "-o", "f.cnf"])
        .exits(0);
    assert!(!sandbox.read("f.sym").contains("models"));
    sandbox.write(
        "config/puzzlesat/solvers.yaml",
        "translators: {minizinc: {command: [no-such], install: buy it}}",
    );
    let without =
        |line: &str| sandbox.shell(&format!("export XDG_CONFIG_HOME=$PWD/config; {line}"));
    without("puzzlesat solve minizinc models/deep/m.mzn").exits(1).says("to install it: buy it");
    let decoded = without("puzzlesat run f.cnf --assume 'x[1,4]' | puzzlesat decode f.cnf --json")
        .exits(0)
        .json();
    assert_eq!(decoded["solution"], json!({"x": [4, 1]}));
}

#[test]
fn what_cannot_be_encoded_is_refused_by_name() {
    let Some(sandbox) = with_minizinc() else { return };
    for (model, cause) in [
        ("var 0.0..1.0: share; solve maximize share;", "`share` is a float"),
        (
            "array[1..2] of var int: x; constraint x[1] in 1..3 /\\ x[2] > x[1];",
            "`x[2]` is an unbounded integer",
        ),
        ("var 0..9999999999: far; solve maximize far;", "`far` ranges over"),
        ("var 1..3: x;\nconstraint y > x;", "m.mzn:2."),
        ("var 1..3: x;\n\nconstraint x > ;", "m.mzn:3."),
        ("array[1..2] of var float: many;", "`many` is a float"),
        ("int: n; var 1..n: x;", "`n' must be defined"),
    ] {
        sandbox.write("m.mzn", model);
        sandbox.run(&["solve", "minizinc", "m.mzn"]).exits(1).says(cause);
    }
    sandbox.write("m.fzn", "var 1..3: x;\nconstraint gecode_own(x);\nsolve satisfy;");
    sandbox
        .run(&["solve", "minizinc", "m.fzn"])
        .exits(1)
        .says("line 2: the predicate `gecode_own`");
}

#[test]
fn a_translator_is_held_to_the_timeout_and_the_working_folder_cannot_choose_it() {
    let sandbox = Sandbox::new();
    sandbox.executable("endless", "touch \"$0.ran\"; exec sleep 600");
    sandbox.write("solvers.yaml", "translators: {minizinc: {command: [./endless]}}");
    sandbox.run(&["solve", "minizinc", "var bool: b;"]);
    assert!(!sandbox.path("endless.ran").exists());
    let outcome = sandbox.run(&[
        "solve",
        "minizinc",
        "var bool: b;",
        "--config",
        "solvers.yaml",
        "--timeout",
        "0.2",
    ]);
    outcome.exits(1).says("minizinc did not finish");
}

#[test]
fn a_hunt_turns_a_parameter_and_the_description_names_the_model() {
    let Some(sandbox) = with_minizinc() else { return };
    // The baseline gives up on all but small formulas, whatever the clock says.
    sandbox.executable("suites/weak", r#"[ "$(xz -dcf "$1" | wc -l)" -gt 400 ] && { echo s UNKNOWN; exit 0; }; exec "$HONEST" run "$1""#);
    let suite = "calibration: {baseline: suites/weak}\ninstances:
  - {puzzle: minizinc, generate: {seed: 1, model: ../shipped/ruler.mzn, dial: n, size: 2}, bounds: [twins]}";
    sandbox.write("suites/s.yaml", suite);
    sandbox.run(&["export", "suites/s.yaml", "-o", "out/deep", "--hunt", "1"]).exits(0);
    let row = sandbox.table("out/deep/manifest.csv").remove(0);
    assert!(
        row["parameters"].contains("model ruler.mzn") && !row["parameters"].contains("size 2"),
        "{row:?}"
    );
    let description = sandbox.read("out/deep/descriptions/ruler.tex");
    assert!(
        ["The Model ``ruler''", "A Golomb ruler", "distances"]
            .iter()
            .all(|it| description.contains(it))
    );
}
