//! Reads a sidecar, and refuses one that does not belong to the formula.

use std::borrow::Cow;
use std::io::BufRead;
use std::str::FromStr;

use hashbrown::HashMap;
use itertools::Itertools;

use super::{HINTS, MAGIC, Question, VERSION};
use crate::base::error::{Error, Result};
use crate::base::text;
use crate::base::wording::{quoted, unknown_name};
use crate::cnf::question::{Change, Verb};
use crate::cnf::symbols::{Family, Labels, NAMED, RuleSpan, Symbols};
use crate::cnf::{Axis, Hint, RuleKind};

pub(crate) fn read(source: impl BufRead) -> Result<Sidecar> {
    read_until(source, |_| false)
}

/// The hints and the question of the formula with this hash. They come before the names, which are
/// left unread.
pub(in crate::cnf) fn read_head(
    source: impl BufRead,
    hash: Option<&str>,
) -> Result<(Hint, Question)> {
    let head = read_until(source, |sidecar| !sidecar.seal.is_empty())?;
    hash.iter().try_for_each(|hash| belongs("hash", head.recorded.hash.as_str(), hash))?;
    Ok((head.hint, head.question))
}

/// The symbols that `family` and `var` lines give by themselves.
pub(in crate::cnf) fn read_names(lines: &[String]) -> Result<Symbols> {
    let mut reader = Sidecar { version: VERSION, ..Sidecar::default() };
    lines.iter().try_for_each(|line| reader.line(Fields(line)))?;
    Ok(reader.symbols)
}

fn read_until(source: impl BufRead, is_enough: fn(&Sidecar) -> bool) -> Result<Sidecar> {
    let mut reader = Sidecar::default();
    let (mut source, mut bytes, mut number) = (text::stream(source)?, Vec::new(), 0);
    while text::read_line(&mut source, &mut bytes).map_err(|error| error.at_line(number + 1))? {
        let chunk = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
        let chunk =
            str::from_utf8(chunk).map_or_else(|_| String::from_utf8_lossy(chunk), Cow::from);
        for line in chunk.strip_suffix('\r').unwrap_or(&chunk).split('\r') {
            number += 1;
            reader.line(Fields(line.trim())).map_err(|error| error.at_line(number))?;
        }
        bytes.clear();
        if is_enough(&reader) {
            break;
        }
    }
    reader.question.instance = reader.instance.join("\n");
    Ok(reader)
}

/// The formula that a sidecar was written for.
#[derive(Clone, Default)]
pub(in crate::cnf) struct Recorded {
    pub(in crate::cnf) hash: String,
    pub(in crate::cnf) variables: u32,
    pub(in crate::cnf) clauses: usize,
}

/// A sidecar that has not yet been matched with its formula.
#[derive(Default)]
pub(crate) struct Sidecar {
    pub(in crate::cnf) recorded: Recorded,
    pub(crate) hint: Hint,
    /// Zero until the first line is read.
    version: u32,
    seal: String,
    instance: Vec<String>,
    question: Question,
    pub(crate) symbols: Symbols,
    /// By family, axis and label. Labels get their positions as they turn up.
    label_positions: HashMap<(usize, usize), HashMap<String, usize>>,
    /// The last variable's, and its name as far as its last label. The next is often much the same.
    family: usize,
    index: Vec<usize>,
    stem: String,
}

impl Sidecar {
    fn line(&mut self, mut fields: Fields) -> Result<()> {
        if fields.0.is_empty() || fields.0.starts_with('#') {
            return Ok(());
        }
        if self.version == 0 {
            return check_version(fields).map(|version| self.version = version);
        }
        let question = &mut self.question;
        match &*fields.borrowed_word()? {
            "generator" => return Ok(()),
            "hash" => self.recorded.hash = fields.word()?,
            "variables" => self.recorded.variables = fields.number()?,
            "clauses" => self.recorded.clauses = fields.number()?,
            "hints" => self.hint = fields.one_of("hint", &HINTS)?,
            "puzzle" => question.puzzle = fields.word()?,
            "title" => question.title = Some(fields.word()?),
            "position" => question.position = fields.number()?,
            "instance" => self.instance.push(fields.word()?),
            "encoding" => question.encoding = fields.word()?,
            "option" => drop(question.options.insert(fields.word()?, fields.word()?)),
            "bound" => question.bound = Some(fields.number()?),
            "restriction" => question.restrictions.push(fields.word()?),
            "stage" => question.leg = Some(fields.word()?),
            "change" => {
                let verb = fields.one_of("change", &Verb::ALL.map(|verb| (verb.name(), verb)))?;
                question.changes.push(Change { verb, what: fields.word()? });
            }
            "seal" => self.seal = fields.word()?,
            "family" => self.family(&mut fields)?,
            "names" => drop(self.symbols.spelt_family(&fields.word()?, &fields.word()?)),
            "name" => self.spelt_variable(&mut fields)?,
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
            .map(|axis| Axis { name: axis.to_string(), labels: Labels::Read(Vec::new()) })
            .collect();
        self.symbols.families.push(Family { name, axes, meaning: fields.word()?, is_spelt: false });
        Ok(())
    }

    fn rule(&mut self, fields: &mut Fields) -> Result<()> {
        let name = fields.word()?;
        let mut clauses = Vec::new();
        while clauses.is_empty() || fields.skip(',') {
            let range = fields.word()?;
            let (first, last) = range.split_once('-').unwrap_or((&range, &range));
            match first.parse().ok().zip(last.parse().ok()) {
                Some((first, last))
                    if 1 <= first && first <= last && last <= self.recorded.clauses =>
                {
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
        let meaning = fields.word()?;
        let kinds = RuleKind::ALL.map(|kind| (kind.name(), kind));
        let kind = (!fields.0.is_empty()).then(|| fields.one_of("kind", &kinds)).transpose()?;
        self.symbols.rules.push(RuleSpan { name, clauses, meaning, kind });
        Ok(())
    }

    /// The number of the next variable, and whether it is the opposite of its name.
    fn next_variable(&self, fields: &mut Fields) -> Result<(usize, bool)> {
        let expected = self.symbols.variables.len() + 1;
        if fields.number::<usize>()? != expected {
            return Err(Error::input(format!("expected variable {expected}")));
        }
        fields.0 = fields.0.trim_start();
        Ok((expected, fields.skip('!')))
    }

    fn declared(&self, name: &str, is_spelt: bool) -> Result<usize> {
        let mut families = self.symbols.families.iter();
        let family = families.position(|it| it.name == name && it.is_spelt == is_spelt);
        family.ok_or_else(|| Error::input(format!("family {} is not declared", quoted(name))))
    }

    fn spelt_variable(&mut self, fields: &mut Fields) -> Result<()> {
        let (number, is_negated) = self.next_variable(fields)?;
        let family = self.declared(&fields.word()?, true)?;
        let spelling = Some(fields.word()?).filter(|it| *it != format!("x{number}"));
        self.symbols.add_spelt(family, spelling);
        self.symbols.variables[number - 1].is_negated = is_negated;
        Ok(())
    }

    fn variable(&mut self, fields: &mut Fields) -> Result<()> {
        let (expected, is_negated) = self.next_variable(fields)?;
        let rest = fields.0.strip_prefix(&*self.stem).filter(|_| !self.stem.is_empty());
        match (rest.and_then(|it| as_position(it.strip_suffix(']')?)), self.index.last_mut()) {
            (Some(position), Some(last)) => (*last, fields.0) = (position, ""),
            _ => self.name(fields)?,
        }
        self.symbols.add_variable(self.family, &self.index);
        self.symbols.variables[expected - 1].is_negated = is_negated;
        Ok(())
    }

    /// Reads a variable's name as the last one.
    fn name(&mut self, fields: &mut Fields) -> Result<()> {
        let (whole, name) = (fields.0, fields.borrowed_word()?);
        self.family = self.declared(&name, false)?;
        let labels = fields.list()?;
        let axes = &mut self.symbols.families[self.family].axes;
        if labels.len() != axes.len() {
            return Err(Error::input(format!("family {} has {} axes", quoted(&name), axes.len())));
        }
        let stem = labels.last().and_then(|last| whole.strip_suffix(']')?.strip_suffix(&**last));
        stem.filter(|it| it.ends_with(['[', ','])).unwrap_or_default().clone_into(&mut self.stem);
        self.index.clear();
        for (number, (axis, label)) in axes.iter_mut().zip(labels).enumerate() {
            self.index.push(as_position(&label).unwrap_or_else(|| {
                let known = self.label_positions.entry((self.family, number)).or_default();
                *known.entry_ref(&*label).or_insert_with(|| {
                    if let Labels::Read(names) = &mut axis.labels {
                        names.push(label.to_string());
                    }
                    NAMED as usize + axis.len() - 1
                })
            }));
        }
        Ok(())
    }

    /// Refuses the sidecar of another formula.
    pub(crate) fn fits(&self, hash: &str, variables: u32, clauses: usize) -> Result<()> {
        belongs("hash", self.recorded.hash.as_str(), hash)?;
        belongs("variable count", self.recorded.variables, variables)?;
        belongs("clause count", self.recorded.clauses, clauses)
    }

    /// Refuses a sidecar that is incomplete or edited.
    pub(crate) fn whole(mut self) -> Result<(Question, Symbols)> {
        let (named, variables) = (self.symbols.variables.len(), self.recorded.variables as usize);
        if self.seal.is_empty() || named != variables {
            let message = format!(
                "it names {named} of the formula's {variables} variables; is it cut short?"
            );
            return Err(Error::input(message));
        }
        if self.seal != self.question.seal(&self.recorded.hash) {
            return Err(Error::input(
                "its instance, options, bound or changes have been edited, so it no longer describes the formula",
            ));
        }
        let ranges = self.symbols.rules.iter().flat_map(|rule| &rule.clauses);
        let mut pairs = ranges.sorted_by_key(|range| range.start()).tuple_windows();
        if let Some((_, second)) = pairs.find(|(first, second)| first.end() >= second.start()) {
            return Err(Error::input(format!("it gives clause {} to two rules", second.start())));
        }
        self.migrate();
        Ok((self.question, self.symbols))
    }

    /// Some writers of versions 1 and 2 took the `0` and `1` of a `formula` for variables, and some
    /// for constants. None had constants beside a variable that is named by a number.
    fn migrate(&mut self) {
        let Self { question, symbols, .. } = self;
        let is_numbered = |variable: i32| {
            symbols.families[symbols.family_of(variable)].name == "x"
                && symbols.labels(variable).all(|name| name.bytes().all(|it| it.is_ascii_digit()))
        };
        if self.version <= 2
            && question.puzzle == "formula"
            && (1..=symbols.variables.len() as i32).any(is_numbered)
        {
            question.options.insert("digits-are-names".into(), "true".into());
        }
    }
}

/// A number that is written in the usual way is its own position.
fn as_position(label: &str) -> Option<usize> {
    let is_usual = label == "0" || !label.starts_with(['0', '+']);
    label.parse().ok().filter(|&number| is_usual && number < NAMED as usize)
}

fn check_version(mut fields: Fields) -> Result<u32> {
    if fields.word().ok().as_deref() != Some(MAGIC) {
        return Err(Error::input(format!(
            "this is not a puzzlesat sidecar, which begins with `{MAGIC}`"
        )));
    }
    match fields.number()? {
        version @ 1..=VERSION => Ok(version),
        version => Err(Error::input(format!(
            "format version {version} needs a newer release; this one reads up to {VERSION}"
        ))),
    }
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

impl<'a> Fields<'a> {
    /// A bare word or a JSON string.
    fn word(&mut self) -> Result<String> {
        self.borrowed_word().map(Cow::into_owned)
    }

    fn borrowed_word(&mut self) -> Result<Cow<'a, str>> {
        let rest = self.0.trim_start();
        let (word, len) = if rest.starts_with('"') {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            (strings.next().and_then(Result::ok).map(Cow::from), strings.byte_offset())
        } else {
            let len = rest
                .find(|mark: char| mark.is_whitespace() || matches!(mark, '[' | ']' | ','))
                .unwrap_or(rest.len());
            ((len > 0).then(|| rest[..len].into()), len)
        };
        self.0 = &rest[len..];
        word.ok_or_else(|| {
            Error::input(format!("expected a word or a quoted string, found {}", quoted(rest)))
        })
    }

    fn number<T: FromStr>(&mut self) -> Result<T> {
        let word = self.borrowed_word()?;
        word.parse()
            .map_err(|_| Error::input(format!("expected a number, found {}", quoted(&word))))
    }

    fn one_of<T: Copy>(&mut self, what: &str, choices: &[(&str, T)]) -> Result<T> {
        let word = self.word()?;
        let found = choices.iter().find(|(name, _)| *name == word).map(|(_, value)| *value);
        found.ok_or_else(|| Error::input(unknown_name(what, &word, choices.iter().map(|it| it.0))))
    }

    /// `[word,word]`, or nothing.
    fn list(&mut self) -> Result<Vec<Cow<'a, str>>> {
        let mut words = Vec::new();
        while self.skip(if words.is_empty() { '[' } else { ',' }) {
            words.push(self.borrowed_word()?);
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
