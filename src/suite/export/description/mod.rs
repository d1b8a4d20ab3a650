//! The descriptions that the competition asks for: one for each family, and one of the whole.

mod encodings;
mod instances;
mod page;

use std::collections::HashSet;

use itertools::Itertools;
use page::Page;

use super::exported::Exported;
use super::families;
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::base::wording::printable;
use crate::suite::file::Calibration;
use crate::suite::latex::{clipped, wrappable};
use crate::suite::loaded::Suite;
use crate::suite::naming::{DESCRIPTION, DESCRIPTIONS, listed};

/// The most rows of the table, and the most variables and rules of an encoding. A description
/// takes the first of these with which it keeps within two pages.
const DETAIL: [(usize, usize); 11] = [
    (40, 40),
    (30, 30),
    (20, 20),
    (16, 20),
    (12, 20),
    (12, 15),
    (12, 12),
    (12, 10),
    (12, 6),
    (20, 0),
    (6, 0),
];

/// Returns what the user should know of them.
pub(super) fn write(
    ledger: &mut Ledger,
    suite: &Suite,
    rule: &Calibration,
    exported: &[Exported],
) -> Result<Vec<String>> {
    let all = exported.iter().collect_vec();
    let (mut notes, mut ours) = (Vec::new(), HashSet::new());
    let mut write = |stem: &str, spare, compose: &dyn Fn(usize, usize) -> Page| -> Result<()> {
        let drafts = DETAIL.iter().map(|&(rows, terms)| compose(rows, terms).finish());
        let (text, fits) = drafts.find_or_last(|&(_, fits)| fits).expect("there are drafts");
        let written = ledger.write_beside([stem, spare, ".tex"], &text)?;
        if written != format!("{stem}.tex") {
            notes.push(format!("{stem}.tex has been edited, so it stays; see {written}"));
        }
        if !fits {
            notes.push(format!("{written} may be longer than the two pages that are allowed"));
        }
        ours.insert(written);
        Ok(())
    };
    write(DESCRIPTION, "-new", &|rows, terms| of_the_whole(suite, rule, &all, rows, terms))?;
    for (name, members) in families::of(exported) {
        // A family may be called `x-new`, but its name has no dot.
        write(&format!("{DESCRIPTIONS}/{name}"), ".new", &|rows, terms| {
            of_a_family(suite, rule, &members, rows, terms)
        })?;
    }
    let others = ledger.list(DESCRIPTIONS).into_iter().filter(|it| !ours.contains(it));
    let others = others.filter(|it| ledger.owns(it)).map(|it| printable(&it)).collect_vec();
    if !others.is_empty() {
        notes.push(format!("left from an earlier export: {}", listed(&others, 3)));
    }
    if suite.authors.is_empty() {
        notes.push("the suite has no `authors`, so the descriptions name none".to_owned());
    }
    Ok(notes)
}

fn of_the_whole(
    suite: &Suite,
    rule: &Calibration,
    formulas: &[&Exported],
    rows: usize,
    terms: usize,
) -> Page {
    let mut page = Page::new(&suite.name, &suite.authors);
    let about = wrappable(suite.about.as_deref().unwrap_or_default());
    page.summary(format!("{about} We submit {}.", instances::counts(formulas)).trim_start());
    page.section("Instances");
    page.paragraph(r"Table~\ref{table} lists the families. Each has a description of its own.");
    instances::describe_files(&mut page, formulas, rule);
    instances::list_families(&mut page, formulas, rows);
    // Part of each list would say less than the families' own descriptions do.
    encodings::describe(&mut page, formulas, if terms < 20 { 0 } else { terms });
    page
}

fn of_a_family(
    suite: &Suite,
    rule: &Calibration,
    formulas: &[&Exported],
    rows: usize,
    terms: usize,
) -> Page {
    let family = clipped(formulas[0].family, 60);
    let mut page = Page::new(&format!("The Benchmark Family \"{family}\""), &suite.authors);
    page.summary(&format!(
        "This family belongs to the submission ``{}''. It has {}.",
        wrappable(&clipped(&suite.name, 200)),
        instances::counts(formulas)
    ));
    encodings::describe(&mut page, formulas, terms);
    page.section("Instances");
    instances::describe_origins(&mut page, formulas);
    instances::describe_files(&mut page, formulas, rule);
    instances::list_formulas(&mut page, formulas, rule, rows);
    page
}
