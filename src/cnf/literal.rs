//! Literals, with the two constants that the builder folds away.

use std::ops::{Deref, Not};

/// A variable, its negation, or a constant. `!` negates it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(pub(super) i32);

impl Lit {
    /// A clause that has it is left out.
    pub const TRUE: Self = Self(i32::MAX);
    /// It is left out of any clause.
    pub const FALSE: Self = Self(-i32::MAX);

    /// The literal that holds when this one has `value`.
    pub fn is(self, value: bool) -> Self {
        if value { self } else { !self }
    }

    /// Whether it is [`TRUE`](Self::TRUE) or [`FALSE`](Self::FALSE), and so has no variable.
    pub fn is_constant(self) -> bool {
        self == Self::TRUE || self == Self::FALSE
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Self {
        Self::TRUE.is(value)
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.wrapping_neg())
    }
}

/// Any list of literals: an array, a vector or a slice such as a row of a [`Table`](super::Table),
/// or an iterator of literals or of references to them. Every constraint takes its literals so.
///
/// `Kind` only tells these cases apart, and is always inferred.
pub trait Literals<Kind>: Sized {
    /// The literals one by one.
    fn one_by_one(self) -> impl Iterator<Item = Lit>;

    /// The literals all at once.
    fn listed(self) -> impl Deref<Target = [Lit]> {
        self.one_by_one().collect::<Vec<_>>()
    }
}

impl<I: IntoIterator<Item = Lit>> Literals<Lit> for I {
    fn one_by_one(self) -> impl Iterator<Item = Lit> {
        self.into_iter()
    }
}

impl<'a, I: Iterator<Item = &'a Lit>> Literals<&'a Lit> for I {
    fn one_by_one(self) -> impl Iterator<Item = Lit> {
        self.copied()
    }
}

impl<'a, S: AsRef<[Lit]> + ?Sized> Literals<&'a [Lit]> for &'a S {
    fn one_by_one(self) -> impl Iterator<Item = Lit> {
        self.as_ref().iter().copied()
    }

    fn listed(self) -> impl Deref<Target = [Lit]> {
        self.as_ref()
    }
}
