//! What a resident solver and its supervisor say to each other.
//!
//! Both are this executable, so numbers travel as they are in memory. A message is a fixed number
//! of 64-bit fields, some of which are the lengths of the lists of literals that follow.

use std::io::{self, BufRead, Read};
use std::time::Duration;

pub(super) const SATISFIABLE: i32 = 10;
pub(super) const UNSATISFIABLE: i32 = 20;

pub(super) const COUNTED: [&str; 3] = ["conflicts", "decisions", "propagations"];
/// In the order of [`COUNTED`].
pub(super) type Counts = [u64; 3];

/// In place of a number that is absent.
const NONE: u64 = u64::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Question {
    /// Whether the earlier clauses are to be forgotten.
    pub(super) starts_afresh: bool,
    pub(super) variables: i32,
    /// The new clauses, each ended by a zero.
    pub(super) literals: Vec<i32>,
    pub(super) assumptions: Vec<i32>,
    pub(super) most_conflicts: Option<i32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Reply {
    /// A solver's exit code.
    pub(super) code: i32,
    /// The model, or the assumptions that failed.
    pub(super) literals: Vec<i32>,
    /// The solver's counts for this question alone.
    pub(super) counts: Option<Counts>,
    /// Since the process began, as is `peak_memory`.
    pub(super) cpu: Duration,
    pub(super) peak_memory: u64,
}

impl Question {
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let Self { starts_afresh, variables, literals, assumptions, most_conflicts } = self;
        let fields = [
            u64::from(*starts_afresh),
            *variables as u64,
            most_conflicts.map_or(NONE, |most| most as u64),
            literals.len() as u64,
            assumptions.len() as u64,
        ];
        message(&fields, &[literals, assumptions])
    }

    /// None at the end of the stream.
    pub(super) fn read(source: &mut impl BufRead) -> io::Result<Option<Self>> {
        if source.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let [starts_afresh, variables, most_conflicts, literals, assumptions] = fields(source)?;
        Ok(Some(Self {
            starts_afresh: starts_afresh != 0,
            variables: variables as i32,
            literals: list(source, literals)?,
            assumptions: list(source, assumptions)?,
            most_conflicts: (most_conflicts != NONE).then_some(most_conflicts as i32),
        }))
    }
}

impl Reply {
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let Self { code, literals, counts, cpu, peak_memory } = self;
        let own = [*code as u64, literals.len() as u64, cpu.as_micros() as u64, *peak_memory];
        message(&[&own[..], &counts.unwrap_or([NONE; 3])].concat(), &[literals])
    }

    /// None until the whole reply has arrived.
    pub(super) fn parse(mut bytes: &[u8]) -> Option<Self> {
        let [code, literals, cpu, peak_memory, counts @ ..] = fields::<7>(&mut bytes).ok()?;
        if literals > bytes.len() as u64 / 4 {
            return None;
        }
        Some(Self {
            code: code as i32,
            literals: list(&mut bytes, literals).ok()?,
            counts: (counts[0] != NONE).then_some(counts),
            cpu: Duration::from_micros(cpu),
            peak_memory,
        })
    }
}

fn message(fields: &[u64], lists: &[&[i32]]) -> Vec<u8> {
    let mut bytes: Vec<u8> = fields.iter().flat_map(|field| field.to_ne_bytes()).collect();
    for list in lists {
        bytes.extend(list.iter().flat_map(|literal| literal.to_ne_bytes()));
    }
    bytes
}

fn fields<const N: usize>(source: &mut impl Read) -> io::Result<[u64; N]> {
    let mut fields = [[0; 8]; N];
    source.read_exact(fields.as_flattened_mut())?;
    Ok(fields.map(u64::from_ne_bytes))
}

fn list(source: &mut impl Read, len: u64) -> io::Result<Vec<i32>> {
    let mut literals = vec![[0; 4]; len as usize];
    source.read_exact(literals.as_flattened_mut())?;
    Ok(literals.into_iter().map(i32::from_ne_bytes).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_question_comes_back_whole() {
        let question = Question {
            starts_afresh: true,
            variables: 3,
            literals: vec![1, -3, 0, 0],
            assumptions: vec![-2],
            most_conflicts: Some(0),
        };
        let next = Question { starts_afresh: false, most_conflicts: None, ..question.clone() };
        let mut source = &[question.to_bytes(), next.to_bytes()].concat()[..];
        for expected in [Some(question), Some(next), None] {
            assert_eq!(Question::read(&mut source).unwrap(), expected);
        }
    }

    #[test]
    fn a_reply_is_not_taken_before_its_end() {
        for counts in [None, Some([0, 1, 1 << 40])] {
            let cpu = Duration::from_micros(7);
            let reply = Reply { code: 10, literals: vec![1, -2], counts, cpu, peak_memory: 9 };
            let bytes = reply.to_bytes();
            assert!((0..bytes.len()).all(|len| Reply::parse(&bytes[..len]).is_none()));
            assert_eq!(Reply::parse(&bytes), Some(reply));
        }
    }
}
