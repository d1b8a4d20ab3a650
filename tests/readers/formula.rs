//! Boolean formulas.

use itertools::Itertools;
use puzzlesat::{Instance, Options};
use rand::RngExt;

use crate::support::{Random, assert_damage_is_contained, random, understood};

/// A formula in any of the spellings, with its value where `a` is true and `b` false.
fn written(depth: usize, random: &mut Random) -> (String, bool) {
    let leaves =
        [("a", true), ("b", false), ("1", true), ("0", false), ("TRUE", true), ("¬a", false)];
    if depth == 0 {
        let (text, value) = leaves[random.random_range(0..leaves.len())];
        return (text.to_owned(), value);
    }
    let [(left, a), (right, b)] = [0; 2].map(|_| written(depth - 1, random));
    let operators =
        [("&&", a && b), ("∨", a || b), ("implies", !a || b), ("<=>", a == b), ("nand", !(a && b))];
    let (operator, value) = operators[random.random_range(0..operators.len())];
    (format!("({left} {operator} % why\n\n{right})"), value)
}

#[test]
fn what_is_written_is_read_back_with_its_value() {
    let mut random = random(1);
    let values = (0..200).map(|_| {
        let (text, value) = written(3, &mut random);
        let instance = Instance::parse(
            "formula",
            &format!("My formula\n(a | b) & {text}\n---\n"),
            &Options::new(),
        );
        let again = Instance::parse("formula", &instance.unwrap().text(), &Options::new()).unwrap();
        assert_eq!(again.verify("a = 1, b = 0").is_ok(), value, "{text}");
        value
    });
    assert!(values.counts().values().all(|&count| (40..=160).contains(&count)));
}

#[test]
fn zero_and_one_are_constants_unless_all_variables_are_numbers() {
    let holds = |text, values| {
        Instance::parse("formula", text, &Options::new()).unwrap().verify(values).is_ok()
    };
    assert!(
        !holds("a & 0", "a = 1")
            && holds("a & 1", "a = 1")
            && holds("--a", "a = 1")
            && !holds("!1", "")
    );
    assert!(holds("!1 & 2", "1 = false, 2 = true"));
}

#[test]
fn faults_are_named_with_their_place_in_the_file() {
    for (text, message) in [
        (
            "p v q\n!p",
            "line 1, column 3: expected an operator or the end, found `v`; write | for or",
        ),
        ("rain v snow\n!rain", "line 1, column 6"),
        ("p q\n!p", "line 1, column 3"),
        ("a\n---\n# why\nThe second\nb &\n\n& c", "line 7, column 1"),
        ("a\n&--\nb", "line 2: `&--` may be a mistyped `---`"),
        ("a & 1 & 2", "line 1, column 5: `1` may be a constant"),
        ("a\n---\nonly some words\n---\nb", "line 3, column 6"),
    ] {
        let found = understood("formula", text, &Options::new());
        assert!(
            found.iter().any(|it| it.as_ref().is_err_and(|it| it.contains(message))),
            "{found:?}"
        );
    }
}

#[test]
fn damage_stays_in_its_formula() {
    let collection = "The first\nrain -> wet &\n!wet\n---\n(a | b)\n---\nc xor d\n";
    assert_damage_is_contained("formula", collection, &Options::new(), "v1 (&");
}
