//! Maximum clique.

mod branch_and_bound;
mod bright;
mod cover;
mod rooted;

use std::sync::OnceLock;
use std::time::Duration;

pub(super) use branch_and_bound::search;
use cover::Cover;
use itertools::Itertools;
use serde_json::Value;

use super::survey::Survey;
use super::{Graph, draw, tabu};
use crate::puzzles::graphs::graph::labels_in;
use puzzlesat::capability::{Claim, Halt, Legs, Reach, Shortcuts, Team};
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::reading::lines::{REMARKS, before_remark};
use puzzlesat::reading::words;
use puzzlesat::wording::quoted;
use puzzlesat::{Costs, Error, Problem, Result, Stop};

pub(super) struct Clique {
    graph: Graph,
    survey: OnceLock<Survey>,
    cover: OnceLock<Cover>,
}

impl Clique {
    pub(super) fn new(graph: Graph) -> Self {
        Self { graph, survey: OnceLock::new(), cover: OnceLock::new() }
    }

    pub(super) fn encode_as_bright(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        bright::encode(formula, &self.graph, bound as usize)
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&self.graph).recoloured(&self.graph))
    }

    fn cover(&self) -> &Cover {
        self.cover.get_or_init(|| Cover::of(&self.graph, self.survey()))
    }

    /// In ascending order.
    fn vertices(&self, labels: &[Value]) -> Result<Vec<usize>> {
        let find = self.graph.finder();
        let vertex =
            |label: &Value| find(&label.as_str().map_or_else(|| label.to_string(), str::to_owned));
        Ok(labels.iter().map(vertex).collect::<Result<Vec<_>>>()?.into_iter().sorted().collect())
    }
}

impl Problem for Clique {
    /// The vertices, numbered or named as in the input.
    type Solution = Vec<Value>;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        rooted::encode(formula, &self.graph, self.survey(), bound as usize)
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<Value>> {
        let vertices = facts.of("x").map(|fact| self.graph.vertex_at(fact.get(0)?));
        let vertices = vertices.collect::<Result<Vec<_>>>()?.into_iter().sorted();
        Ok(vertices.map(|vertex| self.graph.label_in_json(vertex)).collect())
    }

    fn replay(&self, labels: &Vec<Value>) -> Result<u32> {
        let (graph, members) = (&self.graph, self.vertices(labels)?);
        if let Some([first, second]) = members
            .iter()
            .copied()
            .array_combinations()
            .find(|&[first, second]| !graph.are_adjacent(first, second))
        {
            let fault = if first == second { "are the same" } else { "are not adjacent" };
            return Err(Error::input(format!(
                "the vertices {} and {} {fault}",
                quoted(&graph.label(first)),
                quoted(&graph.label(second))
            )));
        }
        Ok(members.len() as u32)
    }

    fn costs(&self) -> Costs {
        let (order, has_edge) = (self.graph.order() as u32, self.graph.edges().next().is_some());
        Costs::most("vertex", order).reached(Some(order.min(1) + u32::from(has_edge)))
    }

    fn write_solution(&self, labels: &Vec<Value>) -> String {
        self.graph.list(self.vertices(labels).into_iter().flatten())
    }

    fn read_solution(&self, text: &str) -> Result<Vec<Value>> {
        let vertex = self.graph.finder();
        let labels = match serde_json::from_str(text) {
            Ok(labels) => labels,
            Err(_) if labels_in(text).all(|label| vertex(&label).is_ok()) => {
                labels_in(text).map(Value::from).collect_vec()
            }
            Err(_) => text
                .lines()
                .flat_map(|line| words::of(before_remark(line, REMARKS)))
                .map_into()
                .collect(),
        };
        Ok(self.vertices(&labels)?.into_iter().map(|it| self.graph.label_in_json(it)).collect())
    }

    fn draw(&self, labels: &Vec<Value>) -> Result<Vec<Frame>> {
        Ok(vec![draw::clique(&self.graph, &self.vertices(labels)?)?])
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

/// The survey's clique is the first answer.
impl Legs for Clique {
    fn heuristic(&self) -> Option<&'static str> {
        Some(tabu::NAME)
    }

    fn expected_time(&self) -> Duration {
        Duration::ZERO
    }

    fn reach(&self, _: u32) -> Reach {
        Reach::Near
    }

    fn first_answer(&self, _: usize, team: &dyn Team) -> Result<(), Halt> {
        let labels = self.survey().clique().iter().map(|&it| self.graph.label_in_json(it));
        team.offer(&Value::from_iter(labels).to_string())
    }

    fn can_improve(&self) -> bool {
        false
    }
}

impl Shortcuts for Clique {
    fn narrow(&self, costs: Costs) -> Costs {
        let (cover, known) = (self.cover(), self.survey().clique().len() as u32);
        costs.bounded(cover.bound as u32, cover.by).reached(Some(known))
    }

    fn confirms(&self, claim: Claim, _stop: &Stop) -> Option<bool> {
        let Claim::Bound(size) = claim else { return None };
        Some(self.cover().limits(&self.graph, size as usize))
    }
}
