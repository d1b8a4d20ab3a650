//! What a run comes to: its verdict in one word, and what it is charged.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crate::base::stop::StopReason;
use crate::solver::Undecided;

/// What the tables and plots count.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Score {
    Wall,
    Cpu,
    Statistic(String),
}

/// The words are the same in tables, plots, manifests and `results.csv`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Sat,
    Unsat,
    Timeout,
    Memout,
    Unknown,
    Error,
    Wrong,
}

/// What is known of a run, from its record or from its row of `results.csv`.
pub(super) struct Measured<'a> {
    pub(super) status: &'a str,
    pub(super) is_settled: bool,
    pub(super) is_contradicted: bool,
    pub(super) message: &'a str,
    pub(super) seconds: f64,
    pub(super) cpu_seconds: f64,
    pub(super) timeout: f64,
    pub(super) statistics: &'a BTreeMap<String, f64>,
}

#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub(super) verdict: Verdict,
    /// Its score. If it is unsolved, that is twice its limit, as in PAR-2.
    pub(super) charged: f64,
}

impl Score {
    pub(super) fn is_time(&self) -> bool {
        !matches!(self, Self::Statistic(_))
    }

    /// A statistic has no limit, so the highest value of a solved run stands in for one.
    pub(super) fn outcomes(&self, runs: &[Measured]) -> Vec<Outcome> {
        // Starting a process takes a millisecond, and a ratio or a logarithm needs more than 0.
        let value = |run: &Measured| match self {
            Self::Wall => run.seconds.max(0.001),
            Self::Cpu => run.cpu_seconds.max(0.001),
            Self::Statistic(name) => {
                run.statistics.get(name).copied().filter(|&it| it > 0.0).unwrap_or(1.0)
            }
        };
        let solved = runs.iter().filter(|run| run.verdict().is_solved());
        let highest = solved.map(value).fold(1.0, f64::max);
        let outcome = |run: &Measured| {
            let (verdict, limit) =
                (run.verdict(), if self.is_time() { run.timeout } else { highest });
            Outcome { verdict, charged: if verdict.is_solved() { value(run) } else { 2.0 * limit } }
        };
        runs.iter().map(outcome).collect()
    }

    pub(super) fn shown(&self, value: f64) -> String {
        if self.is_time() || value.fract() != 0.0 {
            format!("{value:.3}")
        } else {
            value.to_string()
        }
    }
}

impl FromStr for Score {
    type Err = std::convert::Infallible;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Ok(match name.to_lowercase().as_str() {
            "wall" => Self::Wall,
            "cpu" => Self::Cpu,
            _ => Self::Statistic(name.to_owned()),
        })
    }
}

/// Its unit, for an axis or a caption.
impl fmt::Display for Score {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Wall => "wall seconds",
            Self::Cpu => "CPU seconds",
            Self::Statistic(name) => name,
        })
    }
}

impl Measured<'_> {
    pub(super) fn verdict(&self) -> Verdict {
        let ended_by = |cause: Undecided| self.message.contains(&cause.to_string());
        match self.status {
            _ if self.is_contradicted => Verdict::Wrong,
            "error" => Verdict::Error,
            "unsatisfiable" | "unsolvable" => Verdict::Unsat,
            _ if self.is_settled => Verdict::Sat,
            _ if ended_by(Undecided::Stopped(StopReason::OutOfTime)) => Verdict::Timeout,
            _ if ended_by(Undecided::OutOfMemory) => Verdict::Memout,
            _ => Verdict::Unknown,
        }
    }
}

impl Verdict {
    pub(super) fn of(has_answer: Option<bool>) -> Self {
        has_answer.map_or(Self::Unknown, |it| if it { Self::Sat } else { Self::Unsat })
    }

    pub(super) fn has_answer(self) -> Option<bool> {
        self.is_solved().then_some(self == Self::Sat)
    }

    fn is_solved(self) -> bool {
        matches!(self, Self::Sat | Self::Unsat)
    }

    pub(super) fn word(self) -> &'static str {
        ["SAT", "UNSAT", "TIMEOUT", "MEMOUT", "UNKNOWN", "ERROR", "WRONG"][self as usize]
    }
}

impl Outcome {
    pub(super) fn is_solved(&self) -> bool {
        self.verdict.is_solved()
    }

    /// How many times more it is charged than another. None if neither is solved.
    pub(super) fn against(&self, other: &Self) -> Option<f64> {
        (self.is_solved() || other.is_solved()).then(|| self.charged / other.charged)
    }
}
