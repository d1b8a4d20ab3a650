//! What is decided before any clause is written: each variable's values, and
//! which halves of its definition are needed.

use super::super::domain::Domain;
use super::bounds::Bounds;
use super::forms::{Form, Function, Lowered, View};

/// Whether the literals may not show a value below the true one, and whether they may not show one above it.
///
/// The decoder works out a defined variable for itself. So one that is only ever limited from above
/// needs only the clauses that push it up, as in Plaisted and Greenbaum's translation.
pub(super) type Need = [bool; 2];
pub(super) const EXACT: Need = [true; 2];
pub(super) const NEEDLESS: Need = [false; 2];

/// A view's need from that of its variable, and the other way round.
pub(super) fn through(view: View, [first, second]: Need) -> Need {
    if view.scale < 0 { [second, first] } else { [first, second] }
}

pub(super) struct Plan {
    pub(super) domains: Vec<Domain>,
    pub(super) needs: Vec<Need>,
    /// Whether anything but its own definition reads it.
    pub(super) is_used: Vec<bool>,
}

impl Plan {
    /// `wanted` is what the caller needs of some views. A named variable is exact if it is needed at all.
    pub(super) fn new(
        constraints: &[&Lowered],
        mut domains: Vec<Domain>,
        wanted: &[(View, Need)],
        is_named: impl Fn(usize) -> bool,
    ) -> Self {
        let mut needs = vec![NEEDLESS; domains.len()];
        let mut bounds = Bounds::new(domains.iter().map(Domain::bounds).collect());
        for constraint in constraints {
            let Some(variable) = constraint.defines else { continue };
            let image = match constraint.result() {
                Some(result) => {
                    let [lowest, highest] =
                        bounds.image(constraint).map(|it| (it - result.shift) * result.scale);
                    [lowest.min(highest), lowest.max(highest)]
                }
                None => [0, 1],
            };
            let mut domain = domains[variable].within(image);
            if let Form::Function(Function::Element) = constraint.form
                && constraint.terms[2..].iter().all(|it| it.is_constant())
            {
                domain = domain.and(&Domain::of(constraint.terms[2..].iter().map(|it| it.shift)));
            }
            // Where its domain rules a value out, the definition is a constraint too.
            let ([lowest, highest], has_gaps) = (domain.bounds(), domain.ranges().len() != 1);
            needs[variable] = [has_gaps || highest < image[1], has_gaps || lowest > image[0]];
            if domain.size() > 0 {
                bounds.ranges[variable] = domain.bounds();
            }
            domains[variable] = domain;
        }
        let count = domains.len();
        let mut plan = Self { domains, needs, is_used: vec![false; count] };
        wanted.iter().for_each(|&(view, need)| plan.add(view, need));
        // The ranges of elements stand among the definitions, and may be of any variable before them.
        let (definitions, others): (Vec<&Lowered>, Vec<_>) =
            constraints.iter().partition(|it| it.defines.is_some());
        for constraint in others.into_iter().chain(definitions.into_iter().rev()) {
            if let Some(variable) =
                constraint.defines.filter(|&it| plan.is_used[it] && is_named(it))
            {
                plan.needs[variable] = EXACT;
            }
            plan.pass_on(constraint);
        }
        plan
    }

    fn add(&mut self, view: View, need: Need) {
        if !view.is_constant() && need != NEEDLESS {
            let (own, [below, above]) = (&mut self.needs[view.variable], through(view, need));
            *own = [own[0] || below, own[1] || above];
            self.is_used[view.variable] = true;
        }
    }

    /// What is needed of a function's or an equation's result.
    pub(super) fn of_result(&self, constraint: &Lowered) -> Need {
        constraint.result().map_or(EXACT, |result| through(result, self.needs[result.variable]))
    }

    /// The halves of [`Lowered::is_enforced`] that are needed.
    pub(super) fn enforced(&self, constraint: &Lowered) -> [bool; 2] {
        match constraint.defines.filter(|_| constraint.result().is_none()) {
            Some(control) => through(-constraint.control, self.needs[control]),
            None => constraint.is_enforced,
        }
    }

    /// An undefined quotient or power rules its operands out, so those are never left out.
    pub(super) fn is_needless(&self, constraint: &Lowered) -> bool {
        use Function::{Power, Quotient, Remainder};
        constraint.defines.is_some_and(|it| self.needs[it] == NEEDLESS)
            && !matches!(constraint.form, Form::Function(Quotient | Remainder | Power))
    }

    fn pass_on(&mut self, constraint: &Lowered) {
        if self.is_needless(constraint) {
            return;
        }
        let (enforced, [below, above]) = (self.enforced(constraint), self.of_result(constraint));
        if constraint.defines.is_none() {
            self.add(constraint.control, enforced);
        }
        for (position, &term) in constraint.terms.iter().enumerate() {
            let need = match constraint.form {
                _ if Some(term.variable) == constraint.defines => continue,
                Form::AtMost => enforced,
                Form::Equal => [above, below],
                Form::Function(Function::Maximum) => [below, above],
                Form::Function(Function::Element) if position > 1 => [below, above],
                _ => EXACT,
            };
            self.add(term, need);
        }
    }
}
