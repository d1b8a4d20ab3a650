//! How soon each fact, pair of facts and move can come about: the heuristic h² of Haslum and Geffner,
//! *Admissible heuristics for optimal planning*. A pair that never does is a mutex.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::puzzles::moves::model::{Effect, Fact, Model, Move};
use puzzlesat::Stop;

pub(in crate::puzzles::moves) const NEVER: usize = u16::MAX as usize;
/// Past this many facts, or pairs of one move's outcomes in all, facts are taken one by one.
const MOST_FACTS: usize = 4000;
const MOST_WORK: usize = 2_000_000;

#[derive(Clone)]
pub(in crate::puzzles::moves) struct Reach {
    /// By the number of the fact, the fewest moves before it can hold.
    facts: Vec<usize>,
    /// The same for two facts, if it has been worked out.
    pairs: Option<Vec<Vec<u16>>>,
    /// For each move, the fewest moves before it.
    pub(in crate::puzzles::moves) moves: Vec<usize>,
}

/// A fact that a move may bring about, by number, with those that this takes.
struct Outcome {
    variable: usize,
    fact: usize,
    when: Vec<usize>,
}

impl Reach {
    /// Knows only the start.
    pub(super) fn plain(model: &Model) -> Self {
        let mut facts = vec![1; model.fact_count()];
        model.start().into_iter().enumerate().for_each(|fact| facts[model.number(fact)] = 0);
        Self { facts, pairs: None, moves: vec![0; model.moves.len()] }
    }

    pub(super) fn explore(model: &Model, in_pairs: bool, stop: &Stop) -> Option<Self> {
        let count = model.fact_count();
        let outcomes = model.moves.iter().map(|it| outcomes(model, it)).collect_vec();
        let work: usize = outcomes.iter().map(|all| all.len().pow(2)).sum();
        let in_pairs = in_pairs && count <= MOST_FACTS && work <= MOST_WORK;
        let mut reach = Self {
            facts: vec![NEVER; count],
            pairs: in_pairs.then(|| vec![vec![u16::MAX; count]; count]),
            moves: vec![NEVER; model.moves.len()],
        };
        let mut reached = FixedBitSet::with_capacity(count);
        // For each fact, those that can hold along with it.
        let mut beside = vec![reached.clone(); if in_pairs { count } else { 0 }];
        let start = model.start().into_iter().enumerate().map(|it| model.number(it)).collect_vec();
        let mut news = start.iter().map(|&fact| (fact, fact)).collect_vec();
        if in_pairs {
            news.extend(start.iter().copied().array_combinations().map(|[a, b]| (a, b)));
        }
        news.retain(|&pair| reach.note(pair, 0));
        for step in 0.. {
            for (first, second) in news.drain(..) {
                reached.insert(first);
                if in_pairs {
                    beside[first].insert(second);
                    beside[second].insert(first);
                }
            }
            // The facts that can hold along with all of these, unless they cannot hold themselves.
            let along = |mut with: FixedBitSet, facts: &[usize]| {
                facts.iter().filter(|_| in_pairs).for_each(|&it| with.intersect_with(&beside[it]));
                facts.iter().all(|&fact| with[fact]).then_some(with)
            };
            for (number, (made, outcomes)) in model.moves.iter().zip(&outcomes).enumerate() {
                let conditions = made.conditions.iter().map(|&it| model.number(it)).collect_vec();
                let Some(before) = along(reached.clone(), &conditions) else { continue };
                reach.moves[number] = reach.moves[number].min(step.min(NEVER - 1));
                for Outcome { variable, fact, when } in outcomes {
                    let Some(mut after) = along(before.clone(), when) else { continue };
                    let mut others = vec![*fact];
                    if in_pairs {
                        let fellows = outcomes.iter().filter(|other| {
                            other.variable != *variable && other.when.iter().all(|&it| after[it])
                        });
                        others.extend(fellows.map(|other| other.fact));
                        for (changed, effect) in &made.effects {
                            if changed == variable || !matches!(effect, Effect::Cases(_)) {
                                after.remove_range(model.numbers_of(*changed));
                            }
                        }
                        others.extend(after.difference(&beside[*fact]));
                    }
                    let pairs = others.into_iter().map(|other| (*fact, other));
                    news.extend(pairs.filter(|&pair| reach.note(pair, step + 1)));
                }
            }
            if stop.is_stopped() {
                return None;
            }
            if news.is_empty() {
                break;
            }
        }
        Some(reach)
    }

    /// Whether the pair is new.
    fn note(&mut self, (first, second): (usize, usize), step: usize) -> bool {
        let (is_new, step) = (self.pair(first, second) == NEVER, step.min(NEVER - 1));
        self.facts[first] = self.facts[first].min(step);
        if let Some(pairs) = self.pairs.as_mut().filter(|_| is_new) {
            (pairs[first][second], pairs[second][first]) = (step as u16, step as u16);
        }
        is_new
    }

    fn pair(&self, first: usize, second: usize) -> usize {
        let apart = || self.facts[first].max(self.facts[second]);
        self.pairs.as_ref().map_or_else(apart, |pairs| pairs[first][second].into())
    }

    pub(in crate::puzzles::moves) fn has_pairs(&self) -> bool {
        self.pairs.is_some()
    }

    /// The fewest moves before the fact can hold.
    pub(in crate::puzzles::moves) fn of(&self, model: &Model, fact: Fact) -> usize {
        self.facts[model.number(fact)]
    }

    /// The fewest moves before both can hold.
    pub(in crate::puzzles::moves) fn of_both(&self, model: &Model, a: Fact, b: Fact) -> usize {
        if a.0 == b.0 && a != b { NEVER } else { self.pair(model.number(a), model.number(b)) }
    }

    /// Whether the fact can hold, and along with each of the others.
    pub(in crate::puzzles::moves) fn allows(
        &self,
        model: &Model,
        fact: Fact,
        with: &[Fact],
    ) -> bool {
        with.iter().chain([&fact]).all(|&other| self.of_both(model, fact, other) != NEVER)
    }
}

fn outcomes(model: &Model, made: &Move) -> Vec<Outcome> {
    let all = made.effects.iter().flat_map(|(&variable, effect)| {
        effect.outcomes(model).into_iter().map(move |(when, value)| Outcome {
            variable,
            fact: model.number((variable, value)),
            when: when.into_iter().map(|fact| model.number(fact)).collect(),
        })
    });
    all.collect()
}
