//! One way of writing instances, and what is known of a text besides its content.

use super::{Entries, Line, Notes};

/// `T` is an instance, and `C` what the options say about it.
pub(crate) struct Format<T, C = ()> {
    /// For `--input-format` and `show`.
    pub(crate) name: &'static str,
    /// A few words, for the help.
    pub(crate) about: &'static str,
    /// Of its files' names, in lower case.
    pub(crate) endings: &'static [&'static str],
    pub(crate) role: Role,
    /// Gets all the lines, of which one at least is not blank. An error refuses the whole text.
    pub(crate) read: fn(&[Line], &C, &mut Notes) -> Entries<T>,
}

/// How a format comes to be chosen, other than by its name.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    /// The text has a signature that no other format has.
    Signed(fn(&[Line]) -> bool),
    /// The text has its shape, and any other format whose shape it has gives the same instances.
    Plain(fn(&[Line]) -> bool),
    /// It is one form of another format's grammar, which [`Notes::named`] tells to take no other.
    Named,
}

impl<T, C> Format<T, C> {
    /// One form of this format's grammar.
    pub(crate) const fn form(self, name: &'static str, about: &'static str) -> Self {
        Self { name, about, endings: &[], role: Role::Named, read: self.read }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin<'a> {
    /// `format` is from `--input-format`, and `ending` from the file's name.
    User { format: Option<&'a str>, ending: Option<&'a str> },
    /// The tidy text of one instance, as a sidecar holds it.
    Stored,
}
