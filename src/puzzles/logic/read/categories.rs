//! The lines `Category: value, value`.

use itertools::Itertools;

use super::layout::{self, BULLETS, Kind};
use super::vocabulary::{self, PLACES, is_among};
use crate::puzzles::logic::clue::{Claim, Relation, Statement};
use crate::puzzles::logic::{Category, Clue, Riddle};
use puzzlesat::reading::Line;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

const MOST_POSITIONS: usize = 50;
const MOST_CATEGORIES: usize = 100;

/// A riddle without clues. Unless the names are exact, they lose the marks of Markdown and prose.
pub(super) fn read(lines: &[(Line, &str, &str)], are_names_exact: bool) -> Result<Riddle> {
    let are_sentences = !are_names_exact && lines.iter().all(|(.., values)| values.ends_with('.'));
    let marks: &[char] = if are_names_exact { &[' ', '\t', '"'] } else { &[' ', '\t', '"', '`'] };
    let tidy = |text: &str| text.trim_matches(marks).split_whitespace().join(" ");
    let mut riddle = Riddle::default();
    for &(line, mut name, mut values) in lines {
        if !are_names_exact {
            name = name.trim_start_matches(|mark| mark == ' ' || BULLETS.contains(&mark));
            name = name.trim_end_matches('*');
            values = values.strip_prefix("** ").unwrap_or(values);
            values = values.strip_suffix('.').filter(|_| are_sentences).unwrap_or(values);
        }
        let mut values =
            values.split([',', ';', '\t']).map(tidy).filter(|it| !it.is_empty()).collect_vec();
        if let Some(last) = values.last_mut().filter(|_| !are_names_exact) {
            *last = tidy(last.strip_prefix("and ").unwrap_or(last));
        }
        let category = Category { name: tidy(name), values };
        check(&category, &riddle).map_err(|error| error.at_line(line.number))?;
        riddle.categories.push(category);
    }
    Ok(riddle)
}

fn check(Category { name, values }: &Category, riddle: &Riddle) -> Result<()> {
    if values.len() > MOST_POSITIONS || riddle.categories.len() == MOST_CATEGORIES {
        let cause =
            format!("the limits are {MOST_CATEGORIES} categories of {MOST_POSITIONS} values");
        return Err(Error::too_large(cause));
    }
    let reads_back = matches!(layout::kind(&format!("{name}: a, b")), Kind::Category(..));
    let is_namesake = |other: &Category| other.name.to_lowercase() == name.to_lowercase();
    let fault = if name.is_empty() || name.starts_with('#') || !reads_back {
        "needs a name, and one that does not begin like a clue or a remark".to_owned()
    } else if name.contains([',', '|']) || values.iter().any(|value| value.contains('|')) {
        "can hold no `|`, and no comma in its name".to_owned()
    } else if values.len() < 2 || values.contains(&String::new()) {
        "needs at least two values".to_owned()
    } else if let Some(value) = values.iter().duplicates_by(|value| value.to_lowercase()).next() {
        format!("has {} twice", quoted(value))
    } else if riddle.categories.iter().any(is_namesake) {
        "is listed twice".to_owned()
    } else if !riddle.categories.is_empty() && values.len() != riddle.positions() {
        format!("has {}, but the first has {}", counted(values.len(), "value"), riddle.positions())
    } else {
        return Ok(());
    };
    Err(Error::input(format!("the category {} {fault}", quoted(name))))
}

/// The values of a category such as `House: 1, 2, 3` are the positions, so each gets a clue that says so.
pub(super) fn pin_positions(riddle: &mut Riddle) {
    let categories = riddle.categories.iter().positions(numbers_the_positions).collect_vec();
    for (category, value) in categories.into_iter().cartesian_product(0..riddle.positions()) {
        let claim = Claim::That(Statement {
            relation: Relation::At(value + 1),
            items: vec![[category, value]],
        });
        if riddle.clues.iter().all(|clue| clue.claim != claim) {
            let last = riddle.clues.iter().map(|clue| clue.number).max().unwrap_or(0);
            riddle.clues.push(Clue { number: last.saturating_add(1), claim });
        }
    }
}

fn numbers_the_positions(category: &Category) -> bool {
    let number = |value: &str| vocabulary::number(value).or(vocabulary::ordinal(value));
    vocabulary::words(&category.name).iter().any(|word| is_among(word, PLACES))
        && (1..)
            .zip(&category.values)
            .all(|(own, value)| number(&value.to_lowercase()) == Some(own))
}

/// It is passed over, so it must not say anything but what is assumed.
pub(super) fn check_introduction(line: &Line, positions: usize, riddle: &Riddle) -> Result<()> {
    if positions != riddle.positions() {
        let values = counted(riddle.positions(), "value");
        return Err(line.fault(format!("this says {positions}, but each category has {values}")));
    }
    let text = format!(" {} ", vocabulary::words(line.text).join(" "));
    let mut values = riddle.categories.iter().flat_map(|category| &category.values);
    let is_named = |value: &&String| {
        let name = vocabulary::words(value).join(" ");
        let is_incidental = vocabulary::is_harmless(&name) || vocabulary::number(&name).is_some();
        !is_incidental && text.contains(&format!(" {name} "))
    };
    if let Some(value) = values.find(is_named) {
        return Err(line.fault(format!("say what holds of {} in a clue of its own", quoted(value))));
    }
    let layouts = [
        " right to left ",
        " from 0 ",
        " 0 to ",
        " circle ",
        " circular ",
        " round ",
        " around ",
        " rows ",
    ];
    match layouts.iter().find(|layout| text.contains(*layout)) {
        Some(layout) => Err(line.fault(format!(
            "this says {}, but positions are in one row, and count from 1 on the left",
            quoted(layout.trim())
        ))),
        None => Ok(()),
    }
}
