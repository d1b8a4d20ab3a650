//! The comments that tell a model counter what to count. They are part of the question, so they
//! are obeyed when models are listed, and kept when a formula is written again.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};

/// The Model Counting Competition's way to give a projection, and the older one of ApproxMC.
const PROJECTIONS: [&str; 2] = ["p show", "ind"];

/// Each without its `c`, and with single spaces.
#[derive(Clone, Debug, Default)]
pub(crate) struct CountingComments(Vec<String>);

impl CountingComments {
    /// Those that ask for the models that differ in these literals.
    pub(super) fn projecting(literals: &[i32]) -> Self {
        let variables = literals.iter().map(|literal| literal.abs()).sorted_unstable().dedup();
        Self(vec!["t pmc".to_owned(), format!("p show {}", variables.chain([0]).format(" "))])
    }

    /// Keeps the comment if it is one of them.
    pub(super) fn take(&mut self, comment: &str) {
        let mut words = comment.split_ascii_whitespace();
        let is_one = match (words.next(), words.next()) {
            (Some("p"), Some("show" | "optshow" | "weight")) | (Some("MUST"), Some("MULTIPLY")) => {
                true
            }
            (Some("t"), Some(kind)) => kind.contains("mc"),
            (Some("ind"), Some(first)) => first.parse::<i64>().is_ok(),
            _ => false,
        };
        self.0.extend(is_one.then(|| comment.split_ascii_whitespace().join(" ")));
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// The variables in which models must differ, in order, if the file names any.
    pub(crate) fn projection(&self, variables: u32) -> Result<Option<Vec<i32>>> {
        let [shown, independent] = PROJECTIONS.map(|kind| self.listed_by(kind, variables));
        match (shown?, independent?) {
            // Some counters obey one kind, and some take both together.
            (Some(shown), Some(independent)) if shown != independent => {
                Err(Error::input("`c p show` and `c ind` name different variables"))
            }
            (shown, independent) => Ok(shown.or(independent)),
        }
    }

    /// Those of all the lines of one kind.
    fn listed_by(&self, kind: &str, variables: u32) -> Result<Option<Vec<i32>>> {
        let mut listed: Option<Vec<i32>> = None;
        for line in self.lines().filter(|line| line.starts_with(kind)) {
            let fault = |cause| Error::input(cause).at(quoted(&format!("c {line}")));
            let numbers = line[kind.len()..].strip_suffix(" 0");
            let numbers = numbers.ok_or_else(|| fault("it lacks its closing 0".to_owned()))?;
            let listed = listed.get_or_insert_default();
            for word in numbers.split_ascii_whitespace() {
                let variable = word.parse().ok().filter(|it| (1..=variables as i32).contains(it));
                listed.push(variable.ok_or_else(|| {
                    let all = counted(variables, "variable");
                    fault(format!("{} is not one of the formula's {all}", quoted(word)))
                })?);
            }
        }
        Ok(listed.map(|listed| listed.into_iter().sorted_unstable().dedup().collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn projection(comments: &[&str]) -> Result<Option<Vec<i32>>> {
        let mut counting = CountingComments::default();
        comments.iter().for_each(|comment| counting.take(comment));
        counting.projection(9)
    }

    #[test]
    fn lines_of_one_kind_add_up() {
        assert_eq!(projection(&["p  show\t3 1 0", "p show 2 3 0"]), Ok(Some(vec![1, 2, 3])));
        assert_eq!(projection(&["ind 2 0", "ind 1 0", "p show 1 2 0"]), Ok(Some(vec![1, 2])));
        assert_eq!(projection(&["p show 0"]), Ok(Some(vec![])));
        let others = ["ind is short for it", "index 1 0", "p optshow 1 0", "p weight 1 0.5 0"];
        assert_eq!(projection(&others), Ok(None));
    }

    #[test]
    fn a_doubtful_projection_is_refused() {
        for (comments, cause) in [
            (&["ind 1 2"][..], "closing 0"),
            (&["p show 1 10"], "closing 0"),
            (&["p show"], "closing 0"),
            (&["p show 1 10 0"], "`10` is not one of the formula's 9 variables"),
            (&["ind -1 0"], "`-1`"),
            (&["ind 1 0 2 0"], "`0`"),
            (&["ind 1 0", "p show 2 0"], "different variables"),
        ] {
            let error = projection(comments).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
