//! The runs of a benchmark that has ended, from its `results.csv` of any release.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use itertools::Itertools;

use super::results;
use super::score::{Measured, Score, Verdict};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::quoted;

/// A row of `results.csv`, by its columns.
pub(super) struct Run {
    cells: HashMap<String, String>,
    numbers: BTreeMap<String, f64>,
}

/// `path` is a folder of results, or its table.
pub(super) fn read(path: &Path, score: &Score) -> Result<Vec<Run>> {
    let path = if path.is_dir() { path.join(results::FILE_NAME) } else { path.to_owned() };
    let (text, fault) =
        (text::read_file(&path)?, |cause: String| Error::input(cause).at(path.display()));
    if !text.starts_with(results::HEADING) {
        return Err(fault("this is not a table as `bench` writes it".to_owned()));
    }
    let mut runs = Vec::new();
    for (line, cells) in (2..).zip(csv::Reader::from_reader(text.as_bytes()).into_deserialize()) {
        let cells: HashMap<String, String> = cells.map_err(|cause| fault(cause.to_string()))?;
        let numbers = cells.iter().filter_map(|(name, it)| Some((name.clone(), it.parse().ok()?)));
        let run =
            Run { numbers: numbers.filter(|(_, it): &(_, f64)| it.is_finite()).collect(), cells };
        let mut needed = vec!["seconds", "cpu_seconds", "timeout"];
        if let Score::Statistic(name) = score
            && run.cell("settled") == "true"
            && run.cell("solver_calls") != "0"
        {
            needed.push(name);
        }
        if let Some(column) = needed.into_iter().find(|it| !run.numbers.contains_key(*it)) {
            return Err(fault(format!("line {line} has no number under {}", quoted(column))));
        }
        runs.push(run);
    }
    Ok(runs)
}

impl Run {
    pub(super) fn cell(&self, column: &str) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn contender(&self) -> String {
        let parts = ["engine", "encoding", "solver"].map(|column| self.cell(column));
        parts.into_iter().filter(|part| !["", "sat"].contains(part)).join(", ")
    }

    pub(super) fn question(&self, by_hash: bool) -> [&str; 4] {
        let instance = match self.cell("hash") {
            hash if by_hash && !hash.is_empty() => [hash, ""],
            _ => [self.cell("puzzle"), self.cell("instance")],
        };
        let family = if self.cell("puzzle").is_empty() { instance[0] } else { self.cell("family") };
        [family, instance[1], self.cell("bound"), self.cell("seed")]
    }

    pub(super) fn name(&self, with_seed: bool) -> String {
        let further = ["bound", "seed"].into_iter().take(1 + usize::from(with_seed));
        let further = further
            .filter(|it| !self.cell(it).is_empty())
            .map(|it| format!(", {it} {}", self.cell(it)));
        let [family, instance] = ["family", "instance"].map(|column| self.cell(column));
        let instance =
            instance.strip_prefix(family).and_then(|it| it.strip_prefix('/')).unwrap_or(instance);
        format!("{family}/{instance}{}", further.format(""))
    }

    pub(super) fn measured(&self) -> Measured<'_> {
        Measured {
            status: self.cell("status"),
            is_settled: self.cell("settled") == "true",
            is_contradicted: self.cell("contradicted") == "true",
            message: self.cell("message"),
            seconds: self.numbers["seconds"],
            cpu_seconds: self.numbers["cpu_seconds"],
            timeout: self.numbers["timeout"],
            statistics: &self.numbers,
        }
    }

    /// In words, if the two cannot both be right, or the new one is known to be wrong.
    pub(super) fn dispute_with(&self, new: &Self) -> Option<String> {
        let [before, after] = [self, new].map(|run| run.measured().verdict());
        let optima = [self, new]
            .map(|run| Some(run.cell("cost")).filter(|_| run.cell("status") == "optimal"));
        let said = match optima {
            [Some(before), Some(after)] if before != after => {
                [before, after].map(|it| format!("optimum {it}"))
            }
            _ if after == Verdict::Wrong
                || before.has_answer().zip(after.has_answer()).is_some_and(|(a, b)| a != b) =>
            {
                [before, after].map(|verdict| verdict.word().to_owned())
            }
            _ => return None,
        };
        Some(format!("{} before, and {} now", said[0], said[1]))
    }
}
