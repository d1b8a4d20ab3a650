//! Text that stays text in LaTeX.

use itertools::Itertools;

/// pdfLaTeX stops at a character that it has no glyph for, so those are given by number.
pub(super) fn escaped(text: &str) -> String {
    let mut is_quoting = false;
    let escape = |mark: char| match mark {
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
    text.split_whitespace().join(" ").chars().map(escape).collect()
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
    }
}
