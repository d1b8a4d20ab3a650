//! An answer as its moves alone, a line for each step, from which the boards are worked out.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::matching::matches;
use super::model::{Course, Model, Move, Stage, Test};
use super::notation::{ARROW, IDLE, Named};
use super::replay;
use puzzlesat::wording::{quoted, unknown_name};
use puzzlesat::{Error, Result};

/// Patterns may leave a choice of boards, all of which are followed.
const MOST_TRIES: usize = 3_000_000;
const ANY: &str = "?";

/// Such as `flip west: on off => off on`, which says how the move matches its pattern.
pub(super) fn label(model: &Model, played: &Move, symbols: &[Option<usize>]) -> String {
    let names =
        symbols.iter().map(|symbol| symbol.map_or(ANY, |it| &model.symbols[it])).collect_vec();
    let (before, after) = names.split_at(names.len() / 2);
    format!("{}: {} {ARROW} {}", played.label, before.join(" "), after.join(" "))
}

pub(super) fn write(named: &Named) -> String {
    named
        .steps
        .iter()
        .map(|step| if step.is_empty() { IDLE.to_owned() } else { step.join("; ") })
        .join("\n")
}

/// The lines of a text that has no board.
pub(super) fn listed<'a>(model: &Model, text: &'a str) -> Option<Vec<&'a str>> {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    let lines = lines.filter(|line| !line.is_empty()).collect_vec();
    let is_symbol = |word: &str| word.is_empty() || model.symbols.iter().any(|it| it == word);
    let is_a_move = |line: &&str| {
        let words = line.split_whitespace().count();
        !line.starts_with('{')
            && (words > 1 || *line == IDLE)
            && !line.split([' ', '\t', '.', ';']).all(is_symbol)
    };
    let are_moves = lines.iter().all(is_a_move) && !model.moves.is_empty();
    are_moves.then(|| lines.iter().map(|line| line.trim_start_matches(ARROW)).collect())
}

/// Some course with these steps, and one that breaks no rule if there is one. It is not yet replayed.
pub(super) fn follow(model: &Model, lines: &[&str]) -> Result<Course> {
    let aliases = model.moves.iter().map(|played| played.alias.as_str()).zip(0..);
    let labels = || model.moves.iter().map(|played| played.label.as_str());
    let numbers: HashMap<&str, usize> = aliases.chain(labels().zip(0..)).collect();
    let too_open = || Error::too_large("the moves leave too many boards open; give the boards too");
    let mut effort = MOST_TRIES;
    let any_board = (0..model.cells.len()).map(|cell| model.symbols_of(cell)).collect_vec();
    let start = model.start.clone().unwrap_or_else(|| vec![Test::default(); any_board.len()]);
    let starts = matches(&start, &any_board, &mut effort).ok_or_else(too_open)?;
    // For each stage its boards, each with the place of one before it.
    let mut layers = vec![lawful(model, 0, starts.into_iter().map(|it| (it, 0)).collect())];
    let mut steps = Vec::new();
    for (number, line) in (1..).zip(lines) {
        let fault = |cause: String| Error::input(format!("step {number}: {cause}"));
        let boards = &layers[number - 1];
        // Each board, with the cells that the step's moves have settled so far.
        let mut nexts = boards.iter().zip(0..).map(|(it, from)| (it.0.clone(), from)).collect_vec();
        let (mut step, mut settled) = (Vec::new(), HashSet::new());
        for written in line.split(';').filter(|it| it.trim() != IDLE) {
            let (name, shown) = written.split_once(':').unwrap_or((written, ""));
            let name = name.split_whitespace().join(" ");
            let found = numbers
                .get(&*name)
                .ok_or_else(|| fault(unknown_name("transition", &name, labels())));
            let played = &model.moves[*found.clone()?];
            let (cells, transition) = (model.cells_of(played), model.transition_of(played));
            let shown = shown.split_whitespace().filter(|&word| word != ARROW).collect_vec();
            let is_as_shown = |symbols: &Vec<usize>| {
                let agrees =
                    |(&word, &it): (&&str, &usize)| word == ANY || word == model.symbols[it];
                shown.is_empty()
                    || (shown.len() == symbols.len() && shown.iter().zip(symbols).all(agrees))
            };
            for (next, from) in std::mem::take(&mut nexts) {
                let before = cells.iter().map(|&cell| &boards[from].0[cell..=cell]);
                let after = cells
                    .iter()
                    .map(|&it| if settled.contains(&it) { &next[it..=it] } else { any_board[it] });
                let all =
                    matches(&transition.pattern, &before.chain(after).collect_vec(), &mut effort);
                for symbols in all.ok_or_else(too_open)?.into_iter().filter(is_as_shown) {
                    let (mut next, after) =
                        (next.clone(), cells.iter().zip(&symbols[cells.len()..]));
                    after.clone().for_each(|(&cell, &symbol)| next[cell] = symbol);
                    nexts.extend(
                        { after }.all(|(&cell, &it)| next[cell] == it).then_some((next, from)),
                    );
                }
            }
            if nexts.is_empty() {
                let (name, words) = (quoted(&name), &transition.origin.words);
                return Err(fault(format!("{name} does not match the patterns of {words}")));
            }
            settled.extend(cells.iter().copied());
            step.push(*found?);
        }
        steps.push(step);
        layers.push(lawful(model, number, nexts));
    }
    let course = |mut place: usize| {
        let stages = layers.iter().rev().map(|layer| {
            let (stage, from) = &layer[place];
            place = *from;
            stage.clone()
        });
        Course { stages: stages.collect_vec().into_iter().rev().collect(), steps: steps.clone() }
    };
    let found = (0..layers[lines.len()].len())
        .map(course)
        .find_or_first(|it| replay::check(model, it).is_ok());
    found.ok_or_else(|| Error::input("no board matches Start"))
}

/// The boards that keep the rules of their stage, or else one for the replay to find fault with.
fn lawful(model: &Model, number: usize, boards: Vec<(Stage, usize)>) -> Vec<(Stage, usize)> {
    let boards = boards.into_iter().unique_by(|(stage, _)| stage.clone());
    let (kept, broken): (Vec<_>, Vec<_>) =
        boards.partition(|it| replay::check_stage(model, number, &it.0).is_ok());
    if kept.is_empty() { broken.into_iter().take(1).collect() } else { kept }
}
