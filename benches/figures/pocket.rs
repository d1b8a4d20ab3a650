//! The same 2×2×2 cubes by our encoding, by the shipped SABR model and by Spin.

use std::fs;
use std::path::Path;

use itertools::Itertools;

use crate::Result;
use crate::measure::{self, PUZZLESAT};

const MODEL: &str = include_str!("../../instances/sabr/cube-2x2x2.tb");
const SCRAMBLES: [&str; 4] = ["--moves 5", "--moves 6", "--moves 7", "--count 3"];

pub fn report(folder: &Path, _public: Option<&Path>) -> Result<()> {
    let Some(_) = measure::peer("spin", "apt install spin") else { return Ok(()) };
    println!("{:24} {:>5} {:>16} {:>16} {:>16}", "cube", "turns", "pieces", "SABR", "Spin");
    for flags in SCRAMBLES {
        for cube in measure::generate_cubes(folder, &format!("--size 2 {flags}"))? {
            compare(folder, &cube)?;
        }
    }
    Ok(())
}

fn compare(folder: &Path, cube: &str) -> Result<()> {
    let (ours, answer) = measure::solve(folder, &["cube", cube, "--jobs", "1"])?;
    fs::write(folder.join("cube.tb"), as_sabr(cube)?)?;
    let (sabr, steps) = measure::solve(folder, &["sabr", "cube.tb", "--jobs", "1"])?;
    let encode = ["encode", "cube", cube, "--format", "promela"];
    let promela = measure::run(folder, PUZZLESAT, &encode)?.output()?;
    fs::write(folder.join("cube.pml"), &promela)?;
    let commands = promela.split("\n\n").nth(1).ok_or("the model's heading has no commands")?;
    let spin = measure::run(folder, "sh", &["-ec", commands])?;
    let turns = spin.output()?.lines().filter(|line| line.trim().starts_with("turn ")).count();

    let is_sabr_done = steps["status"] == "optimal";
    if answer["cost"] != turns || (is_sabr_done && steps["cost"] != turns) {
        return Err(format!("DISAGREEMENT on {cube}").into());
    }
    let [ours, sabr, spin] =
        [ours, sabr, spin].map(|it| format!("{:.2} s {:4.0} MB", it.seconds, it.megabytes));
    let sabr = if is_sabr_done { &sabr } else { "timeout" };
    println!("{cube} {turns:5} {ours:>16} {sabr:>16} {spin:>16}");
    Ok(())
}

/// The shipped model with another start, and only the three faces that the others turn. Its board is a net, and its symbols are colours.
fn as_sabr(facelets: &str) -> Result<String> {
    let colour = |face| "URFDLB".find(face).map(|index| &"WRGYOB"[index..=index]);
    let colours: Vec<_> = facelets.chars().map(colour).collect::<Option<_>>().ok_or("no cube")?;
    let (up, band, down) = ([0].as_slice(), [4, 2, 1, 5].as_slice(), [3].as_slice());
    let rows = [up, band, down].into_iter().cartesian_product([0, 2]).map(|(faces, row)| {
        faces.iter().flat_map(|face| &colours[4 * face + row..][..2]).join(" ") + ";"
    });
    let (before, start) = MODEL.split_once("Start {").ok_or("the model has no start")?;
    let (_, after) = start.split_once('}').ok_or("the model's start has no end")?;
    let is_kept = |line: &&str| {
        !["down", "left", "back"].iter().any(|it| line.contains(&format!("{it}:Side")))
    };
    let after = after.lines().filter(is_kept).join("\n");
    Ok(format!("{before}Start {{ {} }}{after}", { rows }.join("\n")))
}
