//! The formula for a bound so tight that every colour must go to one of a few large sets.
//!
//! The vertices of one colour are a stable set: no edge joins two of them. If the largest such set
//! has `a` vertices, `k` colours have room for `k * a`. When the graph nearly fills that room, the
//! colouring is an exact cover by sets of nearly `a` vertices. A solver that colours vertex by vertex
//! has to count to see that, which resolution is bad at.

use itertools::Itertools;

use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::stable::StableSets;
use puzzlesat::formula::{Axis, Builder};

/// By how many vertices the graph may fall short of filling the room.
const MOST_SLACK: usize = 2;

/// All the sets that can have one colour.
pub(super) struct Classes {
    sets: Vec<Vec<usize>>,
    largest: usize,
    /// None if there is not even room.
    slack: Option<usize>,
}

impl Classes {
    /// None if they are too many, or too hard to list.
    pub(super) fn of(graph: &Graph, colours: usize) -> Option<Self> {
        let mut stable = StableSets::of(graph)?;
        let largest = stable.largest((graph.order() + MOST_SLACK) / colours)?;
        let slack = (colours * largest).checked_sub(graph.order());
        let sets = match slack {
            Some(slack) => stable.listed(largest.saturating_sub(slack).max(1))?,
            None => Vec::new(),
        };
        Some(Self { sets, largest, slack })
    }

    pub(super) fn encode(&self, formula: &mut Builder, order: usize) {
        let Self { sets, largest, slack } = self;
        let meaning = format!(
            "At most {largest} vertices can share a colour, and the colours together must have room for all {order}."
        );
        let Some(slack) = slack else { return formula.rule("room", &meaning).clause([]) };
        let names = sets.iter().map(|set| set.iter().map(|vertex| vertex + 1).join("+"));
        let is_class = formula.family(
            "class",
            "These vertices, of which no two are joined, have a colour of their own. Smaller sets would leave too little room for the rest.",
            [Axis::named("vertices", names)],
        );
        let mut classes_of = vec![Vec::new(); order];
        for (set, &is_class) in sets.iter().zip(is_class.at([])) {
            set.iter().for_each(|&vertex| classes_of[vertex].push(is_class));
        }
        for classes in &classes_of {
            formula.decision(classes);
            formula.rule("one-class", "Each vertex is in exactly one class.").exactly_one(classes);
        }
        let waste = sets.iter().map(|set| (largest - set.len()) as i64);
        formula.rule("room", &meaning).linear(waste.zip(is_class.at([]).to_vec()), *slack as i64);
    }
}
