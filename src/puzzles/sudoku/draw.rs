//! A solved grid as a picture, and an unsolved one as a game.

use itertools::Itertools;
use serde_json::json;

use super::Grid;
use super::rules::Variant;
use crate::pictures::{Cell, Colour, Frame, Marking, html, svg};

const STYLE: &str = r#"<style>
#play { position: relative; width: min(100%, 34em); container-type: inline-size }
#play svg { display: block; width: 100%; max-height: none }
#board { position: absolute; inset: calc(100% * 4 / (40 * var(--side) + 8)); display: grid;
  grid-template: repeat(var(--side), minmax(0, 1fr)) / repeat(var(--side), minmax(0, 1fr)) }
#board input { min-width: 0; font: calc(50cqw / var(--side)) sans-serif; text-align: center;
  color: #0a55a0; background: none; border: 0; border-radius: 0; padding: 0 }
#board input:read-only { color: #111; font-weight: bold }
#board input.hinted { font-style: italic }
#board input.clash { color: #a00; background: #f003; text-decoration: underline wavy }
</style>"#;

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
    let explained = givens.rules.variants.iter().map(|variant| match variant {
        Variant::Diagonal => "Both diagonals hold every digit.",
        Variant::AntiKnight => "Cells that are a knight's move apart hold different digits.",
        Variant::AntiKing => "Cells that touch, even at a corner, hold different digits.",
        Variant::Windoku => "Each hatched window holds every digit.",
        Variant::Jigsaw => "Each outlined region holds every digit.",
        Variant::Killer => "The digits in a dashed cage differ, and add up to its number.",
    });
    let empty = board(givens, String::new(), std::iter::repeat(String::new()));
    let body = format!(
        "{STYLE}\n<p id=\"rules\">{}</p>\n<div id=\"play\">{}<div id=\"board\"></div></div>\n\
         <p><button id=\"hint\">Hint</button> <span id=\"status\" aria-live=\"polite\"></span></p>\n\
         <p><button id=\"again\">Start again</button></p>",
        explained.format(" "),
        svg::single("The grid", &empty.figure)
    );
    html::scripted_page("Sudoku", &body, &data, &[include_str!("game.js")])
}
