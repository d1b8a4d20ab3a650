//! Any puzzle behind one type, so that the rest of the crate need not know its type of solution.

use std::any::Any;
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;

use super::{Answer, Costs, Encoder, Legs, Options, Problem, Shortcuts, Transitions};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;

pub(crate) trait AnyProblem: Send + Sync {
    fn canonical(&self) -> (String, Options);
    fn as_any(&self) -> &dyn Any;
    fn shortcuts(&self) -> Option<&dyn Shortcuts>;
    fn legs(&self) -> Option<&dyn Legs>;
    fn transitions(&self) -> Option<&dyn Transitions>;
    fn costs(&self) -> Costs;
    fn model(&self) -> Option<[&str; 2]>;
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;
    /// The only way to an [`Answer`].
    fn replay(&self, solution: Candidate) -> Result<Answer>;
    fn draw(&self, answer: &Answer) -> Result<Vec<Frame>>;
}

pub(crate) trait AnyEncoder: Send + Sync {
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;
    fn decode(&self, facts: &Facts) -> Result<Value>;
}

/// Where a solution comes from.
pub(crate) enum Candidate<'a> {
    Model(&'a Facts<'a>),
    Text(&'a str),
    /// From an encoding other than the problem's own.
    Value(Value),
}

struct Held<P> {
    problem: P,
    /// The text that it was read from, if it was read by itself.
    written: Option<String>,
    options: Options,
}

pub(super) fn new(
    problem: impl Problem,
    written: Option<String>,
    given: &Options,
) -> Arc<dyn AnyProblem> {
    let options = problem.tidy_options().unwrap_or_else(|| given.clone());
    Arc::new(Held { problem, written, options })
}

pub(super) fn typed<P: Problem>(problem: &dyn AnyProblem) -> &P {
    problem.as_any().downcast_ref().expect("a definition's types are checked when it is registered")
}

fn as_value(solution: impl Serialize) -> Result<Value> {
    serde_json::to_value(solution)
        .map_err(|cause| Error::usage(format!("the solution cannot be written as JSON: {cause}")))
}

impl<P: Problem> AnyProblem for Held<P> {
    fn canonical(&self) -> (String, Options) {
        let text = self.problem.tidy_text().or_else(|| self.written.clone());
        (text.expect("a puzzle with formats has a tidy text"), self.options.clone())
    }

    fn as_any(&self) -> &dyn Any {
        &self.problem
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        self.problem.shortcuts()
    }

    fn legs(&self) -> Option<&dyn Legs> {
        self.problem.legs()
    }

    fn transitions(&self) -> Option<&dyn Transitions> {
        self.problem.transitions()
    }

    fn model(&self) -> Option<[&str; 2]> {
        self.problem.model()
    }

    fn costs(&self) -> Costs {
        self.problem.costs()
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        self.problem.encode(formula, bound)
    }

    fn replay(&self, solution: Candidate) -> Result<Answer> {
        let problem = &self.problem;
        let answer = |solution: P::Solution| {
            let (cost, costs) = (problem.replay(&solution)?, problem.costs());
            Ok(Answer {
                cost: costs.counts_something().then(|| costs.shown(cost)),
                text: problem.write_solution(&solution),
                value: as_value(&solution)?,
                moves: problem.moves(&solution),
                json_is_text: P::JSON_IS_TEXT,
            })
        };
        match solution {
            Candidate::Model(facts) => answer(problem.decode(facts)?),
            Candidate::Text(text) => {
                problem.read_solution(text).and_then(answer).or_else(|error| {
                    let from_json = serde_json::from_str(text).ok().and_then(|it| answer(it).ok());
                    from_json.ok_or(error)
                })
            }
            Candidate::Value(value) => answer(
                serde_json::from_value(value)
                    .map_err(|cause| Error::input(format!("it has the wrong shape: {cause}")))?,
            ),
        }
    }

    fn draw(&self, answer: &Answer) -> Result<Vec<Frame>> {
        self.problem.draw(&answer.solution()?)
    }
}

impl<E: Encoder> AnyEncoder for E {
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        Encoder::encode(self, formula, bound)
    }

    fn decode(&self, facts: &Facts) -> Result<Value> {
        as_value(Encoder::decode(self, facts)?)
    }
}
