//! Input that is too large, and output that cannot be written.

use crate::support::{EASY, Sandbox};

#[test]
fn what_is_too_large_is_refused_under_a_memory_cap() {
    let sandbox = Sandbox::new();
    sandbox.write("huge.col", "p edge 1000000000000 1\ne 1 2\n");
    sandbox.write("large.col", "p edge 9000000 1\ne 1 2\n");
    sandbox.write("many.col", "p edge 2000000 0\n".repeat(100));
    sandbox.write("huge.cnf", "p cnf 1000000000000 1\n1 0\n");
    sandbox.write("deep.txt", "(".repeat(100_000));
    sandbox.write("deep.slc", format!("<SokobanLevels>{}", "<a>".repeat(100_000)));
    sandbox.write("deep.yaml", format!("instances: {}", "[".repeat(1000)));
    sandbox.write("long.txt", "3\n".repeat(5_000_000));
    let (past, no_room) = ("limit", "of memory");
    for (command, cause) in [
        ("solve queens 1000000", past),
        ("solve graeco-latin 1000", past),
        ("solve sliding '1 2 3 0' --size 1000x1000", past),
        ("solve clique huge.col", past),
        ("run huge.cnf", past),
        ("solve formula deep.txt", "256"),
        ("solve sokoban deep.slc", past),
        ("solve sokoban '5#|#@$.#|9999(9999#)'", past),
        ("verify sokoban '5#|#@$.#|5#' --solution '9999(9999(l))'", past),
        ("bench deep.yaml -o out", "deep.yaml"),
        ("encode sliding '1 2 0 3' --bound 4000000000", past),
        ("encode sliding '1 2 0 3' --bound 4000000000 --encoding bright", past),
        ("encode sliding '1 2 0 3' --bound 4000000000 --encoding edixhoven", past),
        ("encode cube R --bound 4000000000", past),
        ("encode cube R --bound 4000000000 --encoding chen", past),
        ("encode sokoban '5#|#@$.#|5#' --bound 4000000000", past),
        ("encode sokoban '5#|#@$.#|5#' --bound 4000000000 --encoding tamura", past),
        ("encode clique 'a b' --bound 2000000000 --encoding bright", past),
        ("encode sabr 'Sym{0 1} Board{a} Trans Board{0=>1}' --bound 4000000000", past),
        ("solve colouring large.col", no_room),
        ("solve clique many.col --select 100", no_room),
        ("solve graeco-latin long.txt --select 1", no_room),
        ("encode queens 2000", no_room),
        ("encode graeco-latin 60", no_room),
        ("encode cube R --bound 10000", no_room),
    ] {
        let outcome = sandbox.shell(&format!("ulimit -v 1000000; puzzlesat {command}"));
        assert!(matches!(outcome.code, 1 | 2), "{command}: {} {}", outcome.code, outcome.stderr);
        assert!(outcome.stderr.contains(cause), "{command}: {}", outcome.stderr);
    }
}

#[test]
fn a_header_cannot_ask_for_more_memory_than_there_is() {
    let sandbox = Sandbox::new();
    sandbox.write("model", "v 1 0");
    for text in ["p cnf 268435455 1\n1 0\n", "p cnf 1 1\n268435455 0\n"] {
        sandbox.write("f.cnf", text);
        let capped = |command| sandbox.shell(&format!("ulimit -v 2000000; puzzlesat {command}"));
        for command in [
            "run f.cnf --json",
            "run f.cnf --count 2",
            "run f.cnf --count 2 --project 1-268435455",
            "inspect f.cnf --assume 2",
            "inspect f.cnf --why 1",
            "inspect f.cnf --var x",
            "inspect f.cnf --model model",
            "inspect f.cnf --backbone",
            "explain f.cnf",
            "edit f.cnf --add 2 -o g.cnf",
            "shrink f.cnf --solver builtin-kissat -o g.cnf",
        ] {
            capped(command).exits(1).says("268435455 variables would take");
        }
        capped("inspect f.cnf").exits(0).says("268435455");
    }
}

#[test]
fn endless_zeros_are_refused_wherever_they_are_read() {
    let sandbox = Sandbox::new();
    sandbox
        .shell("puzzlesat encode queens 4 -o q.cnf; cp q.cnf z.cnf; ln -s /dev/zero z.sym")
        .exits(0);
    for (command, cause) in [
        ("run /dev/zero", "zero byte"),
        ("run - --count 2 < /dev/zero", "zero byte"),
        ("run <(printf 'p cnf 1 1\\nc '; cat /dev/zero)", "line 2"),
        ("explain /dev/zero", "zero byte"),
        ("decode q.cnf /dev/zero", "zero byte"),
        ("inspect q.cnf --model /dev/zero", "zero byte"),
        ("inspect z.cnf", "z.sym: line 1"),
        ("bench zero.yaml -o out", "must be a file"),
    ] {
        sandbox.write("zero.yaml", "instances: [{dimacs: /dev/zero}]");
        let line = format!("ulimit -v 2000000; ulimit -t 20; puzzlesat {command}");
        sandbox.shell(&line).exits(1).says(cause);
    }
}

#[test]
fn a_bound_that_is_only_loose_costs_nothing() {
    for instance in ["sliding '1 2 0 3'", "cube R --size 2", "colouring 'a b'"] {
        let line = format!("ulimit -v 4000000; puzzlesat solve {instance} --bound 4000000000 -j 1");
        Sandbox::new().shell(&line).exits(0);
    }
}

#[test]
fn a_small_archive_of_a_huge_text_is_refused() {
    let line = "head -c 300000000 /dev/zero | gzip -1 | puzzlesat solve sudoku -";
    Sandbox::new().shell(line).exits(1).says("limit of 256 MiB");
}

/// A limit on the size of files stands in for a full disk.
#[test]
fn a_failed_write_harms_no_file_and_leaves_none() {
    let sandbox = Sandbox::new();
    sandbox.write("board.txt", EASY);
    sandbox.run(&["encode", "sliding", "board.txt", "--bound", "15", "-o", "g.cnf"]).exits(0);
    sandbox.write("g.log", sandbox.run(&["run", "g.cnf"]).exits(10).stdout);
    for (command, file) in [
        ("encode sliding board.txt --bound 15 -o out/f.cnf", "f.cnf"),
        ("encode sliding board.txt --bound 15 -o out/f.cnf.xz", "f.cnf.xz"),
        ("encode cube R --size 2 --format promela -o out/f.pml", "f.pml"),
        ("decode g.cnf g.log --svg out/f.svg", "f.svg"),
        ("decode g.cnf g.log --html out/f.html", "f.html"),
        ("man -o out", "puzzlesat-solve.1"),
    ] {
        sandbox.write(&format!("out/{file}"), "precious");
        sandbox.shell(&format!("ulimit -f 1; puzzlesat {command}")).exits(1).says("cannot write");
        assert_eq!(sandbox.list("out"), [file]);
        assert_eq!(sandbox.read(&format!("out/{file}")), "precious");
        std::fs::remove_dir_all(sandbox.path("out")).unwrap();
    }
}

#[test]
fn a_place_that_cannot_be_written_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("file", "precious");
    for command in
        ["encode queens 8 -o file/f.cnf", "solve queens 8 --keep file/kept", "man -o file/man"]
    {
        sandbox.shell(&format!("puzzlesat {command}")).exits(1).says("file/");
    }
    sandbox.shell("puzzlesat encode queens 8 > /dev/full").exits(1).says("standard output");
    assert_eq!(sandbox.read("file"), "precious");
}
