//! Sets of integers.

use std::fmt::{self, Display};

use itertools::Itertools;

/// Wide enough for any sum of products of two numbers up to [`LARGEST`].
pub(super) type Number = i128;

/// No constant or value is further from zero.
pub(super) const LARGEST: Number = 1_000_000_000_000_000;
/// Stands for the bound of a variable that has none.
pub(super) const UNBOUNDED: Number = 1000 * LARGEST;

/// Ascending ranges, with a gap after each but the last.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Domain(Vec<[Number; 2]>);

impl Domain {
    pub(super) fn range(lowest: Number, highest: Number) -> Self {
        Self(Vec::from_iter((lowest <= highest).then_some([lowest, highest])))
    }

    pub(super) fn of(values: impl IntoIterator<Item = Number>) -> Self {
        Self::union(values.into_iter().map(|value| [value, value]))
    }

    pub(super) fn union(ranges: impl IntoIterator<Item = [Number; 2]>) -> Self {
        let join = |a: [Number; 2], b: [Number; 2]| {
            if b[0] <= a[1] + 1 { Ok([a[0], a[1].max(b[1])]) } else { Err((a, b)) }
        };
        Self(ranges.into_iter().sorted_unstable().coalesce(join).collect())
    }

    pub(super) fn ranges(&self) -> &[[Number; 2]] {
        &self.0
    }

    /// The least and the greatest value, which are 1 and 0 if there is none.
    pub(super) fn bounds(&self) -> [Number; 2] {
        self.0.first().zip(self.0.last()).map_or([1, 0], |(first, last)| [first[0], last[1]])
    }

    pub(super) fn size(&self) -> Number {
        self.0.iter().map(|[lowest, highest]| highest - lowest + 1).sum()
    }

    pub(super) fn values(&self) -> impl Iterator<Item = Number> {
        self.0.iter().flat_map(|&[lowest, highest]| lowest..=highest)
    }

    pub(super) fn contains(&self, value: Number) -> bool {
        let next = self.0.get(self.0.partition_point(|range| range[1] < value));
        next.is_some_and(|range| range[0] <= value)
    }

    pub(super) fn and(&self, other: &Self) -> Self {
        let overlaps = self.0.iter().flat_map(|&[lowest, highest]| {
            let rest = &other.0[other.0.partition_point(|range| range[1] < lowest)..];
            let met = rest.iter().take_while(move |range| range[0] <= highest);
            met.map(move |range| [range[0].max(lowest), range[1].min(highest)])
        });
        Self(overlaps.collect())
    }

    pub(super) fn within(&self, [lowest, highest]: [Number; 2]) -> Self {
        self.and(&Self::range(lowest, highest))
    }

    pub(super) fn complement(&self) -> Self {
        let inner = self.0.iter().flat_map(|&[lowest, highest]| [lowest - 1, highest + 1]);
        let ends = [-UNBOUNDED].into_iter().chain(inner).chain([UNBOUNDED]);
        Self(ends.tuples().map(|(from, to)| [from, to]).collect())
    }
}

/// As FlatZinc has it.
impl Display for Domain {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bounds() {
            [lowest, highest] if self.0.len() <= 1 => write!(out, "{lowest}..{highest}"),
            _ => write!(out, "{{{}}}", self.values().format(",")),
        }
    }
}
