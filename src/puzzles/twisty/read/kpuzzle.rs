//! KPuzzle and KPattern, the JSON of cubing.js. Sidecars store every definition in this form.

use itertools::Itertools;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use super::derive;
use crate::puzzles::twisty::definition::{Definition, Orbit, Pattern};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

type Object = Map<String, Value>;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Puzzle {
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    #[serde(default)]
    name: String,
    orbits: Vec<Set>,
    default_pattern: Object,
    moves: Object,
    derived_moves: Option<Object>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Set {
    orbit_name: String,
    num_pieces: usize,
    num_orientations: usize,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Pieces {
    pieces: Vec<usize>,
    orientation: Vec<usize>,
    orientation_mod: Option<Vec<usize>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Transformation {
    permutation: Vec<usize>,
    orientation_delta: Vec<usize>,
}

fn parsed<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|cause| Error::input(cause.to_string()))
}

fn member<T: DeserializeOwned>(name: &str, value: Value) -> Result<T> {
    serde_json::from_value(value).map_err(|cause| Error::input(cause.to_string()).at(quoted(name)))
}

pub(super) fn definition(text: &str) -> Result<Definition> {
    let puzzle: Puzzle = parsed(text)?;
    let mut definition = Definition::default();
    definition.name = puzzle.name;
    for set in puzzle.orbits {
        definition.add_orbit(&set.orbit_name, set.num_pieces, set.num_orientations)?;
    }
    definition.solved =
        pieces(&definition, puzzle.default_pattern).map_err(|it| it.at("defaultPattern"))?;
    for (name, orbits) in puzzle.moves {
        let mut turn = definition.identity();
        for (orbit, share) in member::<Object>(&name, orbits)? {
            let set = member(&orbit, share).and_then(|it: Transformation| {
                definition.orbit(&orbit)?.set_turn(
                    &mut turn,
                    &it.permutation,
                    &it.orientation_delta,
                )
            });
            set.map_err(|error| error.at(format_args!("the move {}", quoted(&name))))?;
        }
        definition.add_move(&name, turn)?;
    }
    let derived =
        puzzle.derived_moves.into_iter().flatten().map(|(name, it)| Ok((member(&name, it)?, name)));
    derive(&mut definition, derived.collect::<Result<_>>()?)?;
    Ok(definition)
}

pub(super) fn pattern(definition: &Definition, text: &str) -> Result<Pattern> {
    pieces(definition, parsed(text)?)
}

fn pieces(definition: &Definition, orbits: Object) -> Result<Pattern> {
    if let Some(orbit) = definition.orbits.iter().find(|it| !orbits.contains_key(&it.name)) {
        return Err(Error::input(format!("the orbit {} is missing", quoted(&orbit.name))));
    }
    let mut pattern = definition.solved.clone();
    for (name, share) in orbits {
        let orbit = definition.orbit(&name)?;
        let Pieces { pieces, orientation, orientation_mod } = member(&name, share)?;
        let moduli = orientation_mod.unwrap_or_else(|| vec![0; pieces.len()]);
        orbit.set_pattern(&mut pattern, [&pieces, &orientation, &moduli])?;
    }
    Ok(pattern)
}

fn by_orbit(definition: &Definition, share: impl Fn(&Orbit) -> Value) -> Value {
    definition.orbits.iter().map(|orbit| (orbit.name.clone(), share(orbit))).collect()
}

pub(in crate::puzzles::twisty) fn write_pattern(
    definition: &Definition,
    pattern: &Pattern,
) -> Value {
    by_orbit(definition, |orbit| {
        let pieces = pattern[orbit.slots.clone()]
            .iter()
            .map(|it| (it.kind, it.twist, it.modulus % orbit.ways));
        let (kinds, twists, moduli): (Vec<_>, Vec<_>, Vec<_>) = pieces.multiunzip();
        json!({"pieces": kinds, "orientation": twists, "orientationMod": moduli})
    })
}

pub(in crate::puzzles::twisty) fn write_definition(definition: &Definition) -> Value {
    let orbits = definition.orbits.iter().map(
        |it| json!({"orbitName": it.name, "numPieces": it.slots.len(), "numOrientations": it.ways}),
    );
    let moves = definition.moves.iter().map(|(name, turn)| {
        let share = |orbit: &Orbit| {
            let slots = turn[orbit.slots.clone()]
                .iter()
                .map(|&(it, twist)| (it - orbit.slots.start, twist));
            let (sources, twists): (Vec<_>, Vec<_>) = slots.unzip();
            json!({"permutation": sources, "orientationDelta": twists})
        };
        (name.clone(), by_orbit(definition, share))
    });
    json!({
        "name": definition.name,
        "orbits": orbits.collect_vec(),
        "defaultPattern": write_pattern(definition, &definition.solved),
        "moves": moves.collect::<Object>(),
    })
}
