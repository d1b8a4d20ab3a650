//! Reads what a solver prints, in memory bounded by the formula's variables.

use super::config::Dialect;
use super::remarks::Remarks;
use super::{Undecided, Verdict};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, printable, quoted};
use crate::base::words::{self, WordSink};
use crate::cnf::{Cnf, Format, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl Claim {
    fn named(word: &[u8]) -> Option<Self> {
        // Splr follows its verdict with a colon and the file's name.
        match &word.strip_suffix(b":").unwrap_or(word).to_ascii_uppercase()[..] {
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
    pub(super) claim: Option<Claim>,
    pub(super) remarks: Remarks<'a>,
    variables: usize,
    pub(super) values: Vec<Option<bool>>,
    pub(super) has_model: bool,
    /// None before the first line.
    are_all_comments: Option<bool>,
    /// Whether the formula is WCNF or OPB. Its solver may print one better model after another.
    pub(super) is_weighted: bool,
    /// From the last `o` line.
    objective: Option<String>,
    is_called_optimal: bool,
}

#[derive(Clone, Copy)]
enum Line {
    Status,
    Comment,
    Values,
    Count,
    Objective,
}

/// The meaning of a word, which depends on the kind of line that it is in.
pub(super) enum Word {
    Verdict(Claim),
    Value,
    /// The number in PicoSAT's `s SOLUTIONS 4`.
    Count,
    Other {
        wants_more: bool,
    },
}

impl Transcript<'_> {
    pub(super) fn new(dialect: Dialect, variables: u32, format: Format) -> Self {
        Self {
            takes_bare_lines: dialect == Dialect::Minisat,
            line: Line::Comment,
            claim: None,
            remarks: Remarks::new(None),
            variables: variables as usize,
            values: Vec::new(),
            has_model: false,
            are_all_comments: None,
            is_weighted: format != Format::Cnf,
            objective: None,
            is_called_optimal: false,
        }
    }

    pub(super) fn claim(&self) -> Option<Claim> {
        // Glucose's result file holds a model and no verdict.
        let implied = (self.takes_bare_lines && self.has_model).then_some(Claim::Satisfiable);
        self.claim.or(implied).or(self.remarks.has_given_up.then_some(Claim::Unknown))
    }

    pub(super) fn has_only_comments(&self) -> bool {
        self.are_all_comments == Some(true)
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
                let remedy = match self.takes_bare_lines {
                    true => ", which MiniSat writes only to the RESULT of `minisat F.cnf RESULT`",
                    false => "",
                };
                Err(Error::input(format!("it says satisfiable but gives no model{remedy}")))
            }
            Some(Claim::Satisfiable) => self.model(cnf).map(Verdict::Satisfiable),
        }
    }

    fn model(&self, cnf: &Cnf) -> Result<Model> {
        let mut model = Model::checked(cnf, &self.values)?;
        model.is_called_optimal = self.is_called_optimal && model.objective.is_some();
        let value = model.objective.unwrap_or(0);
        // A solver that is killed may have announced a model that it never printed.
        match self.objective.as_ref().filter(|_| self.claim.is_some()) {
            Some(said) if said.parse() != Ok(value) => Err(Error::input(format!(
                "its last `o` line says {}, but the value of its model is {value}",
                quoted(said)
            ))),
            _ => Ok(model),
        }
    }

    pub(super) fn classify(&mut self, word: &[u8], first_on_line: bool) -> Word {
        let other = |wants_more| Word::Other { wants_more };
        let verdict = || Claim::named(word).map_or(other(false), Word::Verdict);
        if first_on_line {
            self.remarks.begin_line();
            *self.are_all_comments.get_or_insert(true) &= word == b"c";
            self.line = match word {
                b"s" | b"S" => Line::Status,
                b"c" | b"C" => Line::Comment,
                b"v" | b"V" => Line::Values,
                b"o" if self.is_weighted => Line::Objective,
                _ if !self.takes_bare_lines => return other(false),
                // MiniSat prints its table of progress without a leading `c`.
                b"|" => {
                    self.line = Line::Comment;
                    return other(self.remarks.take(word));
                }
                _ if words::integer(word).is_some() => {
                    self.line = Line::Values;
                    return Word::Value;
                }
                _ => return verdict(),
            };
            return other(true);
        }
        match self.line {
            Line::Values => Word::Value,
            Line::Status if word == b"SOLUTIONS" => {
                self.line = Line::Count;
                other(true)
            }
            // YalSAT's `s CURRENT BEST`, at its limit.
            Line::Status if word == b"CURRENT" => Word::Verdict(Claim::Unknown),
            Line::Status if word == b"OPTIMUM" => {
                self.is_called_optimal = true;
                Word::Verdict(Claim::Satisfiable)
            }
            Line::Status => verdict(),
            Line::Objective => {
                self.objective = Some(String::from_utf8_lossy(word).into_owned());
                other(false)
            }
            Line::Count => Word::Count,
            Line::Comment => other(self.remarks.take(word)),
        }
    }

    /// Whether the literal's variable has been given a value.
    pub(super) fn has_value(&self, literal: i64) -> bool {
        let index = (literal.unsigned_abs() as usize).checked_sub(1);
        index.and_then(|index| *self.values.get(index)?).is_some()
    }

    pub(super) fn record_claim(&mut self, claim: Claim) -> Result<bool> {
        match self.claim.replace(claim) {
            Some(earlier) if earlier != claim => {
                Err(Error::input("it gives two different verdicts"))
            }
            _ => Ok(false),
        }
    }

    /// A literal such as `-7` or OPB's `-x7`, or a whole model in bits as MaxSAT solvers print it.
    pub(super) fn record_value(&mut self, word: &[u8]) -> Result<bool> {
        if self.is_weighted
            && word.len() == self.variables
            && word.iter().all(|it| b"01".contains(it))
        {
            // With one variable, the 0 after a literal only ends the model.
            if word != b"0" || !self.has_model {
                self.values = word.iter().map(|&bit| Some(bit == b'1')).collect();
            }
            self.has_model = true;
            return Ok(true);
        }
        let not_a_literal = || {
            Error::input(format!(
                "the model holds {}, which is no literal",
                quoted(&String::from_utf8_lossy(word))
            ))
        };
        let literal = match word {
            [b'x', number @ ..] => words::integer(number),
            [b'-' | b'~', b'x', number @ ..] => words::integer(number).map(|it| -it),
            _ => words::integer(word),
        };
        let literal = literal.ok_or_else(not_a_literal)?;
        if self.is_weighted && self.has_value(literal) {
            self.values.clear();
        }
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
        match self.classify(word, first_on_line) {
            Word::Verdict(claim) => self.record_claim(claim),
            Word::Value => self.record_value(word),
            Word::Count => Ok(false),
            Word::Other { wants_more } => Ok(wants_more),
        }
    }

    fn longest_word(&self) -> usize {
        words::LONGEST_WORD + if self.is_weighted { self.variables } else { 0 }
    }
}

/// The end of a stream, which holds the statistics and any error message.
#[derive(Default)]
pub(super) struct Tail {
    bytes: Vec<u8>,
    /// The beginning, once it has been pushed out, and how many bytes have been in all.
    head: Vec<u8>,
    dropped: usize,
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
            let dropped = self.bytes.drain(..self.bytes.len() - Self::KEPT);
            self.dropped += dropped.len();
            self.head.extend(dropped.take(Self::KEPT - self.head.len()));
        }
    }

    pub(super) fn both_ends(&self) -> Vec<u8> {
        let gap = self.dropped - self.head.len();
        let gap = if gap > 0 { format!("\nc [{gap} bytes are left out]\n") } else { String::new() };
        [&self.head, gap.as_bytes(), &self.bytes].concat()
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

    #[test]
    fn a_tail_is_bounded_and_keeps_the_end() {
        let mut tail = Tail::default();
        (0..100_000).for_each(|_| tail.push(b"c noise\n"));
        tail.push(b"a\nb\nv 1 2");
        tail.push(b" 3 0\nc\n");
        assert!(tail.bytes().len() <= 2 * Tail::KEPT);
        assert_eq!(tail.last_words().unwrap(), "a | b | c");
        assert!(
            tail.both_ends().starts_with(b"c noise\n") && tail.both_ends().len() < 4 * Tail::KEPT
        );
    }
}
