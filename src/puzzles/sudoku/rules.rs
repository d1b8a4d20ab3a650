//! The rules that a Sudoku may have besides the classic ones.

use std::collections::BTreeSet;
use std::fmt;

use itertools::Itertools;

use super::Layout;
use puzzlesat::wording::unknown_name;
use puzzlesat::{Error, Options, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variant {
    /// Both long diagonals hold every digit.
    Diagonal,
    /// Cells a knight's move apart differ.
    AntiKnight,
    /// Cells that touch differ.
    AntiKing,
    /// The windows between the boxes hold every digit.
    Windoku,
    /// Regions of any shape take the place of the boxes.
    Jigsaw,
    /// The digits of a cage differ, and have its sum.
    Killer,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Rules {
    pub(super) variants: BTreeSet<Variant>,
    /// For a jigsaw, each cell's region, numbered from 0 as they first appear.
    pub(super) regions: Vec<usize>,
    pub(super) cages: Vec<Cage>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cage {
    pub(super) sum: usize,
    /// In ascending order.
    pub(super) cells: Vec<usize>,
}

impl Variant {
    const ALL: [Self; 6] = [
        Self::Diagonal,
        Self::AntiKnight,
        Self::AntiKing,
        Self::Windoku,
        Self::Jigsaw,
        Self::Killer,
    ];

    pub(super) fn name(self) -> &'static str {
        ["diagonal", "anti-knight", "anti-king", "windoku", "jigsaw", "killer"][self as usize]
    }

    /// Whether its name is all there is to say, as it is not for regions and cages.
    pub(super) fn is_plain(self) -> bool {
        self < Self::Jigsaw
    }

    pub(super) fn chosen(options: &Options) -> Result<BTreeSet<Self>> {
        let named = |given: &str| {
            let found = Self::ALL
                .into_iter()
                .find(|it| it.name().replace('-', "") == given.replace('-', ""));
            found.ok_or_else(|| {
                Error::usage(unknown_name("variant", given, Self::ALL.map(Self::name)))
            })
        };
        let all = |list: &str| {
            list.to_lowercase()
                .replace("anti ", "anti-")
                .split([',', ' '])
                .filter(|it| !it.is_empty())
                .map(named)
                .collect()
        };
        Ok(options.parsed("variant", all)?.unwrap_or_default())
    }

    pub(super) fn ensure_fits(self, layout: Layout) -> Result<()> {
        let side = layout.side();
        if self == Self::Windoku && side.isqrt().pow(2) != side {
            return Err(Error::input(format!(
                "a windoku has a side of 4, 9, 16 or 25, and not {side}"
            )));
        }
        Ok(())
    }
}

impl Rules {
    pub(super) fn has(&self, variant: Variant) -> bool {
        self.variants.contains(&variant)
    }

    /// Such as `diagonal, killer`.
    pub(super) fn names(&self) -> String {
        self.variants.iter().map(|it| it.name()).join(", ")
    }

    /// From any mark for each cell.
    pub(super) fn set_regions<T: Eq + std::hash::Hash>(&mut self, marks: &[T]) {
        let kinds = marks.iter().unique().collect_vec();
        self.regions =
            marks.iter().filter_map(|mark| kinds.iter().position(|&it| it == mark)).collect();
        self.variants.insert(Variant::Jigsaw);
    }

    pub(super) fn add_cage(&mut self, sum: usize, cells: impl IntoIterator<Item = usize>) {
        self.cages.push(Cage { sum, cells: cells.into_iter().sorted().collect() });
        self.variants.insert(Variant::Killer);
    }

    /// The lines that follow the givens, each after a line break.
    pub(super) fn write(&self, layout: Layout, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = self.variants.iter().filter(|it| it.is_plain()).map(|it| it.name()).join(", ");
        if !plain.is_empty() {
            write!(out, "\nvariant: {plain}")?;
        }
        if self.has(Variant::Jigsaw) {
            let width = layout.side().to_string().len();
            let row = |row: &[usize]| row.iter().map(|it| format!("{:width$}", it + 1)).join(" ");
            write!(out, "\nregions:\n{}", self.regions.chunks(layout.side()).map(row).join("\n"))?;
        }
        self.cages.iter().try_for_each(|Cage { sum, cells }| {
            write!(out, "\ncage {sum}: {}", cells.iter().map(|&it| layout.name_of(it)).join(" "))
        })
    }
}
