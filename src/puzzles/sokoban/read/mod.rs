//! Reads collections as they are published: XSB and `.sok` text, run-length rows, and `.slc` XML.

mod boards;
mod cells;
mod kinds;
mod slc;
mod titles;
mod xsb;

use super::Level;
use puzzlesat::reading::Reader;

pub(super) const READER: Reader<Level> =
    Reader::new("level", &[xsb::FORMAT, slc::FORMAT], |lines, _| cells::level(lines));
