//! Reading: sokoban.
