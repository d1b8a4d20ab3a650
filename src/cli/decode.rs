//! `decode`

use std::path::PathBuf;
use std::time::Duration;

use itertools::Itertools;
use serde_json::json;

use super::output::{Exit, Output, print_line};
use super::picture_options::PictureOptions;
use super::{input, signals};
use crate::base::error::{Error, Result};
use crate::base::units::parse_duration;
use crate::cnf::Opened;
use crate::search::{self, Encoded, NamedValues, Settings};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cadical board.cnf | puzzlesat decode board.cnf
  minisat board.cnf result; puzzlesat decode board.cnf result")]
pub(super) struct Arguments {
    /// The formula, with its sidecar beside it or with names in its comments
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// The solver's output or MiniSat's result file; `-` is standard input
    #[arg(default_value = "-")]
    model: PathBuf,
    /// Use the sidecar's names although the CNF was changed in an editor
    #[arg(long)]
    edited: bool,
    /// Take the solver's word for a refutation or an optimum, without confirming it
    #[arg(long)]
    trust: bool,
    /// Wall time for confirming that: 90, 1.5s, 2m, or 0 for none
    #[arg(long, value_name = "TIME", value_parser = parse_duration, default_value = "60s")]
    timeout: Duration,
    #[command(flatten)]
    pictures: PictureOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    // Which rule made a clause does not matter here, so nothing is encoded again to find out.
    let opened = Opened::in_any_format(&arguments.cnf, arguments.edited.then_some(&|_| None))?;
    let settings = || {
        Ok(Settings {
            trust: arguments.trust,
            timeout: Some(arguments.timeout).filter(|limit| !limit.is_zero()),
            stop: signals::stop_on_signals()?,
            ..Settings::default()
        })
    };
    if opened.question.puzzle.is_empty() && opened.names().0.is_some() {
        opened.ensure_plain("decoding by name")?;
        if arguments.pictures.are_wanted() {
            return Err(Error::usage("a formula of no puzzle has no picture"));
        }
        let (solver_output, name) = input::open(&arguments.model)?;
        let decoded = search::named_values(opened, solver_output, settings);
        return print_names(&decoded.map_err(|error| error.at(name))?, output);
    }
    let encoded = Encoded::of(opened, &arguments.cnf)?;
    let (solver_output, name) = input::open(&arguments.model)?;
    arguments.pictures.check_for(1)?;
    let claimed = encoded.as_claimed(solver_output);
    let report = claimed
        .and_then(|(report, is_trusted)| encoded.confirmed(report, is_trusted, &settings()?));
    let report = report.map_err(|error| error.at(name))?;
    arguments.pictures.show(Some(&encoded.instance), &report, false, output)?;
    Ok(report.status.into())
}

/// A line for each true variable, and an empty one between models.
fn print_names(decoded: &NamedValues, output: Output) -> Result<Exit> {
    let NamedValues { status, message, models } = decoded;
    let text = if output.json {
        let solutions = (models.len() > 1).then_some(models);
        let mut fields = json!({"status": status, "message": message, "solution": models.first()});
        solutions.inspect(|all| fields["solutions"] = json!(all));
        fields.to_string()
    } else {
        let names = models.iter().map(|names| names.iter().map(|it| format!("\n{it}")).join(""));
        format!("{status}: {message}{}", names.format("\n"))
    };
    print_line(text).map(|_| (*status).into())
}
