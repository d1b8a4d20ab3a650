//! Plots of running times, as SVG that stands alone or in a page.
//!
//! They are written by hand because a page's script moves the points and renames the axes, and
//! plotting libraries give their elements no classes or titles.

mod axes;
mod cactus;
mod scatter;
mod style;

pub(crate) use cactus::{Series, cactus};
pub(crate) use scatter::{Point, Scatter};
pub(crate) use style::Style;
