//! What differs among the competitions that take benchmarks.

use super::exported::Exported;
use super::families;
use crate::base::wording::counted;
use crate::cnf::Format;
use crate::search::Purpose;

/// How many instances the Pseudo-Boolean Competition wants of one domain.
const OF_A_DOMAIN: std::ops::RangeInclusive<usize> = 10..=15;

impl Purpose {
    pub(super) fn is_for_sat(self) -> bool {
        self == Self::Solving(Format::Cnf)
    }

    /// The Model Counting Competition asks for bzip2.
    pub(super) fn ending(self) -> String {
        match self {
            Self::Solving(format) => format!(".{}.xz", format.ending()),
            Self::Counting => ".cnf.bz2".to_owned(),
        }
    }

    /// For a description: what the files are, unless they are plain CNF.
    pub(super) fn files(self) -> Option<&'static str> {
        match self {
            Self::Solving(Format::Cnf) => None,
            Self::Solving(Format::Wcnf | Format::OldWcnf) => Some(
                "The files are WCNF. The hard clauses allow the answers within the bound, and the soft clauses prefer the best.",
            ),
            Self::Solving(Format::Opb) => Some(
                "The files are linear OPB. The constraints allow the answers within the bound, and any objective prefers the best.",
            ),
            Self::Counting => Some(
                "The files are for projected model counting. Their models, projected onto the variables that they show, are the answers.",
            ),
        }
    }

    /// Where the formulas fall short of the rules of a competition other than the SAT Competition.
    pub(super) fn shortfalls(self, exported: &[Exported]) -> Vec<String> {
        let empty = exported.iter().filter(|it| it.result() == "UNSAT").count();
        let empty = (empty > 0).then(|| {
            format!("there is no answer within the bound of {}", counted(empty, "formula"))
        });
        let domains = families::of(exported).into_iter().filter(|(_, members)| {
            self == Self::Solving(Format::Opb) && !OF_A_DOMAIN.contains(&members.len())
        });
        let domains = domains.map(|(name, members)| {
            let ((fewest, most), count) = (OF_A_DOMAIN.into_inner(), members.len());
            format!("the Pseudo-Boolean Competition asks for {fewest} to {most} formulas of a family, and {name} has {count}")
        });
        empty.into_iter().chain(domains).collect()
    }
}
