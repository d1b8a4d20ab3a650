//! The kinds that rules declare are true, and `--without` and `--ablate` build on them.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::support::{DETOURS, Sandbox};

/// An instance, a bound with room for answers that are not the best, and the families of an answer.
const CASES: [(&str, &str, &str); 18] = [
    ("sliding 1,2,3/4,0,6/7,5,8", "--bound 10", "move"),
    ("sliding 4,1,3/2,0,5/7,8,6", "--bound 10", "move"),
    ("sliding 1,2,3/4,0,5 --encoding edixhoven --no-undo --manhattan", "--bound 5", "d_i d_j"),
    ("sokoban level", "--bound 6", "push"),
    ("sokoban level --metric moves", "--bound 10", "push"),
    ("sokoban three --metric moves", "--bound 18", "push"),
    ("sokoban level --encoding tamura --dead-cells", "--bound 5", "di dj"),
    ("cube UD", "--bound 3", "turn"),
    ("cube RU --goal f2l", "--bound 3", "turn"),
    ("cube U2D --metric qtm", "--bound 5", "turn"),
    ("cube MU --metric stm", "--bound 3", "move"),
    ("cube UD --encoding chen", "--bound 3", "face"),
    ("cube UF --encoding chen --two-phase 1", "--bound 2", "face"),
    ("queens 6", "", "Q"),
    ("queens 5 --encoding bright", "", "Q"),
    ("graeco-latin 3", "", "A B"),
    ("colouring wheel --no-preprocessing", "--bound 4", "colour"),
    ("colouring prism", "--bound 3", "colour"),
];

#[test]
fn every_claim_of_a_rule_holds() {
    let sandbox = Sandbox::new();
    sandbox.write("level", "######\n#    #\n#@$ .#\n# $ .#\n#    #\n######\n");
    sandbox.write("three", "#######\n#     #\n# $$$ #\n#@ ...#\n#######\n");
    sandbox.write("wheel", "1 2\n2 3\n3 4\n4 1\n5 1\n5 2\n5 3\n5 4\n");
    sandbox.write("prism", "1 2\n2 3\n3 1\n4 5\n5 6\n6 4\n1 4\n2 5\n3 6\n");
    let (mut implied, mut breaking) = (BTreeSet::new(), BTreeSet::new());
    for (instance, bound, families) in CASES {
        sandbox.words(&format!("encode {instance} {bound} -o f.cnf")).exits(0);
        let rules = sandbox.words("inspect f.cnf --json").json()["rules"].clone();
        let rules = rules.as_array().unwrap().iter().filter(|rule| rule["kind"] != "defining");
        let spare =
            rules.map(|it| ["name", "kind"].map(|key| it[key].as_str().unwrap())).collect_vec();
        let without = |rules: &[[&str; 2]]| {
            rules.iter().map(|[name, _]| format!(" --without {name}")).join("")
        };
        let projection = families.split(' ').map(|family| format!(" --project {family}")).join("");
        // Every model is replayed, and the answers are counted as the formula has them.
        let count = |rules: &[[&str; 2]]| {
            sandbox.words(&format!("edit f.cnf --edited{} -o g.cnf", without(rules))).exits(0);
            let log =
                sandbox.words(&format!("run g.cnf --count 5000{projection}")).exits(10).stdout;
            sandbox.feed(&["decode", "g.cnf"], &log).exits(0);
            log.matches("s SATISFIABLE").count()
        };
        let whole = count(&[]);
        assert!(whole < 5000, "{instance}");
        for rule @ [name, kind] in &spare {
            let (count, puzzle) = (count(&[*rule]), instance.split(' ').next().unwrap());
            assert!(
                count == whole || (*kind == "symmetry" && count > whole),
                "{instance} {name}: {count}, {whole}"
            );
            let claims = if *kind == "implied" { &mut implied } else { &mut breaking };
            claims
                .extend((*kind == "implied" || count > whole).then(|| format!("{puzzle} {name}")));
        }
        let best = |options: &str| {
            let report =
                sandbox.words(&format!("solve {instance} {options} --json -j 1")).exits(0).json();
            (report["status"].clone(), report["cost"].clone())
        };
        count(&spare);
        assert_eq!(best(&without(&spare)), best(""), "{instance}");
    }
    assert_eq!((implied.len(), breaking.len()), (20, 10), "{implied:?} {breaking:?}");
}

#[test]
fn only_a_spare_rule_can_be_left_out() {
    let sandbox = Sandbox::new();
    sandbox.solve(DETOURS, &["--without", "goal"]).exits(2).says("`goal` is a defining rule");
    sandbox.solve(DETOURS, &["--without", "no-undos"]).exits(2).says("did you mean `no-undo`");
    sandbox.words("encode cube RU --countable --without no-repeat").exits(2).says("a count needs");
    // A formula of one step has no such rule.
    sandbox.words("solve cube RU --without no-repeat --json").proves_optimal(2);
    sandbox
        .words("encode queens 4 --without row-attacks --without column-filled -o q.cnf")
        .exits(0);
    let summary = sandbox.words("inspect q.cnf").stdout;
    assert!(
        !summary.contains("\nrow-attacks") && summary.contains("\ncolumn-attacks"),
        "{summary}"
    );
}

#[test]
fn an_ablation_compares_each_rule_over_the_family() {
    let sandbox = Sandbox::new();
    let entry = "puzzle: sliding, generate: {seed: 1, count: 3, size: 3x3}";
    sandbox.write(
        "s.yaml",
        format!("instances: [{{{entry}, encodings: [detour --without corner-tiles]}}]"),
    );
    let table = sandbox.words("bench s.yaml --ablate -o out --json").exits(0).json();
    let rules = table["rules"].as_array().unwrap();
    let names = rules.iter().map(|it| it["rule"].as_str().unwrap()).sorted().collect_vec();
    assert_eq!(
        names.join(" "),
        "detour-budget detours first-of-equals last-move linear-conflicts look-ahead no-undo"
    );
    let rows = sandbox.table("out/results.csv");
    let product = |encoding: &str| {
        let own = rows.iter().filter(|row| row["encoding"] == encoding);
        own.map(|row| row["conflicts"].parse::<f64>().unwrap() + 1.0).product::<f64>()
    };
    for rule in rules {
        let with = "detour --without corner-tiles";
        let without = format!("{with} --without {}", rule["rule"].as_str().unwrap());
        let wanted = (product(&without) / product(with)).cbrt();
        assert!(
            (rule["conflicts"]["mean"].as_f64().unwrap() / wanted - 1.0).abs() < 1e-9,
            "{rule}"
        );
    }
    sandbox.words("bench s.yaml --ablate -o out").exits(0).says("no-undo").says("95%");
    sandbox.write("s.yaml", "instances: [{puzzle: formula, text: a|b}]");
    sandbox.words("bench s.yaml --ablate -o out").exits(2).says("no encoding here");
}
