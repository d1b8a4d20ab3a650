//! Reading: sabr.
