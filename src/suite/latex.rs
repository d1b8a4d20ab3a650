//! Escapes text for the LaTeX templates.

use itertools::Itertools;

use crate::base::template::Language;

/// Jinja's own delimiters would clash with LaTeX's braces.
const DELIMITERS: [[&str; 2]; 3] = [["<%", "%>"], ["<<", ">>"], ["<#", "#>"]];
pub(super) const TABLES: Language = Language { delimiters: DELIMITERS, escape: escaped };
pub(super) const PROSE: Language = Language { delimiters: DELIMITERS, escape: wrappable };

/// A place where a line may end.
const BREAK: &str = r"\hspace{0pt plus 0.2em}";

/// pdfLaTeX stops at a character that it has no glyph for, so those are given by number.
fn escaped(text: &str) -> String {
    marks(text).concat()
}

/// Like [`escaped`], and lets a very long word break across lines.
fn wrappable(text: &str) -> String {
    let word = |marks: &[String]| {
        let width: usize = marks.iter().map(|mark| if mark.contains("U+") { 8 } else { 1 }).sum();
        marks.join(if width > 30 { BREAK } else { "" })
    };
    marks(text).split(|mark| mark == " ").map(word).join(" ")
}

/// Cuts text to `most` characters by dropping its middle, since similar names differ at their ends.
pub(super) fn clipped(text: &str, most: usize) -> String {
    let marks = text.chars().collect_vec();
    match marks.len() > most {
        true => {
            marks[..most / 2].iter().chain(&['…']).chain(&marks[marks.len() - most / 2..]).collect()
        }
        false => text.to_owned(),
    }
}

fn marks(text: &str) -> Vec<String> {
    let mut is_quoting = false;
    let escape = |(before, mark): (char, char)| match mark {
        // Two of these would be set as one, and `--flag` would get a dash.
        '-' | ',' | '<' | '>' | '\'' if mark == before => format!("\\/{mark}"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{mark}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        // After `\\` or `\item` these would begin an argument.
        '[' | ']' | '*' | '`' => format!("{{{mark}}}"),
        '"' => {
            is_quoting = !is_quoting;
            if is_quoting { "``" } else { "''" }.to_owned()
        }
        'Ħ' | 'ħ' | 'ĸ' | 'Ŀ' | 'ŀ' | 'ŉ' | 'Ŧ' | 'ŧ' => by_number(mark),
        ' '..='}' | '¡'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' => {
            mark.to_string()
        }
        _ => by_number(mark),
    };
    format!(" {}", text.split_whitespace().format(" "))
        .chars()
        .tuple_windows()
        .map(escape)
        .collect()
}

fn by_number(mark: char) -> String {
    format!("{{[U+{:04X}]}}", u32::from(mark))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_and_strange_characters_become_text() {
        assert_eq!(
            escaped("\\input{x} 5%\n\né 数^^5c"),
            "\\textbackslash{}input\\{x\\} 5\\% é {[U+6570]}\\textasciicircum{}\\textasciicircum{}5c"
        );
        assert_eq!(escaped("a-b --c"), r"a-b -\/-c");
    }
}
