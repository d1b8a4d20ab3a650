//! The flags that change a formula, and the opening of one with them.

use std::path::Path;

use super::input;
use super::output::remark;
use crate::base::error::Result;
use crate::cnf::sidecar::Question;
use crate::cnf::{Changes, Encoder, Formula, Opened};
use crate::puzzles::Instance;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Changes to the formula")]
pub(super) struct ChangeOptions {
    /// Take a literal as true: a variable's name or number, with `!` to negate it; may be repeated
    #[arg(long = "assume", value_name = "LITERAL", allow_hyphen_values = true)]
    pub(super) assumed: Vec<String>,
    /// Add a clause, such as 'a | !b' or 'a & b -> c'; may be repeated
    #[arg(long = "add", value_name = "CLAUSE", allow_hyphen_values = true)]
    pub(super) added: Vec<String>,
    /// Leave out the clauses of a rule; may be repeated
    #[arg(long, value_name = "RULE")]
    pub(super) without: Vec<String>,
    /// The CNF was changed in an editor: take its clauses whatever the header says, and keep the sidecar's names
    #[arg(long)]
    pub(super) edited: bool,
}

impl ChangeOptions {
    /// For [`Opened::changed`].
    pub(super) fn changes(&self) -> Changes<'_> {
        Changes { assumed: &self.assumed, added: &self.added, without: &self.without }
    }

    /// The changed formula, in memory. `-` is standard input.
    pub(super) fn hold(&self, path: &Path) -> Result<Opened> {
        self.hold_unchanged(path)?.changed(self.changes())
    }

    /// The same before the changes, for a caller that may make them to another formula.
    pub(super) fn hold_unchanged(&self, path: &Path) -> Result<Opened> {
        if path == "-" {
            let (source, name) = input::open(path)?;
            return Opened::piped(source, &name, self.edited).map(with_remarks_made);
        }
        Opened::held(path, self.encoder()).map(with_remarks_made)
    }

    /// The changed formula, with its clauses left in the file. See [`Opened::streamed`].
    pub(super) fn stream(
        &self,
        path: &Path,
        see: &mut dyn FnMut(Option<usize>, &[i32]),
    ) -> Result<Opened> {
        with_remarks_made(Opened::streamed(path, self.encoder(), see)?).changed(self.changes())
    }

    fn encoder(&self) -> Option<Encoder<'static>> {
        self.edited.then_some(&encode_again)
    }
}

fn encode_again(question: &Question) -> Option<Formula> {
    let instance = Instance::asked_by(question).ok().filter(|_| question.leg.is_none())?;
    Some(instance.encode(question.bound).ok()?.formula)
}

pub(super) fn with_remarks_made(mut opened: Opened) -> Opened {
    opened.remarks.drain(..).for_each(|(kind, message)| remark(kind, message));
    opened
}
