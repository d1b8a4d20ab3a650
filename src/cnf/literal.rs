//! Literals, with the two constants that the builder folds away.

use std::ops::Not;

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
}

impl From<bool> for Lit {
    fn from(value: bool) -> Self {
        Self::TRUE.is(value)
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(-self.0)
    }
}
