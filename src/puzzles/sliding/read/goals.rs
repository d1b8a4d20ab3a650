//! A board that is called `Goal` is the goal of another, and no instance.

use itertools::Itertools;

use crate::puzzles::sliding::Board;
use puzzlesat::Error;
use puzzlesat::reading::{Entries, Entry};
use puzzlesat::wording::quoted;

/// A board, and the goal that its file gives it.
pub(crate) type Posed = (Board, Option<Board>);

const NAMES: [&str; 4] = ["goal", "target", "final", "end"];
const FILLERS: [&str; 7] = ["", "the", "state", "board", "position", "configuration", "puzzle"];

/// None if a title or a variable says nothing of a goal, and otherwise whether it says nothing else.
pub(super) fn names_a_goal(title: &str) -> Option<bool> {
    let title = title.to_lowercase();
    let words = title
        .split(|mark: char| !mark.is_alphabetic())
        .filter(|it| !FILLERS.contains(it))
        .collect_vec();
    let is_name = |word: &str| {
        NAMES.iter().any(|it| word.strip_prefix(it).is_some_and(|rest| FILLERS.contains(&rest)))
    };
    let says_no_more = matches!(words[..], [only] if is_name(only));
    (says_no_more || words.iter().any(|it| NAMES[..2].contains(it))).then_some(says_no_more)
}

/// One goal at either end holds for all the boards. Several must each stand beside their own.
pub(super) fn paired(entries: Vec<Entry<Board>>) -> Entries<Posed> {
    let kinds = entries.iter().map(|it| it.title.as_deref().and_then(names_a_goal)).collect_vec();
    let goals = kinds.iter().positions(Option::is_some).collect_vec();
    if goals.is_empty() || kinds == [Some(true)] {
        return Ok(entries.into_iter().map(|it| it.and_then(|board| Ok((board, None)))).collect());
    }
    let is_shared = goals == [0] || goals == [entries.len() - 1];
    let are_pairs =
        entries.len() == 2 * goals.len() && goals.iter().tuple_windows().all(|(a, b)| b - a == 2);
    if let Some(&at) =
        goals.iter().find(|&&at| kinds[at] == Some(false) || !(is_shared || are_pairs))
    {
        let title = quoted(entries[at].title.as_deref().unwrap_or_default());
        let cause = format!(
            "it is unclear which goal {title} sets, and for which board; put # before it, and give any goal with --goal"
        );
        return Err(Error::input(cause).at_line(entries[at].line));
    }
    let (goals, boards): (Vec<_>, Vec<_>) =
        entries.into_iter().zip(kinds).partition(|it| it.1.is_some());
    let posed = |((entry, _), (goal, _)): ((Entry<Board>, _), &(Entry<Board>, _))| {
        entry.and_then(|board| Ok((board, Some(goal.content.clone()?)))).in_form("before-goal")
    };
    Ok(boards.into_iter().zip(goals.iter().cycle()).map(posed).collect())
}
