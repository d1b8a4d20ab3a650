//! Six faces in any order, each after a label or under a heading: `U:`, `Up:` or `Front`.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::facelets::{are_bare, marks};
use super::orders::KOCIEMBA;
use crate::puzzles::cube::{Face, Position};
use puzzlesat::reading::Line;
use puzzlesat::{Error, Result};

/// Each alternative captures the name. A bare letter might be a facelet, so it needs more.
static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    let (before, after) = (r"(?:(?:face|side) )?", r"(?:[ _](?:face|side))?(?: ?\([a-z]+\))?");
    let word = "upper|up|top|down|bottom|front|back|left|right";
    let alternatives = [
        format!(r#"\b{before}({word})\b{after}["']? *[:=]?"#),
        format!(r#"\b{before}([urfdlb]){after}["']? *[:=]"#),
        format!(r"^[\s,;\[]*{before}([urfdlb]){after}[\s,;\]]*$"),
    ];
    Regex::new(&format!("(?i-u){}", alternatives.join("|"))).expect("it is valid")
});

/// The faces that a line names, each with the facelets after it. It must begin with a label.
fn faces(text: &str) -> Vec<(Face, Vec<char>)> {
    let labels = LABEL.captures_iter(text).take(7).collect_vec();
    if labels
        .first()
        .is_none_or(|first| text[..first.get_match().start()].contains(char::is_alphanumeric))
    {
        // A spreadsheet's row has a letter, and a face's worth more.
        let row = marks(text);
        let face = row
            .first()
            .and_then(|&it| Face::named(it))
            .filter(|_| [5, 10].contains(&row.len()) && text.contains([',', ';', '\t']));
        return Vec::from_iter(face.map(|face| (face, row[1..].to_vec())));
    }
    let ends = labels[1..].iter().map(|label| label.get_match().start()).chain([text.len()]);
    let side = |(label, end): (&regex::Captures, usize)| {
        let face =
            match label.iter().skip(1).flatten().next()?.as_str().to_ascii_uppercase().as_str() {
                "TOP" => Face::U,
                "BOTTOM" => Face::D,
                name => Face::named(name.chars().next()?)?,
            };
        Some((face, marks(text[label.get_match().end()..end].trim_matches(['*', '=', '-', ' ']))))
    };
    labels.iter().zip(ends).filter_map(side).collect()
}

/// Whether a remark says nothing but the name of a face.
pub(super) fn is_a_label(remark: &str) -> bool {
    matches!(&faces(remark)[..], [(_, marks)] if marks.is_empty())
}

/// How many of the lines it takes, and the cube, if they begin with three whole faces or more.
pub(super) fn read(lines: &[Line]) -> Option<(usize, Result<Position>)> {
    let (mut sides, mut taken) = (Vec::<(Face, Vec<char>)>::new(), 0);
    for line in lines {
        let (named, row) = (faces(line.text), marks(line.text));
        let area = sides.first().filter(|_| sides.len() > 1).map_or(9, |it| it.1.len().max(4));
        let is_new = named
            .first()
            .is_some_and(|it| sides.len() < 6 && (sides.len() < 5 || sides[0].0 != it.0));
        match sides.last_mut() {
            _ if is_new => sides.extend(named),
            Some((_, own))
                if named.is_empty() && own.len() < area && are_bare(&row) && row.len() <= 10 =>
            {
                own.extend(row)
            }
            _ => break,
        }
        taken += 1;
    }
    let whole = sides.iter().filter(|(_, marks)| {
        [4, 9].contains(&marks.len())
            && marks.iter().all(char::is_ascii_alphanumeric)
            && are_bare(marks)
    });
    (whole.count() >= 3 && !sides[0].1.is_empty()).then(|| (taken, assemble(&sides)))
}

fn assemble(sides: &[(Face, Vec<char>)]) -> Result<Position> {
    if let Some(face) = sides.iter().map(|side| side.0).duplicates().next() {
        return Err(Error::input(format!("two faces are labelled {face}")));
    }
    let area = if sides.iter().filter(|side| side.1.len() == 4).count() >= 3 { 4 } else { 9 };
    let marks = |face| match sides.iter().find(|side| side.0 == face) {
        None => Err(Error::input(format!("the face {face} is missing"))),
        Some((_, marks)) if marks.len() == area => Ok(marks.clone()),
        Some((_, marks)) => {
            Err(Error::input(format!("the face {face} has {} facelets, not {area}", marks.len())))
        }
    };
    KOCIEMBA.cube(&Face::ALL.into_iter().map(marks).flatten_ok().collect::<Result<Vec<_>>>()?)
}
