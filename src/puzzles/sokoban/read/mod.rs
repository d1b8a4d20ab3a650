//! Reads collections as they are published: XSB and `.sok` text, run-length rows, and `.slc` XML.

mod boards;
mod cells;
mod kinds;
mod slc;
mod titles;
mod xsb;

use super::Level;
use crate::base::wording::counted;
use crate::reading::{Reader, Remarks};

/// Each format takes the whole text, since `#` is a wall and a title may follow its level.
pub(super) const READER: Reader<Level, ()> = Reader {
    noun: "level",
    remarks: Remarks::NONE,
    is_title: |_| false,
    formats: &[xsb::FORMAT, slc::FORMAT],
    is_same: Level::eq,
    describe: |level| counted(level.boxes.len(), "box"),
};
