//! A puzzle of moves as a model checker sees it, so that the search can prove that it has no answer.

use crate::base::error::Result;
use crate::cnf::{Builder, Lit};

/// A puzzle of moves as a model checker sees it. The search looks for an invariant that rules out the goal.
pub trait Transitions: Sync {
    /// Adds the clauses of one move from any position. Every move of every answer must satisfy
    /// them, and if an answer can be empty, so must standing still at the goal.
    fn encode_one(&self, formula: &mut Builder) -> Result<Transition>;
}

/// The literals of one move.
pub struct Transition {
    /// Each variable of a position before the move, with its literal after it.
    pub bits: Vec<[Lit; 2]>,
    /// Where it holds, the position before the move is a start.
    pub is_from_start: Lit,
    /// Where it holds, the position after the move is solved.
    pub is_to_goal: Lit,
}

impl Transition {
    /// What is constant before the move is left out, so it must not change. The caller adds the
    /// clauses of the start and the goal.
    pub fn declare(formula: &mut Builder, before: Vec<Lit>, after: Vec<Lit>) -> Self {
        let bits = itertools::zip_eq(before, after).map(<[_; 2]>::from);
        Self {
            bits: bits.filter(|[before, _]| ![Lit::TRUE, Lit::FALSE].contains(before)).collect(),
            is_from_start: formula.family("from_start", "The move is made from the start.", [])[[]],
            is_to_goal: formula.family("to_goal", "The move solves the puzzle.", [])[[]],
        }
    }
}
