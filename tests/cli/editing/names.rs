//! The names in a formula's comments.

use itertools::Itertools;

use super::{clauses_of, listed};
use crate::support::{EASY, Sandbox, tool};

/// What `inspect` prints of each clause is read back as that clause.
fn assert_reads_its_own_listing(sandbox: &Sandbox, file: &str) {
    let flags =
        listed(sandbox, &[file]).into_iter().map(|it| format!("--add={}", it.2)).collect_vec();
    let words =
        ["edit", file, "-o", "twice.cnf"].into_iter().chain(flags.iter().map(String::as_str));
    sandbox.run(&words.collect_vec()).exits(0);
    let mut clauses = clauses_of(&sandbox.read("twice.cnf"));
    clauses.iter_mut().for_each(|clause| clause.sort());
    assert!(!flags.is_empty() && clauses[..flags.len()] == clauses[flags.len()..]);
    let names = |file| sandbox.run(&["inspect", file, "--var", "."]).exits(0).stdout;
    assert_eq!(names("twice.cnf"), names(file));
}

#[test]
fn cnfgens_names_are_used_by_every_command() {
    let Some(_) = tool("cnfgen") else { return };
    let sandbox = Sandbox::new();
    for family in ["cpls 2 2 2", "peb pyramid 1 -T xor 2", "php 3 2"] {
        sandbox.shell(&format!("cnfgen --varnames {family} > f.cnf")).exits(0);
        let names = sandbox.run(&["inspect", "f.cnf", "--var", "."]).exits(0).stdout;
        let text = sandbox.read("f.cnf");
        itertools::assert_equal(
            names.lines().filter_map(|line| line.strip_prefix("  ")),
            text.lines().filter_map(|line| line.strip_prefix("c varname ")),
        );
        assert_reads_its_own_listing(&sandbox, "f.cnf");
    }
    sandbox.run(&["explain", "f.cnf"]).exits(0).says("p_{3,1} | p_{3,2}");
    sandbox.run(&["inspect", "f.cnf", "--assume", "p_{1,1}", "--why", "conflict"]).says("!p_{2,1}");
    sandbox.feed(&["run", "-", "--assume", "p_{1,2}"], sandbox.read("f.cnf")).exits(20);
}

#[test]
fn a_list_of_names_is_told_from_prose() {
    let sandbox = Sandbox::new();
    for (comments, expected) in [
        ("c 1 rain\nc 2 wet", "rain | wet | x8"),
        ("c 1 = rain\r\nC\t2: wét\r\nc 8$ aux", "rain | wét | aux"),
        ("c varname 8 a queen\nc 1 rain\nc 2 wet", "x1 | x2 | \"a queen\""),
        ("c 8 queens", "x1 | x2 | x8"),
        ("c 1 solution\nc 8 variables\nc 2 ways to say it", "x1 | x2 | x8"),
        ("c 1 -2 0\nc 2 8 0", "x1 | x2 | x8"),
        ("c 8 variables\nc 1 rain\nc 2 wet\nc 2 colours\nc 9 beyond", "rain | wet | x8"),
        ("c varname 1 rain\nc varname 1 sun\nc varname 2 wet", "x1 | wet | x8"),
        ("c 1 same\nc 2 same", "same#1 | same#2 | x8"),
        ("c 1 x8\nc 2 x1", "x8#1 | x1 | x8"),
    ] {
        for text in
            [format!("{comments}\np cnf 8 1\n1 2 8 0"), format!("p cnf 8 1\n1 2 8 0\n{comments}")]
        {
            sandbox.write("f.cnf", text);
            assert_eq!(listed(&sandbox, &["f.cnf"])[0].2, expected, "{comments}");
        }
    }
}

#[test]
fn any_name_can_be_typed_as_it_is_shown() {
    let names = [
        "a|b", "a b", "ab", "!a", "-a", "a->b", "7", "false", "\"q\"", "q", "a\\", "x-", "\x1b[2J",
        "f(1, 2)", "f(1,2)",
    ];
    let legend = (1..).zip(names).map(|(number, name)| format!("c varname {number} {name}\n"));
    let clauses = (1..=names.len()).map(|it| format!("{it} 0\n-{it} {} 0\n", it % names.len() + 1));
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", format!("{}p cnf 15 30\n{}", legend.format(""), clauses.format("")));
    assert!(!sandbox.run(&["inspect", "f.cnf", "--clauses"]).stdout.contains('\x1b'));
    assert_reads_its_own_listing(&sandbox, "f.cnf");

    let riddle = "Person: Ann, Bo\nPet: big dog, cat\n1. Ann == cat\n";
    sandbox.run(&["encode", "logic", riddle, "-o", "riddle.cnf"]).exits(0);
    assert_reads_its_own_listing(&sandbox, "riddle.cnf");
}

#[test]
fn an_annotated_formula_needs_no_sidecar() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["encode", "sliding", EASY, "--bound", "15", "--annotate", "-o", "f.cnf"])
        .exits(0);
    let text = sandbox.read("f.cnf");
    sandbox.write("alone.cnf", &text);
    for view in [&["--clauses"][..], &["--var", "."]] {
        let [with, without] =
            ["f.cnf", "alone.cnf"].map(|file| sandbox.run(&[&["inspect", file], view].concat()));
        assert!(with.exits(0).stdout == without.exits(0).stdout);
    }
    let (head, last) = text.trim_end().rsplit_once('\n').unwrap();
    sandbox.write("alone.cnf", format!("{head}\n1 {last}\n"));
    let edited = listed(&sandbox, &["alone.cnf", "--rule", "edited"]);
    assert_eq!(edited.iter().map(|it| it.0).collect_vec(), [clauses_of(&text).len()]);
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let (sandbox, odd) = (Sandbox::new(), "a\u{202e}b\u{9b}c\u{2066}d");
    sandbox.write("f.cnf", format!("c varname 1 {odd}\np cnf 1 2\n1 0\n-1 0\n"));
    sandbox.write("graph.csv", format!("source,target\n{odd},z\n"));
    let file = format!("{odd}\x1b[2J.cnf");
    for arguments in [
        &["inspect", "f.cnf", "--clauses"][..],
        &["explain", "f.cnf", "--json"],
        &["encode", "queens", "4", "-o", &file],
        &["inspect", &file],
        &["inspect", &file, "--json"],
        &["run", odd],
        &["run", "f.cnf", odd],
        &["show", "clique", "graph.csv"],
        &["solve", "clique", "graph.csv"],
    ] {
        let outcome = sandbox.run(arguments);
        let said = outcome.stdout + &outcome.stderr;
        assert!(said.contains("202e") && said.is_ascii() && !said.contains('\x1b'), "{said}");
    }
    let report = sandbox.run(&["encode", "queens", "4", "-o", &file, "--json"]).exits(0);
    assert!(report.stdout.is_ascii() && report.json()["cnf"] == file);
}
