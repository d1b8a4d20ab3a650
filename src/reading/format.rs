//! One way of writing instances.

use std::ops::Range;

use super::{Entry, Line, PassedOver};

/// `T` is an instance, and `C` what the options say about it.
pub(crate) struct Format<T, C> {
    /// For `--input-format` and `show`.
    pub(crate) name: &'static str,
    /// A few words, for the help.
    pub(crate) about: &'static str,
    /// The endings of its files' names, in lower case. With `tsv` it is also asked where empty
    /// rows, which are blank lines of tabs, stand above a row.
    pub(crate) endings: &'static [&'static str],
    /// Gets the rest of the text, from a line that is not blank. It goes by shape and forgives
    /// damage, since an instance that it disowned might be read as something else. It is asked
    /// at every instance, so it must not look much further than it claims.
    pub(crate) recognise: fn(&[Line], &C) -> Option<Claim>,
    /// Gets the claimed lines and forgives nothing. Each line that is not blank goes into an
    /// entry, or is listed as passed over.
    pub(crate) read: Read<T, C>,
}

type Read<T, C> = fn(&[Line], &C, &mut Vec<PassedOver>) -> Vec<Entry<T>>;

impl<T, C> Format<T, C> {
    /// For a format that is another with something around it: the first of these that claims what
    /// follows any blank lines, and which lines that is.
    pub(crate) fn first_of<'a>(
        formats: &'a [Self],
        lines: &[Line],
        context: &C,
    ) -> Option<(&'a Self, Range<usize>)> {
        let start = lines.iter().position(|line| !line.is_blank())?;
        formats.iter().find_map(|format| {
            Some((format, start..start + (format.recognise)(&lines[start..], context)?.lines))
        })
    }
}

/// A format's word that the next lines are its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claim {
    /// How many, blank ones included.
    pub(crate) lines: usize,
    pub(crate) fit: Fit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// They could be read so, but nobody would mean that. It counts only where the format is named
    /// by `--input-format` or the file's ending, or where no other format makes a claim.
    Unlikely,
    /// They have its shape. If they have another format's too, both must give the same instances.
    Likely,
    /// They carry a header or signature that no other format has.
    Certain,
}

impl Fit {
    pub(crate) fn claims(self, lines: usize) -> Option<Claim> {
        (lines > 0).then_some(Claim { lines, fit: self })
    }
}

/// What is known of a text besides its content.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hints<'a> {
    /// From `--input-format`. No other format is tried.
    pub(crate) format: Option<&'a str>,
    /// Of the file's name, without any for compression. It only settles what the content leaves open.
    pub(crate) ending: Option<&'a str>,
}
