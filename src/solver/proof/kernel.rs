//! Accepts a clause only with the clauses that it follows from. Every built-in check rests on this
//! file (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, "Efficient Certified RAT Verification").
//!
//! A step gives a new clause, and hints: the clauses that become unit, one after another, once its
//! literals are false, until one is false too. If none is, each negative hint names a clause with the
//! negated first literal, and the hints after it refute their resolvent.

use hashbrown::HashSet;

use crate::cnf::Cnf;

/// Where a clause is held. The formula's have their numbers, from 1, and a deleted lemma's is used again.
pub(super) type Slot = u32;
pub(super) type Fault = &'static str;
pub(super) const GAP: Fault = "does not follow";
pub(super) const MISSING: Fault = "rests on a clause that is not there";

/// A clause that was accepted.
pub(super) struct Step<'a> {
    pub(super) slot: Slot,
    pub(super) literals: &'a [i32],
    /// Slots, with their signs.
    pub(super) hints: &'a [i64],
    /// Otherwise the checker has derived it, for its own use.
    pub(super) is_in_proof: bool,
}

pub(super) struct Kernel<'a> {
    pub(super) clauses: Clauses,
    assignment: Assignment,
    see: &'a mut dyn FnMut(Step),
    pub(super) is_refuted: bool,
}

impl<'a> Kernel<'a> {
    pub(super) fn new(cnf: &Cnf, see: &'a mut dyn FnMut(Step)) -> Self {
        let mut clauses = Clauses { slots: vec![None], ..Clauses::default() };
        cnf.clauses().for_each(|clause| _ = clauses.add(clause));
        clauses.originals = cnf.clause_count() as Slot;
        let mut this = Self { clauses, assignment: Assignment::default(), see, is_refuted: false };
        if let Some(position) = cnf.clauses().position(<[i32]>::is_empty) {
            this.add(&[], &[position as i64 + 1], false).expect("it follows from itself");
        }
        this
    }

    pub(super) fn add(
        &mut self,
        literals: &[i32],
        hints: &[i64],
        is_in_proof: bool,
    ) -> Result<Slot, Fault> {
        let followed = follows(literals, hints, &self.clauses, &mut self.assignment);
        self.assignment.undo_to(0);
        followed?;
        let slot = self.clauses.add(literals);
        (self.see)(Step { slot, literals: self.clauses.get(slot.into())?, hints, is_in_proof });
        self.is_refuted |= literals.is_empty();
        Ok(slot)
    }
}

fn follows(
    clause: &[i32],
    hints: &[i64],
    clauses: &Clauses,
    assignment: &mut Assignment,
) -> Result<(), Fault> {
    let (shared, cases) = hints.split_at(hints.iter().take_while(|&&hint| hint > 0).count());
    if assignment.refutes(clause.iter().copied(), shared, clauses)? {
        return Ok(());
    }
    let opposite = -*clause.first().ok_or(GAP)?;
    let others = |clause: &'_ [i32]| -> Vec<i32> {
        clause.iter().copied().filter(|&literal| literal != opposite).collect()
    };
    let (mut settled, start) = (HashSet::new(), assignment.trail.len());
    for case in cases.chunk_by(|_, &next| next > 0) {
        let candidate = clauses.get(-case[0])?;
        if !assignment.refutes(others(candidate), &case[1..], clauses)? {
            return Err(GAP);
        }
        assignment.undo_to(start);
        settled.extend(candidate.contains(&opposite).then_some(-case[0]));
    }
    // A RAT candidate whose resolvent is already satisfied needs no hint.
    let is_harmless = |(slot, candidate): (i64, &Option<Box<[i32]>>)| {
        let candidate = candidate.as_deref().unwrap_or_default();
        !candidate.contains(&opposite)
            || settled.contains(&slot)
            || others(candidate).into_iter().any(|literal| assignment.is_true(literal))
    };
    let are_all_named = settled.len() == clauses.containing(opposite);
    if are_all_named || (0..).zip(&clauses.slots).all(is_harmless) { Ok(()) } else { Err(GAP) }
}

/// The place of a literal in a table.
pub(super) fn place(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

fn entry<T: Clone + Default>(table: &mut Vec<T>, literal: i32) -> &mut T {
    if table.len() <= place(literal) {
        table.resize(place(literal) + 1, T::default());
    }
    &mut table[place(literal)]
}

#[derive(Default)]
pub(super) struct Clauses {
    /// No clause has a literal twice.
    slots: Vec<Option<Box<[i32]>>>,
    free: Vec<Slot>,
    originals: Slot,
    occurrences: Vec<usize>,
}

impl Clauses {
    fn add(&mut self, clause: &[i32]) -> Slot {
        let mut clause = clause.to_vec();
        clause.sort_unstable();
        clause.dedup();
        clause.iter().for_each(|&literal| *entry(&mut self.occurrences, literal) += 1);
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() as Slot - 1
        });
        self.slots[slot as usize] = Some(clause.into());
        slot
    }

    pub(super) fn delete(&mut self, slot: Slot) {
        if let Some(clause) = self.slots[slot as usize].take() {
            clause.iter().for_each(|&literal| self.occurrences[place(literal)] -= 1);
            self.free.extend((slot > self.originals).then_some(slot));
        }
    }

    pub(super) fn get(&self, slot: i64) -> Result<&[i32], Fault> {
        self.slots.get(slot as usize).and_then(Option::as_deref).ok_or(MISSING)
    }

    /// Only the order of its literals may be changed.
    pub(super) fn reorder(&mut self, slot: Slot) -> &mut [i32] {
        self.slots[slot as usize].as_deref_mut().unwrap_or_default()
    }

    pub(super) fn last_slot(&self) -> Slot {
        self.slots.len() as Slot - 1
    }

    pub(super) fn containing(&self, literal: i32) -> usize {
        self.occurrences.get(place(literal)).copied().unwrap_or(0)
    }
}

#[derive(Default)]
struct Assignment {
    is_true: Vec<bool>,
    trail: Vec<i32>,
}

impl Assignment {
    fn is_true(&self, literal: i32) -> bool {
        self.is_true.get(place(literal)) == Some(&true)
    }

    fn set(&mut self, literal: i32) {
        if !std::mem::replace(entry(&mut self.is_true, literal), true) {
            self.trail.push(literal);
        }
    }

    fn undo_to(&mut self, len: usize) {
        self.trail.drain(len..).for_each(|literal| self.is_true[place(literal)] = false);
    }

    /// Makes the literals false and follows the hints. True if that ends in a conflict.
    fn refutes(
        &mut self,
        literals: impl IntoIterator<Item = i32>,
        hints: &[i64],
        clauses: &Clauses,
    ) -> Result<bool, Fault> {
        for literal in literals {
            if self.is_true(literal) {
                return Ok(true);
            }
            self.set(-literal);
        }
        for &hint in hints {
            let mut open = clauses.get(hint)?.iter().filter(|&&literal| !self.is_true(-literal));
            match (open.next(), open.next()) {
                (None, _) => return Ok(true),
                (Some(&unit), None) => self.set(unit),
                _ => return Err(GAP),
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn no_accepted_step_takes_away_the_last_model() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let mut signed = |most_numbers, highest: i32| {
            (0..random.random_range(1..=most_numbers))
                .map(|_| random.random_range(1..=highest) * [1, -1][random.random_range(0..2)])
                .collect_vec()
        };
        let (mut implied, mut not_implied) = (0, 0);
        for _ in 0..30_000 {
            let (mut clauses, lemma) =
                (Clauses { slots: vec![None], ..Clauses::default() }, signed(2, 3));
            (1..=5).for_each(|_| _ = clauses.add(&signed(3, 3)));
            clauses.delete(signed(1, 5)[0].unsigned_abs());
            let hints = signed(4, 5).into_iter().map(i64::from).collect_vec();
            let holds = |clause: &[i32], values: i32| {
                clause.iter().any(|it| (values >> (it.abs() - 1) & 1 == 1) == (*it > 0))
            };
            let (kept, lost): (Vec<_>, Vec<_>) = (0..8)
                .filter(|&values| {
                    clauses.slots.iter().flatten().all(|clause| holds(clause, values))
                })
                .partition(|&values| holds(&lemma, values));
            if follows(&lemma, &hints, &clauses, &mut Assignment::default()).is_ok() {
                assert!(lost.is_empty() || !kept.is_empty(), "{lemma:?} {hints:?}");
                *(if lost.is_empty() { &mut implied } else { &mut not_implied }) += 1;
            }
        }
        assert!(implied > 100 && not_implied > 100, "{implied} {not_implied}");
    }
}
