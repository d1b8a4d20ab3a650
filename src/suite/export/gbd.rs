//! `gbd.csv`: the features that the Global Benchmark Database keeps, in its own names and values.
//!
//! The `gbd` tool guesses a file's dialect from two lines, and pastes its cells into SQL unquoted.
//! So every cell here is a single plain word.

use itertools::Itertools;

use super::exported::Exported;
use super::{families, rules};
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::suite::loaded::Suite;
use crate::suite::naming::GBD;
use crate::suite::spreadsheet;

const UNKNOWN: &str = "unknown";

pub(super) fn write(ledger: &mut Ledger, suite: &Suite, exported: &[Exported]) -> Result<()> {
    let authors = suite.authors.iter().filter_map(|author| families::plain(author)).join("_");
    let authors = if authors.is_empty() { UNKNOWN } else { &authors };
    let row = |family: &str, it: &Exported| {
        let is_easy = rules::is_easy_for_minisat(it, &suite.calibration);
        vec![
            ("hash", it.hash.clone()),
            ("filename", it.file.clone()),
            ("family", family.to_owned()),
            ("author", authors.to_owned()),
            ("result", it.result().to_lowercase()),
            ("minisat1m", is_easy.map_or(UNKNOWN, |it| if it { "yes" } else { "no" }).to_owned()),
        ]
    };
    let families = families::of(exported);
    let rows = families.iter().flat_map(|(name, members)| members.iter().map(|it| row(name, it)));
    spreadsheet::write(ledger, GBD, &rows.collect_vec())
}
