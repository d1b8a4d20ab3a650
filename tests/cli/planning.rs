//! Planning tasks in SAS+ and PDDL, and their plan files.

use serde_json::json;

use crate::support::{Sandbox, tool};

const TASK: &str = include_str!("../../instances/planning/two-cars.sas");
const CONFIG: &str = "config/puzzlesat/solvers.yaml";
const DOMAIN: &str = "--domain instances/planning/ferry.pddl";

/// None if the translator is missing.
fn with_translator() -> Option<Sandbox> {
    let (python, sandbox) = (tool("python-with-planning")?, Sandbox::with_instances());
    let translator = json!({"command": [python, "-m", "fast_downward.translate"]});
    sandbox.write(CONFIG, json!({"translators": {"fast-downward": translator}}).to_string());
    Some(sandbox)
}

#[test]
fn what_is_printed_is_a_plan_file_that_verifies() {
    let sandbox = Sandbox::new();
    sandbox.write("task.sas", TASK.replace('\n', "\r\n"));
    let plan = sandbox.words("solve planning task.sas").exits(0).stdout;
    assert!(plan.starts_with("; optimal, 13 cost units, 7 moves"), "{plan}");
    assert!(plan.ends_with("calais)\n; cost = 13 (general cost)\n"), "{plan}");
    let verify =
        |plan: &str| sandbox.feed(&["verify", "planning", "task.sas", "--solution", "-"], plan);
    verify(&plan).exits(0).says("valid, 13 cost units");
    verify(&plan.to_uppercase().replace("\n(", "\n0.0: (").replace(")\n", ") [1]\n")).exits(0);
    verify("(sail calais dover)").exits(1).says("should be `moored calais`, but is `moored dover`");
    verify("(sail dover calais)").exits(1).says("after 1 move, the goal is not reached");
    verify("(fly red)").exits(1).says("move 1, `fly red`: there is no such move");
    verify("sail").exits(1).says("line 1: expected an action in brackets");
}

#[test]
fn costs_count_only_under_the_metric_and_may_be_nothing() {
    let solve = |task: String| Sandbox::new().feed(&["solve", "planning", "-", "--json"], task);
    solve(TASK.replace("begin_metric\n1", "begin_metric\n0")).proves_optimal(7);
    solve(TASK.replace("\n1\nend_operator", "\n0\nend_operator")).proves_optimal(9);
    solve(TASK.replace("\n3\nend_operator", "\n0\nend_operator")).proves_optimal(4);
    solve(TASK.replace("\n3\nend_operator", "\n100000\nend_operator")).proves_optimal(300_004);
}

#[test]
fn generated_tasks_are_read_as_a_collection() {
    let line = "puzzlesat generate planning --seed 1 --count 3 --size 5 | puzzlesat solve planning - --json";
    let reports = Sandbox::new().shell(line).exits(0).lines();
    assert_eq!(reports.iter().filter(|it| it["status"] == "optimal" && it["cost"] != 0).count(), 3);
}

#[test]
fn faults_have_a_line_and_axioms_are_refused_by_name() {
    for (right, wrong, message) in [
        ("begin_version\n3", "begin_version\n2", "line 2: expected version 3"),
        ("var0\n-1", "var0\n0", "`moored calais` is derived; axioms are not supported"),
        ("end_operator\n0\n", "end_operator\n1\n", "axioms are not supported"),
        ("begin_state\n1", "begin_state\n7", "variable 0 has no value 7"),
        ("end_goal", "end", "expected `end_goal`, found `end`"),
        ("\n3\nend_operator", "\n-3\nend_operator", "expected a cost, found `-3`"),
    ] {
        let task = TASK.rsplit_once(right).map(|(before, after)| [before, wrong, after].concat());
        Sandbox::new().feed(&["solve", "planning", "-"], task.expect(right)).exits(1).says(message);
    }
}

#[test]
fn pddl_is_translated_and_its_formulas_decode_without_it() {
    let Some(sandbox) = with_translator() else { return };
    let problem = "planning instances/planning/two-cars.pddl";
    sandbox.words(&format!("solve {problem} {DOMAIN} --json")).proves_optimal(13);
    sandbox.words(&format!("solve {problem}")).exits(1).says("needs --domain");
    sandbox.words("solve planning instances/planning/ferry.pddl").exits(1).says("this is a domain");
    sandbox.words(&format!("encode {problem} {DOMAIN} --bound 13 -o f.cnf")).exits(0);
    sandbox.write(CONFIG, "translators: {fast-downward: {command: [no-such-program]}}");
    sandbox
        .shell("puzzlesat run f.cnf | puzzlesat decode f.cnf")
        .exits(0)
        .says("(sail calais dover)");
    sandbox.words("inspect f.cnf --rule action:land").exits(0).says("at red calais");
}

#[test]
fn conditional_effects_of_pddl_are_obeyed() {
    let Some(sandbox) = with_translator() else { return };
    let domain = "(define (domain counter) (:predicates (low) (high))
        (:action tick :parameters () :precondition () :effect (and (when (low) (not (low)))
            (when (not (low)) (low)) (when (and (low) (not (high))) (high)))))";
    sandbox.write("d.pddl", domain);
    sandbox.write(
        "p.pddl",
        "(define (problem three) (:domain counter) (:init) (:goal (and (low) (high))))",
    );
    let report = sandbox.words("solve planning p.pddl --domain d.pddl --json").proves_optimal(3);
    assert_eq!(report["solution"], json!(["tick", "tick", "tick"]));
}
