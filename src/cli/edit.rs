//! `edit`

use std::path::{Path, PathBuf};

use super::change_options::ChangeOptions;
use super::output::{Exit, Output, print, print_line};
use super::signals;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::wording::counted;
use crate::cnf::endings;
use crate::cnf::stored::{self, Saved, sidecar_path};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat encode queens 6 -o queens.cnf
  puzzlesat edit queens.cnf --add 'Q[1,1] | Q[1,2]' --without row-attacks -o changed.cnf
  puzzlesat edit changed.cnf --without added -o changed.cnf

After a change in an editor, --edited corrects the header and gives the file a sidecar that fits.")]
pub(super) struct Arguments {
    /// The formula, with or without a sidecar; `-` is standard input
    #[arg(value_name = "F.cnf")]
    cnf: PathBuf,
    /// Write the changed formula here and its sidecar beside it, not the bare CNF to standard output
    #[arg(short, long, value_name = "G.cnf")]
    output: Option<PathBuf>,
    #[command(flatten)]
    changes: ChangeOptions,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let Arguments { cnf: source, output: path, changes } = arguments;
    let path = path.filter(|path| path != "-");
    if changes.changes().is_empty() && !changes.edited {
        return Err(Error::usage("give a change: --assume, --add, --without or --edited"));
    }
    path.iter().try_for_each(|path| endings::ensure_named_for(path, endings::CNF))?;
    if output.json && path.is_none() {
        return Err(Error::usage("--json needs -o, since the formula would take standard output"));
    }
    let mut formula = changes.hold(&source)?.into_formula()?;
    let Some(path) = path else {
        print(|out| formula.write_dimacs(out))?;
        return Ok(Exit::Answered);
    };
    // To name the same file twice is to ask for a change in place.
    if path.canonicalize().is_ok_and(|path| source.canonicalize().ok() == Some(path)) {
        files::release(&source);
        files::release(&sidecar_path(&source));
    }
    formula.symbols.leave_unnamed_up_to(formula.cnf.variables())?;
    let Saved { sidecar, hash } =
        stored::save(&path, &formula.question, &formula, &signals::stop_on_signals()?)?;
    let (variables, clauses) = (formula.cnf.variables(), formula.cnf.clause_count());
    if output.json {
        print_line(serde_json::json!({
            "cnf": path.to_string_lossy(),
            "sidecar": sidecar.as_deref().map(Path::to_string_lossy),
            "hash": hash,
            "variables": variables,
            "clauses": clauses,
            "changes": formula.question.changes,
        }))?;
    } else if let Some(sidecar) = sidecar {
        let size = format!("{}, {}", counted(variables, "variable"), counted(clauses, "clause"));
        print_line(format_args!("wrote {} ({size}) and {}", path.display(), sidecar.display()))?;
    }
    Ok(Exit::Answered)
}
