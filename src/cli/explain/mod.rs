//! `explain`

mod groups;
mod report;

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::change_options::ChangeOptions;
use super::output::{Exit, Output, remark};
use super::progress::with_elapsed_time;
use super::setting_options::SolverOptions;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::cnf::sidecar::Verb;
use crate::cnf::stored::{self, Saved};
use crate::cnf::{Changes, Opened, dimacs, endings};
use crate::puzzles::{Instance, Options};
use crate::search::{self, Cutoff, Decider, Explanation, Settings};
use groups::Groups;
use report::Report;

const MOST_CLAUSES: usize = 1_000_000;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat encode queens 3 -o three.cnf && puzzlesat explain three.cnf
  puzzlesat explain three.cnf --clauses -o core.cnf
  puzzlesat explain three.cnf --without rising-diagonal-attacks --assume 'Q[1,1]' --assume 'Q[3,3]'

At the time limit, Ctrl-C or a solver's crash it prints the smallest set so far.")]
pub(super) struct Arguments {
    /// The formula, with or without a sidecar; `-` is standard input
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// Find single clauses that cannot all hold, not whole rules; the default for a formula without rules
    #[arg(long)]
    clauses: bool,
    /// Write what cannot hold as a formula, with its names in a sidecar
    #[arg(short, long, value_name = "CORE.cnf")]
    output: Option<PathBuf>,
    #[command(flatten)]
    changes: ChangeOptions,
    #[command(flatten)]
    solver: SolverOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { cnf: source, clauses, output: path, changes, solver } = arguments;
    path.iter().try_for_each(|path| endings::ensure_named_for(path, endings::CNF))?;
    if path.as_ref().is_some_and(|path| path == "-") {
        return Err(Error::usage("-o takes a file, since the explanation takes standard output"));
    }
    if changes.without.is_empty() && (clauses || !stored::sidecar_path(&source).exists()) {
        dimacs::promised_clauses(&source).map_or(Ok(()), refuse_too_many)?;
    }
    let mut formula = changes.hold(&source)?;
    path.as_deref().map(files::may_write).transpose()?;
    if !clauses && let Some(apart) = with_givens_apart(&formula) {
        remark(
            "note",
            "this formula has its givens folded in, so an equivalent one with a rule for each is explained",
        );
        formula = apart;
    }
    let cnf = formula.cnf_with_assumptions()?;
    let groups = Groups::of(&formula, cnf.clause_count(), clauses);
    if groups.are_clauses {
        refuse_too_many(groups.unassumed)?;
    }
    let (settings, portfolio) = solver.prepare(Settings::default())?;
    let (decider, stop) = (Decider::new(&portfolio), settings.stop.child(settings.timeout));
    let explanation = with_elapsed_time(|| {
        search::explain(&decider, (&cnf, formula.hint), &groups.of_clause, &groups.rounds, &stop)
    })?;
    let report = Report::new(&formula, &cnf, &groups, &explanation);
    drop(cnf);
    // A failure to write loses no answer.
    let saved = match (&explanation, &path) {
        (Explanation::Conflict(conflict), Some(path)) => {
            save(formula, ("explain", &groups.clauses_in(conflict)), path)
                .map(|saved| Some((&**path, saved)))
        }
        _ => Ok(None),
    };
    report.print(saved.as_ref().ok().and_then(Option::as_ref), output)?;
    let (failure, exit) = match &explanation {
        Explanation::Conflict(it) => (it.cutoff.as_ref().and_then(Cutoff::failure), Exit::Answered),
        Explanation::Satisfiable => (None, Exit::Answered),
        Explanation::Undecided(_) => (None, Exit::Limit),
    };
    let errors = failure.into_iter().chain(saved.as_ref().err()).collect_vec();
    errors.iter().for_each(|error| remark("error", error));
    Ok(if errors.is_empty() { exit } else { Exit::Failed })
}

fn refuse_too_many(clauses: usize) -> Result<()> {
    if clauses > MOST_CLAUSES {
        return Err(Error::too_large(format!(
            "the formula has {clauses} clauses, and at most {MOST_CLAUSES} are explained one by one; \
             if it has rules, `explain -o` without --clauses writes only those that conflict"
        )));
    }
    Ok(())
}

/// What was found before Ctrl-C is written too, so nothing stops this.
pub(super) fn save(formula: Opened, kept: (&str, &[usize]), path: &Path) -> Result<Saved> {
    let mut core = formula.into_formula()?.into_core(kept);
    core.symbols.leave_unnamed_up_to(core.cnf.variables())?;
    stored::save(path, &core.question, &core, &Stop::new())
}

/// For an encoding that folds the givens into its clauses, one that keeps them apart. Literals that
/// were assumed or added are carried over by name, unless they are one encoding's own helpers.
fn with_givens_apart(formula: &Opened) -> Option<Opened> {
    let mut question = formula.question.clone();
    let changes = std::mem::take(&mut question.changes);
    // The formula may be of no puzzle, or of one that only another program has registered.
    let instance = Instance::asked_by(&question).ok().filter(|_| question.is_whole())?;
    let encoding = Options::new().with("encoding", instance.puzzle.explained_by?);
    let apart = instance.with_options(&encoding).ok()?.formula(0, false).ok()?;
    let (lookup, names) = (formula.lookup(), formula.names());
    let is_portable = |what: &str| {
        lookup.clause(what).is_ok_and(|clause| !clause.iter().any(|it| names.is_helper(it.abs())))
    };
    let [assumed, added] = [Verb::Assume, Verb::Add].map(|verb| {
        let portable = changes.iter().filter(|it| it.verb == verb && is_portable(&it.what));
        portable.map(|change| change.what.clone()).collect_vec()
    });
    let carried = Changes { assumed: &assumed, added: &added, without: &[] };
    let apart = Opened::from(apart.asking(question));
    (assumed.len() + added.len() == changes.len()).then(|| apart.changed(carried).ok())?
}
