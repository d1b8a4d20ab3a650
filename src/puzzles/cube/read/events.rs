//! Scrambles that say which puzzle they are for. A Pyraminx's would pass for a cube's.

use itertools::Itertools;

use super::entry::entry;
use super::scramble;
use crate::base::wording::{counted, quoted};
use crate::puzzles::cube::{Position, Size};
use crate::reading::{Entry, PassedOver};

/// csTimer's scrambles for parts of a 3×3×3.
const SUBSETS: &str = "edges corners pll oll lsll2 ll zbll coll cll ell 2gll zzll zbls eols wvls \
                       vls f2l eoline eocross easyc easyxc sbrx cmll lse lsemu";

pub(super) struct Scramble {
    pub(super) line: usize,
    pub(super) title: Option<String>,
    /// As the World Cube Association or csTimer names it, such as `333oh` or `222so`.
    pub(super) event: Option<String>,
    pub(super) moves: String,
}

pub(super) fn size_of(event: &str) -> Option<Size> {
    let is_three = event.starts_with("333") || SUBSETS.split(' ').contains(event);
    if event.starts_with("222") { Some(Size::Two) } else { is_three.then_some(Size::Three) }
}

impl Scramble {
    /// Its cube, or else its event, which is another puzzle's.
    pub(super) fn entry(self, size: Option<Size>) -> Result<Entry<Position>, (usize, String)> {
        let own = match self.event {
            Some(event) => Some(size_of(&event).ok_or((self.line, event))?),
            None => size,
        };
        Ok(entry(self.line, self.title.as_deref(), scramble::position(&self.moves, own), size))
    }
}

/// Keeps the cubes, and tells how many scrambles of other puzzles there were.
pub(super) fn cubes(
    found: impl Iterator<Item = Result<Entry<Position>, (usize, String)>>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Position>> {
    let (mut entries, others): (Vec<_>, Vec<_>) = found.partition_result();
    let tell = |others: &[(usize, String)]| {
        let events = others.iter().map(|(_, event)| event).unique().map(|it| quoted(it)).join(", ");
        format!("{} for {events}", counted(others.len(), "scramble"))
    };
    for on_a_line in others.chunk_by(|first, second| first.0 == second.0) {
        let taken_for = "another puzzle's".to_owned();
        passed_over.push(PassedOver { line: on_a_line[0].0, text: tell(on_a_line), taken_for });
    }
    if let Some(first) = entries.first_mut().filter(|_| !others.is_empty()) {
        first.warnings.push(format!("passed over as no 2x2x2 or 3x3x3: {}", tell(&others)));
    }
    entries
}
