//! NIST's Matrix Market: each entry that is not zero is an edge.

use itertools::Itertools;

use super::draft::Draft;
use crate::puzzles::graphs::Graph;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role, words};
use puzzlesat::wording::{counted, quoted};

pub(super) const FORMAT: Format<Graph> = Format {
    name: "matrix-market",
    about: "a square matrix under `%%MatrixMarket`",
    endings: &["mtx", "mm"],
    role: Role::Signed(|lines| banner(lines).is_some()),
    read,
};

/// Some collections write it with one `%`, or under a remark.
fn banner<'a>(lines: &'a [Line<'a>]) -> Option<&'a Line<'a>> {
    lines.iter().take(30).find(|line| {
        line.text.trim_start().starts_with('%')
            && line.text.to_lowercase().contains("%matrixmarket")
    })
}

/// Whether it is an array, how many numbers give a value, and how far under the diagonal the
/// columns begin if it has only that half.
fn kind(banner: &Line) -> Option<(bool, usize, Option<usize>)> {
    let text = banner.text.to_lowercase();
    let [_, "matrix", layout @ ("coordinate" | "array"), field, symmetry] =
        words::of(&text).collect_array()?
    else {
        return None;
    };
    let values = match field {
        "pattern" if layout == "coordinate" => 0,
        "real" | "double" | "integer" | "unsigned-integer" => 1,
        "complex" => 2,
        _ => return None,
    };
    let half = match symmetry {
        "general" => None,
        "symmetric" | "hermitian" => Some(0),
        "skew-symmetric" => Some(1),
        _ => return None,
    };
    Some((layout == "array", values, half))
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    const EXPECTED: &str =
        "expected a banner like `%%MatrixMarket matrix coordinate pattern symmetric`";
    let banner = banner(lines).ok_or_else(|| lines[0].fault(EXPECTED))?;
    let (is_array, mut values, half) = kind(banner).ok_or_else(|| banner.fault(EXPECTED))?;
    let (remarks, data): (Vec<&Line>, Vec<_>) = lines
        .iter()
        .filter(|it| !it.is_empty())
        .partition(|it| it.text.trim_start().starts_with('%'));
    remarks
        .iter()
        .filter(|it| it.number != banner.number)
        .for_each(|line| notes.pass_over(line, "a remark"));
    let (head, data) =
        data.split_first().ok_or_else(|| banner.fault("no matrix follows the banner"))?;
    let sizes: Option<Vec<u128>> = words::of(head.text).map(|it| it.parse().ok()).collect();
    let (rows, columns, entries) = match (is_array, sizes.as_deref()) {
        (true, Some(&[rows, columns])) => (rows, columns, None),
        (false, Some(&[rows, columns, entries])) => (rows, columns, Some(entries)),
        _ => {
            return Err(
                head.fault("expected the numbers of rows and columns, and of any coordinates")
            );
        }
    };
    if rows != columns {
        return Err(head.fault(format!(
            "the matrix is {rows} by {columns}, and only a square one is a graph"
        )));
    }
    let mut draft = Draft::numbered(rows).map_err(|error| error.at_line(head.number))?;
    let entries = entries.unwrap_or(
        half.map_or(rows * rows, |skipped| rows * (rows + 1) / 2 - rows * skipped as u128),
    );
    if data.len() as u128 != entries {
        return Err(head.fault(format!(
            "this promises {} of entries, but {} follow",
            counted(entries, "line"),
            data.len()
        )));
    }
    // Some collections write `pattern` above weights, or `real` above none.
    if let (false, Ok(width @ 2..=3)) =
        (is_array, data.iter().map(|it| words::of(it.text).count()).all_equal_value())
    {
        values = width - 2;
    }
    let (order, indices) = (draft.order, if is_array { 0 } else { 2 });
    let mut places = (0..order)
        .flat_map(|column| (half.map_or(0, |it| column + it)..order).map(move |row| [row, column]));
    for line in data {
        let words = words::of(line.text).collect_vec();
        if words.len() != indices + values || !words.iter().all(|word| words::is_number(word)) {
            return Err(line.fault(format!(
                "expected {}, found {}",
                counted(indices + values, "number"),
                quoted(line.text.trim())
            )));
        }
        let vertex = |at: usize| draft.number(words[at]).map_err(|it| it.at_line(line.number));
        let edge = match places.next().filter(|_| is_array) {
            Some(place) => place,
            None => [vertex(0)?, vertex(1)?],
        };
        let is = |value: f64| words[indices..].iter().all(|word| word.parse() == Ok(value));
        if values == 0 || !is(0.0) {
            draft.has_weights |= !is(1.0);
            draft.edges.push(edge);
        } else if !is_array {
            notes.doubt(
                line.number,
                "an entry of 0 is no edge, though it is listed as the edges are",
                FORMAT.name,
            )?;
        }
    }
    let [up, down] = [true, false].map(|is_up| {
        draft.edges.iter().filter(|[from, to]| from != to && (from < to) == is_up).count()
    });
    draft.has_directions = half.is_none() && up != down;
    Ok(vec![draft.entry(banner.number)?])
}
