//! graph6, sparse6 and digraph6, as in `formats.txt` of McKay's nauty: a graph to a line, with six
//! bits in each character. Vertices count from 0.

use itertools::Itertools;

use super::draft::Census;
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

pub(super) const FORMAT: Format<Graph> = Format {
    name: "graph6",
    about: "nauty's graph6, sparse6 or digraph6, a graph to a line",
    endings: &["g6", "s6", "d6", "graph6", "sparse6"],
    role: Role::Plain(fits),
    read,
};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

fn is_heading(line: &Line) -> bool {
    HEADERS.contains(&line.text.trim()) || line.text.starts_with(['#', '%'])
}

/// One of the first two lines is sound, and no line holds several words.
pub(super) fn fits(lines: &[Line]) -> bool {
    let mut codes =
        lines.iter().filter(|it| !it.is_blank() && !is_heading(it)).map(|it| it.text.trim());
    codes.clone().take(2).any(|it| Code::of(it).is_ok())
        && codes.all(|it| !it.contains([' ', '\t', ',']))
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let (headings, codes): (Vec<&Line>, Vec<_>) =
        lines.iter().filter(|it| !it.is_blank()).partition(|it| is_heading(it));
    headings.iter().for_each(|line| notes.pass_over(line, "a heading"));
    let mut census = Census::default();
    let entry = |line: &Line| {
        let entry = Code::of(line.text.trim()).and_then(|it| it.entry(line.number, &mut census));
        entry.unwrap_or_else(|error| Entry::new(line.number, Err(error.at_line(line.number))))
    };
    Ok(codes.into_iter().map(entry).collect())
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Triangle,
    Sparse,
    Directed,
}

/// A line whose characters and length have been checked.
struct Code<'a> {
    kind: Kind,
    order: u128,
    body: &'a [u8],
}

fn bits(characters: &[u8]) -> impl Iterator<Item = bool> {
    characters.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - b'?') >> bit & 1 == 1))
}

fn number(bits: impl Iterator<Item = bool>) -> usize {
    bits.fold(0, |number, bit| number << 1 | usize::from(bit))
}

impl<'a> Code<'a> {
    fn of(line: &'a str) -> Result<Self> {
        let line = HEADERS.iter().find_map(|header| line.strip_prefix(header)).unwrap_or(line);
        let (kind, code) = match line.split_at_checked(1) {
            Some((":", code)) => (Kind::Sparse, code),
            Some(("&", code)) => (Kind::Directed, code),
            Some((";", _)) => {
                return Err(Error::input(
                    "incremental sparse6 is not read; convert it with `copyg -s`",
                ));
            }
            _ => (Kind::Triangle, line),
        };
        if let Some(stray) = code.chars().find(|mark| !('?'..='~').contains(mark)) {
            let stray = quoted(&stray.to_string());
            return Err(Error::input(format!(
                "graph6 has the characters `?` to `~`, and no {stray}"
            )));
        }
        let parts = match code.as_bytes() {
            [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
            [b'~', rest @ ..] => rest.split_at_checked(3),
            all => all.split_at_checked(1),
        };
        let (order, body) =
            parts.ok_or_else(|| Error::input("the line ends within the number of vertices"))?;
        let code = Self { kind, order: number(bits(order)) as u128, body };
        code.check_length().map(|()| code)
    }

    fn check_length(&self) -> Result<()> {
        let used = match self.kind {
            Kind::Triangle => self.order * self.order.saturating_sub(1) / 2,
            Kind::Directed => self.order * self.order,
            Kind::Sparse => return Ok(()),
        };
        if used.div_ceil(6) != self.body.len() as u128 {
            return Err(Error::input(format!(
                "in graph6, the edges of {} take {}, but this line has {}",
                counted(self.order, "vertex"),
                counted(used.div_ceil(6), "character"),
                self.body.len()
            )));
        }
        let last = &self.body[used as usize / 6..];
        if bits(last).skip(used as usize % 6).any(|bit| bit) {
            return Err(Error::input("the last character has bits that graph6 leaves 0"));
        }
        Ok(())
    }

    fn entry(&self, line: usize, census: &mut Census) -> Result<Entry<Graph>> {
        let mut draft = census.admit(self.order)?;
        let order = draft.order;
        draft.has_directions = self.kind == Kind::Directed;
        draft.edges = match self.kind {
            Kind::Triangle => {
                self.chosen((0..order).flat_map(|to| (0..to).map(move |from| [from, to])))
            }
            Kind::Directed => self.chosen((0..order).cartesian_product(0..order).map(Into::into)),
            Kind::Sparse => self.sparse_edges(order)?,
        };
        let labels = (0..order).map(|vertex| vertex.to_string()).collect();
        Ok(draft.entry(line)?.and_then(|graph| Ok(Graph { labels, ..graph })))
    }

    fn chosen(&self, pairs: impl Iterator<Item = [usize; 2]>) -> Vec<[usize; 2]> {
        pairs.zip(bits(self.body)).filter_map(|(pair, is_edge)| is_edge.then_some(pair)).collect()
    }

    /// Each step is a bit that moves on to the next vertex, and a vertex to jump to or to join.
    fn sparse_edges(&self, order: usize) -> Result<Vec<[usize; 2]>> {
        let width = order.max(1).next_power_of_two().ilog2() as usize;
        let (mut bits, mut left) = (bits(self.body), 6 * self.body.len());
        let (mut edges, mut current) = (Vec::new(), 0);
        while left > width {
            current += number(bits.by_ref().take(1));
            let other = number(bits.by_ref().take(width));
            if current.max(other) >= order {
                break;
            } else if other > current {
                current = other;
            } else {
                edges.push([other, current]);
            }
            left -= 1 + width;
        }
        // Only the padding of the last character may be left over.
        if left > 6 {
            return Err(Error::input(
                "this sparse6 line is cut short, or goes past its last vertex",
            ));
        }
        Ok(edges)
    }
}
