//! The rules about one position.

use itertools::{Itertools, iproduct};

use super::timeline::Timeline;
use crate::puzzles::moves::pieces::Projection;
use puzzlesat::formula::{Builder, Lit, Rule};

/// In one step. Those past it are left out.
const MOST_MUTEXES: usize = 30_000;

/// The start holds if the first of the `guards` does, the goal if the second, and the laws always.
pub(super) fn ends(formula: &mut Builder, timeline: &Timeline, guards: [Lit; 2]) {
    let Timeline { model, part, .. } = timeline;
    for &variable in &part.variables {
        let start = timeline.holds(0, (variable, model.variables[variable].start));
        formula.rule("start", "The first position is the start.").implies([guards[0]], [start]);
        let mut rule = formula.rule("goal", "The last position is solved.");
        for fact in model.facts_of(variable).filter(|it| !model.variables[variable].goal[it.1]) {
            rule.implies([guards[1]], [!timeline.holds(timeline.steps(), fact)]);
        }
    }
    for law in &model.laws {
        let mut rule = formula.rule(&law.heading.0, &law.heading.1);
        let (first, guard) =
            if law.is_at_end { (timeline.steps(), guards[1]) } else { (0, Lit::TRUE) };
        let own =
            law.forbidden.iter().filter(|facts| part.variables.binary_search(&facts[0].0).is_ok());
        for (facts, step) in iproduct!(own, first..=timeline.steps()) {
            rule.implies([guard], facts.iter().map(|&fact| !timeline.holds(step, fact)));
        }
    }
}

pub(super) fn mutexes(formula: &mut Builder, timeline: &Timeline) {
    let Timeline { model, reach, part, .. } = timeline;
    let facts = part.to_goal.keys().copied().filter(|_| reach.has_pairs()).sorted();
    let pairs = facts.array_combinations().filter(|[a, b]| a.0 != b.0).filter_map(|[a, b]| {
        let (apart, together) =
            (reach.of(model, a).max(reach.of(model, b)), reach.of_both(model, a, b));
        (together > apart).then_some((together, [a, b]))
    });
    let meaning = "Two facts do not hold at once if no moves, or not so few, can bring both about.";
    let mut rule = formula.implied("mutexes", meaning);
    for (together, pair) in pairs.k_largest(MOST_MUTEXES) {
        for step in (1..=timeline.steps()).take_while(|&it| timeline.moves_within(it) < together) {
            rule.clause(pair.map(|fact| !timeline.holds(step, fact)));
        }
    }
}

pub(super) fn projections(formula: &mut Builder, timeline: &Timeline) {
    let meaning =
        "A few pieces are only where they could, on their own, be solved in the steps left.";
    let mut rule = formula.implied("distances", meaning);
    for projection in &timeline.part.projections {
        let known = projection.distances.iter().flatten();
        // Where nearly all positions are near enough, the clauses are many and seldom bite.
        let bites = |left: &u32| {
            10 * known.clone().filter(|&distance| distance <= left).count()
                <= 9 * known.clone().count()
        };
        // A solver that goes step by step hardly ever gets past the first few that do.
        for left in (1..timeline.steps() as u32).take_while(bites).tail(3) {
            narrow(&mut rule, timeline, projection, left, &mut Vec::new(), &projection.distances);
        }
    }
}

/// With the first pieces at the `chosen` places, each next one is where the table has a near entry.
fn narrow(
    rule: &mut Rule,
    timeline: &Timeline,
    projection: &Projection,
    left: u32,
    chosen: &mut Vec<Lit>,
    entries: &[Option<u32>],
) {
    let Some(&piece) = projection.pieces.get(chosen.len()) else { return };
    let (mut near, mut has_far) = (Vec::new(), false);
    let rows = entries.chunks(entries.len() / projection.sizes[chosen.len()]);
    for (place, entries) in rows.enumerate() {
        let is_there = timeline.holds(timeline.steps() - left as usize, (piece, place));
        match entries.iter().flatten().min().filter(|_| is_there != Lit::FALSE) {
            Some(&least) if least <= left => {
                near.push(is_there);
                chosen.push(is_there);
                narrow(rule, timeline, projection, left, chosen, entries);
                chosen.pop();
            }
            least => has_far |= least.is_some(),
        }
    }
    if has_far {
        rule.implies(&*chosen, near);
    }
}
