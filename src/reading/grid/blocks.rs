//! The grids in lists from JSON or source code.

use itertools::Itertools;

use super::row::Row;
use crate::base::error::{Error, Result};
use crate::reading::literal::{self, Statement, Value};
use crate::reading::{Line, Notes};

/// A list of flat lists, or one flat list or string as one row.
pub struct Block<'a> {
    /// Of its variable or key.
    pub name: Option<&'a str>,
    /// The dictionary that holds it, if any.
    pub beside: Option<&'a Value>,
    /// There is one at least.
    pub rows: Vec<Row<'a>>,
}

/// `is_instance` says of a key and its string whether that is a block too. Flat lists without
/// names on lines in a row are the rows of one block.
pub fn blocks<'a>(
    statements: &'a [Statement],
    is_instance: fn(&str, &str) -> bool,
    notes: &mut Notes,
) -> Result<Vec<Block<'a>>> {
    let mut blocks = Vec::new();
    let is_row = |it: &Statement| it.name.is_none() && literal::atoms(&it.value).is_some();
    for run in statements
        .chunk_by(|above, below| is_row(above) && is_row(below) && above.line + 1 >= below.line)
    {
        let row =
            |it: &'a Statement| Some(Row { line: it.line, cells: literal::atoms(&it.value)? });
        if run.len() > 1 {
            blocks.push(Block {
                name: None,
                beside: None,
                rows: run.iter().filter_map(row).collect(),
            });
            continue;
        }
        let (line, known) = (run[0].line, blocks.len());
        let mut pending = vec![(run[0].name.as_deref(), None, &run[0].value)];
        while let Some((name, beside, value)) = pending.pop() {
            let mut add = |rows: Vec<Vec<&'a str>>| {
                let rows = rows.into_iter().map(|cells| Row { line, cells }).collect();
                blocks.push(Block { name, beside, rows });
            };
            let key = name.unwrap_or_default();
            let is_a_frames = beside.is_some_and(|it| literal::get(it, &["data"]).is_some());
            match value {
                Value::String(text) if is_instance(key, text) => add(vec![vec![text]]),
                Value::String(text) if beside.is_some() => notes
                    .pass_over(&Line { number: line, text: &format!("{key}: {text}") }, "a detail"),
                Value::Sequence(items)
                    if beside.is_some()
                        && (items.is_empty()
                            || is_a_frames && ["columns", "index"].contains(&key)) => {}
                Value::Sequence(items) if !items.is_empty() => {
                    match (literal::atoms(value), items.iter().map(literal::atoms).collect()) {
                        (Some(cells), _) => add(vec![cells]),
                        (_, Some(rows)) => add(rows),
                        _ => pending.extend(items.iter().rev().map(|item| (name, None, item))),
                    }
                }
                Value::Mapping(entries) => {
                    let inner = entries.iter().map(|(key, item)| (key.as_str(), Some(value), item));
                    pending.extend(inner.collect_vec().into_iter().rev());
                }
                _ => return Err(Error::input("this list has an item that is no row").at_line(line)),
            }
        }
        if blocks.len() == known {
            return Err(Error::input("this holds no grid").at_line(line));
        }
    }
    Ok(blocks)
}
