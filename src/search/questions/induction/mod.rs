//! Proves that no sequence of moves solves a puzzle, however long.
//!
//! This is property-directed reachability, after Bradley, *SAT-based model checking without
//! unrolling*, and Eén, Mishchenko and Brayton, *Efficient implementation of property directed
//! reachability*. It works back from the goal, and learns lemmas: patterns that no position within
//! so many moves of the start shows. Once the lemmas that hold for some number of moves all hold for
//! one more, they hold for ever. The verdict rests on none of this, only on one last formula which
//! says that the start obeys them, that a move keeps them, and that they rule out the goal.

mod formulas;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use formulas::{Pattern, Queries};
use itertools::Itertools;

use crate::base::error::Error;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Question;
use crate::puzzles::{Halt, Instance, Transitions};
use crate::search::deciding::{Decider, Series, Subject};
use crate::solver::Verdict;

/// The leg of the last formula, in reports and in the names of kept files.
pub(crate) const INVARIANT: &str = "invariant";

pub(crate) enum Finding {
    /// There is no answer, by an invariant of so many clauses.
    Unsolvable(usize),
    /// There is an answer, which is left to the search to find.
    Solvable,
}

/// A proof under way. It can be put aside after any step.
pub(crate) struct Induction<'a> {
    instance: &'a Instance,
    transitions: &'a dyn Transitions,
    decider: &'a Decider<'a>,
    question: Question,
    series: Series<'a>,
    queries: Queries,
    /// None until it is known, and then the position if there is exactly one start.
    only_start: Option<Option<Pattern>>,
    lemmas: Vec<Lemma>,
    /// The most moves that it is looking at.
    depth: usize,
    /// The proof obligations: positions that lead to the goal, each with a number of moves within
    /// which it must be shown unreachable.
    obligations: BinaryHeap<(Reverse<usize>, usize, Pattern)>,
    duties_made: usize,
    /// While lemmas are pushed to the next frame: their number of moves, and the next one's place.
    pushing: Option<(usize, usize)>,
}

/// No position within `moves` of the start shows the pattern. With 0 it has been superseded.
struct Lemma {
    pattern: Pattern,
    moves: usize,
}

/// Whether a move leads into a pattern from outside it.
enum Entry {
    From(Pattern),
    /// Not even into this part of it.
    Never(Pattern),
}

impl<'a> Induction<'a> {
    pub(crate) fn new(
        transitions: &'a dyn Transitions,
        decider: &'a Decider<'a>,
        instance: &'a Instance,
    ) -> Result<Self, Error> {
        Ok(Self {
            queries: Queries::new(instance.builder(), transitions, 1)?,
            series: Series::incremental(decider),
            question: Question {
                leg: Some("induction".to_owned()),
                bound: None,
                ..instance.question(0)
            },
            instance,
            transitions,
            decider,
            only_start: None,
            lemmas: Vec::new(),
            depth: 1,
            obligations: BinaryHeap::new(),
            duties_made: 0,
            pushing: None,
        })
    }

    /// Takes one short step.
    pub(crate) fn advance(&mut self, stop: &Stop) -> Result<Option<Finding>, Halt> {
        if let Some((moves, next)) = self.pushing {
            return self.lengthen(moves, next, stop);
        }
        if let Some((Reverse(moves), _, position)) = self.obligations.peek().cloned() {
            return self.discharge(moves, position, stop);
        }
        match self.ask(&self.queries.solving(self.depth), stop)? {
            Ok(position) => self.owe(self.depth, position),
            Err(_) => self.deepen()?,
        }
        Ok(None)
    }

    fn owe(&mut self, moves: usize, position: Pattern) {
        self.duties_made += 1;
        self.obligations.push((Reverse(moves), self.duties_made, position));
    }

    fn discharge(
        &mut self,
        moves: usize,
        position: Pattern,
        stop: &Stop,
    ) -> Result<Option<Finding>, Halt> {
        if moves == 0 || self.is_shown_by_a_start(&position, stop)? {
            return Ok(Some(Finding::Solvable));
        }
        let covering =
            self.lemmas.iter().filter(|it| it.moves >= moves && is_part(&it.pattern, &position));
        let barred_for = match covering.map(|lemma| lemma.moves).max() {
            Some(moves) => moves,
            None => match self.entry(moves - 1, &position, stop)? {
                Entry::From(earlier) => {
                    self.owe(moves - 1, earlier);
                    return Ok(None);
                }
                Entry::Never(part) => self.learn(moves, part, stop)?,
            },
        };
        self.obligations.pop();
        if barred_for < self.depth {
            self.owe(barred_for + 1, position);
        }
        Ok(None)
    }

    /// Generalises the pattern, and blocks it for as many moves as it can. Returns that number.
    fn learn(
        &mut self,
        mut moves: usize,
        mut pattern: Pattern,
        stop: &Stop,
    ) -> Result<usize, Halt> {
        // What is present goes first: that a piece is not somewhere covers more positions than where it is.
        for fact in pattern.clone().into_iter().sorted_by_key(|&(_, value)| !value) {
            let smaller = pattern.iter().copied().filter(|&other| other != fact).collect_vec();
            if smaller.len() < pattern.len()
                && !self.is_shown_by_a_start(&smaller, stop)?
                && let Entry::Never(part) = self.entry(moves - 1, &smaller, stop)?
            {
                pattern = part;
            }
        }
        while moves < self.depth
            && let Entry::Never(part) = self.entry(moves, &pattern, stop)?
        {
            (moves, pattern) = (moves + 1, part);
        }
        self.add(Lemma { pattern, moves });
        Ok(moves)
    }

    fn add(&mut self, lemma: Lemma) {
        let weaker = self.lemmas.iter_mut().filter(|it| it.moves <= lemma.moves);
        weaker.filter(|it| is_part(&lemma.pattern, &it.pattern)).for_each(|it| it.moves = 0);
        self.queries.block(&lemma.pattern, lemma.moves);
        self.lemmas.push(lemma);
    }

    /// The formula is made afresh, which also rids it of the lemmas that were superseded.
    fn deepen(&mut self) -> Result<(), Error> {
        self.depth += 1;
        self.lemmas.retain(|lemma| lemma.moves > 0);
        self.queries = Queries::new(self.instance.builder(), self.transitions, self.depth)?;
        self.lemmas.iter().for_each(|lemma| self.queries.block(&lemma.pattern, lemma.moves));
        self.pushing = Some((1, 0));
        Ok(())
    }

    fn lengthen(
        &mut self,
        moves: usize,
        next: usize,
        stop: &Stop,
    ) -> Result<Option<Finding>, Halt> {
        if let Some(at) = (next..self.lemmas.len()).find(|&at| self.lemmas[at].moves == moves) {
            if let Entry::Never(pattern) =
                self.entry(moves, &self.lemmas[at].pattern.clone(), stop)?
            {
                self.add(Lemma { pattern, moves: moves + 1 });
            }
            self.pushing = Some((moves, at + 1));
        } else if self.lemmas.iter().all(|lemma| lemma.moves != moves) {
            return self.check(moves, stop).map(Some);
        } else {
            self.pushing = (moves + 1 < self.depth).then_some((moves + 1, 0));
        }
        Ok(None)
    }

    /// Has the search's own solver confirm that the lemmas beyond so many moves hold for ever.
    fn check(&self, moves: usize, stop: &Stop) -> Result<Finding, Halt> {
        let lasting =
            self.lemmas.iter().filter(|it| it.moves > moves).map(|it| &it.pattern).collect_vec();
        let formula =
            formulas::counterexample(self.instance.builder(), self.transitions, &lasting)?;
        let question = Question { leg: Some(INVARIANT.to_owned()), ..self.question.clone() };
        let subject = Subject::Ours { question: &question, formula: &formula, is_relied_on: true };
        match self.decider.decide(&subject, stop)? {
            Verdict::Unsatisfiable => Ok(Finding::Unsolvable(lasting.len())),
            Verdict::Satisfiable(_) => {
                let leg = self.question.leg.as_deref().unwrap_or_default();
                Err(Halt::impossible_refutation(leg, 0))
            }
            Verdict::Undecided(reason) => Err(Halt::Stopped(reason.to_string())),
        }
    }

    /// From a position that the lemmas allow after so many moves. No start may show the pattern.
    fn entry(&mut self, moves: usize, pattern: &Pattern, stop: &Stop) -> Result<Entry, Halt> {
        let failed = match self.ask(&self.queries.entering(moves, pattern), stop)? {
            Ok(position) => return Ok(Entry::From(position)),
            Err(failed) => failed,
        };
        let (mut part, rest): (Pattern, Pattern) =
            pattern.iter().partition(|&&fact| failed.contains(&self.queries.after(fact)));
        if self.is_shown_by_a_start(&part, stop)? {
            let start = self.only_start.as_ref().and_then(Option::as_ref);
            match start.and_then(|start| rest.iter().rev().find(|fact| !start.contains(fact))) {
                Some(&unlike_the_start) => part.push(unlike_the_start),
                None => part.extend(rest),
            }
            part.sort_unstable();
        }
        Ok(Entry::Never(part))
    }

    fn is_shown_by_a_start(&mut self, pattern: &Pattern, stop: &Stop) -> Result<bool, Halt> {
        if self.only_start.is_none() {
            let start = self.ask(&self.queries.start_showing(&[]), stop)?.ok();
            let other = start.as_ref().map(|it| self.ask(&self.queries.start_unlike(it), stop));
            let is_the_only = other.transpose()?.is_some_and(|other| other.is_err());
            self.only_start = Some(start.filter(|_| is_the_only));
        }
        match &self.only_start {
            Some(Some(start)) => Ok(is_part(pattern, start)),
            _ => Ok(self.ask(&self.queries.start_showing(pattern), stop)?.is_ok()),
        }
    }

    /// The position before a move that meets the assumptions, or those that rule out any.
    fn ask(&mut self, assumptions: &[i32], stop: &Stop) -> Result<Result<Pattern, Vec<i32>>, Halt> {
        let (question, formula) = (&self.question, &self.queries.formula);
        let subject = Subject::Ours { question, formula, is_relied_on: false };
        let finding = self.series.ask(&subject, assumptions, stop)?;
        match finding.verdict {
            Verdict::Satisfiable(model) => Ok(Ok(self.queries.position_in(&model))),
            Verdict::Unsatisfiable => Ok(Err(finding.failed)),
            Verdict::Undecided(reason) => Err(Halt::Stopped(reason.to_string())),
        }
    }
}

fn is_part(part: &Pattern, whole: &Pattern) -> bool {
    part.iter().all(|fact| whole.binary_search(fact).is_ok())
}
