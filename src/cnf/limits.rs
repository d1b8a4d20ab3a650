//! How large a formula may be.

use crate::base::error::{Error, Result};
use crate::base::memory;

const MOST_CLAUSES: f64 = 1e8;
/// While it is built, with its names and the slack of growing lists. A solver takes more.
const BYTES_PER_CLAUSE: f64 = 50.0;
/// For values, propagation and sorted lists of literals. Kissat takes about as much.
const BYTES_PER_VARIABLE: f64 = 100.0;

/// Refuses a formula before building it, if an encoder's estimate of its clauses is past the limit
/// of 100 million, or past what the memory holds.
pub fn ensure_fits(estimated_clauses: f64) -> Result<()> {
    if estimated_clauses <= MOST_CLAUSES {
        return memory::ensure_room(estimated_clauses * BYTES_PER_CLAUSE, "the formula");
    }
    Err(Error::too_large(format!(
        "the formula would have about {:.0} million clauses, past the limit of {:.0} million; \
         use a smaller bound or instance",
        estimated_clauses / 1e6,
        MOST_CLAUSES / 1e6
    )))
}

/// A header of a few bytes can declare more variables than there is memory for.
pub(crate) fn ensure_room_for_variables(variables: u32) -> Result<()> {
    let what = format!("its {variables} variables");
    memory::ensure_room(f64::from(variables) * BYTES_PER_VARIABLE, &what)
}
