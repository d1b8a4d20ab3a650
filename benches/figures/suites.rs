//! `puzzlesat bench` on the shipped suites, and on public instances.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_yaml::Value;

use crate::Result;
use crate::measure::{PUZZLESAT, shipped};

pub fn generated(folder: &Path, _: Option<&Path>) -> Result<()> {
    shipped_suites(&["performance", "variants"], folder)
}

pub fn ablation(folder: &Path, _: Option<&Path>) -> Result<()> {
    bench(&shipped("suites/ablation.yaml"), folder, &["--ablate", "--score", "cpu"])
}

pub fn papers(folder: &Path, _: Option<&Path>) -> Result<()> {
    shipped_suites(&["edixhoven", "chen", "bright", "satrubiks"], folder)
}

fn shipped_suites(names: &[&str], folder: &Path) -> Result<()> {
    names
        .iter()
        .try_for_each(|it| bench(&shipped(&format!("suites/{it}.yaml")), &folder.join(it), &[]))
}

pub fn public(folder: &Path, public: Option<&Path>) -> Result<()> {
    let mut suite: Value = serde_yaml::from_str(include_str!("public.yaml"))?;
    let entries = suite["instances"].as_sequence_mut().ok_or("the suite has no instances")?;
    entries.retain_mut(|entry| {
        let name = entry["file"].as_str().unwrap_or_default().to_owned();
        let path = crate::measure::public_file(public, &name);
        path.map(|path| entry["file"] = path.to_string_lossy().into()).is_some()
    });
    if entries.is_empty() {
        return Ok(());
    }
    let path = folder.join("public.yaml");
    fs::write(&path, serde_yaml::to_string(&suite)?)?;
    bench(&path, folder, &[])
}

fn bench(suite: &Path, out: &Path, flags: &[&str]) -> Result<()> {
    let mut bench = Command::new(PUZZLESAT);
    bench.arg("bench").arg(suite).args(["--jobs", "2", "-o"]).arg(out).args(flags);
    if bench.status()?.success() { Ok(()) } else { Err("the benchmark failed".into()) }
}
