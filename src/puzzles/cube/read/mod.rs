//! Reads cubes: scrambles, facelet strings and unfolded nets, any number to a file.

mod net;

use itertools::Itertools;

use super::{Position, Size, geometry, notation};
use crate::base::error::{Error, Result};
use crate::base::wording::quoted;

/// A line with something on it.
struct Line<'a> {
    number: usize,
    text: &'a str,
    /// Its letters in upper case, if it has nothing else but separators.
    letters: Option<Vec<char>>,
}

const SEPARATORS: &str = ",;|\"[]()+/";

/// Every cube in the text, with its title.
pub(super) fn positions(text: &str, size: Option<Size>) -> Vec<(Option<String>, Result<Position>)> {
    let lines = (1..)
        .zip(text.lines())
        .map(|(number, text)| Line::new(number, notation::without_remark(text)));
    let lines = lines.filter(|line| line.text.contains(char::is_alphanumeric)).collect_vec();
    let (mut found, mut title, mut rest) = (Vec::new(), None, &lines[..]);
    while let Some(line) = rest.first() {
        let (used, position) = match net::read(rest) {
            Some(block) => block,
            None => {
                let (heading, content) = split_title(line.text);
                title = heading.map(|heading| (line.number, heading)).or(title);
                if content.trim().is_empty() {
                    rest = &rest[1..];
                    continue;
                }
                (1, single_line(&Line::new(line.number, content), size))
            }
        };
        let position = position.and_then(|position| match size {
            Some(size) if size != position.size => {
                Err(Error::input(format!("this is a {}, but --size says {size}", position.size)))
            }
            _ => Ok(position),
        });
        found.push((
            title.take().map(|(_, title)| title.to_owned()),
            position.map_err(|error| error.at_line(line.number)),
        ));
        rest = &rest[used..];
    }
    if let Some((number, title)) = title {
        let message = format!(
            "{} is no scramble, and no cube follows it; a remark begins with #",
            quoted(title)
        );
        found.push((None, Err(Error::input(message).at_line(number))));
    }
    found
}

impl<'a> Line<'a> {
    fn new(number: usize, text: &'a str) -> Self {
        let is_quoted_list = text.trim_start().starts_with(['[', '\'']);
        let is_separator = |mark: char| {
            mark.is_whitespace() || SEPARATORS.contains(mark) || (is_quoted_list && mark == '\'')
        };
        // A face's name may stand before its facelets.
        let unlabelled = text
            .trim_start()
            .split_once(':')
            .filter(|(label, _)| label.len() == 1)
            .map_or(text, |(_, rest)| rest);
        let marks = unlabelled.chars().filter(|&mark| !is_separator(mark));
        let letters = marks
            .map(|mark| mark.is_ascii_alphabetic().then(|| mark.to_ascii_uppercase()))
            .collect();
        Self { number, text, letters }
    }

    /// Letters only, with more repeats than a scramble would have.
    fn has_runs_of_a_colour(&self) -> bool {
        self.letters
            .as_ref()
            .is_some_and(|letters| letters.len() >= 8 && 3 * repeats(letters) >= letters.len())
    }

    /// Six colours, or a typing error away from that, and enough of them for a cube.
    fn has_facelet_letters(&self) -> bool {
        self.letters.as_ref().is_some_and(|letters| {
            letters.len() >= 20 && (5..=8).contains(&letters.iter().unique().count())
        })
    }
}

/// How often a letter follows itself.
fn repeats(letters: &[char]) -> usize {
    letters.iter().tuple_windows().filter(|(first, second)| first == second).count()
}

/// Separates `Title: cube`, `7. cube`, or a line that is only a title.
fn split_title(text: &str) -> (Option<&str>, &str) {
    let trimmed = text.trim_matches([',', ';', '"', '\t', ' ']);
    if let Some((title, content)) = trimmed
        .rsplit_once(':')
        .filter(|(title, content)| !title.contains('[') && split_title(content).0.is_none())
    {
        return (Some(title.trim()), content);
    }
    let numbered = trimmed
        .split_once(['.', ')', '\t', ',', ';'])
        .filter(|(number, _)| number.parse::<u32>().is_ok());
    if let Some((_, content)) = numbered {
        return (None, content);
    }
    // A scramble with a typing error still consists mostly of moves, and must be reported.
    let words = trimmed.split_whitespace().collect_vec();
    let is_prose = |word: &str| {
        let strangers = word
            .chars()
            .filter(|mark| mark.is_alphabetic() && !"URFDLBMESurfdlbwxyzi".contains(*mark))
            .collect_vec();
        let is_a_word = word.chars().count() >= 4
            && !word.contains(['\'', '2'])
            && strangers.iter().any(|mark| mark.is_lowercase());
        word.chars().count() < 20 && (strangers.len() >= 2 || is_a_word)
    };
    let moves = words
        .iter()
        .filter(|word| {
            word.contains(char::is_alphabetic) && notation::parse(word, Size::Three).is_ok()
        })
        .count();
    let is_title = words.iter().any(|word| is_prose(word))
        && 2 * moves < words.len()
        && !Line::new(0, trimmed).has_facelet_letters();
    if is_title { (Some(trimmed), "") } else { (None, trimmed) }
}

fn single_line(line: &Line, size: Option<Size>) -> Result<Position> {
    let Some(letters) =
        line.letters.as_ref().filter(|_| line.has_facelet_letters() || line.has_runs_of_a_colour())
    else {
        return scramble(line.text, size);
    };
    let position = facelets(letters);
    // Spaced clockwise turns look like facelets, but a scramble never repeats a face.
    let is_spaced = line.text.split(|mark: char| !mark.is_alphabetic()).all(|word| word.len() <= 1);
    let could_be_scramble = is_spaced && repeats(letters) == 0;
    position.or_else(|error| {
        if could_be_scramble { scramble(line.text, size).map_err(|_| error) } else { Err(error) }
    })
}

fn facelets(letters: &[char]) -> Result<Position> {
    match [Size::Two, Size::Three].into_iter().find(|size| size.facelets() == letters.len()) {
        Some(size) => Position::from_letters(size, letters),
        None => Err(Error::input(format!(
            "these look like facelets, but there are {} and a cube has 24 or 54; if it is a scramble, write U U as U2, and space its moves",
            letters.len()
        ))),
    }
}

/// Only the position counts: the moves are forgotten here.
fn scramble(text: &str, size: Option<Size>) -> Result<Position> {
    let size = size.unwrap_or(Size::Three);
    let colours =
        geometry::play(size, Position::solved(size).colours(), &notation::parse(text, size)?);
    Position::from_letters(size, &colours.iter().join("").chars().collect_vec())
}

pub(super) const READER: crate::reading::Reader<Position, Option<Size>> = crate::reading::Reader {
    noun: "cube",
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
            let found = positions(text, *_context)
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
    use super::*;

    const AFTER_R_U: &str = "UUUUUUFFFUBBRRRRRRRRRFFDFFDDDBDDBDDBFFDLLLLLLLLLUBBUBB";

    fn read(text: &str) -> Vec<String> {
        let shown = |position: Result<Position>| {
            position.map_or_else(|error| error.to_string(), |position| position.to_string())
        };
        positions(text, None).into_iter().map(|(_, position)| shown(position)).collect()
    }

    #[test]
    fn every_form_gives_the_same_position() {
        let in_colours: String = AFTER_R_U
            .chars()
            .map(|face| "wrgyob".as_bytes()["URFDLB".find(face).unwrap()] as char)
            .collect();
        let by_face =
            AFTER_R_U.as_bytes().chunks(9).map(|face| str::from_utf8(face).unwrap()).collect_vec();
        let net = "    UUU\n    UUU\n    FFF\nFFD RRR UBB LLL\nLLL FFD RRR UBB\nLLL FFD RRR UBB\n    DDB\n    DDB\n    DDB";
        let net_under_its_first_face =
            "UUU\nUUU\nFFF\nRRR UBB LLL FFD\nFFD RRR UBB LLL\nFFD RRR UBB LLL\nDDB\nDDB\nDDB";
        let ruled = net.lines().map(|line| line.chars().join(" | ")).join("\n+--+--+\n");
        for text in [
            "R U",
            "RU # remark",
            "R3' (U)",
            "12. R U // remark",
            "Warm-up: R U",
            "My first cube\n\n\"R\",\"U\"",
            "x2 x2 R y U y'",
            AFTER_R_U,
            &in_colours,
            &AFTER_R_U.chars().join(" "),
            &format!("{:?}", AFTER_R_U.chars().collect_vec()),
            &by_face.join(" "),
            &by_face.join("\n"),
            &by_face.chunks(2).map(|two| two.concat()).join("\n"),
            &by_face
                .iter()
                .zip("URFDLB".chars())
                .map(|(face, name)| format!("{name}: {face}"))
                .join("\n"),
            "R'2 Ri U",
            net,
            &net.replace(' ', ""),
            net_under_its_first_face,
            &ruled,
        ] {
            assert_eq!(read(text), [AFTER_R_U], "{text}");
        }
    }

    #[test]
    fn a_pocket_cube_may_be_held_any_way() {
        assert_eq!(read("BBBBUUUULLLLFFFFDDDDRRRR"), ["UUUURRRRFFFFDDDDLLLLBBBB"]);
        assert_eq!(
            read("  ww\n  ww\nooggrrbb\nooggrrbb\n  yy\n  yy"),
            ["UUUURRRRFFFFDDDDLLLLBBBB"]
        );
        assert!(positions("R L'", Some(Size::Two))[0].1.as_ref().unwrap().is_solved());
    }

    #[test]
    fn long_runs_of_clockwise_turns_are_scrambles() {
        assert_eq!(read(&"U R F D L B ".repeat(4)), read(&"U1 R F D L B ".repeat(4)));
        assert_eq!(read(&"RU".repeat(12)), read(&"R1 U ".repeat(12)));
    }

    #[test]
    fn faults_are_named() {
        let solved = Position::solved(Size::Three).to_string();
        let swapped = |first: usize, second: usize| {
            let mut letters = solved.clone().into_bytes();
            letters.swap(first, second);
            String::from_utf8(letters).unwrap()
        };
        for (text, message) in [
            ("R U Q R'", "line 1: move 3 is `Q`"),
            ("RUQR'", "move 3 is `Q`"),
            ("[R, U]", "commutator"),
            ("[R: U]", "commutator"),
            ("UUUURRRRFFFFDDDDLLL", "there are 19"),
            ("UUU\nUUU\nLLLFFFRRRBBB\nLLLFFFRRRBBB\nLLLFFFRRRBBB\nDDD\nDDD\nDDD", "51 letters"),
            ("(R U)3", "move 3 is `3`"),
            ("scramble.txt", "no cube follows"),
            (&solved[1..], "there are 53"),
            (&solved.replacen('U', "R", 1), "10 of R, 8 of U"),
            (&solved.replacen('U', "Q", 1), "1 of Q, 8 of U"),
            (&swapped(4, 9), "two centres"),
            (&swapped(1, 28), "is also at"),
            (&swapped(5, 19), "does not exist"),
            (&swapped(8, 9), "mirror image"),
            (
                "   UUU\n   UUU\n   UUU\nLLLFFFRRRBBB\nLLLFFFRRRBB\nLLLFFFRRRBBB\n   DDD\n   DDD\n   DDD",
                "row 5 of this net has 11",
            ),
        ] {
            let found = read(text);
            assert!(found.len() == 1 && found[0].contains(message), "{text}: {found:?}");
        }
    }
}
