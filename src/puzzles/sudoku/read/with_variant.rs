//! A grid with a variant's marker before or after it, or with a map of regions or cages after it.

use std::ops::Range;

use itertools::Itertools;

use super::signs::{self, Sign};
use super::{line, list, marks, pencil, rows, sdk, sized, variants};
use crate::puzzles::sudoku::{Grid, Layout};
use crate::reading::{Entry, Fit, Format, Line, PassedOver, grid, titles};

const CLASSIC: [Format<Grid, Option<Layout>>; 6] =
    [line::FORMAT, list::FORMAT, pencil::FORMAT, rows::FORMAT, sized::FORMAT, sdk::FORMAT];

pub(super) const FORMAT: Format<Grid, Option<Layout>> = Format {
    name: "variant",
    about: "a grid with a variant's name, a jigsaw's regions or a killer's cages",
    endings: &[],
    recognise: |lines, chosen| {
        let marked_from = match marker(&lines[0]) {
            Some(_) => 0,
            None => match find(lines, chosen)? {
                Signs { end, is_shared: true, .. } => end,
                Signs { end, .. } => return Fit::Certain.claims(end),
            },
        };
        let grids = under_a_marker(&lines[marked_from..], chosen);
        Fit::Certain.claims(grids.last().map_or(lines.len(), |it| marked_from + it.end))
    },
    read,
};

/// What follows a grid.
#[derive(Default)]
struct Signs {
    /// Each with its line in the text.
    all: Vec<(Sign, usize)>,
    /// How many lines they and the grid take.
    end: usize,
    /// Whether markers stand at `end` that may be for this grid or for the next.
    is_shared: bool,
}

fn marker(line: &Line) -> Option<Sign> {
    variants::named_by(line.content).filter(|_| !variants::is_a_grade(line.content))
}

/// The lines of the grids that the first line marks: those up to the next title or marker, or up
/// to the next marker if it stands above a title, as a collection's heading does.
fn under_a_marker(lines: &[Line], chosen: &Option<Layout>) -> Vec<Range<usize>> {
    let (mut grids, mut at, mut is_a_heading) = (Vec::new(), 1, false);
    while let Some(line) = lines.get(at) {
        let is_marker = marker(line).is_some();
        let with_signs = || Some(at + find(&lines[at..], chosen)?.end);
        let end = || with_signs().or_else(|| grid_at(lines, at, chosen));
        match (!line.is_blank() && !is_marker).then(end).flatten() {
            Some(end) => grids.push(at..end),
            None if line.is_blank() => {}
            None if grids.is_empty() => is_a_heading |= !is_marker,
            None if is_a_heading && !is_marker => {}
            None => break,
        }
        at = grids.last().map_or(0, |last| last.end).max(at + 1);
    }
    grids
}

/// The signs of a grid that begins at the first line. A map that does takes the next grid with it.
fn find(lines: &[Line], chosen: &Option<Layout>) -> Option<Signs> {
    let first = grid_at(lines, 0, chosen)?;
    if map_in(&lines[..first]).is_some() {
        let next = (first..lines.len()).find(|&at| !lines[at].is_blank());
        let under_a_title = || grid_at(lines, next? + 1, chosen);
        let end = grid_at(lines, first, chosen).or_else(under_a_title).unwrap_or(first);
        return Some(Signs { end, ..Signs::default() });
    }
    let mut signs = Signs { end: first, ..Signs::default() };
    while !signs.is_shared
        && let Some(more) = signs_after(lines, signs.end, chosen)
    {
        signs = Signs { all: [signs.all, more.all].concat(), ..more };
    }
    (!signs.all.is_empty()).then_some(signs)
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

/// The next map, or the next markers with any map under them, unless they are the next grid's title.
fn signs_after(lines: &[Line], start: usize, chosen: &Option<Layout>) -> Option<Signs> {
    let written_from = |start: usize| (start..lines.len()).find(|&at| !lines[at].is_blank());
    let map_at = |start: usize| {
        let line = lines[written_from(start).filter(|_| !has_many_blanks(&lines[start..]))?].number;
        let mut ends =
            [square_at(lines, start), grid_at(lines, start, chosen)].into_iter().flatten();
        ends.find_map(|end| {
            Some(Signs { all: vec![(map_in(&lines[start..end])?, line)], end, is_shared: false })
        })
    };
    let at = written_from(start)?;
    let markers =
        lines[at..].iter().map_while(|it| Some((variants::named_by(it.content)?, it.number)));
    let markers = markers.collect_vec();
    let end = at + markers.len();
    let has_cages = markers.iter().any(|(sign, _)| matches!(sign, Sign::Cage(_)));
    if let Some(map) = map_at(end).filter(|_| !markers.is_empty()) {
        return Some(Signs { all: [markers, map.all].concat(), ..map });
    }
    if marker(&lines[at]).is_none() && !has_cages {
        let under_a_title = marks::is_title(lines[at].content).then(|| map_at(at + 1)).flatten();
        return under_a_title.or_else(|| map_at(at));
    }
    let next = written_from(end);
    let is_last = next.is_none_or(|next| variants::is_a_cage(lines[next].content));
    let is_keyed = lines[at].content.contains([':', '=']);
    match (at == start, next == Some(end)) {
        _ if has_cages || is_last => {}
        (true, false) => {}
        (touches_this, true) if !touches_this || !is_keyed => return None,
        _ => {
            let all = markers.into_iter().map(|(sign, line)| (sign.in_doubt(), line)).collect();
            return Some(Signs { all, end: at, is_shared: true });
        }
    }
    Some(Signs { all: markers, end, is_shared: false })
}

/// A quick way to see that a 9×9 is no map: its first rows have more blanks than a region has cells.
fn has_many_blanks(lines: &[Line]) -> bool {
    let rows = lines.iter().take(4).map_while(|line| marks::plain(line.content, 9));
    rows.flatten().filter(|cell| ["0", "."].contains(cell)).count() > 10
}

fn map_in(lines: &[Line]) -> Option<Sign> {
    if has_many_blanks(lines) {
        return None;
    }
    let texts = lines.iter().map(|line| line.content).filter(|text| !grid::is_rule(text));
    let cells = texts.flat_map(|text| marks::of(text.rsplit('=').next().unwrap_or(text)));
    // A long list of puzzles is no map, and need not be gone through.
    let most = marks::LONGEST_ROW.pow(2) + 3;
    // A map has no empty cells, so any are a spreadsheet's margins.
    variants::mapped_by(&cells.filter(|cell| !cell.is_empty()).take(most).collect_vec())
}

fn read(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    if marker(&lines[0]).is_some() {
        return read_marked(lines, std::convert::identity, chosen, passed_over);
    }
    let shared_from = find(lines, chosen).filter(|signs| signs.is_shared).map(|signs| signs.end);
    let mut entries = read_grids(lines, chosen, passed_over);
    entries.extend(
        shared_from
            .into_iter()
            .flat_map(|at| read_marked(&lines[at..], Sign::in_doubt, chosen, passed_over)),
    );
    entries
}

/// The grids under the markers that the lines begin with, each of which counts as `weighed` says.
fn read_marked(
    lines: &[Line],
    weighed: fn(Sign) -> Sign,
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let (mut entries, mut markers, mut end) = (Vec::new(), Vec::new(), 0);
    for range in under_a_marker(lines, chosen) {
        let mut title = None;
        for line in lines[end..range.start].iter().filter(|line| !line.is_blank()) {
            if let Some(sign) = marker(line) {
                markers.push((weighed(sign), line.number));
            } else if !marks::is_title(line.content) {
                entries.push(Entry::new(
                    line.number,
                    Err(line.fault("this is neither a grid nor plainly a title")),
                ));
            } else if let Some(earlier) = title.replace(line) {
                passed_over.push(PassedOver::new(earlier, "a heading"));
            }
        }
        for mut entry in read_grids(&lines[range.clone()], chosen, passed_over) {
            entry.title = entry.title.or(title.take().map(|line| titles::tidy(line.content)));
            entries.push(with_signs(entry, &markers));
        }
        end = range.end;
    }
    if entries.is_empty() {
        pass_over(&lines[1..], passed_over);
        let cause = match variants::is_a_cage(lines[0].content) {
            true => "cages go under a grid; for a killer without givens, write a grid of dots",
            false => "this marks a variant, but no grid follows it, and none stands right above it",
        };
        entries.push(Entry::new(lines[0].number, Err(lines[0].fault(cause))));
    }
    entries
}

/// The grids that the lines begin with, of which the last has the signs that follow it.
fn read_grids(
    lines: &[Line],
    chosen: &Option<Layout>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Grid>> {
    let classic = Format::first_of(&CLASSIC, lines, chosen);
    let Some((format, range)) = classic.filter(|(_, range)| map_in(&lines[..range.end]).is_none())
    else {
        pass_over(&lines[1..], passed_over);
        return vec![Entry::new(lines[0].number, Err(signs::without_givens(lines[0].number)))];
    };
    let mut entries = (format.read)(&lines[range], chosen, passed_over);
    if let Some(signs) = find(lines, chosen) {
        let no_grid = || {
            Entry::new(
                lines[0].number,
                Err(lines[0].fault("a variant's rules follow this, but it is no grid")),
            )
        };
        let last = entries.pop().unwrap_or_else(no_grid);
        entries.push(with_signs(last, &signs.all));
    }
    entries
}

fn with_signs(entry: Entry<Grid>, signs: &[(Sign, usize)]) -> Entry<Grid> {
    entry.and_then(|grid| {
        signs.iter().try_fold(grid, |grid, (sign, line)| sign.applied(grid, *line))
    })
}

fn pass_over(lines: &[Line], passed_over: &mut Vec<PassedOver>) {
    let written = lines.iter().filter(|line| !line.is_blank());
    passed_over.extend(written.map(|line| PassedOver::new(line, "part of a variant")));
}
