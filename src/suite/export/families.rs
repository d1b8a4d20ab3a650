//! The families of an export, under names that are fit for a file and for a database.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::exported::Exported;
use crate::suite::naming::FileNames;

/// Each family's name and formulas.
pub(super) fn of<'a, 'b>(exported: &'a [Exported<'b>]) -> Vec<(String, Vec<&'a Exported<'b>>)> {
    let mut names = FileNames::default();
    let named = |members: Vec<&'a Exported<'b>>| {
        let name = plain(members[0].family)
            .unwrap_or(members[0].outline.puzzle.unwrap_or("dimacs").to_owned());
        (names.take([name], ""), members)
    };
    grouped(&exported.iter().collect_vec(), |it| it.family).into_iter().map(named).collect()
}

/// The name in lower-case ASCII letters, digits and hyphens, or None if nothing is left of it.
pub(super) fn plain(name: &str) -> Option<String> {
    let bare: String = name.nfkd().filter(|&mark| !is_combining_mark(mark)).collect();
    let words = bare.split(|mark: char| !mark.is_ascii_alphanumeric());
    Some(words.filter(|word| !word.is_empty()).join("-").to_lowercase()).filter(|it| !it.is_empty())
}

/// Groups formulas by a key. The groups are in the order of their first members.
pub(super) fn grouped<'a, 'b, K: Eq + std::hash::Hash>(
    formulas: &[&'a Exported<'b>],
    key: impl Fn(&'a Exported<'b>) -> K,
) -> Vec<Vec<&'a Exported<'b>>> {
    let groups = formulas.iter().copied().enumerate().into_group_map_by(|(_, it)| key(it));
    let groups = groups.into_values().sorted_by_key(|group| group[0].0);
    groups.map(|group| group.into_iter().map(|(_, it)| it).collect()).collect()
}
