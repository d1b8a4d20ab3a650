//! The clauses of the variants that are more than further units: chess moves and cages.

use itertools::Itertools;

use super::Grid;
use super::rules::Cage;
use puzzlesat::Result;
use puzzlesat::formula::{Builder, Lit, ensure_fits};

/// `holds` has a literal for each cell and digit.
pub(super) fn encode(formula: &mut Builder, givens: &Grid, holds: &[Lit]) -> Result<()> {
    let side = givens.layout.side();
    for (piece, [first, second]) in givens.chess_pairs() {
        let meaning = format!("Two cells that are a {piece}'s move apart hold different digits.");
        let mut rule = formula.rule(&format!("anti-{piece}"), &meaning);
        (0..side)
            .for_each(|it| rule.clause([!holds[first * side + it], !holds[second * side + it]]));
    }
    let mut clauses = 0.0;
    for cage in &givens.rules.cages {
        let sets = digit_sets(side, cage.cells.len(), cage.sum);
        clauses += (sets.len() * side) as f64;
        ensure_fits(clauses)?;
        encode_cage(formula, givens, cage, &sets, holds);
    }
    Ok(())
}

/// As a player does it: the cage holds one of the few sets of digits that have its sum.
fn encode_cage(formula: &mut Builder, givens: &Grid, cage: &Cage, sets: &[u32], holds: &[Lit]) {
    let (layout, side) = (givens.layout, givens.layout.side());
    let names = cage.cells.iter().map(|&cell| layout.name_of(cell)).collect_vec();
    let meaning =
        format!("The cells {} hold different digits that add up to {}.", names.join(" "), cage.sum);
    let mut rule = formula.rule(&format!("cage-{}", names[0]), &meaning);
    let has = rule.helpers("has", "The cage holds the digit `position`.", side);
    let meaning = "Of the sets of digits with the cage's sum, in ascending order of their highest digits, it holds the one at `position`.";
    let is_chosen = rule.helpers("set", meaning, sets.len());
    rule.clause(is_chosen.iter().copied());
    for (digit, &is_there) in has.iter().enumerate() {
        let places = cage.cells.iter().map(|cell| holds[cell * side + digit]).collect_vec();
        rule.at_most_one(&places);
        rule.define_or(is_there, &places);
        let has_it = |set: &u32| set >> digit & 1 == 1;
        sets.iter()
            .zip(&is_chosen)
            .for_each(|(set, &it)| rule.implies([it], [is_there.is(has_it(set))]));
        for value in [true, false] {
            let agreeing = sets.iter().zip(&is_chosen).filter(|(set, _)| has_it(set) == value);
            rule.implies([is_there.is(value)], agreeing.map(|(_, &it)| it));
        }
    }
}

/// The sets of so many digits up to `highest` with this sum. Bit 0 stands for the digit 1.
pub(super) fn digit_sets(highest: usize, count: usize, sum: usize) -> Vec<u32> {
    if !can_add_up(highest, count, sum) {
        return Vec::new();
    }
    if count == 0 {
        return vec![0];
    }
    let with = |top: usize| {
        digit_sets(top - 1, count - 1, sum - top).into_iter().map(move |set| set | 1 << (top - 1))
    };
    (count..=highest.min(sum)).flat_map(with).collect()
}

pub(super) fn can_add_up(highest: usize, count: usize, sum: usize) -> bool {
    let least = count * (count + 1) / 2;
    count <= highest && (least..=least + count * (highest - count)).contains(&sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sets_are_those_that_brute_force_finds() {
        for (count, sum) in (0..=10).cartesian_product(0..=46) {
            let fits = |set: &u32| {
                set.count_ones() as usize == count
                    && (0..9).filter(|it| set >> it & 1 == 1).map(|it| it + 1).sum::<usize>() == sum
            };
            assert_eq!(digit_sets(9, count, sum), (0..512).filter(fits).collect_vec());
        }
    }
}
