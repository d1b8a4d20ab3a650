//! Version 3 of the format that Fast Downward's translator writes.

use itertools::Itertools;

use puzzlesat::moves::{Fact, Model, Move};
use puzzlesat::reading::Line;
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const FIRST_WORD: &str = "begin_version";
/// Each kind of action has a rule of its own, unless there are more kinds than this.
const MOST_KINDS: usize = 200;
const NO_AXIOMS: &str =
    "axioms are not supported, which PDDL's derived predicates and universal conditions need";

pub(super) struct Content {
    pub(super) model: Model,
    pub(super) actions: Vec<String>,
    pub(super) has_costs: bool,
}

struct Parser<'a> {
    /// The last comes first.
    lines: Vec<&'a Line<'a>>,
    last: usize,
    /// How many values each variable has.
    sizes: Vec<usize>,
}

/// The lines of each task in a text.
pub(super) fn split<'a>(lines: &'a [Line<'a>]) -> impl Iterator<Item = &'a [Line<'a>]> {
    let tasks = lines.chunk_by(|_, next| next.text.trim() != FIRST_WORD);
    tasks.filter(|task| !task.iter().all(is_empty))
}

/// The format has no remarks, but `generate` and `show` write some above a task.
fn is_empty(line: &Line) -> bool {
    line.is_blank() || line.text.starts_with("# ")
}

pub(super) fn read(lines: &[Line]) -> Result<Content> {
    let lines = lines.iter().filter(|line| !is_empty(line)).rev().collect();
    let mut parser = Parser { lines, last: 1, sizes: Vec::new() };
    parser.section("version", |it| it.next("version 3", |text| (text == "3").then_some(())))?;
    let metric = |text: &str| ["0", "1"].contains(&text).then_some(text == "1");
    let has_costs = parser.section("metric", |it| it.next("0 or 1", metric))?;
    let variables = parser.counted("variables", |it| it.section("variable", Parser::variable))?;
    // The engine finds its own mutexes, so a wrong group cannot lose a plan.
    parser.counted("mutex groups", |it| it.section("mutex_group", Parser::facts))?;
    let mut model = Model::new();
    parser.section("state", |parser| {
        for (variable, (name, values)) in variables.into_iter().enumerate() {
            let start = parser.number("a value")?;
            model.variable(name, values, parser.fact(variable as i64, start as i64)?.1);
        }
        Ok(())
    })?;
    for (variable, value) in parser.section("goal", Parser::facts)? {
        model.goal(variable, [value]);
    }
    let operators =
        parser.counted("operators", |it| it.section("operator", |it| it.operator(has_costs)))?;
    if parser.number("the number of axioms")? > 0 {
        return Err(parser.fault(NO_AXIOMS));
    }
    if let Some(line) = parser.lines.pop() {
        return Err(
            line.fault(format!("expected the end of the task, found {}", quoted(line.text)))
        );
    }
    let (actions, moves): (Vec<String>, Vec<Move>) = operators.into_iter().unzip();
    let kinds = actions.iter().map(|name| name.split(' ').next().unwrap_or_default());
    let has_few_kinds = kinds.clone().unique().count() <= MOST_KINDS;
    for (made, kind) in moves.into_iter().zip(kinds) {
        let meaning =
            format!("The preconditions of {kind} hold before it, and its effects after it.");
        model.add(if has_few_kinds {
            made.under(&format!("action:{kind}"), &meaning)
        } else {
            made
        });
    }
    Ok(Content { model, actions, has_costs })
}

impl<'a> Parser<'a> {
    fn fault(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.last)
    }

    /// The next line, as `parse` takes it.
    fn next<T>(&mut self, what: &str, parse: impl FnOnce(&'a str) -> Option<T>) -> Result<T> {
        let line = self.lines.pop();
        let line =
            line.ok_or_else(|| self.fault(format!("expected {what} after this, found the end")))?;
        self.last = line.number;
        let text = line.text.trim();
        parse(text).ok_or_else(|| self.fault(format!("expected {what}, found {}", quoted(text))))
    }

    fn number(&mut self, what: &str) -> Result<u32> {
        self.next(what, |text| text.parse().ok())
    }

    fn numbers(&mut self, what: &str, fits: fn(&[i64]) -> bool) -> Result<Vec<i64>> {
        let numbers = |text: &str| {
            text.split_whitespace().map(|it| it.parse().ok()).collect::<Option<Vec<_>>>()
        };
        self.next(what, |text| numbers(text).filter(|numbers| fits(numbers)))
    }

    fn section<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mark = |parser: &mut Self, end: &str| {
            let word = format!("{end}_{name}");
            parser.next(&quoted(&word), |text| (text == word).then_some(()))
        };
        mark(self, "begin")?;
        let content = read(self)?;
        mark(self, "end").map(|()| content)
    }

    fn counted<T>(
        &mut self,
        what: &str,
        mut read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.number(&format!("the number of {what}"))?).map(|_| read(self)).collect()
    }

    fn fact(&self, variable: i64, value: i64) -> Result<Fact> {
        let size = usize::try_from(variable).ok().and_then(|it| self.sizes.get(it));
        match size {
            None => Err(self.fault(format!("there is no variable {variable}"))),
            Some(&size) if (0..size as i64).contains(&value) => {
                Ok((variable as usize, value as usize))
            }
            Some(_) => Err(self.fault(format!("variable {variable} has no value {value}"))),
        }
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        self.counted("facts", |parser| {
            let pair = parser.numbers("a variable and a value", |it| it.len() == 2)?;
            parser.fact(pair[0], pair[1])
        })
    }

    fn variable(&mut self) -> Result<(&'a str, Vec<String>)> {
        let name = self.next("a name", Some)?;
        let layer: i64 = self.next("an axiom layer", |text| text.parse().ok())?;
        let values =
            self.counted("values", |parser| parser.next("a value's name", Some).map(tidied))?;
        if layer != -1 {
            let derived = quoted(values.first().map_or(name, String::as_str));
            return Err(self.fault(format!("{derived} is derived; {NO_AXIOMS}")));
        }
        self.sizes.push(values.len());
        Ok((name, values))
    }

    fn operator(&mut self, has_costs: bool) -> Result<(String, Move)> {
        let name = self.next("a name", Some)?.split_whitespace().join(" ");
        let mut made = self.facts()?.into_iter().fold(Move::new(&name), Move::needs);
        for _ in 0..self.number("the number of effects")? {
            let what =
                "an effect: a count, so many variables with values, a variable and two values";
            let fits = |it: &[i64]| {
                it.len() >= 4 && it.len().is_multiple_of(2) && it[0] == it.len() as i64 / 2 - 2
            };
            let numbers = self.numbers(what, fits)?;
            let (conditions, effect) = numbers[1..].split_at(numbers.len() - 4);
            let conditions: Vec<Fact> =
                conditions.chunks(2).map(|it| self.fact(it[0], it[1])).try_collect()?;
            if effect[1] != -1 {
                made = made.needs(self.fact(effect[0], effect[1])?);
            }
            made = made.sets_if(conditions, self.fact(effect[0], effect[2])?);
        }
        let cost = self.number("a cost")?;
        Ok((name, made.costs(if has_costs { cost } else { 1 })))
    }
}

/// `NegatedAtom on(a, b)` becomes `not on a b`, which reads better among a variable's indices.
fn tidied(value: &str) -> String {
    let (sign, atom) = match value.split_once(' ') {
        Some(("Atom", atom)) => (None, atom),
        Some(("NegatedAtom", atom)) => (Some("not"), atom),
        _ => return value.to_owned(),
    };
    sign.into_iter().chain(atom.split(['(', ')', ',', ' ']).filter(|it| !it.is_empty())).join(" ")
}
