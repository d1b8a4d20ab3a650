//! What reaches a solver besides the formula: the user's arguments, and the encoding's hints.

use serde_json::{Value, json};

use crate::support::{DETOURS, Sandbox, pigeons, project, runs, tool};

/// The options of the first run that is of no leg: its arguments before the formula, which must be the last.
fn options(report: &Value) -> Vec<&str> {
    let run = runs(report).iter().find(|run| run["stage"].is_null()).unwrap();
    let arguments = run["arguments"].as_array().unwrap();
    let (formula, options) = arguments.split_last().unwrap();
    assert!(formula.as_str().unwrap().ends_with(".cnf"), "{report}");
    options.iter().map(|option| option.as_str().unwrap()).collect()
}

/// Holds `f.cnf`, an unsatisfiable formula that asks for ordered search.
fn with_a_formula() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&["encode", "sliding", DETOURS, "--bound", "12", "-o", "f.cnf"]).exits(0);
    sandbox
}

fn refute(sandbox: &Sandbox, more: &[&str]) -> Value {
    sandbox.run(&[&["run", "f.cnf", "--json"], more].concat()).exits(20).json()
}

#[test]
fn arguments_are_split_as_by_a_shell_and_never_given_to_one() {
    let sandbox = Sandbox::new();
    sandbox.executable("my solver", r#"printf '%s\n' "$@" > told; echo s UNKNOWN"#);
    let asked = r#"'./my solver' -x "a b" '$(touch ran)' {{cnf}} ''"#;
    let report = sandbox.feed(&["run", "-", "--solver", asked, "--json"], pigeons(2)).json();
    assert_eq!(options(&report), ["-x", "a b", "$(touch ran)", "{cnf}", ""]);
    let told = sandbox.read("told");
    assert_eq!(runs(&report)[0]["arguments"], json!(told.lines().collect::<Vec<_>>()));
    assert!(runs(&report)[0]["solver"] == asked && !sandbox.path("ran").exists());

    let whole = sandbox.feed(&["run", "-", "--solver", "./my solver", "--json"], pigeons(2));
    assert_eq!(options(&whole.exits(0).json()), [""; 0]);
    for (asked, message) in [("kissat 'x", "closing quote"), ("kisat -x", "`kissat`"), ("", "``")] {
        sandbox.feed(&["run", "-", "--solver", asked], pigeons(2)).exits(2).says(message);
    }
}

#[test]
fn a_solver_and_its_variants_are_told_apart() {
    let sandbox = Sandbox::new();
    sandbox
        .write("solvers.yaml", "solvers: {gone: {command: [/no/such], fallback: builtin-kissat}}");
    let both = ["--solver", "builtin-kissat --conflicts=1", "--solver", "gone --conflicts=2"];
    let report = sandbox.feed(&[&["run", "-", "--json"], &both[..]].concat(), pigeons(7)).json();
    let names: Vec<_> = runs(&report).iter().map(|run| &run["solver"]).collect();
    assert_eq!(names, ["builtin-kissat --conflicts=1", "builtin-kissat --conflicts=2"]);
    sandbox.run(&["solvers", "--check", "builtin-kissat --sat"]).exits(0).says("ok");
    sandbox.run(&["solvers", "--check", "builtin-kissat --no-such"]).exits(1).says("FAILED");
}

#[test]
fn run_gives_the_same_hints_as_solve() {
    let sandbox = with_a_formula();
    let solved = sandbox.solve(DETOURS, &["--bound", "12"]).exits(3).json();
    assert!(options(&solved).contains(&"--bump=0"));
    assert_eq!(options(&refute(&sandbox, &[])), options(&solved));
    sandbox.run(&["run", "f.cnf"]).exits(20).says("c hints from the sidecar: ordered");

    assert_eq!(options(&refute(&sandbox, &["--assume", "1"])), options(&solved));
    let loose = sandbox.run(&["run", "f.cnf", "--json", "--without", "one-blank"]).json();
    assert_eq!(options(&loose), options(&solved));
    sandbox.run(&["edit", "f.cnf", "--without", "one-blank", "-o", "loose.cnf"]).exits(0);
    assert_eq!(options(&sandbox.run(&["run", "loose.cnf", "--json"]).json()), options(&solved));

    let bare = refute(&sandbox, &["--no-hints"]);
    assert!(options(&bare).is_empty() && bare["hints"].is_null());
    assert!(options(&sandbox.solve(DETOURS, &["--no-hints"]).proves_optimal(14)).is_empty());
}

#[test]
fn hints_that_clash_with_the_users_arguments_are_left_out() {
    let sandbox = with_a_formula();
    // Kissat refuses a second configuration, and `--plain` is one.
    assert_eq!(options(&refute(&sandbox, &["--solver", "builtin-kissat --unsat"])), ["--unsat"]);
    let report = refute(&sandbox, &["--solver", "builtin-kissat --reduceint=50"]);
    assert!(options(&report).ends_with(&["--reduceint=20", "--reduceint=50"]));
}

#[test]
fn a_solver_is_asked_which_hints_it_takes_whatever_its_version() {
    let Some(kissat) = tool("kissat") else { return };
    let sandbox = with_a_formula();
    for (lacks, expected) in [("--nothing", 8), ("--reorder=0", 1), ("--plain", 0)] {
        let script = format!(
            r#"case " $* " in *" --version "*) exec echo sc2024;; *" {lacks} "*) exit 1;; esac
            exec '{}' "$@""#,
            kissat.display()
        );
        sandbox.executable("bin/kissat", &script);
        let line = r#"PATH="$PWD/bin:$PATH" puzzlesat run f.cnf --solver kissat --json"#;
        let report = sandbox.shell(line).exits(20).json();
        assert!(runs(&report)[0]["version"] == "sc2024" && options(&report).len() == expected);
    }
}

#[test]
fn a_formula_is_run_whatever_has_become_of_its_sidecar() {
    let sandbox = with_a_formula();
    let sidecar = sandbox.read("f.sym");
    sandbox.write("f.sym", sidecar.split("\nfamily").next().unwrap());
    assert_eq!(refute(&sandbox, &[])["hints"], "ordered");
    for (damaged, cause) in [
        (sidecar.replace("\nhash ", "\nhash 0"), "another formula"),
        (sidecar.replace("hints ordered", "hints orderd"), "did you mean `ordered`"),
        ("nonsense".to_owned(), "not a puzzlesat sidecar"),
    ] {
        sandbox.write("f.sym", damaged);
        let outcome = sandbox.run(&["run", "f.cnf", "--json"]).exits(20).says(cause);
        assert!(options(&outcome.json()).is_empty());
    }
    std::fs::remove_file(sandbox.path("f.sym")).unwrap();
    assert_eq!(sandbox.run(&["run", "f.cnf"]).exits(20).stderr, "");
}

#[test]
fn old_and_shuffled_formulas_have_no_hints() {
    for name in ["sidecar-1/sliding-detour.cnf", "sidecar-2/sliding-shuffled.cnf.xz"] {
        let path = project().join("tests/fixtures").join(name);
        let outcome = Sandbox::new().run(&["run", path.to_str().unwrap(), "--json"]).exits(10);
        assert!(outcome.stderr.is_empty() && options(&outcome.json()).is_empty());
    }
}

#[test]
fn the_commands_that_inspect_prints_work() {
    let sandbox = Sandbox::new();
    sandbox.run(&["encode", "sliding", DETOURS, "--bound", "12", "-o", "it's; odd.cnf"]).exits(0);
    let summary = sandbox.run(&["inspect", "it's; odd.cnf"]).exits(0).stdout;
    for solver in ["kissat", "cadical"].into_iter().filter(|solver| tool(solver).is_some()) {
        let line = summary.lines().find(|line| line.trim().starts_with(solver)).unwrap();
        let report = sandbox.run(&["run", "it's; odd.cnf", "--solver", solver, "--json"]).json();
        assert!(line.contains(" --bump=0 ") && line.contains(&options(&report).join(" ")));
        sandbox.shell(line).exits(20);
    }
}
