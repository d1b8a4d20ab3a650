//! The option of a generator that makes its instances harder, which a hunt turns up and down.

use super::{Options, PuzzleDefinition};

/// The option of a generator that makes its instances harder; see [`PuzzleDefinition::dial`].
#[derive(Clone, Copy, Debug)]
pub struct Dial {
    /// The first number in its value is what is turned.
    pub(crate) option: &'static str,
    /// Its value where none is given.
    usual: &'static str,
    pub(crate) highest: u32,
    /// Whether the number is the cost of some answer, as the length of a scramble is.
    pub(crate) is_cost: bool,
}

impl Dial {
    /// The first number in the option's value is turned, up to `highest`. `usual` is its default.
    pub const fn new(option: &'static str, usual: &'static str, highest: u32) -> Self {
        Self { option, usual, highest, is_cost: false }
    }

    /// The same where that number is the cost of some answer, so that a bound changes along with it.
    pub const fn scramble(option: &'static str, usual: &'static str, highest: u32) -> Self {
        Self { is_cost: true, ..Self::new(option, usual, highest) }
    }

    /// None if the option's value has no number.
    pub(crate) fn level(self, options: &Options) -> Option<u32> {
        self.parts(options)[1].parse().ok()
    }

    /// The option's value with another number. A square size stays square.
    pub(crate) fn turned(self, options: &Options, level: u32) -> String {
        match self.parts(options) {
            ["", number, after] if after.strip_prefix(['x', 'X', '×']) == Some(number) => {
                format!("{level}x{level}")
            }
            [before, _, after] => format!("{before}{level}{after}"),
        }
    }

    /// The first number, between what stands before and after it.
    fn parts(self, options: &Options) -> [&str; 3] {
        let value = options.get(self.option).unwrap_or(self.usual);
        let rest = value.trim_start_matches(|mark: char| !mark.is_ascii_digit());
        let after = rest.trim_start_matches(|mark: char| mark.is_ascii_digit());
        [&value[..value.len() - rest.len()], &rest[..rest.len() - after.len()], after]
    }
}

impl PuzzleDefinition {
    /// The first of its dials that the options set, or else the first that has a usual value.
    pub(crate) fn dial_for(&self, options: &Options) -> Option<Dial> {
        let usable = self.dials.iter().filter(|dial| dial.level(options).is_some());
        usable.min_by_key(|dial| options.get(dial.option).is_none()).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_number_is_turned_unless_it_is_the_side_of_a_square() {
        let dial = Dial::new("size", "4x4", 9);
        for (given, turned) in
            [("random-60-60", "random-7-60"), ("12", "7"), ("3x3", "7x7"), ("3x33", "7x33")]
        {
            assert_eq!(dial.turned(&Options::new().with("size", given), 7), turned);
        }
        assert_eq!(dial.level(&Options::new()), Some(4));
        assert_eq!(dial.level(&Options::new().with("size", "large")), None);
    }
}
