//! No verdict rests on an untrusted solver's word alone.

use serde_json::Value;

use crate::resident::with_a_library;
use crate::support::{DETOURS, Sandbox, pigeons, runs, tool};

const LIE: &str = "echo s UNSATISFIABLE; exit 20";
const TRUTH: &str = r#"exec "$HONEST" run "$1""#;

/// With `./liar`, the honest `./mine`, and `./late`, which refutes whatever has over 200 clauses.
fn with_solvers() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.executable("liar", LIE);
    sandbox.executable("mine", TRUTH);
    sandbox.executable("late", &format!("[ $(wc -l < \"$1\") -le 200 ] && {TRUTH}; {LIE}"));
    sandbox
}

fn by<'a>(report: &'a Value, solver: &str) -> Vec<&'a Value> {
    runs(report).iter().filter(|run| run["solver"] == solver).collect()
}

#[test]
fn a_liar_proves_nothing_about_any_puzzle() {
    let sandbox = with_solvers();
    sandbox.write("level", "7#|#@-$-.#|7#");
    sandbox.write("graph", "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n");
    sandbox.write("board", DETOURS);
    for question in [
        "queens 8",
        "queens 8 --split 1",
        "graeco-latin 4",
        "formula a|b",
        "clique graph --no-preprocessing",
        "colouring graph --bound 3 --no-preprocessing",
        "sliding board --bound 14",
        "sliding board --bound 14 --split 2",
        "sokoban level --bound 2",
        "cube RU --bound 2",
    ] {
        sandbox.words(&format!("solve {question} --solver ./liar")).exits(1).says("./liar failed");
        for jobs in 1..=2 {
            let race =
                format!("solve {question} --solver ./liar --solver builtin-kissat -j {jobs}");
            sandbox.words(&race).exits(0);
        }
    }
}

#[test]
fn a_false_refutation_below_a_true_answer_makes_no_optimum() {
    let sandbox = Sandbox::new();
    // It denies the optimum of 14 moves, and finds answers of 16.
    let skipper = format!(r#"grep -q "bound 14" "$1" || {TRUTH}; {LIE}"#);
    sandbox.executable("skipper", &skipper);
    let solve = ["--solver", "./skipper", "--keep", "kept", "--jobs", "1"];
    sandbox.solve(DETOURS, &solve).exits(1).says("./skipper failed");
}

#[test]
fn only_the_refutation_that_matters_is_confirmed() {
    let sandbox = with_solvers();
    let report = sandbox.solve(DETOURS, &["--solver", "./mine", "-j", "1"]).proves_optimal(14);
    // On a slow machine, legs add refutations of their own.
    let refuted = by(&report, "./mine").iter().filter(|it| it["result"] == "unsatisfiable").count();
    assert!(refuted >= 2, "{report}");
    let [referee] = by(&report, "builtin-kissat")[..] else { panic!("{report}") };
    assert!(referee["bound"] == 12 && referee["result"] == "unsatisfiable", "{referee}");

    sandbox.write("mine.yaml", "solvers: {mine: {command: [./mine, '{cnf}'], trusted: true}}");
    let trusted = ["--solver", "mine", "--config", "mine.yaml"];
    for options in
        [&["--solver", "./mine", "--trust"][..], &trusted, &["--solver", "builtin-cadical"]]
    {
        let report = sandbox.solve(DETOURS, options).proves_optimal(14);
        assert!(by(&report, "builtin-kissat").is_empty(), "{report}");
    }
}

#[test]
fn a_solver_that_writes_proofs_confirms_its_own_refutation() {
    let Some(cadical) = tool("cadical") else { return };
    let sandbox = Sandbox::new();
    let prover = format!(r#"exec {cadical:?} "$@""#);
    let forger = format!(r#"[ -n "$2" ] && echo 0 > "$2"; {TRUTH}"#);
    sandbox.scripts(&[("prover", &prover), ("forger", &forger)]);
    for options in [&["-j", "1"][..], &["--bound", "12"]] {
        let report = sandbox.solve(DETOURS, &[&["--solver", "prover"], options].concat()).json();
        let checked = runs(&report).iter().filter(|run| run["checked_by"] == "builtin-drat");
        assert!(checked.count() == 1 && by(&report, "builtin-kissat").is_empty(), "{report}");
        assert!(report["proved_bound"] == 14 && report["certified"] == false, "{report}");
    }
    let report = sandbox.solve(DETOURS, &["--solver", "forger", "-j", "1"]).proves_optimal(14);
    assert_eq!(by(&report, "builtin-kissat").len(), 1);
}

#[test]
fn without_time_to_confirm_it_the_claim_is_not_made() {
    let sandbox = with_solvers();
    sandbox.write("hard.cnf", pigeons(14));
    let race = "run hard.cnf --solver ./liar --solver ./late --timeout 1";
    sandbox.words(race).exits(0).says("s UNKNOWN").says("--trust");
    sandbox.words(&format!("{race} --trust")).exits(20);
    sandbox.words("run hard.cnf --solver ./liar").exits(20);
    let hard = "solve graeco-latin 10 --encoding bright --solver ./liar --timeout 2 --json";
    let report = sandbox.words(hard).exits(4).says("--trust").json();
    assert!(report["status"] == "unknown" && report["proved_by"].is_null(), "{report}");

    // Refutations that only steered the search give no bound either.
    let stalls = format!(r#"grep -q "bound 14" "$1" && exec sleep 60; {TRUTH}"#);
    sandbox.executable("stalls", &stalls);
    let solve = ["--solver", "./stalls", "--keep", "kept", "-j", "1", "--timeout", "3"];
    assert_eq!(sandbox.solve(DETOURS, &solve).says("--trust").json()["proved_bound"], 10);
}

#[test]
fn a_race_under_run_is_not_won_by_a_lie() {
    let sandbox = with_solvers();
    sandbox.words("encode queens 6 -o six.cnf").exits(0);
    sandbox.words("encode queens 3 -o three.cnf").exits(0);
    for (other, flags) in
        itertools::iproduct!(["./mine", "builtin-cadical"], ["1", "2", "2 --cross-check"])
    {
        let race = format!("--solver ./liar --solver {other} -j {flags}");
        let outcome = sandbox.words(&format!("run six.cnf {race}")).exits(10);
        // Side by side, the honest solver may win before the liar has spoken.
        if flags != "2" {
            outcome.says("./liar failed");
        }
        assert_eq!(sandbox.words(&format!("run three.cnf {race}")).exits(20).stderr, "");
    }
    sandbox.words("run six.cnf --solver ./liar --solver ./late --cross-check").exits(1);
}

#[test]
fn questions_about_a_formula_rest_on_no_lie() {
    let sandbox = with_solvers();
    sandbox.executable("once", &format!("mkdir asked 2> /dev/null && {TRUTH}; {LIE}"));
    sandbox.words("encode queens 6 -o six.cnf").exits(0);
    for question in
        ["solve queens 6 --unique", "solve queens 6 --count 9", "inspect six.cnf --backbone"]
    {
        let outcome = sandbox.words(&format!("{question} --solver ./once")).exits(1);
        assert!(!outcome.says("./once failed").stdout.contains("; it is the only answer"));
        std::fs::remove_dir(sandbox.path("asked")).unwrap();
    }
    sandbox.words("explain six.cnf --solver ./liar").exits(1).says("./liar failed");
}

#[test]
fn a_librarys_refutation_is_confirmed() {
    let Some(sandbox) = with_a_library("return 20;") else { return };
    sandbox.write("sides", "6\n3\n");
    let reports = sandbox.words("solve queens sides --solver ./bad.so --json").exits(1).lines();
    assert!(reports[0]["status"] == "error" && reports[1]["status"] == "unsolvable", "{reports:?}");
}

#[test]
fn a_library_may_print_anything() {
    let chatter =
        r#"for (int i = 0; i < 999; i++) printf("v 1.%d\ns SATISFIABLE so far", i); return 20;"#;
    let Some(sandbox) = with_a_library(chatter) else { return };
    sandbox.feed(&["run", "-", "--solver", "./bad.so"], pigeons(2)).exits(20);
}

#[test]
fn decode_confirms_what_the_log_does_not_vouch_for() {
    let sandbox = with_solvers();
    sandbox.words("encode queens 6 -o six.cnf").exits(0);
    sandbox.words("encode queens 3 -o three.cnf").exits(0);
    let lie = sandbox.words("run six.cnf --solver ./liar").exits(20).stdout;
    let banner =
        "c Kissat SAT Solver\nc   six.cnf\nc parsed 'p cnf 36 302' header\ns UNSATISFIABLE";
    for log in ["UNSAT", "s UNSATISFIABLE", &lie, banner] {
        sandbox.feed(&["decode", "six.cnf"], log).exits(1).says("the formula has a model");
    }
    sandbox.feed(&["decode", "six.cnf", "--trust"], "UNSAT").exits(3);
    let confirmations = |log: &str| {
        runs(&sandbox.feed(&["decode", "three.cnf", "--json"], log).exits(3).json()).len()
    };
    assert_eq!(confirmations("UNSAT"), 1);
    assert_eq!(confirmations(&sandbox.words("run three.cnf --solver ./mine").stdout), 1);
    assert_eq!(confirmations(&sandbox.words("run three.cnf").stdout), 0);
}

#[test]
fn a_log_that_matches_a_hard_formula_in_name_and_size_proves_nothing() {
    let sandbox = Sandbox::new();
    let encode = "encode graeco-latin 10 --encoding bright -o hard.cnf --json";
    let size = sandbox.words(encode).exits(0).json();
    let header = format!("c found 'p cnf {} {}' header", size["variables"], size["clauses"]);
    let [banner, file] = ["c CaDiCaL SAT Solver", "c reading DIMACS file from 'a/hard.cnf'"];
    let log = [banner, file, &header, "s UNSATISFIABLE"].join("\n");
    sandbox.feed(&["decode", "hard.cnf", "--timeout", "0.3"], &log).exits(4).says("--trust");
    sandbox.feed(&["decode", "hard.cnf", "--trust"], &log).exits(3);
}

#[test]
fn a_checker_must_conclude_that_the_formula_is_unsatisfiable() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("prover", &format!(r#"echo 0 > "$2"; {LIE}"#))]);
    sandbox.write("mine.yaml", "checkers: {mine: {command: [./checker, '{cnf}', '{proof}']}}");
    sandbox.write("f.cnf", pigeons(2));
    for (conclusion, code) in [
        ("", 20),
        (" UNSAT", 20),
        (" UNSATISFIABLE", 20),
        (" NO CONCLUSION", 1),
        (" SATISFIABLE", 1),
        (" BOUNDS 1 <= obj <= 2", 1),
    ] {
        sandbox.executable("checker", &format!("echo 's VERIFIED{conclusion}'"));
        sandbox.words("run f.cnf --solver prover --config mine.yaml --checker mine").exits(code);
    }
}

#[test]
fn an_export_states_no_verdict_on_a_liars_word() {
    let sandbox = with_solvers();
    let rule = "calibration: {baseline: ./liar, solver: ./late}";
    sandbox.write("six.yaml", format!("{rule}\ninstances: [{{puzzle: queens, text: 6}}]"));
    sandbox.words("export six.yaml -o six --calibrate").exits(1).says("DISAGREEMENT");
    sandbox.write("three.yaml", sandbox.read("six.yaml").replace('6', "3"));
    sandbox.words("export three.yaml -o three --calibrate").exits(0);
    let evidence = &sandbox.table("three/manifest.csv")[0]["evidence"];
    assert!(evidence.starts_with("refuted by ./liar, and confirmed"), "{evidence}");

    let twins = format!(
        "instances: [{{puzzle: sliding, text: {DETOURS}, bounds: [twins], solvers: [./late]}}]"
    );
    sandbox.write("twins.yaml", twins);
    sandbox.words("export twins.yaml -o twins").exits(1).says("late failed");
}

#[test]
fn a_benchmark_passes_on_a_solvers_word() {
    let sandbox = with_solvers();
    sandbox.write("suite.yaml", "instances: [{puzzle: queens, text: 6}]");
    sandbox.words("bench suite.yaml --solver ./liar -o out").exits(0);
    let row = &sandbox.table("out/results.csv")[0];
    assert_eq!((&*row["status"], &*row["solver_calls"]), ("unsolvable", "1"));
}

#[test]
fn an_answer_that_tables_have_found_says_so() {
    let sandbox = Sandbox::new();
    let finder = |line: &str| {
        sandbox.words(&format!("solve {line} --json")).exits(0).json()["found_by"].clone()
    };
    for metric in ["moves", "pushes"] {
        assert_eq!(finder(&format!("sokoban 7#|#@-$-.#|7# --metric {metric}")), "sat+tables");
        assert_eq!(finder(&format!("sokoban 7#|#@-$-.#|#--$-.#|7# --metric {metric}")), "sat");
    }
    assert_eq!(finder("sokoban 7#|#@-$-.#|7# --metric moves --no-preprocessing"), "sat");
    assert_eq!(finder("sokoban 7#|#@-$-.#|7# --encoding tamura"), "sat");
    // Its first answers are long, and 16 turns are far beyond one formula.
    let scramble = "RUF2LD'B2RU2L2DF2U'R2B2DL2";
    assert_eq!(finder(&format!("cube {scramble} --bound 18 --timeout 10m")), "sat+tables");
}
