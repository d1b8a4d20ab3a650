//! Beside Gecode on the smallest instance of each model of MiniZinc/minizinc-benchmarks.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use itertools::Itertools;
use serde_json::Value;

use crate::Result;
use crate::measure::{self, PUZZLESAT};

/// These two files of Gecode 6.2's library do not compile with MiniZinc 2.6.
const OUTDATED: [&str; 2] = ["inverse.mzn", "nvalue.mzn"];

/// A status as `solve` has it, and the best objective.
struct Verdict(String, Option<i64>);

impl Verdict {
    fn is_settled(&self) -> bool {
        self.0 == "optimal" || self.0 == "unsolvable" || self.0 == "solved" && self.1.is_none()
    }

    /// `sign` is -1 where more is better.
    fn denies(&self, other: &Self, sign: i64) -> bool {
        let is_beaten = self.1.zip(other.1).is_some_and(|(own, other)| sign * other < sign * own);
        self.0 == "optimal" && is_beaten
            || self.0 == "unsolvable" && ["solved", "optimal"].contains(&&*other.0)
    }
}

pub fn report(folder: &Path, public: Option<&Path>) -> Result<()> {
    let gecode = measure::peer("fzn-gecode", "apt install minizinc flatzinc");
    let Some(root) = gecode.and(measure::public_file(public, "minizinc-benchmarks")) else {
        return Ok(());
    };
    let seconds: u32 = env::var("LIMIT").map_or(Ok(20), |it| it.parse())?;
    let library =
        PathBuf::from(json(&["--config-dirs"])?["mznStdlibDir"].as_str().unwrap_or_default());
    for file in files(&library.join("gecode"), "mzn", false) {
        let name = file.file_name().unwrap_or_default();
        if !OUTDATED.iter().any(|it| name == *it) {
            fs::copy(&file, folder.join(name))?;
        }
    }
    let (mut models, mut settled) = (0, [0; 2]);
    println!("{:48} {:>21} {:>21}", "model", "puzzlesat", "Gecode");
    for problem in fs::read_dir(&root)?.flatten().map(|it| it.path()).sorted() {
        let data =
            files(&problem, "dzn", true).into_iter().next().map(|it| it.display().to_string());
        // Without data, each model is an instance.
        for model in files(&problem, "mzn", false).into_iter().take(if data.is_some() {
            usize::MAX
        } else {
            1
        }) {
            let (name, path) =
                (model.strip_prefix(&root)?.display().to_string(), model.display().to_string());
            let input =
                [&*path].into_iter().chain(data.iter().flat_map(|it| ["--data", it])).collect_vec();
            // Some models fit neither their folder's data nor this MiniZinc.
            let Ok(interface) =
                json(&[&input[..], &["-G", "std", "--model-interface-only"]].concat())
            else {
                continue;
            };
            if interface["input"].as_object().is_some_and(|missing| !missing.is_empty()) {
                continue;
            }
            let verdicts = [ours(&input, seconds)?, theirs(&input, seconds, folder)?];
            let sign = if interface["method"] == "max" { -1 } else { 1 };
            if verdicts[0].denies(&verdicts[1], sign) || verdicts[1].denies(&verdicts[0], sign) {
                return Err(format!("DISAGREEMENT with Gecode on {name}").into());
            }
            let shown =
                verdicts.iter().map(|it| format!("{:>10} {:>10}", it.0, it.1.iter().join("")));
            println!("{name:48} {}", shown.format(" "));
            models += 1;
            settled = [0, 1].map(|side| settled[side] + usize::from(verdicts[side].is_settled()));
        }
    }
    println!(
        "of {models} models, in {seconds} s each, puzzlesat settles {} and Gecode {}",
        settled[0], settled[1]
    );
    Ok(())
}

/// The smallest first.
fn files(folder: &Path, ending: &str, is_deep: bool) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
    let all = entries
        .flat_map(|it| if is_deep && it.is_dir() { files(&it, ending, true) } else { vec![it] });
    let wanted = all.filter(|it| it.extension().is_some_and(|it| it == ending));
    wanted.sorted_by_cached_key(|it| (it.metadata().map_or(0, |it| it.len()), it.clone())).collect()
}

fn json(arguments: &[&str]) -> Result<Value> {
    Ok(serde_json::from_slice(&Command::new("minizinc").args(arguments).output()?.stdout)?)
}

/// Gecode's limit includes flattening, and ours does not, so a result that comes later does not count.
fn ours(input: &[&str], seconds: u32) -> Result<Verdict> {
    let started = std::time::Instant::now();
    let flags = ["--json", "--jobs", "1", "--timeout", &seconds.to_string()];
    let output =
        Command::new(PUZZLESAT).args(["solve", "minizinc"]).args(input).args(flags).output()?;
    let report: Value = serde_json::from_slice(&output.stdout)?;
    let verdict =
        Verdict(report["status"].as_str().unwrap_or_default().to_owned(), report["cost"].as_i64());
    let is_late = verdict.is_settled() && started.elapsed().as_secs_f64() > seconds.into();
    Ok(if is_late { Verdict("late".to_owned(), verdict.1) } else { verdict })
}

fn theirs(input: &[&str], seconds: u32, library: &Path) -> Result<Verdict> {
    let mut command = Command::new("minizinc");
    command.args(["--solver", "gecode", "-G", "std", "-I"]).arg(library).args(input);
    command.args([
        "--output-mode",
        "json",
        "--output-objective",
        "--time-limit",
        &format!("{seconds}000"),
    ]);
    let output = String::from_utf8(command.output()?.stdout)?;
    let last = output.rsplit("\"_objective\" :").next().and_then(|it| it.split_whitespace().next());
    let objective = last.and_then(|it| it.parse().ok());
    let status = match ["UNSATISFIABLE", "==========", "----------"].map(|it| output.contains(it)) {
        [true, ..] => "unsolvable",
        [_, true, _] if objective.is_some() => "optimal",
        [.., true] => "solved",
        _ => "unknown",
    };
    Ok(Verdict(status.to_owned(), objective))
}
