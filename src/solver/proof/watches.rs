//! Unit propagation with two watched literals, over clauses that come and go.

use super::kernel::{Clauses, Slot, place};

/// The reason of a literal that was assumed.
const ASSUMED: Slot = 0;

#[derive(Default)]
pub(super) struct Watches {
    /// By literal: the clauses that watch it, each with another of its literals. A clause watches its first two.
    lists: Vec<Vec<(Slot, i32)>>,
    /// By literal: 1 if it is true, and -1 if it is false.
    values: Vec<i8>,
    /// By variable.
    reasons: Vec<Slot>,
    is_needed: Vec<bool>,
    /// Between calls it is empty, and only what follows from the clauses alone has a value.
    trail: Vec<i32>,
}

fn variable(literal: i32) -> usize {
    literal.unsigned_abs() as usize
}

impl Watches {
    pub(super) fn reason(&self, literal: i32) -> Slot {
        self.reasons[variable(literal)]
    }

    #[cfg(test)]
    pub(super) fn holds(&self, literal: i32) -> bool {
        self.values.get(place(literal)) == Some(&1)
    }

    pub(super) fn set_reason(&mut self, literal: i32, reason: Slot) {
        self.reasons[variable(literal)] = reason;
    }

    fn make_room(&mut self, literals: &[i32]) {
        let len = literals.iter().map(|&it| variable(it) + 1).max().unwrap_or(0);
        if len > self.reasons.len() {
            self.lists.resize(2 * len, Vec::new());
            self.values.resize(2 * len, 0);
            self.reasons.resize(len, ASSUMED);
            self.is_needed.resize(len, false);
        }
    }

    fn set(&mut self, literal: i32, reason: Slot) {
        (self.values[place(literal)], self.values[place(-literal)]) = (1, -1);
        self.set_reason(literal, reason);
        self.trail.push(literal);
    }

    /// Returns the literals that now hold for good, in order, and any clause that is false.
    pub(super) fn watch(&mut self, clauses: &mut Clauses, slot: Slot) -> (Vec<i32>, Option<Slot>) {
        let clause = clauses.reorder(slot);
        self.make_room(clause);
        clause.sort_by_key(|&literal| -self.values[place(literal)]);
        if let [first, second, ..] = *clause {
            self.lists[place(first)].push((slot, second));
            self.lists[place(second)].push((slot, first));
        }
        match [0, 1].map(|at| clause.get(at).map_or(-1, |&literal| self.values[place(literal)])) {
            [-1, _] => return (Vec::new(), Some(slot)),
            [0, -1] => self.set(clause[0], slot),
            _ => {}
        }
        let conflict = self.propagate(clauses);
        (std::mem::take(&mut self.trail), conflict)
    }

    pub(super) fn forget(&mut self, clauses: &mut Clauses, slot: Slot) {
        for &literal in &clauses.reorder(slot)[..2] {
            let list = &mut self.lists[place(literal)];
            list.iter().rposition(|it| it.0 == slot).map(|at| list.swap_remove(at));
        }
    }

    /// Whether propagation fails once the literals are false. If so, it adds the clauses that show it to `hints`.
    pub(super) fn refute(
        &mut self,
        clauses: &mut Clauses,
        literals: &[i32],
        hints: &mut Vec<i64>,
    ) -> bool {
        self.make_room(literals);
        let mut conflict = None;
        for &literal in literals {
            match self.values[place(literal)] {
                0 => self.set(-literal, ASSUMED),
                1 => conflict = conflict.or(Some(self.reason(literal))),
                _ => {}
            }
        }
        let conflict = conflict.or_else(|| self.propagate(clauses));
        let (start, mut marked) = (hints.len(), Vec::new());
        let mut need = |slot: Slot, is_needed: &mut [bool], hints: &mut Vec<i64>| {
            let Ok(clause) = clauses.get(slot.into()) else { return };
            hints.push(slot.into());
            let fresh = clause.iter().map(|&it| variable(it));
            marked.extend(fresh.filter(|&it| !std::mem::replace(&mut is_needed[it], true)));
        };
        conflict.into_iter().for_each(|slot| need(slot, &mut self.is_needed, hints));
        for &literal in self.trail.iter().rev() {
            if self.is_needed[variable(literal)] {
                need(self.reasons[variable(literal)], &mut self.is_needed, hints);
            }
            (self.values[place(literal)], self.values[place(-literal)]) = (0, 0);
        }
        self.trail.clear();
        // What still has a value rests on a clause of one literal, which can come first.
        for variable in marked {
            self.is_needed[variable] = false;
            let unit = i64::from(self.reasons[variable]);
            hints.extend((self.values[2 * variable] != 0 && hints[start] != unit).then_some(unit));
        }
        hints[start..].reverse();
        conflict.is_some()
    }

    /// Follows the whole trail, and returns a clause that is false.
    fn propagate(&mut self, clauses: &mut Clauses) -> Option<Slot> {
        let (mut head, mut conflict) = (0, None);
        while conflict.is_none() && head < self.trail.len() {
            let falsified = -self.trail[head];
            head += 1;
            let mut list = std::mem::take(&mut self.lists[place(falsified)]);
            list.retain_mut(|(slot, other)| {
                if self.values[place(*other)] > 0 || conflict.is_some() {
                    return true;
                }
                let clause = clauses.reorder(*slot);
                *other = clause[0] ^ clause[1] ^ falsified;
                let value = self.values[place(*other)];
                if value > 0 {
                    return true;
                }
                match clause[2..].iter().position(|&it| self.values[place(it)] >= 0) {
                    Some(at) => {
                        (clause[0], clause[1], clause[at + 2]) =
                            (*other, clause[at + 2], falsified);
                        self.lists[place(clause[1])].push((*slot, *other));
                        return false;
                    }
                    None if value == 0 => self.set(*other, *slot),
                    None => conflict = Some(*slot),
                }
                true
            });
            self.lists[place(falsified)] = list;
        }
        conflict
    }
}
