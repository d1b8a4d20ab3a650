//! Lists clauses and variables by name, straight from the file.

use itertools::Itertools;
use regex::Regex;
use serde_json::{Value, json};

use super::Survey;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, printable, quoted};
use crate::cli::output::{Output, print};
use crate::cnf::Opened;

/// What `--rule`, `--var` and `--clause` let through.
pub(super) struct Filter {
    rules: Vec<usize>,
    /// In ascending order.
    variables: Option<Vec<i32>>,
    clause: Option<usize>,
    /// `--rule` and `--var`, as they were given.
    pub(super) flags: Vec<String>,
}

impl Filter {
    pub(super) fn new(
        survey: &Survey,
        rules: &[String],
        var: Option<&str>,
        clause: Option<usize>,
    ) -> Result<Self> {
        if clause.is_some_and(|number| !(1..=survey.last_number()).contains(&number)) {
            return Err(Error::usage(format!(
                "--clause counts from 1, and the formula has {}",
                counted(survey.last_number(), "clause")
            )));
        }
        Ok(Self {
            rules: rules.iter().map(|name| survey.rule_called(name)).try_collect()?,
            variables: var.map(|var| matching(survey, var)).transpose()?,
            clause,
            flags: rules
                .iter()
                .map(|name| format!("--rule {name}"))
                .chain(var.map(|var| format!("--var {var}")))
                .collect(),
        })
    }

    /// It lets no clause through.
    pub(super) fn closed(cause: &str) -> Self {
        Self { rules: Vec::new(), variables: None, clause: Some(0), flags: vec![cause.to_owned()] }
    }

    pub(super) fn has_variable(&self, variable: i32) -> bool {
        self.variables.as_ref().is_none_or(|variables| variables.binary_search(&variable).is_ok())
    }

    pub(super) fn names_variables(&self) -> bool {
        self.variables.is_some()
    }

    pub(super) fn has_rule(&self, rule: Option<usize>) -> bool {
        self.rules.is_empty() || rule.is_some_and(|rule| self.rules.contains(&rule))
    }

    pub(super) fn has_clause(&self, number: usize, rule: Option<usize>, clause: &[i32]) -> bool {
        self.clause.is_none_or(|wanted| wanted == number)
            && self.has_rule(rule)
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
        let nearest = survey.symbols().filter(|_| !is_number).map(|_| survey.lookup().nearest(var));
        let nearest =
            nearest.map_or(String::new(), |names| format!(", and the nearest are {names}"));
        return Err(Error::usage(format!(
            "none of the {} matches {}; what the instance already decides has no variable{nearest}",
            counted(survey.variables, "variable"),
            quoted(var)
        )));
    }
    Ok(found)
}

pub(super) fn clause_as_json(formula: &Opened, number: usize, clause: &[i32]) -> Value {
    let rule = formula.rule_of(number).map(|rule| &formula.symbols.rules[rule]);
    let (name, meaning) = rule.map(|rule| (&rule.name, &rule.meaning)).unzip();
    let mut text = String::new();
    formula.push_in_words(&mut text, number, clause);
    json!({"number": number, "rule": name, "meaning": meaning, "clause": text, "literals": clause})
}

/// Prints the clauses that pass the filter and `is_wanted`.
pub(super) fn clauses(
    survey: &Survey,
    filter: &Filter,
    output: Output,
    is_wanted: impl Fn(usize, &[i32]) -> bool,
) -> Result<()> {
    let mut streamed = Ok(());
    let is_read = print(|out| {
        let (mut line, mut written) = (String::new(), Ok(()));
        streamed = survey.each_clause(&mut |number, clause| {
            let rule = survey.rule_of(number);
            if is_wanted(number, clause) && filter.has_clause(number, rule, clause) {
                line.clear();
                match output.json {
                    true => line = clause_as_json(survey, number, clause).to_string(),
                    false => survey.push_described(&mut line, number, clause),
                }
                if let Some(rule) = rule.filter(|_| filter.clause.is_some() && !output.json) {
                    line.extend(["\n  ", &printable(&survey.symbols.rules[rule].meaning)]);
                }
                line.push('\n');
                written = out.write_all(line.as_bytes());
            }
            // The error that matters is the one that ended the writing.
            if written.is_ok() { Ok(()) } else { Err(Error::input("")) }
        });
        written
    })?;
    if is_read { streamed } else { Ok(()) }
}

pub(super) fn variables(survey: &Survey, filter: &Filter, output: Output) -> Result<()> {
    print(|out| {
        let mut last_family = None;
        for variable in survey.each_variable().filter(|&variable| filter.has_variable(variable)) {
            let family = survey.names().moment(variable).0;
            if output.json {
                let own = survey.symbols().map(|symbols| &symbols.families[family]);
                let (family, meaning) = own.map(|it| (&it.name, &it.meaning)).unzip();
                let name = survey.names().literal(variable);
                writeln!(
                    out,
                    "{}",
                    json!({"number": variable, "name": name, "family": family, "meaning": meaning})
                )?;
                continue;
            }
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
