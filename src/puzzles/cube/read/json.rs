//! The JSON that csTimer exports, and that TNoodle writes for a competition.

use itertools::Itertools;
use serde_json::Value;

use super::entry::CubeFormat;
use super::events::{self, Scramble};
use crate::puzzles::cube::{Position, Size};
use crate::reading::{Entry, Fit, Line, PassedOver};

pub(super) const FORMAT: CubeFormat = CubeFormat {
    name: "json",
    about: "csTimer's exported sessions, or TNoodle's scrambles",
    endings: &[],
    recognise: |lines, _| {
        let keys = ["\"session", "\"properties\"", "\"wcif\"", "\"events\"", "\"sheets\""];
        let has_a_key = |line: &Line| keys.iter().any(|key| line.text.contains(key));
        let is_export =
            lines[0].text.trim_start().starts_with('{') && lines.iter().take(12).any(has_a_key);
        Fit::Certain.claims(if is_export { lines.len() } else { 0 })
    },
    read,
};

fn read(
    lines: &[Line],
    &size: &Option<Size>,
    passed_over: &mut Vec<PassedOver>,
) -> Vec<Entry<Position>> {
    let line = lines[0].number;
    let text = "\n".repeat(line - 1) + &lines.iter().map(|line| line.text).join("\n");
    let export: Value = match serde_json::from_str(&text) {
        Ok(export) => export,
        Err(cause) => {
            let fault = lines[0].fault(format!("this is not well-formed JSON: {cause}"));
            return vec![Entry::new(line, Err(fault))];
        }
    };
    let mut found = Vec::new();
    let mut add = |title: String, event: &Value, moves: &Value| {
        // An attempt at several cubes has a line for each. What is no text is reported as missing.
        for moves in moves.as_str().unwrap_or_default().trim().split('\n') {
            let (title, event) = (Some(title.clone()), event.as_str().map(str::to_owned));
            found.push(Scramble { line, title, event, moves: moves.to_owned() });
        }
    };
    sessions(&export, &mut add);
    competition(export.get("wcif").unwrap_or(&export), &mut add);
    events::cubes(found.into_iter().map(|scramble| scramble.entry(size)), passed_over)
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
