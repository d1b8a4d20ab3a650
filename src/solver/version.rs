//! Finds out which version of a solver is about to run.

use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, io};

use wait_timeout::ChildExt;

use super::config::{VersionProbe, compile};
use super::process::Group;
use super::program::Program;
use crate::base::wording::{digest, printable};

/// How long a solver has to answer a question about itself.
pub(super) const PATIENCE: Duration = Duration::from_secs(2);
const FIRST_LINE: &str = r"^[ \t]*([^\s].{0,79})";

/// What the solver says of itself or, failing that, a checksum that tells its builds apart.
pub(super) fn of(program: &Program, probe: Option<&VersionProbe>) -> String {
    let (path, told) = match program {
        Program::Builtin(builtin) => return builtin.version(),
        Program::External(path) => (path, probe.and_then(|probe| ask(program, probe))),
        Program::Library(path) => {
            let pattern = Some("^signature (.{1,80})".to_owned());
            (path, ask(program, &VersionProbe { arguments: vec!["--version".into()], pattern }))
        }
    };
    told.or_else(|| checksum(path).ok()).unwrap_or_else(|| "unknown".to_owned())
}

fn ask(program: &Program, probe: &VersionProbe) -> Option<String> {
    let arguments: Vec<_> = probe.arguments.iter().map(Into::into).collect();
    let output = output_of(&mut program.command(&arguments).ok()?).ok()?;
    let pattern = compile(probe.pattern.as_deref().unwrap_or(FIRST_LINE)).ok()?;
    let version = pattern.captures(&output)?.get(1)?.as_bytes();
    Some(printable(String::from_utf8_lossy(version).trim()))
}

/// The start of what a short command prints. It goes to a temporary file, so no pipe can fill up.
fn output_of(command: &mut Command) -> io::Result<Vec<u8>> {
    let mut file = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file.try_clone()?);
    let mut group = Group::start(command, None)?;
    group.leader().wait_timeout(PATIENCE)?.ok_or(io::ErrorKind::TimedOut)?;
    drop(group);
    let mut output = Vec::new();
    file.rewind()?;
    file.take(1 << 16).read_to_end(&mut output)?;
    Ok(output)
}

pub(super) fn checksum(path: &Path) -> io::Result<String> {
    Ok(format!("md5:{}", &digest(fs::read(path)?)[..12]))
}
