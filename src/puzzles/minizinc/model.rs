//! A flattened model, which is all that the encoder and the evaluator have in common.

use std::sync::Arc;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::domain::{Domain, Number};

#[derive(Clone, Default)]
pub(super) struct Model {
    /// The stem of its file, and the remark at its top.
    pub(super) name: String,
    pub(super) about: String,
    pub(super) variables: Vec<Variable>,
    /// Those for output come first.
    pub(super) declared: Vec<Declared>,
    /// The definitions come first, each after those of the variables that it uses.
    pub(super) constraints: Vec<Constraint>,
    /// The name and meaning of each.
    pub(super) rules: Vec<[String; 2]>,
    pub(super) objective: Option<Objective>,
}

#[derive(Clone, Copy)]
pub(super) struct Objective {
    pub(super) term: Term,
    pub(super) is_maximised: bool,
}

/// A Boolean is 0 or 1.
#[derive(Clone)]
pub(super) struct Variable {
    pub(super) domain: Domain,
    pub(super) is_bool: bool,
    /// The first of the declared variables that has it, and its cell there.
    pub(super) place: Option<[usize; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Term {
    Constant(Number),
    Variable(usize),
}

/// A variable or an array as the modeller wrote it.
#[derive(Clone)]
pub(super) struct Declared {
    pub(super) shape: Shape,
    pub(super) is_bool: bool,
    /// A set is a Boolean for each possible member, along its last axis.
    pub(super) cells: Arc<[Term]>,
    /// Empty unless the cells are optional.
    pub(super) occurs: Arc<[Term]>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Shape {
    pub(super) name: String,
    pub(super) is_output: bool,
    pub(super) is_set: bool,
    /// The labels along each.
    pub(super) axes: Vec<Vec<String>>,
    /// For an enum, the names of the values from 1.
    pub(super) labels: Vec<String>,
    /// The JSON of those values, or of a set's possible members.
    pub(super) values: Vec<Value>,
}

#[derive(Clone)]
pub(super) struct Constraint {
    pub(super) predicate: &'static Predicate,
    pub(super) arguments: Vec<Argument>,
    pub(super) control: Control,
    /// A variable whose value follows from the others' by this constraint.
    pub(super) defines: Option<usize>,
    pub(super) rule: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Control {
    Always,
    /// It holds exactly when the term does.
    Iff(Term),
    If(Term),
}

#[derive(Clone)]
pub(super) enum Argument {
    One(Term),
    Many(Arc<[Term]>),
    Set(Domain),
}

pub(super) struct Predicate {
    pub(super) name: &'static str,
    /// A letter for each argument: `i`nteger, `b`oolean, `c`onstant or `t`ruth value, in capitals for an array, or `S`et.
    pub(super) signature: &'static str,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Relation,
    /// A relation that is reified by one more argument, and no `_reif`.
    Gate,
    /// A linear relation, which can be solved for any variable whose coefficient is 1 or -1.
    Equation,
    /// With the position of its result.
    Function(usize),
    Global,
}

impl Predicate {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        const fn of(name: &'static str, signature: &'static str, kind: Kind) -> Predicate {
            Predicate { name, signature, kind }
        }
        use Kind::{Equation, Function, Gate, Global, Relation};
        static ALL: [Predicate; 44] = [
            of("int_eq", "ii", Equation),
            of("int_ne", "ii", Relation),
            of("int_le", "ii", Relation),
            of("int_lt", "ii", Relation),
            of("int_lin_eq", "CIi", Equation),
            of("int_lin_ne", "CIi", Relation),
            of("int_lin_le", "CIi", Relation),
            of("int_plus", "iii", Equation),
            of("set_in", "iS", Relation),
            of("bool2int", "bi", Equation),
            of("bool_eq", "bb", Equation),
            of("bool_not", "bb", Equation),
            of("bool_le", "bb", Relation),
            of("bool_lt", "bb", Relation),
            of("bool_lin_eq", "CBi", Equation),
            of("bool_lin_le", "CBi", Relation),
            of("bool_clause", "BB", Relation),
            of("array_bool_xor", "B", Relation),
            of("bool_and", "bb", Gate),
            of("bool_or", "bb", Gate),
            of("bool_xor", "bb", Gate),
            of("array_bool_and", "B", Gate),
            of("array_bool_or", "B", Gate),
            of("int_abs", "ii", Function(1)),
            of("int_min", "iii", Function(2)),
            of("int_max", "iii", Function(2)),
            of("int_times", "iii", Function(2)),
            of("int_div", "iii", Function(2)),
            of("int_mod", "iii", Function(2)),
            of("int_pow", "iii", Function(2)),
            of("array_int_minimum", "iI", Function(0)),
            of("array_int_maximum", "iI", Function(0)),
            of("array_int_element", "iCi", Function(2)),
            of("array_var_int_element", "iIi", Function(2)),
            of("array_bool_element", "iTb", Function(2)),
            of("array_var_bool_element", "iBb", Function(2)),
            of("fzn_all_different_int", "I", Global),
            of("fzn_alldifferent_except", "IS", Global),
            of("puzzlesat_table_int", "IC", Global),
            of("puzzlesat_table_bool", "BT", Global),
            of("puzzlesat_regular", "IccCcS", Global),
            of("puzzlesat_circuit", "Ic", Global),
            of("puzzlesat_subcircuit", "Ic", Global),
            of("puzzlesat_connected", "CCBB", Global),
        ];
        ALL.iter().find(|predicate| predicate.name == name)
    }
}

impl Term {
    pub(super) fn variable(self) -> Option<usize> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }
}

impl Argument {
    pub(super) fn terms(&self) -> &[Term] {
        match self {
            Self::One(term) => std::slice::from_ref(term),
            Self::Many(terms) => terms,
            Self::Set(_) => &[],
        }
    }
}

/// The reader has checked the arguments against the signature.
impl Constraint {
    pub(super) fn constants(&self, position: usize) -> Vec<Number> {
        let constant = |term: &Term| match term {
            Term::Constant(value) => *value,
            Term::Variable(_) => unreachable!("the signature asks for constants"),
        };
        self.arguments[position].terms().iter().map(constant).collect()
    }

    pub(super) fn set(&self, position: usize) -> &Domain {
        let Argument::Set(set) = &self.arguments[position] else {
            unreachable!("the signature asks for a set")
        };
        set
    }

    /// Each as often as it occurs.
    pub(super) fn variables(&self) -> impl Iterator<Item = usize> {
        let control = match self.control {
            Control::Always => None,
            Control::Iff(term) | Control::If(term) => Some(term),
        };
        let terms = self.arguments.iter().flat_map(Argument::terms).copied();
        terms.chain(control).filter_map(Term::variable)
    }
}

impl Shape {
    /// The position of a cell on each axis.
    pub(super) fn index(&self, mut cell: usize) -> Vec<usize> {
        let mut index = vec![0; self.axes.len()];
        for (position, axis) in index.iter_mut().zip(&self.axes).rev() {
            (cell, *position) = (cell / axis.len(), cell % axis.len());
        }
        index
    }

    /// Such as `square[2,2]`.
    pub(super) fn name_of(&self, cell: usize) -> String {
        let labels = self.index(cell).into_iter().zip(&self.axes).map(|(at, axis)| &axis[at]);
        match self.axes.len() {
            0 => self.name.clone(),
            _ => format!("{}[{}]", self.name, labels.format(",")),
        }
    }
}

impl Model {
    /// The modeller's name for it, or else the one that `show` prints.
    pub(super) fn name_of(&self, variable: usize) -> String {
        match self.variables[variable].place {
            Some([declared, cell]) => self.declared[declared].shape.name_of(cell),
            None => format!("v{}", variable + 1),
        }
    }

    pub(super) fn bounds(&self, term: Term) -> [Number; 2] {
        match term {
            Term::Constant(value) => [value; 2],
            Term::Variable(variable) => self.variables[variable].domain.bounds(),
        }
    }

    /// For each variable, whether some constraint defines it.
    pub(super) fn are_defined(&self) -> Vec<bool> {
        let mut are_defined = vec![false; self.variables.len()];
        self.constraints.iter().flat_map(|it| it.defines).for_each(|it| are_defined[it] = true);
        are_defined
    }
}
