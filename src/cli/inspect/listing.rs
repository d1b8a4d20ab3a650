//! Lists clauses and variables by name, straight from the file.

use itertools::Itertools;
use regex::Regex;

use super::Survey;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, printable, quoted, unknown_name};
use crate::cli::output::print;
use crate::cnf::dimacs;

/// What `--rule`, `--var` and `--clause` let through.
pub(super) struct Filter {
    rules: Vec<usize>,
    /// In ascending order.
    variables: Option<Vec<i32>>,
    clause: Option<usize>,
}

impl Filter {
    pub(super) fn new(
        survey: &Survey,
        rules: &[String],
        var: Option<&str>,
        clause: Option<usize>,
    ) -> Result<Self> {
        let names = survey
            .symbols()
            .into_iter()
            .flat_map(|symbols| &symbols.rules)
            .map(|rule| rule.name.as_str())
            .collect_vec();
        let rule = |name: &String| {
            names
                .iter()
                .position(|known| known == name)
                .ok_or_else(|| Error::usage(unknown_name("rule", name, names.iter().copied())))
        };
        if clause.is_some_and(|number| !(1..=survey.all.clauses).contains(&number)) {
            return Err(Error::usage(format!(
                "--clause counts from 1, and the formula has {}",
                counted(survey.all.clauses, "clause")
            )));
        }
        Ok(Self {
            rules: rules.iter().map(rule).try_collect()?,
            variables: var.map(|var| matching(survey, var)).transpose()?,
            clause,
        })
    }

    pub(super) fn has_variable(&self, variable: i32) -> bool {
        self.variables.as_ref().is_none_or(|variables| variables.binary_search(&variable).is_ok())
    }

    pub(super) fn names_variables(&self) -> bool {
        self.variables.is_some()
    }

    fn has_clause(&self, number: usize, rule: Option<usize>, clause: &[i32]) -> bool {
        self.clause.is_none_or(|wanted| wanted == number)
            && (self.rules.is_empty() || rule.is_some_and(|rule| self.rules.contains(&rule)))
            && (self.variables.is_none()
                || clause.iter().any(|literal| self.has_variable(literal.abs())))
    }
}

fn matching(survey: &Survey, var: &str) -> Result<Vec<i32>> {
    if let Some(variable) = survey.variable_called(var) {
        return Ok(vec![variable]);
    }
    let unreadable = |_| {
        Error::usage(format!(
            "{} is neither a variable nor a regular expression; write a bracket as \\[",
            quoted(var)
        ))
    };
    let pattern = Regex::new(var).map_err(unreadable)?;
    let is_number = var.parse::<u64>().is_ok();
    let found = survey
        .each_variable()
        .filter(|&variable| !is_number && pattern.is_match(&survey.names().variable(variable)))
        .collect_vec();
    if found.is_empty() {
        return Err(Error::usage(format!(
            "none of the {} matches {}; what the instance already decides has no variable",
            counted(survey.variables, "variable"),
            quoted(var)
        )));
    }
    Ok(found)
}

/// `12 no-undo: a -> !b`
pub(super) fn describe(survey: &Survey, number: usize, clause: &[i32]) -> String {
    let rule = survey
        .symbols()
        .zip(survey.rule_index.rule_of(number))
        .map(|(symbols, rule)| format!(" {}", printable(&symbols.rules[rule].name)));
    format!("{number}{}: {}", rule.unwrap_or_default(), survey.names().clause(clause))
}

/// Prints the clauses that pass the filter and `is_wanted`, and returns how many did.
pub(super) fn clauses(
    survey: &Survey,
    filter: &Filter,
    is_wanted: impl Fn(&[i32]) -> bool,
) -> Result<usize> {
    let (mut number, mut shown, mut streamed) = (0, 0, Ok(()));
    let is_read = print(|out| {
        let mut written = Ok(());
        streamed = dimacs::stream_file(&survey.path, &mut |clause| {
            number += 1;
            let rule = survey.rule_index.rule_of(number);
            if is_wanted(clause) && filter.has_clause(number, rule, clause) {
                shown += 1;
                let meaning = survey.symbols().zip(rule).filter(|_| filter.clause.is_some()).map(
                    |(symbols, rule)| format!("\n  {}", printable(&symbols.rules[rule].meaning)),
                );
                written = writeln!(
                    out,
                    "{}{}",
                    describe(survey, number, clause),
                    meaning.unwrap_or_default()
                );
            }
            // The error that matters is the one that ended the writing.
            if written.is_ok() { Ok(()) } else { Err(Error::input("")) }
        })
        .map(drop);
        written
    })?;
    if is_read { streamed.map(|_| shown) } else { Ok(shown) }
}

pub(super) fn variables(survey: &Survey, filter: &Filter) -> Result<()> {
    print(|out| {
        let mut last_family = None;
        for variable in survey.each_variable().filter(|&variable| filter.has_variable(variable)) {
            let family = survey.names().moment(variable).0;
            if let Some(symbols) =
                survey.symbols().filter(|_| last_family.replace(family) != Some(family))
            {
                writeln!(
                    out,
                    "{}: {}",
                    survey.names().family(family),
                    printable(&symbols.families[family].meaning)
                )?;
            }
            writeln!(out, "  {variable} {}", survey.names().literal(variable))?;
        }
        Ok(())
    })
    .map(drop)
}
