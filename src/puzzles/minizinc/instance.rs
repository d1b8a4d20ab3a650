//! A model as a problem: its limits, its costs, and the replay of its solutions.

use std::sync::OnceLock;

use super::domain::{Domain, LARGEST, Number};
use super::encode::{self, Prepared, Style};
use super::model::{Model, Term};
use super::solution::Solution;
use super::{evaluate, names, tidy};
use puzzlesat::capability::Shortcuts;
use puzzlesat::formula::{Builder, Facts};
use puzzlesat::picture::Frame;
use puzzlesat::wording::quoted;
use puzzlesat::{Costs, Error, Options, Problem, Result, RunResult, Settings, Stop};

/// The search counts in 31 bits.
const WIDEST_OBJECTIVE: Number = 2_000_000_000;

pub(super) struct Instance {
    model: Model,
    prepared: OnceLock<Prepared>,
    best_possible: OnceLock<Option<Number>>,
    text: OnceLock<String>,
}

impl Instance {
    /// Bounds the variables that only their constraints bound, and refuses the rest.
    pub(super) fn new(mut model: Model) -> Result<Self> {
        let objective = model.objective.and_then(|it| it.term.variable());
        let is_open = |model: &Model, variable: usize| {
            let [lowest, highest] = model.variables[variable].domain.bounds();
            lowest < -LARGEST
                || highest > LARGEST
                || Some(variable) == objective && highest - lowest > WIDEST_OBJECTIVE
        };
        let open: Vec<usize> =
            (0..model.variables.len()).filter(|&it| is_open(&model, it)).collect();
        if !open.is_empty() {
            let prepared = Prepared::new(&model);
            for &variable in &open {
                let domain = &mut model.variables[variable].domain;
                *domain =
                    prepared.bounds_of(variable).map_or(Domain::of([]), |it| domain.within(it));
            }
        }
        let still_open = open.into_iter().filter(|&it| is_open(&model, it));
        if let Some(variable) = still_open.min_by_key(|&it| model.variables[it].place.is_none()) {
            let what = match model.variables[variable].place {
                Some(_) => quoted(&model.name_of(variable)),
                None if Some(variable) == objective => "the objective".to_owned(),
                None => "a variable in a `let` or a predicate".to_owned(),
            };
            return Err(Error::too_large(match model.variables[variable].domain.bounds() {
                [lowest, highest] if -LARGEST <= lowest && highest <= LARGEST => {
                    format!(
                        "{what} ranges over {lowest}..{highest}, past the limit of {WIDEST_OBJECTIVE} values; give it bounds"
                    )
                }
                _ => format!(
                    "{what} is an unbounded integer, or goes past 10^15; give it bounds, as in `var 0..100`"
                ),
            }));
        }
        Ok(Self {
            model,
            prepared: OnceLock::new(),
            best_possible: OnceLock::new(),
            text: OnceLock::new(),
        })
    }

    fn prepared(&self) -> &Prepared {
        self.prepared.get_or_init(|| Prepared::new(&self.model))
    }

    /// The objective that a cost of 0 stands for. It is 1 below any.
    fn origin(&self) -> Option<Number> {
        self.model.objective.map(|it| self.model.bounds(it.term)[0] - 1)
    }

    pub(super) fn encode_as(&self, style: Style, formula: &mut Builder, bound: u32) -> Result<()> {
        let bound = self.origin().map(|origin| origin + Number::from(bound));
        encode::encode(&self.model, self.prepared(), formula, bound, style)
    }

    fn cost(&self, values: &[Number]) -> u32 {
        let objective = self.model.objective.map(|it| evaluate::value(it.term, values));
        objective.zip(self.origin()).map_or(0, |(objective, origin)| (objective - origin) as u32)
    }

    /// The cost of a solution that has only the output. The evaluator works out what follows from that.
    /// A solver proposes values for any other variables, which the evaluator then checks too.
    fn complete(&self, solution: &Solution) -> Result<u32> {
        let mut rest = self.model.clone();
        let (mut values, mut is_known) =
            (vec![0; rest.variables.len()], vec![false; rest.variables.len()]);
        for (term, value) in solution.given(&self.model)? {
            match term {
                Term::Variable(it) if !is_known[it] => (values[it], is_known[it]) = (value, true),
                _ if evaluate::value(term, &values) == value => {}
                _ => {
                    return Err(Error::input(format!(
                        "it has {value} where the model needs {}",
                        evaluate::value(term, &values)
                    )));
                }
            }
        }
        evaluate::check(&self.model, &mut values, &mut is_known)?;
        if !is_known.contains(&false) {
            return Ok(self.cost(&values));
        }
        for (variable, own) in rest.variables.iter_mut().enumerate().filter(|it| is_known[it.0]) {
            own.domain = Domain::of([values[variable]]);
        }
        let (prepared, mut bound, mut best) = (Prepared::new(&rest), None, None);
        loop {
            let mut builder = Builder::new();
            encode::encode(&rest, &prepared, &mut builder, bound, Style::Narrowed)?;
            let formula = builder.finish();
            let outcome = formula.solve(&Settings::default())?;
            let Some(found) = outcome.model else {
                return match (outcome.result, best) {
                    (RunResult::Unsatisfiable, Some(best)) => Ok(best),
                    (RunResult::Unsatisfiable, None) => Err(Error::input(
                        "it breaks the model, whatever the variables are that it does not show",
                    )),
                    _ => Err(Error::input(format!(
                        "it could not be checked: {}",
                        outcome.message.unwrap_or_default()
                    ))),
                };
            };
            let values = decoded(&rest, &formula.facts(&found))?;
            best = Some(self.cost(&values));
            let Some(objective) = rest.objective else { return Ok(0) };
            bound = Some(
                evaluate::value(objective.term, &values)
                    + if objective.is_maximised { 1 } else { -1 },
            );
        }
    }
}

/// The values of all variables, which have passed the evaluator.
fn decoded(model: &Model, facts: &Facts) -> Result<Vec<Number>> {
    let mut is_known: Vec<bool> = model.are_defined().into_iter().map(|it| !it).collect();
    let mut values = names::values(model, facts, &is_known)?;
    evaluate::check(model, &mut values, &mut is_known).map(|()| values)
}

impl Problem for Instance {
    type Solution = Solution;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        self.encode_as(Style::Narrowed, formula, bound)
    }

    fn decode(&self, facts: &Facts) -> Result<Solution> {
        decoded(&self.model, facts).map(|values| Solution::new(&self.model, values))
    }

    fn replay(&self, solution: &Solution) -> Result<u32> {
        let Some(values) = &solution.values else { return self.complete(solution) };
        evaluate::check(&self.model, &mut values.clone(), &mut vec![true; values.len()])?;
        Ok(self.cost(values))
    }

    fn costs(&self) -> Costs {
        let Some((objective, origin)) = self.model.objective.zip(self.origin()) else {
            return Costs::NONE;
        };
        let highest = (self.model.bounds(objective.term)[1] - origin).max(1) as u32;
        match objective.is_maximised {
            true => Costs::most("objective", highest).at_worst(1),
            false => Costs::fewest("objective").at_best(1).at_worst(highest),
        }
        .objective_from(origin as i64)
    }

    fn write_solution(&self, solution: &Solution) -> String {
        solution.text()
    }

    fn draw(&self, solution: &Solution) -> Result<Vec<Frame>> {
        Ok(vec![solution.frame()])
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.text.get_or_init(|| tidy::text(&self.model)).clone())
    }

    fn tidy_options(&self) -> Option<Options> {
        Some(Options::new())
    }

    fn model(&self) -> Option<[&str; 2]> {
        Some([&*self.model.name, &self.model.about]).filter(|[name, _]| !name.is_empty())
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(self)
    }
}

impl Shortcuts for Instance {
    fn prepare(&self, stop: &Stop) -> bool {
        if self.model.objective.is_some() && self.best_possible.get().is_none() {
            let best = self.prepared().best_possible(&self.model, stop);
            if stop.is_stopped() {
                return false;
            }
            self.best_possible.get_or_init(|| best);
        }
        true
    }

    fn narrow(&self, costs: Costs) -> Costs {
        self.prepare(&Stop::new());
        let best = self.best_possible.get().copied().flatten().zip(self.origin());
        best.map_or(costs, |(best, origin)| costs.bounded((best - origin) as u32, "propagation"))
    }
}
