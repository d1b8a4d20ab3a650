//! `encode`, `run` and `decode`, used by hand.

use std::collections::HashSet;
use std::fs;

use serde_json::json;

use crate::support::{BINARY, DETOURS, EASY, Sandbox};

fn encode(sandbox: &Sandbox, board: &str, bound: &str, file: &str, options: &[&str]) {
    sandbox
        .run(&[&["encode", "sliding", board, "--bound", bound, "-o", file], options].concat())
        .exits(0);
}

/// The SAT Competition's rules, and no variable unused.
fn assert_strict(dimacs: &str) {
    let mut lines = dimacs.lines().skip_while(|line| line.starts_with("c "));
    let header = lines.next().unwrap();
    let (mut used, mut clauses) = (HashSet::new(), 0);
    for line in lines {
        let variables: Vec<u32> = line
            .strip_suffix(" 0")
            .unwrap()
            .split(' ')
            .map(|word| word.parse::<i32>().unwrap().unsigned_abs())
            .collect();
        assert_eq!(variables.iter().collect::<HashSet<_>>().len(), variables.len(), "{line}");
        used.extend(variables);
        clauses += 1;
    }
    assert_eq!(header, format!("p cnf {} {clauses}", used.len()));
    assert_eq!(used, (1..=used.len() as u32).collect());
}

#[test]
fn every_encoding_goes_through_the_pipeline() {
    let sandbox = Sandbox::new();
    for (encoding, bound) in
        itertools::iproduct!(["default", "edixhoven", "bright"], [0, 13, 14, 17])
    {
        encode(&sandbox, DETOURS, &bound.to_string(), "f.cnf", &["--encoding", encoding]);
        assert_strict(&sandbox.read("f.cnf"));
        let solved = sandbox.run(&["run", "f.cnf"]).exits(if bound < 14 { 20 } else { 10 });
        let report = sandbox
            .feed(&["decode", "f.cnf", "--json"], solved.stdout)
            .exits(if bound < 14 { 3 } else { 0 })
            .json();
        assert_eq!(
            report["cost"].as_u64().is_some_and(|cost| (14..=bound).contains(&cost)),
            bound >= 14
        );
        assert_ne!(report["status"], "optimal", "one model proves no optimum here");
    }
}

#[test]
fn files_are_the_same_every_time_however_they_are_written() {
    let sandbox = Sandbox::new();
    let on_stdout = sandbox.run(&["encode", "sliding", EASY, "--bound", "19"]).stdout;
    encode(&sandbox, EASY, "19", "plain.cnf", &[]);
    assert_eq!(sandbox.read("plain.cnf"), on_stdout);
    for file in ["packed.cnf.gz", "packed.cnf.xz"] {
        encode(&sandbox, EASY, "19", file, &[]);
        assert_eq!(sandbox.read("packed.sym"), sandbox.read("plain.sym"));
        let model =
            sandbox.feed(&["run", "-"], fs::read(sandbox.path(file)).unwrap()).exits(10).stdout;
        sandbox.feed(&["decode", file], model).exits(0);
    }
}

#[test]
fn the_sidecar_names_every_variable_and_covers_every_clause() {
    let sandbox = Sandbox::new();
    let sizes = sandbox
        .run(&["encode", "sliding", DETOURS, "--bound", "14", "-o", "f.cnf", "--json"])
        .exits(0)
        .json();
    let sidecar = sandbox.read("f.sym");
    let field = |kind: &'static str, at| {
        sidecar
            .lines()
            .filter(move |line| line.starts_with(kind))
            .map(move |line| line.split(' ').nth(at).unwrap())
    };
    assert_eq!(field("var ", 2).collect::<HashSet<_>>().len(), sizes["variables"]);
    let mut covered = 0;
    for (first, last) in field("rule ", 2).map(|range| range.split_once('-').unwrap()) {
        assert_eq!(first.parse(), Ok(covered + 1));
        covered = last.parse::<u64>().unwrap();
    }
    assert_eq!(covered, sizes["clauses"]);
}

#[test]
fn what_belongs_to_another_formula_is_refused() {
    let sandbox = Sandbox::new();
    encode(&sandbox, DETOURS, "14", "f.cnf", &[]);
    encode(&sandbox, DETOURS, "16", "other.cnf", &[]);
    sandbox.write("model", sandbox.run(&["run", "f.cnf"]).stdout);
    sandbox.run(&["decode", "other.cnf", "model"]).exits(1).says("for this formula?");
    sandbox.write("f.sym", sandbox.read("other.sym"));
    sandbox.run(&["decode", "f.cnf", "model"]).exits(1).says("sidecar of another formula");
    fs::remove_file(sandbox.path("f.sym")).unwrap();
    sandbox.run(&["decode", "f.cnf", "model"]).exits(1).says("there is no sidecar f.sym");
}

#[test]
fn decode_claims_no_more_than_the_verdict_proves() {
    let sandbox = Sandbox::new();
    encode(&sandbox, DETOURS, "12", "f.cnf", &["--encoding", "edixhoven", "--completed-blocks"]);
    sandbox.feed(&["decode", "f.cnf"], "s UNSATISFIABLE\n").exits(4).says("proves nothing");
    sandbox.feed(&["decode", "f.cnf"], "INDET\n").exits(4);
    sandbox.feed(&["decode", "f.cnf"], "").exits(1).says("no verdict");
    sandbox.run(&["encode", "sliding", DETOURS, "-o", "f.cnf"]).exits(0).says("which is enough");
    sandbox.feed(&["decode", "f.cnf"], "UNSAT\n").exits(1).says("known to exist");
}

#[test]
fn verify_reads_what_solve_has_printed() {
    let sandbox = Sandbox::new();
    for instance in [
        ["sliding", EASY],
        ["cube", "R U"],
        ["sokoban", "#####|#@$.#|#####"],
        ["sudoku", "1200000000000000"],
        ["queens", "5"],
        ["graeco-latin", "3"],
        ["clique", "a b\nb c"],
        ["colouring", "a b\nb c"],
        ["logic", "a: p, q\nb: x, y\n1. x == p"],
        ["formula", "solved & !optimal"],
        ["sabr", "Sym { 0 1 } Board { a } Start { 0 } End { 1 } Trans Board { 0 => 1 }"],
    ] {
        for form in [&[][..], &["--json"]] {
            let printed = sandbox.run(&[&["solve"], &instance[..], form].concat()).exits(0).stdout;
            sandbox
                .feed(&[&["verify"], &instance[..], &["--solution", "-"]].concat(), printed)
                .exits(0);
        }
    }
    sandbox.run(&["verify", "sliding", EASY, "--solution", "optimal, 15 moves\nU"]).exits(1);
}

#[test]
fn a_refused_formula_leaves_no_file() {
    let sandbox = Sandbox::new();
    for (board, options, code, message) in [
        ("2 1 3 0", ["--bound", "5", "-o", "f.cnf"], 3, "parity"),
        (EASY, ["--bound", "4000000000", "-o", "f.cnf"], 1, "past the limit"),
        (EASY, ["--bound", "15", "-o", "missing/f.cnf"], 1, "cannot write missing/f.cnf"),
    ] {
        sandbox
            .run(&[&["encode", "sliding", board], &options[..]].concat())
            .exits(code)
            .says(message);
        assert_eq!(sandbox.list(""), ["tmp"]);
    }
}

#[test]
fn the_input_is_never_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("board.sym", EASY);
    let encode = |output| {
        sandbox.run(&["encode", "sliding", "board.sym", "--input-format=rows", "-o", output])
    };
    encode("board.sym").exits(2);
    encode("./board.cnf").exits(0).says("board.cnf.sym");
    assert_eq!(sandbox.read("board.sym"), EASY);
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let sandbox = Sandbox::new();
    for arguments in [
        &["encode", "sliding", EASY, "--bound", "60"][..],
        &["generate", "sliding", "--count", "99999999999"],
    ] {
        let mut child = sandbox.program(BINARY, arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
    }
}

#[test]
fn run_takes_dimacs_as_it_is_published() {
    let sandbox = Sandbox::new();
    let satlib = "c SATLIB\np cnf 3  2 \n 1 -2 0\n2 0\n%\n0\n\n";
    sandbox.feed(&["run", "-"], satlib).exits(10).says("s SATISFIABLE\nv 1 2 ");
    sandbox.feed(&["run", "-"], "p cnf 1 1\n1 0\n-1 0\n").exits(20).says("promises 1 clause");
    sandbox.feed(&["run", "-"], "p cnf 1 1\n1 two 0\n").exits(1).says("line 2");
    let report = sandbox.feed(&["run", "-", "--json"], "p cnf 2 2\n1 0\n-2 0\n").exits(10).json();
    assert_eq!(report["model"], json!([1, -2]));
}
