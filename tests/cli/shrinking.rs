//! `shrink`

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{BINARY, Outcome, Sandbox, eventually, pigeons};

const SHRINK: [&str; 6] = ["shrink", "f.cnf", "--solver", "buggy", "-o", "g.cnf"];
/// It is satisfiable, and has one long clause.
const FORMULA: &str = "p cnf 30 6\n1 2 0\n-1 5 0\n7 -12 20 -25 30 0\n-2 -5 0\n9 0\n-9 7 0\n";
const HAS_LONG_CLAUSE: &str = r#"grep -qE '^(-?[0-9]+ ){4,}0' "$1""#;

/// A solver that does this to a formula with a long clause.
fn with_bug(bug: &str) -> Sandbox {
    with_solver(&format!(r#"if {HAS_LONG_CLAUSE}; then {bug}; fi; exec "$HONEST" run "$1""#))
}

fn with_solver(script: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("buggy", script)]);
    sandbox.write("f.cnf", FORMULA);
    sandbox
}

#[test]
fn each_kind_of_failure_comes_down_to_its_one_clause() {
    for (bug, kind) in [
        ("kill -SEGV $$", "crash"),
        ("echo assertion failed >&2; exit 3", "crash"),
        ("echo s UNSATISFIABLE; exit 20", "wrong-verdict"),
        ("echo s SATISFIABLE; exit 10", "wrong-model"),
        (r#""$HONEST" run "$1"; exit 20"#, "wrong-output"),
    ] {
        let sandbox = with_bug(bug);
        let report = sandbox.run(&[&SHRINK[..], &["--json"]].concat()).exits(0).json();
        assert_eq!((&report["status"], &report["failure"]), (&"minimal".into(), &kind.into()));
        assert_eq!(sandbox.read("g.cnf").replace('-', ""), "p cnf 4 1\n1 2 3 4 0\n", "{bug}");
    }
}

#[test]
fn a_model_that_violates_a_clause_needs_only_that_clause() {
    let sandbox = with_solver("echo s SATISFIABLE; echo v 0; exit 10");
    sandbox.run(&SHRINK).exits(0).says("the model violates clause 1").says("it is minimal");
    assert_eq!(sandbox.read("g.cnf"), "p cnf 1 1\n1 0\n");
}

#[test]
fn a_rejected_proof_is_a_failure_if_proofs_are_asked_for() {
    let sandbox = with_solver(r#"echo 0 > "${2:-/dev/null}"; exec "$HONEST" run "$1""#);
    sandbox.write("f.cnf", "p cnf 3 5\n1 2 0\n1 -2 0\n3 0\n-1 2 0\n-1 -2 0\n");
    sandbox.run(&SHRINK).exits(1).says("a checked proof confirms its refutation");
    let report = sandbox.run(&[&SHRINK[..], &["--certify", "--json"]].concat()).exits(0).json();
    assert_eq!(
        (&report["failure"], &report["after"]["clauses"]),
        (&"wrong-proof".into(), &4.into())
    );
}

#[test]
fn it_does_not_slip_to_another_failure() {
    let sandbox = with_solver(&format!("{HAS_LONG_CLAUSE} && kill -SEGV $$; kill -ABRT $$"));
    sandbox.run(&SHRINK).exits(0).says("SIGSEGV").says("to 1 clause with 4 literals");
}

#[test]
fn a_refutation_is_wrong_only_while_there_is_a_model() {
    // Taking literals away soon makes this formula unsatisfiable, and the solver right.
    let script =
        r#"[ $(wc -l < "$1") -gt 4 ] && echo s UNSATISFIABLE && exit 20; exec "$HONEST" run "$1""#;
    let sandbox = with_solver(script);
    sandbox.write("f.cnf", "p cnf 3 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 3 0\n");
    sandbox.run(&SHRINK).exits(0).says("to 4 clauses with 4 literals");
    sandbox.run(&["run", "g.cnf"]).exits(10);
}

#[test]
fn a_solver_that_is_right_or_slow_has_not_failed() {
    let sandbox = with_solver(r#"exec "$HONEST" run "$1""#);
    sandbox
        .run(&SHRINK)
        .exits(1)
        .says("nothing to shrink")
        .says("its model satisfies every clause");
    sandbox.write("f.cnf", pigeons(3));
    let report = sandbox.run(&[&SHRINK[..], &["--json"]].concat()).exits(1).json();
    assert_eq!(report["status"], "sound");
    sandbox.run(&["shrink", "f.cnf", "--solver", "buggy", "-o", "./f.cnf"]).exits(2);
    let slow = with_solver("exec sleep 60");
    slow.run(&[&SHRINK[..], &["--timeout", "0.2"]].concat()).exits(4).says("the time limit");
    assert!(!sandbox.path("g.cnf").exists() && !slow.path("g.cnf").exists());
}

#[test]
fn an_interruption_keeps_the_smallest_formula_so_far() {
    let script = format!(
        r#"if {HAS_LONG_CLAUSE}; then kill -SEGV $$; fi
        [ $(wc -l < "$1") = 3 ] && touch stuck && exec sleep 60; exec "$HONEST" run "$1""#
    );
    let sandbox = with_solver(&script);
    let shrink = sandbox.program(BINARY, &SHRINK).spawn().unwrap();
    eventually("the solver hangs", || sandbox.path("stuck").exists());
    kill(Pid::from_raw(shrink.id() as i32), Signal::SIGINT).unwrap();
    let outcome = Outcome::from(shrink.wait_with_output().unwrap());
    outcome.exits(130).says("may not be minimal (interrupted)");
    assert!(sandbox.read("g.cnf").lines().count() < FORMULA.lines().count());
    sandbox.run(&["run", "g.cnf", "--solver", "buggy"]).exits(1).says("SIGSEGV");
}
