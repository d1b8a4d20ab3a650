//! Graph colouring.

mod bright;
mod classes;
mod first_use;
mod in_use;
mod mycielski;
mod ordered;
mod peeling;
mod recolouring;

use std::collections::HashMap;
use std::sync::OnceLock;

use itertools::Itertools;

use classes::Classes;
use mycielski::Tower;
use peeling::Peeling;

use super::survey::Survey;
use super::{Graph, draw, greedy};
use crate::puzzles::graphs::graph::labels_in;
use crate::puzzles::numbers;
use puzzlesat::capability::{Claim, Legs, Shortcuts};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Costs, Error, Problem, Result, Stop};

pub(super) struct Colouring {
    graph: Graph,
    survey: OnceLock<Survey>,
    tower: OnceLock<Tower>,
}

impl Colouring {
    pub(super) fn new(graph: Graph) -> Self {
        Self { graph, survey: OnceLock::new(), tower: OnceLock::new() }
    }

    pub(super) fn encode_as_bright(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        bright::encode(formula, &self.graph, (bound as usize).min(self.graph.order()))
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&self.graph))
    }

    /// What the lower bound rests on.
    fn tower(&self) -> &Tower {
        self.tower.get_or_init(|| {
            let tower = Tower::of_clique(self.survey().clique());
            let is_open = !self.graph.is_small() && tower.colours() < self.survey().colours();
            if is_open { tower.or_higher(&self.graph) } else { tower }
        })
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
        let is_one_question =
            formula.may_preprocess() && !formula.keeps_every_answer() && !formula.wants_cost();
        let is_open = (self.survey().clique().len()..self.survey().colours()).contains(&colours);
        if is_one_question
            && is_open
            && !self.graph.is_small()
            && let Some(classes) = Classes::of(&self.graph, colours)
        {
            classes.encode(formula, self.graph.order());
            return Ok(());
        }
        ordered::encode(formula, &self.graph, self.survey(), colours)
    }

    /// The vertices that the formula leaves out can be peeled off again, with no more colours than it has.
    fn decode(&self, facts: &Facts) -> Result<Vec<usize>> {
        let mut colours = vec![0; self.graph.order()];
        for fact in facts.of("colour") {
            colours[self.graph.vertex_at(fact.get(0)?)?] = fact.get(1)?;
        }
        for (colour, fact) in (1..).zip(facts.of("class")) {
            for place in numbers::all(&fact.get::<String>(0)?.replace('+', " "))? {
                colours[self.graph.vertex_at(place)?] = colour;
            }
        }
        let (mut peeling, left_out) =
            (Peeling::new(&self.graph), colours.iter().filter(|&&it| it == 0).count());
        let mut enough = colours.iter().copied().max().unwrap_or(0);
        while peeling.removed.len() < left_out {
            peeling.peel(enough, |vertex, _| colours[vertex] == 0);
            enough += 1;
        }
        greedy::extend_colouring(&self.graph, &mut colours, peeling.removed.into_iter().rev());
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

    fn legs(&self) -> Option<&dyn Legs> {
        (!self.graph.is_small()).then_some(self)
    }
}

/// The vertices of a clique need a colour each.
impl Shortcuts for Colouring {
    fn narrow(&self, costs: Costs) -> Costs {
        let (survey, tower) = (self.survey(), self.tower());
        let by = if tower.has_layers() { "mycielski" } else { survey.cliques_by };
        costs.bounded(tower.colours() as u32, by).reached(Some(survey.colours() as u32))
    }

    fn finder(&self) -> &'static str {
        "greedy"
    }

    fn confirms(&self, claim: Claim, _stop: &Stop) -> Option<bool> {
        let Claim::Bound(colours) = claim else { return None };
        Some(self.tower().holds_in(&self.graph) && self.tower().colours() >= colours as usize)
    }
}
