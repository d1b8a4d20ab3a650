//! Follows pieces by themselves, so that the faces alone can refute a sequence of turns.
//!
//! Once a step's face is known, a piece has at most three places to go. Unit propagation carries
//! those sets forwards from the start and backwards from the goal, and if for some piece they miss
//! each other, every way of turning these faces is refuted at once.

use itertools::{Itertools, iproduct};

use super::choices::Choices;
use super::demand::Demand;
use super::position::pieces;
use super::sticker::Piece;
use super::{Face, Position, Sticker, Turn};
use puzzlesat::formula::{Axis, Builder, Entry, Lit, Table};
use puzzlesat::tables;

/// The first `steps` choices, all among `turns`, meet the demands.
pub(super) fn constrain(
    formula: &mut Builder,
    start: &Position,
    demands: &[Demand],
    choices: &Choices,
    turns: &[Turn],
    steps: usize,
) {
    for (noun, kind) in
        [("edge", Piece::is_edge as fn(Piece) -> bool), ("corner", Piece::is_corner)]
    {
        let demands = demands.iter().filter(|demand| kind(demand.places[0].piece)).collect_vec();
        if demands.is_empty() {
            continue;
        }
        let places = pieces(start.size, kind).into_iter().flat_map(Piece::stickers).collect();
        let map = Map::new(noun, places, turns);
        let is_at = map.declare(formula, start, &demands, steps);
        for (step, demand) in iproduct!(0..steps, 0..demands.len()) {
            map.carry(formula, choices, step, [step, step + 1].map(|it| is_at.at([it, demand])));
        }
    }
}

/// Where the stickers of one kind of piece can be, and how the turns lead between those places.
struct Map {
    noun: &'static str,
    places: Vec<Sticker>,
    /// For each place, the turns that move it and where to.
    exits: Vec<Vec<(Turn, usize)>>,
}

impl Map {
    fn new(noun: &'static str, places: Vec<Sticker>, turns: &[Turn]) -> Self {
        let number =
            |wanted| places.iter().position(|&it| it == wanted).expect("it keeps its kind");
        let exits = places.iter().map(|place| {
            let moving = turns.iter().filter(|turn| place.piece.touches(turn.face));
            moving.map(|&turn| (turn, number(place.after(turn)))).collect()
        });
        Self { noun, exits: exits.collect(), places }
    }

    /// From the nearest of the `ends`. Every turn's inverse is a turn too.
    fn distances(&self, ends: &[usize]) -> Vec<usize> {
        let next = |place: usize| self.exits[place].iter().map(|&(_, next)| next);
        let found = tables::distances(self.places.len(), ends.iter().copied(), next);
        found.into_iter().map(|distance| distance.unwrap_or(usize::MAX)).collect()
    }

    /// By step, demand and place. There are variables only on the way from the start to the goal.
    fn declare(
        &self,
        formula: &mut Builder,
        start: &Position,
        demands: &[&Demand],
        steps: usize,
    ) -> Table<3> {
        let Self { noun, places, .. } = self;
        let ends = |demand: &&Demand| {
            let firsts = places.iter().positions(|&it| demand.stickers.contains(&start.at(it)));
            [
                firsts.collect_vec(),
                places.iter().positions(|it| demand.places.contains(it)).collect(),
            ]
        };
        let ends = demands.iter().map(ends).collect_vec();
        let distances = ends.iter().map(|ends| ends.each_ref().map(|it| self.distances(it)));
        let distances = distances.collect_vec();

        let (labels, meaning) = self.described(demands);
        let axes = [
            Axis::numbered("step", 0, steps + 1),
            Axis::named(noun, labels),
            Axis::named("at", places),
        ];
        let is_at = formula.family_with(noun, &meaning, axes, |[step, demand, place]| {
            let [since_start, to_goal] = &distances[demand];
            // A sticker to spare may end anywhere.
            let has_spares = ends[demand][0].len() > ends[demand][1].len();
            match since_start[place] <= step && (has_spares || to_goal[place] <= steps - step) {
                true if step > 0 && (step < steps || has_spares) => Entry::Free,
                is_on_the_way => Entry::Known(is_on_the_way),
            }
        });
        for (demand, [firsts, lasts]) in ends.iter().enumerate() {
            let firsts = firsts.iter().map(|&place| is_at[[0, demand, place]]);
            let lasts = lasts.iter().map(|&place| is_at[[steps, demand, place]]);
            let is_in_reach = firsts.chain(lasts.clone()).all(|end| end != Lit::FALSE);
            let meaning = format!("No {noun} is more turns from its goal than there are steps.");
            formula.rule(&format!("{noun}s-in-reach"), &meaning).clause([is_in_reach.into()]);
            for last in lasts.filter(|&last| last != Lit::FALSE && last != Lit::TRUE) {
                let meaning =
                    "After the last step each place of the goal has a sticker that suits it.";
                formula.rule("goal-places", meaning).clause([last]);
            }
        }
        is_at
    }

    /// A label for each demand, and what the family then means.
    fn described(&self, demands: &[&Demand]) -> (Vec<String>, String) {
        let mut meaning = format!(
            "After this many steps this {} is in this slot, with the sticker of its first letter on this face.",
            self.noun
        );
        let mut sets = 0;
        let label = |demand: &&Demand| match &demand.stickers[..] {
            [only] => only.piece.to_string(),
            several => {
                sets += 1;
                let stickers = several.iter().join(" ");
                meaning += &format!(" For set{sets}, one of the stickers {stickers} is there.");
                format!("set{sets}")
            }
        };
        (demands.iter().map(label).collect(), meaning)
    }

    /// Ties the places of one demand's stickers before a step to those after it.
    fn carry(
        &self,
        formula: &mut Builder,
        choices: &Choices,
        step: usize,
        [before, after]: [&[Lit]; 2],
    ) {
        let Self { noun, places, exits } = self;
        let meaning = format!("Each {noun} stays where it is unless a face of its slot is turned.");
        let mut rule = formula.rule(&format!("{noun}s-stay"), &meaning);
        for (place, sticker) in places.iter().enumerate() {
            let untouched =
                sticker.piece.faces().map(|face| !choices.face(step, face)).collect_vec();
            rule.equal_if(&untouched, &[before[place]], &[after[place]]);
        }
        let meaning = format!("A turn carries each {noun} of its face to its next slot.");
        let mut rule = formula.rule(&format!("{noun}s-move"), &meaning);
        for (place, exits) in exits.iter().enumerate() {
            for &(turn, next) in exits {
                rule.equal_if(&[choices.turn(step, turn)], &[before[place]], &[after[next]]);
            }
        }
        let meaning = format!(
            "However far a face is turned, its {noun}s come from and go to its other slots; and whichever face it is, no {noun} gets further than one turn."
        );
        let mut rule = formula.implied(&format!("{noun}s-nearby"), &meaning);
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
