//! Picks the comment lines out of DIMACS on its way to the reader, which passes them over.

use std::io::{self, BufRead, BufReader, Read};

use crate::base::error::Result;
use crate::base::text;
use crate::base::words::{self, Splitter, WordSink};

/// The rest of a longer comment is not kept.
const LONGEST: usize = 1 << 28;

/// Takes a comment without its `c`, and how many clauses have ended since the first `c rule`.
type Take<'a> = &'a mut dyn FnMut(&str, usize);

/// Lets `read` have the source, and gives `take` each comment. Returns the last count of clauses too.
pub(super) fn overhear<T>(
    source: impl BufRead,
    take: Take,
    read: impl FnOnce(&mut dyn BufRead) -> Result<T>,
) -> Result<(T, usize)> {
    let mut tap = Tap::new(text::stream(source)?, take);
    let result = read(&mut BufReader::with_capacity(1 << 16, &mut tap));
    tap.scan(b"\n");
    Ok((result?, tap.zeros.count))
}

struct Tap<'a, R> {
    source: R,
    take: Take<'a>,
    line: Line,
    comment: Vec<u8>,
    /// Only a file that has rules pays for being split twice.
    splitter: Option<Splitter>,
    zeros: Zeros,
}

/// Counts the ends of clauses.
#[derive(Default)]
struct Zeros {
    count: usize,
    /// After SATLIB's `%`, a 0 ends nothing.
    is_closed: bool,
}

impl WordSink for Zeros {
    fn word(&mut self, word: &[u8], _: bool) -> Result<bool> {
        let number = words::integer(word);
        self.is_closed |= word == b"%";
        self.count += usize::from(number == Some(0) && !self.is_closed);
        Ok(number.is_some())
    }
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

impl<'a, R> Tap<'a, R> {
    fn new(source: R, take: Take<'a>) -> Self {
        let (comment, splitter, zeros) = Default::default();
        Self { source, take, line: Line::Blank, comment, splitter, zeros }
    }

    fn scan(&mut self, mut bytes: &[u8]) {
        // Of a stretch of nothing but clauses, only the last line matters.
        if self.splitter.is_none()
            && self.line != Line::Comment
            && !bytes.contains(&b'c')
            && !bytes.contains(&b'C')
        {
            bytes = &bytes[bytes.iter().rposition(ends_line).unwrap_or(0)..];
        }
        for mut piece in bytes.split_inclusive(ends_line) {
            let is_last = piece.last().is_some_and(ends_line);
            // Counting cannot fail.
            self.splitter.iter_mut().for_each(|it| drop(it.feed(piece, &mut self.zeros)));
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
            Ok(comment) if is_plain => (self.take)(comment.trim(), self.zeros.count),
            _ => (self.take)(
                text::decode(&self.comment).unwrap_or_default().trim(),
                self.zeros.count,
            ),
        }
        if self.comment.trim_ascii_start().starts_with(b"rule") {
            self.splitter.get_or_insert_with(Splitter::new);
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
    fn comments_are_whole_and_in_place_however_the_bytes_arrive() {
        let text =
            "c one\r\np cnf 2 3\n1 0\nc rule a\n1 2 0 c 0\n-1\n  C  twö 0\r2 0\n%\n0\nc three";
        for size in 1..text.len() {
            let mut comments = Vec::new();
            let take = &mut |comment: &str, count| comments.push(format!("{count} {comment}"));
            let mut tap = Tap::new((), take);
            text.as_bytes().chunks(size).for_each(|bytes| tap.scan(bytes));
            tap.end_line();
            assert_eq!(comments, ["0 one", "0 rule a", "1 twö 0", "2 three"], "{size}");
        }
    }
}
