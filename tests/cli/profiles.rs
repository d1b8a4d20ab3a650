//! `profile`, and the JSON of `inspect`'s views.

use std::collections::BTreeSet;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::browser::Page;
use crate::support::{Sandbox, pigeons, tool};

const HARD: &str = "8,6,7/2,5,4/3,0,1";

fn column(list: &Value, key: &str) -> Vec<u64> {
    list.as_array().unwrap().iter().map(|it| it[key].as_u64().unwrap()).collect()
}

fn clauses(text: &str) -> BTreeSet<Vec<i32>> {
    let lines = text.lines().filter(|line| !line.starts_with(['c', 'p']));
    lines.map(|it| it.split_whitespace().map(|it| it.parse().unwrap()).sorted().collect()).collect()
}

#[test]
fn a_small_proof_is_counted_as_by_hand() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "f.cnf",
        "c varname 1 a\nc varname 2 b\np cnf 3 5\n1 2 0 1 -2 0 -1 2 0 -1 -2 0 1 3 0\n",
    );
    // Lemma 6 defines a variable, 7 is of use to 8 alone, and the refutation needs only 9.
    sandbox.write(
        "p.LRAT",
        "6 4 -1 0 0\n7 4 3 0 5 6 0\n8 4 3 2 0 7 0\n8 d 7 8 0\n9 1 0 1 2 0\n10 0 9 3 4 0\n",
    );
    let profile = sandbox.words("profile f.cnf --proof p.LRAT --json -o core.cnf").exits(0).json();
    let counts =
        ["lemmas", "core_lemmas", "unused_lemmas", "literals", "steps"].map(|key| &profile[key]);
    assert_eq!(counts, [4, 1, 1, 8, 5]);
    assert_eq!(
        profile["rules"],
        json!([{"name": "(no rule)", "kind": null, "clauses": 5, "used": 4, "steps": 4}])
    );
    assert_eq!(profile["most_used"], json!([{"uses": 1, "clause": "a", "literals": [1]}]));
    assert_eq!(column(&profile["lengths"], "lemmas"), [1, 2, 1]);
    assert_eq!(clauses(&sandbox.read("core.cnf")).len(), 4);

    sandbox.write("open.lrat", "6 4 -1 0 0\n7 4 3 0 5 6 0\n8 -");
    let open = sandbox.words("profile f.cnf --proof open.lrat").exits(4).says("2 lemmas");
    open.says("1  a -> introduced[4]").says("ends without a contradiction");
    sandbox.words("profile f.cnf --proof open.lrat -o none.cnf").exits(1).says("no refutation");
    sandbox.write("false.drat", "1 3 0\n0\n");
    sandbox
        .words("profile f.cnf --proof false.drat")
        .exits(1)
        .says("is DRAT: line 2: step 2 does not follow");
    sandbox.words("profile f.cnf --proof p.LRAT --html p.LRAT").exits(2);
    sandbox.words("profile f.cnf --certify").exits(2).says("every proof is checked");
}

#[test]
fn the_core_is_unsatisfiable_and_is_the_one_that_lrat_trim_finds() {
    let sandbox = Sandbox::new();
    sandbox.words(&format!("encode sliding {HARD} --bound 29 -o f.cnf")).exits(0);
    for solver in ["builtin-kissat", "builtin-cadical"] {
        let line =
            format!("profile f.cnf --solver {solver} --no-hints --keep kept -o core.cnf --json");
        let profile = sandbox.words(&line).exits(0).json();
        let (core, whole) = (clauses(&sandbox.read("core.cnf")), clauses(&sandbox.read("f.cnf")));
        assert!(core.is_subset(&whole) && core.len() < whole.len());
        sandbox.words("run core.cnf").exits(20);
        let rules = sandbox.words("inspect core.cnf --json").json()["rules"].clone();
        let used = column(&profile["rules"], "used").into_iter().filter(|&it| it > 0);
        assert_eq!(column(&rules, "clauses"), used.collect_vec());
        for (list, key) in [("periods", "lemmas"), ("lengths", "lemmas"), ("families", "literals")]
        {
            assert_eq!(column(&profile[list], key).iter().sum::<u64>(), profile[key], "{list}");
        }
        let steps = profile["axes"]["step"].as_array().unwrap().iter();
        assert!(steps.map(|it| it["name"].as_str().unwrap().parse::<u32>().unwrap()).is_sorted());
        let uses = column(&profile["most_used"], "uses");
        assert!(uses.len() == 5 && uses.iter().rev().is_sorted(), "{uses:?}");
    }
    let Some(_) = tool("lrat-trim") else { return };
    sandbox.shell("lrat-trim --no-binary -q f.cnf kept/*.lrat trimmed.lrat theirs.cnf");
    assert_eq!(clauses(&sandbox.read("theirs.cnf")), clauses(&sandbox.read("core.cnf")));
}

#[test]
fn a_run_without_a_refutation_reports_its_lemmas() {
    let sandbox = Sandbox::new();
    sandbox.words(&format!("encode sliding {HARD} --bound 31 -o f.cnf")).exits(0);
    let both = "profile f.cnf --solver builtin-kissat --solver builtin-cadical --no-hints";
    let profiles = sandbox.words(&format!("{both} --json")).exits(0).lines();
    assert_eq!(profiles.iter().map(|it| &it["format"]).collect_vec(), ["drat", "lrat"]);
    for profile in profiles {
        assert!(profile["status"] == "satisfiable" && profile["core_lemmas"].is_null());
        assert!(profile["lemmas"].as_u64() > Some(0) && profile["steps"].as_u64() > Some(0));
    }
    sandbox.words(both).exits(0).says("for builtin-cadical").says("most at");

    sandbox.write("p.cnf", pigeons(2));
    sandbox.scripts(&[
        ("quitter", r#"echo "-1 -3 2 0" > "$2"; echo s UNKNOWN"#),
        ("liar", r#"echo "-1 -3 2 0" > "$2"; echo s UNSATISFIABLE; exit 20"#),
    ]);
    sandbox.words("profile p.cnf --solver quitter").exits(4).says("gave up); 1 lemma checked");
    let outcome = sandbox.words("profile p.cnf --solver liar --solver builtin-kissat").exits(1);
    outcome.says("liar failed: its proof is not accepted").says("builtin-kissat: unsatisfiable");
}

#[test]
fn the_page_shades_the_board_and_ranks_the_rules() {
    let sandbox = Sandbox::new();
    sandbox.words(&format!("encode sliding {HARD} --bound 29 -o f.cnf")).exits(0);
    let line =
        "profile f.cnf --solver builtin-kissat --solver builtin-cadical --html f.html --json";
    let profiles = sandbox.words(line).exits(0).lines();
    let Some(mut page) = Page::open(&sandbox, "f.html") else { return };
    for (at, profile) in (1..).zip(&profiles) {
        page.click(&format!("#solvers button:nth-child({at})"));
        let rules = profile["rules"].as_array().unwrap().iter();
        let first = rules.max_by_key(|rule| rule["steps"].as_u64()).unwrap();
        assert_eq!(page.texts("#charts .rule")[0], first["name"]);
        assert_eq!(page.texts("#charts .map span").len(), 9);
    }
    // A click reads the variable, and leaves the view on.
    page.click("#panels .hot");
    assert!(page.texts("#selection p").concat().contains(" lemma"));
    page.assert_lasts(|page| (page.texts("#panels .hot").len(), page.texts("#verdict")));
    assert!(!page.texts("#panels .hot").is_empty() && page.texts(".chip").is_empty());
    page.click("#rules th:nth-child(2) .order");
    let sizes = page.texts("#rules tbody td:nth-child(2)");
    assert!(sizes.iter().rev().map(|it| it.replace(',', "").parse::<u32>().unwrap()).is_sorted());
    page.assert_fits_a_phone();
}

#[test]
fn every_view_of_inspect_has_json() {
    let sandbox = Sandbox::new();
    sandbox.words("encode queens 4 -o q.cnf").exits(0);
    let view = |flags: &str| sandbox.words(&format!("inspect q.cnf --json {flags}"));
    let listed = view("--clauses").exits(0).lines();
    let line = |it: &Value| {
        format!(
            "{} {}: {}\n",
            it["number"],
            it["rule"].as_str().unwrap(),
            it["clause"].as_str().unwrap()
        )
    };
    assert_eq!(listed.iter().map(line).join(""), sandbox.words("inspect q.cnf --clauses").stdout);
    assert_eq!(view("--clause 3").json(), listed[2]);
    assert_eq!(view("--var 2").json()["name"], "Q[1,2]");
    let found = view("--assume Q[1,2]").json();
    assert!(found["has_conflict"] == false && found["literals"][0] == "Q[2,4]", "{found}");
    assert!(view("--assume Q[1,1] --assume Q[1,2]").json()["has_conflict"] == true);
    let steps = view("--assume Q[1,1] --why !Q[1,2]").json()["steps"].clone();
    assert!(
        steps[0]["because"] == "assumed" && steps[1]["clause"]["rule"] == "row-attacks",
        "{steps}"
    );
    assert_eq!(view("--why conflict").json()["steps"], json!([]));
    sandbox.write("log", format!("v 1 {} 0\n", (2..=16).map(|it| -it).join(" ")));
    let model = view("--model log --rule row-filled").exits(1).json();
    assert!(
        model["literals"] == json!(["Q[1,1]"]) && model["violated"].as_array().unwrap().len() == 3
    );
    assert_eq!(view("--html q.html").json()["shown"], listed.len());
}
