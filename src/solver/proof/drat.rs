//! Streams the steps of a DRAT proof, binary or text.

use std::io::{BufRead, Read};

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::base::words::{self, WordSink};

/// Hands each step to `take` as a flag for deletion and a clause, while it returns true.
pub(super) fn for_each_step(
    mut source: impl BufRead,
    take: impl FnMut(bool, &[i64]) -> Result<bool>,
) -> Result<()> {
    let mut steps = Steps { take, is_deletion: false, clause: Vec::new(), wanted: true };
    // Every binary step ends in a zero byte, which no text has.
    let mut start = Vec::new();
    source.by_ref().take(1 << 16).read_to_end(&mut start)?;
    let mut source = start.chain(source);
    if start.first() == Some(&b'a') || start.contains(&0) {
        return read_binary(source, &mut steps);
    }
    let mut splitter = words::Splitter::new();
    while steps.wanted {
        let bytes = source.fill_buf()?;
        let len = bytes.len();
        splitter.feed(if len == 0 { b"\n" } else { bytes }, &mut steps)?;
        steps.wanted &= len > 0;
        source.consume(len);
    }
    Ok(())
}

struct Steps<F> {
    take: F,
    is_deletion: bool,
    clause: Vec<i64>,
    wanted: bool,
}

impl<F: FnMut(bool, &[i64]) -> Result<bool>> Steps<F> {
    fn push(&mut self, literal: i64) -> Result<()> {
        if literal != 0 {
            self.clause.push(literal);
            return Ok(());
        }
        self.wanted = (self.take)(self.is_deletion, &self.clause)?;
        self.is_deletion = false;
        self.clause.clear();
        Ok(())
    }
}

impl<F: FnMut(bool, &[i64]) -> Result<bool>> WordSink for Steps<F> {
    fn word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool> {
        match word {
            _ if !self.wanted => return Ok(false),
            // Comments, and the headers of PicoSAT and Glucose.
            [b'c' | b'%' | b'o', ..] if first_on_line => return Ok(false),
            b"d" if self.clause.is_empty() => self.is_deletion = true,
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

/// `a` or `d`, then literals as `2 * variable + sign` in groups of seven bits, then a zero.
fn read_binary<F: FnMut(bool, &[i64]) -> Result<bool>>(
    source: impl BufRead,
    steps: &mut Steps<F>,
) -> Result<()> {
    let (mut in_step, mut number, mut shift) = (false, 0i64, 0);
    for byte in source.bytes() {
        let byte = byte?;
        if shift > 28 || !(in_step || byte == b'a' || byte == b'd') {
            return Err(Error::input("it is not binary DRAT"));
        }
        if !in_step {
            (in_step, steps.is_deletion) = (true, byte == b'd');
            continue;
        }
        number |= i64::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            in_step = number > 1;
            steps.push(if number & 1 == 0 { number / 2 } else { -(number / 2) })?;
            (number, shift) = (0, 0);
        }
        if !steps.wanted {
            break;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_and_binary_say_the_same() {
        let text = b"c note\nd -63 -8193 0\n129 -8191 0\n0";
        let binary = b"\x64\x7f\x83\x80\x01\x00\x61\x82\x02\xff\x7f\x00\x61\x00";
        for proof in [&text[..], &binary[..]] {
            let mut steps = Vec::new();
            // The form must be told however little of it arrives at a time.
            for_each_step(std::io::BufReader::with_capacity(2, proof), |is_deletion, clause| {
                steps.push((is_deletion, clause.to_vec()));
                Ok(true)
            })
            .unwrap();
            assert_eq!(
                steps,
                [(true, vec![-63, -8193]), (false, vec![129, -8191]), (false, vec![])]
            );
        }
    }
}
