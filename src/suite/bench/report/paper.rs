//! The tables in LaTeX, to be read into a paper with `\input`.

use itertools::Itertools;

use super::instances::{self, Entry};
use crate::suite::bench::findings::Findings;
use crate::suite::bench::setup::Setup;
use crate::suite::bench::summary::Table;
use crate::suite::latex::escaped;

/// A table for each family, and one of the setup.
pub(super) fn summary(Findings { tables, setup, .. }: &Findings) -> String {
    let of_family = |table: &Table| {
        let caption = format!(
            "{}, {}. Times are wall seconds. PAR-2 is their sum, with twice the limit of {} s for each unsolved run.",
            table.title(),
            table.census(),
            table.limits.iter().join(" or ")
        );
        let cells = table.cells();
        let columns = format!("l{}", "r".repeat(cells[0].len() - 1));
        float(&caption, &columns, &line(&cells[0]), &cells[1..].iter().map(line).join(""))
    };
    let conditions = setup.conditions.iter().map(|(name, value)| format!("{name}: {value}"));
    let of_setup = float(
        &format!("The setup ({}).", conditions.format("; ")),
        "llp{0.5\\textwidth}",
        &line(Setup::HEADINGS),
        &setup.contenders.iter().map(line).join(""),
    );
    let floats = tables.iter().map(of_family).chain([of_setup]);
    format!("{}{}", opening("booktabs"), floats.format("\n"))
}

/// For an appendix, since they may run over many pages.
pub(super) fn instances(findings: &Findings) -> String {
    let row = |entry: Entry| {
        let times = entry.outcomes.iter().enumerate().map(|(place, &outcome)| {
            let cell = instances::cell(outcome);
            if entry.fastest == Some(place) { format!("\\textbf{{{cell}}}") } else { cell }
        });
        format!(
            "{} & {} & {} \\\\\n",
            text(&entry.subject.name),
            entry.verdict(),
            times.format(" & ")
        )
    };
    let of_family = |table: &Table| {
        format!(
            "\\begin{{longtable}}{{ll{}}}\n\\caption{{{}: wall seconds for each instance, the fastest in bold.}} \\\\\n\
             \\toprule\n{}\\midrule\n\\endhead\n{}\\bottomrule\n\\end{{longtable}}\n",
            "r".repeat(table.contenders().len()),
            text(table.title()),
            line(instances::headings(table)),
            instances::entries(table).map(row).join("")
        )
    };
    let families = findings.tables.iter().filter(|table| table.family.is_some());
    format!("{}{}", opening("booktabs,longtable"), families.map(of_family).format("\n"))
}

fn opening(packages: &str) -> String {
    format!(
        "% puzzlesat bench writes this file anew each time.\n\
         % It needs \\usepackage[T1]{{fontenc}} and \\usepackage{{{packages}}}.\n\n"
    )
}

fn float(caption: &str, columns: &str, heading: &str, rows: &str) -> String {
    format!(
        "\\begin{{table*}}\n\\caption{{{}}}\n\\centering\\footnotesize\\setlength{{\\tabcolsep}}{{4pt}}\n\\begin{{tabular}}{{{columns}}}\n\
         \\toprule\n{heading}\\midrule\n{rows}\\bottomrule\n\\end{{tabular}}\n\\end{{table*}}\n",
        text(caption)
    )
}

fn line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    format!("{} \\\\\n", cells.into_iter().map(|cell| text(cell.as_ref())).format(" & "))
}

/// The two hyphens of a flag would otherwise be set as one dash.
fn text(text: &str) -> String {
    escaped(text).replace("--", "-{}-{}")
}
