//! `manifest.csv`, with a row for each formula.

use itertools::Itertools;

use super::exported::Exported;
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::suite::manifest::FILE_NAME;
use crate::suite::spreadsheet::{self, cell};

/// The start of the first line in every release, by which an old manifest is recognised.
pub(super) const HEADING: &str = "file,hash,variables,clauses,family,puzzle,instance,parameters,";

pub(super) fn write(ledger: &mut Ledger, exported: &[Exported]) -> Result<()> {
    let row = |it: &Exported| {
        let seconds =
            |time: Option<f64>| time.map_or("timeout".to_owned(), |time| format!("{time:.2}"));
        vec![
            ("file", it.file.clone()),
            ("hash", it.hash.clone()),
            ("variables", it.variables.to_string()),
            ("clauses", it.clauses.to_string()),
            ("family", it.family.to_owned()),
            ("puzzle", cell(it.outline.puzzle)),
            ("instance", it.case.name.clone()),
            ("parameters", it.case.origin.clone()),
            ("encoding", it.encoding.clone()),
            ("bound", cell(it.bound)),
            ("shuffle", cell(it.shuffle)),
            ("expected", it.result().to_owned()),
            ("evidence", cell(it.expected.as_ref().map(|(_, source)| source))),
            ("baseline_seconds", cell(it.calibrated.map(|times| seconds(times.baseline)))),
            ("solver_seconds", cell(it.calibrated.map(|times| seconds(times.solver)))),
            ("interesting", cell(it.is_interesting())),
            ("optimum", cell(it.optimum)),
        ]
    };
    spreadsheet::write(ledger, FILE_NAME, &exported.iter().map(row).collect_vec())
}
