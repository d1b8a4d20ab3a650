//! Lists the ways in which cells can match a pattern.

use super::model::{Term, Test};

/// The positions of a pattern that the test at `position` looks at, its own among them.
pub(super) fn scope(test: &Test, position: usize) -> impl Iterator<Item = usize> {
    let variables = test.any_of.iter().chain(&test.none_of).filter_map(|term| match term {
        Term::Variable(first) => Some(*first),
        Term::Symbol(_) => None,
    });
    variables.chain(test.variable).chain([position])
}

/// `symbols` has a symbol for each position in the test's scope.
pub(super) fn passes(test: &Test, position: usize, symbols: &[usize]) -> bool {
    let is_own = |term: &Term| match *term {
        Term::Symbol(symbol) => symbol == symbols[position],
        Term::Variable(first) => symbols[first] == symbols[position],
    };
    let avoids = !test.none_of.is_empty() && !test.none_of.iter().any(is_own);
    test.variable.is_none_or(|first| symbols[first] == symbols[position])
        && (!test.has_choices() || avoids || test.any_of.iter().any(is_own))
}

/// Each choice of one of its `candidates` for each position that matches. None if the `effort`,
/// which each try takes one from, is used up first.
pub(super) fn matches(
    pattern: &[Test],
    candidates: &[&[usize]],
    effort: &mut usize,
) -> Option<Vec<Vec<usize>>> {
    // A test is due once the last position in its scope has a symbol.
    let mut due = vec![Vec::new(); pattern.len()];
    for (position, test) in pattern.iter().enumerate() {
        due[scope(test, position).max().unwrap_or(position)].push(position);
    }
    let mut found = vec![Vec::new()];
    for (candidates, due) in candidates.iter().zip(due) {
        for mut symbols in std::mem::take(&mut found) {
            *effort = effort.checked_sub(candidates.len())?;
            for &symbol in *candidates {
                symbols.push(symbol);
                if due.iter().all(|&position| passes(&pattern[position], position, &symbols)) {
                    found.push(symbols.clone());
                }
                symbols.pop();
            }
        }
    }
    Some(found)
}
