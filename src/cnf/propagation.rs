//! Unit propagation, with assumptions that can be taken back.

use super::Cnf;

pub(crate) struct Propagator<'a> {
    clauses: Vec<&'a [i32]>,
    /// The clauses that hold each literal, by [`slot`].
    occurrences: Vec<Vec<u32>>,
    /// For each clause, its literals that have not been propagated as false.
    open: Vec<u32>,
    is_true: Vec<bool>,
    trail: Vec<i32>,
    /// How much of the trail has been propagated.
    propagated: usize,
    /// The last clause that was found false.
    conflict: Option<usize>,
}

fn slot(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl<'a> Propagator<'a> {
    /// The error is its state if propagation alone refutes the formula.
    pub(crate) fn new(cnf: &'a Cnf) -> Result<Self, Box<Self>> {
        let slots = 2 * (cnf.variables() as usize + 1);
        let mut this = Self {
            clauses: cnf.clauses().collect(),
            occurrences: vec![Vec::new(); slots],
            open: cnf.clauses().map(|clause| clause.len() as u32).collect(),
            is_true: vec![false; slots],
            trail: Vec::new(),
            propagated: 0,
            conflict: None,
        };
        for (index, clause) in cnf.clauses().enumerate() {
            clause.iter().for_each(|&literal| this.occurrences[slot(literal)].push(index as u32));
        }
        for (index, clause) in cnf.clauses().enumerate().filter(|(_, clause)| clause.len() < 2) {
            if !clause.first().is_some_and(|&unit| this.assume(unit)) {
                this.conflict.get_or_insert(index);
                return Err(Box::new(this));
            }
        }
        Ok(this)
    }

    /// The true literals, in the order in which they became so.
    pub(crate) fn trail(&self) -> &[i32] {
        &self.trail
    }

    /// The position of the last clause that was found false, from 0.
    pub(crate) fn conflict(&self) -> Option<usize> {
        self.conflict
    }

    pub(crate) fn holds(&self, literal: i32) -> bool {
        self.is_true[slot(literal)]
    }

    /// Runs `explore` with the literals assumed, unless they lead to a conflict.
    pub(crate) fn supposing(&mut self, literals: &[i32], explore: impl FnOnce(&mut Self)) {
        let mark = self.trail.len();
        if literals.iter().all(|&literal| self.assume(literal)) {
            explore(self);
        }
        for &literal in &self.trail[mark..self.propagated] {
            self.occurrences[slot(-literal)]
                .iter()
                .for_each(|&clause| self.open[clause as usize] += 1);
        }
        for literal in self.trail.drain(mark..) {
            self.is_true[slot(literal)] = false;
        }
        self.propagated = mark;
    }

    /// Returns false on a conflict.
    fn assume(&mut self, literal: i32) -> bool {
        if self.holds(literal) || self.holds(-literal) {
            self.conflict = None;
            return self.holds(literal);
        }
        self.is_true[slot(literal)] = true;
        self.trail.push(literal);
        let mut is_consistent = true;
        while is_consistent && let Some(&assigned) = self.trail.get(self.propagated) {
            self.propagated += 1;
            // The loop runs on after a conflict, so that the counts can be restored literal by literal.
            for &clause in &self.occurrences[slot(-assigned)] {
                self.open[clause as usize] -= 1;
                if self.open[clause as usize] > 1 {
                    continue;
                }
                match self.clauses[clause as usize]
                    .iter()
                    .find(|&&other| !self.is_true[slot(-other)])
                {
                    None => (is_consistent, self.conflict) = (false, Some(clause as usize)),
                    Some(&unit) if !self.is_true[slot(unit)] => {
                        self.is_true[slot(unit)] = true;
                        self.trail.push(unit);
                    }
                    Some(_) => {}
                }
            }
        }
        is_consistent
    }
}
