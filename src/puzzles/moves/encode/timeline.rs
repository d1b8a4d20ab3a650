//! The variables of one part, and the rules of its moves.

use itertools::{Itertools, iproduct};

use super::names::Families;
use crate::puzzles::moves::analysis::{Action, Analysis, Part, Reach};
use crate::puzzles::moves::model::{Effect, Fact, Model};
use puzzlesat::formula::{Builder, Lit, Rule};

pub(super) const COST: &str = "The costs of the moves add up to at most the bound.";

/// How many steps there are, and what each may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    /// One move at most.
    Single(usize),
    /// Any moves of which none changes a variable that another changes or looks at.
    Parallel(usize),
    /// One step of one move at most, from any position.
    Anywhere,
}

pub(super) struct Timeline<'a> {
    pub(super) model: &'a Model,
    pub(super) reach: &'a Reach,
    pub(super) part: &'a Part,
    pub(super) pace: Pace,
    /// By step and the number of a fact. Those outside the part are as at the start.
    pub(super) facts: Vec<Vec<Lit>>,
    /// By step and the position of an action.
    pub(super) moves: Vec<Vec<Lit>>,
    pub(super) idle: Vec<Lit>,
}

impl<'a> Timeline<'a> {
    /// Leaves out the facts and moves that are too far from the start or the goal for their step.
    pub(super) fn new(
        formula: &mut Builder,
        families: &Families,
        model: &'a Model,
        Analysis { reach, .. }: &'a Analysis,
        part: &'a Part,
        pace: Pace,
    ) -> Self {
        let steps = if let Pace::Single(steps) | Pace::Parallel(steps) = pace { steps } else { 1 };
        let mut start = vec![Lit::FALSE; model.fact_count()];
        model.start().into_iter().enumerate().for_each(|it| start[model.number(it)] = Lit::TRUE);
        let (facts, moves, idle) = Default::default();
        let mut timeline = Self { model, reach, part, pace, facts, moves, idle };
        for step in 0..=steps {
            let mut facts = start.clone();
            for &variable in &part.variables {
                let is_in_time = |fact: &Fact| match (pace, part.to_goal.get(fact)) {
                    (_, None) => false,
                    (Pace::Anywhere, _) => true,
                    (_, Some(&to_goal)) => {
                        reach.of(model, *fact) <= timeline.moves_within(step)
                            && to_goal <= steps - step
                    }
                };
                let possible = model.facts_of(variable).filter(is_in_time).collect_vec();
                facts[model.numbers_of(variable)].fill(Lit::FALSE);
                for &fact in &possible {
                    facts[model.number(fact)] = match possible.len() {
                        1 => Lit::TRUE,
                        _ => families.fact(formula, model, step, fact),
                    };
                }
                let mut rule = formula.rule("one-value", "At each step a variable has one value.");
                rule.exactly_one(&facts[model.numbers_of(variable)]);
            }
            timeline.facts.push(facts);
        }
        for step in 0..steps {
            // A move of no use is never in a cheapest answer, but may be in another.
            let left = if formula.keeps_every_answer() {
                usize::MAX
            } else {
                timeline.moves_within(steps - step)
            };
            let moves = part.actions.iter().zip(&part.to_use).map(|(action, &to_use)| {
                match to_use <= left && timeline.is_possible(step, action) {
                    true => (families.moves)(formula, [step, action.number]),
                    false => Lit::FALSE,
                }
            });
            let moves = moves.collect();
            timeline.moves.push(moves);
        }
        timeline.state_moves(formula);
        timeline.explain_changes(formula);
        match pace {
            Pace::Parallel(_) => timeline.keep_apart(formula),
            Pace::Single(_) | Pace::Anywhere => timeline.take_turns(formula),
        }
        timeline
    }

    pub(super) fn steps(&self) -> usize {
        self.moves.len()
    }

    /// The most moves that so many steps can have, short of never.
    pub(super) fn moves_within(&self, steps: usize) -> usize {
        if matches!(self.pace, Pace::Parallel(_)) && steps > 0 {
            super::MOST_STEPS * 3
        } else {
            steps
        }
    }

    pub(super) fn holds(&self, step: usize, fact: Fact) -> Lit {
        self.facts[step][self.model.number(fact)]
    }

    /// The literals of some actions at a step.
    pub(super) fn any_of(&self, step: usize, actions: &[usize]) -> Vec<Lit> {
        actions.iter().map(|&it| self.moves[step][it]).filter(|&it| it != Lit::FALSE).collect()
    }

    /// For each variable, the actions that change it, and those that only look at it.
    pub(super) fn users(&self) -> Vec<[Vec<usize>; 2]> {
        let mut users = vec![[Vec::new(), Vec::new()]; self.model.variables.len()];
        for (position, action) in self.part.actions.iter().enumerate() {
            action.writes().for_each(|variable| users[variable][0].push(position));
            action.reads.iter().for_each(|&variable| users[variable][1].push(position));
        }
        users
    }

    fn is_possible(&self, step: usize, action: &Action) -> bool {
        let can_follow = |(&variable, effect): (&usize, &Effect)| match *effect {
            Effect::Set(value) => self.holds(step + 1, (variable, value)) != Lit::FALSE,
            Effect::Copy(..) | Effect::Cases(_) => true,
        };
        self.reach.moves[action.number] <= self.moves_within(step)
            && action.known.iter().all(|&fact| self.holds(step, fact) != Lit::FALSE)
            && self.model.moves[action.number].effects.iter().all(can_follow)
    }

    fn state_moves(&self, formula: &mut Builder) {
        for (position, action) in self.part.actions.iter().enumerate() {
            let made = &self.model.moves[action.number];
            let usual = ("moves", "A move's conditions hold before it, and its effects after it.");
            let (name, meaning) = made.heading.as_ref().map_or(usual, |it| (&it.0, &it.1));
            let mut rule = formula.rule(name, meaning);
            for step in (0..self.steps()).filter(|&step| self.moves[step][position] != Lit::FALSE) {
                let is_made = self.moves[step][position];
                made.conditions
                    .iter()
                    .for_each(|&it| rule.implies([is_made], [self.holds(step, it)]));
                for (&variable, effect) in &made.effects {
                    self.state_effect(&mut rule, step, is_made, variable, effect);
                }
            }
        }
    }

    fn state_effect(
        &self,
        rule: &mut Rule,
        step: usize,
        is_made: Lit,
        variable: usize,
        effect: &Effect,
    ) {
        let after = |value: usize| self.holds(step + 1, (variable, value));
        match effect {
            Effect::Set(value) => rule.implies([is_made], [after(*value)]),
            Effect::Copy(from, table) => {
                let image = |value: usize| table.as_ref().map_or(value, |table| table[value]);
                // What stays as it is follows from the rule `unchanged`.
                for fact in self.model.facts_of(*from).filter(|&it| it != (variable, image(it.1))) {
                    let (before, after) = (self.holds(step, fact), after(image(fact.1)));
                    rule.implies([is_made, before], [after]);
                    if table.is_none() {
                        rule.implies([is_made, after], [before]);
                    }
                }
            }
            Effect::Cases(cases) => {
                let holding =
                    |when: &[Fact]| when.iter().map(|&it| self.holds(step, it)).collect_vec();
                let applies = cases.iter().map(|(when, _)| rule.and(holding(when))).collect_vec();
                let mut unless = |from: usize, condition: Lit, value: usize| {
                    let rivals = cases.iter().zip(&applies).skip(from).filter(|it| it.0.1 != value);
                    rule.implies(
                        [is_made, condition],
                        rivals.map(|it| *it.1).chain([after(value)]),
                    );
                };
                for (index, (_, value)) in cases.iter().enumerate() {
                    unless(index, applies[index], *value);
                }
                self.model.facts_of(variable).for_each(|it| unless(0, self.holds(step, it), it.1));
            }
        }
    }

    fn explain_changes(&self, formula: &mut Builder) {
        let mut causes = vec![[Vec::new(), Vec::new()]; self.model.fact_count()];
        for (position, action) in self.part.actions.iter().enumerate() {
            for (change, side) in iproduct!(&action.changes, [0, 1]) {
                let facts = change.values(side).map(|it| self.model.number((change.variable, it)));
                facts.for_each(|fact| causes[fact][side].push(position));
            }
        }
        let meaning = "A variable loses or gains a value only by a move that can do just that.";
        let mut rule = formula.rule("unchanged", meaning);
        let facts = self.part.variables.iter().flat_map(|&it| self.model.numbers_of(it));
        for (step, fact) in iproduct!(0..self.steps(), facts) {
            let [before, after] = [step, step + 1].map(|step| self.facts[step][fact]);
            rule.implies([before, !after], self.any_of(step, &causes[fact][0]));
            rule.implies([!before, after], self.any_of(step, &causes[fact][1]));
        }
    }

    fn take_turns(&mut self, formula: &mut Builder) {
        let mut rule = formula.rule("one-move", "A step makes one move, or is idle.");
        let meaning = "The step makes no move.";
        let dearest = self.part.actions.iter().map(|action| action.cost).max().unwrap_or(0);
        let fewest = self.part.lowest().div_ceil(dearest.max(1)) as usize;
        let idle = rule.helpers("idle", meaning, self.steps());
        for (step, (moves, idle)) in self.moves.iter().zip(idle).enumerate() {
            let idle = if step < fewest.max(self.part.fewest_moves) { Lit::FALSE } else { idle };
            rule.exactly_one(moves.iter().chain([&idle]));
            self.idle.push(idle);
        }
    }

    fn keep_apart(&self, formula: &mut Builder) {
        let meaning = "In a step, a move that changes a variable is the only one that looks at it.";
        let mut rule = formula.rule("apart", meaning);
        let users = self.users().into_iter().filter(|[writers, _]| !writers.is_empty()).unique();
        for ([writers, readers], step) in iproduct!(users, 0..self.steps()) {
            let is_read = rule.or(self.any_of(step, &readers));
            rule.at_most_one(self.any_of(step, &writers).into_iter().chain([is_read]));
        }
    }

    /// The weights of the true literals add up to the cost of the moves.
    pub(super) fn costs(&self, formula: &mut Builder) -> Vec<(i64, Lit)> {
        let costs =
            self.part.actions.iter().map(|action| action.cost).sorted().dedup().collect_vec();
        let mut rule = formula.rule("cost", COST);
        let mut terms = Vec::new();
        for (moves, &idle) in self.moves.iter().zip(&self.idle) {
            let meaning =
                "A step's move costs more than so many of the different costs that moves have.";
            let dearer = rule.helpers("dearer", meaning, costs.len().saturating_sub(1));
            dearer.iter().tuple_windows().for_each(|(&less, &more)| rule.implies([more], [less]));
            for (action, &is_made) in self.part.actions.iter().zip(moves) {
                let cheaper = costs.partition_point(|&cost| cost < action.cost);
                dearer[..cheaper].last().into_iter().for_each(|&it| rule.implies([is_made], [it]));
            }
            let rises =
                [0].iter().chain(&costs).tuple_windows().map(|(less, more)| i64::from(more - less));
            terms.extend(rises.zip([!idle].into_iter().chain(dearer)).filter(|term| term.0 > 0));
        }
        terms
    }

    /// For `--split`, `--count` and the solver's hint.
    pub(super) fn offer_choices(&self, formula: &mut Builder) {
        for (moves, idle) in self.moves.iter().zip(&self.idle) {
            formula.decision(moves.iter().chain([idle]));
        }
        if formula.keeps_every_answer() {
            let name =
                |position: &usize| &self.model.moves[self.part.actions[*position].number].name;
            let alike = (0..self.part.actions.len()).sorted_by_key(name).chunk_by(name);
            let alike =
                alike.into_iter().map(|(_, positions)| positions.collect_vec()).collect_vec();
            let mut rule = formula.rule("alike", "Moves of one name count as one.");
            let named =
                iproduct!(0..self.steps(), &alike).map(|(step, it)| rule.or(self.any_of(step, it)));
            let named = named.collect_vec();
            formula.distinguishing(named);
        }
        // Step by step, the solver knows where all pieces are, and their distances bite.
        match self.part.is_of_pieces {
            true => formula.prefer_order(self.moves.iter().flatten()),
            false => formula.prefer_plain_search(),
        }
    }
}
