//! Section 4 of Bright, Gerhard, Kotsireas and Ganesh, *Effective problem solving using SAT solvers*:
//! wherever a clue's other values are, its last value is in one of the positions that this allows.

use itertools::{Itertools, iproduct};

use super::clue::{Claim, Relation, Statement};
use super::{Item, Riddle};
use puzzlesat::Result;
use puzzlesat::formula::{AtMostOne, Axis, Builder, Lit, Rule, Table, ensure_fits};

/// Which value is at which position.
pub(super) struct Placement {
    positions: usize,
    holds: Table<2>,
}

impl Placement {
    pub(super) fn at(&self, position: usize, [category, value]: Item) -> Lit {
        self.holds[[position, category * self.positions + value]]
    }
}

pub(super) fn encode(formula: &mut Builder, riddle: &Riddle) -> Result<Placement> {
    let (positions, categories) = (riddle.positions(), riddle.categories.len());
    ensure_fits(
        (positions * positions) as f64 * (categories * positions + 4 * riddle.clues.len()) as f64,
    )?;
    formula.prefer_plain_search();
    let items = iproduct!(0..categories, 0..positions)
        .map(|(category, value)| riddle.name_of([category, value]));
    let holds = formula.family(
        "S",
        "This position has this value.",
        [Axis::numbered("position", 1, positions), Axis::named("value", items)],
    );
    formula.distinguishing(holds.at([]));
    let placement = Placement { positions, holds };
    for (category, index) in iproduct!(0..categories, 0..positions) {
        let places =
            (0..positions).map(|position| placement.at(position, [category, index])).collect_vec();
        let values =
            (0..positions).map(|value| placement.at(index, [category, value])).collect_vec();
        formula.decision(&places);
        for (name, meaning, literals) in [
            ("one-position", "Each value is at exactly one position.", places),
            ("one-value", "Each position has exactly one value of each category.", values),
        ] {
            let mut rule = formula.rule(name, meaning);
            rule.clause(literals.iter().copied());
            rule.at_most_one_preferring(AtMostOne::Pairwise, &literals);
        }
    }
    for clue in &riddle.clues {
        let mut rule = formula.rule(&format!("clue-{}", clue.number), &clue.spell(riddle));
        match &clue.claim {
            Claim::That(statement) => state(&mut rule, &placement, statement, Lit::TRUE),
            Claim::Not(statement) => state(&mut rule, &placement, statement, !Lit::TRUE),
            Claim::Either { statements, may_be_both } => {
                let halves = rule.helpers("half", "The clue's statement before the `or` (position 1) or after it (position 2) is true.", 2);
                statements
                    .iter()
                    .zip(&halves)
                    .for_each(|(statement, &half)| state(&mut rule, &placement, statement, half));
                rule.clause(halves.iter().copied());
                rule.implies(halves, [Lit::from(*may_be_both)]);
            }
        }
    }
    Ok(placement)
}

/// The statement holds exactly when `truth` does.
fn state(rule: &mut Rule, placement: &Placement, statement: &Statement, truth: Lit) {
    let (&last, others) = statement.items.split_last().expect("a statement has a value");
    for places in others.iter().map(|_| 0..placement.positions).multi_cartesian_product() {
        let allowed = allowed(statement.relation, &places, placement.positions);
        let (inside, outside): (Vec<_>, Vec<_>) =
            (0..placement.positions).partition(|position| allowed.contains(position));
        for (condition, positions) in [(truth, inside), (!truth, outside)] {
            let conditions =
                places.iter().zip(others).map(|(&place, &item)| placement.at(place, item));
            rule.implies(
                conditions.chain([condition]),
                positions.into_iter().map(|position| placement.at(position, last)),
            );
        }
    }
}

/// Where the last value may be, counted from 0, when the others are at these places.
fn allowed(relation: Relation, places: &[usize], count: usize) -> Vec<usize> {
    use Relation::*;
    let [a, b] = [0, 1].map(|index| places.get(index).copied().unwrap_or(0));
    let before = a.wrapping_sub(1);
    match relation {
        Same => vec![a],
        Different => (0..a).chain(a + 1..count).collect(),
        JustLeft => vec![a + 1],
        JustRight => vec![before],
        Beside => vec![before, a + 1],
        Left => (a + 1..count).collect(),
        Right => (0..a).collect(),
        NotLeft => (0..=a).collect(),
        NotRight => (a..count).collect(),
        JustBetween if b == before => vec![a + 1],
        JustBetween if b == a + 1 => vec![before],
        Between if b < a => (a + 1..count).collect(),
        Between if b > a => (0..a).collect(),
        JustBetween | Between => Vec::new(),
        First => vec![0],
        Last => vec![count - 1],
        AtAnEnd => vec![0, count - 1],
        Middle => vec![count / 2],
        Odd => (0..count).step_by(2).collect(),
        Even => (1..count).step_by(2).collect(),
        SameParity => (a % 2..count).step_by(2).collect(),
        DifferentParity => (1 - a % 2..count).step_by(2).collect(),
        At(position) => vec![position - 1],
        Apart(distance) => vec![a.wrapping_sub(distance), a + distance],
    }
}
