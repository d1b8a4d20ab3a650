//! Files as people and programs write them, and each fault with its message.

use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use super::{outline, read};

#[track_caller]
fn assert_all_give(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(read(text, None).map(|it| outline(&it)).as_deref(), Ok(expected), "{text}");
    }
}

/// What `show` says of a file with this name, and its warnings.
fn shown(name: &str, content: impl AsRef<[u8]>) -> (Value, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_puzzlesat"));
    let output = command.args(["show", "clique", "--json"]).arg(path).output().unwrap();
    let remarks = String::from_utf8(output.stderr).unwrap();
    let warnings = remarks.lines().filter(|line| line.starts_with("warning")).map(str::to_owned);
    (serde_json::from_slice(&output.stdout).unwrap(), warnings.collect())
}

#[test]
fn a_path_of_numbers_in_many_spellings() {
    assert_all_give(
        "1 2 3: 1-2 2-3",
        &[
            "p col 3 4\ne 1 2\ne 2 1\nE 3 2\ne\t2\t3",
            "p edge 3 4\ne 1 2\ne 2 3",
            "c PACE\np cep 3 2\n1 2\nc between\n3 2",
            "p ocr 1 2 2\n1 2\n2 3",
            "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t1\n2\t3",
            "% sym unweighted\n1 2 1\n2 3 1",
            "1 2 {}\n2 3 {'weight': 4, 'kind': 'a b'}",
            "My Monday puzzle\n1 - 2 // first\n2 -> 3",
            "3\n2\n1 2\n2 3",
            "u v\n1 2\n2 3",
            "id,u,v\n7,1,2\n8,2,3",
            "node,neighbor\n1,2\n2,3",
            "source,target\n1.0,2\n2.0,3",
            "Friends,,\n,,\nId,Source,Target\n5,1,2\n6,2,3",
            ",0,1\n0,1,2\n1,2,3",
            "   source  target\n0       1       2\n1       2       3",
            "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0",
            "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0",
            "array([[0, 1, 0],\n       [1, 0, 1],\n       [0, 1, 0]], dtype=int8)",
            "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00",
            "3\n0 1 0\n0 0 1\n0 0 0",
            "010\n101\n010",
            "3 2\n2\n1 3\n2",
            "3 2 1\n2 9\n1 9 3 4\n2 4",
            "%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 0.5\n3 2 -1\n1 3 0",
            "%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2",
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n-2",
            "1:2\n2:1,3\n3:",
            "graph = {1: {2}, 2: {1, 3}, 3: set()}",
            "[(np.int64(1), np.int64(2)), (2, 3)]",
            "{\"vertices\": [1, 2, 3], \"edges\": [[1, 2], [2, 3]]}",
        ],
    );
}

#[test]
fn a_path_of_names_in_many_spellings() {
    assert_all_give(
        "New York b c: New York-b b-c",
        &[
            "New York,b\nb,c",
            "\"New York\" b\nb c",
            "New York -- b;\nb -- c;",
            "(New York, b), (b, c)",
            "Friends of mine\nweight;from_name;to_name\n0,5;New York;b\n2;b;c",
            "New York: b\nb: New York, c",
            ",New York,b,c\nNew York,,1,\nb,1,,1\nc,,1,",
            "Friends,,,\nas of May,,,\n,,,\n,New York,B,C,\nNew York,0,1,0,\nb,1,0,1,\nc,0,1,0,",
            "x,c,New York,b\nNew York,0,0,1\nb,1,1,0\nc,0,0,1",
            "{'graph': {'New York': {'b': 2}, 'b': {'c': {}}, 'c': {}}}",
            r#"{"nodes": [{"name": "New York"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1}, {"source": 2, "target": 1}]}"#,
            r#"[{"source": "New\u0020York", "target": "b"}, {"source": "b", "target": "c"}]"#,
        ],
    );
    assert_all_give("v1 v2 v3 v4: v1-v2 v3-v4", &["v1 v2\nv3 v4"]);
    assert_all_give("Team #1 Team #2: Team #1-Team #2", &["Team #1,Team #2"]);
    assert_all_give("10:30 11:00: 10:30-11:00", &["10:30 11:00"]);
}

#[test]
fn a_caption_is_never_an_edge() {
    let lists = [
        "1 2\n2 3\n3 1",
        "a b\nb c\nc a",
        "v1 v2 4\nv2 v3 5\nv3 v1 6",
        "Ann Bob\nBob Eve\nEve Ann",
        "ann,bob\nbob,eve\neve,ann",
        "source,target\nAnn,Bob\nBob,Eve\nEve,Ann",
        "a b c\nb c\nc",
    ];
    let captions = ["Second graph", "My Graph", "Edges", "Graph 2", "Hello world", "That is all"];
    for (list, caption) in lists.into_iter().cartesian_product(captions) {
        let (lines, graph) = (list.lines().collect_vec(), read(list, None).unwrap());
        for at in 0..=lines.len() {
            let text = [&lines[..at], &[caption], &lines[at..]].concat().join("\n");
            match read(&text, None) {
                Ok(found) => assert_eq!(found, graph, "{text}"),
                Err(error) => assert!(error.contains(&format!("line {}: ", at + 1)), "{error}"),
            }
        }
    }
}

#[test]
fn names_that_are_in_keeping_or_in_quotes_are_vertices() {
    for (text, graph) in [
        ("Ann Bob\nCy Dee\nDee Eve", "Ann Bob Cy Dee Eve: Ann-Bob Cy-Dee Dee-Eve"),
        ("\"My\" \"graph\"\na b\nb c", "My graph a b c: My-graph a-b b-c"),
        ("1 2\n2 3\n3 \"1O\"", "1 2 3 1O: 1-2 2-3 3-1O"),
        ("s 1\n1 2\n2 3\n3 t", "s 1 2 3 t: s-1 1-2 2-3 3-t"),
        ("1 ann\n2 ann\n2 bob", "1 ann 2 bob: 1-ann ann-2 2-bob"),
        ("hub a\na b\nb c", "hub a b c: hub-a a-b b-c"),
    ] {
        assert_all_give(graph, &[text]);
    }
}

#[test]
fn small_lists_are_read_where_one_reading_is_out_of_keeping() {
    let star = ["4 3\n1 2\n1 3\n1 4", "4 3\n2 1 7\n1 3 7\n4 1 9", "1 2 3 4\n2\n3\n4"];
    assert_all_give("1 2 3 4: 1-2 1-3 1-4", &star);
    assert_all_give("0 1 2 3: 0-1 0-2 2-3", &["4\n0 1\n0 2\n2 3", "0 1 2\n1\n2 3\n3"]);
    assert_all_give("1 2 3 4: 1-2 1-4 2-3 3-4", &["1 2 4\n2 1 3\n3 2 4\n4 1 3"]);
    assert_all_give("0 1: 0-1", &["0 1\n1 0"]);
    assert_all_give("0 1 2: 0-2 1-2", &["2 1\n0 2"]);
    let complete = (0..12).map(|a| format!("{a} {}", (0..12).filter(|&b| b != a).join(" ")));
    assert!(read(&complete.collect_vec().join("\n"), None).unwrap().starts_with("p edge 12 66\n"));
}

#[test]
fn the_examples_in_nautys_description() {
    assert_all_give("0 1 2 3 4: 0-2 0-4 1-3 3-4", &["DQc", ">>graph6<<DQc", "&DI?AO?"]);
    assert_all_give("0 1 2 3 4 5 6: 0-1 0-2 1-2 5-6", &[":Fa@x^", ">>sparse6<<:Fa@x^"]);
}

#[test]
fn a_first_list_of_neighbours_is_no_title_however_far_down_they_are() {
    let others: String = (0..100).map(|it| format!("a{it} b{it}\nb{it}\n")).collect();
    let graph = read(&format!("ann bob eve fay\n{others}bob\neve\nfay"), None).unwrap();
    assert!(graph.starts_with("p edge 204 103\n"), "{graph}");
}

#[test]
fn oddities_get_a_warning_each() {
    for (text, warnings) in [
        (&b"c a path\np edge 4 2\ne 1 2\ne 2 3\n"[..], 0),
        (b"A title\np edge 4 3\ne 1 2\ne 2 3\ne 3 3\nn 1 5", 2),
        (b"11\np edge 4 2\n\x00\x80\x40\x00", 0),
        (b"# remark\n20 30\n10,20\n40", 0),
        (b"source,target\n\"New York\",b\nb;c\nalone", 0),
        (b"a b 0.5\nb c 2\nd", 1),
        (b"a b\nb c\nB", 1),
        (b"1 2\n2 3\n03", 1),
        (b"4 2\n1 2\n2 3", 1),
        (b"4 2 1\n2 5\n1 5 3 6\n2 6\n\n", 1),
        (b"%%MatrixMarket matrix coordinate pattern general\n4 4 2\n1 2\n2 3", 1),
    ] {
        let (shown, said) = shown("graph", text);
        let graph = shown["text"].as_str().unwrap();
        assert!(graph.starts_with("p edge 4 2\n") && graph.ends_with("\ne 1 2\ne 2 3"), "{graph}");
        assert_eq!(said.len(), warnings, "{}: {said:?}", text.escape_ascii());
    }
    let (cut, _) = shown("graph.b", b"11\np edge 4 2\n\x00\x80");
    assert!(cut["message"].as_str().unwrap().contains("cut short"));
}

#[test]
fn headings_and_remarks_are_listed_as_passed_over() {
    let (shown, _) = shown("graph", "% made by hand\nId,Source,Target\n# none\n7,a,b");
    let taken_for = |at: usize| shown["passed_over"][at]["taken_for"].as_str().unwrap();
    let headings = "headings, with the edges under `Source` and `Target`";
    assert_eq!([0, 1, 2].map(taken_for), ["a remark", headings, "a remark"]);
}

#[test]
fn two_readings_are_refused_unless_the_ending_settles_it() {
    for (text, ending, meant, other) in [
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4", "graph", "metis", "counted-edges"),
        ("0 1 2\n1 2\n2", "adjlist", "adjacency-list", "edge-list"),
        ("0 1 2\n1 2\n2", "edgelist", "edge-list", "adjacency-list"),
        ("0 5\n5 0", "mat", "matrix", "edge-list"),
        ("0 5 2\n5 0 4\n2 4 0", "mat", "matrix", "edge-list"),
    ] {
        let refusal = read(text, None).unwrap_err();
        assert!(refusal.contains(meant) && refusal.contains(other), "{refusal}");
        assert_eq!(shown(&format!("g.{ending}"), text).0["format"], meant);
        assert_ne!(read(text, Some(meant)).unwrap(), read(text, Some(other)).unwrap());
    }
}

#[test]
fn an_ending_does_not_overrule_the_content() {
    for (name, text, format) in [
        ("g.graph", "1 2\n2 3\n1 3", "edge-list"),
        ("g.adj", "0 1 1 0\n1 0 0 0\n1 0 0 1\n0 0 1 0", "matrix"),
        ("g.adj", "1: 2 3\n2: 1\n3: 1", "colons"),
        ("g.edges", "source,target\n1,2\n2,3", "csv"),
        ("g.edges", "4 2\n1 2\n2 3", "counted-edges"),
        ("g.edges", "graph {\na -- b\n}", "other"),
    ] {
        assert_eq!(shown(name, text).0["format"], format, "{name}");
    }
}

#[test]
fn faults_are_named() {
    let market = |rest: &str| format!("%%MatrixMarket matrix coordinate pattern general\n{rest}");
    let graphml = |inside: &str| format!("<graphml><graph>\n{inside}</graph></graphml>");
    for (text, message) in [
        ("p edge 3 1\ne 1 4", "line 2: expected a vertex from 1 to 3, found `4`"),
        ("p edge 3 1\ne 1", "line 2: expected `e FROM TO`"),
        ("e 1 2\ne 2 3", "p edge"),
        ("p cnf 3 1\n1 2 0", "line 1: expected `p edge"),
        ("p edge 1000000000000 1", "past the limit"),
        ("p edge 3 3\ne 1 2\ne 2 3", "cut short? If it is whole, write 2 in the header"),
        ("p td 3 2\n1 2", "promises 2 edges but the file has 1"),
        ("a b\na b c", "line 2: expected two vertices"),
        ("alone", "no edge"),
        ("a b\nb c\n---\na c", "line 3: this line may divide two graphs"),
        ("3 2\n1 2\n2 3\n3 3\n1 2\n2 3\n1 3", "line 4: a second graph"),
        ("2\n3 2\n1 2\n2 3\n4 2\n1 2\n3 4", "line 5: a second graph"),
        ("Ann Bob\nBob Eve\nEve likes Ann", "line 3: expected two vertices"),
        ("a - b: 3\nb - c: 4", "edges with weights"),
        ("- 1 1\n1 - 0\n1 0 -", "line 3: a dash"),
        ("1 2\n2 1O\n1 3", "line 2: `1O` is no number"),
        ("source,target\n1,2\n2,l\n1,3", "line 3: `l` is no number"),
        ("1: 2 3\n2: 3\nNote: none", "line 3: `Note` is no number"),
        ("New York,Rome\nRome,Oslo\nSan Jose", "line 3: `San Jose` may be a title or vertices"),
        ("4 1\n3 4", "`counted-edges` (4 vertices and 1 edge) or as `edge-list`"),
        ("4 2\n3 2\n2 1", "`counted-edges` (4 vertices and 2 edges) or as `edge-list`"),
        ("1,,5\n2,3,4", "line 1: a vertex's cell is empty"),
        ("1,2,5\n,3,4", "line 2: a vertex's cell is empty"),
        ("1 -> 2 -> 3\n2 -> 3\n3", "line 1: this is a chain"),
        ("4 4\n1 2\n2 3\n3 4", "promises 4 edges, but the list has 3"),
        ("4 4\n2 3\n1 3\n1 2 4", "line 4: vertex 3 lists 4, which has no line"),
        ("4 4\n2 3\n1 3\n1 2 4\n2", "line 4: vertex 3 lists 4, which does not list it"),
        ("4 5\n2 3\n1 3\n1 2 4\n3", "promises 5 edges, but the file has 4"),
        ("3 2 1\n2 9\n1 9 3\n2 4", "line 3: a weight that the header promises is missing"),
        ("4\n0 1 2 3\n1 0 2\n2 0 1\n3 0", "line 1: this may be the number of vertices"),
        ("0 1 1\n1 0 1\n1 0 0", "line 2: the adjacency matrix is not symmetric"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1", "has 3 rows, but this line has 4 columns"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0", "line 4: no column is labelled `d`"),
        (&market("2 5 1\n1 2"), "line 2: the matrix is 2 by 5"),
        (&market("3 3 2\n1 2"), "promises 2 lines of entries, but 1 follow"),
        ("DQ", "the edges of 5 vertices take 2 characters, but this line has 1"),
        (":~~~~~~~~", "past the limit"),
        (">>sparse6<<;bC", "incremental sparse6"),
        ("Id,Label\n0,Ann\n1,Bob", "a table of vertices"),
        ("a,b,c\n7,1,2\n8,2,3", "call them `source` and `target`"),
        ("source,target\n1,2,5\n2,3,7", "an index or a weight"),
        ("source,target\n1,2\nsource,target", "line 3: the headings come again"),
        ("1: 2\n2 3\n3: 2", "line 2: expected a vertex, a colon"),
        ("1: (2, 5), (3, 1)\n2: (1, 5)", "line 1: expected a vertex, a colon"),
        ("[(1, 2),\n(2, 3)", "line 1: a bracket on this line is never closed"),
        ("[(1, 2),\n(2, 3, 4, 5)]", "line 2: expected two vertices"),
        (&"[".repeat(1000), "deeper than the limit"),
        ("(0, 0) (0, 1)\n(0, 0) (1, 0)", "whose names are pairs"),
        ("{'a': ['b'],\n'a': ['c']}", "line 2: the vertex `a` is listed twice"),
        ("{'u': [0, 1], 'v': [1, 2]}", "a table's columns"),
        ("{'nodes': [1, 2],\n'links': [[1, 3]]}", "line 2: `3` is not among the vertices"),
        (&graphml("<edge source='a' target='b'/>"), "line 2: `a` is not among the vertices"),
        (&graphml("<hyperedge/>"), "found `hyperedge`"),
        ("/* made\nby hand */\nstrict graph G\n{\na -- b\n}", "this is Graphviz's DOT"),
        ("Creator \"yEd\"\ngraph\n[\nnode [\nid 1\n]\n]", "this is GML"),
        ("% a remark\n*Vertices 2\n*Edges\n1 2", "this is Pajek"),
        ("<?xml version='1.0'?>\n<gexf/>", "this is GEXF"),
        ("1 Ann\n2 Bob\n#\n1 2", "Trivial Graph Format"),
        ("# 0\n1 4\n2 5\n# 1\n2 6", "LGL"),
        ("NAME : g\nDIMENSION : 3", "TSPLIB"),
    ] {
        let error = read(text, None).expect_err(text);
        assert!(error.contains(message), "{text}: {error}");
    }
}
