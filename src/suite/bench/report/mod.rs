//! A benchmark written up: a page to read, and the plots and tables as files for a paper.

mod figures;
mod instances;
mod page;
mod paper;

use std::fs;
use std::path::Path;

use figures::Figures;
use itertools::Itertools;

use super::findings::Findings;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::wording::digest;
use crate::suite::loaded::Suite;
use crate::suite::naming::FileNames;

const PLOTS: &str = "plots";

pub(super) fn write(folder: &Path, suite: &Suite, findings: &Findings) -> Result<()> {
    let figures = findings.tables.iter().map(Figures::new).collect_vec();
    for (name, text) in [
        ("report.html", page::page(suite, findings, &figures)),
        ("summary.tex", paper::summary(findings)),
        ("instances.tex", paper::instances(findings)),
    ] {
        files::write(&folder.join(name), |out| out.write_all(text.as_bytes()))?;
    }
    write_plots(&folder.join(PLOTS), &figures)
}

/// The plots of contenders that have gone are removed, so that none gets into a paper by mistake.
fn write_plots(folder: &Path, figures: &[Figures]) -> Result<()> {
    fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
    let mut names = FileNames::default();
    for (parts, svg) in figures.iter().flat_map(Figures::files) {
        let name = names.take(parts, ".svg");
        files::write(&folder.join(&name), |out| write!(out, "{svg}{}", stamp(&name, &svg)))?;
    }
    let present = fs::read_dir(folder).into_iter().flatten().flatten();
    for name in present.flat_map(|entry| entry.file_name().into_string()) {
        let is_untouched = |text: String| {
            text.rfind("<!--").is_some_and(|at| text[at..] == stamp(&name, &text[..at]))
        };
        let path = folder.join(&name);
        if name.ends_with(".svg")
            && !names.has(&name)
            && fs::read_to_string(&path).is_ok_and(is_untouched)
        {
            let _ = fs::remove_file(path);
        }
    }
    Ok(())
}

/// Tells a plot as it was written from one that the user has copied or edited.
fn stamp(name: &str, svg: &str) -> String {
    format!("<!-- puzzlesat {} -->\n", digest(format!("{name} {svg}")))
}
