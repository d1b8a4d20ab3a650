//! Plays a solution on the facelets' colours, and looks at the result. It shares no logic with the encoders.

use itertools::Itertools;

use super::notation::{Layers, Move};
use super::{Face, Goal, Metric, Played, Rules, Size, geometry};
use puzzlesat::wording::counted;
use puzzlesat::{Error, Result};

/// The facelets of each edge slot: first the one on U or D, or else on F or B.
const EDGES: [[usize; 2]; 12] = [
    [1, 46],
    [3, 37],
    [5, 10],
    [7, 19],
    [28, 25],
    [30, 43],
    [32, 16],
    [34, 52],
    [21, 41],
    [23, 12],
    [48, 14],
    [50, 39],
];

pub(super) fn replay(size: Size, colours: Vec<Face>, moves: &[Move], rules: &Rules) -> Result<u32> {
    if size == Size::Two && moves.iter().any(|played| played.layers == Layers::Slice) {
        return Err(Error::input("a 2x2x2 has no slices"));
    }
    if let Some(turns) = &rules.turns
        && let Some(at) = moves.iter().position(|&played| !turns.has(played))
    {
        let (number, name) = (at + 1, String::from(Played(moves[at])));
        return Err(Error::input(format!("move {number}, {name}, is not among the turns {turns}")));
    }
    if let Some(fault) =
        fault(size, &turned_back(size, &geometry::play(size, colours, moves)), &rules.goal)
    {
        return Err(Error::input(format!("after {} {fault}", counted(moves.len(), "move"))));
    }
    let cost = |played: &Move| {
        let turns = match (played.layers, size) {
            (Layers::All, _) | (Layers::Wide, Size::Two) => 0,
            (Layers::Slice, _) if rules.metric != Metric::SliceTurns => 2,
            _ => 1,
        };
        turns * if rules.metric == Metric::QuarterTurns && played.quarters == 2 { 2 } else { 1 }
    };
    Ok(moves.iter().map(cost).sum())
}

/// The cube, held again with its centres where they began, or a 2×2×2 with its corner at DBL.
fn turned_back(size: Size, colours: &[Face]) -> Vec<Face> {
    let landmarks = match size {
        Size::Two => &[(14, Face::D), (18, Face::L), (23, Face::B)][..],
        Size::Three => &[(4, Face::U), (22, Face::F)],
    };
    geometry::rotations(size)
        .iter()
        .map(|from| from.iter().map(|&it| colours[it]).collect_vec())
        .find(|held| landmarks.iter().all(|&(facelet, colour)| held[facelet] == colour))
        .expect("a real cube can be held so")
}

fn fault(size: Size, colours: &[Face], goal: &Goal) -> Option<String> {
    let is_of = |facelet: usize, axis: Face| colours[facelet].axis() == axis;
    let unlike = |wanted: &[Option<Face>]| {
        colours.iter().zip(wanted).filter(|(own, it)| it.is_some_and(|it| it != **own)).count()
    };
    let (count, noun, state) = match goal {
        Goal::Solved => {
            let faces = colours.chunks(size.facelets() / 6);
            let mixed = faces.filter(|face| !face.iter().all_equal()).count();
            let faces = counted(mixed, "face");
            return (mixed > 0)
                .then(|| format!("the cube is not solved, with {faces} of mixed colours"));
        }
        Goal::Position(goal) => (
            unlike(&goal.colours().into_iter().map(Some).collect_vec()),
            "facelet",
            "of the wrong colour",
        ),
        Goal::Mask(mask) => (unlike(mask), "facelet", "of the wrong colour"),
        Goal::EdgesOriented => {
            let is_flipped =
                |&&[first, second]: &&[usize; 2]| is_of(first, Face::R) || is_of(second, Face::U);
            (EDGES.iter().filter(is_flipped).count(), "edge", "flipped")
        }
        Goal::Domino => {
            let outer = (0..9).chain(27..36).filter(|&facelet| !is_of(facelet, Face::U));
            let middle = EDGES[8..].iter().filter(|edge| !is_of(edge[0], Face::F));
            (outer.count() + middle.count(), "facelet", "on the wrong axis")
        }
    };
    (count > 0).then(|| format!("the goal is not reached, with {} {state}", counted(count, noun)))
}
