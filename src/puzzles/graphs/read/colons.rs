//! Lines such as `a: b, c`, with a vertex and its neighbours.

use itertools::Itertools;

use super::draft::Draft;
use super::rows::{content, is_remark};
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::lines::is_prose;
use puzzlesat::reading::words::is_number;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};
use puzzlesat::wording::quoted;

pub(super) const FORMAT: Format<Graph> = Format {
    name: "colons",
    about: "lines such as `VERTEX: NEIGHBOUR NEIGHBOUR`",
    endings: &[],
    role: Role::Signed(is_signed),
    read,
};

fn parts<'a>(line: &Line<'a>) -> Option<(&'a str, &'a str)> {
    let (vertex, list) = content(line.text).split(':').collect_tuple()?;
    Some((unquoted(vertex), list.trim().trim_end_matches([',', ';'])))
        .filter(|it| !it.0.is_empty() && !vertex.contains(['{', ',', '\t', '>']))
}

fn unquoted(name: &str) -> &str {
    name.trim().trim_matches(['"', '\''])
}

/// The lines of the vertices, which follow any title.
fn data<'a>(lines: &'a [Line<'a>]) -> impl Iterator<Item = &'a Line<'a>> + Clone {
    let mut written = lines.iter().filter(|line| !line.is_empty() && !is_remark(line)).peekable();
    written.next_if(|line| is_prose(line.text) && !line.text.contains(':'));
    written
}

/// Names such as `GO:001` have a colon too, but then two lines begin alike.
fn is_signed(lines: &[Line]) -> bool {
    let mut heads = data(lines).map(|line| parts(line).map(|it| it.0));
    heads.clone().next().is_some() && heads.clone().all(|it| it.is_some()) && heads.all_unique()
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let (mut draft, mut lists) = (Draft::default(), Vec::new());
    for line in data(lines) {
        let (vertex, list) = parts(line)
            .ok_or_else(|| line.fault("expected a vertex, a colon and its neighbours"))?;
        draft.declare(vertex).map_err(|error| error.at_line(line.number))?;
        if lists.first().is_some_and(|it: &(_, &str, _)| is_number(it.1) != is_number(vertex)) {
            notes.doubt(
                line.number,
                "this vertex is unlike the first, since only one of them is a number",
                FORMAT.name,
            )?;
        }
        let inside = list.strip_prefix(['[', '{']).and_then(|it| it.strip_suffix([']', '}']));
        lists.push((line, vertex, inside.unwrap_or(list)));
    }
    let start = lists.first().ok_or_else(|| lines[0].fault("there is no vertex in it"))?.0.number;
    let has_commas =
        lists.iter().any(|(_, vertex, list)| list.contains(',') || vertex.contains(' '));
    let mut edges = Vec::new();
    for (line, vertex, list) in lists {
        for name in list
            .split(|mark: char| mark == ',' || (!has_commas && mark.is_whitespace()))
            .map(unquoted)
            .filter(|it| !it.is_empty())
        {
            let is_a_word = name.chars().all(|mark| mark.is_alphanumeric() || "_.".contains(mark));
            if !draft.has(name) && (!is_a_word || is_number(name) != is_number(vertex)) {
                let cause = format!(
                    "{} has no line of its own, and may be a weight or several names",
                    quoted(name)
                );
                notes.doubt(line.number, &cause, FORMAT.name)?;
            }
            edges.push((line.number, vertex, name));
        }
    }
    edges
        .into_iter()
        .try_for_each(|(line, from, to)| draft.edge(from, to).map_err(|it| it.at_line(line)))?;
    for line in lines.iter().filter(|line| !line.is_empty()) {
        match line.text.split_whitespace().next() {
            _ if is_remark(line) => notes.pass_over(line, "a remark"),
            _ if line.number >= start => {}
            Some(word) if draft.has(word) => {
                return Err(line.fault("a colon is missing after this vertex"));
            }
            _ => notes.title(line),
        }
    }
    Ok(vec![draft.entry(start)?])
}
