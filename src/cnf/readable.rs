//! Variables and clauses in words.

use std::io::{self, Write};

use itertools::{Either, Itertools};

use super::sidecar::as_word;
use super::{Formula, Symbols, Weight};
use crate::base::wording::printable;

/// Names things by their symbols, or by number where there are none.
#[derive(Clone, Copy)]
pub(crate) struct Readable<'a>(pub(crate) Option<&'a Symbols>);

/// The names of axes that count time.
const TIMES: [&str; 5] = ["step", "stage", "state", "s", "t"];

fn written(write: impl FnOnce(&mut String)) -> String {
    let mut text = String::new();
    write(&mut text);
    text
}

/// As a sidecar has it. Nearly every word needs neither quotes nor escapes, which is quick to see.
fn push_word(text: &mut String, word: &str) {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() | matches!(byte, b'-' | b'_' | b'.');
    match word.bytes().fold(!word.is_empty(), |all, byte| all & is_plain(byte)) {
        true => text.push_str(word),
        false => text.push_str(&printable(&as_word(word))),
    }
}

impl<'a> Readable<'a> {
    pub(crate) fn variable(self, variable: i32) -> String {
        written(|text| self.push_variable(text, variable))
    }

    fn push_variable(self, text: &mut String, variable: i32) {
        let mut digits = itoa::Buffer::new();
        let Some(symbols) = self.0 else { return text.extend(["x", digits.format(variable)]) };
        if let Some(spelling) = symbols.spelling(variable) {
            return text.push_str(&printable(&spelling));
        }
        push_word(text, &symbols.families[symbols.family_of(variable)].name);
        let mut mark = '[';
        for (axis, position) in symbols.index(variable) {
            text.push(std::mem::replace(&mut mark, ','));
            match axis.number_or_name(position) {
                Either::Left(number) => text.push_str(digits.format(number)),
                Either::Right(name) => push_word(text, name),
            }
        }
        text.extend((mark == ',').then_some(']'));
    }

    /// See [`Symbols::as_named`].
    pub(crate) fn as_named(self, literal: i32) -> i32 {
        self.0.map_or(literal, |symbols| symbols.as_named(literal))
    }

    /// Whether a gadget made the variable, for its own use.
    pub(crate) fn is_helper(self, variable: i32) -> bool {
        self.0.is_some_and(|it| it.families[it.family_of(variable)].name.contains('.'))
    }

    pub(crate) fn literal(self, literal: i32) -> String {
        written(|text| self.push_literal(text, literal))
    }

    fn push_literal(self, text: &mut String, literal: i32) {
        text.extend((self.as_named(literal) < 0).then_some('!'));
        self.push_variable(text, literal.abs());
    }

    /// As an implication, if it has a negative literal and another.
    pub(crate) fn clause(self, clause: &[i32]) -> String {
        written(|text| self.push_clause(text, clause))
    }

    /// The same without allocating, for those who write millions.
    pub(crate) fn push_clause(self, text: &mut String, clause: &[i32]) {
        let is_negative = |literal: &&i32| self.as_named(**literal) < 0;
        let Some((last, others)) = clause.split_last() else { return text.push_str("false") };
        let denied = clause.iter().all(|literal| is_negative(&literal)).then_some(last);
        let conditions = if denied.is_some() { others } else { clause };
        let mut mark = "";
        for condition in conditions.iter().filter(is_negative) {
            text.push_str(std::mem::replace(&mut mark, " & "));
            self.push_variable(text, condition.abs());
        }
        mark = if mark.is_empty() { "" } else { " -> " };
        for &consequence in clause.iter().filter(|literal| !is_negative(literal)).chain(denied) {
            text.push_str(std::mem::replace(&mut mark, " | "));
            self.push_literal(text, consequence);
        }
    }

    /// A clause with its weight: `adds 2 if a`, `adds 2 unless a | b`, `2 a + b >= 2` or `a + b + c <= 1`.
    pub(crate) fn push_weighted(self, text: &mut String, clause: &[i32], weight: &Weight) {
        let (coefficients, degree, is_exact) = match weight {
            Weight::Soft(weight) if clause.len() == 1 => {
                return text.push_str(&format!("adds {weight} if {}", self.literal(-clause[0])));
            }
            Weight::Soft(weight) => {
                text.push_str(&format!("adds {weight} unless "));
                return self.push_clause(text, clause);
            }
            Weight::Linear { coefficients, degree, is_exact } => (coefficients, degree, is_exact),
        };
        let is_upper = !is_exact && clause.iter().all(|&literal| self.as_named(literal) < 0);
        let term = |(&coefficient, &literal): (&i64, &i32)| {
            let name = self.literal(if is_upper { -literal } else { literal });
            if coefficient == 1 { name } else { format!("{coefficient} {name}") }
        };
        let total: i128 = coefficients.iter().copied().map(i128::from).sum();
        let limit = match is_upper {
            true => format!(" <= {}", total - i128::from(*degree)),
            false => format!(" {} {degree}", if *is_exact { "=" } else { ">=" }),
        };
        text.extend([coefficients.iter().zip(clause).map(term).join(" + "), limit]);
    }

    /// The family of a variable and, if that has an axis of time, its step.
    pub(crate) fn moment(self, variable: i32) -> (usize, Option<i64>) {
        let Some(symbols) = self.0 else { return (0, None) };
        let family = symbols.family_of(variable);
        let step = self.axis_of_time(family).and_then(|axis| symbols.labels(variable).nth(axis));
        (family, step.and_then(|label| label.parse().ok()))
    }

    /// The names of a family's axes.
    pub(crate) fn axes(self, family: usize) -> impl Iterator<Item = &'a str> {
        let axes = self.0.into_iter().flat_map(move |symbols| &symbols.families[family].axes);
        axes.map(|axis| axis.name.as_str())
    }

    pub(crate) fn axis_of_time(self, family: usize) -> Option<usize> {
        self.axes(family).position(|name| TIMES.contains(&name))
    }

    /// `blank[step,cell]`.
    pub(crate) fn family(self, family: usize) -> String {
        let Some(family) = self.0.map(|symbols| &symbols.families[family]) else {
            return "x".to_owned();
        };
        let axes = family.axes.iter().map(|axis| &axis.name).join(",");
        printable(&if axes.is_empty() {
            family.name.clone()
        } else {
            format!("{}[{axes}]", family.name)
        })
    }
}

/// Finds the rule of a clause.
#[derive(Default)]
pub(crate) struct RuleIndex {
    /// The first and last clause of each range, in order, with its rule.
    ranges: Vec<(usize, usize, usize)>,
}

impl RuleIndex {
    pub(crate) fn new(symbols: &Symbols) -> Self {
        let ranges = symbols.rules.iter().enumerate().flat_map(|(rule, span)| {
            span.clauses.iter().map(move |range| (*range.start(), *range.end(), rule))
        });
        Self { ranges: ranges.sorted().collect() }
    }

    /// Clauses count from 1.
    pub(crate) fn rule_of(&self, clause: usize) -> Option<usize> {
        let &(first, _, rule) =
            self.ranges.get(self.ranges.partition_point(|&(_, last, _)| last < clause))?;
        (first <= clause).then_some(rule)
    }
}

/// Some solvers find a header or options in comments, and names may be the user's.
pub(super) fn as_comment(text: &str) -> String {
    printable(text).replace("p cnf", "p_cnf").replace("--", "-_")
}

/// DIMACS with a legend, a heading for each rule, and each clause in words above it.
pub(super) fn write_annotated(
    out: &mut dyn Write,
    formula: &Formula,
    heading: &str,
) -> io::Result<()> {
    let Formula { cnf, symbols, .. } = formula;
    let (names, rules) = (Readable(Some(symbols)), RuleIndex::new(symbols));
    let comment = |out: &mut dyn Write, text: String| writeln!(out, "c {}", as_comment(&text));
    comment(out, heading.to_owned())?;
    formula.counting.lines().try_for_each(|line| comment(out, line.to_owned()))?;
    let mut last_family = None;
    for variable in 1..=cnf.variables() as i32 {
        let family = symbols.family_of(variable);
        if last_family.replace(family) != Some(family) {
            comment(
                out,
                format!("family {}: {}", names.family(family), symbols.families[family].meaning),
            )?;
        }
        comment(out, format!("  {variable} = {}", names.variable(variable)))?;
    }
    writeln!(out, "p cnf {} {}", cnf.variables(), cnf.clause_count())?;
    let mut last_rule = None;
    for (number, clause) in (1..).zip(cnf.clauses()) {
        if let Some(rule) =
            rules.rule_of(number).filter(|&rule| last_rule.replace(rule) != Some(rule))
        {
            comment(
                out,
                format!("rule {}: {}", symbols.rules[rule].name, symbols.rules[rule].meaning),
            )?;
        }
        comment(out, format!("  {number}: {}", names.clause(clause)))?;
        writeln!(out, "{}", clause.iter().chain(&[0]).format(" "))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clauses_read_as_implications() {
        let clauses: [&[i32]; 6] = [&[], &[-1], &[1, 2], &[-1, -2], &[-1, 3, -2, 4], &[-1, -2, -3]];
        let expected =
            ["false", "!x1", "x1 | x2", "x1 -> !x2", "x1 & x2 -> x3 | x4", "x1 & x2 -> !x3"];
        assert_eq!(clauses.map(|clause| Readable(None).clause(clause)), expected);
    }
}
