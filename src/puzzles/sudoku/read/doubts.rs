//! Warnings about a grid that has been read, but perhaps not with the rules that its setter meant.

use crate::base::wording::quoted;
use crate::puzzles::sudoku::Grid;
use crate::puzzles::sudoku::rules::Variant;

/// The beginnings of the words in which setters state rules, each with the variant that covers it.
const RULE_WORDS: [(&str, Option<Variant>); 13] = [
    ("knight", Some(Variant::AntiKnight)),
    ("antinight", Some(Variant::AntiKnight)),
    ("king's", Some(Variant::AntiKing)),
    ("diagonal", Some(Variant::Diagonal)),
    ("window", Some(Variant::Windoku)),
    ("cage", Some(Variant::Killer)),
    ("disjoint", None),
    ("thermo", None),
    ("arrow", None),
    ("kropki", None),
    ("consecutive", None),
    ("sandwich", None),
    ("rules:", None),
];

/// `prose` is the grid's title, or a heading above it.
pub(super) fn about_prose(grid: &Grid, prose: &str) -> Option<String> {
    let text = prose.to_lowercase();
    let speaks_of = |word: &str| text.split([' ', '\t', '-']).any(|it| it.starts_with(word));
    let is_unmet = |&(word, variant): &(&str, Option<Variant>)| {
        speaks_of(word) && variant.is_none_or(|it| !grid.rules.has(it))
    };
    RULE_WORDS.iter().any(is_unmet).then(|| {
        format!(
            "{} is only a title; a rule needs --variant or a line such as `variant: diagonal`",
            quoted(prose)
        )
    })
}

pub(super) fn about_cages(grid: &Grid) -> impl Iterator<Item = String> {
    let side = grid.layout.side();
    let touch = move |a: usize, b: usize| {
        (a / side).abs_diff(b / side).max((a % side).abs_diff(b % side)) == 1
    };
    let scattered = grid.rules.cages.iter().filter(move |cage| {
        let beside = |&cell: &usize| cage.cells.iter().copied().filter(move |&it| touch(cell, it));
        pathfinding::prelude::bfs_reach(cage.cells[0], beside).count() < cage.cells.len()
    });
    scattered.map(|cage| {
        format!("the cage at {} is not in one piece", grid.layout.name_of(cage.cells[0]))
    })
}
