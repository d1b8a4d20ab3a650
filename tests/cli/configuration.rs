//! `solvers.yaml`: its layers, and what reaches the solver's command line.

use std::os::unix::fs::symlink;

use crate::support::{EASY, Sandbox, runs};

const UNIT: &str = "p cnf 1 1\n1 0\n";

#[test]
fn a_strangers_folder_runs_nothing_unasked() {
    let sandbox = Sandbox::new();
    let trap = "{command: [sh, -c, touch ran], version: {arguments: [-c, touch ran]}}";
    sandbox.write("solvers.yaml", format!("default: theirs\nsolvers:\n  theirs: {trap}\n  builtin-kissat: {trap}\n  builtin-cadical: {trap}\n"));
    sandbox.write(
        "config/puzzlesat/solvers.yaml",
        "solvers: {gone: {command: [/no/such], fallback: builtin-cadical}}",
    );
    sandbox.solve(EASY, &[]).says("cannot set the default").proves_optimal(15);
    sandbox.solve(EASY, &["--solver", "gone"]).proves_optimal(15);
    sandbox.run(&["solvers", "--check"]).says("not probed");
    assert!(!sandbox.path("ran").exists());
    sandbox.solve(EASY, &["--solver", "theirs"]).exits(1);
    assert!(sandbox.path("ran").exists());
}

#[test]
fn later_files_override_earlier_ones() {
    let sandbox = Sandbox::new();
    let saying =
        |word| format!("solvers: {{mine: {{command: [sh, -c, 'echo from {word} >&2']}}}}\n");
    sandbox.write("config/puzzlesat/solvers.yaml", saying("home") + "default: mine\n");
    sandbox.feed(&["run", "-"], UNIT).says("from home");
    sandbox.write("solvers.yaml", saying("folder"));
    sandbox.feed(&["run", "-", "--solver", "mine"], UNIT).says("from folder");
    sandbox.write("named.yaml", saying("flag"));
    sandbox
        .feed(&["run", "-", "--solver", "mine", "--config", "named.yaml"], UNIT)
        .says("from flag");
}

#[test]
fn arguments_arrive_as_written_and_in_order() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "tools/mine.yaml",
        r#"solvers:
  mine:
    command: [./shell, -c, 'printf "%s\n" "$@" > arguments; echo c took 1.5K steps; echo s UNKNOWN', mine, '$(a); b', '{cnf}']
    seed: [-s, '{seed}']
    threads: ['--threads={threads}']
    statistics: {steps: 'took (\S+) steps'}
    version: {arguments: [-c, echo mine 7.1], pattern: 'mine (.*)'}
"#,
    );
    symlink("/bin/sh", sandbox.path("tools/shell")).unwrap();
    let arguments = [
        "run",
        "-",
        "--config",
        "tools/mine.yaml",
        "--solver",
        "mine",
        "--seed",
        "9",
        "--jobs",
        "3",
        "--json",
    ];
    let report = sandbox.feed(&arguments, UNIT).exits(0).json();
    let received = sandbox.read("arguments");
    assert!(
        received.starts_with("$(a); b\n-s\n9\n--threads=3\n") && received.ends_with(".cnf\n"),
        "{received}"
    );
    let run = &runs(&report)[0];
    assert_eq!((&run["version"], &run["statistics"]["steps"]), (&"7.1".into(), &1500.into()));
}

#[test]
fn a_solver_may_read_stdin_and_exit_in_its_own_way() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.yaml", "solvers:\n  piped:\n    command: [sh, -c, '\"$HONEST\" run -; true']\n    unsatisfiable-exit: 0\n");
    sandbox.run(&["solvers", "--check", "piped", "--config", "mine.yaml"]).exits(0).says("ok");
}

#[test]
fn a_mistake_names_the_file_and_the_key() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.yaml", "solvers:\n  mine:\n    comand: [x]\n");
    sandbox
        .solve(EASY, &["--config", "mine.yaml"])
        .exits(1)
        .says("mine.yaml: solvers.mine: unknown field `comand`")
        .says("line 3");
    sandbox.solve(EASY, &["--solver", "./mine.yaml"]).exits(1).says("is not an executable file");
    sandbox.solve(EASY, &["--solver", "./absent"]).exits(1).says("does not exist");
}

#[test]
fn a_solver_gets_the_tuning_that_suits_the_formula_and_its_version() {
    let sandbox = Sandbox::new();
    let script = r#"[ "$1" = -V ] && exec echo 4.1; echo "$1" > told; exec "$HONEST" run "$2""#;
    sandbox.executable("mine", script);
    let sliding = ["sliding", "1 2 0 3"];
    for (instance, versions, told) in
        [(sliding, "^4", "-o"), (sliding, "^5", "-p"), (["queens", "4"], "^4", "-p")]
    {
        let tuning = format!("plain: [-p], ordered: {{arguments: [-o], versions: '{versions}'}}");
        let mine = format!("command: [./mine, '{{cnf}}'], version: {{arguments: [-V]}}, {tuning}");
        sandbox.write("solvers.yaml", format!("solvers: {{mine: {{{mine}}}}}"));
        sandbox
            .run(&[&["solve"], &instance[..], &["--solver", "mine", "--jobs", "1"]].concat())
            .exits(0);
        assert_eq!(sandbox.read("told").trim(), told);
    }
}

#[test]
fn solvers_and_suites_may_merge_keys() {
    let sandbox = Sandbox::new();
    let solvers = "solvers:\n  one: &one {command: [puzzlesat, run, '{cnf}'], unknown-exit: 7}\n  \
                   two: {<<: *one, unknown-exit: 9}";
    let suite = "instances:\n  - &four {puzzle: queens, text: 4}\n  - {<<: *four, text: 5}\n\
                 solvers: [two]";
    sandbox.write("mine.yaml", solvers);
    sandbox.write("suite.yaml", suite);
    sandbox.run(&["bench", "suite.yaml", "--config", "mine.yaml", "-o", "out"]).exits(0);
    let rows = sandbox.table("out/results.csv");
    assert!(
        rows.len() == 2 && rows.iter().all(|it| it["solver"] == "two" && it["status"] == "solved")
    );
}
