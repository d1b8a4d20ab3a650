//! A grid with a map of regions, cages or a variant's marker before or after it. It is refused as
//! a whole, since its givens alone are another puzzle.

use itertools::Itertools;

use super::variants::{self, Variant};
use super::{line, list, marks, pencil, rows, sdk, sized};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, grid};

const CLASSIC: [Format<Grid, Option<Layout>>; 6] =
    [line::FORMAT, list::FORMAT, pencil::FORMAT, rows::FORMAT, sized::FORMAT, sdk::FORMAT];

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "variant",
    about: "a jigsaw, killer or other variant, which is refused",
    endings: &[],
    recognise: |lines, chosen| Fit::Certain.claims(find(lines, chosen)?.end),
    read,
};

struct Sign {
    variant: Variant,
    /// Where it stands in the text.
    line: usize,
    /// How many lines it and the grids that it is for take.
    end: usize,
}

fn find(lines: &[Line], chosen: &Option<Layout>) -> Option<Sign> {
    // A marker before any grid may be meant for all of them.
    if let Some(variant) = variants::named_by(lines[0].content) {
        return Some(Sign { variant, line: lines[0].number, end: lines.len() });
    }
    let first = grid_at(lines, 0, chosen)?;
    if let Some(variant) = map_in(&lines[..first]) {
        let end = grid_at(lines, first, chosen).unwrap_or(first);
        return Some(Sign { variant, line: lines[0].number, end });
    }
    let signs = std::iter::successors(sign_after(lines, first, chosen), |it| {
        sign_after(lines, it.end, chosen)
    });
    signs.reduce(|first, last| Sign { end: last.end, ..first })
}

/// Where the grid that begins at `start` ends.
fn grid_at(lines: &[Line], start: usize, chosen: &Option<Layout>) -> Option<usize> {
    let (_, range) = Format::first_of(&CLASSIC, &lines[start..], chosen)?;
    Some(start + range.end)
}

/// Where as many rows end as the first has cells. A map's rows of letters may look like titles.
fn square_at(lines: &[Line], start: usize) -> Option<usize> {
    let is_row = |&at: &usize| !lines[at].is_blank() && !grid::is_rule(lines[at].content);
    let mut rows = (start..lines.len()).filter(is_row);
    let side = marks::of(lines[rows.next()?].content).len();
    (4..=marks::LONGEST_ROW).contains(&side).then(|| Some(rows.nth(side - 2)? + 1))?
}

fn sign_after(lines: &[Line], start: usize, chosen: &Option<Layout>) -> Option<Sign> {
    let at = start + lines[start..].iter().position(|line| !line.is_blank())?;
    let line = lines[at].number;
    let map_at = |start| {
        let mut ends =
            [square_at(lines, start), grid_at(lines, start, chosen)].into_iter().flatten();
        ends.find_map(|end| Some(Sign { variant: map_in(&lines[start..end])?, line, end }))
    };
    let Some(variant) = variants::named_by(lines[at].content) else {
        let under_a_title = marks::is_title(lines[at].content).then(|| map_at(at + 1)).flatten();
        return under_a_title.or_else(|| map_at(at));
    };
    // Set apart from one grid and right above another, a marker is the title of the second.
    let is_title = at > start
        && !lines[at].content.to_lowercase().contains("cage")
        && lines.get(at + 1).is_some_and(|next| !next.is_blank())
        && grid_at(lines, at + 1, chosen).is_some();
    map_at(at + 1).or((!is_title).then_some(Sign { variant, line, end: at + 1 }))
}

fn map_in(lines: &[Line]) -> Option<Variant> {
    let texts = lines.iter().map(|line| line.content).filter(|text| !grid::is_rule(text));
    let cells = texts.flat_map(|text| marks::of(text.rsplit('=').next().unwrap_or(text)));
    variants::mapped_by(&cells.collect_vec())
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let Some(Sign { variant, line, .. }) = find(lines, chosen) else {
        let cause = "this grid is followed by the rules of a variant";
        return vec![Entry::new(lines[0].number, Err(lines[0].fault(cause)))];
    };
    let classic = Format::first_of(&CLASSIC, lines, chosen).filter(|_| line > lines[0].number);
    let mut entries = classic
        .map_or(Vec::new(), |(format, range)| (format.read)(&lines[range], chosen, passed_over));
    if line == lines[0].number {
        let rest = lines[1..].iter().filter(|line| !line.is_blank());
        passed_over.extend(rest.map(|line| PassedOver::new(line, "part of a variant")));
    }
    let start = entries.pop().map_or(lines[0].number, |entry| entry.line);
    entries.push(Entry::new(start, Err(variant.refusal(line))));
    entries
}
