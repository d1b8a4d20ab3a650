//! FlatZinc. The crate `flatzinc` parses each item, once its annotations have been set aside:
//! those are for other solvers, and of any form.

use std::collections::HashMap;

use flatzinc::constraints::constraint_item;
use flatzinc::parameters::types::par_type;
use flatzinc::primitive_literals::var_par_identifier;
use flatzinc::variables::types::{VarType, var_type};
use flatzinc::{BasicType, BasicVarType, Expr};
use itertools::Itertools;

use super::super::domain::{Domain, LARGEST, UNBOUNDED};
use super::super::model::{
    Argument, Constraint, Control, Declared, Model, Objective, Predicate, Shape, Term, Variable,
};
use super::arguments::{self, Scope, no_floats, no_sets, number};
use super::arrange::UNNAMED;
use super::items::{Source, Span};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const MOST_AXES: usize = 7;

/// A model, as far as it has been read.
pub(super) struct Draft<'a> {
    source: &'a Source<'a>,
    model: Model,
    scope: Scope,
    rules: HashMap<String, usize>,
    /// What the declarations name. It serves where our own library has listed no variable.
    named: Vec<Declared>,
    /// It waits for the end of the declarations, one of which may have the modeller's name for the cause.
    refusal: Option<Error>,
}

struct Annotations<'a>(&'a Source<'a>, Vec<Span>);

impl Annotations<'_> {
    /// What stands in its brackets.
    fn get(&self, name: &str) -> Option<Span> {
        let mut all = self.1.iter().map(|span| self.0.first_word(span));
        let (_, rest) = all.find(|(word, _)| *word == name)?;
        let inside =
            self.0.code[rest.clone()].strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        Some(inside.map_or(0..0, |_| self.0.trimmed(rest.start + 1..rest.end - 1)))
    }

    fn string(&self, name: &str) -> Option<String> {
        self.0.string(self.get(name)?)
    }
}

impl<'a> Draft<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        let (model, scope) = Default::default();
        Self { source, model, scope, rules: HashMap::new(), named: Vec::new(), refusal: None }
    }

    /// Returns the model once its last item, `solve`, has come.
    pub(super) fn take(&mut self, item: Span) -> Result<Option<Model>> {
        match self.source.first_word(&item) {
            ("predicate", _) => {}
            ("constraint" | "solve", _) if let Some(refusal) = self.refusal.take() => {
                return Err(refusal);
            }
            ("constraint", _) => self.constraint(item)?,
            ("solve", rest) => return self.solve(rest).map(Some),
            _ => self.declaration(item)?,
        }
        Ok(None)
    }

    fn annotated(&self, span: Span) -> (&'a str, Annotations<'a>) {
        let mut parts = self.source.split(span, "::");
        (&self.source.code[parts.remove(0)], Annotations(self.source, parts))
    }

    fn malformed(&self, span: Span) -> Error {
        Error::input(format!("{} is not FlatZinc", quoted(&self.source.plain(span))))
    }

    fn expression(&self, span: Span) -> Result<Expr> {
        let mut rest = &self.source.code[span.clone()];
        let parsed = flatzinc::expressions::expr::<()>(&mut rest).ok();
        parsed.filter(|_| rest.is_empty()).ok_or_else(|| self.malformed(span))
    }

    fn declaration(&mut self, item: Span) -> Result<()> {
        let sides = self.source.split(item.clone(), "=");
        let (head, annotations) = self.annotated(sides[0].clone());
        let parsed = head.split_once(':').filter(|_| sides.len() <= 2).and_then(|(kind, name)| {
            let (mut as_var, mut as_par, mut rest) = (kind, kind, name.trim());
            let of_variable = var_type::<()>(&mut as_var).ok().filter(|_| as_var.trim().is_empty());
            let is_parameter = par_type::<()>(&mut as_par).is_ok() && as_par.trim().is_empty();
            let name = var_par_identifier::<()>(&mut rest).ok().filter(|_| rest.is_empty())?;
            (of_variable.is_some() || is_parameter).then_some((name, of_variable))
        });
        let (name, kind) = parsed.ok_or_else(|| self.malformed(item.clone()))?;
        let given = sides.get(1).map(|span| self.expression(span.clone())).transpose()?;
        let (length, kind) = match (kind, &given) {
            (Some(VarType::BasicVarType(kind)), _) => (None, kind),
            (Some(VarType::Array { ix, var_type }), Some(_)) => (Some(ix.0), var_type),
            // Only the search or a refused predicate can have a use for these.
            (None, Some(Expr::Float(_) | Expr::ArrayOfFloat(_) | Expr::ArrayOfSet(_))) => {
                return Ok(());
            }
            (None, Some(given)) => return self.scope.declare(name, self.scope.argument(given)?),
            (_, None) => return Err(Error::input(format!("{} has no value", quoted(&name)))),
        };
        let is_introduced = name.starts_with("X_INTRODUCED_");
        let what = if is_introduced { "a variable".to_owned() } else { quoted(&name) };
        let is_bool = kind == BasicVarType::BasicType(BasicType::Bool);
        let domain = match kind {
            _ if is_bool => Domain::range(0, 1),
            BasicVarType::BasicType(BasicType::Int) => Domain::range(-UNBOUNDED, UNBOUNDED),
            // Other constraints may yet bring such bounds within the limit.
            BasicVarType::IntInRange(lowest, highest) => Domain::range(
                if lowest < -LARGEST { -UNBOUNDED } else { number(lowest)? },
                if highest > LARGEST { UNBOUNDED } else { number(highest)? },
            ),
            BasicVarType::IntInSet(values) => {
                values.into_iter().map(number).process_results(|it| Domain::of(it))?
            }
            other => {
                let is_float =
                    matches!(other, BasicVarType::BasicType(_) | BasicVarType::BoundedFloat(..));
                let refusal = if is_float { no_floats(&what) } else { no_sets(&what) };
                self.refusal = Some(refusal.clone());
                return if is_introduced { Ok(()) } else { Err(refusal) };
            }
        };
        let argument = match given {
            Some(given) => self.scope.argument(&given)?,
            None => {
                self.model.variables.push(Variable {
                    domain: domain.clone(),
                    is_bool,
                    place: None,
                });
                Argument::One(Term::Variable(self.model.variables.len() - 1))
            }
        };
        let letter = if is_bool { 'b' } else { 'i' };
        let letter = length.map_or(letter, |_| letter.to_ascii_uppercase());
        let has_its_length = length.is_none_or(|it| it == argument.terms().len() as i128);
        if !has_its_length || !arguments::fits(&argument, letter, &self.model) {
            return Err(Error::input(format!(
                "the value of {} does not fit its type",
                quoted(&name)
            )));
        }
        argument.terms().iter().for_each(|&term| self.restrict(term, &domain));

        let ranges = annotations.get("output_array");
        let is_output = ranges.is_some() || annotations.get("output_var").is_some();
        if is_output || !is_introduced {
            let count = argument.terms().len();
            let axes = match ranges {
                Some(ranges) => arguments::axes(&self.expression(ranges)?, count)?,
                None => {
                    Vec::from_iter(length.map(|_| (1..=count).map(|it| it.to_string()).collect()))
                }
            };
            let shape = Shape { name: name.clone(), is_output, axes, ..Shape::default() };
            self.named.push(Declared {
                shape,
                is_bool,
                cells: argument.terms().into(),
                occurs: [].into(),
            });
        }
        self.scope.declare(name, argument)
    }

    fn restrict(&mut self, term: Term, domain: &Domain) {
        match term {
            Term::Variable(variable) if !self.model.variables[variable].is_bool => {
                let own = &mut self.model.variables[variable].domain;
                *own = own.and(domain);
            }
            _ if self.model.bounds(term).iter().all(|&it| domain.contains(it)) => {}
            _ => self.model.constraints.push(Constraint {
                predicate: Predicate::named("set_in").expect("it is in the table"),
                arguments: vec![
                    Argument::One(term),
                    Argument::Set(domain.within([-LARGEST, LARGEST])),
                ],
                control: Control::Always,
                defines: None,
                rule: UNNAMED,
            }),
        }
    }

    fn constraint(&mut self, item: Span) -> Result<()> {
        let (body, annotations) = self.annotated(item.clone());
        let call =
            constraint_item::<()>(&mut &*format!("{body};")).map_err(|_| self.malformed(item))?;
        if let Some(is_bool) = [("puzzlesat_bools", true), ("puzzlesat_ints", false)]
            .into_iter()
            .find_map(|(name, is_bool)| (call.id == name).then_some(is_bool))
        {
            let shape = annotations.string("puzzlesat_shape").unwrap_or_default();
            let given = call.exprs.iter().map(|it| self.scope.argument(it)).try_collect()?;
            self.model.declared.push(arguments::declared(&shape, is_bool, given, &self.model)?);
            return Ok(());
        }
        let mut constraint = arguments::constraint(&call, &self.scope, &self.model)?;
        let defined = annotations.get("defines_var").map(|span| &self.source.code[span]);
        constraint.defines = defined.and_then(|name| self.scope.variable(name));
        let name = ["mzn_constraint_name", "mzn_expression_name"].map(|it| annotations.string(it));
        if let Some(name) = name.into_iter().flatten().find(|name| !name.trim().is_empty()) {
            constraint.rule = *self.rules.entry(name).or_insert_with_key(|name| {
                let meaning = annotations.string("puzzlesat_meaning");
                let meaning = meaning.unwrap_or("The model's constraints of this name.".to_owned());
                self.model.rules.push([name.clone(), meaning]);
                self.model.rules.len() - 1
            });
        }
        self.model.constraints.push(constraint);
        Ok(())
    }

    fn solve(&mut self, rest: Span) -> Result<Model> {
        let code = &self.source.code[rest.clone()];
        let goal = match code
            .rsplit(|it: char| it.is_ascii_whitespace() || it == ')')
            .filter(|it| !it.is_empty())
            .take(2)
            .collect_vec()[..]
        {
            [goal @ "satisfy", ..] | [_, goal @ ("minimize" | "maximize")] => goal,
            _ => {
                return Err(Error::input(
                    "expected `satisfy`, `minimize` or `maximize` after `solve`",
                ));
            }
        };
        let start = self.source.offset_of(goal);
        let (_, annotations) = self.annotated(rest.start..start);
        if goal != "satisfy" {
            let objective = self.expression(self.source.trimmed(start + goal.len()..rest.end))?;
            let Argument::One(term) = self.scope.argument(&objective)? else {
                return Err(Error::input("the objective is not a number"));
            };
            self.model.objective = Some(Objective { term, is_maximised: goal == "maximize" });
        }
        let Self { mut model, named, .. } = std::mem::replace(self, Self::new(self.source));
        model.name = annotations.string("puzzlesat_name").unwrap_or_default();
        model.about = annotations.string("puzzlesat_about").unwrap_or_default();
        if model.declared.is_empty() && annotations.get("puzzlesat_name").is_none() {
            model.declared = named;
        }
        model.declared.sort_by_key(|declared| !declared.shape.is_output);
        if let Some(it) = model.declared.iter().find(|it| it.shape.axes.len() > MOST_AXES) {
            let name = quoted(&it.shape.name);
            return Err(Error::too_large(format!("{name} has over {MOST_AXES} dimensions")));
        }
        Ok(model)
    }
}
