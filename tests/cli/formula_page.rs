//! The page of `inspect --html`, in a browser.

use std::collections::BTreeSet;

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::browser::Page;
use crate::support::{DETOURS, Sandbox};

fn mark(name: &str) -> String {
    format!("#panels [title^='{name}:']")
}

/// The names of the marks of one class.
fn marked(page: &mut Page, class: &str) -> Vec<String> {
    let all = format!("[...document.querySelectorAll('#panels .{class}')]");
    let names = page.evaluate(&(all + ".map(it => it.title.split(': ')[0])"));
    serde_json::from_value(names).unwrap()
}

fn with_queens(size: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&["encode", "queens", size, "-o", "q.cnf"]).exits(0);
    sandbox
}

/// Goes over all the clauses until nothing changes. None is a conflict.
fn closure(clauses: &[Vec<i32>], assumed: &[i32]) -> Option<BTreeSet<i32>> {
    let mut known: BTreeSet<i32> = assumed.iter().copied().collect();
    loop {
        let before = known.len();
        for clause in clauses {
            let left = clause.iter().filter(|&it| !known.contains(&-it)).unique().collect_vec();
            if left.len() < 2 {
                known.insert(**left.first()?);
            }
        }
        if known.len() == before {
            return Some(known);
        }
    }
}

#[test]
fn clicks_propagate_as_a_plain_loop_does() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut literal = || random.random_range(1..=40) * if random.random() { 1 } else { -1 };
    let mut clauses: Vec<Vec<i32>> =
        (0..120).map(|at| (0..2 + (at % 8).min(1)).map(|_| literal()).collect()).collect();
    clauses.extend([vec![7, 7], vec![-9, 3, 3], (1..=40).collect()]);
    let lines = clauses.iter().map(|clause| format!("{} 0\n", clause.iter().join(" "))).join("");
    let sandbox = Sandbox::new();
    sandbox.write("f.cnf", format!("p cnf 40 {}\n{lines}", clauses.len()));
    sandbox.run(&["inspect", "f.cnf", "--html", "f.html"]).exits(0);
    let Some(mut page) = Page::open(&sandbox, "f.html") else { return };
    let (mut assumed, mut outcomes) = (Vec::new(), [0; 2]);
    for _ in 0..200 {
        let (known, chosen) = (closure(&clauses, &assumed).unwrap(), literal());
        if known.contains(&chosen) || known.contains(&-chosen) {
            continue;
        }
        let click = format!("new MouseEvent('click', {{bubbles: true, shiftKey: {}}})", chosen < 0);
        let button = json!(mark(&format!("x{}", chosen.abs())));
        page.evaluate(&format!("document.querySelector({button}).dispatchEvent({click})"));
        assumed.push(chosen);
        let expected = closure(&clauses, &assumed);
        outcomes[usize::from(expected.is_some())] += 1;
        assert_eq!(page.texts("#status")[0].contains("conflict"), expected.is_none());
        if let Some(expected) = &expected {
            for (class, sign) in [("true", 1), ("false", -1)] {
                let own = expected.iter().map(|it| it * sign).filter(|&it| it > 0).sorted();
                assert_eq!(marked(&mut page, class), own.map(|it| format!("x{it}")).collect_vec());
            }
        }
        if expected.is_none_or(|known| known.len() > 35) {
            page.evaluate("document.querySelector('#clear').click()");
            assumed.clear();
        }
    }
    assert!(outcomes[0] > 3 && outcomes[1] > 40, "{outcomes:?}");
}

#[test]
fn a_board_is_worked_by_mouse_and_keys_and_gives_reasons() {
    let sandbox = with_queens("5");
    let listed = sandbox.run(&["inspect", "q.cnf", "--clauses", "--var", "Q[3,3]"]).stdout;
    sandbox.run(&["inspect", "q.cnf", "--html", "q.html"]).exits(0).says("wrote q.html");
    let Some(mut page) = Page::open(&sandbox, "q.html") else { return };
    page.click(&mark("Q[1,1]"));
    assert_eq!(marked(&mut page, "false").len(), 12);
    for key in ["ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Enter"] {
        page.press(key);
    }
    assert_eq!(page.texts("#assumed button"), ["Q[1,1]"]);
    assert!(page.texts("#selection .chain .clause")[0].ends_with("attacks: Q[1,1] -> !Q[3,3]"));
    assert_eq!(page.texts("#selection .clauses .clause"), listed.lines().collect_vec());
    page.click(&mark("Q[2,5]"));
    assert_eq!(page.texts("#outcome h2"), ["Conflict"]);
    assert_eq!(page.texts("#outcome .violated").len(), 1);
    page.press("u");
    assert_eq!(marked(&mut page, "true"), ["Q[1,1]"]);

    for key in ["/", "q", "[", "4", ",", "Enter"] {
        page.press(key);
    }
    assert_eq!(page.texts("#results .literal").len(), 5);
    assert_eq!(page.texts("#selection h2"), ["Q[4,1]"]);
    page.click("#rules .dot");
    assert_eq!(page.texts("#selection :is(h2, h3)"), ["row-filled on Q", "5 clauses"]);
    page.assert_fits_a_phone();
}

#[test]
fn assumptions_switches_and_the_step_last() {
    let sandbox = Sandbox::new();
    let encode = format!("puzzlesat encode sliding '{DETOURS}' --bound 40 -o f.cnf");
    sandbox.shell(&format!("{encode} && puzzlesat run f.cnf > log")).exits(10);
    sandbox.run(&["inspect", "f.cnf", "--model", "log", "--html", "f.html"]).exits(0);
    let Some(mut page) = Page::open(&sandbox, "f.html") else { return };
    let look = |page: &mut Page| {
        let checked = page.evaluate("[...document.querySelectorAll(':checked')].map(it => it.id)");
        let shown =
            "#status, #assumed, #slider, #range, #family-meaning, #search, #results, #selection";
        (checked, page.texts(shown), marked(page, "true"))
    };
    page.click("#view-propagation");
    page.click("#denying");
    page.click("#tabs button:nth-child(2)");
    page.press("]");
    page.click("#panels .open");
    for key in ["/", "u", "n"] {
        page.press(key);
    }
    assert!(page.texts("#assumed button")[0].starts_with('!') && page.texts("#slider") == ["1"]);
    page.assert_lasts(look);
    page.click("#view-model");
    page.assert_lasts(look);
}

#[test]
fn givens_boxes_and_a_model_are_drawn() {
    let sandbox = Sandbox::new();
    let sudoku = "1... ..3. .... ...2".replace(' ', "");
    sandbox.run(&["encode", "sudoku", &sudoku, "-o", "s.cnf"]).exits(0);
    sandbox.write("log", sandbox.run(&["run", "s.cnf"]).exits(10).stdout);
    sandbox.run(&["inspect", "s.cnf", "--model", "log", "--html", "s.html"]).exits(0);
    let solution = sandbox.run(&["decode", "s.cnf", "log"]).exits(0).stdout;
    let Some(mut page) = Page::open(&sandbox, "s.html") else { return };
    let digits = solution.chars().filter(char::is_ascii_digit).join("");
    let shown = page.texts("#panels :is(.given, .true)").concat();
    assert!(shown.len() == 16 && digits.contains(&shown), "{shown} {solution}");
    assert_eq!(page.texts("#panels .given"), ["1", "3", "2"]);
    assert_eq!(page.texts("#panels :is(.top, .left)").len(), 7);
    assert_eq!(page.texts("#status"), ["The model satisfies every clause."]);
}

#[test]
fn a_part_says_that_it_is_one_and_judges_a_model_by_the_whole() {
    let sandbox = with_queens("3");
    sandbox.write("model", "s SATISFIABLE\nv 1 2 -3 -4 -5 -6 -7 -8 -9 0\n");
    let flags = "--rule row-attacks --without column-filled --assume 9 --model model";
    sandbox.shell(&format!("puzzlesat inspect q.cnf {flags} --html q.html")).exits(1).says("9 of");
    let Some(mut page) = Page::open(&sandbox, "q.html") else { return };
    let notices = page.texts("#notices p");
    assert!(notices[0].contains("a part") && notices[0].contains("--rule row-attacks"));
    assert!(notices[1].contains("changed by hand: without column-filled."));
    assert_eq!(marked(&mut page, "false"), ["Q[3,1]", "Q[3,2]"]);
    page.click("#views label:not([hidden])");
    assert_eq!(page.texts("#status"), ["The model violates 3 clauses."]);
    assert!(page.texts("#outcome .clause").concat().ends_with("Q[1,1] -> !Q[1,2]"));
    assert_eq!(page.texts("#outcome p"), ["It violates 2 clauses outside this page."]);
}

#[test]
fn names_from_elsewhere_stay_text_and_make_a_table() {
    let (sandbox, hostile) = (Sandbox::new(), "</script><img/src=x><!--&amp;");
    let names = ["p_{1,1}", "p_{1,2}", "p_{2,1}", "p_{2,2}", hostile];
    let legend = (1..).zip(names).map(|(at, name)| format!("c varname {at} {name}\n")).join("");
    sandbox.write("<img>.cnf", legend + "p cnf 5 2\n1 2 3 4 0\n-4 5 0\n");
    sandbox.run(&["inspect", "<img>.cnf", "--html", "f.html"]).exits(0);
    let Some(mut page) = Page::open(&sandbox, "f.html") else { return };
    page.click("#panels .cell:last-child button");
    // A name with `&` in it is always shown in quotes.
    let hostile = &*format!("\"{hostile}\"");
    assert_eq!(page.texts("#outcome .literal"), [hostile]);
    page.click("#outcome .literal");
    assert_eq!(page.texts("#selection h2, #panels .true"), [hostile; 2]);
    assert!(page.texts("img").is_empty());
}

#[test]
fn a_page_past_its_limit_says_how_to_narrow_it_and_none_replaces_its_input() {
    let sandbox = with_queens("4");
    for input in ["q.cnf", "q.sym"] {
        sandbox.run(&["inspect", "q.cnf", "--html", input]).exits(2).says("would be overwritten");
    }
    sandbox.write("f.cnf", format!("p cnf 3 250001\n{}3 0\n", "1 2 0\n".repeat(250_000)));
    let command = ["inspect", "f.cnf", "--html", "f.html", "--var", "x3"];
    sandbox.run(&command[..4]).exits(1).says("limit of 250000 clauses").says("--var");
    assert!(!sandbox.path("f.html").exists());
    sandbox.run(&command).exits(0).says("1 of 250001 clauses");
}
