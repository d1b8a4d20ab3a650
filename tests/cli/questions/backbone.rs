//! `inspect --backbone`

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::{VARIABLES, dimacs, models, parsed, random_clauses, with_a_tiring_solver, with_queens};
use crate::resident::{run, ways};
use crate::support::Sandbox;

const BACKBONE: [&str; 3] = ["inspect", "q.cnf", "--backbone"];

#[test]
fn every_solver_finds_what_all_models_share() {
    let (sandbox, mut random) = (Sandbox::new(), ChaCha8Rng::seed_from_u64(3));
    let (mut refuted, mut mixed) = (0, 0);
    for (way, _) in ways().into_iter().cycle().take(48) {
        let count = random.random_range(12..30);
        let mut clauses = random_clauses(&mut random, count);
        // Then propagation finds none of it.
        clauses.retain(|clause| !clause.iter().all_equal());
        sandbox.write("q.cnf", dimacs(VARIABLES, &clauses));
        let shared = models(&clauses).into_iter().reduce(|mut shared, model| {
            shared.retain(|literal| model.contains(literal));
            shared
        });
        let report = run(&sandbox, &BACKBONE, &way).exits(0).json();
        assert_eq!(report["literals"], json!(shared), "{clauses:?} {way:?}");
        refuted += usize::from(report["status"] == "unsatisfiable");
        mixed += usize::from(shared.is_some_and(|it| (2..6).contains(&it.len())));
    }
    assert!(refuted > 0 && mixed > 8, "{refuted} {mixed}");
}

#[test]
fn it_takes_changes_and_a_choice_of_variables() {
    let sandbox = with_queens("6");
    let named = |more: &[&str]| {
        sandbox.run(&[&BACKBONE[..], more, &["--json"]].concat()).json()["backbone"].clone()
    };
    assert_eq!(named(&["--var", r"Q\[1,"]), json!(["!Q[1,1]", "!Q[1,6]"]));
    assert_eq!(named(&["--var", "Q[2,4]", "--assume", "Q[1,2]"]), json!(["Q[2,4]"]));
    sandbox.run(&BACKBONE).exits(0).says("agrees on 12 of 36 variables").says("!Q[6,6]");
    sandbox.run(&[&BACKBONE[..], &["--assume", "Q[1,1]"]].concat()).exits(0).says("no backbone");
    sandbox.run(&["inspect", "q.cnf", "--timeout", "5"]).exits(2).says("--backbone");
}

#[test]
fn at_a_limit_the_rest_is_undecided() {
    let sandbox = with_queens("6");
    let whole: Vec<String> = parsed(&run(&sandbox, &BACKBONE, &[]).json()["backbone"]);
    let tiring = ["--solver=tiring".to_owned()];
    with_a_tiring_solver(&sandbox, 3, "echo s UNKNOWN; exit 0");
    let report = run(&sandbox, &BACKBONE, &tiring).exits(4).says("at least").json();
    let [proved, undecided] =
        ["backbone", "undecided"].map(|it| parsed::<Vec<String>>(&report[it]));
    assert!(!proved.is_empty() && proved.iter().all(|literal| whole.contains(literal)), "{report}");
    assert!(
        proved.len() < whole.len()
            && whole.iter().all(|it| proved.contains(it) != undecided.contains(it))
    );
    assert_eq!(run(&sandbox, &BACKBONE, &tiring).exits(4).json()["status"], "unknown");
}

#[test]
fn a_crash_loses_nothing_that_was_proved() {
    let sandbox = with_queens("6");
    let after = |ending| {
        with_a_tiring_solver(&sandbox, 3, ending);
        run(&sandbox, &BACKBONE, &["--solver=tiring".to_owned()])
    };
    let (tired, crashed) = (after("echo s UNKNOWN; exit 0").json(), after("kill -SEGV $$"));
    let crashed = crashed.exits(1).says("error: solver tiring").says("SIGSEGV").json();
    assert!(crashed["backbone"] == tired["backbone"] && crashed["backbone"] != json!([]));
    assert_eq!(crashed["undecided"], tired["undecided"]);
}
