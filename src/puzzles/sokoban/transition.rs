//! One push from any position, from which the search can prove that a level is lost.

use itertools::Itertools;

use super::timeline::Timeline;
use super::{Task, pushes};
use puzzlesat::capability::{Transition, Transitions};
use puzzlesat::formula::{Builder, Lit};
use puzzlesat::{Error, Result};

impl Transitions for Task {
    fn encode_one(&self, formula: &mut Builder) -> Result<Transition> {
        let level = &self.level;
        let analysis = self.analysis().map_err(|dead| Error::input(&dead.cause))?;
        let timeline = Timeline::from_anywhere(formula, level, analysis)?;
        pushes::one_push(formula, &timeline, 0);
        timeline.forbid_dead_patterns(formula);
        let Timeline { has_box, has_player, .. } = &timeline;

        let meaning = "Before the push there are as many boxes as ever, and one player in a cell without one.";
        let mut rule = formula.rule("position", meaning);
        let boxes = has_box.at([0]).iter().copied().filter(|&it| it != Lit::FALSE).collect_vec();
        rule.at_most(&boxes, level.boxes.len());
        rule.at_least(&boxes, level.boxes.len());
        rule.exactly_one(has_player.at([0]));
        level
            .floor
            .iter()
            .for_each(|&cell| rule.clause([!has_player[[0, cell]], !has_box[[0, cell]]]));

        let start = level.boxes.iter().map(|&cell| has_box[[0, cell]]);
        let start = start.chain([has_player[[0, level.player]]]).collect_vec();
        let [before, after] =
            [0, 1].map(|step| [has_box.at([step]), has_player.at([step])].concat());
        let transition = Transition::declare(formula, before, after);
        let mut rule = formula.rule("ends", "The start and the goal are those of the level.");
        start.into_iter().for_each(|it| rule.implies([transition.is_from_start], [it]));
        timeline
            .boxes_on_goals(1)
            .into_iter()
            .for_each(|it| rule.implies([transition.is_to_goal], [it]));
        recall_the_last_push(formula, &timeline, transition.is_from_start);
        Ok(transition)
    }
}

/// Without this, most of the work goes into positions with the player where no push leaves them.
fn recall_the_last_push(formula: &mut Builder, timeline: &Timeline, is_start: Lit) {
    let Timeline { level, analysis, has_box, has_player, .. } = timeline;
    let meaning =
        "Except at the start, some push can have left the player there, and not in a dead pattern.";
    let mut rule = formula.rule("last-push", meaning);
    let was_last = rule.helpers(
        "made",
        "The push before this one can have been the one at `position`.",
        analysis.pushes.len(),
    );
    for &cell in &level.floor {
        let from_here = analysis.pushes.iter().positions(|push| push.from == cell);
        rule.implies([has_player[[0, cell]], !is_start], from_here.map(|index| was_last[index]));
    }
    for (push, &was_last) in analysis.pushes.iter().zip(&was_last) {
        rule.implies([was_last], [has_box[[0, push.to]]]);
        rule.implies([was_last], [!has_box[[0, push.stand]]]);
    }
    for pattern in analysis.patterns.iter().filter(|it| it.owed.is_none()) {
        let others = pattern.others.iter().map(|&cell| has_box[[0, cell]]);
        rule.implies(others.chain(pattern.push.map(|index| was_last[index])), []);
    }
}
