//! Any Boolean formula over named variables, through the Tseitin transformation of section 2 of
//! Bright et al., *Effective problem solving using SAT solvers*.

mod draw;
mod generate;
mod parse;
mod tokens;

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use serde_json::{Map, Value};

use super::papers;
use puzzlesat::formula::{Axis, Builder, Facts, Lit};
use puzzlesat::picture::Frame;
use puzzlesat::{Encoding, Error, OptionSpec, Paper, Problem, PuzzleDefinition, Result, Scope};

pub(super) fn definition() -> PuzzleDefinition {
    PuzzleDefinition::new("formula", "Any Boolean formula over named variables", |text, options| {
        parse::parse(text, options.flag(DIGITS_ARE_NAMES)?)
    })
    .example("'(a xor b) & (b -> !c)'", None)
    .encodings([Encoding::new("bright", "The Tseitin transformation.")
        .citing(&[&Paper::TSEITIN, &papers::BRIGHT])])
    .options([OptionSpec::flag(
        Scope::Instance,
        DIGITS_ARE_NAMES,
        "Read 0 and 1 as variables, and not as false and true",
    )])
    .remarks(REMARKS)
    .separator("---")
    .titles(tokens::is_title)
    .generator(generate::generate)
    .generator_option("size", "How many variables; 8 by default")
}

const DIGITS_ARE_NAMES: &str = "digits-are-names";
const REMARKS: &[&str] = &["#", "%"];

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

impl Problem for Expression {
    /// Each variable's value.
    type Solution = Map<String, Value>;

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

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        let holding: HashSet<String> =
            facts.of("x").map(|fact| fact.get(0)).collect::<Result<_>>()?;
        Ok(self.names.iter().map(|name| (name.clone(), holding.contains(name).into())).collect())
    }

    fn replay(&self, given: &Self::Solution) -> Result<u32> {
        let known: HashSet<&String> = self.names.iter().collect();
        if let Some(stranger) = given.keys().find(|name| !known.contains(name)) {
            return Err(Error::input(format!("the formula has no variable `{stranger}`")));
        }
        let value_of = |name: &String| {
            let value = given.get(name).and_then(Value::as_bool);
            value.ok_or_else(|| Error::input(format!("`{name}` has no value")))
        };
        let values: Vec<bool> = self.names.iter().map(value_of).collect::<Result<_>>()?;
        if self.holds(&values) {
            Ok(0)
        } else {
            Err(Error::input("the formula is false with these values"))
        }
    }

    fn write_solution(&self, values: &Self::Solution) -> String {
        values.iter().map(|(name, value)| format!("{name} = {value}")).join("\n")
    }

    fn read_solution(&self, text: &str) -> Result<Self::Solution> {
        let mut given = assignment(text)?;
        let in_order =
            self.names.iter().filter_map(|name| given.remove_entry(name.as_str())).collect_vec();
        let all = in_order.into_iter().chain(given.into_iter().sorted());
        Ok(all.map(|(name, value)| (name.to_owned(), value.into())).collect())
    }

    fn draw(&self, values: &Self::Solution) -> Result<Vec<Frame>> {
        Ok(vec![draw::frame(values)])
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.text.clone())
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
        let content =
            REMARKS.iter().fold(line, |rest, mark| rest.split(mark).next().unwrap_or_default());
        content.split(|mark: char| mark.is_whitespace() || "=:,;{}\"".contains(mark))
    });
    let mut values = HashMap::new();
    for pair in words.filter(|word| !word.is_empty()).collect_vec().chunks(2) {
        let value = match pair.get(1).map(|value| value.to_lowercase()).as_deref() {
            Some("true" | "1") => true,
            Some("false" | "0") => false,
            _ => {
                return Err(Error::input(format!(
                    "expected `= true` or `= false` after `{}`",
                    pair[0]
                )));
            }
        };
        if values.insert(pair[0], value) == Some(!value) {
            return Err(Error::input(format!("`{}` is both true and false", pair[0])));
        }
    }
    Ok(values)
}
