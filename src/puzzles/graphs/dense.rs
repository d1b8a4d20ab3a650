//! Lists cliques by branch and bound, where a greedy colouring gives the bound, after Tomita and
//! Seki, *An efficient branch-and-bound algorithm for finding a maximum clique*.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

/// Some vertices, with a row of bits for each that says which it is joined to.
pub(super) struct Dense {
    vertices: Vec<usize>,
    rows: Vec<FixedBitSet>,
}

/// Is shown a clique and how many vertices could extend it, and returns the size that is now wanted.
pub(super) type Visitor<'a, E> = dyn FnMut(&[usize], usize) -> Result<usize, E> + 'a;

impl Dense {
    pub(super) fn new(vertices: Vec<usize>, are_joined: impl Fn(usize, usize) -> bool) -> Self {
        let row = |&vertex: &usize| {
            let mut row = FixedBitSet::with_capacity(vertices.len());
            row.extend(vertices.iter().positions(|&it| it != vertex && are_joined(vertex, it)));
            row
        };
        Self { rows: vertices.iter().map(row).collect(), vertices }
    }

    /// Visits each clique that is as large as is wanted, once, and some smaller ones on the way.
    /// All begin with the `members`, which count as joined to every vertex.
    pub(super) fn cliques<E>(&self, members: &[usize], visit: &mut Visitor<E>) -> Result<(), E> {
        self.extend(&mut members.to_vec(), (0..self.vertices.len()).collect(), visit).map(drop)
    }

    fn extend<E>(
        &self,
        members: &mut Vec<usize>,
        mut candidates: FixedBitSet,
        visit: &mut Visitor<E>,
    ) -> Result<usize, E> {
        let mut wanted = visit(members, candidates.count_ones(..))?;
        for (place, colour) in self.coloured(&candidates).into_iter().rev() {
            if members.len() + colour < wanted {
                break;
            }
            let mut remaining = candidates.clone();
            remaining.intersect_with(&self.rows[place]);
            members.push(self.vertices[place]);
            wanted = self.extend(members, remaining, visit)?;
            members.pop();
            candidates.remove(place);
        }
        Ok(wanted)
    }

    /// The candidates by colour, from 1. A clique among the first ones is no larger than the last's colour.
    fn coloured(&self, candidates: &FixedBitSet) -> Vec<(usize, usize)> {
        let (mut coloured, mut left, mut colour) = (Vec::new(), candidates.clone(), 0);
        let mut free = left.clone();
        while !left.is_clear() {
            colour += 1;
            free.clone_from(&left);
            while let Some(place) = free.minimum() {
                left.remove(place);
                free.remove(place);
                free.difference_with(&self.rows[place]);
                coloured.push((place, colour));
            }
        }
        coloured
    }
}
