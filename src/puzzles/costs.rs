//! What an answer can cost, as known without a solver.
//!
//! The search only ever lowers a *rank*. That is the cost where less is better, the cost counted
//! down from a large number where more is, and zero where there is no cost.
//! A problem's own costs are never negative, and users see them with an objective's origin added.

use super::Answer;
use crate::base::wording::counted;

const MIRROR: u32 = u32::MAX / 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Better {
    Less,
    More,
    Neither,
}

/// What makes one answer better than another.
///
/// ```
/// # use puzzlesat::Costs;
/// let presses = Costs::fewest("press").at_worst(25);
/// let guests = Costs::most("guest", 12);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// What is counted, in the singular.
    pub(crate) unit: &'static str,
    pub(crate) better: Better,
    /// No answer has a lower rank.
    pub(crate) lowest: u32,
    /// The shortcut that says so, unless it holds by definition.
    pub(crate) lowest_by: Option<&'static str>,
    /// Every answer's rank is `lowest` plus a multiple of this.
    pub(crate) spacing: u32,
    /// Some answer is known to have at most this rank.
    pub(crate) worst_case: Option<u32>,
    /// If no answer has at most this rank, there is none.
    pub(crate) conclusive: Option<u32>,
    /// What every answer costs, where there is a unit but nothing to choose between.
    pub(crate) fixed: u32,
    /// Whether a bound is hardly harder than the one below, so that to try each would be a waste.
    pub(crate) is_gradual: bool,
    /// For an objective, the value that a problem's own cost of zero stands for.
    pub(crate) origin: Option<i64>,
}

impl Costs {
    /// Any answer is as good as another.
    pub const NONE: Self = Self {
        unit: "",
        better: Better::Neither,
        lowest: 0,
        lowest_by: None,
        spacing: 1,
        worst_case: None,
        conclusive: None,
        fixed: 0,
        is_gradual: false,
        origin: None,
    };

    /// The fewer of this `unit`, which is in the singular, the better.
    pub fn fewest(unit: &'static str) -> Self {
        Self { unit, better: Better::Less, ..Self::NONE }
    }

    /// The more of this `unit`, which is in the singular, the better. No answer has over `highest`.
    pub fn most(unit: &'static str, highest: u32) -> Self {
        let lowest = MIRROR.saturating_sub(highest);
        Self { unit, better: Better::More, lowest, conclusive: Some(MIRROR), ..Self::NONE }
    }

    /// Promises that if there is any answer, there is one at least as good as this cost.
    /// Without it, a search for the [fewest](Self::fewest) can never say `unsolvable`.
    #[must_use]
    pub fn at_worst(self, cost: u32) -> Self {
        Self { conclusive: Some(self.mirrored(cost)), ..self }
    }

    /// The named shortcut has shown that no answer is better than this cost.
    #[must_use]
    pub fn bounded(self, cost: u32, shortcut: &'static str) -> Self {
        let is_news = self.mirrored(cost) > self.lowest;
        if is_news {
            Self { lowest: self.mirrored(cost), lowest_by: Some(shortcut), ..self }
        } else {
            self
        }
    }

    /// Some answer is known to be at least as good as this cost.
    #[must_use]
    pub fn reached(self, cost: Option<u32>) -> Self {
        Self { worst_case: cost.map(|cost| self.mirrored(cost)), ..self }
    }

    /// By the rules themselves, no answer is better than this cost.
    #[must_use]
    pub fn at_best(self, cost: u32) -> Self {
        Self { lowest: self.mirrored(cost), ..self }
    }

    /// Every answer has exactly this many of the `unit`, so none is better than another.
    pub fn fixed(unit: &'static str, cost: u32) -> Self {
        Self { unit, fixed: cost, ..Self::NONE }
    }

    /// A bound is hardly harder than the one below it, so the search does not try each.
    #[must_use]
    pub fn gradual(self) -> Self {
        Self { is_gradual: true, ..self }
    }

    /// Makes the cost an objective, which counts nothing and may be negative. Users give and get
    /// each cost with `origin` added, so choose one below any answer's. The search halves its range.
    #[must_use]
    pub fn objective_from(self, origin: i64) -> Self {
        Self { origin: Some(origin), ..self }
    }

    /// Every answer's cost has the parity of the best bound so far, so call it last.
    #[must_use]
    pub fn of_one_parity(self) -> Self {
        Self { spacing: 2, ..self }
    }

    /// The worst cost that an answer can have within this bound, if it can have any.
    pub fn tighten(self, bound: u32) -> Option<u32> {
        self.own_cost(self.at_most(self.mirrored(bound))?)
    }

    pub(super) fn counts_something(self) -> bool {
        self.better != Better::Neither || !self.unit.is_empty()
    }

    /// A rank whose formula has a model if there is any answer at all.
    pub(crate) fn enough(self) -> Option<u32> {
        self.worst_case.or(self.conclusive).or((self.better == Better::Neither).then_some(0))
    }

    /// The rank of a problem's own cost, and the other way round.
    pub(crate) fn mirrored(self, cost: u32) -> u32 {
        match self.better {
            Better::Less => cost,
            Better::More => MIRROR.saturating_sub(cost),
            Better::Neither => 0,
        }
    }

    /// The rank of a cost or bound as users know it.
    pub(crate) fn rank(self, cost: i64) -> u32 {
        let own = cost.saturating_sub(self.origin.unwrap_or(0));
        self.mirrored(own.clamp(0, u32::MAX.into()) as u32)
    }

    pub(crate) fn rank_of(self, answer: &Answer) -> u32 {
        self.rank(answer.cost.unwrap_or(0))
    }

    /// The cost or bound of a rank, as the problem knows it.
    pub(crate) fn own_cost(self, rank: u32) -> Option<u32> {
        (self.better != Better::Neither).then(|| self.mirrored(rank))
    }

    /// A problem's own cost as users know it.
    pub(crate) fn shown(self, cost: u32) -> i64 {
        self.origin.unwrap_or(0) + i64::from(cost)
    }

    /// The cost or bound of a rank, as users know it.
    pub(crate) fn cost(self, rank: u32) -> Option<i64> {
        self.own_cost(rank).map(|cost| self.shown(cost))
    }

    /// The least possible rank above this one.
    pub(crate) fn above(self, rank: u32) -> u32 {
        self.at_most(rank).map_or(self.lowest, |rank| rank.saturating_add(self.spacing))
    }

    /// The greatest possible rank up to this one.
    pub(crate) fn at_most(self, rank: u32) -> Option<u32> {
        rank.checked_sub(self.lowest).map(|excess| rank - excess % self.spacing)
    }

    /// Whether to refute every rank below this one is to refute them all.
    pub(crate) fn is_exhausted_below(self, rank: u32) -> bool {
        self.conclusive.is_some_and(|conclusive| conclusive < rank)
    }

    /// Such as `15 moves`, `at most 15 moves` or `objective at most -3`.
    pub(crate) fn in_words(self, limit: &str, cost: i64) -> String {
        match self.origin {
            Some(_) => format!("{} {limit}{cost}", self.unit),
            None => format!("{limit}{}", counted(cost, self.unit)),
        }
    }

    /// The cost of a rank, with its unit.
    pub(crate) fn amount(self, rank: u32) -> String {
        self.in_words("", self.shown(self.mirrored(rank)))
    }

    /// The same, as a limit.
    pub(crate) fn within(self, rank: u32) -> String {
        let limit = if self.better == Better::More { "at least " } else { "at most " };
        self.in_words(limit, self.shown(self.mirrored(rank)))
    }

    /// What it means that a rank has been refuted.
    pub(crate) fn denial(self, rank: u32) -> String {
        match self.better {
            Better::Less | Better::More => format!("no answer has {}", self.within(rank)),
            Better::Neither if self.fixed > 0 => {
                format!("no answer has exactly {}", counted(self.fixed, self.unit))
            }
            Better::Neither => "there is no answer".to_owned(),
        }
    }
}
