//! Rows of cells as other programs write them.

use itertools::Itertools;

pub type Rows = Vec<Vec<String>>;

/// The numbers in rows, with `blank` for 0.
pub fn rows(numbers: &[usize], width: usize, blank: &str) -> Rows {
    let cell = |&number: &usize| if number == 0 { blank.to_owned() } else { number.to_string() };
    numbers.chunks(width).map(|row| row.iter().map(cell).collect()).collect()
}

pub fn joined(rows: &Rows, separator: &str) -> String {
    rows.iter().map(|row| row.join(separator)).join("\n")
}

fn labelled(rows: &Rows, label: impl Fn(usize) -> String) -> Rows {
    rows.iter().enumerate().map(|(at, row)| [&[label(at)], &row[..]].concat()).collect()
}

fn headed(rows: &Rows, corner: Option<&str>, label: impl Fn(usize) -> String) -> Rows {
    let labels = (0..rows[0].len() - usize::from(corner.is_some())).map(label);
    [&[corner.map(str::to_owned).into_iter().chain(labels).collect()], &rows[..]].concat()
}

/// As pandas and R save them, and with the labels of a printed puzzle.
pub fn frames(rows: &Rows) -> Vec<String> {
    let (from_0, from_1) = (|at: usize| at.to_string(), |at: usize| (at + 1).to_string());
    let letter = |at: usize| char::from(b'A' + at as u8).to_string();
    let by_r = labelled(rows, |at| format!("\"{}\"", at + 1));
    let named = |prefix: &'static str| move |at: usize| format!("{prefix}{}", at + 1);
    vec![
        joined(&headed(&labelled(rows, from_0), Some(""), from_0), ","),
        joined(&headed(&labelled(rows, from_0), Some(""), from_0), "\t"),
        joined(&headed(rows, None, from_0), ","),
        joined(&labelled(rows, from_0), ";"),
        joined(&headed(&by_r, Some("\"\""), |at| format!("\"V{}\"", at + 1)), ","),
        joined(&headed(&labelled(rows, letter), Some(""), from_1), ","),
        joined(&headed(&labelled(rows, named("r")), Some(""), named("c")), ","),
    ]
}

/// With bars between all cells.
pub fn tables(rows: &Rows) -> Vec<String> {
    let width = rows[0].len();
    let row =
        |row: &Vec<String>| format!("|{}|\n", row.iter().map(|it| format!(" {it:>2} ")).join("|"));
    let rule = format!("+{}\n", "----+".repeat(width));
    let ascii = format!("{rule}{}{rule}", rows.iter().map(row).join(&rule));
    let boxed = ascii.replace('|', "│").replace("----", "────").replace('+', "┼");
    let header = row(&vec![String::new(); width]);
    let markdown = format!("{header}|{}\n{}", ":--:|".repeat(width), rows.iter().map(row).join(""));
    vec![ascii, boxed, markdown]
}

/// As literals in source code.
pub fn lists(rows: &Rows) -> Vec<String> {
    let nested = |[open, close]: [char; 2], within: &str, between: &str| {
        let inner = rows.iter().map(|row| format!("{open}{}{close}", row.join(within)));
        format!("{open}{}{close}", inner.format(between))
    };
    let strings = rows.iter().map(|row| row.iter().map(|cell| format!("\"{cell}\"")).collect_vec());
    vec![
        nested(['[', ']'], ",", ","),
        format!("board = {}", nested(['[', ']'], ", ", ", # a row\n    ")),
        format!("int grid[N][N] = {};", nested(['{', '}'], ", ", ", // a row\n  ")),
        format!("int[][] start = new int[][] {};", nested(['{', '}'], ",", ",\n")),
        format!("int[][] start = new int[][]\n{};", nested(['{', '}'], ",", ",\n")),
        format!("vector<vector<int>> start{};", nested(['{', '}'], ",", ",\n")),
        format!("$start = {};", nested(['[', ']'], ",", ",\n")),
        format!("{{\"columns\":[0,1],\"index\":[0,1],\"data\":{}}}", nested(['[', ']'], ",", ",")),
        nested(['[', ']'], " ", "\n "),
        format!("array({}, dtype=int8)", nested(['[', ']'], ", ", ",\n       ")),
        format!("{{\n \"id\": 7,\n \"cells\": {}\n}}", nested(['[', ']'], ",\n  ", ",\n ")),
        format!("{:?}", strings.collect_vec()).replace("\\\"", ""),
    ]
}
