//! Finds the counts that a solver prints at its end.

use std::collections::BTreeMap;

use regex::bytes::Regex;
use serde::Serializer;
use serde_json::Value;

use super::config::compile;
use crate::base::error::Result;

/// A pattern for each count, by its name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statistics(Vec<(String, Regex)>);

impl Statistics {
    pub(super) fn new(patterns: &BTreeMap<String, String>) -> Result<Self> {
        let compiled = patterns.iter().map(|(name, pattern)| Ok((name.clone(), compile(pattern)?)));
        compiled.collect::<Result<_>>().map(Self)
    }

    /// Each name with its pattern.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, pattern)| (name.as_str(), pattern.as_str()))
    }

    /// Each count is its last match in the first of the `outputs` that has one.
    pub(crate) fn found_in(&self, outputs: &[Vec<u8>]) -> BTreeMap<String, f64> {
        let last_count = |pattern: &Regex, output: &[u8]| {
            let captured = pattern.captures_iter(output).last()?.get(1)?;
            number(str::from_utf8(captured.as_bytes()).ok()?)
        };
        let found = |(name, pattern): &(String, Regex)| {
            Some((name.clone(), outputs.iter().find_map(|output| last_count(pattern, output))?))
        };
        self.0.iter().filter_map(found).collect()
    }
}

/// `1234`, `0.03`, or an abbreviation such as `34K`.
fn number(text: &str) -> Option<f64> {
    let mut abbreviations = [("K", 1e3), ("M", 1e6), ("G", 1e9)].into_iter();
    let scaled = abbreviations.find_map(|(unit, scale)| {
        Some((text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * scale).round())
    });
    scaled.or(text.trim().parse().ok()).filter(|number| number.is_finite())
}

/// For `serialize_with`. A whole number has no decimal point, since scripts take counts as integers.
pub(crate) fn serialize_statistics<S: Serializer>(
    statistics: &BTreeMap<String, f64>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let tidy = |it: f64| if it == it as i64 as f64 { Value::from(it as i64) } else { it.into() };
    serializer.collect_map(statistics.iter().map(|(name, &number)| (name, tidy(number))))
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn numbers_may_be_abbreviated_or_have_fractions() {
        let numbers = ["007", "34K", "1.1M", "0.03", "-2", "x", "nan"].map(number);
        let wanted = [Some(7.0), Some(34e3), Some(11e5), Some(0.03), Some(-2.0), None, None];
        assert_eq!(numbers, wanted);
    }
}
