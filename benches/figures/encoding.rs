//! How fast `encode` builds and writes a formula, alone and with its sidecar, and how that scales.

use std::path::Path;

use crate::Result;
use crate::measure::{self, Measured, PUZZLESAT};

/// The flags of `generate` and of `encode`, and two bounds of which one gives some ten times the
/// clauses. Smaller formulas would measure the start of a process.
const CASES: [(&str, &str, [u32; 2]); 5] = [
    ("sliding --size 5", "--encoding detour", [300, 1800]),
    ("sliding --size 4", "--encoding bright", [80, 800]),
    ("cube --size 3", "--encoding pieces", [60, 600]),
    ("sokoban --size 10x10", "--encoding pushes", [200, 1500]),
    ("colouring --size 500", "--encoding bright", [10, 100]),
];

pub fn report(folder: &Path, _public: Option<&Path>) -> Result<()> {
    println!(
        "{:54} {:>9} {:>12} {:>13} {:>13}",
        "formula", "clauses", "M clauses/s", "with sidecar", "bytes/clause"
    );
    for (generator, encoder, bounds) in CASES {
        measure::generate(folder, "instance", generator)?;
        let puzzle = generator.split(' ').next().unwrap_or_default();
        for bound in bounds {
            let flags = format!("{encoder} --bound {bound}");
            let alone = encode(folder, puzzle, &flags)?;
            let clauses = clauses_in(&alone)?;
            let (millions, whole) =
                (clauses / 1e6, encode(folder, puzzle, &format!("{flags} -o f.cnf"))?);
            println!(
                "{:54} {clauses:9} {:12.1} {:13.1} {:13.0}",
                format!("{generator} {flags}"),
                millions / alone.seconds,
                millions / whole.seconds,
                whole.megabytes / millions
            );
        }
    }
    against_cnfgen(folder)
}

fn encode(folder: &Path, puzzle: &str, flags: &str) -> Result<Measured> {
    let arguments: Vec<_> =
        ["encode", puzzle, "instance"].into_iter().chain(flags.split(' ')).collect();
    measure::best(folder, PUZZLESAT, &arguments)
}

fn clauses_in(dimacs: &Measured) -> Result<f64> {
    Ok(dimacs.output()?.lines().filter(|line| !line.starts_with(['c', 'p'])).count() as f64)
}

/// CNFgen also says that a vertex has at most one colour, so rates are compared and not times.
fn against_cnfgen(folder: &Path) -> Result<()> {
    let Some(cnfgen) = measure::peer("cnfgen", "pip install cnfgen") else { return Ok(()) };
    measure::generate(folder, "instance", "colouring --size 500")?;
    let rate = |name: &str, measured: Measured| -> Result<f64> {
        let clauses = clauses_in(&measured)?;
        println!(
            "{name}: {clauses} clauses in {:.3} s, {:.0} MB",
            measured.seconds, measured.megabytes
        );
        Ok(clauses / measured.seconds)
    };
    println!("\n20 colours for a random graph of 500 vertices");
    let ours = rate("puzzlesat", encode(folder, "colouring", "--encoding bright --bound 20")?)?;
    let theirs =
        rate("CNFgen", measure::best(folder, cnfgen, &["kcolor", "20", "dimacs", "instance"])?)?;
    println!("{:.0} times CNFgen's rate", ours / theirs);
    Ok(())
}
