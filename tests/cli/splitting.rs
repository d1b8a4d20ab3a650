//! Cube-and-conquer, for every move puzzle and encoding.

use crate::support::{DETOURS, Outcome, Sandbox, runs, tool};

const CASES: [(&str, &str, &str, u32); 7] = [
    ("sokoban", "7#|#@----#|#-$$--#|#.--.-#|7#", "default", 4),
    ("sokoban", "7#|#@-$-.#|7#", "tamura", 2),
    ("sliding", DETOURS, "default", 14),
    ("sliding", "0 3 2 1", "bright", 6),
    ("sliding", "0 3 2 1", "edixhoven", 6),
    ("cube", "R U F' D2", "default", 4),
    ("cube", "R U F'", "chen", 3),
];

#[test]
fn a_split_search_finds_the_same_optimum_with_every_part_certified() {
    let sandbox = Sandbox::new();
    for (puzzle, instance, encoding, optimum) in CASES {
        let arguments = [
            "solve",
            puzzle,
            instance,
            "--encoding",
            encoding,
            "--split",
            "2",
            "--certify",
            "--json",
        ];
        let report = sandbox.run(&arguments).proves_optimal(optimum);
        let refutations = runs(&report)
            .iter()
            .filter(|run| run["result"] == "unsatisfiable" && run["stage"].is_null());
        let checkers: Vec<_> = refutations.map(|run| &run["checked_by"]).collect();
        assert!(
            !checkers.is_empty() && checkers.iter().all(|&it| it == "builtin-drat"),
            "{checkers:?}"
        );
    }
}

#[test]
fn a_kept_part_proves_nothing_alone() {
    let sandbox = Sandbox::new();
    let report = sandbox
        .run(&[
            "solve",
            "cube",
            "R U F' D2 L",
            "--bound",
            "4",
            "--split",
            "1",
            "--keep",
            "kept",
            "--json",
        ])
        .exits(3)
        .json();
    assert!(runs(&report).len() >= 7);
    sandbox
        .feed(&["decode", "kept/0001-cube-1-bound-4.cnf"], "UNSAT")
        .exits(4)
        .says("proves nothing");
}

#[test]
fn cadical_solves_the_icnf_and_its_output_decodes() {
    let Some(cadical) = tool("cadical") else { return };
    let sandbox = Sandbox::new();
    for ((puzzle, instance, encoding, optimum), less) in itertools::iproduct!(CASES, [0, 1]) {
        let bound = (optimum - less).to_string();
        let arguments = [
            "encode",
            puzzle,
            instance,
            "--encoding",
            encoding,
            "--bound",
            &bound,
            "--split",
            "2",
            "-o",
            "f.icnf",
            "--json",
        ];
        let cubes = sandbox.run(&arguments).exits(0).json()["cubes"].as_u64().unwrap();
        assert!(cubes > 0 || less == 1);
        assert_eq!(
            sandbox.read("f.icnf").lines().filter(|line| line.starts_with("a ")).count() as u64,
            cubes
        );
        let solved = Outcome::from(sandbox.program(&cadical, &["f.icnf"]).output().unwrap());
        sandbox.feed(&["decode", "f.icnf"], solved.stdout).exits(if less == 0 { 0 } else { 3 });
    }
    sandbox.run(&["run", "f.icnf"]).exits(1).says("iCNF");
}

#[test]
fn a_far_bound_is_shared_between_the_jobs_without_being_asked() {
    let board = "2 9 4 11 0 6 7 8 1 10 3 12 5 13 14 15 18 19 20 21 22 23 24 16 \
        17 25 26 27 28 29 30 31 34 35 36 37 38 39 40 32 33 41 42 43 44 45 46 47 \
        50 51 52 53 54 55 56 48 49 57 58 59 60 61 62 63";
    let sandbox = Sandbox::new();
    let solve = |options: &[&str]| {
        sandbox.run(&[&["solve", "sliding", board, "--timeout", "5m", "--json"], options].concat())
    };
    solve(&["--engine", "idastar"]).proves_optimal(64);
    let refuted = solve(&["--bound", "62", "--jobs", "3"]).exits(3).json();
    let parts = runs(&refuted).iter().filter(|run| run["bound"] == 62 && run["stage"].is_null());
    assert!(parts.count() > 1, "{refuted}");
    assert_eq!(solve(&["--bound", "64", "--jobs", "3"]).exits(0).json()["cost"], 64);
}
