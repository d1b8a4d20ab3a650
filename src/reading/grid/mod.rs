//! Rows of cells as people type, draw, export and program them.

pub(crate) mod labels;
pub(crate) mod list;
mod nesting;
mod row;
pub(crate) mod size;
pub(crate) mod square;

pub(crate) use row::{Row, cells, characters, is_bar, is_missing, is_rule, usual_width};
