//! Models, which exist only once they have been checked against their formula.

use itertools::Itertools;

use super::{Cnf, Weight};
use crate::base::error::{Error, Result};

/// An assignment that satisfies every clause of some formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// The value of variable 1 comes first.
    values: Vec<bool>,
    /// The value of the formula's objective, if it has one.
    pub(crate) objective: Option<i64>,
    /// Whether its solver says that no model has a lower value. Nothing has checked that.
    pub(crate) is_called_optimal: bool,
}

impl Model {
    /// Checks a solver's values for the variables from 1 on.
    ///
    /// Solvers may leave out variables that do not matter. Those count as false, which is as good
    /// as any value if the solver is right.
    pub(crate) fn checked(cnf: &Cnf, claimed: &[Option<bool>]) -> Result<Self> {
        let value = |index: usize| claimed.get(index) == Some(&Some(true));
        let values = (0..cnf.variables() as usize).map(value).collect();
        let model = Self { values, objective: None, is_called_optimal: false };
        let holds = |literal| model.holds(literal);
        let mut clauses = cnf.weighted_clauses();
        match clauses.find_position(|&(clause, weight)| Weight::is_broken(weight, clause, holds)) {
            None => Ok(Self { objective: cnf.objective(holds), ..model }),
            Some((index, (_, Some(_)))) => {
                Err(Error::input(format!("the model violates constraint {}", index + 1)))
            }
            Some((index, (clause, None))) => {
                let more = if clause.len() > 8 { "… " } else { "" };
                let shown: String =
                    clause.iter().take(8).map(|literal| format!("{literal} ")).join("");
                let number = index + 1;
                Err(Error::input(format!("the model violates clause {number} ({shown}{more}0)")))
            }
        }
    }

    /// Whether a literal, numbered as in DIMACS, is true. It panics if there is no such variable.
    pub fn holds(&self, literal: i32) -> bool {
        self.values[literal.unsigned_abs() as usize - 1] == (literal > 0)
    }

    /// The true literal of each variable, in order.
    pub fn literals(&self) -> impl Iterator<Item = i32> {
        (1..).zip(&self.values).map(|(variable, &value)| if value { variable } else { -variable })
    }
}
