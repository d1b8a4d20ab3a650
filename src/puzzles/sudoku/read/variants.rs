//! Every sign that a Sudoku has other rules than the classic ones, and what it adds to a grid.

use itertools::Itertools;

use super::line;
use super::marks::is_blank;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, quoted};
use crate::puzzles::sudoku::rules::Variant;
use crate::puzzles::sudoku::{Grid, extras};
use crate::reading::{Entry, words};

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

const WITHOUT_GIVENS: &str =
    "this map of a jigsaw's regions must come after the givens, with nothing but its marks";

#[derive(Clone)]
pub(super) enum Sign {
    /// A marker that says no more than which variants hold.
    Names(Vec<Variant>),
    /// Words that speak of these variants, but may not be meant so, or not for this grid.
    Mentions(Vec<Variant>),
    /// A mark for each cell.
    Regions(Vec<String>),
    Cage(String),
    Fault(String),
}

impl Sign {
    pub(super) fn in_doubt(self) -> Self {
        match self {
            Self::Names(variants) => Self::Mentions(variants),
            other => other,
        }
    }

    /// `line` is the sign's own.
    pub(super) fn applied(&self, mut grid: Grid, line: usize) -> Result<Grid> {
        match self {
            Self::Names(variants) | Self::Mentions(variants) => {
                let settles = |it: &&Variant| it.is_plain() && matches!(self, Self::Names(_));
                grid.rules.variants.extend(variants.iter().filter(settles));
                grid.rules.mentions.extend(variants.iter().map(|&variant| (variant, line)));
                Ok(())
            }
            Self::Regions(marks) => add_regions(&mut grid, marks),
            Self::Cage(text) => add_cage(&mut grid, text),
            Self::Fault(cause) => Err(cause.clone()),
        }
        .map_err(|cause| Error::input(cause).at_line(line))?;
        Ok(grid)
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

fn fields(text: &str) -> impl Iterator<Item = &str> {
    text.split([':', '=', '+']).flat_map(words::of)
}

/// The row and column of `r1c2`.
fn place(word: &str) -> Option<[usize; 2]> {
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

/// A map of regions with no grid before it.
pub(super) fn without_givens(line: usize) -> Error {
    Error::input(WITHOUT_GIVENS).at_line(line)
}

/// A map that could not be tied to the grid before it still shows that the grid may be no classic one.
pub(super) fn doubt_grids_before_loose_maps(entries: &mut [Entry<Grid>]) {
    for at in 1..entries.len() {
        let Entry { line, ref content, .. } = entries[at];
        if content.as_ref().is_err_and(|error| error.to_string().ends_with(WITHOUT_GIVENS))
            && let Ok(grid) = &mut entries[at - 1].content
        {
            grid.rules.mentions.push((Variant::Jigsaw, line));
        }
    }
}

/// The grid with the variants of `--variant`, if nothing about its rules is left in doubt.
pub(super) fn settled(mut grid: Grid, chosen: &[Variant], line: usize) -> Result<Grid> {
    grid.rules.variants.extend(chosen.iter().filter(|variant| variant.is_plain()));
    let mentions = std::mem::take(&mut grid.rules.mentions);
    let mut mentions = mentions.into_iter().chain(chosen.iter().map(|&variant| (variant, line)));
    if let Some((variant, line)) = mentions.find(|(variant, _)| !grid.rules.has(*variant)) {
        let name = variant.name();
        let cause = match variant {
            Variant::Jigsaw => "this is to be a jigsaw, but no map of regions follows the grid".to_owned(),
            Variant::Killer => "this is to be a killer, but no line such as `cage 15: r1c1 r1c2 r2c1` follows the grid".to_owned(),
            _ => format!(
                "it is unclear whether this gives the grid the {name} rule; write `variant: {name}` right under the grid or give --variant {name}, or else put # before this"
            ),
        };
        return Err(Error::input(cause).at_line(line));
    }
    let side = grid.layout.side();
    if !grid.layout.has_boxes() && !grid.rules.has(Variant::Jigsaw) {
        let cause = format!(
            "a {side}x{side} grid does not divide into boxes; without a map of regions the side must be from 4 to 25, and not prime"
        );
        return Err(Error::input(cause).at_line(line));
    }
    let fits = grid.rules.variants.iter().try_for_each(|variant| variant.ensure_fits(grid.layout));
    fits.map(|()| grid).map_err(|error| error.at_line(line))
}
