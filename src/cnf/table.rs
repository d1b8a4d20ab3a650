//! The literals of a variable family, by index.

use std::ops::Index;

use super::Lit;

/// What stands at one index of a family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Entry<const N: usize> {
    /// A variable of its own.
    Free,
    /// A constant: clauses that mention it are simplified, and it never reaches the file or
    /// the [`Facts`](super::Facts) of a model.
    Known(bool),
    /// Whatever stands at an earlier index of the same family.
    Like([usize; N]),
}

impl<const N: usize> Entry<N> {
    /// A variable where something is `possible`, and false elsewhere.
    pub fn free_if(possible: bool) -> Self {
        if possible { Self::Free } else { Self::Known(false) }
    }
}

/// The literals of a family, as in `table[[row, column]]`. Indices count from 0, whatever labels
/// the axes have.
#[derive(Clone, Debug)]
pub struct Table<const N: usize> {
    pub(super) shape: [usize; N],
    pub(super) literals: Vec<Lit>,
}

impl<const N: usize> Table<N> {
    /// All the literals whose index begins with `prefix`: `at([row])` is a row, and `at([])` is all.
    pub fn at<const P: usize>(&self, prefix: [usize; P]) -> &[Lit] {
        let len: usize = self.shape[P..].iter().product();
        &self.literals[self.offset(prefix) * len..][..len]
    }

    #[inline]
    fn offset<const P: usize>(&self, prefix: [usize; P]) -> usize {
        (0..P).fold(0, |offset: usize, axis| {
            if prefix[axis] >= self.shape[axis] {
                self.refuse(prefix);
            }
            // It stays below the number of literals.
            offset.wrapping_mul(self.shape[axis]).wrapping_add(prefix[axis])
        })
    }

    #[cold]
    fn refuse<const P: usize>(&self, prefix: [usize; P]) -> ! {
        panic!("index {prefix:?} is outside a family of shape {:?}", self.shape)
    }
}

impl<const N: usize> Index<[usize; N]> for Table<N> {
    type Output = Lit;

    #[inline]
    fn index(&self, index: [usize; N]) -> &Lit {
        &self.literals[self.offset(index)]
    }
}
