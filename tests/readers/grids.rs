//! Reading: grids.
