//! The descriptions that the competition asks for: one for each family, and one of the whole.

mod encodings;
mod instances;
mod references;

use std::collections::HashSet;

use itertools::Itertools;
use references::References;
use serde_json::json;

use super::exported::Exported;
use super::families;
use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::base::wording::printable;
use crate::puzzles::Paper;
use crate::search::Purpose;
use crate::suite::file::Calibration;
use crate::suite::latex::{PROSE, clipped};
use crate::suite::loaded::Suite;
use crate::suite::naming::{DESCRIPTION, DESCRIPTIONS, listed};

/// These keep a description within two pages. Its encodings share the variables and rules that it
/// lists, and where each would get too few it lists none.
const MOST_TERMS: usize = 48;
const FEWEST_TERMS_OF_A_FAMILY: usize = 8;
const FEWEST_TERMS_OF_THE_WHOLE: usize = 24;
/// Beyond these, which cannot be cut, a note says that it may be too long.
const MOST_ENCODINGS: usize = 20;
const MOST_CHARACTERS_BY_THE_USER: usize = 1500;

const GLOBAL_BENCHMARK_DATABASE: Paper = Paper {
    authors: &["A. Iser", "C. Jabs"],
    title: "Global Benchmark Database",
    place: "Proc. SAT",
    year: 2024,
};

/// Returns what the user should know of them.
pub(super) fn write(
    ledger: &mut Ledger,
    suite: &Suite,
    rules: (Purpose, &Calibration),
    exported: &[Exported],
) -> Result<Vec<String>> {
    let all = exported.iter().collect_vec();
    let (mut notes, mut ours) = (Vec::new(), HashSet::new());
    let mut write = |stem: &str, spare, family, formulas: &[&Exported]| -> Result<()> {
        let (text, fits) = describe(suite, rules, family, formulas);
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
    write(DESCRIPTION, "-new", None, &all)?;
    for (name, members) in families::of(exported) {
        // A family may be called `x-new`, but its name has no dot.
        write(&format!("{DESCRIPTIONS}/{name}"), ".new", Some(members[0].family), &members)?;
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

/// The LaTeX of a family or of the whole, and whether it is likely to keep within two pages.
fn describe(
    suite: &Suite,
    (purpose, rule): (Purpose, &Calibration),
    family: Option<&str>,
    formulas: &[&Exported],
) -> (String, bool) {
    let encodings =
        formulas.iter().map(|it| (&it.outline.subject.name, it.outline.encoding.map(|it| it.name)));
    let encodings = encodings.unique().count();
    let most_terms = MOST_TERMS / encodings.max(1);
    let mut cited = References::default();
    let database: &[&Paper] =
        if purpose.is_for_sat() { &[&GLOBAL_BENCHMARK_DATABASE] } else { &[] };
    let (title, about, table, fewest_terms) = match family {
        Some(family) => {
            let title = format!("The Benchmark Family \"{}\"", clipped(family, 60));
            (title, None, instances::table_of_formulas(formulas), FEWEST_TERMS_OF_A_FAMILY)
        }
        None => {
            // Here the database is cited before the puzzles.
            cited.cite(database);
            let table = instances::table_of_families(formulas);
            (suite.name.clone(), suite.about.as_deref(), table, FEWEST_TERMS_OF_THE_WHOLE)
        }
    };
    let authors = suite.authors.join(", ");
    let by_the_user = title.chars().chain(authors.chars()).chain(about.unwrap_or("").chars());
    let fits = encodings <= MOST_ENCODINGS && by_the_user.count() <= MOST_CHARACTERS_BY_THE_USER;
    let evidence = formulas.iter().flat_map(|it| &it.expected).flat_map(|it| it.1.split("; "));
    let context = json!({
        "family": family.is_some(),
        "title": title,
        "name": clipped(&suite.name, 200),
        "authors": authors,
        "about": about,
        "counts": instances::counts(formulas),
        "are_all_ours": formulas.iter().all(|it| it.outline.puzzle.is_some()),
        "has_lists": most_terms >= fewest_terms,
        "puzzles": encodings::puzzles(formulas, most_terms, &mut cited),
        "origins": instances::phrases(formulas.iter().map(|it| it.case.origin.as_str())),
        "evidence": instances::phrases(evidence),
        "database": cited.cite(database),
        "files": purpose.files(),
        "shuffle": formulas.iter().find_map(|it| it.shuffle),
        "rule": instances::calibration(formulas, rule),
        "table": table,
        "references": cited.list(),
    });
    (PROSE.render(include_str!("description.tex"), &context), fits)
}
