//! Recognises the signs that a Sudoku has other rules than the classic ones.

use itertools::Itertools;

use super::line;
use super::marks::is_blank;
use super::signs::Sign;
use crate::base::wording::quoted;
use crate::puzzles::sudoku::rules::Variant;
use crate::reading::words;

/// Each variant, with the words that name it.
const NAMES: [(Variant, &[&str]); 6] = [
    (Variant::Jigsaw, &["jigsaw", "irregular", "squiggly", "nonomino", "regions", "region"]),
    (Variant::Killer, &["killer", "cages"]),
    (Variant::Diagonal, &["diagonal", "diagonals", "sudokux", "xsudoku"]),
    (Variant::AntiKnight, &["antiknight"]),
    (Variant::AntiKing, &["antiking"]),
    (Variant::Windoku, &["windoku", "hyper", "hypersudoku"]),
];
const UNSUPPORTED: [&str; 4] = ["thermo", "thermometer", "nonconsecutive", "sandwich"];
const DENIALS: [&str; 4] = ["none", "null", "false", "no"];
/// The names that say `Sudoku` themselves.
const WHOLE_NAMES: [&str; 4] = ["sudokux", "xsudoku", "windoku", "hypersudoku"];

/// What may stand beside a name. A title with other words, such as `A diagonal pattern`, is no
/// marker, unless `Sudoku` follows the name.
const FILLERS: &str = "sudoku variant variants type rule rules constraint constraints puzzle map and true yes classic standard normal";

pub(super) fn fields(text: &str) -> impl Iterator<Item = &str> {
    text.split([':', '=', '+']).flat_map(words::of)
}

/// The row and column of `r1c2`.
pub(super) fn place(word: &str) -> Option<[usize; 2]> {
    let (row, column) = word.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
    Some([row.parse().ok()?, column.parse().ok()?])
}

/// It goes by shape, so that a cage with a slip is not taken for a title.
pub(super) fn is_a_cage(text: &str) -> bool {
    if !text.contains(['c', 'C']) {
        return false;
    }
    let words = fields(text).collect_vec();
    let is_named = words.first().is_some_and(|it| it.eq_ignore_ascii_case("cage"));
    let cells = words.iter().filter_map(|word| place(word)).count();
    (is_named && text.contains(char::is_numeric)) || (cells > 0 && words.len() <= 2 * cells + 1)
}

/// A marker, such as `variant: anti-knight`, `Sudoku X` or `Regions:`; or a killer's cage.
pub(super) fn named_by(given: &str) -> Option<Sign> {
    if !given.contains(char::is_alphabetic) || fields(given).any(line::is_whole) {
        return None;
    }
    let mut text = given.to_lowercase().replace(['-', '_'], "");
    for (apart, joined) in
        [("anti ", "anti"), ("non ", "non"), ("sudoku x", "sudokux"), ("x sudoku", "xsudoku")]
    {
        if text.contains(apart) {
            text = text.replace(apart, joined);
        }
    }
    let words = fields(&text).collect_vec();
    let named = |word: &str| NAMES.iter().find(|(_, names)| names.contains(&word)).map(|it| it.0);
    let is_name = |word: &str| named(word).is_some() || UNSUPPORTED.contains(&word);
    let is_filler =
        |word: &str| FILLERS.split(' ').any(|it| it == word) || word.starts_with(char::is_numeric);
    let stranger = words.iter().find(|word| !is_name(word) && !is_filler(word));
    let is_keyed = matches!(words[..], ["variant" | "variants", ..]) && text.contains([':', '=']);
    let is_spelt_out = words.windows(2).any(|pair| is_name(pair[0]) && pair[1] == "sudoku")
        || words.iter().any(|word| WHOLE_NAMES.contains(word));
    let is_denied = matches!(words[..], [_, only] if DENIALS.contains(&only));
    let is_marker = stranger.is_none() || is_spelt_out || is_a_cage(given);
    let unknown = words.iter().find(|word| UNSUPPORTED.contains(word)).filter(|_| is_marker);
    if let Some(name) = unknown.or(stranger.filter(|_| is_keyed && !is_denied)) {
        let known = NAMES.map(|(variant, _)| variant.name()).join(", ");
        return Some(Sign::Fault(format!(
            "{} is no supported variant; those are {known}",
            quoted(name)
        )));
    }
    if is_a_cage(given) {
        return Some(Sign::Cage(given.to_owned()));
    }
    let variants = words.iter().filter_map(|word| named(word)).collect_vec();
    let is_certain = stranger.is_none() && !words.contains(&"0");
    let sign = if is_certain { Sign::Names } else { Sign::Mentions };
    (is_marker && !variants.is_empty()).then(|| sign(variants))
}

/// `Killer` or `Killer 3`, which over a grid without cages only says how hard it is.
pub(super) fn is_a_grade(text: &str) -> bool {
    let mut words = text.split(':').flat_map(words::of).filter(|it| it.parse::<u32>().is_err());
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("killer")) && words.next().is_none()
}

/// The cells of a square, if they give each cell's region or cage, though with a slip or two. No mark is then
/// much more frequent than a digit, and most cells have a neighbour with their mark, as no given has.
pub(super) fn mapped_by(cells: &[&str]) -> Option<Sign> {
    let side = (cells.len() + 2).isqrt();
    let is_gap =
        |cell: &&&str| **cell == "0" || (is_blank(cell) && !cell.eq_ignore_ascii_case("x"));
    let slips = if side > 4 { 2 } else { 0 };
    if side < 4
        || cells.len().abs_diff(side * side) > slips
        || cells.iter().filter(is_gap).nth(side + 1).is_some()
    {
        return None;
    }
    let has_a_like_neighbour = |&cell: &usize| {
        let is_askew = cells.len() != side * side;
        let beside = [
            cell.checked_sub(1).filter(|_| is_askew || cell % side > 0),
            Some(cell + 1).filter(|it| is_askew || it % side > 0),
        ];
        let mut neighbours = beside.into_iter().chain([cell.checked_sub(side), Some(cell + side)]);
        neighbours.any(|other| other.and_then(|other| cells.get(other)) == Some(&cells[cell]))
    };
    let joined = (0..cells.len()).filter(has_a_like_neighbour).count();
    let counts = cells.iter().counts();
    let is_map = 4 * joined >= 3 * cells.len() && counts.values().all(|&it| it <= side + 1 + slips);
    is_map.then(|| match counts.len() > side + 1 + slips {
        true => Sign::Fault("a killer's cages are not read from a map; give each a line such as `cage 15: r1c1 r1c2 r2c1`".to_owned()),
        false => Sign::Regions(cells.iter().map(|&cell| spelt_once(cell)).collect()),
    })
}

/// A spreadsheet may write one number in several ways.
fn spelt_once(mark: &str) -> String {
    words::whole_number(mark).map_or(mark.to_owned(), |number| number.to_string())
}
