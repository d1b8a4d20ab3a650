//! `run`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::Serialize;

use super::change_options::{ChangeOptions, with_remarks_made};
use super::counting::{self, CountOptions, ListFields, Listed, Literals};
use super::input;
use super::output::{Exit, Output, print, remark, warn_of_broken_solvers};
use super::progress::with_elapsed_time;
use super::setting_options::SolverOptions;
use crate::base::clock::Stopwatch;
use crate::base::error::{Error, Result};
use crate::base::wording::printable;
use crate::cnf::sidecar::{Change, name_of_hints};
use crate::cnf::{Format, Formula, Hint, Model, Opened, dimacs, stored};
use crate::search::{Decider, Run, RunResult, Settings, Subject};
use crate::solver::{VOUCHED, Verdict, name_change, name_formula};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat run formula.cnf.xz --timeout 10m --memory-limit 8G
  puzzlesat run formula.cnf --solver kissat --solver cadical --certify
  puzzlesat run formula.cnf --solver 'kissat --unsat' --no-hints
  puzzlesat run board.cnf --assume 'move[0,r4c1,U]' --without no-undo
  puzzlesat run board.cnf --count 10 --project move
  puzzlesat run clique.wcnf --solver rc2

Exit codes: 10 satisfiable, 20 unsatisfiable, 30 optimum found, 0 unknown, 1 error, 2 wrong usage.")]
pub(super) struct Arguments {
    /// A DIMACS, WCNF or OPB file, plain or compressed; `-` is DIMACS on standard input
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// Pass on what the solver prints, to standard error
    #[arg(long)]
    solver_output: bool,
    #[command(flatten)]
    counting: CountOptions,
    #[command(flatten)]
    changes: ChangeOptions,
    #[command(flatten)]
    solver: SolverOptions,
}

/// The JSON. It is streamed, since a tree of it would take a hundred bytes for each literal.
#[derive(Serialize)]
struct Fields<'a> {
    status: RunResult,
    message: Option<String>,
    model: Option<Literals<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimum: Option<bool>,
    hash: String,
    hints: Option<&'a str>,
    changes: Vec<Change>,
    seconds: f64,
    runs: &'a [Run],
    #[serde(flatten)]
    listed: Option<ListFields<'a>>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let started = Stopwatch::start();
    let (mut formula, projection) = open(&arguments)?;
    let (settings, portfolio) = arguments.solver.prepare_for(
        formula.cnf.format(),
        Settings { timeout: None, solver_output: arguments.solver_output, ..Settings::default() },
    )?;
    let portfolio = portfolio.reporting();
    let (hash, format) = (dimacs::gbd_hash(&formula.cnf), formula.cnf.format());
    let hint = match formula.hint {
        _ if !settings.hints => Hint::None,
        _ if is_bare(&arguments.changes) => hints_of(&arguments.cnf, &hash),
        hint => hint,
    };
    let hints = name_of_hints(hint);
    let changes = match is_bare(&arguments.changes) {
        true => stored::changes(&arguments.cnf, &hash),
        false => formula.question.changes.clone(),
    };
    let mut comments = vec![name_formula(&hash)];
    comments.extend(changes.iter().map(name_change));
    if let Some(hints) = hints {
        comments.extend(portfolio.hints(hint).map(|(solver, given)| {
            let given = if given.is_empty() { "no option".to_owned() } else { given.join(" ") };
            format!("hints from the sidecar: {hints}, for which {solver} gets {given}")
        }));
    }
    let decider = Decider::new(&portfolio);
    let stop = settings.stop.child(settings.timeout);
    let decide = || decider.decide(&Subject::Hinted(&formula.cnf, hint), &stop);
    let (verdict, listed) = match arguments.counting.count {
        None if arguments.solver_output => (decide(), None),
        None => (with_elapsed_time(decide), None),
        Some(wanted) => {
            comments.extend(arguments.counting.own_projection(projection.as_deref()));
            if !output.json {
                print(|out| write_comments(out, comments.drain(..)))?;
            }
            formula.hint = hint;
            let listed = counting::list(&decider, formula, (wanted, projection), output, &stop)?;
            (listed.verdict(), Some(listed))
        }
    };
    let runs = decider.into_runs();
    match &verdict {
        Ok(_) => warn_of_broken_solvers(&runs),
        Err(error) => remark("error", error),
    }
    let (result, message) = RunResult::of(&verdict);
    let model = if let Ok(Verdict::Satisfiable(model)) = &verdict { Some(model) } else { None };
    let objective = model.and_then(|model| model.objective);
    let is_optimum = model.is_some_and(|model| model.is_called_optimal);
    if (result == RunResult::Unsatisfiable || is_optimum) && !portfolio.passes_on_unconfirmed() {
        comments.push(VOUCHED.to_owned());
    }
    if output.json {
        let (model, optimum) = (model.map(Literals), objective.map(|_| is_optimum));
        let message = message.or(listed.as_ref().and_then(Listed::limit));
        let seconds = started.elapsed().as_secs_f64();
        let (runs, listed) = (&runs[..], listed.as_ref().map(Listed::fields));
        let fields = Fields {
            status: result,
            message,
            model,
            objective,
            optimum,
            hash,
            hints,
            changes,
            seconds,
            runs,
            listed,
        };
        print(|out| {
            serde_json::to_writer(&mut *out, &fields)?;
            writeln!(out)
        })?;
    } else if let Some(listed) = listed.filter(|listed| listed.found > 0) {
        print(|out| write_comments(out, listed.ending(&runs)))?;
    } else if let Ok(verdict) = &verdict {
        print(|out| write_as_a_solver(out, comments, (verdict, format), &runs))?;
    }
    Ok(match result {
        RunResult::Satisfiable => Exit::Solver(if is_optimum { 30 } else { 10 }),
        RunResult::Unsatisfiable => Exit::Solver(20),
        RunResult::Unknown => Exit::Solver(0),
        RunResult::Error => Exit::Failed,
    })
}

/// Whether the file is to be run as it is.
fn is_bare(changes: &ChangeOptions) -> bool {
    changes.changes().is_empty() && !changes.edited
}

/// With the assumptions as clauses, and the variables in which listed models differ. The sidecar
/// is read only if a change or `--project` needs its names.
fn open(arguments: &Arguments) -> Result<(Formula, Option<Vec<i32>>)> {
    let Arguments { cnf: path, changes, counting, .. } = arguments;
    let format = Format::of_file(path);
    if format != Format::Cnf {
        if !is_bare(changes) || counting.count.is_some() {
            let format = format.name();
            return Err(Error::usage(format!(
                "changes and --count are for CNF, and this is {format}"
            )));
        }
        return Ok((Formula::default().with_only(format.read_file(path)?.cnf), None));
    }
    let opened = if !counting.projected.is_empty() || !is_bare(changes) {
        changes.hold(path)?
    } else if counting.count.is_some() {
        let (source, name) = input::open(path)?;
        with_remarks_made(Opened::piped(source, &name, false)?)
    } else {
        return Ok((Formula::default().with_only(input::clauses(path)?), None));
    };
    let projection = counting.projection(&opened)?;
    Ok((opened.into_formula()?, projection))
}

/// A formula is run whatever has become of its sidecar.
fn hints_of(path: &Path, hash: &str) -> Hint {
    if path == "-" {
        return Hint::None;
    }
    stored::hints(path, hash)
        .inspect_err(|error| remark("note", format_args!("running without hints: {error}")))
        .unwrap_or_default()
}

fn write_comments(
    out: &mut dyn Write,
    comments: impl IntoIterator<Item = String>,
) -> io::Result<()> {
    comments.into_iter().try_for_each(|comment| writeln!(out, "c {}", printable(&comment)))
}

fn write_as_a_solver(
    out: &mut dyn Write,
    comments: Vec<String>,
    (verdict, format): (&Verdict, Format),
    runs: &[Run],
) -> io::Result<()> {
    write_comments(out, comments)?;
    for run in runs {
        let Run { solver, version, binary, seconds, cpu_seconds, .. } = run;
        let memory = run.peak_memory_bytes as f64 / f64::from(1 << 20);
        let notes = run.statistics.iter().map(|(name, count)| format!(", {count} {name}"));
        let notes = notes
            .chain(run.checked_by.iter().map(|checker| format!(", proof checked by {checker}")))
            .join("");
        let line = format!(
            "{solver} {version} ({binary}): {seconds:.3} s, {cpu_seconds:.3} s of CPU, {memory:.1} MiB{notes}"
        );
        writeln!(out, "c {}", printable(&line))?;
    }
    match verdict {
        Verdict::Satisfiable(model) if format != Format::Cnf => write_weighted(out, model, format),
        Verdict::Satisfiable(model) => dimacs::write_satisfiable(out, model.literals()),
        Verdict::Unsatisfiable => writeln!(out, "s UNSATISFIABLE"),
        Verdict::Undecided(reason) => writeln!(out, "c {reason}\ns UNKNOWN"),
    }
}

/// As the solvers of that format's competition do.
fn write_weighted(out: &mut dyn Write, model: &Model, format: Format) -> io::Result<()> {
    model.objective.iter().try_for_each(|value| writeln!(out, "o {value}"))?;
    writeln!(out, "s {}", if model.is_called_optimal { "OPTIMUM FOUND" } else { "SATISFIABLE" })?;
    let value = |literal: i32| match format {
        Format::Opb => format!(" {}x{}", if literal < 0 { "-" } else { "" }, literal.abs()),
        _ => u8::from(literal > 0).to_string(),
    };
    writeln!(out, "v {}", model.literals().map(value).join("").trim_start())
}
