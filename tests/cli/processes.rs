//! Limits and signals: no child and no file outlives a run.

use std::process::Child;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{
    BINARY, EASY, HARDEST, Outcome, Sandbox, eventually, is_running, pigeons, runs,
};

/// Ignores polite signals, litters, and has a child. `started` appears once all that is so.
const STUBBORN: &str = r#"trap '' TERM INT; touch "$TMPDIR/litter"; sleep 600 & echo $$ $! >> pids; touch started; wait"#;
const UNIT: &str = "p cnf 1 1\n1 0\n";

fn assert_all_gone(sandbox: &Sandbox) {
    let pids = sandbox.read("pids");
    assert!(!pids.trim().is_empty());
    eventually("every solver process is gone", || !pids.split_whitespace().any(is_running));
}

fn start_and_wait(sandbox: &Sandbox, program: &str, arguments: &[&str]) -> Child {
    let child = sandbox.program(program, arguments).spawn().unwrap();
    eventually("the solver has started", || sandbox.path("started").exists());
    child
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

#[test]
fn a_timeout_asks_first_and_then_kills_the_group() {
    let sandbox = Sandbox::new();
    let polite = "trap 'touch asked; echo s UNSATISFIABLE; exit 20' TERM; sleep 600 & wait";
    sandbox.scripts(&[("stubborn", STUBBORN), ("polite", polite)]);
    sandbox.solve(EASY, &["--solver", "stubborn", "--timeout", "1"]).exits(4).says("time limit");
    assert_all_gone(&sandbox);
    sandbox
        .feed(&["run", "-", "--solver", "polite", "--timeout", "1"], UNIT)
        .exits(0)
        .says("s UNKNOWN");
    assert!(sandbox.path("asked").exists());
}

#[test]
fn nothing_outlives_a_lost_race_or_a_verdict() {
    let sandbox = Sandbox::new();
    let winner = r#"until [ -e started ]; do sleep 0.01; done; sleep 600 & echo $! >> pids; exec "$HONEST" run "$1""#;
    sandbox.scripts(&[("stubborn", STUBBORN), ("winner", winner)]);
    sandbox
        .solve(EASY, &["--solver", "stubborn", "--solver", "winner", "--jobs", "2"])
        .proves_optimal(15);
    assert_all_gone(&sandbox);
}

#[test]
fn signals_stop_every_child() {
    for (signal, code) in [(Signal::SIGINT, 130), (Signal::SIGTERM, 143), (Signal::SIGQUIT, 131)] {
        let sandbox = Sandbox::new();
        sandbox.scripts(&[("stubborn", STUBBORN)]);
        let child =
            start_and_wait(&sandbox, BINARY, &["solve", "sliding", EASY, "--solver", "stubborn"]);
        send(&child, signal);
        Outcome::from(child.wait_with_output().unwrap()).exits(code).says("interrupted");
        assert_all_gone(&sandbox);
        assert_eq!(sandbox.list("tmp"), [""; 0]);
    }
}

#[test]
fn a_hang_up_is_ignored_under_nohup() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[(
        "slow",
        r#"touch started; until [ -e go ]; do sleep 0.01; done; exec "$HONEST" run "$1""#,
    )]);
    let child = start_and_wait(
        &sandbox,
        "nohup",
        &[BINARY, "solve", "sliding", EASY, "--solver", "slow", "--json"],
    );
    send(&child, Signal::SIGHUP);
    sandbox.write("go", "");
    Outcome::from(child.wait_with_output().unwrap()).proves_optimal(15);
}

#[test]
fn ctrl_c_prints_the_best_answer_so_far() {
    let sandbox = Sandbox::new();
    let arguments = ["solve", "sliding", HARDEST, "--jobs", "2", "--keep", "kept", "--json"];
    let child = sandbox.program(BINARY, &arguments).spawn().unwrap();
    let is_shortening = || {
        sandbox.path("kept").exists()
            && sandbox.list("kept").iter().any(|name| name.contains("pacing"))
    };
    eventually("there is a first answer", is_shortening);
    send(&child, Signal::SIGINT);
    let report = Outcome::from(child.wait_with_output().unwrap()).exits(130).json();
    assert!(
        report["status"] == "solved"
            && report["solution"].is_string()
            && report["proved_bound"].is_u64()
    );
}

#[test]
fn cpu_time_and_peak_memory_are_reported() {
    let report = Sandbox::new().feed(&["run", "-", "--json"], pigeons(8)).exits(20).json();
    let run = &runs(&report)[0];
    assert!(
        run["cpu_seconds"].as_f64().unwrap() > 0.0
            && run["peak_memory_bytes"].as_u64().unwrap() > 1 << 20,
        "{run}"
    );
}

#[test]
fn a_built_in_solver_gives_its_counts_at_a_limit_too() {
    for solver in ["builtin-kissat", "builtin-cadical"] {
        let arguments = ["run", "-", "--solver", solver, "--timeout", "2", "--json"];
        let report = Sandbox::new().feed(&arguments, pigeons(20)).exits(0).json();
        assert!(runs(&report)[0]["statistics"]["conflicts"].as_u64() > Some(0), "{report}");
    }
}

#[test]
fn a_solvers_output_is_passed_on_beside_the_verdict() {
    let sandbox = Sandbox::new();
    let chatty = r#"printf 'c half'; echo aside >&2; echo ' a line'; exec "$HONEST" run "$1""#;
    sandbox.scripts(&[("chatty", chatty), ("other", chatty)]);
    let alone = ["run", "-", "--solver", "chatty", "--solver-output"];
    let outcome = sandbox.feed(&alone, UNIT).exits(10);
    assert!(
        ["c half a line", "aside"].iter().all(|line| outcome.stderr.lines().any(|it| it == *line))
    );
    assert!(!outcome.stdout.contains("half"));
    let both = [&alone[..], &["--solver", "other", "--cross-check"]].concat();
    sandbox.feed(&both, UNIT).exits(10).says("[chatty] aside\n").says("[other] c half a line\n");
    assert_eq!(sandbox.feed(&alone[..4], UNIT).stderr, "");
}

#[cfg(target_os = "linux")]
mod on_linux {
    use super::*;

    #[test]
    fn the_whole_group_dies_when_we_are_killed_outright() {
        let sandbox = Sandbox::new();
        sandbox.scripts(&[("stubborn", STUBBORN)]);
        let mut child =
            start_and_wait(&sandbox, BINARY, &["solve", "sliding", EASY, "--solver", "stubborn"]);
        send(&child, Signal::SIGKILL);
        child.wait().unwrap();
        assert_all_gone(&sandbox);
    }

    #[test]
    fn ctrl_z_suspends_the_solvers_and_their_clock() {
        let sandbox = Sandbox::new();
        let script = r#"setsid sleep 600 & echo $$ $! > pids; touch started
            until [ -e go ]; do sleep 0.01; done; exec "$HONEST" run "$1""#;
        sandbox.scripts(&[("slow", script)]);
        sandbox.write("f.cnf", UNIT);
        let arguments = ["run", "f.cnf", "--solver", "slow", "--timeout", "4", "--json"];
        let child = start_and_wait(&sandbox, BINARY, &arguments);
        send(&child, Signal::SIGTSTP);
        let pids = format!("{} {}", child.id(), sandbox.read("pids"));
        let is_suspended = |pid: &str| {
            std::fs::read_to_string(format!("/proc/{pid}/stat")).unwrap().contains(") T")
        };
        // A shell that waits for its suspended `vfork` shows as busy, so its own state says little.
        eventually("they are suspended", || pids.split_whitespace().step_by(2).all(is_suspended));
        sandbox.write("go", "");
        std::thread::sleep(std::time::Duration::from_secs(4));
        assert!(pids.split_whitespace().all(is_running));
        send(&child, Signal::SIGCONT);
        let report = Outcome::from(child.wait_with_output().unwrap()).exits(10).json();
        assert!(runs(&report)[0]["seconds"].as_f64().unwrap() < 4.0);
        assert_all_gone(&sandbox);
    }

    #[test]
    fn leaving_the_group_is_no_escape() {
        let sandbox = Sandbox::new();
        let escapes = "(setsid sleep 600 & echo $! >> pids); timeout 600 sh -c 'echo $$ >> pids; exec sleep 600'";
        sandbox.scripts(&[("escapes", escapes)]);
        sandbox.feed(&["run", "-", "--solver", "escapes", "--timeout", "1"], UNIT).exits(0);
        assert_eq!(sandbox.read("pids").lines().count(), 2);
        assert_all_gone(&sandbox);
    }

    #[test]
    fn the_memory_limit_is_for_all_processes_together() {
        let sandbox = Sandbox::new();
        // Each `dd` fills its buffer, and then blocks on a reader that never reads.
        let hogs = "for hog in 1 2 3 4; do dd if=/dev/zero bs=40M count=1 | sleep 600 & echo $! >> pids; done; wait";
        sandbox.scripts(&[("hogs", hogs)]);
        let outcome = sandbox.feed(
            &[
                "run",
                "-",
                "--solver",
                "hogs",
                "--memory-limit",
                "100M",
                "--timeout",
                "30",
                "--json",
            ],
            UNIT,
        );
        let report = outcome.exits(0).says("memory limit").json();
        assert!(runs(&report)[0]["peak_memory_bytes"].as_u64().unwrap() > 100 << 20);
        assert_all_gone(&sandbox);
    }

    #[test]
    fn the_cpu_time_of_a_killed_grandchild_counts() {
        let sandbox = Sandbox::new();
        sandbox.scripts(&[("spins", "trap '' TERM; (while :; do :; done) & wait")]);
        let report = sandbox
            .feed(&["run", "-", "--solver", "spins", "--timeout", "1", "--json"], UNIT)
            .exits(0)
            .json();
        assert!(runs(&report)[0]["cpu_seconds"].as_f64().unwrap() > 0.05);
    }
}
