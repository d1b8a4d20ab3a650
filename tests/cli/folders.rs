//! `bench` on a folder of formulas.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;

use itertools::Itertools;

use crate::benchmarks::{COUNTING, calls};
use crate::support::{DETOURS, Outcome, Sandbox, pigeons};

const SATISFIABLE: &str = "p cnf 2 2\n1 2 0\n-1 0\n";

/// The folder `set` has `yes.cnf` and `no.cnf`.
pub fn with_folder() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[
        ("counting", COUNTING),
        ("liar", "echo s UNSATISFIABLE; exit 20"),
        ("slow", "exec sleep 60"),
    ]);
    sandbox.write("set/yes.cnf", SATISFIABLE);
    sandbox.write("set/no.cnf", pigeons(3));
    sandbox
}

pub fn bench(sandbox: &Sandbox, options: &[&str]) -> Outcome {
    sandbox.run(&[&["bench", "set", "-o", "out"], options].concat())
}

fn column(sandbox: &Sandbox, name: &str) -> Vec<String> {
    sandbox.table("out/results.csv").iter().map(|row| row[name].clone()).collect()
}

#[test]
fn solvers_are_compared_with_their_arguments_shown_and_no_run_repeated() {
    let sandbox = with_folder();
    sandbox.binaries(&[("counting", COUNTING)]);
    let solvers = ["--solver", "counting", "--solver", "builtin-kissat --sat", "--timeout", "90"];
    bench(&sandbox, &solvers).exits(0).says("builtin:kissat --sat formula.cnf").says("UNSAT PAR-2");
    assert_eq!(column(&sandbox, "instance"), ["no.cnf", "no.cnf", "yes.cnf", "yes.cnf"]);
    assert_eq!(column(&sandbox, "arguments")[1], "builtin:kissat --sat formula.cnf");
    assert_eq!(column(&sandbox, "timeout"), ["90"; 4]);
    let table = bench(&sandbox, &[&solvers[..], &["--json"]].concat()).exits(0).json();
    let line = &table["contenders"][1];
    assert_eq!(line["arguments"], serde_json::json!([["--sat", "formula.cnf"]]));
    assert_eq!([&line["satisfiable"]["solved"], &line["unsatisfiable"]["solved"]], [1, 1]);
    assert_eq!(calls(&sandbox), 2);
}

#[test]
fn every_file_is_run_or_named() {
    let sandbox = with_folder();
    for name in ["a.DIMACS", "b.txt", "deep/er/c", ".hidden.cnf"] {
        sandbox.write(&format!("set/{name}"), format!("c {name}\n{SATISFIABLE}"));
    }
    for name in ["d.cnf.bz2", "e.cnf.zst", "f.cnf.gz"] {
        sandbox.run(&["encode", "queens", "4", "-o", &format!("set/{name}")]).exits(0);
    }
    let packed = fs::read(sandbox.path("set/f.cnf.gz")).unwrap();
    sandbox.write("set/f.cnf.gz", &packed[..packed.len() / 2]);
    sandbox.write("set/g.qdimacs", "p cnf 1 1\na 1 0\n1 0\n");
    sandbox.write("set/logs/yes.log", "s SATISFIABLE");
    sandbox.write("set/README", "can be anything");
    symlink("absent", sandbox.path("set/broken.cnf")).unwrap();
    symlink("..", sandbox.path("set/deep/loop")).unwrap();
    nix::unistd::mkfifo(&sandbox.path("set/pipe.cnf"), nix::sys::stat::Mode::S_IRWXU).unwrap();
    // Some file systems refuse such a name.
    let latin = fs::write(sandbox.path("set").join(OsStr::from_bytes(b"\xe9.cnf")), SATISFIABLE);
    let outcome = bench(&sandbox, &[]).exits(1).says("cannot read set/broken.cnf");
    for name in [".hidden.cnf", "g.qdimacs", "logs/", "README", "deep/loop/", "pipe.cnf"] {
        let is_named = |line: &str| line.contains("passed over") && line.contains(name);
        assert!(outcome.stderr.lines().any(is_named), "{name}: {}", outcome.stderr);
        assert!(sandbox.read("out/report.html").contains(name));
    }
    assert!(!outcome.stderr.contains(".sym") && !outcome.stderr.contains("no result"));
    let names = "a.DIMACS b.txt d.cnf.bz2 deep/er/c e.cnf.zst f.cnf.gz no.cnf yes.cnf".split(' ');
    assert_eq!(
        column(&sandbox, "instance"),
        names.chain(latin.ok().map(|()| "\u{fffd}.cnf")).collect_vec()
    );
    assert_eq!(column(&sandbox, "status").iter().positions(|it| it == "error").collect_vec(), [5]);
}

#[test]
fn a_file_that_cannot_be_read_counts_against_no_solver() {
    let sandbox = with_folder();
    sandbox.write("set/headless.cnf", "1 2 0\n");
    let table = bench(&sandbox, &["--json"]).exits(1).says("expected the header").json();
    assert_eq!([&table["contenders"][0]["solved"], &table["contenders"][0]["runs"]], [2, 2]);
    assert_eq!(column(&sandbox, "status"), ["error", "unsatisfiable", "satisfiable"]);

    let alone = sandbox.run(&["bench", "set/headless.cnf", "-o", "alone"]).exits(1);
    assert!(!alone.says("expected the header").stdout.contains("PAR-2"));
    assert!(sandbox.read("alone/report.html").contains("expected the header"));
}

#[test]
fn only_what_export_did_not_write_is_named_in_its_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("suite.yaml", "instances: [{puzzle: queens, text: 5}]");
    sandbox.run(&["export", "suite.yaml", "-o", "set"]).exits(0);
    sandbox.write("set/notes.txt", "to do");
    let notes = bench(&sandbox, &[]).exits(0).stderr;
    assert_eq!(notes.trim_end(), "note: passed over notes.txt (not DIMACS CNF)");
}

#[test]
fn solvers_in_a_list_are_told_the_way() {
    bench(&with_folder(), &["--solver", "minisat,cadical"]).exits(2).says("repeat --solver");
}

#[test]
fn a_folder_without_formulas_says_what_it_has() {
    let sandbox = Sandbox::new();
    sandbox.write("set/board.txt", DETOURS);
    bench(&sandbox, &[]).exits(1).says("has no formulas; passed over board.txt");
}

#[test]
fn a_manifest_exposes_a_liar_however_it_was_saved() {
    let wide =
        "\u{feff}File\tExpected\r\nyes.cnf\tSAT\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    let sandbox = with_folder();
    for manifest in [
        b"file,expected\nyes.cnf,SAT\nno.cnf,UNSAT\n".to_vec(),
        b"\xef\xbb\xbfexpected;file\r\nsatisfiable;\".\\yes.cnf\"\r\n;\r\n".to_vec(),
        b"instance,result,note\r/home/me/set/yes.cnf.xz,sat,caf\xe9\r".to_vec(),
        wide.collect(),
    ] {
        sandbox.write("set/manifest.csv", manifest);
        let outcome = bench(&sandbox, &["--solver", "liar", "--json"]).exits(1);
        let table = outcome
            .says("DISAGREEMENT on set/yes.cnf: UNSAT (liar, seed 0) against SAT (")
            .says("manifest.csv, line 2")
            .json();
        let line = &table["contenders"][0];
        assert_eq!([&line["solved"], &line["contradicted"]], [1, 1]);
        assert_eq!(column(&sandbox, "contradicted"), ["false", "true"]);
    }
    sandbox.write("set/manifest.csv", "file,expected\nyes.cnf,STA\n");
    bench(&sandbox, &[]).exits(1).says("manifest.csv: line 2: expected SAT");
    fs::remove_file(sandbox.path("set/manifest.csv")).unwrap();
    sandbox.write("set/more/manifest.csv", "file,expected\nyes.cnf,UNSAT\n");
    sandbox.write("set/more/yes.cnf", pigeons(1));
    bench(&sandbox, &[]).exits(0);
    assert_eq!(column(&sandbox, "expected"), ["UNSAT", "UNKNOWN", "UNKNOWN"]);
    sandbox.write("set/manifest.csv", "file,expected\nyse.cnf,SAT\n");
    bench(&sandbox, &[]).exits(0).says("not in the folder: `yse.cnf`");
}

#[test]
fn a_liar_settles_no_instance_and_is_left_out_of_the_virtual_best() {
    let sandbox = with_folder();
    sandbox
        .executable("shy", r#"grep -q 'p cnf 2' "$1" && exec "$HONEST" run "$1"; echo s UNKNOWN"#);
    let table =
        bench(&sandbox, &["--solver", "liar", "--solver", "./shy", "--json"]).exits(1).json();
    let best = &table["contenders"][2];
    assert_eq!([&best["solved"], &best["runs"], &best["unsatisfiable"]["runs"]], [1, 2, 0]);
}

#[test]
fn a_checked_model_or_proof_outweighs_a_manifest() {
    let sandbox = with_folder();
    sandbox.write("set/manifest.csv", "file,expected\nyes.cnf,UNSAT\nno.cnf,SAT\n");
    let outcome = bench(&sandbox, &["--certify"]).exits(1);
    assert_eq!(outcome.stderr.matches("DISAGREEMENT").count(), 2);
    assert!(!outcome.stderr.contains("shrink"));
    assert_eq!(column(&sandbox, "contradicted"), ["false"; 2]);
    assert_eq!(column(&sandbox, "checked_by"), ["builtin-drat", ""]);
    sandbox.executable("plain", COUNTING);
    bench(&sandbox, &["--certify", "--solver", "./plain"]).exits(2).says("gives no proof");
}

#[test]
fn a_verdict_follows_the_hash_and_not_the_name() {
    let sandbox = with_folder();
    sandbox
        .write("suite.yaml", "instances: [{puzzle: queens, text: 4, known: {solution: 2 4 1 3}}]");
    sandbox.run(&["export", "suite.yaml", "-o", "set"]).exits(0);
    let file = format!("set/{}", sandbox.table("set/manifest.csv")[0]["file"]);
    fs::rename(sandbox.path(&file), sandbox.path("set/renamed.cnf.xz")).unwrap();
    sandbox.write(&file, pigeons(2));
    let outcome = bench(&sandbox, &["--solver", "liar"]).exits(1).says("do not have the hash");
    assert_eq!(
        outcome.says("DISAGREEMENT on set/renamed").stderr.matches("DISAGREEMENT").count(),
        1
    );
    assert_eq!(column(&sandbox, "expected"), ["UNKNOWN", "UNKNOWN", "SAT", "UNKNOWN"]);
}

#[test]
fn hints_are_given_unless_they_are_turned_off_and_the_table_says_so() {
    let sandbox = Sandbox::new();
    sandbox.write("set/README", "");
    sandbox.run(&["encode", "sliding", DETOURS, "--bound", "14", "-o", "set/f.cnf"]).exits(0);
    let arguments = |options: &[&str]| {
        let table = bench(&sandbox, options).exits(0).stdout;
        (
            column(&sandbox, "arguments").remove(0).contains("--plain"),
            table.contains("builtin-kissat +hints"),
        )
    };
    assert_eq!((arguments(&[]), arguments(&["--no-hints"])), ((true, true), (false, false)));
    sandbox.write("s.yaml", "instances: [{dimacs: set, engines: [sat --hints]}]");
    sandbox.words("bench s.yaml -o out").exits(0).says("reused 1 of 1").says("+hints");
    fs::remove_file(sandbox.path("set/f.sym")).unwrap();
    assert_eq!(arguments(&[]), (false, false));
}

#[test]
fn the_command_that_is_named_with_a_failure_works_in_a_shell() {
    let sandbox = with_folder();
    sandbox.write("set/it's $(touch bad) *.cnf", "p cnf 3 2\n1 2 0\n3 0\n");
    sandbox
        .executable("a solver", r#"grep -q '^3 0' "$2" && kill -SEGV $$; exec "$HONEST" run "$2""#);
    let outcome = bench(
        &sandbox,
        &["--solver", "'./a solver' --x", "--solver", "liar", "--solver", "counting"],
    );
    let stderr = outcome.exits(1).stderr;
    let commands =
        stderr.lines().filter_map(|line| line.strip_prefix("to reduce it: ")).collect_vec();
    assert_eq!(commands.len(), 3, "{stderr}");
    for command in commands {
        sandbox.shell(command).exits(0).says("it is minimal");
    }
    assert!(!sandbox.path("bad").exists());
}

#[test]
fn the_command_line_overrides_a_suite() {
    let sandbox = with_folder();
    sandbox.executable("suites/mine", r#"exec "$HONEST" run "$2""#);
    sandbox.write(
        "suites/s.yaml",
        "solvers: [./mine --in=/a/b]\ninstances: [{dimacs: ../set, timeout: 9}]",
    );
    sandbox.run(&["bench", "suites/s.yaml", "-o", "out"]).exits(0).says(" --in=/a/b formula.cnf");
    let slow = ["bench", "suites/s.yaml", "-o", "out", "--solver", "slow", "--timeout", "0.1"];
    sandbox.run(&[&slow[..], &["--memory-limit", "1G"]].concat()).exits(0).says("0/2");
    assert!(sandbox.read("out/report.html").contains("0.1 s of wall time, 1 core and 1.0 GiB"));
}
