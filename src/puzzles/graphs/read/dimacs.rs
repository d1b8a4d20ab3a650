//! DIMACS, and the form of the PACE challenges, whose edges have no `e`. Each `p` line begins a graph.

use itertools::Itertools;

use super::draft::{Census, Draft};
use super::rows::{content, is_remark};
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::lines::is_prose;
use puzzlesat::reading::words::{self, is_number};
use puzzlesat::reading::{Entries, Entry, Format, Line, Notes, Role};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

pub(super) const DIMACS: Format<Graph> = Format {
    name: "dimacs",
    about: "`p edge N M`, then lines `e FROM TO`",
    endings: &["col", "clq", "dimacs", "b"],
    role: Role::Signed(|lines| problem(lines).is_some()),
    read,
};

pub(super) const PACE: Format<Graph> = Format {
    name: "pace",
    about: "`p tw N M` or the like, then two vertices to a line",
    endings: &["gr"],
    role: Role::Signed(|lines| problem(lines).is_some_and(|it| PACE_PROBLEMS.contains(&&*it))),
    read,
};

const PACE_PROBLEMS: [&str; 8] = ["tw", "td", "tdp", "cep", "tww", "ds", "vc", "ocr"];
/// Formulas and hypergraphs.
const OTHER_PROBLEMS: [&str; 4] = ["cnf", "wcnf", "hs", "htd"];
const HEADER: &str = "`p edge VERTICES EDGES`";

fn is_comment(line: &Line) -> bool {
    line.text.trim_start().starts_with(['c', 'C', '#']) || is_remark(line)
}

/// The problem and the counts of `p PROBLEM N M`. Its `p` may be mistyped, and is checked later.
fn header<'a>(line: &Line<'a>) -> Option<(String, Vec<&'a str>)> {
    let mut words = words::of(content(line.text));
    let (mark, problem) =
        words.next_tuple().filter(|it: &(_, &str)| it.1.starts_with(char::is_alphabetic))?;
    let (problem, counts) = (problem.to_lowercase(), words.collect_vec());
    let is_known = ["edge", "col"].iter().chain(&PACE_PROBLEMS).contains(&&*problem)
        && mark.len() < 3
        && !is_comment(line);
    let has_counts = counts.len() > 1 && counts.iter().all(|it| is_number(it));
    (has_counts && (is_known || mark.eq_ignore_ascii_case("p"))).then_some((problem, counts))
}

/// That of the first header, above which there are only comments and a few titles.
fn problem(lines: &[Line]) -> Option<String> {
    let mut written = lines.iter().filter(|line| !line.is_empty() && !is_comment(line)).take(30);
    written.find_map(header).map(|it| it.0)
}

pub(super) fn stored(lines: &[Line], _: &()) -> Result<Graph> {
    graph(lines, &mut Census::default(), &mut Notes::default())?.content
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    // A title goes with the graph under it.
    let with_title = |at: usize| {
        let above = lines[..at].iter().rposition(|it| !it.is_blank() && !is_comment(it));
        above.filter(|&it| is_prose(lines[it].text) && header(&lines[it]).is_none()).unwrap_or(at)
    };
    // A mistyped header begins a graph too, so that the later ones keep their numbers.
    let is_header = |line: &Line| {
        let first = words::of(line.text).next().unwrap_or_default();
        let is_run_together = |problem: &&str| {
            first
                .strip_suffix(problem)
                .is_some_and(|mark| mark.is_empty() || (mark.starts_with('p') && mark.len() < 3))
        };
        header(line).is_some()
            || first == "p"
            || ["edge"].iter().chain(&PACE_PROBLEMS).any(is_run_together)
    };
    let starts = lines.iter().positions(is_header).skip(1).map(with_title);
    let mut census = Census::default();
    let entry = |(start, end): (usize, usize)| {
        let entry = graph(&lines[start..end], &mut census, notes);
        entry.unwrap_or_else(|error| Entry::new(lines[start].number, Err(error)))
    };
    Ok([0].into_iter().chain(starts).chain([lines.len()]).tuple_windows().map(entry).collect())
}

fn graph(lines: &[Line], census: &mut Census, notes: &mut Notes) -> Result<Entry<Graph>> {
    let (mut found, mut labels) = (None, Vec::new());
    for line in lines.iter().filter(|line| !line.is_empty()) {
        let at_line = |error: Error| error.at_line(line.number);
        match &mut found {
            _ if is_comment(line) => match line.text.trim().strip_prefix("c vertex-label ") {
                Some(label) => labels.push((line, label.to_owned())),
                None => notes.pass_over(line, "a comment"),
            },
            Some((_, _, draft)) => add(line, draft, notes).map_err(at_line)?,
            None if is_prose(line.text)
                && header(line).is_none()
                && !line.text.starts_with("p ") =>
            {
                notes.pass_over(line, "a heading")
            }
            None => {
                let (order, size) = counts(line).map_err(at_line)?;
                found = Some((line, size, census.admit(order).map_err(at_line)?));
            }
        }
    }
    let (head, size, draft) =
        found.ok_or_else(|| lines[0].fault(format!("there is no line {HEADER}")))?;
    let listed = draft.edges.len();
    let mut entry = draft.entry(head.number)?;
    let Ok(graph) = &mut entry.content else { return Ok(entry) };
    // Published DIMACS files count each edge once or twice, and list it once or twice.
    let distinct = graph.edges().count();
    let is_pace = problem(&[*head]).is_some_and(|it| PACE_PROBLEMS.contains(&&*it));
    if ![listed, distinct, if is_pace { listed } else { 2 * distinct }]
        .map(|it| it as u128)
        .contains(&size)
    {
        let slip = if (listed as u128) < size { "is it cut short? If" } else { "if" };
        return Err(head.fault(format!(
            "the header promises {} but the file has {listed}; {slip} it is whole, write {listed} in the header",
            counted(size, "edge")
        )));
    }
    if labels.len() == graph.order() && labels.iter().map(|(_, label)| label).all_unique() {
        graph.labels = labels.into_iter().map(|(_, label)| label).collect();
    } else {
        labels.iter().for_each(|(line, _)| notes.pass_over(line, "a comment"));
    }
    Ok(entry)
}

fn counts(line: &Line) -> Result<(u128, u128)> {
    let malformed =
        || Error::input(format!("expected {HEADER}, found {}", quoted(line.text.trim())));
    let has_its_mark = words::of(line.text).next().is_some_and(|it| it.eq_ignore_ascii_case("p"));
    let (problem, counts) = header(line)
        .filter(|it| has_its_mark && !OTHER_PROBLEMS.contains(&&*it.0))
        .ok_or_else(malformed)?;
    let counts: Vec<u128> =
        counts.iter().map(|it| it.parse().map_err(|_| malformed())).try_collect()?;
    match counts[..] {
        // The two sides of a bipartite graph.
        [fixed, free, size] if problem == "ocr" => Ok((fixed.saturating_add(free), size)),
        [order, size] => Ok((order, size)),
        _ => Err(malformed()),
    }
}

fn add(line: &Line, draft: &mut Draft, notes: &mut Notes) -> Result<()> {
    let [from, to] = match words::of(content(line.text)).collect_vec()[..] {
        ["e" | "E" | "a" | "A", from, to] => [from, to],
        ["e" | "E" | "a" | "A", from, to, weight] => {
            draft.weigh(weight);
            [from, to]
        }
        ["n" | "N" | "v" | "V" | "d" | "D" | "x" | "X", _, _, ..] => {
            draft.has_weights = true;
            notes.pass_over(line, "data about the vertices");
            return Ok(());
        }
        [from, to] if is_number(from) => [from, to],
        _ => {
            return Err(Error::input(format!(
                "expected `e FROM TO` or a comment, found {}",
                quoted(line.text.trim())
            )));
        }
    };
    draft.edges.push([draft.number(from)?, draft.number(to)?]);
    Ok(())
}
