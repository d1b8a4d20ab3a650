//! The pages of `--html` and of `bench`, in a browser.

use crate::browser::Page;
use crate::folders::{bench, with_folder};
use crate::support::{Sandbox, eventually, pigeons};

#[test]
fn a_solution_is_stepped_through_by_buttons_and_keys() {
    let sandbox = Sandbox::new();
    sandbox.run(&["solve", "sliding", "1 2 3 / 0 4 5", "--html", "p.html"]).exits(0);
    let Some(mut page) = Page::open(&sandbox, "p.html") else { return };
    let board = |page: &mut Page| page.texts("g.cell text").join(",");
    assert_eq!(board(&mut page), "1,2,3,,4,5");
    page.click("#next");
    assert_eq!(board(&mut page), "1,2,3,4,,5");
    assert_eq!(page.texts("#caption"), ["1. R (1 of 2)"]);
    for _ in 0..3 {
        page.press("ArrowRight");
        assert_eq!(board(&mut page), "1,2,3,4,5,");
    }
    page.press("ArrowLeft");
    assert_eq!(board(&mut page), "1,2,3,4,,5");
    page.click("#first");
    page.click("#back");
    assert_eq!(board(&mut page), "1,2,3,,4,5");
}

#[test]
fn a_solution_is_played_and_can_be_entered_at_any_move() {
    let sandbox = Sandbox::new();
    sandbox.run(&["solve", "cube", "R U F", "--html", "p.html"]).exits(0);
    let Some(mut page) = Page::open(&sandbox, "p.html") else { return };
    let current = |page: &mut Page| page.texts("#moves [aria-current]").concat();
    assert_eq!(page.texts("#moves button"), ["start", "1. F'", "2. U'", "3. R'"]);
    page.click("#moves button:nth-child(3)");
    assert_eq!(
        (current(&mut page), page.texts("#slider")),
        ("2. U'".to_owned(), vec!["2".to_owned()])
    );
    page.evaluate("slider.value = 1; slider.dispatchEvent(new Event('input'))");
    assert_eq!(current(&mut page), "1. F'");
    let twice =
        "play.click(); const playing = play.textContent; play.click(); playing + play.textContent";
    assert_eq!(page.evaluate(twice), "PausePlay");
    page.click("#first");
    page.click("#play");
    eventually("it has played to the end", || current(&mut page) == "3. R'");
    assert_eq!(page.texts("#play"), ["Play"]);
    let letters = page.texts("g.cell text").concat();
    assert!(letters.starts_with("UUUUUUUUULLLFFFRRRBBB"), "{letters}");
    page.assert_fits_a_phone();
}

#[test]
fn the_space_bar_plays_after_a_click_and_the_position_lasts() {
    let sandbox = Sandbox::new();
    let draw = |scramble| sandbox.run(&["solve", "cube", scramble, "--html", "p.html"]).exits(0);
    draw("R U F D");
    let Some(mut page) = Page::open(&sandbox, "p.html") else { return };
    page.click("#first");
    page.press(" ");
    eventually("it has played to the end", || page.texts("#caption") == ["4. R' (4 of 4)"]);
    page.click("#back");
    page.assert_lasts(|page| page.texts("#caption, #slider, #moves [aria-current], g.cell text"));
    assert_eq!(page.texts("#slider"), ["3"]);
    draw("R U");
    page.reload();
    assert_eq!(page.texts("#caption, #slider"), ["start (0 of 2)", "0"]);
}

#[test]
fn a_digit_is_typed_over_and_a_game_lasts() {
    let sandbox = Sandbox::new();
    let generate = |seed| sandbox.run(&["generate", "sudoku", "--seed", seed, "--html", "g.html"]);
    generate("1").exits(0);
    let Some(mut page) = Page::open(&sandbox, "g.html") else { return };
    let givens = page.texts("#board input");
    let cell = format!(
        "#board input:nth-child({})",
        givens.iter().rposition(String::is_empty).unwrap() + 1
    );
    page.click("#hint");
    for keys in [&["1", "2"][..], &["3"], &["Home", "4"]] {
        page.click(&cell);
        keys.iter().for_each(|key| page.press(key));
        assert_eq!(page.texts(&cell), keys[keys.len() - 1..]);
    }
    page.assert_lasts(|page| {
        ["#board input", ".hinted", ".clash", "#status"].map(|it| page.texts(it))
    });
    page.assert_fits_a_phone();
    page.evaluate("confirm = () => true");
    page.click("#again");
    assert_eq!(page.texts("#board input"), givens);
    page.click("#hint");
    generate("2").exits(0);
    page.reload();
    assert_eq!(page.texts("#board input:not(:read-only)").concat(), "");
}

#[test]
fn a_killer_marks_a_cage_that_misses_its_sum() {
    let sandbox = Sandbox::new();
    let generate = "generate sudoku --size 4 --seed 1 --variant killer --html g.html";
    let puzzle = sandbox.run(&generate.split(' ').collect::<Vec<_>>()).exits(0).stdout;
    let Some(mut page) = Page::open(&sandbox, "g.html") else { return };
    assert_eq!(page.texts(".dashes").len(), puzzle.matches("\ncage ").count());
    // One cage alone is filled in, first rightly and then with a digit that it lacks.
    let script = "const {cages, solution} = JSON.parse(data.textContent), inputs = [...board.children];
        const {cells} = cages.find(it => it.cells.length == 2), digits = cells.map(it => solution[it]);
        [digits[0], [1, 2, 3].find(it => !digits.includes(it))].map(digit => {
            inputs.forEach((it, cell) => it.value = cells.includes(cell) ? solution[cell] : '');
            inputs[cells[0]].value = digit;
            inputs[0].dispatchEvent(new Event('input'));
            return document.querySelectorAll('.clash').length;
        })";
    assert_eq!(page.evaluate(script), serde_json::json!([0, 2]));
}

#[test]
fn a_title_stays_text_on_a_page() {
    let sandbox = Sandbox::new();
    let title = "</title></script><img src=x><!--&amp;\"";
    sandbox.write("level.xsb", format!("#####\n#@$.#\n#####\nTitle: {title}\n"));
    sandbox.run(&["solve", "sokoban", "level.xsb", "--html", "p.html"]).exits(0);
    let Some(mut page) = Page::open(&sandbox, "p.html") else { return };
    assert_eq!(page.texts("h1"), [title]);
    assert!(page.texts("img").is_empty());
    page.press("End");
    assert_eq!(page.texts("#caption"), ["1. R (1 of 1)"]);
}

#[test]
fn a_sudoku_marks_clashes_and_is_finished_by_hints() {
    let sandbox = Sandbox::new();
    let generate = ["generate", "sudoku", "--size", "6", "--seed", "1", "--html", "g.html"];
    let puzzle = sandbox.run(&generate).exits(0).stdout;
    let Some(mut page) = Page::open(&sandbox, "g.html") else { return };
    let givens = page.texts("#board input");
    let empty = givens.iter().position(String::is_empty).unwrap();
    let rival = givens[empty / 6 * 6..][..6].iter().find(|digit| !digit.is_empty()).unwrap();
    page.click(&format!("#board input:nth-child({})", empty + 1));
    page.press(rival);
    assert!(page.texts(".clash").len() >= 2);
    page.click("#hint");
    assert!(page.texts(".clash").is_empty());
    for _ in 1..givens.iter().filter(|digit| digit.is_empty()).count() {
        assert_ne!(page.texts("#status"), ["Solved!"]);
        page.click("#hint");
    }
    assert_eq!(page.texts("#status"), ["Solved!"]);
    let filled = page.texts("#board input").concat();
    sandbox.feed(&["verify", "sudoku", "-", "--solution", &filled], puzzle).exits(0);
}

#[test]
fn only_sudoku_has_a_game() {
    let sandbox = Sandbox::new();
    sandbox.run(&["generate", "sliding", "--html", "g.html"]).exits(2).says("has no game");
    assert!(!sandbox.path("g.html").exists());
}

#[test]
fn a_report_sorts_its_rows_and_marks_timeouts_and_disagreements() {
    let sandbox = with_folder();
    sandbox.write("set/10.cnf", pigeons(2));
    sandbox.write("set/9.cnf", pigeons(1));
    sandbox.executable(
        "shy",
        r#"grep -q 'p cnf 6' "$1" && echo s UNKNOWN || exec "$HONEST" run "$1""#,
    );
    bench(&sandbox, &["--solver", "./shy", "--solver", "liar"]).exits(1);
    let Some(mut page) = Page::open(&sandbox, "out/report.html") else { return };
    let names = |page: &mut Page| page.texts(".instances td:first-child");
    assert_eq!(page.texts(".disputed :is(:first-child, .wrong)"), ["yes.cnf", "WRONG"]);
    page.click(".instances th");
    assert_eq!(names(&mut page), ["9.cnf", "10.cnf", "no.cnf", "yes.cnf"]);
    page.click(".instances th:nth-child(3)");
    let times = page.texts(".instances td:nth-child(3)");
    assert!(
        times[..3].is_sorted_by_key(|time| time.parse::<f64>().unwrap()) && times[3] == "UNKNOWN"
    );
    page.click(".instances th:nth-child(3)");
    assert_eq!(names(&mut page)[0], "10.cnf");
    bench(&sandbox, &["--solver", "slow", "--timeout", "0.1"]).exits(0);
    assert_eq!(sandbox.read("out/report.html").matches(">TIMEOUT</td>").count(), 4);
}

#[test]
fn any_two_contenders_go_into_the_scatter_plot_as_they_do_into_its_file() {
    let sandbox = with_folder();
    bench(&sandbox, &["--solver", "builtin-kissat", "--solver", "counting", "--solver", "liar"])
        .exits(1);
    let Some(mut page) = Page::open(&sandbox, "out/report.html") else { return };
    page.evaluate("document.querySelector('select[name=up]').focus()");
    page.press("l");
    let axes = ["builtin-kissat: wall seconds", "liar: wall seconds"];
    assert_eq!(page.texts(".scatter :is(.across, .up)"), axes);
    page.click(".instances th");
    page.click(".instances th");
    page.assert_lasts(|page| page.texts("select, .scatter :is(.across, .up), .instances td"));
    page.assert_fits_a_phone();
    let file = sandbox.read("out/plots/set-scatter-builtin-kissat-vs-liar.svg");
    let file = roxmltree::Document::parse(&file).unwrap();
    let points = file.descendants().filter(|node| node.attribute("class") == Some("point"));
    let places: Vec<_> = points.map(|point| point.attribute("transform").unwrap()).collect();
    let shown = "[...document.querySelectorAll('.point')].map(it => it.getAttribute('transform'))";
    assert_eq!((places.len(), page.evaluate(shown)), (2, places.into()));
    assert_eq!(sandbox.list("out/plots").len(), 6);
    std::fs::copy(sandbox.path("out/plots/set-cactus.svg"), sandbox.path("out/plots/mine.svg"))
        .unwrap();
    bench(&sandbox, &["--solver", "counting"]).exits(0);
    let left = ["mine.svg", "set-cactus-sat.svg", "set-cactus-unsat.svg", "set-cactus.svg"];
    assert_eq!(sandbox.list("out/plots"), left);
}

#[test]
fn the_names_of_files_and_solvers_stay_text_in_all_that_a_benchmark_writes() {
    let (sandbox, name) = (with_folder(), r#"=<img src=x>&amp;"\input{x}%_$--]]>"#);
    sandbox.write(&format!("set/{name}.cnf"), pigeons(2));
    sandbox.executable("mine", r#"exec "$HONEST" run "$2""#);
    let solver = "./mine '</script><img src=x>#'";
    bench(&sandbox, &["--solver", solver, "--solver", "counting"]).exits(0);
    assert_eq!(sandbox.table("out/results.csv")[0]["instance"], format!("./{name}.cnf"));
    let in_latex = r"=<img src=x>\&amp;``\textbackslash{}input\{x\}\%\_\$-\/-{]}{]}>.cnf & UNSAT";
    assert!(sandbox.read("out/instances.tex").contains(in_latex));
    assert!(sandbox.read("out/summary.tex").contains(r"<img src=x>\#' "));
    for plot in sandbox.list("out/plots") {
        let text = sandbox.read(&format!("out/plots/{plot}"));
        let svg = roxmltree::Document::parse(&text).unwrap();
        assert!(svg.descendants().any(|node| node.text().is_some_and(|it| it.contains(solver))));
    }
    let Some(mut page) = Page::open(&sandbox, "out/report.html") else { return };
    assert!(page.texts("img").is_empty());
    assert_eq!(page.texts(".instances td")[0], format!("{name}.cnf"));
    assert_eq!(page.texts(".scatter .across"), [format!("{solver}: wall seconds")]);
    assert_eq!(page.evaluate("document.querySelector('.scatter a').protocol"), "blob:");
}
