//! The keys of a suite file. `docs/suites.md` specifies them.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::base::units::{parse_duration, parse_size};
use crate::base::wording::quoted;

pub(super) const VERSION: u32 = 1;

/// Read first, since a later version may have keys that this one would refuse.
#[derive(Deserialize)]
#[serde(default, expecting = "a suite, with a list of `instances`")]
pub(super) struct Versioned {
    pub(super) version: u32,
}

impl Default for Versioned {
    fn default() -> Self {
        Self { version: 1 }
    }
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Suite {
    #[serde(rename = "version", skip_serializing)]
    pub(super) _version: Option<IgnoredAny>,
    pub(super) name: Option<String>,
    pub(super) about: Option<String>,
    #[serde(default)]
    pub(super) authors: Vec<String>,
    pub(super) shuffle: Option<u64>,
    #[serde(default)]
    pub(super) calibration: Calibration,
    pub(super) solvers: Option<Vec<String>>,
    pub(super) seeds: Option<Vec<u32>>,
    pub(super) timeout: Option<Time>,
    pub(super) memory_limit: Option<Size>,
    pub(super) cores: Option<Cores>,
    pub(super) instances: Vec<Entry>,
}

impl Suite {
    /// The suite that a folder of formulas, or one formula, stands for.
    pub(super) fn of_formulas(path: &Path) -> Self {
        let name_of = |path: &Path| {
            let real = Path::new(".").join(path).canonicalize().ok();
            let name = path.file_name().or(real.as_deref().and_then(Path::file_name));
            name.map(|name| name.display().to_string())
        };
        let entry = Entry {
            usual_family: name_of(if path.is_dir() { path } else { path.parent().unwrap_or(path) }),
            dimacs: Some(path.to_owned()),
            subfolders: true,
            ..Entry::default()
        };
        Self { name: name_of(path), instances: vec![entry], ..Self::default() }
    }
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(
    deny_unknown_fields,
    rename_all = "kebab-case",
    expecting = "an entry such as `puzzle: sliding`"
)]
pub(super) struct Entry {
    pub(super) family: Option<String>,
    /// For a path on the command line: its folder's name.
    #[serde(skip)]
    pub(super) usual_family: Option<String>,
    pub(super) about: Option<String>,
    pub(super) puzzle: Option<String>,
    pub(super) file: Option<PathBuf>,
    pub(super) text: Option<String>,
    pub(super) generate: Option<BTreeMap<String, String>>,
    pub(super) dimacs: Option<PathBuf>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) subfolders: bool,
    pub(super) select: Option<String>,
    #[serde(default)]
    pub(super) options: BTreeMap<String, String>,
    pub(super) bounds: Option<Vec<String>>,
    pub(super) encodings: Option<Vec<String>>,
    pub(super) engines: Option<Vec<String>>,
    pub(super) solved_by: Option<String>,
    pub(super) known: Option<Known>,
    pub(super) hunted: Option<Hunted>,
    pub(super) solvers: Option<Vec<String>>,
    pub(super) seeds: Option<Vec<u32>>,
    pub(super) timeout: Option<Time>,
    pub(super) memory_limit: Option<Size>,
    pub(super) cores: Option<Cores>,
}

/// What the suite's author knows of an entry's instances.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Known {
    pub(super) optimum: Option<i64>,
    pub(super) solvable: Option<bool>,
    pub(super) source: Option<String>,
    pub(super) solution: Option<String>,
}

/// The formula that a hunt has measured, and its verdict.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Hunted {
    pub(super) hash: String,
    pub(super) satisfiable: bool,
    pub(super) source: String,
}

/// The defaults are the SAT Competition's rule for an interesting instance.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", default)]
pub(super) struct Calibration {
    pub(super) baseline: String,
    pub(super) baseline_timeout: Time,
    pub(super) solver: Option<String>,
    pub(super) timeout: Time,
    /// The shortest and the longest of the solver's times at which a hunt aims.
    pub(super) aim: Option<[Time; 2]>,
}

impl Calibration {
    /// How long a hunt lets the solver run.
    pub(super) fn patience(&self) -> Duration {
        self.aim.map_or(self.timeout, |[_, longest]| longest).0
    }

    pub(super) fn has_sound_aim(&self) -> bool {
        self.aim
            .is_none_or(|[shortest, longest]| shortest.0 < longest.0 && longest.0 <= self.timeout.0)
    }
}

impl Default for Calibration {
    fn default() -> Self {
        Self {
            baseline: "minisat".to_owned(),
            baseline_timeout: Time(Duration::from_secs(60)),
            solver: None,
            timeout: Time(Duration::from_secs(3600)),
            aim: None,
        }
    }
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub(super) struct Time(pub(super) Duration);

impl From<Time> for String {
    fn from(time: Time) -> Self {
        humantime::format_duration(time.0).to_string()
    }
}

impl TryFrom<String> for Time {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        match parse_duration(&text)? {
            Duration::ZERO => {
                Err("a suite's runs need a time limit, which PAR-2 charges".to_owned())
            }
            time => Ok(Self(time)),
        }
    }
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub(super) struct Cores(pub(super) NonZeroUsize);

impl TryFrom<String> for Cores {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
            .map(Self)
            .map_err(|_| format!("expected 1 core or more, found {}", quoted(&text)))
    }
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub(super) struct Size(pub(super) u64);

impl From<Size> for String {
    fn from(size: Size) -> Self {
        format!("{}B", size.0)
    }
}

impl TryFrom<String> for Size {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        parse_size(&text).map(Self)
    }
}
