//! Runs another's program that turns a user's model into a form that a puzzle reads.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::PathBuf;
use std::process::Stdio;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tempfile::TempDir;

use super::config::{Config, TranslatorDefinition, compile, with_remedy};
use super::process::{self, Stream};
use super::program::Program;
use super::{judgement, output::Tail};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::base::text;
use crate::base::wording::printable;

/// How much of a translator's complaint is passed on.
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 300;

/// What a command's flags say of translators. Input is read before a search has its settings.
#[derive(Clone)]
pub(crate) struct Supervision {
    pub(crate) config: Option<PathBuf>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    /// Called only when a translator is needed, since until then a signal may simply end the program.
    pub(crate) stop: fn() -> Result<Stop>,
}

impl Supervision {
    pub(crate) fn current() -> MutexGuard<'static, Self> {
        static CURRENT: Mutex<Supervision> = Mutex::new(Supervision {
            config: None,
            timeout: None,
            memory_limit: None,
            stop: || Ok(Stop::new()),
        });
        CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A program from the `translators` of `solvers.yaml`, with a temporary folder to work in.
///
/// It runs under the supervisor, as a solver does, and the folder goes when this is dropped.
///
/// ```no_run
/// let translator = puzzlesat::Translator::named("minizinc")?;
/// translator.write("m.mzn", "var 1..3: x; solve satisfy;")?;
/// translator.run(["--compile", "m.mzn"])?;
/// let flat = translator.read("m.fzn")?;
/// # Ok::<(), puzzlesat::Error>(())
/// ```
pub struct Translator {
    name: String,
    definition: TranslatorDefinition,
    program: Program,
    supervision: Supervision,
    stop: Stop,
    folder: TempDir,
}

impl Translator {
    /// Finds the program. If it is missing, the error says how to install it.
    pub fn named(name: &str) -> Result<Self> {
        let supervision = Supervision::current().clone();
        let (definition, program) =
            Config::load(supervision.config.as_deref())?.translator(name)?;
        let stop = (supervision.stop)()?.child(supervision.timeout);
        let folder = tempfile::Builder::new().prefix("puzzlesat-").tempdir();
        let folder = folder
            .map_err(|cause| Error::io("create a folder in", &std::env::temp_dir(), &cause))?;
        Ok(Self { name: name.to_owned(), definition, program, supervision, stop, folder })
    }

    /// Puts a file into its folder. The name is relative, and may have folders of its own.
    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        let path = self.folder.path().join(name);
        let made = path.parent().map_or(Ok(()), fs::create_dir_all);
        made.and_then(|()| fs::write(&path, text)).map_err(|it| Error::io("write", &path, &it))
    }

    /// Reads a file that it has left in its folder.
    pub fn read(&self, name: &str) -> Result<String> {
        text::read_file(&self.folder.path().join(name))
    }

    /// Runs it in its folder, with these arguments after the configured ones, and returns its
    /// standard output. Any exit code but 0 is an error, which quotes the end of what it said.
    pub fn run(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<String> {
        let Self { name, definition, folder, .. } = self;
        let configured = definition.command[1..].iter().map(|it| it.fill(|_| OsString::new()));
        let arguments: Vec<_> =
            configured.chain(arguments.into_iter().map(|it| it.as_ref().to_owned())).collect();
        let mut command = self.program.command(&arguments)?;
        command.stdin(Stdio::null()).current_dir(folder.path()).env("TMPDIR", folder.path());
        let (mut stdout, mut stderr) = (Vec::new(), Tail::default());
        let take = &mut |stream, bytes: &[u8]| match stream {
            Stream::Stdout => stdout.extend_from_slice(bytes),
            Stream::Stderr => stderr.push(bytes),
        };
        let (ending, _) =
            process::supervise(command, self.supervision.memory_limit, &self.stop, take)?;
        let code = judgement::exit_code(ending)
            .map_err(|crash| crash.at(name))?
            .map_err(|limit| Error::solver(format!("{name} did not finish: {limit}")))?;
        if code == 0 {
            return Ok(String::from_utf8_lossy(&stdout).into_owned());
        }
        let said = Some(stderr.bytes()).filter(|it| !it.trim_ascii().is_empty()).unwrap_or(&stdout);
        let words = self.last_lines(&String::from_utf8_lossy(said));
        let error = Error::input(format!("{name} exited with code {code}: {words}"));
        match definition.missing.as_deref().map(compile).transpose()? {
            Some(missing) if missing.is_match(said) => {
                Err(with_remedy(error, definition.install.as_deref()))
            }
            _ => Err(error),
        }
    }

    /// The folder is left out of them, since it will be gone when they are read.
    fn last_lines(&self, said: &str) -> String {
        let folder = fs::canonicalize(self.folder.path()).unwrap_or(self.folder.path().to_owned());
        let said = said.replace(&format!("{}/", folder.display()), "");
        let lines = said.lines().map(str::trim).filter(|it| it.contains(char::is_alphanumeric));
        let mut lines: Vec<_> = lines
            .map(|line| printable(&line.chars().take(LONGEST_LINE).collect::<String>()))
            .collect();
        // A compiler gives the place last or just before the cause, and an interpreter ends with the cause.
        let cause = lines.iter().position(|line| line.starts_with("Error"));
        let cause = cause.map(|cause| cause.min(lines.len().saturating_sub(3)));
        lines.drain(..cause.unwrap_or(lines.len().saturating_sub(MOST_LINES)));
        if lines.len() > MOST_LINES {
            lines.drain(MOST_LINES / 2..lines.len() - 1);
        }
        lines.join(" | ")
    }
}
