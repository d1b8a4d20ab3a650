//! Maximum clique.

mod branch_and_bound;
mod bright;
mod rooted;

use std::sync::OnceLock;

use itertools::Itertools;

use super::greedy::Survey;
use super::{Graph, draw};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::puzzles::{Answer, Baselines, Costs, Options, Problem, numbers};

pub(super) struct Clique {
    graph: Graph,
    survey: OnceLock<Survey>,
    is_brights: bool,
}

impl Clique {
    pub(super) fn new(graph: Graph, is_brights: bool) -> Self {
        Self { graph, survey: OnceLock::new(), is_brights }
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&self.graph))
    }
}

impl Problem for Clique {
    fn canonical(&self) -> (String, Options) {
        (self.graph.to_string(), Options::new())
    }

    /// A clique takes at most one vertex of each colour. The paper's search knows no such bounds.
    fn costs(&self) -> Costs {
        let (order, has_edge) = (self.graph.order(), self.graph.edges().next().is_some());
        let (known, highest) = match self.is_brights {
            true => (order.min(1) + usize::from(has_edge), order),
            false => (self.survey().clique().len(), self.survey().colours),
        };
        Costs::most("vertex", known as u32, highest as u32)
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        match self.is_brights {
            true => bright::encode(formula, &self.graph, bound as usize),
            false => rooted::encode(formula, &self.graph, &self.survey().ranked, bound as usize),
        }
    }

    fn baselines(&self) -> Option<&dyn Baselines> {
        Some(self)
    }

    fn decode(&self, facts: &Facts) -> Result<String> {
        let labels = facts
            .of("x")
            .map(|fact| Ok(self.graph.label_in_json(self.graph.vertex_at(fact.get(0)?)?)));
        Ok(serde_json::Value::from(labels.collect::<Result<Vec<_>>>()?).to_string())
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        Ok(vec![draw::clique(&self.graph, answer)?])
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        let graph = &self.graph;
        let vertex = graph.finder();
        let as_label = |value: serde_json::Value| {
            value.as_str().map_or_else(|| value.to_string(), str::to_owned)
        };
        let labels: Vec<String> = match serde_json::from_str::<Vec<serde_json::Value>>(solution) {
            Ok(values) => values.into_iter().map(as_label).collect(),
            Err(_) if solution.split(',').all(|label| vertex(label.trim()).is_ok()) => {
                solution.split(',').map(|label| label.trim().to_owned()).collect()
            }
            Err(_) => numbers::words(solution).map(str::to_owned).collect(),
        };
        let mut members: Vec<usize> = labels.iter().map(|label| vertex(label)).try_collect()?;
        members.sort_unstable();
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
        let text = members.iter().map(|&member| graph.label(member)).join(", ");
        Ok(Answer::drawn(
            Some(members.len()),
            text,
            members.iter().map(|&member| graph.label_in_json(member)).collect_vec(),
        ))
    }
}
