//! Formulas from other generators: their rules, their export, and decoding by name.

use std::fs;

use serde_json::json;

use crate::support::{Sandbox, project, tool};

#[test]
fn the_script_in_the_manual_is_decoded_explained_and_exported() {
    let (Some(_), Some(_)) = (tool("python3"), tool("minisat")) else { return };
    let page = fs::read_to_string(project().join("docs/own-formulas.md")).unwrap();
    let block = |kind: &str| {
        page.split(&format!("```{kind}\n")).nth(1).unwrap().split("```").next().unwrap()
    };
    let sandbox = Sandbox::new();
    sandbox.write("schur.py", block("python"));
    sandbox.shell(block("sh")).exits(0).says("solved: ").says("\nhas[13,");
    let conflict = sandbox.run(&["explain", "schur/14.cnf", "--json"]).json();
    let names: Vec<_> =
        conflict["conflict"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names, ["coloured", "sum-free"]);

    let rows = sandbox.table("submission/manifest.csv");
    assert_eq!([&rows[0]["expected"], &rows[1]["expected"]], ["SAT", "UNSAT"]);
    assert_eq!(sandbox.table("submission/gbd.csv")[1]["hash"], rows[1]["hash"]);
    let description = sandbox.read("submission/descriptions/schur.tex");
    assert!(["Schur numbers", "No sum has the colour"].iter().all(|it| description.contains(it)));

    // The names survive the shuffle, so the decoded colouring has no sum in one colour.
    let file = format!("submission/{}", rows[0]["file"]);
    let decoded = sandbox
        .shell(&format!("puzzlesat run {file} | puzzlesat decode {file} --json"))
        .exits(0)
        .json();
    let has = |number: usize, colour| {
        decoded["solution"].as_array().unwrap().contains(&json!(format!("has[{number},{colour}]")))
    };
    assert_eq!(decoded["solution"].as_array().unwrap().len(), 13);
    for (a, b, colour) in itertools::iproduct!(1..13, 1..13, ["red", "green", "blue"]) {
        assert!(!(has(a, colour) && has(b, colour) && has(a + b, colour)), "{decoded}");
    }
}

#[test]
fn a_clause_belongs_to_the_rule_under_which_it_ends() {
    let sandbox = Sandbox::new();
    let text = "c rule of thumb\np cnf 3 6\n1 2 0\nc rule a: First.\n1 3 0 2 3 0\n-1\nc rule b\n2 0 c 0\nc rule none: Empty.\nc rule a: Again.\n-2 3 0\n-3 1 0\n%\n0\n";
    for saved in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
        sandbox.write("f.cnf", saved);
        let listed = sandbox.run(&["inspect", "f.cnf", "--clauses"]).exits(0).stdout;
        let heads: Vec<_> =
            listed.lines().filter_map(|line| Some(line.split_once(':')?.0.trim())).collect();
        assert_eq!(heads, ["1", "2 a", "3 a", "4 b", "5 a", "6 a"], "{listed}");
    }
}

#[test]
fn an_export_is_strict_and_remembers_the_numbers() {
    let sandbox = Sandbox::new();
    sandbox.write("loose.cnf", "p cnf 9 4\n2 2 0\n3 -3 0\n-5 0\n5 7 0\n");
    sandbox.write("s.yaml", "{shuffle: 5, instances: [{dimacs: loose.cnf, family: f}]}");
    let outcome = sandbox.run(&["export", "s.yaml", "-o", "out"]).exits(0);
    outcome.says("1 clause with opposite").says("1 clause rid of").says("6 unused variables");
    let file = "out/f-loose-shuffle5.cnf.xz";
    let decoded = sandbox
        .shell(&format!("puzzlesat run {file} | puzzlesat decode {file} | tail -n +2 | sort"));
    assert_eq!(decoded.stdout, "x2\nx7\n");
}

#[test]
fn decoding_by_name_believes_no_false_verdict() {
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", "c varname 1 rain\nc varname 2 wet\np cnf 2 2\n1 0\n-1 2 0\n");
    let decode = |log: &str| sandbox.feed(&["decode", "f.cnf", "--json"], log);
    assert_eq!(
        decode("s SATISFIABLE\nv 1 2 0\n").exits(0).json()["solution"],
        json!(["rain", "wet"])
    );
    decode("s SATISFIABLE\nv 1 -2 0\n").exits(1);
    decode("s UNSATISFIABLE\n").exits(1).says("has a model");
    decode("s UNKNOWN\n").exits(4);
}
