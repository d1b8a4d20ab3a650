//! Puzzles, encodings and formulas from outside the crate.

use std::fs;
use std::path::Path;

use itertools::Itertools;
use puzzlesat::capability::Shortcuts;
use puzzlesat::formula::{Axis, Builder, Facts, Formula, Lit};
use puzzlesat::{
    Costs, Encoded, Encoder, Encoding, Error, ErrorKind, Instance, Options, Problem,
    PuzzleDefinition, Result, RunResult, Settings, Status,
};
use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::support::{BINARY, DETOURS, Outcome, Sandbox, project};

fn example(sandbox: &Sandbox, name: &str, line: &str) -> Outcome {
    let folder = Path::new(BINARY).with_file_name("examples");
    assert!(folder.join(name).exists(), "`cargo test` builds it, unless --test picks one program");
    sandbox.shell(&format!("PATH='{}':$PATH; {line}", folder.display()))
}

/// By trying every set of presses.
fn fewest_presses(side: usize, lights: u32) -> Option<u32> {
    let cells = side * side;
    let is_near =
        |a: usize, b: usize| (a / side).abs_diff(b / side) + (a % side).abs_diff(b % side) <= 1;
    let flips = (0..cells)
        .map(|a| (0..cells).filter(|&b| is_near(a, b)).map(|b| 1 << b).sum::<u32>())
        .collect_vec();
    let flipped = |presses: u32| {
        (0..cells).filter(|it| presses >> it & 1 == 1).fold(0, |all, it| all ^ flips[it])
    };
    (0..1 << cells).filter(|&presses| flipped(presses) == lights).map(u32::count_ones).min()
}

#[test]
fn lights_out_agrees_with_brute_force() {
    let boards = [
        (3, 0),
        (3, 0b1_0101_1100),
        (3, 511),
        (4, 1),
        (4, 0xffff),
        (4, 0x9669),
        (4, 0x1234),
        (2, 6),
    ];
    let drawn = |&(side, lights): &(usize, u32)| {
        (0..side)
            .map(|row| (0..side).map(|column| lights >> (row * side + column) & 1).join(""))
            .join("\n")
    };
    let sandbox = Sandbox::new();
    sandbox.write("boards.txt", boards.iter().map(drawn).join("\n\n"));
    let reports =
        example(&sandbox, "lights_out", "lights_out solve lights-out boards.txt --json --certify")
            .exits(3)
            .lines();
    let optima = boards.map(|(side, lights)| fewest_presses(side, lights));
    assert!(optima.contains(&None) && reports.len() == boards.len());
    for (report, optimum) in reports.iter().zip(optima) {
        let status = optimum.map_or("unsolvable", |_| "optimal");
        assert_eq!(
            json!([report["status"], report["cost"], report["certified"]]),
            json!([status, optimum, true])
        );
    }
}

#[test]
fn lights_out_has_every_command() {
    let sandbox = Sandbox::new();
    let run = |line: &str| example(&sandbox, "lights_out", &line.replace("LO", "lights_out"));
    run("LO generate lights-out --size 4 --seed 1 --count 2 > two.txt && LO show lights-out two.txt").exits(0).says("#2: read as text");
    run("LO solve lights-out two.txt --select 1 --svg a.svg > a.txt && LO verify lights-out two.txt --select 1 --solution a.txt").exits(0).says("valid");
    run("LO verify lights-out '01 00' --solution '[[3,1]]'").exits(1).says("no light at 3,1");
    run("LO solve lights-out '0000 0000 0000 0000' --bound 16 --count 20").says("all 16 answers");
    run("LO encode lights-out '11 10' --bound 1 -o one.cnf && LO run one.cnf | LO decode one.cnf")
        .exits(0)
        .says("[[1,1]]");
    sandbox.run(&["decode", "one.cnf"]).exits(1).says("with the program that wrote it");
    run("LO encode lights-out '11 10' --bound 0 -o none.cnf && LO explain none.cnf").says("budget");
    run("puzzlesat inspect none.cnf && puzzlesat explain none.cnf")
        .exits(0)
        .says("press[row,column]");
    run("LO solve lights-out --help")
        .says("parities")
        .says("lights_out solve lights-out \"110 011 100\"");
    run("LO man -o pages && test -f pages/lights_out-solve-lights-out.1").exits(0);
    sandbox.write("bad.txt", "01\n10\n\n# remark\n01\n1x\n\n1");
    let lines = run("LO solve lights-out bad.txt --json")
        .exits(1)
        .says("line 5: a light is 0 or 1")
        .lines();
    assert_eq!(lines.iter().map(|it| &it["status"]).collect_vec(), ["optimal", "error", "optimal"]);
    sandbox
        .write("suite.yaml", "instances: [{puzzle: lights-out, file: two.txt, bounds: [twins]}]");
    run("LO bench suite.yaml -o results").exits(0);
    assert!(sandbox.table("results/results.csv").iter().all(|row| row["puzzle"] == "lights-out"));
    run("LO export suite.yaml -o submission")
        .exits(0)
        .says("4 formulas (2 satisfiable, 2 unsatisfiable");
}

#[test]
fn an_encoding_from_outside_is_compared_with_ours() {
    let sandbox = Sandbox::new();
    sandbox.write("suite.yaml", "instances: [{puzzle: colouring, generate: {seed: 1, family: mycielski-3}, encodings: [default, binary]}]");
    example(&sandbox, "binary_colours", "binary_colours bench suite.yaml -o results")
        .exits(0)
        .says("binary");
    let rows = sandbox.table("results/results.csv");
    assert!(
        rows.len() == 2 && rows.iter().map(|row| (&row["status"], &row["cost"])).all_equal(),
        "{rows:?}"
    );
    assert_eq!(rows[0]["status"], "optimal");
}

/// `pipeline` does nothing special in `main`, and solves with the built-in Kissat.
#[test]
fn a_program_becomes_a_solver_only_when_its_own_parent_asks() {
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", "p cnf 1 1\n1 0\n");
    let source = "#include <stdio.h>\n\
        __attribute__((constructor)) void mark(void) { fopen(\"loaded\", \"w\"); }\n";
    sandbox.write("marker.c", source);
    sandbox.shell("cc -shared -fPIC -o marker.so marker.c").exits(0);
    // The `exit` keeps the shell alive as the parent.
    let run = |line: &str| example(&sandbox, "pipeline", &format!("{line}; exit $?"));
    for solver in ["kissat", "\"$PWD/marker.so\""] {
        let request = format!("--puzzlesat-solver once {solver} f.cnf");
        for line in [
            format!("PUZZLESAT_PARENT=$$ pipeline true once {solver} f.cnf"),
            format!("PUZZLESAT_PARENT=$PPID pipeline {request}"),
            format!("PUZZLESAT_BUILTIN=once$'\\x1f'{solver} pipeline"),
            format!("pipeline {request}"),
        ] {
            assert!(run(&line).stdout.starts_with("optimal: "), "{line}");
            assert!(!sandbox.path("loaded").exists(), "{line}");
        }
    }
    let asked = "PUZZLESAT_PARENT=$$ pipeline --puzzlesat-solver once";
    run(&format!("{asked} kissat f.cnf")).exits(10).says("s SATISFIABLE");
    run(&format!("{asked} \"$PWD/marker.so\"")).exits(1).says("no IPASIR library");
    assert!(sandbox.path("loaded").exists());
}

/// That `tests/outside` compiles shows that the public library is enough for the puzzles in it.
#[test]
fn every_shipped_puzzle_is_compiled_outside_the_crate() {
    let outside = fs::read_to_string(project().join("tests/outside/puzzles.rs")).unwrap();
    let entries = fs::read_dir(project().join("src/puzzles")).unwrap().map(Result::unwrap);
    let folders = entries.filter(|it| it.path().is_dir()).map(|it| it.file_name()).collect_vec();
    assert!(folders.len() >= 10);
    // `moves` is no puzzle, but the library's engine for some.
    for folder in folders.into_iter().filter(|folder| folder != "moves") {
        assert!(outside.contains(&format!("mod {};", folder.display())), "{folder:?}");
    }
}

/// For each loop on a 3x3 grid, the digit of each cell. Loops are walked along the lines, which the
/// example never looks at.
fn digits_of_all_loops() -> Vec<Vec<usize>> {
    fn walk(path: &mut Vec<[i32; 2]>, loops: &mut Vec<Vec<usize>>) {
        let [row, column] = path[path.len() - 1];
        for next in [[row - 1, column], [row + 1, column], [row, column - 1], [row, column + 1]] {
            // Each loop is walked from its least corner, and in one direction.
            if next == path[0] && path.len() > 2 && path[1] < [row, column] {
                let is_side_of = |cell: [i32; 2], ends: [&[i32; 2]; 2]| {
                    ends.iter().all(|end| (0..2).all(|it| (0..2).contains(&(end[it] - cell[it]))))
                };
                let sides = || path.iter().circular_tuple_windows();
                let digit = |cell| sides().filter(|&(a, b)| is_side_of(cell, [a, b])).count();
                loops.push((0..9).map(|cell| digit([cell / 3, cell % 3])).collect());
            } else if next > path[0]
                && next.iter().all(|it| (0..4).contains(it))
                && !path.contains(&next)
            {
                path.push(next);
                walk(path, loops);
                path.pop();
            }
        }
    }
    let mut loops = Vec::new();
    (0..16).for_each(|corner| walk(&mut vec![[corner / 4, corner % 4]], &mut loops));
    loops
}

#[test]
fn slitherlink_has_as_many_answers_as_there_are_loops() {
    let (sandbox, loops) = (Sandbox::new(), digits_of_all_loops());
    assert_eq!(loops.len(), 213);
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut grids = vec![[None; 9]];
    grids.extend(
        (0..40).map(|_| [(); 9].map(|()| Some(random.random_range(0..10)).filter(|&it| it < 4))),
    );
    let text = |grid: &[Option<usize>; 9]| {
        let marks = grid.map(|digit| digit.map_or(".".to_owned(), |it| it.to_string()));
        marks.chunks(3).map(<[String]>::concat).join(" ")
    };
    sandbox.write("grids", grids.iter().map(text).join("\n\n"));
    let solve = "slitherlink solve slitherlink grids --count 999 --json";
    let reports = example(&sandbox, "slitherlink", solve).exits(3).lines();
    let found = reports.iter().map(|it| it["solutions"].as_array().map_or(0, Vec::len));
    let fitting = |grid: &[Option<usize>; 9]| {
        let fits = |digits: &&Vec<usize>| (0..9).all(|it| grid[it].is_none_or(|d| d == digits[it]));
        loops.iter().filter(fits).count()
    };
    let wanted = grids.iter().map(fitting).collect_vec();
    assert!(found.eq(wanted.iter().copied()), "{wanted:?}\n{reports:?}");
    assert!(wanted.iter().filter(|&&count| count > 0).count() > 10, "{wanted:?}");
}

fn pigeons(count: usize) -> Formula {
    let mut builder = Builder::new();
    let axes = [Axis::numbered("pigeon", 1, count), Axis::named("hole", ["a", "b", "c"])];
    let sits = builder.family("sits", "This pigeon sits in this hole.", axes);
    (0..count).for_each(|it| builder.rule("housed", "Each has a hole.").at_least(sits.at([it]), 1));
    for hole in 0..3 {
        let guests = (0..count).map(|pigeon| sits[[pigeon, hole]]).collect_vec();
        builder.rule("apart", "No hole has two.").at_most_one(&guests);
    }
    builder.finish()
}

#[test]
fn a_built_formula_is_saved_opened_solved_and_explained() {
    let (sandbox, mut settings) = (Sandbox::new(), Settings::default());
    (settings.certify, settings.solvers) =
        (true, vec!["builtin-kissat".into(), "builtin-cadical".into()]);
    let walked = |it: &Formula| {
        let clauses =
            it.clauses().map(|clause| clause.iter().map(|&literal| it.name(literal)).collect_vec());
        (
            clauses.collect_vec(),
            it.rules().map(|rule| (rule.name.to_owned(), rule.clauses.to_vec())).collect_vec(),
        )
    };
    for (count, result) in [(3, RunResult::Satisfiable), (4, RunResult::Unsatisfiable)] {
        pigeons(count).save(sandbox.path("f.cnf.gz")).unwrap();
        let formula = Formula::open(sandbox.path("f.cnf.gz")).unwrap();
        assert_eq!(walked(&formula), walked(&pigeons(count)));
        let outcome = formula.solve(&settings).unwrap();
        assert_eq!((outcome.result, outcome.certified, outcome.runs.len()), (result, true, 2));
        let seated = outcome.model.map(|model| formula.facts(&model).of("sits").count());
        assert_eq!(seated, (count == 3).then_some(3));
    }
    sandbox.run(&["inspect", "f.cnf.gz"]).exits(0).says("sits[pigeon,hole]");
    sandbox.run(&["explain", "f.cnf.gz"]).exits(0).says("No hole has two.");
    sandbox.feed(&["decode", "f.cnf.gz"], "UNSAT").exits(3).says("has no model");

    sandbox.write("bare.cnf", "p cnf 3 1\n1 -3 0\n");
    let bare = Formula::open(sandbox.path("bare.cnf")).unwrap();
    assert_eq!([-3, 0, 4].map(|literal| bare.name(literal)), [Some("!x3".to_owned()), None, None]);
    bare.save(sandbox.path("again.cnf")).unwrap();
    assert!(
        sandbox.read("again.cnf").ends_with("p cnf 3 1\n1 -3 0\n")
            && !sandbox.path("again.sym").exists()
    );
}

/// As many of some seats as can be taken with no two side by side. It names no distinguishing literals.
struct Seats(usize);

impl Problem for Seats {
    type Solution = Vec<usize>;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        let taken = formula.family("taken", "", [Axis::numbered("seat", 0, self.0)]);
        taken.at([]).windows(2).for_each(|pair| formula.rule("apart", "").at_most_one(pair));
        formula.rule("enough", "").at_least(taken.at([]), bound as usize);
        Ok(())
    }

    fn decode(&self, facts: &Facts) -> Result<Vec<usize>> {
        facts.of("taken").map(|fact| fact.get(0)).collect()
    }

    fn replay(&self, seats: &Vec<usize>) -> Result<u32> {
        let is_valid = seats.is_sorted_by(|a, b| a + 1 < *b) && seats.iter().all(|&it| it < self.0);
        is_valid.then_some(seats.len() as u32).ok_or_else(|| Error::input("two sit together"))
    }

    fn costs(&self) -> Costs {
        Costs::most("guest", self.0 as u32)
    }
}

/// Claims that the first two seats are an answer.
struct Careless;

impl Encoder for Careless {
    type Solution = [usize; 2];

    fn encode(&self, _formula: &mut Builder, _bound: u32) -> Result<()> {
        Ok(())
    }

    fn decode(&self, _facts: &Facts) -> Result<[usize; 2]> {
        Ok([0, 1])
    }
}

#[test]
fn a_puzzle_from_outside_gets_no_claim_that_it_has_not_earned() {
    let define = |name| PuzzleDefinition::new(name, "", |text, _| Ok(Seats(text.len())));
    define("seats").register().unwrap();
    puzzlesat::register_encoding("seats", "careless", "", |_, _| Ok(Careless)).unwrap();
    let solve = |options: Options, unique| {
        let mut settings = Settings::default();
        settings.unique = unique;
        Instance::parse("seats", "ooooo", &options).unwrap().solve(&settings).unwrap()
    };
    let report = solve(Options::new(), false);
    assert_eq!((report.status, report.proved_by), (Status::Optimal, Some("sat")));
    assert_eq!(report.answer.unwrap().solution::<Vec<u8>>().unwrap(), [0, 2, 4]);
    let uncounted = solve(Options::new(), true);
    assert!(
        uncounted.is_unique().is_none()
            && uncounted.message.unwrap().contains("tell answers apart")
    );
    let careless = solve(Options::new().with("encoding", "careless"), false);
    assert!(careless.answer.is_none() && careless.message.unwrap().contains("two sit together"));

    let rows = |text: &str, options: &Options| {
        Ok(Seats(text.len() * options.number("rows", 2)?.unwrap_or(1) as usize))
    };
    PuzzleDefinition::new("benches", "", rows).option("rows", "").of_moves().register().unwrap();
    let all = Instance::parse_all("benches", "oo\n\no", &Options::new().with("rows", 3));
    assert_eq!(all.unwrap_err().kind(), ErrorKind::Usage);

    let of_another = Encoding::new("other", "").by(Pews::encode, Pews::decode);
    for refused in [
        define("Seats 2"),
        define("coloring"),
        define("pews").option("encoding", ""),
        define("pews").encodings([]),
        define("pews").encodings([of_another]),
        define("pews").explained_by("absent"),
    ] {
        assert_eq!(refused.register().unwrap_err().kind(), ErrorKind::Usage);
    }
}

/// Seats with an argument that no more than every other one can be taken.
struct Pews(Seats);

impl Problem for Pews {
    type Solution = <Seats as Problem>::Solution;

    fn encode(&self, formula: &mut Builder, bound: u32) -> Result<()> {
        self.0.encode(formula, bound)
    }

    fn decode(&self, facts: &Facts) -> Result<Self::Solution> {
        self.0.decode(facts)
    }

    fn replay(&self, taken: &Self::Solution) -> Result<u32> {
        self.0.replay(taken)
    }

    fn costs(&self) -> Costs {
        self.0.costs()
    }

    fn shortcuts(&self) -> Option<&dyn Shortcuts> {
        Some(self)
    }
}

impl Shortcuts for Pews {
    fn narrow(&self, costs: Costs) -> Costs {
        costs.bounded(self.0.0.div_ceil(2) as u32, "pairs")
    }
}

#[test]
fn a_puzzle_from_outside_has_shortcuts_and_encodings_of_its_own() {
    let lossy = |pews: &Pews, formula: &mut Builder, bound| {
        formula.rule("again", "").clause([Lit::from(bound < 3)]);
        pews.encode(formula, bound)
    };
    let encodings =
        [Encoding::new("plain", ""), Encoding::new("lossy", "").by(lossy, Pews::decode)];
    let read = |text: &str, _: &Options| Ok(Pews(Seats(text.len())));
    PuzzleDefinition::new("stalls", "", read).encodings(encodings).register().unwrap();
    let solve = |(name, value), certify| {
        let (options, mut settings) = (Options::new().with(name, value), Settings::default());
        settings.certify = certify;
        let report =
            Instance::parse("stalls", "ooooo", &options).unwrap().solve(&settings).unwrap();
        (report.answer.unwrap().cost(), report.proved_by.unwrap(), report.certified)
    };
    assert_eq!(solve(("encoding", "plain"), true), (Some(3), "pairs", true));
    assert_eq!(solve(("no-preprocessing", "true"), false), (Some(3), "sat", false));
    assert_eq!(solve(("encoding", "lossy"), false).0, Some(2));
}

#[test]
fn solutions_are_typed_values() {
    fn solved<T: serde::de::DeserializeOwned>(puzzle: &str, text: &str) -> T {
        let report =
            Instance::parse(puzzle, text, &Options::new()).unwrap().solve(&Settings::default());
        report.unwrap().answer.unwrap().solution().unwrap()
    }
    assert_eq!(solved::<Vec<String>>("cube", "R U2"), ["U2", "R'"]);
    assert_eq!(solved::<Vec<char>>("sokoban", "7#|#@-$-.#|7#"), ['r', 'R', 'R']);
    assert_eq!(solved::<Vec<usize>>("queens", "2 0 0 0"), [2, 4, 1, 3]);
    assert_eq!(solved::<Vec<String>>("clique", "a,b\nb,c\nc,a\nc,d"), ["a", "b", "c"]);
    assert!(!solved::<std::collections::HashMap<String, bool>>("formula", "!a")["a"]);
}

#[test]
fn failures_have_their_statuses_and_kinds() {
    let parse = |puzzle, text| Instance::parse(puzzle, text, &Options::new());
    let mut absent = Settings::default();
    absent.solvers = vec!["/bin/false".to_owned()];
    assert_eq!(parse("queens", "8").unwrap().solve(&absent).unwrap().status, Status::Error);
    let stopped = Settings::default();
    stopped.stop.request();
    let report = parse("sliding", DETOURS).unwrap().solve(&stopped).unwrap();
    assert_eq!(report.status, Status::Unknown);
    for (error, kind) in [
        (parse("sliding", "1 1 1 1").err(), ErrorKind::Input),
        (parse("chess", "1").err(), ErrorKind::Usage),
        (parse("sliding", "2 1 3 0").unwrap().encode(Some(4)).err(), ErrorKind::Unsolvable),
        (Encoded::open("no such file").err(), ErrorKind::Io),
        (parse("queens", "1000000").err(), ErrorKind::TooLarge),
    ] {
        assert_eq!(error.map(|error| error.kind()), Some(kind));
    }
}
