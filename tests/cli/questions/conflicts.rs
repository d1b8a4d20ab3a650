//! `explain`

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::{
    INTERRUPT, VARIABLES, dimacs, models, parsed, random_clauses, with_a_tiring_solver, with_queens,
};
use crate::resident::{run, ways};
use crate::support::{Sandbox, pigeons, tool};

fn entries(report: &Value) -> &[Value] {
    report["conflict"].as_array().unwrap()
}

fn clauses_of(report: &Value) -> Vec<Vec<i32>> {
    entries(report).iter().map(|entry| parsed(&entry["literals"])).collect()
}

fn is_minimal_conflict(clauses: &[Vec<i32>], is_satisfiable: impl Fn(&[Vec<i32>]) -> bool) -> bool {
    let without = |index: usize| [&clauses[..index], &clauses[index + 1..]].concat();
    !is_satisfiable(clauses) && (0..clauses.len()).all(|index| is_satisfiable(&without(index)))
}

#[test]
fn every_solver_finds_minimal_sets_of_clauses_and_of_assumptions() {
    let (sandbox, mut random) = (Sandbox::new(), ChaCha8Rng::seed_from_u64(1));
    let mut clashes = Vec::new();
    for (way, _) in ways().into_iter().cycle().take(60) {
        let count = random.random_range(8..36);
        let clauses = random_clauses(&mut random, count);
        let assumed = [1, 2, 3, 7].map(|it| if random.random() { it } else { -it });
        sandbox.write("f.cnf", dimacs(VARIABLES, &clauses));
        let flags = assumed.map(|literal| format!("--assume={literal}"));
        let report =
            run(&sandbox, &["explain", "f.cnf"], &[&way[..], &flags].concat()).exits(0).json();
        let all = [clauses.clone(), assumed.map(|it| vec![it]).to_vec()].concat();
        if !models(&all).is_empty() {
            assert_eq!(report["status"], "satisfiable");
            continue;
        }
        let core = clauses_of(&report);
        assert!(is_minimal_conflict(&core, |it| !models(it).is_empty()), "{all:?} {way:?}");
        let numbers =
            entries(&report).iter().map(|it| parsed::<usize>(&it["number"])).collect_vec();
        assert!(
            numbers.iter().map(|number| &all[number - 1]).eq(&core) && report["is_minimal"] == true
        );

        let clash =
            numbers.iter().filter(|&&it| it > count).map(|it| all[it - 1].clone()).collect_vec();
        let holds = |units: &[Vec<i32>]| !models(&[&clauses, units].concat()).is_empty();
        assert!(is_minimal_conflict(&clash, holds), "{all:?} {way:?}");
        let named = clash.iter().map(|unit| format!("x{}", unit[0]).replace("x-", "!x"));
        assert_eq!(report["assumptions"], json!(named.collect_vec()));
        clashes.push(clash.len().min(2));
    }
    assert!(
        (0..=2).all(|size| clashes.iter().filter(|&&it| it == size).count() >= 3),
        "{clashes:?}"
    );
}

#[test]
fn an_empty_clause_is_a_conflict_by_itself() {
    for (way, _) in ways() {
        let sandbox = Sandbox::new();
        sandbox.write("f.cnf", "p cnf 2 4\n1 2 0\n0\n-1 1 0\n0\n");
        assert_eq!(
            clauses_of(&run(&sandbox, &["explain", "f.cnf"], &way).exits(0).json()),
            [[0; 0]]
        );
    }
}

#[test]
fn every_solver_names_the_same_rules_and_each_is_needed() {
    let sandbox = with_queens("6");
    let assumed = ["--assume=Q[2,4]", "--assume=Q[1,1]", "--assume=!Q[6,6]"];
    let explain = [&["explain", "q.cnf"][..], &assumed].concat();
    let reports = ways().into_iter().map(|(way, _)| run(&sandbox, &explain, &way).exits(0).json());
    let report = reports.into_iter().all_equal_value().unwrap();
    assert_eq!(report["assumptions"], json!(["Q[1,1]"]));
    sandbox.run(&[&explain[..], &["-o", "rules.cnf"]].concat()).says("Q[1,1] cannot hold");
    sandbox.run(&["run", "rules.cnf"]).exits(20);
    assert!(entries(&report).len() > 3);
    for entry in entries(&report) {
        sandbox.run(&["run", "rules.cnf", "--without", entry["name"].as_str().unwrap()]).exits(10);
    }
}

#[test]
fn a_conflict_that_rests_on_a_broken_symmetry_says_so() {
    let sandbox = Sandbox::new();
    sandbox.write("square.col", "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n");
    sandbox.words("encode colouring square.col --bound 2 -o s.cnf").exits(0);
    let explained = |colour| {
        sandbox.words(&format!("explain s.cnf --assume colour[1,{colour}]")).stdout.clone()
    };
    let notes = [1, 2].map(|it| explained(it).contains("`clique` only breaks symmetry"));
    assert_ne!(notes[0], notes[1]);
}

#[test]
fn an_assumption_is_explained_by_givens_that_were_folded_in() {
    let sandbox = Sandbox::new();
    sandbox.run(&["encode", "sudoku", "1200000000300000", "-o", "s.cnf"]).exits(0);
    let listed = sandbox.run(&["inspect", "s.cnf", "--backbone", "--json"]).json();
    let impossible =
        parsed::<Vec<i32>>(&listed["literals"]).into_iter().find(|&it| it < 0).unwrap();
    let explain = ["explain", "s.cnf", "--assume", &(-impossible).to_string()];
    sandbox.run(&explain).exits(0).says("given-r").says("cannot hold");
}

#[test]
fn a_written_core_keeps_its_names_and_is_minimal_to_another_solver() {
    let sandbox = with_queens("5");
    let changes =
        ["--assume=Q[1,1]", "--add=Q[2,5] | Q[3,4]", "--without=column-attacks", "--add=!Q[2,5]"];
    let explain = [&["explain", "q.cnf", "--clauses", "-o", "core.cnf"][..], &changes].concat();
    let explain = [&explain[..], &["--add=Q[3,4] -> Q[4,4]"]].concat();
    sandbox
        .run(&explain)
        .exits(0)
        .says("\nadded, 3 of 3 clauses: ")
        .says("wrote core.cnf and core.sym");
    let report = sandbox.run(&[&explain[..], &["--json"]].concat()).json();
    let listed = sandbox.run(&["inspect", "core.cnf", "--clauses"]).exits(0).stdout;
    let shown = |entry: &Value| {
        format!("{}: {}", parsed::<String>(&entry["rule"]), parsed::<String>(&entry["meaning"]))
    };
    let written = listed.lines().map(|line| line.split_once(' ').unwrap().1.to_owned());
    assert!(written.eq(entries(&report).iter().map(shown)), "{listed}");
    sandbox.shell("puzzlesat run core.cnf | puzzlesat decode core.cnf").exits(4);

    let Some(_) = tool("picosat") else { return };
    sandbox
        .run(&[
            "encode",
            "sliding",
            "1 2 3 0 4 6 7 5 8",
            "--bound",
            "2",
            "--encoding",
            "bright",
            "-o",
            "s.cnf",
        ])
        .exits(0);
    let core =
        clauses_of(&sandbox.run(&["explain", "s.cnf", "--clauses", "--json"]).exits(0).json());
    let is_satisfiable = |clauses: &[Vec<i32>]| {
        sandbox.write("part.cnf", dimacs(10_000, clauses));
        sandbox.shell("picosat -n part.cnf").stdout.starts_with("s SATISFIABLE")
    };
    assert!(core.len() > 5 && is_minimal_conflict(&core, is_satisfiable));
}

#[test]
fn a_core_never_replaces_its_formula() {
    let sandbox = with_queens("3");
    for path in ["q.cnf", "./q.sym", "-"] {
        sandbox.run(&["explain", "q.cnf", "--clauses", "-o", path]).exits(2);
    }
    sandbox
        .run(&["explain", "q.cnf", "-o", "no/core.cnf"])
        .exits(1)
        .says("cannot all hold")
        .says("no/core");
}

#[test]
fn a_plain_solver_is_asked_little() {
    let sandbox = Sandbox::new();
    let chain = |range: std::ops::Range<i32>| range.map(|it| vec![-it, it + 1]).collect_vec();
    let clauses =
        [chain(1..1000), vec![vec![1000]], chain(1000..3000), vec![vec![-3000]], chain(3000..4000)];
    sandbox.write("f.cnf", dimacs(4000, &clauses.concat()));
    with_a_tiring_solver(&sandbox, 60, "exit 1");
    let report = sandbox.run(&["explain", "f.cnf", "--solver", "tiring", "--json"]).exits(0).json();
    assert_eq!(clauses_of(&report), clauses[1..4].concat());
}

#[test]
fn ctrl_c_or_a_crash_leaves_the_smallest_set_so_far() {
    let sandbox = Sandbox::new();
    let spare = (13..=40).map(|variable| format!("{variable} 0\n")).join("");
    sandbox.write("f.cnf", pigeons(3).replace("p cnf 12 22", "p cnf 40 50") + &spare);
    for (ending, code, cause) in
        [(INTERRUPT, 130, "(interrupted)"), ("kill -SEGV $$", 1, "SIGSEGV")]
    {
        with_a_tiring_solver(&sandbox, 4, ending);
        let core = format!("core-{code}.cnf");
        let explained = sandbox.run(&["explain", "f.cnf", "--solver", "tiring", "-o", &core]);
        explained
            .exits(code)
            .says("43 of the 50 clauses")
            .says("may not be minimal")
            .says(cause)
            .says("\n? 1: ");
        sandbox.run(&["run", &core]).exits(20);
    }
}

#[test]
fn a_solver_that_gives_up_leaves_doubt() {
    let sandbox = with_queens("3");
    with_a_tiring_solver(&sandbox, 1, "echo s UNKNOWN; exit 0");
    let report = sandbox
        .run(&["explain", "q.cnf", "--clauses", "--solver", "tiring", "--json"])
        .exits(0)
        .json();
    assert!(
        report["is_minimal"] == false && entries(&report).iter().all(|it| it["is_needed"] == false)
    );
    sandbox.run(&["explain", "q.cnf", "--solver", "tiring"]).exits(4).says("gave up");
}

#[test]
fn more_than_a_million_clauses_are_refused_by_the_header() {
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", "c large\np cnf 1 1000001\nthis is never read\n");
    sandbox.run(&["explain", "f.cnf", "--clauses"]).exits(1).says("at most 1000000");
}
