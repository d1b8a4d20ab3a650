//! A solved grid as a picture, and an unsolved one as a game.

use itertools::Itertools;
use serde_json::json;

use super::Grid;
use super::rules::Variant;
use puzzlesat::picture::{Cell, Colour, Frame, Marking, page};

pub(super) fn frame(givens: &Grid, rows: &[Vec<usize>]) -> Frame {
    let rules = Some(givens.rules.names()).filter(|names| !names.is_empty());
    let caption = rules.into_iter().chain(["givens are shaded".to_owned()]).join("; ");
    board(givens, caption, rows.iter().flatten().map(usize::to_string))
}

fn board(givens: &Grid, caption: String, labels: impl Iterator<Item = String>) -> Frame {
    let cell = |(label, &given): (String, &usize)| {
        Cell::written(label, if given == 0 { Colour::PAPER } else { Colour::SHADE })
    };
    let mut cells = labels.zip(&givens.cells).map(cell).collect_vec();
    let cages = &givens.rules.cages;
    cages.iter().for_each(|cage| cells[cage.cells[0]].note = cage.sum.to_string());
    let units = givens.units().filter_map(|(kind, cells)| match kind {
        "region" => Some(Marking::Outline(cells)),
        "window" => Some(Marking::Hatching(cells)),
        "diagonal" => Some(Marking::Line([cells[0], cells[cells.len() - 1]])),
        _ => None,
    });
    let frame = Frame::grid(caption, givens.layout.side(), cells)
        .with_markings(units.chain(cages.iter().map(|cage| Marking::Dashes(cage.cells.clone()))));
    if givens.rules.has(Variant::Jigsaw) {
        frame
    } else {
        frame.with_blocks(givens.layout.of_box.extent())
    }
}

pub(super) fn game(givens: &Grid, rows: &[Vec<usize>]) -> String {
    let cages = givens.rules.cages.iter().map(|it| json!({"sum": it.sum, "cells": it.cells}));
    let data = json!({
        "givens": givens.cells,
        "solution": rows.concat(),
        "groups": givens.groups().map(|(_, cells)| cells).collect_vec(),
        "cages": cages.collect_vec(),
    });
    let mut explained = givens.rules.variants.iter().map(|variant| match variant {
        Variant::Diagonal => "Both diagonals hold every digit.",
        Variant::AntiKnight => "Cells that are a knight's move apart hold different digits.",
        Variant::AntiKing => "Cells that touch, even at a corner, hold different digits.",
        Variant::Windoku => "Each hatched window holds every digit.",
        Variant::Jigsaw => "Each outlined region holds every digit.",
        Variant::Killer => "The digits in a dashed cage differ, and add up to its number.",
    });
    let empty = board(givens, String::new(), std::iter::repeat(String::new()));
    let context = json!({"rules": explained.join(" "), "grid": empty.to_svg("The grid")});
    page("Sudoku", (include_str!("game.html"), &context), &data, &[include_str!("game.js")])
}
