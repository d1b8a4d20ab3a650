//! A solved grid as a picture, and an unsolved one as a game.

use serde_json::json;

use super::Grid;
use crate::pictures::{Cell, Colour, Frame, html};

const BOARD: &str = r#"<style>
#board { display: inline-grid; font-size: 1.3em; border: solid #111; border-width: 0 3px 3px 0 }
#board input { width: 100%; height: 2.2em; box-sizing: border-box; font: inherit; text-align: center;
  color: #1552b5; border: solid #999; border-width: 1px 0 0 1px; border-radius: 0; padding: 0 }
#board .top { border-top: 3px solid #111 }
#board .left { border-left: 3px solid #111 }
#board input:read-only { color: #111; background: #e4e7eb; font-weight: bold }
#board input.hinted { color: #1d7a33 }
#board input.clash { color: #b00; background: #fcc }
</style>
<div id="board"></div>
<p><button id="hint">Hint</button> <span id="status" aria-live="polite"></span></p>"#;

pub(super) fn frame(givens: &Grid, rows: &[Vec<usize>]) -> Frame {
    let cell = |(digit, &given): (usize, &usize)| {
        Cell::written(digit, if given == 0 { Colour::PAPER } else { Colour::SHADE })
    };
    let cells = rows.concat().into_iter().zip(&givens.cells).map(cell);
    Frame::grid("givens are shaded", givens.layout.side(), cells)
        .with_blocks(givens.layout.of_box.extent())
}

pub(super) fn game(givens: &Grid, rows: &[Vec<usize>]) -> String {
    let of_box = givens.layout.of_box;
    let data = json!({"boxRows": of_box.rows, "boxColumns": of_box.columns, "givens": givens.cells, "solution": rows.concat()});
    html::scripted_page("Sudoku", BOARD, &data, include_str!("game.js"))
}
