//! Six faces in any order, each after a label or under a heading: `U:`, `Up:` or `Front`.
//! The label may also be a remark above the face or beside its first row.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::entry::{CubeFormat, entry};
use super::orders::KOCIEMBA;
use super::rows::{self, Row};
use super::titles;
use crate::base::error::{Error, Result};
use crate::puzzles::cube::{Face, Position};
use crate::reading::{Claim, Fit, Line};

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "labelled",
    about: "six faces in any order, each after its name, such as U: or Front",
    endings: &[],
    recognise: |lines, _| rows::claim_rule(lines).or_else(|| recognise(lines)),
    read: |lines, &size, passed_over| {
        let first = rows::pass_over_rules(lines, passed_over);
        let cube = |first: &Line| entry(first.number, None, assemble(&sides(lines)), size);
        first.map(cube).into_iter().collect()
    },
};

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

/// One face as it is written.
struct Side {
    /// None if its label is missing or unknown.
    face: Option<Face>,
    marks: Vec<char>,
    line: usize,
    /// How many lines there are through its last.
    end: usize,
}

fn recognise(lines: &[Line]) -> Option<Claim> {
    // A label that is unknown may be mistyped, or in another language.
    let first = lines[0].content;
    let is_labelled = labelled(first).is_some() || first.contains(':') || titles::is_title(first);
    if !is_labelled && in_a_remark(&lines[0]).is_none() {
        return None;
    }
    let found = sides(lines);
    // Remarks may also name a face's rows, or the steps of a solution.
    if !is_labelled && found.iter().filter_map(|side| side.face).unique().count() < 5 {
        return None;
    }
    let area = rows::usual(found.iter().map(|side| side.marks.len()));
    let is_sound = |side: &&Side| {
        side.face.is_some()
            && side.marks.len() == area
            && side.marks.iter().all(char::is_ascii_alphanumeric)
    };
    let marks = found.iter().flat_map(|side| side.marks.iter().copied()).collect_vec();
    let is_headed = first.contains(':') || ![area, area.isqrt()].contains(&Row::new(first).len());
    let has_whole_faces = found.iter().all(|side| side.marks.len() == area);
    let is_a_cube = found.iter().filter(is_sound).count() >= 3
        || is_headed && has_whole_faces && rows::has_a_cubes_counts(&marks);
    if ![4, 9].contains(&area) || !is_a_cube {
        return None;
    }
    let is_before_a_cube = || assemble(&sides(&lines[found[0].end..])).is_ok();
    if found[0].marks.is_empty() || found[0].face.is_none() && is_before_a_cube() {
        return None;
    }
    Fit::Certain.claims(found.last()?.end)
}

/// The faces that a line names, each with the facelets after it, if it begins with a label.
fn labelled(text: &str) -> Option<Vec<(Option<Face>, Vec<char>)>> {
    let labels = LABEL.captures_iter(text).take(7).collect_vec();
    let Some(first) = labels.first() else {
        // A letter and a face's worth more, such as a spreadsheet's row.
        let (letter, rest) = text.trim_start().split_once([' ', '\t', ',', ';'])?;
        let face = Face::named(letter.trim_matches('"').parse().ok()?)?;
        let row = Row::new(rest);
        let is_a_face = row.strays() == 0 && [4, 9].contains(&row.len()) && !row.is_like_moves();
        return is_a_face.then(|| vec![(Some(face), row.marks)]);
    };
    if text[..first.get_match().start()].contains(char::is_alphanumeric) {
        return None;
    }
    let ends = labels[1..].iter().map(|label| label.get_match().start()).chain([text.len()]);
    let side = |(label, end): (&regex::Captures, usize)| {
        let name = label.iter().skip(1).flatten().next().map_or("", |name| name.as_str());
        let face = match name.to_ascii_uppercase().as_str() {
            "TOP" => Some(Face::U),
            "BOTTOM" => Some(Face::D),
            name => name.chars().next().and_then(Face::named),
        };
        let facelets = text[label.get_match().end()..end].trim_matches(['*', '=', '-', ' ']);
        (face, Row::new(facelets).marks)
    };
    Some(labels.iter().zip(ends).map(side).collect())
}

/// The face that a remark names, if it says nothing else and the line may be facelets.
fn in_a_remark(line: &Line) -> Option<Face> {
    let named = |remark: &str| match &labelled(remark.trim_matches(['#', '/', ' ']))?[..] {
        [(face, marks)] if marks.is_empty() => *face,
        _ => None,
    };
    let mut remarks = [line.remark_above, line.remark()].into_iter().filter(|it| !it.is_empty());
    remarks.find_map(named).filter(|_| Row::new(line.content).strays() <= 1)
}

/// The first six faces, or as many as there are.
fn sides(lines: &[Line]) -> Vec<Side> {
    let mut sides: Vec<Side> = Vec::new();
    for (end, line) in rows::written(lines) {
        let area = match sides.split_last() {
            Some((_, before)) if before.len() > 1 => {
                rows::usual(before.iter().map(|side| side.marks.len()))
            }
            _ => 9,
        };
        let count = sides.len();
        // A face that is one short has lost a facelet, and not a row.
        let row = Row::new(line.content);
        let open = sides.last_mut().filter(|side| side.marks.len() + row.len().min(2) <= area);
        // What is open may be a title, or a whole face of a 2×2×2.
        let is_over = |side: &Side| side.marks.len() == 4 || side.face.is_none();
        let may_begin = open.as_deref().is_none_or(is_over);
        let remarked = || in_a_remark(line).filter(|_| may_begin);
        let by_remark = || Some(vec![(Some(remarked()?), row.marks.clone())]);
        let named = match (labelled(line.content).or_else(by_remark), open) {
            (Some(named), _) => named,
            (None, Some(side)) if row.len() <= 10 && row.strays() <= 1 => {
                side.marks.extend(row.marks);
                side.end = end;
                continue;
            }
            (None, _) => {
                let facelets = line.content.split_once(':').map_or("", |(_, rest)| rest);
                vec![(None, Row::new(facelets).marks)]
            }
        };
        let begins_again = count == 5 && named[0].0.is_some() && named[0].0 == sides[0].face;
        if count >= 6 || begins_again {
            break;
        }
        let side = |(face, marks)| Side { face, marks, line: line.number, end };
        sides.extend(named.into_iter().map(side));
    }
    sides
}

fn assemble(sides: &[Side]) -> Result<Position> {
    let fault = |cause: String| Err(Error::input(cause));
    if let Some(side) = sides.iter().find(|side| side.face.is_none()) {
        return fault(format!(
            "line {} names no face; write U, R, F, D, L or B, or Up, Right and so on",
            side.line
        ));
    }
    if let Some(face) = sides.iter().filter_map(|side| side.face).duplicates().next() {
        return fault(format!("two faces are labelled {face}"));
    }
    let area = if rows::usual(sides.iter().map(|side| side.marks.len())) == 4 { 4 } else { 9 };
    let mut marks = Vec::new();
    for face in Face::ALL {
        match sides.iter().find(|side| side.face == Some(face)) {
            None => return fault(format!("the face {face} is missing")),
            Some(side) if side.marks.len() == area => marks.extend(&side.marks),
            Some(Side { marks, line, .. }) => {
                let count = marks.len();
                return fault(format!(
                    "the face {face} on line {line} has {count} facelets, not {area}"
                ));
            }
        }
    }
    KOCIEMBA.cube(&marks)
}
