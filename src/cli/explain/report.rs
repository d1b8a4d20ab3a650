//! An explanation in words, and as JSON.

use std::io::{self, Write};
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use super::groups::{Group, Groups};
use crate::base::error::Result;
use crate::base::wording::{counted, printable};
use crate::cli::output::{Output, print};
use crate::cnf::stored::Saved;
use crate::cnf::{Cnf, Opened, RuleKind};
use crate::search::{Conflict, Explanation};

#[derive(Serialize)]
pub(super) struct Report {
    status: &'static str,
    message: String,
    conflict: Vec<Entry>,
    /// None without a conflict.
    is_minimal: Option<bool>,
    /// Those that are in the conflict.
    assumptions: Vec<String>,
    cnf: Option<String>,
    sidecar: Option<String>,
    /// Under which clauses are listed, by rule. None if whole rules are listed.
    #[serde(skip)]
    headings: Option<Vec<String>>,
    #[serde(skip)]
    of_the_assumptions: Option<String>,
}

/// A rule or a clause.
#[derive(Serialize)]
struct Entry {
    name: String,
    meaning: String,
    is_needed: bool,
    #[serde(flatten)]
    clause: Option<Clause>,
    /// Its position among the formula's rules.
    #[serde(skip)]
    rule: Option<usize>,
}

#[derive(Serialize)]
struct Clause {
    number: usize,
    rule: Option<String>,
    literals: Vec<i32>,
}

impl Report {
    /// `cnf` has the formula's assumptions too.
    pub(super) fn new(formula: &Opened, cnf: &Cnf, groups: &Groups, found: &Explanation) -> Self {
        match found {
            Explanation::Satisfiable => {
                Self::bare("satisfiable", "there is no conflict to explain")
            }
            Explanation::Undecided(reason) => Self::bare("unknown", reason),
            Explanation::Conflict(conflict) => Self::of_conflict(formula, cnf, groups, conflict),
        }
    }

    fn bare(status: &'static str, message: impl ToString) -> Self {
        Self {
            status,
            message: message.to_string(),
            conflict: Vec::new(),
            is_minimal: None,
            assumptions: Vec::new(),
            cnf: None,
            sidecar: None,
            headings: None,
            of_the_assumptions: None,
        }
    }

    fn of_conflict(formula: &Opened, cnf: &Cnf, groups: &Groups, conflict: &Conflict) -> Self {
        let entries = entries(formula, cnf, groups, conflict);
        let is_minimal = entries.iter().all(|entry| entry.is_needed);
        let these = match groups.are_clauses {
            true => format!("{} of the {}", entries.len(), counted(cnf.clause_count(), "clause")),
            false => "these".to_owned(),
        };
        let doubt = "those marked ? may not be needed";
        let message = match &conflict.cutoff {
            _ if is_minimal => format!("{these} cannot all hold, and each is needed"),
            Some(cutoff) => format!(
                "{these} cannot all hold, but the set may not be minimal ({cutoff}); {doubt}"
            ),
            None => format!("{these} cannot all hold, and {doubt}"),
        };
        let assumed = conflict.groups.iter().map_while(|&(it, _)| formula.assumptions.get(it));
        let assumptions = assumed.map(|&literal| formula.names().literal(literal)).collect_vec();
        let mut of_the_assumptions = match (formula.assumptions.len(), &assumptions[..]) {
            (0, _) => None,
            (_, []) => Some("the formula is unsatisfiable without any assumption".to_owned()),
            (_, [only]) => Some(format!("the assumption {only} cannot hold")),
            (_, several) => {
                Some(format!("the assumptions that clash are {}", several.join(" and ")))
            }
        };
        let rules = entries.iter().filter_map(|entry| formula.symbols.rules.get(entry.rule?));
        let symmetry = { rules }.find(|rule| rule.kind == Some(RuleKind::Symmetry));
        if let Some((line, rule)) = of_the_assumptions.as_mut().zip(symmetry)
            && !assumptions.is_empty()
        {
            *line += &format!(
                "; but `{}` only breaks symmetry, so the puzzle itself may allow that",
                printable(&rule.name)
            );
        }
        let counts = entries.iter().filter_map(|entry| entry.rule).counts();
        let headings = formula.symbols.rules.iter().enumerate().map(|(index, rule)| {
            let (kept, all) = (counts.get(&index).unwrap_or(&0), rule.clause_count());
            format!("{}, {kept} of {}: {}", rule.name, counted(all, "clause"), rule.meaning)
        });
        Self {
            conflict: entries,
            is_minimal: Some(is_minimal),
            assumptions,
            headings: groups.are_clauses.then(|| headings.collect()),
            of_the_assumptions,
            ..Self::bare("unsatisfiable", message)
        }
    }

    pub(super) fn print(mut self, saved: Option<&(&Path, Saved)>, output: Output) -> Result<bool> {
        self.cnf = saved.map(|(path, _)| path.display().to_string());
        self.sidecar = saved.and_then(|(_, it)| Some(it.sidecar.as_ref()?.display().to_string()));
        print(|out| match output.json {
            true => writeln!(out, "{}", serde_json::to_string(&self)?),
            false => self.write(out),
        })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}: {}", self.status, printable(&self.message))?;
        let width = self.conflict.iter().map(|it| it.name.chars().count()).max().unwrap_or(0);
        let mut last_rule = None;
        for Entry { name, meaning, is_needed, clause, rule } in &self.conflict {
            let mark = if *is_needed { ' ' } else { '?' };
            let line = match (&self.headings, clause) {
                (Some(headings), Some(Clause { number, .. })) => {
                    if let Some(rule) = rule.filter(|&rule| last_rule.replace(rule) != Some(rule)) {
                        writeln!(out, "{}", printable(&headings[rule]))?;
                    }
                    format!("{mark} {number}: {meaning}")
                }
                _ => format!("{mark} {name:width$}  {meaning}"),
            };
            writeln!(out, "{}", printable(&line))?;
        }
        self.of_the_assumptions.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        let written = self.cnf.iter().zip(&self.sidecar);
        written
            .into_iter()
            .try_for_each(|(cnf, sidecar)| writeln!(out, "wrote {cnf} and {sidecar}"))
    }
}

/// Clauses of no rule come first, and the others by rule. Among rules, those of the user's come first.
fn entries(formula: &Opened, cnf: &Cnf, groups: &Groups, conflict: &Conflict) -> Vec<Entry> {
    let rules = &formula.symbols.rules;
    let wanted = if groups.are_clauses { 0 } else { groups.unassumed };
    let clauses = cnf.clauses().skip(wanted).collect_vec();
    let entry = |&(group, is_needed): &(usize, bool)| match groups.group(group) {
        Group::Rule(rule) => {
            let (name, meaning) = (rules[rule].name.clone(), rules[rule].meaning.clone());
            Entry { name, meaning, is_needed, clause: None, rule: Some(rule) }
        }
        Group::Clause(position) => {
            let (number, literals) = (formula.number_of(position), clauses[position - wanted]);
            let (rule, meaning) = (formula.rule_of(number), formula.names().clause(literals));
            let rule_name = rule.map(|rule| rules[rule].name.clone());
            let name = rule_name.clone().filter(|_| !groups.are_clauses);
            let clause = Some(Clause { number, rule: rule_name, literals: literals.to_vec() });
            Entry {
                name: name.unwrap_or(format!("clause {number}")),
                meaning,
                is_needed,
                clause,
                rule,
            }
        }
    };
    let mut entries = conflict.groups.iter().map(entry).collect_vec();
    match groups.are_clauses {
        true => entries.sort_by_key(|entry| entry.rule),
        false => entries.sort_by_key(|entry| {
            entry.clause.is_none() && !entry.rule.is_some_and(|it| rules[it].is_of_the_instance())
        }),
    }
    entries
}
