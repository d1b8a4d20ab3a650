//! How to search: the solvers, their limits, and what counts as finished.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Engine, Schedule};
use crate::base::stop::Stop;
use crate::batch::Slurm;

/// The settings of [`Instance::solve`](crate::Instance::solve). The defaults are the command's.
///
/// ```
/// let mut settings = puzzlesat::Settings::default();
/// settings.timeout = Some(std::time::Duration::from_secs(5));
/// settings.solvers = vec!["builtin-cadical".into()];
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// Ask only for an answer at least this good, and stop at the first.
    pub bound: Option<i64>,
    /// Stop at the first valid answer.
    pub any: bool,
    /// The wall time for the instance: 60 s unless changed.
    pub timeout: Option<Duration>,
    /// Configured names or paths, perhaps with arguments. Several run side by side; none means the default solver.
    pub solvers: Vec<String>,
    /// Each solver runs once with each seed. Seed 0 is the solver's own default.
    pub seeds: Vec<u32>,
    /// How many cores to use; all of them if none.
    pub jobs: Option<NonZeroUsize>,
    /// The bytes that one solver run may hold, over all its processes.
    pub memory_limit: Option<u64>,
    /// Accept a refutation only with a checked proof, and check any shortcut that a status rests on.
    pub certify: bool,
    /// Take every solver's word that a formula is unsatisfiable. Otherwise a refutation by a solver
    /// that is not trusted counts only once its proof or a built-in solver has confirmed it.
    pub trust: bool,
    /// A `solvers.yaml` to add to the usual ones.
    pub config: Option<PathBuf>,
    /// A folder in which to keep every formula, sidecar, log and proof.
    pub keep: Option<PathBuf>,
    /// Give solvers the options that an encoding has been measured to gain by. On unless changed.
    pub hints: bool,
    /// Ends the search from another thread.
    #[serde(skip)]
    pub stop: Stop,
    /// Let every solver finish, and accept a refutation only from all of them.
    pub(crate) cross_check: bool,
    /// Pass on what the solvers print, to standard error.
    pub(crate) solver_output: bool,
    /// A limit for each check of a proof, whose time then does not count against `timeout`.
    pub(crate) check_timeout: Option<Duration>,
    /// Whether each run keeps what its solver printed.
    pub(crate) keeps_output: bool,
    /// The configured proof checker to use in place of the built-in one.
    pub(crate) checker: Option<String>,
    /// List up to this many different answers: those within `bound`, or else those as good as the first.
    pub count: Option<NonZeroUsize>,
    /// Decide whether the answer is the only one that `count` would list.
    pub unique: bool,
    /// The order of the bounds, if not the usual one.
    pub(crate) schedule: Option<Schedule>,
    /// On how many decisions to split each formula into parts.
    pub(crate) split: Option<usize>,
    /// Where the parts of a split formula are solved, if not here.
    #[serde(skip)]
    pub(crate) cluster: Option<Cluster>,
    /// What does the searching: SAT solvers, unless changed.
    pub engine: Engine,
}

/// Where the parts of a split formula are solved under Slurm.
#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    pub(crate) slurm: Slurm,
    /// A folder that all the nodes can reach.
    pub(crate) folder: PathBuf,
}

impl Settings {
    /// Makes its configuration and limits those of any translator that reads input from now on.
    pub(crate) fn govern_translators(&self) {
        let mut it = crate::solver::Supervision::current();
        (it.config, it.timeout, it.memory_limit) =
            (self.config.clone(), self.timeout, self.memory_limit);
    }

    pub(crate) fn certifies(&self) -> bool {
        self.certify || self.checker.is_some()
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            bound: None,
            any: false,
            timeout: Some(Duration::from_secs(60)),
            solvers: Vec::new(),
            seeds: Vec::new(),
            jobs: None,
            memory_limit: None,
            certify: false,
            trust: false,
            config: None,
            keep: None,
            hints: true,
            stop: Stop::new(),
            cross_check: false,
            solver_output: false,
            check_timeout: None,
            keeps_output: false,
            checker: None,
            count: None,
            unique: false,
            schedule: None,
            split: None,
            cluster: None,
            engine: Engine::SAT,
        }
    }
}
