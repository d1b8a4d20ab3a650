//! How `bench` and `compare` grow with the number of saved runs.

use std::fs;
use std::path::Path;

use crate::Result;
use crate::measure::{self, PUZZLESAT};

const TEN_SOLVERS: &str = "cadical=builtin-cadical --restartint={1,2,3,4,5,6,7,8,9,10}";

pub fn report(folder: &Path, _: Option<&Path>) -> Result<()> {
    println!(
        "| Formulas | Runs | The first `bench` | Resuming, with the report | `compare` | `report.html` |"
    );
    println!("|---|---|---|---|---|---|");
    fs::create_dir(folder.join("set"))?;
    for formulas in [400, 4000] {
        for number in 1..=formulas {
            fs::write(
                folder.join(format!("set/{number}.cnf")),
                format!("p cnf {number} 1\n{number} 0\n"),
            )?;
        }
        let out = format!("out-{formulas}");
        let bench = ["bench", "set", "--solver", TEN_SOLVERS, "-o", &out];
        let [first, resumed, compared] = [&bench[..], &bench, &["compare", &out, &out]].map(|it| {
            measure::run(folder, PUZZLESAT, it)
                .map(|it| format!("{:.1} s, {:.0} MB", it.seconds, it.megabytes))
        });
        let page = fs::metadata(folder.join(&out).join("report.html"))?.len() as f64 / 1e6;
        println!(
            "| {formulas} | {} | {} | {} | {} | {page:.1} MB |",
            10 * formulas,
            first?,
            resumed?,
            compared?
        );
    }
    Ok(())
}
