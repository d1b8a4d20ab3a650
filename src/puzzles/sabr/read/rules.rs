//! Adds a model's rules, each under a name of its own, and a move for each transition and place.

use std::collections::HashMap;
use std::ops::Range;

use itertools::Itertools;

use super::board::Names;
use super::patterns;
use super::slips::Oddities;
use super::syntax::{Keyword, Statement};
use super::tokens::Token;
use crate::puzzles::sabr::MOST_STAGES;
use crate::puzzles::sabr::model::{
    ALWAYS, Condition, Distinction, Kind, Model, Move, Origin, Transition,
};
use puzzlesat::wording::quoted;
use puzzlesat::{Error, ErrorKind, Result};

const MOST_RULES: usize = 20_000;
/// In all patterns, each counted at all its places.
const MOST_TESTS: usize = 10_000_000;

pub(super) fn add(statements: &[Statement], names: &mut Names) -> Result<Oddities> {
    let is_static = !statements.iter().any(|it| it.keyword.is_transition());
    let mut rules = Rules { is_static, ..Rules::default() };
    for statement in statements {
        rules.add(statement, names)?;
    }
    tell_moves_apart(&mut names.model);
    rules.oddities.compare_headings(statements);
    Ok(rules.oddities)
}

#[derive(Default)]
struct Rules {
    is_static: bool,
    /// The line of each named rule.
    lines: HashMap<String, usize>,
    /// How many rules without a name there are of each kind and object.
    unnamed: HashMap<String, usize>,
    /// The condition of each group of `Opt`s.
    groups: HashMap<String, usize>,
    tests: usize,
    oddities: Oddities,
}

impl Rules {
    fn add(&mut self, statement: &Statement, names: &mut Names) -> Result<()> {
        let kind = match statement.keyword {
            Keyword::Sym | Keyword::Board | Keyword::Obj | Keyword::DesObj => return Ok(()),
            Keyword::AllDif => return self.add_distinction(statement, names),
            Keyword::TransSim => Kind::Simultaneous,
            Keyword::TransLock => Kind::Locked,
            _ => Kind::Single,
        };
        let object = match statement.subject.map_or(Ok(0), |subject| names.object(subject)) {
            Ok(object) => object,
            Err(unknown) => {
                self.oddities.slip(Error::input(format!("{unknown}, or give it a `DesObj`")));
                return Ok(());
            }
        };
        let places = names.model.objects[object].len();
        self.check_size(statement, places, &names.model)?;
        let pattern = patterns::resolve(statement, object, names, &mut self.oddities)?;
        if places == 0 {
            let cause = "its object has no `DesObj`; give it one, or remove the rule";
            self.oddities.slip(statement.at.error(cause));
        }
        let (alias, model) = (names.alias(statement), &mut names.model);
        let Some(range) = self.range(statement)?.filter(|_| places > 0) else { return Ok(()) };
        match statement.keyword {
            Keyword::Start => model.start = Some(pattern),
            Keyword::End => model.end = Some(pattern),
            Keyword::Req => {
                let origin = self.origin("req", statement)?.0;
                model.conditions.push(Condition {
                    origin,
                    object,
                    patterns: vec![(range, pattern)],
                });
            }
            Keyword::Opt => {
                let heading = heading(statement);
                let group = *self.groups.entry(heading.clone()).or_insert_with(|| {
                    let words = format!("Opt {heading} (from line {})", statement.at.line);
                    let origin = Origin { rule: format!("opt:{heading}"), words };
                    model.conditions.push(Condition { origin, object, patterns: Vec::new() });
                    model.conditions.len() - 1
                });
                model.conditions[group].patterns.push((range, pattern));
            }
            _ => {
                let (origin, name) = self.origin("trans", statement)?;
                let transition = model.transitions.len();
                model.transitions.push(Transition { origin, kind, object, steps: range, pattern });
                model.moves.extend(model.objects[object].iter().enumerate().map(|(place, at)| {
                    Move {
                        label: format!("{name} {}", at.name),
                        alias: format!("{alias} {}", at.alias),
                        transition,
                        place,
                    }
                }));
            }
        }
        Ok(())
    }

    fn add_distinction(&mut self, statement: &Statement, names: &mut Names) -> Result<()> {
        self.check_size(statement, 1, &names.model)?;
        if let Some(twice) = statement.body.iter().duplicates_by(|item| item.at.text).next() {
            let cell = quoted(twice.at.text);
            return Err(twice.at.error(format_args!("{cell} cannot differ from itself")));
        }
        let cells = statement.body.iter().map(|item| names.cell(item.at)).try_collect()?;
        if let Some(stages) = self.range(statement)? {
            let rule = format!("alldif/{}", names.model.distinctions.len() + 1);
            let origin = Origin { rule, words: format!("AllDif (line {})", statement.at.line) };
            names.model.distinctions.push(Distinction { origin, stages, cells });
        }
        Ok(())
    }

    fn check_size(&mut self, statement: &Statement, places: usize, model: &Model) -> Result<()> {
        self.tests += places * (statement.body.len() + statement.after.len());
        let rules = model.conditions.len() + model.distinctions.len() + model.transitions.len();
        if rules < MOST_RULES && self.tests <= MOST_TESTS {
            return Ok(());
        }
        let cause = format!(
            "a model may have {MOST_RULES} rules, whose patterns cover {MOST_TESTS} cells in all"
        );
        Err(statement.at.error(cause).with_kind(ErrorKind::TooLarge))
    }

    /// With its own name, or else its object's and a number.
    fn origin(&mut self, kind: &str, statement: &Statement) -> Result<(Origin, String)> {
        let (heading, line) = (heading(statement), statement.at.line);
        let mut rule = format!("{kind}:{heading}");
        let name = if let Some(name) = statement.name {
            if let Some(first) = self.lines.insert(rule.clone(), line) {
                return Err(
                    name.error(format_args!("line {first} already has a rule of this name"))
                );
            }
            name.text.to_owned()
        } else {
            let number = self.unnamed.entry(rule.clone()).and_modify(|it| *it += 1).or_insert(1);
            rule += &format!("/{number}");
            format!("{heading}/{number}")
        };
        let words = format!("{} {heading} (line {line})", statement.keyword.name());
        Ok((Origin { rule, words }, name))
    }

    /// The stages of a rule or the steps of a transition, unless there are none.
    fn range(&mut self, statement: &Statement) -> Result<Option<Range<usize>>> {
        let Some((first, last)) = statement.stages else { return Ok(Some(ALWAYS)) };
        let (start, is_distinction) = (stage(first)?, statement.keyword == Keyword::AllDif);
        let end = match last.map(stage).transpose()? {
            Some(last) if is_distinction => last + 1,
            Some(last) if statement.keyword.is_transition() => last.saturating_sub(1),
            Some(last) => last,
            None => start + 1,
        };
        if last.is_none() && !is_distinction {
            self.oddities
                .warnings
                .push(first.remark("SABR's own compiler ignores a rule with a lone stage"));
        }
        if end <= start {
            let cause = if statement.keyword.is_transition() {
                "this range has no step, which takes two stages, as its end is not part of it"
            } else {
                "this range is empty, as its end is not part of it"
            };
            self.oddities.slip(first.error(format_args!("{cause}; widen it, or remove the rule")));
            return Ok(None);
        }
        // Where nothing can change, what holds at one stage holds at all.
        let is_option = statement.keyword == Keyword::Opt;
        Ok(Some(if self.is_static && !is_option { ALWAYS } else { start..end }))
    }
}

fn heading(statement: &Statement) -> String {
    statement.name.iter().chain(&statement.subject).map(|name| name.text).join(":")
}

fn stage(number: Token) -> Result<usize> {
    let stage = number.text.parse().ok().filter(|&stage| stage <= MOST_STAGES as usize);
    stage.ok_or_else(|| number.unexpected(&format!("a stage from 0 to {MOST_STAGES}")))
}

/// Names need only be unique within an object, and places without a name may repeat.
fn tell_moves_apart(model: &mut Model) {
    let mut seen = HashMap::new();
    for played in &mut model.moves {
        let count = seen.entry(played.label.clone()).and_modify(|it| *it += 1).or_insert(1);
        if *count > 1 {
            played.label += &format!("/{count}");
        }
    }
}
