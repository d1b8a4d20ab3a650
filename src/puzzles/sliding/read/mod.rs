//! Reads boards, in a file for each format. A size from the options holds for all of them.

mod before_goal;
mod board;
mod labelled;
mod list;
mod rows;
mod sized;
mod splitting;
mod tiles;

use super::{Board, Shape};
use crate::reading::{Reader, Remarks};

pub(super) const READER: Reader<Board, Option<Shape>> = Reader {
    noun: "board",
    // A slash also ends a row.
    remarks: Remarks { anywhere: &["#"], after_a_space: &["//"] },
    is_title: tiles::is_title,
    formats: &[rows::FORMAT, sized::FORMAT, labelled::FORMAT, list::FORMAT, before_goal::FORMAT],
    is_same: Board::eq,
    describe: |board| format!("a {} board", board.shape),
};
