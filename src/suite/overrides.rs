//! What the command line chooses, in place of what a suite says or for a folder that says nothing.

use std::time::Duration;

use super::variant::Variant;

#[derive(Default)]
pub(crate) struct Overrides {
    /// Paths among them start at the working folder.
    pub(crate) solvers: Option<Vec<String>>,
    pub(crate) seeds: Option<Vec<u32>>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) certify: bool,
    pub(crate) hints: bool,
}

impl Overrides {
    /// The engine keeps its label, since all the contenders get the same flags.
    pub(super) fn applied_to(&self, mut engine: Variant, has_formulas: bool) -> Variant {
        let uses_solvers = engine.name.parse().is_ok_and(crate::search::Engine::uses_solvers);
        for (flag, is_given) in [("certify", self.certify), ("hints", self.hints && has_formulas)] {
            if is_given && uses_solvers {
                engine.flags = engine.flags.with(flag, "true");
            }
        }
        engine
    }
}
