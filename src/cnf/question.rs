//! What a formula asks.

use std::collections::BTreeMap;

/// What a formula asks, in enough detail to rebuild the instance and judge a verdict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Question {
    pub(crate) puzzle: String,
    pub(crate) title: Option<String>,
    /// The instance's place in its file, from 1.
    pub(crate) position: usize,
    /// The instance, as the puzzle's reader takes it.
    pub(crate) instance: String,
    pub(crate) encoding: String,
    pub(crate) options: BTreeMap<String, String>,
    pub(crate) bound: Option<u32>,
    /// Constraints that can lose answers. Under any of them a refutation proves nothing.
    pub(crate) restrictions: Vec<String>,
    /// Set if the formula is only one leg of a first answer.
    pub(crate) leg: Option<String>,
}
