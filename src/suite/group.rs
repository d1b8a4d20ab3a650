//! One entry of a suite: its instances, and the ways in which each is to be encoded and solved.

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use itertools::{Itertools, iproduct};

use super::cases::{self, Case};
use super::contenders::Contender;
use super::file::{Entry, Hunted, Suite};
use super::formulas::Remainder;
use super::job::Limits;
use super::knowledge::{self, Claim};
use super::method::Method;
use super::variant::Variant;
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::wording::{printable, quoted};
use crate::puzzles::Nature;
use crate::search::{Engine, Flags, Settings};

pub(super) struct Group {
    pub(super) family: String,
    pub(super) about: Option<String>,
    /// Whether the subfolders and manifests of its formulas give them other families.
    pub(super) has_subfamilies: bool,
    /// Each with what is known of it without solving.
    pub(super) cases: Vec<(Case, Vec<Claim>)>,
    pub(super) remainder: Remainder,
    pub(super) bounds: Vec<Bound>,
    pub(super) encodings: Vec<Variant>,
    pub(super) engines: Vec<Variant>,
    /// The engine that settles each instance beforehand.
    pub(super) solved_by: Option<Variant>,
    pub(super) hunted: Option<Hunted>,
    pub(super) solvers: Vec<Contender>,
    pub(super) seeds: Vec<u32>,
    pub(super) limits: Limits,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bound {
    None,
    At(i64),
    /// The optimum, and the next better cost.
    Twins,
}

impl Group {
    /// `index` is the entry's place in the suite, from 0.
    pub(super) fn new(
        entry: &Entry,
        index: usize,
        suite: &Suite,
        overrides: &Flags,
        folder: &Path,
        stop: &Stop,
    ) -> Result<Self> {
        let known = |case: Case| {
            let claims = knowledge::beforehand(&case, entry.known.as_ref());
            Ok((case, claims.map_err(|error| error.at("known"))?))
        };
        let settings = overrides.applied_to(Settings {
            timeout: entry.timeout.or(suite.timeout).map(|time| time.0),
            memory_limit: entry.memory_limit.or(suite.memory_limit).map(|size| size.0),
            ..Settings::default()
        });
        let solvers = match &settings.solvers[..] {
            [] => {
                let names = entry.solvers.as_ref().or(suite.solvers.as_ref());
                let all_in = |name: &String| Contender::all_in(name, Some(folder));
                list("solvers", names, vec![Contender::USUAL], all_in)?.concat()
            }
            names => {
                names.iter().map(|it| Contender::all_in(it, None)).flatten_ok().try_collect()?
            }
        };
        let seeds = Some(&settings.seeds).filter(|seeds| !seeds.is_empty());
        let seeds = seeds.or(entry.seeds.as_ref()).or(suite.seeds.as_ref());
        let variant = |text: &String| Variant::parse(text);
        let (cases, remainder) = cases::of(entry, index, folder, stop)?;
        let cases: Vec<_> = cases.into_iter().map(known).collect::<Result<_>>()?;
        let timeout = settings.timeout.unwrap_or(Duration::from_secs(60));
        let group = Self {
            has_subfamilies: entry.subfolders && entry.family.is_none(),
            family: entry.family.clone().or(entry.usual_family.clone()).unwrap_or_else(|| {
                cases[0].0.instance().map_or("dimacs", |it| it.subject()).to_owned()
            }),
            about: entry.about.clone(),
            cases,
            remainder,
            bounds: list("bounds", entry.bounds.as_ref(), Bound::None, |text| Bound::parse(text))?,
            encodings: list(
                "encodings",
                entry.encodings.as_ref(),
                Variant::parse("default")?,
                variant,
            )?,
            engines: list("engines", entry.engines.as_ref(), Variant::parse("sat")?, variant)?
                .into_iter()
                .map(|engine| with_overrides(engine, overrides))
                .collect(),
            solved_by: entry
                .solved_by
                .as_ref()
                .map(variant)
                .transpose()
                .map_err(|error| error.at("solved-by"))?,
            hunted: entry.hunted.clone(),
            solvers: Contender::distinct(solvers)?,
            seeds: list("seeds", seeds, 0, |&seed| Ok(seed))?,
            limits: Limits {
                timeout,
                counts_cpu: false,
                check_timeout: settings.check_timeout.unwrap_or(timeout.saturating_mul(10)),
                memory: settings.memory_limit.filter(|&bytes| bytes > 0),
                cores: entry.cores.or(suite.cores).map_or(NonZeroUsize::MIN, |cores| cores.0),
            },
        };
        group.check().map(|()| group)
    }

    /// A case's name in messages.
    pub(super) fn name_of(&self, case: &Case) -> String {
        printable(&case.name_in(&self.family))
    }

    /// Refuses now what would otherwise fail hours into a benchmark.
    fn check(&self) -> Result<()> {
        let instance = self.cases[0].0.instance();
        // Only a low bound can be refused, and the unsatisfiable twin may lie below the fixed cost.
        let fixed_cost = instance.map_or(0, |it| it.plain_costs().fixed);
        let bounds = self.bounds.iter().filter_map(|bound| match *bound {
            Bound::None => None,
            Bound::At(bound) => Some(bound),
            Bound::Twins => Some(fixed_cost.saturating_sub(1).into()),
        });
        let (bound, puzzle) = (bounds.min(), instance.map(|it| it.puzzle));
        if let Some(puzzle) =
            puzzle.filter(|it| bound.is_some() && it.nature == Nature::Satisfaction)
        {
            let cause = format!("{} has no cost to bound, so leave this key out", puzzle.name);
            return Err(Error::input(cause).at("bounds"));
        }
        for (encoding, engine) in
            iproduct!(&self.encodings, self.engines.iter().chain(&self.solved_by))
        {
            let place = format!(
                "encoding {} and engine {}",
                quoted(&encoding.label),
                quoted(&engine.label)
            );
            let method = Method::new(encoding, engine).map_err(|error| error.at(&place))?;
            method.check(&self.cases[0].0, bound).map_err(|error| error.at(&place))?;
        }
        Ok(())
    }
}

impl Bound {
    pub(super) fn written(self) -> Option<String> {
        match self {
            Self::None => None,
            Self::At(bound) => Some(bound.to_string()),
            Self::Twins => Some("twins".to_owned()),
        }
    }

    fn parse(text: &str) -> Result<Self> {
        match text.parse() {
            Ok(bound) => Ok(Self::At(bound)),
            Err(_) if text.eq_ignore_ascii_case("twins") => Ok(Self::Twins),
            Err(_) => {
                Err(Error::input(format!("expected a number or `twins`, found {}", quoted(text))))
            }
        }
    }
}

/// The engine keeps its label, since all the contenders get the same flags.
fn with_overrides(mut engine: Variant, overrides: &Flags) -> Variant {
    let uses_solvers = engine.name.parse().is_ok_and(Engine::uses_solvers);
    for (flag, value) in &overrides.0 {
        if uses_solvers && flag.is_for_engines {
            engine.flags = engine.flags.with(flag.name, value.to_string_lossy());
        }
    }
    engine
}

/// A key's values without repeats, or the usual one if the key is absent.
fn list<S: Eq + std::hash::Hash, T>(
    key: &str,
    given: Option<&Vec<S>>,
    usual: T,
    parse: impl Fn(&S) -> Result<T>,
) -> Result<Vec<T>> {
    let values = match given {
        None => Ok(vec![usual]),
        Some(values) if values.is_empty() => Err(Error::input("the list is empty")),
        Some(values) => values.iter().unique().map(parse).collect(),
    };
    values.map_err(|error| error.at(key))
}
