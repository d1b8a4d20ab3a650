//! `--at-most-one` and `--cardinality` change every formula that they are accepted for.

use itertools::Itertools;

use crate::support::{DETOURS, Sandbox, tool};

const METHODS: [&str; 6] = ["pairwise", "sequential", "commander", "product", "bimander", "ladder"];
const COUNTERS: [&str; 4] = ["sequential", "totalizer", "modulo-totalizer", "network"];

/// The names that a refusal offers in place of a wrong one.
fn offered(sandbox: &Sandbox, command: &str, before: &str) -> Vec<String> {
    let said = sandbox.shell(&format!("puzzlesat {command}")).exits(2).stderr;
    let list = said.split_once(before).unwrap().1.split(['\n', ']']).next().unwrap();
    list.split(", ").map(str::to_owned).collect()
}

#[test]
fn every_encoding_obeys_it_or_refuses_it() {
    let (sandbox, mut obeying) = (Sandbox::with_instances(), Vec::new());
    for puzzle in offered(&sandbox, "encode none x", "possible values: ") {
        let instance = match puzzle.as_str() {
            "sliding" => &format!("'{DETOURS}' --bound 14"),
            "cube" => "'R U F D' --bound 4",
            "sokoban" => "instances/sokoban/generated.xsb --select 1 --bound 20",
            "sudoku" => "instances/sudoku/bright-figure-2.txt",
            "queens" | "graeco-latin" => "5",
            "clique" => "instances/graphs/johnson-8-2-4.clq --bound 4",
            "colouring" => "instances/graphs/queen-5.col --bound 5",
            "logic" => "instances/logic/einstein.txt",
            "formula" => "'a & (b | c)'",
            "sabr" => "instances/sabr/hanoi.tb --bound 15",
            "planning" => "instances/planning/two-cars.sas --bound 22",
            "twisty" => "R --definition instances/twisty/pyraminx.tws --bound 4",
            "minizinc" if tool("minizinc").is_none() => continue,
            "minizinc" => "instances/minizinc/kakuro.mzn",
            other => panic!("{other} needs an instance here"),
        };
        let encode = format!("encode {puzzle} {instance}");
        for encoding in offered(&sandbox, &format!("{encode} --encoding none"), "choose from ") {
            let more = if encoding == "steps" { "0 --metric moves" } else { "" };
            for (flag, methods) in [("--at-most-one", &METHODS[..]), ("--cardinality", &COUNTERS)] {
                let line = format!("puzzlesat {encode}{more} --encoding {encoding} {flag}");
                let outcomes = methods.iter().map(|it| sandbox.shell(&format!("{line} {it}")));
                let outcomes = outcomes.collect_vec();
                if outcomes[0].code == 0 {
                    assert!(
                        outcomes.into_iter().map(|it| it.exits(0).stdout).all_unique(),
                        "{line}"
                    );
                    obeying.push(format!("{puzzle} {encoding} {flag}"));
                } else {
                    outcomes.into_iter().for_each(|it| drop(it.exits(2).says(flag)));
                }
            }
        }
    }
    for wanted in
        ["sliding detour --cardinality", "clique bright --cardinality", "cube chen --at-most-one"]
    {
        assert!(obeying.iter().any(|it| it == wanted), "{wanted}");
    }
    assert!(obeying.iter().filter(|it| it.ends_with("default --at-most-one")).count() >= 10);
    let native = ["--engine", "idastar", "--at-most-one", "product"];
    sandbox.solve(DETOURS, &native).exits(2).says("takes no --at-most-one");
}

#[test]
fn it_reaches_the_legs_and_changes_no_answer() {
    let sandbox = Sandbox::with_instances();
    for (number, instance) in [
        "sliding instances/sliding/scrambled-4x4.txt --bound 999",
        "cube instances/cube/random-3x3x3.txt --select 1",
        "sokoban instances/sokoban/generated.xsb --select 1",
    ]
    .iter()
    .enumerate()
    {
        let options = format!("--any --jobs 1 --at-most-one commander --keep kept-{number}");
        sandbox.shell(&format!("puzzlesat solve {instance} {options}")).exits(0);
        let kept = sandbox.list(&format!("kept-{number}"));
        let sidecars = kept.iter().filter(|name| name.ends_with(".sym"));
        let mut sidecars = sidecars.map(|name| sandbox.read(&format!("kept-{number}/{name}")));
        assert!(
            sidecars.any(|it| it.contains("\nstage ") && it.contains(".commander[")),
            "{kept:?}"
        );
    }
    for method in METHODS {
        let solve = |instance| {
            sandbox.shell(&format!("puzzlesat solve {instance} --at-most-one {method} --json"))
        };
        solve("colouring instances/graphs/queen-5.col --no-preprocessing").proves_optimal(5);
        let counted = solve("colouring instances/graphs/queen-5.col --count 9").exits(0).json();
        assert_eq!(counted["solutions"].as_array().unwrap().len(), 2);
        assert_eq!(solve("logic instances/logic/einstein.txt --unique").json()["unique"], true);
    }
}

#[test]
fn no_counter_changes_an_optimum() {
    let sandbox = Sandbox::with_instances();
    for counter in COUNTERS {
        sandbox.solve(DETOURS, &["--cardinality", counter]).proves_optimal(14);
        for encoding in ["rooted", "bright"] {
            let solve = "puzzlesat solve clique instances/graphs/queen-5.col --json";
            sandbox
                .shell(&format!("{solve} --encoding {encoding} --cardinality {counter}"))
                .proves_optimal(5);
        }
    }
}

#[test]
fn helpers_are_named_after_what_they_are_about() {
    let sandbox = Sandbox::new();
    sandbox.shell("puzzlesat encode queens 5 --at-most-one sequential -o q.cnf").exits(0);
    let seen = r#"row-attacks.seen["Q[3,1]..Q[3,5]",2]"#;
    sandbox
        .run(&["inspect", "q.cnf", "--assume", "Q[3,2]", "--why", seen])
        .exits(0)
        .says(&format!("Q[3,2] -> {seen}"));
    sandbox.shell("puzzlesat encode formula '(a & !b) | (b & c & a) | (a & !b)' -o f.cnf").exits(0);
    let names = sandbox.run(&["inspect", "f.cnf", "--var", "gates"]).exits(0);
    names
        .says(r#"gates.and["x[a],!x[b]"]"#)
        .says(r#"gates.and["x[a],!x[b]#2"]"#)
        .says(r#"["x[b]..x[a]"]"#);
}
