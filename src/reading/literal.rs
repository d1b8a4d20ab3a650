//! Lists and dictionaries from JSON or source code, which the `json5` crate parses.
//!
//! No library reads all the languages in which people paste a grid. So their brackets and bare
//! words are first respelt as JSON5, one token for another, and every atom becomes a string.

use std::sync::LazyLock;

use regex::Regex;
/// Unlike JSON's own, it refuses a key that comes twice.
pub use serde_yaml::Value;

use super::lines::{self, REMARKS, before_remark, is_prose};
use super::{Line, Notes};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// For the help of a format that reads these.
pub const ABOUT: &str = "a list in JSON or in source code";

/// The parser recurses, so nesting is limited beforehand.
const DEEPEST: usize = 100;

/// What stands before the first bracket: `int board[9][9] =`, then `new int[][]`, `[9][9]int` or `np.array`.
static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
    let named = r"[^=(){}\n\x22']*?(?<name>[A-Za-z_]\w*)(?:\[\w*\])*(?:: [^=\n]+)?\s*:?=|[\w:<>, ]+> (?<braced>\w+)";
    let typed = r"new \w+(?:\[\w*\])+|(?:\[\w*\])+[A-Za-z]\w*";
    let pattern =
        format!(r"\A(?:{named})?\s*(?:{typed})?\s*(?<value>(?:[\w.]+\(|vec!)*[\[{{(]|array\()");
    Regex::new(&pattern).expect("it is valid")
});

static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let skipped = r"(?:#|//)[^\n]*|/\*(?s:.*?)\*/|vec!|,\s*dtype=[\w.'<]+";
    let string = r#""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"#;
    Regex::new(&format!(r#"{skipped}|{string}|set\(\)|[\w.]+\(|[^\s,:\[\]{{}}()"'\\#]+|(?s:.)"#))
        .expect("it is valid")
});

/// One value, perhaps assigned to a variable.
pub struct Statement {
    /// Where it begins.
    pub line: usize,
    /// The variable.
    pub name: Option<String>,
    /// Tuples, sets and arrays are all sequences.
    pub value: Value,
}

/// Whether the first line that is no title or remark begins a list or a dictionary.
pub fn begins(lines: &[Line]) -> bool {
    // R heads its columns with `[,1]`, forums have `[code]`, and tiles are drawn as `[1][2]`.
    static OTHER: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"\A(?:\[,|\[[A-Za-z]{4,}\]\z|\[[^\[\],]*\] ?\[[^\[\],]*\](?: ?\[|\z)|\([^()]*\) *[^ ,;])").expect("it is valid")
    });
    let mut written = lines
        .iter()
        .map(|line| before_remark(line.text, REMARKS).trim())
        .filter(|it| !it.is_empty());
    // Without a bracket, the milliseconds that the pattern takes to compile are saved.
    let opens = |text: &str| {
        text.contains(['[', '{', '(']) && (DECLARATION.is_match(text) || text.ends_with("[][]"))
    };
    written
        .find(|text| opens(text) || !is_prose(text))
        .is_some_and(|text| opens(text) && !OTHER.is_match(text))
}

/// A line of words between them is a title.
pub fn statements(lines: &[Line], notes: &mut Notes) -> Result<Vec<Statement>> {
    let text = lines::joined(lines);
    let (mut rest, mut number, mut statements) = (text.as_str(), 1, Vec::new());
    while let Some(start) = rest.find(|mark| !" \t\n,;".contains(mark)) {
        number += rest[..start].matches('\n').count();
        rest = &rest[start..];
        let line = Line { number, text: rest.split('\n').next().unwrap_or(rest) };
        let content = before_remark(line.text, REMARKS);
        let Some(found) = DECLARATION.captures(rest).filter(|it| {
            !content.is_empty()
                && (it["value"].len() == it[0].len()
                    || !it[0].contains('\n')
                    || content.contains('='))
        }) else {
            match content {
                "" => notes.pass_over(&line, "a remark"),
                _ if is_prose(content) && !content.contains(['[', '{', '=']) => notes.title(&line),
                _ => return Err(line.fault(format!("expected a list, found {}", quoted(content)))),
            }
            rest = &rest[line.text.len()..];
            continue;
        };
        let start = found[0].len() - found["value"].len();
        let (json, length) = respelt(&rest[start..]).map_err(|it| it.at_line(number))?;
        let value = json5::from_str(&json).map_err(|cause| {
            let below =
                rest[..start].matches('\n').count() + cause.position().map_or(0, |it| it.line);
            let cause = cause.to_string();
            let cause = cause.split(" at line ").next().unwrap_or_default();
            Error::input(format!("this is no well-formed list: {cause}")).at_line(number + below)
        })?;
        let name = found.name("name").or(found.name("braced")).map(|it| it.as_str().to_owned());
        statements.push(Statement { line: number, name, value });
        number += rest[..start + length].matches('\n').count();
        rest = &rest[start + length..];
    }
    Ok(statements)
}

/// The value that the text begins with as JSON5, and how long it was.
fn respelt(text: &str) -> Result<(String, usize)> {
    // Where each bracket that is open stands, and which closes it. A call's stands nowhere.
    let mut open: Vec<(Option<usize>, &str)> = Vec::new();
    let (mut json, mut has_commas) = (Vec::<String>::new(), false);
    for token in TOKEN.find_iter(text) {
        let word = token.as_str();
        match word {
            "set()" => json.push("[]".into()),
            "[" | "(" | "{" => {
                open.push((Some(json.len()), &"])}"["[({".find(word).unwrap_or(0)..][..1]));
                json.push("[".into());
            }
            "]" | ")" | "}" => match open.pop().filter(|it| it.1 == word) {
                Some((Some(at), _)) => json.push(if json[at] == "{" { "}" } else { "]" }.into()),
                Some((None, _)) => {}
                None => {
                    return Err(Error::input(format!("a `{word}` in this list closes no bracket")));
                }
            },
            // Braces hold a set or an array until a colon shows a dictionary.
            ":" | "," => {
                if let (":", Some(&(Some(at), "}"))) = (word, open.last()) {
                    json[at] = "{".into();
                }
                has_commas = true;
                json.push(word.into());
            }
            _ if word.starts_with(['"', '\'', '\\']) || word.trim().is_empty() => {
                json.push(word.into())
            }
            _ if word.starts_with(['#', ','])
                || word.starts_with("//")
                || word.starts_with("/*")
                || word == "vec!" =>
            {
                json.push("\n".repeat(word.matches('\n').count()));
            }
            _ if word.ends_with('(') => open.push((None, ")")),
            // NumPy prints a whole number among floats as `7.`.
            _ => json.push(format!(
                "\"{}\"",
                word.strip_suffix('.').filter(|it| it.parse::<u64>().is_ok()).unwrap_or(word)
            )),
        }
        if open.len() > DEEPEST {
            return Err(Error::too_large(format!("lists nest deeper than the limit of {DEEPEST}")));
        }
        if open.is_empty() && word != "vec!" {
            // NumPy prints no commas, and JSON5 allows one after every item.
            let last = json.len().saturating_sub(1);
            let items =
                json[..last].iter_mut().filter(|it| !has_commas && it.ends_with(['"', '\'', ']']));
            items.for_each(|item| item.push(','));
            return Ok((json.concat(), token.end()));
        }
    }
    Err(Error::input("a bracket of this list is never closed"))
}

/// The atoms of a list that holds nothing else.
pub fn atoms(value: &Value) -> Option<Vec<&str>> {
    value.as_sequence()?.iter().map(|atom| atom.as_str().map(str::trim)).collect()
}

/// The value of the first of these keys that a dictionary has, in any case.
pub fn get<'a>(value: &'a Value, keys: &[&str]) -> Option<&'a Value> {
    let entries = value.as_mapping()?;
    let has = |name: &&str| {
        entries.iter().find(|(key, _)| key.as_str().is_some_and(|it| it.eq_ignore_ascii_case(name)))
    };
    keys.iter().find_map(has).map(|(_, value)| value)
}
