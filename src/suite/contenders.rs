//! The solvers that a benchmark compares, as `--solver` and a suite's `solvers` write them.

use std::path::Path;
use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::naming::command_line;
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

const MOST_IN_A_GRID: usize = 1000;

static LABEL: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^\s*(\w[\w.+\-\[\],]*)=").expect("it is valid"));
static CHOICE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\$?\{([^{}\s]*,[^{}\s]*)\}").expect("it is valid"));

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Contender {
    pub(super) label: Option<String>,
    /// A name or a path, with any arguments. None is the default solver.
    pub(super) solver: Option<String>,
}

impl Contender {
    pub(super) const USUAL: Self = Self { label: None, solver: None };

    /// One for each point of the grid. With a `folder`, the solver's path starts there.
    pub(super) fn all_in(written: &str, folder: Option<&Path>) -> Result<Vec<Self>> {
        let is_file =
            |text: &str| text.contains('/') && folder.unwrap_or(".".as_ref()).join(text).exists();
        let (label, solver) = match LABEL.captures(written).filter(|_| !is_file(written)) {
            Some(found) => (Some(found[1].to_owned()), written[found[0].len()..].trim()),
            None => (None, written),
        };
        // `${a,b}` is left for a script to read.
        let choices =
            CHOICE.captures_iter(solver).filter(|it| !it[0].starts_with('$') && !is_file(solver));
        let choices =
            choices.map(|it| (it.get_match().range(), it.extract::<1>().1[0])).collect_vec();
        let size =
            choices.iter().fold(1.0, |size, (_, values)| size * values.split(',').count() as f64);
        if size > MOST_IN_A_GRID as f64 {
            let cause =
                format!("is a grid of {size} contenders, and the limit is {MOST_IN_A_GRID}");
            return Err(Error::usage(format!("{} {cause}", quoted(written))));
        }
        let point = |values: Vec<&str>| {
            let mut solver = solver.to_owned();
            for ((place, _), value) in choices.iter().zip(&values).rev() {
                solver.replace_range(place.clone(), value);
            }
            let index =
                if values.is_empty() { String::new() } else { format!("[{}]", values.join(",")) };
            let solver = folder.map_or(Ok(solver.clone()), |folder| anchored(&solver, folder))?;
            Ok(Self { label: label.clone().map(|label| label + &index), solver: Some(solver) })
        };
        choices
            .iter()
            .map(|(_, values)| values.split(','))
            .multi_cartesian_product()
            .map(point)
            .collect()
    }

    /// Without repeats. A label must stand for one of them.
    pub(super) fn distinct(all: Vec<Self>) -> Result<Vec<Self>> {
        let all = all.into_iter().unique().collect_vec();
        let names = all.iter().filter_map(|it| it.label.as_ref().or(it.solver.as_ref()));
        match names.duplicates().next() {
            Some(label) => {
                Err(Error::usage(format!("two contenders are called {}", quoted(label))))
            }
            None => Ok(all),
        }
    }
}

/// Resolves a solver's path against the suite's folder, and leaves its arguments as they are.
fn anchored(solver: &str, folder: &Path) -> Result<String> {
    let absolute = |path: &str| -> Result<String> {
        Ok(std::path::absolute(folder.join(path))?.display().to_string())
    };
    let is_file = solver.contains('/') && folder.join(solver).exists();
    match shell_words::split(solver).as_deref() {
        _ if is_file => absolute(solver),
        Ok([program, arguments @ ..]) if program.contains('/') => {
            Ok(command_line([&absolute(program)?].into_iter().chain(arguments)))
        }
        _ => Ok(solver.to_owned()),
    }
}
