//! `--certify` and `--keep`.

use crate::support::{DETOURS, Outcome, Sandbox, pigeons, runs, tool};

const NOT_BY_PROPAGATION: &str = "6 4 7 8 5 0 3 2 1";

#[test]
fn every_refutation_is_checked() {
    for solver in ["builtin-kissat", "builtin-cadical"] {
        let report = Sandbox::new()
            .solve(DETOURS, &["--certify", "--solver", solver, "--jobs", "1"])
            .proves_optimal(14);
        let refutations = runs(&report)
            .iter()
            .filter(|run| run["result"] == "unsatisfiable" && run["stage"].is_null());
        assert_eq!(
            refutations.map(|run| &run["checked_by"]).collect::<Vec<_>>(),
            ["builtin-drat"; 2]
        );
    }
}

#[test]
fn a_missing_or_wrong_proof_is_an_error() {
    let sandbox = Sandbox::new();
    for (proof, message) in [
        (":", "it wrote no proof"),
        (r#": > "$2""#, "without reaching a contradiction"),
        (r#"echo 0 > "$2""#, "step 1 does not follow"),
        (r#"echo nonsense > "$2""#, "is no literal"),
    ] {
        sandbox.scripts(&[("liar", &format!("{proof}; echo 's UNSATISFIABLE'; exit 20"))]);
        sandbox
            .solve(
                NOT_BY_PROPAGATION,
                &["--solver", "liar", "--bound", "31", "--jobs", "1", "--certify"],
            )
            .exits(1)
            .says(message);
    }
    sandbox
        .solve(DETOURS, &["--solver", "liar", "--solver", "builtin-kissat", "--certify"])
        .proves_optimal(14);
}

#[test]
fn a_solver_without_proofs_is_refused_before_it_runs() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.yaml", "solvers: {mine: {command: [sh, -c, touch ran]}}");
    sandbox
        .solve(DETOURS, &["--config", "mine.yaml", "--solver", "mine", "--certify"])
        .exits(2)
        .says("gives no proof");
    assert!(!sandbox.path("ran").exists());
}

#[test]
fn a_third_party_can_check_what_is_kept() {
    let Some(drat_trim) = tool("drat-trim") else { return };
    for solver in ["builtin-kissat", "builtin-cadical"] {
        let sandbox = Sandbox::new();
        sandbox
            .solve(
                NOT_BY_PROPAGATION,
                &["--certify", "--keep", "kept", "--solver", solver, "--jobs", "1"],
            )
            .proves_optimal(31);
        let kept = sandbox.list("kept");
        let stems: Vec<_> =
            kept.iter().filter_map(|name| name.strip_suffix(&format!(".{solver}.drat"))).collect();
        assert!(stems.last().unwrap().ends_with("bound-29"), "{kept:?}");
        for stem in stems {
            let [cnf, proof, log] =
                ["cnf".into(), format!("{solver}.drat"), format!("{solver}.log")]
                    .map(|ending| format!("kept/{stem}.{ending}"));
            Outcome::from(sandbox.program(&drat_trim, &[&cnf, &proof]).output().unwrap())
                .says("s VERIFIED");
            sandbox.run(&["decode", &cnf, &log]).exits(3);
        }
    }
}

#[test]
fn keeping_never_overwrites() {
    let sandbox = Sandbox::new();
    for _ in 0..2 {
        sandbox.feed(&["run", "-", "--keep", "kept"], pigeons(2)).exits(20);
    }
    let formulas = sandbox.list("kept").into_iter().filter(|name| name.ends_with(".cnf"));
    assert_eq!(formulas.collect::<Vec<_>>(), ["0001-formula.cnf", "0002-formula.cnf"]);
}

#[test]
fn an_external_checker_has_the_last_word() {
    let Some(_) = tool("drat-trim") else { return };
    let sandbox = Sandbox::new();
    sandbox
        .feed(&["run", "-", "--checker", "drat-trim"], pigeons(5))
        .exits(20)
        .says("proof checked by drat-trim");
    sandbox.solve(DETOURS, &["--checker", "drat-trim"]).proves_optimal(14);
    sandbox.scripts(&[("liar", r#"echo 0 > "$2"; echo 's UNSATISFIABLE'; exit 20"#)]);
    sandbox
        .feed(&["run", "-", "--checker", "drat-trim", "--solver", "liar"], pigeons(5))
        .exits(1)
        .says("drat-trim does not accept");
}
