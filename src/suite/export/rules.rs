//! What the SAT Competition asks of a submission, and where one falls short.

use super::exported::Exported;
use crate::base::wording::counted;
use crate::cnf::{Cnf, Propagator};
use crate::suite::file::Calibration;

const FEWEST_FORMULAS: usize = 20;
const FEWEST_INTERESTING: usize = 10;

/// For a formula that needs no search, returns whether it is satisfiable and why it is trivial.
pub(super) fn triviality(cnf: &Cnf) -> Option<(bool, &'static str)> {
    let Ok(propagated) = Propagator::new(cnf) else {
        return Some((false, "is trivial: unit propagation refutes it"));
    };
    if cnf.clause_count() == 0 {
        return Some((true, "is empty: it has no clause"));
    }
    let is_satisfied = |clause: &[i32]| clause.iter().any(|&literal| propagated.holds(literal));
    cnf.clauses().all(is_satisfied).then_some((true, "is trivial: unit propagation satisfies it"))
}

/// Whether MiniSat decides it within a minute, if the calibration shows that either way.
pub(super) fn is_easy_for_minisat(formula: &Exported, rule: &Calibration) -> Option<bool> {
    let official = Calibration::default();
    let times = formula.calibrated.filter(|_| rule.baseline == official.baseline)?;
    match times.baseline {
        Some(seconds) => Some(seconds <= official.baseline_timeout.0.as_secs_f64()),
        None => (rule.baseline_timeout.0 >= official.baseline_timeout.0).then_some(false),
    }
}

pub(super) fn shortfalls(exported: &[Exported], rule: &Calibration) -> Vec<String> {
    let mut notes = Vec::new();
    if exported.len() < FEWEST_FORMULAS {
        let count = exported.len();
        notes.push(format!(
            "the SAT Competition asks for {FEWEST_FORMULAS} formulas, and this has {count}"
        ));
    }
    if exported.iter().all(|it| it.calibrated.is_none()) {
        let unknown = exported.iter().filter(|it| it.expected.is_none()).count();
        notes.extend((unknown > 0).then(|| {
            format!(
                "the manifest has no verdict for {}; --calibrate, or `solved-by: sat` in an entry, looks for one",
                counted(unknown, "formula")
            )
        }));
        return notes;
    }
    let interesting = exported.iter().filter(|it| it.is_interesting() == Some(true)).count();
    if interesting < FEWEST_INTERESTING {
        notes.push(format!(
            "the SAT Competition asks for {FEWEST_INTERESTING} interesting formulas, and this has {interesting}"
        ));
    }
    let official = Calibration::default();
    if rule.baseline != official.baseline
        || rule.baseline_timeout.0 < official.baseline_timeout.0
        || rule.timeout.0 > official.timeout.0
    {
        notes.push(
            "what the suite's `calibration` finds interesting may not be so for the SAT Competition, \
             where MiniSat must need over a minute and the solver under an hour"
                .to_owned(),
        );
    }
    notes
}
