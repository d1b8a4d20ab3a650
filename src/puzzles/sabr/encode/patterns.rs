//! The clauses that make cells match a pattern.

use itertools::Itertools;

use crate::puzzles::sabr::model::{Term, Test};
use puzzlesat::formula::{Lit, Rule};

/// If all the conditions hold, the pattern matches. Each of `cells` has a literal for each symbol.
pub(super) fn require(rule: &mut Rule, conditions: &[Lit], pattern: &[Test], cells: &[&[Lit]]) {
    for (position, (test, &own)) in pattern.iter().zip(cells).enumerate() {
        // A variable's number is the position at which it first stands.
        if let Some(first) = test.variable.filter(|&first| first != position) {
            rule.equal_if(conditions, cells[first], own);
        }
        if test.has_choices() {
            require_a_choice(rule, conditions, test, own, cells);
        }
    }
}

/// What a cell can do to pass, other than hold one of the test's plain symbols.
enum Way {
    Equal(usize),
    Differ,
}

fn require_a_choice(
    rule: &mut Rule,
    conditions: &[Lit],
    test: &Test,
    own: &[Lit],
    cells: &[&[Lit]],
) {
    let (mut passes, mut ways): (Vec<Lit>, Vec<Way>) =
        test.any_of.iter().partition_map(|&term| match term {
            Term::Symbol(symbol) => itertools::Either::Left(own[symbol]),
            Term::Variable(first) => itertools::Either::Right(Way::Equal(first)),
        });
    ways.extend((!test.none_of.is_empty()).then_some(Way::Differ));
    let follow = |rule: &mut Rule, way: &Way, conditions: &[Lit]| match *way {
        Way::Equal(first) => rule.equal_if(conditions, cells[first], own),
        Way::Differ => {
            for &term in &test.none_of {
                let clashes = match term {
                    Term::Symbol(symbol) => vec![[own[symbol], Lit::TRUE]],
                    Term::Variable(first) => {
                        own.iter().zip(cells[first]).map(|(&a, &b)| [a, b]).collect()
                    }
                };
                for clash in clashes {
                    rule.implies(conditions.iter().copied().chain(clash), []);
                }
            }
        }
    };
    // The last way needs no helper: it applies when all else has failed.
    let last = ways.pop();
    for way in &ways {
        let chosen = rule.helpers("choice", "The cell passes by this one of its choices.", 1);
        follow(rule, way, &chosen);
        passes.extend(chosen);
    }
    let all_failed =
        conditions.iter().copied().chain(passes.into_iter().map(|it| !it)).collect_vec();
    match last {
        Some(way) => follow(rule, &way, &all_failed),
        None => rule.implies(all_failed, []),
    }
}

/// About how many clauses [`require`] adds, where a cell has at most `symbols`.
pub(super) fn size(pattern: &[Test], symbols: usize) -> f64 {
    let links = |test: &Test| {
        let terms = test.any_of.iter().chain(&test.none_of);
        usize::from(test.variable.is_some())
            + terms.filter(|it| matches!(it, Term::Variable(_))).count()
    };
    pattern.iter().map(|test| (1 + test.none_of.len() + 2 * symbols * links(test)) as f64).sum()
}
