//! Any Boolean formula over named variables, through the Tseitin transformation of section 2 of
//! Bright et al., *Effective problem solving using SAT solvers*.

mod draw;
mod generate;
mod parse;
mod tokens;

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use serde_json::{Map, Value};

use super::{Answer, Encoding, Found, Nature, OptionSpec, Options, Problem, Puzzle, Scope};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::cnf::{Axis, Builder, Facts, Lit};
use crate::pictures::Frame;
use crate::reading::Hints;

pub(super) const PUZZLE: Puzzle = Puzzle {
    name: "formula",
    aliases: &[],
    summary: "Any Boolean formula over named variables",
    example: "'(a xor b) & (b -> !c)' --count 10",
    nature: Nature::Satisfaction,
    encodings: &[Encoding {
        name: "bright",
        about: "The Tseitin transformation.",
        paper_schedule: None,
    }],
    options: &[OptionSpec {
        name: "size",
        value: Some("SIZE"),
        help: "how many variables; 8 by default",
        scope: Scope::Generator,
    }],
    read,
    formats: || Vec::new(),
    generate: |options, random, _| Ok(generate::generate(options, random)?),
    binary_form: None,
};

/// A flat list in which operands come before their operators and the root is last, so that no
/// walk over it recurses.
struct Expression {
    text: String,
    /// In order of first appearance.
    names: Vec<String>,
    nodes: Vec<Node>,
}

/// Operands are positions in the list of nodes.
enum Node {
    Constant(bool),
    Variable(usize),
    Not(usize),
    And(Vec<usize>),
    Or(Vec<usize>),
    Xor(usize, usize),
}

/// A line of dashes separates the formulas of a collection.
fn read(text: &str, _hints: Hints, _encoding: &str, _options: &Options) -> Result<Found> {
    let lines = (1..).zip(text.lines()).collect_vec();
    let parts = lines.split(|(_, line)| tokens::content(line).trim() == "---");
    let written = parts
        .filter(|lines| lines.iter().any(|(_, line)| !tokens::content(line).trim().is_empty()));
    let titled = written.map(|lines| match title_of(lines) {
        Some((title, rest)) => (Some(title.to_owned()), parse::parse(rest)),
        None => (None, parse::parse(lines)),
    });
    let entries = titled
        .map(|(title, read)| crate::reading::Entry {
            title,
            ..crate::reading::Entry::new(1, read.map(|it| Box::new(it) as _))
        })
        .collect();
    Ok(Found { entries, passed_over: Vec::new() })
}

type Lines<'a> = &'a [(usize, &'a str)];

/// A first line of prose, and the lines after it. Two names in a row can be no part of a formula,
/// but a line that also has a sign or an operator is more likely a mistyped one.
fn title_of(lines: Lines<'_>) -> Option<(&str, Lines<'_>)> {
    let is_written = |(_, line): &(usize, &str)| !tokens::content(line).trim().is_empty();
    let (&(_, first), rest) = lines[lines.iter().position(is_written)?..].split_first()?;
    let title = tokens::content(first).trim();
    let is_prose = title.chars().all(|mark| mark.is_alphanumeric() || " .,:'’".contains(mark))
        && title.contains(' ')
        && !title.split(' ').any(tokens::is_keyword);
    (is_prose && rest.iter().any(is_written)).then_some((title, rest))
}

impl Problem for Expression {
    fn canonical(&self) -> (String, Options) {
        (self.text.clone(), Options::new())
    }

    fn encode(&self, formula: &mut Builder, _bound: u32) -> Result<()> {
        let variables = formula.family(
            "x",
            "This variable of the formula is true.",
            [Axis::named("name", &self.names)],
        );
        formula.distinguishing(variables.at([]));
        variables.at([]).iter().for_each(|&variable| formula.decision(&[variable, !variable]));
        let mut rule = formula.rule(
            "gates",
            "Each `and` and `xor` of the formula has a variable that is true exactly when it is; the other operators are written with those and `not`.",
        );
        let mut literals: Vec<Lit> = Vec::new();
        for node in &self.nodes {
            let of = |operands: &[usize]| {
                operands.iter().map(|&operand| literals[operand]).collect_vec()
            };
            literals.push(match node {
                Node::Constant(value) => Lit::from(*value),
                Node::Variable(index) => variables[[*index]],
                Node::Not(operand) => !literals[*operand],
                Node::And(operands) => rule.and(&of(operands)),
                Node::Or(operands) => rule.or(&of(operands)),
                Node::Xor(left, right) => rule.xor(literals[*left], literals[*right]),
            });
        }
        formula.rule("formula", "The whole formula is true.").clause(literals.pop());
        Ok(())
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let holding: HashSet<String> =
            facts.of("x").map(|fact| fact.get(0)).collect::<Result<_>>()?;
        Ok(self.names.iter().map(|name| format!("{name} = {}", holding.contains(name))).join("\n"))
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(answer)])
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        let given = assignment(solution)?;
        let known: HashSet<&str> = self.names.iter().map(String::as_str).collect();
        if let Some(stranger) = given.keys().filter(|name| !known.contains(*name)).min() {
            return Err(Error::input(format!("the formula has no variable {}", quoted(stranger))));
        }
        let value_of = |name: &String| {
            given
                .get(name.as_str())
                .copied()
                .ok_or_else(|| Error::input(format!("{} has no value", quoted(name))))
        };
        let values: Vec<bool> = self.names.iter().map(value_of).collect::<Result<_>>()?;
        if !self.holds(&values) {
            return Err(Error::input("the formula is false with these values"));
        }
        let pairs = || self.names.iter().zip(&values);
        let object: Map<String, Value> =
            pairs().map(|(name, &value)| (name.clone(), value.into())).collect();
        Ok(Answer::drawn(
            None,
            pairs().map(|(name, value)| format!("{name} = {value}")).join("\n"),
            object,
        ))
    }
}

impl Expression {
    fn holds(&self, variables: &[bool]) -> bool {
        let mut values: Vec<bool> = Vec::new();
        for node in &self.nodes {
            values.push(match node {
                Node::Constant(value) => *value,
                Node::Variable(index) => variables[*index],
                Node::Not(operand) => !values[*operand],
                Node::And(operands) => operands.iter().all(|&operand| values[operand]),
                Node::Or(operands) => operands.iter().any(|&operand| values[operand]),
                Node::Xor(left, right) => values[*left] != values[*right],
            });
        }
        values.last() == Some(&true)
    }
}

/// `name = true`, `name = 0` or a JSON object, with any separators.
fn assignment(text: &str) -> Result<HashMap<&str, bool>> {
    let words = text.lines().flat_map(|line| {
        tokens::content(line).split(|mark: char| mark.is_whitespace() || "=:,;{}\"".contains(mark))
    });
    let mut values = HashMap::new();
    for pair in words.filter(|word| !word.is_empty()).collect_vec().chunks(2) {
        let value = match pair.get(1).map(|value| value.to_lowercase()).as_deref() {
            Some("true" | "1") => true,
            Some("false" | "0") => false,
            _ => {
                return Err(Error::input(format!(
                    "expected `= true` or `= false` after {}",
                    quoted(pair[0])
                )));
            }
        };
        if values.insert(pair[0], value) == Some(!value) {
            return Err(Error::input(format!("{} is both true and false", quoted(pair[0]))));
        }
    }
    Ok(values)
}
