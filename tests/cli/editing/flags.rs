//! `--assume`, `--add`, `--without` and `edit`.

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::{clauses_of, listed, random_clause, six_queens};
use crate::stored::copy_of;
use crate::support::Sandbox;

#[test]
fn every_command_sees_the_same_changed_formula() {
    let (sandbox, mut random) = (Sandbox::new(), rand_chacha::ChaCha8Rng::seed_from_u64(1));
    sandbox.run(&["encode", "queens", "4", "-o", "q.cnf"]).exits(0);
    let (before, clauses) = (listed(&sandbox, &["q.cnf"]), clauses_of(&sandbox.read("q.cnf")));
    let rules = before.iter().map(|(_, rule, _)| rule.as_str()).unique().collect_vec();
    let name = |literal: &i32| {
        let cell = literal.abs() - 1;
        format!("{}Q[{},{}]", if *literal < 0 { "!" } else { "" }, cell / 4 + 1, cell % 4 + 1)
    };
    let mut verdicts = [0; 2];
    for round in 0..16 {
        let dropped = rules.sample(&mut random, round % 4).copied().collect_vec();
        let added = (0..random.random_range(0..3)).map(|_| random_clause(&mut random, 16, 2));
        let (added, assumed) =
            (added.collect_vec(), random_clause(&mut random, 16, (round + 1) % 3));
        let flags = itertools::chain!(
            dropped.iter().map(|rule| format!("--without={rule}")),
            added.iter().map(|it| format!("--add={} -> {}", name(&-it[0]), name(&it[1]))),
            assumed.iter().map(|literal| format!("--assume={}", name(literal))),
        )
        .collect_vec();
        let flags = ["q.cnf"].into_iter().chain(flags.iter().map(String::as_str)).collect_vec();
        let with = |words: &[&str]| sandbox.run(&[words, &flags].concat());

        let kept = before.iter().filter(|(_, rule, _)| !dropped.contains(&rule.as_str()));
        let mut expected =
            kept.clone().map(|(number, ..)| clauses[number - 1].clone()).collect_vec();
        expected.extend(added.iter().cloned().chain(assumed.iter().map(|&it| vec![it])));
        let written = with(&["edit", "-o", "g.cnf", "--json"]).exits(0).json();
        assert_eq!(clauses_of(&sandbox.read("g.cnf")), expected);

        let holds =
            |bits: u32, literal: &i32| (bits >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
        let has_model = (0..1 << 16)
            .any(|bits| expected.iter().all(|clause| clause.iter().any(|it| holds(bits, it))));
        verdicts[usize::from(has_model)] += 1;
        let run = with(&["run", "--json"]).exits(if has_model { 10 } else { 20 }).json();
        let again = sandbox.run(&["run", "g.cnf", "--json"]).json();
        // With an assumption, `inspect` shows what follows from it.
        let summary = assumed.is_empty().then(|| with(&["inspect", "--json"]).json());
        for other in [run, again].into_iter().chain(summary) {
            assert_eq!(
                (&other["hash"], &other["changes"]),
                (&written["hash"], &written["changes"])
            );
        }

        let (shown, stored) = (listed(&sandbox, &flags), listed(&sandbox, &["g.cnf"]));
        assert!(shown.iter().zip(kept.clone()).all(|(shown, before)| shown == before));
        let new = shown[kept.count()..].iter().map(|(number, rule, _)| (*number, rule.as_str()));
        let rules = added.iter().map(|_| "added").chain(assumed.iter().map(|_| "assumed"));
        itertools::assert_equal(new, (before.len() + 1..).zip(rules));
        itertools::assert_equal(
            shown.iter().map(|it| (&it.1, &it.2)),
            stored.iter().map(|it| (&it.1, &it.2)),
        );
    }
    assert!(verdicts.iter().all(|&count| count >= 3), "{verdicts:?}");
}

#[test]
fn an_edited_formula_is_edited_again() {
    let sandbox = six_queens();
    sandbox.run(&["edit", "q.cnf", "--add", "1 2 0", "--assume", "-2", "-o", "g.cnf"]).exits(0);
    sandbox.run(&["edit", "g.cnf", "--add", "false", "-o", "g.cnf"]).exits(0);
    let added = listed(&sandbox, &["g.cnf", "--rule", "added"]);
    assert_eq!(added.iter().map(|it| &it.2).collect_vec(), ["Q[1,1] | Q[1,2]", "false"]);
    let undone = sandbox.run(&["edit", "g.cnf", "--without", "added", "-o", "g.cnf", "--json"]);
    assert_eq!(
        undone.json()["changes"],
        json!([{"add": "Q[1,1] | Q[1,2]"}, {"assume": "!Q[1,2]"}, {"add": "false"}, {"without": "added"}])
    );
    let last = listed(&sandbox, &["g.cnf"]).pop().unwrap();
    assert_eq!(last, (303, "assumed".into(), "!Q[1,2]".into()));
    sandbox.run(&["edit", "q.cnf", "--assume", "1", "-o", "q.sym"]).exits(2);
    sandbox.run(&["inspect", "q.cnf"]).exits(0);
}

#[test]
fn in_a_shuffled_formula_a_name_means_what_it_says() {
    let (sandbox, file) = (copy_of("sidecar-2"), "sliding-shuffled.cnf.xz");
    let sidecar = sandbox.read("sliding-shuffled.sym");
    let lines = sidecar.lines().filter_map(|line| line.strip_prefix("var ")?.split_once(" !"));
    let (number, name) = lines.into_iter().next().unwrap();
    sandbox.run(&["edit", file, "--assume", name, "--without", "no-undo", "-o", "g.cnf"]).exits(0);
    assert!(sandbox.read("g.cnf").ends_with(&format!("\n-{number} 0\n")));
    let mut expected = listed(&sandbox, &[file]).into_iter().map(|it| (it.1, it.2)).collect_vec();
    expected.retain(|(rule, _)| rule != "no-undo");
    expected.push(("assumed".into(), name.into()));
    itertools::assert_equal(
        listed(&sandbox, &["g.cnf"]).into_iter().map(|it| (it.1, it.2)),
        expected,
    );
    sandbox.run(&["edit", "g.cnf", "--without", "assumed", "-o", "g.cnf"]).exits(0);
    sandbox.shell("puzzlesat run g.cnf | puzzlesat decode g.cnf").exits(0).says("DRULDR");
}

#[test]
fn a_mistake_is_named_with_the_way_out() {
    let sandbox = six_queens();
    for (flag, value, message) in [
        ("--assume", "Q[1,7]", "the nearest are `Q[1,6]`, `Q[1,5]`"),
        ("--assume", "q[2,3]", "the nearest are `Q[2,3]`"),
        ("--assume", "37", "the formula has 36 variables"),
        ("--assume", "0", "no variable `0`"),
        ("--assume", "!", "a literal is missing"),
        ("--assume", "Q[1,1] | Q[1,2]", "--add"),
        ("--add", "Q[1,1] & Q[1,2]", "add each part"),
        ("--add", "Q[1,1] | Q[1,2] -> Q[1,3]", "for each condition"),
        ("--add", "1 -> 2 -> 3", "more than one"),
        ("--add", "Q[1,1] |", "a literal is missing"),
        ("--add", "", "a literal is missing"),
        ("--add", "1 0 2 0", "no variable `0`"),
        ("--add", "Q[1,1] -> Q[1, 1]", "always holds"),
        ("--without", "row-atacks", "did you mean `row-attacks`"),
    ] {
        sandbox.run(&["edit", "q.cnf", flag, value, "-o", "g.cnf"]).exits(2).says(message);
    }
    sandbox.run(&["run", "q.cnf", "--assume", "1", "--assume", "~Q[1,1]"]).exits(2).says("both");
    sandbox.run(&["edit", "q.cnf", "-o", "g.cnf"]).exits(2).says("give a change");
    assert!(!sandbox.path("g.cnf").exists());
}

#[test]
fn a_violated_clause_fails_the_inspection() {
    let sandbox = six_queens();
    sandbox.write("good", sandbox.run(&["run", "q.cnf", "--assume", "2"]).stdout);
    sandbox.write("bad", "v 1 2 0");
    sandbox.run(&["inspect", "q.cnf", "--model", "good"]).exits(0);
    let page = |model| sandbox.run(&["inspect", "q.cnf", "--model", model, "--html", "q.html"]);
    page("bad").exits(1).says("the model violates").says("wrote q.html");
    page("good").exits(0);
    sandbox.run(&["inspect", "q.cnf", "--model", "bad"]).exits(1).says("row-attacks");
    let denied = ["inspect", "q.cnf", "--model", "good", "--assume", "-2"];
    sandbox.run(&denied).exits(1).says("303 assumed: !Q[1,2]");
}
