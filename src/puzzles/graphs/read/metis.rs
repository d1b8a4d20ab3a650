//! METIS: `VERTICES EDGES [FMT [NCON]]`, then each vertex's neighbours on a line, which may be empty.

use std::collections::HashSet;

use itertools::Itertools;

use super::draft::Draft;
use super::rows::{Row, Rows, is_remark};
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::words::is_number;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};
use puzzlesat::wording::counted;

pub(super) const FORMAT: Format<Graph> = Format {
    name: "metis",
    about: "`N M`, then the neighbours of each vertex on a line",
    endings: &["graph", "metis", "chaco", "mgraph"],
    role: Role::Plain(fits),
    read,
};

struct Header {
    order: usize,
    size: usize,
    /// How many numbers, a size and weights, come before a vertex's neighbours.
    leading: usize,
    /// 2 if a weight follows each neighbour.
    stride: usize,
}

fn header(row: &Row) -> Option<Header> {
    let (order, size, flags, weights) = match row.whole_numbers()?[..] {
        [order, size] => (order, size, 0, 1),
        [order, size, flags] => (order, size, flags, 1),
        [order, size, flags, weights @ ..1000] => (order, size, flags, weights.max(1)),
        _ => return None,
    };
    let (leading, stride) = (flags / 100 + flags / 10 % 10 * weights, 1 + flags % 10);
    [0, 1, 10, 11, 100, 101, 110, 111].contains(&flags).then_some(Header {
        order,
        size,
        leading,
        stride,
    })
}

/// The lines under the header, without the empty ones at the end, which editors add and remove.
fn lists<'a>(rows: &Rows<'a>, head: &Row) -> Vec<&'a Line<'a>> {
    let mut lists =
        rows.lines.iter().filter(|line| line.number > head.line && !is_remark(line)).collect_vec();
    lists.truncate(lists.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1));
    lists
}

/// The count of edges is right, or else there is about a line for each vertex.
fn fits(lines: &[Line]) -> bool {
    let rows = Rows::of(lines);
    let Some((header, head)) = rows.iter().next().and_then(|head| Some((header(&head)?, head)))
    else {
        return false;
    };
    let lists = lists(&rows, &head);
    let arcs = lists
        .iter()
        .map(|line| rows.row(line).cells.len().saturating_sub(header.leading) / header.stride);
    let is_within = |line: &&Line| {
        rows.row(line)
            .whole_numbers()
            .is_some_and(|it| it.iter().all(|it| (1..=header.order).contains(it)))
    };
    let is_ragged = || !lists.iter().map(|line| rows.row(line).cells.len()).all_equal();
    ((1..=header.order).contains(&lists.len())
        && arcs.sum::<usize>() == header.size.saturating_mul(2))
        || (lists.len().abs_diff(header.order) < 2 && lists.iter().all(is_within) && is_ragged())
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let rows = Rows::of(lines);
    let start = rows.account(FORMAT.name, notes)?;
    let head = rows.iter().next().expect("a row has been found");
    let Header { order, size, leading, stride } =
        header(&head).ok_or_else(|| head.fault("expected `VERTICES EDGES [FMT [NCON]]`"))?;
    let mut draft = Draft::numbered(order as u128).map_err(|it| it.at_line(start))?;
    let lists = lists(&rows, &head);
    let miscount = |promise: String, found: usize| {
        head.fault(format!("the header promises {promise}, but the file has {found}"))
    };
    if lists.len() > order || (lists.len() < order && leading > 0) {
        return Err(miscount(format!("lines for {}", counted(order, "vertex")), lists.len()));
    }
    for (from, line) in lists.iter().enumerate() {
        let cells = if line.is_empty() { Vec::new() } else { rows.row(line).cells };
        if cells.len().checked_sub(leading).is_none_or(|rest| rest % stride != 0)
            || !cells.iter().all(|it| is_number(it))
        {
            return Err(line.fault(
                "expected numbers: the neighbours, and any weights that the header promises",
            ));
        }
        for word in cells.iter().skip(leading).step_by(stride) {
            draft.edges.push([from, draft.number(word).map_err(|it| it.at_line(line.number))?]);
        }
    }
    let listed: HashSet<_> = draft.edges.iter().collect();
    if let Some([from, to]) =
        draft.edges.iter().find(|&&[from, to]| from == to || !listed.contains(&[to, from]))
    {
        let whom = if from == to {
            "itself".into()
        } else {
            format!("{}, which does not list it", to + 1)
        };
        return Err(lists[*from].fault(format!("vertex {} lists {whom}", from + 1)));
    }
    if draft.edges.len() != size.saturating_mul(2) {
        return Err(miscount(counted(size, "edge"), listed.len() / 2));
    }
    draft.has_weights = leading > 0 || stride > 1;
    Ok(vec![draft.entry(start)?])
}
