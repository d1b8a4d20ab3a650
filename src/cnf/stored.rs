//! A formula on disk: `F.cnf`, perhaps compressed, with `F.sym` beside it.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread;

use super::endings::{self, CNF, ICNF};
use super::question::Change;
use super::sidecar::{self, Question, Sidecar};
use super::{Comments, Formula, Manner, dimacs, readable};
use crate::base::error::Result;
use crate::base::files::{self, Draft};
use crate::base::stop::Stop;

/// `F.sym` for `F.cnf` and `F.icnf`, compressed or not; any other name just gains `.sym`.
///
/// Release 0.1.0 did not know all the compressions, and wrote `F.cnf.bz2.sym`. Such a pair stays one.
pub(crate) fn sidecar_path(cnf: &Path) -> PathBuf {
    let plain = files::without_compression(cnf);
    let whole_name = cnf.with_added_extension("sym");
    if plain != cnf && whole_name.exists() {
        whole_name
    } else if plain
        .extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("cnf") || ending == "icnf")
    {
        plain.with_extension("sym")
    } else {
        plain.with_added_extension("sym")
    }
}

/// Writes the DIMACS alone. Unless it is annotated, its comments hold no names.
pub(crate) fn write_dimacs(
    out: &mut dyn Write,
    question: &Question,
    formula: &Formula,
) -> io::Result<()> {
    let Question { puzzle, encoding, bound, .. } = question;
    let bound = bound.map_or(String::new(), |bound| format!(", bound {bound}"));
    let changed = if question.changes.is_empty() { "" } else { ", changed by hand" };
    // A sidecar may come from anywhere, and with it these names.
    let comment = match puzzle.is_empty() {
        true => format!("written by puzzlesat{changed}"),
        false => readable::as_comment(&format!(
            "puzzlesat: {puzzle}, encoding {encoding}{bound}{changed}"
        )),
    };
    let kept = formula.counting.lines().map(readable::as_comment);
    let comments = Vec::from_iter([comment].into_iter().chain(kept));
    match &formula.parts {
        _ if formula.comments == Comments::Full => {
            readable::write_annotated(out, formula, &comments[0])
        }
        None if formula.comments == Comments::None => dimacs::write(out, &formula.cnf, &[]),
        None => dimacs::write(out, &formula.cnf, &comments),
        Some(parts) => dimacs::write_with_parts(out, &formula.cnf, parts, &comments),
    }
}

/// A formula's files.
pub(crate) struct Saved {
    /// A device or a pipe gets none.
    pub(crate) sidecar: Option<PathBuf>,
    pub(crate) hash: String,
}

/// Writes both files side by side, and replaces neither until both are complete.
pub(crate) fn save(
    path: &Path,
    question: &Question,
    formula: &Formula,
    stop: &Stop,
) -> Result<Saved> {
    endings::ensure_named_for(path, if formula.parts.is_some() { ICNF } else { CNF })?;
    let sidecar_path = (!files::is_special(path)).then(|| sidecar_path(path));
    let (cnf, sidecar, hash) = thread::scope(|scope| {
        let cnf =
            scope.spawn(|| Draft::write(path, stop, |out| write_dimacs(out, question, formula)));
        let hash = dimacs::gbd_hash(&formula.cnf);
        let sidecar = sidecar_path.as_ref().map(|path| {
            Draft::write(path, stop, |out| sidecar::write(out, question, formula, &hash))
        });
        (cnf.join().expect("writing does not panic"), sidecar, hash)
    });
    let cnf = cnf?;
    sidecar.transpose()?.map(Draft::publish).transpose()?;
    cnf.publish()?;
    Ok(Saved { sidecar: sidecar_path, hash })
}

/// The sidecar beside a CNF file, if there is one.
pub(crate) fn open_sidecar(cnf: &Path) -> Result<Option<Sidecar>> {
    let path = sidecar_path(cnf);
    path.exists()
        .then(|| sidecar::read(files::open(&path)?).map_err(|error| error.at(path.display())))
        .transpose()
}

/// The hints of a CNF file whose clauses have this [`dimacs::gbd_hash`]. It has none without a
/// sidecar. An error says that the sidecar is damaged or another formula's, and the formula can
/// still be solved.
pub(crate) fn hints(cnf: &Path, hash: &str) -> Result<Manner> {
    head(cnf, hash).map(|(manner, _)| manner)
}

/// What `edit` has done to such a file, if its sidecar says so.
pub(crate) fn changes(cnf: &Path, hash: &str) -> Vec<Change> {
    head(cnf, hash).map(|(_, question)| question.changes).unwrap_or_default()
}

fn head(cnf: &Path, hash: &str) -> Result<(Manner, Question)> {
    let path = sidecar_path(cnf);
    if !path.is_file() {
        return Ok(Default::default());
    }
    sidecar::read_head(files::open(&path)?, hash).map_err(|error| error.at(path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sidecar_never_takes_its_formulas_name() {
        for (cnf, sidecar) in [
            ("a/f.cnf", "a/f.sym"),
            ("f.cnf.xz", "f.sym"),
            ("f.cnf.bz2", "f.sym"),
            ("F.CNF.ZST", "F.sym"),
            ("f.1", "f.1.sym"),
            ("f.sym", "f.sym.sym"),
        ] {
            assert_eq!(sidecar_path(Path::new(cnf)), Path::new(sidecar));
        }
    }
}
