//! Reading: logic.
