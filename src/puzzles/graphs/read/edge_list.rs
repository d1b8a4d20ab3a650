//! Two vertices to a line, or one that stands alone.

use std::collections::HashMap;

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::puzzles::numbers;

const HEADINGS: [&str; 5] =
    ["source target", "from to", "src dst", "node1 node2", "vertex1 vertex2"];

pub(super) fn read(lines: &[(usize, &str)]) -> Result<Graph> {
    let (mut rows, mut warnings) =
        (lines.iter().map(|&(number, line)| (number, fields(line))).collect_vec(), Vec::new());
    if HEADINGS.contains(&rows[0].1.iter().take(2).join(" ").to_lowercase().as_str()) {
        rows.remove(0);
    } else if is_under_a_title(&rows) {
        warnings.push(format!("line {} is taken as a title", rows.remove(0).0));
    } else if let [(number, first), rest @ ..] = &rows[..]
        && rest.len() > 1
        && first.iter().all(|name| rest.iter().all(|(_, row)| !row.contains(name)))
        && first.iter().any(|name| name.parse::<u64>().is_err())
    {
        warnings
            .push(format!("line {number} is taken as vertices; if it is a title, begin it with #"));
    }
    let mut has_weights = false;
    for (number, fields) in &mut rows {
        match fields[..] {
            ["e", from, to] if from.parse::<u64>().and(to.parse::<u64>()).is_ok() => {
                return Err(Error::input(
                    "this looks like DIMACS, but there is no line `p edge VERTICES EDGES`",
                )
                .at_line(*number));
            }
            [_] | [_, _] => {}
            [_, _, weight] if weight.parse::<f64>().is_ok() => has_weights = true,
            _ => {
                return Err(Error::input(format!(
                    "expected two vertices, found {}",
                    quoted(&fields.join(" "))
                ))
                .at_line(*number));
            }
        }
        fields.truncate(2);
    }
    warnings.extend(has_weights.then(|| "weights are ignored".to_owned()));
    let mut rows = rows.into_iter().map(|(_, fields)| fields).collect_vec();
    let counted_order = counts_in_first_row(&rows);
    if counted_order.is_some() {
        rows.remove(0);
        warnings.push("the first line is taken as the numbers of vertices and edges".to_owned());
    }
    if rows.iter().all(|row| row.len() < 2) {
        return Err(Error::input("there is no edge; write two vertices to a line, or DIMACS"));
    }
    let mut labels = rows.iter().flatten().map(|label| label.to_string()).unique().collect_vec();
    if let Some(order) = counted_order {
        let first = usize::from(!labels.iter().any(|label| label == "0"));
        labels = labels
            .into_iter()
            .chain((first..first + order).map(|number| number.to_string()))
            .unique()
            .collect();
    }
    if labels.iter().all(|label| label.parse::<u64>().is_ok()) {
        labels.sort_by_key(|label| label.parse::<u64>().ok());
    }
    let lookalike =
        labels.iter().duplicates_by(|label| label.trim_end_matches('.').to_lowercase()).next();
    warnings.extend(lookalike.map(|label| {
        format!(
            "{} differs from another vertex only in case or a full stop, and is kept apart",
            quoted(label)
        )
    }));
    let vertex_of: HashMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
    let mut graph = Graph::new(
        labels.len(),
        rows.iter().filter_map(|row| Some([vertex_of[row[0]], vertex_of[row.get(1)?]])),
    );
    graph.warnings.extend(warnings);
    Ok(Graph { labels, ..graph })
}

/// Words above rows of numbers, or more words than an edge has that name no vertex.
fn is_under_a_title(rows: &[(usize, Vec<&str>)]) -> bool {
    let [(_, first), rest @ ..] = rows else { return false };
    let others = || rest.iter().flat_map(|(_, row)| row);
    let is_number = |field: &&str| field.parse::<f64>().is_ok();
    let is_too_long = first.len() > 3 || first.get(2).is_some_and(|third| !is_number(third));
    !rest.is_empty()
        && numbers::is_title(&first.join(" "))
        && (others().all(is_number) || (is_too_long && !others().any(|name| first.contains(name))))
}

/// Names may hold spaces where something else separates them.
fn fields(line: &str) -> Vec<&str> {
    let content = numbers::content(line);
    let fields: Vec<&str> = match content.contains([',', ';', '\t']) {
        true => content.split([',', ';', '\t']).collect(),
        false => {
            content.split_whitespace().filter(|word| !["-", "--", "->"].contains(word)).collect()
        }
    };
    fields
        .into_iter()
        .map(|field| field.trim_matches([' ', '"', '(', ')', '[', ']']))
        .filter(|field| !field.is_empty())
        .collect()
}

/// The number of vertices, if the first row is that and the number of rows after it.
fn counts_in_first_row(rows: &[Vec<&str>]) -> Option<usize> {
    let ([order, size], rest) = (
        rows.first()?.iter().map(|field| field.parse::<usize>().ok()).collect_array()?,
        &rows[1..],
    );
    let is_within = |label: &&str| label.parse().is_ok_and(|vertex: usize| Some(vertex) <= order);
    // An edge between two vertices that other rows also have is more likely just an edge.
    let is_edge = rows[0].iter().all(|label| rest.iter().flatten().contains(label))
        && rows[0][0] < rows[0][1];
    order.filter(|&order| {
        size == Some(rest.len())
            && order <= 1_000_000
            && rest.iter().flatten().all(is_within)
            && !is_edge
    })
}
