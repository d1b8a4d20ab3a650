//! From the marks of a puzzle to its grid.

use itertools::Itertools;

use super::marks::is_blank;
use crate::puzzles::sudoku::{Grid, Layout};
use puzzlesat::reading::grid::Row;
use puzzlesat::reading::words;
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

/// The rows of a square, or all its cells as one row. Bars divide each into `parts`.
pub(super) fn grid(rows: &[Row], parts: usize, chosen: Option<Layout>) -> Result<Grid> {
    let marks = rows.iter().flat_map(|row| row.cells.iter().copied()).collect_vec();
    let layout = layout(marks.len(), parts, chosen).map_err(|it| it.at_line(rows[0].line))?;
    let side = layout.side();
    let alphabet = Alphabet::of(side, &marks);
    let digit = |(cell, mark): (usize, &&str)| {
        alphabet.digit(mark).filter(|&digit| digit <= side).ok_or_else(|| {
            let (mark, place) = (quoted(mark), layout.name_of(cell));
            let cause = format!(
                "{mark} at {place} is neither a digit of a {side}x{side} grid nor a blank (. 0 _ - x *)"
            );
            Error::input(cause).at_line(rows[cell / rows[0].cells.len()].line)
        })
    };
    Ok(Grid::new(layout, marks.iter().enumerate().map(digit).collect::<Result<_>>()?))
}

fn layout(cells: usize, parts: usize, chosen: Option<Layout>) -> Result<Layout> {
    let side = cells.isqrt();
    if side * side != cells || cells == 0 {
        return Err(Error::input(format!("{} make no grid; a 9x9 has 81", counted(cells, "cell"))));
    }
    let fits = |layout: &Layout| layout.side() == side;
    let as_drawn = Layout::with_box(parts, side / parts.max(1)).filter(fits);
    chosen
        .or(as_drawn)
        .or(Layout::usual(side))
        .or(Layout::without_boxes(side))
        .filter(fits)
        .ok_or_else(|| {
            let boxes = match chosen {
                Some(layout) => format!("boxes of {}", layout.of_box),
                None => "boxes; the side must be from 4 to 25".to_owned(),
            };
            Error::input(format!("a {side}x{side} grid does not divide into {boxes}"))
        })
}

/// How a grid writes its digits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Alphabet {
    /// 1 to 9, then 10 or A and so on; 0 is a blank.
    FromOne,
    /// 0 to F stand for 1 to 16.
    Hexadecimal,
    /// A stands for 1.
    Letters,
}

impl Alphabet {
    fn of(side: usize, marks: &[&str]) -> Self {
        let written = marks.iter().filter(|mark| !is_blank(mark)).collect_vec();
        let is_letter = |mark: &&&str| mark.chars().all(|mark| mark.is_ascii_alphabetic());
        let is_hexadecimal =
            written.iter().all(|mark| mark.len() == 1 && usize::from_str_radix(mark, 16).is_ok());
        let zeros = written.iter().filter(|mark| ***mark == "0").count();
        // Where 0 is the only mark for a blank, there are more of them than a digit could have.
        let is_zero_a_digit = zeros <= side
            && (written.iter().any(is_letter) || (zeros > 0 && written.len() < marks.len()));
        match side {
            16.. if written.iter().all(is_letter) => Self::Letters,
            16 if is_hexadecimal && is_zero_a_digit => Self::Hexadecimal,
            _ => Self::FromOne,
        }
    }

    fn digit(self, mark: &str) -> Option<usize> {
        let single = mark
            .chars()
            .exactly_one()
            .ok()
            .and_then(|mark| mark.to_digit(36))
            .map(|digit| digit as usize);
        match self {
            // A 25×25 in letters needs its X.
            Self::Letters if mark == "X" => Some(24),
            _ if is_blank(mark) => Some(0),
            Self::Letters => single?.checked_sub(9),
            Self::Hexadecimal => Some(single? + 1),
            Self::FromOne => single.or_else(|| words::whole_number(mark)),
        }
    }
}
