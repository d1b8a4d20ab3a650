//! One entry with one encoding and one bound or twin, whose level and seed a hunt varies.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::{Itertools, iproduct};

use super::bracket::{Bracket, Levels};
use super::candidate::Candidate;
use super::plan::Progress;
use super::window::Window;
use crate::base::error::Result;
use crate::base::stop::Stop;
use crate::base::wording::{digest, printable};
use crate::cnf::Format;
use crate::puzzles::{Better, Dial, Options, PuzzleDefinition};
use crate::search::Flags;
use crate::search::Purpose;
use crate::suite::export::made::Made;
use crate::suite::file::Entry;
use crate::suite::group::{Bound, Group};
use crate::suite::loaded::Suite;
use crate::suite::variant::Variant;

/// A digest of all that a sweep's times depend on, and 1 for an unsatisfiable twin or else 0.
pub(super) type Id = (String, usize);

pub(super) struct Sweep<'a> {
    pub(super) id: Id,
    pub(super) family: &'a str,
    encoding: &'a Variant,
    shuffle: Option<u64>,
    suite: &'a Suite,
    entry: &'a Entry,
    puzzle: &'static PuzzleDefinition,
    flags: Options,
    bound: Bound,
    better: Better,
    dial: Option<Dial>,
}

impl<'a> Sweep<'a> {
    /// The sweeps of the `generate` entries. `conditions` is what else their times depend on.
    pub(super) fn all(
        suite: &'a Suite,
        shuffle: Option<u64>,
        conditions: &serde_json::Value,
    ) -> Vec<Self> {
        let mut sweeps = Vec::<Self>::new();
        for (entry, group) in suite.file.instances.iter().zip(&suite.groups) {
            let (Some(flags), Some(instance)) = (&entry.generate, group.cases[0].0.instance())
            else {
                continue;
            };
            let mut flags = Options { values: flags.clone() };
            flags.values.remove("count");
            for (encoding, &bound) in iproduct!(&group.encodings, &group.bounds) {
                let start = (&entry.puzzle, &flags.values, &entry.options, &entry.solved_by);
                let key = serde_json::json!([start, encoding.label, bound.written(), conditions]);
                for twin in 0..if bound == Bound::Twins { 2 } else { 1 } {
                    sweeps.push(Self {
                        id: (digest(key.to_string()), twin),
                        family: &group.family,
                        encoding,
                        shuffle,
                        suite,
                        entry,
                        puzzle: instance.puzzle,
                        flags: flags.clone(),
                        bound,
                        better: instance.plain_costs().better,
                        dial: instance.puzzle.dial_for(&flags),
                    });
                }
            }
        }
        sweeps.into_iter().unique_by(|sweep| sweep.id.clone()).collect()
    }

    /// Whether it is the satisfiable twin, if it is a twin.
    pub(super) fn twin(&self) -> Option<bool> {
        (self.bound == Bound::Twins).then_some(self.id.1 == 0)
    }

    pub(super) fn progress(&self, tried: &'a [Candidate], window: Window) -> Progress<'a> {
        Progress {
            family: self.family,
            is_satisfiable: tried.iter().rev().find_map(Candidate::is_satisfiable).or(self.twin()),
            bracket: Bracket { tried, levels: self.levels(), window },
        }
    }

    pub(super) fn first_seed(&self) -> u32 {
        self.flags.get("seed").and_then(|seed| seed.parse().ok()).unwrap_or(0)
    }

    /// The level is the bound where the entry gives one, and otherwise that of the dial.
    fn levels(&self) -> Levels {
        let start = match self.bound {
            Bound::At(bound) => level_of(bound),
            _ => self.dial.and_then(|dial| dial.level(&self.flags)).unwrap_or(1),
        };
        let (lowest, highest) = match (self.bound, self.better, self.dial) {
            (Bound::At(_), Better::Less, _) => (1, u32::MAX),
            (Bound::At(_), Better::More, _) => (1, start.saturating_mul(2)),
            (Bound::None | Bound::Twins, _, Some(dial)) => (1, dial.highest.max(start)),
            _ => (start, start),
        };
        Levels { lowest, start, highest }
    }

    pub(super) fn name(&self) -> String {
        printable(&format!("{} ({})", self.family, self.encoding.label))
    }

    /// What a level changes, for messages.
    pub(super) fn name_of(&self, level: u32) -> String {
        let (flags, bound) = self.setting(level);
        let turned = self.dial.and_then(|dial| flags.get_key_value(dial.option));
        printable(&match (bound, turned) {
            (Bound::At(bound), _) => format!("bound {bound}"),
            (_, Some((option, value))) => format!("{option} {value}"),
            (_, None) => "the entry's options".to_owned(),
        })
    }

    /// The entry that gives this instance, and settles it.
    pub(super) fn to_settle(&self, level: u32, seed: u32) -> Entry {
        let (mut flags, bound) = self.setting(level);
        flags.insert("seed".to_owned(), seed.to_string());
        // The finds are written as a suite in another folder.
        let suite = std::path::absolute(&self.suite.path).unwrap_or_default();
        let anchored = |values| {
            Options { values }.relative_to(suite.parent().unwrap_or(&suite), self.puzzle).values
        };
        Entry {
            family: Some(self.family.to_owned()),
            generate: Some(anchored(flags)),
            options: anchored(self.entry.options.clone()),
            bounds: bound.written().map(|bound| vec![bound]),
            encodings: Some(vec![self.encoding.label.clone()]),
            select: None,
            known: None,
            hunted: None,
            ..self.entry.clone()
        }
    }

    /// The entry that gives a candidate's formula, with no need to solve anything.
    pub(super) fn settled(&self, candidate: &Candidate) -> Entry {
        let Entry { family, about, puzzle, generate, options, encodings, .. } =
            self.to_settle(candidate.level, candidate.seed);
        let bounds = candidate.bound.map(|bound| vec![bound.to_string()]);
        let known = candidate.known.clone();
        Entry {
            family,
            about,
            puzzle,
            generate,
            options,
            bounds,
            encodings,
            known,
            ..Entry::default()
        }
    }

    pub(super) fn make(&self, candidate: &Candidate, stop: &Stop) -> Result<Made> {
        let group = self.load(&self.settled(candidate), stop)?;
        let (case, claims) = &group.cases[0];
        let encoding = (self.encoding, Purpose::Solving(Format::Cnf));
        Made::new((case, claims), encoding, candidate.bound, self.shuffle, &Stop::new())
    }

    /// Reads an entry just as `export` would in a suite, so that the formulas are the same.
    pub(super) fn load(&self, entry: &Entry, stop: &Stop) -> Result<Group> {
        let folder = self.suite.path.parent().unwrap_or(Path::new(""));
        Group::new(entry, 0, &self.suite.file, &Flags::default(), folder, stop)
    }

    fn setting(&self, level: u32) -> (BTreeMap<String, String>, Bound) {
        let mut flags = self.flags.values.clone();
        let mut turn = |dial: Dial, level| {
            flags.insert(dial.option.to_owned(), dial.turned(&self.flags, level));
        };
        let bound = match self.bound {
            // A refutation gets harder as its bound nears the optimum, which here is downwards.
            Bound::At(start) if self.better == Better::More => Bound::At(
                (start + i64::from(level_of(start)) - i64::from(level)).max(start.min(0) * 2),
            ),
            Bound::At(start) => {
                // A scramble keeps its distance from the bound, and with that its likely verdict.
                let scramble =
                    self.dial.filter(|it| it.is_cost && self.flags.get(it.option).is_some());
                if let Some((dial, length)) =
                    scramble.and_then(|it| Some((it, it.level(&self.flags)?)))
                {
                    turn(dial, length.saturating_add(level).saturating_sub(level_of(start)));
                }
                Bound::At(start + i64::from(level) - i64::from(level_of(start)))
            }
            bound => {
                self.dial.into_iter().for_each(|dial| turn(dial, level));
                bound
            }
        };
        (flags, bound)
    }
}

/// The level of an entry's own bound. Levels are positive, and an objective need not be.
fn level_of(bound: i64) -> u32 {
    bound.unsigned_abs().min(u32::MAX.into()) as u32
}
