//! shrinking
