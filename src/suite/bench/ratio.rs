//! How many times more one contender needs than another.

use std::fmt;

use itertools::Itertools;
use serde::Serialize;

/// A geometric mean.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Ratio {
    pub(crate) mean: f64,
    /// Student's, at 95%. None with a single sample.
    pub(crate) interval: Option<[f64; 2]>,
}

impl Ratio {
    /// Of positive samples that are independent of each other. None if there are none.
    pub(super) fn of(samples: impl IntoIterator<Item = f64>) -> Option<Self> {
        let logs = samples.into_iter().map(f64::ln).collect_vec();
        let (freedom, count) = (logs.len().checked_sub(1)?, logs.len() as f64);
        let mean = logs.iter().sum::<f64>() / count;
        let interval = (freedom > 0).then(|| {
            let variance = logs.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / freedom as f64;
            let margin = quantile(freedom) * (variance / count).sqrt();
            [mean - margin, mean + margin].map(f64::exp)
        });
        Some(Self { mean: mean.exp(), interval })
    }
}

/// The 97.5% quantile of Student's distribution; past the table, by Fisher's expansion.
fn quantile(freedom: usize) -> f64 {
    let (table, x) = ([12.706, 4.303, 3.182, 2.776], 1.0 / freedom as f64);
    table.get(freedom - 1).copied().unwrap_or(1.96 + x * (2.372 + x * (2.823 + x * 2.556)))
}

/// `1.52 (1.31 to 1.77)`
impl fmt::Display for Ratio {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:.2}", self.mean)?;
        self.interval.iter().try_for_each(|[low, high]| write!(out, " ({low:.2} to {high:.2})"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_is_students() {
        // From scipy.stats.t.ppf(0.975, freedom).
        for (freedom, wanted) in [(1, 12.706), (5, 2.571), (10, 2.228), (100, 1.984)] {
            assert!((quantile(freedom) - wanted).abs() < 0.005, "{freedom}");
        }
        assert_eq!(Ratio::of([1.0, 2.0, 4.0]).unwrap().to_string(), "2.00 (0.36 to 11.19)");
        assert_eq!(Ratio::of([3.0]).unwrap().to_string(), "3.00");
        assert!(Ratio::of([]).is_none());
    }
}
