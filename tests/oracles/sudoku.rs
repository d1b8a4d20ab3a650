//! Sudoku's variants against backtracking.

use std::collections::BTreeSet;

use itertools::Itertools;
use puzzlesat::{Instance, Options, Status};
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::{listed, random};

const PLAIN: [&str; 4] = ["diagonal", "anti-knight", "anti-king", "windoku"];

/// A puzzle, read from the text that `show` prints.
struct Puzzle {
    side: usize,
    givens: Vec<usize>,
    /// For each cell, those that it must differ from.
    rivals: Vec<Vec<usize>>,
    cages: Vec<(usize, Vec<usize>)>,
}

impl Puzzle {
    fn new(text: &str, side: usize) -> Self {
        let numbers = |text: &str| {
            let words = text.split_whitespace().filter_map(|it| it.replace('.', "0").parse().ok());
            words.take(side * side).collect::<Vec<usize>>()
        };
        let regions = text.split_once("regions:").map(|(_, rest)| numbers(rest));
        let cage = |line: &str| {
            let (sum, cells) = line.strip_prefix("cage ")?.split_once(": ")?;
            let digit = |cell: &str, at: usize| usize::from(cell.as_bytes()[at] - b'1');
            Some((
                sum.parse().ok()?,
                cells.split(' ').map(|it| digit(it, 1) * side + digit(it, 3)).collect(),
            ))
        };
        let cages: Vec<(usize, Vec<usize>)> = text.lines().filter_map(cage).collect();
        let names =
            text.lines().find_map(|line| line.strip_prefix("variant: ")).unwrap_or_default();
        let has = |name| names.split(", ").contains(&name);
        let (high, wide) = (side.isqrt(), side / side.isqrt());
        let windows = [if side == 4 { 1..3 } else { 1..4 }, 5..8];
        let window = |at: usize| windows.iter().position(|it| it.contains(&at));
        let are_rivals = |a: usize, b: usize| {
            let (r, c, s, d) = (a / side, a % side, b / side, b % side);
            let jump = [r.abs_diff(s), c.abs_diff(d)];
            r == s
                || c == d
                || regions
                    .as_ref()
                    .map_or((r / high, c / wide) == (s / high, d / wide), |it| it[a] == it[b])
                || (has("diagonal") && ((r, s) == (c, d) || (r + c, s + d) == (side - 1, side - 1)))
                || (has("anti-knight") && [[1, 2], [2, 1]].contains(&jump))
                || (has("anti-king") && jump == [1, 1])
                || (has("windoku")
                    && window(r)
                        .zip(window(c))
                        .is_some_and(|it| Some(it) == window(s).zip(window(d))))
                || cages.iter().any(|(_, cells)| cells.contains(&a) && cells.contains(&b))
        };
        let cells = || 0..side * side;
        let rivals =
            cells().map(|a| cells().filter(|&b| a != b && are_rivals(a, b)).collect()).collect();
        Self { side, givens: numbers(text), rivals, cages }
    }

    fn solutions(&self) -> BTreeSet<Vec<usize>> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![self.givens.clone()]);
        while let Some(grid) = pending.pop() {
            let fits =
                |cell: usize, digit: usize| self.rivals[cell].iter().all(|&it| grid[it] != digit);
            let is_off = |(sum, cells): &(usize, Vec<usize>)| {
                let (total, empty) = (
                    cells.iter().map(|&it| grid[it]).sum::<usize>(),
                    cells.iter().filter(|&&it| grid[it] == 0).count(),
                );
                !(total + empty..=total + empty * self.side).contains(sum)
            };
            if self.cages.iter().any(is_off)
                || (0..grid.len()).any(|it| grid[it] != 0 && !fits(it, grid[it]))
            {
                continue;
            }
            let options =
                |cell: usize| (cell, (1..=self.side).filter(|&it| fits(cell, it)).collect_vec());
            match grid.iter().positions(|&it| it == 0).map(options).min_by_key(|it| it.1.len()) {
                None => drop(found.insert(grid)),
                Some((cell, digits)) => pending.extend(digits.into_iter().map(|digit| {
                    let mut next = grid.clone();
                    next[cell] = digit;
                    next
                })),
            }
        }
        found
    }
}

/// None where no grid obeys the rules.
fn generated(side: usize, variants: &[&str], seed: usize) -> Option<String> {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_puzzlesat"));
    command.args(format!("generate sudoku --size {side} --seed {seed}").split(' '));
    let output = command.args(variants.iter().flat_map(|it| ["--variant", it])).output().unwrap();
    let is_impossible = str::from_utf8(&output.stderr).unwrap().contains("obeys these rules");
    assert!(output.status.success() || is_impossible, "{variants:?}: {output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    (!is_impossible).then(|| Instance::parse("sudoku", &text, &Options::new()).unwrap().text())
}

fn assert_same_solutions(text: &str, side: usize, encoding: &str) -> usize {
    let instance =
        Instance::parse("sudoku", text, &Options::new().with("encoding", encoding)).unwrap();
    let (report, wanted) = (listed(&instance), Puzzle::new(text, side).solutions());
    let found =
        report.answers().iter().map(|it| it.solution::<Vec<Vec<usize>>>().unwrap().concat());
    assert_eq!(found.sorted().collect_vec(), wanted.iter().cloned().collect_vec(), "{text}");
    assert_eq!(report.status, if wanted.is_empty() { Status::Unsolvable } else { Status::Solved });
    wanted.len()
}

#[test]
fn every_combination_is_generated_with_one_solution_and_counted_with_fewer_givens() {
    let (mut random, mut counts) = (random(1), Vec::new());
    let combinations = PLAIN.into_iter().chain(["jigsaw", "killer"]).powerset();
    for (seed, variants) in combinations.enumerate() {
        let side = if variants.contains(&"windoku") { 4 } else { 6 };
        let Some(text) = generated(side, &variants, seed) else { continue };
        assert!(variants.iter().all(|it| text.contains(&it.replace("jigsaw", "regions").replace("killer", "cage"))));
        assert_eq!(assert_same_solutions(&text, side, "default"), 1, "{text}");
        let end = text.find(char::is_alphabetic).unwrap_or(text.len());
        let mut places =
            text[..end].match_indices(|it: char| it.is_numeric() || it == '.').collect_vec();
        places.shuffle(&mut random);
        let (mut changed, digit) = (text.clone(), random.random_range(1..=side).to_string());
        places
            .iter()
            .filter(|it| it.1 != ".")
            .take(1)
            .for_each(|it| changed.replace_range(it.0..=it.0, "."));
        counts.push(assert_same_solutions(&changed, side, ["default", "bright"][seed % 2]));
        changed.replace_range(places[0].0..=places[0].0, &digit);
        counts.push(assert_same_solutions(&changed, side, ["bright", "default"][seed % 2]));
    }
    assert!(
        counts.len() >= 40
            && counts.contains(&0)
            && counts.iter().filter(|&&it| it > 1).count() >= 8,
        "{counts:?}"
    );
}

#[test]
fn each_variant_is_generated_at_the_usual_size() {
    for variant in PLAIN.into_iter().chain(["jigsaw"]) {
        let text = generated(9, &[variant], 1).unwrap();
        assert_eq!(Puzzle::new(&text, 9).solutions().len(), 1, "{text}");
    }
}

/// The replay is tried on grids that the encoder would never give it.
#[test]
fn verify_takes_a_classic_grid_exactly_when_it_obeys_the_variant() {
    let empty = ". . . .\n".repeat(4);
    let regions = "regions:\n1 1 1 2\n1 3 2 2\n3 3 4 2\n3 4 4 4".to_owned();
    let cages = "cage 6: r1c2 r2c2 r2c3\ncage 5: r4c1 r4c2".to_owned();
    let classic = Puzzle::new(&empty, 4).solutions();
    assert_eq!(classic.len(), 288);
    for rules in PLAIN.map(|it| format!("variant: {it}")).into_iter().chain([regions, cages]) {
        let text = format!("{empty}{rules}");
        let (instance, obeying) = (
            Instance::parse("sudoku", &text, &Options::new()).unwrap(),
            Puzzle::new(&text, 4).solutions(),
        );
        for grid in classic.union(&obeying) {
            assert_eq!(
                instance.verify(&grid.iter().join("")).is_ok(),
                obeying.contains(grid),
                "{rules}: {grid:?}"
            );
        }
    }
}
