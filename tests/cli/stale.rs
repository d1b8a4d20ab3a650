//! A saved result is used again only while it still holds.

use crate::hunts::{CLIQUES, WEAK, with_judges};
use crate::support::{Outcome, Sandbox, pigeons};

const TRUTH: &str = r#"exec "$HONEST" run "$1""#;

/// With `./core` and two formulas.
fn with_formulas() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("formulas/yes.cnf", "p cnf 2 1\n1 2 0\n");
    sandbox.write("formulas/no.cnf", pigeons(3));
    sandbox.executable("core", TRUTH);
    sandbox
}

fn bench(sandbox: &Sandbox, solver: &str, more: &[&str]) -> Outcome {
    let solvers = format!("--solver '{solver}' --solver builtin-cadical");
    sandbox.shell(&format!("puzzlesat bench formulas -o out -j 1 {solvers} {}", more.join(" ")))
}

#[test]
fn a_program_that_changes_behind_a_wrapper_is_run_again() {
    for wrapper in ["./run.sh", "/usr/bin/env ./run.sh", "/bin/sh run.sh"] {
        let sandbox = with_formulas();
        sandbox.executable("run.sh", r#"exec ./core "$1""#);
        bench(&sandbox, wrapper, &[]).exits(0);
        sandbox.executable("core", "echo s UNSATISFIABLE; exit 20");
        let again = bench(&sandbox, wrapper, &[]).exits(1).says("DISAGREEMENT");
        again.says("reused 2 of 4 results; 2 made again, since the program behind the script");
        let old = sandbox.list("out/runs").into_iter().filter(|name| name.ends_with(".old"));
        assert_eq!(old.count(), 2);
    }
}

#[test]
fn a_scripts_results_finish_an_interrupted_benchmark_and_no_more() {
    let sandbox = with_formulas();
    // Its second run kills the task that started it, and so is lost.
    let core = format!("echo >> calls; [ $(wc -l < calls) = 2 ] && kill -KILL $PPID; {TRUTH}");
    sandbox.executable("core", &core);
    bench(&sandbox, "./core", &[]).exits(1).says("no result for 1 run");
    bench(&sandbox, "./core", &[]).exits(0).says("reused 3 of 4 results");
    assert_eq!(sandbox.read("calls").len(), 3);
    bench(&sandbox, "./core", &[]).exits(0).says("reused 2 of 4 results");
    assert_eq!(sandbox.read("calls").len(), 5);
}

#[test]
fn a_binarys_results_are_reused_unless_a_rerun_is_asked_for() {
    let sandbox = with_formulas();
    bench(&sandbox, "builtin-kissat", &[]).exits(0);
    let first = sandbox.read("out/results.csv");
    bench(&sandbox, "builtin-kissat", &[]).exits(0).says("reused 4 of 4 results");
    assert_eq!(sandbox.read("out/results.csv"), first);
    bench(&sandbox, "builtin-kissat", &["--rerun"]).exits(0).says("reused 0 of 4 results");
    assert_eq!(sandbox.list("out/runs").len(), 8);
}

#[test]
fn an_error_is_not_saved_for_good() {
    let sandbox = with_formulas();
    sandbox.binaries(&[("flaky", &format!("mkdir crashed && kill -SEGV $$; {TRUTH}"))]);
    bench(&sandbox, "flaky", &[]).exits(1).says("SIGSEGV");
    bench(&sandbox, "flaky", &[]).exits(0).says("reused 3 of 4 results; 1 made again");
}

/// A limit on the size of files stands in for a full disk.
#[test]
fn a_full_disk_is_blamed_on_nobody() {
    let sandbox = with_formulas();
    // The first has no room for the formula, and the second none for the proof.
    for (blocks, holes, flags) in [(8, 12, "--timeout 0.1"), (64, 8, "--certify")] {
        sandbox.write("formulas/no.cnf", pigeons(holes));
        let bench = format!("puzzlesat bench formulas -o out{holes} {flags}");
        let full =
            sandbox.shell(&format!("ulimit -f {blocks}; puzzlesat run formulas/no.cnf {flags}"));
        assert!(!full.exits(1).says("cannot write").stderr.contains("failed"));
        let full = sandbox.shell(&format!("ulimit -f {blocks}; {bench}")).exits(1);
        assert!(
            !full.stderr.contains("failed") && sandbox.list(&format!("out{holes}/runs")).len() == 1
        );
        sandbox.shell(&bench).exits(0).says("reused 1 of 2 results");
    }
}

fn hunt(sandbox: &Sandbox, count: &str) -> Outcome {
    sandbox.shell(&format!("puzzlesat export suite.yaml -o out --hunt {count} -j 1"))
}

#[test]
fn a_hunt_outlives_a_passing_crash_and_one_that_a_formula_always_causes() {
    let passing = "mkdir crashed && kill -SEGV $$";
    let lasting = "[ -e works ] && { [ -e cursed ] || cp \"$1\" cursed; }; touch works
        cmp -s \"$1\" cursed && kill -SEGV $$";
    for crash in [passing, lasting] {
        let sandbox = with_judges(CLIQUES);
        sandbox.scripts(&[("weak", WEAK), ("strong", &format!("{crash}; {TRUTH}"))]);
        let remarks = hunt(&sandbox, "2").exits(0).stderr;
        assert_eq!(remarks.contains("a candidate is given up"), crash == lasting, "{remarks}");
        assert_eq!(sandbox.table("out/manifest.csv").len(), 2);
    }
}

#[test]
fn a_hunt_that_fails_writes_what_it_has_found() {
    let sandbox = with_judges(CLIQUES);
    // From its third formula on, its task is killed.
    let strong = format!("echo >> runs; [ $(wc -l < runs) -gt 2 ] && kill -KILL $PPID; {TRUTH}");
    sandbox.scripts(&[("weak", WEAK), ("strong", &strong)]);
    hunt(&sandbox, "9").exits(1).says("no result for 1 run");
    assert!(
        !sandbox.table("out/manifest.csv").is_empty() && sandbox.path("out/hunted.yaml").exists()
    );
}

#[test]
fn a_finished_hunt_judges_its_finds_again_if_a_judge_is_a_script() {
    let sandbox = with_judges(CLIQUES);
    sandbox.executable("core", TRUTH);
    sandbox.scripts(&[("weak", WEAK), ("strong", r#"exec ./core "$1""#)]);
    hunt(&sandbox, "2").exits(0);
    sandbox.executable("core", "echo s UNSATISFIABLE; exit 20");
    hunt(&sandbox, "2").exits(1).says("reused 0 of 2 results; 2 made again").says("DISAGREEMENT");
}
