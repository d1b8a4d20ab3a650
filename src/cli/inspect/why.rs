//! `inspect --why`: the chain of clauses by which propagation gets to a literal or a conflict.

use std::collections::HashSet;

use itertools::Itertools;
use serde_json::json;

use super::listing::clause_as_json;
use crate::base::error::Result;
use crate::base::wording::{counted, printable};
use crate::cli::output::{Output, print, print_line};
use crate::cnf::{Opened, Propagator};

/// Longer literals do not push the others' reasons off the screen.
const WIDEST_COLUMN: usize = 40;

/// Where a chain ends.
enum End {
    Literal(i32),
    /// The position of a clause that is false.
    Conflict(usize),
    /// An assumption that was false already.
    Denied(i32),
}

/// `asked` is a literal, or `conflict`.
pub(super) fn show(formula: &Opened, asked: &str, output: Output) -> Result<()> {
    let (lookup, names) = (formula.lookup(), formula.names());
    let literal = match asked {
        "conflict" | "false" if lookup.named(asked).is_none() => None,
        _ => Some(lookup.literal(asked).map_err(|error| error.at("--why"))?),
    };
    let cnf = formula.cnf()?;
    let (mut propagator, mut failure) = match Propagator::new(&cnf) {
        Ok(propagator) => (propagator, None),
        Err(refuted) => {
            let failure = refuted.conflict().map(End::Conflict);
            (*refuted, failure)
        }
    };
    for &assumed in &formula.assumptions {
        failure = failure.or_else(|| assume(&mut propagator, assumed));
    }
    let name = literal.map(|literal| names.literal(literal)).unwrap_or_default();
    let (headline, end) = match (literal, failure) {
        (Some(literal), failure) if propagator.holds(literal) => {
            let but = failure.map_or("", |_| ", before a conflict that `--why conflict` shows");
            (format!("propagation gives {name}{but}"), End::Literal(literal))
        }
        (Some(_), Some(end)) => {
            (format!("propagation ends in a conflict before it gives {name}"), end)
        }
        (None, Some(end)) => ("propagation ends in a conflict".to_owned(), end),
        (None, None) => {
            let message = "propagation finds no conflict; `explain --clauses` asks a solver";
            return print_chain(formula, message, &[], output);
        }
        (Some(literal), None) if propagator.holds(-literal) => {
            (format!("propagation gives the opposite of {name}"), End::Literal(-literal))
        }
        (Some(literal), None) => match assume(&mut propagator, -literal) {
            Some(end) => (format!("{name} holds, since its opposite ends in a conflict"), end),
            None => {
                let opposite = shell_words::quote(&names.literal(-literal)).into_owned();
                let message = format!(
                    "propagation does not give {name}; `explain --clauses --assume {opposite}` asks a solver whether it holds"
                );
                return print_chain(formula, &message, &[], output);
            }
        },
    };
    let last = match end {
        End::Conflict(position) => cnf.clauses().nth(position).map(|clause| (position, clause)),
        End::Literal(_) | End::Denied(_) => None,
    };
    let roots = match end {
        End::Literal(literal) => vec![literal],
        End::Denied(literal) => vec![-literal],
        End::Conflict(_) => last.iter().flat_map(|it| it.1).map(|literal| -literal).collect(),
    };
    let step = |literal: i32| Step {
        gives: names.literal(literal),
        by: propagator.reason(literal).ok_or(match formula.assumptions.contains(&literal) {
            true => "assumed",
            false => "supposed",
        }),
    };
    let mut steps = antecedents(&propagator, roots).into_iter().map(step).collect_vec();
    steps.extend(last.map(|clause| Step { gives: "false".to_owned(), by: Ok(clause) }));
    if let End::Denied(literal) = end {
        steps.push(Step { gives: names.literal(literal), by: Err("assumed, though it is false") });
    }
    print_chain(formula, &headline, &steps, output)
}

/// How it fails, if it does.
fn assume(propagator: &mut Propagator, literal: i32) -> Option<End> {
    (!propagator.assume(literal))
        .then(|| propagator.conflict().map_or(End::Denied(literal), End::Conflict))
}

/// These true literals and all that they rest on, in the order in which they became true.
fn antecedents(propagator: &Propagator, roots: Vec<i32>) -> Vec<i32> {
    let mut needed: HashSet<i32> = roots.into_iter().collect();
    let mut chain = Vec::new();
    for &literal in propagator.trail().iter().rev() {
        if needed.contains(&literal) {
            chain.push(literal);
            let clause = propagator.reason(literal).map_or(&[][..], |(_, clause)| clause);
            needed.extend(clause.iter().filter(|&&other| other != literal).map(|other| -other));
        }
    }
    chain.reverse();
    chain
}

struct Step<'a> {
    gives: String,
    /// A clause with its position, or the word for having none.
    by: Result<(usize, &'a [i32]), &'static str>,
}

/// A line for each step, and then what its rules mean.
fn print_chain(formula: &Opened, headline: &str, steps: &[Step], output: Output) -> Result<()> {
    if output.json {
        let step = |Step { gives, by }: &Step| {
            let clause =
                by.ok().map(|(at, clause)| clause_as_json(formula, formula.number_of(at), clause));
            json!({"gives": gives, "clause": clause, "because": by.err()})
        };
        return print_line(
            json!({"message": headline, "steps": steps.iter().map(step).collect_vec()}),
        )
        .map(drop);
    }
    if steps.is_empty() {
        return print_line(headline).map(drop);
    }
    let numbers = || steps.iter().filter_map(|step| Some(formula.number_of(step.by.ok()?.0)));
    let width = steps.iter().map(|step| step.gives.chars().count()).max().unwrap_or(0);
    let width = width.min(WIDEST_COLUMN);
    print(|out| {
        writeln!(out, "{headline}, by {}:", counted(numbers().count(), "clause"))?;
        for Step { gives, by } in steps {
            let by = by.map_or_else(str::to_owned, |(position, clause)| {
                formula.describe(formula.number_of(position), clause)
            });
            writeln!(out, "  {gives:width$}  {by}")?;
        }
        for rule in numbers().filter_map(|number| formula.rule_of(number)).unique() {
            let rule = &formula.symbols.rules[rule];
            writeln!(out, "{}: {}", printable(&rule.name), printable(&rule.meaning))?;
        }
        Ok(())
    })
    .map(drop)
}
