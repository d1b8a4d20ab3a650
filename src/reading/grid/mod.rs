//! Rows of cells as people type, draw, export and program them.

mod blocks;
pub(crate) mod labels;
mod row;
mod squares;

pub(crate) use blocks::{Block, blocks};
pub(crate) use row::{Row, cells, characters, is_bar, is_rule, usual_width};
pub(crate) use squares::{Square, squares};
