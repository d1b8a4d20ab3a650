//! Finds disagreements. An instance's runs, at all bounds and wherever it is listed, must agree
//! with each other, with the suite and with any manifest.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::row::Row;
use super::trial::Trial;
use crate::cnf::dimacs;
use crate::suite::cases::Content;
use crate::suite::knowledge::{self, Claim};
use crate::suite::manifest::{Candidate, Manifest};
use crate::suite::prepared::Prepared;
use crate::suite::record::Record;

/// Adds what the manifests expect to the instances' claims, and returns warnings about them.
///
/// It waits until after the runs, since they read every formula anyway and so know its hash.
pub(super) fn consult_manifests(
    instances: &mut [Prepared],
    finished: &[(Trial, Record)],
) -> Vec<String> {
    let records = finished.iter().map(|(trial, record)| (&trial.job.case.identity, record));
    let records = records.into_group_map();
    let mut warnings = Vec::new();
    for members in instances.chunk_by_mut(|a, b| std::ptr::eq(a.group, b.group)) {
        let manifests = &members[0].group.remainder.manifests;
        let needs_hashes = manifests.iter().any(Manifest::has_hashes);
        let candidates = members.iter().map(|prepared| prepared.case).map(|case| Candidate {
            name: &case.name,
            checksum: &case.identity,
            hash: records
                .get(&case.identity)
                .filter(|_| needs_hashes)
                .and_then(|records| hash(&case.content, records)),
        });
        let candidates = candidates.collect_vec();
        for found in manifests.iter().flat_map(|it| it.expectations(&candidates, &mut warnings)) {
            let Prepared { claims, family, .. } = &mut members[found.candidate];
            claims.extend(found.is_satisfiable.map(|it| Claim::stated(it, found.source)));
            *family = family.take().or(found.family);
        }
    }
    warnings
}

/// A formula's hash. The results of earlier releases lack it, so then the file is read.
fn hash(content: &Content, records: &[&Record]) -> Option<String> {
    records.iter().find_map(|record| record.hash.clone()).or_else(|| {
        let Content::Dimacs { path, .. } = content else { return None };
        Some(dimacs::gbd_hash(&dimacs::read_file(path).ok()?.cnf))
    })
}

/// The rows, and the disagreements in words, each with the identity of its instance.
pub(super) fn judge<'a>(
    instances: &[Prepared<'a>],
    finished: Vec<(Trial<'a>, Record)>,
) -> (Vec<Row<'a>>, Vec<(&'a str, String)>) {
    let claim = |trial: &Trial, record: &Record| {
        let source = format!("{}, seed {}", trial.contender(), trial.job.seed);
        Claim::of_run(record, trial.job.case.costs(), source)
    };
    let claims = by_instance(instances, &finished, claim);
    let disagreement = |&Prepared { group, case, .. }: &Prepared<'a>| {
        let conflict = knowledge::conflict(&claims[case.identity.as_str()], case)?;
        Some((case.identity.as_str(), format!("{}: {conflict}", case.name_in(&group.family))))
    };
    let distinct = instances.iter().unique_by(|prepared| &prepared.case.identity);
    let disagreements = distinct.filter_map(disagreement).collect_vec();
    let is_contradicted = |trial: &Trial, record: &Record| {
        claim(trial, record).is_contradicted_by(&claims[trial.job.case.identity.as_str()])
    };
    // Once a contender has been wrong, its unproved refutations settle no other instance.
    let wrong = finished.iter().filter(|(trial, record)| is_contradicted(trial, record));
    let wrong: HashSet<_> = wrong.map(|(trial, _)| trial.contender()).collect();
    let credible = by_instance(instances, &finished, |trial, record| {
        let claim = claim(trial, record);
        if wrong.contains(&trial.contender()) { claim.without_its_word() } else { claim }
    });
    let row = |(trial, record): (Trial<'a>, Record)| {
        let (identity, costs) = (trial.job.case.identity.as_str(), trial.job.case.costs());
        let rank = trial.job.bound.map(|bound| costs.rank(bound));
        let Prepared { group, case, family, .. } = &instances[trial.instance];
        let subfolder = case.name.rsplit_once('/').map(|(folder, _)| folder.to_owned());
        let own = family.clone().or(subfolder).filter(|_| group.has_subfamilies);
        Row {
            family: own.unwrap_or_else(|| group.family.clone()),
            expected: knowledge::has_answer(&instances[trial.instance].claims, rank),
            has_answer: knowledge::has_answer(&credible[identity], rank),
            is_contradicted: is_contradicted(&trial, &record),
            is_disputed: knowledge::conflict(&claims[identity], trial.job.case).is_some(),
            trial,
            record,
        }
    };
    (finished.into_iter().map(row).collect(), disagreements)
}

/// The claims of the runs and those known beforehand, by the identity of their instance.
fn by_instance<'a>(
    instances: &[Prepared<'a>],
    finished: &[(Trial<'a>, Record)],
    claim: impl Fn(&Trial, &Record) -> Claim,
) -> HashMap<&'a str, Vec<Claim>> {
    let of_runs = finished.iter().map(|(trial, record)| (trial.job.case, claim(trial, record)));
    let known =
        instances.iter().flat_map(|it| it.claims.iter().map(|claim| (it.case, claim.clone())));
    of_runs.chain(known).map(|(case, claim)| (case.identity.as_str(), claim)).into_group_map()
}
