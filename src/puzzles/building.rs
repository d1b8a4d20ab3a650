//! Builds an instance's formulas with the user's choice of gadgets and rules, and refuses a choice
//! that changes nothing.

use itertools::Itertools;

use super::options::{AT_MOST_ONE, CARDINALITY, WITHOUT};
use super::{Better, Instance};
use crate::base::error::{Error, Result};
use crate::base::wording::{quoted, unknown_name};
use crate::cnf::{Builder, Format, Formula, RuleKind};

/// A formula that allows this much more than the least cost has a few steps, and so every rule.
const TYPICAL_SLACK: u32 = 4;

impl Instance {
    /// Begins any formula about it, a leg's too, with the user's choice of clauses.
    pub(crate) fn builder(&self) -> Builder {
        Builder::lowering_as(self.options.lowering().expect("an instance's options are checked"))
    }

    /// Asks for an answer of at most this rank.
    pub(crate) fn formula(&self, rank: u32, keeps_every_answer: bool) -> Result<Formula> {
        self.formula_as(Format::Cnf, rank, keeps_every_answer)
    }

    pub(crate) fn formula_as(
        &self,
        format: Format,
        rank: u32,
        keeps_every_answer: bool,
    ) -> Result<Formula> {
        let builder = self.built(format, rank, keeps_every_answer)?;
        let lack = if keeps_every_answer && !builder.tells_answers_apart() {
            "which variables tell answers apart, by `Builder::distinguishing`, so they cannot be counted"
        } else if builder.wants_cost() && !builder.has_cost() && self.has_an_objective() {
            "what an answer costs, by `Builder::cost`, so it has no objective"
        } else {
            ""
        };
        // A formula that is decided at once says little of its encoding.
        if builder.is_contradictory() {
            return Ok(builder.finish());
        }
        if !lack.is_empty() {
            let name = self.encoding.name;
            return Err(Error::usage(format!("the encoding {name} does not say {lack}")));
        }
        if self.ensure_heeded(&[&builder]).is_err() {
            self.ensure_heeded(&[&builder, &self.typical()?])?;
        }
        Ok(builder.finish())
    }

    /// Refuses now what each of its formulas would refuse.
    pub(crate) fn check_choices(&self) -> Result<()> {
        let has_choices = [AT_MOST_ONE, CARDINALITY, WITHOUT].map(|it| self.options.get(it));
        let typical = has_choices.iter().any(Option::is_some).then(|| self.typical().ok());
        let typical = typical.flatten().filter(|builder| !builder.is_contradictory());
        typical.map_or(Ok(()), |builder| self.ensure_heeded(&[&builder]))
    }

    pub(crate) fn has_an_objective(&self) -> bool {
        self.plain_costs().better != Better::Neither
    }

    /// The rules that `--without` can leave out.
    pub(crate) fn spare_rules(&self) -> Result<Vec<(String, RuleKind)>> {
        let typical = self.typical()?;
        let spare = typical.rules().filter(|&(_, kind)| typical.may_leave_out(kind));
        Ok(spare.map(|(name, kind)| (name.to_owned(), kind)).collect())
    }

    fn typical(&self) -> Result<Builder> {
        let costs = self.costs();
        let rank = costs.lowest.saturating_add(TYPICAL_SLACK);
        self.built(Format::Cnf, costs.enough().map_or(rank, |enough| enough.min(rank)), false)
    }

    fn built(&self, format: Format, rank: u32, keeps_every_answer: bool) -> Result<Builder> {
        let (mut builder, costs) = (self.builder(), self.plain_costs());
        builder.keeps_every_answer = keeps_every_answer;
        builder.forbids_preprocessing = !self.preprocesses;
        builder.lowering.format = format;
        builder.lowering.maximises = costs.better == Better::More;
        let bound = costs.own_cost(rank).unwrap_or(0);
        match &self.encoder {
            Some(encoder) => encoder.encode(&mut builder, bound)?,
            None => self.problem.encode(&mut builder, bound)?,
        }
        Ok(builder)
    }

    /// Each choice must have had a say in one of these formulas, of which the first is wanted.
    fn ensure_heeded(&self, formulas: &[&Builder]) -> Result<()> {
        let (wanted, encoding) = (formulas[0], self.encoding.name);
        let any = |has: fn(&Builder) -> bool| formulas.iter().any(|it| has(it));
        let gadgets = [
            (AT_MOST_ONE, wanted.chosen_at_most_one().is_some(), any(|it| it.has_at_most_one)),
            (CARDINALITY, wanted.chosen_cardinality().is_some(), any(|it| it.has_cardinality)),
        ];
        if let Some((flag, ..)) =
            gadgets.iter().find(|&&(_, is_chosen, is_used)| is_chosen && !is_used)
        {
            return Err(Error::usage(format!(
                "--{flag} has nothing to change, since the encoding {encoding} of {} leaves no such constraint to a gadget",
                self.puzzle.name
            )));
        }
        let rules = formulas.iter().flat_map(|it| it.rules()).collect_vec();
        let spare = rules.iter().filter(|(_, kind)| wanted.may_leave_out(*kind));
        let spare = spare.map(|(name, _)| *name).unique().collect_vec();
        let mut without = wanted.lowering.without.iter();
        let Some(name) = without.find(|name| !spare.contains(&name.as_str())) else {
            return Ok(());
        };
        let cause = match rules.iter().find(|(known, _)| known == name) {
            Some((_, RuleKind::Symmetry)) => {
                format!("{} gives each answer one form, which a count needs", quoted(name))
            }
            Some(_) => format!(
                "{} is a defining rule, so no verdict would hold; `run` and `edit` drop any rule from a file",
                quoted(name)
            ),
            None if spare.is_empty() => {
                format!("every rule of the encoding {encoding} is defining")
            }
            None => unknown_name("rule", name, spare),
        };
        Err(Error::usage(cause).at(format_args!("--{WITHOUT}")))
    }
}
