//! The resident solver: the same answers as from a process for each question, under the same limits.

use std::process::Command;

use itertools::Itertools;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::{Value, json};

use crate::support::{
    BINARY, DETOURS, Outcome, Sandbox, eventually, is_running, pigeons, runs, tool,
};

/// The ways to have questions answered: the default, the two residents, and two that need files.
pub fn ways() -> Vec<(Vec<String>, bool)> {
    let mut ways = vec![
        (vec![], true),
        (vec!["--solver=builtin-cadical".to_owned()], true),
        (vec!["--certify".to_owned()], false),
        (vec!["--seed=1,2".to_owned()], false),
    ];
    ways.extend(tool("libcadical.so").map(|it| (vec![format!("--solver={}", it.display())], true)));
    ways.extend(tool("minisat").map(|_| (vec!["--solver=minisat".to_owned()], false)));
    ways
}

pub fn run(sandbox: &Sandbox, arguments: &[&str], way: &[String]) -> Outcome {
    let way = way.iter().map(String::as_str);
    sandbox.run(&arguments.iter().copied().chain(way).chain(["--json"]).collect_vec())
}

/// Holds `sudokus.txt`: six with one answer each, one with none, and an empty one.
fn with_sudokus() -> Sandbox {
    let sandbox = Sandbox::new();
    let made = sandbox.run(&["generate", "sudoku", "--count", "6", "--seed", "1", "--json"]);
    let in_a_line =
        |made: &Value| made["text"].as_str().unwrap().replace([' ', '\n', '|', '-', '+'], "");
    let mut lines = made.exits(0).lines().iter().map(in_a_line).collect_vec();
    lines.extend([format!("12345678.{:.<72}", "........9"), ".".repeat(81)]);
    sandbox.write("sudokus.txt", lines.join("\n"));
    sandbox
}

fn column(reports: &[Value], field: &str) -> Vec<Value> {
    reports.iter().map(|report| report[field].clone()).collect()
}

#[test]
fn a_collection_gets_the_same_answers_in_order_from_every_solver() {
    let sandbox = with_sudokus();
    let mut solutions = Vec::new();
    for (way, is_resident) in ways() {
        let solve = ["solve", "sudoku", "sudokus.txt", "--unique", "--jobs", "3"];
        let reports = run(&sandbox, &solve, &way).exits(3).lines();
        assert_eq!(json!(column(&reports, "instance")), json!((1..=8).collect_vec()));
        let unique = json!([true, true, true, true, true, true, null, false]);
        assert_eq!(json!(column(&reports, "unique")), unique, "{way:?}");
        assert!(reports.iter().flat_map(runs).all(|run| run["resident"] == is_resident));
        solutions.push(column(&reports[..7], "solution"));
    }
    assert!(solutions.iter().all_equal());
}

/// What `generate` makes of a seed rests on this.
#[test]
fn the_resident_kissat_finds_the_same_model_in_the_same_way() {
    let sandbox = Sandbox::new();
    sandbox.write("sudoku", [16, 81, 81].map(|cells| ".".repeat(cells)).join("\n"));
    sandbox.write("queens", "8\n20\n3\n12\n");
    for (puzzle, seed) in [("sudoku", "0"), ("queens", "0"), ("queens", "7")] {
        let outline = |more: &[&str], is_resident: bool| {
            let solve = [&["solve", puzzle, puzzle, "--seed", seed, "--json"], more].concat();
            let reports = sandbox.run(&solve).lines();
            let runs = reports.iter().flat_map(runs).cloned().collect_vec();
            assert!(runs.len() > 1 && runs.iter().all(|run| run["resident"] == is_resident));
            (column(&reports, "solution"), column(&runs, "statistics"))
        };
        assert_eq!(outline(&[], true), outline(&["--keep", "kept"], false));
    }
}

#[test]
fn every_solver_counts_alike() {
    let sandbox = Sandbox::new();
    for (way, is_resident) in ways() {
        let report =
            run(&sandbox, &["solve", "queens", "7", "--count", "99"], &way).exits(0).json();
        let solutions = report["solutions"].as_array().unwrap();
        assert_eq!((solutions.len(), solutions.iter().unique().count()), (40, 40), "{way:?}");
        let last = runs(&report).last().unwrap();
        assert!(report["all_listed"] == true && last["resident"] == is_resident, "{way:?}");
        assert!(!way.is_empty() || last["solver"] == "builtin-cadical");
    }
    let named = ["solve", "queens", "7", "--count", "9", "--solver", "builtin-kissat", "--json"];
    assert!(runs(&sandbox.run(&named).json()).iter().all(|run| run["solver"] == "builtin-kissat"));
}

#[test]
fn a_question_too_hard_for_the_incremental_solver_goes_to_the_default_solver() {
    // Three answers are plain; ruling out a fourth takes the pigeonhole principle.
    let literal = |word: &str| format!("p{word}").replace("p-", "!p");
    let clause = |line: &str| line.split(' ').filter(|word| *word != "0").map(literal).join(" | ");
    let hard = pigeons(8).lines().skip(1).map(|line| format!("({})", clause(line))).join(" & ");
    let idle = (1..=72).map(|variable| format!("!p{variable}")).join(" & ");
    let sandbox = Sandbox::new();
    sandbox.write("f.txt", format!("((a | b) & {idle}) | (!a & !b & {hard})"));
    let report = sandbox.run(&["solve", "formula", "f.txt", "--count", "9", "--json"]).json();
    assert!(report["all_listed"] == true && report["solutions"].as_array().unwrap().len() == 3);
    let [.., scout, last] = runs(&report) else { panic!("{report}") };
    assert_eq!(
        json!([scout["solver"], scout["result"], last["solver"], last["result"]]),
        json!(["builtin-cadical", "unknown", "builtin-kissat", "unsatisfiable"])
    );
}

#[test]
fn a_library_is_a_solver_like_any_other() {
    let Some(library) = tool("libcadical.so") else { return };
    let sandbox = Sandbox::new();
    sandbox.write("mine/solvers.yaml", "solvers: {mine: {library: libmine.so}}");
    std::os::unix::fs::symlink(library, sandbox.path("mine/libmine.so")).unwrap();
    let mine = ["--config", "mine/solvers.yaml", "--solver", "mine"];
    let report = sandbox.solve(DETOURS, &mine).proves_optimal(14);
    let run = &runs(&report)[0];
    assert!(run["version"].as_str().unwrap().starts_with("cadical"), "{run}");
    assert!(run["binary"].as_str().unwrap().ends_with("mine/libmine.so"), "{run}");
    sandbox.run(&["solvers", "--check", "mine", mine[0], mine[1]]).exits(0).says("ok");
    sandbox.solve(DETOURS, &[&mine[..], &["--certify"]].concat()).exits(2).says("no proof");
    sandbox.solve(DETOURS, &["--solver", "mine/libmine.so -q"]).exits(2).says("no arguments");
    sandbox.solve(DETOURS, &["--solver", "mine/libgone.so"]).exits(1).says("does not exist");
    sandbox.write("text.so", "hello");
    for instance in ["4", "4\n5"] {
        let solve = ["solve", "queens", "-", "--solver", "./text.so"];
        sandbox.feed(&solve, instance).exits(1).says("no IPASIR library");
    }
}

/// Builds `./bad.so`, whose `ipasir_solve` has this body. It writes its process number into `pids`.
pub fn with_a_library(solve: &str) -> Option<Sandbox> {
    let compiler = tool("cc")?;
    let sandbox = Sandbox::new();
    let source = format!(
        r#"#include <signal.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>
        #include <unistd.h>
        static int calls;
        const char *ipasir_signature(void) {{ return "bad 1"; }}
        void *ipasir_init(void) {{ return &calls; }}
        void ipasir_release(void *s) {{}}
        void ipasir_add(void *s, int literal) {{}}
        void ipasir_assume(void *s, int literal) {{}}
        int ipasir_val(void *s, int literal) {{ return -literal; }}
        int ipasir_failed(void *s, int literal) {{ return 0; }}
        int ipasir_solve(void *s) {{
            FILE *pids = fopen("pids", "a");
            fprintf(pids, "%d\n", getpid());
            fclose(pids);
            calls++;
            {solve}
        }}"#
    );
    sandbox.write("bad.c", source);
    sandbox.write("boards", "4\n5\n6\n");
    let mut build = Command::new(compiler);
    build.args(["-shared", "-fPIC", "-o", "bad.so", "bad.c"]).current_dir(sandbox.path(""));
    assert!(build.status().unwrap().success());
    Some(sandbox)
}

const THREE_BOARDS: [&str; 8] =
    ["solve", "queens", "boards", "--solver", "./bad.so", "--jobs", "1", "--json"];

/// How many there were. None may be left.
fn processes(sandbox: &Sandbox) -> usize {
    let pids = sandbox.read("pids");
    assert!(!pids.lines().any(is_running));
    pids.lines().unique().count()
}

#[test]
fn a_resident_that_misbehaves_is_caught_and_replaced() {
    let noisy = r#"for (int i = 0; i < 99999; i++) puts("s UNSATISFIABLE"); return 0;"#;
    let crash = r#"fputs("farewell\n", stderr); raise(SIGSEGV);"#;
    let hog = "for (;;) { memset(malloc(1 << 20), 1, 1 << 20); usleep(500); }";
    for (body, limit, status, message, expected) in [
        (noisy, "--timeout=60", "unknown", "gave up", 1),
        ("return 10;", "--timeout=60", "error", "violates clause", 1),
        ("return 7;", "--timeout=60", "error", "the code 7", 1),
        (crash, "--timeout=60", "error", "SIGSEGV; its stderr ends: farewell", 3),
        ("exit(20);", "--timeout=60", "error", "code 20 and no verdict", 3),
        ("signal(SIGTERM, SIG_IGN); for (;;) pause();", "--timeout=1", "unknown", "time limit", 3),
        (hog, "--memory-limit=100M", "unknown", "memory limit", 3),
    ] {
        let Some(sandbox) = with_a_library(body) else { return };
        let reports = sandbox.run(&[&THREE_BOARDS[..], &[limit]].concat()).lines();
        assert_eq!(column(&reports, "status"), [status; 3], "{body}");
        assert!(
            reports.iter().all(|it| it["message"].as_str().unwrap().contains(message)),
            "{reports:?}"
        );
        assert_eq!(processes(&sandbox), expected, "{body}");
    }
}

#[test]
fn false_failed_assumptions_explain_nothing() {
    // It refutes the whole formula by no assumption at all, and then finds that nothing conflicts.
    let Some(sandbox) = with_a_library("return calls == 1 ? 20 : 10;") else { return };
    sandbox.write("f.cnf", "p cnf 1 2\n1 0\n-1 0\n");
    let explain = ["explain", "f.cnf", "--solver", "./bad.so", "--trust"];
    sandbox.run(&explain[..4]).exits(1).says("builtin-cadical found a model");
    sandbox.run(&explain).exits(1).says("can all hold");
}

#[test]
fn a_resident_does_not_outlive_a_signal() {
    for signal in
        [Signal::SIGINT].into_iter().chain(cfg!(target_os = "linux").then_some(Signal::SIGKILL))
    {
        let Some(sandbox) = with_a_library("for (;;) pause();") else { return };
        let child = sandbox.program(BINARY, &THREE_BOARDS).spawn().unwrap();
        eventually("it is asked", || {
            sandbox.path("pids").exists() && sandbox.read("pids").ends_with('\n')
        });
        kill(Pid::from_raw(child.id() as i32), signal).unwrap();
        let outcome = Outcome::from(child.wait_with_output().unwrap());
        if signal == Signal::SIGINT {
            outcome.exits(130).says("interrupted");
        }
        eventually("it is gone", || !is_running(sandbox.read("pids").trim()));
    }
}
