//! What solvers print: whose formula a saved log is about, their counts, and their own limits.

use serde_json::{Value, json};

use crate::support::{DETOURS, Outcome, Sandbox, pigeons, runs, tool};

/// Holds two unsatisfiable formulas, `10.cnf` and `12.cnf`, and a satisfiable one, `14.cnf`.
fn with_formulas() -> Sandbox {
    let sandbox = Sandbox::new();
    for bound in ["10", "12", "14"] {
        let file = format!("{bound}.cnf");
        sandbox.run(&["encode", "sliding", DETOURS, "--bound", bound, "-o", &file]).exits(0);
    }
    sandbox
}

#[test]
fn a_refutation_is_taken_only_for_its_own_formula() {
    let sandbox = with_formulas();
    for command in [
        "puzzlesat run",
        "kissat",
        "cadical",
        "minisat",
        "glucose -model",
        "picosat -v",
        "cryptominisat5",
        "lingeling",
        "plingeling -v",
    ] {
        if tool(command.split(' ').next().unwrap()).is_none() {
            continue;
        }
        let decode = |ran: u32, decoded: u32| {
            sandbox.shell(&format!("{command} {ran}.cnf > log; puzzlesat decode {decoded}.cnf log"))
        };
        decode(10, 10).exits(3);
        decode(12, 12).exits(3);
        decode(10, 12).exits(1).says("and this one has");
        decode(12, 10).exits(1).says("and this one has");
        // MiniSat prints no model.
        if command != "minisat" {
            decode(14, 14).exits(0);
        }
    }
}

#[test]
fn the_hash_tells_apart_formulas_of_one_size() {
    let sandbox = with_formulas();
    let text = sandbox.read("12.cnf");
    let mut lines: Vec<_> = text.lines().collect();
    let last = lines.len() - 1;
    lines.swap(last - 1, last);
    sandbox.write("other.cnf", lines.join("\n"));
    sandbox.shell("puzzlesat run other.cnf | puzzlesat decode 12.cnf").exits(1).says("hash");
    sandbox.shell("gzip < 12.cnf | puzzlesat run - | puzzlesat decode 12.cnf").exits(3);
}

/// Runs a shipped definition with a script in place of its program.
fn run_imitation(name: &str, log: &str, code: u8, options: &str) -> Outcome {
    let sandbox = Sandbox::new();
    sandbox.write("log", log);
    sandbox.write("f.cnf", pigeons(3));
    sandbox.executable(&format!("bin/{name}"), &format!("cat log; exit {code}"));
    sandbox.shell(&format!(r#"PATH="$PWD/bin:$PATH" puzzlesat run f.cnf --json {options}"#))
}

fn statistics(name: &str, log: &str) -> Value {
    let report = run_imitation(name, log, 20, &format!("--solver {name}")).exits(20).json();
    runs(&report)[0]["statistics"].clone()
}

#[test]
fn a_total_is_not_mistaken_for_one_of_its_parts() {
    let cadical = "s UNSATISFIABLE
c conflicts:                250000     31250.00    per second
c decisions:                400000     50000.00    per second
c propagations:            9000000         1.12 M  per second
c prewalks:                      3         4.00    interval
c   conflicts:                  12         4.00    per warmup
c   decisions:                  90        30.00    per warmup
c propagations:                 77         7.00    per check
";
    let totals = json!({"conflicts": 250_000, "decisions": 400_000, "propagations": 9_000_000});
    assert_eq!(statistics("cadical", cadical), totals);
    let gimsatul = "s UNSATISFIABLE\nc0  conflicts:  7  1.0 per second\nc10 decisions:  9  1.3\n";
    assert_eq!(statistics("gimsatul", gimsatul), json!({"conflicts": 7, "decisions": 9}));
}

#[test]
fn plingelings_stray_zero_is_no_digit() {
    for (printed, meant) in [("31720", 3172), ("00", 0)] {
        let log = format!("s UNSATISFIABLE\nc {printed} propagations, 0.1 megaprops/sec\n");
        assert_eq!(statistics("plingeling", &log), json!({"propagations": meant}));
    }
}

#[test]
fn a_solvers_own_limit_is_no_error() {
    for (name, log) in
        [("lingeling", "c s UNKNOWN\n"), ("gimsatul", "c\nc exit 0\n"), ("gimsatul", "")]
    {
        let options = format!("--solver {name}");
        assert_eq!(run_imitation(name, log, 0, &options).exits(0).json()["status"], "unknown");
        run_imitation(name, log, 139, &options).exits(1);
    }
    run_imitation("picosat", "", 0, "--solver picosat").exits(1).says("no verdict");
    if tool("lingeling").is_some() {
        let limited = ["run", "-", "--solver", "lingeling --plain --clim=0"];
        Sandbox::new().feed(&limited, pigeons(9)).exits(0).says("gave up");
    }
}

#[test]
fn drat_trim_may_verify_and_exit_1() {
    let check = |log, code| run_imitation("drat-trim", log, code, "--checker drat-trim");
    check("\rc trivial UNSAT\ns VERIFIED\n", 1).exits(20);
    check("\ns NOT VERIFIED\n", 1).exits(1).says("does not accept");
    check("\rs VERIFIED\n", 139).exits(1).says("does not accept");
}

#[test]
fn minisats_screen_is_told_from_its_result_file() {
    let Some(_) = tool("minisat") else { return };
    let sandbox = with_formulas();
    sandbox.shell("minisat 14.cnf | puzzlesat decode 14.cnf").exits(1).says("minisat F.cnf RESULT");
    sandbox.shell("minisat 14.cnf RESULT; puzzlesat decode 14.cnf RESULT").exits(0);
}

#[test]
fn the_habits_of_other_solvers_are_understood() {
    let sandbox = Sandbox::new();
    for (output, code, verdict) in [
        // clasp, Z3 and SBVA
        (r"s SATISFIABLE\nv 1 0", 30, 10),
        (r"s SATISFIABLE\nv 1 0", 0, 10),
        ("s UNSATISFIABLE", 0, 20),
        // YalSAT at its limit, with and without its best assignment
        (r"s CURRENT BEST\nv -1 0", 0, 0),
        ("c flips limit hit", 0, 0),
        // Splr
        (r"\033[001m\033[034ms UNSATISFIABLE\033[000m: f.cnf", 20, 20),
        (r"\033[2Ks SATISFIABLE: f.cnf\nv 1 0", 10, 10),
        // None of these has merely given up.
        ("f.cnf:1: parse error", 0, 1),
        ("", 0, 1),
        ("c flips limit hit", 1, 1),
        ("s UNSATISFIABLE", 30, 1),
    ] {
        sandbox.executable("solver", &format!("printf '{output}\\n'; exit {code}"));
        sandbox.feed(&["run", "-", "--solver", "./solver"], "p cnf 1 1\n1 0\n").exits(verdict);
    }
}

#[test]
fn a_statistic_keeps_its_fraction() {
    let sandbox = Sandbox::new();
    sandbox.executable("solver", "echo c parse 0.03; echo c flips 7; echo s UNSATISFIABLE");
    let statistics = r"{parse: 'parse (\S+)', flips: 'flips (\S+)'}";
    sandbox.write(
        "solvers.yaml",
        format!("solvers: {{mine: {{command: [./solver], statistics: {statistics}}}}}"),
    );
    sandbox.write("f.cnf", "p cnf 1 2\n1 0\n-1 0\n");
    sandbox
        .run(&["run", "f.cnf", "--solver", "mine", "--json"])
        .says(r#"{"flips":7,"parse":0.03}"#);
    sandbox.run(&["bench", "f.cnf", "--solver", "mine", "-o", "out"]).exits(0);
    let row = &sandbox.table("out/results.csv")[0];
    assert_eq!((&*row["parse"], &*row["flips"]), ("0.03", "7"));
}
