//! Sets of moves of which every answer has one, by LM-cut: Helmert and Domshlak, *Landmarks, critical
//! paths and abstractions: what's the difference anyway?*

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::action::Action;
use crate::puzzles::moves::model::Model;
use puzzlesat::Stop;

/// Some actions by their positions, in ascending order.
pub(in crate::puzzles::moves) type Landmark = Vec<usize>;

/// Each landmark takes a pass over the operators. Those found by then are still landmarks.
const MOST_WORK: usize = 20_000_000;

/// One effect of a move in the relaxation, where no fact is ever lost.
struct Operator {
    /// None for those that only gather the goal.
    action: Option<usize>,
    needs: Vec<usize>,
    gives: usize,
}

pub(super) struct Relaxation {
    operators: Vec<Operator>,
    /// For each fact, the operators that need it, and those that give it.
    users: Vec<Vec<usize>>,
    givers: Vec<Vec<usize>>,
    start: Vec<usize>,
    goal: usize,
}

impl Relaxation {
    pub(super) fn new(model: &Model, variables: &[usize], actions: &[Action]) -> Self {
        // Past the model's facts: one that always holds, the goal, and one for each variable's goal.
        let (always, goal) = (model.fact_count(), model.fact_count() + 1);
        let mut operators = Vec::new();
        for (position, action) in actions.iter().enumerate() {
            for (&variable, effect) in &model.moves[action.number].effects {
                for (when, value) in effect.outcomes(model) {
                    let conditions = &model.moves[action.number].conditions;
                    let needs = conditions.iter().chain(&when).map(|&fact| model.number(fact));
                    let needs = needs.chain([always]).sorted().dedup().collect();
                    let gives = model.number((variable, value));
                    operators.push(Operator { action: Some(position), needs, gives });
                }
            }
        }
        let met = goal + 1..goal + 1 + variables.len();
        for (&variable, gives) in variables.iter().zip(met.clone()) {
            let needs = model.goals_of(variable).map(|fact| vec![model.number(fact)]);
            operators.extend(needs.map(|needs| Operator { action: None, needs, gives }));
        }
        let (mut users, mut givers) = (vec![Vec::new(); met.end], vec![Vec::new(); met.end]);
        operators.push(Operator {
            action: None,
            needs: met.chain([always]).collect(),
            gives: goal,
        });
        for (number, operator) in operators.iter().enumerate() {
            operator.needs.iter().for_each(|&fact| users[fact].push(number));
            givers[operator.gives].push(number);
        }
        let start = model.start().into_iter().enumerate().map(|fact| model.number(fact));
        Self { operators, users, givers, start: start.chain([always]).collect(), goal }
    }

    /// Landmarks, each with a share of its moves' costs. Each `variant` breaks ties differently.
    pub(super) fn cuts(
        &self,
        actions: &[Action],
        variant: u32,
        stop: &Stop,
    ) -> Vec<(Landmark, u32)> {
        let mut costs = actions.iter().map(|action| action.cost).collect_vec();
        let mut found = Vec::new();
        while found.len() * self.operators.len() < MOST_WORK && !stop.is_stopped() {
            let landmark = self.cut(&costs, variant);
            let Some(share) = landmark.iter().map(|&action| costs[action]).min() else { break };
            landmark.iter().for_each(|&action| costs[action] -= share);
            found.push((landmark, share));
        }
        found
    }

    /// It is empty once the goal costs nothing.
    fn cut(&self, costs: &[u32], variant: u32) -> Landmark {
        let cost = |operator: &Operator| operator.action.map_or(0, |action| costs[action]);
        let supporters = self.supporters(cost, variant);
        let (mut is_near_goal, mut open) = (vec![false; self.users.len()], vec![self.goal]);
        while let Some(fact) = open.pop() {
            if !std::mem::replace(&mut is_near_goal[fact], true) {
                let free = self.givers[fact].iter().filter(|&&it| cost(&self.operators[it]) == 0);
                open.extend(free.filter_map(|&operator| supporters[operator]));
            }
        }
        if self.start.iter().any(|&fact| is_near_goal[fact]) {
            return Vec::new();
        }
        let (mut is_seen, mut open) = (vec![false; self.users.len()], self.start.clone());
        let mut landmark = Vec::new();
        while let Some(fact) = open.pop() {
            if !std::mem::replace(&mut is_seen[fact], true) {
                for &number in self.users[fact].iter().filter(|&&it| supporters[it] == Some(fact)) {
                    match &self.operators[number] {
                        operator if is_near_goal[operator.gives] => {
                            landmark.extend(operator.action)
                        }
                        operator => open.push(operator.gives),
                    }
                }
            }
        }
        landmark.into_iter().sorted().dedup().collect()
    }

    /// For each operator that can come about, the dearest fact that it needs.
    fn supporters(&self, cost: impl Fn(&Operator) -> u32, variant: u32) -> Vec<Option<usize>> {
        let multiplier = [1, u32::MAX].get(variant as usize).copied();
        let multiplier = multiplier.unwrap_or(0x9E37_79B9_u32.wrapping_mul(variant) | 1);
        let entry =
            |depth: u64, fact| Reverse((depth, (fact as u32).wrapping_mul(multiplier), fact));
        let mut queue: BinaryHeap<_> = self.start.iter().map(|&fact| entry(0, fact)).collect();
        let mut depths = vec![u64::MAX; self.users.len()];
        self.start.iter().for_each(|&fact| depths[fact] = 0);
        let mut missing = self.operators.iter().map(|it| it.needs.len()).collect_vec();
        let mut supporters = vec![None; self.operators.len()];
        while let Some(Reverse((depth, _, fact))) = queue.pop() {
            for &number in self.users[fact].iter().filter(|_| depth == depths[fact]).collect_vec() {
                missing[number] -= 1;
                if missing[number] == 0 {
                    supporters[number] = Some(fact);
                    let operator = &self.operators[number];
                    let depth = depth + u64::from(cost(operator));
                    if depth < depths[operator.gives] {
                        depths[operator.gives] = depth;
                        queue.push(entry(depth, operator.gives));
                    }
                }
            }
        }
        supporters
    }
}
