//! Clues, and the phrases in which they are written.

use itertools::Itertools;

use super::{Item, Riddle};
use crate::base::error::{Error, Result};
use crate::base::wording::{quoted, unknown_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Same,
    Different,
    JustLeft,
    JustRight,
    Beside,
    Left,
    Right,
    NotLeft,
    NotRight,
    JustBetween,
    Between,
    First,
    Last,
    AtAnEnd,
    Middle,
    Odd,
    Even,
    SameParity,
    DifferentParity,
    /// Counted from 1.
    At(usize),
}

/// `X` stands for a value and `N` for a position. A relation is written with its first phrase.
pub(super) const PHRASES: [(&str, Relation); 21] = {
    use Relation::*;
    [
        ("X == X", Same),
        ("X != X", Different),
        ("X is on the left or right of X", Beside),
        ("X is next to X", Beside),
        ("X is on the left of X", JustLeft),
        ("X is on the right of X", JustRight),
        ("X is somewhere to the left of X", Left),
        ("X is somewhere to the right of X", Right),
        ("X is not to the left of X", NotLeft),
        ("X is not to the right of X", NotRight),
        ("X is between X and X", JustBetween),
        ("X is somewhere between X and X", Between),
        ("X is on the far left", First),
        ("X is on the far right", Last),
        ("X is on the far left or far right", AtAnEnd),
        ("X is in the middle", Middle),
        ("X is in an odd position", Odd),
        ("X is in an even position", Even),
        ("X and X have the same parity positions", SameParity),
        ("X and X have different parity positions", DifferentParity),
        ("X is in position N", At(0)),
    ]
};

const OR_BOTH: &str = " or both";
const NOT_BOTH: &str = ", but not both";

#[derive(Clone)]
pub(super) struct Statement {
    pub(super) relation: Relation,
    pub(super) items: Vec<Item>,
}

#[derive(Clone)]
pub(super) enum Claim {
    That(Statement),
    Either { statements: [Statement; 2], may_be_both: bool },
}

#[derive(Clone)]
pub(super) struct Clue {
    pub(super) number: usize,
    pub(super) claim: Claim,
}

impl Clue {
    pub(super) fn spell(&self, riddle: &Riddle) -> String {
        match &self.claim {
            Claim::That(statement) => statement.spell(riddle),
            Claim::Either { statements: [first, second], may_be_both } => {
                format!(
                    "{} or {}{}",
                    first.spell(riddle),
                    second.spell(riddle),
                    if *may_be_both { OR_BOTH } else { NOT_BOTH }
                )
            }
        }
    }
}

impl Statement {
    fn spell(&self, riddle: &Riddle) -> String {
        let phrase = PHRASES.iter().find(|(_, relation)| {
            std::mem::discriminant(relation) == std::mem::discriminant(&self.relation)
        });
        let mut items = self.items.iter();
        let mut words =
            phrase.expect("every relation has a phrase").0.split(' ').map(|word| {
                match (word, self.relation) {
                    ("X", _) => items.next().map(|&item| riddle.name_of(item)).unwrap_or_default(),
                    ("N", Relation::At(position)) => position.to_string(),
                    _ => word.to_owned(),
                }
            });
        words.join(" ")
    }
}

impl Claim {
    /// Values may hold spaces and even the words of phrases, so every reading is tried.
    pub(super) fn parse(text: &str, riddle: &Riddle) -> Result<Self> {
        let spaced = text
            .trim_end_matches('.')
            .replace("==", " == ")
            .replace("!=", " != ")
            .replace(',', " ");
        let words = spaced.split_whitespace().collect_vec();
        let ends_with = |ending: &str| {
            let ending = ending.trim_start_matches(',').split_whitespace().collect_vec();
            let (start, end) = words.split_at_checked(words.len().checked_sub(ending.len())?)?;
            end.iter()
                .zip(ending)
                .all(|(word, wanted)| word.eq_ignore_ascii_case(wanted))
                .then_some(start)
        };
        let either = ends_with(OR_BOTH)
            .map(|start| (start, true))
            .or(ends_with(NOT_BOTH).map(|start| (start, false)));
        let readings: Vec<Result<Self>> = match either {
            _ if words.len() > 60 => Vec::new(),
            None => statements(&words, riddle)
                .into_iter()
                .map(|statement| statement.map(Self::That))
                .collect(),
            Some((words, may_be_both)) => {
                let splits = words.iter().positions(|word| word.eq_ignore_ascii_case("or"));
                let pairs = splits.flat_map(|at| {
                    statements(&words[..at], riddle)
                        .into_iter()
                        .cartesian_product(statements(&words[at + 1..], riddle))
                });
                pairs
                    .map(|(first, second)| {
                        Ok(Self::Either { statements: [first?, second?], may_be_both })
                    })
                    .collect()
            }
        };
        readings.into_iter().find_or_first(Result::is_ok).unwrap_or_else(|| {
            let phrases = PHRASES.iter().map(|(phrase, _)| format!("`{phrase}`")).join(", ");
            Err(Error::input(format!("{} has no known phrase; they are {phrases}, `P or Q{OR_BOTH}` and `P or Q{NOT_BOTH}`", quoted(text))))
        })
    }
}

/// Every way in which the words fit a phrase.
fn statements(words: &[&str], riddle: &Riddle) -> Vec<Result<Statement>> {
    let statement = |relation: Relation, mut holes: Vec<String>| {
        let positions = riddle.positions();
        let relation = match relation {
            Relation::At(_) => {
                let written = holes.pop().unwrap_or_default();
                let position =
                    written.parse().ok().filter(|position| (1..=positions).contains(position));
                Relation::At(position.ok_or_else(|| {
                    Error::input(format!(
                        "expected a position from 1 to {positions}, found {}",
                        quoted(&written)
                    ))
                })?)
            }
            Relation::Middle if positions.is_multiple_of(2) => {
                return Err(Error::input(format!("{positions} positions have no middle one")));
            }
            other => other,
        };
        Ok(Statement {
            relation,
            items: holes.iter().map(|hole| item(hole, riddle)).collect::<Result<_>>()?,
        })
    };
    let fits = PHRASES.iter().flat_map(|(phrase, relation)| {
        fill(&phrase.split(' ').collect_vec(), words)
            .into_iter()
            .map(|holes| statement(*relation, holes))
    });
    fits.collect()
}

/// Every way to fill the pattern's holes with one or more words each.
fn fill(pattern: &[&str], words: &[&str]) -> Vec<Vec<String>> {
    match (pattern, words) {
        ([], []) => vec![Vec::new()],
        (["X" | "N", rest @ ..], _) => {
            let with_hole = |len: usize| {
                fill(rest, &words[len..])
                    .into_iter()
                    .map(move |later| [vec![words[..len].join(" ")], later].concat())
            };
            (1..=words.len()).flat_map(with_hole).collect()
        }
        ([wanted, rest @ ..], [word, later @ ..]) if word.eq_ignore_ascii_case(wanted) => {
            fill(rest, later)
        }
        _ => Vec::new(),
    }
}

/// `Category:value`, or the value alone where only one category has it.
fn item(written: &str, riddle: &Riddle) -> Result<Item> {
    let all = (0..riddle.categories.len())
        .cartesian_product(0..riddle.positions())
        .map(|(category, value)| [category, value]);
    let written = written.replace(": ", ":");
    let is_qualified = written.contains(':');
    let name = |item: Item| {
        if is_qualified {
            riddle.name_of(item)
        } else {
            riddle.categories[item[0]].values[item[1]].clone()
        }
    };
    let wanted = written.to_lowercase();
    match all.clone().filter(|&item| name(item).to_lowercase() == wanted).collect_vec()[..] {
        [only] => Ok(only),
        [] => Err(Error::input(unknown_name(
            "value",
            &written,
            all.map(name).collect_vec().iter().map(String::as_str),
        ))),
        ref several => Err(Error::input(format!(
            "{} could be {}; name its category",
            quoted(&written),
            several.iter().map(|&item| riddle.name_of(item)).join(" or ")
        ))),
    }
}
