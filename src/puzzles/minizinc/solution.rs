//! The output variables as MiniZinc's JSON has them, and back.

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::domain::Number;
use super::evaluate::value;
use super::model::{Declared, Model, Term};
use puzzlesat::picture::{Cell, Colour, Frame};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, Result};

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Solution {
    shown: Map<String, Value>,
    /// Those of all the variables, if it comes from a formula.
    #[serde(skip)]
    pub(super) values: Option<Vec<Number>>,
}

fn outputs(model: &Model) -> impl Iterator<Item = &Declared> {
    model.declared.iter().filter(|it| it.shape.is_output)
}

impl Solution {
    pub(super) fn new(model: &Model, values: Vec<Number>) -> Self {
        let shown =
            outputs(model).map(|it| (it.shape.name.clone(), it.to_json(0, 0, &values))).collect();
        Self { shown, values: Some(values) }
    }

    /// The value that it gives to each cell of the output.
    pub(super) fn given(&self, model: &Model) -> Result<Vec<(Term, Number)>> {
        let is_known = |name: &String| {
            name.starts_with('_') || outputs(model).any(|it| it.shape.name == *name)
        };
        if let Some(stranger) = self.shown.keys().find(|name| !is_known(name)) {
            return Err(Error::input(format!(
                "the model has no output variable {}",
                quoted(stranger)
            )));
        }
        let mut given = Vec::new();
        for declared in outputs(model) {
            let name = quoted(&declared.shape.name);
            let json = self
                .shown
                .get(&declared.shape.name)
                .ok_or_else(|| Error::input(format!("{name} has no value")))?;
            declared.read(0, 0, json, &mut given).ok_or_else(|| {
                Error::input(format!("the value of {name} does not fit its declaration"))
            })?;
        }
        Ok(given)
    }

    /// JSON with a line for each variable, and for each row of an array.
    pub(super) fn text(&self) -> String {
        let entries = self.shown.iter().map(|(name, value)| match value.as_array() {
            Some(rows) if rows.first().is_some_and(Value::is_array) => {
                format!("\n  {}: [\n    {}\n  ]", json!(name), rows.iter().format(",\n    "))
            }
            _ => format!("\n  {}: {value}", json!(name)),
        });
        format!("{{{}\n}}", entries.format(","))
    }

    /// The first array with two dimensions, or else a row for each variable.
    pub(super) fn frame(&self) -> Frame {
        let cell = |value: &Value| match value.get("e").unwrap_or(value) {
            Value::Bool(true) => {
                Cell { plain: "#".to_owned(), ..Cell::written("", Colour([40; 3])) }
            }
            Value::Bool(false) | Value::Null => {
                Cell { plain: ".".to_owned(), ..Cell::written("", Colour::PAPER) }
            }
            Value::String(name) => Cell::written(name, Colour::SHADE),
            other => Cell::written(
                other,
                other.as_u64().map_or(Colour::SHADE, |it| Colour::nth(it as usize)),
            ),
        };
        let row = |value: &Value| {
            value.as_array().map_or(vec![cell(value)], |all| all.iter().map(cell).collect())
        };
        let grid =
            self.shown.iter().find(|(_, value)| value[0].is_array() && !value[0][0].is_array());
        let (caption, rows) = match grid {
            Some((name, rows)) => {
                (&**name, rows.as_array().into_iter().flatten().map(row).collect_vec())
            }
            None => (
                "",
                self.shown
                    .iter()
                    .map(|(name, it)| [vec![Cell::written(name, Colour::PAPER)], row(it)].concat())
                    .collect(),
            ),
        };
        let width = rows.iter().map(Vec::len).max().unwrap_or(1);
        Frame::grid(
            caption,
            width,
            rows.into_iter().flat_map(|row| row.into_iter().pad_using(width, |_| Cell::default())),
        )
    }
}

/// Both go down from an axis, within the part that has the number `part` along the axes before it.
impl Declared {
    fn to_json(&self, axis: usize, part: usize, values: &[Number]) -> Value {
        let shape = &self.shape;
        let Some(len) = shape.axes.get(axis).map(Vec::len) else {
            let number = value(self.cells[part], values);
            return match usize::try_from(number - 1).ok().and_then(|it| shape.values.get(it)) {
                _ if self.occurs.get(part).is_some_and(|&it| value(it, values) == 0) => Value::Null,
                _ if self.is_bool => json!(number == 1),
                Some(member) => member.clone(),
                None => json!(number as i64),
            };
        };
        let parts = (0..len).map(|at| self.to_json(axis + 1, part * len + at, values));
        if shape.is_set && axis + 1 == shape.axes.len() {
            return json!({"set": parts.zip(&shape.values).filter(|it| it.0 == true).map(|it| it.1).collect_vec()});
        }
        parts.collect()
    }

    fn read(
        &self,
        axis: usize,
        part: usize,
        json: &Value,
        given: &mut Vec<(Term, Number)>,
    ) -> Option<()> {
        let shape = &self.shape;
        let Some(len) = shape.axes.get(axis).map(Vec::len) else {
            given.extend(self.occurs.get(part).map(|&it| (it, (!json.is_null()).into())));
            let number = match json {
                Value::Null => return self.occurs.get(part).map(drop),
                _ if self.is_bool => json.as_bool()?.into(),
                Value::Number(number) => number.as_i64()?.into(),
                _ => {
                    shape.values.iter().position(|it| it == json || it.get("e") == Some(json))?
                        as Number
                        + 1
                }
            };
            given.push((self.cells[part], number));
            return Some(());
        };
        let members;
        let parts = if shape.is_set && axis + 1 == shape.axes.len() {
            members = self.members(json.get("set")?.as_array()?)?;
            &members
        } else {
            json.as_array().filter(|all| all.len() == len)?
        };
        parts
            .iter()
            .enumerate()
            .try_for_each(|(at, json)| self.read(axis + 1, part * len + at, json, given))
    }

    /// Whether each possible member is among these, of which a pair of numbers is a range.
    fn members(&self, listed: &[Value]) -> Option<Vec<Value>> {
        let mut are_members = vec![json!(false); self.shape.values.len()];
        for entry in listed {
            let position = |member: &Value| self.shape.values.iter().position(|it| it == member);
            let (first, last) =
                entry.as_array().map_or(Some((entry, entry)), |it| it.iter().collect_tuple())?;
            let found = are_members.get_mut(position(first)?..=position(last)?)?;
            let width = last.as_i64().zip(first.as_i64()).map(|(last, first)| last - first + 1);
            width.is_none_or(|it| it == found.len() as i64).then(|| found.fill(json!(true)))?;
        }
        Some(are_members)
    }
}
