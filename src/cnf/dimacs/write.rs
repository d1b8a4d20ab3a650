//! Writes DIMACS by the rules of the SAT Competition.

use std::io::{self, Write};
use std::sync::mpsc::{self, SyncSender};

use itertools::Itertools;
use md5::{Digest, Md5};

use crate::base::digits;
use crate::base::wording::hexadecimal;
use crate::cnf::{Cnf, Format};

/// So many literals are spelt at a time.
const PIECE: usize = 1 << 15;
/// How many pieces writing may be ahead of hashing, so that the wait for the disk overlaps it too.
const LEAD: usize = 128;

/// Takes the tokens of the clauses as they are written, so that they need not be spelt again to be hashed.
pub(crate) struct Tap(SyncSender<Vec<u8>>);

/// A tap for one thread to write `cnf` with, and what finds its [`gbd_hash`] on another.
pub(crate) fn tap(cnf: &Cnf) -> (Tap, impl FnOnce() -> String) {
    let (sender, pieces) = mpsc::sync_channel::<Vec<u8>>(LEAD);
    let hash = move || {
        let mut hasher = GbdHasher::default();
        pieces.iter().for_each(|tokens| hasher.add_tokens(&tokens));
        if hasher.has_begun { hasher.finish() } else { gbd_hash(cnf) }
    };
    (Tap(sender), hash)
}

/// Writes comments, an exact header, and one clause a line.
///
/// The comments must be our own words: CaDiCaL takes options from comments, and some solvers take
/// `p cnf` in one for the header.
pub(crate) fn write(out: &mut dyn Write, cnf: &Cnf, comments: &[String]) -> io::Result<()> {
    write_tapped(out, cnf, comments, None)
}

pub(crate) fn write_tapped(
    out: &mut dyn Write,
    cnf: &Cnf,
    comments: &[String],
    tap: Option<Tap>,
) -> io::Result<()> {
    comments.iter().try_for_each(|comment| writeln!(out, "c {comment}"))?;
    writeln!(out, "p cnf {} {}", cnf.variables, cnf.clause_count)?;
    write_clauses(out, cnf, tap)
}

/// Writes iCNF: the clauses, then a line of assumptions for each part.
pub(crate) fn write_with_parts(
    out: &mut dyn Write,
    cnf: &Cnf,
    parts: &[Vec<i32>],
    comments: &[String],
) -> io::Result<()> {
    comments.iter().try_for_each(|comment| writeln!(out, "c {comment}"))?;
    writeln!(out, "p inccnf")?;
    write_clauses(out, cnf, None)?;
    parts.iter().try_for_each(|part| writeln!(out, "a {}", part.iter().chain(&[0]).format(" ")))
}

/// Writes `s SATISFIABLE` and the model in `v` lines, as a solver does.
pub(crate) fn write_satisfiable(
    out: &mut dyn Write,
    model: impl IntoIterator<Item = i32>,
) -> io::Result<()> {
    writeln!(out, "s SATISFIABLE")?;
    for line in &model.into_iter().chain([0]).chunks(10) {
        writeln!(out, "v {}", line.format(" "))?;
    }
    Ok(())
}

/// The name of a formula in the Global Benchmark Database: the MD5 of its clauses' tokens, joined
/// by single spaces. Comments, line endings and compression do not change it.
#[derive(Default)]
pub(crate) struct GbdHasher {
    digest: Md5,
    has_begun: bool,
    /// Hashing each token by itself would take longer than writing the formula.
    pending: Vec<i32>,
    room: Vec<u8>,
}

impl GbdHasher {
    pub(crate) fn add(&mut self, clause: &[i32]) {
        self.pending.extend(clause.iter().chain(&[0]));
        if self.pending.len() >= PIECE {
            self.add_pending();
        }
    }

    fn add_pending(&mut self) {
        let mut room = std::mem::take(&mut self.room);
        self.add_tokens(spell(&self.pending, b' ', &mut room));
        self.pending.clear();
        self.room = room;
    }

    /// Each is followed by a space, which counts only once another comes.
    fn add_tokens(&mut self, tokens: &[u8]) {
        if let Some((_, joined)) = tokens.split_last() {
            self.digest.update(if std::mem::replace(&mut self.has_begun, true) { " " } else { "" });
            self.digest.update(joined);
        }
    }

    pub(crate) fn finish(mut self) -> String {
        self.add_pending();
        hexadecimal(&self.digest.finalize())
    }
}

/// For WCNF and OPB it is the MD5 of the text that we write, which is not the database's.
pub(crate) fn gbd_hash(cnf: &Cnf) -> String {
    if cnf.format != Format::Cnf {
        let mut text = Vec::new();
        cnf.write_as(cnf.format, &mut text, &[]).expect("memory takes any text");
        return hexadecimal(&Md5::digest(text));
    }
    let mut hasher = GbdHasher::default();
    cnf.clauses().for_each(|clause| hasher.add(clause));
    hasher.finish()
}

fn write_clauses(out: &mut dyn Write, cnf: &Cnf, tap: Option<Tap>) -> io::Result<()> {
    let mut room = Vec::new();
    for literals in cnf.literals.chunks(PIECE) {
        let text = spell(literals, b'\n', &mut room);
        if let Some(Tap(sender)) = &tap {
            // No other byte is below a space.
            let tokens = text.iter().map(|&byte| byte.max(b' ')).collect();
            sender.send(tokens).map_err(io::Error::other)?;
        }
        out.write_all(text)?;
    }
    Ok(())
}

/// A space follows each literal, and `end` each zero.
fn spell<'a>(literals: &[i32], end: u8, room: &'a mut Vec<u8>) -> &'a [u8] {
    room.resize(room.len().max("-2147483648 ".len() * literals.len() + digits::ROOM), 0);
    let (room, mut len) = (&mut room[..], 0);
    for &literal in literals {
        len += digits::put(&mut room[len..], literal.into());
        room[len] = if literal == 0 { end } else { b' ' };
        len += 1;
    }
    &room[..len]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_is_strict() {
        let mut text = Vec::new();
        write(&mut text, &Cnf::from_clauses([&[1][..], &[-1, 3]]), &["hello".into()]).unwrap();
        assert_eq!(text, b"c hello\np cnf 3 2\n1 0\n-1 3 0\n");
    }

    #[test]
    fn the_hash_is_the_databases() {
        assert_eq!(
            gbd_hash(&Cnf::from_clauses([&[1][..], &[-1, 3]])),
            "71f2bd457a15e7d2944ee0f6b09ec58d"
        );
        let long = Cnf::from_clauses(std::iter::repeat_n([1, -2], 20_000));
        let joined = Md5::digest(vec!["1 -2 0"; 20_000].join(" "));
        assert_eq!(gbd_hash(&long), hexadecimal(&joined));
        let (tap, hash) = tap(&long);
        write_tapped(&mut io::sink(), &long, &["hello".into()], Some(tap)).unwrap();
        assert_eq!(hash(), hexadecimal(&joined));
    }
}
