//! Reads cubes: scrambles, facelets in several orders and layouts, and timers' exports.

mod cubies;
mod events;
mod facelets;
mod json;
mod labelled;
mod net;
mod orders;
mod scramble;
mod table;
mod text;

use orders::{KOCIEMBA, ORDERS};

use super::{Position, Size};
use puzzlesat::reading::{Format, Reader};

const fn order(index: usize) -> Format<Position, Option<Size>> {
    text::SCRAMBLE.form(ORDERS[index].name, ORDERS[index].about)
}

/// The context is `--size`.
pub(super) const READER: Reader<Position, Option<Size>> = Reader::new(
    "cube",
    &[
        text::SCRAMBLE,
        order(0),
        order(1),
        order(2),
        order(3),
        order(4),
        order(5),
        order(6),
        order(7),
        text::SCRAMBLE
            .form("net", "an unfolded cube, with U above and D below the band L, F, R, B"),
        text::SCRAMBLE
            .form("labelled", "six faces in any order, each after its name, such as U: or Front"),
        text::SCRAMBLE
            .form("cubies", "the 12 edges and 8 corners in Reid's order, such as UF UR UB … DBR"),
        text::SCRAMBLE
            .form("cstimer", "csTimer's statistics, with lines such as 1. 12.34   R U2 F'"),
        json::FORMAT,
        table::FORMAT,
    ],
    |lines, _| KOCIEMBA.cube(&lines.iter().flat_map(|line| line.text.chars()).collect::<Vec<_>>()),
);
