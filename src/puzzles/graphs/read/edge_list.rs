//! Two vertices to a line, or one that stands alone.

use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::graphs::Graph;
use crate::puzzles::numbers;

const NO_EDGE: &str = "there is no edge; write two vertices to a line, or DIMACS";
const HEADINGS: [&str; 5] =
    ["source target", "from to", "dst src", "node1 node2", "vertex1 vertex2"];

pub(super) fn read(lines: &[(usize, &str)]) -> Result<Graph> {
    let rows = lines
        .iter()
        .flat_map(|&(number, line)| pairs(line).map(move |pair| (number, fields(pair))));
    let (mut rows, mut warnings) =
        (rows.filter(|(_, row)| !row.is_empty()).collect_vec(), Vec::new());
    refuse_other_forms(&rows)?;
    let heading = rows[0].1.iter().take(2).map(|name| name.to_lowercase()).sorted().join(" ");
    let mut columns = 2;
    if HEADINGS.contains(&heading.as_str()) {
        columns = rows.remove(0).1.len();
        // A data frame's index is a first column without a heading.
        if lines[0].1.starts_with([',', ';']) || lines[0].1.starts_with("\"\"") {
            if let Some((number, _)) = rows.iter().find(|(_, row)| row.len() == 1) {
                return Err(Error::input("this row has an index but no vertex").at_line(*number));
            }
            rows.iter_mut().for_each(|(_, row)| drop(row.drain(..1)));
        }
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
            [_] | [_, _] => {}
            _ if fields.len() <= columns => has_weights = true,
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
        if let Some(name) = fields.iter().find(|name| name.contains(',')) {
            let cause =
                format!("the name {} has a comma, which answers put between names", quoted(name));
            return Err(Error::input(cause).at_line(*number));
        }
    }
    warnings.extend(has_weights.then(|| "weights and other data are ignored".to_owned()));
    let mut rows = rows.into_iter().map(|(_, fields)| fields).collect_vec();
    let counted_order = counts_in_first_row(&rows);
    if counted_order.is_some() {
        rows.remove(0);
        warnings.push("the first line is taken as the numbers of vertices and edges".to_owned());
    }
    if rows.iter().all(|row| row.len() < 2) {
        return Err(Error::input(NO_EDGE));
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
    let look = |label: &&String| label.trim_end_matches('.').to_lowercase().nfkc().to_string();
    let lookalike = labels.iter().duplicates_by(look).next();
    warnings.extend(lookalike.map(|label| {
        format!(
            "{} differs from another vertex only in case, Unicode form or a full stop, and is kept apart",
            quoted(label)
        )
    }));
    let (numbered, named): (Vec<_>, Vec<_>) =
        labels.iter().partition(|label| label.parse::<u64>().is_ok());
    warnings.extend(named.first().filter(|_| numbered.len() >= named.len()).map(|name| {
        format!(
            "{} is taken as a vertex, though most are numbers; a remark begins with #",
            quoted(name)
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

/// Each of these would read as a list of edges, but of another graph.
fn refuse_other_forms(rows: &[(usize, Vec<&str>)]) -> Result<()> {
    let is_bits =
        |row: &[&str]| row.len() == rows.len() && row.iter().all(|it| ["0", "1"].contains(it));
    let is_matrix = rows.len() > 2 && rows.iter().all(|(_, row)| is_bits(row));
    for (number, row) in rows {
        let cause = match row[..] {
            ["e", from, to] if from.parse::<u64>().and(to.parse::<u64>()).is_ok() => {
                "DIMACS, but there is no line `p edge VERTICES EDGES`"
            }
            [first, _, ..]
                if first.strip_suffix(':').is_some_and(|it| it.parse::<u64>().is_ok()) =>
            {
                "a list of neighbours; write two vertices to a line"
            }
            _ if is_matrix => "an adjacency matrix; write two vertices to a line",
            _ => continue,
        };
        return Err(Error::input(format!("this looks like {cause}")).at_line(*number));
    }
    if rows.is_empty() { Err(Error::input(NO_EDGE)) } else { Ok(()) }
}

/// A line without its remark, or each pair of a list from Python or JSON. `C#` is a name.
fn pairs(line: &str) -> impl Iterator<Item = &str> {
    let remark = line.match_indices('#').find(|&(at, _)| line[..at].ends_with([' ', '\t']));
    let content = remark.map_or(line, |(at, _)| &line[..at]);
    let is_list = content.starts_with(['[', '(', '{']);
    content.split(move |mark| is_list && "])}".contains(mark))
}

/// Names may hold spaces in quotes, or where something else separates them.
fn fields(text: &str) -> Vec<&str> {
    let has_names = text.contains(char::is_alphabetic) && text.contains([',', ';', '\t']);
    // One pair of quotes around everything is a whole row in one cell.
    let quotes = text.matches('"').count();
    let is_one_cell = quotes == 2
        && text.trim().starts_with('"')
        && text.trim_end_matches([' ', ',', ';', '\t']).ends_with('"');
    let mut is_quoted = false;
    let separates = |mark| {
        is_quoted ^= mark == '"' && quotes.is_multiple_of(2) && !is_one_cell;
        !is_quoted && (",;\t".contains(mark) || (mark == ' ' && !has_names))
    };
    text.split(separates)
        .map(|field| field.trim_matches([' ', '"', '\'', '(', ')', '[', ']', '{', '}']))
        .filter(|field| !["", "-", "--", "->"].contains(field))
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
