//! A solver's author changes the solver, runs it again, and sees what has moved.

use itertools::Itertools;
use serde_json::json;

use crate::browser::Page;
use crate::support::{Sandbox, pigeons, tool};

/// `set` has two formulas in `few` and one in `more`, all unsatisfiable.
fn with_families() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, holes) in [("few/3", 3), ("few/4", 4), ("more/5", 5)] {
        sandbox.write(&format!("set/{name}.cnf"), pigeons(holes));
    }
    sandbox
}

fn column(sandbox: &Sandbox, folder: &str, name: &str) -> Vec<String> {
    sandbox.table(&format!("{folder}/results.csv")).iter().map(|row| row[name].clone()).collect()
}

#[test]
fn labels_grids_and_families_name_the_rows() {
    let sandbox = with_families();
    let grid = "mine=builtin-cadical --restartint={2,50} --phase={0,1}";
    sandbox.run(&["bench", "set/few", "set/more/5.cnf", "--solver", grid, "-o", "out"]).exits(0);
    let labels = ["mine[2,0]", "mine[2,1]", "mine[50,0]", "mine[50,1]"];
    assert_eq!(column(&sandbox, "out", "solver"), labels.repeat(3));
    assert_eq!(
        column(&sandbox, "out", "arguments")[2],
        "builtin:cadical --restartint=50 --phase=0 formula.cnf"
    );
    let families =
        |sandbox: &Sandbox| column(sandbox, "out", "family").into_iter().dedup().join(" ");
    assert_eq!(families(&sandbox), "few more");

    sandbox.words("bench set -o out").exits(0).says("all families");
    assert_eq!(families(&sandbox), "few more");
    let hash = sandbox.words("inspect set/few/3.cnf --json").json()["hash"].clone();
    assert_eq!(column(&sandbox, "out", "hash")[0], hash);
    sandbox.write("set/manifest.csv", "file,family\n4.cnf,even\n");
    sandbox.words("bench set -o out").exits(0);
    assert_eq!(families(&sandbox), "few even more");
    let saved = sandbox.read(&format!("out/runs/{}.json", column(&sandbox, "out", "run")[2]));
    assert!(saved.contains(r#""instance":"more/5.cnf""#), "{saved}");

    sandbox
        .words("bench set --solver a=builtin-kissat --solver a=builtin-cadical -o out")
        .exits(2)
        .says("`a`");
    let wrong = sandbox
        .run(&["bench", "set", "--solver", "builtin-kissat --nonsense", "-o", "bad"])
        .exits(2);
    assert!(
        wrong.says("--nonsense").stderr.lines().count() == 1 && sandbox.list("bad/runs").is_empty()
    );
}

#[test]
fn a_copy_of_a_solver_has_its_counts_seeds_and_proofs_but_no_trust() {
    let Some(cadical) = tool("cadical") else { return };
    let sandbox = with_families();
    sandbox.executable("own/dev", &format!(r#"exec {cadical:?} "$@""#));
    let heirs = "a: {like: dev, seed: []}, dev: {like: cadical, executable: ./dev}, b: {like: dev}";
    sandbox.write("own/s.yaml", format!("solvers: {{{heirs}}}"));
    let run = |solver: &str| {
        let flags = ["--config", "own/s.yaml", "--seed", "7", "--certify", "--json"];
        let outcome =
            sandbox.run(&[&["run", "set/more/5.cnf", "--solver", solver], &flags[..]].concat());
        let run = outcome.exits(20).json()["runs"][0].clone();
        assert!(
            run["checked_by"] == "builtin-drat" && run["proof_bytes"].as_u64() > Some(0),
            "{run}"
        );
        (
            run["arguments"].to_string().matches("--seed=7").count(),
            run["statistics"]["conflicts"].is_u64(),
        )
    };
    assert_eq!(["dev", "a", "b"].map(run), [(1, true), (0, true), (1, true)]);
    assert_eq!(run("dev --seed={seed}"), (1, true));
    assert_eq!(run("own/dev --seed={seed} {cnf} {proof}"), (1, false));
    sandbox.executable("own/run.sh", r#"exec ./dev "$1" "$2/proof.out""#);
    assert_eq!(run("own/run.sh {cnf} {proof-folder}"), (0, false));

    let solved =
        sandbox.words("solve queens 3 --solver dev --config own/s.yaml --no-preprocessing --json");
    assert_eq!(solved.exits(3).json()["runs"][0]["checked_by"], "builtin-drat");
    sandbox
        .run(&["run", "set/few/3.cnf", "--solver", "own/dev {sed}"])
        .exits(2)
        .says("did you mean `{seed}`");
}

#[test]
fn a_later_statistic_is_read_from_the_logs_and_can_be_the_score() {
    let sandbox = with_families();
    let counts = |factor| {
        format!(
            r#"echo >> calls; echo "c work $(($(wc -l < "$1") * {factor}))"; echo s UNSATISFIABLE"#
        )
    };
    sandbox.binaries(&[("slow", &counts(4)), ("fast", &counts(1))]);
    let bench = "bench set --solver slow --solver fast -o out --json";
    sandbox.words(bench).exits(0);
    sandbox.words(&format!("{bench} --score work")).exits(2).says("choose from wall, cpu");
    let log = &column(&sandbox, "out", "log")[1];
    assert!(sandbox.shell(&format!("zcat out/{log}")).stdout.starts_with("c work 23\n"));

    let config = "config/puzzlesat/solvers.yaml";
    let defined = sandbox
        .read(config)
        .replace(r#""proof""#, r#""statistics":{"work":"c work ([0-9]+)"},"proof""#);
    sandbox.write(config, defined);
    let all = sandbox.words(&format!("{bench} --score work")).exits(0).lines().pop().unwrap();
    let figures = |at: usize| {
        ["par2", "rank", "wins"].map(|key| all["contenders"][at][key].as_f64().unwrap())
    };
    assert_eq!([0, 1].map(figures), [[604.0, 2.0, 0.0], [151.0, 1.0, 3.0]]);
    assert!((all["contenders"][0]["ratio"].as_f64().unwrap() - 4.0).abs() < 1e-9);
    assert_eq!(sandbox.read("calls").len(), 6);
    let table = sandbox.words("bench set --solver slow --solver fast -o out --score work").stdout;
    assert!(table.lines().nth(1).unwrap().starts_with("fast *"), "{table}");
}

#[test]
fn a_longer_limit_repeats_only_the_runs_that_hit_the_shorter_one() {
    let sandbox = with_families();
    let script = r#"echo >> calls; grep -q "cnf 30" "$1" && [ ! -e awake ] && exec sleep 60; echo s UNSATISFIABLE"#;
    sandbox.binaries(&[("dozing", script)]);
    let bench = |limit| {
        sandbox.words(&format!("bench set --solver dozing -o out --timeout {limit}")).exits(0)
    };
    bench(5).says("% of a core, and 1 of them timed out");
    assert_eq!(column(&sandbox, "out", "verdict"), ["UNSAT", "UNSAT", "TIMEOUT"]);
    sandbox.write("awake", "");
    bench(50).says("reused 2 of 3");
    assert_eq!(column(&sandbox, "out", "verdict"), ["UNSAT"; 3]);
    assert_eq!(sandbox.read("calls").len(), 4);
    assert_eq!(
        sandbox.words("compare out --json").says("`timeout` differs").json()["gained"],
        json!(["more/5.cnf"])
    );
}

#[test]
fn a_limit_of_cpu_time_spares_a_solver_that_waits_and_ends_one_that_works() {
    let sandbox = with_families();
    sandbox
        .scripts(&[("waits", "sleep 2.5; echo s UNSATISFIABLE"), ("works", "while :; do :; done")]);
    let bench = "bench set/more --solver waits --solver works --score cpu --timeout 2 -o out";
    assert_eq!(sandbox.words(bench).exits(0).says("CPU seconds").stderr, "");
    assert_eq!(column(&sandbox, "out", "verdict"), ["UNSAT", "TIMEOUT"]);
    let used: f64 = column(&sandbox, "out", "cpu_seconds")[1].parse().unwrap();
    assert!((1.0..4.0).contains(&used), "{used}");
}

#[test]
fn a_proof_has_a_limit_of_its_own() {
    let sandbox = with_families();
    let bench = |flags| sandbox.words(&format!("bench set/more --certify -o out {flags}")).exits(0);
    bench("--check-timeout 0");
    assert_eq!(column(&sandbox, "out", "verdict"), ["UNKNOWN"]);
    assert!(column(&sandbox, "out", "message")[0].contains("--check-timeout"));
    bench("").says("longer to be checked");
    assert_eq!(column(&sandbox, "out", "verdict"), ["UNSAT"]);
    for name in ["check_seconds", "proof_bytes"] {
        assert!(column(&sandbox, "out", name)[0].parse::<f64>().unwrap() > 0.0);
    }
}

#[test]
fn compare_says_what_was_lost_and_gained_and_by_how_much() {
    let sandbox = with_families();
    sandbox.write("set/more/yes.cnf", "p cnf 1 1\n1 0\n");
    let bench = |folder: &str, script: &str| {
        let command = json!(["sh", "-c", script, "sh", "{cnf}", "{seed}"]);
        let solver = json!({"command": command, "statistics": {"work": "c work ([0-9]+)"}});
        sandbox.write("s.yaml", json!({"solvers": {folder: solver}}).to_string());
        sandbox
            .words(&format!(
                "bench set --config s.yaml --solver mine={folder} --seed 1,2,4 -o {folder}"
            ))
            .exits(0);
    };
    bench(
        "old",
        r#"echo c work 10; grep -q "cnf 12" "$1" && echo s UNKNOWN || "$HONEST" run "$1""#,
    );
    std::fs::rename(sandbox.path("set/few/4.cnf"), sandbox.path("set/few/renamed.cnf")).unwrap();
    bench(
        "new",
        r#"echo c work $((10 * $2)); grep -q "cnf 30" "$1" && echo s UNKNOWN || echo s UNSATISFIABLE"#,
    );
    let compared = sandbox.words("compare old new --json --score work --html c.html --svg c.svg");
    let change = compared
        .exits(1)
        .says("DISAGREEMENT on more/yes.cnf, seed 1: SAT before, and UNSAT now")
        .json();
    let seeded = |name| json!([1, 2, 4].map(|seed| format!("{name}, seed {seed}")));
    assert_eq!((&change["lost"], &change["gained"]), (&seeded("more/5.cnf"), &seeded("few/3.cnf")));
    // An unsolved run counts as 80, so each seed's mean is (s · s · s/8 · 8)^(1/4).
    let [low, high] = [0, 1].map(|end| change["interval"][end].as_f64().unwrap().log2());
    assert!((change["ratio"].as_f64().unwrap().log2() - 0.75).abs() < 1e-9, "{change}");
    assert!((high - low - 2.0 * 4.303 * 0.75 / 3f64.sqrt()).abs() < 1e-6, "{change}");
    assert!(change["runs"] == 12 && change["wins"] == 3 && change["losses"] == 7, "{change}");
    assert!(sandbox.read("c.svg").contains(">2</text>"));
    sandbox.words("compare old").exits(2).says("no earlier results");
    sandbox.words("compare old s.yaml").exits(1).says("not a table");

    let Some(mut page) = Page::open(&sandbox, "c.html") else { return };
    assert_eq!(page.texts(".heaps text").iter().sorted().collect_vec(), ["2", "2", "2", "3"]);
    page.click(".point:has(title):nth-of-type(4)");
    let told = page.texts("output").remove(0);
    assert!(
        told.contains("few/renamed.cnf, seed 1: 10 across, 10 up\nmore/yes.cnf, seed 1"),
        "{told}"
    );
    page.assert_fits_a_phone();
}

#[test]
fn the_results_of_an_earlier_release_can_be_compared() {
    let sandbox = crate::stored::copy_of("benchmark-1");
    sandbox.shell("cp -r results old && touch results/.unfinished").exits(0);
    sandbox.words("bench suite.yaml -o results --config my-solvers.yaml").exits(0);
    let changes = sandbox.words("compare old results --json").exits(0).lines();
    assert_eq!(changes.iter().map(|it| it["runs"].as_u64().unwrap()).sum::<u64>(), 7);
    assert!(changes.iter().all(|it| it["wins"] == 0 && it["losses"] == 0), "{changes:?}");
}
