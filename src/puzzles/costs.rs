//! What an answer can cost, as known without a solver.
//!
//! The search only ever lowers a *rank*. That is the cost where less is better, the cost counted
//! down from a large number where more is, and zero where there is no cost.

use super::Answer;
use crate::base::wording::counted;

const MIRROR: u32 = u32::MAX / 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Better {
    Less,
    More,
    Neither,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    /// What is counted, in the singular.
    pub(crate) unit: &'static str,
    pub(crate) better: Better,
    /// No answer has a lower rank.
    pub(crate) lowest: u32,
    /// Every answer's rank is `lowest` plus a multiple of this.
    pub(crate) stride: u32,
    /// Some answer is known to have at most this rank.
    pub(crate) worst_case: Option<u32>,
    /// If no answer has at most this rank, there is none.
    pub(crate) conclusive: Option<u32>,
}

impl Costs {
    pub(crate) const NONE: Self = Self {
        unit: "",
        better: Better::Neither,
        lowest: 0,
        stride: 1,
        worst_case: None,
        conclusive: None,
    };

    pub(crate) fn fewest(
        unit: &'static str,
        lowest: u32,
        stride: u32,
        worst_case: Option<u32>,
    ) -> Self {
        Self { unit, better: Better::Less, lowest, stride, worst_case, conclusive: None }
    }

    /// The best answer has from `known` to `highest`.
    pub(crate) fn most(unit: &'static str, known: u32, highest: u32) -> Self {
        Self {
            unit,
            better: Better::More,
            lowest: MIRROR - highest,
            stride: 1,
            worst_case: Some(MIRROR - known),
            conclusive: None,
        }
    }

    /// The rank of a cost or bound.
    pub(crate) fn rank(self, cost: u32) -> u32 {
        match self.better {
            Better::Less => cost,
            Better::More => MIRROR.saturating_sub(cost),
            Better::Neither => 0,
        }
    }

    pub(crate) fn rank_of(self, answer: &Answer) -> u32 {
        self.rank(answer.cost.unwrap_or(0))
    }

    /// The cost or bound of a rank.
    pub(crate) fn cost(self, rank: u32) -> Option<u32> {
        (self.better != Better::Neither).then(|| self.rank(rank))
    }

    /// The least possible rank above this one.
    pub(crate) fn above(self, rank: u32) -> u32 {
        self.at_most(rank).map_or(self.lowest, |rank| rank.saturating_add(self.stride))
    }

    /// The greatest possible rank up to this one.
    pub(crate) fn at_most(self, rank: u32) -> Option<u32> {
        rank.checked_sub(self.lowest).map(|excess| rank - excess % self.stride)
    }

    /// Whether to refute every rank below this one is to refute them all.
    pub(crate) fn is_exhausted_below(self, rank: u32) -> bool {
        self.conclusive.is_some_and(|conclusive| conclusive < rank)
    }

    /// What it means that a rank has been refuted.
    pub(crate) fn denial(self, rank: u32) -> String {
        let amount = counted(self.rank(rank), self.unit);
        match self.better {
            Better::Less => format!("no answer has at most {amount}"),
            Better::More => format!("no answer has at least {amount}"),
            Better::Neither => "there is no answer".to_owned(),
        }
    }
}
