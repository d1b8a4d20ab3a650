//! Turns FlatZinc's expressions into arguments, and checks them against their predicate.

use std::collections::HashMap;

use flatzinc::{BoolExpr, ConstraintItem, Expr, IntExpr, SetExpr, SetLiteralExpr};
use itertools::Itertools;

use super::super::domain::{Domain, LARGEST, Number};
use super::super::model::{
    Argument, Constraint, Control, Declared, Kind, Model, Predicate, Shape, Term,
};
use super::arrange::UNNAMED;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

pub(super) fn no_floats(what: &str) -> Error {
    Error::input(format!("{what} is a float, and only Booleans, integers and sets can be encoded"))
}

pub(super) fn no_sets(what: &str) -> Error {
    Error::input(format!(
        "{what} is a set, which only MiniZinc can decompose; give the .mzn, or flatten it with nosets.mzn"
    ))
}

pub(super) fn number(value: Number) -> Result<Number> {
    let too_large = || Error::too_large(format!("the number {value} is past the limit of 10^15"));
    (-LARGEST..=LARGEST).contains(&value).then_some(value).ok_or_else(too_large)
}

/// What the names stand for.
#[derive(Default)]
pub(super) struct Scope(HashMap<String, Argument>);

impl Scope {
    pub(super) fn declare(&mut self, name: String, argument: Argument) -> Result<()> {
        if self.0.contains_key(&name) {
            return Err(Error::input(format!("{} is declared twice", quoted(&name))));
        }
        self.0.insert(name, argument);
        Ok(())
    }

    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        self.term(name).ok()?.variable()
    }

    fn named(&self, name: &str) -> Result<&Argument> {
        self.0.get(name).ok_or_else(|| Error::input(format!("{} is not declared", quoted(name))))
    }

    fn term(&self, name: &str) -> Result<Term> {
        match self.named(name)? {
            Argument::One(term) => Ok(*term),
            _ => Err(Error::input(format!("{} is not a single value", quoted(name)))),
        }
    }

    pub(super) fn argument(&self, expression: &Expr) -> Result<Argument> {
        let of_bool = |it: &BoolExpr| match it {
            BoolExpr::Bool(value) => Ok(Term::Constant((*value).into())),
            BoolExpr::VarParIdentifier(name) => self.term(name),
        };
        let of_int = |it: &IntExpr| match it {
            IntExpr::Int(value) => number(*value).map(Term::Constant),
            IntExpr::VarParIdentifier(name) => self.term(name),
        };
        let member = |it: &IntExpr| match of_int(it)? {
            Term::Constant(value) => Ok(value),
            Term::Variable(_) => Err(Error::input("a set has a variable in it")),
        };
        Ok(match expression {
            Expr::VarParIdentifier(name) => self.named(name)?.clone(),
            Expr::Bool(value) => Argument::One(Term::Constant((*value).into())),
            Expr::Int(value) => Argument::One(Term::Constant(number(*value)?)),
            Expr::ArrayOfBool(all) => Argument::Many(all.iter().map(of_bool).try_collect()?),
            Expr::ArrayOfInt(all) => Argument::Many(all.iter().map(of_int).try_collect()?),
            Expr::Set(SetLiteralExpr::IntInRange(from, to)) => {
                Argument::Set(Domain::range(member(from)?, member(to)?))
            }
            Expr::Set(SetLiteralExpr::SetInts(all)) => {
                Argument::Set(all.iter().map(member).process_results(|it| Domain::of(it))?)
            }
            Expr::ArrayOfSet(_) => return Err(no_sets("an element of an array")),
            Expr::Float(_) | Expr::ArrayOfFloat(_) | Expr::Set(_) => {
                return Err(no_floats("a value"));
            }
        })
    }
}

/// `letter` is one of a [signature](Predicate::signature).
pub(super) fn fits(argument: &Argument, letter: char, model: &Model) -> bool {
    let has_its_form = match argument {
        Argument::One(_) => letter.is_lowercase(),
        Argument::Many(_) => letter.is_uppercase() && letter != 'S',
        Argument::Set(_) => letter == 'S',
    };
    has_its_form
        && argument.terms().iter().all(|term| match (letter.to_ascii_lowercase(), *term) {
            ('b' | 't', Term::Constant(value)) => value == 0 || value == 1,
            ('b', Term::Variable(variable)) => model.variables[variable].is_bool,
            ('c' | 't', Term::Variable(_)) => false,
            _ => true,
        })
}

pub(super) fn constraint(
    call: &ConstraintItem,
    scope: &Scope,
    model: &Model,
) -> Result<Constraint> {
    let name = call.id.as_str();
    let stem = name.strip_suffix("_reif").or(name.strip_suffix("_imp"));
    let predicate = Predicate::named(stem.unwrap_or(name))
        .filter(|it| stem.is_none() || !matches!(it.kind, Kind::Function(_) | Kind::Global))
        .ok_or_else(|| match quoted(name) {
            shown if name.contains("float") => no_floats(&format!("an argument of {shown}")),
            shown if name.contains("set_") => no_sets(&format!("an argument of {shown}")),
            shown => Error::input(format!(
                "the predicate {shown} is not known; give the .mzn, or flatten it with -G std"
            )),
        })?;
    let mut arguments: Vec<_> = call.exprs.iter().map(|it| scope.argument(it)).try_collect()?;
    let is_controlled = stem.is_some()
        || predicate.kind == Kind::Gate && arguments.len() > predicate.signature.len();
    let letters = predicate.signature.chars().chain(is_controlled.then_some('b')).collect_vec();
    let wrong = |cause: &str| Error::input(format!("{} {cause}", quoted(name)));
    if letters.len() != arguments.len() {
        return Err(wrong(&format!("takes {}", counted(letters.len(), "argument"))));
    }
    if let Some(at) = (0..letters.len()).find(|&at| !fits(&arguments[at], letters[at], model)) {
        return Err(wrong(&format!("has the wrong type of argument at position {}", at + 1)));
    }
    let control = match arguments.pop_if(|_| is_controlled).map(|it| it.terms()[0]) {
        None => Control::Always,
        Some(term) if name.ends_with("_imp") => Control::If(term),
        Some(term) => Control::Iff(term),
    };
    let constraint = Constraint { predicate, arguments, control, defines: None, rule: UNNAMED };
    if !has_fitting_sizes(&constraint) {
        return Err(wrong("has arguments whose sizes do not fit together"));
    }
    Ok(constraint)
}

fn has_fitting_sizes(constraint: &Constraint) -> bool {
    let len = |position: usize| constraint.arguments[position].terms().len();
    let are_within = |position, lowest, highest| {
        constraint.constants(position).iter().all(|it| (lowest..=highest).contains(it))
    };
    match constraint.predicate.signature {
        "CIi" | "CBi" => len(0) == len(1),
        "IC" | "BT" => len(1).is_multiple_of(len(0)),
        "iI" => len(1) > 0,
        "IccCcS" => {
            let [states, symbols] = [1, 2].map(|position| constraint.constants(position)[0]);
            states * symbols == len(3) as Number
                && symbols > 0
                && are_within(3, 0, states)
                && are_within(4, 1, states)
        }
        "CCBB" => [0, 1].iter().all(|&it| len(it) == len(3) && are_within(it, 1, len(2) as Number)),
        _ => true,
    }
}

/// The labels along each axis of `output_array([1..2,1..3])`.
pub(super) fn axes(ranges: &Expr, cells: usize) -> Result<Vec<Vec<String>>> {
    let wrong = || Error::input("the ranges of `output_array` do not fit the array");
    let Expr::ArrayOfSet(ranges) = ranges else { return Err(wrong()) };
    let range = |it: &SetExpr| match Scope::default().argument(&it.clone().into()) {
        Ok(Argument::Set(set)) => Ok(set),
        _ => Err(wrong()),
    };
    let sets: Vec<Domain> = ranges.iter().map(range).try_collect()?;
    match sets.iter().fold(1, |count: Number, set| count.saturating_mul(set.size())) {
        count if count != cells as Number => Err(wrong()),
        0 => Ok(vec![Vec::new()]),
        _ => Ok(sets.iter().map(|set| set.values().map(|it| it.to_string()).collect()).collect()),
    }
}

/// From a call of our library's `puzzlesat_ints` or `puzzlesat_bools`.
pub(super) fn declared(
    shape: &str,
    is_bool: bool,
    given: Vec<Argument>,
    model: &Model,
) -> Result<Declared> {
    let found = serde_json::from_str(shape).ok().zip(given.into_iter().collect_tuple());
    let declared = found.and_then(|(shape, (_, cells, occurs)): (Shape, _)| {
        let count =
            shape.axes.iter().fold(1, |count: usize, axis| count.saturating_mul(axis.len()));
        let valued =
            if shape.is_set { shape.axes.last().filter(|_| is_bool)? } else { &shape.labels };
        let is_sound = fits(&cells, if is_bool { 'B' } else { 'I' }, model)
            && fits(&occurs, 'B', model)
            && cells.terms().len() == count
            && [0, count].contains(&occurs.terms().len())
            && valued.len() == shape.values.len();
        is_sound.then(|| Declared {
            shape,
            is_bool,
            cells: cells.terms().into(),
            occurs: occurs.terms().into(),
        })
    });
    declared.ok_or_else(|| Error::input("the cells of a variable do not fit its `puzzlesat_shape`"))
}
