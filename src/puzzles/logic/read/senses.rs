//! `on the left of` and `between` may mean "directly" or "somewhere". Such a clue is read only
//! where the riddle has the same solutions in both senses.

use itertools::Itertools;

use crate::puzzles::logic::clue::Relation::{self, *};
use crate::puzzles::logic::clue::{Claim, Statement};
use crate::puzzles::logic::replay::{Positions, is_true};
use crate::puzzles::logic::{Item, Riddle};
use puzzlesat::Error;

/// After this many trial placements, the senses count as different.
const MOST_TRIALS: usize = 2_000_000;

/// The refusal of a wording whose direct sense is this relation.
pub(super) fn two_meanings(written: &str, direct: Relation) -> Error {
    let [direct, loose] = match direct {
        JustLeft => ["directly left of", "somewhere to the left of"],
        JustRight => ["directly right of", "somewhere to the right of"],
        _ => ["directly between", "somewhere between"],
    };
    Error::input(format!("`{written}` has two meanings; write `{direct}` or `{loose}`"))
}

/// The first of the `vague` clues whose sense may matter. The riddle has them in the direct sense.
///
/// That sense implies the loose one. So it is enough that no solution of the loosest riddle breaks it.
pub(super) fn first_that_matters(riddle: &Riddle, vague: &[usize]) -> Option<usize> {
    let mut loose = riddle.clues.iter().map(|clue| clue.claim.clone()).collect_vec();
    for &clue in vague {
        match &mut loose[clue] {
            Claim::That(statement) => loosen(statement),
            Claim::Either { statements, may_be_both: true } => {
                statements.iter_mut().for_each(loosen);
            }
            _ => return Some(clue),
        }
    }
    let mut trials = 0;
    vague.iter().copied().find(|&clue| {
        let broken = (&riddle.clues[clue].claim, false);
        let wanted = loose.iter().map(|claim| (claim, true)).chain([broken]);
        let by_item =
            wanted.flat_map(|it| items(it.0).map(move |item| (item, it))).into_group_map();
        let open = by_item.into_iter().sorted_by_key(|it| it.0).collect_vec();
        let mut positions = vec![vec![0; riddle.positions()]; riddle.categories.len()];
        may_be_placed(&open, &mut positions, &mut trials)
    })
}

fn loosen(statement: &mut Statement) {
    statement.relation = match statement.relation {
        JustLeft => Left,
        JustRight => Right,
        JustBetween => Between,
        other => other,
    };
}

fn items(claim: &Claim) -> impl Iterator<Item = Item> {
    let statements = match claim {
        Claim::That(statement) | Claim::Not(statement) => std::slice::from_ref(statement),
        Claim::Either { statements, .. } => statements,
    };
    statements.iter().flat_map(|statement| statement.items.iter().copied())
}

/// A value, and the claims about it with the truth that each must have.
type Constrained<'a> = (Item, Vec<(&'a Claim, bool)>);

/// Backtracks on the value with the fewest places left. Position 0 is none yet.
fn may_be_placed(values: &[Constrained], positions: &mut Positions, trials: &mut usize) -> bool {
    let mut choices = Vec::new();
    for &([category, value], ref claims) in values {
        if positions[category][value] > 0 {
            continue;
        }
        let free = (1..=positions[0].len()).filter(|it| !positions[category].contains(it));
        let mut places = free.collect_vec();
        *trials += places.len();
        places.retain(|&place| {
            positions[category][value] = place;
            claims.iter().all(|&(claim, truth)| {
                items(claim).any(|[category, value]| positions[category][value] == 0)
                    || is_true(claim, positions) == truth
            })
        });
        positions[category][value] = 0;
        choices.push(([category, value], places));
    }
    let fewest = choices.into_iter().min_by_key(|(_, places)| places.len());
    let Some(([category, value], places)) = fewest.filter(|_| *trials < MOST_TRIALS) else {
        return true;
    };
    let is_placed = places.into_iter().any(|place| {
        positions[category][value] = place;
        may_be_placed(values, positions, trials)
    });
    positions[category][value] = 0;
    is_placed
}
