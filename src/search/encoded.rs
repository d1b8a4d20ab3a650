//! The pipeline by hand: a formula to save, and a solver's output to turn back into an answer.

use std::io::{BufReader, Read};
use std::path::Path;
use std::time::Instant;

use super::deciding::{Decider, Portfolio, Subject};
use super::replays::Replays;
use super::types::{Report, SAT, Settings, Status, searcher};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::base::wording::{counted, quoted};
use crate::cnf::{Format, Formula, Opened, stored};
use crate::puzzles::{self, Instance, Nature};
use crate::solver::{self, Verdict};

/// What a formula is written for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Solving(Format),
    /// Its models, projected by its `c p show` line, are the answers.
    Counting,
}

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
        self.encode_for(Purpose::Solving(Format::Cnf), bound, &Stop::new())
    }

    pub(crate) fn encode_for(
        &self,
        purpose: Purpose,
        bound: Option<i64>,
        stop: &Stop,
    ) -> Result<Encoded> {
        if let Some(cause) = self.impossibility() {
            return Err(Error::new(ErrorKind::Unsolvable, cause));
        }
        self.refuse_needless(bound)?;
        let (format, counts) = match purpose {
            Purpose::Solving(format) => (format, false),
            Purpose::Counting => (Format::Cnf, true),
        };
        if format == Format::Wcnf && !self.has_an_objective() {
            let name = self.puzzle.name;
            return Err(Error::usage(format!(
                "{name} has no cost here, so it is no MaxSAT problem"
            )));
        }
        let is_shortest = counts && self.nature() == Nature::Moves;
        let bound = if is_shortest { Some(self.countable_length(bound, stop)?) } else { bound };
        let costs = self.costs();
        // A bound past which positions must repeat is far too large for a formula.
        let usual = if self.nature() == Nature::Moves { costs.worst_case } else { costs.enough() };
        let rank = bound.map(|bound| costs.rank(bound)).or(usual).ok_or_else(|| {
            Error::usage(format!(
                "give --bound; an answer takes at least {}",
                counted(costs.lowest, costs.unit)
            ))
        })?;
        let formula = self.formula_as(format, rank, counts)?.asking(self.question(rank));
        let formula = if counts { formula.countable() } else { formula };
        Ok(Encoded { instance: self.clone(), formula })
    }

    /// A longer formula has several models for a sequence that ends early, so only the shortest
    /// sequences can be counted. Without a bound, their length is found.
    fn countable_length(&self, bound: Option<i64>, stop: &Stop) -> Result<i64> {
        let settings = Settings { stop: stop.clone(), ..Settings::default() };
        let check = self.check(&Settings { unique: true, ..settings.clone() });
        check.map_err(|error| error.at("--countable"))?;
        if bound == Some(0) {
            return Ok(0);
        }
        let report = self.solve(&Settings { bound: bound.map(|it| it - 1), ..settings })?;
        let cause = match (report.status, bound, report.answer.and_then(|answer| answer.cost)) {
            (Status::Unsolvable, Some(length), _) | (Status::Optimal, None, Some(length)) => {
                return Ok(length);
            }
            (_, Some(_), Some(shorter)) => format!("there is one of {shorter}; leave out --bound"),
            _ => format!("their length is not known: {}", report.message.unwrap_or_default()),
        };
        Err(Error::usage(format!("--countable is about the shortest sequences, and {cause}")))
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
        let (report, is_trusted) = self.as_claimed(solver_output)?;
        self.confirmed(report, is_trusted, settings)
    }

    /// `report` as far as it can be relied on.
    pub(crate) fn confirmed(
        &self,
        report: Report,
        is_trusted: bool,
        settings: &Settings,
    ) -> Result<Report> {
        let (Self { instance, formula }, costs) = (self, self.instance.costs());
        let format = formula.cnf.format();
        let refuted = match (report.status, &report.answer) {
            _ if settings.trust || is_trusted => return Ok(report),
            (Status::Unsolvable, _) => costs.rank(formula.question.bound.unwrap_or(0)),
            (Status::Optimal, Some(best)) if costs.rank_of(best) > costs.lowest => {
                costs.rank_of(best) - costs.spacing
            }
            _ => return Ok(report),
        };
        // No built-in solver reads WCNF or OPB, so it gets the same question as clauses.
        let as_clauses = (format != Format::Cnf).then(|| instance.formula(refuted, false));
        let as_clauses = as_clauses.transpose()?;
        let formula = as_clauses.as_ref().unwrap_or(formula);
        let (started, portfolio) = (Instant::now(), Portfolio::new(settings)?);
        let stop = settings.stop.child(settings.timeout);
        let decider = Decider::new(&portfolio);
        let verdict = decider.decide(&Subject::Hinted(&formula.cnf, formula.hint), &stop)?;
        let seconds = report.seconds + started.elapsed().as_secs_f64();
        let report = match verdict.of_a_confirmation() {
            Verdict::Unsatisfiable => report,
            Verdict::Undecided(limit) => {
                let status = report.answer.as_ref().map_or(Status::Unknown, |_| Status::Solved);
                let report = Report { status, message: Some(limit.to_string()), ..report };
                Report { proved_bound: costs.cost(costs.lowest), ..report }
                    .proved_by(costs.lowest_by)
            }
            Verdict::Satisfiable(_) if report.answer.is_some() => {
                let better = costs.within(refuted);
                return Err(Error::solver(format!(
                    "it says that its model is an optimum, but there is an answer with {better}"
                )));
            }
            Verdict::Satisfiable(_) => {
                return Err(Error::solver(
                    "it says unsatisfiable, but the formula has a model; is this a sound solver's output for this formula?",
                ));
            }
        };
        Ok(Report { runs: decider.into_runs(), seconds, ..report })
    }

    /// The report that the output gives if a refutation is believed, and whether it may be.
    pub(crate) fn as_claimed(&self, solver_output: impl Read) -> Result<(Report, bool)> {
        let started = Instant::now();
        let (Self { instance, formula }, question) = (self, &self.formula.question);
        let is_changed = !question.changes.is_empty();
        let shortcut = instance.decider_of(formula).filter(|_| !is_changed);
        let solver = match formula.cnf.format() {
            Format::Cnf => searcher(instance.is_solved_by_tables()),
            Format::Wcnf | Format::OldWcnf => "maxsat",
            Format::Opb => "pseudo-boolean",
        };
        let by = shortcut.unwrap_or(if formula.cnf.format() == Format::Cnf { SAT } else { solver });
        let costs = instance.costs();
        let bound = costs.rank(question.bound.unwrap_or(0));
        let mut replays = Replays::default();
        let saved = solver::read_saved(BufReader::new(solver_output), &formula.cnf, |model| {
            replays.add(instance.answer_in(formula, model, bound).map_err(
                |error| match is_changed {
                    true => error.at("the formula was changed by hand"),
                    false => error,
                },
            ));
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
            (Verdict::Satisfiable(model), _) => {
                let mut report = replays.into_report(instance, saved.is_cut_short)?;
                if model.is_called_optimal && question.is_whole() && report.status == Status::Solved
                {
                    report.proved_bound = report.answer.as_ref().and_then(|best| best.cost);
                    (report.status, report.proved_by) = (Status::Optimal, Some(by));
                }
                Report { found_by: shortcut.or(Some(solver)), ..report }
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
        Ok((Report { seconds: started.elapsed().as_secs_f64(), ..report }, saved.is_trusted))
    }
}
