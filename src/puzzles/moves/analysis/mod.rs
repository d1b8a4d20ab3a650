//! What is derived from a model before any formula is written.

mod action;
mod landmarks;
mod part;
mod prices;
mod reach;
mod waste;

use std::collections::HashSet;

use itertools::{Itertools, iproduct};
use pathfinding::prelude::components;

pub(super) use action::Action;
pub(super) use part::Part;
pub(super) use prices::Prices;
pub(super) use reach::{NEVER, Reach};

use super::model::Model;
use super::pieces::Permutations;
use puzzlesat::Stop;
use puzzlesat::capability::Impossibility;
use puzzlesat::wording::quoted;

pub(super) const REACHABILITY: &str = "reachability";

/// What an analysis is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Any answer, so that costs do not matter.
    First,
    Cheapest,
    /// All the answers, in every order of their moves, so that the model stays in one part.
    Every,
}

pub(super) struct Analysis {
    pub(super) reach: Reach,
    /// Those that have a goal or a law.
    pub(super) parts: Vec<Part>,
    /// The name of a shortcut, and why it finds that there is no answer.
    lost: Option<(&'static str, String)>,
    /// Whether the group of the moves is known to hold an answer.
    pub(super) is_solvable: bool,
    pub(super) is_plain: bool,
}

impl Analysis {
    /// Derives nothing.
    pub(super) fn plain(model: &Model) -> Self {
        let reach = Reach::plain(model);
        let variables = (0..model.variables.len()).collect();
        let parts = vec![Part::plain(model, &reach, variables, actions(model, &reach))];
        Self { reach, parts, lost: None, is_solvable: false, is_plain: true }
    }

    /// None if it was stopped.
    pub(super) fn new(model: &Model, purpose: Purpose, stop: &Stop) -> Option<Self> {
        let (variables, moves) = (0..model.variables.len(), 0..model.moves.len());
        let group = Permutations::of(model, &variables.clone().collect_vec(), &moves.collect_vec());
        // Pieces are nearly free of each other, so their pairs would tell little.
        let reach = Reach::explore(model, group.is_none(), stop)?;
        let mut analysis =
            Self { reach, parts: Vec::new(), lost: None, is_solvable: false, is_plain: false };
        let (_, lost) = analysis.depth_of_goal(model, &variables.clone().collect_vec());
        analysis.lost = lost.map(|cause| (REACHABILITY, cause));
        let group = group.filter(|_| analysis.lost.is_none() && purpose == Purpose::Cheapest);
        let is_solvable = group.and_then(|group| group.can_solve(model, stop));
        analysis.is_solvable = is_solvable == Some(true);
        if is_solvable == Some(false) {
            let cause = "the position is outside the group that the moves generate";
            analysis.lost = Some(("group", cause.to_owned()));
        }
        if analysis.lost.is_some() {
            return Some(analysis);
        }
        let mut actions = actions(model, &analysis.reach);
        let sets = match purpose {
            Purpose::Cheapest => independent_sets(model, &actions),
            Purpose::First | Purpose::Every => vec![variables.collect()],
        };
        for variables in sets {
            let is_own = |action: &mut Action| {
                purpose != Purpose::Cheapest
                    || action.writes().any(|it| variables.binary_search(&it).is_ok())
            };
            let own = actions.extract_if(.., is_own).collect();
            let mut part = Part::plain(model, &analysis.reach, variables, own);
            part.fewest_moves = analysis.depth_of_goal(model, &part.variables).0;
            part.look_back(model, &analysis.reach, stop);
            if purpose != Purpose::First && !part.is_of_pieces {
                part.price(model, stop);
            }
            analysis.parts.push(part);
        }
        (!stop.is_stopped()).then_some(analysis)
    }

    /// The fewest moves before any two of these variables can be as the goal wants, and why there
    /// is no answer if some never can.
    fn depth_of_goal(&self, model: &Model, variables: &[usize]) -> (usize, Option<String>) {
        let goals = variables.iter().copied().filter(|&it| model.has_goal(it)).collect_vec();
        let others = if self.reach.has_pairs() { &goals[..] } else { &[] };
        let pairs = goals.iter().map(|it| (it, it)).chain(iproduct!(&goals, others));
        let mut deepest = 0;
        for (&first, &second) in pairs {
            let ends = iproduct!(model.goals_of(first), model.goals_of(second));
            let depth = ends.map(|(a, b)| self.reach.of_both(model, a, b)).min().unwrap_or(NEVER);
            if depth == NEVER {
                let wish = |variable: usize| {
                    let name = quoted(&model.variables[variable].name);
                    match model.goals_of(variable).exactly_one() {
                        Ok((_, value)) => {
                            format!(
                                "{name} is {}",
                                quoted(&model.variables[variable].values[value])
                            )
                        }
                        Err(_) => format!("{name} is as the goal wants"),
                    }
                };
                let wishes = [first, second].into_iter().dedup().map(wish).join(" and ");
                return (depth, Some(format!("no moves lead to a position in which {wishes}")));
            }
            deepest = deepest.max(depth);
        }
        (deepest, None)
    }

    pub(super) fn impossibility(&self) -> Option<Impossibility> {
        self.lost.clone().map(|(shortcut, cause)| Impossibility { shortcut, cause })
    }

    /// No answer costs less.
    pub(super) fn lowest(&self) -> u32 {
        self.parts.iter().map(Part::lowest).fold(0, u32::saturating_add)
    }

    /// What each part may cost within the bound, since the others cost something too.
    pub(super) fn shares(&self, bound: u32) -> impl Iterator<Item = (&Part, u32)> {
        let slack = bound.saturating_sub(self.lowest());
        self.parts.iter().map(move |part| (part, part.lowest().saturating_add(slack)))
    }
}

fn actions(model: &Model, reach: &Reach) -> Vec<Action> {
    let mut bound_to = vec![Vec::new(); model.variables.len()];
    let scopes = model.forbidden().map(|facts| facts.iter().map(|it| it.0).collect_vec()).unique();
    for scope in scopes {
        scope.iter().for_each(|&variable| bound_to[variable].extend(&scope));
    }
    let possible = (0..model.moves.len()).filter(|&number| reach.moves[number] != NEVER);
    possible.map(|number| Action::new(model, reach, &bound_to, number)).collect()
}

/// The variables that moves or laws connect, where that matters to an answer.
fn independent_sets(model: &Model, actions: &[Action]) -> Vec<Vec<usize>> {
    let changing: HashSet<usize> = actions.iter().flat_map(Action::writes).collect();
    let of_moves = actions.iter().map(|action| {
        action
            .writes()
            .chain(action.reads.iter().copied().filter(|it| changing.contains(it)))
            .collect_vec()
    });
    let of_laws = model.forbidden().map(|facts| facts.iter().map(|fact| fact.0).collect_vec());
    let groups = of_moves.chain(of_laws).filter(|group| !group.is_empty()).unique().collect_vec();
    let watched: HashSet<usize> = model.forbidden().flatten().map(|fact| fact.0).collect();
    let matters = |variable: &usize| model.has_goal(*variable) || watched.contains(variable);
    let sets = components(&groups).into_iter().filter(|set| set.iter().any(matters));
    sets.map(|set| set.into_iter().sorted().collect_vec()).sorted().collect()
}
