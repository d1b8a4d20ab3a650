//! Mutated input gets an error or a sound result from every reader, and never a panic.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use puzzlesat::{Encoded, ErrorKind, Instance, Options, Status};

/// Where to cut, how much, and what to put there.
type Edit = (prop::sample::Index, usize, &'static str);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let pieces = vec![
        "",
        "0",
        "1",
        "-",
        " ",
        "\n",
        "\n\n",
        "x",
        "#",
        "[",
        "]",
        ",",
        "\"",
        "/",
        "é",
        "99999999999999999999",
        "4294967296",
        "'",
        "2",
        "U",
        "w",
        ":",
        "$",
        ".",
        "@",
        "|",
        "(",
    ];
    prop::collection::vec(
        (any::<prop::sample::Index>(), 0..4usize, prop::sample::select(pieces)),
        1..4,
    )
}

fn mutated(text: &str, edits: &[Edit]) -> String {
    let mut marks: Vec<char> = text.chars().collect();
    for (index, len, piece) in edits {
        let start = index.index(marks.len() + 1);
        marks.splice(start..(start + len).min(marks.len()), piece.chars());
    }
    marks.into_iter().collect()
}

fn fixture(ending: &str) -> String {
    fs::read_to_string(format!(
        "{}/tests/fixtures/sidecar-1/sliding-detour.{ending}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

const SAMPLES: &[(&str, &str)] = &[
    ("sudoku", "Grid 01\n1.|.4\n..|..\n-----\n.3|..\n..|..\n1..4.....3......"),
    ("sudoku", "1,,,4\n,,,\n,3,,\n,,,2"),
    ("queens", "4\n0 2 0 0\n. Q\n. ."),
    ("graeco-latin", "3"),
    ("clique", "c x\np edge 3 2\ne 1 2\ne 2 3"),
    ("colouring", "3 2\n1 2\n2,3"),
    ("logic", "Pet: cat, dog\nToy: a, b\n1. cat == a or Toy:b is in position 2, but not both"),
    ("formula", "!(a & b-c) -> (x[1] xor true) % remark"),
    ("sokoban", "; 1\n\n######\n#@$ .#\n# *  #\n######\nTitle: One\n"),
    ("sokoban", "-4#|#+$-#|#-2(-)#|5#"),
    (
        "sokoban",
        "<SokobanLevels><Level Id='1'><L>#####</L><L>#@$.#</L><L>#####</L></Level></SokobanLevels>",
    ),
    ("cube", "Title: R U2 F' x Rw M-\n2. RUL"),
    ("cube", "UUUUUUFFFUBBRRRRRRRRRFFDFFDDDBDDBDDBFFDLLLLLLLLLUBBUBB"),
    ("cube", "wwww rrrr gggg yyyy oooo bbbb"),
    ("cube", "  ww\n  ww\nooggrrbb\nooggrrbb\n  yy\n  yy"),
    (
        "sabr",
        "Sym{0 1}Sym n{x U}Board{a .b;w:n}Start{0 ?;x}End{v !v (x,U)}DesObj P{a b}\
         Trans(0:2) t:P{v w:(0,!v)=>w v}#(c)#Opt P{0 ?}AllDif(1){a b}",
    ),
    ("sliding", "1 2 3 4 0 5 7 8 6"),
    ("sliding", "Title\n3\n1 2 3\n4 _ 5\n7 8 6\n\n2x2\n1 2\n3 0\n"),
    ("sliding", "2 3\n[[1,2,3],[4,0,5]]"),
    ("sliding", "1x3\n1 0 2"),
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn whatever_is_read_can_be_encoded((puzzle, text) in prop::sample::select(SAMPLES), edits in edits()) {
        for instance in Instance::parse_all(puzzle, &mutated(text, &edits), &Options::new()).into_iter().flatten().flatten() {
            let refusal = instance.encode(Some(3)).or_else(|_| instance.encode(None)).err().map(|error| error.kind());
            prop_assert!(matches!(refusal, None | Some(ErrorKind::Unsolvable | ErrorKind::TooLarge)));
        }
    }

    #[test]
    fn a_damaged_file_never_decodes_to_a_wrong_answer(damaged in 0..3usize, edits in edits()) {
        let mut files = ["cnf", "sym", "model"].map(fixture);
        files[damaged] = mutated(&files[damaged], &edits);
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("f.cnf"), &files[0]).unwrap();
        fs::write(folder.path().join("f.sym"), &files[1]).unwrap();
        if let Ok(report) = Encoded::open(folder.path().join("f.cnf")).and_then(|encoded| encoded.decode(files[2].as_bytes())) {
            prop_assert!(matches!(report.status, Status::Solved | Status::Optimal));
            prop_assert_eq!(report.answer.unwrap().cost(), Some(6));
        }
    }
}
