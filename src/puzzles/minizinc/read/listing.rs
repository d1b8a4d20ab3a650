//! The MiniZinc that passes each of a model's variables to our library, with its name and shape.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;

/// As `--model-types-only` gives it.
#[derive(Deserialize)]
pub(super) struct Type {
    #[serde(rename = "type")]
    base: String,
    #[serde(default)]
    dim: usize,
    #[serde(default)]
    set: bool,
    #[serde(default)]
    optional: bool,
    enum_type: Option<String>,
}

impl Type {
    /// The constraint that lists a variable's cells with its shape. A parameter gets none, unless it is output.
    pub(super) fn listed(&self, number: usize, name: &str, is_output: bool) -> Option<String> {
        let is_plain = !self.set && !self.optional;
        if !["int", "bool"].contains(&&*self.base)
            || !(is_output || is_plain)
            || self.set && self.optional
        {
            return None;
        }
        let name = name.trim_matches('\'');
        let quote = |it: &str| format!("'{}'", it.trim_matches('\''));
        let x = quote(name);
        let all = if self.dim == 0 { format!("[{x}]") } else { format!("array1d({x})") };
        let mut axes = (1..=self.dim)
            .map(|axis| match self.dim {
                1 => format!("index_set({x})"),
                dim => format!("index_set_{axis}of{dim}({x})"),
            })
            .map(|set| format!("[show(i__) | i__ in {set}]"))
            .collect_vec();
        let (mut labels, mut values) = ("[]".to_owned(), "[]".to_owned());
        let (mut cells, mut occurs) = (all.clone(), "[]".to_owned());
        if self.set {
            let members = format!("array_union([ub(s__) | s__ in {all}])");
            let member = self
                .enum_type
                .as_deref()
                .map_or("m__".to_owned(), |it| format!("to_enum({}, m__)", quote(it)));
            axes.push(format!("[show({member}) | m__ in {members}]"));
            values = format!("[{member} | m__ in {members}]");
            cells = format!("[m__ in s__ | s__ in {all}, m__ in {members}]");
        } else if let Some(members) = self.enum_type.as_deref().map(quote) {
            labels = format!("[show(m__) | m__ in {members}]");
            values = format!("[m__ | m__ in {members}]");
        }
        let is_bool = self.set || self.base == "bool";
        if self.optional {
            let nothing = if is_bool { "false" } else { "0" };
            cells = format!("[if occurs(o__) then deopt(o__) else {nothing} endif | o__ in {all}]");
            occurs = format!("[occurs(o__) | o__ in {all}]");
        }
        let json = |list: &str| {
            if list == "[]" { "\"[]\"".to_owned() } else { format!("showJSON({list})") }
        };
        let axes = axes
            .iter()
            .map(|axis| json(axis))
            .chain(axes.is_empty().then(|| "\"\"".to_owned()))
            .join(" ++ \",\" ++ ");
        let start = format!(
            r#"{{"name":{},"is_output":{is_output},"is_set":{},"axes":["#,
            Value::from(name),
            self.set
        );
        let shape = format!(
            r#"{} ++ {axes} ++ "],\"labels\":" ++ {} ++ ",\"values\":" ++ {} ++ "}}""#,
            Value::from(start),
            json(&labels),
            json(&values)
        );
        let predicate = if is_bool { "puzzlesat_bools" } else { "puzzlesat_ints" };
        let call = format!("{predicate}({number}, {cells}, {occurs}) :: puzzlesat_shape({shape})");
        Some(match is_output {
            true => format!("constraint {call};\n"),
            false => format!("constraint if is_fixed({x}) then true else {call} endif;\n"),
        })
    }
}
