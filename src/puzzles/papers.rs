//! The papers that the shipped puzzles and their encodings rest on.

use puzzlesat::{Encoding, Paper};

/// The encoding of a puzzle that this paper gives.
pub(super) fn brights() -> Encoding {
    let about = "From Bright, Gerhard, Kotsireas and Ganesh, \"Effective problem solving using SAT solvers\".";
    Encoding::new("bright", about).citing(&[&BRIGHT])
}

pub(super) const BOSE: Paper = Paper {
    authors: &["R. C. Bose", "S. S. Shrikhande", "E. T. Parker"],
    title: "Further results on the construction of mutually orthogonal Latin squares and the falsity of Euler's conjecture",
    place: "Canadian Journal of Mathematics, vol. 12",
    year: 1960,
};

pub(super) const BRIGHT: Paper = Paper {
    authors: &["C. Bright", "J. Gerhard", "I. Kotsireas", "V. Ganesh"],
    title: "Effective problem solving using SAT solvers",
    place: "arXiv:1906.06251",
    year: 2019,
};

pub(super) const BUNKER: Paper =
    Paper { authors: &["D. Bunker"], title: "SABR", place: "github.com/dbunker/SABR", year: 2013 };

pub(super) const CHEN: Paper = Paper {
    authors: &["J. Chen"],
    title: "Solving Rubik's Cube using SAT solvers",
    place: "arXiv:1105.1436",
    year: 2011,
};

pub(super) const EDIXHOVEN: Paper = Paper {
    authors: &["L. Edixhoven"],
    title: "Attacking the n-puzzle using SAT solvers",
    place: "Bachelor thesis, Leiden University",
    year: 2016,
};

pub(super) const FABER: Paper = Paper {
    authors: &["D. Faber", "A. Jabrayilov", "P. Mutzel"],
    title: "SAT encoding of partial ordering models for graph coloring problems",
    place: "Proc. SAT",
    year: 2024,
};

pub(super) const HANSSON: Paper = Paper {
    authors: &["O. Hansson", "A. Mayer", "M. Yung"],
    title: "Criticizing solutions to relaxed models yields powerful admissible heuristics",
    place: "Information Sciences, vol. 63",
    year: 1992,
};

pub(super) const KORF: Paper = Paper {
    authors: &["R. E. Korf", "L. A. Taylor"],
    title: "Finding optimal solutions to the twenty-four puzzle",
    place: "Proc. AAAI",
    year: 1996,
};

pub(super) const NETHERCOTE: Paper = Paper {
    authors: &["N. Nethercote", "P. J. Stuckey", "R. Becket", "S. Brand", "G. J. Duck", "G. Tack"],
    title: "MiniZinc: towards a standard CP modelling language",
    place: "Proc. CP",
    year: 2007,
};

pub(super) const RATNER: Paper = Paper {
    authors: &["D. Ratner", "M. Warmuth"],
    title: "Finding a shortest solution for the n×n extension of the 15-puzzle is intractable",
    place: "Proc. AAAI",
    year: 1986,
};

pub(super) const ROKICKI: Paper = Paper {
    authors: &["T. Rokicki", "H. Kociemba", "M. Davidson", "J. Dethridge"],
    title: "God's number is 20",
    place: "www.cube20.org",
    year: 2010,
};

pub(super) const TAMURA: Paper = Paper {
    authors: &["N. Tamura", "A. Taga", "S. Kitagawa", "M. Banbara"],
    title: "Compiling finite linear CSP into SAT",
    place: "Constraints, vol. 14",
    year: 2009,
};
