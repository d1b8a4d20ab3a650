//! What a puzzle works out without a solver. A report names each one that it rests on.

use super::Costs;
use crate::base::stop::Stop;

/// The name of whatever an encoder decides while it builds a formula, unless it has a better one.
pub(crate) const PREPROCESSING: &str = "preprocessing";

/// What a puzzle works out without a solver. A report names each shortcut that it rests on, and
/// `--no-preprocessing` does without them. A wrong one gives a wrong verdict, unless `--certify` is given.
pub trait Shortcuts: Sync {
    /// Does the work beforehand, where it can take long. False if it was stopped first.
    fn prepare(&self, _stop: &Stop) -> bool {
        true
    }

    /// Why there is no answer, where that is plain.
    fn impossibility(&self) -> Option<Impossibility> {
        None
    }

    /// The costs by definition, with any bounds and parity that are known besides.
    fn narrow(&self, costs: Costs) -> Costs {
        costs
    }

    /// What has found the answer when a formula is left with no clause.
    fn finder(&self) -> &'static str {
        PREPROCESSING
    }

    /// Whether the tables behind the default encoding hold the whole solution.
    fn tables_hold_the_solution(&self) -> bool {
        false
    }

    /// Checks a claim again, with code that shares nothing with the shortcut that made it.
    /// None if there is no such check or it was cut short, so that a solver must be asked.
    fn confirms(&self, _claim: Claim, _stop: &Stop) -> Option<bool> {
        None
    }
}

/// That there is no answer at all.
pub struct Impossibility {
    /// The name of the argument, such as `parity`.
    pub shortcut: &'static str,
    /// The argument, in the words of this instance.
    pub cause: String,
}

/// What a shortcut has said, and `--certify` asks to have checked.
#[derive(Clone, Copy, Debug)]
pub enum Claim {
    /// There is no answer at all.
    NoAnswer,
    /// No answer has a better cost than this.
    Bound(u32),
    /// Every answer's cost is odd if this one is, and otherwise even.
    Parity(u32),
}
