//! WCNF, OPB and formulas for counting, judged by those fields' own solvers.

use itertools::Itertools;

use crate::support::{Sandbox, tool};

/// Each with a bound above its optimum, which `solve` finds for comparison.
const OPTIMISED: [(&str, &str); 15] = [
    ("sliding 4,1,3/2,0,5/7,8,6", "--bound 11"),
    ("sliding 1,2,3/0,4,5 --encoding edixhoven", "--bound 5"),
    ("sliding 1,2,3/0,4,5 --encoding bright", "--bound 9"),
    ("sokoban level", "--bound 8"),
    ("sokoban level --metric moves", "--bound 14"),
    ("sokoban level --encoding tamura", "--bound 6"),
    ("cube RU2", "--bound 4"),
    ("cube RU2 --metric qtm", "--bound 5"),
    ("cube MU2 --turns M,U", "--bound 5"),
    ("cube RU2 --size 2 --encoding chen", "--bound 4"),
    ("clique graph", ""),
    ("clique graph --encoding bright", "--bound 1"),
    ("colouring graph", "--bound 6"),
    ("colouring graph --no-preprocessing", "--bound 6"),
    ("colouring graph --encoding bright", "--bound 6"),
];

/// With a wheel of five spokes and a tail, which needs four colours and has cliques of three.
fn with_inputs() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("level", "######\n#    #\n#@$ .#\n# $ .#\n#    #\n######\n");
    sandbox.write("graph", "1 2\n2 3\n3 4\n4 5\n5 1\n6 1\n6 2\n6 3\n6 4\n6 5\n7 1\n");
    sandbox.write("more.yaml", "solvers: {minisat+: {command: [minisat+, '{cnf}'], reads: [opb]}}");
    sandbox
}

#[test]
fn two_solvers_of_each_format_find_every_encodings_optimum() {
    let Some(_) = tool("rc2.py").and(tool("clasp")).and(tool("minisat+")) else { return };
    let sandbox = with_inputs();
    for (instance, bound) in OPTIMISED {
        let optimum = sandbox.words(&format!("solve {instance} --json")).json()["cost"].as_u64();
        for (file, solvers) in [("f.wcnf", ["rc2", "clasp"]), ("f.opb.xz", ["clasp", "minisat+"])] {
            sandbox.words(&format!("encode {instance} {bound} -o {file}")).exits(0);
            let values = solvers.map(|solver| {
                let run = format!("run {file} --solver {solver} --config more.yaml");
                let log = sandbox.words(&run).exits(30).stdout;
                sandbox
                    .feed(&["decode", file, "--json"], &log)
                    .proves_optimal(optimum.unwrap() as u32);
                log.lines().find_map(|line| line.strip_prefix("o ")?.parse::<i64>().ok()).unwrap()
            });
            let sign = if instance.starts_with("clique") { "minus" } else { "plus" };
            let zero =
                optimum.unwrap() as i64 + if sign == "plus" { -values[0] } else { values[0] };
            sandbox
                .words(&format!("inspect {file}"))
                .says(&format!("costs {zero} {sign} its value"));
            assert_eq!(values[0], values[1], "{instance}");
        }
    }
}

#[test]
fn the_solvers_own_output_decodes() {
    let Some(_) = tool("rc2.py").and(tool("clasp")) else { return };
    let sandbox = with_inputs();
    for (file, solver) in
        [("f.wcnf", "rc2.py -vv"), ("f.wcnf", "rc2.py -vv --vnew"), ("f.opb", "clasp --quiet=0")]
    {
        let pipe = format!("{solver} {file} | puzzlesat decode {file} --json");
        sandbox.words(&format!("encode sliding 4,1,3/2,0,5/7,8,6 --bound 14 -o {file}")).exits(0);
        sandbox.shell(&pipe).proves_optimal(6);
        sandbox.words(&format!("encode colouring graph --bound 3 -o {file}")).exits(0);
        assert_eq!(sandbox.shell(&pipe).exits(3).json()["proved_bound"], 4);
    }
    sandbox.words("encode queens 8 -o q.opb").exits(0).says("64 variables");
    sandbox.shell("puzzlesat run q.opb | puzzlesat decode q.opb").exits(0);
    sandbox.words("inspect q.opb --clause 9").says("Q[1,7] + Q[1,8] <= 1");
    sandbox.words("encode queens 8 -o q.wcnf").exits(2).says("no cost");
}

#[test]
fn no_optimum_rests_on_a_solvers_word() {
    let sandbox = with_inputs();
    sandbox.words("encode clique graph --encoding bright -o f.opb").exits(0);
    let decode = |log: &str, flags: &[&str]| {
        sandbox.feed(&[&["decode", "f.opb", "--json"], flags].concat(), log)
    };
    let edge = "v x1 x2 -x3 -x4 -x5 -x6 -x7";
    decode(&format!("o -2\ns OPTIMUM FOUND\n{edge}"), &[]).exits(1).says("at least 3 vertices");
    decode(&format!("o -2\ns OPTIMUM FOUND\n{edge}"), &["--trust"]).proves_optimal(2);
    assert_eq!(decode(&format!("o -2\ns SATISFIABLE\n{edge}"), &[]).json()["status"], "solved");
    decode(&format!("o -3\ns SATISFIABLE\n{edge}"), &[]).exits(1).says("value of its model is -2");
    decode("s SATISFIABLE\nv x1", &[]).exits(1).says("violates constraint");
    decode("s UNSATISFIABLE", &[]).exits(1).says("known to exist");
    for command in
        ["explain f.opb", "edit f.opb --add x1 -o g.cnf", "shrink f.opb --solver minisat -o g.cnf"]
    {
        sandbox.words(command).exits(1).says("this is OPB");
    }
    for flags in ["--count 2", "--assume x1", "--certify", "--solver builtin-kissat"] {
        sandbox.words(&format!("run f.opb {flags}")).exits(2).says("OPB");
    }
    sandbox.words("inspect f.opb --propagate").exits(2).says("OPB");
}

#[test]
fn other_peoples_files_are_read_strictly() {
    let Some(_) = tool("clasp") else { return };
    let sandbox = Sandbox::new();
    for (name, text, optimum) in [
        ("new.wcnf", "c note\r\n3 1 2 0\r\nh -1 0\r\n2 -2 0\r\n", 2),
        ("old.txt", "p wcnf 2 3 9\n3 1 2 0\n9 -1 0\n4 -2 0\n", 3),
        (
            "a.opb",
            "* #variable= 3 #constraint= 2 #equal= 1 intsize= 4\nmin:+2 x1 -3 x2\n+1 ~x3;\n1 x1 1 x2 = 1 ; 2 x2 2 x3 <=2;",
            -2,
        ),
    ] {
        sandbox.write(name, text);
        let run = sandbox.words(&format!("run {name} --solver clasp --json")).exits(30).json();
        assert!(run["objective"] == optimum && run["optimum"] == true, "{name}: {run}");
    }
    for (name, text, cause) in [
        ("f.wcnf", "h 1 0\n2 -1", "line 2: expected 0 or a literal"),
        ("f.wcnf", "h 1 0 2 0", "line 1: expected nothing after"),
        ("f.wcnf", "-2 1 0", "cannot be negative"),
        ("f.wcnf", "p wcnf 1 2 5\n5 1 0", "cut short"),
        ("f.wcnf", "9223372036854775807 1 0\n1 -1 0", "past the limit"),
        ("f.opb", "+1 x1 x2 >= 1 ;", "line 1: this is a product"),
        ("f.opb", "+1 x1 >= 1 ;\n+1 x2 >= 1", "cut short"),
        ("f.opb", "+1 y >= 1 ;", "a variable such as x1"),
        ("f.opb", "+1 x1 > 0 ;", "line 1: expected"),
        ("f.opb", "+1.5 x1 >= 1 ;", "a coefficient"),
    ] {
        sandbox.write(name, text);
        sandbox.words(&format!("run {name}")).exits(1).says(cause);
    }
}

#[test]
fn an_export_has_optima_that_a_benchmark_finds() {
    let Some(_) = tool("rc2.py").and(tool("clasp")) else { return };
    let sandbox = with_inputs();
    let entries = [("clique", 1), ("colouring", 6)].map(|(puzzle, bound)| {
        format!("{{puzzle: {puzzle}, file: graph, bounds: [{bound}], solved-by: sat}}")
    });
    sandbox.write("s.yaml", format!("shuffle: 5\ninstances: [{}]", entries.join(", ")));
    for format in ["wcnf", "opb"] {
        sandbox.words(&format!("export s.yaml -o {format} --format {format}")).exits(0);
        sandbox.words(&format!("bench {format} -o {format}-runs")).exits(0);
        let rows = sandbox.table(&format!("{format}-runs/results.csv"));
        for (written, run) in sandbox.table(&format!("{format}/manifest.csv")).iter().zip_eq(&rows)
        {
            assert_eq!((&*run["status"], &run["cost"]), ("optimal", &written["optimum"]));
            let file = format!("{format}/{}", written["file"]);
            sandbox
                .shell(&format!("puzzlesat run {file} | puzzlesat decode {file}"))
                .exits(0)
                .says("optimal");
        }
    }
    sandbox.shell("xzcat opb/clique*.xz | head -1").says("#equal= 0 intsize= ");

    sandbox.write("two/f.wcnf", "h 1 2 0\n1 -1 0\n5 -2 0\n");
    sandbox.executable("hasty", "echo 'o 5\ns OPTIMUM FOUND\nv 01'");
    let bench = sandbox.words("bench two --solver ./hasty --solver rc2 -o disputed").exits(1);
    bench.says("DISAGREEMENT").says("optimum 5 (./hasty");
}

const COUNT: &str = r#"
import bz2, pyganak, sys
lines = [line.split() for line in (bz2.open if ".bz2" in sys.argv[1] else open)(sys.argv[1], "rt")]
counter = pyganak.Counter()
counter.add_clauses([[int(it) for it in line[:-1]] for line in lines if line[0] not in "cp"])
counter.set_sampling_set([int(it) for line in lines if line[1:3] == ["p", "show"] for it in line[3:-1]])
print(counter.count())
"#;

#[test]
fn a_model_counter_counts_the_answers() {
    let Some(python) = tool("python-with-ganak") else { return };
    let sandbox = with_inputs();
    let count = |file: &str| {
        let output = sandbox.program(&python, &["-c", COUNT, file]).output().unwrap();
        String::from_utf8(output.stdout).unwrap().lines().last().unwrap().parse::<u32>().unwrap()
    };
    for (question, answers) in [
        ("queens 6 --at-most-one sequential", 4),
        ("queens 6 --at-most-one product --annotate", 4),
        ("graeco-latin 3", 72),
        ("clique graph --bound 3", 5),
        ("colouring graph --bound 4", 15),
        ("cube R2U2R2U2R2U2 --turns R2,U2", 2),
        ("sliding 0,3/2,1", 2),
    ] {
        sandbox.words(&format!("encode {question} --countable -o f.cnf")).exits(0);
        assert_eq!(count("f.cnf"), answers, "{question}");
    }
    sandbox
        .words("encode sliding 0,3/2,1 --countable --bound 8")
        .exits(2)
        .says("there is one of 6");
    sandbox.write("s.yaml", "shuffle: 1\ninstances: [{puzzle: queens, text: 7}]");
    sandbox.words("export s.yaml -o out --countable").exits(0);
    assert_eq!(count(&format!("out/{}", sandbox.table("out/manifest.csv")[0]["file"])), 40);
}

#[test]
fn an_empty_file_is_no_formula() {
    let sandbox = Sandbox::new();
    for name in ["f.wcnf", "f.opb"] {
        sandbox.write(name, "");
        sandbox.run(&["inspect", name]).exits(1).says("the file is empty");
    }
}
