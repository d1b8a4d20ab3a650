//! Settles which constraints define a variable, puts those in order, and gives each constraint a rule.
//!
//! The tidy text records all this, and arranging it again changes nothing.

use std::collections::HashMap;

use itertools::Itertools;

use super::super::model::{Constraint, Control, Kind, Model, Term};

/// The rule of a constraint that has none yet.
pub(super) const UNNAMED: usize = usize::MAX;
/// That of a variable which several rules use.
const SHARED: usize = UNNAMED - 1;
/// How far a name spreads along the variables that constraints have in common.
const ROUNDS: usize = 6;

pub(super) fn arrange(model: &mut Model) {
    for (number, declared) in model.declared.iter().enumerate() {
        for (cell, term) in declared.cells.iter().enumerate() {
            if let Some(variable) = term.variable() {
                model.variables[variable].place.get_or_insert([number, cell]);
            }
        }
    }
    order_definitions(model);
    assign_rules(model);
}

fn can_define(constraint: &Constraint, variable: usize) -> bool {
    let (wanted, arguments) = (Term::Variable(variable), &constraint.arguments);
    let is_placed = match (constraint.control, constraint.predicate.kind) {
        (Control::Iff(control), _) => control == wanted,
        (Control::Always, Kind::Function(result)) => arguments[result].terms() == [wanted],
        (Control::Always, Kind::Equation) if constraint.predicate.signature.starts_with('C') => {
            let position = arguments[1].terms().iter().position(|&term| term == wanted);
            position.is_none_or(|position| constraint.constants(0)[position].abs() == 1)
        }
        (Control::Always, Kind::Equation) => true,
        _ => false,
    };
    is_placed && constraint.variables().filter(|&it| it == variable).count() == 1
}

fn order_definitions(model: &mut Model) {
    let constraints = &mut model.constraints;
    let mut definer = vec![None; model.variables.len()];
    for (number, constraint) in constraints.iter_mut().enumerate() {
        constraint.defines =
            constraint.defines.filter(|&it| definer[it].is_none() && can_define(constraint, it));
        constraint.defines.inspect(|&variable| definer[variable] = Some(number));
    }
    // Modellers often tie the objective to its sum by a constraint, which MiniZinc does not mark.
    if let Some(objective) = model.objective.and_then(|it| it.term.variable())
        && definer[objective].is_none()
        && let Some(number) =
            constraints.iter().position(|it| it.defines.is_none() && can_define(it, objective))
    {
        (constraints[number].defines, definer[objective]) = (Some(objective), Some(number));
    }

    // Depth first. A definition that would close a cycle becomes a plain constraint.
    let (mut is_begun, mut ranks) = (vec![false; constraints.len()], vec![None; constraints.len()]);
    let mut stack = definer.iter().flatten().copied().sorted().rev().collect_vec();
    let mut next_rank = 0..;
    while let Some(&number) = stack.last() {
        let used = constraints[number].variables().filter_map(|variable| definer[variable]);
        let open = used.filter(|&other| other != number && ranks[other].is_none()).collect_vec();
        if !std::mem::replace(&mut is_begun[number], true) {
            stack.extend(open.into_iter().filter(|&other| !is_begun[other]));
            continue;
        }
        stack.pop();
        if ranks[number].is_none() {
            ranks[number] = next_rank.next();
            constraints[number].defines.take_if(|_| !open.is_empty());
        }
    }
    let ranked = std::mem::take(constraints).into_iter().zip(ranks);
    let ranked = ranked.sorted_by_key(|(it, rank)| it.defines.and(*rank).unwrap_or(usize::MAX));
    constraints.extend(ranked.map(|(constraint, _)| constraint));
}

/// MiniZinc hands a constraint's name only to its outermost parts. The others take it from the
/// variables that it has introduced for them.
fn assign_rules(model: &mut Model) {
    let Model { variables, declared, constraints, rules, objective, .. } = model;
    let mut numbers: HashMap<String, usize> =
        rules.iter().map(|it| it[0].clone()).zip(0..).collect();
    let mut rule = |name: &str, meaning: &str| {
        *numbers.entry(name.to_owned()).or_insert_with(|| {
            rules.push([name, meaning].map(str::to_owned));
            rules.len() - 1
        })
    };
    let join = |known: usize, other: usize| match (known, other) {
        (UNNAMED, only) | (only, UNNAMED) => only,
        _ if known == other => known,
        _ => SHARED,
    };
    let objective = objective.and_then(|it| it.term.variable());
    let mut owners = vec![UNNAMED; variables.len()];
    let is_introduced = |variable: &usize| variables[*variable].place.is_none();
    // After the first round, what still has no name takes that of its neighbours.
    for round in 0..=ROUNDS {
        if round > 0 && constraints.iter().all(|it| it.rule != UNNAMED) {
            break;
        }
        for constraint in constraints.iter_mut().rev() {
            let (own, place) =
                (constraint.rule, constraint.defines.and_then(|it| variables[it].place));
            let found = match (constraint.defines, place) {
                (Some(_), Some([number, _])) if own == UNNAMED => {
                    let name = &declared[number].shape.name;
                    rule(&format!("{name}-defined"), &format!("The definition of {name}."))
                }
                (Some(variable), None) if own == UNNAMED && Some(variable) == objective => {
                    rule("objective", "The value of the objective.")
                }
                (Some(variable), None) => join(own, owners[variable]),
                _ => own,
            };
            let nearby = || {
                let owners = constraint.variables().filter(is_introduced).map(|it| owners[it]);
                owners.filter(|&owner| owner != SHARED).fold(UNNAMED, join)
            };
            let found = match if found == UNNAMED && round > 0 { nearby() } else { found } {
                SHARED if constraint.defines.is_some() => {
                    rule("shared", "The parts that several constraints have in common.")
                }
                UNNAMED | SHARED if round == ROUNDS => {
                    rule("unnamed", "The constraints that flattening has left without a name.")
                }
                SHARED => UNNAMED,
                found => found,
            };
            constraint.rule = found;
            for variable in constraint.variables().filter(is_introduced) {
                owners[variable] = join(owners[variable], found);
            }
        }
    }
}
