//! The clauses of one rule, and the helper variables of its gadgets.

use std::iter;

use super::Builder;
use crate::cnf::{Axis, Lit, Literals, RuleKind, Weight};

pub(super) struct RuleDraft {
    pub(super) kind: RuleKind,
    pub(super) name: String,
    pub(super) meaning: String,
    pub(super) literals: Vec<i32>,
    pub(super) clause_count: usize,
    /// By the position of their clauses in this rule.
    pub(super) weights: Vec<(usize, Weight)>,
    is_left_out: bool,
}

impl RuleDraft {
    pub(super) fn new(kind: RuleKind, name: &str, meaning: &str, is_left_out: bool) -> Self {
        let (name, meaning) = (name.to_owned(), meaning.to_owned());
        let (literals, weights) = Default::default();
        Self { kind, name, meaning, literals, clause_count: 0, weights, is_left_out }
    }
}

/// Adds clauses under one name. The variables that its gadgets need are named after it.
///
/// Every literal must come from the same [`Builder`].
pub struct Rule<'a> {
    pub(in crate::cnf) builder: &'a mut Builder,
    pub(super) draft: usize,
}

impl Rule<'_> {
    /// At least one of the literals holds. Constants, repeats and tautologies fold away.
    pub fn clause<K>(&mut self, literals: impl Literals<K>) {
        let Builder { drafts, places, .. } = &mut *self.builder;
        let RuleDraft { literals: kept, clause_count, is_left_out, .. } = &mut drafts[self.draft];
        let start = kept.len();
        let satisfies = |literal: Lit| {
            let Some(place) = places.get_mut((literal.0.unsigned_abs() as usize).wrapping_sub(1))
            else {
                assert!(literal.is_constant(), "a literal is of another builder");
                return literal == Lit::TRUE;
            };
            // A stale place is outside this clause or has another variable, so none is ever cleared.
            let earlier = kept.get(start.wrapping_add(place.wrapping_sub(start as u32) as usize));
            match earlier.filter(|it| it.unsigned_abs() == literal.0.unsigned_abs()) {
                Some(&earlier) => earlier != literal.0,
                None => {
                    *place = kept.len() as u32;
                    kept.push(literal.0);
                    false
                }
            }
        };
        if *is_left_out || literals.one_by_one().any(satisfies) {
            kept.truncate(start);
        } else if kept.len() > start {
            kept.push(0);
            *clause_count += 1;
        } else {
            self.contradict();
        }
    }

    #[cold]
    fn contradict(&mut self) {
        let contradiction = self.builder.contradiction();
        self.clause([contradiction]);
    }

    /// If all the conditions hold, so does one of the consequences.
    pub fn implies<A, B>(&mut self, conditions: impl Literals<A>, consequences: impl Literals<B>) {
        let denials = conditions.one_by_one().map(|condition| !condition);
        self.clause(denials.chain(consequences.one_by_one()));
    }

    /// If all the conditions hold, the two lists have the same values. It panics if their lengths differ.
    pub fn equal_if<A, B, C>(
        &mut self,
        conditions: impl Literals<A>,
        left: impl Literals<B>,
        right: impl Literals<C>,
    ) {
        let conditions = &*conditions.listed();
        let left = &*left.listed();
        let right = &*right.listed();
        for (&left, &right) in itertools::zip_eq(left, right) {
            for (from, to) in [(left, right), (right, left)] {
                self.implies(conditions.iter().copied().chain(iter::once(from)), [to]);
            }
        }
    }

    /// A group of new variables for a gadget, named `rule.role[group,position]`.
    pub fn helpers(&mut self, role: &str, meaning: &str, count: usize) -> Vec<Lit> {
        let axes = || ["group", "position"].map(|axis| Axis::numbered(axis, 1, 0)).into();
        let (family, group) = self.next_group(role, meaning, axes);
        (0..count).map(|position| self.builder.variable(family, &[group, position])).collect()
    }

    /// The same, named after the literals that they are about: `rule.role["first..last",position]`.
    ///
    /// A role of one rule belongs to only one of the three ways to make helpers.
    pub fn helpers_of(&mut self, of: &[Lit], role: &str, meaning: &str, count: usize) -> Vec<Lit> {
        let axes = || vec![Axis::of_subjects(), Axis::numbered("position", 1, 0)];
        let (family, group) = self.next_group(role, meaning, axes);
        self.builder.symbols.add_subject(family, of);
        (0..count).map(|position| self.builder.variable(family, &[group, position])).collect()
    }

    /// One such variable, named `rule.role["first..last"]`.
    pub fn helper_of(&mut self, of: &[Lit], role: &str, meaning: &str) -> Lit {
        let (family, group) = self.next_group(role, meaning, || vec![Axis::of_subjects()]);
        self.builder.symbols.add_subject(family, of);
        self.builder.variable(family, &[group])
    }

    /// The family of a role, and the number of a new group in it.
    fn next_group(
        &mut self,
        role: &str,
        meaning: &str,
        axes: impl FnOnce() -> Vec<Axis>,
    ) -> (usize, usize) {
        let builder = &mut *self.builder;
        let rule = &builder.drafts[self.draft].name;
        let is_it = |name: &str| {
            name.strip_prefix(rule).and_then(|rest| rest.strip_prefix('.')) == Some(role)
        };
        let known = builder.symbols.families.iter().rposition(|family| is_it(&family.name));
        let family = known.unwrap_or_else(|| {
            let name = format!("{}.{role}", builder.drafts[self.draft].name);
            builder.declare(&name, meaning, axes())
        });
        builder.helper_groups[family] += 1;
        (family, builder.helper_groups[family] - 1)
    }

    /// Keeps a constraint as it is, for a format that has such. Its variables must all differ.
    pub(in crate::cnf) fn weighted(&mut self, literals: impl Iterator<Item = Lit>, weight: Weight) {
        let position = self.builder.drafts[self.draft].clause_count;
        self.clause(literals);
        let draft = &mut self.builder.drafts[self.draft];
        draft.weights.extend((!draft.is_left_out).then_some((position, weight)));
    }
}
