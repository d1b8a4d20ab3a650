//! The default encoding: turns at each step, and the features of the pieces that they move.

use itertools::{Itertools, iproduct};

use super::choices::Choices;
use super::features::Feature;
use super::subgroups::Leg;
use super::{Position, Turn, journeys};
use puzzlesat::Result;
use puzzlesat::formula::{Axis, Builder, Entry, ensure_fits};

/// Satisfiable exactly when `start` can pass each leg by its deadline, using only that leg's
/// turns since the deadline before.
pub(super) fn encode(
    formula: &mut Builder,
    start: &Position,
    legs: &[(&Leg, usize)],
) -> Result<Choices> {
    ensure_room(legs.iter().map(|(_, deadline)| deadline).sum())?;
    let mut allowed: Vec<&[Turn]> = Vec::new();
    for (leg, deadline) in legs {
        allowed.resize(*deadline, &leg.turns);
    }
    let choices = Choices::new(formula, &allowed);
    follow(formula, start, &choices, legs);
    Ok(choices)
}

pub(super) fn ensure_room(steps: usize) -> Result<()> {
    ensure_fits(steps as f64 * 7000.0)
}

/// Ties the pieces to choices that have been declared already.
pub(super) fn follow(
    formula: &mut Builder,
    start: &Position,
    choices: &Choices,
    legs: &[(&Leg, usize)],
) {
    formula.prefer_plain_search();
    for &(leg, deadline) in legs {
        journeys::constrain(formula, start, &leg.demands, choices, &leg.turns, deadline);
        leg.tables.iter().for_each(|tables| tables.constrain(formula, start, choices, deadline));
        leg.features.iter().for_each(|&feature| {
            track(formula, feature, start, choices, &legs[0].0.turns, deadline)
        });
    }
}

/// Follows one feature through the steps, after which it must be as on a solved cube.
fn track(
    formula: &mut Builder,
    feature: Feature,
    start: &Position,
    choices: &Choices,
    turns: &[Turn],
    steps: usize,
) {
    let sites = feature.sites(start.size);
    // For each site and each turn that moves it: where its new value comes from, and with what sign.
    let sources = sites.iter().map(|site| {
        let source = |&turn: &Turn| {
            let (source, agrees) = feature.source(&sites, *site, turn);
            (turn, source, agrees)
        };
        turns.iter().filter(|turn| site.piece.touches(turn.face)).map(source).collect_vec()
    });
    let sources = sources.collect_vec();

    // A site whose every source has its own known value keeps it, and needs no variable.
    let mut known = vec![feature.values(start).into_iter().map(Some).collect_vec()];
    for step in 0..steps {
        let before = &known[step];
        let stays = |site: usize| {
            before[site].filter(|&value| {
                sources[site]
                    .iter()
                    .all(|&(_, source, agrees)| before[source] == Some(value == agrees))
            })
        };
        known.push((0..sites.len()).map(stays).collect());
    }
    let axes = [
        Axis::numbered("step", 0, steps + 1),
        Axis::named("at", sites.iter().map(|&site| feature.label(site))),
    ];
    let value = formula.family_with(&feature.name(), &feature.meaning(), axes, |[step, site]| {
        known[step][site].map_or(Entry::Free, Entry::Known)
    });

    for (step, site) in iproduct!(0..steps, 0..sites.len()) {
        let (before, after) = (value.at([step]), value[[step + 1, site]]);
        let untouched =
            sites[site].piece.faces().map(|face| !choices.face(step, face)).collect_vec();
        let mut rule = formula
            .rule("pieces-stay", "What is recorded of the piece in a slot (a corner or edge position) stays the same unless a face of that slot is turned.");
        rule.equal_if(&untouched, &[before[site]], &[after]);
        let mut rule = formula.rule(
            "pieces-move",
            "A turn carries each piece of its face, with what is recorded of it, to its next slot.",
        );
        for &(turn, source, agrees) in &sources[site] {
            rule.equal_if(&[choices.turn(step, turn)], &[before[source].is(agrees)], &[after]);
        }
    }
    if matches!(feature, Feature::Twist(_)) {
        let mut rule = formula
            .implied("one-colour", "After each step, exactly one of each corner's three stickers has either of the two opposite colours that are recorded.");
        (1..=steps)
            .flat_map(|step| value.at([step]).chunks(3))
            .for_each(|corner| rule.exactly_one(corner));
    }
    let mut rule =
        formula.rule("goal", "Each fact recorded of the pieces is as on a solved cube after the last step for which it is recorded.");
    for (literal, solved) in
        value.at([steps]).iter().zip(feature.values(&Position::solved(start.size)))
    {
        rule.clause([literal.is(solved)]);
    }
}
