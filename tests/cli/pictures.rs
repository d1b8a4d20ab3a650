//! Answers drawn in the terminal and as SVG.

use itertools::Itertools;

use crate::support::{BINARY, Sandbox};

#[test]
fn steps_show_every_position() {
    let shown = Sandbox::new().run(&["solve", "sliding", "1 2 0 3", "--steps"]).exits(0);
    shown.says("start\n 1  2\n _  3\n\n1. R\n 1  2\n 3  _");
}

#[test]
fn colour_comes_only_when_wanted() {
    let sandbox = Sandbox::new();
    let has_colour = |variables: &[&str]| {
        let mut command = sandbox.program(BINARY, &["solve", "queens", "4"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&[]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn the_svg_has_every_queen() {
    let sandbox = Sandbox::new();
    sandbox.run(&["solve", "queens", "8", "--svg", "q.svg"]).exits(0);
    assert_eq!(sandbox.read("q.svg").matches('♛').count(), 8);
}

#[test]
fn a_title_stays_text() {
    let sandbox = Sandbox::new();
    sandbox.write("level.xsb", "#####\n#@$.#\n#####\nTitle: </title><script>&\n");
    sandbox.run(&["solve", "sokoban", "level.xsb", "--svg", "l.svg"]).exits(0);
    let picture = sandbox.read("l.svg");
    assert!(picture.contains("&lt;script&gt;&amp;") && !picture.contains("<script"), "{picture}");
}

#[test]
fn what_a_colour_says_is_also_written() {
    // Jobs race to an answer, so each picture is held to the answer of its own run.
    let drawn = |arguments: &[&str]| {
        let sandbox = Sandbox::new();
        let solve = [&["solve"], arguments, &["--svg", "p.svg", "--json"]].concat();
        let solution = sandbox.run(&solve).exits(0).json()["solution"].take();
        let picture = sandbox.read("p.svg");
        let picture = roxmltree::Document::parse(&picture).unwrap();
        let texts = picture.descendants().filter(|node| node.has_tag_name("text"));
        (texts.skip(1).filter_map(|node| node.text()).join(","), solution)
    };
    let (texts, colours) = drawn(&["colouring", "a b\nb c"]);
    assert_eq!(texts, format!("a,{},b,{},c,{}", colours[0], colours[1], colours[2]));

    let (texts, squares) = drawn(&["graeco-latin", "3"]);
    let pair = |(row, column)| format!("{} {}", squares[0][row][column], squares[1][row][column]);
    assert_eq!(texts, (0..3usize).cartesian_product(0..3usize).map(pair).join(","));

    assert_eq!(drawn(&["sabr", "Sym { on off } Board { lamp } End { on }"]).0, "on,lamp");
}
