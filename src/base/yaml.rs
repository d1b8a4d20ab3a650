//! The only module that knows `serde_yaml`, which is no longer maintained.

use serde::de::DeserializeOwned;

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
    serde_yaml::from_str::<serde_yaml::Value>(text).map_err(described)?;
    serde_yaml::from_str(text).map_err(described)
}
