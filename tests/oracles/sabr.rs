//! Random SABR models against a breadth-first search over their stages.

use std::collections::BTreeSet;
use std::ops::Range;

use itertools::Itertools;
use puzzlesat::{Instance, Options, Status};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use crate::{cost, one_job, random};

/// Ranges end here at the latest.
const LAST_NAMED: usize = 4;
const ALWAYS: Range<usize> = 0..usize::MAX;

type Board = Vec<usize>;

#[derive(Clone, Copy)]
enum Term {
    Symbol(usize),
    /// Whatever the cell at this position of the pattern holds.
    Cell(usize),
}

#[derive(Clone, Default)]
struct Test {
    same_as: Option<usize>,
    any_of: Vec<Term>,
    none_of: Vec<Term>,
}

struct Rule {
    keyword: &'static str,
    stages: Range<usize>,
    object: usize,
    pattern: Vec<Test>,
}

struct Model {
    symbols: usize,
    start: Board,
    end: Vec<Test>,
    objects: Vec<Vec<Vec<usize>>>,
    rules: Vec<Rule>,
}

fn exactly(symbol: usize) -> Test {
    Test { any_of: vec![Term::Symbol(symbol)], ..Test::default() }
}

/// Only a position that is not tied to an earlier one has a variable of its own to refer to.
fn random_pattern(length: usize, symbols: usize, random: &mut ChaCha8Rng) -> Vec<Test> {
    let mut pattern: Vec<Test> = Vec::new();
    for _ in 0..length {
        let named = pattern.iter().positions(|test| test.same_as.is_none()).collect_vec();
        let term = |random: &mut ChaCha8Rng| match named.choose(random) {
            Some(&position) if random.random_bool(0.5) => Term::Cell(position),
            _ => Term::Symbol(random.random_range(0..symbols)),
        };
        let terms = |random: &mut ChaCha8Rng| {
            (0..random.random_range(0..=2)).map(|_| term(random)).collect_vec()
        };
        pattern.push(match random.random_range(0..10) {
            0..=2 => exactly(random.random_range(0..symbols)),
            3..=6 => Test { same_as: named.choose(random).copied(), ..Test::default() },
            7 => Test::default(),
            _ => Test { same_as: None, any_of: terms(random), none_of: terms(random) },
        });
    }
    pattern
}

/// Transitions that move symbols about, as most real ones do, and as the shortcuts need.
fn random_shuffle(length: usize, symbols: usize, random: &mut ChaCha8Rng) -> Vec<Test> {
    let mut before = vec![Test::default(); length];
    if random.random_bool(0.5) {
        before[random.random_range(0..length)] = exactly(random.random_range(0..symbols));
    }
    let copy = |from: usize| match before[from].any_of[..] {
        [] => Test { same_as: Some(from), ..Test::default() },
        _ => before[from].clone(),
    };
    let mut after = (0..length).map(copy).collect_vec();
    after.shuffle(random);
    if random.random_bool(0.3) {
        after[0] = exactly(random.random_range(0..symbols));
    }
    [before, after].concat()
}

fn random_model(random: &mut ChaCha8Rng) -> Model {
    let (cells, symbols) = *[(3, 3), (4, 2), (5, 2), (4, 3)].choose(random).unwrap();
    let start = (0..cells).map(|_| random.random_range(0..symbols)).collect_vec();
    let mut end = start.iter().copied().map(exactly).collect_vec();
    end.shuffle(random);
    end[0] = random_pattern(1, symbols, random).remove(0);
    let mut places = |size: usize| {
        let mut place = || rand::seq::index::sample(random, cells, size).into_vec();
        vec![place(), place(), place()]
    };
    let objects = vec![places(1), places(2), places(2), places(3)];
    let transitions = *[
        &["Trans"][..],
        &["Trans"],
        &["TransSim"],
        &["TransLock"],
        &["Trans", "TransSim", "TransLock"],
        &["Trans", "TransSim"],
    ]
    .choose(random)
    .unwrap();
    let mut keywords = (0..4).map(|_| *transitions.choose(random).unwrap()).collect_vec();
    let others = [&[][..], &[], &[], &["Req"], &["Opt", "Opt"], &["AllDif"]];
    keywords.extend(*others.choose(random).unwrap());
    let has_ranges = random.random_bool(0.3);
    let rule = |keyword: &'static str| {
        let is_transition = keyword.starts_with("Trans");
        let object = if is_transition { random.random_range(0..objects.len()) } else { 1 };
        let (size, first) = (objects[object][0].len(), random.random_range(0..LAST_NAMED - 1));
        let stages = first..random.random_range(first + 1..LAST_NAMED);
        let pattern = match is_transition {
            true if random.random_bool(0.7) => random_shuffle(size, symbols, random),
            true => random_pattern(2 * size, symbols, random),
            false => random_pattern(size, symbols, random),
        };
        let is_ranged = has_ranges && random.random_bool(0.5);
        Rule { keyword, stages: if is_ranged { stages } else { ALWAYS }, object, pattern }
    };
    let rules = keywords.into_iter().map(rule).collect();
    Model { symbols, start, end, objects, rules }
}

fn spelled(pattern: &[Test]) -> Vec<String> {
    let term = |term: &Term| match term {
        Term::Symbol(symbol) => symbol.to_string(),
        Term::Cell(position) => format!("v{position}"),
    };
    let test = |(position, test): (usize, &Test)| {
        let negated = test.none_of.iter().map(|it| format!("!{}", term(it)));
        let choices = test.any_of.iter().map(term).chain(negated).join(",");
        let is_referred_to = pattern.iter().any(|other| {
            let mut terms = other.any_of.iter().chain(&other.none_of);
            other.same_as == Some(position)
                || terms.any(|term| matches!(term, Term::Cell(it) if *it == position))
        });
        match (test.same_as.or(is_referred_to.then_some(position)), choices.as_str()) {
            (None, "") => "?".to_owned(),
            (None, _) if !choices.contains(',') => choices,
            (None, _) => format!("({choices})"),
            (Some(variable), "") => format!("v{variable}"),
            (Some(variable), _) => format!("v{variable}:({choices})"),
        }
    };
    pattern.iter().enumerate().map(test).collect()
}

fn matches(pattern: &[Test], cells: &[usize], boards: &[&Board]) -> bool {
    let seen = boards.iter().flat_map(|board| cells.iter().map(|&it| board[it])).collect_vec();
    let value = |term: &Term| match *term {
        Term::Symbol(symbol) => symbol,
        Term::Cell(position) => seen[position],
    };
    pattern.iter().zip(&seen).all(|(test, &own)| {
        let is_free = test.any_of.is_empty() && test.none_of.is_empty();
        let avoids = !test.none_of.is_empty() && test.none_of.iter().all(|it| value(it) != own);
        test.same_as.is_none_or(|position| seen[position] == own)
            && (is_free || avoids || test.any_of.iter().any(|it| value(it) == own))
    })
}

impl Model {
    fn text(&self) -> String {
        let cells = |cells: &[usize]| cells.iter().map(|cell| format!("c{cell}")).join(" ");
        let mut text = format!(
            "Sym {{ {} }}\nBoard {{ {} }}\nStart {{ {} }}\nEnd {{ {} }}\n",
            (0..self.symbols).join(" "),
            cells(&(0..self.start.len()).collect_vec()),
            self.start.iter().join(" "),
            spelled(&self.end).join(" ")
        );
        for (object, places) in self.objects.iter().enumerate() {
            text.extend(places.iter().map(|it| format!("DesObj O{object} {{ {} }}\n", cells(it))));
        }
        for Rule { keyword, stages, object, pattern } in &self.rules {
            let (mut words, mut subject) = (spelled(pattern), format!("O{object}"));
            let mut end = stages.end;
            if keyword.starts_with("Trans") {
                words.insert(words.len() / 2, "=>".to_owned());
                end = end.wrapping_add(1);
            } else if *keyword == "AllDif" {
                (words, subject) = (vec![cells(&self.objects[*object][0])], String::new());
                end -= 1;
            }
            let range =
                if *stages == ALWAYS { String::new() } else { format!("({}:{end})", stages.start) };
            text += &format!("{keyword}{range} {subject} {{ {} }}\n", words.join(" "));
        }
        text
    }

    fn due(&self, keyword: &'static str, stage: usize) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().filter(move |it| it.keyword == keyword && it.stages.contains(&stage))
    }

    fn allows(&self, stage: usize, board: &Board) -> bool {
        let (places, options) = (&self.objects[1], self.due("Opt", stage).collect_vec());
        let holds = |rule: &Rule, place: &Vec<usize>| matches(&rule.pattern, place, &[board]);
        self.due("AllDif", stage).all(|_| board[places[0][0]] != board[places[0][1]])
            && places.iter().all(|place| {
                self.due("Req", stage).all(|rule| holds(rule, place))
                    && (options.is_empty() || options.iter().any(|rule| holds(rule, place)))
            })
    }

    fn leads_to(&self, step: usize, before: &Board, after: &Board) -> bool {
        // The cells of each matching place, as bits.
        let matching = |keyword: &'static str| {
            let places = self.due(keyword, step).flat_map(|rule| {
                let places = self.objects[rule.object].iter();
                places.filter(|place| matches(&rule.pattern, place, &[before, after]))
            });
            places.map(|place| place.iter().map(|cell| 1 << cell).sum::<u32>()).collect_vec()
        };
        let alone = match self.due("TransLock", step).next() {
            Some(_) => matching("TransLock"),
            None => [vec![0], matching("Trans")].concat(),
        };
        let mut together = BTreeSet::from([0]);
        for place in matching("TransSim") {
            let disjoint = together.iter().filter(|&cells| cells & place == 0);
            together.extend(disjoint.map(|cells| cells | place).collect_vec());
        }
        let changed: u32 =
            (0..before.len()).filter(|&it| before[it] != after[it]).map(|it| 1 << it).sum();
        alone.iter().cartesian_product(&together).any(|(one, many)| changed & !(one | many) == 0)
    }

    /// For each number of steps, whether an answer has exactly that many. The list goes on until
    /// no further board can be reached.
    fn answers_by_length(&self) -> Vec<bool> {
        let all =
            self.start.iter().map(|_| 0..self.symbols).multi_cartesian_product().collect_vec();
        let whole = (0..self.start.len()).collect_vec();
        let (mut layer, mut seen) = (vec![&self.start], BTreeSet::new());
        let mut answers = Vec::new();
        for stage in 0.. {
            layer.retain(|board| self.allows(stage, board));
            let is_long_enough = stage >= self.first_stage_of_last_rule();
            answers
                .push(is_long_enough && layer.iter().any(|it| matches(&self.end, &whole, &[it])));
            if stage > LAST_NAMED && layer.iter().filter(|&&it| seen.insert(it)).count() == 0 {
                break;
            }
            layer = all
                .iter()
                .filter(|to| layer.iter().any(|from| self.leads_to(stage, from, to)))
                .collect();
        }
        answers
    }

    fn first_stage_of_last_rule(&self) -> usize {
        let about_stages = self.rules.iter().filter(|rule| !rule.keyword.starts_with("Trans"));
        about_stages.map(|rule| rule.stages.start).max().unwrap_or(0)
    }
}

#[test]
fn random_models_agree_with_breadth_first_search() {
    let count = std::env::var("SABR_MODELS").map_or(250, |count| count.parse().unwrap());
    let mut optima = Vec::new();
    for seed in 0..count {
        let random = &mut random(seed);
        let model = random_model(random);
        let (text, answers) = (model.text(), model.answers_by_length());
        let optimum = answers.iter().position(|&exists| exists).map(|steps| steps as u32);
        let solve = |options: Options, bound: Option<u32>| {
            let instance = Instance::parse("sabr", &text, &options).unwrap();
            let report = instance.solve(&one_job(bound)).unwrap();
            assert!(!matches!(report.status, Status::Error | Status::Unknown), "{text}{report:?}");
            cost(&report)
        };
        let is_steady = model.rules.iter().all(|rule| rule.stages == ALWAYS);
        if optimum.is_some() || is_steady {
            assert_eq!(solve(Options::new(), None), optimum, "{text}");
        }
        // A generous bound needs the early end, and must not lose an answer to the shortcuts.
        assert_eq!(
            solve(Options::new(), Some(answers.len() as u32)).is_some(),
            optimum.is_some(),
            "{text}"
        );
        let steps = random.random_range(model.first_stage_of_last_rule()..answers.len());
        let exact = solve(Options::new().with("stages", steps + 1), None);
        assert_eq!(exact, answers[steps].then_some(steps as u32), "{steps} steps of\n{text}");
        optima.push(optimum);
    }
    assert!(
        [None, Some(0), Some(1), Some(2), Some(3), Some(4)].iter().all(|it| optima.contains(it))
    );
}

/// A fixed number of stages has no shortcuts, so its answers are all that there are.
#[test]
fn every_shortest_answer_is_listed_once() {
    let mut counts = Vec::new();
    for seed in 0..150 {
        let model = random_model(&mut random(seed));
        let optimum = model.answers_by_length().iter().position(|&exists| exists);
        let Some(steps) = optimum.filter(|_| model.rules.iter().all(|it| it.keyword != "TransSim"))
        else {
            continue;
        };
        let [shortest, exact] =
            [Options::new(), Options::new().with("stages", steps + 1)].map(|options| {
                let report =
                    crate::listed(&Instance::parse("sabr", &model.text(), &options).unwrap());
                report.answers().iter().map(|it| it.text().to_owned()).sorted().collect_vec()
            });
        assert_eq!(shortest, exact, "{}", model.text());
        counts.push(shortest.len());
    }
    assert!(counts.iter().filter(|&&count| count > 1).count() >= 5, "{counts:?}");
}

/// Pieces that slide along a row never pass each other, from whichever start.
#[test]
fn a_model_with_too_many_boards_to_outlast_is_refuted_by_an_invariant() {
    let cells = (0..11).map(|cell| format!("c{cell}")).collect_vec();
    let pairs =
        cells.windows(2).map(|pair| format!("DesObj Pair {{ {} }}\n", pair.join(" "))).join("");
    let row = |first: &str, rest: &str| format!("{first} {}", [rest; 9].join(" "));
    let text = |end: &str| {
        let (board, start, end) = (cells.join(" "), row("(a,gap) b", "gap"), row(end, "?"));
        format!(
            "Sym {{ a b gap }} Board {{ {board} }} Start {{ {start} }} End {{ {end} }}\n{pairs}\
                 Trans Right:Pair {{ v gap => gap v }} Trans Left:Pair {{ gap v => v gap }}"
        )
    };
    let mut settings = one_job(None);
    settings.timeout = None;
    for (end, status) in [("b a", Status::Unsolvable), ("b gap", Status::Optimal)] {
        let report =
            Instance::parse("sabr", &text(end), &Options::new()).unwrap().solve(&settings).unwrap();
        assert_eq!(report.status, status, "{report:?}");
    }
}
