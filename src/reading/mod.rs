//! Reads collections of instances without guessing. Knows no puzzle.
//!
//! A puzzle lists its [`Format`]s in a [`Reader`]. At each place in a text, the formats first say
//! whether an instance of theirs begins there, damaged or not, and only then is it read, strictly.
//! A line that no format claims is a title if it is plainly prose, and otherwise an error.

mod collection;
mod format;
pub(crate) mod grid;
mod lines;
mod reader;
pub(crate) mod table;
pub(crate) mod titles;
pub(crate) mod words;
pub(crate) mod xml;

pub(crate) use collection::{Collection, Entry, PassedOver};
pub(crate) use format::{Claim, Fit, Format, Hints};
pub(crate) use lines::{Line, Remarks};
pub(crate) use reader::Reader;
