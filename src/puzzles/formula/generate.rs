//! Random formulas that a hidden assignment satisfies.

use itertools::Itertools;
use rand::RngExt;

use crate::base::error::Result;
use crate::puzzles::{Options, Random, numbers};

pub(super) fn generate(options: &Options, random: &mut Random) -> Result<String> {
    let count = options.parsed("size", |text| numbers::order(text, 100_000))?.unwrap_or(8);
    let hidden = (0..count).map(|_| random.random()).collect_vec();
    let mut conjuncts = (0..count).map(|_| match term(2, &hidden, random) {
        (text, true) => text,
        (text, false) => format!("!{text}"),
    });
    Ok(conjuncts.join(" &\n") + "\n---")
}

/// A subformula, with its value under the hidden assignment.
fn term(depth: usize, hidden: &[bool], random: &mut Random) -> (String, bool) {
    if depth == 0 {
        let (index, is_negated) = (random.random_range(0..hidden.len()), random.random::<bool>());
        return (
            format!("{}x{}", if is_negated { "!" } else { "" }, index + 1),
            hidden[index] != is_negated,
        );
    }
    let [(left, a), (right, b)] = [0; 2].map(|_| term(depth - 1, hidden, random));
    let (operator, value) =
        [("&", a && b), ("|", a || b), ("->", !a || b), ("<->", a == b), ("xor", a != b)]
            [random.random_range(0..5)];
    (format!("({left} {operator} {right})"), value)
}
