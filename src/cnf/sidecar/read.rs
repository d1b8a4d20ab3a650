//! Reads a sidecar, and refuses one that does not belong to the formula.

use std::collections::HashMap;
use std::io::BufRead;
use std::str::FromStr;

use super::{HINTS, MAGIC, Question, VERSION};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::{quoted, unknown_name};
use crate::cnf::symbols::{Family, Labels, NAMED, RuleSpan, Symbols};
use crate::cnf::{Axis, Manner};

pub(crate) fn read(source: impl BufRead) -> Result<Sidecar> {
    read_until(source, |_| false)
}

/// The hints for the formula with this hash. They come before the names, which are left unread.
pub(in crate::cnf) fn read_hints(source: impl BufRead, hash: &str) -> Result<Manner> {
    let head = read_until(source, |sidecar| !sidecar.seal.is_empty())?;
    belongs("hash", head.hash.as_str(), hash).map(|()| head.manner)
}

fn read_until(source: impl BufRead, is_enough: fn(&Sidecar) -> bool) -> Result<Sidecar> {
    let mut reader = Sidecar::default();
    let mut number = 0;
    for chunk in text::stream(source)?.split(b'\n') {
        let chunk = chunk?;
        let chunk = String::from_utf8_lossy(&chunk);
        for line in chunk.strip_suffix('\r').unwrap_or(&chunk).split('\r') {
            number += 1;
            reader.line(Fields(line.trim())).map_err(|error| error.at_line(number))?;
        }
        if is_enough(&reader) {
            break;
        }
    }
    reader.question.instance = reader.instance.join("\n");
    Ok(reader)
}

/// A sidecar that has not yet been matched with its formula.
#[derive(Default)]
pub(crate) struct Sidecar {
    hash: String,
    variables: u32,
    clauses: usize,
    pub(crate) manner: Manner,
    started: bool,
    seal: String,
    instance: Vec<String>,
    question: Question,
    pub(crate) symbols: Symbols,
    /// By family, axis and label. Labels get their positions as they turn up.
    label_positions: HashMap<(usize, usize, String), usize>,
}

impl Sidecar {
    fn line(&mut self, mut fields: Fields) -> Result<()> {
        if fields.0.is_empty() || fields.0.starts_with('#') {
            return Ok(());
        }
        if !self.started {
            self.started = true;
            return check_version(fields);
        }
        let question = &mut self.question;
        match fields.word()?.as_str() {
            "generator" => return Ok(()),
            "hash" => self.hash = fields.word()?,
            "variables" => self.variables = fields.number()?,
            "clauses" => self.clauses = fields.number()?,
            "hints" => self.manner = hints_named(&fields.word()?)?,
            "puzzle" => question.puzzle = fields.word()?,
            "title" => question.title = Some(fields.word()?),
            "position" => question.position = fields.number()?,
            "instance" => self.instance.push(fields.word()?),
            "encoding" => question.encoding = fields.word()?,
            "option" => drop(question.options.insert(fields.word()?, fields.word()?)),
            "bound" => question.bound = Some(fields.number()?),
            "restriction" => question.restrictions.push(fields.word()?),
            "stage" => question.leg = Some(fields.word()?),
            "seal" => self.seal = fields.word()?,
            "family" => self.family(&mut fields)?,
            "rule" => self.rule(&mut fields)?,
            "var" => self.variable(&mut fields)?,
            other => {
                return Err(Error::input(format!("a line cannot begin with {}", quoted(other))));
            }
        }
        match fields.0.trim_start() {
            "" => Ok(()),
            rest => {
                Err(Error::input(format!("expected the end of the line, found {}", quoted(rest))))
            }
        }
    }

    fn family(&mut self, fields: &mut Fields) -> Result<()> {
        let name = fields.word()?;
        let axes = fields
            .list()?
            .iter()
            .map(|axis| Axis { name: axis.clone(), labels: Labels::Read(Vec::new()) })
            .collect();
        self.symbols.families.push(Family { name, axes, meaning: fields.word()? });
        Ok(())
    }

    fn rule(&mut self, fields: &mut Fields) -> Result<()> {
        let name = fields.word()?;
        let mut clauses = Vec::new();
        while clauses.is_empty() || fields.skip(',') {
            let range = fields.word()?;
            let (first, last) = range.split_once('-').unwrap_or((&range, &range));
            match first.parse().ok().zip(last.parse().ok()) {
                Some((first, last)) if 1 <= first && first <= last && last <= self.clauses => {
                    clauses.push(first..=last);
                }
                _ => {
                    return Err(Error::input(format!(
                        "{} is no clause range of the formula",
                        quoted(&range)
                    )));
                }
            }
        }
        self.symbols.rules.push(RuleSpan { name, clauses, meaning: fields.word()? });
        Ok(())
    }

    fn variable(&mut self, fields: &mut Fields) -> Result<()> {
        let expected = self.symbols.variables.len() + 1;
        if fields.number::<usize>()? != expected {
            return Err(Error::input(format!("expected variable {expected}")));
        }
        fields.0 = fields.0.trim_start();
        let is_negated = fields.skip('!');
        let name = fields.word()?;
        let family = self.symbols.family_named(&name);
        let family = family
            .ok_or_else(|| Error::input(format!("family {} is not declared", quoted(&name))))?;
        let labels = fields.list()?;
        let axes = &mut self.symbols.families[family].axes;
        if labels.len() != axes.len() {
            return Err(Error::input(format!("family {} has {} axes", quoted(&name), axes.len())));
        }
        let mut index = Vec::new();
        for (number, (axis, label)) in axes.iter_mut().zip(labels).enumerate() {
            if let Some(number) = label
                .parse::<u32>()
                .ok()
                .filter(|number| *number < NAMED && number.to_string() == label)
            {
                index.push(number as usize);
                continue;
            }
            let position = self.label_positions.entry((family, number, label)).or_insert_with_key(
                |(.., label)| {
                    if let Labels::Read(names) = &mut axis.labels {
                        names.push(label.clone());
                    }
                    NAMED as usize + axis.len() - 1
                },
            );
            index.push(*position);
        }
        self.symbols.add_variable(family, &index);
        self.symbols.variables[expected - 1].is_negated = is_negated;
        Ok(())
    }

    /// Refuses a sidecar that is of another formula, incomplete or edited.
    pub(crate) fn for_formula(
        self,
        hash: String,
        variables: u32,
        clauses: usize,
    ) -> Result<(Question, Symbols)> {
        belongs("hash", &self.hash, &hash)?;
        belongs("variable count", self.variables, variables)?;
        belongs("clause count", self.clauses, clauses)?;
        let (named, variables) = (self.symbols.variables.len(), variables as usize);
        if self.seal.is_empty() || named != variables {
            let message = format!(
                "it names {named} of the formula's {variables} variables; is it cut short?"
            );
            return Err(Error::input(message));
        }
        if self.seal != self.question.seal(&hash) {
            return Err(Error::input(
                "its instance, options or bound have been edited, so it no longer describes the formula",
            ));
        }
        Ok((self.question, self.symbols))
    }
}

fn check_version(mut fields: Fields) -> Result<()> {
    if fields.word().ok().as_deref() != Some(MAGIC) {
        return Err(Error::input(format!(
            "this is not a puzzlesat sidecar, which begins with `{MAGIC}`"
        )));
    }
    match fields.number()? {
        1..=VERSION => Ok(()),
        version => Err(Error::input(format!(
            "format version {version} needs a newer release; this one reads up to {VERSION}"
        ))),
    }
}

fn hints_named(name: &str) -> Result<Manner> {
    let found = HINTS.iter().find(|(known, _)| *known == name).map(|(_, manner)| *manner);
    found.ok_or_else(|| Error::input(unknown_name("hint", name, HINTS.map(|(name, _)| name))))
}

fn belongs<T: PartialEq + ToString>(what: &str, recorded: T, actual: T) -> Result<()> {
    if recorded == actual {
        return Ok(());
    }
    Err(Error::input(format!(
        "this is the sidecar of another formula: it has {what} {} and the CNF has {}",
        quoted(&recorded.to_string()),
        quoted(&actual.to_string())
    )))
}

/// What is left of a line.
struct Fields<'a>(&'a str);

impl Fields<'_> {
    /// A bare word or a JSON string.
    fn word(&mut self) -> Result<String> {
        let rest = self.0.trim_start();
        let (word, len) = if rest.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            (strings.next().and_then(Result::ok), strings.byte_offset())
        } else {
            let len = rest
                .find(|mark: char| mark.is_whitespace() || "[],".contains(mark))
                .unwrap_or(rest.len());
            ((len > 0).then(|| rest[..len].to_owned()), len)
        };
        self.0 = &rest[len..];
        word.ok_or_else(|| {
            Error::input(format!("expected a word or a quoted string, found {}", quoted(rest)))
        })
    }

    fn number<T: FromStr>(&mut self) -> Result<T> {
        let word = self.word()?;
        word.parse()
            .map_err(|_| Error::input(format!("expected a number, found {}", quoted(&word))))
    }

    /// `[word,word]`, or nothing.
    fn list(&mut self) -> Result<Vec<String>> {
        let mut words = Vec::new();
        while self.skip(if words.is_empty() { '[' } else { ',' }) {
            words.push(self.word()?);
        }
        if !words.is_empty() && !self.skip(']') {
            return Err(Error::input("an index lacks its closing `]`"));
        }
        Ok(words)
    }

    fn skip(&mut self, mark: char) -> bool {
        self.0.strip_prefix(mark).inspect(|rest| self.0 = rest).is_some()
    }
}
