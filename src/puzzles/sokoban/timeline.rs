//! The variables that our formulas share.

use std::ops::Range;

use itertools::iproduct;

use super::analysis::Analysis;
use super::patterns::Pattern;
use super::{Direction, Level, Push, deadlock};
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Lit, Network, Table, ensure_fits};
use puzzlesat::grid::{cell_axis, step_axis};
use puzzlesat::{Error, Result};

/// Where the boxes and the player are at each step, and which pushes lead on.
pub(super) struct Timeline<'a> {
    pub(super) level: &'a Level,
    pub(super) analysis: &'a Analysis,
    pub(super) steps: usize,
    pub(super) has_box: Table<2>,
    pub(super) has_player: Table<2>,
    push: Table<3>,
    pub(super) network: Network,
}

pub(super) const GOAL: &str = "After the last step the boxes are exactly on the goals. An earlier step counts as solved only if every goal has a box.";
pub(super) const WALK: &str = "A box starts to move only if the player can walk to the cell behind it, over cells that no box blocks in that step.";
pub(super) const DEAD: &str = "No step puts two or three boxes in a position that no solution passes through, even with the other boxes gone. The position may include the push just made.";

impl<'a> Timeline<'a> {
    /// Declares the variables that `may_hold_box` (by step and cell) and `may_push` (by step and
    /// push) allow, and adds the rules that do not depend on how much happens in a step.
    pub(super) fn new(
        formula: &mut Builder,
        level: &'a Level,
        analysis: &'a Analysis,
        steps: usize,
        may_hold_box: impl Fn(usize, usize) -> bool,
        may_push: impl Fn(usize, usize) -> bool,
    ) -> Result<Self> {
        let timeline =
            Self::declare(formula, level, analysis, Some(steps), may_hold_box, may_push)?;
        let mut rule = formula.rule("goal", GOAL);
        (0..level.shape.cells()).for_each(|cell| {
            rule.clause([timeline.has_box[[steps, cell]].is(level.is_goal(cell))])
        });
        timeline.forbid_frozen_blocks(formula, 1..steps);
        Ok(timeline)
    }

    /// One step, from any position and to any.
    pub(super) fn from_anywhere(
        formula: &mut Builder,
        level: &'a Level,
        analysis: &'a Analysis,
    ) -> Result<Self> {
        let timeline = Self::declare(formula, level, analysis, None, |_, _| true, |_, _| true)?;
        timeline.forbid_frozen_blocks(formula, 0..2);
        Ok(timeline)
    }

    /// So many steps from the level's start, or else one from anywhere.
    fn declare(
        formula: &mut Builder,
        level: &'a Level,
        analysis: &'a Analysis,
        from_the_start: Option<usize>,
        may_hold_box: impl Fn(usize, usize) -> bool,
        may_push: impl Fn(usize, usize) -> bool,
    ) -> Result<Self> {
        let steps = from_the_start.unwrap_or(1);
        let is_start = |step: usize| step == 0 && from_the_start.is_some();
        let index_of = |cell, direction| {
            analysis
                .pushes
                .binary_search_by_key(&(cell, direction), |push| {
                    (push.from, push.direction as usize)
                })
                .ok()
        };
        let is_ever_free =
            |cell: usize| (0..4).any(|direction| index_of(cell, direction).is_some());
        let mut can_hold_box = vec![false; level.shape.cells()];
        level
            .boxes
            .iter()
            .chain(analysis.pushes.iter().map(|push| &push.to))
            .for_each(|&cell| can_hold_box[cell] = true);
        let beside = |cell| level.neighbours(cell).map(|(_, next)| next);
        let network = Network::new(level.floor.iter().copied(), beside, |cell| can_hold_box[cell]);
        ensure_fits(steps as f64 * network.clauses() as f64)?;

        let axes = || [step_axis(steps), cell_axis(level.shape)];
        let has_box = formula.family_with(
            "box",
            "After this many steps this cell has a box.",
            axes(),
            |[step, cell]| match level.boxes.contains(&cell) {
                is_there if is_start(step) || (is_there && !is_ever_free(cell)) => {
                    Entry::Known(is_there)
                }
                _ => Entry::free_if(can_hold_box[cell] && may_hold_box(step, cell)),
            },
        );
        let is_possible = |step, cell, direction| {
            index_of(cell, direction).is_some_and(|index| may_push(step, index))
        };
        let has_player = formula.family_with(
            "player",
            "After this many steps the player is in this cell, which a box has just left. After a step with no push the player is in none.",
            axes(),
            |[step, cell]| match step {
                _ if is_start(step) => Entry::Known(cell == level.player),
                0 => Entry::free_if(cell == level.player || is_ever_free(cell)),
                _ => Entry::free_if((0..4).any(|direction| is_possible(step - 1, cell, direction))),
            },
        );
        let axes = [
            Axis::numbered("step", 0, steps),
            cell_axis(level.shape),
            Axis::named("direction", Direction::ALL),
        ];
        let meaning = "After this many steps a box is pushed out of this cell in this direction.";
        let push = formula.family_with("push", meaning, axes, |[step, cell, direction]| {
            Entry::free_if(is_possible(step, cell, direction))
        });
        Ok(Self { level, analysis, steps, has_box, has_player, push, network })
    }

    fn forbid_frozen_blocks(&self, formula: &mut Builder, steps: Range<usize>) {
        let mut rule = formula.implied("frozen-blocks", "Boxes and walls never fill a 2x2 square with a box off its goal, since none of them could move again.");
        for (block, step) in iproduct!(deadlock::frozen_blocks(self.level), steps) {
            rule.clause(block.iter().map(|&cell| !self.has_box[[step, cell]]));
        }
    }

    /// For steps that push one box by one cell.
    pub(super) fn forbid_dead_patterns(&self, formula: &mut Builder) {
        let mut rule = formula.implied("dead-patterns", DEAD);
        let dead = self.analysis.patterns.iter().filter(|pattern| pattern.owed.is_none());
        for (step, pattern) in iproduct!(0..self.steps, dead) {
            rule.implies(self.shows(step, pattern), []);
        }
    }

    /// Answers differ in their pushes, and not in the walks between them.
    pub(super) fn tell_answers_apart(&self, formula: &mut Builder) {
        formula.distinguishing(self.push.at([]));
    }

    pub(super) fn push(&self, step: usize, index: usize) -> Lit {
        let push = self.analysis.pushes[index];
        self.push[[step, push.from, push.direction as usize]]
    }

    pub(super) fn pushes_at(&self, step: usize) -> impl Iterator<Item = (Lit, Push)> {
        self.analysis
            .pushes
            .iter()
            .enumerate()
            .map(move |(index, &push)| (self.push(step, index), push))
    }

    /// By direction.
    pub(super) fn pushes_from(&self, step: usize, cell: usize) -> &[Lit] {
        self.push.at([step, cell])
    }

    pub(super) fn pushes_into(&self, step: usize, cell: usize) -> Vec<Lit> {
        self.level
            .neighbours(cell)
            .map(|(direction, from)| self.push[[step, from, direction.opposite() as usize]])
            .collect()
    }

    /// Literals that all hold when the step leads into the pattern.
    pub(super) fn shows(&self, step: usize, pattern: &Pattern) -> impl Iterator<Item = Lit> {
        pattern
            .push
            .map(|push| self.push(step, push))
            .into_iter()
            .chain(pattern.others.iter().map(move |&cell| self.has_box[[step + 1, cell]]))
    }

    pub(super) fn boxes_on_goals(&self, step: usize) -> Vec<Lit> {
        self.level.goals.iter().map(|&goal| self.has_box[[step, goal]]).collect()
    }
}

/// The pushes of a model with their steps, from its `push` family.
pub(super) fn decode(facts: &Facts, level: &Level) -> Result<Vec<(usize, Push)>> {
    let mut pushes = Vec::new();
    for fact in facts.of("push") {
        let cell = level.shape.cell_named(&fact.get::<String>(1)?);
        let push =
            cell.zip(Some(fact.get(2)?)).and_then(|(cell, direction)| level.push(cell, direction));
        pushes.push((
            fact.get(0)?,
            push.ok_or_else(|| {
                Error::input("the sidecar names a push that the level does not have")
            })?,
        ));
    }
    pushes.sort_by_key(|&(step, _)| step);
    Ok(pushes)
}
