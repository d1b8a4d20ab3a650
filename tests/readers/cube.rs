//! Reading: cube.
