//! One way of turning a puzzle into clauses.

use std::any::TypeId;
use std::sync::Arc;

use super::erased::{self, AnyEncoder, AnyProblem};
use super::{Encoder, Options, Paper, Problem};
use crate::base::error::Result;
use crate::cnf::{Builder, Facts};

type MakeEncoder = dyn Fn(&Arc<dyn AnyProblem>) -> Result<Arc<dyn AnyEncoder>> + Send + Sync;

/// One of a puzzle's [encodings](crate::PuzzleDefinition::encodings).
///
/// Stored formulas are decoded by its name, so never drop one that has been released.
#[derive(Clone)]
#[must_use]
pub struct Encoding {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) papers: &'static [&'static Paper],
    pub(crate) paper_schedule: Option<PaperSchedule>,
    pub(super) without_preprocessing: Option<&'static str>,
    pub(super) takes_shortcuts: bool,
    pub(super) needed_by: Option<(&'static str, &'static str)>,
    /// Without one, the problem's own methods encode and decode.
    pub(super) encoder: Option<Arc<MakeEncoder>>,
    /// The type of problem that it takes, if it takes one.
    pub(super) problem: Option<TypeId>,
}

/// The bounds that a paper tries until one is satisfiable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PaperSchedule {
    /// 1, 2, 4, 8 and so on.
    PowersOfTwo,
    /// This bound, twice this, and so on.
    MultiplesOf(u32),
    /// From this bound, ask for one better than each answer until that is refuted.
    BetterFrom(u32),
    /// The puzzle has no bound.
    Once,
}

impl Encoding {
    /// The one of [`Problem::encode`] and [`Problem::decode`]. `about` gives its idea or source in
    /// a sentence or two, for the help and for the description of an export.
    pub fn new(name: &'static str, about: &'static str) -> Self {
        Self {
            name,
            about,
            papers: &[],
            paper_schedule: None,
            without_preprocessing: None,
            takes_shortcuts: true,
            needed_by: None,
            encoder: None,
            problem: None,
        }
    }

    /// With these two functions in place of those.
    pub fn by<P: Problem>(
        self,
        encode: fn(&P, &mut Builder, u32) -> Result<()>,
        decode: fn(&P, &Facts) -> Result<P::Solution>,
    ) -> Self {
        let make = move |problem: &Arc<dyn AnyProblem>| {
            Ok(Arc::new(Functions { problem: Arc::clone(problem), encode, decode }) as _)
        };
        Self { encoder: Some(Arc::new(make)), problem: Some(TypeId::of::<P>()), ..self }
    }

    /// For a puzzle whose type of problem is not at hand, so that its text is read again.
    pub(super) fn by_reading<E: Encoder>(
        self,
        read: impl Fn(&str, &Options) -> Result<E> + Send + Sync + 'static,
    ) -> Self {
        let make = move |problem: &Arc<dyn AnyProblem>| {
            let (text, options) = problem.canonical();
            Ok(Arc::new(read(&text, &options)?) as _)
        };
        Self { encoder: Some(Arc::new(make)), ..self }
    }

    /// Its sources, for the bibliography of an export.
    pub fn citing(self, papers: &'static [&'static Paper]) -> Self {
        Self { papers, ..self }
    }

    /// Makes it a paper's encoding, which gets that paper's bounds.
    pub fn with_schedule(self, schedule: PaperSchedule) -> Self {
        Self { paper_schedule: Some(schedule), ..self }
    }

    /// Makes it the one encoding for instances whose `option` has this `value`, and for no others.
    pub fn needed_by(self, option: &'static str, value: &'static str) -> Self {
        Self { needed_by: Some((option, value)), ..self }
    }

    /// Says that it decides part of the question itself, and names the encoding that serves under
    /// `--no-preprocessing`. That is this one, if it heeds [`Builder::may_preprocess`].
    pub fn or_without_preprocessing(self, name: &'static str) -> Self {
        Self { without_preprocessing: Some(name), ..self }
    }

    /// Its search gets no help from the problem's [shortcuts](Problem::shortcuts).
    pub fn without_shortcuts(self) -> Self {
        Self { takes_shortcuts: false, ..self }
    }
}

struct Functions<P: Problem> {
    problem: Arc<dyn AnyProblem>,
    encode: fn(&P, &mut Builder, u32) -> Result<()>,
    decode: fn(&P, &Facts) -> Result<P::Solution>,
}

impl<P: Problem> Encoder for Functions<P> {
    type Solution = P::Solution;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        (self.encode)(erased::typed(&*self.problem), formula, bound)
    }

    fn decode(&self, facts: &Facts) -> Result<P::Solution> {
        (self.decode)(erased::typed(&*self.problem), facts)
    }
}
