//! What a run's solver printed, kept so that a statistic that is defined later can be read from it.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use itertools::Itertools;

use crate::base::error::Result;
use crate::base::files;
use crate::search::Run;
use crate::solver::Statistics;

const FOLDER: &str = "outputs";
/// Of all the calls of one run together, before compression.
const LONGEST: usize = 4 << 20;
/// Follows the standard output of each call, and then its standard error.
const PAGE_BREAK: u8 = 0x0c;
const CUT: &[u8] = b"c [further calls are left out]\n";

/// Returns its path within `folder`, unless no solver was called.
pub(super) fn write(folder: &Path, name: &str, runs: &[Run]) -> Result<Option<String>> {
    let mut text = Vec::new();
    for stream in runs.iter().flat_map(|run| &run.output) {
        if text.len() > LONGEST {
            text.extend(CUT);
            break;
        }
        text.extend(stream.iter().filter(|&&byte| byte != PAGE_BREAK).chain(&[PAGE_BREAK]));
    }
    if runs.is_empty() {
        return Ok(None);
    }
    let name = format!("{FOLDER}/{name}.log.gz");
    std::fs::create_dir_all(folder.join(FOLDER))?;
    files::write(&folder.join(&name), |out| out.write_all(&text)).map(|()| Some(name))
}

/// Each summed over the calls. None if the log is missing or has lost some of them.
pub(super) fn read(path: &Path, statistics: &Statistics) -> Option<BTreeMap<String, f64>> {
    let mut text = Vec::new();
    files::open(path).ok()?.take(2 * LONGEST as u64).read_to_end(&mut text).ok()?;
    let streams = text.strip_suffix(&[PAGE_BREAK])?.split(|&byte| byte == PAGE_BREAK);
    let calls = streams.map(<[u8]>::to_vec).tuples();
    let found = calls.flat_map(|(out, err)| statistics.found_in(&[out, err]));
    Some(found.into_grouping_map().sum().into_iter().collect())
}
