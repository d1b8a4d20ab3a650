//! What is left of a formula once groups have been dropped, over no more variables than it uses.

use itertools::Itertools;

use crate::cnf::Cnf;

/// What is known of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    Open,
    /// Without it the groups that remain can all hold.
    Needed,
    Dropped,
}

pub(super) struct Remainder {
    pub(super) cnf: Cnf,
    /// The group of each clause.
    pub(super) group_of: Vec<Option<usize>>,
}

pub(super) fn is_kept(group: Option<usize>, standings: &[Standing]) -> bool {
    group.is_none_or(|group| standings[group] != Standing::Dropped)
}

impl Remainder {
    pub(super) fn of(whole: &Cnf, group_of: &[Option<usize>], standings: &[Standing]) -> Self {
        let kept = || whole.clauses().zip(group_of).filter(|(_, it)| is_kept(**it, standings));
        let mut numbers = vec![0; whole.variables() as usize + 1];
        for literal in kept().flat_map(|(clause, _)| clause) {
            numbers[literal.unsigned_abs() as usize] = 1;
        }
        numbers.iter_mut().filter(|it| **it != 0).zip(1..).for_each(|(it, number)| *it = number);
        let renumbered = |it: &i32| it.signum() * numbers[it.unsigned_abs() as usize];
        let cnf = Cnf::from_clauses(kept().map(|(it, _)| it.iter().map(renumbered).collect_vec()));
        Self { cnf, group_of: kept().map(|(_, &group)| group).collect() }
    }

    /// Whether so much has been dropped since that a solver is better off with a new start.
    pub(super) fn is_outdated(&self, standings: &[Standing]) -> bool {
        let kept = self.group_of.iter().filter(|&&group| is_kept(group, standings)).count();
        2 * kept < self.group_of.len()
    }
}
