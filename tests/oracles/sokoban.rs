//! Sokoban against breadth-first search. An unsound pruning rule shows up as a false optimum.

use std::collections::{BTreeSet, HashSet, VecDeque};

use itertools::Itertools;
use puzzlesat::{ErrorKind, Instance, Options, Status};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::{cost, one_job, random};

#[derive(Clone)]
struct Room {
    width: isize,
    is_wall: Vec<bool>,
    goals: BTreeSet<isize>,
    boxes: BTreeSet<isize>,
    player: isize,
}

impl Room {
    /// Walls, goals and boxes anywhere, so that most such levels are dead.
    fn random(random: &mut impl rand::Rng, boxes: usize) -> Self {
        let (height, width) = (random.random_range(5..=7), random.random_range(6..=7));
        let is_border = |cell: i32| {
            [0, height - 1].contains(&(cell / width)) || [0, width - 1].contains(&(cell % width))
        };
        let is_wall = (0..height * width)
            .map(|cell| is_border(cell) || random.random_bool(0.12))
            .collect_vec();
        let mut floor =
            is_wall.iter().positions(|wall| !wall).map(|cell| cell as isize).collect_vec();
        floor.shuffle(random);
        let goals = floor.sample(random, boxes).copied().collect();
        Self {
            width: width as isize,
            is_wall,
            goals,
            boxes: floor[1..=boxes].iter().copied().collect(),
            player: floor[0],
        }
    }

    /// Goals in one corner leave the boxes further to go than scattered ones do.
    fn with_goals_together(mut self) -> Self {
        let floor = self.is_wall.iter().positions(|wall| !wall).map(|cell| cell as isize);
        let nearest_first = floor.sorted_by_key(|cell| cell / self.width + cell % self.width);
        self.goals = nearest_first.take(self.goals.len()).collect();
        self
    }

    /// The same room, played backwards from its goals, so that it can be solved.
    fn pulled(mut self, random: &mut impl rand::Rng) -> Self {
        self.boxes = self.goals.clone();
        self.player = (0..).find(|&cell| self.is_free(cell)).unwrap();
        let mut furthest = self.clone();
        let solved = self.clone();
        for walked in 0..8000 {
            // Pulled boxes soon get stuck, so the walk often starts again, or from its best so far.
            if walked % 100 == 0 {
                self = if walked % 2000 == 0 { solved.clone() } else { furthest.clone() };
            }
            let step = *[-1, 1, -self.width, self.width].choose(random).unwrap();
            if self.is_free(self.player + step) {
                if random.random_bool(0.5) && self.boxes.remove(&(self.player - step)) {
                    self.boxes.insert(self.player);
                }
                self.player += step;
            }
            if self.spread() > furthest.spread() {
                furthest = self.clone();
            }
        }
        furthest
    }

    fn spread(&self) -> usize {
        let apart = |a: isize, b: isize| {
            (a / self.width).abs_diff(b / self.width) + (a % self.width).abs_diff(b % self.width)
        };
        self.boxes
            .iter()
            .filter_map(|&cell| self.goals.iter().map(|&goal| apart(cell, goal)).min())
            .sum()
    }

    fn is_free(&self, cell: isize) -> bool {
        !self.is_wall[cell as usize] && !self.boxes.contains(&cell)
    }

    fn text(&self) -> String {
        let mark = |cell: isize| {
            let marks = if self.goals.contains(&cell) { "#+*." } else { "#@$ " };
            let kind = [
                self.is_wall[cell as usize],
                cell == self.player,
                self.boxes.contains(&cell),
                true,
            ];
            marks.chars().nth(kind.iter().position(|&is| is).unwrap()).unwrap()
        };
        (0..self.is_wall.len() as isize)
            .map(mark)
            .chunks(self.width as usize)
            .into_iter()
            .map(String::from_iter)
            .join("\n")
    }

    /// The room after one step, and whether it pushed.
    fn step(&self, step: isize) -> Option<(Self, bool)> {
        let mut next = Self { player: self.player + step, ..self.clone() };
        let is_push = next.boxes.remove(&next.player);
        let is_legal = next.is_free(next.player) && (!is_push || next.is_free(next.player + step));
        next.boxes.extend(is_push.then_some(next.player + step));
        is_legal.then_some((next, is_push))
    }

    /// The least cost of reaching a room that `is_wanted`, where steps cost what `price` says.
    fn distance(
        &self,
        price: impl Fn(bool) -> Option<u32>,
        is_wanted: impl Fn(&Self) -> bool,
    ) -> Option<u32> {
        let (mut queue, mut seen) = (VecDeque::from([(self.clone(), 0)]), HashSet::new());
        while let Some((room, cost)) = queue.pop_front() {
            if is_wanted(&room) {
                return Some(cost);
            }
            if seen.insert((room.boxes.clone(), room.player)) {
                for (next, is_push) in
                    [-1, 1, -room.width, room.width].into_iter().filter_map(|step| room.step(step))
                {
                    match price(is_push) {
                        Some(0) => queue.push_front((next, cost)),
                        Some(_) => queue.push_back((next, cost + 1)),
                        None => {}
                    }
                }
            }
        }
        None
    }

    fn fewest_pushes(&self) -> Option<u32> {
        self.distance(|is_push| Some(is_push.into()), |room| room.boxes == room.goals)
    }

    /// Every cheapest solution, as the cell that each push leaves the player in and its direction.
    fn cheapest_pushes(&self, counts_walks: bool) -> BTreeSet<Vec<[isize; 2]>> {
        let price = |is_push: bool| u32::from(is_push || counts_walks);
        let to_come = |room: &Self| room.distance(|it| Some(price(it)), |it| it.boxes == it.goals);
        let (mut found, mut seen) = (BTreeSet::new(), HashSet::new());
        let mut pending = vec![(self.clone(), to_come(self).unwrap(), Vec::new())];
        while let Some((room, left, pushes)) = pending.pop().filter(|_| found.len() <= 150) {
            if left == 0 {
                found.insert(pushes);
            } else if seen.insert((room.player, pushes.clone())) {
                for step in [-1, 1, -room.width, room.width] {
                    let Some((next, is_push)) = room.step(step) else { continue };
                    if to_come(&next) == Some(left - price(is_push)) {
                        let pushes =
                            pushes.iter().copied().chain(is_push.then_some([next.player, step]));
                        pending.push((next, left - price(is_push), pushes.collect()));
                    }
                }
            }
        }
        found
    }

    fn pushes_of(&self, steps: &str) -> Vec<[isize; 2]> {
        let mut player = self.player;
        let push = |letter: char| {
            let step =
                [-1, 1, -self.width, self.width]["lrud".find(letter.to_ascii_lowercase()).unwrap()];
            player += step;
            letter.is_uppercase().then_some([player, step])
        };
        steps.chars().filter_map(push).collect()
    }

    fn assert_solved_with_shortest_walks(&self, steps: &str) {
        let mut room = self.clone();
        for stretch in steps.split_inclusive(char::is_uppercase) {
            let start = room.clone();
            for (walked, letter) in (0..).zip(stretch.chars()) {
                if letter.is_uppercase() {
                    assert_eq!(
                        start.distance(
                            |is_push| (!is_push).then_some(1),
                            |other| other.player == room.player
                        ),
                        Some(walked)
                    );
                }
                let step = [-1, 1, -room.width, room.width]
                    ["lrud".find(letter.to_ascii_lowercase()).unwrap()];
                let is_push;
                (room, is_push) = room.step(step).unwrap();
                assert_eq!(is_push, letter.is_uppercase());
            }
        }
        assert_eq!(room.boxes, room.goals);
    }

    /// Returns the solution.
    fn assert_proved_optimal(&self, instance: &Instance, optimum: u32) -> String {
        let report = instance.solve(&one_job(None)).unwrap();
        assert_eq!(
            (report.status, cost(&report)),
            (Status::Optimal, Some(optimum)),
            "\n{}",
            self.text()
        );
        let steps = report.answer.unwrap().text().to_owned();
        self.assert_solved_with_shortest_walks(&steps);
        steps
    }

    fn instance(&self, options: &Options) -> Instance {
        Instance::parse("sokoban", &self.text(), options).unwrap()
    }
}

fn assert_exact(options: &Options, levels: usize, most_pushes: u32) {
    let mut random = random(1);
    let (mut longest, mut refuted) = (0, 0);
    for index in 0..levels {
        let room = Room::random(&mut random, 1 + index % 4);
        let room = if index % 3 == 0 { room } else { room.with_goals_together() };
        let room = room.pulled(&mut random);
        let Some(optimum) = room.fewest_pushes().filter(|&pushes| pushes <= most_pushes) else {
            continue;
        };
        let instance = room.instance(options);
        room.assert_proved_optimal(&instance, optimum);
        // The lower bound often spares the search this formula.
        if optimum > 0 {
            let mut dimacs = Vec::new();
            instance
                .encode(Some(i64::from(optimum) - 1))
                .unwrap()
                .formula()
                .write_dimacs(&mut dimacs)
                .unwrap();
            assert!(!crate::is_satisfiable(&dimacs), "\n{}", room.text());
            refuted += 1;
        }
        let slack = instance.solve(&one_job(Some(optimum + 3))).unwrap();
        assert!(cost(&slack).is_some_and(|cost| cost <= optimum + 3), "\n{}", room.text());
        longest = longest.max(optimum);
    }
    assert!(longest >= most_pushes.min(14) && 3 * refuted > levels, "{longest}, {refuted}");
}

#[test]
fn the_default_encoding_is_exact() {
    assert_exact(&Options::new(), 240, 99);
}

#[test]
fn tamuras_encoding_is_exact() {
    let tamura = Options::new().with("encoding", "tamura");
    assert_exact(&tamura, 40, 8);
    assert_exact(&tamura.with("dead-cells", true), 40, 8);
}

#[test]
fn only_dead_levels_are_called_dead() {
    let mut random = random(2);
    let (mut dead, mut alive) = (0, 0);
    for index in 0..1500 {
        let room = Room::random(&mut random, 1 + index % 3);
        let instance = room.instance(&Options::new());
        let is_called_dead =
            instance.encode(Some(0)).is_err_and(|error| error.kind() == ErrorKind::Unsolvable);
        match room.fewest_pushes() {
            Some(optimum) => {
                assert_eq!(
                    cost(&instance.solve(&one_job(None)).unwrap()),
                    Some(optimum),
                    "\n{}",
                    room.text()
                );
                alive += 1;
            }
            None if is_called_dead => dead += 1,
            None => assert_eq!(
                instance.solve(&one_job(Some(20))).unwrap().status,
                Status::Unsolvable,
                "\n{}",
                room.text()
            ),
        }
    }
    assert!(dead > 500 && alive > 50, "{dead} dead, {alive} alive");
}

#[test]
fn parallel_pushes_give_a_legal_first_answer() {
    let mut random = random(3);
    let mut settings = one_job(None);
    settings.any = true;
    for index in 0..100 {
        let room = Room::random(&mut random, 1 + index % 5).pulled(&mut random);
        let report = room.instance(&Options::new()).solve(&settings).unwrap();
        room.assert_solved_with_shortest_walks(
            report.answer.unwrap_or_else(|| panic!("\n{}", room.text())).text(),
        );
    }
}

#[test]
fn the_fewest_moves_are_those_of_breadth_first_search() {
    let (mut random, mut with_more_pushes, mut longest) = (random(4), 0, 0);
    for index in 0..120 {
        let room = Room::random(&mut random, 1 + index % 4).pulled(&mut random);
        let optimum = room.distance(|_| Some(1), |room| room.boxes == room.goals).unwrap();
        let options =
            Options::new().with("metric", "moves").with("no-preprocessing", index % 5 == 0);
        let instance = room.instance(&options);
        let steps = room.assert_proved_optimal(&instance, optimum);
        assert_eq!(steps.len(), optimum as usize);
        // A first answer or the lower bound often spares the search these formulas.
        for bound in optimum.saturating_sub(1)..=optimum + 1 {
            let mut dimacs = Vec::new();
            instance
                .encode(Some(bound.into()))
                .unwrap()
                .formula()
                .write_dimacs(&mut dimacs)
                .unwrap();
            assert_eq!(
                crate::is_satisfiable(&dimacs),
                bound >= optimum,
                "{bound}\n{}",
                room.text()
            );
        }
        let pushes = steps.matches(char::is_uppercase).count() as u32;
        with_more_pushes += usize::from(Some(pushes) > room.fewest_pushes());
        longest = longest.max(optimum);
    }
    assert!(with_more_pushes > 0 && longest >= 25, "{with_more_pushes}, {longest}");
}

#[test]
fn every_cheapest_sequence_of_pushes_is_listed_once() {
    let (mut random, mut most) = (random(5), 0);
    for (index, metric) in (0..14).cartesian_product(["pushes", "moves"]) {
        let room = Room::random(&mut random, 1 + index % 2).pulled(&mut random);
        let wanted = room.cheapest_pushes(metric == "moves");
        if wanted.len() > 150 {
            continue;
        }
        let report = crate::listed(&room.instance(&Options::new().with("metric", metric)));
        let found = report.answers().iter().map(|answer| room.pushes_of(answer.text()));
        assert_eq!(
            found.sorted().collect_vec(),
            Vec::from_iter(wanted.clone()),
            "{metric}\n{}",
            room.text()
        );
        most = most.max(wanted.len());
    }
    assert!(most >= 6, "{most}");
}

#[test]
fn a_level_that_is_lost_only_later_is_proved_lost() {
    let (mut random, mut by_induction) = (random(6), 0);
    for index in 0..1600 {
        let room = Room::random(&mut random, 2 + index % 2);
        let instance =
            room.instance(&Options::new().with("metric", ["pushes", "moves"][index / 2 % 2]));
        if instance.encode(Some(0)).is_ok() && room.fewest_pushes().is_none() {
            let mut settings = one_job(None);
            (settings.certify, settings.timeout) = (by_induction % 4 == 0, None);
            let report = instance.solve(&settings).unwrap();
            let verdict = (report.status, report.proved_by, report.certified);
            assert_eq!(
                verdict,
                (Status::Unsolvable, Some("sat"), settings.certify),
                "\n{}",
                room.text()
            );
            by_induction += 1;
        }
    }
    assert!(by_induction >= 4, "{by_induction}");
}
