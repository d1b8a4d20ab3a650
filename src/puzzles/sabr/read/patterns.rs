//! Tells a pattern's symbols from its variables, and checks it against the cells it is laid on.

use std::collections::HashMap;

use itertools::Itertools;

use super::board::Names;
use super::slips::Oddities;
use super::syntax::{Item, Statement};
use super::tokens::Token;
use crate::puzzles::sabr::model::{Pattern, Term, Test};
use puzzlesat::Result;
use puzzlesat::wording::{quoted, unknown_name};

pub(super) fn resolve(
    statement: &Statement,
    object: usize,
    names: &Names,
    oddities: &mut Oddities,
) -> Result<Pattern> {
    for items in [&statement.body, &statement.after].into_iter().filter(|items| !items.is_empty()) {
        names.check_shape(object, items)?;
    }
    let items = statement.body.iter().chain(&statement.after).collect_vec();
    // A variable's number is the position at which it first stands.
    let mut variables = HashMap::new();
    for (position, item) in items.iter().enumerate() {
        if item.at.is_name() && !names.symbols.contains_key(item.at.text) {
            variables.entry(item.at.text).or_insert(position);
        }
    }
    let term = |name: Token| match (names.symbols.get(name.text), variables.get(name.text)) {
        (Some(&symbol), _) => Ok(Term::Symbol(symbol)),
        (_, Some(&variable)) => Ok(Term::Variable(variable)),
        _ => {
            let known = names.model.symbols.iter().map(String::as_str);
            let known = known.chain(variables.keys().copied().sorted());
            Err(name.error(unknown_name("symbol or variable", name.text, known)))
        }
    };
    let pattern: Pattern = items.iter().map(|item| test(item, &term)).try_collect()?;

    let mentions = items.iter().flat_map(|item| names_in(item)).counts_by(|name| name.text);
    let firsts = variables.values().sorted().map(|&position| items[position].at);
    for (position, (item, test)) in items.iter().zip(&pattern).enumerate() {
        if test.variable.is_some() && !test.has_choices() && mentions[item.at.text] == 1 {
            let known = names.model.symbols.iter().map(String::as_str);
            let unknown = unknown_name("symbol", item.at.text, known);
            oddities.slip(item.at.error(format_args!("{unknown}, or `?` for anything")));
        }
        if is_compiled_otherwise_by_sabr(test) {
            oddities.warnings.push(item.at.remark(
                "this is read as any of the plain names, or none of the negated ones; \
                 SABR's own compiler differs",
            ));
        }
        let before = ..statement.body.len();
        let is_bound = test.variable.is_some_and(|first| before.contains(&first));
        if is_bound && test.has_choices() && !before.contains(&position) {
            let cause = "the brackets limit this cell; SABR's own compiler applies them to another";
            oddities.warnings.push(item.at.remark(cause));
        }
    }
    oddities.compare(&firsts.collect_vec(), &names.model.symbols);

    let model = &names.model;
    let lists = |cells: &[usize]| cells.iter().map(|&cell| model.cells[cell].list).collect_vec();
    for place in model.objects[object].iter().unique_by(|place| lists(&place.cells)) {
        let cell_at = |position: usize| place.cells[position % place.cells.len()];
        for (position, item) in items.iter().enumerate() {
            let cell = &model.cells[cell_at(position)];
            for name in names_in(item) {
                let cause = match term(name)? {
                    Term::Symbol(symbol) if !model.lists[cell.list].contains(&symbol) => {
                        "is not in the `Sym` list of"
                    }
                    Term::Variable(first) if model.cells[cell_at(first)].list != cell.list => {
                        "stands for a symbol of another list than that of"
                    }
                    _ => continue,
                };
                let (word, cell) = (quoted(name.text), quoted(&cell.name));
                return Err(name.error(format_args!("{word} {cause} the cell {cell}")));
            }
        }
    }
    Ok(pattern)
}

fn names_in<'a>(item: &Item<'a>) -> impl Iterator<Item = Token<'a>> {
    let choices = item.choices.iter().map(|&(name, _)| name);
    item.at.is_name().then_some(item.at).into_iter().chain(choices)
}

fn test<'a>(item: &Item<'a>, term: &impl Fn(Token<'a>) -> Result<Term>) -> Result<Test> {
    let mut test = Test::default();
    match item.at.is_name().then(|| term(item.at)).transpose()? {
        Some(Term::Variable(variable)) => test.variable = Some(variable),
        Some(symbol) if item.choices.is_empty() => test.any_of.push(symbol),
        Some(_) => {
            let name = quoted(item.at.text);
            return Err(item
                .at
                .error(format_args!("{name} is a symbol, so it cannot name a variable")));
        }
        None => {}
    }
    for &(name, is_negated) in &item.choices {
        if is_negated { &mut test.none_of } else { &mut test.any_of }.push(term(name)?);
    }
    Ok(test)
}

/// Against its own manual, it makes `(!a,!b)` always true, and `(x,y)` ask for both variables.
fn is_compiled_otherwise_by_sabr(test: &Test) -> bool {
    let is_variable = |term: &&Term| matches!(term, Term::Variable(_));
    test.any_of.iter().filter(is_variable).count() > 1
        || (test.none_of.len() > 1 && !test.none_of.iter().all(|term| is_variable(&term)))
}
