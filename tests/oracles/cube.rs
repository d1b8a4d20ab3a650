//! The cube against breadth-first search over facelet strings.

use std::collections::BTreeMap;
use std::time::Duration;

use itertools::Itertools;
use puzzlesat::{ErrorKind, Instance, Options, Status};
use rand::seq::IndexedRandom;

use crate::{cost, one_job, random};

/// Turns built from coordinates: each is a permutation of the facelets.
pub struct Model {
    pub solved: String,
    turns: Vec<(String, Vec<usize>)>,
    /// The ways to hold it that differ in their centres.
    rotations: Vec<Vec<usize>>,
}

impl Model {
    pub fn new(side: i32, faces: &str) -> Self {
        // For each face, a point from its row and column, with x to the right, y up and z forwards.
        let point = |face: char, row: i32, column: i32| match face {
            'U' => [column, side, row],
            'R' => [side, -row, -column],
            'F' => [column, -row, side],
            'D' => [column, -side, -row],
            'L' => [-side, -row, column],
            _ => [-column, -row, -side],
        };
        let offsets = (1 - side..side).step_by(2).collect_vec();
        let facelets = itertools::iproduct!("URFDLB".chars(), &offsets, &offsets).collect_vec();
        let points =
            facelets.iter().map(|&(face, &row, &column)| point(face, row, column)).collect_vec();
        let clockwise = |layer: char, [x, y, z]: [i32; 3]| match layer {
            'U' if y >= side - 1 => [-z, y, x],
            'D' if y <= 1 - side => [z, y, -x],
            'E' if y == 0 => [z, y, -x],
            'R' if x >= side - 1 => [x, z, -y],
            'r' if x >= 0 => [x, z, -y],
            'L' if x <= 1 - side => [x, -z, y],
            'M' if x == 0 => [x, -z, y],
            'F' if z >= side - 1 => [y, -x, z],
            'S' if z == 0 => [y, -x, z],
            'B' if z <= 1 - side => [-y, x, z],
            _ => [x, y, z],
        };
        let turn = |(face, (quarters, suffix)): (char, (usize, &str))| {
            let turned = |&point| (0..quarters).fold(point, |point, _| clockwise(face, point));
            let sources =
                points.iter().map(|to| points.iter().position(|from| turned(from) == *to).unwrap());
            (format!("{face}{suffix}").replace('r', "Rw"), sources.collect())
        };
        let turns =
            faces.chars().cartesian_product([(1, ""), (2, "2"), (3, "'")]).map(turn).collect();
        let rotations = vec![(0..facelets.len()).collect()];
        Self { solved: facelets.iter().map(|(face, ..)| face).collect(), turns, rotations }
    }

    /// A 3×3×3 with its slices, and with `Rw`.
    pub fn with_inner_layers() -> Self {
        let model = Self::new(3, "URFDLBMESr");
        let numbered: String = (b'0'..b'0' + 54).map(char::from).collect();
        let rotated = |cube: &String| ["R M' L'", "U E' D'"].map(|it| model.after(cube, it));
        let held = pathfinding::prelude::bfs_reach(numbered, rotated);
        let rotations = held.map(|cube| cube.bytes().map(|it| usize::from(it - b'0')).collect());
        Self { rotations: rotations.collect(), ..model }
    }

    /// The cube, turned as a whole until its centres are home.
    pub fn upright(&self, cube: &str) -> String {
        let cube = cube.as_bytes();
        let is_upright =
            |from: &&Vec<usize>| cube.len() == 24 || [cube[from[4]], cube[from[22]]] == *b"UF";
        self.rotations
            .iter()
            .find(is_upright)
            .unwrap()
            .iter()
            .map(|&it| char::from(cube[it]))
            .collect()
    }

    /// The cube as it is held, with each colour named by the face whose centre has it.
    pub fn recoloured(&self, cube: &str) -> String {
        let face =
            |colour| cube.chars().skip(4).step_by(9).position(|centre| centre == colour).unwrap();
        cube.chars().map(|colour| char::from(b"URFDLB"[face(colour)])).collect()
    }

    pub fn after(&self, cube: &str, moves: &str) -> String {
        moves.split_whitespace().fold(cube.to_owned(), |cube, name| {
            let (_, sources) = self.turns.iter().find(|(turn, _)| turn == name).unwrap();
            sources.iter().map(|&source| cube.as_bytes()[source] as char).collect()
        })
    }

    fn layers(&self, metric: &str, depth: usize) -> Vec<Vec<String>> {
        let mut known = BTreeMap::from([(self.solved.clone(), 0)]);
        let mut layers = vec![vec![self.solved.clone()]];
        for distance in 1..=depth {
            let turns =
                self.turns.iter().filter(|(name, _)| metric == "htm" || !name.ends_with('2'));
            let next = layers[distance - 1]
                .iter()
                .cartesian_product(turns)
                .map(|(cube, (name, _))| self.after(cube, name));
            layers.push(
                next.filter(|cube| *known.entry(cube.clone()).or_insert(distance) == distance)
                    .unique()
                    .collect(),
            );
        }
        layers
    }
}

fn assert_exact(model: &Model, metric: &str, layers: &[Vec<String>]) {
    let mut random = random(1);
    for (encoding, (distance, layer)) in
        ["default", "chen"].into_iter().cartesian_product((0u32..).zip(layers).collect_vec())
    {
        for cube in layer.sample(&mut random, if encoding == "chen" { 2 } else { 12 }) {
            let instance = Instance::parse(
                "cube",
                cube,
                &Options::new().with("metric", metric).with("encoding", encoding),
            )
            .unwrap();
            let report = instance.solve(&one_job(None)).unwrap();
            assert_eq!(
                (report.status, cost(&report)),
                (Status::Optimal, Some(distance)),
                "{instance:?}"
            );
            assert_eq!(model.after(cube, report.answer.unwrap().text()), model.solved);
            let slack = instance.solve(&one_job(Some(distance + 1))).unwrap();
            assert!(cost(&slack).is_some_and(|cost| cost <= distance + 1), "{instance:?}");
        }
    }
}

#[test]
fn the_pocket_cube_is_exact_in_both_metrics() {
    let model = Model::new(2, "URF");
    // The counts are OEIS A079761 and A079762.
    for (metric, counts) in [
        ("htm", &[1, 9, 54, 321, 1847, 9992, 50136][..]),
        ("qtm", &[1, 6, 27, 120, 534, 2256, 8969, 33058]),
    ] {
        let layers = model.layers(metric, counts.len() - 1);
        assert_eq!(layers.iter().map(Vec::len).collect_vec(), counts);
        assert_exact(&model, metric, &layers);
    }
}

#[test]
fn the_cube_is_exact_in_both_metrics() {
    let model = Model::new(3, "URFDLB");
    for (metric, counts) in
        [("htm", &[1, 18, 243, 3240, 43239][..]), ("qtm", &[1, 12, 114, 1068, 10011, 93840])]
    {
        let layers = model.layers(metric, counts.len() - 1);
        assert_eq!(layers.iter().map(Vec::len).collect_vec(), counts);
        assert_exact(&model, metric, &layers);
    }
}

/// Deeper than the search reaches, a scramble still shows that the formula loses no answer.
#[test]
fn a_scramble_is_undone_within_its_length() {
    let (model, mut random) = (Model::new(3, "URFDLB"), random(2));
    for (length, metric) in [5, 6, 7, 8].repeat(3).into_iter().cartesian_product(["htm", "qtm"]) {
        let names = model.turns.iter().map(|(name, _)| name);
        let names = names.filter(|name| metric == "htm" || !name.ends_with('2')).collect_vec();
        let scramble = (0..length).map(|_| names.choose(&mut random).unwrap()).join(" ");
        let instance = Instance::parse("cube", &scramble, &Options::new().with("metric", metric));
        let report = instance.unwrap().solve(&one_job(Some(length))).unwrap();
        assert!(cost(&report).is_some_and(|cost| cost <= length), "{scramble}");
    }
}

fn scrambled(model: &Model, seed: u64) -> String {
    let mut random = random(seed);
    model.after(
        &model.solved,
        &(0..60).map(|_| &model.turns.choose(&mut random).unwrap().0).join(" "),
    )
}

#[test]
fn a_pocket_cube_held_any_way_is_solved_as_it_is_held() {
    let model = Model::new(2, "URFDLB");
    for seed in 0..3 {
        let cube = scrambled(&model, seed);
        let report =
            Instance::parse("cube", &cube, &Options::new()).unwrap().solve(&one_job(None)).unwrap();
        assert_eq!(report.status, Status::Optimal);
        assert!(
            model
                .after(&cube, report.answer.unwrap().text())
                .as_bytes()
                .chunks(4)
                .all(|face| face.iter().all_equal())
        );
    }
}

#[test]
fn any_cube_gets_an_answer_and_then_shorter_ones() {
    let model = Model::new(3, "URFDLB");
    let cube = scrambled(&model, 5);
    let instance = Instance::parse("cube", &cube, &Options::new()).unwrap();
    let mut settings = one_job(None);
    (settings.any, settings.timeout) = (true, Some(Duration::from_secs(600)));
    let first = instance.solve(&settings).unwrap();
    assert_eq!(
        (first.status, model.after(&cube, first.answer.as_ref().unwrap().text())),
        (Status::Solved, model.solved.clone())
    );
    settings.bound = cost(&first).map(|cost| i64::from(cost) - 1);
    let shorter = instance.solve(&settings).unwrap();
    assert!(cost(&shorter) < cost(&first));
    assert_eq!(model.after(&cube, shorter.answer.unwrap().text()), model.solved);
}

#[test]
fn one_core_finds_the_same_21_turns_every_time() {
    let model = Model::new(3, "URFDLB");
    for cube in (0..2).map(|seed| scrambled(&model, seed)) {
        let instance = Instance::parse("cube", &cube, &Options::new()).unwrap();
        let mut settings = one_job(Some(21));
        settings.timeout = None;
        let [first, second] = [(); 2].map(|()| instance.solve(&settings).unwrap());
        let openings = first.runs.iter().filter(|run| run.leg.as_deref() == Some("openings"));
        assert!(openings.clone().map(|run| run.calls).sum::<usize>() > openings.count());
        let [first, second] = [first, second].map(|it| it.answer.unwrap().text().to_owned());
        assert!(first.split(' ').count() <= 21 && first == second, "{first}; {second}");
        assert_eq!(model.after(&cube, &first), model.solved);
    }
}

#[test]
fn two_phases_keep_to_their_turns_and_prove_nothing() {
    let solve = |phase_one, bound| {
        let options = Options::new().with("encoding", "chen").with("two-phase", phase_one);
        Instance::parse("cube", "U R2 D' F2 R F", &options)
            .unwrap()
            .solve(&one_job(Some(bound)))
            .unwrap()
    };
    let found = solve(2, 6).answer.unwrap();
    assert!(
        found
            .text()
            .split(' ')
            .skip(2)
            .all(|turn| turn.ends_with('2') || turn.starts_with(['U', 'D'])),
        "{found:?}"
    );
    assert_eq!((solve(1, 6).status, solve(1, 6).proved_bound), (Status::Unknown, Some(1)));
}

#[test]
fn impossible_cubes_are_refused_with_their_cause() {
    let model = Model::new(3, "URFDLB");
    let faults: [(&[&[usize]], &str); 4] = [
        (&[&[5, 10]], "an edge is flipped"),
        (&[&[8, 9, 20]], "a corner is twisted anticlockwise"),
        (&[&[8, 20, 9]], "a corner is twisted clockwise"),
        (&[&[5, 7], &[10, 19]], "parity"),
    ];
    for ((cycles, cause), seed) in faults.into_iter().cartesian_product(0..5) {
        let whole = scrambled(&model, seed).into_bytes();
        let mut broken = whole.clone();
        for (&to, &from) in cycles.iter().flat_map(|cycle| cycle.iter().circular_tuple_windows()) {
            broken[to] = whole[from];
        }
        let error = Instance::parse("cube", str::from_utf8(&broken).unwrap(), &Options::new())
            .unwrap()
            .encode(None)
            .unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsolvable && error.to_string().contains(cause),
            "{error}"
        );
    }
}
