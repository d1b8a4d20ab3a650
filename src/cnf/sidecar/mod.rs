//! The `.sym` file: what a formula asks, and what its variables and clauses mean.
//!
//! `docs/formats.md` specifies it.

mod checksum;
mod read;
mod write;

pub(super) use checksum::is_unedited;
pub(super) use read::{Recorded, read_head, read_names};
pub(crate) use read::{Sidecar, read};
pub(super) use write::{as_word, write};

pub(crate) use super::question::{Change, Question, Verb};
use crate::base::wording::digest;
use crate::cnf::Hint;

const MAGIC: &str = "puzzlesat-symbols";
/// The version that is written. Each earlier one is a subset of it, so one reader takes them all.
const VERSION: u32 = 5;
/// Hints are outside the seal, since they change no verdict.
const HINTS: [(&str, Hint); 2] = [("plain", Hint::Plain), ("ordered", Hint::Ordered)];

/// The word for a formula's hints, if it has any.
pub(crate) fn name_of_hints(hint: Hint) -> Option<&'static str> {
    HINTS.iter().find(|(_, named)| *named == hint).map(|(name, _)| *name)
}

impl Question {
    /// Binds the question to its formula. Nothing checks a refutation, so an edited bound or
    /// instance would otherwise turn into a false claim.
    fn seal(&self, formula_hash: &str) -> String {
        let Self { puzzle, instance, encoding, options, bound, restrictions, leg, .. } = self;
        let lines: Vec<&str> = instance.lines().collect();
        let sealed = (formula_hash, puzzle, lines, encoding, options, bound, restrictions, leg);
        let sealed = match &self.changes[..] {
            [] => serde_json::to_string(&sealed),
            changes => serde_json::to_string(&(sealed, changes)),
        };
        digest(sealed.expect("every key is a text"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::{Axis, Builder, Formula};

    fn sample() -> (Question, Formula) {
        let mut builder = Builder::new();
        let awkward = ["plain", "a, b]", "\"q\"\n", "", "é"];
        let axes = [Axis::numbered("step", -1, 2), Axis::named("who", awkward)];
        let x = builder.family("x", "Someone is there.", axes);
        builder.rule("someone", "Someone is somewhere.").exactly_one(x.at([]));
        builder.rule("never", "It cannot be.").clause([]);
        let question = Question {
            puzzle: "sliding".into(),
            title: Some("a\nvar 1 y".into()),
            position: 3,
            instance: "  1 2\n\n3 0".into(),
            encoding: "detour".into(),
            options: [("goal".into(), "0 1/2 3".into())].into(),
            bound: Some(7),
            restrictions: vec!["completed-blocks".into()],
            leg: Some("first row".into()),
            changes: Vec::new(),
        };
        (question, builder.finish())
    }

    fn read(text: &[u8], cnf: &crate::cnf::Cnf) -> crate::Result<(Question, crate::cnf::Symbols)> {
        let sidecar = super::read(text)?;
        sidecar.fits(&crate::cnf::dimacs::gbd_hash(cnf), cnf.variables(), cnf.clause_count())?;
        sidecar.whole()
    }

    fn text_of(question: &Question, formula: &Formula) -> String {
        let folder = tempfile::tempdir().unwrap();
        let (path, stop) = (folder.path().join("f.cnf"), crate::base::stop::Stop::new());
        let saved = crate::cnf::stored::save(&path, question, formula, &stop).unwrap();
        std::fs::read_to_string(saved.sidecar.unwrap()).unwrap()
    }

    #[test]
    fn whatever_the_text_it_comes_back() {
        let (question, formula) = sample();
        let text = text_of(&question, &formula);
        for saved in [text.clone(), text.replace('\n', " \r\n\r\n"), text.replace('\n', "\r")] {
            let (read_question, symbols) = read(saved.as_bytes(), &formula.cnf).unwrap();
            assert_eq!(read_question, question);
            let again = Formula { symbols, ..formula.clone() };
            assert_eq!(text_of(&read_question, &again), text);
        }
    }

    #[test]
    fn hints_come_back_unless_the_formula_is_shuffled() {
        let (question, mut formula) = sample();
        formula.hint = Hint::Ordered;
        let hints = |formula: &Formula| {
            let hash = crate::cnf::dimacs::gbd_hash(&formula.cnf);
            read_head(text_of(&question, formula).as_bytes(), Some(&hash)).unwrap().0
        };
        assert_eq!(hints(&formula), Hint::Ordered);
        let mut random: rand_chacha::ChaCha8Rng = rand::SeedableRng::seed_from_u64(1);
        assert_eq!(hints(&formula.shuffled(&mut random)), Hint::None);
    }

    #[test]
    fn a_damaged_sidecar_is_refused() {
        let (question, formula) = sample();
        let text = text_of(&question, &formula);
        for (from, to, message) in [
            ("symbols 5", "symbols 6", "newer release"),
            ("puzzlesat-symbols 5", "hello", "not a puzzlesat sidecar"),
            ("bound 7", "bound 9", "edited"),
            ("restriction completed-blocks\n", "", "edited"),
            ("hash ", "hash 0", "another formula"),
            ("var 2 ", "var 3 ", "expected variable 2"),
            ("var 1 x[-1,plain]", "var 1 x[-1]", "2 axes"),
            ("var 1 x[", "var 1 y[", "family `y`"),
            ("var 11 contradiction\n", "", "cut short"),
            ("rule never 47-47", "rule never 47-99", "clause range"),
            ("be.\" defining", "be.\" needed", "kind"),
        ] {
            assert!(text.contains(from), "{from}");
            let error = read(text.replace(from, to).as_bytes(), &formula.cnf).unwrap_err();
            assert!(error.to_string().contains(message), "{to}: {error}");
        }
    }
}
