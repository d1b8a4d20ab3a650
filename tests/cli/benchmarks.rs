//! `bench`

use std::thread;
use std::time::Duration;

use rand::{RngExt, SeedableRng};

use crate::browser::Page;
use crate::support::{BINARY, DETOURS, Row, Sandbox, pigeons, project};

const BENCH: [&str; 4] = ["bench", "suite.yaml", "-o", "out"];
pub const COUNTING: &str = r#"echo >> calls; exec "$HONEST" run "$1""#;
pub const SUITE: &str = "
solvers: [counting, builtin-cadical]
instances:
  - {puzzle: sliding, generate: {seed: 1, count: 2, size: 2x3}, engines: [sat, astar]}
  - {puzzle: queens, text: \"3\\n6\", encodings: [default, bright]}
";

pub fn calls(sandbox: &Sandbox) -> usize {
    std::fs::read(sandbox.path("calls")).map_or(0, |lines| lines.len())
}

/// The results without their measurements.
pub fn lasting_cells(sandbox: &Sandbox, folder: &str) -> Vec<Row> {
    let mut rows = sandbox.table(&format!("{folder}/results.csv"));
    for row in &mut rows {
        // A short run is raced by a first answer only on a slow day.
        let varying = [
            "seconds",
            "cpu_seconds",
            "peak_memory_bytes",
            "host",
            "arguments",
            "solver_calls",
            "variables",
            "clauses",
            "conflicts",
            "decisions",
            "propagations",
            "restarts",
            "log",
            "starved",
        ];
        row.retain(|column, _| !varying.contains(&column.as_str()));
    }
    rows
}

fn with_suite(suite: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[
        ("counting", COUNTING),
        ("liar", "echo s UNSATISFIABLE; exit 20"),
        ("slow", "exec sleep 60"),
        ("broken", "exit 7"),
    ]);
    sandbox.write("suite.yaml", suite);
    sandbox
}

#[test]
fn every_combination_has_a_row_and_is_run_once() {
    let sandbox = with_suite(SUITE);
    sandbox.binaries(&[("counting", COUNTING)]);
    sandbox.run(&BENCH).exits(0).says("virtual best");
    let (rows, before) = (sandbox.table("out/results.csv"), calls(&sandbox));
    assert_eq!(rows.len(), 2 * 3 + 2 * 4);
    let statuses: Vec<&str> = rows.iter().map(|row| row["status"].as_str()).collect();
    assert_eq!(statuses, [vec!["optimal"; 6], vec!["unsolvable"; 4], vec!["solved"; 4]].concat());
    sandbox.run(&BENCH).exits(0);
    assert_eq!((sandbox.table("out/results.csv"), calls(&sandbox)), (rows, before));
}

#[test]
fn kills_at_random_moments_change_no_row() {
    let sandbox = with_suite(&format!("seeds: [0, 1, 2]{SUITE}"));
    sandbox.run(&["bench", "suite.yaml", "-o", "undisturbed"]).exits(0);
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut kills = 0;
    // Each command gets longer, so that a slow machine ends too.
    for patience in (40..).step_by(10) {
        let mut bench = sandbox.program(BINARY, &BENCH).spawn().unwrap();
        thread::sleep(Duration::from_millis(random.random_range(0..patience)));
        bench.kill().unwrap();
        match bench.wait().unwrap().code() {
            None => kills += 1,
            Some(0) => break,
            Some(_) => {}
        }
    }
    assert!(kills > 0);
    assert_eq!(lasting_cells(&sandbox, "out"), lasting_cells(&sandbox, "undisturbed"));
}

#[test]
fn a_torn_result_is_made_again_and_a_newer_one_is_left_alone() {
    let sandbox = with_suite("solvers: [counting]\ninstances: [{puzzle: queens, text: \"4\\n5\"}]");
    sandbox.binaries(&[("counting", COUNTING)]);
    sandbox.run(&BENCH).exits(0);
    let first = format!("out/runs/{}", sandbox.list("out/runs")[0]);
    let whole = sandbox.read(&first);
    sandbox.write(&first, &whole[..40]);
    sandbox.run(&BENCH).exits(0).says("made again").says("2/2");
    assert_eq!(calls(&sandbox), 3);
    sandbox.write(&first, whole.replace("\"version\":1", "\"version\":99"));
    sandbox.run(&BENCH).exits(1).says("newer release");
}

#[test]
fn changes_to_the_suite_and_to_a_solver_are_noticed() {
    let suite = "solvers: [mine]\ninstances: [{puzzle: queens, text: \"4\\n5\"}]";
    let sandbox = with_suite(suite);
    sandbox.binaries(&[("mine", COUNTING)]);
    sandbox.run(&BENCH).exits(0);
    sandbox.write("suite.yaml", suite.replace('5', "6"));
    sandbox.run(&BENCH).exits(0).says("are asked for now, which leaves 1 saved result unused");
    assert_eq!(calls(&sandbox), 3);
    sandbox.binaries(&[("mine", &format!("true; {COUNTING}"))]);
    sandbox.run(&BENCH).exits(0).says("mine has changed");
    assert_eq!(calls(&sandbox), 5);
}

#[test]
fn a_disagreement_fails_the_run() {
    for entry in [
        "{dimacs: f.cnf}".to_owned(),
        format!("{{puzzle: sliding, text: {DETOURS}, bounds: [14]}}"),
    ] {
        let sandbox = with_suite(&format!("solvers: [liar, counting]\ninstances: [{entry}]"));
        sandbox.write("f.cnf", "p cnf 1 1\n1 0\n");
        sandbox.run(&BENCH).exits(1).says("DISAGREEMENT").says("liar, seed 0");
        assert!(sandbox.read("out/report.html").contains("Disagreements"));
    }
}

#[test]
fn faults_of_instances_are_shown() {
    let model = "'Sym { on off } Board { a } #( a note )# Req Board { on }'";
    with_suite(&format!("instances: [{{puzzle: sabr, text: {model}}}]"))
        .run(&BENCH)
        .exits(0)
        .says("warning: sabr/entry1: line 1");
    with_suite("instances: [{puzzle: sliding, text: 2 1 3 0, bounds: [twins]}]")
        .run(&BENCH)
        .exits(1)
        .says("twins need the optimum, and there is no answer");
    let sandbox = with_suite("instances: [{dimacs: f.cnf}]");
    sandbox.write("f.cnf", "p cnf 1 1\ny 0\n");
    sandbox.run(&BENCH).exits(1).says("line 2: expected a literal");
    assert_eq!(sandbox.table("out/results.csv")[0]["status"], "error");
}

#[test]
fn unsolved_runs_cost_twice_the_limit() {
    let sandbox =
        with_suite("timeout: 0.5\nsolvers: [slow, broken]\ninstances: [{dimacs: formulas}]");
    sandbox.write("formulas/a.cnf", pigeons(2));
    sandbox.write("formulas/b.cnf", pigeons(3));
    let table =
        sandbox.run(&[&BENCH[..], &["--json"]].concat()).exits(1).says("exited with code 7").json();
    for line in table["contenders"].as_array().unwrap() {
        assert_eq!((&line["solved"], &line["par2"]), (&0.into(), &2.0.into()), "{line}");
    }
}

#[test]
fn the_table_is_that_of_the_rows() {
    let sandbox = with_suite(SUITE);
    let tables = sandbox.run(&[&BENCH[..], &["--json"]].concat()).exits(0).lines();
    let rows = sandbox.table("out/results.csv");
    let time = |row: usize| rows[row]["seconds"].parse::<f64>().unwrap().max(0.001);
    let (first, best) = (&tables[0]["contenders"][0], &tables[0]["contenders"][3]);
    let fastest = |from: usize| (from..from + 3).map(time).fold(f64::MAX, f64::min);
    for (figure, expected) in
        [(&first["total"], time(0) + time(3)), (&best["par2"], fastest(0) + fastest(3))]
    {
        assert!((figure.as_f64().unwrap() - expected).abs() < 2e-4, "{figure} {expected}");
    }
}

#[test]
fn names_stay_text_in_the_spreadsheet_and_the_report() {
    let name = "=1+1</h2><img src=x>";
    let sandbox = with_suite(&format!(
        "name: '{name}'\ninstances: [{{family: '{name}', puzzle: queens, text: 4, encodings: [default, bright]}}]"
    ));
    sandbox.run(&BENCH).exits(0);
    assert_eq!(sandbox.table("out/results.csv")[0]["family"], format!("'{name}"));
    let Some(mut page) = Page::open(&sandbox, "out/report.html") else { return };
    assert_eq!(page.texts("h1, section h2"), [name; 2]);
    assert_eq!((page.texts("img").len(), page.texts("svg").len()), (0, 2));
}

#[test]
fn faults_in_a_suite_are_named_before_anything_runs() {
    for (entry, message) in [
        ("{puzzle: queens, txet: 4}", "unknown field `txet`"),
        ("{puzzle: qeens, text: 4}", "instances[0]: unknown puzzle"),
        ("{puzzle: queens}", "one of `file`, `text` and `generate`"),
        ("{puzzle: queens, text: \"4\\nx\"}", "found `x`"),
        ("{puzzle: queens, file: absent.txt}", "cannot read absent.txt"),
        ("{puzzle: queens, text: 4, bounds: [3]}", "bounds: queens has no cost to bound"),
        ("{puzzle: queens, text: 4, engines: [astar]}", "queens has no engine astar"),
        ("{puzzle: queens, text: 4, encodings: [chen]}", "unknown value `chen`"),
        ("{puzzle: queens, text: 4, encodings: []}", "encodings: the list is empty"),
        ("{puzzle: queens, text: 4, timeout: 0}", "need a time limit"),
        ("{puzzle: queens, text: 4, cores: 0}", "expected 1 core or more"),
        ("{puzzle: queens, text: 4, select: 2}", "there is no instance 2"),
        ("{puzzle: sliding, generate: {count: 2}}", "needs a `seed`"),
        (
            "{puzzle: sliding, text: 1 2 0 3, known: {optimum: 0, source: me}}",
            "no answer has at most 0 moves",
        ),
    ] {
        let sandbox = with_suite(&format!("instances: [{entry}]"));
        sandbox.run(&BENCH).exits(1).says("suite.yaml: ").says(message);
        assert!(!sandbox.path("out").exists());
    }
    with_suite("version: 2\nnovelty: 1").run(&BENCH).exits(1).says("newer release");
}

#[test]
fn a_model_of_fixed_length_takes_the_bounds_that_allow_it() {
    let with_bounds = |bounds: &str| {
        let entry =
            format!("puzzle: sabr, file: lamps.tb, options: {{stages: 4}}, bounds: [{bounds}]");
        let sandbox = with_suite(&format!("instances: [{{{entry}}}]"));
        sandbox.write("lamps.tb", include_str!("../../instances/sabr/lamps.tb"));
        sandbox
    };
    let sandbox = with_bounds("3, 5");
    sandbox.run(&BENCH).exits(0);
    let rows = sandbox.table("out/results.csv");
    assert_eq!(rows.iter().map(|row| row["status"].as_str()).collect::<Vec<_>>(), ["solved"; 2]);
    for bounds in ["5, 2", "twins"] {
        with_bounds(bounds).run(&BENCH).exits(1).says("3 steps, which --bound 2 rules out");
    }
}

#[test]
fn the_shipped_suites_can_be_read() {
    let sandbox = Sandbox::new();
    sandbox.write("file", "");
    for suite in std::fs::read_dir(project().join("instances/suites")).unwrap() {
        // The folder is made only once the suite has been read and checked.
        let suite = suite.unwrap().path().display().to_string();
        sandbox.run(&["bench", &suite, "-o", "file/out"]).exits(1).says("cannot create file/out");
    }
}
