//! Drops answers that another is as good as.
//!
//! Take the cheapest answers, of those the shortest, and of those the first in the order of the
//! moves. Each rule here drops only answers that have a better one by that one measure, so the best
//! survives any of them together.

use std::collections::HashMap;

use itertools::{Itertools, iproduct};

use super::timeline::Timeline;
use crate::puzzles::moves::analysis::Action;
use puzzlesat::formula::{Builder, Lit};

pub(super) fn idle_last(formula: &mut Builder, timeline: &Timeline) {
    let mut rule = formula.symmetry("idle-last", "After an idle step, all are idle.");
    timeline.idle.iter().tuple_windows().for_each(|(&idle, &next)| rule.implies([idle], [next]));
}

pub(super) fn drop_needless(formula: &mut Builder, timeline: &Timeline) {
    let Timeline { part, moves, .. } = timeline;
    let meaning = "No few moves in a row do nothing, or what fewer or earlier moves do as cheaply.";
    let mut rule = formula.symmetry("no-undo", meaning);
    for sequence in &part.needless {
        for steps in moves.windows(sequence.len()) {
            rule.clause(steps.iter().zip(sequence).map(|(moves, &action)| !moves[action]));
        }
    }
    let by_followers = part.wasteful.iter().zip(0..).into_group_map();
    for ((seconds, firsts), step) in iproduct!(by_followers.iter().sorted(), 1..timeline.steps()) {
        let (mut firsts, seconds) =
            (timeline.any_of(step - 1, firsts), timeline.any_of(step, seconds));
        if firsts.len() * seconds.len() > firsts.len() + seconds.len() + 1 {
            firsts = vec![rule.or(firsts)];
        }
        iproduct!(firsts, seconds).for_each(|(first, second)| rule.clause([!first, !second]));
    }
    // Where moves have conditions, the order has measured slower, even on formulas with no model.
    let is_free = |action: &Action| timeline.model.moves[action.number].conditions.is_empty();
    if !part.is_of_pieces && part.actions.iter().all(is_free) {
        sort_commuting(formula, timeline);
    }
}

/// Moves that change and look at the same variables are of one class, and classes have an order.
/// A class *sleeps* once a move of a later one has been made, and wakes at the first move that does
/// not commute with it: Godefroid, *Partial-order methods for the verification of concurrent systems*.
fn sort_commuting(formula: &mut Builder, timeline: &Timeline) {
    let (actions, users) = (&timeline.part.actions, timeline.users());
    if users.iter().any(|[writers, _]| writers.len() == actions.len()) {
        return;
    }
    let keys = actions.iter().map(|action| {
        let reads = action.reads.iter().copied().filter(|&it| !users[it][0].is_empty());
        (action.writes().collect_vec(), reads.collect_vec())
    });
    let keys = keys.collect_vec();
    let members: HashMap<_, _> = keys.iter().zip(0..).into_group_map();
    let classes = keys.iter().unique().collect_vec();
    let meaning = "A move is not made if it could as well have come before a move that is later in the model.";
    let mut rule = formula.symmetry("in-order", meaning);
    let mut asleep = vec![Lit::FALSE; classes.len()];
    for step in 1..timeline.steps() {
        let used = users.iter().map(|users| {
            users.each_ref().map(|it| {
                rule.only_if_any(timeline.any_of(step - 1, it).into_iter().map(|it| [it]))
            })
        });
        let used = used.collect_vec();
        let meaning = "The move of the step before is of a class that comes after this one.";
        let is_later = rule.helpers("later", meaning, classes.len() - 1);
        is_later.iter().tuple_windows().for_each(|(&this, &next)| rule.implies([next], [this]));
        let meaning = "A move of this class would be out of order in this step.";
        let sleeps = rule.helpers("asleep", meaning, classes.len() - 1);
        for (rank, (&is_later, &sleeps)) in is_later.iter().zip(&sleeps).enumerate() {
            let (writes, reads) = classes[rank];
            for is_made in timeline.any_of(step - 1, &members[classes[rank + 1]]) {
                rule.implies([is_made], [is_later]);
            }
            let wakers =
                writes.iter().flat_map(|&it| used[it]).chain(reads.iter().map(|&it| used[it][0]));
            for cause in [is_later, asleep[rank]] {
                rule.implies([cause], wakers.clone().chain([sleeps]));
            }
            for is_made in timeline.any_of(step, &members[classes[rank]]) {
                rule.clause([!sleeps, !is_made]);
            }
        }
        asleep = sleeps;
    }
}
