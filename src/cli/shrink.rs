//! `shrink`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use serde_json::json;

use super::output::{Exit, Output, print_line, remark};
use super::{input, signals};
use crate::base::error::Result;
use crate::base::files;
use crate::base::units::{parse_duration, parse_size};
use crate::base::wording::{counted, printable};
use crate::cnf::{Cnf, Hint, dimacs, endings, stored};
use crate::search::shrink::{self, Examiner, Outcome, Shrunk};
use crate::search::{Portfolio, Settings};

/// The smallest formula so far is saved this often, in case the command is killed.
const SAVING_INTERVAL: Duration = Duration::from_secs(5);

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat shrink formula.cnf.xz --solver ./buggy-solver -o small.cnf
  puzzlesat shrink formula.cnf.xz --solver \"./buggy-solver --fast\" --timeout 10m -o small.cnf

Exit codes: 0 minimal, 1 the solver does not fail, or an error, 2 wrong usage, 4 a limit came first.")]
pub(super) struct Arguments {
    /// A DIMACS file, plain or compressed; `-` is standard input
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// The solver that fails: a configured name or an executable, with any arguments
    #[arg(long, value_name = "NAME")]
    solver: String,
    /// Where to write the reduced formula
    #[arg(short, long, value_name = "G.cnf")]
    output: PathBuf,
    /// Wall time in all, after which the smallest formula so far is kept [default: none]
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
    /// Memory for each solver run, over all its processes: 512M, 4G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<u64>,
    /// The solver's seed
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// Have the solver write proofs, and count a rejected one as a failure
    #[arg(long)]
    certify: bool,
    /// Give the solver the options that the formula's sidecar asks for, as `run` does
    #[arg(long)]
    hints: bool,
    /// The solver that tests each refutation; its models and proofs are checked
    #[arg(long, value_name = "NAME", default_value = "builtin-kissat")]
    referee: String,
    /// A solvers.yaml to add to the usual ones
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    endings::ensure_named_for(&arguments.output, endings::CNF)?;
    let (original, hint) = arguments.formula()?;
    let (suspect, referee) = arguments.solvers()?;
    files::may_write(&arguments.output)?;
    let limit = arguments.timeout.filter(|limit| !limit.is_zero());
    let stop = signals::stop_on_signals()?.child(limit);
    let mut examiner = Examiner::new(&suspect, &referee, hint, stop);
    let (bar, mut saved) = (ProgressBar::new_spinner(), None::<Instant>);
    bar.enable_steady_tick(Duration::from_millis(200));
    bar.set_message("trying the whole formula");
    let outcome = shrink::shrink(&mut examiner, &original, &mut |cnf| {
        bar.set_message(format!("it fails with {}", size(cnf)));
        let is_due = saved.is_none_or(|then| then.elapsed() > SAVING_INTERVAL);
        if is_due && !files::is_special(&arguments.output) {
            saved = Some(Instant::now());
            save(&arguments.output, cnf)?;
        }
        Ok(())
    });
    bar.finish_and_clear();
    let (status, message, exit) = match outcome? {
        Outcome::Shrunk(shrunk) => {
            save(&arguments.output, &shrunk.cnf)?;
            return arguments.report(&original, &shrunk, examiner.trials, output);
        }
        Outcome::Sound(evidence) => {
            let advice =
                "If it failed before, give it the same arguments, --seed, --hints and --certify";
            (
                "sound",
                format!("the solver does not fail on this formula: {evidence}. {advice}"),
                Exit::Failed,
            )
        }
        Outcome::Undecided(who, reason) => (
            "unknown",
            format!("no failure was seen, since {who} did not decide the formula: {reason}"),
            Exit::Limit,
        ),
    };
    remark("nothing to shrink", &message);
    if output.json {
        print_line(json!({"status": status, "message": message}))?;
    }
    Ok(exit)
}

impl Arguments {
    fn formula(&self) -> Result<(Cnf, Hint)> {
        files::protect(&stored::sidecar_path(&self.cnf));
        let cnf = input::clauses(&self.cnf)?;
        let hints = self.hints.then(|| stored::hints(&self.cnf, &dimacs::gbd_hash(&cnf)));
        let hint = hints.transpose().inspect_err(|error| remark("warning", error));
        Ok((cnf, hint.ok().flatten().unwrap_or_default()))
    }

    /// The suspect gets one core, as it does in a benchmark.
    fn solvers(&self) -> Result<(Portfolio, Portfolio)> {
        let settings = |solver: &String| Settings {
            solvers: vec![solver.clone()],
            jobs: Some(NonZeroUsize::MIN),
            memory_limit: self.memory_limit.filter(|&bytes| bytes > 0),
            config: self.config.clone(),
            ..Settings::default()
        };
        let seeds = self.seed.into_iter().collect();
        let suspect =
            Portfolio::new(&Settings { seeds, certify: self.certify, ..settings(&self.solver) })?
                .reporting();
        suspect.warnings.iter().for_each(|warning| remark("warning", warning));
        let referee = Portfolio::new(&Settings { certify: true, ..settings(&self.referee) });
        Ok((suspect, referee.map_err(|error| error.at("--referee"))?))
    }

    fn report(
        &self,
        original: &Cnf,
        shrunk: &Shrunk,
        trials: usize,
        output: Output,
    ) -> Result<Exit> {
        let Shrunk { cnf, failure, doubt } = shrunk;
        if cnf.variables() == 0 && cnf.clause_count() == 0 {
            remark(
                "note",
                "it fails even on an empty formula; `puzzlesat solvers --check` tries its setup",
            );
        }
        if output.json {
            let counts = |cnf: &Cnf| json!({"variables": cnf.variables(), "clauses": cnf.clause_count(), "literals": literals(cnf)});
            print_line(json!({
                "status": if doubt.is_none() { "minimal" } else { "reduced" },
                "message": doubt,
                "failure": failure.kind,
                "cause": failure.message,
                "file": self.output.display().to_string(),
                "before": counts(original),
                "after": counts(cnf),
                "trials": trials,
            }))?;
        } else {
            let extent = doubt
                .as_ref()
                .map_or("it is minimal".to_owned(), |it| format!("it may not be minimal ({it})"));
            let (solver, file) = (&self.solver, self.output.display());
            let lines = [
                format!("{solver} fails: {}", failure.message),
                format!(
                    "from {} to {}, in {}",
                    size(original),
                    size(cnf),
                    counted(trials, "trial")
                ),
                format!("wrote {file}; {extent}"),
            ];
            print_line(lines.map(|line| printable(&line)).join("\n"))?;
        }
        Ok(if doubt.is_none() { Exit::Answered } else { Exit::Limit })
    }
}

/// Exactly what the solver was given, without a comment.
fn save(path: &Path, cnf: &Cnf) -> Result<()> {
    files::write(path, |out| dimacs::write(out, cnf, &[]))
}

fn size(cnf: &Cnf) -> String {
    let (clauses, variables) =
        (counted(cnf.clause_count(), "clause"), counted(cnf.variables(), "variable"));
    format!("{clauses} with {} over {variables}", counted(literals(cnf), "literal"))
}

fn literals(cnf: &Cnf) -> usize {
    cnf.clauses().map(<[i32]>::len).sum()
}
