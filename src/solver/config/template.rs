//! Arguments with placeholders such as `{cnf}`.

use std::ffi::OsString;

use serde::Deserialize;

use crate::base::wording::unknown_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solver) enum Placeholder {
    Cnf,
    Result,
    Proof,
    Seed,
    Threads,
    /// The folder in which a competition's `run.sh` writes `proof.out`.
    ProofFolder,
}

const PLACEHOLDERS: [(&str, Placeholder); 6] = [
    ("{cnf}", Placeholder::Cnf),
    ("{result}", Placeholder::Result),
    ("{proof}", Placeholder::Proof),
    ("{seed}", Placeholder::Seed),
    ("{threads}", Placeholder::Threads),
    ("{proof-folder}", Placeholder::ProofFolder),
];

impl Placeholder {
    pub(super) fn name(self) -> &'static str {
        PLACEHOLDERS[self as usize].0
    }
}

/// One argument. It stays one argument whatever is filled in, and no shell ever sees it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(in crate::solver) struct Template {
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    Hole(Placeholder),
}

impl Template {
    pub(in crate::solver) fn text(text: &str) -> Self {
        Self { pieces: vec![Piece::Text(text.to_owned())] }
    }

    pub(in crate::solver) fn hole(placeholder: Placeholder) -> Self {
        Self { pieces: vec![Piece::Hole(placeholder)] }
    }

    /// The argument, if it has no placeholder.
    pub(in crate::solver) fn as_text(&self) -> Option<&str> {
        match &self.pieces[..] {
            [Piece::Text(text)] => Some(text),
            _ => None,
        }
    }

    /// A proof's folder will do for its file.
    pub(in crate::solver) fn has(&self, placeholder: Placeholder) -> bool {
        self.pieces.contains(&Piece::Hole(placeholder))
            || (placeholder == Placeholder::Proof && self.has(Placeholder::ProofFolder))
    }

    /// The argument with the names of its placeholders in their places. Fingerprints are made of it.
    pub(in crate::solver) fn outline(&self) -> String {
        self.fill(|placeholder| format!("{placeholder:?}").into()).display().to_string()
    }

    pub(in crate::solver) fn fill(&self, value_of: impl Fn(Placeholder) -> OsString) -> OsString {
        let fill = |piece: &Piece| match piece {
            Piece::Text(text) => text.into(),
            Piece::Hole(placeholder) => value_of(*placeholder),
        };
        self.pieces.iter().map(fill).collect()
    }
}

impl TryFrom<String> for Template {
    type Error = String;

    /// Only a single word in braces is a placeholder. `${word}` is left for a script to read, and
    /// `{{word}}` gives `{word}`.
    fn try_from(argument: String) -> Result<Self, String> {
        let (mut pieces, mut text, mut rest) = (Vec::new(), String::new(), argument.as_str());
        while let Some((before, after)) = rest.split_once('{') {
            text += before;
            let is_word = |word: &str| {
                !word.is_empty() && word.chars().all(|c| c.is_alphabetic() || "-_".contains(c))
            };
            rest = match after
                .split_once('}')
                .filter(|(word, _)| is_word(word) && !text.ends_with('$'))
            {
                Some((word, after)) if text.ends_with('{') && after.starts_with('}') => {
                    text += word;
                    after
                }
                Some((word, after)) => {
                    let name = format!("{{{word}}}");
                    let found = PLACEHOLDERS.iter().find(|(known, _)| *known == name);
                    let unknown =
                        || unknown_name("placeholder", &name, PLACEHOLDERS.map(|(name, _)| name));
                    pieces.extend([
                        Piece::Text(std::mem::take(&mut text)),
                        Piece::Hole(found.ok_or_else(unknown)?.1),
                    ]);
                    after
                }
                None => {
                    text.push('{');
                    after
                }
            };
        }
        pieces.push(Piece::Text(text + rest));
        Ok(Self { pieces })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_placeholders_are_filled() {
        for (argument, filled) in [
            ("--seed={seed}", "--seed=<{seed}>"),
            ("{cnf}{proof}.x", "<{cnf}><{proof}>.x"),
            ("echo ${HOME} { a; } {1}", "echo ${HOME} { a; } {1}"),
            ("awk {{print}} {", "awk {print} {"),
        ] {
            let template = Template::try_from(argument.to_owned()).unwrap();
            assert_eq!(template.fill(|hole| format!("<{}>", hole.name()).into()), filled);
        }
    }
}
