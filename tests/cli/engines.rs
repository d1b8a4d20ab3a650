//! `solve --engine`: the baselines against SAT, which `tests/oracles` checks, and at their limits.

use serde_json::Value;

use crate::support::{DETOURS, HARDEST, Sandbox};

fn costs(sandbox: &Sandbox, puzzle: &str, options: &[&str]) -> Vec<Value> {
    let reports =
        sandbox.run(&[&["solve", puzzle, "all.txt", "--json"], options].concat()).exits(0);
    let cost = |report: Value| {
        assert_eq!(report["status"], "optimal", "{options:?} {report}");
        report["cost"].clone()
    };
    reports.lines().into_iter().map(cost).collect()
}

#[test]
fn every_search_and_heuristic_finds_the_optimum() {
    let sandbox = Sandbox::new();
    for (size, goal, moves) in [
        ("3x3", "snail", "18"),
        ("2x4", "blank-first", "22"),
        ("4x4", "blank-last", "12"),
        ("1x4", "blank-last", "2"),
        ("2x2", "blank-last", "0"),
    ] {
        let generate = [
            "generate", "sliding", "--seed", "1", "--count", "8", "--size", size, "--goal", goal,
            "--moves", moves,
        ];
        sandbox.write("all.txt", sandbox.run(&generate).exits(0).stdout);
        let by =
            |options: &[&str]| costs(&sandbox, "sliding", &[&["--goal", goal], options].concat());
        let expected = by(&[]);
        for engine in ["dijkstra", "race"] {
            assert_eq!(by(&["--engine", engine]), expected);
        }
        for (engine, heuristic) in
            itertools::iproduct!(["astar", "idastar"], ["misplaced", "manhattan", "x-y"])
        {
            assert_eq!(by(&["--engine", engine, "--heuristic", heuristic]), expected);
        }
    }
}

#[test]
fn branch_and_bound_finds_the_largest_clique() {
    let sandbox = Sandbox::new();
    let graphs = ["random-1-0", "random-9-0", "random-30-20", "random-30-90", "random-70-50"].map(
        |family| {
            sandbox
                .run(&["generate", "clique", "--seed", "1", "--count", "4", "--family", family])
                .exits(0)
                .stdout
        },
    );
    sandbox.write("all.txt", graphs.concat() + "p edge 0 0\n");
    let expected = costs(&sandbox, "clique", &[]);
    for engine in ["branch-and-bound", "race"] {
        assert_eq!(costs(&sandbox, "clique", &["--engine", engine]), expected);
    }
    let largest = expected[16].as_u64().unwrap();
    for (bound, code) in [(largest, 0), (largest + 1, 3)] {
        let options =
            ["--select", "17", "--engine", "branch-and-bound", "--bound", &bound.to_string()];
        sandbox.run(&[&["solve", "clique", "all.txt"][..], &options].concat()).exits(code);
    }
}

#[test]
fn better_heuristics_visit_fewer_nodes() {
    let nodes = ["misplaced", "manhattan", "x-y"].map(|heuristic| {
        let options = ["--engine", "astar", "--heuristic", heuristic];
        Sandbox::new().solve("8 6 7 2 5 4 3 0 1", &options).proves_optimal(31)["nodes"].as_u64()
    });
    assert!(nodes.is_sorted_by(|more, fewer| more > fewer), "{nodes:?}");
}

#[test]
fn bounds_and_limits_hold() {
    let sandbox = Sandbox::new();
    for engine in ["dijkstra", "astar", "idastar"] {
        sandbox.solve(DETOURS, &["--engine", engine, "--bound", "13"]).exits(3);
        sandbox.solve(DETOURS, &["--engine", engine, "--bound", "14"]).proves_optimal(14);
        sandbox
            .solve(HARDEST, &["--engine", engine, "--timeout", "0.2"])
            .exits(4)
            .says("time limit");
    }
    sandbox
        .solve(HARDEST, &["--engine", "astar", "--memory-limit", "8M"])
        .exits(4)
        .says("memory limit");
}

#[test]
fn either_side_can_win_a_race() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("slow", "exec sleep 60")]);
    let report =
        sandbox.solve(DETOURS, &["--engine", "race", "--solver", "slow"]).proves_optimal(14);
    assert_eq!((&report["engine"], &report["won_by"]), (&"race".into(), &"idastar".into()));
    let report = sandbox.solve(HARDEST, &["--engine", "race", "--any"]).exits(0).json();
    assert_eq!(report["won_by"], "sat");
}

#[test]
fn what_an_engine_would_ignore_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.run(&["solve", "queens", "4", "--engine", "race"]).exits(2).says("it has sat");
    sandbox.solve(DETOURS, &["--heuristic", "x-y"]).exits(2).says("sat takes no --heuristic");
    sandbox.solve(DETOURS, &["--engine", "astar", "--certify"]).exits(2).says("takes no --certify");
}
