//! The endings of file names that promise a format. Other programs go by them, and would misread
//! a file that held another.

use std::path::Path;

use crate::base::error::{Error, Result};
use crate::base::files;

pub(crate) const CNF: &str = "DIMACS CNF";
pub(crate) const ICNF: &str = "iCNF";
pub(crate) const WCNF: &str = "WCNF";
pub(crate) const OPB: &str = "OPB";
pub(crate) const PROMELA: &str = "Promela";

/// Each format with its endings, the usual one first.
const ENDINGS: [(&str, &[&str]); 18] = [
    (CNF, &["cnf"]),
    (ICNF, &["icnf"]),
    (PROMELA, &["pml", "promela"]),
    (WCNF, &["wcnf", "mcnf"]),
    (OPB, &["opb", "wbo", "pb", "pbo"]),
    ("AIGER", &["aig", "aag", "aiger"]),
    ("a quantified formula", &["qdimacs", "dqdimacs", "sdimacs", "qcnf", "qcir"]),
    ("an extension of CNF", &["gcnf", "knf", "xnf", "xcnf", "cnf+", "cnfp"]),
    ("another normal form", &["dnf", "nnf", "anf"]),
    ("SMT-LIB", &["smt2", "smt"]),
    ("a circuit", &["blif", "btor", "btor2", "smv"]),
    ("a linear program", &["lp", "mps"]),
    ("a model in another language", &["mzn", "fzn", "pddl", "sas", "tptp", "tb"]),
    ("a proof", &["drat", "drup", "lrat", "frat"]),
    ("a graph", &["col", "clq"]),
    ("a sidecar", &["sym"]),
    ("structured data", &["json", "yaml", "yml", "csv", "xml"]),
    ("a page or a picture", &["html", "htm", "svg", "png", "pdf", "tex"]),
];

/// Refuses a name that promises something else than `format`, also under a compression's ending.
pub(crate) fn ensure_named_for(path: &Path, format: &str) -> Result<()> {
    let plain = files::without_compression(path);
    let ending = plain.extension().unwrap_or_default();
    let promised =
        ENDINGS.iter().find(|(_, all)| all.iter().any(|it| ending.eq_ignore_ascii_case(it)));
    let usual = ENDINGS.iter().find(|(name, _)| *name == format).map_or("", |(_, all)| all[0]);
    match promised {
        Some((promised, _)) if *promised != format => Err(Error::usage(format!(
            "the name {} promises {promised}, but the file would hold {format}; end it in .{usual}",
            path.display()
        ))),
        _ => Ok(()),
    }
}
