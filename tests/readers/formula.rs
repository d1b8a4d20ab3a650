//! Reading: formula.
