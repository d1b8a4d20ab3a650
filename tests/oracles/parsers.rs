//! Mutated input gets an error or a sound result from every reader, and never a panic.

use std::cell::Cell;
use std::fs;
use std::process::Command;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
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
        "\t",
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
    (
        "minizinc",
        "% FlatZinc for puzzlesat\narray [1..2] of int: w = [2,-1]; var 1..3: x; var {0,5}: y :: output_var; var bool: b;\n\
         array [1..2] of var int: a :: output_array([0..1]) = [x,y]; constraint int_lin_le_reif(w,a,3,b) :: defines_var(b);\n\
         constraint puzzlesat_regular([x],1,3,[1,0,1],1,1..1) :: mzn_constraint_name(\"r\"); constraint int_div(y,x,5); solve maximize x;",
    ),
    ("planning", include_str!("../../instances/planning/two-cars.sas")),
    ("sliding", "1 2 3 4 0 5 7 8 6"),
    ("sliding", "Title\n3\n1 2 3\n4 _ 5\n7 8 6\n\n2x2\n1 2\n3 0\n"),
    ("sliding", "2 3\n[[1,2,3],[4,0,5]]"),
    ("sliding", "1x3\n1 0 2"),
    ("sliding", "1,2,3\n4,,5\n7,8,6"),
    ("sudoku", "1.0\t\t\t\n\t\t\t\n\t\t3\t\n\t\t\t4\n\t\t\t"),
    ("queens", ",Q,\n,,\n,,"),
    ("queens", "Title 1\n0 1 0\n0 0 0\n0 0 0"),
    ("clique", ",source,target\n0,1,2\n1,2,3"),
    ("clique", "from,to,note\n\"a b\",c,\"x, y\""),
    ("clique", "My own graph\n[[1, 2], (2, 3)] # two"),
    ("logic", "My riddle\nPet: \"cat\", \"dog\"\nToy:\ta\tb\n1. cat == b"),
    ("formula", "My formula\na | b"),
    ("cube", "['R', \"U'\", 'F2']"),
    (
        "sudoku",
        "Sudoku X\n1...\n....\n....\n....\nregions:\n1112\n1322\n3342\n3444\ncage 7: r1c2 r1c3",
    ),
    ("sudoku", "1............... 1112132233423444\nvariant: windoku\n\n3: r4c1 r4c2"),
    ("sokoban", "\"#####\"\n\"#@$.#\"\n\"#####\""),
];

/// A puzzle, an instance and its solution.
const SOLVED: &[[&str; 3]] = &[
    ["sliding", "1 2 3 4 0 5 7 8 6", "R, D"],
    ["cube", "R U2", "U2 Rw' M'"],
    ["sokoban", "7#|#@-$-.#|7#", "r2(R)"],
    ["sudoku", "1..4.....3......", "1234\n3412\n2341\n4123"],
    ["queens", "4", ". Q . .\n. . . Q\nQ . . .\n. . Q ."],
    ["queens", "4", "[2, 4, 1, 3]"],
    ["graeco-latin", "3", "1 2 3 2 3 1 3 1 2\n1 2 3 3 1 2 2 3 1"],
    ["clique", "a b\nb c", "[\"a\", \"b\"]"],
    ["colouring", "a b\nb c", "1: a, c\n2: b"],
    ["logic", "Pet: cat, dog\nToy: a, b\n1. cat == a", "Pet: cat, dog\nToy: a, b"],
    ["sabr", "Sym{0 1}Board{a}Start{0}End{1}Trans t:Board{?=>?}", "t Board: 0 => 1"],
    ["formula", "a & !b", "a = true\nb = 0"],
    ["sabr", "Sym{0 1}Board{a}Start{0}End{1}Trans t:Board{0=>1}", "0\n=> t Board\n1"],
];

const SOLVERS: &str = r#"solvers:
  mine:
    command: [./mine, "{cnf}", "{{x}}"]
    seed: ["-s={seed}"]
    ordered: {arguments: [-o], versions: '^4\.'}
    statistics: {conflicts: '^c ([0-9]+)'}
    unsatisfiable-exit: 20
checkers: {theirs: {command: [x, "{cnf}", "{proof}"]}}"#;

const SUITE: &str = "name: A small suite
about: Two puzzles, with keys of every kind that a suite has.
authors: [the first author, the second]
timeout: 1.5s
memory-limit: 2G
seeds: [0, 1]
instances:
  - {puzzle: sliding, text: 1 2 0 3, select: 1-1, bounds: [twins, 3], engines: [sat --split 2]}
  - {puzzle: cube, generate: {seed: 1, moves: 2}, known: {optimum: 2, source: me}, cores: 1}";

/// Mostly rows of bits, since hardly any edit to the preamble is accepted.
fn binary_graph() -> String {
    let rows = (0..40).map(|vertex| "\0".repeat(vertex / 8 + 1));
    format!("12\np edge 40 0\n{}", rows.collect::<String>())
}

/// A fuzzer found these. Each was read, but its sidecar then held another instance or none.
#[test]
fn whatever_is_read_decodes_from_its_sidecar() {
    let folder = tempfile::tempdir().unwrap();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/fuzzed")).unwrap()
    {
        let (path, cnf) = (file.unwrap().path(), folder.path().join("f.cnf"));
        let (puzzle, text) =
            (path.file_stem().unwrap().to_str().unwrap(), fs::read_to_string(&path).unwrap());
        for instance in Instance::parse_all(puzzle, &text, &Options::new()).unwrap() {
            let instance = instance.unwrap();
            instance.encode(None).unwrap().save(&cnf).unwrap();
            let reopened = format!("{:?}", Encoded::open(&cnf).unwrap());
            assert!(reopened.contains(&format!("{instance:?}")), "{}", path.display());
        }
    }
}

/// `is_accepted` checks a case and says whether it got past the reader. Some must, or the checks
/// behind the reader are never made; and some must not, or the edits damage nothing.
#[track_caller]
fn check<S: Strategy>(cases: u32, strategy: S, is_accepted: impl Fn(S::Value) -> bool) {
    let (rng_seed, accepted) = (RngSeed::Fixed(1), Cell::new(0));
    let config =
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() };
    let outcome = TestRunner::new(config).run(&strategy, |case| {
        accepted.update(|count| count + u32::from(is_accepted(case)));
        Ok(())
    });
    outcome.unwrap();
    assert!(
        (10..cases - 10).contains(&accepted.get()),
        "{} of {cases} were accepted",
        accepted.get()
    );
}

/// Only the command reads these. The folder that `bench` is given cannot be made, so nothing runs.
#[test]
fn the_commands_own_formats_never_panic() {
    for (text, arguments) in [
        (SUITE, ["bench", "input", "-o", "input/out"]),
        (&binary_graph(), ["encode", "clique", "input", "--bound=2"]),
    ] {
        check(300, edits(), |edits| {
            let folder = tempfile::tempdir().unwrap();
            fs::write(folder.path().join("input"), mutated(text, &edits)).unwrap();
            let mut command = Command::new(env!("CARGO_BIN_EXE_puzzlesat"));
            let output = command.args(arguments).current_dir(folder.path()).output().unwrap();
            assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
            // Edges that the header does not count are refused only once all the bits are read.
            let said = String::from_utf8_lossy(&output.stderr);
            output.status.success() || said.contains("input/out") || said.contains("promises 0")
        });
    }
}

#[test]
fn a_damaged_configuration_is_refused_or_used() {
    check(400, edits(), |edits| {
        let (file, mut settings) = (tempfile::NamedTempFile::new().unwrap(), crate::one_job(None));
        fs::write(&file, mutated(SOLVERS, &edits)).unwrap();
        settings.config = Some(file.path().to_owned());
        let outcome =
            Instance::parse("sliding", "2 1 3 0", &Options::new()).unwrap().solve(&settings);
        let outcome = outcome.map(|report| report.status).map_err(|error| error.kind());
        assert!(matches!(outcome, Ok(Status::Unsolvable) | Err(ErrorKind::Input)), "{outcome:?}");
        outcome.is_ok()
    });
}

#[test]
fn a_solution_that_is_accepted_is_accepted_as_printed() {
    check(3000, (prop::sample::select(SOLVED), edits()), |([puzzle, text, solution], edits)| {
        let instance = Instance::parse(puzzle, text, &Options::new()).unwrap();
        assert!(instance.verify(solution).is_ok());
        let Ok(answer) = instance.verify(&mutated(solution, &edits)) else { return false };
        assert_eq!(instance.verify(answer.text()).map(|again| again.cost()), Ok(answer.cost()));
        true
    });
}

#[test]
fn whatever_is_read_can_be_encoded() {
    check(3000, (prop::sample::select(SAMPLES), edits()), |((puzzle, text), edits)| {
        let found = Instance::parse_all(puzzle, &mutated(text, &edits), &Options::new());
        let mut is_encoded = false;
        for instance in found.into_iter().flatten().flatten() {
            let refusal = instance.encode(Some(3)).or_else(|_| instance.encode(None)).err();
            let refusal = refusal.map(|error| error.kind());
            assert!(matches!(refusal, None | Some(ErrorKind::Unsolvable | ErrorKind::TooLarge)));
            is_encoded |= refusal.is_none();
        }
        is_encoded
    });
}

#[test]
fn a_damaged_file_never_decodes_to_a_wrong_answer() {
    let decodes = |[cnf, sidecar, model]: &[String; 3]| {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("f.cnf"), cnf).unwrap();
        fs::write(folder.path().join("f.sym"), sidecar).unwrap();
        let report =
            Encoded::open(folder.path().join("f.cnf")).and_then(|it| it.decode(model.as_bytes()));
        let Ok(report) = report else { return false };
        assert!(matches!(report.status, Status::Solved | Status::Optimal));
        assert_eq!(report.answer.unwrap().text(), "DRULDR");
        true
    };
    let whole = ["cnf", "sym", "model"].map(fixture);
    assert!(decodes(&whole));
    for damaged in 0..whole.len() {
        check(1000, edits(), |edits| {
            let mut files = whole.clone();
            files[damaged] = mutated(&files[damaged], &edits);
            decodes(&files)
        });
    }
}
