//! `run --count`

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::num::NonZeroUsize;

use itertools::Itertools;
use serde::{Serialize, Serializer};

use super::output::{Output, print};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::stop::Stop;
use crate::base::wording::{counted, quoted, unknown_name};
use crate::cnf::{Formula, Model, Opened, dimacs};
use crate::search::{Decider, Models, Run};
use crate::solver::{Undecided, Verdict};

#[derive(clap::Args)]
pub(super) struct CountOptions {
    /// List up to N different models
    #[arg(long, value_name = "N")]
    pub(super) count: Option<NonZeroUsize>,
    /// List only models that differ in this family, variable or range of numbers such as 1-20; may be repeated [default: those of the file's `c p show` or `c ind` lines, or all]
    #[arg(long = "project", value_name = "FAMILY", requires = "count")]
    pub(super) projected: Vec<String>,
}

impl CountOptions {
    /// The variables of `--project` or else of the file's own comments, in order.
    pub(super) fn projection(&self, formula: &Opened) -> Result<Option<Vec<i32>>> {
        if self.count.is_none() {
            return Ok(None);
        }
        if self.projected.is_empty() {
            let way_out = |it| Error::input(format!("{it}; correct that, or give --project"));
            return formula.counting.projection(formula.variables).map_err(way_out);
        }
        let mut variables = BTreeSet::new();
        for name in &self.projected {
            variables.extend(variables_called(formula, name).map_err(|it| it.at("--project"))?);
        }
        Ok(Some(variables.into_iter().collect()))
    }

    /// A comment, if the projection is one that the user has not asked for.
    pub(super) fn own_projection(&self, projection: Option<&[i32]>) -> Option<String> {
        let size = counted(projection.filter(|_| self.projected.is_empty())?.len(), "variable");
        Some(format!("the file's comments project the models on {size}"))
    }
}

fn variables_called(formula: &Opened, name: &str) -> Result<Vec<i32>> {
    let (symbols, lookup) = (formula.names().0, formula.lookup());
    let families = symbols.map_or(&[][..], |symbols| &symbols.families);
    let is_called =
        |family: usize| families[family].name == name || formula.names().family(family) == name;
    if let Some((symbols, family)) = symbols.zip((0..families.len()).find(|&it| is_called(it))) {
        return Ok((1..=formula.variables as i32)
            .filter(|&it| symbols.family_of(it) == family)
            .collect());
    }
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    let (first, last) = name.split_once('-').unwrap_or((name, name));
    if is_number(first) && is_number(last) {
        let range = lookup.literal(first)?..=lookup.literal(last)?;
        let backwards = || Error::usage(format!("the range {} runs backwards", quoted(name)));
        return (!range.is_empty()).then(|| range.collect()).ok_or_else(backwards);
    }
    match lookup.named(name) {
        Some(literal) => Ok(vec![literal.abs()]),
        None if families.is_empty() => Err(Error::usage(format!(
            "this formula has no names, such as {}; give numbers, such as 1-{}",
            quoted(name),
            formula.variables
        ))),
        None => {
            Err(Error::usage(unknown_name("family", name, families.iter().map(|it| &*it.name))))
        }
    }
}

pub(super) struct Listed {
    pub(super) found: usize,
    /// Of those that have been printed, only the first is kept.
    models: Vec<Model>,
    projection: Option<Vec<i32>>,
    /// The answer to the last question.
    last: Result<Verdict>,
}

/// What a list adds to the JSON of `run`.
#[derive(Serialize)]
pub(super) struct ListFields<'a> {
    models: Vec<Literals<'a>>,
    all_listed: bool,
    projection: Option<&'a [i32]>,
}

/// A model in JSON.
pub(super) struct Literals<'a>(pub(super) &'a Model);

impl Serialize for Literals<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.literals())
    }
}

/// Prints each model as it is found, unless they are for JSON. Without a projection, all variables count.
pub(super) fn list(
    decider: &Decider,
    formula: Formula,
    (wanted, projection): (NonZeroUsize, Option<Vec<i32>>),
    output: Output,
    stop: &Stop,
) -> Result<Listed> {
    let named = projection.as_deref().filter(|_| formula.names().0.is_some());
    let all = || (1..=formula.cnf.variables() as i32).collect();
    let distinguishing = projection.clone().unwrap_or_else(all);
    let mut source = Models::new(decider, formula, None, distinguishing);
    let (mut found, mut models) = (0, Vec::new());
    let last = loop {
        let last = source.another(stop);
        let Ok(Verdict::Satisfiable(model)) = &last else { break last };
        found += 1;
        models.extend((output.json || found == 1).then(|| model.clone()));
        let is_read =
            output.json || print(|out| write_model(out, found, model, source.formula(), named))?;
        if found == wanted.get() || !is_read {
            break last;
        }
        let held = (models.len() + 1) as f64 * f64::from(source.formula().variables());
        if memory::ensure_room(2.0 * held, "the models").is_err() {
            break Ok(Verdict::Undecided(Undecided::OutOfMemory));
        }
    };
    Ok(Listed { found, models, projection, last })
}

/// After a comment, which names the true ones among the `named` variables.
fn write_model(
    out: &mut dyn Write,
    number: usize,
    model: &Model,
    formula: &Formula,
    named: Option<&[i32]>,
) -> io::Result<()> {
    let names = formula.names();
    let holds = |variable: &&i32| model.holds(names.as_named(**variable));
    let named = named.map(|it| {
        format!(": {}", it.iter().filter(holds).map(|&it| names.variable(it)).format(" "))
    });
    writeln!(out, "c model {number}{}", named.unwrap_or_default().trim_end())?;
    dimacs::write_satisfiable(out, model.literals())
}

impl Listed {
    fn is_complete(&self) -> bool {
        self.last == Ok(Verdict::Unsatisfiable)
    }

    /// What is known of the formula itself.
    pub(super) fn verdict(&self) -> Result<Verdict> {
        let last = self.last.clone()?;
        Ok(self.models.first().map_or(last, |first| Verdict::Satisfiable(first.clone())))
    }

    /// The limit that ended the list.
    pub(super) fn limit(&self) -> Option<String> {
        if let Ok(Verdict::Undecided(reason)) = self.last { Some(reason.to_string()) } else { None }
    }

    pub(super) fn fields(&self) -> ListFields<'_> {
        ListFields {
            models: self.models.iter().map(Literals).collect(),
            all_listed: self.is_complete(),
            projection: self.projection.as_deref(),
        }
    }

    /// The last comments. A verdict here would be about the formula with its models ruled out.
    pub(super) fn ending(&self, runs: &[Run]) -> [String; 2] {
        let solvers =
            runs.iter().map(|run| format!("{} {}", run.solver, run.version)).unique().join(" and ");
        let cpu: f64 = runs.iter().map(|run| run.cpu_seconds).sum();
        let more = if self.is_complete() { "there are no others" } else { "there may be more" };
        let limit = self.limit().map(|limit| format!(" ({limit})")).unwrap_or_default();
        [
            format!("{solvers}: {}, {cpu:.3} s of CPU", counted(runs.len(), "call")),
            format!("{}, and {more}{limit}", counted(self.found, "model")),
        ]
    }
}
