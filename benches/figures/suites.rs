//! `puzzlesat bench` on the generated instances, or on a folder of public ones.

use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::Result;
use crate::measure::PUZZLESAT;

pub fn report(folder: &Path, public: Option<&Path>) -> Result<()> {
    let suite = match public {
        None => Path::new(env!("CARGO_MANIFEST_DIR")).join("instances/suites/performance.yaml"),
        Some(public) => {
            let path = folder.join("public.yaml");
            fs::write(&path, suite_of(public)?.to_string())?;
            path
        }
    };
    let mut bench = Command::new(PUZZLESAT);
    bench.arg("bench").arg(suite).args(["--jobs", "2", "-o"]).arg(folder);
    if bench.status()?.success() { Ok(()) } else { Err("the benchmark failed".into()) }
}

/// An entry for each subfolder, which is named `PUZZLE`, or `sliding.GOAL`.
fn suite_of(public: &Path) -> Result<Value> {
    let entry = |path: &Path| {
        let family = path.file_name().unwrap_or_default().to_string_lossy();
        let (puzzle, options) = match family.split_once('.') {
            Some((puzzle, goal)) => (puzzle, json!({"goal": goal})),
            None => (&*family, json!({})),
        };
        let engines = match puzzle {
            "sliding" => &["sat", "idastar"][..],
            "clique" => &["sat", "branch-and-bound"],
            _ => &["sat"],
        };
        json!({"family": family, "puzzle": puzzle, "file": path, "options": options, "engines": engines})
    };
    let paths: Vec<_> = fs::read_dir(public)?.map_ok(|entry| entry.path()).try_collect()?;
    let entries = paths.iter().filter(|path| path.is_dir()).sorted().map(|path| entry(path));
    Ok(json!({"name": "Public instances", "cores": "2", "instances": entries.collect_vec()}))
}
