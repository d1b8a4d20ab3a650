//! `export`

use itertools::Itertools;
use serde_json::Value;

use crate::support::{DETOURS, Outcome, Sandbox, project, tool};

const EXPORT: [&str; 4] = ["export", "suite.yaml", "-o", "out"];

fn with_twins() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "suite.yaml",
        format!(
            "instances:
  - {{puzzle: sliding, text: {DETOURS}, bounds: [twins, 13], encodings: [default, bright]}}
  - {{puzzle: clique, generate: {{seed: 1, size: 20}}, bounds: [twins], solved-by: branch-and-bound}}
  - {{puzzle: cube, text: R U, bounds: [twins]}}
  - {{puzzle: queens, text: \"3\\n5\", solved-by: sat}}"
        ),
    );
    sandbox
}

#[test]
fn expected_results_hold_and_models_decode_whether_shuffled_or_not() {
    let mut hashes = Vec::new();
    for shuffle in [&[][..], &["--shuffle", "1"], &["--shuffle", "2"]] {
        let sandbox = with_twins();
        // For the default encoding 13 is the same formula as 12.
        let said = "wrote 11 formulas (5 satisfiable, 6 unsatisfiable, 0 unknown)";
        sandbox.run(&[&EXPORT, shuffle].concat()).exits(0).says(said).says("dropped 1 duplicate");
        for row in sandbox.table("out/manifest.csv") {
            let file = format!("out/{}", row["file"]);
            let [solver, decoder] = if row["expected"] == "SAT" { [10, 0] } else { [20, 3] };
            let solved = sandbox.run(&["run", &file]).exits(solver).stdout;
            sandbox.feed(&["decode", &file], solved).exits(decoder);
            hashes.push(row["hash"].clone());
        }
        assert_eq!(sandbox.list("out").len(), 2 * 11 + 5);
    }
    assert!(hashes.iter().duplicates().count() <= 2, "only the tiniest can survive a shuffle");
}

#[test]
fn a_shuffled_formula_reads_as_before() {
    let sandbox = Sandbox::new();
    sandbox.write("suite.yaml", "instances: [{puzzle: queens, text: 4}]");
    let read = |shuffle: &[&str], file: &str, view: &[&str]| {
        sandbox.run(&[&EXPORT, shuffle].concat()).exits(0);
        let shown = sandbox.run(&[&["inspect", file], view].concat()).exits(0).stdout;
        // Which of two conditions is written as the consequence depends on their order.
        let words = |line: &str| line.replace("-> !", "-> ").split(' ').skip(1).sorted().join(" ");
        match view {
            ["--clauses"] => shown.lines().map(words).sorted().collect_vec(),
            _ => shown.split_whitespace().map(str::to_owned).sorted().collect(),
        }
    };
    for view in [&["--clauses"][..], &["--assume", "Q[1,2]"]] {
        let shuffled = read(&["--shuffle", "1"], "out/queens-4-lines-shuffle1.cnf.xz", view);
        assert_eq!(shuffled, read(&[], "out/queens-4-lines.cnf.xz", view));
    }
}

#[test]
fn hashes_and_strictness_agree_with_gbdc() {
    let Some(gbdc) = tool("gbdc") else { return };
    let sandbox = with_twins();
    sandbox.run(&[&EXPORT[..], &["--shuffle", "3"]].concat()).exits(0);
    for row in sandbox.table("out/manifest.csv") {
        let ask = |question| {
            let file = format!("out/{}", row["file"]);
            Outcome::from(sandbox.program(&gbdc, &[question, &file]).output().unwrap())
                .exits(0)
                .stdout
        };
        assert!(ask("identify").contains(&row["hash"]), "{row:?}");
        let checks = ask("checksani");
        assert!(
            checks.matches("yes").count() >= 6 && !checks.split_whitespace().contains(&"no"),
            "{checks}"
        );
    }
}

#[test]
fn a_known_answer_says_nothing_of_a_restricted_formula_or_a_lower_bound() {
    let sandbox = Sandbox::new();
    let entry = "puzzle: cube, text: R U F, known: {solution: F' U' R'}, bounds: [2, 3]";
    sandbox.write(
        "suite.yaml",
        format!("instances: [{{{entry}, encodings: [chen, chen --two-phase 1]}}]"),
    );
    sandbox.run(&EXPORT).exits(0);
    let expected = sandbox.table("out/manifest.csv").into_iter().map(|row| row["expected"].clone());
    assert_eq!(expected.collect_vec(), ["UNKNOWN", "SAT", "UNSAT", "UNSAT"]);
    assert_eq!(sandbox.table("out/manifest.csv")[3]["evidence"], "unit propagation");
}

#[test]
fn calibration_follows_the_rule_and_checks_the_expected_results() {
    let sandbox = Sandbox::new();
    let weak = r#"grep -q '^p cnf 16 ' "$1" && exec "$HONEST" run "$1"; exec sleep 60"#;
    sandbox.scripts(&[("weak", weak), ("liar", "echo s UNSATISFIABLE; exit 20")]);
    let suite = "calibration: {baseline: weak, baseline-timeout: 2s}\ninstances: [{puzzle: queens, text: \"3\\n4\"}]";
    sandbox.write("suite.yaml", suite);
    let calibrate = [&EXPORT[..], &["--calibrate", "--json"]].concat();
    assert_eq!(sandbox.run(&calibrate).exits(0).json()["interesting"], Value::from(1));
    let cells = sandbox
        .table("out/manifest.csv")
        .into_iter()
        .map(|row| format!("{} {}", row["expected"], row["interesting"]));
    assert_eq!(cells.collect_vec(), ["UNSAT true", "SAT false"]);
    sandbox.write("suite.yaml", suite.replace("weak", "liar"));
    sandbox.run(&calibrate).exits(1).says("DISAGREEMENT");
}

#[test]
fn gbd_joins_the_metadata_to_its_own_hashes() {
    let Some(gbd) = tool("gbd") else { return };
    let sandbox = Sandbox::new();
    sandbox.scripts(&[("minisat", r#"exec "$HONEST" run "$1""#)]);
    sandbox.write(
        "suite.yaml",
        r#"{authors: ["Zoë O'Author; 1st", Second Author], shuffle: 3, instances: [
  {family: "Queens' \"Tour\", 1", puzzle: queens, text: "3\n4"},
  {family: 数独, puzzle: sudoku, generate: {seed: 1}}]}"#,
    );
    sandbox.run(&[&EXPORT[..], &["--calibrate"]].concat()).exits(0);
    sandbox.write("mine.db", "");
    let ask = |words: &[&str]| {
        Outcome::from(sandbox.program(&gbd, words).output().unwrap()).exits(0).stdout
    };
    ask(&["-d", "mine.db", "init", "local", "out"]);
    // `local` is the tool's own, under the hash that it has computed.
    let features = ["local", "gbd:filename", "family", "result", "author", "minisat1m"];
    let found = ask(&[&["-d", "mine.db:out/gbd.csv", "get", "-r"], &features[..]].concat());
    let found = regex::Regex::new(" /.*/out/").unwrap().replace_all(&found, " ");
    let facts = ["queens-tour-1 unsat", "queens-tour-1 sat", "sudoku sat"];
    let expected =
        sandbox.table("out/manifest.csv").into_iter().zip_eq(facts).map(|(row, facts)| {
            let (hash, file) = (&row["hash"], &row["file"]);
            format!("{hash} {file} {file} {facts} zoe-o-author-1st_second-author yes")
        });
    assert_eq!(found.lines().sorted().collect_vec(), expected.sorted().collect_vec());
}

#[test]
fn what_the_competition_would_not_take_is_named() {
    let sandbox = Sandbox::new();
    let export = |text: &str, flags: &[&str]| {
        let entry = serde_json::json!({"puzzle": "formula", "text": text});
        let calibration = "{baseline: builtin-cadical}";
        sandbox
            .write("suite.yaml", format!("{{calibration: {calibration}, instances: [{entry}]}}"));
        sandbox.run(&[&EXPORT, flags].concat()).exits(0)
    };
    let greedy = "puzzle: colouring, generate: {seed: 0, family: mycielski-3}, bounds: [9]";
    sandbox.write("suite.yaml", format!("instances: [{{{greedy}}}]"));
    sandbox.run(&EXPORT).exits(0).says("is empty").says("for 20 formulas, and this has 1");
    let expected = || sandbox.table("out/manifest.csv")[0]["expected"].clone();
    export("a & (a -> b) & !b", &[]).says("is trivial: unit propagation refutes it");
    assert_eq!(expected(), "UNSAT");
    export("a & (a -> b)", &["--shuffle=1"]).says("is trivial: unit propagation satisfies it");
    assert_eq!(expected(), "SAT");
    export("a xor b", &[]).says("no verdict for 1 formula; --calibrate, or `solved-by: sat`");
    assert_eq!(expected(), "UNKNOWN");
    let notes = export("a xor b", &["--calibrate"])
        .says("asks for 10 interesting formulas, and this has 0")
        .says("may not be so for the SAT Competition");
    assert!(!notes.stderr.contains("trivial"), "{}", notes.stderr);
    assert_eq!(sandbox.table("out/gbd.csv")[0]["minisat1m"], "unknown");
}

#[test]
fn a_file_of_puzzles_gets_the_suite_that_it_needs() {
    let sandbox = Sandbox::new();
    sandbox.write("boards.txt", "1 2 0 3");
    let refusal = sandbox.run(&["export", "boards.txt", "-o", "out"]).exits(1).stderr;
    let suite = refusal.split('`').nth(1).unwrap().replace("NAME", "sliding");
    sandbox.write("suite.yaml", suite);
    sandbox.run(&EXPORT).exits(0).says("wrote 1 formula");
}

#[test]
fn a_plainly_unsolvable_board_is_refused_with_two_ways_out_that_work() {
    let sandbox = Sandbox::new();
    sandbox.write("boards.txt", "1 2 0 3\n2 1 3 0");
    let export = |more: &str| {
        let entry = format!("puzzle: sliding, file: boards.txt, bounds: [3], {more}");
        sandbox.write("suite.yaml", format!("instances: [{{{entry}}}]"));
        sandbox.run(&EXPORT)
    };
    let bare = "encodings: [default --no-preprocessing]";
    export("").exits(1).says("It is instance 2; leave it out with `select`").says(bare);
    export("select: 1").exits(0).says("wrote 1 formula");
    export(bare).exits(0).says("wrote 2 formulas");
    assert_eq!(sandbox.table("out/manifest.csv")[1]["expected"], "UNSAT");
}

#[test]
fn twenty_formulas_of_which_ten_are_interesting_are_enough() {
    let sandbox = Sandbox::new();
    // It gives up from 14 queens on, whose formulas are the first with 196 variables.
    let baseline = r#"[ "$(awk '{print $3; exit}' "$1")" -lt 196 ] || exec echo s UNKNOWN
        exec "$HONEST" run "$1""#;
    sandbox.scripts(&[("minisat", baseline)]);
    let export = |sides: std::ops::Range<u32>| {
        let text = sides.map(|side| side.to_string()).join("\\n");
        sandbox.write("suite.yaml", format!("instances: [{{puzzle: queens, text: \"{text}\"}}]"));
        sandbox.run(&[&EXPORT[..], &["--calibrate"]].concat()).exits(0)
    };
    export(4..23).says("20 formulas, and this has 19").says("and this has 9");
    let notes = export(4..24).says("10 interesting").stderr;
    assert!(!notes.contains("Competition"), "{notes}");
    let hard = sandbox.table("out/gbd.csv").into_iter().filter(|row| row["minisat1m"] == "no");
    assert_eq!(hard.count(), 10);
}

#[test]
fn a_duplicate_leaves_its_evidence() {
    let sandbox = Sandbox::new();
    let entry = "puzzle: queens, text: 6";
    sandbox.write("suite.yaml", format!("instances: [{{{entry}}}, {{{entry}, solved-by: sat}}]"));
    sandbox.run(&EXPORT).exits(0).says("queens/6 repeats queens-6-lines.cnf.xz");
    assert_eq!(sandbox.table("out/manifest.csv")[0]["expected"], "SAT");
}

#[test]
fn an_instance_without_a_formula_is_refused_before_any_is_written() {
    let sandbox = Sandbox::new();
    let suite = "instances: [{puzzle: queens, text: 4}, {puzzle: sliding, text: 2 1 3 0}]";
    sandbox.write("suite.yaml", suite);
    sandbox.run(&EXPORT).exits(1).says("sliding/entry2: it has no formula");
    assert!(!sandbox.path("out").exists());
}

#[test]
fn the_competition_suite_has_twenty_formulas_of_known_result() {
    let (sandbox, suite) = (Sandbox::new(), project().join("instances/suites/competition.yaml"));
    let notes = sandbox.run(&["export", suite.to_str().unwrap(), "-o", "out"]).exits(0).stderr;
    // The manual's times hold only for the formulas that were measured.
    assert!(!notes.contains("not the formula that the hunt measured"), "{notes}");
    let rows = sandbox.table("out/manifest.csv");
    let verdicts = rows.iter().counts_by(|row| row["expected"].as_str());
    assert_eq!(verdicts["SAT"] + verdicts["UNSAT"], 20);
    assert!(verdicts["SAT"].min(verdicts["UNSAT"]) >= 7, "{verdicts:?}");
    assert!(rows.iter().map(|row| &row["puzzle"]).unique().count() >= 5);
}
