//! Cubes as plain text: each on a line or a few, perhaps after a title or a timer's figures.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::events::entry;
use super::facelets::{self, marks};
use super::{cubies, labelled, net, orders, scramble};
use crate::puzzles::cube::{Position, Size, notation};
use puzzlesat::reading::lines::{REMARKS, before_remark, tidy};
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role};
use puzzlesat::{ErrorKind, Result};

pub(super) const SCRAMBLE: Format<Position, Option<Size>> = Format {
    name: "scramble",
    about: "a line of moves, such as R U2 (F R')3 [R, U]",
    endings: &["cube", "alg", "scr"],
    role: Role::Plain(|_| true),
    read,
};

/// A line of csTimer's: a number; a time with its penalty, phases and comment, in brackets if no
/// average counts it; the scramble; and a date.
static SOLVE: LazyLock<Regex> = LazyLock::new(|| {
    let time = r"(?:DNF(?:\([0-9:.]+\))?|[0-9:]+\.[0-9]+\+?)(?:=[0-9:.+]+)?";
    let pattern =
        format!(r"^\s*(?:[0-9]+\.\s+)?\(?{time}(?:\[.*?\])?\)?(?:\s+|$)(.*?)(@(?:[0-9]|N/A).*)?$");
    Regex::new(&pattern).expect("it is valid")
});

/// `name = "cube"` and `7. cube`.
static NAMED: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"^[\w\s]*?(\w\w+) *= *["']([^"]*)["'];?\s*$|^()[\s,;"(]*[0-9]+"?[.)\t,;](.*)"#)
        .expect("it is valid")
});

fn read(lines: &[Line], &size: &Option<Size>, notes: &mut Notes) -> Entries<Position> {
    let (lines, mut entries) = (written(lines, notes), Vec::new());
    let mut rest = &lines[..];
    while let Some(line) = rest.first() {
        let (taken, found) = first(rest, size, notes);
        if found.is_none() {
            notes.title(line);
        }
        entries.extend(found);
        rest = &rest[taken..];
    }
    Ok(entries)
}

/// The lines that say something. Where remarks name all the faces, they become labels.
fn written<'a>(lines: &[Line<'a>], notes: &mut Notes) -> Vec<Line<'a>> {
    let content = |line: &Line<'a>| {
        if SOLVE.is_match(line.text) { line.text } else { before_remark(line.text, REMARKS) }
    };
    let label = |line: &Line<'a>| {
        Some(line.text[content(line).len()..].trim_matches(['#', '/', ' ']))
            .filter(|it| !it.is_empty() && labelled::is_a_label(it))
    };
    let has_labels = lines.iter().filter_map(label).unique().count() >= 6;
    let (mut written, mut is_a_summary) = (Vec::new(), false);
    for line in lines.iter().filter(|line| !line.is_blank()) {
        let (text, label) = (content(line), label(line).filter(|_| has_labels));
        // In every language, csTimer's summary begins with its name and ends in `Time List:`.
        is_a_summary |= text.contains("csTimer") && lines.iter().any(|it| SOLVE.is_match(it.text));
        is_a_summary &= !SOLVE.is_match(text);
        written.extend(label.map(|text| Line { text, ..*line }));
        match text.contains(char::is_alphanumeric) {
            true if is_a_summary => {
                notes.pass_over(line, "csTimer's summary");
                is_a_summary = !text.trim_end().ends_with([':', '：']);
            }
            true => written.push(Line { text, ..*line }),
            false if label.is_some() => {}
            false => {
                notes.pass_over(line, if text.trim().is_empty() { "a remark" } else { "a rule" })
            }
        }
    }
    written
}

/// How many lines the first cube takes, or 1 and none for a title.
fn first(
    lines: &[Line],
    size: Option<Size>,
    notes: &mut Notes,
) -> (usize, Option<Entry<Position>>) {
    let line = &lines[0];
    let found = |taken, (cube, form): (Result<Position>, _)| {
        (taken, Some(entry(line.number, cube, size).in_form(form)))
    };
    if let Some(moves) = SOLVE.captures(line.text).and_then(|solve| solve.get(1)) {
        let text = &format!("{} {}", line.text[..moves.start()].trim(), &line.text[moves.end()..]);
        notes.pass_over(&Line { text, ..*line }, "a solve's time");
        return found(1, (scramble::position(moves.as_str(), size), "cstimer"));
    }
    if notes.named() != Some("scramble") {
        let of_lines =
            |count: usize| lines[..count].iter().flat_map(|it| marks(it.text)).collect_vec();
        let are_meant = |count: usize| {
            facelets::are_meant(&lines[..count].iter().map(|it| it.text).collect_vec())
        };
        let bare = lines
            .iter()
            .take(54)
            .take_while(|it| {
                facelets::are_bare(&marks(it.text)) && !is_title(it.text) && !it.text.contains(':')
            })
            .count();
        let whole =
            facelets::whole(lines).map(|count| (count, orders::read(&of_lines(count), notes)));
        if let Some((taken, cube)) = labelled::read(lines) {
            return found(taken, (cube, "labelled"));
        } else if let Some(taken) =
            net::extent(lines).filter(|&it| it <= bare || facelets::whole(lines) == Some(it))
        {
            return found(taken, (net::fold(&lines[..taken]), "net"));
        } else if let Some((taken, cube)) =
            whole.filter(|(taken, cube)| cube.0.is_ok() || are_meant(*taken))
        {
            return found(taken, cube);
        } else if bare > 1 && !cubies::fits(line.text) && facelets::whole(&lines[1..bare]).is_none()
        {
            let taken = facelets::at_their_width(&lines[..bare]);
            if taken > 1 && are_meant(taken) {
                return found(taken, orders::read(&of_lines(taken), notes));
            }
        }
    }
    let (title, text) = titled(line.text);
    if tidy(text).is_empty() || is_title(text) {
        return (1, None);
    }
    let (taken, entry) = found(1, in_one_piece(text, size, notes));
    (taken, entry.map(|it| it.titled(title)))
}

/// The cube in a line or a cell, and its form.
pub(super) fn in_one_piece(
    text: &str,
    size: Option<Size>,
    notes: &Notes,
) -> (Result<Position>, &'static str) {
    let is_bracketed = || {
        text.contains(['(', '['])
            && !text.contains(['"', '\''])
            && ![24, 54].iter().any(|it| marks(text).len().abs_diff(*it) < 2)
            && !notation::parse(text, Size::Three).is_err_and(|it| it.kind() == ErrorKind::Input)
    };
    let as_facelets = || orders::read(&marks(text), notes);
    match notes.named() {
        Some("scramble") => (scramble::position(text, size), "scramble"),
        _ if cubies::fits(text) => (cubies::cube(text), "cubies"),
        _ if (facelets::are_meant(&[text]) && !is_bracketed())
            || (facelets::has_a_cubes_counts(&marks(text)) && as_facelets().0.is_ok()) =>
        {
            as_facelets()
        }
        Some(form) if !["table", "cstimer"].contains(&form) => as_facelets(),
        _ => (scramble::position(text, size), "scramble"),
    }
}

fn is_moves(text: &str) -> bool {
    text.contains(char::is_alphabetic) && notation::parse(text, Size::Three).is_ok()
}

/// What stands before a colon is no title if it may be a cube: `R U: [F, D]` lacks its brackets.
fn titled(line: &str) -> (Option<&str>, &str) {
    // A colon in square brackets is a conjugate's.
    let is_outside =
        |&at: &usize| line[..at].matches('[').count() <= line[..at].matches(']').count();
    let colon = line
        .rmatch_indices(':')
        .map(|it| it.0)
        .take(100)
        .find(is_outside)
        .map(|at| (&line[..at], &line[at + 1..]));
    let named =
        || NAMED.captures(line)?.iter().skip(1).flatten().map(|it| it.as_str()).collect_tuple();
    let is_a_name = |&(title, cube): &(&str, &str)| {
        let own = title.rsplit([':', '.']).next().unwrap_or(title).trim();
        let is_a_cube = own.contains([' ', '\''])
            || own.len() > 5
            || (cube.contains('[') && !cube.contains('"'));
        !(is_a_cube && is_moves(own) || facelets::are_meant(&[own]) && !is_title(own))
    };
    colon.filter(is_a_name).or_else(named).map_or((None, line), |(title, cube)| (Some(title), cube))
}

/// Whether it has a word, and neither moves in a row nor a run of facelets.
pub(super) fn is_title(text: &str) -> bool {
    let words = text
        .split([' ', '\t', ',', ';', '"', '(', ')', '[', ']', ':'])
        .filter(|it| !it.is_empty())
        .collect_vec();
    let is_a_word = |word: &str| {
        let (letters, is_among) =
            (word.trim_matches(|it: char| !it.is_alphabetic()), |list: &str, it: char| {
                list.contains(it.to_ascii_lowercase())
            });
        let is_spelt = letters.chars().skip(1).all(|it| !it.is_uppercase())
            || letters.chars().filter(|&it| !is_among("urfdlbmeswxyz", it)).count() > 1;
        let are_colours = ["wrgyob", "urfdlb", "abcdef"]
            .iter()
            .any(|list| letters.chars().all(|it| is_among(list, it)));
        letters.chars().count() > 2
            && is_spelt
            && !are_colours
            && !is_moves(word)
            && !word.contains(['\'', '2'])
    };
    // In `My cube`, nobody means a slice and a rotation.
    let has_moves = words.windows(2).any(|pair| pair.iter().all(|&it| it != "My" && is_moves(it)));
    let has_facelets = words.iter().any(|it| it.len() >= 20 && it.chars().unique().count() <= 8)
        || marks(text).len() < text.matches(char::is_alphabetic).count() && words.len() > 1;
    words.iter().any(|it| is_a_word(it)) && !has_moves && !has_facelets
}
