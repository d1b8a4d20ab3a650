//! Random formulas that a hidden assignment satisfies.

use itertools::Itertools;
use puzzlesat::{Dice, Error, ErrorKind, Options, Result};

pub(super) fn generate(options: &Options, dice: &mut Dice) -> Result<String> {
    let count = options.number("size", 100_000)?.unwrap_or(8);
    if count == 0 {
        return Err(Error::new(ErrorKind::Usage, "--size: a formula needs a variable"));
    }
    let hidden = (0..count).map(|_| dice.flip()).collect_vec();
    let mut conjuncts = (0..count).map(|_| match term(2, &hidden, dice) {
        (text, true) => text,
        (text, false) => format!("!{text}"),
    });
    Ok(conjuncts.join(" &\n"))
}

/// A subformula, with its value under the hidden assignment.
fn term(depth: usize, hidden: &[bool], dice: &mut Dice) -> (String, bool) {
    if depth == 0 {
        let (index, is_negated) = (dice.below(hidden.len()), dice.flip());
        return (
            format!("{}x{}", if is_negated { "!" } else { "" }, index + 1),
            hidden[index] != is_negated,
        );
    }
    let [(left, a), (right, b)] = [0; 2].map(|_| term(depth - 1, hidden, dice));
    let (operator, value) =
        [("&", a && b), ("|", a || b), ("->", !a || b), ("<->", a == b), ("xor", a != b)]
            [dice.below(5)];
    (format!("({left} {operator} {right})"), value)
}
