//! Reads what a solver prints, in memory bounded by the formula's variables.

use std::io::BufRead;

use super::config::Dialect;
use super::remarks::Remarks;
use super::{Undecided, Verdict};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::{counted, printable, quoted};
use crate::base::words::{self, WordSink};
use crate::cnf::{Cnf, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl Claim {
    fn named(word: &[u8]) -> Option<Self> {
        match &word.to_ascii_uppercase()[..] {
            b"SATISFIABLE" | b"SAT" => Some(Self::Satisfiable),
            b"UNSATISFIABLE" | b"UNSAT" => Some(Self::Unsatisfiable),
            b"UNKNOWN" | b"INDETERMINATE" | b"INDET" => Some(Self::Unknown),
            _ => None,
        }
    }
}

/// What a solver has claimed so far. None of it is believed yet.
pub(super) struct Transcript<'a> {
    /// Whether a verdict or a model may stand on a line without `s` or `v`.
    takes_bare_lines: bool,
    line: Line,
    claim: Option<Claim>,
    remarks: Remarks<'a>,
    variables: usize,
    values: Vec<Option<bool>>,
    has_model: bool,
}

#[derive(Clone, Copy)]
enum Line {
    Status,
    Comment,
    Values,
}

impl Transcript<'_> {
    pub(super) fn new(dialect: Dialect, variables: u32) -> Self {
        Self {
            takes_bare_lines: dialect == Dialect::Minisat,
            line: Line::Comment,
            claim: None,
            remarks: Remarks::new(None),
            variables: variables as usize,
            values: Vec::new(),
            has_model: false,
        }
    }

    pub(super) fn claim(&self) -> Option<Claim> {
        // Glucose's result file holds a model and no verdict.
        let implied = (self.takes_bare_lines && self.has_model).then_some(Claim::Satisfiable);
        self.claim.or(implied).or(self.remarks.has_given_up.then_some(Claim::Unknown))
    }

    /// The claim, once a model has been checked. A refutation still rests on the solver's word.
    pub(super) fn verdict(&self, cnf: &Cnf) -> Result<Verdict> {
        match self.claim() {
            None => Err(Error::input("there is no verdict, such as `s SATISFIABLE` or `UNSAT`")),
            Some(Claim::Unknown) => Ok(Verdict::Undecided(Undecided::GaveUp)),
            Some(Claim::Unsatisfiable) if self.has_model => {
                Err(Error::input("it says unsatisfiable and also gives a model"))
            }
            Some(Claim::Unsatisfiable) => Ok(Verdict::Unsatisfiable),
            Some(Claim::Satisfiable) if !self.has_model && cnf.clause_count() > 0 => {
                Err(Error::input("it says satisfiable but gives no model"))
            }
            Some(Claim::Satisfiable) => Model::checked(cnf, &self.values).map(Verdict::Satisfiable),
        }
    }

    fn record_claim(&mut self, claim: Claim) -> Result<bool> {
        match self.claim.replace(claim) {
            Some(earlier) if earlier != claim => {
                Err(Error::input("it gives two different verdicts"))
            }
            _ => Ok(false),
        }
    }

    fn record_value(&mut self, word: &[u8]) -> Result<bool> {
        let not_a_literal = || {
            Error::input(format!(
                "the model holds {}, which is no literal",
                quoted(&String::from_utf8_lossy(word))
            ))
        };
        let literal = words::integer(word).ok_or_else(not_a_literal)?;
        let variable = literal.unsigned_abs() as usize;
        self.has_model = true;
        if variable > self.variables {
            let size = counted(self.variables, "variable");
            return Err(Error::input(format!(
                "the model sets variable {variable}, but the formula has {size}"
            )));
        }
        if variable > 0 {
            self.values.resize(self.values.len().max(variable), None);
            if self.values[variable - 1].replace(literal > 0) == Some(literal < 0) {
                return Err(Error::input(format!(
                    "the model makes variable {variable} both true and false"
                )));
            }
        }
        Ok(true)
    }
}

impl WordSink for Transcript<'_> {
    fn word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool> {
        if first_on_line {
            self.remarks.begin_line();
            self.line = match word {
                b"s" | b"S" => Line::Status,
                b"c" | b"C" => Line::Comment,
                b"v" | b"V" => Line::Values,
                _ if !self.takes_bare_lines => return Ok(false),
                // MiniSat's table is in no comment.
                b"|" => {
                    self.line = Line::Comment;
                    return Ok(self.remarks.take(word));
                }
                _ if words::integer(word).is_some() => {
                    self.line = Line::Values;
                    return self.record_value(word);
                }
                _ => return Claim::named(word).map_or(Ok(false), |claim| self.record_claim(claim)),
            };
            return Ok(true);
        }
        match self.line {
            Line::Values => self.record_value(word),
            Line::Status => Claim::named(word).map_or(Ok(false), |claim| self.record_claim(claim)),
            Line::Comment => Ok(self.remarks.take(word)),
        }
    }
}

/// Judges output that was saved from any solver, in either dialect.
pub(crate) fn read_saved(source: impl BufRead, cnf: &Cnf) -> Result<Verdict> {
    let mut transcript = Transcript::new(Dialect::Minisat, cnf.variables());
    transcript.remarks = Remarks::new(Some(cnf));
    let read = words::split(text::stream(source)?, &mut transcript);
    match (read.and_then(|()| transcript.verdict(cnf)), transcript.remarks.mismatch) {
        // A model speaks for itself, even if it was found with more clauses added.
        (Ok(model @ Verdict::Satisfiable(_)), _) => Ok(model),
        (verdict, mismatch) => mismatch.map_or(verdict, Err),
    }
}

/// The values in saved output, from variable 1 on, whether or not they are a model.
pub(crate) fn read_values(source: impl BufRead, variables: u32) -> Result<Vec<bool>> {
    let mut transcript = Transcript::new(Dialect::Minisat, variables);
    words::split(text::stream(source)?, &mut transcript)?;
    if !transcript.has_model {
        return Err(Error::input("it holds no model; `decode` gives the solver's verdict"));
    }
    transcript.values.resize(variables as usize, None);
    Ok(transcript.values.into_iter().map(|value| value == Some(true)).collect())
}

/// The end of a stream, where the statistics and the last words are.
#[derive(Default)]
pub(super) struct Tail {
    bytes: Vec<u8>,
    /// Whether the line being read is left out, once that is known.
    in_model_line: Option<bool>,
}

impl Tail {
    const KEPT: usize = 1 << 17;

    /// Leaves out `v` lines, since a large model would push out all else.
    pub(super) fn push(&mut self, bytes: &[u8]) {
        for line in bytes.split_inclusive(|&byte| byte == b'\n') {
            if !*self.in_model_line.get_or_insert(line.starts_with(b"v ")) {
                self.bytes.extend_from_slice(line);
            }
            self.in_model_line.take_if(|_| line.ends_with(b"\n"));
        }
        if self.bytes.len() > 2 * Self::KEPT {
            self.bytes.drain(..self.bytes.len() - Self::KEPT);
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The last few lines, fit for a message.
    pub(super) fn last_words(&self) -> Option<String> {
        let end = self.bytes.trim_ascii_end();
        let end = String::from_utf8_lossy(&end[end.len().saturating_sub(400)..]);
        let lines: Vec<_> =
            end.lines().map(str::trim).filter(|line| !line.is_empty()).map(printable).collect();
        (!lines.is_empty()).then(|| lines[lines.len().saturating_sub(3)..].join(" | "))
    }
}

/// The error, followed by the end of what the solver printed.
pub(super) fn with_last_words(error: &Error, stdout: &Tail, stderr: &Tail) -> String {
    match (stderr.last_words(), stdout.last_words()) {
        (Some(words), _) => format!("{error}; its stderr ends: {words}"),
        (None, Some(words)) => format!("{error}; its output ends: {words}"),
        (None, None) => error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judge(output: &str) -> Result<Verdict> {
        read_saved(output.as_bytes(), &Cnf::from_clauses([&[1][..], &[-2, 3], &[-1, -3]]))
    }

    #[test]
    fn every_dialect_gives_the_same_model() {
        for output in [
            "c parsed 'p cnf 3 3' header\ns SATISFIABLE\nv 1 -2\nv -3 0\n",
            "v 1 -2 -3 0\r\ns SATISFIABLE",
            "SAT\n1 -2 -3 0\n",
            "1 -2 -3 0\n",
            "noise\ns SATISFIABLE\nv 1 0\n",
        ] {
            let Verdict::Satisfiable(model) = judge(output).unwrap() else { panic!("{output}") };
            assert_eq!(model.literals().collect::<Vec<_>>(), [1, -2, -3]);
        }
    }

    #[test]
    fn refutations_and_shrugs_are_told_apart() {
        for output in ["s UNSATISFIABLE", "UNSAT\n"] {
            assert_eq!(judge(output), Ok(Verdict::Unsatisfiable));
        }
        for output in
            ["s UNKNOWN", "s INDETERMINATE", "c UNKNOWN", "c s UNKNOWN", "c exit 0", "INDET"]
        {
            assert_eq!(judge(output), Ok(Verdict::Undecided(Undecided::GaveUp)));
        }
    }

    #[test]
    fn nonsense_is_refused() {
        for (output, message) in [
            ("c s UNSATISFIABLE", "no verdict"),
            ("c found 'p cnf 3 9' header\ns UNSATISFIABLE", "a formula of 9 clauses"),
            ("s SATISFIABLE", "no model"),
            ("s SATISFIABLE\nv 1 2 0", "violates clause 2 (-2 3 0)"),
            ("s SATISFIABLE\nv 1 4 0", "line 2: the model sets variable 4"),
            ("s SATISFIABLE\nv 1 -1 0", "both true and false"),
            ("s SATISFIABLE\nv 1 x 0", "`x`"),
            ("s SATISFIABLE\ns UNSATISFIABLE", "two different verdicts"),
            ("s UNSATISFIABLE\nv 1 0", "also gives a model"),
        ] {
            let error = judge(output).unwrap_err().to_string();
            assert!(error.contains(message), "{output}: {error}");
        }
    }

    #[test]
    fn a_tail_is_bounded_and_keeps_the_end() {
        let mut tail = Tail::default();
        (0..100_000).for_each(|_| tail.push(b"c noise\n"));
        tail.push(b"a\nb\nv 1 2");
        tail.push(b" 3 0\nc\n");
        assert!(tail.bytes().len() <= 2 * Tail::KEPT);
        assert_eq!(tail.last_words().unwrap(), "a | b | c");
    }
}
