//! Common constraints, as methods of [`Rule`](super::Rule).

mod at_most_one;
mod counting;
mod gates;
mod integer;

pub(crate) use at_most_one::AtMostOne;
pub(crate) use integer::Integer;
