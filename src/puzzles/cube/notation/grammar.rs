//! Expands repeats, inverses, commutators and conjugates, by recursive descent.

use super::moves::{Layers, Move, PRIMES};
use crate::puzzles::cube::Size;
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

const DEEPEST: usize = 50;
/// The most moves that brackets may add to those written out.
const MOST_ADDED: usize = 10_000;

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    size: Size,
    /// All that has been read. A group is the tail from its start, and is expanded in place.
    moves: Vec<Move>,
    /// How many of them stand in the text.
    written: usize,
}

pub(super) fn expand(text: &str, size: Size) -> Result<Vec<Move>> {
    let mut parser = Parser { text, rest: text, size, moves: Vec::new(), written: 0 };
    match parser.sequence(0, false)? {
        None => Ok(parser.moves),
        Some(':') => Err(parser.fault("a conjugate needs its brackets, as in [F: R U]")),
        Some(mark) => Err(parser.fault(&format!("`{mark}` closes no bracket"))),
    }
}

impl Parser<'_> {
    /// Reads up to the end, or through the mark that ends it. Only in `[ ]` is a comma one.
    fn sequence(&mut self, depth: usize, is_in_square: bool) -> Result<Option<char>> {
        if depth > DEEPEST {
            let cause = format!("the brackets are nested deeper than the limit of {DEEPEST}");
            return Err(Error::too_large(cause));
        }
        while let Some(mark) = self.rest.chars().next() {
            let is_apart = self.text[..self.text.len() - self.rest.len()]
                .chars()
                .next_back()
                .is_none_or(|it| it.is_whitespace() || "([,:".contains(it));
            let second = Move::read_second_layer(self.rest).filter(|_| is_apart);
            if let Some((played, rest)) = second.or_else(|| Move::read(self.rest)) {
                if played.layers == Layers::Slice && self.size == Size::Two {
                    return Err(self.no_move(mark, "a slice move, but a 2x2x2 has no slices"));
                }
                self.moves.push(played);
                (self.rest, self.written) = (rest, self.written + 1);
                continue;
            }
            self.rest = &self.rest[mark.len_utf8()..];
            match mark {
                '(' | '[' => self.group(mark, depth + 1)?,
                ')' | ']' | ':' => return Ok(Some(mark)),
                ',' if is_in_square => return Ok(Some(mark)),
                // Some write a conjugate as [A; B].
                ';' if is_in_square => return Err(self.fault("write , or : for the ; in [ ]")),
                ',' | ';' | '.' | '·' | '"' => {}
                _ if mark.is_whitespace() => {}
                _ => {
                    let cause = "which is no move; write U R F D L B, Rw or r, M E S or x y z, each followed by nothing, ' or 2";
                    return Err(self.no_move(mark, cause));
                }
            }
        }
        Ok(None)
    }

    fn group(&mut self, opening: char, depth: usize) -> Result<()> {
        let start = self.moves.len();
        let (closing, found) = match opening {
            '(' => (')', self.sequence(depth, false)?),
            _ => (']', self.square(depth)?),
        };
        match found {
            Some(mark) if mark == closing => {}
            Some(',' | ':') => {
                return Err(self.fault("write a commutator as [A, B] and a conjugate as [A: B]"));
            }
            _ => return Err(self.fault(&format!("a `{opening}` has no `{closing}`"))),
        }
        if opening == '[' && self.moves.len() == start + 1 {
            return Err(self.fault("one move in [ ] may be a rotation; write those as x, y or z"));
        }
        let is_primed = self.takes_prime();
        if let Some(times) = self.count()? {
            self.repeat(start, times)?;
        }
        if is_primed || self.takes_prime() {
            self.moves[start..].reverse();
            self.moves[start..].iter_mut().for_each(|played| *played = played.undone());
        }
        if self.count()?.is_some() {
            return Err(self.fault("a bracket takes one count, before or after its '"));
        }
        Ok(())
    }

    fn takes_prime(&mut self) -> bool {
        let after = self.rest.strip_prefix(PRIMES).or(self.rest.strip_prefix("^-1"));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    /// `A, B` is A B A' B', `A: B` is A B A', and `A: B, C` is short for `A: [B, C]`.
    fn square(&mut self, depth: usize) -> Result<Option<char>> {
        let start = self.moves.len();
        let divider = self.sequence(depth, true)?;
        let middle = self.moves.len();
        let closing = match divider {
            Some(',') => self.sequence(depth, true)?,
            Some(':') => self.square(depth + 1)?,
            _ => return Ok(divider),
        };
        let end = self.moves.len();
        if start == middle || middle == end {
            return Err(self.fault("a commutator or conjugate needs moves on both sides"));
        }
        let second = if divider == Some(',') { middle..end } else { end..end };
        self.make_room(middle - start + second.len())?;
        for at in (start..middle).rev().chain(second.rev()) {
            self.moves.push(self.moves[at].undone());
        }
        Ok(closing)
    }

    /// The count after a group: `3`, `*3`, `^3`, `×3` or `x3`.
    fn count(&mut self) -> Result<Option<usize>> {
        let spaced = self.rest.trim_start_matches(' ');
        let signed = spaced.strip_prefix(['*', '^', '×', 'x', 'X']);
        let number = signed.map_or(self.rest, |rest| rest.trim_start_matches(' '));
        let after = number.trim_start_matches(|mark: char| mark.is_ascii_digit());
        let digits = &number[..number.len() - after.len()];
        if digits.is_empty() {
            return Ok(None);
        }
        let is_a_rotation_too = Move::read(spaced).is_some_and(|(_, it)| it.len() <= after.len());
        match (is_a_rotation_too, spaced.len() < self.rest.len(), digits) {
            (true, true, "2") => return Ok(None),
            (true, true, _) | (true, false, "1" | "2") => {
                return Err(self.fault(&format!(
                    "`x{digits}` after a bracket may be a repeat or a rotation; write *{digits} to repeat, or x, x' or x2 after a space to rotate"
                )));
            }
            _ => self.rest = after,
        }
        match digits.parse().unwrap_or(usize::MAX) {
            0 => Err(self.fault("a count must be above 0")),
            times => Ok(Some(times)),
        }
    }

    fn repeat(&mut self, start: usize, times: usize) -> Result<()> {
        let end = self.moves.len();
        self.make_room((end - start).saturating_mul(times - 1))?;
        if end > start {
            (1..times).for_each(|_| self.moves.extend_from_within(start..end));
        }
        Ok(())
    }

    fn make_room(&self, more: usize) -> Result<()> {
        if more > MOST_ADDED - (self.moves.len() - self.written) {
            let cause = format!("its brackets add more moves than the limit of {MOST_ADDED}");
            return Err(Error::too_large(cause));
        }
        Ok(())
    }

    fn no_move(&self, mark: char, cause: &str) -> Error {
        Error::input(format!("move {} is {}, {cause}", self.written + 1, quoted(&mark.to_string())))
    }

    fn fault(&self, cause: &str) -> Error {
        Error::input(cause).at(match self.written {
            0 => "before the first move".to_owned(),
            written => format!("after move {written}"),
        })
    }
}
