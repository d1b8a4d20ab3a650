//! One way of writing instances, and what is known of a text besides its content.

use super::{Entries, Line, Notes};

/// `T` is an instance, and `C` what the options say about it.
pub struct Format<T, C = ()> {
    /// For `--input-format` and `show`.
    pub name: &'static str,
    /// A few words, for the help.
    pub about: &'static str,
    /// Of its files' names, in lower case.
    pub endings: &'static [&'static str],
    /// How it comes to be chosen.
    pub role: Role,
    /// Gets all the lines, of which one at least is not blank. An error refuses the whole text.
    pub read: fn(&[Line], &C, &mut Notes) -> Entries<T>,
}

/// How a format comes to be chosen, other than by its name.
#[derive(Clone, Copy)]
pub enum Role {
    /// The text has a signature that no other format has.
    Signed(fn(&[Line]) -> bool),
    /// The text has its shape, and any other format whose shape it has gives the same instances.
    Plain(fn(&[Line]) -> bool),
    /// It is one form of another format's grammar, which [`Notes::named`] tells to take no other.
    Named,
}

impl<T, C> Format<T, C> {
    /// One form of this format's grammar.
    pub const fn form(self, name: &'static str, about: &'static str) -> Self {
        Self { name, about, endings: &[], role: Role::Named, read: self.read }
    }
}

/// Where a text comes from.
#[derive(Clone, Copy, Debug)]
pub enum Origin<'a> {
    /// A file, an argument or standard input.
    User {
        /// From `--input-format`.
        format: Option<&'a str>,
        /// From the file's name.
        ending: Option<&'a str>,
    },
    /// The tidy text of one instance, as a sidecar holds it.
    Stored,
}
