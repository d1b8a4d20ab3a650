//! The groups that await a trial, and how many of them to leave out at once.
//!
//! Where the solver names no failed assumptions, doubling and halving the batch gets from one
//! needed group to the next in few trials.

use hashbrown::HashSet;

use crate::solver::Undecided;

pub(super) struct Agenda {
    pub(super) is_in_order: bool,
    pub(super) queue: Vec<usize>,
    /// The groups whose trials ran out of time, and are to be repeated.
    pub(super) postponed: Vec<usize>,
    /// The last refutation did not rest on these, so each can go without a trial when its turn comes.
    pub(super) unused: HashSet<usize>,
    /// How many at the head of the queue are to be left out next.
    pub(super) batch: usize,
    /// How many at the head of the queue are known to be too many.
    too_many: Option<usize>,
    pub(super) has_refuted: bool,
    /// Whether a model is expected, and so the clause that is left out is worth negating.
    pub(super) may_negate: bool,
}

impl Agenda {
    pub(super) fn new(queue: Vec<usize>, is_in_order: bool) -> Self {
        Self {
            is_in_order,
            queue,
            postponed: Vec::new(),
            unused: HashSet::new(),
            batch: 1,
            too_many: None,
            has_refuted: false,
            may_negate: false,
        }
    }

    pub(super) fn after_refutation(&mut self, left_out: usize, can_others_go: bool) {
        self.has_refuted = true;
        self.too_many =
            self.too_many.filter(|_| !can_others_go).map(|it| it.saturating_sub(left_out));
        self.batch = match self.too_many {
            _ if can_others_go => 1,
            Some(too_many) => (too_many / 2).max(1),
            None => 2 * left_out,
        };
    }

    /// The model violates `violated` groups, all among the first `reach` of the queue.
    pub(super) fn after_model(&mut self, reach: usize, violated: usize) {
        self.too_many = (violated > 1).then_some(reach);
        self.batch = (reach / 2).max(1);
        self.may_negate = self.has_refuted && !self.is_in_order;
    }

    pub(super) fn after_doubt(&mut self, left_out: usize, reason: Undecided) {
        self.batch = left_out.div_ceil(2);
        self.too_many = (left_out > 1).then_some(left_out);
        if left_out == 1 {
            let group = self.queue.remove(0);
            self.postponed
                .extend((!self.is_in_order && reason != Undecided::GaveUp).then_some(group));
        }
    }
}
