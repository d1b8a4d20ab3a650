//! Random models of every predicate against brute force, in every encoding.

mod drawing;
mod predicates;

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use puzzlesat::{Instance, Options, Status};
use rand::RngExt;
use serde_json::{Map, Value};

use crate::{listed, one_job};
use drawing::{Drawing, Term};
use predicates::{FUNCTIONS, GLOBALS, RELATIONS};

const ENCODINGS: [&str; 3] = ["mixed", "plain", "binary"];

fn names(list: &'static str) -> Vec<&'static str> {
    list.split_whitespace().collect()
}

fn add_relation(model: &mut Drawing, name: &'static str, way: usize) {
    let mut call = model.relation(name);
    if way == 0 {
        return model.constrain(name, &call, &Term::Constant(1, true), |holds, _| holds == 1);
    }
    call.arguments += ",#";
    let is_gate = ["and", "or"].contains(&name.rsplit('_').next().unwrap()) || name == "bool_xor";
    let reified = if is_gate { name.to_owned() } else { format!("{name}_reif") };
    let control = model.terms(1, true).remove(0);
    match way {
        1 => model.constrain(&reified, &call, &control, |holds, control| holds == control),
        2 => model
            .constrain(&format!("{name}_imp"), &call, &control, |holds, control| holds >= control),
        _ => model.define(&reified, &call, true),
    }
}

fn add_function(model: &mut Drawing, name: &'static str, is_definition: bool) {
    let (call, is_bool) =
        (model.function(name), name == "bool_not" || name.ends_with("bool_element"));
    if is_definition {
        return model.define(name, &call, is_bool);
    }
    let result = model.terms(1, is_bool).remove(0);
    model.constrain(name, &call, &result, |found, result| found == result);
}

/// The predicate with this number stands between random definitions and a constraint on the last of them.
fn drawn(seed: u64) -> (&'static str, Drawing) {
    let [relations, functions, globals] = [RELATIONS, FUNCTIONS, GLOBALS].map(names);
    let define = |model: &mut Drawing| {
        for _ in 0..model.pick(&[0, 1, 2]) {
            let (relation, function) = (model.pick(&relations), model.pick(&functions));
            if model.random.random_bool(0.4) {
                add_relation(model, relation, 3)
            } else {
                add_function(model, function, true)
            }
        }
    };
    let number = seed as usize % (relations.len() + functions.len() + globals.len());
    let name = [&relations[..], &functions, &globals].concat()[number];
    let mut model = Drawing::new(seed, name.ends_with("circuit") || name.ends_with("connected"));
    let way = model.pick(&[0, 1, 2, 3, 3]);
    define(&mut model);
    if number < relations.len() {
        add_relation(&mut model, name, way);
    } else if number < relations.len() + functions.len() {
        add_function(&mut model, name, way > 0);
    } else {
        let call = model.global(name);
        model.constrain(name, &call, &Term::Constant(1, true), |holds, _| holds == 1);
    }
    define(&mut model);
    let last = model.pick(&[
        "int_lin_le",
        "int_lin_le",
        "int_le",
        "int_lin_ne",
        "int_lin_eq",
        "bool_clause",
        "bool_le",
    ]);
    add_relation(&mut model, last, 0);
    (name, model)
}

fn instance(text: &str, encoding: &str) -> Instance {
    let options = Options::new().with("input-format", "flatzinc").with("encoding", encoding);
    Instance::parse("minizinc", text, &options).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// `ROUNDS=100` makes it a long test.
fn seeds() -> std::ops::Range<u64> {
    0..45 * std::env::var("ROUNDS").map_or(6, |rounds| rounds.parse().unwrap())
}

#[test]
fn the_answers_are_those_of_brute_force() {
    let mut telling = BTreeMap::new();
    for seed in seeds() {
        let ((name, model), encoding) = (drawn(seed), ENCODINGS[seed as usize / 45 % 3]);
        let shown = |row: &Vec<i64>| model.outputs.iter().map(|it| it.in_row(row)).collect_vec();
        let expected: BTreeSet<_> = model.rows.iter().map(shown).collect();
        let count: &mut usize = telling.entry(name).or_default();
        if expected.len() > 150 {
            continue;
        }
        *count += usize::from(!expected.is_empty());
        let text = model.text("satisfy");
        let (instance, number) = (instance(&text, encoding), |it: &Value| {
            it.as_i64().or(it.as_bool().map(i64::from)).unwrap()
        });
        let report = listed(&instance);
        assert_ne!(report.status, Status::Error, "{encoding}: {report:?}\n{text}");
        let found = report
            .answers()
            .iter()
            .map(|it| it.solution::<Map<_, _>>().unwrap().values().map(number).collect_vec());
        assert!(
            found.sorted().eq(expected),
            "{encoding}: {} answers\n{text}",
            report.answers().len()
        );
        assert_eq!(self::instance(&instance.text(), encoding).text(), instance.text());
    }
    assert!(
        telling.values().all(|&count| count > 0),
        "some predicate never had a solution: {telling:?}"
    );
}

#[test]
fn the_optimum_is_that_of_brute_force_and_verifies() {
    let mut negative = 0;
    for seed in seeds() {
        let ((_, mut model), encoding) =
            (drawn(seed + 1_000_000), ENCODINGS[seed as usize / 45 % 3]);
        let (objective, goal) =
            (model.terms(1, false).remove(0), model.pick(&["minimize", "maximize"]));
        let values = model.rows.iter().map(|row| objective.in_row(row));
        let expected = if goal == "minimize" { values.min() } else { values.max() };
        let text = model.text(&format!("{goal} {objective}"));
        let instance = instance(&text, encoding);
        let report = instance.solve(&one_job(None)).unwrap();
        let status = if expected.is_some() { Status::Optimal } else { Status::Unsolvable };
        assert_eq!(
            (report.status, report.answer.as_ref().and_then(|it| it.cost())),
            (status, expected),
            "{encoding}: {report:?}\n{text}"
        );
        if let Some(answer) = report.answer {
            assert_eq!(instance.verify(answer.text()).map(|it| it.cost()), Ok(expected), "{text}");
        }
        negative += usize::from(expected.is_some_and(|it| it < 0));
    }
    assert!(negative > 10, "{negative}");
}

#[test]
fn a_small_variable_in_a_sum_of_huge_ones_is_not_too_large() {
    let huge = ["a", "b", "c"].map(|name| format!("var 0..999999999: {name};")).concat();
    let text =
        huge + "var 0..9: x; constraint int_lin_eq([1,1,-1,1],[a,b,c,x],5); solve maximize x;";
    assert_eq!(crate::cost(&instance(&text, "mixed").solve(&one_job(None)).unwrap()), Some(9));
}
