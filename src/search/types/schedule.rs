//! The order in which bounds are tried.

use crate::puzzles::PaperSchedule;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Schedule {
    /// Every possible cost, upwards. Effort grows so fast with the bound that this wastes least.
    Linear,
    /// Ever longer steps until there is an answer, then bisection.
    Doubling,
    /// The middle of what is in question; doubling while nothing is known above.
    Bisection,
    /// For an optimum between two close heuristic bounds: an answer at the worst case, then the
    /// lowest open rank and one better than the best answer, the latter first if `from_above`.
    BothEnds { from_above: bool },
    /// For an objective: an answer at the worst case, then bisection. Each refutation is followed by one
    /// better than the best answer, since near the optimum refutations are all about as hard.
    Halving,
    /// A paper's bounds until there is an answer, then bisection.
    #[serde(skip)]
    Paper(PaperSchedule),
}

impl Schedule {
    /// Those that a user can choose.
    pub(crate) const NAMED: [(&str, Self); 3] =
        [("linear", Self::Linear), ("doubling", Self::Doubling), ("bisection", Self::Bisection)];
}
