//! The rules about one stage: `Start`, `End`, `Req`, `Opt` and `AllDif`.

use itertools::{Itertools, iproduct};

use super::{Variables, patterns};
use crate::puzzles::sabr::model::{ALWAYS, Condition, Distinction, Model};
use puzzlesat::formula::{Builder, Lit};

/// `Start` holds if the first of the `guards` does, and `End` if the second.
pub(super) fn encode(
    formula: &mut Builder,
    model: &Model,
    variables: &Variables,
    guards: [&[Lit]; 2],
) {
    let mut rule = formula.rule("one-symbol", "At each stage a cell holds one symbol of its list.");
    for (stage, cell) in iproduct!(0..=variables.steps, 0..model.cells.len()) {
        let literals = model.symbols_of(cell).iter().map(|&it| variables.cell[[stage, cell, it]]);
        rule.exactly_one(&literals.collect_vec());
    }
    let ends = [
        ("start", "The first stage matches the model's Start.", &model.start, 0),
        ("end", "The last stage matches the model's End.", &model.end, variables.steps),
    ];
    for ((name, meaning, pattern, stage), guard) in ends.into_iter().zip(guards) {
        if let Some(pattern) = pattern {
            let board = variables.cells_at(&[stage], &model.objects[0][0].cells);
            patterns::require(&mut formula.rule(name, meaning), guard, pattern, &board);
        }
    }
    model.conditions.iter().for_each(|it| condition(formula, model, it, variables));
    model.distinctions.iter().for_each(|it| distinction(formula, model, it, variables));
}

fn condition(formula: &mut Builder, model: &Model, condition: &Condition, variables: &Variables) {
    let Condition { origin, object, patterns } = condition;
    let which = match patterns.len() {
        1 => "the pattern".to_owned(),
        count => format!("one of the {count} patterns"),
    };
    let has_ranges = patterns.iter().any(|(stages, _)| *stages != ALWAYS);
    let when = if has_ranges { "At the stages that it names" } else { "At every stage" };
    let meaning = format!("{when}, each place of its object matches {which} of {}.", origin.words);
    let mut rule = formula.rule(&origin.rule, &meaning);
    for (stage, place) in iproduct!(0..=variables.steps, &model.objects[*object]) {
        let cells = variables.cells_at(&[stage], &place.cells);
        // The stages after the answer's last are copies of it, to which no range applies.
        let is_real = if has_ranges { variables.is_reached(stage) } else { Lit::TRUE };
        match &patterns.iter().filter(|(stages, _)| stages.contains(&stage)).collect_vec()[..] {
            [] => {}
            [(_, only)] => patterns::require(&mut rule, &[is_real], only, &cells),
            several => {
                let meaning = "The place matches the group's pattern of this position.";
                let chosen = rule.helpers("matches", meaning, several.len());
                for (&chosen, (_, pattern)) in chosen.iter().zip(several) {
                    patterns::require(&mut rule, &[chosen], pattern, &cells);
                }
                rule.implies([is_real], chosen);
            }
        }
    }
}

fn distinction(
    formula: &mut Builder,
    model: &Model,
    distinction: &Distinction,
    variables: &Variables,
) {
    let Distinction { origin, stages, cells } = distinction;
    let symbols = cells.iter().flat_map(|&cell| model.symbols_of(cell)).unique().collect_vec();
    let names = cells.iter().map(|&cell| &model.cells[cell].name).join(" ");
    let meaning = format!("{}: the cells {names} hold different symbols.", origin.words);
    let mut rule = formula.rule(&origin.rule, &meaning);
    for (stage, &&symbol) in iproduct!(stages.start..stages.end.min(variables.steps + 1), &symbols)
    {
        let holders = cells.iter().map(|&cell| variables.cell[[stage, cell, symbol]]).collect_vec();
        rule.at_most_one(&holders);
        // With no symbol to spare each is used, which a solver could only learn by counting.
        if symbols.len() <= cells.len() {
            rule.clause(holders);
        }
    }
}
