//! A lower bound from a linear program, as in Pommerening et al., *From non-negative to general
//! operator cost partitioning*.
//!
//! Each fact gets a potential and each landmark a price. A move's *reduced cost* is its cost, less
//! the prices of its landmarks, less the most by which it can lower the potential of a position.
//! Any answer then costs the prices of all landmarks, plus the fall in potential from the start to
//! the goal, plus at least the reduced costs of its moves.
//!
//! That holds for any numbers at all. The solver of the program only proposes them, in floating
//! point; they are rounded to integers, and everything that is relied on is computed from those.

use std::collections::HashMap;

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultInfo, DefaultSettings, DefaultSolver, IPSolver, NonnegativeConeT};
use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::action::{Action, Change};
use super::landmarks::Landmark;
use crate::puzzles::moves::model::{Fact, Model};
use puzzlesat::Stop;

/// What a cost of 1 is, as an integer. Halves, thirds and quarters are exact.
pub(super) const SCALE: i128 = 12 << 24;
/// A larger program would take longer than most searches.
const MOST_UNKNOWNS: usize = 2500;
const MOST_ENTRIES: usize = 500_000;

pub(in crate::puzzles::moves) struct Prices {
    /// What a cost of 1 is, in all of the following.
    pub(in crate::puzzles::moves) scale: i128,
    /// What every answer costs beside the reduced costs of its moves.
    pub(in crate::puzzles::moves) value: i128,
    /// For each action.
    pub(in crate::puzzles::moves) reduced: Vec<i128>,
    pub(in crate::puzzles::moves) potentials: HashMap<Fact, i128>,
    pub(in crate::puzzles::moves) landmarks: Vec<(Landmark, i128)>,
}

/// The part of a puzzle that is to be priced.
pub(super) struct Program<'a> {
    pub(super) model: &'a Model,
    /// The facts of its variables that can come about.
    pub(super) facts: Vec<Fact>,
    pub(super) actions: &'a [Action],
    pub(super) landmarks: Vec<Landmark>,
    /// No potential is further from 0.
    pub(super) widest: f64,
}

impl Prices {
    pub(in crate::puzzles::moves) fn of(&self, fact: Fact) -> i128 {
        self.potentials.get(&fact).copied().unwrap_or(0)
    }

    /// The most by which a move can lower the potential of one variable.
    pub(in crate::puzzles::moves) fn fall(&self, Change { variable, arcs }: &Change) -> i128 {
        let of = |&value: &usize| self.of((*variable, value));
        let fall = |[from, to]: &[Vec<usize>; 2]| {
            Some(from.iter().map(of).max()? - to.iter().map(of).min()?)
        };
        arcs.iter().filter_map(fall).max().unwrap_or(0)
    }

    /// The highest potential with which a variable can end.
    pub(in crate::puzzles::moves) fn at_end(&self, model: &Model, variable: usize) -> i128 {
        let ends = model.goals_of(variable).filter_map(|fact| self.potentials.get(&fact));
        ends.copied().max().unwrap_or(0)
    }

    /// No answer costs less, since [`repaired`](Self::repaired) has left no reduced cost below 0.
    pub(in crate::puzzles::moves) fn bound(&self) -> u32 {
        ((self.value.max(0) + self.scale - 1) / self.scale).try_into().unwrap_or(u32::MAX)
    }

    /// Makes up for rounding by a slightly larger scale, which cannot help a move that is free.
    pub(super) fn repaired(mut self, actions: &[Action]) -> Option<Self> {
        let lacking = self.reduced.iter().zip(actions).filter(|&(&reduced, _)| reduced < 0);
        let needs = lacking.map(|(reduced, it)| (-reduced).checked_div(it.cost.into()));
        let extra = needs.collect::<Option<Vec<_>>>()?.into_iter().max().map_or(0, |it| it + 1);
        self.scale += extra;
        for (reduced, action) in self.reduced.iter_mut().zip(actions) {
            *reduced += extra * i128::from(action.cost);
        }
        Some(self)
    }
}

impl Program<'_> {
    /// Works out exactly what these numbers show, where the actions have these `costs`.
    pub(super) fn appraise(
        &self,
        costs: &[i64],
        potentials: HashMap<Fact, i128>,
        landmarks: Vec<(Landmark, i128)>,
    ) -> Prices {
        let mut prices =
            Prices { scale: SCALE, value: 0, reduced: Vec::new(), potentials, landmarks };
        let reduced = self.actions.iter().zip(costs).map(|(action, &cost)| {
            SCALE * i128::from(cost) - action.changes.iter().map(|it| prices.fall(it)).sum::<i128>()
        });
        prices.reduced = reduced.collect();
        for (landmark, price) in &prices.landmarks {
            prices.value += price;
            landmark.iter().for_each(|&action| prices.reduced[action] -= price);
        }
        for variable in self.facts.iter().map(|fact| fact.0).dedup() {
            let start = prices.of((variable, self.model.variables[variable].start));
            prices.value += start - prices.at_end(self.model, variable);
        }
        prices
    }

    /// The numbers with about the highest value. Of the many that have it, an interior-point method
    /// finds some that leave few reduced costs at 0. A vertex has fewer, but higher ones.
    pub(super) fn solve(&self, costs: &[i64], wants_vertex: bool, stop: &Stop) -> Option<Prices> {
        let Self { model, facts, landmarks, .. } = self;
        let unknowns = facts.len() + landmarks.len();
        let mut rows = Rows { unknowns, ..Rows::default() };
        let columns: HashMap<Fact, usize> = facts.iter().copied().zip(0..).collect();
        let mut terms = vec![Vec::new(); self.actions.len()];
        for (landmark, column) in landmarks.iter().zip(facts.len()..) {
            landmark.iter().for_each(|&action| terms[action].push((column, 1.0)));
            rows.add(&[(column, -1.0)], 0.0);
        }
        for ((action, mut terms), &cost) in self.actions.iter().zip(terms).zip(costs) {
            for Change { variable, arcs } in &action.changes {
                let column = |value: &usize| columns[&(*variable, *value)];
                let falls = arcs.iter().map(|[from, to]| {
                    let high = rows.highest(from.iter().map(|it| vec![(column(it), 1)]).collect());
                    [high, rows.highest(to.iter().map(|it| vec![(column(it), -1)]).collect())]
                        .concat()
                });
                let falls = falls.collect();
                terms.extend(rows.highest(falls).iter().map(|&(it, sign)| (it, f64::from(sign))));
            }
            rows.add(&terms, cost as f64);
            if unknowns > MOST_UNKNOWNS || rows.entries.len() > MOST_ENTRIES {
                return None;
            }
        }
        // Slight weights break ties.
        let (slight, mut random) = (0.05 / unknowns as f64, ChaCha8Rng::seed_from_u64(0));
        let mut objective = vec![0.0; rows.unknowns];
        objective[facts.len()..unknowns].fill(-1.0);
        for (column, &(variable, value)) in facts.iter().enumerate() {
            let (is_start, is_end) =
                (model.variables[variable].start == value, model.variables[variable].goal[value]);
            // A potential that is left at the end would be noticed only at the last step.
            objective[column] = -f64::from(is_start) - slight * f64::from(is_end);
            rows.add(&[(column, 1.0)], if is_end { 0.0 } else { self.widest });
            rows.add(&[(column, -1.0)], self.widest);
        }
        for weight in objective[..unknowns].iter_mut().filter(|_| wants_vertex) {
            *weight += 0.1 * slight * random.random::<f64>();
        }
        let found = rows.minimise(&objective, stop)?;
        let mut found = found.into_iter().map(|it| (it * SCALE as f64).round() as i128);
        let potentials = facts.iter().copied().zip(found.by_ref().take(facts.len())).collect();
        let priced = landmarks.iter().cloned().zip(found).filter(|&(_, price)| price > 0);
        Some(self.appraise(costs, potentials, priced.collect()))
    }
}

/// Unknowns by number, each with its sign.
type Sum = Vec<(usize, i8)>;

/// Linear inequalities, each an upper limit on a sum.
#[derive(Default)]
struct Rows {
    unknowns: usize,
    entries: Vec<(usize, usize, f64)>,
    limits: Vec<f64>,
    maxima: HashMap<Vec<Sum>, usize>,
}

impl Rows {
    fn add(&mut self, terms: &[(usize, f64)], limit: f64) {
        self.entries.extend(terms.iter().map(|&(column, it)| (self.limits.len(), column, it)));
        self.limits.push(limit);
    }

    /// A sum that is at least each of these.
    fn highest(&mut self, mut sums: Vec<Sum>) -> Sum {
        if sums.len() <= 1 {
            return sums.pop().unwrap_or_default();
        }
        let column = *self.maxima.entry(sums.clone()).or_insert(self.unknowns);
        if column == self.unknowns {
            self.unknowns += 1;
            for sum in sums {
                let terms = sum.into_iter().map(|(it, sign)| (it, f64::from(sign)));
                self.add(&terms.chain([(column, -1.0)]).collect_vec(), 0.0);
            }
        }
        vec![(column, 1)]
    }

    fn minimise(self, objective: &[f64], stop: &Stop) -> Option<Vec<f64>> {
        let (height, width) = (self.limits.len(), self.unknowns);
        let (rows, columns, values) = self.entries.into_iter().multiunzip();
        let matrix = CscMatrix::new_from_triplets(height, width, rows, columns, values);
        let settings =
            DefaultSettings { verbose: false, max_iter: 60, ..DefaultSettings::default() };
        let (linear, cones) = (CscMatrix::zeros((width, width)), [NonnegativeConeT(height)]);
        let mut solver =
            DefaultSolver::new(&linear, objective, &matrix, &self.limits, &cones, settings).ok()?;
        let stop = stop.clone();
        solver.set_termination_callback(move |_: &DefaultInfo<f64>| stop.is_stopped());
        solver.solve();
        Some(solver.solution.x).filter(|found| found.iter().all(|it| it.abs() < 1e12))
    }
}
