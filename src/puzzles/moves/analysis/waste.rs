//! Pairs of moves that together do nothing, or what a single move does at no higher cost.

use std::collections::HashMap;

use itertools::Itertools;

use super::action::Action;
use super::reach::Reach;
use crate::puzzles::moves::model::{Effect, Fact, Model};

/// The pairs past these are not looked at.
const MOST_PAIRS: usize = 1_000_000;

/// What a variable holds, in terms of the position before the moves.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Is(usize),
    WasIn(usize),
}

/// Some moves in a row: what they tell of the position before them, and what they make of it.
#[derive(Default)]
struct Sequence {
    known: Vec<Fact>,
    changed: Vec<(usize, Value)>,
}

/// For each action, those that a shortest answer never has right after it.
pub(super) fn followers(model: &Model, reach: &Reach, actions: &[Action]) -> Vec<Vec<usize>> {
    let singles = actions.iter().map(|it| Sequence::default().then(model, it)).collect_vec();
    let alike =
        singles.iter().zip(actions).filter_map(|(it, by)| Some((&it.as_ref()?.changed, by)));
    let alike = alike.into_group_map();
    // By a variable and its value, if that is known: the actions that are concerned with it.
    let mut concerned: HashMap<(usize, Option<usize>), Vec<usize>> = HashMap::new();
    for (position, action) in actions.iter().enumerate() {
        let known = action.known.iter().map(|&(variable, value)| (variable, Some(value)));
        let unknown = action.writes().filter(|&it| action.known.iter().all(|fact| fact.0 != it));
        for key in known.chain(unknown.map(|variable| (variable, None))) {
            concerned.entry(key).or_default().push(position);
        }
    }
    let mut pairs = 0;
    let followers = singles.iter().zip(actions).map(|(single, first)| {
        let Some(single) = single.as_ref().filter(|_| pairs < MOST_PAIRS) else {
            return Vec::new();
        };
        let constant = |value| if let Value::Is(value) = value { Some(value) } else { None };
        let keys =
            single.changed.iter().flat_map(|&(it, value)| [(it, constant(value)), (it, None)]);
        let made = keys.clone().filter_map(|(it, value)| Some((it, value?))).collect_vec();
        let candidates = keys.filter_map(|key| concerned.get(&key)).kmerge().dedup();
        let candidates = candidates.copied().collect_vec();
        pairs += candidates.len();
        let is_wasteful = |second: &Action| {
            single.then(model, second).is_some_and(|both| {
                let does_as_well = |other: &&Action| {
                    let conditions = &model.moves[other.number].conditions;
                    u64::from(other.cost) <= u64::from(first.cost) + u64::from(second.cost)
                        && conditions.iter().all(|fact| both.known.contains(fact))
                };
                both.changed.is_empty()
                    || alike.get(&both.changed).is_some_and(|all| all.iter().any(does_as_well))
            })
        };
        let can_follow =
            |it: &Action| it.known.iter().all(|&fact| reach.allows(model, fact, &made));
        candidates
            .into_iter()
            .filter(|&it| can_follow(&actions[it]) && is_wasteful(&actions[it]))
            .collect()
    });
    followers.collect()
}

impl Sequence {
    /// None if the action cannot follow, or its outcome cannot be put in these terms.
    fn then(&self, model: &Model, action: &Action) -> Option<Self> {
        let now = |variable: usize| {
            let change = self.changed.iter().find(|it| it.0 == variable);
            change.map_or(Value::WasIn(variable), |it| it.1)
        };
        let resolved = |known: &[Fact], value: Value| {
            let fact = known.iter().find(|fact| value == Value::WasIn(fact.0));
            fact.map_or(value, |fact| Value::Is(fact.1))
        };
        let mut known = self.known.clone();
        for &(variable, wanted) in &action.known {
            match resolved(&known, now(variable)) {
                Value::WasIn(source) => known.push((source, wanted)),
                Value::Is(value) if value == wanted => {}
                Value::Is(_) => return None,
            }
        }
        let effects = &model.moves[action.number].effects;
        let kept = self.changed.iter().filter(|it| !effects.contains_key(&it.0));
        let mut changed = kept.map(|&(it, value)| (it, resolved(&known, value))).collect_vec();
        for (&variable, effect) in effects {
            let value = match effect {
                Effect::Set(value) => Value::Is(*value),
                Effect::Copy(from, None) => resolved(&known, now(*from)),
                Effect::Copy(from, Some(table)) => match resolved(&known, now(*from)) {
                    Value::Is(value) => Value::Is(table[value]),
                    Value::WasIn(_) => return None,
                },
                Effect::Cases(_) => return None,
            };
            changed.push((variable, value));
        }
        changed.retain(|&(variable, value)| value != resolved(&known, Value::WasIn(variable)));
        changed.sort_unstable();
        Some(Self { known, changed })
    }
}
