//! Reads collections of instances by strict grammars. Knows no puzzle.
//!
//! A puzzle lists its [`Format`]s in a [`Reader`], which chooses one for the whole text. The format
//! then makes each line part of an [`Entry`], or says in its [`Notes`] what else the line is.

pub(crate) mod aside;
mod format;
mod found;
pub(crate) mod grid;
pub(crate) mod lines;
pub(crate) mod literal;
mod reader;
pub(crate) mod table;
pub(crate) mod words;
pub(crate) mod xml;

pub(crate) use format::{Format, Origin, Role};
pub(crate) use found::{Collection, Entries, Entry, Notes, PassedOver};
pub(crate) use lines::Line;
pub(crate) use reader::{Reader, only_reading};
