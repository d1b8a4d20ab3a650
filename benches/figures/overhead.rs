//! What a process and its supervision cost, beside instances that take next to nothing.

use std::fs;
use std::path::Path;

use crate::Result;
use crate::measure::{self, PUZZLESAT};

const FORMULAS: usize = 500;

pub fn report(folder: &Path, public: Option<&Path>) -> Result<()> {
    let each = |count: usize, program: &str, arguments: &[&str]| -> Result<f64> {
        Ok(1000.0 * measure::best(folder, program, arguments)?.seconds / count as f64)
    };
    if let Some(cadical) = measure::peer("cadical", "apt install cadical") {
        let cadical = cadical.to_string_lossy();
        fs::write(folder.join("formulas"), ["a\n"; FORMULAS].join("---\n"))?;
        fs::write(folder.join("one.cnf"), "p cnf 1 1\n1 0\n")?;
        let ours = each(
            FORMULAS,
            PUZZLESAT,
            &["solve", "formula", "formulas", "--jobs=1", "--solver", &cadical],
        )?;
        let script = format!(r#"for _ in $(seq {FORMULAS}); do "$0" one.cnf; done; true"#);
        let alone = each(FORMULAS, "sh", &["-c", &script, &cadical])?;
        println!(
            "A formula of one clause: {ours:.1} ms through puzzlesat, and {alone:.1} ms from a shell"
        );
    }
    let Some(file) = measure::public_file(public, "17-clues.txt") else { return Ok(()) };
    let (count, path) = (fs::read_to_string(&file)?.lines().count(), file.to_string_lossy());
    for flags in [&["--jobs=1"][..], &["--jobs=2"], &["--jobs=1", "--solver=minisat"]] {
        let time = each(count, PUZZLESAT, &[&["solve", "sudoku", &path], flags].concat())?;
        println!("A Sudoku under {}: {time:.1} ms", flags.join(" "));
    }
    Ok(())
}
