//! Sequences of moves, with multiples `R2'`, groups `(R U)3`, conjugates `[R: U]` and commutators `[R, U]`.

use super::definition::{Definition, Turn};
use puzzlesat::wording::{quoted, unknown_name};
use puzzlesat::{Error, Result};

const MOST_MOVES: usize = 100_000;
const DEEPEST: usize = 50;

/// A move by its number in the definition, and how often it is made.
pub(super) type Multiple = (usize, i64);

/// Whether the mark ends the name of a move.
pub(super) fn is_special(mark: char) -> bool {
    mark.is_whitespace() || "()[],:'’′#".contains(mark)
}

pub(super) fn parse(definition: &Definition, mut text: &str) -> Result<Vec<Multiple>> {
    let moves = sequence(definition, &mut text, 0)?;
    if text.is_empty() {
        Ok(moves)
    } else {
        Err(Error::input(format!("expected a move, found {}", quoted(text))))
    }
}

pub(super) fn product(definition: &Definition, moves: &[Multiple]) -> Turn {
    moves.iter().fold(definition.identity(), |turn, &(number, times)| {
        definition.then(&turn, &definition.power(&definition.moves[number].1, times))
    })
}

pub(super) fn written(definition: &Definition, (number, times): Multiple) -> String {
    let count = if times.abs() == 1 { String::new() } else { times.abs().to_string() };
    format!("{}{count}{}", definition.moves[number].0, if times < 0 { "'" } else { "" })
}

/// Reads up to the first mark that begins no move.
fn sequence(definition: &Definition, text: &mut &str, depth: usize) -> Result<Vec<Multiple>> {
    let too_long = || {
        Error::too_large(format!(
            "a sequence has at most {MOST_MOVES} moves, and {DEEPEST} brackets deep"
        ))
    };
    let inner = |text: &mut &str, ends: &[char]| {
        let moves = sequence(
            definition,
            text,
            Some(depth + 1).filter(|&it| it <= DEEPEST).ok_or_else(too_long)?,
        )?;
        let end = text.chars().next();
        let expected = || Error::input(format!("expected `{}` to go with a bracket", ends[0]));
        *text = text.strip_prefix(ends).ok_or_else(expected)?;
        Ok::<_, Error>((moves, end))
    };
    let mut moves = Vec::new();
    loop {
        *text = text.trim_start();
        let (word, rest) = text.split_at(text.find(is_special).unwrap_or(text.len()));
        let group = if !word.is_empty() {
            let (number, digits) = name_in(definition, word)?;
            *text = &text[text.len() - rest.len() - digits..];
            moves.push((number, amount(text)?));
            continue;
        } else if let Some(rest) = text.strip_prefix('(') {
            *text = rest;
            inner(text, &[')'])?.0
        } else if let Some(rest) = text.strip_prefix('[') {
            *text = rest;
            let ((first, mark), (second, _)) = (inner(text, &[',', ':'])?, inner(text, &[']'])?);
            let last = if mark == Some(',') { undone(&second) } else { Vec::new() };
            [first.clone(), second, undone(&first), last].concat()
        } else {
            return Ok(moves);
        };
        let times = amount(text)?;
        let (group, times) =
            (if times < 0 { undone(&group) } else { group }, times.unsigned_abs() as usize);
        if moves.len() + group.len() * times > MOST_MOVES {
            return Err(too_long());
        }
        moves.extend(group.repeat(times));
    }
}

fn undone(moves: &[Multiple]) -> Vec<Multiple> {
    moves.iter().rev().map(|&(number, times)| (number, -times)).collect()
}

/// The move with the longest name that only digits follow, and how many do. A name may itself end in one.
fn name_in(definition: &Definition, word: &str) -> Result<(usize, usize)> {
    let names = || definition.moves.iter().map(|(name, _)| name.as_str());
    let rests =
        names().enumerate().filter_map(|(number, name)| Some((number, word.strip_prefix(name)?)));
    let fitting = rests.filter(|(_, rest)| rest.bytes().all(|mark| mark.is_ascii_digit()));
    let found =
        fitting.map(|(number, rest)| (number, rest.len())).min_by_key(|&(_, digits)| digits);
    found.ok_or_else(|| Error::input(unknown_name("move", word, names())))
}

fn amount(text: &mut &str) -> Result<i64> {
    let (digits, rest) =
        text.split_at(text.find(|mark: char| !mark.is_ascii_digit()).unwrap_or(text.len()));
    let times: u32 = if digits.is_empty() { Ok(1) } else { digits.parse() }
        .map_err(|_| Error::input(format!("{} is too many times", quoted(digits))))?;
    let unprimed = rest.strip_prefix(['\'', '’', '′']);
    *text = unprimed.unwrap_or(rest);
    Ok(if unprimed.is_some() { -i64::from(times) } else { times.into() })
}
