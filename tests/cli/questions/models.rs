//! `run --count`, and `decode` of several models.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::{
    INTERRUPT, VARIABLES, dimacs, models, parsed, random_clauses, with_a_tiring_solver, with_queens,
};
use crate::resident::{run, ways};
use crate::support::{Sandbox, runs, tool};

#[test]
fn every_solver_lists_the_models_that_brute_force_finds() {
    let (sandbox, mut random) = (Sandbox::new(), ChaCha8Rng::seed_from_u64(2));
    let mut counts = Vec::new();
    for (way, _) in ways().into_iter().cycle().take(18) {
        let count = random.random_range(6..18);
        let clauses = random_clauses(&mut random, count);
        sandbox.write("f.cnf", dimacs(VARIABLES, &clauses));
        let expected = models(&clauses);
        let listed = |more: &[&str]| {
            let count = [&["run", "f.cnf", "--count", "999"], more].concat();
            let report =
                run(&sandbox, &count, &way).exits(if expected.is_empty() { 20 } else { 10 }).json();
            assert_eq!(report["all_listed"], true);
            parsed::<Vec<Vec<i32>>>(&report["models"]).into_iter().sorted().collect_vec()
        };
        assert_eq!(listed(&[]), expected, "{clauses:?} {way:?}");
        let projected = listed(&["--project", "1-2", "--project", "x7", "--project", "2"]);
        let shadows = |models: &[Vec<i32>]| {
            models.iter().map(|it| [it[0], it[1], it[6]]).sorted().collect_vec()
        };
        assert_eq!(shadows(&projected), shadows(&expected).into_iter().dedup().collect_vec());
        assert!(projected.iter().all(|model| expected.contains(model)));
        counts.push(expected.len());
    }
    assert!(counts.contains(&0) && counts.iter().filter(|&&it| it > 8).count() > 3, "{counts:?}");
}

#[test]
fn a_long_list_is_whole_and_no_question_grows_with_it() {
    const WIDE: i32 = 13;
    let (sandbox, mut random) = (Sandbox::new(), ChaCha8Rng::seed_from_u64(5));
    for (way, shown) in [(&[][..], WIDE), (&[], WIDE - 2), (&["--solver=builtin-kissat"], 10)] {
        let mut literal = || random.random_range(1..=WIDE) * if random.random() { 1 } else { -1 };
        let clauses = (0..8).map(|_| vec![literal(), literal(), literal()]).collect_vec();
        sandbox.write("f.cnf", dimacs(WIDE, &clauses));
        let all = (1..=WIDE).map(|variable| [-variable, variable]).multi_cartesian_product();
        let all = all.filter(|all| clauses.iter().all(|it| it.iter().any(|it| all.contains(it))));
        let shadow = |model: Vec<i32>| model[..shown as usize].to_vec();
        let expected = all.map(shadow).dedup().collect_vec();
        let projection = format!("1-{shown}");
        let count = ["run", "f.cnf", "--json", "--count", "9999", "--project", &projection];
        let report = sandbox.run(&[&count, way].concat()).exits(10).json();
        let listed = parsed::<Vec<Vec<i32>>>(&report["models"]).into_iter().map(shadow);
        assert!(listed.sorted().eq(expected.clone()) && report["all_listed"] == true);
        let largest = runs(&report).iter().map(|run| run["clauses"].as_u64().unwrap()).max();
        assert!(expected.len() > 400 && largest < Some(300), "{} {largest:?}", expected.len());
    }
}

#[test]
fn a_files_own_projection_is_obeyed_and_kept() {
    let sandbox = Sandbox::new();
    let count = |file: &str, more: &[&str]| {
        let report = sandbox.run(&[&["run", file, "--count", "99", "--json"], more].concat());
        report.exits(10).json()["models"].as_array().unwrap().len()
    };
    for text in [
        "c ind 1 2 0\np cnf 4 2\n1 2 0\n-3 4 0\n",
        "p cnf 4 2\nc t pwmc\nc p show 2 0\nc p weight 1 0.3 0\n1 2 0\n-3 4 0\nc p show 1 0\n",
    ] {
        sandbox.write("f.cnf", text);
        assert_eq!([count("f.cnf", &[]), count("f.cnf", &["--assume", "1"])], [3, 2]);
        assert_eq!(count("f.cnf", &["--project", "1-4"]), 9);
        sandbox.feed(&["run", "-", "--count", "9"], text).says("on 2 variables").says("3 models");

        sandbox.run(&["edit", "f.cnf", "--add", "3 | 4", "-o", "once.cnf"]).exits(0);
        sandbox.run(&["edit", "once.cnf", "--add", "1", "-o", "twice.cnf"]).exits(0);
        assert_eq!([count("once.cnf", &[]), count("twice.cnf", &[])], [3, 2]);
        sandbox.shell("puzzlesat explain twice.cnf --assume -1 -o core.cnf").exits(0);
        let piped = sandbox.run(&["edit", "f.cnf", "--add", "3"]).exits(0).stdout;
        let formula = puzzlesat::formula::Formula::open(sandbox.path("f.cnf")).unwrap();
        formula.save(sandbox.path("saved.cnf")).unwrap();
        for written in
            ["twice.cnf", "core.cnf", "saved.cnf"].map(|it| sandbox.read(it)).iter().chain([&piped])
        {
            let mut comments = text.lines().filter(|line| line.starts_with('c'));
            assert!(comments.all(|it| written.lines().contains(&it)), "{written}");
        }
    }
    sandbox.write("f.cnf", "c ind 1 5 0\np cnf 2 1\n1 0\n");
    sandbox.run(&["run", "f.cnf", "--count", "9"]).exits(1).says("`5`").says("--project");
    sandbox.run(&["run", "f.cnf", "--assume", "2"]).exits(10);
}

#[test]
fn a_formula_without_variables_has_one_model() {
    let report = Sandbox::new()
        .feed(&["run", "-", "--count", "5", "--json"], "p cnf 0 0\n")
        .exits(10)
        .json();
    assert_eq!(json!([report["models"], report["all_listed"]]), json!([[[]], true]));
}

#[test]
fn a_solver_may_leave_out_the_variables_that_are_false() {
    let sandbox = Sandbox::new();
    sandbox.scripts(&[(
        "terse",
        r#""$HONEST" run "$1" > log; code=$?; sed 's/ -[0-9]*//g' log; exit $code"#,
    )]);
    let listed =
        sandbox.feed(&["run", "-", "--count", "9", "--solver", "terse"], "p cnf 3 1\n1 2 0\n");
    listed.exits(10).says("6 models, and there are no others");
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    let sandbox = with_queens("6");
    let count = ["run", "q.cnf", "--project", "Q", "--count"];
    let two = sandbox.run(&[&count[..], &["2"]].concat()).exits(10);
    two.says("c model 2: Q[1,").says("2 models, and there may be more");
    for (afterwards, code, message) in
        [(INTERRUPT, 130, "interrupted"), ("exit 1", 1, "no verdict")]
    {
        with_a_tiring_solver(&sandbox, 3, afterwards);
        let report = sandbox.run(&[&count[..], &["9", "--solver", "tiring", "--json"]].concat());
        let report = report.exits(code).says(message).json();
        assert!(report["models"].as_array().unwrap().len() == 3 && report["all_listed"] == false);
    }
}

#[test]
fn a_projection_must_name_something() {
    let sandbox = with_queens("4");
    for (name, message) in
        [("q", "did you mean `Q`"), ("1-999", "no variable `999`"), ("3-2", "backwards")]
    {
        sandbox.run(&["run", "q.cnf", "--count", "2", "--project", name]).exits(2).says(message);
    }
    sandbox.run(&["run", "q.cnf", "--project", "Q"]).exits(2).says("--count");
}

#[test]
fn the_logs_of_enumerating_solvers_decode() {
    let sandbox = with_queens("6");
    sandbox.run(&["encode", "queens", "3", "-o", "none.cnf"]).exits(0);
    let all = [[2, 4, 6, 1, 3, 5], [3, 6, 2, 5, 1, 4], [4, 1, 5, 2, 6, 3], [5, 3, 1, 6, 4, 2]];
    for command in ["puzzlesat run --count 999", "picosat --all", "cryptominisat5 --maxsol 999"] {
        if tool(command.split(' ').next().unwrap()).is_none() {
            continue;
        }
        let decoded = |more: &str, cnf: &str| {
            sandbox.shell(&format!("{command} {more} {cnf} | puzzlesat decode {cnf} --json"))
        };
        let report = decoded("", "q.cnf").exits(0).json();
        assert_eq!(
            parsed::<Vec<[u8; 6]>>(&report["solutions"]).into_iter().sorted().collect_vec(),
            all
        );
        assert!(report["all_listed"] == false && report["unique"] == false, "{command}");
        decoded("", "none.cnf").exits(3);
    }
}

#[test]
fn only_the_models_that_replay_are_answers() {
    let sandbox = with_queens("4");
    let loose = "puzzlesat edit q.cnf --without rising-diagonal-attacks -o loose.cnf > wrote";
    let decoded = sandbox.shell(&format!(
        "{loose}; puzzlesat run loose.cnf --count 99 | puzzlesat decode loose.cnf --json"
    ));
    let report = decoded.exits(1).says("does not replay").json();
    assert!(
        report["status"] == "error" && report["solutions"].as_array().unwrap().len() == 2,
        "{report}"
    );
    let cut = "puzzlesat run q.cnf --count 2 | grep '^[sv]' | head -n -1 > log; puzzlesat decode q.cnf log";
    sandbox.shell(cut).exits(0).says("breaks off");
    sandbox.run(&["inspect", "q.cnf", "--model", "log"]).exits(1).says("another model follows");
}
