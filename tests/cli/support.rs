//! A folder to work in, and the results of running the command there.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use nix::sys::signal::kill;
use nix::unistd::Pid;
use serde_json::Value;
use tempfile::TempDir;

/// Figure 5 of Bright et al.: 15 moves, which is also its Manhattan distance.
pub const EASY: &str = "5 1 7 3 9 2 11 4 13 6 15 8 0 10 14 12";
/// 14 moves, with a lower bound of 10: its optimum rests on two refutations.
pub const DETOURS: &str = "8 1 3 4 0 2 7 6 5";
/// 80 moves, far past what can be proved.
pub const HARDEST: &str = "0 12 9 13 15 11 10 14 3 7 2 5 4 8 6 1";

pub const BINARY: &str = env!("CARGO_BIN_EXE_puzzlesat");

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The `PATH`, with the command itself and the solvers of `make solvers` in front.
fn search_path() -> std::ffi::OsString {
    let inherited = env::var_os("PATH").unwrap_or_default();
    env::join_paths(
        [Path::new(BINARY).with_file_name(""), project().join(".tools/bin")]
            .into_iter()
            .chain(env::split_paths(&inherited)),
    )
    .unwrap()
}

/// Finds an external program. Its absence fails CI, and is announced elsewhere.
pub fn tool(name: &str) -> Option<PathBuf> {
    const WHERE_FROM: &str = "docs/architecture.md says where it comes from";
    let found = which::which_in(name, Some(search_path()), ".").ok();
    if found.is_none() {
        assert!(env::var_os("CI").is_none(), "{name} is missing; {WHERE_FROM}");
        // Written past the test harness, which would hide it.
        let notice = format!("SKIPPED: a test needs {name}; {WHERE_FROM}\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    found
}

/// Waits for something that is bound to happen, however busy the machine is.
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(30), "waited in vain until {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

pub fn is_running(pid: &str) -> bool {
    // An orphan stays a zombie where the system's first process does not reap.
    let is_zombie =
        || fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| stat.contains(") Z"));
    kill(Pid::from_raw(pid.parse().unwrap()), None).is_ok() && !is_zombie()
}

/// A working folder with its own temporary and configuration folders.
pub struct Sandbox {
    folder: TempDir,
}

/// A row of a CSV file, by column.
pub type Row = BTreeMap<String, String>;

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        let folder = tempfile::Builder::new().prefix("sand box é ").tempdir().unwrap();
        fs::create_dir(folder.path().join("tmp")).unwrap();
        Self { folder }
    }

    /// With the project's `instances` in it.
    pub fn with_instances() -> Self {
        let sandbox = Self::new();
        std::os::unix::fs::symlink(project().join("instances"), sandbox.path("instances")).unwrap();
        sandbox
    }

    /// Runs the command with arguments that have no spaces.
    pub fn words(&self, line: &str) -> Outcome {
        self.run(&line.split_whitespace().collect::<Vec<_>>())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn executable(&self, name: &str, script: &str) {
        self.write(name, format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn table(&self, name: &str) -> Vec<Row> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Defines solvers that are shell scripts, with the formula as `$1` and any proof as `$2`.
    /// `$HONEST` is a real solver.
    pub fn scripts(&self, scripts: &[(&str, &str)]) {
        let entry = |&(name, script): &(&str, &str)| {
            let command = serde_json::json!(["sh", "-c", script, name, "{cnf}"]);
            (name.to_owned(), serde_json::json!({"command": command, "proof": ["{proof}"]}))
        };
        self.define(scripts.iter().map(entry).collect());
    }

    /// The same as compiled programs, whose saved results outlast their benchmark.
    pub fn binaries(&self, scripts: &[(&str, &str)]) {
        let entry = |&(name, script): &(&str, &str)| {
            let shell = format!(
                r#"execlp("sh", "sh", "-c", {script:?}, "", v[1], n > 2 ? v[2] : NULL, NULL)"#
            );
            let source = format!("#include <unistd.h>\nint main(int n, char **v) {{ {shell}; }}\n");
            self.write(&format!("bin/{name}.c"), source);
            self.shell(&format!("cc -o bin/{name} bin/{name}.c")).exits(0);
            let command = serde_json::json!([self.path(&format!("bin/{name}")), "{cnf}"]);
            (name.to_owned(), serde_json::json!({"command": command, "proof": ["{proof}"]}))
        };
        self.define(scripts.iter().map(entry).collect());
    }

    fn define(&self, solvers: serde_json::Map<String, Value>) {
        let file = serde_json::json!({"solvers": solvers});
        self.write("config/puzzlesat/solvers.yaml", file.to_string());
    }

    pub fn program(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.folder.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.env("PATH", search_path()).env("HONEST", BINARY);
        command.env("TMPDIR", self.path("tmp")).env("XDG_CONFIG_HOME", self.path("config"));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        self.feed(arguments, "")
    }

    /// Every run also checks that no temporary file is left.
    pub fn feed(&self, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.program(BINARY, arguments).spawn().unwrap();
        // The command may rightly end without reading.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
        let outcome = Outcome::from(child.wait_with_output().unwrap());
        assert_eq!(self.list("tmp"), [""; 0], "left behind by {arguments:?}");
        assert!(!outcome.stderr.contains("panicked"), "{}", outcome.stderr);
        outcome
    }

    /// Runs a line of the shell, in which `puzzlesat` is the binary under test.
    pub fn shell(&self, line: &str) -> Outcome {
        let output = self.program("bash", &["-c", line]).stdin(Stdio::null()).output();
        Outcome::from(output.unwrap())
    }

    /// `solve sliding BOARD --json` with more options.
    pub fn solve(&self, board: &str, options: &[&str]) -> Outcome {
        self.run(&[&["solve", "sliding", board, "--json"], options].concat())
    }
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Outcome {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "stdout: {}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let said = self.stdout.contains(text) || self.stderr.contains(text);
        assert!(said, "expected {text:?}\nstdout: {}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    pub fn lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        let [only] = &self.lines()[..] else {
            panic!("stdout: {}\nstderr: {}", self.stdout, self.stderr)
        };
        only.clone()
    }

    #[track_caller]
    pub fn proves_optimal(self, cost: u32) -> Value {
        let report = self.exits(0).json();
        assert_eq!(
            (&report["status"], &report["cost"], &report["proved_bound"]),
            (&"optimal".into(), &cost.into(), &cost.into())
        );
        report
    }
}

pub fn runs(report: &Value) -> &[Value] {
    report["runs"].as_array().unwrap()
}

/// The pigeonhole formula, which is unsatisfiable and takes some search.
pub fn pigeons(holes: i32) -> String {
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| format!("{} ", sits(pigeon, hole))).collect::<String>());
        for (other, hole) in itertools::iproduct!(0..pigeon, 0..holes) {
            clauses.push(format!("-{} -{} ", sits(pigeon, hole), sits(other, hole)));
        }
    }
    format!("p cnf {} {}\n{}0\n", holes * (holes + 1), clauses.len(), clauses.join("0\n"))
}
