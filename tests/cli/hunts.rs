//! `export --hunt`. The baselines here fail by the size of a formula, so no test depends on speed.

use std::fs;

use itertools::Itertools;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::stored::copy_of;
use crate::support::{BINARY, Outcome, Sandbox, eventually};

pub const CLIQUES: &str = "  - {puzzle: clique, generate: {seed: 1, family: random-12-60}, bounds: [twins], solved-by: branch-and-bound, encodings: [bright]}\n";
const BOARDS: &str = "  - {puzzle: sliding, generate: {seed: 1, size: 3x3, moves: 2}, bounds: [twins], solved-by: idastar, encodings: [bright]}\n";
const STRONG: &str =
    r#"echo "strong $(grep -v ^c "$1" | cksum) $#" >> calls; exec "$HONEST" run "$1""#;
/// Gives up on more than 500 clauses.
pub const WEAK: &str = r#"echo "weak $(grep -v ^c "$1" | cksum) $#" >> calls
[ "$(grep -vc '^[cp]' "$1")" -le 500 ] && exec "$HONEST" run "$1"; echo s UNKNOWN"#;

pub fn with_judges(entries: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("weak", WEAK), ("strong", STRONG)]);
    let rule = "calibration: {baseline: weak, solver: strong}";
    sandbox.write("suite.yaml", format!("shuffle: 3\n{rule}\ninstances:\n{entries}"));
    sandbox
}

fn hunt(sandbox: &Sandbox, count: &str, more: &[&str]) -> Outcome {
    sandbox.run(&[&["export", "suite.yaml", "-o", "out", "--hunt", count], more].concat())
}

fn column(sandbox: &Sandbox, name: &str) -> Vec<String> {
    sandbox.table("out/manifest.csv").into_iter().map(|row| row[name].clone()).collect()
}

#[test]
fn the_finds_are_interesting_balanced_and_written_again_without_a_solver() {
    let sandbox = with_judges(&[CLIQUES, BOARDS].concat());
    let tally = hunt(&sandbox, "4", &["--json"]).exits(0).json();
    assert!(tally["interesting"] == 4 && tally["hunt"]["candidates"].as_u64() > Some(4), "{tally}");
    let kinds = column(&sandbox, "puzzle").into_iter().zip(column(&sandbox, "expected"));
    assert_eq!(kinds.unique().count(), 4);
    let calls = sandbox.read("calls");
    sandbox.scripts(&[]);
    sandbox.run(&["export", "out/hunted.yaml", "-o", "again"]).exits(0);
    for (row, again) in
        sandbox.table("out/manifest.csv").iter().zip_eq(sandbox.table("again/manifest.csv"))
    {
        let file = &row["file"];
        assert!(row["clauses"].parse::<u32>().unwrap() > 500 && row["interesting"] == "true");
        let sources = row["evidence"].split("; ").filter(|&it| it != "unit propagation");
        assert!(row["evidence"] == again["evidence"] && sources.count() == 2);
        let bytes = |folder| fs::read(sandbox.path(&format!("{folder}/{file}"))).unwrap();
        assert!(bytes("out") == bytes("again"), "{file}");
        // Both judges saw these very clauses, and got no option.
        let sum = sandbox.shell(&format!("xz -dc out/{file} | cksum")).exits(0).stdout;
        assert_eq!(calls.matches(&format!("{} 1\n", sum.trim())).count(), 2, "{file}\n{calls}");
    }
    let other = ["export", "out/hunted.yaml", "-o", "other", "--shuffle", "4"];
    sandbox.run(&other).exits(0).says("is not the formula that the hunt measured");
    sandbox
        .run(&["export", "out/hunted.yaml", "-o", "out", "--hunt", "1"])
        .exits(2)
        .says("is an input");
}

#[test]
fn it_resumes_after_an_interruption_and_for_a_larger_number_without_repeating_a_run() {
    let sandbox = with_judges(CLIQUES);
    let waiting = format!("[ -e go ] || {{ touch waits; exec sleep 60; }}; {STRONG}");
    sandbox.binaries(&[("weak", WEAK), ("strong", &waiting)]);
    let arguments = ["export", "suite.yaml", "-o", "out", "--hunt", "2", "--jobs", "1"];
    let first = sandbox.program(BINARY, &arguments).spawn().unwrap();
    eventually("a candidate has outlasted the baseline", || sandbox.path("waits").exists());
    kill(Pid::from_raw(first.id() as i32), Signal::SIGINT).unwrap();
    Outcome::from(first.wait_with_output().unwrap()).says("the same command resumes");
    sandbox.write("go", "");
    hunt(&sandbox, "2", &["--jobs", "2"]).exits(0);
    let earlier = column(&sandbox, "hash");
    hunt(&sandbox, "3", &["--jobs", "1"]).exits(0);
    let (later, calls) = (column(&sandbox, "hash"), sandbox.read("calls"));
    assert!(later.len() == 3 && earlier.iter().all(|hash| later.contains(hash)));
    assert!(calls.lines().all_unique(), "{calls}");
    hunt(&sandbox, "3", &[]).exits(0);
    assert_eq!(sandbox.read("calls"), calls);
}

#[test]
fn another_aim_or_a_further_entry_keeps_the_finds_and_their_runs() {
    let sandbox = with_judges(CLIQUES);
    sandbox.binaries(&[("weak", WEAK), ("strong", STRONG)]);
    hunt(&sandbox, "2", &[]).exits(0);
    let (finds, calls) = (column(&sandbox, "hash"), sandbox.read("calls"));
    let suite = sandbox.read("suite.yaml").replace("strong}", "strong, aim: [1ms, 5m]}");
    sandbox.write("suite.yaml", suite + BOARDS);
    hunt(&sandbox, "2", &[]).exits(0);
    assert_eq!((column(&sandbox, "hash"), sandbox.read("calls")), (finds, calls));
}

#[test]
fn a_hunt_of_the_first_release_keeps_its_finds() {
    let sandbox = copy_of("hunt-0.1.0");
    let (finds, suite) = (column(&sandbox, "hash"), sandbox.read("out/hunted.yaml"));
    sandbox.run(&["export", "out/hunted.yaml", "-o", "again"]).exits(0);
    assert!(sandbox.table("again/manifest.csv").iter().map(|row| &row["hash"]).eq(&finds));
    let runs = sandbox.list("out/.work/runs");
    // The second time, the finds are known by their runs alone.
    for _ in 0..2 {
        hunt(&sandbox, "3", &[]).exits(0).says("reused 3 of 3 results");
        assert_eq!(sandbox.read("out/hunted.yaml"), suite);
        assert_eq!(sandbox.list("out/.work/runs"), runs);
        let _ = fs::remove_file(sandbox.path("out/.work/hunt.json"));
    }
}

#[test]
fn at_its_time_limit_it_keeps_what_it_has() {
    let sandbox = with_judges(CLIQUES);
    sandbox.binaries(&[
        ("weak", WEAK),
        ("strong", &format!("[ -e stuck ] && exec sleep 60; {STRONG}")),
    ]);
    hunt(&sandbox, "1", &[]).exits(0);
    sandbox.write("stuck", "");
    let said = "missing 2 of 3 formulas: the time limit was reached";
    hunt(&sandbox, "3", &["--time-limit", "1s"]).exits(4).says("wrote 1 formula").says(said);
}

#[test]
fn a_family_that_never_reaches_the_window_is_named_and_the_others_make_up_for_it() {
    let tiny = "  - {family: tiny, puzzle: sliding, generate: {seed: 1, size: 2x2, moves: 2}, bounds: [twins], solved-by: idastar}\n";
    let sandbox = with_judges(&[tiny, CLIQUES, "  - {puzzle: queens, text: 4}\n"].concat());
    let outcome = hunt(&sandbox, "2", &["--json"]).exits(0);
    let outcome = outcome.says("tiny (default) gave no satisfiable formula in the window: ");
    let outcome = outcome.says("; weak took 0.").says("instances[2] has no `generate`");
    assert_eq!(outcome.json()["hunt"]["unreached"], serde_json::json!(["tiny"]));
    assert_eq!(column(&sandbox, "family"), ["clique", "clique"]);
    let sandbox = with_judges(tiny);
    hunt(&sandbox, "1", &[]).exits(4).says("every family has been given up");
    assert_eq!(sandbox.list("out"), [".work"]);
}

#[test]
fn no_judge_runs_on_what_the_other_has_rejected() {
    let sandbox = with_judges(CLIQUES);
    hunt(&sandbox, "1", &[]).exits(0);
    let calls = sandbox.read("calls");
    assert!(calls.matches("weak").count() > 1 && calls.matches("strong").count() == 1, "{calls}");
    // With an aim the solver goes first.
    let sandbox = with_judges(CLIQUES);
    let suite = sandbox.read("suite.yaml").replace("strong}", "strong, aim: [1m, 5m]}");
    sandbox.write("suite.yaml", suite);
    sandbox.scripts(&[("weak", WEAK), ("strong", "echo s UNKNOWN")]);
    hunt(&sandbox, "1", &[]).exits(4).says("too hard");
    assert!(!sandbox.path("calls").exists());
}

#[test]
fn every_puzzle_takes_part() {
    for (puzzle, start, bounds) in [
        ("sliding", "moves: 2", "twins"),
        ("cube", "moves: 3", "2"),
        ("sokoban", "size: 6x6, boxes: 1", "twins"),
        ("sabr", "size: 3", "twins"),
        ("planning", "size: 3", "twins"),
        ("twisty", "moves: 3, definition: p.tws", "twins"),
        ("clique", "size: 12", "twins"),
        ("colouring", "family: random-12-50", "twins"),
        ("sudoku", "size: 4", ""),
        ("queens", "size: 5", ""),
        ("logic", "size: 2x3", ""),
        ("graeco-latin", "size: 3", ""),
        ("formula", "size: 6", ""),
    ] {
        let bounds = if bounds.is_empty() { String::new() } else { format!("bounds: [{bounds}]") };
        let sandbox = with_judges(&format!(
            "  - {{puzzle: {puzzle}, generate: {{seed: 1, {start}}}, {bounds}}}"
        ));
        sandbox.write("p.tws", include_str!("../../instances/twisty/pyraminx.tws"));
        sandbox.scripts(&[("weak", "echo s UNKNOWN"), ("strong", STRONG)]);
        hunt(&sandbox, "3", &["--jobs", "1"]).exits(0);
        let without_seed =
            |all: &String| all.split(", ").filter(|it| !it.contains("seed")).join(" ");
        let parameters = column(&sandbox, "parameters");
        assert!(!parameters.iter().map(without_seed).all_equal(), "{puzzle}: {parameters:?}");
    }
}

#[test]
fn a_wrong_verdict_or_a_senseless_request_ends_it() {
    let sandbox = with_judges(CLIQUES);
    sandbox.scripts(&[("weak", WEAK), ("strong", "echo s UNSATISFIABLE; exit 20")]);
    hunt(&sandbox, "2", &[]).exits(1).says("DISAGREEMENT");
    sandbox.write("out/.work/hunt.json", "{");
    hunt(&sandbox, "2", &[]).exits(1).says("delete it to hunt afresh");
    hunt(&sandbox, "0", &[]).exits(2);
    sandbox.write("suite.yaml", "instances: [{puzzle: queens, text: 4}]");
    hunt(&sandbox, "2", &[]).exits(1).says("the suite has none");
    sandbox.write("suite.yaml", format!("calibration: {{aim: [5m, 1m]}}\ninstances:\n{CLIQUES}"));
    hunt(&sandbox, "2", &[]).exits(1).says("calibration.aim");
}
