//! What users have stored must open in every later release. The fixtures never change.

use std::process::Command;

use serde_json::json;

use crate::support::{Sandbox, project};

/// A sandbox that holds a folder of the fixtures.
pub fn copy_of(fixture: &str) -> Sandbox {
    let (sandbox, folder) =
        (Sandbox::new(), project().join("tests/fixtures").join(fixture).join("."));
    assert!(
        Command::new("cp").arg("-R").arg(folder).arg(sandbox.path("")).status().unwrap().success()
    );
    sandbox
}

/// These files are never regenerated: they stand for what users have stored.
#[test]
fn stored_formulas_still_decode() {
    let folder = project().join("tests/fixtures/sidecar-1");
    let sandbox = Sandbox::new();
    for (name, solution) in [
        ("sliding-detour", json!("DRULDR")),
        ("sliding-edixhoven", json!("DR")),
        ("sliding-bright", json!("DR")),
        ("sliding-backwards", json!("DLURDRULLDRURDLURDLURDLURDLURDLULDRR")),
        ("cube-pieces", json!("U' R2")),
        ("cube-chen", json!("U' R2")),
        ("sokoban-pushes", json!("rRR")),
        ("sokoban-tamura", json!("rRR")),
        ("sudoku-candidates", json!([[1, 3, 2, 4], [2, 4, 1, 3], [3, 1, 4, 2], [4, 2, 3, 1]])),
        ("sudoku-bright", json!([[1, 3, 2, 4], [2, 4, 1, 3], [3, 1, 4, 2], [4, 2, 3, 1]])),
        ("queens-lines", json!([2, 4, 1, 3])),
        ("queens-bright", json!([2, 4, 1, 3])),
        (
            "graeco-latin-linked",
            json!([[[1, 2, 3], [2, 3, 1], [3, 1, 2]], [[1, 2, 3], [3, 1, 2], [2, 3, 1]]]),
        ),
        (
            "graeco-latin-bright",
            json!([[[1, 2, 3], [2, 3, 1], [3, 1, 2]], [[1, 2, 3], [3, 1, 2], [2, 3, 1]]]),
        ),
        ("clique-rooted", json!(["a", "b", "c"])),
        ("clique-bright", json!(["a", "b", "c"])),
        ("colouring-ordered", json!([1, 2, 3, 2])),
        ("colouring-bright", json!([1, 2, 3, 1])),
        ("logic-bright", json!({"Pet": ["big dog", "cat"]})),
        ("formula-bright", json!({"a[1]": true, "b": false})),
        ("formula-digits", json!({"0": true, "1": false, "a": true})),
        (
            "sabr-stages",
            json!({"stages": [["on", "off"], ["off", "on"]], "steps": [["swap Board"]]}),
        ),
    ] {
        let [cnf, packed, model] =
            ["cnf", "cnf.xz", "model"].map(|ending| folder.join(format!("{name}.{ending}")));
        let cnf = if cnf.exists() { cnf } else { packed };
        let report = sandbox
            .run(&["decode", cnf.to_str().unwrap(), model.to_str().unwrap(), "--json"])
            .exits(0)
            .json();
        assert_eq!(report["solution"], solution);
    }
}

#[test]
fn formulas_with_kinds_of_rules_and_with_weights_still_decode() {
    let sandbox = copy_of("sidecar-5");
    for (name, ending, solution) in [
        ("clique", "wcnf", json!(["a", "b", "c"])),
        ("sliding", "opb", json!("DR")),
        ("queens", "cnf", json!([3, 1, 4, 2])),
    ] {
        let report = sandbox.words(&format!("decode {name}.{ending} {name}.model --json"));
        assert_eq!(report.exits(0).json()["solution"], solution);
    }
    sandbox.words("inspect queens.cnf").exits(0).says("implied").says("row-attacks.");
}

#[test]
fn formulas_with_other_goals_metrics_and_rules_still_decode() {
    let sandbox = copy_of("sidecar-3");
    for (name, solution) in [
        ("cube-cross", json!("F' R'")),
        ("cube-slices", json!("U' M'")),
        ("sokoban-steps", json!("rRR")),
        ("sudoku-variants", json!([[4, 1, 2, 3], [2, 3, 4, 1], [3, 2, 1, 4], [1, 4, 3, 2]])),
    ] {
        let [cnf, model] = ["cnf.xz", "model"].map(|ending| format!("{name}.{ending}"));
        let report = sandbox.run(&["decode", &cnf, &model, "--json"]).exits(0).json();
        assert_eq!(report["solution"], solution);
    }
}

/// Each line names a formula and a model, with what the release that wrote them decoded.
#[test]
fn a_formula_of_every_puzzle_decodes_as_it_did() {
    let sandbox = copy_of("release-0.1.0");
    let lines = sandbox.read("decoded.jsonl");
    assert_eq!(lines.lines().count(), 14);
    for line in lines.lines() {
        let stored: serde_json::Value = serde_json::from_str(line).unwrap();
        let [cnf, model] = ["formula", "model"].map(|key| stored[key].as_str().unwrap());
        let report = sandbox.run(&["decode", cnf, model, "--json"]).exits(0).json();
        for (name, value) in stored["decoded"].as_object().unwrap() {
            assert_eq!(&report[name], value, "{cnf}: {name}");
        }
    }
}

#[test]
fn a_shuffled_formula_still_decodes() {
    let [cnf, model] = ["cnf.xz", "model"].map(|ending| {
        format!("{}/tests/fixtures/sidecar-2/sliding-shuffled.{ending}", project().display())
    });
    let report = Sandbox::new().run(&["decode", &cnf, &model, "--json"]).exits(0).json();
    assert_eq!(report["solution"], "DRULDR");
}

#[test]
fn a_changed_formula_still_decodes_and_refutes_nothing() {
    let (sandbox, cnf) = (copy_of("sidecar-4"), "queens-changed.cnf");
    let report = sandbox.run(&["decode", cnf, "queens-changed.model", "--json"]).exits(0).json();
    assert_eq!(report["solution"], json!([2, 4, 1, 3]));
    sandbox.feed(&["decode", cnf], "UNSAT").exits(4);
    sandbox.run(&["inspect", cnf, "--rule", "edited"]).exits(0).says("x17 -> !Q[1,1]");
}

#[test]
fn a_stored_benchmark_still_resumes_with_every_result() {
    for (fixture, runs) in [("benchmark-1", 7), ("release-0.1.0", 12)] {
        let sandbox = copy_of(fixture);
        let stored = sandbox.table("results/results.csv");
        // Its solver is a script, whose results serve only a benchmark that has not ended.
        sandbox.write("results/.unfinished", "");
        let resumed =
            sandbox.run(&["bench", "suite.yaml", "-o", "results", "--config", "my-solvers.yaml"]);
        let remarks = resumed.exits(0).stderr;
        assert!(
            !remarks.contains("unused") && !sandbox.path("calls").exists(),
            "{fixture}: {remarks}"
        );
        let rows = sandbox.table("results/results.csv");
        assert_eq!((stored.len(), rows.len()), (runs, runs));
        for (old, new) in stored.iter().zip(rows) {
            // The arguments now follow the program's name.
            let is_kept = |(column, cell): (&String, &String)| {
                new[column] == *cell
                    || (column == "arguments"
                        && new[column].ends_with(cell.trim_start_matches('\'')))
            };
            assert!(old.iter().all(is_kept), "{old:?}\n{new:?}");
        }
    }
}

/// A setting may come from the suite, from an engine's flags or from the command line.
#[test]
fn stored_runs_are_found_under_the_same_settings() {
    let sandbox = copy_of("benchmark-2");
    let saved = |name: &String| (name.clone(), sandbox.read(&format!("results/runs/{name}")));
    let runs = || sandbox.list("results/runs").iter().map(saved).collect::<Vec<_>>();
    let stored = runs();
    let overrides = "--solver builtin-cadical --seed 3 --timeout 2m --memory-limit 0 --certify";
    for flags in ["", overrides] {
        sandbox.shell(&format!("puzzlesat bench suite.yaml -o results {flags}")).exits(0);
        assert_eq!(sandbox.table("results/results.csv").len(), 3);
    }
    // One was stored with a flag for hints that its formula does not have, and is made again.
    assert!(stored.iter().all(|run| runs().contains(run)));
    assert_eq!((stored.len(), runs().len()), (6, 7));
}

#[test]
fn a_stored_submission_still_agrees_with_its_manifest() {
    let sandbox = copy_of("release-0.1.0");
    let manifest = sandbox.table("submission/manifest.csv");
    assert_eq!(manifest.len(), 3);
    for row in &manifest {
        let file = format!("submission/{}", row["file"]);
        assert_eq!(sandbox.run(&["inspect", &file, "--json"]).exits(0).json()["hash"], row["hash"]);
        let (solved, decoded) = if row["expected"] == "SAT" { (10, 0) } else { (20, 3) };
        let log = sandbox.run(&["run", &file]).exits(solved).stdout;
        sandbox.feed(&["decode", &file], log).exits(decoded);
    }
    sandbox.run(&["export", "export.yaml", "-o", "submission", "--shuffle", "7"]).exits(0);
    let again = sandbox.table("submission/manifest.csv");
    assert_eq!(again.len(), manifest.len());
    for (old, new) in manifest.iter().zip(again) {
        assert!(old.keys().all(|column| new.contains_key(column)), "{new:?}");
        assert_eq!((&old["file"], &old["expected"]), (&new["file"], &new["expected"]));
    }
}

/// The release wrote plain text under this name, and `misnamed.cnf.bz2.sym` beside it.
#[test]
fn a_misnamed_formula_keeps_its_sidecar_when_it_is_written_again() {
    let (sandbox, file) = (copy_of("release-0.1.0"), "formulas/misnamed.cnf.bz2");
    sandbox.run(&["encode", "queens", "5", "-o", file]).exits(0);
    let log = sandbox.run(&["run", file]).exits(10).stdout;
    let report = sandbox.feed(&["decode", file, "--json"], log).exits(0).json();
    assert_eq!(report["solution"].as_array().unwrap().len(), 5);
}

#[test]
fn formulas_of_minizinc_models_still_decode() {
    let sandbox = copy_of("sidecar-4");
    let members = ["B", "G", "R"].map(|name| json!({"e": name}));
    for encoding in ["mixed", "plain", "binary"] {
        let [cnf, model] = ["cnf.xz", "model"].map(|it| format!("minizinc-{encoding}.{it}"));
        let report = sandbox.run(&["decode", &cnf, &model, "--json"]).exits(0).json();
        let solution = json!({"c": members, "s": {"set": [2]}, "far": 3980, "near": 4});
        assert_eq!([&report["solution"], &report["cost"]], [&solution, &json!(-1020)]);
    }
}
