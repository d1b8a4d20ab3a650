//! Takes a hunt up again. Its only state is its saved runs, each labelled with its candidate.

use std::collections::HashMap;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::candidate::{Candidate, Timing};
use super::sweep::{Id, Sweep};
use crate::base::error::{Error, Result};
use crate::base::wording::printable;
use crate::suite::export::exported::Evidence;
use crate::suite::file::Known;
use crate::suite::record::Record;
use crate::suite::runner::Runner;

#[derive(Serialize, Deserialize)]
pub(super) struct Label {
    pub(super) sweep: Id,
    pub(super) candidate: Candidate,
    pub(super) is_baseline: bool,
}

impl From<&Record> for Timing {
    fn from(record: &Record) -> Self {
        Self { seconds: record.seconds, is_decided: record.is_settled }
    }
}

/// The candidates of each sweep that have had a run, in order.
pub(super) fn candidates(
    sweeps: &[Sweep],
    runner: &Runner,
    folder: &Path,
) -> Result<Vec<Vec<Candidate>>> {
    let mut saved = of_journal(&folder.join("hunt.json"))?;
    for record in runner.all_saved()? {
        let label = record.label.as_ref().and_then(|label| Label::deserialize(label).ok());
        let Some(Label { sweep, candidate, is_baseline }) = label else { continue };
        let limit = candidate.limit;
        let candidate = saved.entry((sweep, candidate.hash.clone())).or_insert(candidate);
        if is_baseline {
            candidate.baseline = Some(Timing::from(&record));
        } else {
            (candidate.solver, candidate.limit) = (Some(Timing::from(&record)), limit);
        }
    }
    let mut all = vec![Vec::new(); sweeps.len()];
    for ((id, _), candidate) in saved {
        if let Some(sweep) = sweeps.iter().position(|sweep| sweep.id == id) {
            all[sweep].push(candidate);
        }
    }
    for (sweep, tried) in sweeps.iter().zip(&mut all) {
        tried.sort_by_key(|it| (it.seed.wrapping_sub(sweep.first_seed()), it.level));
    }
    Ok(all)
}

/// Release 0.1.0 listed the candidates in a file of their own, and left their runs unlabelled.
#[derive(Deserialize)]
struct Journal {
    logs: HashMap<String, Log>,
}

#[derive(Deserialize)]
struct Log {
    draws: Vec<Draw>,
    candidates: Vec<Listed>,
}

#[derive(Deserialize)]
struct Draw {
    level: u32,
    seed: u32,
    bounds: Vec<Option<i64>>,
    known: Option<Known>,
    seconds: f64,
}

#[derive(Deserialize)]
struct Listed {
    draw: usize,
    side: usize,
    hash: String,
    fault: Option<String>,
    expected: Evidence,
    solver: Option<Timing>,
    baseline: Option<Timing>,
}

/// The journal's candidates, by their sweeps and hashes. There are none without a journal.
fn of_journal(path: &Path) -> Result<HashMap<(Id, String), Candidate>> {
    let bytes = match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(HashMap::new()),
        read => read.map_err(|cause| Error::io("read", path, &cause))?,
    };
    let damaged = |cause: &str| {
        Error::input(format!("{}; delete it to hunt afresh", printable(cause))).at(path.display())
    };
    let journal: Journal = serde_json::from_slice(&bytes).map_err(|it| damaged(&it.to_string()))?;
    let mut all = HashMap::new();
    for (key, Log { draws, candidates }) in journal.logs {
        for listed in candidates.into_iter().filter(|it| it.fault.is_none()) {
            let Listed { side, hash, expected, solver, baseline, .. } = listed;
            let draw = draws.get(listed.draw).filter(|draw| side < draw.bounds.len());
            let draw = draw.ok_or_else(|| damaged("a candidate has no instance"))?;
            let candidate = Candidate {
                level: draw.level,
                seed: draw.seed,
                bound: draw.bounds[side],
                known: draw.known.clone(),
                settling: draw.seconds,
                hash: hash.clone(),
                expected,
                solver,
                baseline,
                ..Candidate::default()
            };
            all.insert(((key.clone(), side), hash), candidate);
        }
    }
    Ok(all)
}
