//! Reads anyone's DIMACS.
//!
//! Published files put several clauses on a line, count too few in the header and end in SATLIB's
//! `%`, all of which the strict parsers on crates.io refuse. What may have lost a clause or a
//! literal is refused here too, since its verdict would be that of another formula.

use std::cmp::Ordering;
use std::io::BufRead;
use std::path::Path;

use super::neighbours::{self, Place};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::base::words::{self, WordSink};
use crate::base::{files, memory, text};
use crate::cnf::{Cnf, MOST_VARIABLES};

/// 8 GiB of literals.
const MOST_LITERALS: usize = 1 << 31;

/// A formula, and whatever was odd about its file.
#[derive(Debug)]
pub(crate) struct Parsed {
    pub(crate) cnf: Cnf,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn read_file(path: &Path) -> Result<Parsed> {
    read(files::open(path)?).map_err(|error| error.at(path.display()))
}

pub(crate) fn read(source: impl BufRead) -> Result<Parsed> {
    Reader::default().read(source)
}

/// What a file may have that plain DIMACS may not.
#[derive(Clone, Copy, Default)]
pub(crate) struct Leeway {
    /// iCNF is right to take only if it is our own, whose parts cover every model.
    pub(crate) has_parts: bool,
    /// The user says that the clauses were changed on purpose, so the header may be out of date.
    pub(crate) is_edited: bool,
}

/// A sink gets the clauses in place of the result.
pub(crate) fn read_with(
    source: impl BufRead,
    leeway: Leeway,
    sink: Option<Sink>,
) -> Result<Parsed> {
    Reader { leeway, sink, ..Reader::default() }.read(source)
}

/// Hands over each clause of a file that has been accepted before, and keeps none.
pub(crate) fn stream_file(path: &Path, take: Sink) -> Result<()> {
    let leeway = Leeway { has_parts: true, is_edited: true };
    let parsed = read_with(files::open(path)?, leeway, Some(take));
    parsed.map(drop).map_err(|error| error.at(path.display()))
}

/// By the header, and without reading on. None for a pipe, which could not be read again.
pub(crate) fn promised_clauses(path: &Path) -> Option<usize> {
    let source = files::open(path.is_file().then_some(path)?).and_then(text::stream).ok()?;
    let mut break_off = |_: &[i32]| Err(Error::input(""));
    let mut reader = Reader { sink: Some(&mut break_off), ..Reader::default() };
    // Any fault is reported when the file is read.
    let _ = words::split(source, &mut reader);
    Some(reader.declared_clauses)
}

pub(crate) type Sink<'a> = &'a mut dyn FnMut(&[i32]) -> Result<()>;

#[derive(Default)]
struct Reader<'a> {
    sink: Option<Sink<'a>>,
    leeway: Leeway,
    /// Then the header has no counts, and parts may follow the clauses.
    is_icnf: bool,
    expecting: Expecting,
    declared_variables: u32,
    declared_clauses: usize,
    /// Whether a clause is empty or shares a line with another, as a stray 0 would make it.
    has_odd_zero: bool,
    cnf: Cnf,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Expecting {
    #[default]
    Header,
    Format,
    VariableCount,
    ClauseCount,
    HeaderEnd,
    Literals,
    /// The `a` lines of iCNF.
    Parts,
    /// SATLIB's `%` has been seen; the lone `0` after it is no empty clause.
    Nothing,
}

impl WordSink for Reader<'_> {
    fn word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool> {
        // Nearly every word is this, and the rest of the work would cost as much again.
        if let (Expecting::Literals, Some(literal)) = (self.expecting, words::integer(word)) {
            return self.add(literal, word, first_on_line).map(|()| true);
        }
        self.other_word(word, first_on_line)
    }
}

impl Reader<'_> {
    #[cold]
    fn other_word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool> {
        use Expecting::*;
        let unexpected = |wanted: &str| {
            let found = quoted(&String::from_utf8_lossy(word));
            Error::input(format!("expected {wanted}, found {found}"))
        };
        let foreign = |place, wanted: &str| {
            neighbours::refusal(word, place).unwrap_or_else(|| unexpected(wanted))
        };
        let count = |of: &str| {
            let count = words::integer(word).and_then(|count| usize::try_from(count).ok());
            count
                .filter(|_| !first_on_line)
                .ok_or_else(|| unexpected(&format!("the number of {of} in the header")))
        };
        let is_comment =
            word.eq_ignore_ascii_case(b"c") || (first_on_line && matches!(word[0], b'c' | b'C'));
        self.expecting = match self.expecting {
            Header | HeaderEnd | Literals | Parts | Nothing if is_comment => return Ok(false),
            Header if word.eq_ignore_ascii_case(b"p") => Format,
            Header if word[0].is_ascii_digit() => return Err(neighbours::missing_header()),
            Header => {
                return Err(foreign(
                    Place::BeforeTheHeader,
                    "the header `p cnf VARIABLES CLAUSES`",
                ));
            }
            Format if word.eq_ignore_ascii_case(b"cnf") => VariableCount,
            Format if word == b"inccnf" && self.leeway.has_parts => {
                self.is_icnf = true;
                HeaderEnd
            }
            Format => return Err(foreign(Place::AfterP, "`cnf` after `p`")),
            VariableCount => {
                self.declared_variables = within_limit(count("variables")? as u64)?;
                ClauseCount
            }
            ClauseCount => {
                self.declared_clauses = count("clauses")?;
                HeaderEnd
            }
            HeaderEnd if !first_on_line => return Err(unexpected("the end of the header")),
            HeaderEnd | Literals if word == b"%" => Nothing,
            HeaderEnd | Literals | Parts if word == b"a" && self.is_icnf && first_on_line => {
                self.expecting = Parts;
                return Ok(false);
            }
            Parts => return Err(foreign(Place::AmongParts, "another part")),
            HeaderEnd | Literals => {
                let place =
                    if first_on_line { Place::StartOfAClauseLine } else { Place::InAClause };
                let literal =
                    words::integer(word).ok_or_else(|| foreign(place, "a literal or 0"))?;
                self.add(literal, word, first_on_line)?;
                Literals
            }
            Nothing if word == b"0" => Nothing,
            Nothing => return Err(unexpected("nothing after the closing `%`")),
        };
        Ok(true)
    }
}

fn within_limit(variable: u64) -> Result<u32> {
    if variable > u64::from(MOST_VARIABLES) {
        let message = format!("{variable} variables are past the limit of {MOST_VARIABLES}");
        return Err(Error::too_large(message));
    }
    Ok(variable as u32)
}

impl Reader<'_> {
    fn add(&mut self, literal: i64, word: &[u8], first_on_line: bool) -> Result<()> {
        within_limit(literal.unsigned_abs())?;
        if self.cnf.literals.len() == MOST_LITERALS {
            return Err(Error::too_large(format!(
                "more than the limit of {MOST_LITERALS} literals"
            )));
        }
        let begins_clause = self.cnf.literals.last().is_none_or(|&last| last == 0);
        self.has_odd_zero |= begins_clause && (literal == 0 || !first_on_line);
        if literal == 0 && word[0] == b'-' {
            return Err(Error::input("`-0` is no literal; number the variables from 1"));
        }
        let is_past_the_count = self.cnf.clause_count >= self.declared_clauses && !self.is_icnf;
        if literal == 0 && begins_clause && is_past_the_count {
            return Err(Error::input(
                "a lone 0 after the last promised clause would be an empty clause; remove it, or correct the header",
            ));
        }
        self.push(literal as i32)
    }

    fn push(&mut self, literal: i32) -> Result<()> {
        let literals = &self.cnf.literals;
        if literals.len() == literals.capacity() && literals.len() >= 1 << 20 {
            memory::ensure_room(2.0 * size_of_val(&literals[..]) as f64, "the formula")?;
        }
        self.cnf.push(literal);
        if let (Some(sink), [clause @ .., 0]) = (&mut self.sink, &self.cnf.literals[..]) {
            sink(clause)?;
            self.cnf.literals.clear();
        }
        Ok(())
    }

    fn read(mut self, source: impl BufRead) -> Result<Parsed> {
        words::split(text::stream(source)?, &mut self)?;
        self.finish()
    }

    fn finish(mut self) -> Result<Parsed> {
        use Expecting::*;
        if matches!(self.expecting, Header | Format | VariableCount | ClauseCount) {
            return Err(Error::input(
                "there is no header `p cnf VARIABLES CLAUSES`; is this DIMACS?",
            ));
        }
        if self.cnf.literals.last().is_some_and(|&literal| literal != 0) {
            return Err(Error::input(format!(
                "the file ends inside clause {}, so it seems cut short; if it is whole, end that clause with 0",
                self.cnf.clause_count + 1
            )));
        }
        let mut warnings = Vec::from_iter(self.miscount()?);
        if self.cnf.variables > self.declared_variables {
            let (declared, found) =
                (counted(self.declared_variables, "variable"), self.cnf.variables);
            warnings.push(format!("the header promises {declared} but the clauses use {found}"));
        }
        self.cnf.variables = self.cnf.variables.max(self.declared_variables);
        warnings.retain(|_| !self.is_icnf);
        Ok(Parsed { cnf: self.cnf, warnings })
    }

    /// A warning if the header's count of clauses is merely out of date, and an error if the
    /// clauses may be at fault.
    fn miscount(&self) -> Result<Option<String>> {
        let (promised, found) = (self.declared_clauses, self.cnf.clause_count);
        let promise = counted(promised, "clause");
        let counts = format!("the header promises {promise} but the file has {found}");
        let doubt = match found.cmp(&promised) {
            _ if self.is_icnf => return Ok(None),
            Ordering::Equal => return Ok(None),
            Ordering::Less if !self.leeway.is_edited => "it seems cut short",
            Ordering::Greater if self.has_odd_zero && !self.leeway.is_edited => {
                "a 0 within a line may have split a clause (variables are numbered from 1)"
            }
            _ => return Ok(Some(format!("{counts}; using those"))),
        };
        Err(Error::input(format!(
            "{counts}, so {doubt}; if the clauses are as meant, correct the header, as \
             `puzzlesat edit F.cnf --edited -o F.cnf` does"
        )))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn published_oddities_give_the_same_clauses() {
        let expected = Cnf::from_clauses([&[1, -2][..], &[3]]);
        for (text, warnings) in [
            ("p cnf 3 2\n1 -2 0\n3 0\n", 0),
            ("c note\r\ncomment\r\np  cnf 3 2 \r\n 1 -2 0 3 0", 0),
            ("p cnf 3 2\r1\r-2\r0 c why\rc between\r+3 0\r", 0),
            ("p cnf 3 2\n1 -2 0\n3 0\n%\n0\n\n", 0),
            ("p cnf 2 1\n1 -2 0\n3 0\n", 2),
        ] {
            let parsed = read(text.as_bytes()).unwrap();
            assert_eq!((&parsed.cnf, parsed.warnings.len()), (&expected, warnings), "{text:?}");
        }
    }

    #[test]
    fn a_file_that_is_cut_anywhere_is_refused() {
        let text = "c note\np cnf 120 3\n1 -20 0\n3\n-4 0 110 -2 100 0";
        assert_eq!(read(text.as_bytes()).unwrap().cnf.clause_count(), 3);
        for len in 0..text.len() {
            assert!(read(&text.as_bytes()[..len]).is_err(), "{:?}", &text[..len]);
        }
    }

    #[test]
    fn an_empty_clause_is_a_clause() {
        let cnf = read(&b"p cnf 0 1\n0\n"[..]).unwrap().cnf;
        assert_eq!(cnf.clauses().collect::<Vec<_>>(), [&[0; 0]]);
    }

    #[test]
    fn faults_are_named_with_their_line() {
        for (text, message) in [
            ("", "no header"),
            ("c\n1 2 0\n", "line 2: expected the header"),
            ("p wcnf 1 1\n", "line 1: this is WCNF"),
            ("p cfn 1 1\n", "line 1: expected `cnf`"),
            ("p cnf 2\n1 0\n", "line 2: expected the number of clauses"),
            ("p cnf 2 1 7\n1 0\n", "line 1: expected the end of the header"),
            ("p cnf 2 1\r\n\r\n1 x 0\n", "line 3: expected a literal or 0, found `x`"),
            ("p cnf 2 3\n1 0\n2", "inside clause 2"),
            ("p cnf 2 3\n1 0\n2 0\n%\n0\n", "promises 3 clauses but the file has 2"),
            ("p cnf 3 2\n1 0 2 0\n-1 0\n", "split a clause"),
            ("p cnf 3 2\n0 1 0\n-1 0\n", "split a clause"),
            ("p cnf 2 2\n1 -0 2 0\n", "line 2: `-0`"),
            ("p cnf 1 1\n1 0\nc \0\0\0", "line 3: this is binary data"),
            ("p cnf 1 1\n1 0\n0\n", "line 3: a lone 0"),
            ("p cnf 1 1\n1 0\n%\n-1 0\n", "line 4: expected nothing"),
            ("p cnf 1000000000000 1\n", "past the limit"),
            ("p cnf 1 1\n-4294967297 0\n", "past the limit"),
        ] {
            let error = read(text.as_bytes()).unwrap_err().to_string();
            assert!(error.contains(message), "{text:?}: {error}");
        }
    }
}
