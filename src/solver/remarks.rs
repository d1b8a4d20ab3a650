//! What a solver's comment lines say: which formula they have read, and that they have given up.

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::base::words;
use crate::cnf::{Cnf, dimacs};

const OUR_OWN: &str = "puzzlesat ran the formula with hash HASH";
/// Follows the line that names the formula, once for each change.
const CHANGED: &str = "changed by hand:";

/// Follows the line that names the formula, unless the refutation is merely an untrusted solver's word.
pub(crate) const VOUCHED: &str = "the refutation is trusted or confirmed";

/// Lines without their `c`. `VARIABLES` and `CLAUSES` stand for the header's counts, and `*` for
/// any word.
const NAMING_THE_FORMULA: [&str; 11] = [
    OUR_OWN,
    VOUCHED,
    CHANGED,
    // CaDiCaL and Lingeling
    "found 'p cnf VARIABLES CLAUSES",
    // Kissat and Gimsatul
    "parsed 'p cnf VARIABLES CLAUSES",
    // PicoSAT and Plingeling, with -v
    "parsed header 'p cnf VARIABLES CLAUSES",
    "- W * p cnf VARIABLES CLAUSES",
    // CryptoMiniSat
    "-- header says num vars: VARIABLES",
    "-- header says num clauses: CLAUSES",
    // MiniSat and Glucose count up to the highest variable in use, and drop clauses as they read.
    "| Number of variables: USED",
    "| Number of clauses: KEPT",
];

/// The comments with which CaDiCaL, Lingeling and Gimsatul give up.
const GIVING_UP: [&str; 3] = ["UNKNOWN", "s UNKNOWN", "exit 0"];

/// The comment by which `run` says which formula its verdict is about.
pub(crate) fn name_formula(hash: &str) -> String {
    OUR_OWN.replace("HASH", hash)
}

/// The comment by which `run` says how that formula came from the one that was encoded.
pub(crate) fn name_change(change: impl Display) -> String {
    format!("{CHANGED} {change}")
}

/// Follows the lines that are neither a verdict nor a model.
pub(super) struct Remarks<'a> {
    /// The formula that saved output must be about. A wrapper around a running solver may have
    /// changed the formula, so live output is not checked against one.
    about: Option<&'a Cnf>,
    has_our_hash: bool,
    is_vouched_for: bool,
    line: Vec<String>,
    pub(super) has_given_up: bool,
    /// The first sign that the output is about another formula.
    pub(super) mismatch: Option<Error>,
}

impl<'a> Remarks<'a> {
    pub(super) fn new(about: Option<&'a Cnf>) -> Self {
        let (has_our_hash, is_vouched_for, line) = Default::default();
        Self { about, has_our_hash, is_vouched_for, line, has_given_up: false, mismatch: None }
    }

    /// Whether it shows that a trusted solver has refuted this very formula. Only the hash does,
    /// since an older formula may have had the same name and size.
    pub(super) fn is_trusted(&self) -> bool {
        self.has_our_hash && self.is_vouched_for
    }

    pub(super) fn begin_line(&mut self) {
        self.line.clear();
    }

    /// Returns whether the line may yet turn out to be a known one.
    pub(super) fn take(&mut self, word: &[u8]) -> bool {
        // A running solver may print millions of other lines.
        let may_open = |form: &&str| form.as_bytes().starts_with(word);
        if self.line.is_empty() && self.about.is_none() && !GIVING_UP.iter().any(may_open) {
            return false;
        }
        self.line.push(String::from_utf8_lossy(word).into_owned());
        let is_whole = |form: &&str| form.split(' ').count() == self.line.len();
        let giving_up = GIVING_UP.into_iter().find(|form| self.begins(form));
        self.has_given_up |= giving_up.as_ref().is_some_and(is_whole);
        let Some(cnf) = self.about else { return giving_up.is_some() };
        let mut naming = NAMING_THE_FORMULA.into_iter().filter(|form| self.begins(form)).peekable();
        let may_go_on = giving_up.is_some() || naming.peek().is_some();
        if let Some(form) = naming.find(is_whole) {
            self.has_our_hash |= form == OUR_OWN;
            self.is_vouched_for |= form == VOUCHED;
            let mut holes = form.split(' ').zip(&self.line);
            let checked = holes.try_for_each(|(hole, word)| check(hole, word, cnf));
            self.mismatch = self.mismatch.take().or(checked.err());
            if form == CHANGED && self.mismatch.is_some() {
                self.mismatch = Some(Error::input(
                    "the formula that was run was changed by hand, and `edit` with the same changes writes the one to decode with",
                ));
            }
        }
        may_go_on
    }

    /// Whether the line so far is the beginning of one of this form.
    fn begins(&self, form: &str) -> bool {
        let mut expected = form.split(' ');
        self.line.iter().all(|word| match expected.next() {
            Some("*" | "HASH" | "VARIABLES" | "CLAUSES" | "USED" | "KEPT") => true,
            expected => expected == Some(word),
        })
    }
}

fn check(hole: &str, word: &str, cnf: &Cnf) -> Result<()> {
    let (variables, clauses) = (i64::from(cnf.variables()), cnf.clause_count() as i64);
    let highest = || cnf.clauses().flatten().map(|literal| literal.abs().into()).max().unwrap_or(0);
    let within = |possible: RangeInclusive<i64>, noun: &str| match words::integer(
        word.trim_end_matches('\'').as_bytes(),
    ) {
        Some(found) if !possible.contains(&found) => Err(Error::input(format!(
            "the solver read a formula of {found} {noun}, and this one has {}",
            possible.end()
        ))),
        _ => Ok(()),
    };
    match hole {
        "VARIABLES" => within(variables..=variables, "variables"),
        "CLAUSES" => within(clauses..=clauses, "clauses"),
        "USED" => within(highest()..=variables, "variables"),
        "KEPT" => within(0..=clauses, "clauses"),
        "HASH" => match dimacs::gbd_hash(cnf) {
            hash if hash == word => Ok(()),
            hash => Err(Error::input(format!(
                "the formula that was run has the hash {}, and this one has {}",
                quoted(word),
                quoted(&hash)
            ))),
        },
        _ => Ok(()),
    }
}
