//! Linear OPB: `min: +2 x1 -1 x2 ;` and then constraints such as `+1 x1 +3 x2 >= 2 ;`.
//!
//! A constraint is held with positive coefficients, and as a clause if it is one. Each term of the
//! objective is a soft clause, and those come last.

use std::io::{self, BufRead, Write};

use itertools::Itertools;

use super::{Cnf, Format, Weight, each_line, ensure_whole, expected, literal, number};
use crate::base::error::{Error, Result};

pub(super) fn read(source: &mut dyn BufRead) -> Result<Cnf> {
    let mut cnf = Cnf { format: Format::Opb, ..Cnf::default() };
    let (mut promised, mut objective, mut statement) = (0, None, String::new());
    each_line(source, |line| {
        if line.starts_with('*') {
            for (key, value) in line.split_whitespace().tuple_windows() {
                match key {
                    "#variable=" => {
                        let declared = literal(number(Some(value), "a count")?)?;
                        cnf.variables = cnf.variables.max(declared.unsigned_abs());
                    }
                    "#constraint=" => promised = number(Some(value), "a count")?,
                    _ => {}
                }
            }
            return Ok(());
        }
        for piece in line.split_inclusive(';') {
            statement.extend([piece, " "]);
            let Some(text) = statement.trim().strip_suffix(';') else { continue };
            match text.strip_prefix("min:") {
                Some(text) if objective.is_none() => objective = Some(terms(text)?),
                Some(_) => return Err(Error::input("this is a second objective")),
                None => add_constraint(&mut cnf, text)?,
            }
            statement.clear();
        }
        Ok(())
    })?;
    if !statement.trim().is_empty() {
        return Err(Error::input("the last constraint lacks its `;`, so the file seems cut short"));
    }
    ensure_whole(promised, cnf.clause_count, "constraint")?;
    for (weight, literal) in objective.into_iter().flatten() {
        cnf.add_weighted(&[-literal], Some(Weight::Soft(weight)));
    }
    Ok(cnf)
}

fn terms(text: &str) -> Result<Vec<(i64, i32)>> {
    let (mut words, mut terms) = (text.split_whitespace(), Vec::new());
    while let Some(word) = words.next() {
        if word.starts_with(['x', '~']) && !terms.is_empty() {
            return Err(Error::input("this is a product of variables; only linear OPB is read"));
        }
        let (coefficient, name) = (number(Some(word), "a coefficient")?, words.next());
        let variable =
            name.and_then(|it| it.trim_start_matches('~').strip_prefix('x')?.parse().ok());
        let variable = variable.filter(|&number: &i64| number > 0);
        let variable = literal(variable.ok_or_else(|| expected("a variable such as x1", name))?)?;
        let negations = name.unwrap_or_default().matches('~').count();
        terms.push((coefficient, if negations % 2 == 1 { -variable } else { variable }));
    }
    Ok(terms)
}

fn add_constraint(cnf: &mut Cnf, text: &str) -> Result<()> {
    let Some((left, right)) = text.split_once('=') else {
        return terms(text).and(Err(expected("`>=`, `=` or `<=`", Some(";"))));
    };
    let (sign, is_exact) = (if left.ends_with('<') { -1 } else { 1 }, !left.ends_with(['<', '>']));
    let mut degree = i128::from(sign * number(Some(right.trim()), "a number")?);
    let (mut coefficients, mut clause) = (Vec::new(), Vec::new());
    for (coefficient, literal) in terms(&left[..left.len() - usize::from(!is_exact)])? {
        let coefficient = sign * coefficient;
        degree -= i128::from(coefficient.min(0));
        coefficients.push(coefficient.abs());
        clause.push(if coefficient < 0 { -literal } else { literal });
    }
    let degree = i64::try_from(degree)
        .map_err(|_| Error::too_large("the coefficients add up past the limit of 2^63"))?;
    let is_clause = !is_exact && degree == 1 && coefficients.iter().all(|&it| it == 1);
    let weight = (!is_clause).then_some(Weight::Linear { coefficients, degree, is_exact });
    cnf.add_weighted(&clause, weight);
    Ok(())
}

pub(super) fn write(
    out: &mut dyn Write,
    cnf: &Cnf,
    has_newest_header: bool,
    comments: &[String],
) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let constraints = || cnf.weighted_clauses().filter_map(|(it, weight)| Row::of(it, weight));
    write!(out, "* #variable= {} #constraint= {}", cnf.variables, constraints().count())?;
    if has_newest_header {
        let objective = cnf.soft_weights().map(|weight| i128::from(weight).abs()).sum();
        let largest = constraints().map(|row| row.magnitude()).fold(objective, i128::max);
        let equations = constraints().filter(|row| row.relation == "=").count();
        write!(out, " #equal= {equations} intsize= {}", largest.max(1).ilog2() + 1)?;
    }
    writeln!(out)?;
    comments.iter().try_for_each(|comment| writeln!(out, "* {comment}"))?;
    if cnf.soft_weights().next().is_some() {
        write!(out, "min:")?;
        for (clause, weight) in cnf.weighted_clauses() {
            if let (&[literal], Some(Weight::Soft(weight))) = (clause, weight) {
                write!(
                    out,
                    " {weight:+} {}x{}",
                    if literal > 0 { "~" } else { "" },
                    literal.abs()
                )?;
            }
        }
        writeln!(out, " ;")?;
    }
    for Row { terms, relation, degree } in constraints() {
        terms.iter().try_for_each(|(coefficient, it)| write!(out, "{coefficient:+} x{it} "))?;
        writeln!(out, "{relation} {degree} ;")?;
    }
    out.flush()
}

/// A constraint over variables, without negations.
struct Row {
    terms: Vec<(i64, i32)>,
    relation: &'static str,
    degree: i128,
}

impl Row {
    fn of(clause: &[i32], weight: Option<&Weight>) -> Option<Self> {
        let (coefficients, degree, is_exact) = match weight {
            None => (&[][..], 1, false),
            Some(Weight::Linear { coefficients, degree, is_exact }) => {
                (&coefficients[..], *degree, *is_exact)
            }
            Some(Weight::Soft(_)) => return None,
        };
        let term = |(at, &literal): (usize, &i32)| {
            (coefficients.get(at).unwrap_or(&1) * i64::from(literal.signum()), literal.abs())
        };
        // A constraint must have a term.
        let terms = clause.iter().enumerate().map(term).pad_using(1, |_| (0, 1)).collect_vec();
        let shift: i128 =
            terms.iter().map(|&(coefficient, _)| i128::from(coefficient.min(0))).sum();
        let relation = if is_exact { "=" } else { ">=" };
        Some(Self { terms, relation, degree: i128::from(degree) + shift })
    }

    /// The largest number that a solver may need for it.
    fn magnitude(&self) -> i128 {
        self.terms.iter().map(|&(it, _)| i128::from(it).abs()).sum::<i128>() + self.degree.abs()
    }
}
