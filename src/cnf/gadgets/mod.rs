//! Common constraints, as methods of [`Rule`](super::Rule).

mod at_most_one;
mod counters;
mod counting;
mod gates;
mod integer;
mod reachability;

pub use at_most_one::AtMostOne;
pub use counters::Cardinality;
pub use integer::Integer;
pub use reachability::Network;
