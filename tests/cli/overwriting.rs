//! No command replaces its input, or a file that is not the user's choice and not its own.

use std::fs;

use crate::hunts::{CLIQUES, with_judges};
use crate::stored::copy_of;
use crate::support::{Outcome, Sandbox};

const SUITE: &str = "instances: [{puzzle: queens, text: 5}]";

/// Runs a line of the shell, which must leave `file` as it is.
#[track_caller]
fn sparing(sandbox: &Sandbox, file: &str, line: &str) -> Outcome {
    let before = fs::read(sandbox.path(file)).unwrap();
    let outcome = sandbox.shell(&format!("puzzlesat {line}"));
    assert!(fs::read(sandbox.path(file)).is_ok_and(|after| after == before), "{line}");
    outcome
}

fn append(sandbox: &Sandbox, file: &str, text: &str) {
    sandbox.write(file, sandbox.read(file) + text);
}

#[test]
fn no_input_is_replaced_under_any_name() {
    let sandbox = Sandbox::new();
    sandbox.write("level.xsb", "7#|#@-$-.#|7#");
    sandbox.write("goal", "1 2 3\n4 5 6\n7 0 8");
    sandbox.write("mine.yaml", "solvers: {}");
    sandbox.executable("crasher", "kill -SEGV $$");
    let prepare = "puzzlesat encode queens 5 -o five.cnf; puzzlesat run five.cnf > log
        puzzlesat encode queens 3 -o three.cnf; ln -s level.xsb link; mkdir sub";
    sandbox.shell(prepare).exits(0);
    for (file, line) in [
        ("level.xsb", "solve sokoban level.xsb --html level.xsb"),
        ("level.xsb", "solve sokoban link --svg sub/../level.xsb"),
        ("level.xsb", "solve sokoban level.xsb --svg link"),
        ("level.xsb", "solve sokoban - --svg level.xsb < level.xsb"),
        ("level.xsb", "encode sokoban level.xsb --bound 2 -o level.xsb"),
        ("goal", "solve sliding 123456780 --goal goal --svg goal"),
        ("mine.yaml", "solve queens 5 --config mine.yaml --svg mine.yaml"),
        ("log", "decode five.cnf log --svg log"),
        ("five.cnf", "decode five.cnf log --html five.cnf"),
        ("five.sym", "decode five.cnf log --html five.sym"),
        ("five.sym", "shrink five.cnf --solver ./crasher -o five.sym"),
        ("five.cnf", "shrink five.cnf --solver ./crasher -o five.cnf"),
        ("crasher", "shrink five.cnf --solver ./crasher -o crasher"),
        ("five.sym", "inspect five.cnf --html five.sym"),
        ("log", "inspect five.cnf --model log --html log"),
        ("five.sym", "edit five.cnf --assume 1 -o five.sym"),
        ("three.cnf", "explain three.cnf -o three.cnf"),
        ("three.sym", "explain three.cnf -o three.sym"),
    ] {
        let outcome = sparing(&sandbox, file, line).exits(2);
        assert_eq!(outcome.stdout, "", "{line}");
    }
    sandbox.run(&["solve", "queens", "5", "--svg", "a", "--html", "a"]).exits(2);
}

#[test]
fn a_sidecar_replaces_only_its_own_formulas_unedited_one() {
    let sandbox = Sandbox::new();
    let side_of = |cnf: &str| {
        let line = format!("puzzlesat run {cnf} | puzzlesat decode {cnf} --json");
        sandbox.shell(&line).exits(0).json()["solution"].as_array().unwrap().len()
    };
    for side in ["4", "5"] {
        sandbox.run(&["encode", "queens", side, "-o", "a.cnf"]).exits(0).says("and a.sym");
    }
    sparing(&sandbox, "a.sym", "encode queens 6 -o a.cnf.xz").exits(0).says("and a.cnf.xz.sym");
    sparing(&sandbox, "a.sym", "edit a.cnf --assume 1 -o a.cnf.gz").exits(0);
    assert_eq!([side_of("a.cnf"), side_of("a.cnf.xz"), side_of("a.cnf.gz")], [5, 6, 5]);

    let sidecar = sandbox.read("a.sym");
    let edits = [
        "a linker's symbols\n".to_owned(),
        format!("{sidecar}# my note\n"),
        sidecar.replace("position 1", "title \"Mine\"\nposition 1"),
    ];
    for (stem, text) in ["b", "c", "d"].into_iter().zip(edits) {
        let [cnf, theirs, ours] = ["cnf", "sym", "cnf.sym"].map(|it| format!("{stem}.{it}"));
        sandbox.write(&theirs, &text);
        for side in [4, 7] {
            sparing(&sandbox, &theirs, &format!("encode queens {side} -o {cnf}"))
                .exits(0)
                .says(&ours);
            assert_eq!(side_of(&cnf), side);
        }
        sandbox.write(&ours, text);
        sparing(&sandbox, &cnf, &format!("encode queens 8 -o {cnf}")).exits(1).says("not replaced");
    }
}

#[test]
fn an_earlier_releases_sidecar_is_replaced_with_its_formula() {
    let sandbox = copy_of("sidecar-1");
    let encode = ["encode", "queens", "4", "-o", "queens-lines.cnf.xz"];
    sandbox.run(&encode).exits(0).says("and queens-lines.sym");
}

#[test]
fn a_folder_keeps_the_files_that_are_not_ours_or_were_edited() {
    for (command, file) in [
        ("bench suite.yaml", "results.csv"),
        ("bench suite.yaml", "summary.tex"),
        ("bench suite.yaml", "instances.tex"),
        ("bench suite.yaml", "report.html"),
        ("export suite.yaml", "manifest.csv"),
        ("export suite.yaml", "gbd.csv"),
        ("export suite.yaml", "queens-5-lines.cnf.xz"),
        ("man", "puzzlesat.1"),
    ] {
        let sandbox = Sandbox::new();
        let (line, path) = (format!("{command} -o out"), format!("out/{file}"));
        sandbox.write("suite.yaml", SUITE);
        sandbox.write(&path, "file,expected\n");
        sparing(&sandbox, &path, &line).exits(1).says("was not written by puzzlesat");
        fs::remove_file(sandbox.path(&path)).unwrap();
        sandbox.shell(&format!("puzzlesat {line} && puzzlesat {line} && echo >> {path}")).exits(0);
        sparing(&sandbox, &path, &line).exits(1).says("has been edited");
    }
}

#[test]
fn a_benchmark_leaves_other_files_of_its_folder_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("suite.yaml", SUITE);
    sandbox.write("out/logs/mine.log", "");
    sandbox.write("out/.lock", "mine");
    sparing(&sandbox, "out/.lock", "bench suite.yaml -o out").exits(0);
    let plot = format!("out/plots/{}", sandbox.list("out/plots")[0]);
    append(&sandbox, &plot, "<!-- thicker lines -->");
    sparing(&sandbox, &plot, "bench suite.yaml -o out")
        .exits(0)
        .says("has been edited, so it stays");
    assert!(sandbox.path("out/logs/mine.log").exists());
}

#[test]
fn a_resumed_hunt_keeps_the_edits_to_its_suite() {
    let sandbox = with_judges(CLIQUES);
    sandbox.shell("puzzlesat export suite.yaml -o out --hunt 1").exits(0);
    append(&sandbox, "out/hunted.yaml", "authors: [My Team]\n");
    let calls = sandbox.read("calls");
    sparing(&sandbox, "out/hunted.yaml", "export suite.yaml -o out --hunt 2")
        .exits(1)
        .says("edited");
    assert_eq!(sandbox.read("calls"), calls);
}

#[test]
fn the_tables_of_a_release_without_a_ledger_are_copied_before_they_are_replaced() {
    let sandbox = copy_of("release-0.1.0");
    for (command, folder, table) in [
        ("bench suite.yaml --config my-solvers.yaml", "results", "results.csv"),
        ("export export.yaml", "submission", "manifest.csv"),
    ] {
        let (path, line) =
            (format!("{folder}/{table}"), format!("puzzlesat {command} -o {folder}"));
        append(&sandbox, &path, "my note\n");
        let edited = sandbox.read(&path);
        sandbox.shell(&line).says("an earlier release are copied");
        let copies =
            sandbox.list(folder).into_iter().find(|it| it.starts_with(".earlier")).unwrap();
        assert_eq!(sandbox.read(&format!("{folder}/{copies}/{table}")), edited);
        assert!(
            sandbox.read(&path) != edited
                && !sandbox.shell(&line).stderr.contains("earlier release")
        );
    }
}

#[test]
fn svg_is_not_written_under_the_ending_of_another_picture() {
    let sandbox = Sandbox::new();
    sandbox.words("solve queens 5 --svg five.PNG").exits(2).says("end its name in .svg");
    assert!(!sandbox.list(".").contains(&"five.PNG".to_owned()));
    sandbox.shell(r#"puzzlesat solve queens 5 --svg "$(printf 'f\374nf.svg')""#).exits(0);
}
