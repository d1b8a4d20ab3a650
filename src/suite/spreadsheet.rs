//! Writes CSV so that a spreadsheet runs no cell as a formula.

use std::sync::LazyLock;

use regex::Regex;

use crate::base::error::Result;
use crate::base::files::Ledger;
use crate::base::wording::printable;

/// Many European spreadsheets split at semicolons, so text after one may also start a cell.
static FORMULA: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r#"(^|;)([\s"]*[=+\-@＝＋－＠])"#).expect("it is valid"));

/// Every row has the same columns, each with its name.
pub(super) fn write(ledger: &mut Ledger, name: &str, rows: &[Vec<(&str, String)>]) -> Result<()> {
    ledger.write(name, |out| {
        let mut table = csv::Writer::from_writer(out);
        if let Some(first) = rows.first() {
            table.write_record(first.iter().map(|(name, _)| as_text(name)))?;
        }
        for row in rows {
            table.write_record(row.iter().map(|(_, cell)| as_text(cell)))?;
        }
        table.flush()
    })
}

/// An absent value is an empty cell.
pub(super) fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// A file's name in a form that needs no mark.
pub(super) fn as_path(name: &str) -> String {
    let is_marked = FORMULA.find(name).is_some_and(|found| found.start() == 0);
    format!("{}{name}", if is_marked { "./" } else { "" })
}

fn as_text(cell: &str) -> String {
    if cell.strip_prefix('-').is_some_and(|rest| rest.parse::<u64>().is_ok()) {
        return cell.to_owned();
    }
    FORMULA.replace_all(&printable(cell), "$1'$2").into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_could_be_run_is_marked_as_text() {
        let cells = ["=1+1", " +A1", "-2", "@x", "\t=1", "a;=b", "a-b=c", "1.5"];
        assert_eq!(
            cells.map(as_text),
            ["'=1+1", "' +A1", "-2", "'@x", "\\t=1", "a;'=b", "a-b=c", "1.5"]
        );
    }
}
