//! WCNF: `h` before a hard clause and a weight before a soft one. In the older form a header gives
//! the weight from which clauses are hard.

use std::io::{self, BufRead, Write};

use itertools::Itertools;

use super::{Cnf, Format, Weight, each_line, ensure_whole, expected, literal, number};
use crate::base::error::{Error, Result};

pub(super) fn read(source: &mut dyn BufRead) -> Result<Cnf> {
    let mut cnf = Cnf { format: Format::Wcnf, ..Cnf::default() };
    let (mut promised, mut top, mut clause) = (0, None, Vec::new());
    each_line(source, |line| {
        let mut words = line.split_whitespace();
        let weight = match words.next() {
            None => return Ok(()),
            Some(first) if first.starts_with(['c', 'C']) => return Ok(()),
            Some("p" | "P") if cnf.clause_count == 0 => {
                let name = words.next();
                if !name.is_some_and(|name| name.eq_ignore_ascii_case("wcnf")) {
                    return Err(expected("`wcnf` after `p`", name));
                }
                cnf.variables = literal(number(words.next(), "a count")?)?.unsigned_abs();
                promised = number(words.next(), "a count")?;
                top = words.next().map(|it| number(Some(it), "a weight")).transpose()?;
                return words.next().map_or(Ok(()), |it| Err(expected("no more", Some(it))));
            }
            Some("h" | "H") => None,
            first => match number(first, "`h` or a weight")? {
                ..0 => return Err(Error::input("a weight cannot be negative")),
                weight => top.is_none_or(|top| weight < top).then_some(Weight::Soft(weight)),
            },
        };
        clause.clear();
        while let found = number(words.next(), "0 or a literal")?
            && found != 0
        {
            clause.push(literal(found)?);
        }
        cnf.add_weighted(&clause, weight);
        words.next().map_or(Ok(()), |it| Err(expected("nothing after the closing 0", Some(it))))
    })?;
    ensure_whole(promised, cnf.clause_count, "clause").map(|()| cnf)
}

pub(super) fn write(
    out: &mut dyn Write,
    cnf: &Cnf,
    format: Format,
    comments: &[String],
) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    comments.iter().try_for_each(|comment| writeln!(out, "c {comment}"))?;
    let mut hard = "h".to_owned();
    if format == Format::OldWcnf {
        hard = (cnf.soft_weights().sum::<i64>() + 1).to_string();
        writeln!(out, "p wcnf {} {} {hard}", cnf.variables, cnf.clause_count)?;
    }
    for (clause, weight) in cnf.weighted_clauses() {
        let literals = clause.iter().chain(&[0]).format(" ");
        match weight.and_then(Weight::of_soft) {
            Some(weight) => writeln!(out, "{weight} {literals}")?,
            None => writeln!(out, "{hard} {literals}")?,
        }
    }
    out.flush()
}
