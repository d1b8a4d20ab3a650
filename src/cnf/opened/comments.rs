//! Picks the comment lines out of DIMACS on its way to the reader, which passes them over.

use std::io::{self, BufRead, BufReader, Read};

use crate::base::error::Result;
use crate::base::text;

/// The rest of a longer comment is not kept.
const LONGEST: usize = 1 << 28;

/// Lets `read` have the source, and gives `take` each comment without its `c`.
pub(super) fn overhear<T>(
    source: impl BufRead,
    take: &mut dyn FnMut(&str),
    read: impl FnOnce(&mut dyn BufRead) -> Result<T>,
) -> Result<T> {
    let mut tap =
        Tap { source: text::stream(source)?, take, line: Line::Blank, comment: Vec::new() };
    let result = read(&mut BufReader::with_capacity(1 << 16, &mut tap));
    tap.end_line();
    result
}

struct Tap<'a, R> {
    source: R,
    take: &'a mut dyn FnMut(&str),
    line: Line,
    comment: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    Comment,
    Other,
}

fn ends_line(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl<R> Tap<'_, R> {
    fn scan(&mut self, mut bytes: &[u8]) {
        // Of a stretch of nothing but clauses, only the last line matters.
        if self.line != Line::Comment && !bytes.contains(&b'c') && !bytes.contains(&b'C') {
            bytes = &bytes[bytes.iter().rposition(ends_line).unwrap_or(0)..];
        }
        for mut piece in bytes.split_inclusive(ends_line) {
            let is_last = piece.last().is_some_and(ends_line);
            if self.line == Line::Blank {
                (self.line, piece) = match piece.trim_ascii_start() {
                    [] => (Line::Blank, piece),
                    [b'c' | b'C', rest @ ..] => (Line::Comment, rest),
                    _ => (Line::Other, piece),
                };
            }
            if self.line == Line::Comment && self.comment.len() < LONGEST {
                self.comment.extend_from_slice(piece);
            }
            if is_last {
                self.end_line();
            }
        }
    }

    fn end_line(&mut self) {
        let is_plain = self.comment.is_ascii();
        match str::from_utf8(&self.comment) {
            Ok("") => {}
            Ok(comment) if is_plain => (self.take)(comment.trim()),
            _ => (self.take)(text::decode(&self.comment).unwrap_or_default().trim()),
        }
        self.comment.clear();
        self.line = Line::Blank;
    }
}

impl<R: Read> Read for Tap<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.source.read(buffer)?;
        self.scan(&buffer[..len]);
        Ok(len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_whole_however_the_bytes_arrive() {
        let text = "c one\r\np cnf 2 2\n1 2 0 c aside\n-1\n  C  twö \r2 0\n\nc three";
        for size in 1..text.len() {
            let mut comments = Vec::new();
            let take = &mut |comment: &str| comments.push(comment.to_owned());
            let mut tap = Tap { source: (), take, line: Line::Blank, comment: Vec::new() };
            text.as_bytes().chunks(size).for_each(|bytes| tap.scan(bytes));
            tap.end_line();
            assert_eq!(comments, ["one", "twö", "three"], "{size}");
        }
    }
}
