//! The signs that a Sudoku has other rules than the classic ones, and what each adds to a grid.

use itertools::Itertools;

use super::marks::is_blank;
use crate::puzzles::sudoku::rules::Variant;
use crate::puzzles::sudoku::{Grid, extras};
use puzzlesat::reading::words;
use puzzlesat::wording::{counted, quoted};

/// Each variant, with the words that name it.
const NAMES: [(Variant, &str); 6] = [
    (Variant::Jigsaw, "jigsaw irregular squiggly nonomino regions region"),
    (Variant::Killer, "killer cages"),
    (Variant::Diagonal, "diagonal diagonals sudokux xsudoku"),
    (Variant::AntiKnight, "antiknight knight knights"),
    (Variant::AntiKing, "antiking"),
    (Variant::Windoku, "windoku hyper hypersudoku windows"),
];
const UNSUPPORTED: &str = "thermo thermometer thermometers consecutive nonconsecutive sandwich arrow \
    arrows kropki disjoint samurai renban whispers palindrome futoshiki skyscraper asterisk argyle";
/// What may stand beside a name in a line that says nothing else.
const FILLERS: &str = "sudoku variant variants type rule rules constraint constraints puzzle map and true yes classic standard normal";
/// The words in which setters state rules.
const RULE_WORDS: &str = "must cannot not no digit digits cell cells sum sums differ odd even adjacent \
    king chess cage shaded greater contain contains rule rules constraint constraints";

#[derive(Clone)]
pub(super) enum Sign {
    /// A line that says no more than which variants hold.
    Names(Vec<Variant>),
    /// Words that speak of these variants, but may not be meant so, or not for this grid.
    Mentions(Vec<Variant>),
    /// A mark for each cell.
    Regions(Vec<String>),
    Cage(String),
    Fault(String),
}

fn fields(text: &str) -> impl Iterator<Item = &str> {
    text.split([':', '=', '+']).flat_map(words::of)
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').contains(word)
}

/// The row and column of `r1c2`.
fn place(word: &str) -> Option<[usize; 2]> {
    let (row, column) = word.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
    Some([row.parse().ok()?, column.parse().ok()?])
}

impl Sign {
    /// A cage, or words such as `variant: anti-knight`, `Sudoku X` and `Regions:`.
    pub(super) fn in_words(given: &str) -> Option<Self> {
        let mut text = given.to_lowercase().replace(['-', '_', '.', '!', '*'], "");
        for apart in ["anti ", "sudoku x", "x sudoku"] {
            text = text.replace(apart, &apart.replace(' ', ""));
        }
        let words = fields(&text).collect_vec();
        let named = |word: &str| NAMES.iter().find(|it| is_among(word, it.1)).map(|it| it.0);
        let stranger = words.iter().find(|it| {
            named(it).is_none() && !is_among(it, FILLERS) && !it.starts_with(char::is_numeric)
        });
        let is_keyed =
            matches!(words[..], ["variant" | "variants", ..]) && text.contains([':', '=']);
        let unknown = stranger.filter(|it| is_keyed && !is_among(it, "none null false no"));
        if let Some(name) = words.iter().find(|it| is_among(it, UNSUPPORTED)).or(unknown) {
            let known = NAMES.map(|(variant, _)| variant.name()).join(", ");
            return Some(Self::Fault(format!(
                "{} is no supported variant; those are {known}",
                quoted(name)
            )));
        }
        if words.first() == Some(&"cage") || words.iter().any(|word| place(word).is_some()) {
            return Some(Self::Cage(given.to_owned()));
        }
        let variants = words.iter().filter_map(|word| named(word)).collect_vec();
        let sign =
            if stranger.is_none() && !words.contains(&"0") { Self::Names } else { Self::Mentions };
        (is_keyed || !variants.is_empty()).then(|| sign(variants))
    }

    /// As above. A line of prose is no title either if it may state a rule in its own words.
    pub(super) fn in_prose(text: &str) -> Option<Self> {
        let lowered = text.to_lowercase();
        // `No. 7` is a number.
        let word = fields(&lowered).find(|it| {
            is_among(it, RULE_WORDS) && (*it != "no" || !text.contains(char::is_numeric))
        });
        let fault = |word| {
            format!(
                "with {} this may state a rule, which is not read; if it is only a title, put # before it",
                quoted(word)
            )
        };
        Self::in_words(text).or(word.map(|word| Self::Fault(fault(word))))
    }

    /// The cells of a square, if most have the mark of a neighbour, as no given has, or if each
    /// mark comes as often as a digit would but some row has one twice.
    pub(super) fn in_cells(cells: &[&str]) -> Option<Self> {
        let side = (cells.len() + 2).isqrt();
        let is_gap = |cell: &&&str| {
            words::whole_number(cell) == Some(0)
                || (is_blank(cell) && !cell.eq_ignore_ascii_case("x"))
        };
        if side < 4 || cells.iter().filter(is_gap).nth(side + 1).is_some() {
            return None;
        }
        // A spreadsheet may write one number in several ways.
        let marks = cells
            .iter()
            .map(|&it| words::whole_number(it).map_or(it.to_owned(), |it| it.to_string()))
            .collect_vec();
        let is_joined = |&at: &usize| {
            [at + 1, at + side, at.wrapping_sub(1), at.wrapping_sub(side)]
                .iter()
                .any(|&it| marks.get(it) == Some(&marks[at]))
        };
        let is_even = marks.iter().counts().values().all(|&it| it == side)
            && marks.chunks(side).all(|row| !row.iter().all_unique());
        (is_even
            || (4 * (0..marks.len()).filter(is_joined).count() >= 3 * marks.len()
                && !marks.iter().all_equal()))
        .then_some(Self::Regions(marks))
    }

    pub(super) fn in_doubt(self) -> Self {
        if let Self::Names(variants) = self { Self::Mentions(variants) } else { self }
    }

    pub(super) fn add_to(&self, grid: &mut Grid) -> Result<(), String> {
        match self {
            Self::Names(variants) => {
                grid.rules.variants.extend(variants.iter().filter(|it| it.is_plain()))
            }
            Self::Mentions(_) => {}
            Self::Regions(marks) => return add_regions(grid, marks),
            Self::Cage(text) => return add_cage(grid, text),
            Self::Fault(cause) => return Err(cause.clone()),
        }
        Ok(())
    }

    /// Once all signs have been added, the grid must have the variants that this one speaks of.
    pub(super) fn check(&self, grid: &Grid) -> Result<(), String> {
        let (Self::Names(variants) | Self::Mentions(variants)) = self else { return Ok(()) };
        Err(match variants.iter().find(|&&it| !grid.rules.has(it)) {
            None => return Ok(()),
            Some(Variant::Jigsaw) => "this is to be a jigsaw, but no map of regions follows the grid".to_owned(),
            Some(Variant::Killer) => "this is to be a killer, but no line such as `cage 15: r1c1 r1c2 r2c1` follows the grid; if it is only a title, put # before it".to_owned(),
            Some(other) => format!(
                "it is unclear whether this gives the grid the {0} rule; write `variant: {0}` right under the grid or give --variant {0}, or else put # before this",
                other.name()
            ),
        })
    }
}

fn add_regions(grid: &mut Grid, marks: &[String]) -> Result<(), String> {
    let side = grid.layout.side();
    if grid.rules.has(Variant::Jigsaw) {
        return Err("this is a second map of regions for one grid".to_owned());
    }
    if marks.len() != grid.cells.len() {
        let (found, wanted) = (counted(marks.len(), "cell"), grid.cells.len());
        return Err(format!("this map of regions has {found}, but the grid has {wanted}"));
    }
    let counts = marks.iter().counts();
    if let Some(cell) = marks.iter().position(|mark| counts[mark] != side) {
        let (mark, place) = (quoted(&marks[cell]), grid.layout.name_of(cell));
        let size = counted(counts[&marks[cell]], "cell");
        return Err(format!(
            "the region {mark}, from {place}, has {size}, but each must have {side}"
        ));
    }
    grid.rules.set_regions(marks);
    Ok(())
}

fn add_cage(grid: &mut Grid, text: &str) -> Result<(), String> {
    const FORM: &str = "a cage is written as `cage 15: r1c1 r1c2 r2c1`";
    let (side, mut sums, mut cells) = (grid.layout.side(), Vec::new(), Vec::new());
    for word in fields(text).filter(|it| !["cage", "sum"].contains(&&*it.to_lowercase())) {
        match (place(word), word.parse::<u16>()) {
            (Some(place), _) if place.iter().any(|it| !(1..=side).contains(it)) => {
                return Err(format!("a {side}x{side} grid has no cell {word}"));
            }
            (Some([row, column]), _) => cells.push((row - 1) * side + column - 1),
            (None, Ok(sum)) => sums.push(usize::from(sum)),
            (None, Err(_)) => {
                return Err(format!("{} is neither a sum nor a cell; {FORM}", quoted(word)));
            }
        }
    }
    let (&[sum], false) = (&sums[..], cells.is_empty()) else {
        return Err(format!("expected one sum and some cells; {FORM}"));
    };
    let caged = grid.rules.cages.iter().flat_map(|cage| &cage.cells);
    if let Some(&cell) = caged.chain(&cells).duplicates().next() {
        return Err(format!("{} is in a cage already", grid.layout.name_of(cell)));
    }
    if !extras::can_add_up(side, cells.len(), sum) {
        return Err(format!(
            "no {} up to {side} can make {sum}",
            counted(cells.len(), "different digit")
        ));
    }
    grid.rules.add_cage(sum, cells);
    Ok(())
}
