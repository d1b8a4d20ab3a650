//! Writes DIMACS by the rules of the SAT Competition.

use std::io::{self, Write};

use itertools::Itertools;
use md5::{Digest, Md5};

use crate::base::wording::hexadecimal;
use crate::cnf::{Cnf, Format};

/// Writes comments, an exact header, and one clause a line.
///
/// The comments must be our own words: CaDiCaL takes options from comments, and some solvers take
/// `p cnf` in one for the header.
pub(crate) fn write(out: &mut dyn Write, cnf: &Cnf, comments: &[String]) -> io::Result<()> {
    for comment in comments {
        writeln!(out, "c {comment}")?;
    }
    writeln!(out, "p cnf {} {}", cnf.variables, cnf.clause_count)?;
    write_clauses(out, cnf)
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
    write_clauses(out, cnf)?;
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
    pending: Vec<u8>,
}

impl GbdHasher {
    pub(crate) fn add(&mut self, clause: &[i32]) {
        let mut digits = itoa::Buffer::new();
        for &literal in clause.iter().chain(&[0]) {
            self.pending.extend(std::mem::replace(&mut self.has_begun, true).then_some(b' '));
            self.pending.extend_from_slice(digits.format(literal).as_bytes());
        }
        if self.pending.len() >= 1 << 14 {
            self.digest.update(&self.pending);
            self.pending.clear();
        }
    }

    pub(crate) fn finish(self) -> String {
        hexadecimal(&self.digest.chain_update(self.pending).finalize())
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

fn write_clauses(out: &mut dyn Write, cnf: &Cnf) -> io::Result<()> {
    let mut text = Vec::new();
    let mut digits = itoa::Buffer::new();
    for literals in cnf.literals.chunks(1 << 14) {
        text.clear();
        for &literal in literals {
            text.extend_from_slice(digits.format(literal).as_bytes());
            text.push(if literal == 0 { b'\n' } else { b' ' });
        }
        out.write_all(&text)?;
    }
    Ok(())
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
    }
}
