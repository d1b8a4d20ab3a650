//! Reads collections as they are published: XSB and `.sok` text, run-length rows, and `.slc` XML.

mod rows;
mod titles;
mod xml;

use super::{Level, run_length};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// The longest side of a level.
const LONGEST_SIDE: usize = 1000;

type Titled = (Option<String>, Result<Level>);

/// A row as it is written, with its line number.
type Row<'a> = (usize, &'a str);

pub(super) fn levels(text: &str) -> Result<Vec<Titled>> {
    let start = text.trim_start();
    if ["<?xml", "<!", "<SokobanLevels"].iter().any(|opening| start.starts_with(opening)) {
        return xml::levels(start);
    }
    let lines: Vec<Row> = (1..).zip(text.lines()).collect();
    let (lines, boards) = rows::find_boards(lines);
    let titles = titles::of_boards(&lines, &boards);
    let found = boards.into_iter().zip(titles).enumerate();
    Ok(found.map(|(index, (board, title))| titled(index, title, &lines[board])).collect())
}

fn titled(index: usize, title: Option<String>, rows: &[Row]) -> Titled {
    let name = title.as_deref().map_or((index + 1).to_string(), quoted);
    let start = rows.first().map_or(String::new(), |(line, _)| format!(" from line {line}"));
    (title, level(rows).map_err(|error| error.at(format_args!("level {name}{start}"))))
}

fn level(written: &[Row]) -> Result<Level> {
    let mut rows = Vec::new();
    // Tabs have no width, so only those that indent every row can be passed over.
    let indent = written
        .iter()
        .map(|(_, text)| text.len() - text.trim_start_matches('\t').len())
        .min()
        .unwrap_or(0);
    for &(line, text) in written {
        let expanded =
            run_length::expand(rows::content(&text[indent..]), LONGEST_SIDE * LONGEST_SIDE)
                .map_err(|error| error.at_line(line))?;
        for row in expanded.trim_end_matches('|').split('|') {
            let standard = row.chars().zip(1..).map(|(mark, column)| {
                rows::standard(mark).ok_or_else(|| {
                    let (mark, row) = (quoted(&mark.to_string()), rows.len() + 1);
                    Error::input(format!(
                        "{mark} at row {row}, column {column} is none of # @ + $ * . and floor"
                    ))
                })
            });
            let row: String = standard.collect::<Result<_>>()?;
            if row.len().max(rows.len() + 1) > LONGEST_SIDE {
                return Err(Error::too_large(format!(
                    "it is past the limit of {LONGEST_SIDE} rows and columns"
                )));
            }
            rows.push(row.trim_end().to_owned());
        }
    }
    Level::new(&rows)
}

pub(super) const READER: crate::reading::Reader<Level, ()> = crate::reading::Reader {
    noun: "level",
    remarks: crate::reading::Remarks::NONE,
    is_title: |_| false,
    formats: &[crate::reading::Format {
        name: "text",
        about: "any of the puzzle's forms",
        endings: &[],
        recognise: |lines, _| crate::reading::Fit::Likely.claims(lines.len()),
        read: |lines, _context, _| {
            let line = lines[0].number;
            let text =
                &lines.iter().fold("\n".repeat(line - 1), |text, line| text + line.text + "\n");
            let found = levels(text)
                .unwrap_or_else(|error| vec![(None, Err(error))])
                .into_iter()
                .map(|(title, content)| (title, content, Vec::new()));
            found
                .into_iter()
                .map(|(title, content, warnings)| crate::reading::Entry {
                    title,
                    warnings,
                    ..crate::reading::Entry::new(line, content)
                })
                .collect()
        },
    }],
    is_same: |_, _| true,
    describe: |_| String::new(),
};

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    const LEVEL: &str = " ####\n#+$ #\n# * #\n ###";

    fn read(text: &str) -> Vec<(String, String)> {
        let shown = |(title, level): Titled| {
            (
                title.unwrap_or_default(),
                level.map_or_else(|error| error.to_string(), |level| level.to_string()),
            )
        };
        levels(text).unwrap().into_iter().map(shown).collect()
    }

    #[test]
    fn every_form_gives_the_same_level() {
        for text in [
            LEVEL,
            "-####\n#+$_#  \n#-*-# ; remark\n-###--",
            " ####\n#Pb #\n# B #\n ###",
            "-4#|#+$-#|#-*-#|-3#|",
            "\t ####\n\t#+$ #\n\t# * #\n\t ###",
            "-2(##)|#+$-#|\n#-*-#|-3#",
            " ####\n\n#+$ #\n\n# * #\n\n ###",
            "########\n# My levels, #1 #\n########\n\n...\n\n ####\n#+$ #\n# * #\n ###\n\n*****\nSee #2.",
            "Comment:\n#####\n#@$.#\n#####\nComment-End:\n ####\n#+$ #\n# * #\n ###",
            "<?xml version=\"1.0\"?><SokobanLevels><LevelCollection><Level><L> ####</L><L>#+$ #</L>\n<L>#&#32;* #</L><L> ###</L></Level></LevelCollection></SokobanLevels>",
        ] {
            assert_eq!(
                read(text).into_iter().map(|(_, level)| level).collect_vec(),
                [LEVEL],
                "{text}"
            );
        }
    }

    #[test]
    fn run_length_levels_may_stand_one_to_a_line() {
        assert_eq!(read("5#|#@$.#|5#\n5#|#.$@#|5#")[1].1, "#####\n#.$@#\n#####");
    }

    #[test]
    fn titles_stand_before_or_after() {
        for (text, titles) in [
            ("Some prose\nover lines\nand more\n\n; 1\n\nL\n\n; 2\n'Duh!'\n\nL", ["1", "2 'Duh!'"]),
            ("Title: All\n\nL\nTitle: One\nAuthor: me\n\nL\n\nTitle: Two", ["One", "Two"]),
            ("Title: One\nL\nTitle: Two\nAuthor: me\nL", ["One", "Two"]),
            ("One\nL\nAuthor: me\n\nSolution\nrRR\n\nLevel #2\nL", ["One", "Level #2"]),
            ("L\na remark on the first\n\nL", ["", ""]),
            (
                "<SokobanLevels><Level Id=\"a &amp; b\"><L>3#</L></Level><Level Id=\"2\"/></SokobanLevels>",
                ["a & b", "2"],
            ),
        ] {
            let text = text.lines().map(|line| if line == "L" { LEVEL } else { line }).join("\n");
            assert_eq!(
                read(&text).into_iter().map(|(title, _)| title).collect_vec(),
                titles,
                "{text}"
            );
        }
    }

    #[test]
    fn a_fault_names_the_level_and_the_place() {
        for (text, message) in [
            (
                "Mine\n#####\n#@$. \n#####",
                "level `Mine` from line 2: the wall is open: the player can walk out at row 2, column 5",
            ),
            ("## ##\n#@$.#\n#####", "walk out at row 1, column 3"),
            ("#####\n# $.#\n#####", "level 1 from line 1: there is no player"),
            ("#####\n#@$+#\n#####", "two players, at row 2, column 2 and at row 2, column 4"),
            ("######\n#@$$.#\n######", "2 boxes but 1 goal"),
            ("######\n#@$o.#\n######", "`o` at row 2, column 4"),
            ("######\n#@$\t.#\n######", "`\\t` at row 2, column 4"),
            ("#####\n#@$.#  <- start\n#####", "`<` at row 2"),
            ("#####\n#   #\n#####", "no player"),
            ("99999999999#|#@$.#|5#", "limit"),
            ("5#|#@$o.#|5#", "`o` at row 2, column 4"),
        ] {
            let found = read(text);
            assert!(found.len() == 1 && found[0].1.contains(message), "{text}: {found:?}");
        }
    }
}
