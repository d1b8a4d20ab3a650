//! A list of facelets, with a format for each order.

use super::entry::{CubeFormat, entry};
use super::orders::{self, KOCIEMBA, ORDERS, Order};
use super::{rows, wrapped};
use crate::base::error::{Error, Result};
use crate::puzzles::cube::{Position, Size};
use crate::reading::{Claim, Entry, Fit, Line, PassedOver};

/// The format for one of the `ORDERS`.
pub(super) const fn format<const ORDER: usize>() -> CubeFormat {
    CubeFormat {
        name: ORDERS[ORDER].name,
        about: ORDERS[ORDER].about,
        endings: &[],
        recognise: |lines, _| recognise(&ORDERS[ORDER], lines),
        read: |lines, &size, passed_over| {
            read(&ORDERS[ORDER], lines, size, passed_over).into_iter().collect()
        },
    }
}

fn recognise(order: &Order, lines: &[Line]) -> Option<Claim> {
    rows::claim_rule(lines).or_else(|| {
        let list = wrapped::find(lines)?;
        if order.is_plausible(&list.marks) { Fit::Likely } else { Fit::Unlikely }.claims(list.lines)
    })
}

fn read(
    order: &Order,
    lines: &[Line],
    size: Option<Size>,
    passed_over: &mut Vec<PassedOver>,
) -> Option<Entry<Position>> {
    let first = rows::pass_over_rules(lines, passed_over)?;
    let (title, marks) = match lines {
        [_] => wrapped::find(lines).map(|list| (list.title, list.marks))?,
        _ => {
            let written = rows::written(lines);
            (None, written.flat_map(|(_, line)| rows::Row::new(line.content).marks).collect())
        }
    };
    let cube = if lines.len() > 1 && ![24, 54].contains(&marks.len()) {
        let count = marks.len();
        Err(Error::input(format!("these {count} letters are neither a net nor six whole faces")))
    } else {
        cube(order, &marks)
    };
    let warnings = warnings(order, &marks);
    Some(Entry { warnings, ..entry(first.number, title.as_deref(), cube, size) })
}

/// Says which order a fault was found in, where another might have been meant.
pub(super) fn cube(order: &Order, marks: &[char]) -> Result<Position> {
    order.cube(marks).map_err(|error| match rows::has_a_cubes_counts(marks) {
        true => error.at(format_args!("as `{}`", order.name)),
        false => error,
    })
}

pub(super) fn warnings(order: &Order, marks: &[char]) -> Vec<String> {
    let rival = (*order == KOCIEMBA).then(|| orders::rival_of_kociembas(marks)).flatten();
    let warning = |rival: &Order| {
        let name = rival.name;
        format!(
            "the facelets are read as `{}`; --input-format {name} gives another cube",
            order.name
        )
    };
    rival.map(warning).into_iter().collect()
}
