//! Tseitin gates: a variable that is true exactly when a function of other literals is.

use itertools::Itertools;

use crate::cnf::{Lit, Literals, Rule};

impl Rule<'_> {
    /// `output` holds exactly when all the inputs do.
    pub fn define_and<K>(&mut self, output: Lit, inputs: impl Literals<K>) {
        let inputs = &*inputs.listed();
        for &input in inputs {
            self.implies([output], [input]);
        }
        self.implies(inputs, [output]);
    }

    /// `output` holds exactly when one of the inputs does.
    pub fn define_or<K>(&mut self, output: Lit, inputs: impl Literals<K>) {
        self.define_and(!output, inputs.one_by_one().map(|input| !input));
    }

    /// A literal that holds exactly when all the inputs do. Trivial gates take no variable.
    pub fn and<K>(&mut self, inputs: impl Literals<K>) -> Lit {
        let inputs = inputs.one_by_one().filter(|&input| input != Lit::TRUE).collect_vec();
        match inputs[..] {
            [] => Lit::TRUE,
            [only] => only,
            _ if inputs.contains(&Lit::FALSE) => Lit::FALSE,
            _ => {
                let output = self.helper_of(&inputs, "and", "It is true exactly when these conditions all hold. Negated, it says that at least one of their opposites does.");
                self.define_and(output, &inputs);
                output
            }
        }
    }

    /// A literal that holds exactly when one of the inputs does.
    pub fn or<K>(&mut self, inputs: impl Literals<K>) -> Lit {
        !self.and(inputs.one_by_one().map(|input| !input))
    }

    /// A literal that holds only if some term does, a term being a list of literals that all hold.
    ///
    /// It may be false without cause, which does no harm where it is only ever required.
    pub fn only_if_any<K>(&mut self, terms: impl IntoIterator<Item = impl Literals<K>>) -> Lit {
        let meaning = "It can be true only if at least one of these conditions holds.";
        self.only_if_any_as(None, ("any", meaning), terms)
    }

    /// The same with another role, and perhaps named after other literals than its inputs.
    pub(super) fn only_if_any_as<K>(
        &mut self,
        of: Option<&[Lit]>,
        (role, meaning): (&str, &str),
        terms: impl IntoIterator<Item = impl Literals<K>>,
    ) -> Lit {
        // The terms that can hold, in one list. Each is ended by `TRUE`, which it does not need.
        let mut all_terms = Vec::with_capacity(32);
        for term in terms {
            let start = all_terms.len();
            all_terms.extend(term.one_by_one().filter(|&literal| literal != Lit::TRUE));
            match &all_terms[start..] {
                [] => return Lit::TRUE,
                term if term.contains(&Lit::FALSE) => all_terms.truncate(start),
                _ => all_terms.push(Lit::TRUE),
            }
        }
        let Some((_, terms)) = all_terms.split_last() else { return Lit::FALSE };
        let (mut options, is_alone) = (Vec::new(), !terms.contains(&Lit::TRUE));
        for term in terms.split(|&literal| literal == Lit::TRUE) {
            let all = match (term, of) {
                (&[only], _) => only,
                (_, Some(of)) if is_alone => self.helper_of(of, role, meaning),
                _ => {
                    let meaning =
                        "It can be true only if all the conditions of one alternative hold.";
                    self.helper_of(of.unwrap_or(term), "all", meaning)
                }
            };
            term.iter().for_each(|&literal| self.implies([all], [literal]));
            options.push(all);
        }
        let any = if is_alone {
            options[0]
        } else {
            self.helper_of(of.unwrap_or(&options), role, meaning)
        };
        self.implies([any], options);
        any
    }

    /// A literal that holds exactly when the two inputs differ.
    pub fn xor(&mut self, left: Lit, right: Lit) -> Lit {
        match (left, right) {
            (Lit::FALSE, other) | (other, Lit::FALSE) => other,
            (Lit::TRUE, other) | (other, Lit::TRUE) => !other,
            _ => {
                let output = self.helper_of(&[left, right], "xor", "It is true exactly when one of these two conditions holds and the other does not.");
                self.equal_if(&[output], &[left], &[!right]);
                self.equal_if(&[!output], &[left], &[right]);
                output
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::testing::assert_means;

    /// Ties a gate's output to input 0, and tries it on every mix of constants and literals.
    fn assert_gate(arity: usize, gate: fn(&mut Rule, &[Lit]) -> Lit, truth: fn(&[bool]) -> bool) {
        for choice in std::iter::repeat_n(0..5, arity).multi_cartesian_product() {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let pool = [Lit::TRUE, Lit::FALSE, x[1], !x[1], x[2]];
                let output = gate(rule, &choice.iter().map(|&i| pool[i]).collect_vec());
                rule.equal_if(&[], &[output], &x[..1]);
            };
            assert_means(3, constraint, |x| {
                let pool = [true, false, x[1], !x[1], x[2]];
                x[0] == truth(&choice.iter().map(|&i| pool[i]).collect_vec())
            });
        }
    }

    #[test]
    fn a_required_sum_of_products_agrees_with_its_truth_table() {
        let terms = [vec![], vec![0], vec![1, 2], vec![2, 3], vec![0, 4], vec![4]];
        for chosen in terms.iter().powerset() {
            let constraint = |rule: &mut Rule, x: &[Lit]| {
                let pool = [x[0], x[1], !x[2], Lit::FALSE, Lit::TRUE];
                let output =
                    rule.only_if_any(chosen.iter().map(|term| term.iter().map(|&i| pool[i])));
                rule.clause([output]);
            };
            assert_means(3, constraint, |x| {
                chosen.iter().any(|term| term.iter().all(|&i| [x[0], x[1], !x[2], false, true][i]))
            });
        }
    }

    #[test]
    fn gates_agree_with_their_truth_tables() {
        for arity in 0..=3 {
            assert_gate(arity, |rule, x| rule.and(x), |x| x.iter().all(|&v| v));
            assert_gate(arity, |rule, x| rule.or(x), |x| x.iter().any(|&v| v));
        }
        assert_gate(2, |rule, x| rule.xor(x[0], x[1]), |x| x[0] != x[1]);
    }
}
