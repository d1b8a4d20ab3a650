//! SAT beside the native programs for cliques and cubes. IDA* is among the suites' engines.

use std::fs;
use std::path::Path;

use itertools::Itertools;

use crate::Result;
use crate::measure::{self, Measured, PUZZLESAT};

const GRAPHS: [&str; 5] =
    ["hamming-8-4", "johnson-16-2-4", "random-200-50", "random-300-50", "random-700-25"];

pub fn report(folder: &Path, public: Option<&Path>) -> Result<()> {
    cliques(folder, public)?;
    cubes(folder)
}

fn cliques(folder: &Path, public: Option<&Path>) -> Result<()> {
    let Some(cliquer) = measure::peer("cliquer", "apt install cliquer") else { return Ok(()) };
    let mut files = Vec::new();
    for family in GRAPHS {
        measure::generate(folder, family, &format!("clique --family {family}"))?;
        files.push(folder.join(family));
    }
    let entries = public.and_then(|public| fs::read_dir(public.join("clique")).ok());
    files.extend(entries.into_iter().flatten().flatten().map(|entry| entry.path()).sorted());
    println!("{:24} {:>5} {:>8} {:>8} {:>8}", "graph", "size", "status", "SAT", "Cliquer");
    for file in files {
        let (name, path) = (file.file_name().unwrap_or_default().display(), file.to_string_lossy());
        let (Measured { seconds, .. }, ours) = measure::solve(folder, &["clique", &path])?;
        let theirs = measure::run(folder, &cliquer, &["-q", "-q", "-u", &path])?;
        let status = ours["status"].as_str().unwrap_or_default();
        if status == "optimal" && !theirs.output()?.starts_with(&format!("size={},", ours["cost"]))
        {
            return Err(format!("DISAGREEMENT with Cliquer on {name}").into());
        }
        println!(
            "{name:24} {:>5} {status:>8} {seconds:8.3} {:8.3}",
            ours["cost"].to_string(),
            theirs.seconds
        );
    }
    Ok(())
}

/// Both stop at their first answer. The package's time includes starting Python and loading tables.
fn cubes(folder: &Path) -> Result<()> {
    let Some(kociemba) = measure::peer("kociemba", "pip install kociemba") else { return Ok(()) };
    println!(
        "\n{:6} {:>10} {:>8} {:>15} {:>8}",
        "cube", "SAT turns", "seconds", "kociemba turns", "seconds"
    );
    for (number, cube) in (1..).zip(&measure::generate_cubes(folder, "--count 5")?) {
        let (Measured { seconds, .. }, ours) = measure::solve(folder, &["cube", cube, "--any"])?;
        let theirs = measure::best(folder, &kociemba, &[cube])?;
        let solution = theirs.output()?;
        measure::run(folder, PUZZLESAT, &["verify", "cube", cube, "--solution", &solution])?;
        let turns = solution.split_whitespace().count();
        println!(
            "{number:<6} {:>10} {seconds:8.2} {turns:15} {:8.2}",
            ours["cost"].to_string(),
            theirs.seconds
        );
    }
    Ok(())
}
