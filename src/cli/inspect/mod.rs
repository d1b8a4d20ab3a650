//! `inspect`

mod backbone;
mod listing;
mod page;
mod summary;
mod survey;
mod values;
mod why;

use std::path::PathBuf;

pub(super) use page::write_with_profiles;
pub(super) use survey::Survey;

use super::change_options::ChangeOptions;
use super::output::{Exit, Output};
use super::setting_options::SolverOptions;
use crate::base::error::Result;
use crate::cnf::ensure_room_for_variables;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat inspect board.cnf
  puzzlesat inspect board.cnf --clauses --rule no-undo --var 'blank\\[3,'
  puzzlesat inspect board.cnf --model board.log
  puzzlesat inspect board.cnf --assume 'move[0,r4c1,U]' --why '!move[0,r4c1,R]'
  puzzlesat inspect board.cnf --html board.html
  puzzlesat inspect board.cnf --assume 'move[0,r4c1,U]'
  puzzlesat inspect board.cnf --backbone --var '^move'

--assume by itself shows what follows by propagation.")]
#[command(mut_group(SolverOptions::GROUP, |group| group.requires("backbone")))]
pub(super) struct Arguments {
    /// The formula; its names are in the sidecar or its comments, or else x1, x2, …
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// List the clauses by name, numbered as in the file
    #[arg(long)]
    clauses: bool,
    /// List only the clauses of this rule; may be repeated
    #[arg(long = "rule", value_name = "NAME")]
    rules: Vec<String>,
    /// Only the variables with this number, this name or a name that matches; alone, it lists them
    #[arg(long, value_name = "REGEX")]
    var: Option<String>,
    /// Look up the clause with this number
    #[arg(long, value_name = "N")]
    clause: Option<usize>,
    /// Show a solver output's true variables, and any clauses that it violates, which make the exit code 1
    #[arg(long, value_name = "FILE", conflicts_with_all = ["clauses", "clause", "propagate"])]
    model: Option<PathBuf>,
    /// Show the chain of clauses by which propagation gets to this literal, or to a `conflict`
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true, conflicts_with_all = ["clauses", "clause", "rules", "var", "model", "propagate"])]
    why: Option<String>,
    /// Show what unit propagation alone decides
    #[arg(long, conflicts_with_all = ["clauses", "clause", "rules"])]
    propagate: bool,
    /// Show the literals that hold in every model, which takes a solver
    #[arg(long, conflicts_with_all = ["clauses", "clause", "rules", "model", "propagate", "why"])]
    backbone: bool,
    /// Write a page on which to browse the formula and try assumptions; --rule and --var narrow it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["clauses", "clause", "propagate", "why", "backbone"])]
    html: Option<PathBuf>,
    #[command(flatten)]
    changes: ChangeOptions,
    #[command(flatten)]
    solver: SolverOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments {
        cnf,
        clauses,
        rules,
        var,
        clause,
        model,
        why,
        propagate,
        backbone,
        html,
        changes,
        solver,
    } = arguments;
    let wants_clauses = clauses || clause.is_some() || !rules.is_empty();
    let wants_propagation = propagate
        || why.is_some()
        || !changes.assumed.is_empty() && !wants_clauses && model.is_none();
    let survey = Survey::of(&cnf, &changes)?;
    if backbone || wants_propagation || html.is_some() {
        survey.ensure_plain("a view that propagates or solves")?;
    }
    if backbone || wants_propagation || model.is_some() || var.is_some() {
        ensure_room_for_variables(survey.variables).map_err(|error| error.at(cnf.display()))?;
    }
    if backbone {
        return backbone::show(&survey, var.as_deref(), solver, output);
    }
    let filter = listing::Filter::new(&survey, &rules, var.as_deref(), clause)?;
    let judged = |is_satisfied| if is_satisfied { Exit::Answered } else { Exit::Failed };
    if let Some(html) = html {
        return page::write(&survey, &filter, model.as_deref(), &html, output).map(judged);
    }
    if let Some(model) = model {
        return values::show_model(&survey, &filter, &model, output).map(judged);
    }
    match why {
        Some(asked) => why::show(&survey, &asked, output)?,
        None if wants_propagation => values::show_propagation(&survey, &filter, output)?,
        None if wants_clauses => listing::clauses(&survey, &filter, output, |_, _| true)?,
        None if var.is_some() => listing::variables(&survey, &filter, output)?,
        None => summary::show(&survey.recounted()?, output)?,
    }
    Ok(Exit::Answered)
}
