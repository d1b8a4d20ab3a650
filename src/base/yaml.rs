//! The only module that knows `serde_yaml`, which is no longer maintained.

use std::fmt;

use serde::de::{DeserializeOwned, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_yaml::{Mapping, Value};

use super::error::{Error, Result};
use super::wording::printable;

/// Parses a document. An error names the key, the line and the column.
pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    let described = |error: serde_yaml::Error| {
        let message = printable(&error.to_string());
        let remedy = if message.contains("invalid type: map, expected a string") {
            "; put quotes around a placeholder, as in \"{cnf}\""
        } else if message.contains("expected a sequence") {
            "; write a list, as in [first, second]"
        } else if message.contains("cannot start any token") && text.contains('\t') {
            "; YAML is indented with spaces, not tabs"
        } else {
            ""
        };
        Error::input(message + remedy)
    };
    // Only the untyped parser notices a repeated key, which would silently drop the first.
    let document: Value = serde_yaml::from_str(text).map_err(described)?;
    if !has_merge_key(&document) {
        return serde_yaml::from_str(text).map_err(described);
    }
    // Only from text does a field that is a string take a bare number.
    let merged = Merged(&document).deserialize(serde_yaml::Deserializer::from_str(text));
    let merged = merged.and_then(|it| serde_yaml::to_string(&it)).map_err(described)?;
    serde_yaml::from_str(&merged).map_err(|error| {
        // The line is not one of the user's. The keys that lead to the fault are.
        let place =
            error.location().map(|it| format!(" at line {} column {}", it.line(), it.column()));
        Error::input(described(error).to_string().replace(&place.unwrap_or_default(), ""))
    })
}

fn has_merge_key(value: &Value) -> bool {
    match value {
        Value::Mapping(map) => map.contains_key("<<") || map.values().any(has_merge_key),
        Value::Sequence(list) => list.iter().any(has_merge_key),
        _ => false,
    }
}

/// Reads a value again with its `<<` keys applied, the innermost first. `Value::apply_merge` alone
/// stops short in a chain of them, and a `Value` has forgotten that its 1.1 was written `1.10`.
struct Merged<'a>(&'a Value);

impl<'de> DeserializeSeed<'de> for Merged<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<Value, D::Error> {
        match self.0 {
            Value::Mapping(_) | Value::Sequence(_) => source.deserialize_any(self),
            Value::Number(number) => String::deserialize(source).map(|written| {
                if written == number.to_string() { self.0.clone() } else { written.into() }
            }),
            _ => Value::deserialize(source),
        }
    }
}

impl<'de> Visitor<'de> for Merged<'_> {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list or a mapping")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let items = self.0.as_sequence().into_iter().flatten();
        items.filter_map(|item| source.next_element_seed(Merged(item)).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Value, A::Error> {
        let entries = self.0.as_mapping().into_iter().flatten();
        let entries = entries.filter_map(|(key, value)| {
            source.next_entry_seed(Merged(key), Merged(value)).transpose()
        });
        let mut map = Value::Mapping(entries.collect::<Result<Mapping, _>>()?);
        map.apply_merge().map_err(serde::de::Error::custom)?;
        Ok(map)
    }
}

/// Writes a document for people to read: without the keys that say nothing, and with numbers bare.
pub(crate) fn write(document: &impl Serialize) -> Result<String> {
    let text = serde_yaml::to_value(document).and_then(|it| serde_yaml::to_string(&tidied(it)));
    text.map_err(|error| Error::input(printable(&error.to_string())))
}

fn tidied(value: Value) -> Value {
    match value {
        Value::Mapping(map) => {
            let map = map.into_iter().map(|(key, value)| (key, tidied(value)));
            let is_empty =
                |it: &Value| it.is_null() || it.as_mapping().is_some_and(|it| it.is_empty());
            Value::Mapping(map.filter(|(_, value)| !is_empty(value)).collect())
        }
        Value::Sequence(list) => list.into_iter().map(tidied).collect(),
        // Where a string is expected, `parse` gives a number's digits.
        Value::String(text) => match text.parse::<u32>() {
            Ok(number) if number.to_string() == text => number.into(),
            _ => text.into(),
        },
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    type Tables = BTreeMap<String, BTreeMap<String, String>>;

    #[test]
    fn merged_keys_yield_to_own_and_earlier_ones_and_keep_their_spelling() {
        let text = "a: &a {w: 1.10, x: 0x1F, y: 7, z: a}\nb: &b {<<: *a, z: b}\n\
                    c: &c {<<: {v: 123456789012345678901234567890123456789012345}, y: c, z: c}\n\
                    d: {x: 1e3, <<: [*b, *c]}";
        let plain =
            "d: {v: 123456789012345678901234567890123456789012345, w: 1.10, x: 1e3, y: 7, z: b}";
        assert_eq!(parse::<Tables>(text).unwrap()["d"], parse::<Tables>(plain).unwrap()["d"]);
    }

    #[test]
    fn a_fault_beside_a_merge_has_its_keys_and_no_wrong_line() {
        let error = |text| parse::<Tables>(text).unwrap_err().to_string();
        let misfit = error("a: &a {x: 1}\nb: {<<: *a, y: [1]}");
        assert!(misfit.starts_with("b.y: ") && !misfit.contains("line"), "{misfit}");
        let scalar = error("a: {x: 1}\nb: {<<: 1}");
        assert!(scalar.contains("merging") && scalar.contains("line 2"), "{scalar}");
    }
}
