//! Users' own models, through every command.

use serde_json::json;

use crate::support::{Outcome, Sandbox, project};

const COUNTER: &str = "Sym { 0 1 2 } Board { a b } Start { 0 0 } End { 2 2 }
Trans one:Board { 0 0 => 1 1 }
Trans two:Board { 1 1 => 2 2 }";

fn solve(model: &str, options: &[&str]) -> Outcome {
    Sandbox::new().feed(&[&["solve", "sabr", "-"], options].concat(), model)
}

fn shipped(name: &str) -> String {
    std::fs::read_to_string(project().join(format!("instances/sabr/{name}.tb"))).unwrap()
}

#[test]
fn the_shipped_models_have_their_known_optima() {
    for (name, steps) in [
        ("lamps", 2),
        ("hanoi", 15),
        ("river", 7),
        ("peg-solitaire", 13),
        ("tricky-six", 29),
        ("cube-2x2x2", 5),
        ("cube-3x3x3", 4),
    ] {
        let outcome = solve(&shipped(name), &["--json", "--timeout", "5m"]);
        assert_eq!(outcome.stderr, "", "{name}");
        outcome.proves_optimal(steps);
    }
}

#[test]
fn a_symbol_that_no_move_can_supply_gets_a_warning() {
    let model = |end: &str, rule: &str| {
        let text = format!(
            "Sym {{ a b }} Board {{ x y z }} Start {{ a b b }} End {{ {end} }} Trans t:Board {{ {rule} }}"
        );
        solve(&text, &["--bound", "2"])
    };
    let turn = "u v w => v w u";
    model("a a b", turn).exits(3).says("`End` has `a` in 2 cells and `Start` in 1");
    assert_eq!(model("b a b", turn).exits(0).stderr, "");
    assert_eq!(model("a a b", "a b w => a a w").exits(0).stderr, "");
}

#[test]
fn answers_are_in_the_layout_of_the_board() {
    assert_eq!(
        solve(COUNTER, &[]).stdout,
        "optimal, 2 steps; found by sat, proved by linear-program\n0 0\n=> one Board\n1 1\n=> two Board\n2 2\n"
    );
    assert_eq!(
        solve(COUNTER, &["--json"]).json()["solution"],
        json!({"stages": [["0", "0"], ["1", "1"], ["2", "2"]], "steps": [["one Board"], ["two Board"]]})
    );
    let dotted = "Sym { x long } Board { . a; b c } Req Board { long; x x }";
    assert_eq!(solve(dotted, &[]).stdout, "solved, 0 steps; found by sat\n.... long\nx    x\n");
    let mixed = "Sym { x } Sym w { long } Board { a b; c:w d }";
    assert_eq!(solve(mixed, &[]).stdout, "solved, 0 steps; found by sat\nx    x\nlong x\n");
}

#[test]
fn stages_are_exact_and_only_a_lock_forbids_a_pause() {
    let padded = solve(COUNTER, &["--stages", "5", "--json"]).exits(0).json();
    assert_eq!((&padded["status"], &padded["cost"]), (&json!("solved"), &json!(4)));
    solve(COUNTER, &["--stages", "2"]).exits(3).says("no answer has exactly 1 step");
    solve(COUNTER, &["--count", "9"]).exits(0).says("2 steps; it is the only answer");
    solve(COUNTER, &["--stages", "4", "--count", "9"]).exits(0).says("all 3 answers");
    let locked = COUNTER.replace("Trans", "TransLock");
    solve(&locked, &["--stages", "3"]).exits(0);
    solve(&locked, &["--stages", "4"]).exits(3);
}

#[test]
fn a_small_model_without_an_answer_is_proved_so() {
    let lost = COUNTER.replace("End { 2 2 }", "End { 2 1 }");
    solve(&lost, &[])
        .exits(3)
        .says("no moves lead to a position in which `a` is `2` and `b` is `1`");
    solve(&lost, &["--encoding", "stages"]).exits(3).says("would repeat");
}

#[test]
fn a_shortest_answer_with_needless_moves_beside_the_others_is_listed_too() {
    let model = "Sym { a b c d } Board { x y } Start { a a } End { c a } DesObj X { x } DesObj Y { y }
        TransSim ab:X { a => b } TransSim bc:X { b => c } TransSim on:Y { a => d } TransSim off:Y { d => a }";
    solve(model, &["--count", "9"]).exits(0).says("2 steps; these are all 2 answers");
}

#[test]
fn a_static_model_can_be_counted() {
    solve("Sym { 1 2 3 } Board { a b c } AllDif { a b c }", &["--count", "9"])
        .says("all 6 answers");
}

#[test]
fn faults_have_a_line_a_column_and_a_cause() {
    for (statement, message) in [
        ("DesObj P { a c }", "column 14: unknown cell `c`"),
        ("Req Board { 0 }", "column 13: this pattern has 1 cell, but `Board` has 2"),
        ("Req Board { 0 !z }", "column 16: unknown symbol or variable `z`"),
        ("Req Board { x 0 }", "column 13: `x` is not in the `Sym` list of the cell `a`"),
        ("Req Board { v v }", "column 15: `v` stands for a symbol of another list"),
        ("Trans Board { ? ? }", "column 19: expected `=>`"),
        ("Req(a:2) Board { ? ? }", "column 5: expected a stage"),
        ("Rep Board { ? ? }", "column 1: unknown statement `Rep` (did you mean `Req`?)"),
        ("Req Board { ? *", "column 15: `*` has no meaning here"),
        ("Trans Board { ? ? -> ? ? }", "column 20: `>` has no meaning here; the arrow"),
        ("Sym s { o . } Start { 0 . }", "column 11: a dot is only spacing"),
        ("Req Board { ? ?", "column 16: expected `}` to close the `Req` of line 2, found the end"),
    ] {
        let model = format!("Sym {{ 0 1 }} Sym n {{ x y }} Board {{ a b:n }}\n{statement}");
        solve(&model, &[]).exits(1).says(&format!("line 2, {message}"));
    }
}

const LAMPS: &str = "Sym { off on 1 2 F } Board { a b } Start { on off } End { on on }
DesObj Pair { a b } Trans Pair { on off => on on }
Opt safe:Pair { on ? } Opt safe:Pair { ? on }";

#[test]
fn a_slip_is_refused_and_never_solved_as_another_puzzle() {
    for (right, wrong, message) in [
        ("End { on on }", "End { on Z }", "column 62: unknown symbol `Z`"),
        ("Start { on off }", "Start { on of }", "unknown symbol `of`"),
        ("=> on on", "=> on x", "unknown symbol `x`"),
        ("{ ? on }", "{ ? no }", "unknown symbol `no`"),
        ("End { on on }", "End { no no }", "`no` is no symbol; write `on`"),
        ("End { on on }", "End { Off Off }", "`Off` is no symbol; write `off`"),
        ("End { on on }", "End { 3 3 }", "`3` is no symbol"),
        ("on off => on on", "x ofF => ofF x", "`ofF` is no symbol"),
        ("on off => on on", "f on => on f", "`f` is no symbol; write `F`"),
        ("Trans Pair", "Trans Piar", "did you mean `Pair`"),
        ("Trans Pair", "Obj O { p q } Trans O", "has no `DesObj`"),
        ("Trans Pair", "DesObj Piar { b a } Trans Pair", "no rule is about the object `Piar`"),
        ("safe:Pair { ?", "save:Pair { ?", "no other `Opt` is called `safe`"),
        ("Trans Pair", "Trans(0:1) Pair", "no step"),
        ("Trans Pair", "Req(1:1) Pair { on on } Trans Pair", "range is empty"),
        ("1 2 F", "1 2 .", "a dot is only spacing"),
        ("\nDesObj", "\n#( not yet\nDesObj", "line 2, column 1: no `)#` closes"),
    ] {
        assert!(LAMPS.contains(right), "{right}");
        solve(&LAMPS.replacen(right, wrong, 1), &[]).exits(1).says(message);
    }
    for (right, as_good) in [
        ("End { on on }", "End { same same }"),
        ("on off => on on", "o off => o o"),
        ("Trans Pair", "DesObj Spare { b a } Trans Pair"),
        ("\nDesObj", "\n#(1) The move\nDesObj"),
    ] {
        let solved = solve(&LAMPS.replacen(right, as_good, 1), &[]).exits(0);
        assert_eq!(solved.says("optimal, 1 step").stderr, "");
    }
}

#[test]
fn where_sabrs_compiler_breaks_its_manual_the_manual_holds() {
    let copy = "Sym { 0 1 2 } Board { a b } Start { 1 0 } End { 0 1 }";
    for (rest, code) in [
        ("Trans Board { v 0 => 0 v:(1) }", 0),
        ("Trans Board { v 0 => 0 v:(2) }", 3),
        ("#( swap )# Trans Board { v w => w v }", 0),
    ] {
        solve(&format!("{copy}\n{rest}"), &[])
            .exits(code)
            .says("line 2, ")
            .says("SABR's own compiler");
    }
}

#[test]
fn a_stored_formula_of_a_model_with_a_slip_still_decodes() {
    let sandbox = crate::stored::copy_of("sidecar-of-a-slip");
    sandbox.run(&["decode", "lamps.cnf", "lamps.model"]).exits(0).says("1 step");
    sandbox.run(&["decode", "lists.cnf", "lists.model"]).exits(0).says("light dark");
}

#[test]
fn verify_names_the_first_broken_rule() {
    let sandbox = Sandbox::new();
    sandbox.write("river.tb", shipped("river"));
    let verify =
        |answer: &str| sandbox.feed(&["verify", "sabr", "river.tb", "--solution", "-"], answer);
    let solved = sandbox.run(&["solve", "sabr", "river.tb", "--json"]).json();
    verify(&solved["solution"].to_string()).exits(0).says("valid, 7 steps");
    for (rest, cause) in [
        ("=> row alone\nfar near near near", "stage 1: `wolf-and-goat` breaks Opt safe:Meal"),
        ("=> row alone\nfar near far near", "step 1: the cell `goat` changes"),
        ("row with-wolf\n\nfar near far near", "step 1: `row with-wolf` does not match"),
        ("=> row with-goat\nfar near far near", "after 1 step the board does not match End"),
        ("=> swim goat\nnear near far near", "unknown transition `swim goat`"),
        ("=> row with-goat\nfar near", "expected a stage of 4 symbols, found 2"),
    ] {
        verify(&format!("near near near near\n{rest}")).exits(1).says(cause);
    }
}

#[test]
fn moves_are_printed_and_verified_without_their_boards() {
    let sandbox = Sandbox::with_instances();
    for (name, steps) in [("hanoi", 15), ("river", 7), ("cube-2x2x2", 5)] {
        let model = format!("sabr instances/sabr/{name}.tb");
        let printed = sandbox.words(&format!("solve {model} --moves-only")).exits(0).stdout;
        let moves: Vec<&str> = printed.lines().skip(1).collect();
        assert_eq!(moves.len(), steps, "{printed}");
        let verify = |moves: &[&str]| {
            sandbox.write("moves.txt", moves.join("\n"));
            sandbox.words(&format!("verify {model} --solution moves.txt"))
        };
        verify(&moves).exits(0).says(&format!("valid, {steps} steps"));
        verify(&moves[..steps - 1]).exits(1).says("does not match End");
    }
    sandbox.write("moves.txt", "row with-goat\nrow with-wolf");
    let wrong = sandbox.words("verify sabr instances/sabr/river.tb --solution moves.txt");
    wrong.exits(1).says("step 2: `row with-wolf` does not match");
}

#[test]
fn the_models_own_names_reach_inspect_and_explain() {
    let sandbox = Sandbox::new();
    sandbox.write("river.tb", shipped("river"));
    sandbox.run(&["encode", "sabr", "river.tb", "--bound", "6", "-o", "f.cnf"]).exits(0);
    let listed = sandbox.run(&["inspect", "f.cnf", "--rule", "trans:row:Loaded"]).exits(0);
    listed.says("row with-goat").says("cell[2,goat,near]");
    sandbox.run(&["explain", "f.cnf"]).exits(0).says("opt:safe:Meal");
}

#[test]
fn generated_models_are_read_as_a_collection() {
    let sandbox = Sandbox::new();
    let models = sandbox.run(&["generate", "sabr", "--seed", "1", "--count", "3", "--size", "4"]);
    let reports = solve(&models.stdout, &["--json"]).exits(0).lines();
    assert_eq!(reports.iter().filter(|report| report["status"] == "optimal").count(), 3);
}
