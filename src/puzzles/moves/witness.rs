//! Checks the claims of an analysis again for `--certify`, from the model alone and in integers.
//!
//! It takes the mutexes, landmarks and potentials as a certificate, and trusts none of them.

use std::collections::HashSet;

use itertools::{Itertools, iproduct};

use super::analysis::{Analysis, NEVER, Part};
use super::model::{Effect, Fact, Model, Move};
use puzzlesat::Stop;
use puzzlesat::capability::Claim;

struct Witness<'a> {
    model: &'a Model,
    analysis: &'a Analysis,
}

/// None if the claim does not rest on these certificates, or the check was stopped.
pub(super) fn confirms(
    model: &Model,
    analysis: &Analysis,
    claim: Claim,
    stop: &Stop,
) -> Option<bool> {
    let witness = Witness { model, analysis };
    let variables = 0..model.variables.len();
    let follows = match claim {
        Claim::NoAnswer => iproduct!(variables.clone(), variables).any(|(a, b)| {
            iproduct!(model.goals_of(a), model.goals_of(b)).all(|(a, b)| !witness.can_hold(&[a, b]))
        }),
        Claim::Bound(bound) => {
            let mut members = analysis.parts.iter().flat_map(|it| &it.actions).map(|it| it.number);
            let bounds = analysis.parts.iter().map(|part| witness.bound(part));
            match bounds.sum::<Option<i128>>().filter(|_| members.all_unique()) {
                Some(shown) => shown >= bound.into(),
                None => return Some(false),
            }
        }
        Claim::Parity(_) => false,
    };
    let start = model.start().into_iter().enumerate().collect_vec();
    let is_invariant = follows
        && witness.can_hold(&start)
        && model.moves.iter().all(|made| !stop.is_stopped() && witness.keeps_mutexes(made));
    (follows && !stop.is_stopped()).then_some(is_invariant)
}

impl Witness<'_> {
    fn can_hold(&self, facts: &[Fact]) -> bool {
        iproduct!(facts, facts)
            .all(|(&a, &b)| self.analysis.reach.of_both(self.model, a, b) != NEVER)
    }

    /// Each value that a variable may have after the move, with all that holds before it then.
    fn results(&self, made: &Move, variable: usize) -> Vec<(Vec<Fact>, usize)> {
        let effect = made.effects.get(&variable);
        let mut results = effect.map_or(Vec::new(), |effect| effect.outcomes(self.model));
        if matches!(effect, None | Some(Effect::Cases(_))) {
            results.extend(self.model.facts_of(variable).map(|fact| (vec![fact], fact.1)));
        }
        results.iter_mut().for_each(|(before, _)| before.extend(&made.conditions));
        results.retain(|(before, _)| self.can_hold(before));
        results
    }

    fn keeps_mutexes(&self, made: &Move) -> bool {
        let all = (0..self.model.variables.len()).map(|it| self.results(made, it)).collect_vec();
        iproduct!(made.effects.keys().copied(), 0..all.len()).all(|(a, b)| {
            iproduct!(&all[a], &all[b]).all(|((first, x), (second, y))| {
                (a == b && x != y)
                    || self.can_hold(&[(a, *x), (b, *y)])
                    || !self.can_hold(&[&first[..], second].concat())
            })
        })
    }

    /// What the part's own moves must cost in any answer. None if its certificate is wrong.
    fn bound(&self, part: &Part) -> Option<i128> {
        let Some(prices) = part.prices.iter().max_by_key(|prices| prices.bound()) else {
            return Some(0);
        };
        let mut charges = vec![0; self.model.moves.len()];
        let mut value = 0;
        for (landmark, price) in &prices.landmarks {
            let moves: HashSet<usize> =
                landmark.iter().map(|&it| part.actions[it].number).collect();
            (*price >= 0 && !self.is_solvable_without(&moves)).then_some(())?;
            moves.into_iter().for_each(|number| charges[number] += price);
            value += price;
        }
        let own: HashSet<usize> = part.actions.iter().map(|action| action.number).collect();
        for (number, made) in self.possible_moves() {
            let fall = |&variable: &usize| {
                let results = self.results(made, variable);
                let falls = iproduct!(self.model.facts_of(variable), results).filter_map(
                    |(from, (before, to))| {
                        let is_possible = self.can_hold(&[&before[..], &[from]].concat());
                        is_possible.then(|| prices.of(from) - prices.of((variable, to)))
                    },
                );
                falls.max().unwrap_or(0)
            };
            let cost = if own.contains(&number) { prices.scale * i128::from(made.cost) } else { 0 };
            (charges[number] + made.effects.keys().map(fall).sum::<i128>() <= cost).then_some(())?;
        }
        for (variable, start) in self.model.start().into_iter().enumerate() {
            let ends = self.model.goals_of(variable).filter(|&fact| self.can_hold(&[fact]));
            value += prices.of((variable, start)) - ends.map(|fact| prices.of(fact)).max()?;
        }
        Some((value + prices.scale - 1).div_euclid(prices.scale).max(0))
    }

    fn possible_moves(&self) -> impl Iterator<Item = (usize, &Move)> {
        self.model.moves.iter().enumerate().filter(|(_, made)| self.can_hold(&made.conditions))
    }

    /// Even if no fact were ever lost.
    fn is_solvable_without(&self, banned: &HashSet<usize>) -> bool {
        let mut held: HashSet<Fact> = self.model.start().into_iter().enumerate().collect();
        let mut count = 0;
        while std::mem::replace(&mut count, held.len()) < held.len() {
            for (_, made) in self.possible_moves().filter(|(number, _)| !banned.contains(number)) {
                for (&variable, effect) in &made.effects {
                    for (when, value) in effect.outcomes(self.model) {
                        if when.iter().chain(&made.conditions).all(|fact| held.contains(fact)) {
                            held.insert((variable, value));
                        }
                    }
                }
            }
        }
        (0..self.model.variables.len())
            .all(|it| self.model.goals_of(it).any(|it| held.contains(&it)))
    }
}
