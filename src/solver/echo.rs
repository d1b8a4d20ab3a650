//! Passes a solver's output on to our standard error, in whole lines, since solvers run side by side.

use std::io::{self, Write};

/// A longer line is passed on in pieces.
const LONGEST_LINE: usize = 1 << 16;

pub(super) struct Echo {
    prefix: String,
    line: Vec<u8>,
}

impl Echo {
    pub(super) fn new(prefix: &str) -> Self {
        Self { prefix: prefix.to_owned(), line: Vec::new() }
    }

    pub(super) fn take(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(piece);
            if piece.ends_with(b"\n") || self.line.len() > LONGEST_LINE {
                self.end_line();
            }
        }
    }

    fn end_line(&mut self) {
        let line = self.line.strip_suffix(b"\n").unwrap_or(&self.line);
        // A terminal that has gone is no reason to lose the verdict.
        let _ = io::stderr().write_all(&[self.prefix.as_bytes(), line, b"\n"].concat());
        self.line.clear();
    }
}

impl Drop for Echo {
    fn drop(&mut self) {
        if !self.line.is_empty() {
            self.end_line();
        }
    }
}
