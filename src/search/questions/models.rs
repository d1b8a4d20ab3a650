//! Lists different models, by ruling out each one that is found.
//!
//! With a clause against every model so far, each question would take longer than the last. So once
//! there are many, the space is split on a variable. One half is listed at a time, with clauses
//! against its own models only.

use itertools::Itertools;

use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::cnf::{Formula, Model};
use crate::search::deciding::{Decider, Series, Subject};
use crate::solver::Verdict;

/// A solver starts each half afresh, which is not worth it for fewer clauses than these, or for
/// clauses that are a smaller share of the formula.
const FEWEST_TO_SPLIT: usize = 256;
const LEAST_SHARE_TO_SPLIT: f64 = 0.25;

pub(crate) struct Models<'a> {
    series: Series<'a>,
    /// With the clauses of `part` after its own.
    formula: Formula,
    own_clauses: usize,
    /// How many models of one part are too many.
    split_at: usize,
    part: Part,
    /// The other parts that may have more models.
    waiting: Vec<Part>,
    /// What the formula asks, if it is that of an instance.
    question: Option<Question>,
    /// Whether it will be said that there are no others.
    is_relied_on: bool,
    /// The literals whose values tell one model from another.
    projection: Vec<i32>,
    last: Option<Model>,
}

/// The assignments in which some literals of the projection hold.
#[derive(Default)]
struct Part {
    literals: Vec<i32>,
    /// A clause against each of its models so far, in the order of the projection.
    blocking: Vec<Vec<i32>>,
}

impl Part {
    /// On the variable that divides its models most evenly. They all differ, so neither half has all.
    fn halves(self) -> [Self; 2] {
        let Self { literals, blocking } = self;
        let first = blocking[0].clone();
        let imbalance = |&at: &usize| {
            let agreeing = blocking.iter().filter(|clause| clause[at] == first[at]).count();
            (2 * agreeing).abs_diff(blocking.len())
        };
        let at = (0..first.len()).min_by_key(imbalance).expect("the models differ somewhere");
        let (agreeing, others) = blocking.into_iter().partition(|clause| clause[at] == first[at]);
        [(-first[at], agreeing), (first[at], others)]
            .map(|(more, blocking)| Self { literals: [&literals[..], &[more]].concat(), blocking })
    }
}

impl<'a> Models<'a> {
    pub(crate) fn new(
        decider: &'a Decider<'a>,
        formula: Formula,
        mut question: Option<Question>,
        projection: Vec<i32>,
    ) -> Self {
        question.iter_mut().for_each(|it| it.restrictions.push("other-answers".to_owned()));
        let share = LEAST_SHARE_TO_SPLIT * formula.cnf.literals().len() as f64;
        Self {
            series: Series::new(decider),
            own_clauses: formula.cnf.clause_count(),
            split_at: FEWEST_TO_SPLIT.max(share as usize / (projection.len() + 1)),
            part: Part::default(),
            waiting: Vec::new(),
            formula,
            question,
            is_relied_on: true,
            projection,
            last: None,
        }
    }

    /// For one of the many small formulas that a puzzle has made for a purpose of its own. What
    /// the solver has learnt of one is worth more than a split would save.
    pub(super) fn of_leg(decider: &'a Decider<'a>, formula: Formula, question: Question) -> Self {
        let projection = formula.distinguishing.clone();
        let models = Self::new(decider, formula, Some(question), projection);
        let series = Series::incremental(decider);
        Self { series, is_relied_on: false, split_at: usize::MAX, ..models }
    }

    pub(crate) fn formula(&self) -> &Formula {
        &self.formula
    }

    /// A model that differs from all before it. A refutation says that there is none.
    pub(crate) fn another(&mut self, stop: &Stop) -> Result<Verdict> {
        if self.last.is_some() && self.projection.is_empty() {
            return Ok(Verdict::Unsatisfiable);
        }
        if let Some(last) = self.last.take() {
            self.block(&last);
        }
        loop {
            let (formula, is_relied_on) = (&self.formula, self.is_relied_on);
            let subject = match &self.question {
                Some(question) => Subject::Ours { question, formula, is_relied_on },
                None => Subject::Hinted(&formula.cnf, formula.hint),
            };
            let verdict = self.series.ask(&subject, &[], stop)?.verdict;
            if verdict == Verdict::Unsatisfiable
                && let Some(next) = self.waiting.pop()
            {
                self.enter(next);
                continue;
            }
            if let Verdict::Satisfiable(model) = &verdict {
                self.last = Some(model.clone());
            }
            return Ok(verdict);
        }
    }

    fn block(&mut self, model: &Model) {
        let other = self.projection.iter().map(|&it| if model.holds(it) { -it } else { it });
        let other = other.collect_vec();
        add_blocking(&mut self.formula, &other);
        self.part.blocking.push(other);
        if self.part.blocking.len() >= self.split_at {
            let mut halves = std::mem::take(&mut self.part).halves();
            halves.sort_by_key(|half| half.blocking.len());
            let [smaller, larger] = halves;
            self.waiting.push(larger);
            self.enter(smaller);
        }
    }

    fn enter(&mut self, part: Part) {
        self.formula.truncate(self.own_clauses);
        for &literal in &part.literals {
            let meaning = "The answer is in the part that is being listed.";
            self.formula.add_under("listed-part", meaning, &[literal]);
        }
        part.blocking.iter().for_each(|clause| add_blocking(&mut self.formula, clause));
        self.part = part;
    }
}

fn add_blocking(formula: &mut Formula, clause: &[i32]) {
    formula.add_under("other-answers", "The answer is none of those found before.", clause);
}
