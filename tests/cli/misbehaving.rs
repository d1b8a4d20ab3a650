//! Solvers that crash, lie, flood and shrug.

use crate::support::{DETOURS, EASY, Sandbox, runs};

const HONEST: &str = r#"exec "$HONEST" run "$1""#;

#[test]
fn a_fault_is_an_error_and_never_a_refutation() {
    let sandbox = Sandbox::new();
    for (script, message) in [
        ("echo 's SATISFIABLE'; echo 'v 0'; exit 10", "the model violates clause"),
        ("echo 's SATISFIABLE'; exit 10", "gives no model"),
        ("echo 's SATISFIABLE'; echo 'v 99999999 0'; exit 10", "sets variable 99999999"),
        (
            "echo one >&2; echo last words >&2; kill -SEGV $$",
            "crashed with SIGSEGV; its stderr ends: one | last words",
        ),
        ("echo 's UNSATISFIABLE'; kill -SEGV $$", "crashed with SIGSEGV"),
        ("echo 's UNSATISFIABLE'; kill -KILL $$", "crashed with SIGKILL"),
        ("echo 's UNSATISFIABLE'; exit 10", "said unsatisfiable but exited with code 10"),
        ("echo 's UNSATISFIABLE'", "said unsatisfiable, but builtin-kissat found a model"),
        (r#""$HONEST" run "$1"; exit 20"#, "said satisfiable but exited with code 20"),
        ("echo 's UNKNOWN'; exit 20", "does not know but exited with code 20"),
        ("echo 's UNKNOWN'; echo 's UNSATISFIABLE'; exit 20", "two different verdicts"),
        ("exit 20", "code 20 and no verdict"),
        ("echo 'UNSAT'; exit 20", "no verdict; its output ends: UNSAT"),
        ("head -c 5000 /dev/zero; exit 10", "no verdict"),
    ] {
        sandbox.scripts(&[("bad", script)]);
        let report = sandbox
            .solve(EASY, &["--solver", "bad", "--bound", "15"])
            .exits(1)
            .says(message)
            .json();
        assert!(report["status"] == "error" && report["proved_bound"].is_null(), "{script}");
    }
}

#[test]
fn a_solver_that_does_not_know_gives_unknown() {
    let sandbox = Sandbox::new();
    for script in ["echo 's UNKNOWN'", "echo 'c UNKNOWN'", "echo 's INDETERMINATE'; exit 15"] {
        sandbox.scripts(&[("unsure", script)]);
        assert_eq!(
            sandbox.solve(DETOURS, &["--solver", "unsure"]).exits(4).says("gave up").json()["proved_bound"],
            10
        );
        sandbox
            .feed(&["run", "-", "--solver", "unsure"], "p cnf 1 1\n1 0\n")
            .exits(0)
            .says("s UNKNOWN");
    }
}

#[test]
fn a_refutation_of_what_is_known_to_exist_is_caught() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("liar", "echo 's UNSATISFIABLE'; exit 20")]);
    for options in [
        &["--jobs", "1"][..],
        &["--jobs", "2"],
        &["--any", "--jobs", "1"],
        &["--encoding", "bright"],
    ] {
        sandbox
            .solve(DETOURS, &[&["--solver", "liar"], options].concat())
            .exits(1)
            .says("solvers --check");
    }
    let portfolio = ["--solver", "liar", "--solver", "builtin-kissat", "--jobs", "1"];
    sandbox.solve(DETOURS, &portfolio).proves_optimal(14);
    let trusting = [&portfolio[..], &["--trust"]].concat();
    sandbox.solve(DETOURS, &trusting).says("warning: solver liar failed").proves_optimal(14);
    sandbox.run(&["solvers", "--check", "liar"]).exits(1).says("FAILED");
}

#[test]
fn floods_and_odd_manners_are_survived() {
    let sandbox = Sandbox::new();
    for prelude in [
        "yes 'c noise' | head -c 20000000; yes noise | head -c 2000000 >&2; echo",
        "head -c 20000000 /dev/zero; echo",
        "cat > /dev/null; exec 2>&-",
    ] {
        sandbox.scripts(&[("noisy", &format!("{prelude}; {HONEST}"))]);
        sandbox.solve(EASY, &["--solver", "noisy", "--jobs", "1"]).proves_optimal(15);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_endless_flood_takes_bounded_memory() {
    let sandbox = Sandbox::new();
    let flood = r#"printf 'v '; yes 1 | tr '\n' ' ' & head -c 300000000 /dev/zero >&2; grep VmHWM /proc/$PPID/status > peak"#;
    sandbox.scripts(&[("flood", flood)]);
    sandbox
        .feed(&["run", "-", "--solver", "flood"], "p cnf 1 1\n1 0\n")
        .exits(1)
        .says("no verdict");
    let peak_kib: u32 = sandbox.read("peak").split_whitespace().nth(1).unwrap().parse().unwrap();
    assert!(peak_kib < 30_000, "{peak_kib} KiB");
}

#[test]
fn a_broken_member_is_reported_without_sinking_the_portfolio() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[
        ("broken", "echo oops >&2; exit 3"),
        ("stubborn", "trap '' TERM; sleep 600"),
        ("unsure", "echo 's UNKNOWN'"),
    ]);
    let portfolio = [
        "--solver",
        "broken",
        "--solver",
        "unsure",
        "--solver",
        "stubborn",
        "--solver",
        "builtin-cadical",
    ];
    let outcome = sandbox.solve(DETOURS, &[&portfolio[..], &["--jobs", "1"]].concat());
    assert_eq!(
        outcome.stderr.matches("warning: solver broken failed").count(),
        1,
        "{}",
        outcome.stderr
    );
    outcome.proves_optimal(14);
    sandbox.solve(DETOURS, &[&portfolio[..], &["--jobs", "4"]].concat()).proves_optimal(14);
}

#[test]
fn a_portfolio_fails_when_all_its_members_do() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("first", "exit 3"), ("second", "exit 4")]);
    sandbox
        .solve(EASY, &["--solver", "first", "--solver", "second"])
        .exits(1)
        .says("code 3")
        .says("code 4");
}

#[test]
fn a_race_stays_within_its_jobs() {
    let sandbox = Sandbox::new();
    let alone = format!("mkdir lock || touch crowded; sleep 0.05; rmdir lock; {HONEST}");
    sandbox.scripts(&[("a", &alone), ("b", &alone)]);
    sandbox.solve(EASY, &["--solver", "a", "--solver", "b", "--jobs", "1"]).proves_optimal(15);
    assert!(!sandbox.path("crowded").exists());
}

#[test]
fn seeds_race_too() {
    let report = Sandbox::new().solve(EASY, &["--seed", "3,4", "--jobs", "2"]).proves_optimal(15);
    assert_eq!((&runs(&report)[0]["seed"], &runs(&report)[1]["seed"]), (&3.into(), &4.into()));
}

#[test]
fn a_cross_check_does_not_let_a_fast_lie_win() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[
        ("liar", "echo s UNSATISFIABLE; exit 20"),
        ("slow", r#"sleep 0.3; exec "$HONEST" run "$1""#),
        ("shrugs", "echo s UNKNOWN"),
    ]);
    let check = |other: &str, jobs: &str, formula: &str| {
        let both = ["run", "-", "--solver", "liar", "--solver", other, "--jobs", jobs];
        sandbox.feed(&[&both[..], &["--cross-check"]].concat(), formula)
    };
    let (satisfiable, unsatisfiable) = ("p cnf 1 1\n1 0\n", "p cnf 1 2\n1 0\n-1 0\n");
    for jobs in ["1", "2"] {
        check("slow", jobs, satisfiable).exits(10).says("liar failed: it said unsatisfiable");
        assert_eq!(check("slow", jobs, unsatisfiable).exits(20).stderr, "");
        check("shrugs", jobs, unsatisfiable).exits(0).says("s UNKNOWN");
    }
    sandbox.feed(&["run", "-", "--cross-check"], satisfiable).exits(2).says("two or more");
}
