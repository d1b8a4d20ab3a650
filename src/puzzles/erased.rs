//! Any puzzle behind one type, so that the rest of the crate need not know its type of solution.

use serde::Serialize;
use serde_json::Value;

use super::{Answer, Capabilities, Costs, Encoder, InJson, Options, Problem, Shipped};
use crate::base::error::{Error, Result};
use crate::cnf::{Builder, Facts};
use crate::pictures::Frame;

pub(crate) trait AnyProblem: Send + Sync {
    fn canonical(&self) -> (String, Options);
    fn capabilities(&self) -> Capabilities<'_>;
    fn costs(&self) -> Costs;
    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()>;
    /// The only way to an [`Answer`].
    fn replay(&self, solution: Candidate, in_json: InJson) -> Result<Answer>;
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
    /// From an encoding that does not know the puzzle's own type.
    Value(Value),
}

struct Held<P> {
    problem: P,
    /// The text that it was read from, unless it has a tidy one.
    written: String,
    options: Options,
    capabilities: fn(&P) -> Capabilities<'_>,
}

pub(super) fn shipped<P: Shipped>(problem: P) -> Box<dyn AnyProblem> {
    let options = problem.options();
    Box::new(Held { problem, written: String::new(), options, capabilities: P::capabilities })
}

pub(super) fn registered(
    problem: impl Problem,
    written: String,
    options: Options,
) -> Box<dyn AnyProblem> {
    Box::new(Held { problem, written, options, capabilities: |_| Capabilities::default() })
}

fn as_value(solution: impl Serialize) -> Result<Value> {
    serde_json::to_value(solution)
        .map_err(|cause| Error::usage(format!("the solution cannot be written as JSON: {cause}")))
}

impl<P: Problem> AnyProblem for Held<P> {
    fn canonical(&self) -> (String, Options) {
        (self.problem.tidy_text().unwrap_or_else(|| self.written.clone()), self.options.clone())
    }

    fn capabilities(&self) -> Capabilities<'_> {
        (self.capabilities)(&self.problem)
    }

    fn costs(&self) -> Costs {
        self.problem.costs()
    }

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        self.problem.encode(formula, bound)
    }

    fn replay(&self, solution: Candidate, in_json: InJson) -> Result<Answer> {
        let problem = &self.problem;
        let answer = |solution: P::Solution| {
            let cost = problem.replay(&solution)?;
            Ok(Answer {
                cost: problem.costs().counts_something().then_some(cost),
                text: problem.write_solution(&solution),
                value: as_value(&solution)?,
                in_json,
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
