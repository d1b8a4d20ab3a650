//! Hands each constraint to the encoding of its form.

use itertools::Itertools;

use super::super::domain::{Domain, LARGEST};
use super::encoder::Encoder;
use super::forms::{Form, Lowered, View};
use super::plan::EXACT;
use puzzlesat::Result;
use puzzlesat::formula::Lit;

impl Encoder<'_> {
    /// A defined variable that has no name of its own may become a view of another, or its literal.
    pub(super) fn constraint(&mut self, constraint: &Lowered, is_named: bool) -> Result<()> {
        let Lowered { form, terms, defines, .. } = constraint;
        let need = self.plan.of_result(constraint);
        match (form, constraint.result()) {
            (Form::Equal, Some(result)) => self.equation(constraint, result, is_named),
            (Form::AtMost | Form::Equal, _) => {
                let linear = self.linear(terms.iter().copied(), matches!(form, Form::Equal));
                if let Some(control) =
                    defines.filter(|&it| !is_named && self.size(View::of(it)) == 2)
                    && let Some(literal) = self.as_literal(&linear)
                {
                    self.integers[control].at_least =
                        vec![Lit::TRUE, literal.is(constraint.control.scale > 0)];
                } else {
                    let conditions = self.conditions(constraint);
                    self.enforce(linear, conditions);
                }
            }
            (Form::Member(set), _) => {
                let [holds, fails] = self.conditions(constraint);
                self.require_within(holds, terms[0], set);
                self.require_within(fails, terms[0], &set.complement());
            }
            (Form::Odd, _) => {
                let literals = terms.iter().map(|&it| self.literal(it)).collect_vec();
                let is_odd = literals
                    .chunks(2)
                    .fold(Lit::FALSE, |before, pair| self.odd(&[&[before], pair].concat()));
                let [holds, fails] = self.conditions(constraint);
                self.clause([!holds, is_odd]);
                self.clause([!fails, !is_odd]);
            }
            (Form::Function(function), _) => self.function(*function, terms, need)?,
            (Form::Different(exempt), _) => self.different(terms, exempt),
            (Form::Table(cells), _) => self.table(terms, cells),
            (Form::Regular(automaton), _) => self.regular(terms, automaton),
            (Form::Circuit { is_whole }, _) => self.circuit(terms, *is_whole),
            (Form::Connected(edges), _) => self.connected(terms, edges),
        }
        Ok(())
    }

    /// The literal under which it must hold, and that under which it must fail.
    fn conditions(&mut self, constraint: &Lowered) -> [Lit; 2] {
        let (control, [holds, fails]) =
            (self.literal(constraint.control), self.plan.enforced(constraint));
        [if holds { control } else { Lit::FALSE }, if fails { !control } else { Lit::FALSE }]
    }

    fn equation(&mut self, constraint: &Lowered, result: View, is_named: bool) {
        let (variable, need) = (result.variable, self.plan.of_result(constraint));
        let is_modest =
            |it: &View| self.bounds(*it).iter().chain([&it.shift]).all(|it| it.abs() <= LARGEST);
        let alias = constraint.as_alias().map(|it| self.resolved(it)).filter(is_modest);
        if let Some(alias) = alias.filter(|_| !is_named) {
            let domain = std::mem::replace(&mut self.integers[variable].domain, Domain::of([]));
            self.integers[variable].alias = Some(alias);
            return self.require_within(Lit::TRUE, alias, &domain);
        }
        // A sum that nothing reads, as is usual with the objective, only has to stay within its bounds.
        let is_unread =
            !self.plan.is_used[variable] && self.plan.domains[variable].ranges().len() == 1;
        let [lowest, highest] =
            if is_unread { self.bounds(result).map(View::constant) } else { [result; 2] };
        if need == EXACT && lowest == highest {
            return self.require_equal(Lit::TRUE, constraint.operands().chain([lowest]));
        }
        self.require_at_most(need[0].into(), constraint.operands().chain([highest]).map(|it| -it));
        self.require_at_most(need[1].into(), constraint.operands().chain([lowest]));
    }
}
