//! Random twisty puzzles, written in both formats, against breadth-first search.

use std::collections::BTreeSet;

use itertools::Itertools;
use pathfinding::prelude::bfs;
use puzzlesat::{Instance, Options, Status};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use serde_json::{Value, json};

use crate::{cost, one_job, random};

const SIZE: usize = 4;
const ORBITS: [&str; 2] = ["MAIN", "TIPS"];

/// For each orbit and slot: a piece or a source, and a twist. A piece's is None if it is ignored.
type Pattern = [Vec<(usize, Option<usize>)>; 2];

fn turned(pattern: &Pattern, turn: &Pattern, ways: usize) -> Pattern {
    [0, 1].map(|orbit| {
        let moved = turn[orbit].iter().map(|&(source, more)| {
            let (piece, twist) = pattern[orbit][source];
            (piece, twist.map(|twist| (twist + more.unwrap()) % ways))
        });
        moved.collect()
    })
}

fn as_json(pattern: &Pattern, is_move: bool) -> Value {
    let share = |slots: &Vec<(usize, Option<usize>)>| {
        let all = slots.iter().map(|it| (it.0, it.1.unwrap_or(0), usize::from(it.1.is_none())));
        let (pieces, twists, moduli): (Vec<_>, Vec<_>, Vec<_>) = all.multiunzip();
        match is_move {
            true => json!({"permutation": pieces, "orientationDelta": twists}),
            false => json!({"pieces": pieces, "orientation": twists, "orientationMod": moduli}),
        }
    };
    ORBITS.into_iter().zip(pattern.iter().map(share)).collect()
}

/// A move has each twist at the slot that its piece leaves.
fn as_block(heading: &str, pattern: &Pattern) -> String {
    let shares = ORBITS.iter().zip(pattern).map(|(name, slots)| {
        let twists = slots.iter().sorted_by_key(|it| heading.starts_with("Move").then_some(it.0));
        let twists = twists.map(|it| it.1.map_or("?".to_owned(), |it| it.to_string())).join(" ");
        format!("{name}\n{}\n{twists}\n", slots.iter().map(|it| it.0 + 1).join(" "))
    });
    format!("{heading}\n{}End\n", shares.format(""))
}

#[test]
fn optima_and_lost_positions_agree_with_breadth_first_search() {
    let (folder, mut seen) = (tempfile::tempdir().unwrap(), BTreeSet::new());
    for seed in 0..60 {
        let (random, has_tips, is_json) = (&mut random(seed), seed % 3 == 0, seed % 2 == 0);
        let ways = if has_tips { 2 } else { 3 };
        let still = (0..SIZE).map(|slot| (slot, Some(0))).collect_vec();
        let mut shuffled = |slots: &Vec<(usize, Option<usize>)>| {
            let twist =
                |it: &(usize, Option<usize>)| (it.0, it.1.map(|_| random.random_range(0..ways)));
            let mut slots = slots.iter().map(twist).collect_vec();
            slots.shuffle(random);
            slots
        };
        // Tips go along with the other pieces, and each has a move of its own.
        let mut moves = (0..2)
            .map(|_| shuffled(&still))
            .map(|main| [main.clone(), if has_tips { main } else { still.clone() }])
            .collect_vec();
        for tip in (0..SIZE).filter(|_| has_tips) {
            moves.push([
                still.clone(),
                (0..SIZE).map(|it| (it, Some(usize::from(it == tip)))).collect(),
            ]);
        }
        let mut solved = [still.clone(), still.clone()];
        match seed % 5 {
            0 => solved[0][1].0 = 0,
            1 => solved[0][2].1 = None,
            _ => {}
        }
        let mut start = [shuffled(&solved[0]), still.clone()];
        if has_tips || seed % 4 == 1 {
            start = (0..21)
                .fold(solved.clone(), |it, _| turned(&it, moves.choose(random).unwrap(), ways));
        }
        let multiples = |pattern: &Pattern| {
            let each = moves.iter().map(|turn| {
                let all = itertools::iterate(pattern.clone(), |it| turned(it, turn, ways));
                all.skip(1).take_while(|it| it != pattern).collect_vec()
            });
            each.concat()
        };
        let optimum = bfs(&start, multiples, |it| *it == solved).map(|path| path.len() as u32 - 1);

        let named = ["A", "B", "t", "u", "v", "w"].into_iter().zip(&moves);
        let (definition, position) = if is_json {
            let orbits = ORBITS
                .map(|it| json!({"orbitName": it, "numPieces": SIZE, "numOrientations": ways}));
            let moves: Value = named.map(|(name, turn)| (name, as_json(turn, true))).collect();
            let definition = json!({"orbits": orbits, "defaultPattern": as_json(&solved, false), "moves": moves});
            (definition.to_string(), as_json(&start, false).to_string())
        } else {
            let sets = ORBITS.map(|name| format!("Set {name} {SIZE} {ways}\n")).concat();
            let moves = named.map(|(name, turn)| as_block(&format!("Move {name}"), turn)).join("");
            (sets + &as_block("Solved", &solved) + &moves, as_block("Scramble it", &start))
        };
        let path = folder.path().join("definition");
        std::fs::write(&path, &definition).unwrap();
        let instance = Instance::parse(
            "twisty",
            &position,
            &Options::new().with("definition", path.display()),
        );
        let mut settings = one_job(None);
        settings.timeout = None;
        let report = instance.unwrap().solve(&settings).unwrap();
        let status = if optimum.is_some() { Status::Optimal } else { Status::Unsolvable };
        assert_eq!((report.status, cost(&report)), (status, optimum), "seed {seed}: {report:?}");
        seen.insert((
            has_tips,
            is_json,
            optimum.map(|it| it > 3),
            report.proved_by == Some("group"),
        ));
    }
    for is_json in [false, true] {
        for (has_tips, is_long) in [(true, Some(true)), (false, Some(true)), (false, None)] {
            assert!(seen.contains(&(has_tips, is_json, is_long, is_long.is_none())), "{seen:?}");
        }
    }
}
