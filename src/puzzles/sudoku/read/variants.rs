//! Every sign that a Sudoku has other rules than the classic ones.

use itertools::Itertools;

use super::marks::is_blank;
use crate::base::error::Error;
use crate::reading::words;

/// Each variant, with the words that name it.
const NAMES: [(&str, &[&str]); 9] = [
    ("a jigsaw Sudoku", &["jigsaw", "irregular", "squiggly", "nonomino", "regions", "region"]),
    ("a killer Sudoku", &["killer", "cages", "cage"]),
    ("a diagonal Sudoku", &["diagonal", "diagonals", "sudokux", "xsudoku"]),
    ("an anti-knight Sudoku", &["antiknight"]),
    ("an anti-king Sudoku", &["antiking"]),
    ("a windoku", &["windoku", "hyper", "hypersudoku"]),
    ("a thermo Sudoku", &["thermo", "thermometer"]),
    ("a non-consecutive Sudoku", &["nonconsecutive"]),
    ("a sandwich Sudoku", &["sandwich"]),
];
const JIGSAW: Variant = Variant(NAMES[0].0);
const KILLER: Variant = Variant(NAMES[1].0);

/// What may stand beside a name. A title with other words, such as `A diagonal pattern`, is none,
/// unless `Sudoku` follows the name.
const FILLERS: [&str; 14] = [
    "sudoku",
    "variant",
    "variants",
    "type",
    "rule",
    "rules",
    "constraint",
    "constraints",
    "puzzle",
    "map",
    "and",
    "true",
    "yes",
    "x",
];

#[derive(Clone, Copy)]
pub(super) struct Variant(&'static str);

impl Variant {
    /// `line` is that of the sign.
    pub(super) fn refusal(self, line: usize) -> Error {
        let cause = format!("this marks {}, and only the classic rules are supported", self.0);
        Error::input(cause).at_line(line)
    }
}

/// A marker, such as `variant: anti-knight`, `Sudoku X` or `Regions:`; or a killer's cage.
pub(super) fn named_by(text: &str) -> Option<Variant> {
    if !text.contains(char::is_alphabetic) {
        return None;
    }
    let mut text = text.to_lowercase().replace(['-', '_'], "");
    for (apart, joined) in
        [("anti ", "anti"), ("non ", "non"), ("sudoku x", "sudokux"), ("x sudoku", "xsudoku")]
    {
        if text.contains(apart) {
            text = text.replace(apart, joined);
        }
    }
    let words = text.split([':', '=', '+']).flat_map(words::of).collect_vec();
    let named = |word: &&str| NAMES.iter().find(|(_, names)| names.contains(word));
    let is_cell = |word: &&str| {
        let place = word.strip_prefix('r').and_then(|rest| rest.split_once('c'));
        place.is_some_and(|(row, column)| row.parse::<u8>().and(column.parse::<u8>()).is_ok())
    };
    let is_filler = |word: &&str| FILLERS.contains(word) || word.starts_with(char::is_numeric);
    let is_spelt_out = |pair: &[&str]| named(&pair[0]).is_some() && pair[1] == "sudoku";
    let is_marker = words.iter().all(|it| named(it).is_some() || is_filler(it) || is_cell(it))
        || words.windows(2).any(is_spelt_out);
    let is_sum = words.iter().any(is_cell) && words.iter().any(|word| word.parse::<u8>().is_ok());
    let variant = words.iter().find_map(named).map(|&(name, _)| Variant(name));
    variant.or(is_sum.then_some(KILLER)).filter(|_| is_marker)
}

/// `Killer` or `Killer 3`, which over a grid without cages only says how hard it is.
pub(super) fn is_a_grade(text: &str) -> bool {
    let mut words = text.split(':').flat_map(words::of).filter(|it| it.parse::<u32>().is_err());
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("killer")) && words.next().is_none()
}

/// The cells of a square, if they give each cell's region or cage. No mark is then much more
/// frequent than a digit, and most cells have a neighbour with their mark, as no given has.
pub(super) fn mapped_by(cells: &[&str]) -> Option<Variant> {
    let side = cells.len().isqrt();
    let is_gap =
        |cell: &&&str| **cell == "0" || (is_blank(cell) && !cell.eq_ignore_ascii_case("x"));
    if side < 4 || side * side != cells.len() || cells.iter().filter(is_gap).nth(side + 1).is_some()
    {
        return None;
    }
    let has_a_like_neighbour = |&cell: &usize| {
        let beside =
            [(cell % side > 0).then(|| cell - 1), Some(cell + 1).filter(|it| it % side > 0)];
        let mut neighbours = beside.into_iter().chain([cell.checked_sub(side), Some(cell + side)]);
        neighbours.any(|other| other.and_then(|other| cells.get(other)) == Some(&cells[cell]))
    };
    let joined = (0..cells.len()).filter(has_a_like_neighbour).count();
    let counts = cells.iter().counts();
    let is_map = 4 * joined >= 3 * cells.len() && counts.values().all(|&count| count <= side + 1);
    is_map.then_some(if counts.len() > side + 1 { KILLER } else { JIGSAW })
}
