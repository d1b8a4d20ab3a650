//! Reduces a formula on which a solver fails.
