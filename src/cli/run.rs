//! `run`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::input;
use super::output::{Exit, Output, print, print_line, remark, warn_of_broken_solvers};
use super::progress::with_elapsed_time;
use super::solver_options::SolverOptions;
use crate::base::clock::Stopwatch;
use crate::base::error::Result;
use crate::base::wording::printable;
use crate::cnf::sidecar::name_of_hints;
use crate::cnf::{Manner, dimacs, stored};
use crate::search::{Decider, Run, RunResult, Settings, Subject};
use crate::solver::{Verdict, name_formula};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat run formula.cnf.xz --timeout 10m --memory-limit 8G
  puzzlesat run formula.cnf --solver kissat --solver cadical --certify
  puzzlesat run formula.cnf --solver 'kissat --unsat' --no-hints

Exit codes: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error, 2 wrong usage.")]
pub(super) struct Arguments {
    /// A DIMACS file, plain or compressed; `-` is standard input
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// Pass on what the solver prints, to standard error
    #[arg(long)]
    solver_output: bool,
    #[command(flatten)]
    solver: SolverOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let started = Stopwatch::start();
    let (source, name) = input::open(&arguments.cnf)?;
    let parsed = dimacs::read(source).map_err(|error| error.at(&name))?;
    for warning in &parsed.warnings {
        remark("warning", format_args!("{name}: {warning}"));
    }
    let (settings, portfolio) = arguments.solver.prepare(Settings {
        timeout: None,
        solver_output: arguments.solver_output,
        ..Settings::default()
    })?;
    let hash = dimacs::gbd_hash(&parsed.cnf);
    let manner = if settings.hints { hints_of(&arguments.cnf, &hash) } else { Manner::Usual };
    let hints = name_of_hints(manner);
    let mut comments = vec![name_formula(&hash)];
    if let Some(hints) = hints {
        comments.extend(portfolio.hints(manner).map(|(solver, given)| {
            let given = if given.is_empty() { "no option".to_owned() } else { given.join(" ") };
            format!("hints from the sidecar: {hints}, for which {solver} gets {given}")
        }));
    }
    let decider = Decider::new(&portfolio);
    let stop = settings.stop.child(settings.timeout);
    let decide = || decider.decide(&Subject::Hinted(&parsed.cnf, manner), &stop);
    let verdict = if arguments.solver_output { decide() } else { with_elapsed_time(decide) };
    let runs = decider.into_runs();
    match &verdict {
        Ok(_) => warn_of_broken_solvers(&runs),
        Err(error) => remark("error", error),
    }
    let (result, message) = RunResult::of(&verdict);
    if output.json {
        let model = match &verdict {
            Ok(Verdict::Satisfiable(model)) => Some(model.literals().collect_vec()),
            _ => None,
        };
        let seconds = started.elapsed().as_secs_f64();
        print_line(
            serde_json::json!({"status": result, "message": message, "model": model, "hash": hash, "hints": hints, "seconds": seconds, "runs": runs}),
        )?;
    } else if let Ok(verdict) = &verdict {
        print(|out| write_as_a_solver(out, &comments, verdict, &runs))?;
    }
    Ok(match result {
        RunResult::Satisfiable => Exit::Solver(10),
        RunResult::Unsatisfiable => Exit::Solver(20),
        RunResult::Unknown => Exit::Solver(0),
        RunResult::Error => Exit::Failed,
    })
}

/// A formula is run whatever has become of its sidecar.
fn hints_of(path: &Path, hash: &str) -> Manner {
    if path == "-" {
        return Manner::Usual;
    }
    stored::hints(path, hash)
        .inspect_err(|error| remark("note", format_args!("running without hints: {error}")))
        .unwrap_or_default()
}

fn write_as_a_solver(
    out: &mut dyn Write,
    comments: &[String],
    verdict: &Verdict,
    runs: &[Run],
) -> io::Result<()> {
    comments.iter().try_for_each(|comment| writeln!(out, "c {}", printable(comment)))?;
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
        Verdict::Satisfiable(model) => dimacs::write_satisfiable(out, model.literals()),
        Verdict::Unsatisfiable => writeln!(out, "s UNSATISFIABLE"),
        Verdict::Undecided(reason) => writeln!(out, "c {reason}\ns UNKNOWN"),
    }
}
