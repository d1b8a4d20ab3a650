//! Holds an answer's detours to what the bound leaves beyond the value of the [`Prices`].
//!
//! A move's detour is its reduced cost, and more if it is in a landmark that has been passed, or
//! lowers the potential less than it might. To end with a potential to spare is a detour too.

use itertools::Itertools;

use super::timeline::Timeline;
use crate::puzzles::moves::analysis::Prices;
use crate::puzzles::moves::model::Effect;
use puzzlesat::formula::{Builder, Integer, Lit, Rule};

/// Of what may add to one move's detour, the largest so many are counted, in all combinations.
const MOST_EXTRAS: usize = 3;
/// Each step's detour is rounded down, so a coarser counter would miss much.
const MOST_UNITS: i128 = 100;

/// Detours in whole units. Rounding down keeps every answer.
struct Units {
    size: i128,
    /// Added first, so that an amount just below a multiple of the size counts as that multiple.
    tolerance: i128,
    slack: i128,
    limit: usize,
}

pub(super) fn limit(formula: &mut Builder, timeline: &Timeline, prices: &Prices, bound: u32) {
    let Timeline { model, part, .. } = timeline;
    let mut rule =
        formula.implied("landmarks", "Of each of some sets of moves, every answer has one.");
    for (landmark, _) in &prices.landmarks {
        rule.clause((0..timeline.steps()).flat_map(|step| timeline.any_of(step, landmark)));
    }
    let meaning = "A linear program prices the moves. What they cost beyond their prices adds up to at most the bound, less the price of the whole answer.";
    let mut rule = formula.implied("detour-budget", meaning);
    // Where all moves cost the same, an idle step wastes the cost of one.
    let each =
        part.actions.iter().map(|action| action.cost).all_equal_value().ok().filter(|&it| it > 0);
    let bound = each.map_or(bound, |cost| cost * timeline.steps() as u32);
    let units = Units::new(prices, bound, timeline.steps() + part.variables.len());
    let of_idling = units.of(prices.scale * i128::from(each.unwrap_or(0)));
    let mut of_landmarks = vec![Vec::new(); part.actions.len()];
    let counted =
        prices.landmarks.iter().filter(|(_, price)| 16 * price >= units.size).collect_vec();
    for (number, (landmark, _)) in counted.iter().enumerate() {
        landmark.iter().for_each(|&action| of_landmarks[action].push(number));
    }
    let (mut passed, mut detours) = (vec![Lit::FALSE; counted.len()], Vec::new());
    for (step, moves) in timeline.moves.iter().enumerate() {
        let mut amounts = vec![(vec![timeline.idle[step]], of_idling)];
        for (position, action) in
            part.actions.iter().enumerate().filter(|it| moves[it.0] != Lit::FALSE)
        {
            let mut extras =
                of_landmarks[position].iter().map(|&it| (counted[it].1, passed[it])).collect_vec();
            for change in
                action.changes.iter().filter(|it| it.arcs.iter().any(|[from, _]| from.len() > 1))
            {
                if let Effect::Set(value) = model.moves[action.number].effects[&change.variable] {
                    let highest = prices.fall(change) + prices.of((change.variable, value));
                    let facts = change.arcs[0][0].iter().map(|&from| (change.variable, from));
                    extras.extend(
                        facts.map(|it| (highest - prices.of(it), timeline.holds(step, it))),
                    );
                }
            }
            extras.retain(|&(amount, holds)| holds != Lit::FALSE && 16 * amount >= units.size);
            let mut lighter: Vec<(Vec<Lit>, usize)> = Vec::new();
            for chosen in extras.into_iter().k_largest(MOST_EXTRAS).powerset() {
                let amount =
                    units.of(prices.reduced[position] + chosen.iter().map(|it| it.0).sum::<i128>());
                let causes = chosen.iter().map(|it| it.1).chain([moves[position]]).collect_vec();
                let says_as_much = |(fewer, as_much): &(Vec<Lit>, usize)| {
                    *as_much >= amount && fewer.iter().all(|it| causes.contains(it))
                };
                if amount > 0 && !lighter.iter().any(says_as_much) {
                    lighter.push((causes, amount));
                }
            }
            amounts.append(&mut lighter);
        }
        detours.push(units.at_least(&mut rule, amounts));
        for ((landmark, _), passed) in counted.iter().zip(&mut passed) {
            *passed = rule.or(timeline.any_of(step, landmark).into_iter().chain([*passed]));
        }
    }
    for &variable in &part.variables {
        let ends =
            model.goals_of(variable).filter(|fact| part.to_goal.contains_key(fact)).map(|fact| {
                let spare = prices.at_end(model, variable) - prices.of(fact);
                (vec![timeline.holds(timeline.steps(), fact)], units.of(spare))
            });
        detours.push(units.at_least(&mut rule, ends.collect()));
    }
    rule.running_sum(detours.into_iter().filter(|detour| detour.highest() > 0), units.limit);
}

impl Units {
    fn new(prices: &Prices, bound: u32, terms: usize) -> Self {
        let slack = (prices.scale * i128::from(bound) - prices.value).max(0);
        let twelfths = [1, 3, 6].into_iter().chain((0..90).map(|doublings| 12 << doublings));
        let mut sizes = twelfths.map(|twelfths| prices.scale / 12 * twelfths);
        let finest = sizes.find(|size| slack / size <= MOST_UNITS).expect("a slack is below 2^90");
        // A larger unit makes a smaller counter, and loses nothing if all amounts are its multiples.
        let amounts = prices.landmarks.iter().map(|(_, price)| price);
        let amounts = amounts.chain(&prices.reduced).chain(prices.potentials.values());
        let is_exact = |size: &i128| {
            amounts.clone().all(|it| (it + size / 1000).rem_euclid(*size) < size / 500)
        };
        let size = sizes
            .take_while(|&size| size <= prices.scale)
            .filter(is_exact)
            .last()
            .unwrap_or(finest);
        let tolerance = size / (16 * terms as i128 + 1);
        Self {
            size,
            tolerance,
            slack,
            limit: ((slack + tolerance * terms as i128) / size) as usize,
        }
    }

    /// An amount that is too much by itself is over the limit.
    fn of(&self, amount: i128) -> usize {
        if amount > self.slack {
            self.limit + 1
        } else {
            ((amount + self.tolerance) / self.size) as usize
        }
    }

    /// A number that is at least each amount whose causes all hold.
    fn at_least(&self, rule: &mut Rule, amounts: Vec<(Vec<Lit>, usize)>) -> Integer {
        let highest = amounts.iter().map(|it| it.1).filter(|&it| it <= self.limit).max();
        let meaning = "The detour of one step, or of one variable's last value, is at least `position` units.";
        let detour = Integer::new(0, rule.helpers("detour", meaning, highest.unwrap_or(0)));
        rule.ordered(&detour);
        for (causes, amount) in amounts {
            rule.implies(causes, [detour.at_least(amount as i64)]);
        }
        detour
    }
}
