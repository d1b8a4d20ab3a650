//! `profile`

mod tally;
mod text;

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::change_options::ChangeOptions;
use super::inspect::{self, Survey};
use super::output::{Exit, Output, print, print_line, remark};
use super::progress::with_elapsed_time;
use super::setting_options::SolverOptions;
use super::{explain, signals};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::cnf::{Cnf, endings};
use crate::search::{RunResult, Settings, Subject, Traced};
use crate::solver::{ProofFormat, Trace};
pub(super) use tally::Profile;

/// Every proof is checked, by the checker that finds what it rests on, and the solvers take turns.
const NEEDLESS: [&str; 5] = ["certify", "checker", "cross-check", "trust", "jobs"];

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat encode sliding board.txt --bound 12 -o short.cnf && puzzlesat profile short.cnf
  puzzlesat profile short.cnf --solver builtin-kissat --solver builtin-cadical --html short.html
  puzzlesat profile short.cnf --without no-undo --lemmas 10 -o used.cnf

For a satisfiable formula, or at the time limit or Ctrl-C, it reports the lemmas so far.")]
#[command(mut_args(|flag| match NEEDLESS.contains(&flag.get_id().as_str()) {
    true => flag.hide(true),
    false => flag,
}))]
pub(super) struct Arguments {
    /// The formula; its names are in the sidecar or its comments
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// Take this proof, and run no solver: LRAT if its name ends in .lrat, else DRAT; may be repeated
    #[arg(long = "proof", value_name = "FILE", conflicts_with = SolverOptions::GROUP)]
    proofs: Vec<PathBuf>,
    /// How many of the most used lemmas to show
    #[arg(long, value_name = "N", default_value_t = 5)]
    lemmas: usize,
    /// Write the clauses that the refutation used, with their names in a sidecar
    #[arg(short, long, value_name = "CORE.cnf")]
    output: Option<PathBuf>,
    /// Write the formula's page, with the profile in pictures
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    changes: ChangeOptions,
    #[command(flatten)]
    solver: SolverOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { cnf: path, proofs, lemmas, output: core, html, changes, solver } = arguments;
    if let Some((flag, _)) = solver.0.0.iter().find(|(flag, _)| NEEDLESS.contains(&flag.name)) {
        return Err(Error::usage(format!(
            "--{} does nothing here: the solvers take turns, and every proof is checked",
            flag.name
        )));
    }
    core.iter().try_for_each(|path| endings::ensure_named_for(path, endings::CNF))?;
    if core.iter().chain(&html).any(|path| path == "-") {
        return Err(Error::usage(
            "-o and --html take files, since the profile takes standard output",
        ));
    }
    let survey = Survey::of(&path, &changes)?;
    survey.ensure_plain("a profile")?;
    proofs.iter().for_each(|proof| files::protect(proof));
    core.iter().chain(&html).try_for_each(|path| files::may_write(path))?;
    let cnf = survey.cnf_with_assumptions()?;
    let outcomes = if proofs.is_empty() {
        let (settings, portfolio) = solver.prepare(Settings::default())?;
        let subject = Subject::Hinted(&cnf, survey.hint);
        let traces = portfolio.traces(&subject, settings.timeout, &settings.stop)?;
        let profile = |Traced { run, verdict, trace }| {
            let seed = if run.seed == 0 { String::new() } else { format!(", seed {}", run.seed) };
            let (status, message) = RunResult::of(&Ok(verdict));
            let solver = format!("{}{seed}", run.solver);
            Ok(Profile {
                solver,
                status,
                message,
                run: Some(run),
                ..Profile::of(&survey, trace, lemmas)?
            })
        };
        with_elapsed_time(|| traces.map(|traced| traced.and_then(profile)).collect_vec())
    } else {
        let profile = |proof: &PathBuf| {
            let profile = Profile::of(&survey, trace_of(&cnf, proof)?, lemmas)?;
            Ok(Profile { solver: proof.display().to_string(), ..profile })
        };
        with_elapsed_time(|| proofs.iter().map(profile).collect_vec())
    };
    drop(cnf);
    let (profiles, mut errors): (Vec<Profile>, Vec<Error>) =
        outcomes.into_iter().partition_result();
    if profiles.is_empty() {
        let last = errors.pop();
        errors.iter().for_each(|error| remark("error", error));
        return last.map_or(Ok(Exit::Limit), Err);
    }
    match output.json {
        true => profiles.iter().try_for_each(|it| print_line(serde_json::json!(it)).map(drop))?,
        false => drop(print(|out| text::write(out, &profiles))?),
    }
    // A failure to write loses no profile.
    let page =
        html.map(|html| inspect::write_with_profiles(&survey, &profiles, &html).map(|()| html));
    let core = core.map(|core| save_core(survey, &profiles, &core).map(|()| core));
    for written in page.into_iter().chain(core) {
        match written {
            Ok(path) if !output.json => drop(print_line(format_args!("wrote {}", path.display()))?),
            written => errors.extend(written.err()),
        }
    }
    errors.iter().for_each(|error| remark("error", error));
    Ok(match profiles.iter().any(|profile| profile.status == RunResult::Unknown) {
        _ if !errors.is_empty() => Exit::Failed,
        true => Exit::Limit,
        false => Exit::Answered,
    })
}

fn trace_of(cnf: &Cnf, proof: &Path) -> Result<Trace> {
    let ending = files::without_compression(proof).extension().map(|it| it.to_ascii_lowercase());
    let is_lrat = ending.is_some_and(|ending| ending == "lrat");
    let format = if is_lrat { ProofFormat::Lrat } else { ProofFormat::Drat };
    files::open(proof)?;
    Trace::of(cnf, proof, format, &signals::stop_on_signals()?).map_err(|error| {
        error.at(format_args!("{}, which by its name is {format}", proof.display()))
    })
}

/// Of several refutations, that with the fewest clauses.
fn save_core(survey: Survey, profiles: &[Profile], path: &Path) -> Result<()> {
    let refutations = profiles.iter().filter(|it| it.status == RunResult::Unsatisfiable);
    let core = refutations.map(|profile| &profile.core).min_by_key(|core| core.len());
    let none =
        || Error::input(format!("{} is not written, since there is no refutation", path.display()));
    explain::save(survey.formula, ("profile", core.ok_or_else(none)?), path).map(drop)
}
