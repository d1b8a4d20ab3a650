//! `compare`

use std::path::PathBuf;

use super::output::{Exit, Output, print_line, remark};
use crate::base::error::Result;
use crate::base::files;
use crate::base::wording::{counted, printable};
use crate::suite::{Change, Comparison, Score};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat bench formula.cnf --solver mine=builtin-cadical --seed 1,2,3 -o before
  puzzlesat bench formula.cnf --solver mine=builtin-kissat --seed 1,2,3 -o after
  puzzlesat compare before after --html moved.html

Runs are matched by their contender's label and their formula. A disagreement makes the exit code 1.")]
pub(super) struct Arguments {
    /// A folder that `bench` has written, or its results.csv
    old: PathBuf,
    /// The same for the new build [default: OLD as it is now, against what it held before]
    new: Option<PathBuf>,
    /// What to compare: wall, cpu or a statistic such as conflicts
    #[arg(long, value_name = "NAME", default_value = "wall")]
    score: Score,
    /// Write the scatter plot of the first contender
    #[arg(long, value_name = "FILE", value_parser = super::picture_options::svg_path())]
    svg: Option<PathBuf>,
    /// Write a page with each contender's plots, and a row for each run
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { old, new, score, svg, html } = arguments;
    let comparison = Comparison::of(&old, new.as_deref(), &score)?;
    comparison.notes.iter().for_each(|note| remark("note", note));
    for change in &comparison.changes {
        print_line(if output.json {
            serde_json::json!(change).to_string()
        } else {
            in_words(change, &score)
        })?;
    }
    let disputes = comparison.changes.iter().flat_map(|change| &change.disagreements);
    let disputes =
        disputes.inspect(|it| remark("error", format_args!("DISAGREEMENT on {it}"))).count();
    svg.iter().try_for_each(|path| {
        files::write(path, |out| out.write_all(comparison.plot().as_bytes()))
    })?;
    if let Some(path) = html {
        files::write(&path, |out| out.write_all(comparison.into_page().as_bytes()))?;
    }
    Ok(if disputes == 0 { Exit::Answered } else { Exit::Failed })
}

fn in_words(change: &Change, score: &Score) -> String {
    let Change { contender, runs, solved: [before, now], wins, losses, seeds, .. } = change;
    let runs = counted(*runs, "run");
    let mut lines = vec![format!(
        "{contender}: solved {now} of {runs}, and {before} before; better in {wins}, worse in {losses}"
    )];
    lines.extend(change.ratio.map(|ratio| {
        let doubt = change
            .interval
            .map_or("several seeds would give an interval".to_owned(), |[low, high]| {
                format!("{low:.2} to {high:.2} at 95%, over {seeds} seeds")
            });
        format!("  {ratio:.2} times the {score} ({doubt})")
    }));
    for (kind, runs) in [("lost", &change.lost), ("gained", &change.gained)] {
        lines.extend(runs.iter().map(|run| format!("  {kind} {run}")));
    }
    lines.iter().map(|line| printable(line)).collect::<Vec<_>>().join("\n")
}
