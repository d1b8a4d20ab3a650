//! Definitions, and positions in the terms of one.

pub(super) mod kpuzzle;
mod tws;

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::definition::{Definition, Pattern, turned};
use super::notation;
use puzzlesat::reading::{self, Entry, Format, Line, Reader, Role, lines};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

pub(super) struct Position {
    pub(super) pattern: Pattern,
    /// As `show` prints it.
    pub(super) text: String,
}

impl Position {
    fn of(definition: &Definition, pattern: Pattern) -> Self {
        Self { text: kpuzzle::write_pattern(definition, &pattern).to_string(), pattern }
    }

    fn after(definition: &Definition, scramble: &str) -> Result<Self> {
        let moves = notation::parse(definition, scramble)?;
        let pattern = turned(&definition.solved, &notation::product(definition, &moves));
        let text = moves.iter().map(|&it| notation::written(definition, it)).join(" ");
        Ok(Self { pattern, text: if moves.is_empty() { "()".to_owned() } else { text } })
    }
}

pub(super) const READER: Reader<Position, Arc<Definition>> = Reader::new(
    "position",
    &[
        Format {
            name: "scramble",
            about: "moves from the solved puzzle, a line for each position",
            endings: &[],
            role: Role::Plain(|_| true),
            read: |lines, definition, notes| {
                let mut entries = Vec::new();
                for line in lines.iter().filter(|line| !line.is_blank()) {
                    match lines::before_remark(line.text, lines::REMARKS).trim() {
                        "" => notes.pass_over(line, "a remark"),
                        moves => {
                            let position = Position::after(definition, moves);
                            entries.push(Entry::new(
                                line.number,
                                position.map_err(|it| it.at_line(line.number)),
                            ));
                        }
                    }
                }
                Ok(entries)
            },
        },
        Format {
            name: "kpattern",
            about: "the pieces of each orbit, in the JSON of cubing.js",
            endings: &[],
            role: Role::Signed(is_json),
            read: |lines, definition, _| Ok(vec![Entry::new(1, stored(lines, definition))]),
        },
        Format {
            name: "scr",
            about: "twsearch's Scramble, ScrambleState and ScrambleAlg",
            endings: &["scr"],
            role: Role::Signed(tws::has_scrambles),
            read: |lines, definition, _| tws::scrambles(definition, lines),
        },
    ],
    stored,
);

fn is_json(lines: &[Line]) -> bool {
    lines.iter().find(|line| !line.is_blank()).is_some_and(|it| it.text.trim().starts_with('{'))
}

fn stored(lines: &[Line], definition: &Arc<Definition>) -> Result<Position> {
    match is_json(lines) {
        true => kpuzzle::pattern(definition, &lines::joined(lines))
            .map(|it| Position::of(definition, it)),
        false => Position::after(definition, &lines::joined(lines)),
    }
}

/// The value of `--definition`: a file, or the JSON itself.
pub(super) fn definition(given: &str) -> Result<Definition> {
    if given.starts_with('{') {
        return kpuzzle::definition(given);
    }
    let text = reading::read_file(Path::new(given))?;
    let lines = lines::of(&text);
    let read = if is_json(&lines) { kpuzzle::definition(&text) } else { tws::definition(&lines) };
    let mut definition = read.map_err(|error| error.at(given))?;
    // The program that wrote most definitions gives them all one name.
    if ["", "PuzzleGeometryPuzzle"].contains(&&*definition.name) {
        definition.name =
            Path::new(given).file_prefix().unwrap_or_default().to_string_lossy().into();
    }
    Ok(definition)
}

/// The value of `--goal`: a position, or a file with one.
pub(super) fn goal(definition: &Arc<Definition>, given: &str) -> Result<Position> {
    let path = Path::new(given);
    READER.read_one(
        &if path.is_file() { reading::read_file(path)? } else { reading::clean(given) },
        definition,
    )
}

/// Adds moves that are sequences of others, which may be derived too and come in any order.
fn derive(definition: &mut Definition, mut waiting: Vec<(String, String)>) -> Result<()> {
    let names = waiting.iter().map(|(_, name)| name.clone()).collect_vec();
    let first = definition.moves.len();
    // All names must be known before any sequence is read, since `F2` may be one.
    names.iter().try_for_each(|name| definition.add_move(name, Vec::new()))?;
    while !waiting.is_empty() {
        let count = waiting.len();
        for (text, name) in std::mem::take(&mut waiting) {
            let place = |error: Error| error.at(format_args!("the move {}", quoted(&name)));
            let moves = notation::parse(definition, &text).map_err(place)?;
            if moves.iter().any(|&(number, _)| definition.moves[number].1.is_empty()) {
                waiting.push((text, name));
            } else if let Some(number) = names.iter().position(|it| *it == name) {
                definition.moves[first + number].1 = notation::product(definition, &moves);
            }
        }
        if waiting.len() == count {
            return Err(Error::input(format!(
                "the move {} is derived in a circle",
                quoted(&waiting[0].1)
            )));
        }
    }
    Ok(())
}
