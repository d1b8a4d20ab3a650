//! Reads cubes: scrambles, facelets in several orders and layouts, and timers' exports.

mod cstimer;
mod cubies;
mod entry;
mod events;
mod facelets;
mod json;
mod labelled;
mod net;
mod orders;
mod rows;
mod scramble;
mod table;
mod titles;
mod wrapped;

use super::{Position, Size};
use crate::reading::{Reader, Remarks};

pub(super) const READER: Reader<Position, Option<Size>> = Reader {
    noun: "cube",
    remarks: Remarks::USUAL,
    is_title: titles::is_title,
    formats: &[
        scramble::FORMAT,
        facelets::format::<0>(),
        facelets::format::<1>(),
        facelets::format::<2>(),
        facelets::format::<3>(),
        facelets::format::<4>(),
        facelets::format::<5>(),
        facelets::format::<6>(),
        facelets::format::<7>(),
        net::FORMAT,
        labelled::FORMAT,
        cubies::FORMAT,
        cstimer::FORMAT,
        table::FORMAT,
        json::FORMAT,
    ],
    is_same: Position::eq,
    describe: Position::to_string,
};
