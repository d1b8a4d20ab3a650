//! Look-up tables as clauses, which Chen left as an open question.
//!
//! A coordinate numbers the arrangements of a few pieces. Its move table becomes implications, and
//! its distance table removes the values that are too far from solved for the steps that remain.
//! No table covers a whole leg: finding turns that suit all its coordinates is the solver's work.

use std::collections::HashMap;

use itertools::{Itertools, iproduct};

use super::choices::Choices;
use super::sticker::Piece;
use super::{Position, Turn};
use crate::cnf::{Axis, Builder, Entry};

/// For each slot, a label of the piece in it. Pieces with the same label are not told apart.
type Arrangement = Vec<u8>;

pub(super) struct Coordinate {
    name: String,
    slots: Vec<Piece>,
    solved: Arrangement,
    /// Renamings of the labels that make no difference.
    symmetries: Vec<Arrangement>,
    /// Value 0 is solved, and the rest follow by distance.
    values: HashMap<Arrangement, usize>,
    distance: Vec<usize>,
    turns: Vec<Turn>,
    /// By value and turn.
    next: Vec<Vec<usize>>,
}

impl Coordinate {
    /// The order of the pieces in some slots, which the turns must keep among themselves.
    pub(super) fn order(name: &str, slots: Vec<Piece>, turns: &[Turn]) -> Self {
        let solved = (0..slots.len() as u8).collect_vec();
        Self::explore(name, slots, solved.clone(), vec![solved], turns)
    }

    /// Which of the slots hold the marked pieces.
    pub(super) fn choice(
        name: &str,
        slots: Vec<Piece>,
        is_marked: impl Fn(Piece) -> bool,
        turns: &[Turn],
    ) -> Self {
        let solved = slots.iter().map(|&slot| u8::from(is_marked(slot))).collect();
        Self::explore(name, slots, solved, vec![vec![0, 1]], turns)
    }

    /// The order of the same pieces, where all that `within` reaches counts as solved.
    pub(super) fn cosets(name: &str, within: &Self, turns: &[Turn]) -> Self {
        Self::explore(
            name,
            within.slots.clone(),
            within.solved.clone(),
            within.values.keys().cloned().collect(),
            turns,
        )
    }

    fn explore(
        name: &str,
        slots: Vec<Piece>,
        solved: Arrangement,
        symmetries: Vec<Arrangement>,
        turns: &[Turn],
    ) -> Self {
        let source = |slot: &Piece, turn: &Turn| {
            slots.iter().position(|&other| other == slot.stickers()[0].after(turn.inverse()).piece)
        };
        let sources = turns
            .iter()
            .map(|turn| {
                slots
                    .iter()
                    .map(|slot| source(slot, turn).expect("the slots are closed"))
                    .collect_vec()
            })
            .collect_vec();
        let mut queue = vec![solved.clone()];
        let values = HashMap::from([(solved.clone(), 0)]);
        let mut this = Self {
            name: name.to_owned(),
            slots,
            solved,
            symmetries,
            values,
            distance: vec![0],
            turns: turns.to_vec(),
            next: Vec::new(),
        };
        while let Some(arrangement) = queue.get(this.next.len()).cloned() {
            let distance = this.distance[this.next.len()] + 1;
            let mut row = Vec::new();
            for sources in &sources {
                let turned = this
                    .canonical(&sources.iter().map(|&source| arrangement[source]).collect_vec());
                row.push(*this.values.entry(turned).or_insert_with_key(|turned| {
                    queue.push(turned.clone());
                    this.distance.push(distance);
                    queue.len() - 1
                }));
            }
            this.next.push(row);
        }
        this
    }

    fn canonical(&self, arrangement: &[u8]) -> Arrangement {
        let renamed = |symmetry: &'_ Arrangement, at: usize| symmetry[usize::from(arrangement[at])];
        let all = |symmetry| (0..arrangement.len()).map(move |at| renamed(symmetry, at));
        let least = self.symmetries.iter().min_by(|first, second| all(first).cmp(all(second)));
        all(least.expect("the identity is a symmetry")).collect()
    }

    /// None if the turns cannot solve these pieces.
    fn value_in(&self, position: &Position) -> Option<usize> {
        let label = |slot: &Piece| {
            Some(
                self.solved[self
                    .slots
                    .iter()
                    .position(|&home| home == position.at(slot.stickers()[0]).piece)?],
            )
        };
        self.values
            .get(&self.canonical(&self.slots.iter().map(label).collect::<Option<Vec<_>>>()?))
            .copied()
    }

    /// The first `steps` choices solve this coordinate.
    pub(super) fn constrain(
        &self,
        formula: &mut Builder,
        start: &Position,
        choices: &Choices,
        steps: usize,
    ) {
        let (count, first) = (self.distance.len(), self.value_in(start));
        let mut possible = vec![vec![false; count]; steps + 1];
        for (step, value) in iproduct!(0..=steps, 0..count) {
            let is_reached = match step.checked_sub(1) {
                None => Some(value) == first,
                Some(last) => {
                    possible[last][value]
                        || self.next[value].iter().any(|&other| possible[last][other])
                }
            };
            possible[step][value] = is_reached && self.distance[value] <= steps - step;
        }
        let meaning = "After this many steps the corners or edges, as named, have the arrangement with this number; 0 is the leg's goal. Arrangements that are alike for that goal share a number.";
        let axes = [Axis::numbered("step", 0, steps + 1), Axis::numbered("arrangement", 0, count)];
        let has = formula.family_with(&self.name, meaning, axes, |[step, value]| {
            Entry::free_if(possible[step][value])
        });
        let meaning = "From the starting arrangement, each turn leads to the next and an idle step keeps it. Every arrangement on the way can reach number 0 in the steps left.";
        let mut rule = formula.rule("tables", meaning);
        rule.clause(has.at([0]).iter().copied());
        for (step, value) in
            iproduct!(0..steps, 0..count).filter(|&(step, value)| possible[step][value])
        {
            rule.implies([has[[step, value]], choices.idle(step)], [has[[step + 1, value]]]);
            for (&turn, &next) in self.turns.iter().zip(&self.next[value]) {
                rule.implies(
                    [has[[step, value]], choices.turn(step, turn)],
                    [has[[step + 1, next]]],
                );
            }
        }
    }

    #[cfg(test)]
    pub(super) fn size(&self) -> usize {
        self.distance.len()
    }
}
