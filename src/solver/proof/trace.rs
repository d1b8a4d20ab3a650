//! Which clauses a proof rests on.
//!
//! That can only be known from its end. So the steps go to a temporary file as they are checked,
//! and are read back in reverse, with a count for each clause that is alive at the time.

use std::fs::File;
use std::io::{self, Write};
use std::os::unix::fs::FileExt;
use std::path::Path;

use super::kernel::Step;
use super::{End, follow};
use crate::base::error::{Error, Result};
use crate::base::stop::Stop;
use crate::cnf::Cnf;
use crate::solver::ProofFormat;

const BLOCK_BYTES: usize = 1 << 20;
/// A step is its literals, its hints, and this many words more.
const TRAILER: usize = 4;

/// The steps of a proof, as far as they were checked.
pub(crate) struct Trace {
    pub(crate) format: ProofFormat,
    pub(crate) end: End,
    pub(crate) lemmas: u64,
    pub(crate) highest_variable: u32,
    originals: usize,
    slots: usize,
    file: File,
    /// The length of each block in the file. The last block is not written.
    written: Vec<usize>,
    block: Vec<u8>,
}

/// A clause that the proof has derived.
pub(crate) struct Lemma<'a> {
    /// From 0, in the order of the proof.
    pub(crate) position: u64,
    pub(crate) literals: &'a [i32],
    /// How many steps rest on it: those of the refutation, or any step if there is none.
    pub(crate) uses: u64,
    /// Whether any later step rests on it, in the refutation or not.
    pub(crate) is_used: bool,
}

impl Trace {
    pub(crate) fn of(cnf: &Cnf, proof: &Path, format: ProofFormat, stop: &Stop) -> Result<Self> {
        let failed = |cause| Error::io("write in", &std::env::temp_dir(), &cause);
        let mut this = Self {
            format,
            end: End::Open,
            lemmas: 0,
            highest_variable: cnf.variables(),
            originals: cnf.clause_count(),
            slots: cnf.clause_count() + 1,
            file: tempfile::tempfile().map_err(failed)?,
            written: Vec::new(),
            block: Vec::new(),
        };
        let mut failure = None;
        let mut record = |step: Step| {
            if failure.is_none() {
                failure = this.record(&step).err();
            }
        };
        this.end = follow(cnf, proof, format, stop, &mut record)?;
        failure.map_or(Ok(this), |cause| Err(failed(cause)))
    }

    fn record(&mut self, &Step { slot, literals, hints, is_in_proof }: &Step) -> io::Result<()> {
        let is_a_lemma = is_in_proof && !literals.is_empty();
        self.lemmas += u64::from(is_a_lemma);
        self.slots = self.slots.max(slot as usize + 1);
        let variables = literals.iter().map(|literal| literal.unsigned_abs());
        self.highest_variable = variables.fold(self.highest_variable, u32::max);
        let trailer = [literals.len() as i32, hints.len() as i32, slot as i32, is_a_lemma.into()];
        self.block.extend(literals.iter().flat_map(|word| word.to_ne_bytes()));
        self.block.extend(hints.iter().flat_map(|&hint| (hint as i32).to_ne_bytes()));
        self.block.extend(trailer.iter().flat_map(|word| word.to_ne_bytes()));
        if self.block.len() >= BLOCK_BYTES {
            self.file.write_all(&self.block)?;
            self.written.push(self.block.len());
            self.block.clear();
        }
        Ok(())
    }

    /// Hands over the lemmas from the last to the first. Returns the [uses](Lemma::uses) of each
    /// clause of the formula, and the sum of those of all clauses.
    pub(crate) fn unwind(mut self, mut take: impl FnMut(Lemma)) -> Result<(Vec<u64>, u64)> {
        let (mut uses, mut is_used) = (vec![0u64; self.slots], vec![false; self.slots]);
        let (mut position, mut all_uses) = (self.lemmas, 0);
        let mut offset: usize = self.written.iter().sum();
        loop {
            let words = self.block.as_chunks().0.iter().map(|&bytes| i32::from_ne_bytes(bytes));
            let mut rest = &words.collect::<Vec<_>>()[..];
            while let Some((before, &[len, hints, slot, is_a_lemma])) =
                rest.split_last_chunk::<TRAILER>()
            {
                let (before, hints) = before.split_at(before.len() - hints as usize);
                let (before, literals) = before.split_at(before.len() - len as usize);
                rest = before;
                let own = std::mem::take(&mut uses[slot as usize]);
                let was_used = std::mem::take(&mut is_used[slot as usize]);
                let counts = own > 0 || len == 0 || self.end != End::Refuted;
                // A negative hint only names a clause that a RAT step must not harm.
                for &hint in hints.iter().filter(|&&hint| hint > 0) {
                    uses[hint as usize] += u64::from(counts);
                    is_used[hint as usize] = true;
                    all_uses += u64::from(counts);
                }
                if is_a_lemma != 0 {
                    position -= 1;
                    take(Lemma { position, literals, uses: own, is_used: was_used });
                }
            }
            let Some(len) = self.written.pop() else { break };
            offset -= len;
            self.block.resize(len, 0);
            self.file.read_exact_at(&mut self.block, offset as u64)?;
        }
        Ok((uses[1..=self.originals].to_vec(), all_uses))
    }
}
