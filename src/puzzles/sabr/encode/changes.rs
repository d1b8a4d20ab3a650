//! Frame axioms: a cell loses or gains a symbol only through a move that can do just that.

use std::collections::HashMap;

use itertools::Itertools;

use super::Variables;
use crate::puzzles::sabr::model::{Model, Term, Test};
use puzzlesat::formula::{Builder, Lit};

/// A longer list of causes gets a helper, which all clauses with that list share.
const MOST_CAUSES_IN_A_CLAUSE: usize = 6;

pub(super) fn explain_changes(formula: &mut Builder, model: &Model, variables: &Variables) {
    let causes = causes(model);
    let mut rule = formula.rule(
        "unchanged",
        "A cell loses or gains a symbol only if a transition that can do so takes place.",
    );
    for step in 0..variables.steps {
        let mut shared: HashMap<&[usize], Lit> = HashMap::new();
        for cell in 0..model.cells.len() {
            for &symbol in model.symbols_of(cell) {
                let [before, after] = [step, step + 1].map(|at| variables.cell[[at, cell, symbol]]);
                for (change, is_gain) in [([before, !after], false), ([!before, after], true)] {
                    let moves = causes.get(&(cell, symbol, is_gain)).map_or(&[][..], Vec::as_slice);
                    let literals =
                        || moves.iter().map(|&it| variables.moves[[step, it]]).collect_vec();
                    if moves.len() <= MOST_CAUSES_IN_A_CLAUSE {
                        rule.implies(change, literals());
                    } else {
                        let any = *shared.entry(moves).or_insert_with(|| rule.or(&literals()));
                        rule.implies(change, [any]);
                    }
                }
            }
        }
    }
}

/// For a cell, a symbol and whether it is gained or lost: the moves that might do that.
fn causes(model: &Model) -> HashMap<(usize, usize, bool), Vec<usize>> {
    let mut causes: HashMap<_, Vec<usize>> = HashMap::new();
    for (number, played) in model.moves.iter().enumerate() {
        let cells = model.cells_of(played);
        let (before, after) = model.transition_of(played).pattern.split_at(cells.len());
        for (&cell, before, after) in itertools::izip!(cells, before, after) {
            if before.variable.is_some() && before.variable == after.variable {
                continue;
            }
            for &symbol in model.symbols_of(cell) {
                for (with, without, is_gain) in [(before, after, false), (after, before, true)] {
                    if might_pass(with, symbol) && without.only_symbol() != Some(symbol) {
                        causes.entry((cell, symbol, is_gain)).or_default().push(number);
                    }
                }
            }
        }
    }
    causes
}

fn might_pass(test: &Test, symbol: usize) -> bool {
    let might_be = |term: &Term| matches!(term, Term::Variable(_)) || *term == Term::Symbol(symbol);
    !test.has_choices()
        || test.any_of.iter().any(might_be)
        || !(test.none_of.is_empty() || test.none_of.contains(&Term::Symbol(symbol)))
}
