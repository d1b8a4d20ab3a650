//! Sources, for the bibliography of an export.

/// A source that a puzzle or an encoding cites.
#[derive(Debug, PartialEq, Eq)]
pub struct Paper {
    /// With initials, as in `G. S. Tseitin`.
    pub authors: &'static [&'static str],
    /// In plain text.
    pub title: &'static str,
    /// Where it appeared.
    pub place: &'static str,
    /// When it appeared.
    pub year: u16,
}

/// A way of saying something in clauses that any encoding may use.
#[derive(PartialEq, Eq)]
pub(crate) struct Technique {
    pub(crate) name: &'static str,
    pub(crate) paper: &'static Paper,
}

impl Technique {
    /// The one that makes the helper variables of this family, such as `budget.count`.
    pub(crate) fn behind(family: &str) -> Option<Self> {
        let (name, paper) = match family.rsplit_once('.')?.1 {
            "gate" | "and" | "all" | "any" | "xor" | "approached" | "linked" | "reached" => {
                ("definitions of subformulas", &Paper::TSEITIN)
            }
            "count" | "seen" => ("sequential counters", &SINZ),
            "sum" | "subtotal" => ("totalizers", &BAILLEUX),
            "commander" => ("the commander encoding of at-most-one", &KLIEBER),
            "row" | "column" => ("the product encoding of at-most-one", &CHEN_PRODUCT),
            "bit" => ("the bimander encoding of at-most-one", &HOELLDOBLER),
            "rung" => ("the ladder encoding of at-most-one", &GENT),
            "high" | "low" | "carry" | "total" => ("modulo totalizers", &OGAWA),
            "wire" => ("cardinality networks", &ASIN),
            _ => return None,
        };
        Some(Self { name, paper })
    }
}

impl Paper {
    /// The source of the gates, which an export cites wherever they are used.
    pub const TSEITIN: Self = Self {
        authors: &["G. S. Tseitin"],
        title: "On the complexity of derivation in propositional calculus",
        place: "Studies in Constructive Mathematics and Mathematical Logic",
        year: 1970,
    };
}

const ASIN: Paper = Paper {
    authors: &["R. Asín", "R. Nieuwenhuis", "A. Oliveras", "E. Rodríguez-Carbonell"],
    title: "Cardinality networks: a theoretical and empirical study",
    place: "Constraints",
    year: 2011,
};

const GENT: Paper = Paper {
    authors: &["I. P. Gent", "P. Nightingale"],
    title: "A new encoding of AllDifferent into SAT",
    place: "Proc. Workshop on Modelling and Reformulating Constraint Satisfaction Problems",
    year: 2004,
};

const HOELLDOBLER: Paper = Paper {
    authors: &["S. Hölldobler", "V. H. Nguyen"],
    title: "On SAT-encodings of the at-most-one constraint",
    place: "Proc. Workshop on Constraint Modelling and Reformulation",
    year: 2013,
};

const OGAWA: Paper = Paper {
    authors: &["T. Ogawa", "Y. Liu", "R. Hasegawa", "M. Koshimura", "H. Fujita"],
    title: "Modulo based CNF encoding of cardinality constraints and its application to MaxSAT solvers",
    place: "Proc. ICTAI",
    year: 2013,
};

const BAILLEUX: Paper = Paper {
    authors: &["O. Bailleux", "Y. Boufkhad"],
    title: "Efficient CNF encoding of Boolean cardinality constraints",
    place: "Proc. CP",
    year: 2003,
};

const CHEN_PRODUCT: Paper = Paper {
    authors: &["J. Chen"],
    title: "A new SAT encoding of the at-most-one constraint",
    place: "Proc. Workshop on Constraint Modelling and Reformulation",
    year: 2010,
};

const KLIEBER: Paper = Paper {
    authors: &["W. Klieber", "G. Kwon"],
    title: "Efficient CNF encoding for selecting 1 from N objects",
    place: "Proc. Workshop on Constraints in Formal Verification",
    year: 2007,
};

const SINZ: Paper = Paper {
    authors: &["C. Sinz"],
    title: "Towards an optimal CNF encoding of Boolean cardinality constraints",
    place: "Proc. CP",
    year: 2005,
};
