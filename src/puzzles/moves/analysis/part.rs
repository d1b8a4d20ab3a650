//! Variables and moves that have nothing to do with the others, and what is known of their answers.

use std::collections::HashMap;

use itertools::Itertools;

use super::action::Action;
use super::landmarks::Relaxation;
use super::prices::{Prices, Program, SCALE};
use super::reach::{NEVER, Reach};
use super::waste;
use crate::puzzles::moves::model::{Fact, Model};
use crate::puzzles::moves::pieces::{Permutations, Projection};
use puzzlesat::{Stop, tables};

/// LM-cut runs so often, since each way of breaking ties finds other landmarks.
const VARIANTS: u32 = 4;

#[derive(Default)]
pub(in crate::puzzles::moves) struct Part {
    pub(in crate::puzzles::moves) variables: Vec<usize>,
    pub(in crate::puzzles::moves) actions: Vec<Action>,
    /// For each of its facts that can come about, the fewest moves from there to the goal.
    pub(in crate::puzzles::moves) to_goal: HashMap<Fact, usize>,
    /// For each action, the fewest moves from it on, by which it can be of use to the goal.
    pub(in crate::puzzles::moves) to_use: Vec<usize>,
    /// For each action, those that a shortest answer never has right after it.
    pub(in crate::puzzles::moves) wasteful: Vec<Vec<usize>>,
    /// Longer sequences, and those of which another does the same.
    pub(in crate::puzzles::moves) needless: Vec<Vec<usize>>,
    pub(in crate::puzzles::moves) projections: Vec<Projection>,
    pub(in crate::puzzles::moves) prices: Vec<Prices>,
    /// Each shows that an answer has at most (`rate` × its cost − `offset`) / `divisor` moves.
    lengths: Vec<[i128; 3]>,
    pub(in crate::puzzles::moves) fewest_moves: usize,
    pub(in crate::puzzles::moves) is_of_pieces: bool,
}

impl Part {
    /// With no more than a formula needs.
    pub(super) fn plain(
        model: &Model,
        reach: &Reach,
        variables: Vec<usize>,
        actions: Vec<Action>,
    ) -> Self {
        let facts = variables.iter().flat_map(|&variable| model.facts_of(variable));
        let facts = facts.filter(|&fact| reach.of(model, fact) != NEVER);
        let to_goal = facts.map(|fact| (fact, 0)).collect();
        Self { variables, to_goal, to_use: vec![0; actions.len()], actions, ..Self::default() }
    }

    /// Adds the distances from the goal's end, and the sequences that are needless.
    pub(super) fn look_back(&mut self, model: &Model, reach: &Reach, stop: &Stop) {
        let mut sources = vec![Vec::new(); model.fact_count()];
        let changes = self.actions.iter().flat_map(|action| &action.changes);
        for (variable, arc) in
            changes.flat_map(|it| it.arcs.iter().map(|arc| (it.variable, arc))).unique()
        {
            let [from, to] =
                arc.each_ref().map(|side| side.iter().map(|&it| model.number((variable, it))));
            to.for_each(|fact| sources[fact].extend(from.clone()));
        }
        let goals =
            self.variables.iter().flat_map(|&it| model.goals_of(it)).map(|it| model.number(it));
        let distances = tables::distances(sources.len(), goals, |it| sources[it].iter().copied());
        for (&fact, to_goal) in &mut self.to_goal {
            *to_goal = distances[model.number(fact)].unwrap_or(usize::MAX);
        }
        self.to_use = self.uses(model);
        let numbers = self.actions.iter().map(|action| action.number).collect_vec();
        match Permutations::of(model, &self.variables, &numbers) {
            Some(permutations) => {
                self.is_of_pieces = true;
                let costs = self.actions.iter().map(|action| action.cost).collect_vec();
                self.needless = permutations.needless(&costs);
                self.projections = Projection::choose(model, &self.variables, &numbers, stop);
            }
            None => self.wasteful = waste::followers(model, reach, &self.actions),
        }
        let start = model.start();
        let projected = self.projections.iter().filter_map(|it| it.distance(&start));
        self.fewest_moves = projected.chain([self.fewest_moves]).max().unwrap_or(0);
    }

    /// A move is of use if it may bring about a fact that the goal or a later move of use looks at.
    fn uses(&self, model: &Model) -> Vec<usize> {
        // The nodes are the facts, and then the actions.
        let facts = model.fact_count();
        let mut onward = vec![Vec::new(); facts];
        for (node, action) in (facts..).zip(&self.actions) {
            let made = &model.moves[action.number];
            for change in &action.changes {
                change
                    .values(1)
                    .for_each(|it| onward[model.number((change.variable, it))].push(node));
            }
            let inputs = made.effects.values().flat_map(|effect| effect.inputs()).unique();
            let conditions = made.conditions.iter().map(|&fact| model.number(fact));
            onward.push(conditions.chain(inputs.flat_map(|it| model.numbers_of(it))).collect());
        }
        let goals = self.variables.iter().filter(|&&it| model.has_goal(it));
        let goals = goals.flat_map(|&it| model.goals_of(it)).map(|fact| model.number(fact));
        let watched = model.forbidden().flatten().map(|fact| fact.0).unique();
        let origins = goals.chain(watched.flat_map(|variable| model.numbers_of(variable)));
        let hops =
            tables::distances::<usize, _>(onward.len(), origins, |it| onward[it].iter().copied());
        hops[facts..].iter().map(|hops| hops.map_or(usize::MAX, |hops| hops.div_ceil(2))).collect()
    }

    /// Adds the bounds of linear programs, on an answer's cost and on its length.
    pub(super) fn price(&mut self, model: &Model, stop: &Stop) {
        let Self { variables, actions, .. } = &*self;
        let relaxation = Relaxation::new(model, variables, actions);
        let runs =
            (0..VARIANTS).map(|variant| relaxation.cuts(actions, variant, stop)).collect_vec();
        let total = |run: &&Vec<(_, u32)>| run.iter().map(|it| u64::from(it.1)).sum::<u64>();
        let Some(best) = runs.iter().max_by_key(total) else { return };
        let costs = actions.iter().map(|action| i64::from(action.cost)).collect_vec();
        let dearest = costs.iter().copied().max().unwrap_or(0);
        let mut program = Program {
            model,
            facts: self.to_goal.keys().copied().sorted().collect(),
            actions,
            landmarks: runs.iter().flatten().map(|it| it.0.clone()).unique().collect(),
            widest: 4.0 * (total(&best) as f64 + dearest as f64 + 1.0),
        };
        let shares = best.iter().map(|(it, share)| (it.clone(), SCALE * i128::from(*share)));
        let of_cuts = program.appraise(&costs, HashMap::new(), shares.collect());
        let solved = [false, true].map(|wants_vertex| program.solve(&costs, wants_vertex, stop));
        let mut prices =
            solved.into_iter().flatten().filter_map(|it| it.repaired(actions)).collect_vec();
        if prices.iter().all(|it| it.bound() < of_cuts.bound()) {
            prices.push(of_cuts);
        }

        // With `rate` × cost − `least` for a cost, the value bounds how many moves there can be.
        let least = costs.iter().copied().filter(|&cost| cost > 0).min().unwrap_or(1);
        let rates: &[i64] = match costs.contains(&0) {
            true => &[2, 8, 64],
            false if costs.iter().all_equal() => &[],
            false => &[1],
        };
        let widest = program.widest.max(program.facts.len() as f64 * least as f64);
        let lengths = rates.iter().filter_map(|&rate| {
            program.widest = widest * rate as f64;
            let shifted = costs.iter().map(|cost| rate * cost - least).collect_vec();
            let Prices { value, reduced, .. } = program.solve(&shifted, false, stop)?;
            let divisor = SCALE * i128::from(least) + reduced.into_iter().min()?;
            (divisor > 0).then_some([SCALE * i128::from(rate), value, divisor])
        });
        (self.lengths, self.prices) = (lengths.collect(), prices);
    }

    /// No answer costs less.
    pub(in crate::puzzles::moves) fn lowest(&self) -> u32 {
        let cheapest = self.actions.iter().map(|action| action.cost).min().unwrap_or(0);
        let by_moves = cheapest.saturating_mul(self.fewest_moves as u32);
        self.prices.iter().map(Prices::bound).fold(by_moves, u32::max)
    }

    /// If some answer is within the bound, a cheapest one has at most so many moves.
    pub(in crate::puzzles::moves) fn horizon(&self, bound: u32) -> usize {
        self.longest(bound).min(self.positions() - 1)
    }

    /// The most moves of an answer within the bound, unless it goes round in circles for free.
    pub(in crate::puzzles::moves) fn longest(&self, bound: u32) -> usize {
        let sizes = self.to_goal.keys().counts_by(|fact| fact.0);
        let positions = |actions: &[&Action]| {
            let changing = actions.iter().flat_map(|action| action.writes()).unique();
            changing.fold(1_usize, |product, variable| product.saturating_mul(sizes[&variable]))
        };
        let (free, paid): (Vec<_>, Vec<_>) = self.actions.iter().partition(|it| it.cost == 0);
        let paid = paid.iter().map(|it| (bound / it.cost) as usize).max().unwrap_or(0);
        // A run of free moves need not repeat a position.
        let by_runs = positions(&free).saturating_mul(paid + 1) - 1;
        let by_programs = self.lengths.iter().map(|[rate, offset, divisor]| {
            ((rate * i128::from(bound) - offset).max(0) / divisor).try_into().unwrap_or(usize::MAX)
        });
        by_programs.fold(by_runs, usize::min)
    }

    /// How many positions it has at most.
    pub(in crate::puzzles::moves) fn positions(&self) -> usize {
        self.to_goal.keys().counts_by(|fact| fact.0).into_values().fold(1, usize::saturating_mul)
    }

    /// About how many clauses each step takes.
    pub(in crate::puzzles::moves) fn clauses_in_a_step(&self) -> f64 {
        let arcs = self.actions.iter().flat_map(|it| &it.changes).flat_map(|it| &it.arcs);
        let actions = self.actions.iter().map(|action| 6 + action.known.len());
        (actions.chain(arcs.map(|[_, to]| 2 * to.len())).sum::<usize>() + 12 * self.to_goal.len())
            as f64
    }
}
