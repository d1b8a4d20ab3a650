//! A solution that has been replayed.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::base::error::{Error, Result};

/// A solution that has been replayed by the puzzle's rules.
///
/// ```
/// # use puzzlesat::{Instance, Options};
/// let answer = Instance::parse("sliding", "1 2 3 4 5 6 0 7 8", &Options::new())?.verify("r r")?;
/// assert_eq!((answer.cost(), answer.text()), (Some(2), "RR"));
/// assert_eq!(answer.solution::<Vec<char>>()?, ['R', 'R']);
/// # Ok::<(), puzzlesat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) cost: Option<i64>,
    pub(crate) text: String,
    pub(super) value: Value,
    pub(super) moves: Option<u32>,
    pub(super) json_is_text: bool,
}

impl Answer {
    /// Its number of moves, or whatever the puzzle counts. Some puzzles count nothing, and only an
    /// [objective](crate::Costs::objective_from) can be negative.
    pub fn cost(&self) -> Option<i64> {
        self.cost
    }

    /// The number of all its moves, where the cost counts only some, as Sokoban's counts pushes.
    pub fn moves(&self) -> Option<u32> {
        self.moves
    }

    /// The solution as [`Instance::verify`](crate::Instance::verify) reads it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The solution as a value: your own puzzle's [`Solution`](crate::Problem::Solution), or for
    /// ours any type that `serde` reads from this shape.
    ///
    /// | Puzzle | For example | Meaning |
    /// |---|---|---|
    /// | `sliding` | `Vec<char>` | The blank's moves: `L`, `U`, `R`, `D` |
    /// | `cube` | `Vec<String>` | Turns, such as `R'` |
    /// | `sokoban` | `Vec<char>` | Steps, with pushes in capitals |
    /// | `sudoku` | `Vec<Vec<usize>>` | Rows of digits |
    /// | `queens` | `Vec<usize>` | Each row's column, from 1 |
    /// | `graeco-latin` | `[Vec<Vec<usize>>; 2]` | Two squares |
    /// | `clique` | `Vec<usize>` or `Vec<String>` | Vertices, numbered or named as in the input |
    /// | `colouring` | `Vec<usize>` | Each vertex's colour, from 1 |
    /// | `logic` | `HashMap<String, Vec<String>>` | Each category's values, by position |
    /// | `formula` | `HashMap<String, bool>` | Each variable's value |
    /// | `planning`, `twisty` | `Vec<String>` | Actions, such as `stack a b`, or turns |
    /// | `sabr` | `HashMap<String, Vec<Vec<String>>>` | The `stages`, and the `steps` between them |
    pub fn solution<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(&self.value)
            .map_err(|cause| Error::usage(format!("the solution has another type: {cause}")))
    }

    /// The `solution` field of the JSON.
    pub(crate) fn to_json(&self) -> Value {
        if self.json_is_text { self.text.as_str().into() } else { self.value.clone() }
    }
}
