//! The group that some permutations generate.

use itertools::Itertools;

/// For each facelet, the one whose sticker it holds.
pub(super) type Permutation = Vec<usize>;

pub(super) fn product(first: &[usize], second: &[usize]) -> Permutation {
    first.iter().map(|&point| second[point]).collect()
}

/// A stabiliser chain, after Knuth, *Efficient representation of perm groups*.
pub(super) struct Group {
    /// For each point, the generators that fix all the points before it.
    generators: Vec<Vec<Permutation>>,
    /// At `[point][image]`, a member that fixes the points before and takes this one there.
    members: Vec<Vec<Option<Permutation>>>,
}

impl Group {
    pub(super) fn generated_by(generators: impl IntoIterator<Item = Permutation>) -> Self {
        let generators = generators.into_iter().collect_vec();
        let points = generators[0].len();
        let fixing = |point| {
            (0..points).map(|image| (image == point).then(|| (0..points).collect())).collect()
        };
        let mut group = Self {
            generators: vec![Vec::new(); points],
            members: (0..points).map(fixing).collect(),
        };
        generators.into_iter().for_each(|generator| group.add(0, generator));
        group
    }

    pub(super) fn contains(&self, permutation: Permutation) -> bool {
        (0..permutation.len())
            .try_fold(permutation, |rest, point| self.reduced(point, &rest))
            .is_some()
    }

    /// A member for each place that this point can be taken to, while the points before it stay.
    pub(super) fn movers_of(&self, point: usize) -> impl Iterator<Item = &Permutation> {
        self.members[point].iter().flatten()
    }

    /// The permutation, times what takes this point back to its place.
    fn reduced(&self, point: usize, permutation: &[usize]) -> Option<Permutation> {
        let member = self.members[point][permutation[point]].as_ref()?;
        let mut inverse = vec![0; member.len()];
        member.iter().enumerate().for_each(|(from, &to)| inverse[to] = from);
        Some(product(permutation, &inverse))
    }

    fn add(&mut self, point: usize, generator: Permutation) {
        if self.contains(generator.clone()) {
            return;
        }
        let known = self.members[point].iter().flatten();
        let mut pending = known.map(|member| product(member, &generator)).collect_vec();
        self.generators[point].push(generator);
        while let Some(candidate) = pending.pop() {
            match self.reduced(point, &candidate) {
                Some(rest) if rest.is_sorted() => {}
                Some(rest) => self.add(point + 1, rest),
                None => {
                    pending.extend(self.generators[point].iter().map(|it| product(&candidate, it)));
                    let image = candidate[point];
                    self.members[point][image] = Some(candidate);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzles::cube::notation::{Layers, Move};
    use crate::puzzles::cube::{Face, Size, geometry};

    #[test]
    fn the_turns_generate_the_published_number_of_positions() {
        for (size, order) in
            [(Size::Two, 24 * 3_674_160), (Size::Three, 43_252_003_274_489_856_000)]
        {
            let turn = |face| Move { face, layers: Layers::Outer, quarters: 1 };
            let turns = Face::ALL
                .map(|face| geometry::play(size, (0..size.facelets()).collect(), &[turn(face)]));
            let orbits = Group::generated_by(turns).members.into_iter();
            assert_eq!(
                orbits.map(|it| it.iter().flatten().count() as u128).product::<u128>(),
                order
            );
        }
    }
}
