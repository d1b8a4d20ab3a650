//! The definitions and scrambles of twsearch, which come from those of ksolve.

use itertools::Itertools;

use super::{Position, derive};
use crate::puzzles::twisty::definition::{Definition, Orbit, Pattern, Turn};
use puzzlesat::reading::{Entries, Entry, Line};
use puzzlesat::wording::{quoted, unknown_name};
use puzzlesat::{Error, Result};

const KEYWORDS: [&str; 8] = [
    "Name",
    "Set",
    "Solved",
    "StartState",
    "Move",
    "MoveTransformation",
    "MoveAlias",
    "MoveSequence",
];
/// These make a move depend on the position or on the moves before it, or leave the goal open.
const UNSUPPORTED: [&str; 6] =
    ["Illegal", "Block", "Ignore", "ForbiddenPairs", "ForbiddenGroups", "MoveLimits"];

/// A line's number and words.
type Row<'a> = (usize, Vec<&'a str>);
/// A number, or `?`.
type Numbers = Vec<Option<usize>>;

fn rows<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = Row<'a>> {
    let words = |line: &Line<'a>| {
        line.text.split('#').next().unwrap_or_default().split_whitespace().collect_vec()
    };
    lines.iter().map(move |line| (line.number, words(line))).filter(|(_, words)| !words.is_empty())
}

fn number(word: &str) -> Result<usize> {
    word.parse().map_err(|_| Error::input(format!("expected a number, found {}", quoted(word))))
}

/// The rows up to the next `End`.
fn block<'a>(line: usize, rows: &mut impl Iterator<Item = Row<'a>>) -> Result<Vec<Row<'a>>> {
    let mut block = rows.take_while_inclusive(|(_, words)| *words != ["End"]).collect_vec();
    let end = block.pop().filter(|(_, words)| *words == ["End"]);
    end.map(|_| block).ok_or_else(|| Error::input("no `End` closes this").at_line(line))
}

pub(super) fn definition(lines: &[Line]) -> Result<Definition> {
    let (mut definition, mut derived, mut rows) = (Definition::default(), Vec::new(), rows(lines));
    let mut is_begun = false;
    while let Some((line, words)) = rows.next() {
        let here = |error: Error| error.at_line(line);
        match words[..] {
            ["Name", ..] => definition.name = words[1..].join(" "),
            ["Set", name, size, ways] if !is_begun => {
                let [size, ways] = [size, ways].map(|word| number(word).map_err(here));
                definition.add_orbit(name, size?, ways?).map_err(here)?;
            }
            [keyword @ ("Solved" | "StartState")] if !is_begun => {
                definition.solved =
                    pattern(&definition, &block(line, &mut rows)?, keyword == "Solved")?;
                is_begun = true;
            }
            [keyword @ ("Move" | "MoveTransformation"), name] if is_begun => {
                let turn = turn(&definition, &block(line, &mut rows)?, keyword == "Move")?;
                definition.add_move(name, turn).map_err(here)?;
            }
            [keyword @ ("MoveAlias" | "MoveSequence"), name, _, ..] if is_begun => {
                derived.push((words[2..].join(" ").replace(',', " "), name.to_owned()));
                definition.aliases.extend((keyword == "MoveAlias").then(|| name.to_owned()));
            }
            _ => {
                let keyword = quoted(words[0]);
                return Err(here(Error::input(match words[0] {
                    word if UNSUPPORTED.contains(&word) => {
                        format!(
                            "{keyword} is not supported: every move must always be possible, and the goal one pattern"
                        )
                    }
                    word if KEYWORDS.contains(&word) => {
                        format!(
                            "{keyword} has the wrong number of words, or is out of order: sets come first, then `Solved`, then moves"
                        )
                    }
                    word => unknown_name("keyword", word, KEYWORDS),
                })));
            }
        }
    }
    derive(&mut definition, derived)?;
    Ok(definition)
}

pub(super) fn has_scrambles(lines: &[Line]) -> bool {
    rows(lines)
        .next()
        .is_some_and(|(_, words)| words[0].starts_with("Scramble") || words[0] == "StartState")
}

pub(super) fn scrambles(definition: &Definition, lines: &[Line]) -> Entries<Position> {
    let (mut entries, mut rows) = (Vec::new(), rows(lines));
    while let Some((line, words)) = rows.next() {
        let block = block(line, &mut rows)?;
        let position = match words[0] {
            "ScrambleAlg" => {
                let moves = block.iter().flat_map(|(_, words)| words).join(" ");
                Position::after(definition, &moves).map_err(|error| error.at_line(line))
            }
            keyword @ ("Scramble" | "ScrambleState" | "StartState") => {
                pattern(definition, &block, keyword == "Scramble")
                    .map(|it| Position::of(definition, it))
            }
            word => {
                let known = ["Scramble", "ScrambleAlg", "ScrambleState"];
                Err(Error::input(unknown_name("keyword", word, known)).at_line(line))
            }
        };
        entries.push(Entry::new(line, position).titled(Some(&words[1..].join(" "))));
    }
    Ok(entries)
}

/// Gives `take` each orbit of a block, with its pieces counted from 0 and its orientations.
/// The older blocks count from 1.
fn shares(
    definition: &Definition,
    block: &[Row],
    is_older: bool,
    mut take: impl FnMut(&Orbit, Vec<usize>, Numbers) -> Result<()>,
) -> Result<()> {
    let is_numbers =
        |(_, words): &Row| words[0].starts_with(|it: char| it.is_ascii_digit() || it == '?');
    let mut seen = Vec::new();
    for share in block.chunk_by(|_, next| is_numbers(next)) {
        let mut read = || {
            let name = share[0].1.join(" ");
            let orbit = definition.orbit(&name)?;
            if !(2..=3).contains(&share.len()) || seen.contains(&name) {
                let name = quoted(&name);
                return Err(Error::input(format!(
                    "expected {name} once, with a row of pieces and perhaps one of orientations"
                )));
            }
            seen.push(name);
            let piece = |word: &&str| {
                number(word)?
                    .checked_sub(is_older.into())
                    .ok_or_else(|| Error::input("pieces count from 1 here"))
            };
            let pieces: Vec<usize> = share[1].1.iter().map(piece).try_collect()?;
            let twists = share.get(2).map(|row| {
                row.1.iter().map(|&it| (it != "?").then(|| number(it)).transpose()).collect()
            });
            let twists = twists.unwrap_or_else(|| Ok(vec![Some(0); pieces.len()]))?;
            take(orbit, pieces, twists)
        };
        read().map_err(|error| error.at_line(share[0].0))?;
    }
    Ok(())
}

/// An orbit that is left out is solved.
fn pattern(definition: &Definition, block: &[Row], is_older: bool) -> Result<Pattern> {
    let mut pattern = definition.solved.clone();
    shares(definition, block, is_older, |orbit, kinds, twists| {
        let (twists, moduli): (Vec<_>, Vec<_>) =
            twists.into_iter().map(|it| it.map_or((0, 1), |it| (it, 0))).unzip();
        orbit.set_pattern(&mut pattern, [&kinds, &twists, &moduli])
    })?;
    Ok(pattern)
}

/// The older form gives each twist at the slot that the piece leaves.
fn turn(definition: &Definition, block: &[Row], is_older: bool) -> Result<Turn> {
    let mut turn = definition.identity();
    shares(definition, block, is_older, |orbit, sources, twists| {
        let twists: Option<Vec<usize>> = twists.into_iter().collect();
        let twists = twists.ok_or_else(|| Error::input("a move cannot have `?`"))?;
        orbit.set_turn(&mut turn, &sources, &twists)?;
        let arriving = sources.iter().map(|&source| twists[source]).collect_vec();
        if is_older { orbit.set_turn(&mut turn, &sources, &arriving) } else { Ok(()) }
    })?;
    Ok(turn)
}
