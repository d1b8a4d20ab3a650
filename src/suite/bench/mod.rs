//! Runs instances × bounds × encodings × engines × solvers × seeds, and writes up the results.

mod ablation;
mod comparison;
mod earlier;
mod faults;
mod findings;
mod judging;
mod line;
mod ratio;
mod report;
mod results;
mod row;
mod score;
mod setup;
mod summary;
mod trial;

use std::fs;
use std::path::Path;

pub(crate) use ablation::Ablation;
pub(crate) use comparison::{Change, Comparison};
pub(crate) use faults::Fault;
pub(crate) use findings::Findings;
use itertools::{Itertools, iproduct};
use row::Row;
pub(crate) use score::Score;
use score::Verdict;
pub(crate) use setup::Setup;
use trial::Trial;

use super::loaded::Suite;
use super::method::Method;
use super::pinned::Pinned;
use super::prepared::prepare;
use super::runner::{Runner, Session};
use crate::base::error::{Error, Result};
use crate::base::files::Ledger;
use crate::base::wording::{counted, printable, unknown_name};
use crate::search::Settings;

/// What the command line adds to the suite.
pub(crate) struct Study {
    /// Whether each run is repeated without each implied or symmetry rule.
    pub(crate) ablates: bool,
    pub(crate) score: Score,
}

pub(crate) fn bench(
    suite: &mut Suite,
    study: &Study,
    folder: &Path,
    session: &Session,
) -> Result<Findings> {
    if study.score == Score::Cpu {
        suite.count_cpu();
    }
    let settings = Settings { keeps_output: true, ..session.settings.clone() };
    let session = &Session { settings, ..session.clone() };
    Runner::work(session, folder, |runner| {
        let mut ledger = Ledger::open(folder)?;
        let names = [results::FILE_NAME].into_iter().chain(report::FILE_NAMES).map(str::to_owned);
        if ledger.is_missing_for(results::FILE_NAME, results::HEADING) {
            let plots = ledger.list(report::PLOTS).into_iter().filter(|name| {
                fs::read_to_string(folder.join(name)).is_ok_and(|it| it.contains("<!-- puzzlesat "))
            });
            session.watcher.note(&ledger.inherit(names.clone().chain(plots))?);
        }
        names.chain([results::PREVIOUS.to_owned()]).try_for_each(|name| ledger.claim(&name))?;
        compare(suite, study, &mut ledger, runner, session)
    })
}

fn compare(
    suite: &Suite,
    study: &Study,
    ledger: &mut Ledger,
    runner: &mut Runner,
    session: &Session,
) -> Result<Findings> {
    for group in &suite.groups {
        let formats = group.cases.iter().map(|(case, _)| case.format()).unique();
        for (format, engine, solver) in iproduct!(formats, &group.engines, &group.solvers) {
            let method = Method::new(&group.encodings[0], engine)?;
            if method.uses_solvers() {
                let name = solver.solver.as_deref();
                runner.admit((name, format), &method, &group.seeds)?;
                ensure_counted(&study.score, &runner.solver_for(name, format)?)?;
            }
        }
    }
    let mut instances = prepare(&suite.groups, runner)?;
    let mut trials = Vec::new();
    for (index, prepared) in instances.iter().enumerate() {
        trials.extend(Trial::all_of(prepared, index, runner)?);
    }
    if study.ablates {
        let ablated: Vec<_> = trials.iter().map(Trial::ablations).flatten_ok().try_collect()?;
        if ablated.is_empty() {
            let cause = "no encoding here has an implied or symmetry rule to leave out";
            return Err(Error::usage(cause).at("--ablate"));
        }
        // Each instance's runs stay together, so that a change in the machine's load hits both sides.
        trials.extend(ablated);
        trials.sort_by_key(|trial| trial.instance);
    }
    let records =
        runner.run("running", &trials.iter().map(|trial| trial.job.clone()).collect_vec())?;
    let missing = records.iter().filter(|record| record.is_none()).count();
    let finished = trials.into_iter().zip(records).filter_map(|(trial, it)| Some((trial, it?)));
    let finished = finished.collect_vec();
    let mut warnings = judging::consult_manifests(&mut instances, &finished);
    let (rows, disagreements) = judging::judge(&instances, finished);
    warnings.extend(oddities(&rows));
    warnings.extend(starvation(&rows).filter(|_| study.score == Score::Wall));

    let config = session.settings.config.as_deref();
    let culprits = rows.iter().filter(|row| row.is_contradicted);
    let mut culprits = culprits.into_group_map_by(|row| row.trial.job.case.identity.as_str());
    let disagreements = disagreements.into_iter().map(|(identity, message)| {
        Fault::of_runs(message, culprits.remove(identity).unwrap_or_default(), config)
    });
    let unreadable = suite.groups.iter().flat_map(|group| &group.remainder.unreadable);
    let lost = (missing > 0).then(|| Fault::plain(runner.shortfall(missing)));
    let tables = summary::tables(&rows, &study.score);
    let findings = Findings {
        ablations: ablation::of(&rows, &tables),
        tables,
        setup: Setup::of(&rows),
        disagreements: disagreements.collect(),
        failures: errors(&rows, config).chain(unreadable.map(Fault::plain)).chain(lost).collect(),
        warnings,
    };
    if !rows.is_empty() {
        results::write(ledger, &rows, runner.is_resumed)?;
        report::write(ledger, suite, &findings)?.iter().for_each(|it| session.watcher.note(it));
    }
    runner.finish().map(|()| findings)
}

fn ensure_counted(score: &Score, solver: &Pinned) -> Result<()> {
    let names = solver.patterns().map(|(name, _)| name).collect_vec();
    match score {
        Score::Statistic(name) if !names.contains(name) => {
            let known = ["wall", "cpu"].into_iter().chain(names.iter().map(String::as_str));
            let cause = unknown_name("score", name, known);
            Err(Error::usage(cause).at(format_args!("solver {}", printable(&solver.name))))
        }
        _ => Ok(()),
    }
}

fn starvation(rows: &[Row]) -> Option<String> {
    let starved = rows.iter().filter(|row| row.is_starved()).collect_vec();
    let share = |row: &&Row| row.record.cpu_seconds / row.record.seconds;
    let least = starved.iter().map(share).reduce(f64::min)?;
    let late = starved.iter().filter(|row| row.measured().verdict() == Verdict::Timeout).count();
    Some(format!(
        "{} got as little as {:.0}% of a core, and {late} of them timed out; --score cpu counts CPU time, and --rerun with fewer --jobs measures again",
        counted(starved.len(), "run"),
        100.0 * least
    ))
}

/// A damaged file is reported once, and not for each contender.
fn errors<'a>(rows: &'a [Row], config: Option<&Path>) -> impl Iterator<Item = Fault> {
    let fault = move |row: &'a Row| {
        let (trial, cause) = (&row.trial, row.record.message.as_deref()?);
        if row.is_unreadable() {
            return Some(Fault::plain(cause));
        }
        let message = format!("{}, {}: {cause}", trial.subject(), trial.contender());
        Some(Fault::of_runs(message, [row], config))
    };
    let faults = rows.iter().filter(|row| row.record.is_error()).filter_map(fault);
    faults.unique_by(|fault| fault.message.clone())
}

fn oddities(rows: &[Row]) -> impl Iterator<Item = String> {
    let of_row = |Row { trial, record, .. }: &Row| {
        record.warnings.iter().map(|it| format!("{}: {it}", trial.subject())).collect_vec()
    };
    rows.iter().flat_map(of_row).unique()
}
