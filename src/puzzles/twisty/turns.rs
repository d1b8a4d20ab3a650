//! The turns that an answer may have.

use std::iter::successors;

use itertools::Itertools;

use super::definition::{Definition, Turn};
use super::notation::{self, Multiple};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const HIGHEST_ORDER: usize = 360;
/// Of all turns, times the slots.
const MOST_ENTRIES: usize = 2_000_000;

pub(super) struct Allowed {
    pub(super) name: String,
    pub(super) turn: Turn,
    /// Which of the generators it is a multiple of, and the fewest times that this is made, either way.
    pub(super) generator: usize,
    pub(super) quarters: u32,
}

/// Those that are named, or else every move that is no rotation of the whole puzzle.
pub(super) fn generators(definition: &Definition, named: Option<&str>) -> Result<Vec<Multiple>> {
    let generators = match named {
        Some(names) => notation::parse(definition, &names.replace([',', '<', '>'], " "))?,
        None => {
            let is_usual = |(name, _): &(String, Turn)| {
                !is_rotation(name) && !definition.aliases.contains(name)
            };
            definition.moves.iter().positions(is_usual).map(|number| (number, 1)).collect()
        }
    };
    if generators.is_empty() {
        Err(Error::usage("the definition or --turns leaves no move to turn"))
    } else {
        Ok(generators)
    }
}

/// As twsearch tells them: `x`, `y`, `z`, or capitals and then `v`.
fn is_rotation(name: &str) -> bool {
    let is_an_axis = |axis: &str| {
        !axis.is_empty() && axis.bytes().all(|it| it.is_ascii_uppercase() || it == b'_')
    };
    ["x", "y", "z", "x2", "y2", "z2"].contains(&name)
        || name.strip_suffix('v').is_some_and(is_an_axis)
}

/// Every multiple of each generator. Of those that do the same, the first with the fewest quarters is kept.
pub(super) fn multiples(definition: &Definition, generators: &[Multiple]) -> Result<Vec<Allowed>> {
    let (identity, mut all) = (definition.identity(), Vec::new());
    for (generator, &(number, times)) in generators.iter().enumerate() {
        let (name, base) = &definition.moves[number];
        let next = |turn: &Turn| Some(definition.then(turn, base)).filter(|it| *it != identity);
        let powers = successors(Some(identity.clone()), next).take(HIGHEST_ORDER + 1).collect_vec();
        let order = powers.len() as i64;
        if powers.len() > HIGHEST_ORDER
            || (all.len() + powers.len()) * identity.len() > MOST_ENTRIES
        {
            let name = quoted(name);
            return Err(Error::too_large(format!(
                "{name} has too many multiples; choose other moves with --turns"
            )));
        }
        let amounts = (1..)
            .map(|count| (count * times).rem_euclid(order))
            .take_while(|&it| it > 0)
            .collect_vec();
        for (count, &amount) in (1..).zip(&amounts) {
            let turn = powers[amount as usize].clone();
            // `F` twice cannot be called `F2` if another move is.
            let spellings = [amount, amount - order].into_iter().sorted_by_key(|it| it.abs());
            let is_right = |name: &String| {
                notation::parse(definition, name)
                    .is_ok_and(|it| notation::product(definition, &it) == turn)
            };
            let name = spellings
                .map(|times| notation::written(definition, (number, times)))
                .find(is_right);
            let clash = || {
                Error::input(format!(
                    "a multiple of {} has another move's name",
                    quoted(&definition.moves[number].0)
                ))
            };
            let quarters = usize::min(count, amounts.len() + 1 - count) as u32;
            all.push(Allowed { name: name.ok_or_else(clash)?, turn, generator, quarters });
        }
    }
    let kept = (0..all.len())
        .sorted_by_key(|&it| all[it].quarters)
        .unique_by(|&it| &all[it].turn)
        .collect_vec();
    Ok(all
        .into_iter()
        .enumerate()
        .filter(|(place, _)| kept.contains(place))
        .map(|(_, it)| it)
        .collect())
}
