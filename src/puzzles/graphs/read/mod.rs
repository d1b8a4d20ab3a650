//! Reads graphs: DIMACS in text and binary, and plain edge lists.

mod binary;
mod edge_list;

pub(super) use binary::transcribe_binary;
use itertools::Itertools;

use super::Graph;
use super::graph::check_order;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::numbers;

/// Every graph in the text. In DIMACS each `p` line begins one.
pub(super) fn graphs(text: &str) -> Vec<Result<Graph>> {
    let lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| numbers::words(line).next().is_some() && !line.starts_with('%'))
        .collect_vec();
    let is_header = |line: &str| {
        numbers::words(line)
            .take(5)
            .collect_array()
            .is_some_and(|[p, _, _, _]| p.eq_ignore_ascii_case("p"))
    };
    let mut starts = lines.iter().positions(|(_, line)| is_header(line)).collect_vec();
    match starts.first_mut() {
        Some(first) => *first = 0,
        None if lines.is_empty() => return Vec::new(),
        None => return vec![edge_list::read(&lines)],
    }
    let mut vertices = 0;
    starts
        .into_iter()
        .chain([lines.len()])
        .tuple_windows()
        .map(|(start, end)| dimacs(&lines[start..end], &mut vertices))
        .collect()
}

/// `vertices` counts those of the whole file, since a short header may claim many.
fn dimacs(lines: &[(usize, &str)], vertices: &mut usize) -> Result<Graph> {
    let (mut header, mut edges, mut labels, mut has_weights) =
        (None, Vec::new(), Vec::new(), false);
    for &(number, line) in lines {
        let words = numbers::words(line).collect_vec();
        let vertex = |word: &str, order: usize| {
            let vertex = word.parse::<usize>().ok().filter(|vertex| (1..=order).contains(vertex));
            vertex.map(|vertex| vertex - 1).ok_or_else(|| {
                Error::input(format!("expected a vertex from 1 to {order}, found {}", quoted(word)))
            })
        };
        let mut read = || {
            match (words[0].to_lowercase().as_str(), &words[1..], header) {
                ("p", [format, order, size], _) => {
                    let (order, size) = order
                        .parse()
                        .ok()
                        .zip(size.parse::<u128>().ok())
                        .filter(|_| !format.eq_ignore_ascii_case("cnf"))
                        .ok_or_else(|| Error::input("expected `p edge VERTICES EDGES`"))?;
                    header = Some((check_order(order)?, size));
                    let all = check_order(*vertices as u128 + order);
                    *vertices = all.map_err(|error| error.at("with the graphs before it"))?;
                }
                ("e" | "a", [from, to, weight @ ..], Some((order, _))) if weight.len() <= 1 => {
                    has_weights |= !weight.is_empty();
                    edges.push([vertex(from, order)?, vertex(to, order)?]);
                }
                ("e", [_, _], None) => {
                    return Err(Error::input(
                        "an edge comes before the line `p edge VERTICES EDGES`",
                    ));
                }
                ("n" | "v" | "d" | "x", _, Some(_)) => has_weights = true,
                (kind, ..) if kind.starts_with('c') || header.is_none() => {
                    labels.extend(line.strip_prefix("c vertex-label ").map(str::to_owned))
                }
                _ => {
                    return Err(Error::input(format!(
                        "expected `e FROM TO` or a comment, found {}",
                        quoted(line)
                    )));
                }
            }
            Ok(())
        };
        read().map_err(|error| error.at_line(number))?;
    }
    let (order, size) = header.expect("these lines hold a header");
    let listed = edges.len();
    let mut graph = Graph::new(order, edges);
    // Published files count each edge once or twice, and list it once or twice.
    let distinct = graph.edges().count();
    if ![listed, distinct, 2 * distinct].map(|count| count as u128).contains(&size) {
        graph.warnings.push(format!(
            "the header promises {} but the file has {distinct}; using those",
            counted(size, "edge")
        ));
    }
    graph.warnings.extend(has_weights.then(|| "weights and other data are ignored".to_owned()));
    if labels.len() == order && labels.iter().all_unique() {
        graph.labels = labels;
    }
    Ok(graph)
}

pub(super) const READER: crate::reading::Reader<Graph, ()> = crate::reading::Reader {
    noun: "graph",
    remarks: crate::reading::Remarks::NONE,
    is_title: |_| false,
    formats: &[crate::reading::Format {
        name: "text",
        about: "any of the puzzle's forms",
        endings: &[],
        recognise: |lines, _| crate::reading::Fit::Likely.claims(lines.len()),
        read: |lines, _context, _| {
            let line = lines[0].number;
            let text =
                &lines.iter().fold("\n".repeat(line - 1), |text, line| text + line.text + "\n");
            let found = graphs(text)
                .into_iter()
                .map(|it| (None, it.clone(), it.map(|it| it.warnings).unwrap_or_default()));
            found
                .into_iter()
                .map(|(title, content, warnings)| crate::reading::Entry {
                    title,
                    warnings,
                    ..crate::reading::Entry::new(line, content)
                })
                .collect()
        },
    }],
    is_same: |_, _| true,
    describe: |_| String::new(),
};

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Graph> {
        graphs(text).into_iter().exactly_one().unwrap()
    }

    #[test]
    fn every_form_gives_the_same_edges() {
        let binary = transcribe_binary(b"11\np edge 4 2\n\x00\x80\x40\x00").unwrap().unwrap();
        for (text, warnings) in [
            ("c a path\np edge 4 2\ne 1 2\ne 2 3\n", 0),
            ("p col 4 4\ne 1 2\ne 2 1\nE 3 2\ne\t2\t3", 0),
            ("A title\np edge 4 9\ne 1 2\ne 2 3\ne 3 3\nn 1 5", 3),
            (&binary, 0),
            ("# remark\n20 30\n10,20\n40", 0),
            ("source,target\n\"New York\",b\nb;c\nalone", 0),
            ("a b 0.5\nb c 2\nd", 1),
            ("a b\nb c\nB", 1),
            ("4 2\n1 2\n2 3", 1),
        ] {
            let graph = read(text).unwrap();
            assert_eq!(
                (graph.edges().collect_vec(), graph.order(), graph.warnings.len()),
                (vec![[0, 1], [1, 2]], 4, warnings),
                "{text}"
            );
            assert_eq!(read(&graph.to_string()).unwrap(), Graph { warnings: Vec::new(), ..graph });
        }
    }

    #[test]
    fn faults_are_named() {
        for (text, message) in [
            ("p edge 3 1\ne 1 4", "line 2: expected a vertex from 1 to 3, found `4`"),
            ("p edge 3 1\ne 1", "line 2: expected `e FROM TO`"),
            ("e 1 2\ne 2 3", "p edge"),
            ("p cnf 3 1\n1 2 0", "line 1: expected `p edge"),
            ("p edge 1000000000000 1", "past the limit"),
            ("a b\na b c", "line 2"),
            ("alone", "no edge"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(message), "{text}: {error}");
        }
        assert!(transcribe_binary(b"11\np edge 4 2\n\x00\x80").unwrap().is_err());
    }
}
