//! Checks what the analysis claims, on the level's text. It shares no code with the analysis.

use std::collections::{BTreeSet, HashSet};

use puzzlesat::Stop;

/// Past this many positions a level's death is left unchecked.
const MOST_POSITIONS: usize = 1_000_000;

/// A row and a column.
pub(super) type Place = [isize; 2];

const STEPS: [Place; 4] = [[0, 1], [1, 0], [0, -1], [-1, 0]];

fn places(level: &str, marks: &str) -> BTreeSet<Place> {
    let cells = (0..).zip(level.lines()).flat_map(|(row, text)| {
        (0..).zip(text.chars()).map(move |(column, mark)| ([row, column], mark))
    });
    cells.filter(|(_, mark)| marks.contains(*mark)).map(|(place, _)| place).collect()
}

fn ahead([row, column]: Place, [down, right]: Place, cells: isize) -> Place {
    [row + cells * down, column + cells * right]
}

/// Each push takes one box to a square of the other colour on a chessboard.
pub(super) fn has_parity(level: &str, pushes: u32) -> bool {
    let sum = |marks| places(level, marks).iter().flatten().sum::<isize>();
    (sum("$*") + sum(".*+") + pushes as isize) % 2 == 0
}

/// Whether these of its boxes can never all stand on goals, even with the others gone.
pub(super) fn is_dead(level: &str, boxes: BTreeSet<Place>, stop: &Stop) -> Option<bool> {
    let (floor, goals) = (places(level, " .$*@+"), places(level, ".*+"));
    if !boxes.is_subset(&places(level, "$*")) {
        return Some(false);
    }
    let has_room =
        |from: Place, step| (1..=2).all(|cells| floor.contains(&ahead(from, step, cells)));
    let live = spread(goals.iter().copied(), has_room);
    let mut pending = vec![(*places(level, "@+").first()?, boxes)];
    let mut seen = HashSet::new();
    while let Some((player, boxes)) = pending.pop() {
        if boxes.is_subset(&goals) {
            return Some(false);
        }
        if seen.len() > MOST_POSITIONS || stop.is_stopped() {
            return None;
        }
        let is_free = |place: Place| floor.contains(&place) && !boxes.contains(&place);
        let reached = spread([player], |from, step| is_free(ahead(from, step, 1)));
        if !boxes.is_subset(&live)
            || !seen.insert((reached.first().copied(), Vec::from_iter(boxes.clone())))
        {
            continue;
        }
        for (&from, step) in itertools::iproduct!(&boxes, STEPS) {
            let to = ahead(from, step, 1);
            if reached.contains(&ahead(from, step, -1)) && is_free(to) {
                let moved = boxes.iter().map(|&place| if place == from { to } else { place });
                pending.push((from, moved.collect()));
            }
        }
    }
    Some(true)
}

/// All the places that allowed steps lead to.
fn spread(
    starts: impl IntoIterator<Item = Place>,
    allows: impl Fn(Place, Place) -> bool,
) -> BTreeSet<Place> {
    let (mut pending, mut reached) = (Vec::from_iter(starts), BTreeSet::new());
    while let Some(from) = pending.pop() {
        if reached.insert(from) {
            let steps = STEPS.into_iter().filter(|&step| allows(from, step));
            pending.extend(steps.map(|step| ahead(from, step, 1)));
        }
    }
    reached
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_dead_level_is_confirmed() {
        let verdict = |row: &str| {
            let level = format!("########\n{row}\n########");
            is_dead(&level, places(&level, "$*"), &Stop::new())
        };
        assert_eq!(
            ["#@ $ . #", "#@* .$ #", "#@$$ ..#", "#.@$   #"].map(verdict),
            [false, true, true, true].map(Some)
        );
        assert!(has_parity("#@$ .#", 2) && !has_parity("#@$ .#", 3));
    }
}
