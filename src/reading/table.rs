//! CSV under a row of headings, by the `csv` crate. It has no remarks.

use csv::{ReaderBuilder, StringRecord, Trim};

use super::{Line, Notes, lines};
use crate::base::error::{Error, Result};
use crate::base::wording::counted;

/// So many lines of titles may stand above the headings.
const MOST_TITLES: usize = 30;

/// Headings, and the rows under them.
pub struct Table<'a> {
    /// The line of the headings, and those under it.
    lines: &'a [Line<'a>],
    /// The lines before the headings.
    pub above: &'a [Line<'a>],
    separator: char,
    /// In lower case, with nothing but their letters and digits.
    pub keys: Vec<String>,
}

/// The first of a tab, a semicolon and a comma that divides the line outside its quotes.
pub fn separator(line: &str) -> Option<char> {
    let unquoted = || line.split('"').step_by(2);
    ['\t', ';', ','].into_iter().find(|&mark| unquoted().any(|it| it.contains(mark)))
}

/// The cells of one line.
pub fn cells(line: &str, separator: char) -> Vec<String> {
    records(line, separator).next().map(|record| owned(&record, separator)).unwrap_or_default()
}

fn records(text: &str, separator: char) -> impl Iterator<Item = StringRecord> {
    let mut reader = ReaderBuilder::new();
    reader.has_headers(false).flexible(true).trim(Trim::All).delimiter(separator as u8);
    // With rows of any length and text in memory, there is no error.
    reader.from_reader(text.as_bytes()).into_records().flatten()
}

fn owned(record: &StringRecord, separator: char) -> Vec<String> {
    let cells = record.iter().filter(|cell| separator != ' ' || !cell.is_empty());
    // After a space, the crate takes quotes for text.
    let unquoted = |cell: &str| {
        let inside = cell.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        inside.filter(|it| !it.contains('"')).unwrap_or(cell).to_owned()
    };
    cells.map(unquoted).collect()
}

/// A heading as [`Table::keys`] has it.
pub fn key(heading: &str) -> String {
    heading.to_lowercase().replace(|mark: char| !mark.is_alphanumeric(), "")
}

impl<'a> Table<'a> {
    /// The first that `is_one` accepts, of those that begin near the top. It may have one column.
    pub fn find(lines: &'a [Line<'a>], is_one: impl Fn(&Self) -> bool) -> Option<Self> {
        let is_words =
            |line: &Line| line.text.len() < 1 << 16 && line.text.contains(char::is_alphabetic);
        let written = lines.iter().enumerate().filter(|(_, line)| !line.is_empty());
        let starts = written
            .take(MOST_TITLES)
            .filter(|(_, line)| is_words(line) || line.text.starts_with(','));
        let table = |(at, line): (usize, &Line)| {
            let separator = separator(line.text).unwrap_or(' ');
            let mut headings = cells(line.text, separator);
            headings.truncate(
                headings.iter().rposition(|it| !it.is_empty()).map_or(0, |last| last + 1),
            );
            let keys = headings.iter().map(|it| key(it)).collect();
            Self { lines: &lines[at..], above: &lines[..at], separator, keys }
        };
        starts.map(table).find(is_one)
    }

    /// The line of the headings.
    pub fn head(&self) -> &Line<'a> {
        &self.lines[0]
    }

    /// Whether only spaces divide the cells.
    pub fn is_spaced(&self) -> bool {
        self.separator == ' '
    }

    /// The cells of each line that has any, for a look at the first few.
    pub fn glance(&self, lines: &'a [Line<'a>]) -> impl Iterator<Item = Vec<String>> {
        lines.iter().filter(|line| !line.is_empty()).map(|line| cells(line.text, self.separator))
    }

    /// The lines under the headings.
    pub fn below(&self) -> &'a [Line<'a>] {
        &self.lines[1..]
    }

    /// The column of the first of these keys that it has.
    pub fn column(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| self.keys.iter().position(|own| own == key))
    }

    /// The line of each row that is not empty, with a cell for each heading.
    pub fn rows(&self, notes: &mut Notes) -> Vec<(usize, Result<Vec<String>>)> {
        let titles = self.above.iter().filter(|line| !line.is_empty());
        titles.for_each(|line| notes.pass_over(line, "a title"));
        notes.pass_over(self.head(), "headings");
        let text = lines::joined(self.below());
        let starts = |record: &StringRecord| {
            record.position().map_or((0, 0), |it| (it.byte() as usize, it.line() as usize))
        };
        let (mut records, mut rows) = (records(&text, self.separator).peekable(), Vec::new());
        while let Some(record) = records.next() {
            let (start, line) = starts(&record);
            let written = &text[start..records.peek().map_or(text.len(), |next| starts(next).0)];
            // The position is that of any empty lines before the row.
            let line = line + written.bytes().take_while(|&byte| byte == b'\n').count();
            let cells = owned(&record, self.separator);
            if cells.iter().any(|cell| !cell.is_empty()) {
                rows.push((
                    line,
                    self.checked(cells, written.trim()).map_err(|it| it.at_line(line)),
                ));
            }
        }
        rows
    }

    /// Whether a row is the headings again, as where two files were joined.
    pub fn repeats_headings(&self, row: &Result<Vec<String>>) -> bool {
        row.as_ref()
            .is_ok_and(|cells| cells.iter().map(|cell| key(cell)).eq(self.keys.iter().cloned()))
    }

    fn checked(&self, mut cells: Vec<String>, written: &str) -> Result<Vec<String>> {
        // The crate lets such a cell run to the end of the text.
        if written.contains('\n') && written.matches('"').count() % 2 == 1 {
            return Err(Error::input("a quotation mark is not closed"));
        }
        let width = self.keys.len();
        // R writes the quoted number of each row under no heading.
        if cells.len() == width + 1
            && self.head().text.starts_with('"')
            && written.starts_with('"')
            && cells[0].parse::<u64>().is_ok()
            && !cells[width].is_empty()
        {
            cells.remove(0);
        }
        if cells.len() < width || cells[width..].iter().any(|cell| !cell.is_empty()) {
            let (cells, headings) = (counted(cells.len(), "cell"), counted(width, "heading"));
            return Err(Error::input(format!("this row has {cells} under {headings}")));
        }
        cells.truncate(width);
        Ok(cells)
    }
}
