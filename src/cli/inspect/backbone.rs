//! `inspect --backbone`

use itertools::Itertools;

use super::Survey;
use super::listing::Filter;
use super::values::show_literals;
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::cli::output::{Exit, Output, print_line, remark};
use crate::cli::progress::with_elapsed_time;
use crate::cli::setting_options::SolverOptions;
use crate::search::{self, Backbone, Cutoff, Decider, Settings};
use crate::solver::Verdict;

pub(super) fn show(
    survey: &Survey,
    var: Option<&str>,
    solver: SolverOptions,
    output: Output,
) -> Result<Exit> {
    let filter = &Filter::new(survey, &[], var, None)?;
    let (cnf, names) = (survey.cnf_with_assumptions()?, survey.names());
    let is_wanted = |variable| match filter.names_variables() {
        true => filter.has_variable(variable),
        false => !names.is_helper(variable),
    };
    let (settings, portfolio) = solver.prepare(Settings::default())?;
    let (decider, stop) = (Decider::new(&portfolio), settings.stop.child(settings.timeout));
    let found =
        with_elapsed_time(|| search::backbone(&decider, (&cnf, survey.hint), is_wanted, &stop))?;
    let among = counted(survey.each_variable().filter(|&it| is_wanted(it)).count(), "variable");
    let mut has_failed = false;
    let (status, message, proved, undecided) = match found {
        Backbone::NoModel(Verdict::Undecided(reason)) => {
            ("unknown", reason.to_string(), None, Vec::new())
        }
        Backbone::NoModel(_) => {
            ("unsatisfiable", "there is no model, and so no backbone".to_owned(), None, Vec::new())
        }
        Backbone::Found { proved, undecided, cutoff } => {
            if let Some(error) = cutoff.as_ref().and_then(Cutoff::failure) {
                remark("error", error);
                has_failed = true;
            }
            let message = match cutoff {
                None => format!("every model agrees on {} of {among}", proved.len()),
                Some(cutoff) => {
                    format!("every model agrees on at least {} of {among} ({cutoff})", proved.len())
                }
            };
            ("satisfiable", message, Some(proved), undecided)
        }
    };
    let exit = match status == "unknown" || !undecided.is_empty() {
        _ if has_failed => Exit::Failed,
        true => Exit::Limit,
        false => Exit::Answered,
    };
    if output.json {
        let named = |literals: &[i32]| literals.iter().map(|&it| names.literal(it)).collect_vec();
        print_line(serde_json::json!({
            "status": status,
            "message": message,
            "backbone": proved.as_deref().map(named),
            "literals": proved,
            "undecided": named(&undecided),
        }))?;
        return Ok(exit);
    }
    print_line(format_args!("{status}: {message}"))?;
    show_literals(survey, filter, proved.into_iter().flatten())?;
    if !undecided.is_empty() {
        let count = counted(undecided.len(), "literal");
        print_line(format_args!("undecided, though true in every model that was found: {count}"))?;
        show_literals(survey, filter, undecided.into_iter())?;
    }
    Ok(exit)
}
