//! Shows values by name: those of a model, and those that propagation gives.

use std::path::Path;

use itertools::Itertools;
use serde_json::json;

use super::Survey;
use super::listing::{self, Filter, clause_as_json};
use crate::base::error::Result;
use crate::base::wording::counted;
use crate::cli::input;
use crate::cli::output::{Output, print, print_line};
use crate::cnf::{Cnf, Format, Propagator, Weight};
use crate::solver;

/// Returns whether every clause is satisfied.
pub(super) fn show_model(
    survey: &Survey,
    filter: &Filter,
    model: &Path,
    output: Output,
) -> Result<bool> {
    let (source, name) = input::open(model)?;
    let format = survey.weighted().map_or(Format::Cnf, Cnf::format);
    let values =
        solver::read_values(source, survey.variables, format).map_err(|error| error.at(name))?;
    let holds = |literal: i32| values[literal.unsigned_abs() as usize - 1] == (literal > 0);
    let named = survey.each_variable().map(|variable| survey.names().as_named(variable));
    let named = named.filter(|&literal| holds(literal));
    let objective = survey.weighted().and_then(|cnf| cnf.objective(holds));
    let is_violated =
        |number, clause: &[i32]| Weight::is_broken(survey.weight(number), clause, holds);
    let (mut violated, mut listed) = (0, Vec::new());
    survey.each_clause(&mut |number, clause| {
        if is_violated(number, clause) {
            violated += 1;
            let is_listed =
                output.json && filter.has_clause(number, survey.rule_of(number), clause);
            listed.extend(is_listed.then(|| clause_as_json(survey, number, clause)));
        }
        Ok(())
    })?;
    if output.json {
        let literals = as_json(survey, filter, named);
        print_line(
            json!({"literals": literals, "objective": objective, "is_satisfied": violated == 0, "violated": listed}),
        )?;
        return Ok(violated == 0);
    }
    show_literals(survey, filter, named)?;
    if let Some(value) = objective {
        print_line(format_args!("the value of the objective is {value}"))?;
    }
    if violated == 0 {
        return print_line("every clause is satisfied").map(|_| true);
    }
    print_line(format_args!("{} violated:", counted(violated, "clause")))?;
    listing::clauses(survey, filter, output, is_violated).map(|()| false)
}

/// Unlike the other views, this one holds the whole formula in memory.
pub(super) fn show_propagation(survey: &Survey, filter: &Filter, output: Output) -> Result<()> {
    let (cnf, assumed) = (survey.cnf()?, &survey.assumptions);
    let conflict = |message: &str, position: Option<usize>| {
        let clause = position.and_then(|at| Some((survey.number_of(at), cnf.clauses().nth(at)?)));
        let line = match clause {
            _ if output.json => {
                let clause = clause.map(|(number, clause)| clause_as_json(survey, number, clause));
                json!({"message": message, "has_conflict": true, "conflict": clause, "literals": []}).to_string()
            }
            Some((number, clause)) => {
                format!("{message}, at clause {}", survey.describe(number, clause))
            }
            None => message.to_owned(),
        };
        print_line(line).map(drop)
    };
    let mut propagator = match Propagator::new(&cnf) {
        Ok(propagator) => propagator,
        Err(refuted) => {
            return conflict("unit propagation alone refutes the formula", refuted.conflict());
        }
    };
    let (known, mut found) = (if assumed.is_empty() { 0 } else { propagator.trail().len() }, None);
    propagator.supposing(assumed, |propagator| found = Some(propagator.trail()[known..].to_vec()));
    if let Some(&literal) = assumed.iter().find(|&&literal| propagator.holds(-literal)) {
        let opposite = survey.names().literal(-literal);
        return conflict(&format!("unit propagation alone gives {opposite}"), None);
    }
    let Some(mut found) = found else {
        return conflict("the assumptions lead to a conflict", propagator.conflict());
    };
    // Sorting what was found may take as much memory as this did.
    drop(propagator);
    found.retain(|literal| !assumed.contains(literal));
    let cause = if assumed.is_empty() {
        "unit propagation decides"
    } else {
        "the assumptions decide a further"
    };
    let message = format!("{cause} {} of {}", found.len(), counted(survey.variables, "variable"));
    if output.json {
        let literals = as_json(survey, filter, found.into_iter());
        return print_line(json!({"message": message, "has_conflict": false, "conflict": null, "literals": literals})).map(drop);
    }
    print_line(message)?;
    show_literals(survey, filter, found.into_iter())
}

/// Each with its family and step, in their order. Helpers are left out unless they are asked for.
fn chosen(
    survey: &Survey,
    filter: &Filter,
    literals: impl Iterator<Item = i32>,
) -> Vec<((usize, Option<i64>), i32)> {
    let names = survey.names();
    literals
        .filter(|literal| filter.has_variable(literal.abs()))
        .filter(|literal| filter.names_variables() || !names.is_helper(literal.abs()))
        .map(|literal| (names.moment(literal.abs()), literal))
        .sorted_by_key(|&(moment, literal)| (moment, names.as_named(literal) < 0, literal.abs()))
        .collect()
}

fn as_json(survey: &Survey, filter: &Filter, literals: impl Iterator<Item = i32>) -> Vec<String> {
    chosen(survey, filter, literals).iter().map(|&(_, it)| survey.names().literal(it)).collect()
}

/// By family, with a line for each step.
pub(super) fn show_literals(
    survey: &Survey,
    filter: &Filter,
    literals: impl Iterator<Item = i32>,
) -> Result<()> {
    let (names, keyed) = (survey.names(), chosen(survey, filter, literals));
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
