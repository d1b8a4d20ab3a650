//! Rows of cells as people type, draw, export and program them.

mod blocks;
pub mod labels;
mod row;
mod squares;

pub use blocks::{Block, blocks};
pub use row::{Row, cells, characters, is_bar, is_rule, usual_width};
pub use squares::{Square, squares};
