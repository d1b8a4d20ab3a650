//! The few forms to which the predicates come down.

use std::ops::{Neg, Not};

use itertools::Itertools;

use super::super::domain::{Domain, Number};
use super::super::model::{Constraint, Control, Model, Term};

/// `scale * variable + shift`. A constant has a scale of 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct View {
    pub(super) variable: usize,
    pub(super) scale: Number,
    pub(super) shift: Number,
}

impl View {
    pub(super) const fn constant(value: Number) -> Self {
        Self { variable: 0, scale: 0, shift: value }
    }

    pub(super) fn of(variable: usize) -> Self {
        Self { variable, scale: 1, shift: 0 }
    }

    pub(super) fn times(self, factor: Number) -> Self {
        Self { scale: self.scale * factor, shift: self.shift * factor, ..self }
    }

    pub(super) fn plus(self, constant: Number) -> Self {
        Self { shift: self.shift + constant, ..self }
    }

    pub(super) fn is_constant(self) -> bool {
        self.scale == 0
    }

    /// Its least and greatest value, given those of its variable.
    pub(super) fn bounds(self, of_variable: impl Fn(usize) -> [Number; 2]) -> [Number; 2] {
        let ends = if self.is_constant() { [0; 2] } else { of_variable(self.variable) };
        let [first, last] = ends.map(|end| self.scale * end + self.shift);
        if self.scale < 0 { [last, first] } else { [first, last] }
    }
}

impl From<Term> for View {
    fn from(term: Term) -> Self {
        match term {
            Term::Constant(value) => Self::constant(value),
            Term::Variable(variable) => Self::of(variable),
        }
    }
}

impl Neg for View {
    type Output = Self;

    fn neg(self) -> Self {
        self.times(-1)
    }
}

/// The opposite of a Boolean.
impl Not for View {
    type Output = Self;

    fn not(self) -> Self {
        (-self).plus(1)
    }
}

/// What a constraint says of its terms.
pub(super) enum Form {
    /// Their sum is at most 0.
    AtMost,
    /// Their sum is 0.
    Equal,
    /// The only one is in the set.
    Member(Domain),
    Odd,
    /// The first is this function of the others.
    Function(Function),
    /// No value but these comes twice.
    Different(Domain),
    Table(Vec<Number>),
    Regular(Automaton),
    /// Each is the successor of a node, counted from 0. In a subcircuit a node may be its own.
    Circuit {
        is_whole: bool,
    },
    /// They choose nodes, and then these edges.
    Connected(Vec<[usize; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    Maximum,
    /// Of an index from 1, and then the array.
    Element,
    Product,
    Quotient,
    Remainder,
    Power,
}

pub(super) struct Automaton {
    /// For each state from 1, its successor on each symbol from 1, or 0.
    pub(super) next: Vec<Vec<Number>>,
    pub(super) start: Number,
    pub(super) accepting: Domain,
}

pub(super) struct Lowered {
    pub(super) form: Form,
    pub(super) terms: Vec<View>,
    /// A Boolean.
    pub(super) control: View,
    /// Whether the form must hold if the control is true, and whether it must fail if that is false.
    pub(super) is_enforced: [bool; 2],
    pub(super) defines: Option<usize>,
    pub(super) rule: usize,
}

impl Lowered {
    pub(super) fn always(form: Form, terms: Vec<View>, rule: usize) -> Self {
        Self {
            form,
            terms,
            control: View::constant(1),
            is_enforced: [true, false],
            defines: None,
            rule,
        }
    }

    /// Whether it has the shape that `bool_clause` gets: 1 less a sum of Booleans.
    pub(super) fn is_clause(&self) -> bool {
        let is_of_literal =
            |it: &View| matches!([it.scale, it.shift], [-1, 0] | [1, -1] | [0, -1 | 0]);
        self.terms.split_last().is_some_and(|(last, others)| {
            *last == View::constant(1) && others.iter().all(is_of_literal)
        })
    }

    /// The term that it defines, unless that is its control.
    pub(super) fn result(&self) -> Option<View> {
        self.terms.iter().copied().find(|it| !it.is_constant() && Some(it.variable) == self.defines)
    }

    /// The other terms.
    pub(super) fn operands(&self) -> impl Iterator<Item = View> + Clone {
        self.terms
            .iter()
            .copied()
            .filter(|it| it.is_constant() || Some(it.variable) != self.defines)
    }

    /// The one view that a defined variable is equal to, if it is.
    pub(super) fn as_alias(&self) -> Option<View> {
        let result = self.result().filter(|_| matches!(self.form, Form::Equal))?;
        let other = self.operands().filter(|it| !it.is_constant()).exactly_one().ok()?;
        let shift = self.terms.iter().map(|it| it.shift).sum();
        Some(View { shift, ..other }.times(-result.scale))
    }
}

pub(super) fn lowered(model: &Model) -> Vec<Lowered> {
    let mut all = Vec::with_capacity(model.constraints.len());
    model.constraints.iter().for_each(|constraint| lower(constraint, &mut all));
    all
}

fn lower(constraint: &Constraint, all: &mut Vec<Lowered>) {
    use Form::{AtMost, Equal};
    let each =
        |position: usize| constraint.arguments[position].terms().iter().map(|&it| View::from(it));
    let x = |position: usize| View::from(constraint.arguments[position].terms()[0]);
    let weighted = || {
        each(1)
            .zip(constraint.constants(0))
            .map(|(it, weight)| it.times(weight))
            .chain([-x(2)])
            .collect()
    };
    let any = |literals: Vec<View>| {
        literals.into_iter().map(Neg::neg).chain([View::constant(1)]).collect()
    };
    let function = |function| (Form::Function(function), vec![x(2), x(0), x(1)]);
    let maximum = Form::Function(Function::Maximum);
    let name = constraint.predicate.name;
    // Those that say the opposite of their form.
    let is_negated = ["int_ne", "int_lin_ne", "bool_and", "array_bool_and"].contains(&name);
    let (form, terms) = match name {
        "int_eq" | "int_ne" | "bool_eq" | "bool2int" => (Equal, vec![x(0), -x(1)]),
        "bool_not" | "bool_xor" => (Equal, vec![!x(0), -x(1)]),
        "int_plus" => (Equal, vec![x(0), x(1), -x(2)]),
        "int_lin_eq" | "int_lin_ne" | "bool_lin_eq" => (Equal, weighted()),
        "int_le" | "bool_le" => (AtMost, vec![x(0), -x(1)]),
        "int_lt" | "bool_lt" => (AtMost, vec![x(0).plus(1), -x(1)]),
        "int_lin_le" | "bool_lin_le" => (AtMost, weighted()),
        "bool_clause" => (AtMost, any(each(0).chain(each(1).map(Not::not)).collect())),
        "bool_or" => (AtMost, any(vec![x(0), x(1)])),
        "bool_and" => (AtMost, any(vec![!x(0), !x(1)])),
        "array_bool_or" => (AtMost, any(each(0).collect())),
        "array_bool_and" => (AtMost, any(each(0).map(Not::not).collect())),
        "array_bool_xor" => (Form::Odd, each(0).collect()),
        "set_in" => (Form::Member(constraint.set(1).clone()), vec![x(0)]),
        "int_abs" => (maximum, vec![x(1), x(0), -x(0)]),
        "int_max" => function(Function::Maximum),
        "int_min" => (maximum, vec![-x(2), -x(0), -x(1)]),
        "array_int_maximum" => (maximum, each(0).chain(each(1)).collect()),
        "array_int_minimum" => (maximum, each(0).chain(each(1)).map(Neg::neg).collect()),
        "int_times" => function(Function::Product),
        "int_div" => function(Function::Quotient),
        "int_mod" => function(Function::Remainder),
        "int_pow" => function(Function::Power),
        "fzn_all_different_int" => (Form::Different(Domain::of([])), each(0).collect()),
        "fzn_alldifferent_except" => {
            (Form::Different(constraint.set(1).clone()), each(0).collect())
        }
        "puzzlesat_table_int" | "puzzlesat_table_bool" => {
            (Form::Table(constraint.constants(1)), each(0).collect())
        }
        "puzzlesat_regular" => {
            let next =
                constraint.constants(3).chunks(x(2).shift as usize).map(<[_]>::to_vec).collect();
            let automaton =
                Automaton { next, start: x(4).shift, accepting: constraint.set(5).clone() };
            (Form::Regular(automaton), each(0).collect())
        }
        "puzzlesat_circuit" | "puzzlesat_subcircuit" => {
            let form = Form::Circuit { is_whole: name == "puzzlesat_circuit" };
            (form, each(0).map(|it| it.plus(-x(1).shift)).collect())
        }
        "puzzlesat_connected" => {
            let edges = each(0)
                .zip(each(1))
                .map(|ends| <[_; 2]>::from(ends).map(|it| it.shift as usize - 1));
            (Form::Connected(edges.collect()), each(2).chain(each(3)).collect())
        }
        _elements => {
            (Form::Function(Function::Element), [x(2), x(0)].into_iter().chain(each(1)).collect())
        }
    };
    let (control, is_enforced) = match constraint.control {
        Control::Always => (View::constant(1), [true, false]),
        Control::If(control) => (control.into(), [true, false]),
        Control::Iff(control) => (control.into(), [true, true]),
    };
    let (control, is_enforced) = if is_negated {
        (!control, [is_enforced[1], is_enforced[0]])
    } else {
        (control, is_enforced)
    };
    let Constraint { defines, rule, .. } = *constraint;
    let lowered = Lowered { form, terms, control, is_enforced, defines, rule };
    all.extend(
        ranges(&lowered)
            .into_iter()
            .map(|(term, set)| Lowered::always(Form::Member(set), vec![term], rule)),
    );
    all.push(lowered);
}

/// The values to which a form confines its terms. They become constraints of their own, which also bound them.
fn ranges(Lowered { form, terms, .. }: &Lowered) -> Vec<(View, Domain)> {
    let len = terms.len() as Number;
    let all_within =
        |lowest, highest| terms.iter().map(|&it| (it, Domain::range(lowest, highest))).collect();
    match form {
        Form::Function(Function::Element) => vec![(terms[1], Domain::range(1, len - 2))],
        Form::Regular(automaton) => all_within(1, automaton.next[0].len() as Number),
        Form::Circuit { .. } => all_within(0, len - 1),
        Form::Table(cells) => {
            let column = |at| Domain::of(cells.iter().copied().skip(at).step_by(terms.len()));
            terms.iter().enumerate().map(|(at, &term)| (term, column(at))).collect()
        }
        _ => Vec::new(),
    }
}
