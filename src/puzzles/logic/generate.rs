//! Riddles with exactly one solution: true clues are added until a solver finds no other.

use itertools::{Itertools, iproduct};
use rand::seq::{IndexedRandom, SliceRandom};

use super::clue::{Claim, PHRASES, Relation, Statement};
use super::replay::{Positions, is_true};
use super::{Category, Clue, Item, Riddle, encode};
use puzzlesat::capability::{Halt, Oracle};
use puzzlesat::formula::Builder;
use puzzlesat::grid::Shape;
use puzzlesat::{Dice, Error, Options, Result};

const THEMES: [(&str, [&str; 8]); 6] = [
    ("Colour", ["red", "green", "blue", "yellow", "white", "black", "grey", "pink"]),
    ("Pet", ["cat", "dog", "fish", "bird", "horse", "rabbit", "tortoise", "goat"]),
    ("Drink", ["tea", "coffee", "milk", "water", "juice", "cocoa", "cider", "lemonade"]),
    ("Job", ["baker", "nurse", "pilot", "farmer", "judge", "tailor", "sailor", "teacher"]),
    ("Sport", ["tennis", "rowing", "chess", "golf", "judo", "hockey", "archery", "cycling"]),
    ("Tree", ["oak", "ash", "elm", "birch", "pine", "willow", "maple", "yew"]),
];

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let oracle = random.oracle();
    let Shape { rows, columns: count } =
        options.parsed("size", Shape::parse)?.unwrap_or(Shape { rows: 4, columns: 4 });
    if rows > THEMES.len() || !(2..=8).contains(&count) {
        return Err(Error::usage("--size: up to 6 categories, of 2 to 8 values"));
    }
    let category = |(name, values): &(&str, [&str; 8])| Category {
        name: name.to_string(),
        values: values[..count].iter().map(|value| value.to_string()).collect(),
    };
    let mut riddle =
        Riddle { categories: THEMES[..rows].iter().map(category).collect(), clues: Vec::new() };
    let mut solution: Positions = vec![(1..=count).collect(); rows];
    solution.iter_mut().for_each(|positions| positions.shuffle(random));
    let items: Vec<Item> =
        iproduct!(0..rows, 0..count).map(|(category, value)| [category, value]).collect();
    while let Some(other) = other_solution(&riddle, &solution, &items, oracle)? {
        // A clue that the other solution breaks is never redundant when it is added.
        let claim = std::iter::repeat_with(|| random_claim(&items, count, random))
            .flatten()
            .find(|claim| is_true(claim, &solution) && !is_true(claim, &other));
        riddle.clues.extend(claim.map(|claim| Clue { number: riddle.clues.len() + 1, claim }));
    }
    Ok(riddle.to_string())
}

fn random_claim(items: &[Item], count: usize, random: &mut Dice) -> Option<Claim> {
    let &(phrase, relation) = PHRASES.choose(random)?;
    let arity = phrase.matches('X').count();
    let items = items.sample(random, arity).copied().collect_vec();
    let is_usable = items.len() == arity
        && !matches!(relation, Relation::At(_))
        && (relation != Relation::Middle || count % 2 == 1);
    is_usable.then_some(Claim::That(Statement { relation, items }))
}

fn other_solution(
    riddle: &Riddle,
    solution: &Positions,
    items: &[Item],
    oracle: &dyn Oracle,
) -> Result<Option<Positions>, Halt> {
    let mut formula = Builder::new();
    let placement = encode::encode(&mut formula, riddle)?;
    let moved = items.iter().map(|&item| !placement.at(solution[item[0]][item[1]] - 1, item));
    formula
        .rule("other-answers", "Some value is not where the known solution has it.")
        .clause(moved);
    let reply = oracle.ask("uniqueness", 0, formula.finish(), None)?;
    let Some(facts) = reply.facts() else { return Ok(None) };
    let mut other = solution.clone();
    for fact in facts.of("S") {
        let name: String = fact.get(1)?;
        let &[category, value] = items
            .iter()
            .find(|&&item| riddle.name_of(item) == name)
            .expect("the formula names only these");
        other[category][value] = fact.get(0)?;
    }
    Ok(Some(other))
}
