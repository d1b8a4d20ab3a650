//! What release 0.1.0 offered to programs and scripts, which every later one must offer too.

use std::fmt::{Debug, Display};
use std::fs::File;
use std::num::NonZeroUsize;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use puzzlesat::{
    Answer, Encoded, Error, ErrorKind, Instance, Options, Report, Result, Settings, Status, Stop,
};
use serde_json::Value;

use crate::stored::copy_of;
use crate::support::DETOURS;

/// Fails to compile if a type loses one of the traits.
macro_rules! implement {
    ($($kind:ty),+ => $($traits:tt)+) => {
        const _: () = {
            const fn has<T: $($traits)+>() {}
            $(has::<$kind>();)+
        };
    };
}

implement!(Answer, Encoded, Error, ErrorKind, Instance, Options, Report, Settings, Status, Stop
    => Clone + Debug + Send + Sync + Unpin + 'static);
implement!(Answer, Error, ErrorKind, Options, Report, Settings, Status, Stop => UnwindSafe + RefUnwindSafe);
implement!(Answer, Error, ErrorKind, Options, Status => Eq);
implement!(Options, Settings, Stop => Default);
implement!(ErrorKind, Status => Copy);
implement!(Status => Display + serde::Serialize);
implement!(Error => std::error::Error + From<std::io::Error>);

const _: fn() -> ExitCode = puzzlesat::command_line;
const _: fn(&str, &str, &Options) -> Result<Instance> = Instance::parse;
type Collection = Vec<Result<Instance, Error>>;
const _: fn(&str, &str, &Options) -> Result<Collection> = Instance::parse_all;
const _: fn(&Instance, &str) -> Result<Answer> = Instance::verify;
const _: fn(&Instance, Option<u32>) -> Result<Encoded> = Instance::encode;
const _: fn(&Instance, &Settings) -> Result<Report> = Instance::solve;
const _: fn(&Answer) -> Option<u32> = Answer::cost;
const _: fn(&Answer) -> &str = Answer::text;
const _: fn(&Report) -> String = Report::to_json;
const _: fn(&Error) -> ErrorKind = Error::kind;
const _: fn(&Stop) = Stop::request;

#[test]
fn a_program_for_the_released_library_still_works() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let options: Options =
        Options::new().with("encoding", "detour").with("size", String::from("3x3"));
    let instance = Instance::parse("sliding", DETOURS, &options)?;

    let mut settings = Settings::default();
    assert_eq!(settings.timeout, Some(Duration::from_secs(60)));
    settings.bound = None::<u32>;
    settings.any = false;
    settings.timeout = None;
    settings.solvers = vec![String::from("builtin-cadical")];
    settings.seeds = vec![1_u32];
    settings.jobs = NonZeroUsize::new(1);
    settings.memory_limit = Some(1_u64 << 32);
    settings.certify = true;
    settings.config = None::<PathBuf>;
    settings.keep = Some(folder.path().join("kept"));
    settings.stop = Stop::new();
    let Report { status, answer, proved_bound, message, .. } = instance.solve(&settings)?;
    let found: (Status, Option<u32>, Option<String>) = (status, proved_bound, message);
    assert_eq!(found, (Status::Optimal, Some(14), None));
    let answer: Answer = answer.unwrap();
    assert_eq!(instance.verify(answer.text())?, answer);

    let (cnf, mut dimacs) = (folder.path().join("f.cnf"), Vec::new());
    let encoded = instance.encode(Some(12))?;
    encoded.save(&cnf)?;
    let written: std::io::Result<()> = encoded.write_dimacs(&mut dimacs);
    written?;
    assert_eq!(std::io::read_to_string(File::open(&cnf)?)?.as_bytes(), dimacs);
    let refuted: Report = Encoded::open(cnf)?.decode(&b"s UNSATISFIABLE\n"[..])?;
    assert_eq!(refuted.status, Status::Unsolvable);

    settings.stop.request();
    assert_eq!(instance.solve(&settings)?.status, Status::Unknown);
    Ok(())
}

#[test]
fn statuses_and_kinds_of_error_keep_their_meanings() {
    use Status::*;
    let names = [Optimal, Solved, Unsolvable, Unknown, Error].map(|status| status.to_string());
    assert_eq!(names, ["optimal", "solved", "unsolvable", "unknown", "error"]);

    let parse = |puzzle, text| Instance::parse(puzzle, text, &Options::new());
    let mut absent = Settings::default();
    absent.solvers = vec!["/bin/false".to_owned()];
    assert_eq!(parse("queens", "8").unwrap().solve(&absent).unwrap().status, Error);
    for (error, kind) in [
        (parse("sliding", "1 1 1 1").err(), ErrorKind::Input),
        (parse("chess", "1").err(), ErrorKind::Usage),
        (parse("sliding", "2 1 3 0").unwrap().encode(Some(4)).err(), ErrorKind::Unsolvable),
        (Encoded::open("no such file").err(), ErrorKind::Io),
        (parse("queens", "1000000").err(), ErrorKind::TooLarge),
    ] {
        assert_eq!(error.map(|error| error.kind()), Some(kind));
    }
    let _: ErrorKind = ErrorKind::Solver;
}

/// Each line of the list is a command, then the flags and listed values that its help had.
#[test]
fn every_released_flag_is_still_offered() {
    let sandbox = copy_of("release-0.1.0");
    let list = sandbox.read("flags.txt");
    assert_eq!(list.lines().count(), 13);
    for (command, flags) in list.lines().map(|line| line.split_once(' ').unwrap()) {
        let help = sandbox.run(&[command, "--help"]).exits(0).stdout;
        let words: Vec<&str> =
            help.split(|mark: char| !mark.is_alphanumeric() && mark != '-').collect();
        for flag in flags.split(' ') {
            assert!(words.contains(&flag), "`{command}` has lost {flag}");
        }
    }
}

/// `shape` has the name of each value's type, and at most one element for an array.
fn assert_has_shape(value: &Value, shape: &Value, place: &str) {
    match (shape, value) {
        (Value::Object(shapes), Value::Object(fields)) => {
            for (name, shape) in shapes {
                let field = fields.get(name).unwrap_or_else(|| panic!("{place} has lost `{name}`"));
                assert_has_shape(field, shape, &format!("{place}.{name}"));
            }
        }
        (Value::Array(shapes), Value::Array(elements)) => {
            shapes.iter().zip(elements).for_each(|(shape, it)| assert_has_shape(it, shape, place));
        }
        (Value::Null, _) => {}
        (_, Value::Bool(_)) => assert_eq!(shape, "boolean", "{place}"),
        (_, Value::Number(_)) => assert_eq!(shape, "number", "{place}"),
        (_, Value::String(_)) => assert_eq!(shape, "string", "{place}"),
        _ => panic!("{place} was {shape}, and is {value}"),
    }
}

/// Each line has what the release did: its exit code, the shape of its JSON, and the values
/// that no better search could change. Some decode the formulas that it stored.
#[test]
fn released_commands_keep_their_exit_codes_and_json() {
    let sandbox = copy_of("release-0.1.0");
    let transcript = sandbox.read("commands.jsonl");
    assert_eq!(transcript.lines().count(), 57);
    for line in transcript.lines() {
        let released: Value = serde_json::from_str(line).unwrap();
        let arguments = released["arguments"].as_array().unwrap().iter();
        let arguments: Vec<&str> = arguments.map(|it| it.as_str().unwrap()).collect();
        let (outcome, command) = (sandbox.run(&arguments), arguments.join(" "));
        assert_eq!(outcome.code, released["code"], "{command}: {}", outcome.stderr);
        if let Some(values) = released["values"].as_object() {
            let printed = &outcome.lines()[0];
            assert_has_shape(printed, &released["fields"], &command);
            values
                .iter()
                .for_each(|(name, value)| assert_eq!(&printed[name], value, "{command}: {name}"));
        }
    }
}
