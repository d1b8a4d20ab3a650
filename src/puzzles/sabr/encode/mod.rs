//! A model's formula: a symbol for each cell and stage, and a variable for each move and step.
//!
//! An answer that is shorter than the bound is over early, and the stages after it are copies of
//! its last. So the formula for N steps is satisfiable exactly when an answer has at most N.

mod changes;
mod patterns;
mod stages;
mod steps;

use itertools::{Itertools, iproduct};

use super::model::{ALWAYS, Kind, Model};
use super::notation::Named;
use puzzlesat::capability::Transition;
use puzzlesat::formula::{Axis, Builder, Entry, Facts, Lit, Table, ensure_fits};
use puzzlesat::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Steps {
    AtMost(usize),
    Exactly(usize),
}

struct Variables {
    steps: usize,
    /// By stage, cell and symbol.
    cell: Table<3>,
    /// By step and move.
    moves: Table<2>,
    /// By step.
    over: Table<1>,
}

impl Variables {
    /// The literals of the cells at the first stage, then at the next.
    fn cells_at(&self, stages: &[usize], cells: &[usize]) -> Vec<&[Lit]> {
        iproduct!(stages, cells).map(|(&stage, &cell)| self.cell.at([stage, cell])).collect()
    }

    fn is_reached(&self, stage: usize) -> Lit {
        stage.checked_sub(1).map_or(Lit::TRUE, |step| !self.over[[step]])
    }
}

pub(super) fn encode(formula: &mut Builder, model: &Model, length: Steps) -> Result<()> {
    let (Steps::AtMost(steps) | Steps::Exactly(steps)) = length;
    ensure_fits((steps + 1) as f64 * clauses_in_a_step(model))?;
    let is_locked =
        model.transitions.iter().any(|it| it.kind == Kind::Locked && it.steps == ALWAYS);
    // The first step at which the answer may be over, and the first from which none is wasted.
    let (earliest_end, thrifty_from) = match length {
        Steps::AtMost(_) => (model.fewest_steps(), model.steady_from()),
        Steps::Exactly(_) if is_locked || formula.keeps_every_answer() => (steps, steps),
        Steps::Exactly(_) => (model.steady_from(), model.steady_from()),
    };
    let variables = declare(formula, model, steps, earliest_end);
    stages::encode(formula, model, &variables, [&[], &[]]);
    steps::encode(formula, model, &variables);
    changes::explain_changes(formula, model, &variables);
    end_early(formula, &variables);
    waste_nothing(formula, &variables, thrifty_from);
    if steps < model.fewest_steps() {
        formula.rule("long-enough", "An answer reaches the first stage of every rule.").clause([]);
    }
    if let Steps::AtMost(_) = length {
        formula.cost(0, variables.over.at([]).iter().map(|&over| (1, !over)));
    }
    // Cubes must leave nothing out, so an idle step is a choice too.
    for step in (0..steps).filter(|&step| step >= thrifty_from) {
        formula.decision(&[variables.moves.at([step]), &[variables.over[[step]]]].concat());
    }
    formula.distinguishing(&[variables.cell.at([]), variables.moves.at([])].concat());
    Ok(())
}

/// One step from any stage, for a model whose rules are the same at all. The step may be idle.
pub(super) fn one_step(formula: &mut Builder, model: &Model) -> Result<Transition> {
    ensure_fits(2.0 * clauses_in_a_step(model))?;
    let variables = declare(formula, model, 1, 0);
    let [before, after] = [0, 1].map(|stage| variables.cell.at([stage]).to_vec());
    let transition = Transition::declare(formula, before, after);
    stages::encode(
        formula,
        model,
        &variables,
        [&[transition.is_from_start], &[transition.is_to_goal]],
    );
    steps::encode(formula, model, &variables);
    changes::explain_changes(formula, model, &variables);
    end_early(formula, &variables);
    Ok(transition)
}

fn declare(formula: &mut Builder, model: &Model, steps: usize, earliest_end: usize) -> Variables {
    let mut is_listed = vec![vec![false; model.symbols.len()]; model.lists.len()];
    for (marks, list) in is_listed.iter_mut().zip(&model.lists) {
        list.iter().for_each(|&symbol| marks[symbol] = true);
    }
    let cell = formula.family_with(
        "cell",
        "At this stage the cell holds the symbol.",
        [
            Axis::numbered("stage", 0, steps + 1),
            Axis::named("cell", model.cells.iter().map(|cell| &cell.name)),
            Axis::named("symbol", &model.symbols),
        ],
        |[_, cell, symbol]| Entry::free_if(is_listed[model.cells[cell].list][symbol]),
    );
    let step_axis = || Axis::numbered("step", 1, steps);
    let moves = formula.family_with(
        "move",
        "In the step that leads to the stage of this number, the transition takes place there.",
        [step_axis(), Axis::named("transition", model.moves.iter().map(|played| &played.label))],
        |[step, number]| {
            Entry::free_if(model.transition_of(&model.moves[number]).steps.contains(&step))
        },
    );
    let over = formula.family_with(
        "over",
        "The answer has made its last move before this step.",
        [step_axis()],
        |[step]| Entry::free_if(step >= earliest_end),
    );
    Variables { steps, cell, moves, over }
}

fn end_early(formula: &mut Builder, variables: &Variables) {
    let mut rule = formula.rule("over", "Once the answer is over it stays so, and nothing moves.");
    for (&over, &next) in variables.over.at([]).iter().tuple_windows() {
        rule.implies([over], [next]);
    }
    for (step, &over) in variables.over.at([]).iter().enumerate() {
        variables.moves.at([step]).iter().for_each(|&played| rule.implies([over], [!played]));
    }
}

/// Where all steps have the same rules, one that achieves nothing can be cut out.
fn waste_nothing(formula: &mut Builder, variables: &Variables, from: usize) {
    let mut rule =
        formula.symmetry("no-pause", "Until the answer is over, every step has a transition.");
    for step in from..variables.steps {
        rule.implies([!variables.over[[step]]], variables.moves.at([step]).iter().copied());
    }
}

fn clauses_in_a_step(model: &Model) -> f64 {
    let symbols = model.lists.iter().map(Vec::len).max().unwrap_or(0);
    let at_places = |object: usize, pattern: &[_]| {
        model.objects[object].len() as f64 * (8.0 + patterns::size(pattern, symbols))
    };
    let conditions = model.conditions.iter().flat_map(|condition| {
        condition.patterns.iter().map(|(_, pattern)| at_places(condition.object, pattern))
    });
    let transitions = model.transitions.iter().map(|it| at_places(it.object, &it.pattern));
    let distinct_cells: usize = model.distinctions.iter().map(|it| it.cells.len()).sum();
    let cells = model.cells.len() + distinct_cells + model.lists.len();
    conditions.chain(transitions).sum::<f64>() + 6.0 * cells as f64 * model.symbols.len() as f64
}

/// Reads the families `cell`, `move` and, unless the steps are exact, `over`.
pub(super) fn decode(model: &Model, facts: &Facts, is_exact: bool) -> Result<Named> {
    let ends: Vec<usize> = facts.of("over").map(|fact| fact.get(0)).try_collect()?;
    let is_kept = |stage: usize| is_exact || ends.iter().all(|&end| stage < end);
    let held = facts.of("cell").map(|fact| Ok(((fact.get(0)?, fact.get(1)?), fact.get(2)?)));
    let held: std::collections::HashMap<(usize, String), String> = held.collect::<Result<_>>()?;
    let mut named = Named::default();
    for stage in (0..held.len() / model.cells.len()).take_while(|&stage| is_kept(stage)) {
        let symbols = model.cells.iter().map(|cell| held.get(&(stage, cell.name.clone())).cloned());
        let missing = || Error::input(format!("the model leaves a cell of stage {stage} empty"));
        named.stages.push(symbols.collect::<Option<_>>().ok_or_else(missing)?);
    }
    named.steps = vec![Vec::new(); named.stages.len().saturating_sub(1)];
    for fact in facts.of("move") {
        if let Some(step) = named.steps.get_mut(fact.get::<usize>(0)?.wrapping_sub(1)) {
            step.push(fact.get(1)?);
        }
    }
    Ok(named)
}
