//! Twisty puzzles from definitions, through the commands.

use crate::support::{Outcome, Sandbox};

const PYRAMINX: &str = include_str!("../../instances/twisty/pyraminx.tws");
/// Four pieces in a ring, which `A` turns and `S` swaps at the top.
const RING: &str = r#"{"name": "ring", "orbits": [{"orbitName": "P", "numPieces": 4, "numOrientations": 1}],
"defaultPattern": {"P": {"pieces": [0, 1, 2, 3], "orientation": [0, 0, 0, 0]}},
"moves": {"S": {"P": {"permutation": [1, 0, 2, 3], "orientationDelta": [0, 0, 0, 0]}},
          "y": {"P": {"permutation": [1, 2, 3, 0], "orientationDelta": [0, 0, 0, 0]}}},
"derivedMoves": {"C": "[S, T]", "T": "[y: S]", "A": "y"}}"#;

fn run(definition: &str, command: &str, position: &str, options: &[&str]) -> Outcome {
    let sandbox = Sandbox::new();
    sandbox.write("puzzle", definition);
    sandbox.run(&[&[command, "twisty", position, "--definition", "puzzle"], options].concat())
}

#[test]
fn turns_goals_and_metrics_change_the_optimum() {
    let solve =
        |scramble, options: &[&str]| run(RING, "solve", scramble, &[options, &["--json"]].concat());
    assert_eq!(solve("(S T)2", &[]).proves_optimal(1)["solution"], "C'");
    solve("C", &["--turns", "S,T"]).proves_optimal(2);
    solve("y2", &[]).proves_optimal(1);
    solve("y2", &["--turns", "A", "--metric", "qtm"]).proves_optimal(2);
    solve("y2", &["--turns", "A2"]).proves_optimal(1);
    assert_eq!(solve("S", &["--goal", "S T"]).proves_optimal(1)["solution"], "T");
    solve("S", &["--turns", "C,A2"]).exits(3).says("outside the group");
    run(RING, "verify", "y", &["--solution", "y'", "--turns", "S,T"])
        .exits(1)
        .says("`y'` is not among the turns");
}

#[test]
fn a_pyraminx_with_one_edge_flipped_is_outside_the_group() {
    let flipped = |flips| format!("Scramble flips\nEDGES\n1 2 3 4 5 6\n{flips} 0 0 0 0\nEnd");
    run(PYRAMINX, "solve", &flipped("1 0"), &[]).exits(3).says("outside the group");
    run(PYRAMINX, "solve", &flipped("1 1"), &["--json"]).proves_optimal(8);
}

#[test]
fn what_cannot_be_expressed_is_refused_by_name() {
    for (definition, message) in [
        (format!("{PYRAMINX}Illegal EDGES 1 2"), "`Illegal` is not supported"),
        (PYRAMINX.replacen("1 2 3 4\n", "1 2 3 3\n", 1), "`CORNERS`: this is no permutation"),
        (PYRAMINX.replacen("1 0 0 0\n", "3 0 0 0\n", 1), "orientations go from 0 to 2, not 3"),
        (RING.replace("derivedMoves", "bandages"), "unknown field `bandages`"),
        (RING.replace("[y: S]", "C"), "derived in a circle"),
        (RING.replace("[y: S]", "[y: Z]"), "the move `T`: unknown move `Z`"),
    ] {
        run(&definition, "solve", "()", &[]).exits(2).says(message);
    }
}

#[test]
fn generated_scrambles_are_encoded_and_decode_without_the_definition() {
    let sandbox = Sandbox::new();
    sandbox.write("p.tws", PYRAMINX);
    let line = "puzzlesat generate twisty --definition p.tws --moves 6 --seed 1 \
        | puzzlesat encode twisty - --definition p.tws --bound 6 -o f.cnf > log \
        && rm p.tws && puzzlesat run f.cnf | puzzlesat decode f.cnf --json";
    assert!(
        sandbox.shell(line).exits(0).json()["cost"]
            .as_u64()
            .is_some_and(|it| (1..=6).contains(&it))
    );
}
