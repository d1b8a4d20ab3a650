//! The sliding puzzle against breadth-first search.

use std::collections::BTreeMap;

use itertools::Itertools;
use puzzlesat::{ErrorKind, Instance, Options, Status};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::{cost, one_job, random};

type Board = Vec<u8>;

/// The distance of every board that can reach `goal` within `depth` moves.
fn distances(goal: &Board, columns: usize, depth: u32) -> BTreeMap<Board, u32> {
    let mut known = BTreeMap::from([(goal.clone(), 0)]);
    let mut layer = vec![goal.clone()];
    for distance in 1..=depth {
        for board in std::mem::take(&mut layer) {
            let blank = board.iter().position(|&tile| tile == 0).unwrap();
            let is_beside = |cell: &usize| {
                (cell / columns).abs_diff(blank / columns)
                    + (cell % columns).abs_diff(blank % columns)
                    == 1
            };
            for cell in (0..board.len()).filter(is_beside) {
                let mut next = board.clone();
                next.swap(blank, cell);
                known.entry(next).or_insert_with_key(|next| {
                    layer.push(next.clone());
                    distance
                });
            }
        }
    }
    known
}

fn instance(board: &Board, goal: &Board, columns: usize, options: Options) -> Instance {
    let options = options
        .with("size", format!("{}x{columns}", board.len() / columns))
        .with("goal", goal.iter().join(" "));
    Instance::parse("sliding", &board.iter().join(" "), &options).unwrap()
}

fn shuffled(cells: usize, random: &mut impl rand::Rng) -> Board {
    let mut board: Board = (0..cells as u8).collect();
    board.shuffle(random);
    board
}

/// The formula is satisfiable from the true distance up, and nowhere below.
fn assert_exact(options: &Options, shapes: &[(usize, usize, u32)], boards_per_shape: usize) {
    let mut random = random(1);
    for &(rows, columns, depth) in shapes {
        let goal = shuffled(rows * columns, &mut random);
        let reachable = distances(&goal, columns, depth).into_iter().collect_vec();
        for (board, distance) in reachable.sample(&mut random, boards_per_shape) {
            let instance = instance(board, &goal, columns, options.clone());
            let context = format!("{instance:?} at distance {distance}");
            let report = instance.solve(&one_job(None)).unwrap();
            assert_eq!(
                (report.status, cost(&report)),
                (Status::Optimal, Some(*distance)),
                "{context}"
            );
            for bound in [distance.saturating_sub(1), distance + random.random_range(1..8)] {
                let report = instance.solve(&one_job(Some(bound))).unwrap();
                let expected = if bound < *distance {
                    report.status == Status::Unsolvable
                } else {
                    cost(&report).is_some_and(|cost| cost <= bound)
                };
                assert!(expected, "{context}, bound {bound}: {report:?}");
            }
        }
    }
}

#[test]
fn every_shortest_solution_is_listed_once() {
    let (mut random, mut most) = (random(7), 0);
    for (rows, columns) in [(1, 3), (2, 2), (2, 3), (3, 3)] {
        let goal = shuffled(rows * columns, &mut random);
        let known = distances(&goal, columns, 24);
        let mut ways = BTreeMap::from([(&goal, 1)]);
        for (board, distance) in known.iter().sorted_by_key(|it| it.1).skip(1) {
            let nearer = distances(board, columns, 1)
                .into_keys()
                .filter(|it| known.get(it) == Some(&(distance - 1)));
            ways.insert(board, nearer.map(|it| ways[&it]).sum::<usize>());
        }
        for (board, count) in ways.into_iter().collect_vec().sample(&mut random, 15) {
            let report = crate::listed(&instance(board, &goal, columns, Options::new()));
            assert!(report.answers().iter().all(|it| it.cost() == Some(known[*board].into())));
            let different = report.answers().iter().map(|it| it.text()).unique().count();
            assert_eq!([report.answers().len(), different], [*count; 2], "{board:?}");
            most = most.max(*count);
        }
    }
    assert!(most >= 4, "{most}");
}

#[test]
fn the_default_encoding_is_exact() {
    let shapes = [
        (1, 2, 9),
        (1, 5, 9),
        (4, 1, 9),
        (2, 2, 9),
        (2, 3, 30),
        (3, 2, 30),
        (2, 4, 22),
        (3, 3, 22),
        (4, 3, 14),
        (4, 4, 13),
        (5, 6, 9),
    ];
    assert_exact(&Options::new(), &shapes, 12);
}

/// From 36 moves on, the formula may run from the goal to the instance.
#[test]
fn long_formulas_are_exact_from_either_end() {
    let goal: Board = vec![1, 2, 3, 4, 5, 6, 7, 0];
    let deepest =
        distances(&goal, 4, 36).into_iter().filter(|&(_, distance)| distance >= 32).collect_vec();
    let mut directions = Vec::new();
    for (board, distance) in deepest.sample(&mut random(4), 4) {
        for (start, end) in [(board, &goal), (&goal, board)] {
            let instance = instance(start, end, 4, Options::new());
            let found = cost(&instance.solve(&one_job(Some(37))).unwrap());
            assert!(found.is_some_and(|cost| (*distance..=37).contains(&cost)), "{instance:?}");
            let folder = tempfile::tempdir().unwrap();
            instance.encode(Some(37)).unwrap().save(folder.path().join("f.cnf")).unwrap();
            directions.push(
                std::fs::read_to_string(folder.path().join("f.sym"))
                    .unwrap()
                    .contains("rule backwards"),
            );
        }
    }
    assert!(directions.contains(&true) && directions.contains(&false));
}

/// Only formulas with room for many detours have these rules. The last move depends on the blank's goal.
#[test]
fn the_rules_for_large_budgets_lose_no_optimum() {
    let (mut random, mut reached) = (random(5), 0);
    for (rows, columns, blank) in [(3, 3, 0), (3, 3, 1), (3, 3, 4), (2, 3, 1), (2, 4, 0), (4, 2, 3)]
    {
        let mut goal: Board = (0..(rows * columns) as u8).collect();
        goal.swap(0, blank);
        let far = distances(&goal, columns, 26).into_iter().filter(|it| it.1 >= 19).collect_vec();
        let formulas = far.sample(&mut random, far.len()).filter_map(|(board, distance)| {
            let instance = instance(board, &goal, columns, Options::new());
            let encoded = instance.encode(Some((*distance).into())).unwrap();
            let has = |name| encoded.formula().rules().any(|rule| rule.name == name);
            (has("last-move") && has("first-of-equals")).then_some((instance, *distance))
        });
        for (instance, distance) in formulas.take(15) {
            let report = instance.solve(&one_job(Some(distance))).unwrap();
            assert_eq!(cost(&report), Some(distance), "{instance:?}");
            reached += 1;
        }
    }
    assert!(reached >= 75, "{reached}");
}

#[test]
fn every_at_most_one_is_exact() {
    for method in ["pairwise", "sequential", "commander", "product"] {
        assert_exact(&Options::new().with("at-most-one", method), &[(3, 3, 14), (4, 4, 10)], 3);
    }
}

#[test]
fn the_papers_encodings_are_exact() {
    let encoding = |name| Options::new().with("encoding", name);
    let with = |flag| encoding("edixhoven").with(flag, true);
    for options in [encoding("bright"), encoding("edixhoven"), with("no-undo"), with("manhattan")] {
        assert_exact(
            &options,
            &[(1, 3, 9), (3, 1, 9), (2, 2, 9), (2, 3, 14), (3, 2, 14), (3, 3, 10)],
            4,
        );
    }
}

#[test]
fn parity_agrees_with_reachability() {
    let mut random = random(2);
    for (rows, columns) in [(1, 4), (4, 1), (2, 2), (2, 3), (3, 2)] {
        let goal = shuffled(rows * columns, &mut random);
        let reachable = distances(&goal, columns, 30);
        for board in goal.iter().copied().permutations(goal.len()) {
            let refusal = instance(&board, &goal, columns, Options::new())
                .encode(Some(0))
                .err()
                .map(|error| error.kind());
            assert_eq!(
                refusal,
                (!reachable.contains_key(&board)).then_some(ErrorKind::Unsolvable),
                "{board:?} to {goal:?}"
            );
        }
    }
}

/// Without a bound, `encode` relies on a worst case that must hold for every goal.
#[test]
fn the_worst_cases_are_the_true_ones() {
    for (rows, columns) in [(1, 5), (2, 2), (2, 3), (2, 4), (3, 3)] {
        // Up to symmetry, goals differ only in the cell of the blank.
        let goals =
            [0, 1, columns + 1].into_iter().filter(|&blank| blank < rows * columns).map(|blank| {
                let mut goal: Board = (0..(rows * columns) as u8).collect();
                goal.swap(0, blank);
                goal
            });
        let worst = goals
            .clone()
            .flat_map(|goal| distances(&goal, columns, 40).into_values())
            .max()
            .unwrap();
        let (goal, mut dimacs) = (goals.clone().next().unwrap(), Vec::new());
        instance(&goal, &goal, columns, Options::new())
            .encode(None)
            .unwrap()
            .formula()
            .write_dimacs(&mut dimacs)
            .unwrap();
        let comment = String::from_utf8(dimacs).unwrap().lines().next().unwrap().to_owned();
        assert!(
            comment.ends_with(&format!("bound {worst}")),
            "{rows}x{columns}: {comment}, not {worst}"
        );
    }
}

#[test]
fn completed_blocks_lose_answers_but_never_make_false_claims() {
    let goal: Board = vec![1, 2, 3, 4, 5, 6, 7, 8, 0];
    let options = Options::new().with("encoding", "edixhoven").with("completed-blocks", true);
    let top_row_done = distances(&goal, 3, 17)
        .into_iter()
        .filter(|(board, distance)| board[..3] == goal[..3] && *distance >= 16);
    let mut lost = 0;
    for (board, distance) in top_row_done.step_by(3) {
        let report =
            instance(&board, &goal, 3, options.clone()).solve(&one_job(Some(distance))).unwrap();
        assert!(
            report.status != Status::Unsolvable && report.proved_bound <= Some(distance.into()),
            "{board:?}"
        );
        lost += usize::from(report.status == Status::Unknown);
    }
    assert!(lost > 0);
}

#[test]
fn any_rectangle_and_any_goal_get_a_first_answer() {
    let mut random = random(3);
    let mut settings = one_job(None);
    settings.any = true;
    for (rows, columns) in (2..=5).cartesian_product(2..=5).chain([(2, 10), (9, 2), (3, 8), (7, 7)])
    {
        let (mut board, goal) =
            (shuffled(rows * columns, &mut random), shuffled(rows * columns, &mut random));
        let mut report = instance(&board, &goal, columns, Options::new()).solve(&settings).unwrap();
        if report.status == Status::Unsolvable {
            let [first, second] =
                [1, 2].map(|tile| board.iter().position(|&found| found == tile).unwrap());
            board.swap(first, second);
            report = instance(&board, &goal, columns, Options::new()).solve(&settings).unwrap();
        }
        let mut blank = board.iter().position(|&tile| tile == 0).unwrap();
        for letter in report
            .answer
            .as_ref()
            .unwrap_or_else(|| panic!("{board:?}: {:?}", report.message))
            .text()
            .chars()
        {
            let next = match letter {
                'L' if blank % columns > 0 => blank - 1,
                'R' if blank % columns < columns - 1 => blank + 1,
                'U' => blank - columns,
                'D' => blank + columns,
                _ => panic!("{letter} is illegal"),
            };
            board.swap(blank, next);
            blank = next;
        }
        assert_eq!(board, goal);
    }
}
