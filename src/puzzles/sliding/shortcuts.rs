//! The lower bound and the parity argument, as the search uses them and `--certify` checks them.

use super::{Task, goal, lower_bound, witness};
use puzzlesat::capability::{Claim, Impossibility, Shortcuts};
use puzzlesat::{Costs, Stop};

impl Shortcuts for Task {
    fn impossibility(&self) -> Option<Impossibility> {
        let shortcut = if self.start.shape.is_line() { "tile-order" } else { "parity" };
        goal::impossibility(self).map(|cause| Impossibility { shortcut, cause })
    }

    fn narrow(&self, costs: Costs) -> Costs {
        costs
            .bounded(lower_bound::manhattan(self) as u32, "manhattan")
            .bounded(lower_bound::of(self), "linear-conflicts")
            .reached(lower_bound::worst_case(self.start.shape))
            .of_one_parity()
    }

    fn confirms(&self, claim: Claim, _stop: &Stop) -> Option<bool> {
        Some(witness::confirms(
            self.start.shape.columns,
            &self.start.tiles,
            &self.goal.tiles,
            claim,
        ))
    }
}
