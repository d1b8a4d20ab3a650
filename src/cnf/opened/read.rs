//! Reads a formula, and finds its names: in the sidecar, or else in its comments.

use std::io::BufRead;
use std::path::Path;
use std::thread;

use super::legend::Legend;
use super::{Clauses, Encoder, Opened, comments};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::cnf::dimacs::{self, GbdHasher, Leeway, Parsed, Sink};
use crate::cnf::sidecar::Sidecar;
use crate::cnf::{Cnf, CountingComments, Format, RuleIndex, ensure_room_for_variables, stored};

impl Opened {
    /// Keeps the clauses in memory. A sidecar that does not fit them is refused, unless there is
    /// an `encoder` to find out what an editor has done.
    pub(crate) fn held(path: &Path, encoder: Option<Encoder>) -> Result<Self> {
        let (source, name) = (files::open(path)?, path.display().to_string());
        Self::holding(source, &name, stored::open_sidecar(path)?, encoder.is_some())?
            .named(path, encoder)
    }

    /// The same, for a command that can take WCNF and OPB too.
    pub(crate) fn in_any_format(path: &Path, encoder: Option<Encoder>) -> Result<Self> {
        let format = Format::of_file(path);
        if format == Format::Cnf {
            return Self::held(path, encoder);
        }
        if encoder.is_some() {
            return Err(Error::usage(format!(
                "--edited is for CNF, and this is {}",
                format.name()
            )));
        }
        let Parsed { cnf, warnings } = format.read_file(path)?;
        let (sidecar, legend) = (stored::open_sidecar(path)?, Legend::default());
        Unnamed { opened: Self::nameless(cnf), warnings, sidecar, legend }.named(path, None)
    }

    pub(super) fn nameless(cnf: Cnf) -> Self {
        let (variables, count, hash) =
            (cnf.variables(), cnf.clause_count(), dimacs::gbd_hash(&cnf));
        Self::bare(Clauses::Held(cnf), variables, count, hash)
    }

    /// The same for a stream, which has no sidecar.
    pub(crate) fn piped(source: impl BufRead, name: &str, is_edited: bool) -> Result<Self> {
        Self::holding(source, name, None, is_edited)?.named(Path::new(name), None)
    }

    /// Leaves the clauses in the file. `see` gets each once, with the rule that the sidecar gives
    /// it, which holds unless the result [is revised](Self::is_revised). It gets none if a glance
    /// shows that the file is just as it was written with its sidecar, or if it is WCNF or OPB.
    pub(crate) fn streamed(
        path: &Path,
        encoder: Option<Encoder>,
        see: &mut dyn FnMut(Option<usize>, &[i32]),
    ) -> Result<Self> {
        if files::is_special(path) {
            let message =
                format!("{} is read more than once, so it must be a file", path.display());
            return Err(Error::input(message));
        }
        if Format::of_file(path) != Format::Cnf {
            return Self::in_any_format(path, encoder);
        }
        let source = files::open(path)?;
        let (glanced, sidecar) = thread::scope(|scope| {
            let has_sidecar = stored::sidecar_path(path).exists();
            let glancing =
                has_sidecar.then(|| scope.spawn(|| dimacs::glance(files::open(path).ok()?)));
            let sidecar = stored::open_sidecar(path);
            (glancing.and_then(|it| it.join().expect("a glance does not panic")), sidecar)
        });
        let (sidecar, clauses) = (sidecar?, Clauses::InFile(path.to_owned()));
        if let Some((hash, variables, count)) = glanced
            && sidecar.as_ref().is_some_and(|it| it.fits(&hash, variables, count).is_ok())
        {
            let opened = Self::bare(clauses, variables, count, hash);
            let (warnings, legend) = Default::default();
            return Unnamed { opened, warnings, sidecar, legend }.named(path, encoder);
        }
        let rules = sidecar.as_ref().map(|it| RuleIndex::new(&it.symbols)).unwrap_or_default();
        let (mut count, mut hasher) = (0, GbdHasher::default());
        let mut take = |clause: &[i32]| {
            count += 1;
            hasher.add(clause);
            see(rules.rule_of(count), clause);
            Ok(())
        };
        let leeway = Leeway { has_parts: true, is_edited: encoder.is_some() };
        let (Parsed { cnf, warnings }, legend, counting) =
            read(source, sidecar.is_none(), leeway, Some(&mut take))
                .map_err(|error| error.at(path.display()))?;
        let bare = Self::bare(clauses, cnf.variables(), count, hasher.finish());
        Unnamed { opened: Self { counting, ..bare }, warnings, sidecar, legend }
            .named(path, encoder)
    }

    fn holding(
        source: impl BufRead,
        name: &str,
        sidecar: Option<Sidecar>,
        is_edited: bool,
    ) -> Result<Unnamed> {
        let leeway = Leeway { has_parts: sidecar.is_some(), is_edited };
        let (Parsed { cnf, warnings }, legend, counting) =
            read(source, sidecar.is_none(), leeway, None).map_err(|error| error.at(name))?;
        ensure_room_for_variables(cnf.variables()).map_err(|error| error.at(name))?;
        Ok(Unnamed { opened: Self { counting, ..Self::nameless(cnf) }, warnings, sidecar, legend })
    }
}

fn read(
    source: impl BufRead,
    wants_legend: bool,
    leeway: Leeway,
    sink: Option<Sink>,
) -> Result<(Parsed, Legend, CountingComments)> {
    let (mut legend, mut counting) = (Legend::default(), CountingComments::default());
    let take = &mut |comment: &str, clauses| {
        counting.take(comment);
        if wants_legend {
            legend.take(comment, clauses);
        }
    };
    let (parsed, clauses) =
        comments::overhear(source, take, |it| dimacs::read_with(it, leeway, sink))?;
    legend.counted_clauses = clauses;
    Ok((parsed, legend, counting))
}

/// A formula that has been read, and where its names will come from.
struct Unnamed {
    opened: Opened,
    warnings: Vec<String>,
    sidecar: Option<Sidecar>,
    legend: Legend,
}

impl Unnamed {
    fn named(self, path: &Path, encoder: Option<Encoder>) -> Result<Opened> {
        let Self { mut opened, mut warnings, sidecar, legend } = self;
        let in_sidecar = |error: Error| error.at(stored::sidecar_path(path).display());
        if let Some(sidecar) = sidecar {
            let fit = sidecar.fits(&opened.file_hash, opened.variables, opened.in_file);
            let (recorded, hint) = (sidecar.recorded.clone(), sidecar.hint);
            if let (Err(misfit), None) = (&fit, encoder) {
                let way_out = "if the CNF was changed in an editor, --edited keeps the names";
                let message = format!("{misfit}; {way_out}");
                return Err(in_sidecar(Error::input(message)));
            }
            (opened.question, opened.symbols) = sidecar.whole().map_err(in_sidecar)?;
            (opened.has_sidecar, opened.hint) = (true, hint);
            opened.rule_index = RuleIndex::new(&opened.symbols);
            if let (Err(_), Some(encoder)) = (fit, encoder) {
                opened.trace_edits(&recorded, encoder)?;
            }
        } else {
            if encoder.is_some() {
                let sidecar = stored::sidecar_path(path);
                let note = format!("there is no sidecar {} to take names from", sidecar.display());
                opened.remarks.push(("note", note));
            }
            legend.name(&mut opened, &mut warnings)?;
        }
        let warnings = warnings.iter().map(|it| ("warning", format!("{}: {it}", path.display())));
        opened.remarks.splice(..0, warnings);
        Ok(opened)
    }
}

/// A file that is open in an editor may be saved between two passes.
pub(super) fn ensure_unchanged(is_as_before: bool) -> Result<()> {
    match is_as_before {
        true => Ok(()),
        false => Err(Error::input("the file changed while it was being read")),
    }
}
