//! Finds a slip in typing a board, which a solver would take for ever to show.

use itertools::Itertools;

use crate::puzzles::sabr::model::{Model, Move, Term, Test};
use puzzlesat::wording::counted;

/// Why no answer exists, if moves only rearrange symbols and `End` has one more often than `Start`.
pub(super) fn shortage(model: &Model) -> Option<String> {
    let start: Vec<usize> =
        model.start.as_ref()?.iter().map(Test::only_symbol).collect::<Option<_>>()?;
    let wanted = model.end.as_ref()?.iter().filter_map(Test::only_symbol).counts();
    let held = start.into_iter().counts();
    let held = |symbol| held.get(&symbol).copied().unwrap_or(0);
    let (symbol, wanted) =
        wanted.into_iter().filter(|&(symbol, wanted)| wanted > held(symbol)).min()?;
    let rearranges = |played| only_rearranges(model, played);
    (!model.moves.is_empty() && model.moves.iter().all(rearranges)).then(|| {
        format!(
            "`End` has `{}` in {} and `Start` in {}; every move only rearranges symbols, so there is no answer",
            model.symbols[symbol],
            counted(wanted, "cell"),
            held(symbol),
        )
    })
}

fn only_rearranges(model: &Model, played: &Move) -> bool {
    let content =
        |test: &Test| test.variable.map(Term::Variable).or(test.only_symbol().map(Term::Symbol));
    let contents = |tests: &[Test]| tests.iter().map(content).counts();
    let cells = model.cells_of(played);
    let (before, after) = model.transition_of(played).pattern.split_at(cells.len());
    let before = contents(before);
    cells.iter().all_unique() && !before.contains_key(&None) && before == contents(after)
}
