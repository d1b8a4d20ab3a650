//! However a file was saved, every puzzle reads the same instance from it.

use crate::support::Sandbox;

const SAMPLES: [(&str, &str); 11] = [
    ("sliding", "1 2 3\n4 0 5\n7 8 6\n"),
    ("cube", "R U2 F'\n"),
    ("sokoban", "######\n#@$ .#\n######\n"),
    ("sudoku", "1 . . 4\n. . . .\n. 3 . .\n. . . .\n"),
    ("queens", "0 0 4 0 0 0 0 1\n"),
    ("graeco-latin", "3\n"),
    ("clique", "1 2\n2 3\n1 3\n3 4\n"),
    ("colouring", "p edge 3 2\ne 1 2\ne 2 3\n"),
    ("logic", "Pet: cat, dog\nDrink: café, tea\n1. cat == café\n"),
    ("formula", "(a xor b)\n& !c\n"),
    ("sabr", "Sym { 0 1 }\nBoard { a }\nStart { 0 }\nEnd { 1 }\nTrans Board { 0 => 1 }\n"),
];

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let texts = [
        ("byte-order mark", marked.clone()),
        ("CRLF", text.replace('\n', "\r\n")),
        ("CR", text.replace('\n', "\r")),
        ("no final newline", text.trim_end().to_owned()),
        ("trailing spaces", text.replace('\n', "  \n")),
        ("non-breaking spaces", text.replace(' ', "\u{a0}")),
        ("empty lines", format!("\n\n{}\n", text.replace('\n', "\n\n"))),
        ("title", format!("My Monday puzzle\n{text}")),
        ("Markdown fence", format!("```text\n{text}```\n")),
    ];
    let encodings = [
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", text.chars().map(|mark| mark as u8).collect()),
    ];
    texts.map(|(way, text)| (way, text.into_bytes())).into_iter().chain(encodings).collect()
}

#[test]
fn every_way_to_save_a_file_gives_the_same_answer() {
    let sandbox = Sandbox::new();
    for (puzzle, text) in SAMPLES {
        let solution = |way: &str, bytes: &[u8]| {
            sandbox.write("мои 谜题/a b.txt", bytes);
            let outcome = sandbox.run(&["solve", puzzle, "мои 谜题/a b.txt", "--json", "-j", "1"]);
            assert_eq!(outcome.code, 0, "{puzzle}, {way}: {}", outcome.stderr);
            outcome.json()["solution"].clone()
        };
        let clean = solution("clean", text.as_bytes());
        for (way, bytes) in ways_to_save(text) {
            assert_eq!(solution(way, &bytes), clean, "{puzzle}, {way}");
        }
    }
}

#[test]
fn what_may_be_a_mistake_is_not_passed_over_as_a_title() {
    let sandbox = Sandbox::new();
    sandbox.run(&["solve", "formula", "a b and\nc"]).exits(1).says("line 1, column 3");
    sandbox.run(&["solve", "graeco-latin", "3\nseven"]).exits(1).says("no order follows `seven`");
    sandbox.run(&["solve", "clique", "ann bob carl\nann carl"]).exits(1).says("expected two");
    sandbox.run(&["solve", "clique", "My graph\na b\nb c"]).exits(0).says("if it is a title");
}
