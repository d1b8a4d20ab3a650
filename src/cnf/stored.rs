//! A formula on disk: `F.cnf`, perhaps compressed, with `F.sym` beside it.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread;

use super::endings::{self, ICNF};
use super::question::Change;
use super::sidecar::{self, Question, Sidecar};
use super::{Comments, Format, Formula, Hint, dimacs, readable};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files::{self, Draft, Ledger};
use crate::base::stop::Stop;

/// `F.sym` for `F.cnf` and `F.icnf`, compressed or not; any other name just gains `.sym`. So does
/// theirs if there is such a file, which is written where `F.sym` is taken.
pub(crate) fn sidecar_path(cnf: &Path) -> PathBuf {
    let plain = files::without_compression(cnf);
    let whole_name = cnf.with_added_extension("sym");
    if whole_name.exists() {
        whole_name
    } else if plain.extension().is_some_and(|it| it.eq_ignore_ascii_case("cnf") || it == "icnf") {
        plain.with_extension("sym")
    } else {
        plain.with_added_extension("sym")
    }
}

/// Where the sidecar in `draft` may go. It replaces only an unedited one that no other formula has.
fn place_for_sidecar(cnf: &Path, draft: &Draft) -> Result<PathBuf> {
    let is_free = |path: &PathBuf| {
        path.symlink_metadata().is_err()
            || (files::may_write(path).is_ok()
                && !is_shared(path, cnf)
                && sidecar::is_unedited(path))
            || draft.changes_nothing(path)
    };
    let whole_name = cnf.with_added_extension("sym");
    [sidecar_path(cnf), whole_name.clone()].into_iter().find(is_free).ok_or_else(|| {
        let cause = "is not this formula's unedited sidecar, so it is not replaced";
        let message =
            format!("{} {cause}; move it away, or choose another name", whole_name.display());
        Error::new(ErrorKind::Io, message)
    })
}

/// Whether a formula other than `cnf` has this sidecar, as `F.cnf.xz` has that of `F.cnf`.
fn is_shared(sidecar: &Path, cnf: &Path) -> bool {
    let stem = sidecar.file_stem().unwrap_or_default().as_encoded_bytes();
    let entries = fs::read_dir(sidecar.with_file_name(".")).into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name());
    let others = names
        .filter(|it| it.as_encoded_bytes().starts_with(stem) && Some(&**it) != cnf.file_name());
    // The puzzle's own file is often called by the bare stem.
    let mut others =
        others.map(|name| cnf.with_file_name(name)).filter(|it| it.extension().is_some());
    others.any(|other| other.is_file() && sidecar_path(&other) == sidecar)
}

/// Writes the formula alone. Unless it is annotated, its comments hold no names.
pub(crate) fn write_dimacs(
    out: &mut dyn Write,
    question: &Question,
    formula: &Formula,
    tap: Option<dimacs::Tap>,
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
    let cnf = &formula.cnf;
    let is_plain = cnf.format == Format::Cnf && formula.comments != Comments::Full;
    // Dropping it tells the other thread at once to spell the clauses itself.
    let tap = tap.filter(|_| is_plain && formula.parts.is_none());
    let is_bare = formula.comments == Comments::None;
    match &formula.parts {
        _ if formula.comments == Comments::Full => {
            readable::write_annotated(out, formula, &comments[0])
        }
        None if is_plain => dimacs::write_tapped(out, cnf, &comments[is_bare.into()..], tap),
        None if is_bare => cnf.write_for_a_competition(out),
        None => cnf.write_as(cnf.format, out, &comments),
        Some(parts) => dimacs::write_with_parts(out, cnf, parts, &comments),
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
    save_if(path, question, formula, stop, |_| Ok(()))
}

/// The same, for a name that is not the user's.
pub(crate) fn save_in(
    ledger: &mut Ledger,
    name: &str,
    (question, formula): (&Question, &Formula),
    stop: &Stop,
) -> Result<Saved> {
    save_if(&ledger.folder().join(name), question, formula, stop, |cnf| ledger.admit(name, cnf))
}

fn save_if(
    path: &Path,
    question: &Question,
    formula: &Formula,
    stop: &Stop,
    admit: impl FnOnce(&Draft) -> Result<()>,
) -> Result<Saved> {
    let format = if formula.parts.is_some() { ICNF } else { formula.cnf.format.name() };
    endings::ensure_named_for(path, format)?;
    // MD5 takes longest and cannot be divided, so its thread does nothing else.
    let (cnf, sidecar, hash) = thread::scope(|scope| {
        let (tap, hash) = dimacs::tap(&formula.cnf);
        let write = |out: &mut dyn Write| write_dimacs(out, question, formula, Some(tap));
        let cnf = scope.spawn(|| Draft::write(path, stop, write));
        let begin = || sidecar::write(&path.with_added_extension("sym"), question, formula, stop);
        let unsealed = (!files::is_special(path)).then(|| scope.spawn(begin));
        let hash = hash();
        let sidecar = unsealed.map(|it| it.join().expect("writing does not panic")?.seal(&hash));
        (cnf.join().expect("writing does not panic"), sidecar, hash)
    });
    let cnf = cnf?;
    admit(&cnf)?;
    let publish = |draft: Draft| {
        let place = place_for_sidecar(path, &draft)?;
        draft.publish_as(&place).map(|()| place)
    };
    let sidecar = sidecar.transpose()?.map(publish).transpose()?;
    cnf.publish().map(|()| Saved { sidecar, hash })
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
pub(crate) fn hints(cnf: &Path, hash: &str) -> Result<Hint> {
    head(cnf, hash).map(|(hint, _)| hint)
}

/// Whether its sidecar has hints, be they for this formula or not.
pub(crate) fn has_hints(cnf: &Path) -> bool {
    let head = files::open(&sidecar_path(cnf)).and_then(|source| sidecar::read_head(source, None));
    head.is_ok_and(|(hint, _)| hint != Hint::None)
}

/// What `edit` has done to such a file, if its sidecar says so.
pub(crate) fn changes(cnf: &Path, hash: &str) -> Vec<Change> {
    head(cnf, hash).map(|(_, question)| question.changes).unwrap_or_default()
}

fn head(cnf: &Path, hash: &str) -> Result<(Hint, Question)> {
    let path = sidecar_path(cnf);
    if !path.is_file() {
        return Ok(Default::default());
    }
    sidecar::read_head(files::open(&path)?, Some(hash)).map_err(|error| error.at(path.display()))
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
