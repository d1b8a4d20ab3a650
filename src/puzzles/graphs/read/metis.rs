//! METIS: `VERTICES EDGES [FMT [NCON]]`, then each vertex's neighbours on a line, which may be empty.

use std::collections::HashSet;

use itertools::Itertools;

use super::notes::{self, Notes};
use super::rows;
use crate::base::error::Result;
use crate::base::wording::{counted, quoted};
use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use crate::reading::{Claim, Fit, Format, Line, words};

pub(super) const FORMAT: Format<Graph, ()> = Format {
    name: "metis",
    about: "`N M`, then the neighbours of each vertex on a line",
    endings: &["graph", "metis", "chaco", "mgraph"],
    recognise,
    read: |lines, _, passed_over| vec![notes::entry(lines, passed_over, read)],
};

struct File<'a, 'b> {
    header: &'b Line<'a>,
    order: usize,
    size: usize,
    /// How many numbers, a size and weights, come before a vertex's neighbours.
    leading: usize,
    /// 2 if a weight follows each neighbour.
    stride: usize,
    rest: &'b [Line<'a>],
}

impl<'a, 'b> File<'a, 'b> {
    fn of(lines: &'b [Line<'a>]) -> Option<Self> {
        let header =
            rows::data(lines).next().filter(|line| !line.content.contains(['[', '(', '{']))?;
        let numbers: Vec<usize> =
            words::of(header.content).map(|it| it.parse().ok()).collect::<Option<_>>()?;
        let (order, size, flags, weights) = match numbers[..] {
            [order, size] => (order, size, 0, 1),
            [order, size, flags] => (order, size, flags, 1),
            [order, size, flags, weights] if weights < 1000 => (order, size, flags, weights.max(1)),
            _ => return None,
        };
        let rest = &lines[header.number - lines[0].number + 1..];
        [0, 1, 10, 11, 100, 101, 110, 111].contains(&flags).then(|| {
            let (leading, stride) = (flags / 100 + flags / 10 % 10 * weights, 1 + flags % 10);
            Self { header, order, size, leading, stride, rest }
        })
    }

    /// The vertices' lines, without the empty ones at the end, which editors add and remove.
    fn lists(&self) -> Vec<&'b Line<'a>> {
        let is_remark =
            |it: &Line| rows::is_percent_remark(it) || (it.is_blank() && it.has_remark());
        let end = self.rest.iter().rposition(|line| !line.is_blank() && !is_remark(line));
        self.rest[..end.map_or(0, |last| last + 1)].iter().filter(|it| !is_remark(it)).collect()
    }

    fn neighbours(&self, line: &Line<'a>) -> impl Iterator<Item = &'a str> {
        words::of(line.content).skip(self.leading).step_by(self.stride)
    }
}

/// How much some lines resemble METIS.
#[derive(PartialEq)]
pub(super) enum Likeness {
    None,
    /// They are sound METIS, and a tidy list of edges too.
    Shared,
    /// They are METIS, sound or damaged.
    Strong,
}

fn recognise(lines: &[Line], _: &()) -> Option<Claim> {
    File::of(lines)?;
    let fit = if likeness(lines) == Likeness::None { Fit::Unlikely } else { Fit::Likely };
    fit.claims(lines.len())
}

/// The evidence is the two counts, and that each edge is listed at both its ends.
pub(super) fn likeness(lines: &[Line]) -> Likeness {
    // Most lists of edges begin with a small number, and need no closer look.
    let may_fit = |file: &File| file.order > 0 && lines.len() / 20 < file.order.max(rows::SAMPLE);
    let Some(file) = File::of(lines).filter(may_fit) else { return Likeness::None };
    let (File { order, size, .. }, lists) = (&file, file.lists());
    let arcs_of = |(from, line): (usize, &&Line)| {
        file.neighbours(line).map(|to| (from, to.parse().unwrap_or(usize::MAX))).collect_vec()
    };
    let arcs = (1..).zip(&lists).flat_map(arcs_of).collect_vec();
    let listed: HashSet<_> = arcs.iter().collect();
    let count =
        |test: &dyn Fn(usize, usize) -> bool| arcs.iter().filter(|it| test(it.0, it.1)).count();
    let mutual = count(&|from, to| from != to && listed.contains(&(to, from)));
    let cut_off = count(&|_, to| to > lists.len() && to <= *order);
    let (loops, too_high) = (count(&|from, to| from == to), count(&|_, to| to > *order));
    let one_sided = arcs.len() - mutual - cut_off;
    let has_the_order = lists.len() == *order;
    let has_the_size = arcs.len() == size.saturating_mul(2);
    let is_sound = has_the_size && lists.len() <= *order && mutual == arcs.len();

    let width = |line: &&Line| words::of(line.content).count();
    let is_tidy = match lists
        .iter()
        .copied()
        .filter(|it| !it.is_blank())
        .map(|it| width(&it))
        .all_equal_value()
    {
        Ok(2) => true,
        Ok(3) => lists.len() == *size || width(&file.header) == 3,
        _ => lists.is_empty() && *size > 0,
    };
    let is_damaged = if is_tidy {
        // As they look like edges, they must be within one slip of METIS.
        (has_the_order && has_the_size && one_sided <= 2 && loops <= 1 && mutual > 0)
            || (one_sided == 0 && mutual >= 4)
    } else {
        let is_short = lists.len() < *order && arcs.len() / 2 < *size && lists.len() > 2;
        let has_counts = has_the_size || (has_the_order && loops <= 1) || is_short;
        (has_counts && too_high <= arcs.len().div_ceil(8) && 2 * too_high < arcs.len())
            || (mutual >= 4 && one_sided <= mutual / 4)
    };
    match is_sound {
        true if is_tidy || lists.is_empty() => Likeness::Shared,
        _ if is_sound || is_damaged => Likeness::Strong,
        _ => Likeness::None,
    }
}

fn read(lines: &[Line], notes: &mut Notes) -> Result<Graph> {
    let file = File::of(lines).expect("the format was recognised by its header");
    strictly(&file, notes)
        .map_err(|error| error.at("as METIS (--input-format names another format)"))
}

fn strictly(file: &File, notes: &mut Notes) -> Result<Graph> {
    let order = check_order(file.order as u128).map_err(|it| it.at_line(file.header.number))?;
    let lists = file.lists();
    let miscount = |promise: String, found: usize| {
        file.header.fault(format!("the header promises {promise}, but the file has {found}"))
    };
    if lists.len() > order || (lists.len() < order && file.leading > 0) {
        return Err(miscount(format!("lines for {}", counted(order, "vertex")), lists.len()));
    }
    let mut arcs = Vec::new();
    for (from, line) in lists.iter().enumerate() {
        let words = words::of(line.content).collect_vec();
        if let Some(word) = words.iter().find(|word| !rows::is_number(word)) {
            return Err(line.fault(format!("expected a number, found {}", quoted(word))));
        }
        if words.len().checked_sub(file.leading).is_none_or(|rest| rest % file.stride != 0) {
            return Err(line.fault("a weight that the header promises is missing"));
        }
        for word in file.neighbours(line) {
            arcs.push([from, rows::vertex(word, order).map_err(|it| it.at_line(line.number))?]);
        }
    }
    let listed: HashSet<_> = arcs.iter().collect();
    let is_faulty = |&&[from, to]: &&[usize; 2]| from == to || !listed.contains(&[to, from]);
    if let Some(&[from, to]) = arcs.iter().find(is_faulty) {
        let whom = match to {
            _ if to == from => "itself".to_owned(),
            _ if to >= lists.len() => {
                format!("{}, which has no line; is the file cut short?", to + 1)
            }
            _ => format!("{}, which does not list it", to + 1),
        };
        return Err(lists[from].fault(format!("vertex {} lists {whom}", from + 1)));
    }
    if arcs.len() != file.size.saturating_mul(2) {
        return Err(miscount(counted(file.size, "edge"), listed.len() / 2));
    }
    if file.leading > 0 || file.stride > 1 {
        notes.ignore_weights();
    }
    Ok(notes.graph(order, arcs))
}
