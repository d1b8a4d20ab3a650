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
fn what_is_pasted_from_programs_and_spreadsheets_is_the_same_instance() {
    let (triangle, board) = ("1 2\n2 3\n1 3", ". Q . .\n. . . .\n. . . .\n. . . .");
    let riddle = "Pet: cat, dog\nToy: a, b\n1. cat == b";
    let sandbox = Sandbox::new();
    for (puzzle, clean, pasted) in [
        ("clique", triangle, "[[1, 2], [2, 3], [1, 3]]"),
        ("clique", triangle, "{1, 2}\n{'2', '3'} # last but one\n(3, 1)"),
        ("clique", triangle, ",source,target\n0,1,2\n1,2,3\n2,1,3"),
        ("clique", triangle, "Target,Source,Note\n1,2,new\n2,3,old\n1,3,old"),
        ("clique", triangle, "C#,Java\nJava,Go\nC#,Go"),
        ("clique", triangle, "0 1 1\n1 0 1\n1 1 0"),
        ("clique", triangle, "1: 2 3\n2: 1 3"),
        ("clique", triangle, "from,to,note\n1,2,\"new, weak\"\n2,3,old\n1,3,old"),
        ("clique", triangle, "\"Ann Lee\" Bob\nBob Eve\n\"Ann Lee\" Eve"),
        ("queens", board, ",Q,,\n,,,\n,,,\n,,,"),
        ("queens", board, "\tQ\t\t\n\t\t\t\n\t\t\t\n\t\t\t"),
        ("queens", board, "0 1 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0"),
        ("sliding", "1 2\n0 3", "{\"board\": [[1, 2], [0, 3]]}"),
        ("sliding", "1 2 3 4\n5 6 0 7", "2x4: 1 2 3 4 5 6 0 7"),
        ("sliding", "1x4\n1 2 0 3", "Size 1x4\n1 2 0 3"),
        ("cube", "R U' F2", "['R', \"U'\", 'F2']"),
        ("cube", "R U F2", "['R', 'U', 'F2']"),
        ("cube", "R U F2", "'R U F2'"),
        ("sokoban", "#####\n#@$.#\n#####", "\"#####\"\n\"#@$.#\"\n\"#####\""),
        ("sudoku", "1..4.....3......", "[1,None,None,4]\n[0,0,0,null]\n[0,3,0,0]\n[0,0,0,0]"),
        ("logic", riddle, "Pet: \"cat\", \"dog\"\nToy:\ta\tb\n1. cat == b"),
    ] {
        let [clean, read] = [clean, pasted].map(|text| {
            let outcome = sandbox.feed(&["encode", puzzle, "-"], text);
            let outcome = match outcome.code {
                2 => sandbox.feed(&["encode", puzzle, "-", "--bound", "9"], text),
                _ => outcome,
            };
            assert_eq!(outcome.code, 0, "{text}: {}", outcome.stderr);
            outcome.stdout
        });
        assert_eq!(read, clean, "{pasted}");
    }
}

#[test]
fn what_may_be_a_mistake_is_not_passed_over() {
    let sandbox = Sandbox::new();
    for (puzzle, text, code, remark) in [
        ("formula", "a b and\nc", 1, "line 1, column 3"),
        ("formula", "a + b\n!a", 1, "line 1, column 3"),
        ("formula", "rain implies wet grass\nnot rain", 1, "line 1, column 18"),
        ("graeco-latin", "3\nseven", 1, "write `seven` in digits"),
        ("graeco-latin", "Order 3\nOrder 4\n5", 1, "no order follows `Order 3`"),
        ("queens", "Queens 6\nQueens 5\n4", 1, "no board follows `Queens 6`"),
        ("queens", "4\n#N/A,4", 1, "line 2: row 1 has `#N/A`"),
        ("queens", "[1, 3, 0, 2]", 1, "must count from 1"),
        ("clique", "ann bob carl\nann carl", 1, "expected two"),
        ("clique", ",source,target\n0,1,2\n1,,", 1, "line 3: a vertex is missing"),
        ("clique", "My graph\na b\nb c", 1, "line 1: this may be an edge, a title"),
        ("clique", "1 2\n2 3\nSecond graph\n1 3", 1, "line 3: `Second` is unlike"),
        ("sokoban", "XXXXX\nX@$.X\nXXXXX\n\n#####\n#@$.#\n#####", 1, "`X` at row 1"),
        ("logic", "cat == a\nPet: cat, dog\nToy: a, b", 1, "may be a clue"),
    ] {
        sandbox.feed(&["solve", puzzle, "-"], text).exits(code).says(remark);
    }
}

#[test]
fn a_graphs_result_says_what_was_read_and_its_names_can_be_verified() {
    let sandbox = Sandbox::new();
    sandbox.write("g.csv", "Source,Target\n\"Lee, Ann\",#tea\n#tea,\"Bo \"\"B\"\"\"\n");
    for puzzle in ["clique", "colouring"] {
        let solved =
            sandbox.run(&["solve", puzzle, "g.csv"]).says("read as csv, 3 vertices and 2 edges");
        let answer = solved.stdout.split_once('\n').unwrap().1;
        sandbox.run(&["verify", puzzle, "g.csv", "--solution", answer]).exits(0);
        let json = sandbox.run(&["solve", puzzle, "g.csv", "--json"]).json();
        assert_eq!(json["read_as"], "csv, 3 vertices and 2 edges");
    }
}

#[test]
fn a_legacy_code_page_keeps_its_names() {
    let sandbox = Sandbox::new();
    let (bytes, ..) =
        encoding_rs::WINDOWS_1251.encode("source,target\nИван,Пётр\nПётр,Анна\nАнна,Иван\n");
    sandbox.write("g.csv", bytes);
    sandbox.run(&["solve", "clique", "g.csv"]).exits(0).says("Иван, Пётр, Анна");
}

#[test]
fn endless_input_is_refused_at_the_limit() {
    Sandbox::new().run(&["solve", "sudoku", "/dev/zero"]).exits(1).says("limit of 256 MiB");
}

/// Under no format's name, this list would be refused.
#[test]
fn a_sidecars_instance_needs_no_format() {
    let sandbox = Sandbox::new();
    let columns = (0..60).map(|row| if row < 59 { 2 * row % 59 + 1 } else { 0 }.to_string());
    let columns = columns.collect::<Vec<_>>().join(" ");
    sandbox.run(&["show", "queens", &columns]).exits(1).says("may count from 0");
    let flags = ["--input-format", "columns", "--no-preprocessing", "-o", "q.cnf"];
    sandbox.run(&[&["encode", "queens", &columns], &flags[..]].concat()).exits(0);
    let log = sandbox.run(&["run", "q.cnf"]).stdout;
    let decoded = sandbox.feed(&["decode", "q.cnf"], log);
    assert!([0, 3].contains(&decoded.code), "{}", decoded.stderr);
}
