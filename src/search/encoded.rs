//! The pipeline by hand: a formula to save, and a solver's output to turn back into an answer.

use std::io::{BufReader, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use super::deciding::{Decider, Portfolio, Subject};
use super::replays::Replays;
use super::types::{Report, SAT, Settings, Status, searcher};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::{counted, quoted};
use crate::cnf::{Formula, Opened, stored};
use crate::puzzles::{self, Instance, Nature};
use crate::solver::{self, Provenance, Undecided, Verdict};

/// Formulas can share a name and a size, so a log that matches only those is believed
/// if no model turns up in this time.
const GLANCE: Duration = Duration::from_secs(1);

/// A formula with its symbol table, and the instance that it stands for.
///
/// `examples/pipeline.rs` saves one, has another program solve it, and decodes the output.
#[derive(Clone, Debug)]
pub struct Encoded {
    pub(crate) instance: Instance,
    pub(crate) formula: Formula,
}

impl Instance {
    /// A formula that is satisfiable exactly when there is an answer within `bound`.
    ///
    /// Without a bound it asks for any answer, which needs the puzzle's worst case to be known.
    pub fn encode(&self, bound: Option<i64>) -> Result<Encoded> {
        if let Some(cause) = self.impossibility() {
            return Err(Error::new(ErrorKind::Unsolvable, cause));
        }
        self.refuse_needless(bound)?;
        let costs = self.costs();
        // A bound past which positions must repeat is far too large for a formula.
        let usual = if self.nature() == Nature::Moves { costs.worst_case } else { costs.enough() };
        let rank = bound.map(|bound| costs.rank(bound)).or(usual).ok_or_else(|| {
            Error::usage(format!(
                "give --bound; an answer takes at least {}",
                counted(costs.lowest, costs.unit)
            ))
        })?;
        Ok(Encoded {
            instance: self.clone(),
            formula: self.formula(rank, false)?.asking(self.question(rank)),
        })
    }

    pub(super) fn refuse_needless(&self, bound: Option<i64>) -> Result<()> {
        match (bound, self.nature()) {
            (Some(_), Nature::Satisfaction) if self.puzzle.nature != Nature::Moves => Err(
                Error::usage(format!("{} has no cost, so it takes no --bound", self.puzzle.name)),
            ),
            (Some(..0), _) if self.plain_costs().origin.is_none() => Err(Error::usage(format!(
                "no cost of {} is negative, as --bound is",
                self.puzzle.name
            ))),
            (Some(bound), Nature::Satisfaction) if bound < self.plain_costs().fixed.into() => {
                let cost = counted(self.plain_costs().fixed, self.plain_costs().unit);
                Err(Error::usage(format!(
                    "every answer here has {cost}, which --bound {bound} rules out"
                )))
            }
            _ => Ok(()),
        }
    }
}

impl Encoded {
    /// Opens a CNF file with the sidecar beside it, and refuses the sidecar of another formula.
    pub fn open(cnf: impl AsRef<Path>) -> Result<Self> {
        Self::of(Opened::held(cnf.as_ref(), None)?, cnf.as_ref())
    }

    /// `path` is where the formula was found.
    pub(crate) fn of(opened: Opened, path: &Path) -> Result<Self> {
        let sidecar = stored::sidecar_path(path);
        if !opened.has_sidecar {
            return Err(Error::input(format!(
                "there is no sidecar {}; `puzzlesat encode … -o` writes one beside the CNF, and the two travel together",
                sidecar.display()
            )));
        }
        let in_sidecar = |error: Error| error.at(sidecar.display()).with_kind(ErrorKind::Input);
        let question = &opened.question;
        if question.puzzle.is_empty() {
            return Err(in_sidecar(Error::input(
                "this formula is of no puzzle; `inspect --model` names a model's true variables",
            )));
        }
        if let Some(leg) = &question.leg {
            let message = format!(
                "this formula is only the leg {} of a search, so it holds no whole answer",
                quoted(leg)
            );
            return Err(in_sidecar(Error::input(message)));
        }
        if puzzles::named(&question.puzzle).is_err() {
            return Err(in_sidecar(Error::input(format!(
                "this program has no puzzle {}; decode the formula with the program that wrote it",
                quoted(&question.puzzle)
            ))));
        }
        let instance = Instance::asked_by(question).map_err(in_sidecar)?;
        Ok(Self { instance, formula: opened.into_formula()? })
    }

    /// Writes the CNF file, compressed if its name's ending says so, and the sidecar.
    pub fn save(&self, cnf: impl AsRef<Path>) -> Result<()> {
        self.formula.save(cnf)
    }

    /// Its clauses, names and rules.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// Turns a solver's output into the answer. A model is checked against the formula and its
    /// answer replayed. A refutation is confirmed by solving the formula again within a minute,
    /// unless the output is that of `puzzlesat run` with a trusted solver on this very formula.
    ///
    /// If the output lists several models, [`Report::answers`] has their different answers.
    pub fn decode(&self, solver_output: impl Read) -> Result<Report> {
        self.decode_with(solver_output, &Settings::default())
    }

    /// The same, with the solvers and the time for confirming a refutation, or [`Settings::trust`].
    pub fn decode_with(&self, solver_output: impl Read, settings: &Settings) -> Result<Report> {
        let (report, provenance) = self.as_claimed(solver_output, None)?;
        self.confirmed(report, provenance, settings)
    }

    /// `report` as far as it can be relied on.
    pub(crate) fn confirmed(
        &self,
        report: Report,
        provenance: Provenance,
        settings: &Settings,
    ) -> Result<Report> {
        if report.status != Status::Unsolvable
            || settings.trust
            || provenance == Provenance::Certain
        {
            return Ok(report);
        }
        let (started, portfolio) = (Instant::now(), Portfolio::new(settings)?);
        let is_likely = provenance == Provenance::Likely;
        let stop = settings.stop.child(if is_likely { Some(GLANCE) } else { settings.timeout });
        let (decider, Self { instance, formula }) = (Decider::new(&portfolio), self);
        let verdict = decider.decide(&Subject::Hinted(&formula.cnf, formula.hint), &stop)?;
        let seconds = report.seconds + started.elapsed().as_secs_f64();
        let report = match verdict.of_a_confirmation() {
            Verdict::Unsatisfiable => report,
            Verdict::Undecided(Undecided::Unconfirmed) if is_likely => report,
            Verdict::Undecided(limit) => {
                let costs = instance.costs();
                let report = Report::without_answer(instance, Status::Unknown, limit);
                Report { proved_bound: costs.cost(costs.lowest), ..report }
                    .proved_by(costs.lowest_by)
            }
            Verdict::Satisfiable(_) => {
                return Err(Error::solver(
                    "it says unsatisfiable, but the formula has a model; is this a sound solver's output for this formula?",
                ));
            }
        };
        Ok(Report { runs: decider.into_runs(), seconds, ..report })
    }

    /// The report that the output gives if a refutation is believed. `file` is where the formula is kept.
    pub(crate) fn as_claimed(
        &self,
        solver_output: impl Read,
        file: Option<&Path>,
    ) -> Result<(Report, Provenance)> {
        let started = Instant::now();
        let (Self { instance, formula }, question) = (self, &self.formula.question);
        let is_changed = !question.changes.is_empty();
        let shortcut = instance.decider_of(formula).filter(|_| !is_changed);
        let by = shortcut.unwrap_or(SAT);
        let costs = instance.costs();
        let bound = costs.rank(question.bound.unwrap_or(0));
        let mut replays = Replays::default();
        let saved =
            solver::read_saved(BufReader::new(solver_output), (&formula.cnf, file), |model| {
                replays.add(instance.answer_in(formula, model, bound).map_err(|error| {
                    match is_changed {
                        true => error.at("the formula was changed by hand"),
                        false => error,
                    }
                }));
            });
        let saved = saved.map_err(|error| match error.kind() {
            ErrorKind::Input => {
                Error::input(format!("{error}; is this a solver's output for this formula?"))
            }
            _ => error,
        })?;
        let without_answer = |status, message: String, proved_bound| Report {
            proved_bound: costs.cost(proved_bound),
            ..Report::without_answer(instance, status, message)
                .proved_by(if status == Status::Unsolvable { Some(by) } else { costs.lowest_by })
        };
        let refutation = format!("the solver says that {}", costs.denial(bound));
        let report = match (saved.verdict, question.restrictions.first()) {
            (Verdict::Satisfiable(_), _) => {
                let found_by = shortcut.or(Some(searcher(instance.is_solved_by_tables())));
                Report { found_by, ..replays.into_report(instance, saved.is_cut_short)? }
            }
            (Verdict::Undecided(reason), _) => {
                without_answer(Status::Unknown, reason.to_string(), costs.lowest)
            }
            (Verdict::Unsatisfiable, _) if is_changed => {
                let message = "the formula was changed by hand, so its refutation proves nothing about the puzzle";
                without_answer(Status::Unknown, message.to_owned(), costs.lowest)
            }
            (Verdict::Unsatisfiable, Some(restriction)) => {
                let message = format!(
                    "{refutation} under the restriction {}, which proves nothing",
                    quoted(restriction)
                );
                without_answer(Status::Unknown, message, costs.lowest)
            }
            (Verdict::Unsatisfiable, None)
                if costs.worst_case.is_some_and(|worst| worst <= bound) =>
            {
                return Err(Error::solver(format!("{refutation}, but one is known to exist")));
            }
            (Verdict::Unsatisfiable, None) => {
                without_answer(Status::Unsolvable, refutation, costs.above(bound))
            }
        };
        Ok((Report { seconds: started.elapsed().as_secs_f64(), ..report }, saved.provenance))
    }
}
