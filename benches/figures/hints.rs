//! Our lead over the papers' encodings on three solvers, with the encoding's hints and without.

use std::path::{Path, PathBuf};
use std::{fs, thread};

use itertools::Itertools;

use crate::{Result, measure};

/// Each puzzle with the paper's encoding, and the flags that generate its instances.
const CASES: [(&str, &str, &str); 2] =
    [("sliding", "bright", "--size 4 --moves 36"), ("cube", "chen", "--moves 8")];
const SOLVERS: [&str; 3] = ["builtin-kissat", "builtin-cadical", "minisat"];

pub fn report(folder: &Path, public: Option<&Path>) -> Result<()> {
    let tables = thread::scope(|scope| {
        let measured = move |case| table(folder, public, case).map_err(|error| error.to_string());
        CASES.map(|case| scope.spawn(move || measured(case))).map(|it| it.join().expect("it ends"))
    });
    println!("| Against | Solver | Theirs, s | With hints | Without |\n|---|---|---|---|---|");
    for table in tables {
        println!("{}", table?);
    }
    Ok(())
}

fn table(folder: &Path, public: Option<&Path>, case: (&str, &str, &str)) -> Result<String> {
    let (puzzle, paper, flags) = case;
    let folder = &folder.join(puzzle);
    fs::create_dir_all(folder)?;
    let files: Vec<PathBuf> = match public.map(|it| it.join(puzzle)).filter(|it| it.is_dir()) {
        Some(public) => fs::read_dir(public)?.map_ok(|it| it.path()).try_collect()?,
        None => {
            measure::generate(folder, "generated", &format!("{puzzle} --count 3 {flags}"))?;
            vec![folder.join("generated")]
        }
    };
    // The geometric mean over all the instances.
    let seconds = |solver: &str, more: &[&str]| -> Result<f64> {
        let mut logarithms = Vec::new();
        for file in files.iter().map(|path| path.to_string_lossy()) {
            let usual =
                ["solve", puzzle, &file, "--json", "--jobs=1", "--timeout=120", "--solver", solver];
            let output =
                measure::run(folder, measure::PUZZLESAT, &[&usual, more].concat())?.output()?;
            for line in output.lines() {
                let report: serde_json::Value = serde_json::from_str(line)?;
                logarithms.push(report["seconds"].as_f64().ok_or("a report has no time")?.ln());
            }
        }
        Ok((logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
    };
    let is_there = |name: &&str| {
        name.starts_with("builtin") || measure::peer(name, "apt install minisat").is_some()
    };
    let row = |solver| {
        let theirs = seconds(solver, &["--encoding", paper])?;
        let (hinted, bare) =
            (theirs / seconds(solver, &[])?, theirs / seconds(solver, &["--no-hints"])?);
        Ok(format!("| `{paper}` | {solver} | {theirs:.1} | {hinted:.1} | {bare:.1} |"))
    };
    Ok(SOLVERS.into_iter().filter(is_there).map(row).collect::<Result<Vec<_>>>()?.join("\n"))
}
