//! Compressed formulas, and the formats that only look like DIMACS CNF.

use std::fs;

use crate::support::{Sandbox, pigeons, tool};

/// Each ending, with the usual program for it.
const PACKERS: [(&str, &str); 5] =
    [("gz", "gzip"), ("xz", "xz"), ("bz2", "bzip2"), ("zst", "zstd"), ("lzma", "lzma")];

#[test]
fn the_usual_programs_unpack_what_is_written_and_pack_what_is_read() {
    let sandbox = Sandbox::new();
    let plain = sandbox.run(&["encode", "queens", "5"]).exits(0).stdout;
    sandbox.write("pigeons", pigeons(4));
    for (ending, program) in PACKERS.into_iter().filter(|(_, program)| tool(program).is_some()) {
        let name = format!("{program}.cnf.{ending}");
        sandbox.run(&["encode", "queens", "5", "-o", &name]).exits(0);
        assert_eq!(sandbox.shell(&format!("{program} -d < {name}")).exits(0).stdout, plain);
        assert!(sandbox.path(&format!("{program}.sym")).exists());
        let model = sandbox.run(&["run", &name]).exits(10).stdout;
        sandbox.feed(&["decode", &name], model).exits(0);

        sandbox.shell(&format!("{program} < pigeons | tee packed | puzzlesat run -")).exits(20);
        let packed = fs::read(sandbox.path("packed")).unwrap();
        sandbox.write("cut", &packed[..packed.len() - 3]);
        for command in ["run", "inspect"] {
            sandbox.run(&[command, "cut"]).exits(1).says("damaged or cut short");
        }
    }
}

#[test]
fn a_name_that_promises_another_packing_is_refused() {
    let sandbox = Sandbox::new();
    for name in ["f.cnf.zip", "f.cnf.7z", "f.cnf.lz4", "f.cnf.Z", "f.tgz"] {
        sandbox.run(&["encode", "queens", "4", "-o", name]).exits(1).says("choose from .gz");
    }
    assert_eq!(sandbox.list(""), ["tmp"]);
    sandbox.feed(&["run", "-"], b"PK\x03\x04....").exits(1).says("packed by zip");
}

#[test]
fn every_command_refuses_a_neighbouring_format_by_name() {
    let sandbox = Sandbox::new();
    for (text, message) in [
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "line 2: this is QDIMACS"),
        ("p cnf 2 1\ne 1 2 0\n1 2 0\n", "line 2: this is QDIMACS"),
        ("p wcnf 2 2 9\n9 1 2 0\n3 -1 0\n", "line 1: this is WCNF"),
        ("c 2022\nh 1 2 0\n3 -1 0\n", "line 2: this is WCNF"),
        ("3 -1 0\nh 1 2 0\n", "that is WCNF"),
        ("p cnf 2 2\n1 0\nx1 -2 0\n", "line 3: this is CNF with XOR"),
        ("p cnf 2 1\nx -1 2 0\n", "line 2: this is CNF with XOR"),
        ("p knf 3 1\nk 2 1 2 3 0\n", "line 1: this is KNF"),
        ("p cnf 3 1\n1 2 3 <= 2\n", "line 2: this is CNF+"),
        ("* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1;\n", "line 1: this is OPB"),
        ("p edge 2 1\ne 1 2\n", "line 1: this is a graph"),
        ("p inccnf\n1 2 0\na -1 0\n-2 0\na -1 0\n", "this is iCNF"),
    ] {
        sandbox.write("f.cnf", text);
        let is_weighted = message.contains("this is WCNF") || message.contains("OPB");
        let commands = ["explain", "run", "inspect", "decode"];
        for command in &commands[..if is_weighted { 1 } else { 4 }] {
            sandbox.run(&[command, "f.cnf"]).exits(1).says(message);
        }
    }
}

#[test]
fn every_command_refuses_a_formula_that_is_cut_short() {
    let sandbox = Sandbox::new();
    sandbox.run(&["encode", "queens", "3", "-o", "q.cnf"]).exits(0);
    let whole = sandbox.read("q.cnf");
    let last_line = whole.trim_end().rfind('\n').unwrap() + 1;
    for (len, way_out) in [(last_line, "--edited -o"), (whole.len() - 3, "end that clause with 0")]
    {
        for file in ["q.cnf", "bare.cnf"] {
            sandbox.write(file, &whole[..len]);
            for command in [
                "run F",
                "run - < F",
                "run F --count 2",
                "run F --assume 1",
                "inspect F",
                "inspect F --backbone",
                "explain F",
                "decode F /dev/null",
                "edit F --add 1",
                "shrink F --solver builtin-kissat -o small.cnf",
                "bench F --solver builtin-kissat -o results",
            ] {
                let line = format!("puzzlesat {}", command.replace('F', file));
                sandbox.shell(&line).exits(1).says("cut short").says(way_out);
            }
            assert!(puzzlesat::formula::Formula::open(sandbox.path(file)).is_err());
        }
    }
}

#[test]
fn clauses_that_were_deleted_on_purpose_take_one_option() {
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", "p cnf 2 3\n1 2 0\n-1 0\n");
    sandbox.shell("puzzlesat run - --edited < f.cnf").exits(10);
    sandbox.run(&["inspect", "f.cnf", "--edited", "--clauses"]).exits(0).says("2: !x1");
    sandbox.run(&["edit", "f.cnf", "--edited", "-o", "f.cnf"]).exits(0);
    assert_eq!(sandbox.run(&["run", "f.cnf"]).exits(10).stderr, "");
}

#[test]
fn no_formula_is_written_under_the_name_of_another_format() {
    let sandbox = Sandbox::new();
    sandbox.run(&["encode", "queens", "3", "-o", "q.cnf"]).exits(0);
    sandbox.write("bare.cnf", pigeons(2));
    let before = sandbox.list("");
    for name in ["f.wcnf", "f.opb", "f.aig", "F.WCNF.xz", "f.qdimacs.gz", "f.icnf", "f.pml"] {
        for command in [
            "encode queens 4 --format dimacs",
            "edit q.cnf --add 1",
            "explain q.cnf",
            "shrink q.cnf --solver /bin/false",
        ] {
            sandbox
                .shell(&format!("puzzlesat {command} -o {name}"))
                .exits(2)
                .says("end it in .cnf");
        }
        for file in ["q.cnf", "bare.cnf"] {
            let formula = puzzlesat::formula::Formula::open(sandbox.path(file)).unwrap();
            assert!(formula.save(sandbox.path(name)).unwrap_err().to_string().contains("promises"));
        }
    }
    sandbox.shell("puzzlesat encode queens 4 --split 1 -o f.cnf").exits(2).says("end it in .icnf");
    let promela = "puzzlesat encode cube R --size 2 --format promela -o f.cnf";
    sandbox.shell(promela).exits(2).says("end it in .pml");
    assert_eq!(sandbox.list(""), before);
    for name in ["f.dimacs", "f.txt", "f", "f.wcnf.cnf"] {
        sandbox.run(&["encode", "queens", "4", "-o", name]).exits(0);
    }
}
