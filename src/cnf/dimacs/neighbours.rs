//! Formats that look like DIMACS CNF and ask another question. Each is refused by its name, since
//! its clauses alone would get a verdict that says nothing about the file.

use crate::base::error::Error;
use crate::base::words;

const WCNF: &str = "WCNF, whose clauses have weights; only `run`, `bench`, `decode` and `inspect` take it, as a file";
const QDIMACS: &str = "QDIMACS, whose variables are quantified; give it to a QBF solver";
const XOR: &str = "CNF with XOR clauses; give it to CryptoMiniSat, or turn them into clauses";
const KNF: &str = "KNF, which has cardinality constraints; turn them into clauses";
const CNF_PLUS: &str = "CNF+, which has cardinality constraints; give it to MiniCard";
const GCNF: &str = "GCNF, whose clauses are in groups; give it to a MUS extractor";
const OPB: &str = "OPB, which has linear constraints; only `run`, `bench`, `decode` and `inspect` take it, as a file";
const GRAPH: &str = "a graph; give it to `puzzlesat solve colouring` or `puzzlesat solve clique`";
const ICNF: &str = "iCNF, which asks several questions; give it to CaDiCaL";

/// Where in a file a word was found that DIMACS CNF does not have there.
#[derive(Clone, Copy)]
pub(super) enum Place {
    BeforeTheHeader,
    AfterP,
    StartOfAClauseLine,
    InAClause,
    /// Clauses between the questions of iCNF hold only for the later ones.
    AmongParts,
}

/// The refusal, if the word gives a format away.
pub(super) fn refusal(word: &[u8], place: Place) -> Option<Error> {
    use Place::*;
    let format = match (place, &word.to_ascii_lowercase()[..]) {
        (AfterP, b"wcnf") | (BeforeTheHeader | StartOfAClauseLine, b"h") => WCNF,
        (AfterP, b"qcnf") | (StartOfAClauseLine, b"a" | b"e") => QDIMACS,
        (AfterP, b"xnf" | b"xcnf") | (StartOfAClauseLine, b"x") => XOR,
        (StartOfAClauseLine, [b'x', literal @ ..]) if words::integer(literal).is_some() => XOR,
        (AfterP, b"knf") | (StartOfAClauseLine, b"k") => KNF,
        (AfterP, b"cnf+" | b"wcnf+") | (InAClause, b"<=" | b">=") => CNF_PLUS,
        (AfterP, b"gcnf") | (StartOfAClauseLine, [b'{', .., b'}']) => GCNF,
        (AfterP, b"edge" | b"edges" | b"col" | b"tw") | (BeforeTheHeader, b"e") => GRAPH,
        (AfterP, b"inccnf") | (AmongParts, _) => ICNF,
        (AfterP, b"dnf") => "DNF, whose lines are conjunctions",
        (AfterP, b"sat" | b"satx" | b"sate" | b"satex") => {
            "the DIMACS SAT format, which has nested formulas"
        }
        (StartOfAClauseLine, b"w") => "CNF with weighted literals; give it to a model counter",
        (BeforeTheHeader, [b'*', ..] | [b'm', b'i', b'n', b':', ..] | b"max:" | b"soft:") => OPB,
        (BeforeTheHeader, [b'+', number @ ..]) if words::integer(number).is_some() => OPB,
        (BeforeTheHeader, b"aag" | b"aig") => "AIGER, a circuit; `aigtocnf` turns it into clauses",
        (BeforeTheHeader, word) if word.starts_with(b"(set-") || word.starts_with(b"(declare-") => {
            "SMT-LIB; give it to an SMT solver"
        }
        (BeforeTheHeader, b"s" | b"v" | b"sat" | b"unsat") => "a solver's output, not a formula",
        (BeforeTheHeader, b"puzzlesat-symbols") => "a sidecar; name the formula beside it",
        _ => return None,
    };
    Some(Error::input(format!("this is {format}")))
}

/// Since 2022 WCNF has no header, and its soft clauses look like any others.
pub(super) fn missing_header() -> Error {
    Error::input(
        "expected the header `p cnf VARIABLES CLAUSES` before the clauses. Add it, unless each \
         clause begins with a weight: that is WCNF, whose name must end in .wcnf",
    )
}
