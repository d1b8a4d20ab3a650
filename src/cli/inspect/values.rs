//! Shows values by name: those of a model, and those that propagation gives.

use std::path::Path;

use itertools::Itertools;

use super::Survey;
use super::listing::{self, Filter};
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::cli::input;
use crate::cli::output::{print, print_line};
use crate::cnf::{Cnf, Format, Propagator, Weight};
use crate::solver;

/// Returns whether every clause is satisfied.
pub(super) fn show_model(survey: &Survey, filter: &Filter, model: &Path) -> Result<bool> {
    let (source, name) = input::open(model)?;
    let format = survey.weighted().map_or(Format::Cnf, Cnf::format);
    let values =
        solver::read_values(source, survey.variables, format).map_err(|error| error.at(name))?;
    let holds = |literal: i32| values[literal.unsigned_abs() as usize - 1] == (literal > 0);
    let named = survey.each_variable().map(|variable| survey.names().as_named(variable));
    show_literals(survey, filter, named.filter(|&literal| holds(literal)))?;
    if let Some(value) = survey.weighted().and_then(|cnf| cnf.objective(holds)) {
        print_line(format_args!("the value of the objective is {value}"))?;
    }
    let is_violated =
        |number, clause: &[i32]| Weight::is_broken(survey.weight(number), clause, holds);
    let mut violated = 0;
    survey.each_clause(&mut |number, clause| {
        violated += usize::from(is_violated(number, clause));
        Ok(())
    })?;
    if violated == 0 {
        return print_line("every clause is satisfied").map(|_| true);
    }
    print_line(format_args!("{} violated:", counted(violated, "clause")))?;
    listing::clauses(survey, filter, is_violated).map(|_| false)
}

/// Unlike the other views, this one holds the whole formula in memory.
pub(super) fn show_propagation(survey: &Survey, filter: &Filter) -> Result<()> {
    let (cnf, assumed) = (survey.cnf()?, &survey.assumptions);
    let conflict = |propagator: &Propagator, cause: &str| {
        let clause = propagator.conflict().and_then(|index| {
            Some(survey.describe(survey.number_of(index), cnf.clauses().nth(index)?))
        });
        print_line(format_args!(
            "{cause}{}",
            clause.map_or(String::new(), |clause| format!(", at clause {clause}"))
        ))
        .map(drop)
    };
    let mut propagator = match Propagator::new(&cnf) {
        Ok(propagator) => propagator,
        Err(refuted) => return conflict(&refuted, "unit propagation alone refutes the formula"),
    };
    let (known, mut found) = (if assumed.is_empty() { 0 } else { propagator.trail().len() }, None);
    propagator.supposing(assumed, |propagator| found = Some(propagator.trail()[known..].to_vec()));
    if let Some(&literal) = assumed.iter().find(|&&literal| propagator.holds(-literal)) {
        let opposite = survey.names().literal(-literal);
        return print_line(format_args!("unit propagation alone gives {opposite}")).map(drop);
    }
    let Some(mut found) = found else {
        return conflict(&propagator, "the assumptions lead to a conflict");
    };
    // Sorting what was found may take as much memory as this did.
    drop(propagator);
    found.retain(|literal| !assumed.contains(literal));
    let cause = if assumed.is_empty() {
        "unit propagation decides"
    } else {
        "the assumptions decide a further"
    };
    print_line(format_args!(
        "{cause} {} of {}",
        found.len(),
        counted(survey.variables, "variable")
    ))?;
    show_literals(survey, filter, found.into_iter())
}

/// By family, with a line for each step. Helpers are left out unless they are asked for.
pub(super) fn show_literals(
    survey: &Survey,
    filter: &Filter,
    literals: impl Iterator<Item = i32>,
) -> Result<()> {
    let names = survey.names();
    let keyed = literals
        .filter(|literal| filter.has_variable(literal.abs()))
        .filter(|literal| filter.names_variables() || !names.is_helper(literal.abs()))
        .map(|literal| (names.moment(literal.abs()), literal))
        .sorted_by_key(|&(moment, literal)| (moment, names.as_named(literal) < 0, literal.abs()))
        .collect_vec();
    print(|out| {
        for family in keyed.chunk_by(|first, second| first.0.0 == second.0.0) {
            if survey.symbols().is_some() {
                writeln!(out, "{}", names.family(family[0].0.0))?;
            }
            for line in
                family.chunk_by(|first, second| first.0 == second.0).flat_map(|step| step.chunks(6))
            {
                writeln!(
                    out,
                    "  {}",
                    line.iter().map(|&(_, literal)| names.literal(literal)).format(" ")
                )?;
            }
        }
        Ok(())
    })
    .map(drop)
}
