//! The two formulas of a proof by induction: one that is asked again and again, and one that checks.

use itertools::Itertools;

use crate::base::error::Result;
use crate::cnf::{Axis, Builder, Formula, Lit, Model};
use crate::puzzles::{Transition, Transitions};

/// One of a position's variables, by its number, with its value.
pub(super) type Fact = (usize, bool);
/// Facts in ascending order. A position is the pattern of all its facts.
pub(super) type Pattern = Vec<Fact>;

/// One move, with selectors by which assumptions choose a question about it.
pub(super) struct Queries {
    pub(super) formula: Formula,
    /// Each variable of the position before the move, and after it.
    bits: Vec<[i32; 2]>,
    is_from_start: i32,
    is_to_goal: i32,
    /// By the number of moves, from 1: the lemmas for so many hold before the move.
    is_within: Vec<i32>,
    /// For each variable and value, that it does not have that value before the move.
    lacks: Vec<[i32; 2]>,
    /// One of `lacks` holds.
    lacks_any: i32,
}

impl Queries {
    pub(super) fn new(
        mut builder: Builder,
        transitions: &dyn Transitions,
        depth: usize,
    ) -> Result<Self> {
        let Transition { bits, is_from_start, is_to_goal } =
            transitions.encode_one(&mut builder)?;
        builder.prefer_plain_search();
        let meaning =
            "The position before the move obeys the lemmas for this many moves from the start.";
        let is_within = builder.family("within", meaning, [Axis::numbered("moves", 1, depth)]);
        let bit_axis = || Axis::numbered("bit", 1, bits.len());
        let next = builder.family(
            "next",
            "This variable of the position holds after the move.",
            [bit_axis()],
        );
        let meaning = "Before the move, this variable of the position does not have this value.";
        let lacks =
            builder.family("lacks", meaning, [bit_axis(), Axis::named("value", [false, true])]);
        let meaning = "The position before the move lacks some fact that is not assumed away.";
        let lacks_any = builder.family("lacks_any", meaning, [])[[]];

        let mut rule =
            builder.rule("switches", "The variables that choose a question mean what they say.");
        let chain = [is_from_start].into_iter().chain(is_within.at([]).iter().copied());
        chain.tuple_windows().for_each(|(fewer, more)| rule.implies([fewer], [more]));
        // This says nothing, but keeps the variable in a formula whose goal asks for nothing.
        let anyway = rule.helpers("anyway", "It satisfies the clause that mentions it.", 1);
        rule.implies([is_to_goal], anyway);
        for (bit, &[before, after]) in bits.iter().enumerate() {
            rule.equal_if(&[], &[next[[bit]]], &[after]);
            for value in [false, true] {
                rule.implies([lacks[[bit, value.into()]]], [before.is(!value)]);
            }
        }
        rule.implies([lacks_any], lacks.at([]).iter().copied());

        let (formula, number) = builder.finish_with_numbers();
        Ok(Self {
            formula,
            bits: bits
                .iter()
                .zip(next.at([]))
                .map(|(bit, &next)| [bit[0], next].map(&number))
                .collect(),
            is_from_start: number(is_from_start),
            is_to_goal: number(is_to_goal),
            is_within: is_within.at([]).iter().copied().map(&number).collect(),
            lacks: lacks.at([]).chunks(2).map(|pair| [pair[0], pair[1]].map(&number)).collect(),
            lacks_any: number(lacks_any),
        })
    }

    /// Adds that no position within so many moves shows the pattern.
    pub(super) fn block(&mut self, pattern: &[Fact], moves: usize) {
        let clause = pattern.iter().map(|&fact| -self.before(fact)).chain([-self.within(moves)]);
        let meaning = "No position within some number of moves of the start shows this pattern.";
        self.formula.add_under("lemmas", meaning, &clause.collect_vec());
    }

    pub(super) fn solving(&self, moves: usize) -> Vec<i32> {
        vec![self.within(moves), self.is_to_goal]
    }

    /// A move into the pattern, from a position within so many moves that does not show it.
    pub(super) fn entering(&self, moves: usize, pattern: &[Fact]) -> Vec<i32> {
        let facts = pattern.iter().map(|&fact| self.after(fact));
        [self.within(moves)].into_iter().chain(self.unlike(pattern)).chain(facts).collect()
    }

    pub(super) fn start_showing(&self, pattern: &[Fact]) -> Vec<i32> {
        pattern.iter().map(|&fact| self.before(fact)).chain([self.is_from_start]).collect()
    }

    pub(super) fn start_unlike(&self, pattern: &[Fact]) -> Vec<i32> {
        self.unlike(pattern).chain([self.is_from_start]).collect()
    }

    pub(super) fn position_in(&self, model: &Model) -> Pattern {
        self.bits.iter().map(|bit| model.holds(bit[0])).enumerate().collect()
    }

    pub(super) fn after(&self, (bit, value): Fact) -> i32 {
        if value { self.bits[bit][1] } else { -self.bits[bit][1] }
    }

    fn before(&self, (bit, value): Fact) -> i32 {
        if value { self.bits[bit][0] } else { -self.bits[bit][0] }
    }

    fn within(&self, moves: usize) -> i32 {
        moves.checked_sub(1).map_or(self.is_from_start, |index| self.is_within[index])
    }

    fn unlike(&self, pattern: &[Fact]) -> impl Iterator<Item = i32> {
        let facts = (0..self.bits.len()).cartesian_product([false, true]);
        let others = facts.filter(|fact| pattern.binary_search(fact).is_err());
        others.map(|(bit, value)| -self.lacks[bit][usize::from(value)]).chain([self.lacks_any])
    }
}

/// Unsatisfiable exactly when no start shows any of the patterns, and no move from a position that
/// shows none of them leads to one that does, or to the goal.
pub(super) fn counterexample(
    mut builder: Builder,
    transitions: &dyn Transitions,
    patterns: &[&Pattern],
) -> Result<Formula> {
    let Transition { bits, is_from_start, is_to_goal } = transitions.encode_one(&mut builder)?;
    let meaning = "The position before the move, or after it, shows this pattern.";
    let axes =
        [Axis::named("when", ["before", "after"]), Axis::numbered("pattern", 1, patterns.len())];
    let shows = builder.family("shows", meaning, axes);
    let mut rule = builder.rule(
        "patterns",
        "A position shows a pattern exactly when it has all of the pattern's facts.",
    );
    for (when, (index, pattern)) in (0..2).cartesian_product(patterns.iter().enumerate()) {
        let facts: Vec<Lit> =
            pattern.iter().map(|&(bit, value)| bits[bit][when].is(value)).collect();
        rule.define_and(shows[[when, index]], &facts);
    }
    let meaning = "Either a start shows a pattern, or a move leads from a position that shows none to one that does or to the goal.";
    let mut rule = builder.rule("breach", meaning);
    let is_outside = rule.or(shows.at([0]));
    rule.implies([is_outside], [is_from_start]);
    rule.implies([!is_outside], shows.at([1]).iter().copied().chain([is_to_goal]));
    Ok(builder.finish())
}
