//! Runs instances × bounds × encodings × engines × solvers × seeds, and writes up the results.

mod report;
mod results;
mod summary;

use std::path::Path;

use itertools::{Itertools, iproduct};
pub(crate) use summary::Table;

use super::Suite;
use super::job::Job;
use super::knowledge::{self, Claim};
use super::method::Method;
use super::prepared::{Prepared, prepare};
use super::record::Record;
use super::runner::{Runner, Session};
use crate::base::error::Result;
use crate::base::files;

/// What came of a benchmark, besides its files.
pub(crate) struct Findings {
    pub(crate) tables: Vec<Table>,
    pub(crate) disagreements: Vec<String>,
    /// Runs that ended in an error, or left no result.
    pub(crate) failures: Vec<String>,
}

/// One run, under the names that the suite gives it.
struct Trial<'a> {
    family: &'a str,
    /// Tells apart equal instances that are listed twice.
    instance: usize,
    encoding: Option<&'a str>,
    engine: &'a str,
    job: Job<'a>,
}

type Row<'a> = (Trial<'a>, Record);

pub(crate) fn bench(suite: &Suite, folder: &Path, session: &Session) -> Result<Findings> {
    let mut runner = Runner::new(session, folder)?;
    for group in &suite.groups {
        let uses_solvers = group
            .engines
            .iter()
            .flat_map(|engine| Method::new(&group.encodings[0], engine))
            .any(|it| it.uses_solvers());
        for name in group.solvers.iter().filter(|_| uses_solvers) {
            runner.solver(name.as_deref())?;
        }
    }
    let instances = prepare(&suite.groups, &mut runner)?;
    let mut trials = Vec::new();
    for (index, prepared) in instances.iter().enumerate() {
        trials.extend(trials_of(prepared, index, &mut runner)?);
    }
    let records =
        runner.run("running", &trials.iter().map(|trial| trial.job.clone()).collect_vec())?;
    let missing = records.iter().filter(|record| record.is_none()).count();
    let rows = trials
        .into_iter()
        .zip(records)
        .filter_map(|(trial, record)| Some((trial, record?)))
        .collect_vec();

    let errors = rows.iter().filter(|(_, record)| record.is_error()).map(|(trial, record)| {
        format!(
            "{}, {}: {}",
            trial.subject(),
            trial.contender(),
            record.message.as_deref().unwrap_or_default()
        )
    });
    let findings = Findings {
        tables: summary::tables(&rows),
        disagreements: disagreements(&instances, &rows),
        failures: (suite.groups.iter().flat_map(|group| &group.remainder.unreadable))
            .map(ToString::to_string)
            .chain(errors)
            .chain((missing > 0).then(|| runner.shortfall(missing).to_string()))
            .collect(),
    };
    if !rows.is_empty() {
        results::write(&folder.join("results.csv"), &rows)?;
        let page = report::page(suite, &rows, &findings)?;
        files::write(&folder.join("report.html"), |out| out.write_all(page.as_bytes()))?;
    }
    runner.finish().map(|()| findings)
}

/// A baseline has no encoding or solver. It is repeated for each seed, so that totals compare.
fn trials_of<'a>(
    prepared: &Prepared<'a>,
    instance: usize,
    runner: &mut Runner,
) -> Result<Vec<Trial<'a>>> {
    let Prepared { group, case, bounds, .. } = prepared;
    let mut trials = Vec::new();
    for (&bound, &seed, engine) in
        iproduct!(bounds.iter().unique().collect_vec(), &group.seeds, &group.engines)
    {
        for (encoding, solver) in iproduct!(&group.encodings, &group.solvers) {
            let method = Method::new(encoding, engine)?;
            let uses_solvers = method.uses_solvers();
            let solver = uses_solvers.then(|| runner.solver(solver.as_deref())).transpose()?;
            trials.push(Trial {
                family: &group.family,
                instance,
                encoding: (uses_solvers && case.instance().is_some()).then_some(&encoding.label),
                engine: &engine.label,
                job: Job { case, bound, method, solver, seed, limits: group.limits },
            });
            if !uses_solvers {
                break;
            }
        }
    }
    Ok(trials.into_iter().unique_by(|trial| trial.job.key()).collect())
}

impl Trial<'_> {
    /// Such as `sliding seed1 3, bound 20`.
    fn subject(&self) -> String {
        let bound = self.job.bound.map_or(String::new(), |bound| format!(", bound {bound}"));
        format!("{} {}{bound}", self.family, self.job.case.name)
    }

    /// What is being compared, such as `bright, kissat` or `astar`.
    fn contender(&self) -> String {
        let engine = Some(self.engine).filter(|&engine| engine != "sat");
        let solver = self.job.solver.as_ref().map(|solver| solver.name.as_str());
        [engine, self.encoding, solver].into_iter().flatten().join(", ")
    }
}

/// All that is said of one instance must fit together, over all its bounds and wherever it is listed.
fn disagreements(instances: &[Prepared], rows: &[Row]) -> Vec<String> {
    let mut by_identity = rows.iter().into_group_map_by(|(trial, _)| &trial.job.case.identity);
    let listings = instances.iter().into_group_map_by(|prepared| &prepared.case.identity);
    let conflict = |prepared: &Prepared| {
        let (case, costs) = (prepared.case, prepared.case.costs());
        let claim = |(trial, record): &Row| {
            Claim::of_run(record, costs, format!("{}, seed {}", trial.contender(), trial.job.seed))
        };
        let listed = listings[&case.identity].iter();
        let claims = by_identity.remove(&case.identity)?.into_iter().map(claim);
        let claims = claims.chain(listed.flat_map(|other| other.claims.clone())).collect_vec();
        Some(format!(
            "{} {}: {}",
            prepared.group.family,
            case.name,
            knowledge::conflict(&claims, costs)?
        ))
    };
    instances.iter().filter_map(conflict).collect()
}
