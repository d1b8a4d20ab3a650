//! `encode`

use std::path::{Path, PathBuf};

use super::input::Input;
use super::output::{Exit, Output, print, print_line, remark};
use super::puzzle_options::{ENCODING, PuzzleOptions};
use super::signals;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;
use crate::base::wording::counted;
use crate::cnf::{Comments, Format, endings, parts, stored};
use crate::puzzles::Options;
use crate::search::{Encoded, Purpose};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat encode sliding board.txt --bound 40 -o board.cnf.xz
  puzzlesat encode sliding board.txt --bound 40 --encoding bright | kissat
  puzzlesat encode clique graph.clq -o clique.wcnf
  puzzlesat encode queens 8 --countable -o queens.cnf
  puzzlesat encode cube \"R U2 F'\" --size 2 --format promela -o cube.pml")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Make the formula satisfiable exactly when an answer is at least this good
    /// [default: the puzzle's worst case, where that is known]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    bound: Option<i64>,
    /// Write F.cnf and its symbol table F.sym; .gz, .xz, .bz2 and .zst compress [default: DIMACS on stdout]
    #[arg(short, long, value_name = "F.cnf")]
    output: Option<PathBuf>,
    /// Write iCNF, with a part for each way to make the first N moves
    #[arg(long, value_name = "N")]
    split: Option<u8>,
    /// Put every name, rule and clause in words into comments, for reading in an editor
    #[arg(long, conflicts_with = "split")]
    annotate: bool,
    /// What to write [default: what the name after -o promises, or dimacs]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Written>,
    /// Write a formula for model counters: its models, projected by its `c p show` line, are the answers
    #[arg(long, conflicts_with = "split")]
    countable: bool,
    #[command(flatten)]
    options: PuzzleOptions<ENCODING>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Written {
    /// A formula for SAT solvers
    Dimacs,
    /// The optimisation problem for MaxSAT solvers, with --bound as the worst cost allowed
    Wcnf,
    /// The same for pseudo-Boolean solvers, with counts and sums as linear constraints
    Opb,
    /// The 2x2x2 cube as a model for Spin, with the commands that run it in its heading
    Promela,
}

pub(super) fn run(arguments: Arguments, output: Output) -> Result<Exit> {
    let path = arguments.output.clone().filter(|path| path != Path::new("-"));
    if output.json && path.is_none() {
        return Err(Error::usage("--json needs -o, since the formula would take standard output"));
    }
    let format = match arguments.format {
        Some(Written::Promela) => {
            path.iter().try_for_each(|path| endings::ensure_named_for(path, endings::PROMELA))?;
            return write_promela(&arguments, path.as_deref(), output);
        }
        Some(Written::Dimacs) => Format::Cnf,
        Some(Written::Wcnf) => Format::Wcnf,
        Some(Written::Opb) => Format::Opb,
        None => path.as_deref().and_then(Format::of_name).unwrap_or_default(),
    };
    let is_split = arguments.split.is_some();
    if format != Format::Cnf && (is_split || arguments.annotate || arguments.countable) {
        let format = format.name();
        return Err(Error::usage(format!("{format} takes no --split, --annotate or --countable")));
    }
    let promise = if is_split { endings::ICNF } else { format.name() };
    path.iter().try_for_each(|path| endings::ensure_named_for(path, promise))?;
    let purpose = if arguments.countable { Purpose::Counting } else { Purpose::Solving(format) };
    let instance = arguments.input.single(&arguments.options.0)?;
    path.as_deref().map(files::may_write).transpose()?;
    let mut encoded = instance.encode_for(purpose, arguments.bound, &Stop::new())?;
    if let Some(depth) = arguments.split {
        encoded.formula.parts = Some(parts::split(&encoded.formula, depth.into(), &Stop::new())?);
    }
    if arguments.annotate {
        encoded.formula.comments = Comments::Full;
    }
    let (Encoded { instance, formula }, question) = (&encoded, &encoded.formula.question);
    if let Some(shortcut) = instance.decider_of(formula) {
        let verdict = if formula.cnf.clause_count() == 0 { "is empty" } else { "is plainly false" };
        remark(
            "warning",
            format_args!(
                "nothing is left for a solver: the formula {verdict} after the shortcut `{shortcut}`; --no-preprocessing writes the whole question"
            ),
        );
    }
    if let (None, Some(bound)) = (arguments.bound, question.bound) {
        remark("note", format_args!("without --bound the formula is for {bound}, which is enough"));
    }
    let Some(path) = path else {
        print(|out| encoded.formula().write_dimacs(out))?;
        return Ok(Exit::Answered);
    };
    let stored::Saved { sidecar, hash } =
        stored::save(&path, question, formula, &signals::stop_on_signals()?)?;
    let (variables, clauses) = (formula.cnf.variables(), formula.cnf.clause_count());
    if output.json {
        print_line(serde_json::json!({
            "puzzle": question.puzzle,
            "encoding": question.encoding,
            "bound": question.bound,
            "cnf": path.to_string_lossy(),
            "sidecar": sidecar.as_deref().map(Path::to_string_lossy),
            "hash": hash,
            "variables": variables,
            "clauses": clauses,
            "cubes": formula.parts.as_ref().map(Vec::len),
        }))?;
    } else if let Some(sidecar) = sidecar {
        let (variables, clauses) = (counted(variables, "variable"), counted(clauses, "clause"));
        print_line(format_args!(
            "wrote {} ({variables}, {clauses}) and {}",
            path.display(),
            sidecar.display()
        ))?;
    }
    Ok(Exit::Answered)
}

fn write_promela(arguments: &Arguments, path: Option<&Path>, output: Output) -> Result<Exit> {
    let Arguments { input, bound, split, annotate, options: PuzzleOptions(options), .. } =
        arguments;
    let for_formulas = options.split_for(input.puzzle).1;
    if bound.is_some()
        || split.is_some()
        || *annotate
        || arguments.countable
        || for_formulas != Options::new()
    {
        return Err(Error::usage(
            "--format promela writes no clauses, so it takes no bound and no option that shapes them",
        ));
    }
    let instance = input.single(options)?;
    let model = input.puzzle.promela.as_ref().map(|model| model(&*instance.problem));
    let model = model.ok_or_else(|| Error::usage("--format promela is for the 2x2x2 cube"))??;
    let Some(path) = path else {
        print(|out| out.write_all(model.as_bytes()))?;
        return Ok(Exit::Answered);
    };
    files::write(path, |out| out.write_all(model.as_bytes()))?;
    if output.json {
        print_line(
            serde_json::json!({"puzzle": input.puzzle.name, "promela": path.to_string_lossy()}),
        )?;
    } else {
        print_line(format_args!("wrote {}; its heading says how to run it", path.display()))?;
    }
    Ok(Exit::Answered)
}
