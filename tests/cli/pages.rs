//! The pages of `--html`, in a browser.

use crate::browser::Page;
use crate::support::Sandbox;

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
