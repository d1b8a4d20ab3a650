//! DIMACS: written strictly, read as it is found.

mod glance;
mod neighbours;
mod read;
mod write;

pub(super) use glance::glance;
pub(crate) use read::{
    Leeway, Parsed, Sink, promised_clauses, read, read_file, read_with, stream_file,
};
pub(crate) use write::{GbdHasher, gbd_hash, write, write_satisfiable, write_with_parts};
