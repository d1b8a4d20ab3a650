//! The binary `.b` form of the second DIMACS challenge.

use std::fmt::Write;

use crate::puzzles::graphs::graph::check_order;
use puzzlesat::{Error, Result};

/// The file holds the length of its preamble, that preamble, and then each vertex's row of the
/// adjacency matrix up to the diagonal, in whole bytes with the highest bit first.
pub(in crate::puzzles::graphs) fn transcribe_binary(bytes: &[u8]) -> Option<Result<String>> {
    let (length, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')?);
    let (preamble, mut matrix) =
        rest[1..].split_at_checked(str::from_utf8(length).ok()?.trim().parse().ok()?)?;
    let preamble = String::from_utf8_lossy(preamble);
    let header = preamble
        .lines()
        .find(|line| line.starts_with("p "))
        .filter(|_| matrix.first() == Some(&0))?;
    let order = header.split_whitespace().nth(2)?.parse().ok()?;
    Some(check_order(order).and_then(|order| {
        let mut text = header.to_owned();
        for from in 0..order {
            let row;
            (row, matrix) = matrix.split_at_checked(from / 8 + 1).ok_or_else(|| {
                Error::input(format!(
                    "the binary matrix ends at vertex {} of {order}; is it cut short?",
                    from + 1
                ))
            })?;
            for to in (0..=from).filter(|to| row[to / 8] << (to % 8) & 0x80 != 0) {
                write!(text, "\ne {} {}", from + 1, to + 1).expect("a string takes any text");
            }
        }
        Ok(text)
    }))
}
