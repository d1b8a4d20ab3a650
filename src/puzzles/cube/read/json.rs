//! The JSON that csTimer exports, and that TNoodle writes for a competition.

use serde_json::Value;

use super::events::{Export, entry};
use super::scramble;
use crate::puzzles::cube::{Position, Size};
use puzzlesat::Error;
use puzzlesat::reading::{Entries, Format, Line, Notes, Role, lines};

pub(super) const FORMAT: Format<Position, Option<Size>> = Format {
    name: "json",
    about: "csTimer's exported sessions, or TNoodle's scrambles",
    endings: &[],
    role: Role::Signed(|lines| {
        let keys = ["\"session", "\"properties\"", "\"wcif\"", "\"events\"", "\"sheets\""];
        let mut start = lines.iter().filter(|line| !line.is_blank()).take(12).peekable();
        start.peek().is_some_and(|line| line.text.trim_start().starts_with('{'))
            && start.any(|line| keys.iter().any(|key| line.text.contains(key)))
    }),
    read,
};

fn read(lines: &[Line], &size: &Option<Size>, notes: &mut Notes) -> Entries<Position> {
    let export: Value = serde_json::from_str(&lines::joined(lines))
        .map_err(|cause| Error::input(format!("this is not well-formed JSON: {cause}")))?;
    let mut found = Export::default();
    let mut add = |title: String, event: &Value, moves: &Value| {
        // An attempt at several cubes has a line for each. What is no text is reported as missing.
        for moves in moves.as_str().unwrap_or_default().trim().split('\n') {
            let Some(own) = found.size_for(event.as_str(), size) else { continue };
            found.entries.push(entry(1, scramble::position(moves, own), size).titled(Some(&title)));
        }
    };
    sessions(&export, &mut add);
    competition(export.get("wcif").unwrap_or(&export), &mut add);
    Ok(found.finish(notes))
}

/// A solve is `[times, scramble, comment, date]`.
fn sessions(export: &Value, add: &mut impl FnMut(String, &Value, &Value)) {
    let settings = unpacked(&unpacked(&export["properties"])["sessionData"]);
    for (key, solves) in export.as_object().into_iter().flatten() {
        let Some(number) = key.strip_prefix("session") else { continue };
        let own = &settings[number];
        let name = if own["name"].is_null() { number.to_owned() } else { plain(&own["name"]) };
        let event = own["opt"].get("scrType").unwrap_or(&own["scr"]);
        for (place, solve) in numbered(&unpacked(solves)) {
            add(format!("session {name}, solve {place}"), event, &solve[1]);
        }
    }
}

/// TNoodle wrote `sheets` before it took up the Association's interchange format.
fn competition(export: &Value, add: &mut impl FnMut(String, &Value, &Value)) {
    let mut add_set = |name: String, event: &Value, set: &Value| {
        for (key, kind) in [("scrambles", "scramble"), ("extraScrambles", "extra")] {
            // Where an event has no extra scrambles, TNoodle may write empty ones.
            for (place, moves) in numbered(&set[key]).filter(|(_, moves)| *moves != "") {
                add(format!("{name}, {kind} {place}"), event, moves);
            }
        }
    };
    for (_, event) in numbered(&export["events"]) {
        for (_, round) in numbered(&event["rounds"]) {
            for (place, set) in numbered(&round["scrambleSets"]) {
                add_set(format!("{}, set {place}", plain(&round["id"])), &event["id"], set);
            }
        }
    }
    for (_, sheet) in numbered(&export["sheets"]) {
        add_set(plain(&sheet["title"]), &sheet["event"], sheet);
    }
}

/// csTimer stores some values as JSON within a string.
fn unpacked(value: &Value) -> Value {
    value.as_str().and_then(|text| serde_json::from_str(text).ok()).unwrap_or_else(|| value.clone())
}

fn numbered(list: &Value) -> impl Iterator<Item = (usize, &Value)> {
    (1..).zip(list.as_array().into_iter().flatten())
}

fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}
