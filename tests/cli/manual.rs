//! The commands in the documentation and in the help, the manual pages and the example program.

use std::fs;
use std::path::Path;

use crate::support::{BINARY, DETOURS, EASY, Outcome, Sandbox, pigeons, project, tool};

/// With the files that examples take for granted.
fn furnished() -> Sandbox {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink(project().join("instances"), sandbox.path("instances")).unwrap();
    for (name, instance) in [
        ("levels.xsb", "sokoban/generated.xsb"),
        ("grid.sdk", "sudoku/bright-figure-2.txt"),
        ("graph.clq", "graphs/johnson-8-2-4.clq"),
        ("graph.col", "graphs/queen-5.col"),
        ("riddle.txt", "logic/einstein.txt"),
        ("model.tb", "sabr/river.tb"),
        ("task.sas", "planning/two-cars.sas"),
        ("pyraminx.tws", "twisty/pyraminx.tws"),
    ] {
        fs::copy(project().join("instances").join(instance), sandbox.path(name)).unwrap();
    }
    sandbox.write("board.txt", DETOURS);
    sandbox.write("boards.txt", format!("{DETOURS}\n1 2 3 4 5 6 7 8 0"));
    sandbox.write("suite.yaml", "instances: [{puzzle: queens, text: 8}]");
    sandbox.write("cliques.yaml", "instances: [{puzzle: clique, file: graph.clq}]");
    sandbox.write("formula.cnf", pigeons(3));
    sandbox.executable("my-solver", r#"exec "$HONEST" run "$1""#);
    let gives_up_on_long_clauses = r#"for f; do :; done; grep -qE "^(-?[0-9]+ ){4,}0" "$f" && { echo s UNSATISFIABLE; exit 20; }; exec "$HONEST" run "$f""#;
    sandbox.executable("buggy-solver", gives_up_on_long_clauses);
    let encode = format!("puzzlesat encode sliding '{EASY}' --bound 15 -o");
    let line = format!(
        "{encode} formula.cnf.xz && {encode} board.cnf && puzzlesat encode clique graph.clq -o clique.wcnf \
         && puzzlesat run board.cnf > board.log"
    );
    sandbox.shell(&line).exits(10);
    sandbox
}

fn lacks_minizinc(text: &str) -> bool {
    text.contains("minizinc") && tool("minizinc").is_none()
}

/// Runs the indented commands of a text in order, and counts those that ran.
/// A cluster is for `slurm.rs`, a hunt for `hunts.rs`, and PDDL for `planning.rs`.
fn run_examples(text: &str) -> usize {
    const SOLVERS: [&str; 6] = ["cadical", "kissat", "minisat", "drat-trim", "lrat-trim", "clasp"];
    let is_command = |line: &&str| {
        let program = line.split_whitespace().next().unwrap_or_default();
        line.starts_with("  ")
            && (["puzzlesat", "printf", "chmod"].contains(&program) || SOLVERS.contains(&program))
    };
    let lacks_solver = |line: &str| {
        SOLVERS.iter().any(|name| line.contains(name) && tool(name).is_none())
            || (line.contains("rc2") && tool("rc2.py").is_none())
    };
    let is_long = |line: &str| ["slurm", "--hunt", ".pddl"].iter().any(|it| line.contains(it));
    let can_run = |line: &&str| !is_long(line) && !lacks_solver(line) && !lacks_minizinc(line);
    let commands: Vec<_> = text.lines().filter(is_command).filter(can_run).collect();
    let sandbox = furnished();
    for line in &commands {
        let Outcome { code, stdout, stderr } = sandbox.shell(line);
        let code = if code == 3 && text.contains(&format!("{line}\n\n```text\nunsolvable")) {
            0
        } else {
            code
        };
        // Only a solver, or `run`, exits with a verdict.
        let last = line.rsplit(['|', ';', '&']).next().unwrap_or_default().trim_start();
        let is_a_solver = !last.starts_with("puzzlesat") || last.starts_with("puzzlesat run");
        assert!(
            (code == 0 || (is_a_solver && [10, 20, 30].contains(&code)))
                && !stderr.contains("error"),
            "{line}: {code} {stdout}{stderr}"
        );
    }
    commands.len()
}

fn commands() -> Vec<String> {
    let help = Sandbox::new().run(&["--help"]).exits(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let listed = listed.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = listed.filter_map(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").map(str::to_owned).collect()
}

fn pages() -> impl Iterator<Item = String> {
    let pages = fs::read_dir(project().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    pages.chain([project().join("README.md")]).map(|it| fs::read_to_string(it).unwrap())
}

#[test]
fn the_documented_commands_work() {
    assert!(pages().map(|text| run_examples(&text)).sum::<usize>() > 50);
}

/// A block of text right under some commands is how the last one's output begins, but for any
/// times in it. `…` marks where it is cut short.
#[test]
fn the_documented_output_is_real() {
    let shown = regex::Regex::new(
        r"\n\n((?:    .*\n)*)    ((?:puzzlesat|cargo run|ls|cut) .*)\n\n```text\n((?s).*?)```",
    )
    .unwrap();
    let times = regex::Regex::new(r" +[0-9]+\.[0-9]{3}\b").unwrap();
    let examples = format!("'{}'/", Path::new(BINARY).with_file_name("examples").display());
    let (mut checked, mut faults) = (0, String::new());
    for text in pages() {
        let sandbox = furnished();
        for (_, [before, command, output]) in shown.captures_iter(&text).map(|it| it.extract()) {
            if lacks_minizinc(before) || lacks_minizinc(command) {
                continue;
            }
            sandbox.shell(before);
            let line =
                command.replace("cargo run --release --example ", &examples).replace(" -- ", " ");
            let Outcome { stdout, stderr, .. } = sandbox.shell(&line);
            let output = output.trim_end().trim_end_matches('…').trim_end();
            let [printed, shown] = [&stdout, output].map(|it| times.replace_all(it, " time"));
            if !printed.starts_with(&*shown) {
                faults += &format!("{command}\n{stdout}{stderr}\n");
            }
            checked += 1;
        }
    }
    assert!(checked >= 25 && faults.is_empty(), "{faults}");
}

#[test]
fn the_tutorial_quotes_its_example() {
    let [page, example] = ["docs/walk-puzzle.md", "examples/lights_out.rs"]
        .map(|it| fs::read_to_string(project().join(it)).unwrap());
    let blocks = page.split("```rust\n").skip(1).flat_map(|rest| rest.split("```").next());
    let lines: Vec<_> = blocks.flat_map(str::lines).map(str::trim).collect();
    assert!(lines.len() > 5 && lines.iter().all(|line| example.contains(line)), "{lines:#?}");
}

#[test]
fn every_command_has_examples_that_work() {
    let help = |words: &[&str]| Sandbox::new().run(words).exits(0).stdout;
    assert!(run_examples(&help(&["--help"])) > 0 && commands().len() > 10);
    for command in commands() {
        assert!(run_examples(&help(&[&command, "--help"])) > 0, "{command}");
    }
}

#[test]
fn every_puzzle_has_help_of_its_own_with_examples_that_work() {
    let sandbox = Sandbox::new();
    sandbox.run(&["man", "-o", "pages"]).exits(0);
    let pages = sandbox.list("pages");
    let puzzles =
        pages.iter().filter_map(|it| it.strip_prefix("puzzlesat-show-")?.strip_suffix(".1"));
    assert_eq!(puzzles.clone().count(), 14);
    for puzzle in puzzles {
        let helps = ["show", "solve", "encode", "verify", "generate"].map(|command| {
            assert!(pages.contains(&format!("puzzlesat-{command}-{puzzle}.1")));
            let help = sandbox.run(&[command, puzzle, "--help"]).exits(0).stdout;
            assert!(help.contains(&format!("Usage: puzzlesat {command} {puzzle} ")), "{help}");
            help
        });
        assert!(run_examples(&helps.join("\n")) >= 6 || lacks_minizinc(puzzle), "{puzzle}");
    }
    let help = sandbox.run(&["help", "solve", "CUBE"]).says("--metric").says("chen").stdout;
    assert!(
        !help.contains("--dead-cells") && !help.contains("--engine") && !help.contains("sliding"),
        "{help}"
    );
    for (puzzle, strangers) in
        [("sliding", "branch-and-bound"), ("sokoban", "--engine"), ("formula", "--any")]
    {
        assert!(!sandbox.run(&["solve", puzzle, "-h"]).stdout.contains(strangers), "{puzzle}");
    }
    sandbox.run(&["solve", "--json", "--timeout", "5", "Queens", "4"]).exits(0);
}

#[test]
fn a_wrong_flag_suggests_only_flags_of_its_puzzle_and_command() {
    let sandbox = Sandbox::new();
    let refusal = |line: String| sandbox.words(&line).exits(2).stderr;
    let said = refusal("solve queens 4 --size 8".to_owned());
    assert!(said.contains("--size has no effect on `solve queens`"), "{said}");
    for command in ["solve", "encode", "show", "generate"] {
        let own = refusal(format!("{command} cube --metrc qtm"));
        assert!(own.contains("'--metric'"), "{own}");
        for (words, stranger) in [
            ("sliding --metrc", "--metric"),
            ("cube --dead-cell", "--dead-cells"),
            ("--goa=1 queens", "--goal"),
        ] {
            let said = refusal(format!("{command} {words}"));
            assert!(said.contains("unexpected argument") && !said.contains(stranger), "{said}");
        }
        let said = refusal(format!(
            "{command} --goal 1 queens{}",
            [" 8", ""][usize::from(command == "generate")]
        ));
        assert!(said.contains("unknown queens option `goal`"), "{said}");
        assert_eq!(said.contains("cardinality"), ["solve", "encode"].contains(&command), "{said}");
    }
}

#[test]
fn every_command_has_a_manual_page_and_is_completed() {
    let sandbox = Sandbox::new();
    sandbox.run(&["man", "-o", "pages"]).exits(0);
    assert_eq!(sandbox.run(&["man"]).exits(0).stdout, sandbox.read("pages/puzzlesat.1"));
    let complete = |words: &str, last: &str| {
        let line = format!(
            "source <(puzzlesat completions bash); COMP_WORDS=({words} '{last}'); \
             COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _puzzlesat puzzlesat '{last}' ${{COMP_WORDS[-2]}}; echo ${{COMPREPLY[@]}}"
        );
        sandbox.shell(&line).exits(0)
    };
    for command in commands() {
        assert!(sandbox.read(&format!("pages/puzzlesat-{command}.1")).contains("SYNOPSIS"));
        complete("puzzlesat", &command[..2]).says(&command);
    }
    complete("puzzlesat solve", "--cert").says("--certify");
    assert_eq!(complete("puzzlesat solve cube", "--me").stdout, "--metric --memory-limit\n");
    assert_eq!(complete("puzzlesat solve sudoku", "--me").stdout, "--memory-limit\n");
    complete("puzzlesat solve cube --encoding", "").says("pieces chen");
}

#[test]
fn the_example_program_encodes_solves_and_decodes() {
    let Some(_) = tool("cadical") else { return };
    let example = Path::new(BINARY).with_file_name("examples/pipeline");
    assert!(example.exists(), "`cargo test` builds it, unless --test picks one program");
    let outcome = Outcome::from(Sandbox::new().program(example, &["cadical"]).output().unwrap());
    let printed = outcome.exits(0).says("optimal: ").says("decoded: ").stdout;
    assert!(printed.lines().all(|line| line.split(' ').nth(1).unwrap().len() == 14), "{printed}");
}
