//! Finds the header and the lists of a METIS file, and judges whether it is one.

use std::collections::HashSet;

use itertools::Itertools;

use super::rows::{self, Likeness, SAMPLE};
use crate::reading::{Line, titles, words};

pub(super) struct Layout<'a, 'b> {
    pub(super) first: &'b Line<'a>,
    /// None if the first line is not one.
    pub(super) header: Option<Header>,
    rest: &'b [Line<'a>],
}

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) order: usize,
    pub(super) size: usize,
    /// How many numbers, a size and weights, come before a vertex's neighbours.
    pub(super) leading: usize,
    /// 2 if a weight follows each neighbour.
    pub(super) stride: usize,
}

impl Header {
    /// `VERTICES EDGES [FMT [NCON]]`
    fn of(line: &Line) -> Option<Self> {
        let (order, size, flags, weights) = match rows::whole_numbers(line)?[..] {
            [order, size] => (order, size, 0, 1),
            [order, size, flags] => (order, size, flags, 1),
            [order, size, flags, weights @ ..1000] => (order, size, flags, weights.max(1)),
            _ => return None,
        };
        [0, 1, 10, 11, 100, 101, 110, 111].contains(&flags).then(|| {
            let (leading, stride) = (flags / 100 + flags / 10 % 10 * weights, 1 + flags % 10);
            Self { order, size, leading, stride }
        })
    }

    pub(super) fn neighbours<'a>(self, line: &Line<'a>) -> impl Iterator<Item = &'a str> {
        words::of(line.content).skip(self.leading).step_by(self.stride)
    }
}

impl<'a, 'b> Layout<'a, 'b> {
    pub(super) fn of(lines: &'b [Line<'a>]) -> Option<Self> {
        let is_other =
            |line: &Line| titles::is_prose(line.content) || line.content.contains(['[', '(', '{']);
        let first = rows::data(lines).next().filter(|line| !is_other(line))?;
        Some(Self { first, header: Header::of(first), rest: rows::after(lines, first) })
    }

    /// The vertices' lines, without the empty ones at the end, which editors add and remove.
    pub(super) fn lists(&self) -> Vec<&'b Line<'a>> {
        let is_remark =
            |it: &Line| rows::is_percent_remark(it) || (it.is_blank() && it.has_remark());
        let end = self.rest.iter().rposition(|line| !line.is_blank() && !is_remark(line));
        self.rest[..end.map_or(0, |last| last + 1)].iter().filter(|it| !is_remark(it)).collect()
    }
}

fn width(line: &Line) -> usize {
    words::of(line.content).count()
}

/// How the entries of the lists answer each other.
struct Tally {
    all: usize,
    mutual: usize,
    /// Neither mutual, nor naming a vertex whose line would come after the end.
    one_sided: usize,
    loops: usize,
    too_high: usize,
}

impl Tally {
    fn of(lists: &[&Line], header: Header) -> Self {
        let mut arcs = Vec::new();
        for (from, line) in (1..).zip(lists) {
            arcs.extend(header.neighbours(line).map(|to| (from, to.parse().unwrap_or(usize::MAX))));
        }
        let listed: HashSet<_> = arcs.iter().collect();
        let count =
            |test: &dyn Fn(usize, usize) -> bool| arcs.iter().filter(|it| test(it.0, it.1)).count();
        let mutual = count(&|from, to| from != to && listed.contains(&(to, from)));
        let cut_off = count(&|_, to| to > lists.len() && to <= header.order);
        Self {
            all: arcs.len(),
            mutual,
            one_sided: arcs.len() - mutual - cut_off,
            loops: count(&|from, to| from == to),
            too_high: count(&|_, to| to > header.order),
        }
    }
}

/// The evidence is the two counts, and that each edge is listed at both its ends.
pub(super) fn likeness(lines: &[Line]) -> Likeness {
    let Some(layout) = Layout::of(lines) else { return Likeness::None };
    // A first line that is damaged has no counts to go by.
    let header = layout.header.unwrap_or(Header { order: 0, size: 0, leading: 0, stride: 1 });
    // This spares long lists of edges a closer look.
    if lines.len() / 20 > header.order.max(SAMPLE)
        && rows::data(lines).take(SAMPLE).map(width).all_equal()
    {
        return Likeness::None;
    }
    let (Header { order, size, .. }, lists) = (header, layout.lists());
    let Tally { all, mutual, one_sided, loops, too_high } = Tally::of(&lists, header);
    let (has_the_order, has_the_size) = (lists.len() == order, all == size.saturating_mul(2));
    let is_sound = order > 0 && has_the_size && lists.len() <= order && mutual == all;
    let is_tidy = match rows::data(layout.rest).map(width).all_equal_value() {
        Ok(2) => true,
        Ok(common) => common == width(layout.first) || (common == 3 && lists.len() == size),
        Err(_) => false,
    };
    let is_damaged = if is_tidy {
        // As they look like edges, they must be within one slip of METIS.
        (has_the_order && has_the_size && one_sided <= 2 && loops <= 1 && mutual > 0)
            || (one_sided == 0 && mutual >= 4 && layout.header.is_some())
    } else {
        let is_short = (3..order).contains(&lists.len()) && all / 2 < size;
        let has_counts = has_the_size || (has_the_order && loops <= 1) || is_short;
        (has_counts && too_high <= all.div_ceil(8) && 2 * too_high < all)
            || (mutual >= 4 && one_sided <= mutual / 4)
    };
    // In an adjacency list, each line begins with its own vertex.
    let is_numbered =
        || rows::counts_up(rows::data(lines).filter_map(|line| words::of(line.content).next()));
    match is_sound {
        true if is_tidy || lists.is_empty() => Likeness::Shared,
        _ if is_sound || (is_damaged && !is_numbered()) => Likeness::Strong,
        _ => Likeness::None,
    }
}
