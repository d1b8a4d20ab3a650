//! Follows each edge by itself, so that the faces alone can refute a sequence of turns.
//!
//! Once a step's face is known, an edge has at most three places to go. Unit propagation carries
//! those sets forwards from the start and backwards from the goal, and if for some edge they miss
//! each other, every way of turning these faces is refuted at once.

use itertools::{Itertools, iproduct};
use pathfinding::prelude::dijkstra_all;

use super::choices::Choices;
use super::position::pieces;
use super::sticker::Piece;
use super::{Face, Position, Turn};
use crate::cnf::{Axis, Builder, Entry};

/// The first `steps` choices, all among `turns`, bring every edge home.
pub(super) fn constrain(
    formula: &mut Builder,
    start: &Position,
    choices: &Choices,
    turns: &[Turn],
    steps: usize,
) {
    let edges = pieces(start.size, Piece::is_edge);
    let places = edges.iter().flat_map(|edge| edge.stickers()).collect_vec();
    let number =
        |wanted| places.iter().position(|&place| place == wanted).expect("it is an edge's");
    // For each place, the turns that move it and where to.
    let exits = places.iter().map(|place| {
        let moving = turns.iter().filter(|turn| place.piece.touches(turn.face));
        moving.map(|&turn| (turn, number(place.after(turn)))).collect_vec()
    });
    let exits = exits.collect_vec();
    let distances = |from: usize| {
        let found = dijkstra_all(&from, |&place| exits[place].iter().map(|&(_, next)| (next, 1)));
        (0..places.len()).map(|to| found.get(&to).map_or(0, |it| it.1)).collect::<Vec<usize>>()
    };
    let journeys = edges.iter().map(|edge| {
        let home = edge.stickers()[0];
        let first = places.iter().position(|&place| start.at(place) == home);
        [first.expect("a cube has every edge"), number(home)].map(distances)
    });
    let journeys = journeys.collect_vec();

    let axes = [
        Axis::numbered("step", 0, steps + 1),
        Axis::named("edge", &edges),
        Axis::named("at", places.iter().map(|place| format!("{}.{}", place.piece, place.on))),
    ];
    let meaning = "After this many steps this edge is in this slot, with the sticker of its first letter on this face.";
    let is_at = formula.family_with("edge", meaning, axes, |[step, edge, place]| {
        let [since_start, to_home] = &journeys[edge];
        match since_start[place] <= step && to_home[place] <= steps - step {
            true if step > 0 && step < steps => Entry::Free,
            is_on_the_way => Entry::Known(is_on_the_way),
        }
    });
    let mut rule =
        formula.rule("edges-in-reach", "No edge is more turns from home than there are steps.");
    (0..edges.len()).for_each(|edge| rule.clause(is_at.at([0, edge]).iter().copied()));

    for (step, edge) in iproduct!(0..steps, 0..edges.len()) {
        let (before, after) = (is_at.at([step, edge]), is_at.at([step + 1, edge]));
        let meaning = "An edge stays where it is unless one of its slot's two faces is turned.";
        let mut rule = formula.rule("edges-stay", meaning);
        for (place, sticker) in places.iter().enumerate() {
            let untouched =
                sticker.piece.faces().map(|face| !choices.face(step, face)).collect_vec();
            rule.equal_if(&untouched, &[before[place]], &[after[place]]);
        }
        let mut rule =
            formula.rule("edges-move", "A turn carries each edge of its face to its next slot.");
        for (place, exits) in exits.iter().enumerate() {
            for &(turn, next) in exits {
                rule.equal_if(&[choices.turn(step, turn)], &[before[place]], &[after[next]]);
            }
        }
        let meaning = "However far a face is turned, its edges come from and go to its other slots; and whichever face it is, no edge gets further than one turn.";
        let mut rule = formula.rule("edges-nearby", meaning);
        for ((here, there), place) in iproduct!([(before, after), (after, before)], 0..places.len())
        {
            let by = |face: Face| exits[place].iter().filter(move |(turn, _)| turn.face == face);
            for face in places[place].piece.faces() {
                rule.implies(
                    [choices.face(step, face), here[place]],
                    by(face).map(|&(_, next)| there[next]),
                );
            }
            let nearby = exits[place].iter().map(|&(_, next)| next).chain([place]);
            rule.implies([here[place]], nearby.map(|next| there[next]));
        }
    }
}
