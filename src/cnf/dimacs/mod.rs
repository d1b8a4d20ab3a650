//! DIMACS: written strictly, read as it is found.

mod glance;
mod neighbours;
mod read;
mod write;

pub(super) use glance::glance;
pub(crate) use read::{
    Leeway, Parsed, Sink, promised_clauses, read, read_file, read_with, stream_file,
};
pub(crate) use write::{
    GbdHasher, Tap, gbd_hash, tap, write, write_satisfiable, write_tapped, write_with_parts,
};
