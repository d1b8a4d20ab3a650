//! The engine for puzzles of moves, beside the plain encoding and Fast Downward.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::Result;
use crate::measure::{self, PUZZLESAT};

const LIMIT: &str = "10";
/// A* with LM-cut on the task `$1`, by the program `$2`. It prints the cost, if it finds a plan.
const DOWNWARD: &str =
    r#"xz -dcf "$1" | timeout "$0" "$2" --search 'astar(lmcut())' | sed -n 's/.*Plan cost: //p'"#;

pub fn report(folder: &Path, public: Option<&Path>) -> Result<()> {
    let files = |name: &str, ending: &str| -> Result<Vec<PathBuf>> {
        let folders = [Some(measure::shipped(name)), measure::public_file(public, name)];
        let listings: Vec<_> = folders.into_iter().flatten().map(fs::read_dir).try_collect()?;
        let paths = listings.into_iter().flatten().flatten().map(|entry| entry.path());
        Ok(paths
            .filter(|it| it.to_string_lossy().trim_end_matches(".xz").ends_with(ending))
            .sorted()
            .collect())
    };
    let downward = measure::peer("downward", "it is in the Python package up-fast-downward");
    println!("{:32} {:>12} {:>12} {:>14}", "instance", "derived", "plain", "Fast Downward");
    for task in files("planning", ".sas")? {
        let task = task.to_string_lossy();
        let mut results = ours(folder, &["planning", &task], "plain")?;
        if let Some(downward) = &downward {
            let run = measure::run(
                folder,
                "sh",
                &["-c", DOWNWARD, LIMIT, &task, &downward.to_string_lossy()],
            )?;
            results.push(run.output()?.trim().parse().ok().map(|cost| (cost, run.seconds)));
        }
        print(&task, &results)?;
    }
    for model in files("sabr", ".tb")? {
        let model = model.to_string_lossy();
        print(&model, &ours(folder, &["sabr", &model], "stages")?)?;
    }
    for definition in files("twisty", ".tws")? {
        let definition = definition.to_string_lossy();
        let length = if definition.contains("pyraminx") { "40" } else { "9" };
        let generate = ["generate", "twisty", "--seed", "1", "--count", "3", "--moves", length];
        let scrambles = measure::run(
            folder,
            PUZZLESAT,
            &[&generate[..], &["--definition", &definition]].concat(),
        )?;
        for scramble in
            scrambles.output()?.lines().filter(|it| !it.is_empty() && !it.starts_with('#'))
        {
            print(
                &definition,
                &ours(folder, &["twisty", scramble, "--definition", &definition], "plain")?,
            )?;
        }
    }
    Ok(())
}

/// The optimum and the time, if it was proved.
type Proved = Option<(i64, f64)>;

fn ours(folder: &Path, instance: &[&str], plain: &str) -> Result<Vec<Proved>> {
    let solve = |encoding| {
        let flags = ["--encoding", encoding, "--jobs", "1", "--timeout", LIMIT];
        let (measured, report) = measure::solve(folder, &[instance, &flags].concat())?;
        Ok(report["cost"]
            .as_i64()
            .filter(|_| report["status"] == "optimal")
            .zip(Some(measured.seconds)))
    };
    ["derived", plain].into_iter().map(solve).collect()
}

fn print(path: &str, results: &[Proved]) -> Result<()> {
    let name = path.rsplit('/').next().unwrap_or(path);
    let cell = |result: &Proved| {
        result.map_or("-".to_owned(), |(cost, time)| format!("{cost} in {time:.2}"))
    };
    println!("{name:32} {:>12}", results.iter().map(cell).format(" "));
    let agree = results.iter().flatten().map(|(cost, _)| cost).all_equal();
    if agree { Ok(()) } else { Err(format!("DISAGREEMENT on {name}").into()) }
}
