//! Clues, and the phrases in which they are written.

use std::mem::discriminant;

use itertools::Itertools;

use super::{Item, Riddle};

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
    /// Neighbours are 1 apart.
    Apart(usize),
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

/// It is not among the phrases above, since seeded riddles are drawn from those.
pub(super) const DISTANCE: (&str, Relation) = ("X is N positions from X", Relation::Apart(0));

/// The phrases above for these relations have a looser sense in English, and these have none.
pub(super) const DIRECTLY: [(&str, Relation); 3] = [
    ("X is directly left of X", Relation::JustLeft),
    ("X is directly right of X", Relation::JustRight),
    ("X is directly between X and X", Relation::JustBetween),
];

/// How a relation is denied, where no other relation is its opposite.
pub(super) const DENIALS: [(&str, Relation); 11] = {
    use Relation::*;
    [
        ("X is not next to X", Beside),
        ("X is not directly left of X", JustLeft),
        ("X is not directly right of X", JustRight),
        ("X is not directly between X and X", JustBetween),
        ("X is not anywhere between X and X", Between),
        ("X is not on the far left", First),
        ("X is not on the far right", Last),
        ("X is not at either end", AtAnEnd),
        ("X is not in the middle", Middle),
        ("X is not in position N", At(0)),
        ("X is not N positions from X", Apart(0)),
    ]
};

const OPPOSITES: [[Relation; 2]; 5] = {
    use Relation::*;
    [
        [Same, Different],
        [Left, NotLeft],
        [Right, NotRight],
        [Odd, Even],
        [SameParity, DifferentParity],
    ]
};

pub(super) const OR_BOTH: &str = " or both";
pub(super) const NOT_BOTH: &str = ", but not both";

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Statement {
    pub(super) relation: Relation,
    pub(super) items: Vec<Item>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Claim {
    That(Statement),
    Not(Statement),
    Either { statements: [Statement; 2], may_be_both: bool },
}

#[derive(Clone)]
pub(super) struct Clue {
    pub(super) number: usize,
    pub(super) claim: Claim,
}

impl Clue {
    pub(super) fn spell(&self, riddle: &Riddle) -> String {
        self.claim.spell(riddle)
    }
}

impl Claim {
    pub(super) fn not(statement: Statement) -> Self {
        let opposite = OPPOSITES.iter().find_map(|pair| {
            pair.iter().position(|&it| it == statement.relation).map(|side| pair[1 - side])
        });
        match opposite {
            Some(relation) => Self::That(Statement { relation, ..statement }),
            None => Self::Not(statement),
        }
    }

    pub(super) fn spell(&self, riddle: &Riddle) -> String {
        match self {
            Self::That(statement) => statement.spell(&PHRASES, riddle),
            Self::Not(statement) => statement.spell(&DENIALS, riddle),
            Self::Either { statements, may_be_both } => {
                let halves = statements.iter().map(|it| it.spell(&PHRASES, riddle)).join(" or ");
                halves + if *may_be_both { OR_BOTH } else { NOT_BOTH }
            }
        }
    }
}

impl Statement {
    fn spell(&self, phrases: &[(&str, Relation)], riddle: &Riddle) -> String {
        let is_own =
            |(_, relation): &&(_, _)| discriminant(relation) == discriminant(&self.relation);
        let (phrase, _) =
            phrases.iter().chain([&DISTANCE]).find(is_own).expect("every relation has a phrase");
        let mut items = self.items.iter();
        let mut words = phrase.split(' ').map(|word| match (word, self.relation) {
            ("X", _) => items.next().map(|&item| riddle.name_of(item)).unwrap_or_default(),
            ("N", Relation::At(number) | Relation::Apart(number)) => number.to_string(),
            _ => word.to_owned(),
        });
        words.join(" ")
    }
}
