//! Reads a `manifest.csv`: one of ours, or the user's own as any spreadsheet saves it.

use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord, Trim};

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::reading::table;

/// The headings of each column, the likeliest first.
const FILE: [&str; 8] =
    ["file", "filename", "path", "formula", "cnf", "instance", "benchmark", "name"];
const EXPECTED: [&str; 7] =
    ["expected", "expectedresult", "expectedverdict", "verdict", "result", "status", "answer"];
const HASH: [&str; 3] = ["hash", "gbdhash", "md5"];

/// One row of the manifest.
pub(super) struct Statement {
    pub(super) line: usize,
    pub(super) file: String,
    pub(super) is_satisfiable: Option<bool>,
    /// The hash as the manifest has it, in lower case.
    pub(super) hash: Option<String>,
    pub(super) evidence: Option<String>,
    pub(super) family: Option<String>,
}

struct Columns {
    file: usize,
    expected: Option<usize>,
    family: Option<usize>,
    hash: Option<usize>,
    evidence: Option<usize>,
}

/// None if the table says nothing of files, and so is about something else.
pub(super) fn read(text: &str) -> Result<Option<Vec<Statement>>> {
    let rows = rows(text)?;
    // A spreadsheet may have a title above its headings.
    let headed = rows.iter().enumerate().find_map(|(at, (_, row))| Some((at + 1, headed(row)?)));
    let Some((start, columns)) = headed.or_else(|| Some((0, bare(&rows.first()?.1)?))) else {
        return Ok(None);
    };
    let statement = |(line, row): &(usize, StringRecord)| {
        statement(*line, row, &columns).map_err(|error| error.at_line(*line))
    };
    let statements = rows[start..].iter().map(statement).collect::<Result<Vec<_>>>()?;
    refuse_contradictions(&statements).map(|()| Some(statements))
}

/// The rows that are neither empty nor a remark, each with its line number.
fn rows(text: &str) -> Result<Vec<(usize, StringRecord)>> {
    let named = text.trim_start().strip_prefix("sep=").and_then(|rest| rest.chars().next());
    let separator = named.or_else(|| {
        let headings = |line: &str| {
            let separator = table::separator(line)?;
            headed(&table::cells(line, separator).into()).map(|_| separator)
        };
        text.lines().find_map(headings).or_else(|| text.lines().find_map(table::separator))
    });
    let mut reader = ReaderBuilder::new();
    reader.has_headers(false).flexible(true).trim(Trim::All);
    reader.delimiter(separator.and_then(|it| u8::try_from(it).ok()).unwrap_or(b','));
    let mut rows = Vec::new();
    for row in reader.from_reader(text.as_bytes()).into_records() {
        let row = row.map_err(|cause| Error::input(cause.to_string()))?;
        let Some(position) = row.position() else { continue };
        // The `csv` crate gives the position of the empty lines before a row, so skip those.
        let rest = text.as_bytes()[position.byte() as usize..].iter();
        let line = position.line() as usize + rest.take_while(|&&byte| byte == b'\n').count();
        if row.iter().any(|cell| !cell.is_empty()) && !row[0].starts_with("# ") {
            // After a space, the `csv` crate takes quotes for text.
            rows.push((line, row.iter().map(|cell| cell.trim_matches('"')).collect()));
        }
    }
    Ok(rows)
}

fn headed(row: &StringRecord) -> Option<Columns> {
    let plain = |cell: &str| cell.replace(|mark: char| !mark.is_alphanumeric(), "").to_lowercase();
    let column = |names: &[&str]| {
        names.iter().find_map(|name| row.iter().position(|cell| plain(cell) == *name))
    };
    let (expected, family) = (column(&EXPECTED), column(&["family"]));
    expected.or(family)?;
    Some(Columns {
        file: column(&FILE)?,
        expected,
        family,
        hash: column(&HASH),
        evidence: column(&["evidence"]),
    })
}

/// A table of two columns needs no headings.
fn bare(row: &StringRecord) -> Option<Columns> {
    let is_verdict = row.len() == 2 && !row[1].is_empty() && verdict(&row[1]).is_ok();
    is_verdict.then_some(Columns {
        file: 0,
        expected: Some(1),
        family: None,
        hash: None,
        evidence: None,
    })
}

fn statement(line: usize, row: &StringRecord, columns: &Columns) -> Result<Statement> {
    let cell = |column: usize| row.get(column).unwrap_or_default();
    let filled = |column: Option<usize>| column.map(cell).filter(|it| !it.is_empty());
    let is_swallowed = |text: &str| {
        let ends_in_verdict = |line: &str| {
            line.rsplit([',', ';', '\t'])
                .next()
                .is_some_and(|it| matches!(verdict(it), Ok(Some(_))))
        };
        text.lines().skip(1).any(|line| table::separator(line).is_some() && ends_in_verdict(line))
    };
    if cell(columns.file).contains('\n') || row.iter().any(is_swallowed) {
        return Err(Error::input("a quote is not closed, and takes in the rows after it"));
    }
    let file = filled(Some(columns.file)).ok_or_else(|| Error::input("the row names no file"))?;
    Ok(Statement {
        line,
        file: file.to_owned(),
        is_satisfiable: verdict(filled(columns.expected).unwrap_or_default())?,
        family: filled(columns.family).map(str::to_owned),
        hash: filled(columns.hash).map(|hash| hash.trim_start_matches('\'').to_lowercase()),
        evidence: filled(columns.evidence).map(str::to_owned),
    })
}

fn verdict(cell: &str) -> Result<Option<bool>> {
    let word = cell.trim().to_lowercase();
    // A data frame writes whole numbers as 10.0 once their column has a gap.
    match word.trim_start_matches("s ").trim_end_matches(".0") {
        "sat" | "satisfiable" | "10" => Ok(Some(true)),
        "unsat" | "unsatisfiable" | "20" => Ok(Some(false)),
        "" | "unknown" | "open" | "timeout" | "indet" | "indeterminate" | "?" | "-" | "na"
        | "n/a" | "#n/a" => Ok(None),
        _ => Err(Error::input(format!("expected SAT, UNSAT or UNKNOWN, found {}", quoted(cell)))),
    }
}

fn refuse_contradictions(statements: &[Statement]) -> Result<()> {
    let mut first = HashMap::new();
    for statement in statements.iter().filter(|it| it.is_satisfiable.is_some()) {
        let earlier = first.entry((&statement.file, &statement.hash)).or_insert(statement);
        if earlier.is_satisfiable != statement.is_satisfiable {
            let (file, line) = (quoted(&statement.file), earlier.line);
            let fault = Error::input(format!("{file} has the opposite verdict in line {line}"));
            return Err(fault.at_line(statement.line));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_gives_the_same_verdicts() {
        for text in [
            "file,expected\na.cnf,SAT\nb.cnf,UNSAT\nc.cnf,UNKNOWN\n",
            "sep=;\nMy formulas, 2024;;\n;;\nFile name;Expected result;\na.cnf;sat;\nb.cnf;unsat;\nc.cnf;;\n;;\n",
            ",file,expected\n0,a.cnf,10.0\n1,b.cnf,20.0\n2,c.cnf,\n",
            "\"\",\"result\",\"filename\"\n\"1\",\"sat\",\"a.cnf\"\n\"2\",\"unsat\",\"b.cnf\"\n\"3\",NA,\"c.cnf\"",
            "# mine\nfile\tnote\tstatus\na.cnf\t\"two\nlines\"\ts SATISFIABLE\nb.cnf\t\tUnsatisfiable\nc.cnf",
            "a.cnf, \"SAT\"\nb.cnf, UNSAT\nc.cnf, ?\n",
        ] {
            let statements = read(text).unwrap().unwrap();
            let found: Vec<_> =
                statements.iter().map(|it| (&*it.file, it.is_satisfiable)).collect();
            assert_eq!(
                found,
                [("a.cnf", Some(true)), ("b.cnf", Some(false)), ("c.cnf", None)],
                "{text}"
            );
        }
        assert!(read("file,size\na.cnf,3\n").unwrap().is_none() && read("").unwrap().is_none());
    }

    #[test]
    fn faults_are_named_with_their_line() {
        for (rows, message) in [
            ("\n\na.cnf,UNAST", "line 4: expected SAT, UNSAT or UNKNOWN, found `UNAST`"),
            ("a.cnf,SAT\na.cnf,UNSAT", "line 3: `a.cnf` has the opposite verdict in line 2"),
            (",SAT", "line 2: the row names no file"),
            ("\"a.cnf,SAT\nb.cnf,SAT", "line 2: a quote is not closed"),
            ("a.cnf,SAT,\"easy\nb.cnf,SAT", "line 2: a quote is not closed"),
        ] {
            let error = read(&format!("file,expected\n{rows}")).err().unwrap().to_string();
            assert!(error.contains(message), "{rows}: {error}");
        }
    }
}
