//! DIMACS, and the form of the PACE challenges, whose edges have no `e`. Each `p` line begins a graph.

use itertools::Itertools;

use super::notes::{self, Census, Notes};
use super::rows::{self, SAMPLE};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::Graph;
use crate::reading::{Entry, Fit, Format, Line, PassedOver, titles, words};

pub(super) const DIMACS: Format<Graph, ()> = Format {
    name: "dimacs",
    about: "`p edge N M`, then lines `e FROM TO`",
    endings: &["col", "clq", "dimacs", "b"],
    recognise: |lines, _| (!is_pace(lines)?).then(|| Fit::Certain.claims(lines.len()))?,
    read,
};

pub(super) const PACE: Format<Graph, ()> = Format {
    name: "pace",
    about: "`p tw N M` or the like, then two vertices to a line",
    endings: &["gr"],
    recognise: |lines, _| is_pace(lines)?.then(|| Fit::Certain.claims(lines.len()))?,
    read,
};

const PACE_PROBLEMS: [&str; 8] = ["tw", "td", "tdp", "cep", "tww", "ds", "vc", "ocr"];
/// Formulas and hypergraphs.
const OTHER_PROBLEMS: [&str; 4] = ["cnf", "wcnf", "hs", "htd"];
const HEADER: &str = "`p edge VERTICES EDGES`";

fn is_comment(line: &Line) -> bool {
    words::of(line.content).next().is_some_and(|word| word.starts_with(['c', 'C']))
}

/// None if the lines are in neither format.
fn is_pace(lines: &[Line]) -> Option<bool> {
    let sample = rows::data(lines).filter(|line| !is_comment(line)).take(SAMPLE).collect_vec();
    let first_words = || sample.iter().map(|line| words::of(line.content).take(5).collect_vec());
    let problem = first_words().find_map(|words| match words[..] {
        ["p" | "P", problem, order, _, ..] if !rows::is_number(problem) => {
            (rows::is_number(order) || problem == "edge").then(|| problem.to_lowercase())
        }
        _ => None,
    });
    let is_above_numbers = sample.get(1).is_some_and(|line| rows::whole_numbers(line).is_some());
    let damaged = || damaged_header(sample.first().filter(|_| is_above_numbers)?);
    if let Some(problem) = problem.or_else(|| damaged().map(str::to_owned)) {
        return Some(PACE_PROBLEMS.contains(&problem.as_str()));
    }
    let is_edge = |words: &Vec<&str>| match words[..] {
        ["e", from, to, ..] => rows::is_number(from) && rows::is_number(to),
        _ => false,
    };
    let edges = first_words().filter(is_edge).count();
    (edges > 0 && 2 * edges >= sample.len()).then_some(false)
}

/// The problem of a line that ends as a header does, whatever has become of its `p`.
fn damaged_header(line: &Line) -> Option<&'static str> {
    let (size, order, start) = line.content.trim().rsplitn(3, ' ').collect_tuple()?;
    let is_its_end = |problem: &&str| start.strip_suffix(problem).is_some_and(|p| p.len() <= 3);
    let problem = ["edge", "col"].into_iter().chain(PACE_PROBLEMS).find(is_its_end);
    problem.filter(|_| rows::is_number(order) && rows::is_number(size) && !is_comment(line))
}

/// A damaged one counts, or its graph would be lost in the one before.
fn is_header(line: &Line) -> bool {
    matches!(words::of(line.content).next(), Some("p" | "P")) || damaged_header(line).is_some()
}

fn read(lines: &[Line], _: &(), passed_over: &mut Vec<PassedOver>) -> Vec<Entry<Graph>> {
    // A heading goes with the graph under it.
    let with_heading = |header: usize| {
        let above = lines[..header].iter().rposition(|it| !it.is_blank() && !is_comment(it));
        let is_heading = |line: &Line| titles::is_prose(line.content) && !is_header(line);
        above.filter(|&above| is_heading(&lines[above])).unwrap_or(header)
    };
    let starts = lines.iter().positions(is_header).skip(1).map(with_heading);
    let mut census = Census::default();
    let graph = |(start, end): (usize, usize)| {
        notes::entry(&lines[start..end], passed_over, |lines, notes| one(lines, &mut census, notes))
    };
    [0].into_iter().chain(starts).chain([lines.len()]).tuple_windows().map(graph).collect()
}

struct Header {
    order: usize,
    size: u128,
    is_pace: bool,
}

fn one(lines: &[Line], census: &mut Census, notes: &mut Notes) -> Result<Graph> {
    let (mut header, mut edges, mut labels) = (None, Vec::new(), Vec::new());
    for line in rows::data(lines) {
        let words = words::of(line.content).collect_vec();
        let at_line = |error: Error| error.at_line(line.number);
        match &header {
            _ if is_comment(line) => match line.text.trim().strip_prefix("c vertex-label ") {
                Some(label) => labels.push((line, label.to_owned())),
                None => notes.pass_over(line, "a comment"),
            },
            Some(header) => edges.extend(edge(line, &words, header, notes).map_err(at_line)?),
            None if is_header(line) => header = Some(read_header(&words, census).map_err(at_line)?),
            None if is_like_an_edge(&words) => {
                return Err(line.fault(format!("an edge comes before the line {HEADER}")));
            }
            None => notes.pass_over(line, "a heading"),
        }
    }
    let Header { order, size, is_pace } =
        header.ok_or_else(|| lines[0].fault(format!("there is no line {HEADER}")))?;
    let listed = edges.len();
    let mut graph = notes.graph(order, edges);
    // Published files count each edge once or twice, and list it once or twice.
    let distinct = graph.edges().count();
    let twice = if is_pace { listed } else { 2 * distinct };
    if ![listed, distinct, twice].map(|count| count as u128).contains(&size) {
        let promise = counted(size, "edge");
        let slip = if (listed as u128) < size { "is it cut short? If" } else { "if" };
        return Err(lines[0].fault(format!(
            "the header promises {promise} but the file has {listed}; {slip} it is whole, write {listed} in the header"
        )));
    }
    if labels.len() == order && labels.iter().map(|(_, label)| label).all_unique() {
        graph.labels = labels.into_iter().map(|(_, label)| label).collect();
    } else {
        labels.iter().for_each(|(line, _)| notes.pass_over(line, "a comment"));
    }
    Ok(graph)
}

fn is_like_an_edge(words: &[&str]) -> bool {
    matches!(words, ["e" | "E", from, _] | [from, _] if rows::is_number(from))
}

fn read_header(words: &[&str], census: &mut Census) -> Result<Header> {
    let malformed = || Error::input(format!("expected {HEADER}"));
    let ["p" | "P", problem, counts @ ..] = words else { return Err(malformed()) };
    let problem = problem.to_lowercase();
    let counts: Vec<u128> =
        counts.iter().map(|it| it.parse().map_err(|_| malformed())).try_collect()?;
    let (order, size) = match (problem.as_str(), &counts[..]) {
        (other, _) if OTHER_PROBLEMS.contains(&other) => {
            return Err(Error::input(format!("expected {HEADER}; `p {other}` begins no graph")));
        }
        // The two sides of a bipartite graph.
        ("ocr", &[fixed, free, size]) => (fixed.saturating_add(free), size),
        (_, &[order, size]) => (order, size),
        _ => return Err(malformed()),
    };
    let is_pace = PACE_PROBLEMS.contains(&problem.as_str());
    Ok(Header { order: census.admit(order)?, size, is_pace })
}

/// None for a line of other data.
fn edge(
    line: &Line,
    words: &[&str],
    header: &Header,
    notes: &mut Notes,
) -> Result<Option<[usize; 2]>> {
    let (from, to) = match *words {
        ["e" | "E" | "a" | "A", from, to] => (from, to),
        ["e" | "E" | "a" | "A", from, to, _] => {
            notes.ignore_weights();
            (from, to)
        }
        ["n" | "N" | "v" | "V" | "d" | "D" | "x" | "X", ..] if !header.is_pace => {
            notes.ignore_weights();
            notes.pass_over(line, "data about the vertices");
            return Ok(None);
        }
        [from, to] if rows::is_number(from) => (from, to),
        _ => {
            let edge = if header.is_pace { "two vertices" } else { "`e FROM TO`" };
            let found = quoted(line.content.trim());
            return Err(Error::input(format!("expected {edge} or a comment, found {found}")));
        }
    };
    Ok(Some([rows::vertex(from, header.order)?, rows::vertex(to, header.order)?]))
}
