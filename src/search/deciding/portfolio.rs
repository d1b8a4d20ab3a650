//! The solvers of a search, and how they share the cores.

use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use itertools::Itertools;

use super::Subject;
use super::member::{Lease, Member};
use super::workspace::Archive;
use crate::base::error::{Error, Result};
use crate::base::wording::printable;
use crate::cnf::{Format, Hint};
use crate::search::types::Settings;
use crate::solver::{Checker, Config, Solver};

/// The highest seed that all the shipped solvers take.
const HIGHEST_SEED: u32 = 2_000_000_000;

pub(crate) struct Portfolio {
    pub(super) members: Vec<Member>,
    pub(super) jobs: usize,
    pub(super) memory_limit: Option<u64>,
    obeys_hints: bool,
    /// Whether every member finishes, so that their verdicts can be compared.
    pub(super) cross_checks: bool,
    /// Whether the solvers' output is passed on to standard error.
    pub(super) echoes: bool,
    /// Whether the formulas will be so many that a process for each is worth saving.
    pub(crate) expects_many: bool,
    /// The default solver is not incremental. If the user has not chosen it, an incremental one has
    /// the first try at the questions of a series.
    pub(super) may_use_incremental: bool,
    /// The built-in solvers, for incremental questions and for confirming. Each is found when it is first needed.
    cadical: OnceLock<Member>,
    kissat: OnceLock<Member>,
    /// Whether the user takes every member's word.
    trusts_all: bool,
    /// Whether the work is to pass on what one solver says, and not to find the truth.
    is_reporting: bool,
    /// Present if refutations must be certified.
    pub(super) checker: Option<Checker>,
    pub(super) check_timeout: Option<Duration>,
    pub(super) keeps_output: bool,
    pub(super) archive: Option<Archive>,
    pub(crate) warnings: Vec<String>,
}

impl Portfolio {
    /// Finds every solver, so that a wrong name or a missing proof is refused before any work.
    pub(crate) fn new(settings: &Settings) -> Result<Self> {
        let config = Config::load(settings.config.as_deref())?;
        let checker = match &settings.checker {
            Some(name) => Some(config.checker(name)?),
            None => settings.certify.then(Checker::default),
        };
        let solvers = match &settings.solvers[..] {
            [] => vec![config.default_solver_for(checker.as_ref())?],
            names => names.iter().unique().map(|name| config.solver(name)).try_collect()?,
        };
        let mut portfolio = Self::of(solvers, checker, settings)?;
        portfolio.may_use_incremental =
            settings.solvers.is_empty() && config.has_the_shipped_default();
        portfolio.warnings.extend(config.ignored_default().filter(|_| settings.solvers.is_empty()));
        for path in portfolio.members.iter().map(|member| member.solver.bare_name()).unique() {
            if let Some((_, name)) = path.rsplit_once('/')
                && config.describe(name).is_some()
            {
                portfolio.warnings.push(format!(
                    "{path} is run as a plain executable; for the counts, seeds and proofs of `--solver {name}`, define it in solvers.yaml as {{like: {name}, executable: {path}}}"
                ));
            }
        }
        Ok(portfolio)
    }

    /// The same for formulas of any format. Nothing could settle a dispute about WCNF or OPB, so
    /// they get one solver, whose word is passed on.
    pub(crate) fn reading(format: Format, settings: &Settings) -> Result<Self> {
        if format == Format::Cnf {
            return Self::new(settings);
        }
        let mut settings = settings.clone();
        if settings.certifies() || settings.solvers.len() > 1 || settings.seeds.len() > 1 {
            let format = format.name();
            return Err(Error::usage(format!(
                "{format} takes one solver, one seed and no --certify"
            )));
        }
        if settings.solvers.is_empty() {
            settings.solvers.push(Config::load(settings.config.as_deref())?.default_for(format)?);
        }
        let portfolio = Self::new(&settings)?;
        portfolio.members[0].solver.format_for(format)?;
        Ok(portfolio.reporting())
    }

    pub(crate) fn of(
        solvers: Vec<Solver>,
        checker: Option<Checker>,
        settings: &Settings,
    ) -> Result<Self> {
        if let Some(seed) = settings.seeds.iter().find(|&&seed| seed > HIGHEST_SEED) {
            return Err(Error::usage(format!(
                "seed {seed} is above {HIGHEST_SEED}, the highest that solvers take"
            )));
        }
        let (mut members, mut warnings) = (Vec::new(), Vec::new());
        for solver in solvers.into_iter().map(Arc::new) {
            let name = printable(solver.name());
            checker.iter().try_for_each(|checker| checker.admit(&solver))?;
            let mut seeds = settings.seeds.iter().copied().unique().collect_vec();
            if !solver.takes_seeds() && seeds.drain(..).any(|seed| seed != 0) {
                warnings.push(format!("solver {name} takes no seed, and runs without one"));
            }
            // Probed now, so that the probe does not count against an instance's time.
            solver.version();
            members.extend(
                seeds
                    .into_iter()
                    .pad_using(1, |_| 0)
                    .map(|seed| Member::new(Arc::clone(&solver), seed)),
            );
        }
        if settings.cross_check && members.len() < 2 {
            return Err(Error::usage(
                "--cross-check compares solvers; name two or more, or several seeds",
            ));
        }
        Ok(Self {
            members,
            jobs: settings.jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from),
            memory_limit: settings.memory_limit,
            obeys_hints: settings.hints,
            cross_checks: settings.cross_check,
            echoes: settings.solver_output,
            expects_many: false,
            may_use_incremental: false,
            cadical: OnceLock::new(),
            kissat: OnceLock::new(),
            trusts_all: settings.trust,
            is_reporting: false,
            checker,
            check_timeout: settings.check_timeout,
            keeps_output: settings.keeps_output,
            archive: settings.keep.as_deref().map(Archive::open).transpose()?,
            warnings,
        })
    }

    /// With one member, its refutations are passed on as they are. A race's are still confirmed.
    pub(crate) fn reporting(self) -> Self {
        Self { is_reporting: self.members.len() == 1, ..self }
    }

    /// Whether a refutation may be no more than an untrusted solver's word.
    pub(crate) fn passes_on_unconfirmed(&self) -> bool {
        self.is_reporting && !self.is_reliable(&self.members[0])
    }

    /// Whether this member's refutations have to be confirmed.
    pub(super) fn doubts(&self, member: &Member) -> bool {
        !self.is_reporting && !self.is_reliable(member)
    }

    pub(crate) fn doubts_all(&self) -> bool {
        self.members.iter().all(|member| self.doubts(member))
    }

    fn is_reliable(&self, member: &Member) -> bool {
        self.trusts_all || self.checker.is_some() || member.solver.is_trusted()
    }

    /// The trusted solver that confirms a refutation without a proof.
    pub(super) fn referee(&self) -> &Member {
        self.builtin(&self.kissat, "builtin-kissat")
    }

    /// The trusted solver that confirms refutations in a series of questions.
    pub(super) fn resident_referee(&self, subject: &Subject) -> Lease<'_> {
        let lease = self.incremental().lease(self.obeyed(subject.hint()), self.memory_limit);
        lease.expect("it can be resident")
    }

    pub(super) fn incremental(&self) -> &Member {
        self.builtin(&self.cadical, "builtin-cadical")
    }

    fn builtin<'a>(&self, member: &'a OnceLock<Member>, name: &str) -> &'a Member {
        let solver = || Config::shipped().solver(name).expect("it is built in");
        member.get_or_init(|| Member::new(Arc::new(solver()), self.members[0].seed))
    }

    /// Whether formulas are kept, or their refutations checked.
    pub(crate) fn leaves_evidence(&self) -> bool {
        self.archive.is_some() || self.checker.is_some()
    }

    /// A resident solver for this formula, if one may replace a fresh process and would save time.
    pub(super) fn resident_for(&self, subject: &Subject) -> Option<Lease<'_>> {
        let member = self
            .sole_member(subject)
            .filter(|it| it.solver.is_incremental() || subject.is_small())?;
        member.lease(self.obeyed(subject.hint()), self.memory_limit)
    }

    pub(super) fn incremental_for(&self, subject: &Subject) -> Option<Lease<'_>> {
        self.sole_member(subject)
            .filter(|_| self.may_use_incremental)
            .map(|_| self.resident_referee(subject))
    }

    /// A race, evidence and a solver's own output all need a process that works on files.
    fn sole_member(&self, subject: &Subject) -> Option<&Member> {
        let needs_files = self.archive.is_some() || (self.checker.is_some() && subject.can_prove());
        self.members.iter().exactly_one().ok().filter(|_| !needs_files && !self.echoes)
    }

    /// The hint that is followed when a formula gives this one.
    pub(super) fn obeyed(&self, hint: Hint) -> Hint {
        if self.obeys_hints { hint } else { Hint::None }
    }

    /// Each solver's name, with the arguments that it gets for a formula with this hint.
    pub(crate) fn hints(&self, hint: Hint) -> impl Iterator<Item = (&str, Vec<String>)> {
        let solvers = self.members.iter().map(|it| &it.solver).unique_by(|solver| solver.name());
        solvers.map(move |solver| (solver.name(), solver.hints_shown(self.obeyed(hint))))
    }

    /// The threads of each member that takes any.
    pub(super) fn threads(&self) -> usize {
        let parallel = self.members.iter().filter(|member| member.solver.takes_threads()).count();
        (self.jobs.saturating_sub(self.members.len() - parallel) / parallel.max(1)).max(1)
    }

    /// How many formulas can be decided at once within the jobs.
    pub(crate) fn formulas_at_once(&self) -> usize {
        let cores =
            |member: &Member| if member.solver.takes_threads() { self.threads() } else { 1 };
        (self.jobs / self.members.iter().map(cores).sum::<usize>()).max(1)
    }
}
