//! Graph colouring.

mod bright;
mod ordered;

use std::collections::HashMap;
use std::sync::OnceLock;

use itertools::Itertools;

use super::greedy::{self, Survey};
use super::{Graph, draw};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;
use crate::puzzles::{Answer, Costs, Options, Problem, numbers};

pub(super) struct Colouring {
    graph: Graph,
    survey: OnceLock<Survey>,
    is_brights: bool,
}

impl Colouring {
    pub(super) fn new(graph: Graph, is_brights: bool) -> Self {
        Self { graph, survey: OnceLock::new(), is_brights }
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
            for label in labels.split(',').map(str::trim) {
                if std::mem::replace(&mut colours[vertex(label)?], colour) != 0 {
                    return Err(Error::input(format!("vertex {} has two colours", quoted(label))));
                }
            }
        }
        Ok(colours)
    }
}

impl Problem for Colouring {
    fn canonical(&self) -> (String, Options) {
        (self.graph.to_string(), Options::new())
    }

    fn costs(&self) -> Costs {
        Costs::fewest(
            "colour",
            self.survey().clique().len() as u32,
            1,
            Some(self.survey().colours as u32),
        )
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let colours = (bound as usize).min(self.graph.order());
        match self.is_brights && !formula.keeps_every_answer() {
            true => bright::encode(formula, &self.graph, colours),
            false => ordered::encode(formula, &self.graph, self.survey(), colours),
        }
    }

    /// A vertex that the formula leaves out has fewer neighbours than there are colours at its turn.
    fn decode(&self, facts: &Facts) -> Result<String> {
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
        Ok(colours.iter().join(" "))
    }

    fn frames(&self, answer: &Answer) -> Result<Vec<Frame>> {
        Ok(vec![draw::colouring(&self.graph, answer)?])
    }

    fn replay(&self, solution: &str) -> Result<Answer> {
        let (graph, given) = (&self.graph, self.colours_in(solution)?);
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
        // Numbered by first use, so that renaming the colours gives the same answer.
        let renamed: HashMap<usize, usize> = given.iter().copied().unique().zip(1..).collect();
        let colours = given.iter().map(|colour| renamed[colour]).collect_vec();
        let classes = colours.iter().copied().zip(0..).into_group_map();
        let mut lines = classes.iter().sorted().map(|(colour, vertices)| {
            format!("{colour}: {}", vertices.iter().map(|&vertex| graph.label(vertex)).join(", "))
        });
        Ok(Answer::drawn(Some(renamed.len()), lines.join("\n"), colours))
    }
}
