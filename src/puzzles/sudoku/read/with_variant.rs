//! A grid with a map of regions, cages or a variant's marker before or after it. It is refused as
//! a whole, since its givens alone are another puzzle.

use std::ops::Range;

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
    recognise: |lines, chosen| match marker(&lines[0]) {
        Some(_) => Fit::Certain
            .claims(under_a_marker(lines, chosen).last().map_or(lines.len(), |it| it.end)),
        None => Fit::Certain.claims(find(lines, chosen)?.end),
    },
    read,
};

struct Sign {
    variant: Variant,
    /// Where it stands in the text.
    line: usize,
    /// How many lines it and the grids that it is for take.
    end: usize,
}

fn marker(line: &Line) -> Option<Variant> {
    variants::named_by(line.content).filter(|_| !variants::is_a_grade(line.content))
}

/// The lines of the grids that the first line marks: those up to the next title, or all of them
/// if it stands above a title, as a collection's heading does.
fn under_a_marker(lines: &[Line], chosen: &Option<Layout>) -> Vec<Range<usize>> {
    let (mut grids, mut at, mut is_a_heading) = (Vec::new(), 1, false);
    while let Some(line) = lines.get(at) {
        let is_marker = marker(line).is_some();
        let with_signs = || Some(at + find(&lines[at..], chosen)?.end);
        let end = || with_signs().or_else(|| grid_at(lines, at, chosen));
        match (!line.is_blank() && !is_marker).then(end).flatten() {
            Some(end) => grids.push(at..end),
            None if line.is_blank() || is_a_heading => {}
            None if grids.is_empty() => is_a_heading = !is_marker,
            None => break,
        }
        at = grids.last().map_or(0, |last| last.end).max(at + 1);
    }
    grids
}

/// The sign of a grid that begins at the first line, or of a map that does.
fn find(lines: &[Line], chosen: &Option<Layout>) -> Option<Sign> {
    let first = grid_at(lines, 0, chosen)?;
    if let Some(variant) = map_in(&lines[..first]) {
        let next = (first..lines.len()).find(|&at| !lines[at].is_blank());
        let under_a_title = || grid_at(lines, next? + 1, chosen);
        let end = grid_at(lines, first, chosen).or_else(under_a_title).unwrap_or(first);
        return Some(Sign { variant, line: lines[0].number, end });
    }
    let signs = std::iter::successors(sign_after(lines, first, chosen), |it| {
        sign_after(lines, it.end, chosen).filter(|next| next.line > it.line)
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
        if has_many_blanks(&lines[start..]) {
            return None;
        }
        let mut ends =
            [square_at(lines, start), grid_at(lines, start, chosen)].into_iter().flatten();
        ends.find_map(|end| Some(Sign { variant: map_in(&lines[start..end])?, line, end }))
    };
    let Some(variant) = marker(&lines[at]) else {
        let under_a_title = marks::is_title(lines[at].content).then(|| map_at(at + 1)).flatten();
        return under_a_title.or_else(|| map_at(at));
    };
    let text = lines[at].content;
    let may_be_for_the_next =
        !text.to_lowercase().contains("cage") && grid_at(lines, at + 1, chosen).is_some();
    let touches_the_next = lines.get(at + 1).is_some_and(|next| !next.is_blank());
    let end = match (may_be_for_the_next, at == start, touches_the_next) {
        (false, ..) | (true, true, false) => Some(at + 1),
        // It is the next grid's title.
        (true, touches_this, true) if !touches_this || !text.contains([':', '=']) => None,
        // It may be meant for either grid, and is left to mark the next as well.
        _ => Some(at),
    };
    map_at(at + 1).or(end.map(|end| Sign { variant, line, end }))
}

/// A quick way to see that a 9×9 is no map: its first rows have more blanks than a region has cells.
fn has_many_blanks(lines: &[Line]) -> bool {
    let rows = lines.iter().take(4).map_while(|line| marks::plain(line.content, 9));
    rows.flatten().filter(|cell| ["0", "."].contains(cell)).count() > 10
}

fn map_in(lines: &[Line]) -> Option<Variant> {
    if has_many_blanks(lines) {
        return None;
    }
    let texts = lines.iter().map(|line| line.content).filter(|text| !grid::is_rule(text));
    let cells = texts.flat_map(|text| marks::of(text.rsplit('=').next().unwrap_or(text)));
    // A long list of puzzles is no map, and need not be gone through.
    let most = marks::LONGEST_ROW.pow(2) + 1;
    variants::mapped_by(&cells.take(most).collect_vec())
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let Some(variant) = marker(&lines[0]) else { return read_grids(lines, chosen, passed_over) };
    let (mut entries, mut end) = (Vec::new(), 1);
    for range in under_a_marker(lines, chosen) {
        pass_over(&lines[end..range.start], passed_over);
        end = range.end;
        entries.extend(read_grids(&lines[range], chosen, passed_over).iter().map(|it| it.line));
    }
    if entries.is_empty() {
        pass_over(&lines[1..], passed_over);
        entries.push(lines[0].number);
    }
    let refused = |line| Entry::new(line, Err(variant.refusal(lines[0].number)));
    entries.into_iter().map(refused).collect()
}

/// The grids that the lines begin with, of which the last is refused.
fn read_grids(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let sign = find(lines, chosen);
    let is_a_map = sign.as_ref().is_some_and(|sign| sign.line == lines[0].number);
    let classic = Format::first_of(&CLASSIC, lines, chosen).filter(|_| !is_a_map);
    let mut entries = classic
        .map_or(Vec::new(), |(format, range)| (format.read)(&lines[range], chosen, passed_over));
    if is_a_map {
        pass_over(&lines[1..], passed_over);
    }
    let refusal = match sign {
        Some(Sign { variant, line, .. }) => variant.refusal(line),
        None => lines[0].fault("this grid is followed by the rules of a variant"),
    };
    let start = entries.pop().map_or(lines[0].number, |entry| entry.line);
    entries.push(Entry::new(start, Err(refusal)));
    entries
}

fn pass_over(lines: &[Line], passed_over: &mut Vec<PassedOver>) {
    let written = lines.iter().filter(|line| !line.is_blank());
    passed_over.extend(written.map(|line| PassedOver::new(line, "part of a variant")));
}
