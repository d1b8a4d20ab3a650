//! Reading: sokoban.

use itertools::Itertools;
use puzzlesat::Options;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::support::{Random, assert_damage_is_contained, random, understood};

const LEVEL: &str = " ####\n#+$ #\n# * #\n ###";

fn read(text: &str) -> Vec<String> {
    let all = understood("sokoban", text, &Options::new());
    all.into_iter().map(|it| it.unwrap_or_else(|it| it)).collect()
}

/// A walled room with anything in it.
fn level(random: &mut Random) -> String {
    let (height, width) = (random.random_range(1..4), random.random_range(4..12));
    let mut cells =
        ["@", "@$.", "+$", "@*", "@$.*"][random.random_range(0..4)].chars().collect_vec();
    cells.resize_with(height * width, || if random.random_bool(0.2) { '#' } else { ' ' });
    cells.shuffle(random);
    let wall = "#".repeat(width + 2);
    let inside = cells.chunks(width).map(|row| format!("#{}#", String::from_iter(row))).join("\n");
    format!("{wall}\n{inside}\n{wall}")
}

fn run_length(level: &str) -> String {
    let run = |(count, mark)| if count > 1 { format!("{count}{mark}") } else { format!("{mark}") };
    level.replace(' ', "-").replace('\n', "|").chars().dedup_with_count().map(run).collect()
}

fn slc(levels: &[String]) -> String {
    let rows = |level: &String| level.lines().map(|row| format!("<L>{row}</L>\n")).join("");
    let levels =
        levels.iter().map(|it| format!("<Level Id=\"a\">\n{}</Level>\n", rows(it))).join("");
    format!("<?xml version=\"1.0\"?>\n<SokobanLevels>\n{levels}</SokobanLevels>")
}

fn texts(levels: &[String]) -> Vec<String> {
    let each = |write: fn(&str) -> String| levels.iter().map(|it| write(it)).join("\n");
    vec![
        levels.join("\n\n"),
        each(|it| format!("Level #1\n{it}")),
        each(|it| format!("{it}\nTitle : One\nAuthor: a@b.org\nSolution\nrRuL\n")),
        each(|it| it.replace(' ', "_").replace('@', "p").replace('$', "b") + "\n"),
        each(|it| it.lines().map(run_length).join("\n") + "\n"),
        each(run_length),
    ]
}

#[test]
fn every_form_gives_the_same_level() {
    for text in [
        LEVEL,
        "-####\n#+$_#  \n#-*-# ; remark\n-###--",
        " ####\n#Pb #\n# B #\n ###",
        " WWWW\nW+$ W\nW * W\n WWW",
        "-4#|#+$-#|#-*-#|-3#|",
        "-|-4#|#+$-#|#-*-#|-3#|2*",
        "\t ####\n\t#+$ #\n\t# * #\n\t ###",
        "-2(##)|#+$-#|\n#-*-#|-3#",
        " ####\n\n#+$ #\n\n# * #\n\n ###",
        "########\n# My levels, #1 #\n########\n\n...\n\n ####\n#+$ #\n# * #\n ###\n\n*****\nSee #2.",
        "########\n# 2024 #\n########\n\n*********\n* By me *\n* today *\n*********\n\n#1\n ####\n#+$ #\n# * #\n ###\n*****",
        "::::::\n:: Wall: # ::\n:: p @ b $ ::\n::::::\n ####\n#+$ #\n# * #\n ###",
        "Comment:\n#####\n#@$.#\n#####\nComment-End:\n ####\n#+$ #\n# * #\n ###",
        "<?xml version=\"1.0\"?><SokobanLevels><LevelCollection><Level><L> ####</L><L>#+<!---->$ #</L>\n<L>#&#32;* #</L><L> ###</L></Level></LevelCollection></SokobanLevels>",
    ] {
        assert_eq!(read(text), [LEVEL], "{text}");
    }
}

#[test]
fn collections_are_read_back_in_every_form() {
    let mut random = random(1);
    for _ in 0..40 {
        let levels = (0..3).map(|_| level(&mut random)).collect_vec();
        let spaced = levels.join("\n\n").replace('\n', "\n\n");
        for text in texts(&levels).into_iter().chain([slc(&levels), spaced]) {
            assert_eq!(read(&text), levels, "{text}");
        }
    }
}

#[test]
fn levels_with_no_line_between_them_are_told_apart() {
    let mut random = random(2);
    let levels = (0..20).map(|_| level(&mut random)).collect_vec();
    assert_eq!(read(&levels.join("\n")), levels);
}

#[test]
fn what_is_stored_reads_back_though_it_has_rows_without_a_wall() {
    for text in ["3#|#@#|3#", "-#|#+#$|-#", "$.|3#|#@#|3#", "4#|#@$#|4#|-|-.", "3#|#@#|3#|-|#"] {
        let stored = read(text);
        assert!(stored[0].lines().count() >= 3, "{stored:?}");
        assert_eq!(read(&stored[0]), stored, "{text}");
    }
}

#[test]
fn damage_stays_with_its_level() {
    let levels = ["#####\n#@$.#\n#####", LEVEL, "####\n#@*#\n####"].map(str::to_owned);
    for text in texts(&levels) {
        assert_damage_is_contained("sokoban", &text, &Options::new(), "#@ ob2&:");
    }
}

#[test]
fn a_level_in_other_symbols_keeps_its_place() {
    let level = "######\n#@ $.#\n#    #\n######";
    for symbols in
        ["#& B.", "#P ox", "#p bo", "#A-OX", "X@ $.", "Wp-bg", "12034", "█☺ ■○", "*@ ox", "#1 23"]
    {
        let drawn = |mark| "#@ $.".find(mark).map_or(mark, |at| symbols.chars().nth(at).unwrap());
        let other: String = level.chars().map(drawn).collect();
        let found = read(&format!("{level}\n\n; 2\n{other}\n\n{level}"));
        assert!(
            found.len() == 3 && found[1].contains("level `2` from line 7"),
            "{other}\n{found:?}"
        );
        assert_eq!([&found[0], &found[2]], [level; 2]);
    }
}

#[test]
fn a_fault_names_the_level_and_the_place() {
    for (text, message) in [
        (
            "Mine\n#####\n#@$. \n#####",
            "level `Mine` from line 2: the wall is open: the player can walk out at row 2, column 5",
        ),
        ("## ##\n#@$.#\n#####", "walk out at row 1, column 3"),
        ("##x##\n#@$.#\n#####", "`x` at row 1, column 3"),
        ("#####\n# $.#\n#####", "level 1 from line 1: there is no player"),
        ("#####\n#@$+#\n#####", "two players, at row 2, column 2 and at row 2, column 4"),
        ("######\n#@$$.#\n######", "2 boxes but 1 goal"),
        ("######\n#@$o.#\n######", "`o` at row 2, column 4"),
        ("######\n#pbo.#\n######", "`o` at row 2, column 4"),
        ("#######\n#@1 $.#\n#######", "`1` at row 2, column 3"),
        ("######\n#@$\t.#\n######", "`\\t` at row 2, column 4"),
        ("#####\n#@$.#  <- start\n#####", "`<` at row 2"),
        ("#####\n#   #\n#####", "no player"),
        ("99999999999#|#@$.#|5#", "limit"),
        ("5#|#@$o.#|5#", "`o` at row 2, column 4"),
        (
            "<SokobanLevels>\n<Level Id=\"a\"><L>#o#</L></Level></SokobanLevels>",
            "level `a` from line 2: `o`",
        ),
        ("<SokobanLevels>\n<Level></Levels>", "line 2: this is not well-formed XML"),
    ] {
        let found = read(text);
        assert!(found.len() == 1 && found[0].contains(message), "{text}: {found:?}");
    }
}
