//! Graph colouring.

mod bright;
mod first_use;
mod in_use;
mod ordered;

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use itertools::Itertools;

use super::greedy::{self, Survey};
use super::{Graph, draw};
use crate::puzzles::graphs::graph::labels_in;
use crate::puzzles::numbers;
use puzzlesat::capability::{Claim, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Costs, Error, Problem, Result, Stop};

pub(super) struct Colouring {
    graph: Graph,
    survey: OnceLock<Survey>,
}

impl Colouring {
    pub(super) fn new(graph: Graph) -> Self {
        Self { graph, survey: OnceLock::new() }
    }

    pub(super) fn encode_as_bright(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        bright::encode(formula, &self.graph, (bound as usize).min(self.graph.order()))
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&self.graph))
    }

    /// The vertices of each colour on a line, or else every vertex's colour in order.
    fn colours_in(&self, solution: &str) -> Result<Vec<usize>> {
        if !solution.contains(':') {
            return numbers::all(solution);
        }
        let vertex = self.graph.finder();
        let mut colours = vec![0; self.graph.order()];
        for (colour, (_, labels)) in
            (1..).zip(solution.lines().filter_map(|line| line.split_once(':')))
        {
            for label in labels_in(labels) {
                if std::mem::replace(&mut colours[vertex(&label)?], colour) != 0 {
                    return Err(Error::input(format!("vertex {} has two colours", quoted(&label))));
                }
            }
        }
        Ok(colours)
    }
}

/// So that renaming the colours gives the same answer. A vertex without one keeps its 0.
fn by_first_use(colours: &[usize]) -> Vec<usize> {
    let renamed: HashMap<usize, usize> =
        [0].iter().chain(colours).copied().unique().zip(0..).collect();
    colours.iter().map(|colour| renamed[colour]).collect()
}

impl Problem for Colouring {
    /// Each vertex's colour, from 1.
    type Solution = Vec<usize>;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let colours = (bound as usize).min(self.graph.order());
        ordered::encode(formula, &self.graph, self.survey(), colours)
    }

    /// A vertex that the formula leaves out has fewer neighbours than there are colours at its turn.
    fn decode(&self, facts: &Facts) -> Result<Vec<usize>> {
        let mut colours = vec![0; self.graph.order()];
        for fact in facts.of("colour") {
            colours[self.graph.vertex_at(fact.get(0)?)?] = fact.get(1)?;
        }
        let left_out = self
            .survey()
            .ranked
            .iter()
            .copied()
            .filter(|&vertex| colours[vertex] == 0)
            .collect_vec();
        greedy::extend_colouring(&self.graph, &mut colours, left_out.into_iter());
        Ok(by_first_use(&colours))
    }

    fn replay(&self, given: &Vec<usize>) -> Result<u32> {
        let graph = &self.graph;
        let name = |vertex| quoted(&graph.label(vertex));
        if given.len() != graph.order() {
            return Err(Error::input(format!(
                "there are {} for {}",
                counted(given.len(), "colour"),
                counted(graph.order(), "vertex")
            )));
        }
        if let Some(vertex) = given.iter().position(|&colour| colour == 0) {
            return Err(Error::input(format!(
                "vertex {} has no colour; colours count from 1",
                name(vertex)
            )));
        }
        if let Some([from, to]) = graph.edges().find(|&[from, to]| given[from] == given[to]) {
            return Err(Error::input(format!(
                "the vertices {} and {} are adjacent and have one colour",
                name(from),
                name(to)
            )));
        }
        Ok(given.iter().unique().count() as u32)
    }

    /// With one colour more than a vertex has neighbours, some colour is always free.
    fn costs(&self) -> Costs {
        let enough = self.graph.neighbours.iter().map(|it| it.len() as u32 + 1).max();
        Costs::fewest("colour").reached(enough.or(Some(0)))
    }

    fn write_solution(&self, colours: &Vec<usize>) -> String {
        let classes = colours.iter().copied().zip(0..).into_group_map();
        let mut lines = classes.iter().sorted().map(|(colour, vertices)| {
            format!("{colour}: {}", self.graph.list(vertices.iter().copied()))
        });
        lines.join("\n")
    }

    fn read_solution(&self, text: &str) -> Result<Vec<usize>> {
        Ok(by_first_use(&self.colours_in(text)?))
    }

    fn draw(&self, colours: &Vec<usize>) -> Result<Vec<Frame>> {
        Ok(vec![draw::colouring(&self.graph, colours)?])
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.graph.to_string())
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(self)
    }
}

/// The vertices of a clique need a colour each.
impl Shortcuts for Colouring {
    fn narrow(&self, costs: Costs) -> Costs {
        let (lowest, known) = (self.survey().clique().len() as u32, self.survey().colours as u32);
        costs.bounded(lowest, "greedy-clique").reached(Some(known))
    }

    fn finder(&self) -> &'static str {
        "greedy"
    }

    fn confirms(&self, claim: Claim, _stop: &Stop) -> Option<bool> {
        let Claim::Bound(colours) = claim else { return None };
        let members: HashSet<usize> = self.survey().clique().iter().copied().collect();
        let inside = self.graph.edges().filter(|ends| ends.iter().all(|it| members.contains(it)));
        let pairs = members.len() * members.len().saturating_sub(1) / 2;
        Some(inside.unique().count() == pairs && members.len() >= colours as usize)
    }
}
