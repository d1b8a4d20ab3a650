//! What went wrong in a benchmark, and the `shrink` command that reduces it.

use std::env;
use std::path::Path;

use itertools::Itertools;

use super::row::Row;
use crate::base::wording::file_safe;
use crate::cnf::Format;
use crate::suite::cases::Content;

pub(crate) struct Fault {
    pub(crate) message: String,
    /// Shell commands, each of which reduces the formula for a solver that failed on it.
    pub(crate) commands: Vec<String>,
}

impl Fault {
    pub(super) fn plain(message: impl ToString) -> Self {
        Self { message: message.to_string(), commands: Vec::new() }
    }

    /// `config` is the file of solvers that the command line named.
    pub(super) fn of_runs<'a>(
        message: String,
        culprits: impl IntoIterator<Item = &'a Row<'a>>,
        config: Option<&Path>,
    ) -> Self {
        let culprits = culprits.into_iter().filter(|row| row.record.solver_calls > 0).collect_vec();
        let distinct = culprits.iter().unique_by(|row| row.trial.contender());
        let commands = distinct.filter_map(|row| shrink(row, config)).collect_vec();
        let advice = match commands.is_empty() && !culprits.is_empty() {
            true => "; `solve --keep DIR` saves the formulas, for `puzzlesat shrink`",
            false => "",
        };
        Self { message: message + advice, commands }
    }
}

/// None for a puzzle, whose formulas are in no file, and for WCNF and OPB.
fn shrink(row @ Row { trial, .. }: &Row, config: Option<&Path>) -> Option<String> {
    let (job, solver) = (&trial.job, &trial.job.solver.as_ref()?.name);
    let Content::Dimacs { path, format: Format::Cnf, .. } = &job.case.content else { return None };
    let mut words = ["puzzlesat", "shrink", &nearby(path)].map(str::to_owned).to_vec();
    let options = [
        ("--solver", Some(solver.to_owned())),
        ("--seed", (job.seed != 0).then(|| job.seed.to_string())),
        ("--memory-limit", job.limits.memory.map(|bytes| format!("{}K", bytes.div_ceil(1024)))),
        ("--config", config.map(nearby)),
    ];
    words.extend(
        options.into_iter().filter_map(|(flag, it)| Some([flag.to_owned(), it?])).flatten(),
    );
    let flags = [("--certify", job.method.has("certify")), ("--hints", row.is_hinted())];
    words.extend(flags.iter().filter(|(_, is_set)| *is_set).map(|(flag, _)| flag.to_string()));
    let stem = path.file_prefix().unwrap_or_default().to_string_lossy();
    words.extend(["-o".to_owned(), format!("shrunk-{}.cnf", file_safe(&stem))]);
    Some(shell_words::join(words))
}

/// The path, relative to the working folder if it is inside it, and written so that it is no flag.
fn nearby(path: &Path) -> String {
    let below = env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    let shown = below.unwrap_or(path).display().to_string();
    if shown.starts_with('-') { format!("./{shown}") } else { shown }
}
