//! Streams the steps of a DRAT or LRAT proof, binary or text.

use std::io::{BufRead, Read};

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::base::words::{self, WordSink};
use crate::cnf::Cnf;
use crate::solver::ProofFormat;

/// Proofs may define variables of their own, but the checkers allocate up to the highest one.
const MOST_NEW_VARIABLES: u64 = 1 << 22;

pub(super) fn clause(cnf: &Cnf, literals: &[i64]) -> Result<Vec<i32>, &'static str> {
    let highest = (u64::from(cnf.variables()) + MOST_NEW_VARIABLES).min(i32::MAX as u64);
    if literals.iter().any(|literal| literal.unsigned_abs() > highest) {
        return Err("uses a variable far beyond the formula's");
    }
    Ok(literals.iter().map(|&literal| literal as i32).collect())
}

/// Hands each step to `take` as a flag for deletion and its numbers, while it returns true.
///
/// In DRAT they are a clause. In LRAT they are the numbers of the clauses to delete, or else a new
/// clause's number, its literals, a zero and its hints.
pub(super) fn for_each(
    mut source: impl BufRead,
    format: ProofFormat,
    take: impl FnMut(bool, &[i64]) -> Result<bool>,
) -> Result<()> {
    let mut steps = Steps {
        take,
        format,
        is_deletion: false,
        numbers: Vec::new(),
        wanted: true,
        is_at_end: false,
    };
    // Every binary step ends in a zero byte, which no text has.
    let mut start = Vec::new();
    source.by_ref().take(1 << 16).read_to_end(&mut start)?;
    let mut source = start.chain(source);
    if start.contains(&0)
        || matches!((start.first(), format), (Some(b'a'), _) | (Some(b'd'), ProofFormat::Lrat))
    {
        return read_binary(source, &mut steps);
    }
    let mut splitter = words::Splitter::new();
    while steps.wanted {
        let bytes = source.fill_buf()?;
        let len = bytes.len();
        steps.is_at_end = len == 0;
        splitter.feed(if len == 0 { b"\n" } else { bytes }, &mut steps)?;
        steps.wanted &= len > 0;
        source.consume(len);
    }
    Ok(())
}

struct Steps<F> {
    take: F,
    format: ProofFormat,
    is_deletion: bool,
    numbers: Vec<i64>,
    wanted: bool,
    is_at_end: bool,
}

impl<F: FnMut(bool, &[i64]) -> Result<bool>> Steps<F> {
    /// Returns whether the step goes on.
    fn push(&mut self, number: i64) -> Result<bool> {
        let has_hints = self.format == ProofFormat::Lrat && !self.is_deletion;
        if number != 0 || (has_hints && !self.numbers.contains(&0)) {
            self.numbers.push(number);
            return Ok(true);
        }
        self.wanted = (self.take)(self.is_deletion, &self.numbers)?;
        self.is_deletion = false;
        self.numbers.clear();
        Ok(false)
    }
}

impl<F: FnMut(bool, &[i64]) -> Result<bool>> WordSink for Steps<F> {
    fn word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool> {
        match word {
            _ if !self.wanted => return Ok(false),
            // Comments, and the headers of PicoSAT and Glucose.
            [b'c' | b'%' | b'o', ..] if first_on_line => return Ok(false),
            // A solver that is killed may leave half a number.
            b"-" if self.is_at_end => {}
            // In LRAT a number comes before the `d`, and is ignored.
            b"d" if self.numbers.len() == usize::from(self.format == ProofFormat::Lrat) => {
                self.is_deletion = true;
                self.numbers.clear();
            }
            _ => {
                let unreadable = || {
                    Error::input(format!(
                        "{} is no literal",
                        quoted(&String::from_utf8_lossy(word))
                    ))
                };
                self.push(words::integer(word).ok_or_else(unreadable)?)?;
            }
        }
        Ok(true)
    }
}

/// `a` or `d`, then each number as `2 * magnitude + sign` in groups of seven bits.
fn read_binary<F: FnMut(bool, &[i64]) -> Result<bool>>(
    mut source: impl BufRead,
    steps: &mut Steps<F>,
) -> Result<()> {
    let (mut in_step, mut number, mut shift) = (false, 0i64, 0);
    loop {
        let bytes = source.fill_buf()?;
        for &byte in bytes {
            if shift > 28 || !(in_step || byte == b'a' || byte == b'd') {
                return Err(Error::input(format!("it is not binary {}", steps.format)));
            }
            if !in_step {
                (in_step, steps.is_deletion) = (true, byte == b'd');
                continue;
            }
            number |= i64::from(byte & 0x7f) << shift;
            shift += 7;
            if byte < 0x80 {
                in_step = steps.push(if number & 1 == 0 { number >> 1 } else { -(number >> 1) })?;
                (number, shift) = (0, 0);
                if !steps.wanted {
                    return Ok(());
                }
            }
        }
        match bytes.len() {
            0 => return Ok(()),
            len => source.consume(len),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps(proof: &[u8], format: ProofFormat) -> Vec<(bool, Vec<i64>)> {
        let mut steps = Vec::new();
        // Binary and text must be told apart even if the proof arrives in tiny pieces.
        for_each(std::io::BufReader::with_capacity(2, proof), format, |is_deletion, numbers| {
            steps.push((is_deletion, numbers.to_vec()));
            Ok(true)
        })
        .unwrap();
        steps
    }

    #[test]
    fn text_and_binary_say_the_same() {
        let text = b"c note\nd -63 -8193 0\n129 -8191 0\n0";
        let binary = b"\x64\x7f\x83\x80\x01\x00\x61\x82\x02\xff\x7f\x00\x61\x00";
        for proof in [&text[..], &binary[..]] {
            assert_eq!(
                steps(proof, ProofFormat::Drat),
                [(true, vec![-63, -8193]), (false, vec![129, -8191]), (false, vec![])]
            );
        }
        let text = b"8 d 1 2 0\n9 -1 0 3 -4 0\n129 0 9 0\n";
        let binary = b"d\x02\x04\x00a\x12\x03\x00\x06\x09\x00a\x82\x02\x00\x12\x00";
        for proof in [&text[..], &binary[..]] {
            assert_eq!(
                steps(proof, ProofFormat::Lrat),
                [(true, vec![1, 2]), (false, vec![9, -1, 0, 3, -4]), (false, vec![129, 0, 9])]
            );
        }
    }

    #[test]
    fn binary_lrat_may_open_with_a_long_deletion() {
        let proof = [&b"d"[..], &[2; 70_000], &[0]].concat();
        assert_eq!(steps(&proof, ProofFormat::Lrat), [(true, vec![1; 70_000])]);
    }
}
