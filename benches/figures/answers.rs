//! How good an answer the hard instances get, and how soon, on every core.

use std::path::Path;

use itertools::Itertools;

use crate::Result;
use crate::measure::{self, PUZZLESAT, shipped};

pub fn report(folder: &Path, _: Option<&Path>) -> Result<()> {
    let random = |seed: u32| {
        let arguments = ["generate", "cube", "--seed", &seed.to_string()];
        measure::run(folder, PUZZLESAT, &arguments)?.output()
    };
    let cubes: Vec<String> = (1..=20).map(random).try_collect()?;
    let file = |name: &str| vec![shipped(name).to_string_lossy().into_owned()];
    let rows = [
        ("20 random cubes", "cube", cubes.clone(), "--bound=20 --timeout=10m"),
        ("The same cubes", "cube", cubes, "--timeout=60"),
        ("The superflip", "cube", file("cube/superflip.txt"), "--bound=21 --timeout=10m"),
        ("A 10x10 board", "sliding", file("sliding/random-10x10.txt"), "--any"),
    ];
    println!(
        "| Instances | Flags | Answered | Mean cost | Least, median and most seconds |\n|---|---|---|---|---|"
    );
    for (name, puzzle, instances, flags) in rows {
        let (mut costs, mut times) = (Vec::new(), Vec::new());
        for instance in &instances {
            let arguments = [puzzle, instance].into_iter().chain(flags.split(' ')).collect_vec();
            let (measured, report) = measure::solve(folder, &arguments)?;
            costs.extend(report["cost"].as_f64());
            times.push(measured.seconds);
        }
        times.sort_by(f64::total_cmp);
        let (count, mean) = (times.len(), costs.iter().sum::<f64>() / costs.len() as f64);
        let (least, median, most) =
            (times[0], times[(count - 1) / 2].midpoint(times[count / 2]), times[count - 1]);
        println!(
            "| {name} | {flags} | {} of {count} | {mean:.2} | {least:.1}, {median:.1}, {most:.1} |",
            costs.len()
        );
    }
    Ok(())
}
