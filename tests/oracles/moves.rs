//! The engine for puzzles of moves, on random models against a search over all their positions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Once;

use itertools::Itertools;
use pathfinding::prelude::dijkstra;
use puzzlesat::moves::{Model, Move, Moves, Planner};
use puzzlesat::{Error, Instance, Options, PuzzleDefinition, Report, Result, Status};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom, index};
use rand_chacha::ChaCha8Rng;

use crate::{cost, one_job, random};

type Fact = (usize, usize);
type Position = Vec<usize>;

#[derive(Clone, Debug)]
enum Effect {
    Set(Vec<Fact>, usize),
    Copy(usize),
    Map(Vec<usize>),
}

#[derive(Clone, Debug)]
struct Rule {
    cost: u32,
    needs: Vec<Fact>,
    effects: Vec<(usize, Effect)>,
}

/// It is read from its seed.
#[derive(Debug)]
struct Puzzle {
    values: usize,
    start: Position,
    goal: Vec<Vec<usize>>,
    rules: Vec<Rule>,
    forbidden: Vec<Vec<Fact>>,
}

fn random_rule(kind: u64, among: &[usize], values: usize, random: &mut ChaCha8Rng) -> Rule {
    let value = |random: &mut ChaCha8Rng| random.random_range(0..values);
    let facts = |most: usize, random: &mut ChaCha8Rng| {
        let count = random.random_range(0..=most);
        (0..count).map(|_| (*among.choose(random).unwrap(), value(random))).collect_vec()
    };
    let count = random.random_range(1..=among.len().min(if kind < 4 { 2 } else { 4 }));
    let changed =
        index::sample(random, among.len(), count).iter().map(|it| among[it]).collect_vec();
    let mut needs = if kind < 4 { facts(1, random) } else { Vec::new() };
    let mut effects = Vec::new();
    for (place, &variable) in changed.iter().enumerate() {
        let mut table = (0..values).collect_vec();
        table.shuffle(random);
        match (kind, random.random_range(0..8)) {
            (4, _) | (3, 0) => effects.push((variable, Effect::Map(table))),
            (5, _) | (3, 1 | 2) => {
                effects.push((variable, Effect::Copy(changed[(place + 1) % count])))
            }
            (2, 0..=3) => effects
                .extend((0..2).map(|_| (variable, Effect::Set(facts(2, random), value(random))))),
            (_, roll) => {
                needs.extend((roll < 7).then_some((variable, table[0])));
                effects.push((variable, Effect::Set(Vec::new(), table[1])));
            }
        }
    }
    Rule { cost: 1, needs: if kind == 0 { Vec::new() } else { needs }, effects }
}

impl Puzzle {
    /// By the seed: moves without conditions, with them, conditional effects, a mix with copies, pieces, or a board that is permuted.
    fn new(seed: u64) -> Self {
        let (random, kind) = (&mut random(seed), seed % 6);
        let (size, values) = *[(4, 4), (5, 3), (6, 3), (7, 2)].choose(random).unwrap();
        let all = (0..size).collect_vec();
        let (left, right) = all.split_at(size / 2);
        let halves = if random.random_bool(0.25) { vec![left, right] } else { vec![&all[..]] };
        let costs =
            *[&[1][..], &[1], &[1], &[1, 2, 5], &[3, 7, 40], &[0, 1, 1, 3]].choose(random).unwrap();
        let rules = (0..if kind < 4 { 5 * size } else { 4 }).map(|_| Rule {
            cost: *costs.choose(random).unwrap(),
            ..random_rule(kind, halves.choose(random).unwrap(), values, random)
        });
        let rules = rules.collect_vec();
        let start = all.iter().map(|_| random.random_range(0..values)).collect_vec();
        let laws = if kind < 4 && random.random_bool(0.25) { 2 } else { 0 };
        let law = |_| {
            index::sample(random, size, 2).iter().map(|it| (it, (start[it] + 1) % values)).collect()
        };
        let forbidden = (0..laws).map(law).collect();
        let mut puzzle = Self { values, start, goal: Vec::new(), rules, forbidden };
        // Most goals are at the end of a walk, so that they can be reached.
        let mut end = puzzle.start.clone();
        for _ in 0..30 {
            end = puzzle.successors(&end).choose(random).map_or(end, |(next, _)| next.clone());
        }
        end[0] = if random.random_bool(0.2) { random.random_range(0..values) } else { end[0] };
        let wish = |value: usize| match random.random_range(0..8) {
            0 => (0..values).collect(),
            1 => vec![value, random.random_range(0..values)],
            _ => vec![value],
        };
        puzzle.goal = end.into_iter().map(wish).collect();
        puzzle
    }

    fn after(&self, before: &Position, rule: &Rule) -> Option<Position> {
        let hold =
            |facts: &[Fact], position: &Position| facts.iter().all(|it| position[it.0] == it.1);
        let mut after = before.clone();
        for (variable, effect) in &rule.effects {
            after[*variable] = match effect {
                Effect::Set(when, value) if hold(when, before) => *value,
                Effect::Set(..) => after[*variable],
                Effect::Copy(from) => before[*from],
                Effect::Map(table) => table[before[*variable]],
            };
        }
        let is_lawful = !self.forbidden.iter().any(|facts| hold(facts, &after));
        (hold(&rule.needs, before) && is_lawful).then_some(after)
    }

    fn successors(&self, position: &Position) -> Vec<(Position, u32)> {
        self.rules.iter().filter_map(|it| Some((self.after(position, it)?, it.cost))).collect()
    }

    fn is_solved(&self, position: &Position) -> bool {
        self.goal.iter().zip(position).all(|(allowed, value)| allowed.contains(value))
    }

    fn optimum(&self) -> Option<u32> {
        dijkstra(&self.start, |it| self.successors(it), |it| self.is_solved(it)).map(|it| it.1)
    }

    /// Of sequences that cost exactly so much, where no move is free.
    fn answers(&self, cost: u32) -> usize {
        let mut ways = BTreeMap::from([((0, self.start.clone()), 1)]);
        let mut count = 0;
        while let Some(((spent, position), paths)) = ways.pop_first().filter(|it| it.0.0 <= cost) {
            count += if spent == cost && self.is_solved(&position) { paths } else { 0 };
            for (next, more) in self.successors(&position) {
                *ways.entry((spent + more, next)).or_default() += paths;
            }
        }
        count
    }

    fn has_free_moves(&self) -> bool {
        self.rules.iter().any(|rule| rule.cost == 0)
    }
}

impl Moves for Puzzle {
    fn model(&self) -> Result<Model> {
        let mut model = Model::new();
        for (variable, goal) in self.goal.iter().enumerate() {
            model.variable(format!("v{variable}"), 0..self.values, self.start[variable]);
            model.goal(variable, goal.iter().copied());
        }
        for (number, rule) in self.rules.iter().enumerate() {
            let made = rule.needs.iter().copied().fold(Move::new(number.to_string()), Move::needs);
            let made =
                rule.effects.iter().cloned().fold(made, |made, (variable, effect)| match effect {
                    Effect::Set(when, value) => made.sets_if(when, (variable, value)),
                    Effect::Copy(from) => made.copies(variable, from),
                    Effect::Map(table) => made.maps(variable, table),
                });
            model.add(made.costs(rule.cost));
        }
        if !self.forbidden.is_empty() {
            model.forbid("law", "Some pairs of facts are forbidden.", self.forbidden.clone());
        }
        Ok(model)
    }

    fn replay(&self, _: &Model, moves: &[String]) -> Result<u32> {
        let mut rules = moves.iter().map(|name| &self.rules[name.parse::<usize>().unwrap()]);
        let cost = rules.clone().map(|rule| rule.cost).sum();
        let end = rules.try_fold(self.start.clone(), |position, rule| self.after(&position, rule));
        end.filter(|end| self.is_solved(end)).map(|_| cost).ok_or(Error::input("it is no answer"))
    }
}

fn instance(seed: u64, options: &Options) -> Instance {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        let read =
            |text: &str, _: &Options| Planner::new(Puzzle::new(text.trim().parse().unwrap()));
        let puzzle = PuzzleDefinition::new("random", "A random model", read).of_moves().countable();
        puzzle.encodings(Planner::<Puzzle>::encodings()).register().unwrap();
    });
    Instance::parse("random", &seed.to_string(), options).unwrap()
}

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("MOVE_MODELS").map_or(usual, |count| count.parse().unwrap())
}

/// The search may stop short of a proof, but what it says is true.
fn assert_true(report: &Report, optimum: Option<u32>, seed: u64) {
    let (found, proved) = (cost(report), report.proved_bound);
    let is_true = match report.status {
        Status::Optimal => found == optimum,
        Status::Solved => found >= optimum && proved <= optimum.map(i64::from),
        Status::Unsolvable => optimum.is_none(),
        _ => false,
    };
    assert!(is_true, "seed {seed} has the optimum {optimum:?}: {report:?}");
}

#[test]
fn formulas_are_satisfiable_from_the_optimum_on_with_any_rule_left_out() {
    let mut left_out = BTreeMap::<String, usize>::new();
    for seed in seeds(180) {
        let Some(optimum) = Puzzle::new(seed).optimum() else { continue };
        let encode = |options: Options, bound| instance(seed, &options).encode(Some(bound));
        let is_satisfiable = |options: Options, bound: u32| {
            let encoded = encode(options, bound.into()).unwrap();
            encoded.formula().solve(&one_job(None)).unwrap().model.is_some()
        };
        // Free moves can make the formula very long.
        let Some(whole) = encode(Options::new(), (optimum + 2).into())
            .ok()
            .filter(|it| it.formula().variables() < 20_000)
        else {
            assert!(Puzzle::new(seed).has_free_moves() || optimum > 20, "seed {seed}");
            continue;
        };
        let spare = whole
            .formula()
            .rules()
            .filter(|it| it.kind != Some(puzzlesat::formula::RuleKind::Defining));
        let spare = spare.map(|rule| rule.name.to_owned()).collect_vec();
        let rarest = spare.into_iter().min_by_key(|name| left_out.get(name).copied());
        let without = rarest.iter().map(|name| Options::new().with("without", name));
        for options in without.chain([Options::new()]) {
            assert!(is_satisfiable(options.clone(), optimum), "seed {seed}, {options:?}");
            assert!(optimum == 0 || !is_satisfiable(options, optimum - 1), "seed {seed}");
        }
        assert!(is_satisfiable(Options::new(), optimum + 2), "seed {seed}");
        rarest.into_iter().for_each(|name| *left_out.entry(name).or_default() += 1);
    }
    for rule in
        ["mutexes", "landmarks", "detour-budget", "distances", "no-undo", "in-order", "idle-last"]
    {
        assert!(left_out.get(rule) >= Some(&5), "{rule} is seldom reached: {left_out:?}");
    }
}

#[test]
fn searches_agree_with_the_oracle_and_their_shortcuts_are_certified() {
    let mut evidence = BTreeSet::new();
    for seed in seeds(120).map(|seed| seed + 1_000_002) {
        let (puzzle, mut settings) = (Puzzle::new(seed), one_job(None));
        let optimum = puzzle.optimum();
        settings.timeout = None;
        if puzzle.has_free_moves() {
            continue;
        }
        settings.certify = seed % 4 != 0;
        let options = Options::new().with("no-preprocessing", seed % 20 == 0 && optimum < Some(20));
        let report = instance(seed, &options).solve(&settings).unwrap();
        assert_true(&report, optimum, seed);
        assert_ne!(report.status, Status::Solved, "seed {seed}");
        evidence.insert((report.status == Status::Optimal, report.proved_by, report.certified));
    }
    for (is_optimal, by, is_certified) in
        [(true, "linear-program", true), (true, "sat", true), (false, "reachability", true)]
    {
        assert!(evidence.contains(&(is_optimal, Some(by), is_certified)), "{by}: {evidence:?}");
    }
}

#[test]
fn first_answers_replay_and_claim_no_more_than_is_proved() {
    let mut legs = BTreeSet::new();
    for seed in seeds(90).map(|seed| seed + 2_000_004) {
        let (Some(optimum), mut settings) = (Puzzle::new(seed).optimum(), one_job(None)) else {
            continue;
        };
        (settings.any, settings.timeout) = (true, None);
        let report = instance(seed, &Options::new()).solve(&settings).unwrap();
        assert_true(&report, Some(optimum), seed);
        legs.extend(report.runs.iter().filter_map(|run| run.leg.clone()));
    }
    assert!(legs.contains("parallel") && legs.contains("pieces-2"), "{legs:?}");
}

#[test]
fn every_cheapest_answer_is_counted_once() {
    let mut counts = Vec::new();
    for seed in seeds(60).map(|seed| seed + 3_000_000) {
        let puzzle = Puzzle::new(seed);
        let optimum = puzzle.optimum().filter(|_| !puzzle.has_free_moves());
        let Some(count) = optimum.map(|cost| puzzle.answers(cost)).filter(|&it| it < 100) else {
            continue;
        };
        assert_eq!(
            crate::listed(&instance(seed, &Options::new())).answers().len(),
            count,
            "seed {seed}"
        );
        counts.push(count);
    }
    assert!(counts.iter().filter(|&&count| count > 3).count() >= 5, "{counts:?}");
}
