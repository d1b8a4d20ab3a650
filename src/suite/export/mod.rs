//! Writes a suite as a submission of benchmarks to a competition.

mod calibration;
mod competition;
mod description;
mod exported;
mod families;
mod folder;
mod gbd;
mod hunt;
mod made;
mod manifest;
mod outline;
mod rules;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::Path;

use calibration::Judges;
use exported::{Calibrated, Exported};
use hunt::Finds;
pub(crate) use hunt::{Account, Hunt};
use itertools::{Itertools, iproduct};
use made::Made;
use outline::Outline;

use super::loaded::Suite;
use super::naming::{FileNames, HUNTED, WORK};
use super::prepared::{Prepared, prepare};
use super::runner::{Runner, Session};
use super::variant::Variant;
use crate::base::error::{Error, Result};
use crate::base::files::{self, Ledger};
use crate::base::wording::counted;
use crate::cnf::stored;
use crate::search::{Flags, Purpose};

/// What the command line adds to the suite.
pub(crate) struct Extras {
    pub(crate) purpose: Purpose,
    pub(crate) shuffle: Option<u64>,
    pub(crate) calibrate: bool,
    pub(crate) hunt: Option<Hunt>,
}

#[derive(Default, serde::Serialize)]
pub(crate) struct Tally {
    pub(crate) formulas: usize,
    pub(crate) satisfiable: usize,
    pub(crate) unsatisfiable: usize,
    pub(crate) duplicates: usize,
    /// None without a calibration.
    pub(crate) interesting: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) hunt: Option<Account>,
}

pub(crate) fn export(
    suite: &Suite,
    folder: &Path,
    extras: &Extras,
    session: &Session,
) -> Result<Tally> {
    let (mut ledger, work) = (folder::open(folder, session.watcher)?, folder.join(WORK));
    let write = |suite: &Suite, times: &HashMap<String, Calibrated>, ledger: &mut Ledger| {
        refuse_cases_without_formulas(suite)?;
        Runner::work(session, &work, |runner| {
            write_all(suite, ledger, extras, times, (runner, session))
        })
    };
    let Some(request) = extras.hunt else {
        let keeps_work = extras.calibrate || work.exists();
        let tally = write(suite, &HashMap::new(), &mut ledger)?;
        if !keeps_work {
            let _ = fs::remove_dir_all(&work);
        } else if !extras.calibrate {
            session.watcher.note(
                "the manifest has no calibration now; --calibrate or --hunt restores what was saved of it",
            );
        }
        return Ok(tally);
    };
    ledger.claim(HUNTED)?;
    let shuffle = extras.shuffle.or(suite.shuffle);
    let Finds { account, times, failure } =
        hunt::hunt(suite, request, shuffle, &mut ledger, session)?;
    let mut tally = Tally { interesting: Some(0), ..Tally::default() };
    if !times.is_empty() {
        // What is written now is what a plain export of that suite writes later.
        let hunted = Suite::load(&folder.join(HUNTED), &Flags::default(), &session.stop)?;
        tally = write(&hunted, &times, &mut ledger)?;
    }
    failure.map_or(Ok(Tally { hunt: Some(account), ..tally }), Err)
}

/// `times` are those that have been measured already, by the formula's hash.
fn write_all(
    suite: &Suite,
    ledger: &mut Ledger,
    extras: &Extras,
    times: &HashMap<String, Calibrated>,
    (runner, session): (&mut Runner, &Session),
) -> Result<Tally> {
    let folder = &ledger.folder().to_owned();
    let judges = extras
        .calibrate
        .then(|| Judges::new(&suite.calibration, suite.calibration.timeout.0, runner))
        .transpose()?;
    let instances = prepare(&suite.groups, runner)?;
    let mut writer = Writer {
        ledger,
        session,
        purpose: extras.purpose,
        shuffle: extras.shuffle.or(suite.shuffle),
        hashes: HashMap::new(),
        names: FileNames::default(),
        exported: Vec::new(),
    };
    let wanted = instances
        .iter()
        .flat_map(|it| iproduct!([it], &it.group.encodings, &it.bounds))
        .collect_vec();
    session.watcher.begin("encoding", wanted.len(), 0);
    for &(prepared, encoding, &bound) in &wanted {
        let place = prepared.group.name_of(prepared.case);
        writer.write(prepared, encoding, bound).map_err(|error| error.at(place))?;
        session.watcher.advance();
    }
    let mut exported = writer.exported;
    exported.iter_mut().for_each(|it| it.calibrated = times.get(&it.hash).copied());
    let is_calibrated = judges.is_some() || !times.is_empty();
    let mut rule = suite.calibration.clone();
    if is_calibrated {
        // The descriptions name the solver that ran, be it a default or a stand-in.
        rule.solver = Some(runner.solver(rule.solver.as_deref())?.name);
    }
    let mut write_up = |exported: &[Exported]| {
        manifest::write(ledger, exported)?;
        if extras.purpose.is_for_sat() {
            gbd::write(ledger, suite, exported)?;
        }
        description::write(ledger, suite, (extras.purpose, &rule), exported)
    };
    let mut notes = write_up(&exported)?;
    if let Some(judges) = &judges {
        calibration::calibrate(&mut exported, folder, judges, runner)?;
        notes = write_up(&exported)?;
    }
    notes.extend(match extras.purpose.is_for_sat() {
        true => rules::shortfalls(&exported, &suite.calibration),
        false => extras.purpose.shortfalls(&exported),
    });
    notes.iter().for_each(|note| session.watcher.note(note));
    note_loose_ends(folder, &exported, &extras.purpose.ending(), session);
    let expecting = |result| {
        exported.iter().filter(|it| it.expected.as_ref().is_some_and(|it| it.0 == result)).count()
    };
    Ok(Tally {
        formulas: exported.len(),
        satisfiable: expecting(true),
        unsatisfiable: expecting(false),
        duplicates: wanted.len() - exported.len(),
        interesting: is_calibrated
            .then(|| exported.iter().filter(|it| it.is_interesting() == Some(true)).count()),
        hunt: None,
    })
}

fn refuse_cases_without_formulas(suite: &Suite) -> Result<()> {
    for (group, case) in suite.cases() {
        let refusal = |cause: String| Err(Error::input(cause).at(group.name_of(case)));
        let Some(instance) = case.instance() else { continue };
        // An encoding without preprocessing has a formula even then.
        for encoding in group.encodings.iter().filter(|_| instance.impossibility().is_some()) {
            if let Some(cause) = instance.with_options(&encoding.as_encoding())?.impossibility() {
                return refusal(format!(
                    "it has no formula, being plainly unsolvable: {cause}. It is instance {}; leave it out \
                     with `select`, or ask for `encodings: [default --no-preprocessing]`",
                    instance.position
                ));
            }
        }
    }
    Ok(())
}

struct Writer<'a, 'b> {
    ledger: &'b mut Ledger,
    session: &'a Session<'a>,
    purpose: Purpose,
    shuffle: Option<u64>,
    /// The place in `exported` of each formula, by its hash.
    hashes: HashMap<String, usize>,
    names: FileNames,
    exported: Vec<Exported<'a>>,
}

impl<'a> Writer<'a, '_> {
    fn write(
        &mut self,
        prepared: &'a Prepared,
        encoding: &'a Variant,
        bound: Option<i64>,
    ) -> Result<()> {
        let Prepared { group, case, claims, .. } = prepared;
        let Made { instance, question, formula, hash, expected, optimum, notes } = Made::new(
            (case, claims),
            (encoding, self.purpose),
            bound,
            self.shuffle,
            &self.session.stop,
        )?;
        notes.iter().for_each(|note| self.session.watcher.note(note));
        if let Some(&first) = self.hashes.get(&hash) {
            let first = &mut self.exported[first];
            let bound = question.bound.map_or(String::new(), |bound| format!(", bound {bound},"));
            self.session.watcher.note(&format!(
                "{}{bound} repeats {}",
                group.name_of(case),
                first.file
            ));
            return first.expect(expected);
        }
        self.hashes.insert(hash.clone(), self.exported.len());
        let label = instance
            .as_ref()
            .map(|it| encoding.label.replacen(&encoding.name, it.encoding.name, 1))
            .unwrap_or_default();
        let name = files::without_compression(Path::new(&case.name)).with_extension("");
        let name = if instance.is_some() { case.name.clone() } else { name.display().to_string() };
        let numbers =
            [("b", question.bound.map(i128::from)), ("shuffle", self.shuffle.map(i128::from))];
        let numbers =
            numbers.into_iter().filter_map(|(tag, number)| Some(format!("{tag}{}", number?)));
        let file = self.names.take(
            [group.family.clone(), name, label.clone()].into_iter().chain(numbers),
            &self.purpose.ending(),
        );
        stored::save_in(self.ledger, &file, (&question, &formula), &self.session.stop)?;
        let triviality =
            self.purpose.is_for_sat().then(|| rules::triviality(&formula.cnf)).flatten();
        if let Some((_, fault)) = triviality {
            self.session.watcher.note(&format!("{file} {fault}"));
        }
        let hunted = group.hunted.clone().filter(|hunted| hunted.hash == hash);
        if group.hunted.is_some() && hunted.is_none() {
            self.session.watcher.note(&format!(
                "{file} is not the formula that the hunt measured, so it may no longer be interesting"
            ));
        }
        let mut exported = Exported {
            file,
            hash,
            variables: formula.cnf.variables(),
            clauses: formula.cnf.clause_count(),
            family: &group.family,
            outline: Outline::of(instance.as_ref(), group, &formula),
            case,
            encoding: label,
            bound: question.bound,
            shuffle: self.shuffle,
            expected,
            optimum,
            calibrated: None,
        };
        exported.expect(hunted.map(|hunted| (hunted.satisfiable, hunted.source)))?;
        exported.expect(triviality.map(|(verdict, _)| (verdict, "unit propagation".to_owned())))?;
        self.exported.push(exported);
        Ok(())
    }
}

fn note_loose_ends(folder: &Path, exported: &[Exported], ending: &str, session: &Session) {
    let listed: HashSet<&str> = exported.iter().map(|it| it.file.as_str()).collect();
    let present = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .flat_map(|it| it.file_name().into_string());
    let others = present
        .filter(|name| name.ends_with(ending) && !listed.contains(name.as_str()))
        .sorted()
        .collect_vec();
    if let Some(first) = others.first() {
        let count = counted(others.len(), "formula");
        session.watcher.note(&format!(
            "the folder also holds {count} that the manifest does not list, such as {first}"
        ));
    }
}
