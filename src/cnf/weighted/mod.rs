//! WCNF and OPB, held as clauses of which some have a [`Weight`]. So they have the names, rules and
//! sidecars of any formula.

mod opb;
mod wcnf;

use std::io::{self, BufRead, Read, Write};
use std::path::Path;

use itertools::Itertools;
use serde::Deserialize;

use super::dimacs::{self, Parsed};
use super::{Cnf, MOST_VARIABLES, endings, ensure_room_for_variables};
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::base::{files, memory, text};

/// How far into a file its signature is looked for.
const LONGEST_PREAMBLE: u64 = 1 << 20;

/// A language of solvers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Format {
    #[default]
    Cnf,
    Wcnf,
    /// With the `p wcnf` line that the MaxSAT Evaluation had until 2021. It is read as WCNF.
    OldWcnf,
    Opb,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    /// The clause may be false, and then adds this to the objective.
    Soft(i64),
    /// The coefficients of the true literals add up to at least the degree, or to exactly that.
    Linear { coefficients: Vec<i64>, degree: i64, is_exact: bool },
}

impl Format {
    pub(crate) fn name(self) -> &'static str {
        [endings::CNF, endings::WCNF, endings::WCNF, endings::OPB][self as usize]
    }

    pub(crate) fn ending(self) -> &'static str {
        ["cnf", "wcnf", "wcnf", "opb"][self as usize]
    }

    /// The one that a name promises, also under a compression's ending.
    pub(crate) fn of_name(path: &Path) -> Option<Self> {
        let plain = files::without_compression(Path::new(&path.as_os_str().to_ascii_lowercase()));
        match plain.extension()?.to_str()? {
            "cnf" | "dimacs" => Some(Self::Cnf),
            "wcnf" => Some(Self::Wcnf),
            "opb" => Some(Self::Opb),
            _ => None,
        }
    }

    /// The one that a file begins as. QDIMACS has the header of CNF, and a quantifier after it.
    pub(crate) fn of_content(path: &Path) -> Result<Option<Self>> {
        let mut start = Vec::new();
        text::stream(files::open(path)?)?.take(LONGEST_PREAMBLE).read_to_end(&mut start)?;
        let start = String::from_utf8_lossy(&start).to_ascii_lowercase();
        let lines = start.split(['\n', '\r']).filter(|line| !line.trim_start().starts_with('c'));
        Ok(match lines.flat_map(str::split_whitespace).take(5).collect_vec()[..] {
            ["p", "cnf", _, _, "a" | "e"] => None,
            ["p", "cnf", ..] => Some(Self::Cnf),
            ["p", "wcnf", ..] | ["h", ..] => Some(Self::Wcnf),
            ["*", "#variable=", ..] | ["min:", ..] => Some(Self::Opb),
            _ => None,
        })
    }

    /// By its content or else its name. Whatever is wrong with it is reported when it is read.
    pub(crate) fn of_file(path: &Path) -> Self {
        let content = path.is_file().then(|| Self::of_content(path).ok()?).flatten();
        content.or(Self::of_name(path)).unwrap_or_default()
    }

    pub(crate) fn read_file(self, path: &Path) -> Result<Parsed> {
        let read = match self {
            Self::Cnf => return dimacs::read_file(path),
            Self::Wcnf | Self::OldWcnf => wcnf::read,
            Self::Opb => opb::read,
        };
        let mut source = files::open(path)?;
        // These formats need no header, so what a failed export leaves would pass for a formula.
        if source.fill_buf().is_ok_and(<[u8]>::is_empty) {
            return Err(Error::input("the file is empty").at(path.display()));
        }
        let cnf = text::stream(source).and_then(|mut source| read(&mut source));
        let cnf = cnf.and_then(Cnf::within_limits).map_err(|error| error.at(path.display()))?;
        Ok(Parsed { cnf, warnings: Vec::new() })
    }
}

impl Cnf {
    pub(crate) fn format(&self) -> Format {
        self.format
    }

    /// That of the clause at this position, from 0.
    pub(crate) fn weight(&self, position: usize) -> Option<&Weight> {
        self.weights.get(&position)
    }

    pub(crate) fn weighted_clauses(&self) -> impl Iterator<Item = (&[i32], Option<&Weight>)> {
        let mut weights = self.weights.iter().peekable();
        let clauses = self.clauses().enumerate();
        clauses.map(move |(at, it)| (it, weights.next_if(|next| *next.0 == at).map(|next| next.1)))
    }

    pub(crate) fn soft_weights(&self) -> impl Iterator<Item = i64> {
        self.weights.values().filter_map(Weight::of_soft)
    }

    /// Its value under an assignment. None if there is no objective.
    pub(crate) fn objective(&self, holds: impl Fn(i32) -> bool) -> Option<i64> {
        self.soft_weights().next()?;
        let is_false = |(clause, _): &(&[i32], _)| !clause.iter().any(|&literal| holds(literal));
        Some(self.weighted_clauses().filter(is_false).filter_map(|(_, it)| it?.of_soft()).sum())
    }

    /// Writes it in its own format, or clauses alone in any. The comments must be our own words.
    pub(crate) fn write_as(
        &self,
        format: Format,
        out: &mut dyn Write,
        comments: &[String],
    ) -> io::Result<()> {
        match format {
            Format::Cnf => dimacs::write(out, self, comments),
            Format::Wcnf | Format::OldWcnf => wcnf::write(out, self, format, comments),
            Format::Opb => opb::write(out, self, false, comments),
        }
    }

    /// The same, with the header that the Pseudo-Boolean Competition now asks for and older solvers refuse.
    pub(crate) fn write_for_a_competition(&self, out: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Opb => opb::write(out, self, true, &[]),
            format => self.write_as(format, out, &[]),
        }
    }

    fn add_weighted(&mut self, clause: &[i32], weight: Option<Weight>) {
        self.weights.extend(weight.map(|weight| (self.clause_count, weight)));
        self.add_clause(clause);
    }

    fn within_limits(self) -> Result<Self> {
        let total: i128 = self.soft_weights().map(|weight| i128::from(weight).abs()).sum();
        if total >= i64::MAX.into() {
            return Err(Error::too_large("the weights add up past the limit of 2^63"));
        }
        ensure_room_for_variables(self.variables).map(|()| self)
    }
}

impl Weight {
    fn of_soft(&self) -> Option<i64> {
        if let Self::Soft(weight) = *self { Some(weight) } else { None }
    }

    /// Whether an assignment breaks a clause that has this weight, or none.
    pub(crate) fn is_broken(
        of: Option<&Self>,
        clause: &[i32],
        holds: impl Fn(i32) -> bool,
    ) -> bool {
        match of {
            None => !clause.iter().any(|&literal| holds(literal)),
            Some(Self::Soft(_)) => false,
            Some(Self::Linear { coefficients, degree, is_exact }) => {
                let held = coefficients.iter().zip(clause).filter(|(_, literal)| holds(**literal));
                let sum: i128 = held.map(|(&coefficient, _)| i128::from(coefficient)).sum();
                sum < (*degree).into() || (*is_exact && sum > (*degree).into())
            }
        }
    }
}

/// Hands over each line. An error gets the line's number.
fn each_line(source: &mut dyn BufRead, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
    let (mut bytes, mut number, mut read) = (Vec::new(), 0, 0);
    while text::read_line(source, &mut bytes).map_err(|error| error.at_line(number + 1))? {
        for line in String::from_utf8_lossy(bytes.trim_ascii_end()).split('\r') {
            number += 1;
            take(line.trim()).map_err(|error| error.at_line(number))?;
        }
        read += std::mem::take(&mut bytes).len();
        if number % (1 << 20) == 0 {
            memory::ensure_room(4.0 * read as f64, "the formula")?;
        }
    }
    Ok(())
}

fn expected(wanted: &str, found: Option<&str>) -> Error {
    let found = found.map_or("the end of the line".to_owned(), quoted);
    Error::input(format!("expected {wanted}, found {found}"))
}

fn number(word: Option<&str>, wanted: &str) -> Result<i64> {
    let number = word.and_then(|word| word.parse().ok()).filter(|&it: &i64| it != i64::MIN);
    number.ok_or_else(|| expected(&format!("{wanted} of under 64 bits"), word))
}

fn literal(number: i64) -> Result<i32> {
    match number.unsigned_abs() <= MOST_VARIABLES.into() {
        true => Ok(number as i32),
        false => Err(Error::too_large(format!("{number} is past the limit of {MOST_VARIABLES}"))),
    }
}

/// A file with less than its header promises may have lost what its verdict depends on.
fn ensure_whole(promised: i64, found: usize, noun: &str) -> Result<()> {
    match promised <= found as i64 {
        true => Ok(()),
        false => Err(Error::input(format!(
            "the header promises {} but the file has {found}, so it seems cut short",
            counted(promised, noun)
        ))),
    }
}
