//! What holds for every graph in every format.

use itertools::Itertools;
use puzzlesat::Options;
use rand::RngExt;

use super::writers::{Sample, Vertices, WRITERS};
use super::{outline, read};
use crate::support::{assert_damage_is_contained, random, understood};

#[test]
fn what_is_written_is_read_back() {
    let mut random = random(1);
    for order in (11..18).chain([63]) {
        let sample = Sample::random(order, &mut random);
        for &(format, vertices, write) in WRITERS {
            let text = write(&sample);
            let canonical = read(&text, None).unwrap_or_else(|error| panic!("{text}\n{error}"));
            assert_eq!(outline(&canonical), sample.outline(vertices), "{format}\n{text}");
            assert_eq!(read(&canonical, None), Ok(canonical));
        }
    }
}

#[test]
fn a_small_graph_is_read_rightly_or_its_format_is_asked_for() {
    let (mut random, mut read_unasked, mut asked) = (random(2), 0, 0);
    for order in (2..=6).cycle().take(100) {
        let sample = Sample::random(order, &mut random);
        for &(format, vertices, write) in WRITERS {
            let (text, expected) = (write(&sample), sample.outline(vertices));
            let named = read(&text, Some(format)).map(|it| outline(&it));
            assert_eq!(named.as_ref(), Ok(&expected), "{format}\n{text}");
            match read(&text, None) {
                // This matrix is its own list of edges, with vertices that count from 0.
                Ok(canonical) if text.trim() == "0 1\n1 0" => {
                    assert_eq!(outline(&canonical), "0 1: 0-1");
                }
                Ok(canonical) => {
                    assert_eq!(outline(&canonical), expected, "{format}\n{text}");
                    read_unasked += 1;
                }
                Err(error) => {
                    assert!(error.contains("--input-format"), "{format}\n{text}\n{error}");
                    asked += 1;
                }
            }
        }
    }
    assert!(asked > 0 && read_unasked > 10 * asked, "{asked} asked for, {read_unasked} read");
}

/// The text with one word changed, dropped or doubled, or with a line dropped, or cut short.
fn slips(text: &str, marks: &[&str]) -> Vec<String> {
    let lines = text.lines().map(|line| line.split_whitespace().collect_vec()).collect_vec();
    let written = |lines: &[Vec<&str>]| lines.iter().map(|line| line.join(" ") + "\n").collect();
    let mut slips = Vec::new();
    for (row, line) in lines.iter().enumerate() {
        for (column, &word) in line.iter().enumerate() {
            for words in marks.iter().map(|&mark| vec![mark]).chain([vec![], vec![word, word]]) {
                let mut changed = lines.clone();
                changed[row].splice(column..=column, words);
                slips.push(written(&changed));
            }
        }
        if row > 0 {
            slips.push(written(&[&lines[..row], &lines[row + 1..]].concat()));
        }
        if row > 3 {
            slips.push(written(&lines[..row]));
        }
    }
    slips
}

#[test]
fn a_damaged_metis_file_or_matrix_never_becomes_another_graph() {
    let (mut random, mut refused, mut faults) = (random(3), 0, Vec::new());
    let path = Sample { order: 7, edges: (1..7).map(|a| [a, a + 1]).collect() };
    for sample in (5..=8).cycle().take(12).map(|it| Sample::random(it, &mut random)).chain([path]) {
        for (format, text) in [("metis", sample.metis()), ("matrix", sample.matrix())] {
            for damaged in slips(&text, &["0", "1", "3", "9", "x"]) {
                match read(&damaged, None) {
                    // Such as a higher number of vertices, or a weight for a 1.
                    Ok(graph) if read(&damaged, Some(format)).as_ref() == Ok(&graph) => {}
                    Ok(_) => faults.push(damaged),
                    Err(_) => refused += 1,
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} are read as another format: {faults:?}", faults.len());
    assert!(refused > 2000, "{refused}");
}

#[test]
fn damage_to_one_graph_of_a_collection_costs_no_other() {
    let mut random = random(4);
    let samples = [4, 6, 5].map(|order| Sample::random(order, &mut random));
    for write in [Sample::dimacs, Sample::pace, Sample::graph6, Sample::sparse6] {
        for count in 2..=3 {
            let collection: String = samples[..count].iter().map(write).collect();
            assert_damage_is_contained("clique", &collection, &Options::new(), "1 9xep~,:");
        }
    }
}

#[test]
fn any_names_that_are_read_are_stored_exactly() {
    const PIECES: [&str; 16] = [
        "a",
        "7",
        " ",
        "#",
        "%",
        "//",
        "\"",
        "'",
        ":",
        "{",
        "p edge 1 0",
        "graph [",
        "\\",
        "\t",
        "\u{a0}",
        "\n",
    ];
    let (mut random, mut stored) = (random(5), 0);
    for _ in 0..400 {
        let mut name = || (0..3).map(|_| PIECES[random.random_range(0..PIECES.len())]).join("");
        let (from, to) = (name(), name());
        let text = serde_json::json!({"links": [{"source": from, "target": to}]}).to_string();
        if let Ok(canonical) = read(&text, None) {
            let label = format!("c vertex-label {}\n", from.replace('\u{a0}', " "));
            assert!(canonical.contains(&label), "{text}");
            assert_eq!(read(&canonical, None), Ok(canonical));
            stored += 1;
        }
    }
    assert!(stored > 50, "{stored}");
}

#[test]
fn generated_collections_are_read_back() {
    for family in ["random-1-50", "random-2-0", "random-3-100", "random-9-50", "mycielski-3"] {
        let arguments = ["generate", "clique", "--family", family, "--count", "4", "--seed", "1"];
        let output =
            std::process::Command::new(env!("CARGO_BIN_EXE_puzzlesat")).args(arguments).output();
        let text = String::from_utf8(output.unwrap().stdout).unwrap();
        let graphs: Vec<String> =
            understood("clique", &text, &Options::new()).into_iter().try_collect().unwrap();
        let data = |text: &str| text.lines().filter(|it| it.starts_with(['p', 'e'])).join("\n");
        assert_eq!((graphs.len(), graphs.join("\n")), (4, data(&text)));
    }
}

#[test]
fn a_large_order_takes_eight_characters_of_sparse6() {
    let sample = Sample { order: 3, edges: vec![[1, 3]] };
    let long = sample.sparse6().replacen('B', "~~?????B", 1);
    assert_eq!(outline(&read(&long, None).unwrap()), sample.outline(Vertices::FromZero));
}
