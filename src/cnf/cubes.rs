//! Splits a formula on its decisions, as in section 5 of Chen's paper on Rubik's Cube.

use super::Formula;
use super::propagation::Propagator;
use crate::base::error::{Error, Result};

const MOST_CUBES: usize = 100_000;

/// Sets of assumptions, one of which every model satisfies.
///
/// Each takes one literal from each of the first `depth` decisions that are still open. Those
/// that unit propagation refutes are left out.
pub(crate) fn split(formula: &Formula, depth: usize) -> Result<Vec<Vec<i32>>> {
    let mut cubes = Vec::new();
    if let Ok(mut propagator) = Propagator::new(&formula.cnf) {
        branch(&mut propagator, &formula.decisions, depth, &mut Vec::new(), &mut cubes);
    }
    if cubes.len() > MOST_CUBES {
        return Err(Error::too_large(format!(
            "--split {depth} gives more than the limit of {MOST_CUBES} cubes"
        )));
    }
    Ok(cubes)
}

fn branch(
    propagator: &mut Propagator,
    decisions: &[Vec<i32>],
    depth: usize,
    cube: &mut Vec<i32>,
    cubes: &mut Vec<Vec<i32>>,
) {
    let open = decisions
        .iter()
        .position(|choices| !choices.iter().any(|&choice| propagator.holds(choice)));
    let Some((choices, later)) =
        open.filter(|_| depth > 0).and_then(|at| decisions[at..].split_first())
    else {
        return cubes.push(cube.clone());
    };
    // Normally refuted at once. It keeps the split complete whatever the encoder has named.
    let none_of_them = choices.iter().map(|choice| -choice).collect();
    for assumed in choices.iter().map(|&choice| vec![choice]).chain([none_of_them]) {
        if cubes.len() <= MOST_CUBES {
            cube.extend(&assumed);
            propagator.supposing(&assumed, |propagator| {
                branch(propagator, later, depth - 1, cube, cubes)
            });
            cube.truncate(cube.len() - assumed.len());
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::cnf::{Axis, Builder, Model};

    #[test]
    fn every_model_is_in_some_cube() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut models = 0;
        for round in 0..300 {
            let mut builder = Builder::new();
            let x = builder.family("x", "", [Axis::numbered("i", 1, 7)]);
            for index in 0..14 {
                let literals: Vec<_> = (0..random.random_range(1..5))
                    .map(|_| x[[random.random_range(0..7)]].is(random.random()))
                    .collect();
                if index < 4 {
                    builder.decision(&literals)
                } else {
                    builder.rule("r", "").clause(literals)
                }
            }
            let formula = builder.finish();
            let cubes = split(&formula, round % 5).unwrap();
            for bits in 0..1 << formula.cnf.variables() {
                let values: Vec<_> = (0..8).map(|bit| Some(bits >> bit & 1 == 1)).collect();
                if let Ok(model) = Model::checked(&formula.cnf, &values) {
                    assert!(
                        cubes.iter().any(|cube| cube.iter().all(|&literal| model.holds(literal)))
                    );
                    models += 1;
                }
            }
        }
        assert!(models > 300);
    }
}
