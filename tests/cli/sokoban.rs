//! Sokoban through the commands.

use crate::support::Sandbox;

const TWO_PUSHES: &str = "6#|#@-$.#|#-$.-#|6#";

#[test]
fn both_counts_are_shown() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.run(&["solve", "sokoban", "6#|#@-$.#|6#"]).exits(0).stdout,
        "optimal, 1 push, 2 moves; found by sat+tables, proved by matching\nrR\n"
    );
    assert_eq!(
        sandbox.run(&["solve", "sokoban", "7#|#@-$-.#|7#", "--json"]).proves_optimal(2)["moves"],
        3
    );
}

/// The assignment of Edixhoven's table 5.2 satisfies our translation of his figure 5.2.
#[test]
fn tamuras_example_has_the_printed_solution() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&[
            "encode",
            "sokoban",
            "5#|#@$.#|5#",
            "--encoding",
            "tamura",
            "--bound",
            "1",
            "-o",
            "f.cnf",
        ])
        .exits(0);
    let printed = "steps[1] pi[0,1] pi[1,1] pj[0,1] pj[1,1] pj[1,2] p[0,1,1] p[1,1,2] di[0,0] dj[0,0] dj[0,1] \
                   b[0,1,2] b[1,1,3] r[0,1,1] x[0,1,1,1] x[0,1,1,2] x[0,1,1,3] g[1]";
    let mut units = String::new();
    for line in
        sandbox.read("f.sym").lines().filter(|line| line.starts_with("var ") && !line.contains('.'))
    {
        let [_, number, name] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        units += &format!(
            "{}{number} 0\n",
            if printed.split(' ').any(|true_name| true_name == name) { "" } else { "-" }
        );
    }
    assert_eq!(units.lines().filter(|unit| !unit.starts_with('-')).count(), 18);
    let model = sandbox.feed(&["run", "-"], sandbox.read("f.cnf") + &units).exits(10).stdout;
    assert_eq!(
        sandbox.feed(&["decode", "f.cnf", "--json"], model).proves_optimal(1)["solution"],
        "R"
    );
}

#[test]
fn a_dead_level_is_unsolvable_with_the_reason() {
    let sandbox = Sandbox::new();
    for (level, reason) in [
        ("5#|#$-.#|#-@-#|5#", "row 2, column 2 is off the goals and can never be moved"),
        ("7#|#-$$..#|#--@--#|7#", "can never be moved"),
        ("6#|#-$--#|#-@.-#|#----#|6#", "row 2, column 3 cannot be pushed to any goal"),
        ("8#|#-$-$-.#|#-@----#|#--.---#|8#", "cannot each reach a goal of their own"),
        ("8#|3#---2#|#@$$--.#|3#-.-2#|3#---2#|8#", "no first push"),
    ] {
        sandbox.run(&["solve", "sokoban", level]).exits(3).says(reason);
    }
}

#[test]
fn a_level_that_is_lost_only_later_is_unsolvable() {
    let (sandbox, trap) = (Sandbox::new(), "9#|#@$-$-..#|9#");
    sandbox.run(&["solve", "sokoban", trap, "--timeout", "0"]).exits(3).says("an invariant");
    sandbox.run(&["solve", "sokoban", trap, "--bound", "30"]).exits(3);
}

#[test]
fn verify_reads_lurd_and_names_the_first_illegal_step() {
    let sandbox = Sandbox::new();
    let verify = |solution| sandbox.run(&["verify", "sokoban", TWO_PUSHES, "--solution", solution]);
    for solution in ["rRlldR", "rR 2l d(R)", "RRLLDR"] {
        verify(solution).exits(0).says("valid, 2 pushes, 6 moves");
    }
    verify("rRR").exits(1).says("step 3 (R), from row 2, column 4, pushes a box into a wall");
    verify("u").exits(1).says("walks into a wall");
    verify("rrlldR")
        .exits(1)
        .says("step 2 (r), from row 2, column 3, pushes a box but is not a capital");
    verify("rR").exits(1).says("1 box off the goals");
    verify("999999999999r").exits(1).says("limit");
}

#[test]
fn generated_levels_can_be_solved() {
    let sandbox = Sandbox::new();
    let levels = sandbox
        .run(&["generate", "sokoban", "--seed", "1", "--count", "10", "--size", "7x8"])
        .exits(0)
        .stdout;
    let reports = sandbox.feed(&["solve", "sokoban", "-", "--json"], levels).exits(0).lines();
    assert_eq!(reports.len(), 10);
    assert!(
        reports
            .iter()
            .all(|report| report["status"] == "optimal" && report["cost"].as_u64() >= Some(3))
    );
    assert_eq!(reports[0]["instance"], 1);
    sandbox.run(&["generate", "sokoban", "--size", "3x3"]).exits(2).says("larger --size");
}

#[test]
fn titles_stand_before_or_after() {
    let sandbox = Sandbox::new();
    for (text, titles) in [
        ("Some prose\nover lines\nand more\n\n; 1\n\nL\n\n; 2\n'Duh!'\n\nL", ["1", "2 'Duh!'"]),
        ("Title: All\n\nL\nTitle: One\nAuthor: me\n\nL\n\nTitle: Two", ["One", "Two"]),
        ("Title: One\nL\nTitle: Two\nAuthor: me\nL", ["One", "Two"]),
        ("L\nTitle : One\n\nL\nTITLE : Two", ["One", "Two"]),
        ("One\nL\nAuthor: me\n\nSolution\nrRR\n\nLevel #2\nL", ["One", "Level #2"]),
        ("L\na remark on the first\n\nL", ["", ""]),
        ("L\n\nSolution\nrRRuul\n\nL", ["", ""]),
        (
            "<SokobanLevels><Level Id=\"a &amp; b\"><L>3#</L></Level><Level Id=\"2\"/></SokobanLevels>",
            ["a & b", "2"],
        ),
    ] {
        let lines = text.lines().map(|line| if line == "L" { "#####\n#@$.#\n#####" } else { line });
        let text = lines.collect::<Vec<_>>().join("\n");
        let shown = sandbox.feed(&["show", "sokoban", "-", "--json"], &text).lines();
        let found: Vec<_> = shown.iter().map(|it| it["instance"].as_str().unwrap_or("")).collect();
        assert_eq!(found, titles, "{text}");
    }
}

#[test]
fn show_tells_every_line_that_is_no_row_or_title() {
    let text = "; 1\n#####\n#@$.#\n#####\nAuthor: me\nComment:\n#@$.#\nComment-End:\nR\n";
    let shown = Sandbox::new().feed(&["show", "sokoban", "-"], text).exits(0);
    shown
        .says("#1 1: read as xsb from line 2")
        .says("line 5 is passed over as a note: Author: me")
        .says("line 7 is passed over as a comment: #@$.#")
        .says("line 9 is passed over as a stored solution: R");
}
