//! The cube's other goals, turns and metrics, against searches over facelet strings.

use std::collections::{BTreeSet, HashMap, HashSet};

use itertools::Itertools;
use puzzlesat::{ErrorKind, Instance, Options, Status};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::cube::Model;
use crate::{cost, listed, one_job, random};

const CROSS: &str = "????U????????R??R?????F??F??D?DDD?D?????L??L?????B??B?";

/// A way to play: the layers or half turns allowed, and the metric.
struct Game<'a> {
    model: &'a Model,
    moves: Vec<(String, u32)>,
    options: Options,
}

impl<'a> Game<'a> {
    /// With no `turns`, those that the metric allows by itself.
    fn new(model: &'a Model, turns: &str, metric: &str) -> Self {
        let usual = if metric == "stm" { "U R F D L B M E S" } else { "U R F D L B" };
        let names = if turns.is_empty() { usual } else { turns }.split(' ').flat_map(|it| match it
            .ends_with('2')
        {
            true => vec![it.to_owned()],
            false => ["", "2", "'"].map(|suffix| format!("{it}{suffix}")).into(),
        });
        let price = |name: &str| {
            let slice = if name.starts_with(['M', 'E', 'S']) && metric != "stm" { 2 } else { 1 };
            if name.ends_with('2') && metric == "qtm" { 2 * slice } else { slice }
        };
        let options = Options::new().with("metric", metric);
        Self {
            model,
            moves: names.map(|name| (name.clone(), price(&name))).collect(),
            options: if turns.is_empty() { options } else { options.with("turns", turns) },
        }
    }

    fn scramble(&self, length: usize, random: &mut impl rand::Rng) -> String {
        (0..length).map(|_| &self.moves.choose(random).unwrap().0).join(" ")
    }

    /// Every cheapest sequence, as sets of the moves that follow each other on one axis.
    fn cheapest(
        &self,
        cube: &str,
        is_goal: &dyn Fn(&str) -> bool,
    ) -> (u32, BTreeSet<Vec<BTreeSet<String>>>) {
        let mut by_cost = vec![HashMap::from([(cube.to_owned(), vec![String::new()])])];
        let mut seen = HashSet::new();
        for cost in 0.. {
            by_cost.resize(cost + 5, HashMap::new());
            let mut layer = std::mem::take(&mut by_cost[cost]);
            layer.retain(|cube, _| seen.insert(cube.clone()));
            let ways = layer
                .iter()
                .filter(|(cube, _)| is_goal(&self.model.upright(cube)))
                .flat_map(|it| it.1);
            let ways: BTreeSet<_> = ways.filter_map(|way| by_axes(way)).collect();
            if !ways.is_empty() {
                return (cost as u32, ways);
            }
            for ((cube, ways), (name, price)) in layer.iter().cartesian_product(&self.moves) {
                let longer = ways.iter().map(|way| format!("{way} {name}"));
                by_cost[cost + *price as usize]
                    .entry(self.model.after(cube, name))
                    .or_default()
                    .extend(longer);
            }
        }
        unreachable!()
    }

    /// Returns the cost and the number of ways.
    fn assert_exact(&self, cube: &str, goal: &str, is_goal: &dyn Fn(&str) -> bool) -> (u32, usize) {
        let (optimum, ways) = self.cheapest(cube, is_goal);
        let instance =
            Instance::parse("cube", cube, &self.options.clone().with("goal", goal)).unwrap();
        let report = listed(&instance);
        assert_eq!(
            (report.status, cost(&report)),
            (Status::Optimal, Some(optimum)),
            "{instance:?}"
        );
        let found =
            report.answers().iter().map(|it| by_axes(it.text()).unwrap()).sorted().collect_vec();
        assert_eq!(found, ways.iter().cloned().collect_vec(), "{instance:?}");
        let slack = instance.solve(&one_job(Some(optimum + 1))).unwrap().answer.unwrap();
        assert!(
            is_goal(&self.model.upright(&self.model.after(cube, slack.text()))),
            "{instance:?}"
        );
        (optimum, ways.len())
    }
}

/// None if it turns a layer twice where once would do.
fn by_axes(moves: &str) -> Option<Vec<BTreeSet<String>>> {
    let axis = |name: &&str| ["UDE", "RLM", "FBS"].iter().position(|it| it.contains(&name[..1]));
    let runs = moves.split_whitespace().chunk_by(axis);
    let run = |(_, names): (_, itertools::Group<_, _, _>)| {
        let names: Vec<&str> = names.collect();
        let are_different = names.iter().map(|it| it.trim_end_matches(['2', '\''])).all_unique();
        are_different.then(|| names.into_iter().map(str::to_owned).collect())
    };
    runs.into_iter().map(run).collect()
}

fn matches(mask: &str, cube: &str) -> bool {
    mask.chars().zip(cube.chars()).all(|(wanted, colour)| wanted == '?' || wanted == colour)
}

const GAMES: [(&str, &str, usize); 12] = [
    ("", "htm", 3),
    ("", "qtm", 3),
    ("", "stm", 3),
    ("R U", "htm", 7),
    ("R U", "qtm", 6),
    ("R2 U2 L2", "htm", 8),
    ("R U F2", "qtm", 4),
    ("M U", "stm", 7),
    ("M U", "htm", 6),
    ("M2 E R", "qtm", 4),
    ("Rw U", "htm", 6),
    ("R L M U2", "stm", 4),
];

#[test]
fn every_set_of_turns_and_metric_gives_all_the_cheapest_ways_to_any_goal() {
    let (model, mut random) = (Model::with_inner_layers(), random(1));
    let (mut dearest, mut with_several) = (0, 0);
    for ((turns, metric, length), kind) in GAMES.into_iter().cartesian_product(0..3) {
        let game = Game::new(&model, turns, metric);
        let far =
            model.after(&model.solved, &Game::new(&model, "", "htm").scramble(30, &mut random));
        let way = game.scramble(length, &mut random);
        let (cube, goal) = match kind {
            0 => (model.recoloured(&model.after(&model.solved, &way)), model.solved.clone()),
            _ => (far.clone(), model.upright(&model.after(&far, &way))),
        };
        let hide = |colour| if kind == 2 && random.random_bool(0.8) { '?' } else { colour };
        let goal: String = goal.chars().map(hide).collect();
        let (cost, ways) = game.assert_exact(&cube, &goal, &|cube| matches(&goal, cube));
        (dearest, with_several) = (dearest.max(cost), with_several + usize::from(ways > 1));
    }
    assert!(dearest >= 6 && with_several >= 3, "{dearest}, {with_several}");
}

#[test]
fn a_pocket_cube_reaches_part_of_a_position() {
    let (model, mut random) = (Model::new(2, "URFDLB"), random(2));
    for turns in ["U R F", "R U", "R2 F"].repeat(2) {
        let game = Game::new(&model, turns, "htm");
        let cube = model.after(&model.solved, &game.scramble(20, &mut random));
        let goal = model.after(&cube, &game.scramble(4, &mut random));
        let goal: String =
            goal.chars().map(|it| if random.random_bool(0.6) { '?' } else { it }).collect();
        game.assert_exact(&cube, &goal, &|cube| matches(&goal, cube));
    }
}

/// Each step is a subgroup or a mask, and so is tested by that and not by the facelets of a rule.
#[test]
fn the_named_steps_are_what_cubers_mean() {
    let (model, mut random) = (Model::with_inner_layers(), random(3));
    let game = Game::new(&model, "", "htm");
    let two_layers = format!("{}{}", "???RRRRRR???FFFFFFDDDDDDDDD", "???LLLLLL???BBBBBB");
    let masks = [
        ("cross", CROSS.to_owned()),
        ("f2l", format!("?????????{two_layers}")),
        ("oll", format!("UUUUUUUUU{two_layers}")),
    ];
    for (name, mask) in masks {
        let cube = model.after(&model.solved, "U R U2 F'");
        assert!(game.assert_exact(&cube, name, &|cube| matches(&mask, cube)).0 > 1);
    }
    for (name, turns, spoiler) in [("eo", "U D R L F2 B2", "F"), ("domino", "U D R2 L2 F2 B2", "R")]
    {
        let options = Options::new().with("goal", name);
        for _ in 0..4 {
            let member = Game::new(&model, turns, "htm").scramble(40, &mut random);
            for (more, wanted) in
                [(String::new(), 0), (spoiler.to_owned(), 1), (format!("{spoiler} U"), 2)]
            {
                let instance =
                    Instance::parse("cube", &format!("{member} {more}"), &options).unwrap();
                let found = cost(&instance.solve(&one_job(None)).unwrap()).unwrap();
                assert!(
                    found == wanted && instance.verify("").is_ok() == (wanted == 0),
                    "{instance:?}"
                );
            }
        }
    }
}

#[test]
fn a_goal_is_called_out_of_reach_exactly_when_no_position_of_a_small_group_meets_it() {
    let (model, mut random) = (Model::with_inner_layers(), random(4));
    let mut verdicts = [0, 0];
    for turns in ["R2 U2", "R2 U2 F2", "M2 U", "M E S", "R L2", "M U2"] {
        let (game, wider) =
            (Game::new(&model, turns, "stm"), Game::new(&model, &format!("{turns} D2"), "stm"));
        let next = |cube: &String| {
            game.moves.iter().map(|(name, _)| model.after(cube, name)).collect_vec()
        };
        let cube =
            model.after(&model.solved, &Game::new(&model, "", "htm").scramble(30, &mut random));
        let all = pathfinding::prelude::bfs_reach(cube.clone(), next)
            .map(|it| model.upright(&it))
            .collect_vec();
        for hidden in [0.0, 0.5, 0.8, 0.9, 0.95].repeat(3) {
            let goal = model.upright(&model.after(&cube, &wider.scramble(6, &mut random)));
            let goal: String =
                goal.chars().map(|it| if random.random_bool(hidden) { '?' } else { it }).collect();
            let instance =
                Instance::parse("cube", &cube, &game.options.clone().with("goal", &goal)).unwrap();
            let is_refused =
                instance.encode(Some(1)).is_err_and(|it| it.kind() == ErrorKind::Unsolvable);
            assert_eq!(is_refused, !all.iter().any(|cube| matches(&goal, cube)), "{instance:?}");
            verdicts[usize::from(is_refused)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 20), "{verdicts:?}");
}

#[test]
fn a_cube_that_cannot_be_solved_may_still_reach_a_step() {
    let mut flipped = Model::new(3, "U").solved.into_bytes();
    flipped.swap(5, 10);
    for (goal, is_reachable) in
        [("cross", true), ("f2l", true), ("eo", false), ("oll", false), ("domino", false)]
    {
        let instance = Instance::parse(
            "cube",
            str::from_utf8(&flipped).unwrap(),
            &Options::new().with("goal", goal),
        );
        let status = instance.unwrap().solve(&one_job(None)).unwrap().status;
        assert_eq!(
            status,
            if is_reachable { Status::Optimal } else { Status::Unsolvable },
            "{goal}"
        );
    }
}

#[test]
fn any_cube_gets_a_first_answer_towards_any_position_with_slices() {
    let (model, mut random) = (Model::with_inner_layers(), random(5));
    let game = Game::new(&model, "", "htm");
    let [cube, goal] =
        [(); 2].map(|()| model.after(&model.solved, &game.scramble(40, &mut random)));
    let options = Options::new().with("goal", &goal).with("metric", "stm");
    let mut settings = one_job(None);
    (settings.any, settings.timeout) = (true, None);
    let report = Instance::parse("cube", &cube, &options).unwrap().solve(&settings).unwrap();
    assert_eq!(model.upright(&model.after(&cube, report.answer.unwrap().text())), goal);
}
