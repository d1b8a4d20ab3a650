//! The time and memory of one command.

use std::env;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};
use serde_json::Value;

use crate::Result;

pub const PUZZLESAT: &str = env!("CARGO_BIN_EXE_puzzlesat");
const HELPER: &str = "--measure";
const OUTPUT: &str = "stdout.txt";
/// The exit code of `solve` when a limit came first, which is a result like any other.
const TIMED_OUT: i32 = 4;

pub struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
    output: PathBuf,
}

impl Measured {
    pub fn output(&self) -> Result<String> {
        Ok(fs::read_to_string(&self.output)?)
    }
}

/// The kernel keeps one peak for all of a process's children, so each command gets its own parent.
pub fn run(folder: &Path, program: impl AsRef<OsStr>, arguments: &[&str]) -> Result<Measured> {
    let mut helper = Command::new(env::current_exe()?);
    helper.arg(HELPER).arg(program).args(arguments).current_dir(folder);
    let report = helper.stderr(Stdio::inherit()).output()?;
    let (seconds, megabytes) = serde_json::from_slice(&report.stdout)
        .map_err(|_| format!("a command failed: {}", arguments.join(" ")))?;
    Ok(Measured { seconds, megabytes, output: folder.join(OUTPUT) })
}

/// The fastest of three runs, since noise only adds time.
pub fn best(folder: &Path, program: impl AsRef<OsStr>, arguments: &[&str]) -> Result<Measured> {
    let runs = (0..3).map(|_| run(folder, &program, arguments)).collect::<Result<Vec<_>>>()?;
    Ok(runs.into_iter().min_by(|one, other| one.seconds.total_cmp(&other.seconds)).expect("three"))
}

/// The helper's side, if these are its arguments.
pub fn serve(arguments: &[String]) -> Option<Result<()>> {
    let [flag, program, arguments @ ..] = arguments else { return None };
    (flag == HELPER).then(|| {
        let mut command = Command::new(program);
        command.args(arguments).stdout(File::create(OUTPUT)?).stderr(Stdio::piped());
        let started = Instant::now();
        let ended = command.output()?;
        let seconds = started.elapsed().as_secs_f64();
        if !matches!(ended.status.code(), Some(0 | TIMED_OUT)) {
            return Err(String::from_utf8_lossy(&ended.stderr).into());
        }
        let kilobytes = getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss();
        println!("[{seconds}, {}]", kilobytes as f64 / 1e3);
        Ok(())
    })
}

/// `solve` on one instance, with its JSON.
pub fn solve(folder: &Path, arguments: &[&str]) -> Result<(Measured, Value)> {
    let measured = run(folder, PUZZLESAT, &[&["solve", "--json"], arguments].concat())?;
    let report = serde_json::from_str(&measured.output()?)?;
    Ok((measured, report))
}

/// Writes `generate`'s instances for these flags to a file, and returns them.
pub fn generate(folder: &Path, file: &str, flags: &str) -> Result<String> {
    let arguments: Vec<&str> =
        ["generate", "--seed", "1"].into_iter().chain(flags.split(' ')).collect();
    let text = run(folder, PUZZLESAT, &arguments)?.output()?;
    fs::write(folder.join(file), &text)?;
    Ok(text)
}

/// The facelets of `generate cube`'s instances for these flags.
pub fn generate_cubes(folder: &Path, flags: &str) -> Result<Vec<String>> {
    let text = generate(folder, "cubes", &format!("cube {flags}"))?;
    let lines = text.lines().filter_map(|line| line.split('#').next()).map(str::trim);
    Ok(lines.filter(|line| !line.is_empty()).map(str::to_owned).collect())
}

/// Another's program, whose absence is announced.
pub fn peer(name: &str, install: &str) -> Option<PathBuf> {
    which::which(name).inspect_err(|_| println!("SKIPPED: {name} is missing; {install}")).ok()
}

/// A file of this repository's `instances`.
pub fn shipped(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("instances").join(name)
}

/// A file or folder of public instances, whose absence is announced.
pub fn public_file(public: Option<&Path>, name: &str) -> Option<PathBuf> {
    let path = public.map(|public| public.join(name)).filter(|path| path.exists());
    if path.is_none() {
        println!("SKIPPED: {name} is missing; put it in the folder that PUBLIC names");
    }
    path
}
