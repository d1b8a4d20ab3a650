//! What a generator has to work with.

use std::convert::Infallible;

use rand::{RngExt, TryRng};

use super::Oracle;

/// A generator whose stream for a seed is the same on every machine.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

/// Random choices for a generator. A seed gives the same ones on every machine and in every release.
///
/// It is also a generator for the crate `rand`, whose own methods promise less.
pub struct Dice<'a> {
    pub(crate) random: &'a mut Random,
    pub(crate) oracle: &'a dyn Oracle,
}

impl<'a> Dice<'a> {
    /// A number from 0 to `count - 1`. It panics if `count` is 0.
    pub fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count)
    }

    /// True or false.
    pub fn flip(&mut self) -> bool {
        self.random.random()
    }

    /// Solves formulas, as when an instance is to have exactly one answer. It is always the built-in
    /// Kissat, so that its models too are the same for everyone.
    pub fn oracle(&self) -> &'a dyn Oracle {
        self.oracle
    }
}

impl TryRng for Dice<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.random.try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.random.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.random.try_fill_bytes(bytes)
    }
}
