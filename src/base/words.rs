//! Splits a stream into lines of words in bounded memory, however long its lines are.
//!
//! DIMACS and solver output both come as a first word that says what a line is, then numbers.

use std::ffi::CStr;

use super::error::{Error, Result};

/// No number or keyword is this long.
pub(crate) const LONGEST_WORD: usize = 64;

/// Takes the words of a stream, which may arrive in pieces of any size.
pub(crate) trait WordSink {
    /// Returns whether the rest of the line is wanted.
    fn word(&mut self, word: &[u8], first_on_line: bool) -> Result<bool>;

    /// Longer words are cut.
    fn longest_word(&self) -> usize {
        LONGEST_WORD
    }
}

pub(crate) struct Splitter {
    word: Vec<u8>,
    line: usize,
    first_on_line: bool,
    skipping: bool,
    after_return: bool,
}

impl Splitter {
    pub(crate) fn new() -> Self {
        Self {
            word: Vec::new(),
            line: 1,
            first_on_line: true,
            skipping: false,
            after_return: false,
        }
    }

    /// Passes on the words that end within `bytes`. An error gets its line number.
    pub(crate) fn feed(&mut self, bytes: &[u8], sink: &mut impl WordSink) -> Result<()> {
        for &byte in bytes {
            match byte {
                b'\n' | b'\r' => {
                    self.end_word(sink)?;
                    self.line += usize::from(byte == b'\r' || !self.after_return);
                    (self.first_on_line, self.skipping) = (true, false);
                }
                _ if self.skipping => {}
                // 0xa0 ends a non-breaking space, and 0xc2 begins one in UTF-8.
                b' ' | b'\t' | 0x0b | 0x0c | 0x1a | 0xa0 | 0xc2 => self.end_word(sink)?,
                _ if self.word.len() < sink.longest_word() => self.word.push(byte),
                _ => {}
            }
            self.after_return = byte == b'\r';
        }
        Ok(())
    }

    /// Passes on the word in hand, as the end of the stream must.
    pub(crate) fn end_word(&mut self, sink: &mut impl WordSink) -> Result<()> {
        if !self.word.is_empty() {
            let wanted = sink.word(&self.word, self.first_on_line);
            self.word.clear();
            self.first_on_line = false;
            self.skipping = !wanted.map_err(|error| error.at_line(self.line))?;
        }
        Ok(())
    }
}

/// Passes all the words of `source` to `sink`.
pub(crate) fn split(mut source: impl std::io::BufRead, sink: &mut impl WordSink) -> Result<()> {
    let mut splitter = Splitter::new();
    loop {
        let bytes = source.fill_buf()?;
        let len = bytes.len();
        if len == 0 {
            return splitter.end_word(sink);
        }
        let text = before_zero_byte(bytes);
        splitter.feed(text, sink)?;
        if text.len() < len {
            return Err(binary_data().at_line(splitter.line));
        }
        source.consume(len);
    }
}

/// No text has a zero byte. A crash leaves them in a file, and `/dev/zero` has no end of them.
fn before_zero_byte(bytes: &[u8]) -> &[u8] {
    CStr::from_bytes_until_nul(bytes).map_or(bytes, CStr::to_bytes)
}

pub(crate) fn binary_data() -> Error {
    Error::input("this is binary data or a damaged file, since no text has a zero byte")
}

/// The word as a decimal integer, if it is one of at most 18 digits.
pub(crate) fn integer(word: &[u8]) -> Option<i64> {
    let (sign, digits) = match word {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    if digits.is_empty() || digits.len() > 18 {
        return None;
    }
    let add_digit = |value: i64, digit: &u8| {
        digit.is_ascii_digit().then(|| value * 10 + i64::from(digit - b'0'))
    };
    digits.iter().try_fold(0, add_digit).map(|value| sign * value)
}
