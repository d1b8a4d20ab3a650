//! The backbone: the literals that hold in every model.
//!
//! The literals of a first model are candidates. A solver is asked for a model in which one of a
//! batch is false, which either rules out some or proves them all. See Janota, Lynce and
//! Marques-Silva, "Algorithms for computing backbones of propositional formulae".

use std::time::Duration;

use itertools::Itertools;

use super::Cutoff;
use crate::base::clock::Stopwatch;
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::{Cnf, Hint, Model, Propagator};
use crate::search::deciding::{Decider, Series, Subject};
use crate::solver::{Undecided, Verdict};

/// A question gets at least this long before the others have their turn.
const LEAST_PATIENCE: Duration = Duration::from_secs(5);
/// A resident solver cannot be given new variables, so this many selectors are reserved.
const SELECTORS: u32 = 1000;

pub(crate) enum Backbone {
    /// Nothing can be said of every model, since none was found.
    NoModel(Verdict),
    Found {
        proved: Vec<i32>,
        /// The literals that hold in every model found, where the cutoff came before their proof.
        undecided: Vec<i32>,
        cutoff: Option<Cutoff>,
    },
}

/// Looks only at the variables that `is_wanted` takes.
pub(crate) fn backbone(
    decider: &Decider,
    (cnf, hint): (&Cnf, Hint),
    is_wanted: impl Fn(i32) -> bool,
    stop: &Stop,
) -> Result<Backbone> {
    let started = Stopwatch::start();
    let first = match decider.decide(&Subject::Hinted(cnf, hint), stop)? {
        Verdict::Satisfiable(model) => model,
        verdict => return Ok(Backbone::NoModel(verdict)),
    };
    let mut patience = LEAST_PATIENCE.max(5 * started.elapsed());
    let mut open = first.literals().filter(|literal| is_wanted(literal.abs())).collect_vec();
    keep_those_relied_on(&mut open, cnf, &first);
    let mut proved = match Propagator::new(cnf) {
        Ok(propagator) => open.extract_if(.., |it| propagator.holds(*it)).collect_vec(),
        Err(_) => unreachable!("the formula has a model"),
    };
    let mut tester = CandidateTester::new(Series::incremental(decider), cnf, hint);
    let (mut batch, mut undecided, mut cutoff) = (1, Vec::new(), None);
    while !open.is_empty() {
        let size = batch.min(open.len());
        let verdict = tester.falsify(&open[..size], &proved, &stop.child(Some(patience)));
        let Ok(verdict) = verdict.map_err(|error| cutoff = Some(Cutoff::Failure(error))) else {
            break;
        };
        match verdict {
            Verdict::Unsatisfiable => {
                proved.extend(open.drain(..size));
                batch = 4 * size;
            }
            Verdict::Satisfiable(model) => {
                keep_those_relied_on(&mut open, cnf, &model);
                keep_those_relied_on(&mut undecided, cnf, &model);
                batch = size.div_ceil(2);
            }
            Verdict::Undecided(reason) if stop.is_stopped() || reason == Undecided::OutOfMemory => {
                cutoff = Some(Cutoff::Limit(reason));
                break;
            }
            Verdict::Undecided(_) if size > 1 => batch = 1,
            Verdict::Undecided(Undecided::GaveUp) => undecided.push(open.remove(0)),
            Verdict::Undecided(_) => {
                open.rotate_left(1);
                patience = patience.saturating_mul(2);
            }
        }
    }
    undecided.extend(open);
    let cutoff = cutoff.or((!undecided.is_empty()).then_some(Cutoff::Limit(Undecided::GaveUp)));
    proved.sort_unstable_by_key(|literal| literal.abs());
    undecided.sort_unstable_by_key(|literal| literal.abs());
    Ok(Backbone::Found { proved, undecided, cutoff })
}

/// Keeps the literals that are the only true one of some clause. Any other is false in this model,
/// or in the one that flipping it gives.
fn keep_those_relied_on(literals: &mut Vec<i32>, cnf: &Cnf, model: &Model) {
    let mut is_relied_on = vec![false; cnf.variables() as usize + 1];
    for clause in cnf.clauses() {
        if let Ok(only) = clause.iter().filter(|&&literal| model.holds(literal)).all_equal_value() {
            is_relied_on[only.unsigned_abs() as usize] = true;
        }
    }
    literals.retain(|&it| model.holds(it) && is_relied_on[it.unsigned_abs() as usize]);
}

/// Asks for models in which not all of some literals hold.
struct CandidateTester<'a> {
    series: Series<'a>,
    original: &'a Cnf,
    hint: Hint,
    /// The formula with the proved literals, and a clause for each question that holds while its selector is true.
    grown: Cnf,
    selectors_used: u32,
    proved_added: usize,
}

impl<'a> CandidateTester<'a> {
    fn new(series: Series<'a>, original: &'a Cnf, hint: Hint) -> Self {
        let grown = Cnf::default();
        Self { series, original, hint, grown, selectors_used: SELECTORS, proved_added: 0 }
    }

    /// `proved` only ever grows.
    fn falsify(&mut self, literals: &[i32], proved: &[i32], stop: &Stop) -> Result<Verdict> {
        if self.selectors_used == SELECTORS {
            self.grown =
                self.original.clone().with_variables(self.original.variables() + SELECTORS);
            (self.selectors_used, self.proved_added) = (0, 0);
        }
        proved[self.proved_added..].iter().for_each(|&literal| self.grown.add_clause(&[literal]));
        self.proved_added = proved.len();
        if let [only] = literals {
            return self.ask(-only, stop);
        }
        self.selectors_used += 1;
        let selector = (self.original.variables() + self.selectors_used) as i32;
        self.grown.add_clause(&literals.iter().chain([&selector]).map(|it| -it).collect_vec());
        let verdict = self.ask(selector, stop);
        self.grown.add_clause(&[-selector]);
        verdict
    }

    fn ask(&mut self, assumption: i32, stop: &Stop) -> Result<Verdict> {
        Ok(self.series.ask(&Subject::Hinted(&self.grown, self.hint), &[assumption], stop)?.verdict)
    }
}
