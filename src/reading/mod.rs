//! Reads collections of instances by strict grammars. Knows no puzzle.
//!
//! A puzzle lists its [`Format`]s in a [`Reader`], which chooses one for the whole text. The format
//! then makes each line part of an [`Entry`], or says in its [`Notes`] what else the line is.

pub mod aside;
mod format;
mod found;
pub mod grid;
pub mod lines;
pub mod literal;
mod reader;
pub mod table;
pub mod words;
pub mod xml;

pub use format::{Format, Origin, Role};
pub use found::{Collection, Entries, Entry, Notes, PassedOver};
pub use lines::Line;
pub use reader::{Reader, only_reading};

pub use crate::base::text::{clean, read_file};
