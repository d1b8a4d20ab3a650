//! Spin as a second opinion on the 2×2×2.

use itertools::Itertools;

use crate::support::{Outcome, Sandbox, tool};

#[test]
fn spin_finds_solutions_as_short_as_sat_does() {
    let Some(_) = tool("spin") else { return };
    for (scramble, metric) in [("R U2 F' R2 U", "htm"), ("R2 D' B L", "qtm"), ("R L'", "htm")] {
        let (sandbox, cube) =
            (Sandbox::new(), ["cube", scramble, "--size", "2", "--metric", metric]);
        let run =
            |command: &str, rest: &[&str]| sandbox.run(&[&[command], &cube[..], rest].concat());
        run("encode", &["--format", "promela", "-o", "cube.pml"]).exits(0);
        let model = sandbox.read("cube.pml");
        let commands = model.split("\n\n").nth(1).unwrap();
        let ran = Outcome::from(sandbox.program("sh", &["-ec", commands]).output().unwrap());
        let ran = ran.exits(0).says("assertion violated");
        let turns =
            ran.stdout.lines().filter_map(|it| it.trim().strip_prefix("turn ")).collect_vec();
        run("solve", &["--json"]).proves_optimal(turns.len() as u32);
        run("verify", &["--solution", &turns.join(" ")]).exits(0);
    }
}

#[test]
fn other_puzzles_have_no_promela() {
    for instance in [["cube", "R U"], ["queens", "4"]] {
        let arguments = [&["encode"], &instance[..], &["--format", "promela"]].concat();
        Sandbox::new().run(&arguments).exits(2).says("2x2x2");
    }
}
