//! An encoding or engine with its flags, written as on the command line: `chen --two-phase 10`.

use itertools::Itertools;

use crate::base::error::{Error, Result};
use crate::base::wording::quoted;
use crate::puzzles::{Options, WITHOUT};

#[derive(Clone)]
pub(super) struct Variant {
    /// The name and flags as the suite wrote them.
    pub(super) label: String,
    pub(super) name: String,
    pub(super) flags: Options,
}

impl Variant {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut words = text.split_whitespace().peekable();
        let name = words.next().ok_or_else(|| Error::input("expected a name"))?.to_owned();
        let mut flags = Options::new();
        while let Some(word) = words.next() {
            let flag = word.strip_prefix("--").ok_or_else(|| {
                Error::input(format!("expected a flag such as --no-undo, found {}", quoted(word)))
            })?;
            let (flag, value) = flag.split_once('=').unwrap_or_else(|| {
                (flag, words.next_if(|next| !next.starts_with("--")).unwrap_or("true"))
            });
            // As on the command line, the rules to leave out add up.
            let earlier = flags.get(flag).filter(|_| flag == WITHOUT);
            let value = earlier.into_iter().chain([value]).join(",");
            flags = flags.with(flag, value);
        }
        // Suites may have this flag from the time when formulas got no hints without it.
        flags.values.remove("hints");
        Ok(Self { label: text.split_whitespace().join(" "), name, flags })
    }

    /// The puzzle's options for an encoding.
    pub(super) fn as_encoding(&self) -> Options {
        self.flags.clone().with("encoding", &self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_may_have_values() {
        let variant = Variant::parse(" chen  --a --b 10 --c=x --d").unwrap();
        let flags = [("a", "true"), ("b", "10"), ("c", "x"), ("d", "true")];
        assert_eq!(variant.label, "chen --a --b 10 --c=x --d");
        assert!(variant.flags.values.iter().map(|(name, value)| (&**name, &**value)).eq(flags));
        assert!(Variant::parse("chen two-phase").is_err() && Variant::parse("").is_err());
    }
}
