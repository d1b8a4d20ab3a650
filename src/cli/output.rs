//! Answers to stdout, everything else to stderr, and the exit code.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use itertools::Itertools;

use super::escaping::{Escaping, LAYOUT};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::{counted, printable};
use crate::puzzles::{self, Answer, Better, Costs};
use crate::search::{Report, Run, RunResult, Status};

/// Of a collection's outcomes, the greatest is the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Answered,
    Unsolvable,
    Limit,
    Failed,
    Usage,
    /// `run` exits as a solver does.
    Solver(u8),
    Signalled(u8),
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Optimal | Status::Solved => Self::Answered,
            Status::Unsolvable => Self::Unsolvable,
            Status::Unknown => Self::Limit,
            Status::Error => Self::Failed,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(match exit {
            Exit::Answered => 0,
            Exit::Failed => 1,
            Exit::Usage => 2,
            Exit::Unsolvable => 3,
            Exit::Limit => 4,
            Exit::Solver(code) => code,
            Exit::Signalled(signal) => 128 + signal,
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Output {
    pub(super) json: bool,
}

/// Writes to stdout, and returns whether anyone is still reading: a closed pipe is no error.
pub(super) fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<bool> {
    print_with(LAYOUT, content)
}

fn print_with(
    controls: &'static [char],
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<bool> {
    let sink = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut out = Escaping { sink, except: controls };
    match content(&mut out).and_then(|()| out.flush()) {
        Ok(()) => Ok(true),
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(cause) => Err(Error::from(cause).at("cannot write to standard output")),
    }
}

pub(super) fn print_line(line: impl Display) -> Result<bool> {
    print(|out| writeln!(out, "{line}"))
}

/// The first `names` columns go to the left, and the others to the right.
pub(super) fn aligned(rows: &[Vec<String>], names: usize) -> String {
    let rows =
        rows.iter().map(|row| row.iter().map(|it| printable(it)).collect_vec()).collect_vec();
    let cell = |(column, cell): (usize, &String)| {
        let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        if column < names { format!("{cell:width$}") } else { format!("{cell:>width$}") }
    };
    let line =
        |row: &Vec<String>| row.iter().enumerate().map(cell).join("  ").trim_end().to_owned();
    rows.iter().map(line).join("\n")
}

/// Unlike `eprintln!`, it does not panic when the terminal has gone.
pub(super) fn remark(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(&message.to_string()));
}

/// Reports the members of a portfolio that failed while others carried on.
pub(super) fn warn_of_broken_solvers(runs: &[Run]) {
    let failures = runs.iter().filter(|run| run.result == RunResult::Error);
    for run in failures.unique_by(|run| &run.solver) {
        remark("warning", run.message.as_deref().unwrap_or_default());
    }
}

impl Output {
    /// Reports an error that ends the command.
    pub(super) fn failure(self, error: &Error) -> Exit {
        let (status, exit) = match error.kind() {
            ErrorKind::Usage => (Status::Error, Exit::Usage),
            ErrorKind::Unsolvable => (Status::Unsolvable, Exit::Unsolvable),
            _ => (Status::Error, Exit::Failed),
        };
        remark(&status.to_string(), error);
        if self.json && exit != Exit::Usage {
            let _ = print_line(Report { status, ..Report::failure(error) }.to_json());
        }
        exit
    }

    /// Prints one instance's outcome, and returns whether anyone is still reading.
    /// A `picture` is shown in place of the answer's text.
    pub(super) fn report(
        self,
        report: &Report,
        is_one_of_many: bool,
        picture: Option<String>,
    ) -> Result<bool> {
        let position =
            report.position.filter(|_| is_one_of_many).map(|position| format!("#{position}"));
        let name = position.iter().chain(&report.title).map(|part| printable(part)).join(" ");
        let name = if name.is_empty() { name } else { name + ": " };
        match (report.status, &report.message) {
            (Status::Error, Some(message)) => remark("error", format_args!("{name}{message}")),
            _ => warn_of_broken_solvers(&report.runs),
        }
        match &report.answer {
            _ if self.json => print_line(report.to_json()),
            Some(answer) => {
                let listed = report.listing.as_ref().filter(|listing| listing.is_shown);
                let answers =
                    listed.map_or(std::slice::from_ref(answer), |listing| &listing.answers);
                let mut written =
                    answers.iter().map(|answer| answer.text().lines().map(printable).join("\n"));
                let between = if answer.to_json().is_string() { "\n" } else { "\n\n" };
                let puzzle = report.puzzle.and_then(|name| puzzles::named(name).ok());
                let comment = puzzle.map_or("", |puzzle| puzzle.comment);
                print_line(format_args!("{comment}{name}{}", headline(report)))?;
                match picture {
                    // Its colours are escape sequences, and its own text has none.
                    Some(picture) => print_with(&['\n', '\x1b'], |out| writeln!(out, "{picture}")),
                    None => print_line(written.join(between)),
                }
            }
            None if report.status == Status::Error => Ok(true),
            None => print_line(format_args!("{name}{}", headline(report))),
        }
    }
}

/// Such as `, 15 moves` or `, 8 pushes, 33 moves`; nothing for an answer without a cost.
pub(super) fn length(answer: &Answer, costs: Costs) -> String {
    let moves = answer.moves().filter(|_| costs.unit != "move").map(|it| counted(it, "move"));
    let cost = answer.cost.map(|cost| costs.in_words("", cost));
    cost.into_iter().chain(moves).map(|amount| format!(", {amount}")).collect()
}

/// Such as `optimal, 15 moves` or `solved, 61 moves; the optimum is at least 53 (interrupted)`.
fn headline(report: &Report) -> String {
    let message =
        report.message.as_deref().filter(|_| report.status != Status::Error).map(printable);
    let mut line = match &report.answer {
        Some(answer) if report.status == Status::Optimal => {
            format!("optimal{}", length(answer, report.costs))
        }
        Some(answer) => format!("solved{}", length(answer, report.costs)),
        None => format!("{}: {}", report.status, message.as_deref().unwrap_or_default()),
    };
    let open_bound =
        report.proved_bound.filter(|_| matches!(report.status, Status::Solved | Status::Unknown));
    let says_nothing = open_bound == report.costs.cost(0) && report.costs.better == Better::Less;
    if let Some(bound) = open_bound.filter(|_| !says_nothing) {
        let side = if report.costs.better == Better::More { "most" } else { "least" };
        line += &format!("; the optimum is at {side} {bound}");
    }
    if let Some(listing) = &report.listing {
        line += &match (listing.is_unique(), listing.is_shown) {
            (Some(true), _) => "; it is the only answer".to_owned(),
            (None, false) => "; whether it is the only answer was not decided".to_owned(),
            (Some(false), false) => "; there are other answers".to_owned(),
            (_, true) if listing.is_complete => {
                format!("; these are all {} answers", listing.answers.len())
            }
            (_, true) => {
                format!("; {}, and there may be more", counted(listing.answers.len(), "answer"))
            }
        };
    }
    if let (Some(_), Some(message)) = (&report.answer, message) {
        line += &format!(" ({message})");
    }
    let proved = if open_bound.is_some() { "bound proved" } else { "proved" };
    let proved_by = report.proved_by.filter(|_| !says_nothing);
    let evidence = [("found", report.found_by), (proved, proved_by)].into_iter();
    let evidence = evidence.filter_map(|(what, by)| Some(format!("{what} by {}", by?))).join(", ");
    if !evidence.is_empty() {
        line += &format!("; {evidence}");
    }
    if report.certified {
        line += "; certified";
    }
    let checkers = report.runs.iter().filter_map(|run| run.checked_by.as_deref()).collect_vec();
    if !checkers.is_empty() {
        let names = printable(&checkers.iter().unique().join(" and "));
        line += &format!("; {} checked by {names}", counted(checkers.len(), "proof"));
    }
    if let Some(read_as) = &report.read_as {
        line += &format!("; read as {read_as}");
    }
    line
}
