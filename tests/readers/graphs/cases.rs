//! Files as people and programs write them, and each fault with its message.

use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use super::{outline, read};

#[track_caller]
fn assert_all_give(expected: &str, texts: &[&str]) {
    let found = texts.iter().map(|text| (text, read(text, None).map(|it| outline(&it))));
    let faults = found.filter(|(_, it)| it.as_deref() != Ok(expected)).collect_vec();
    assert!(faults.is_empty(), "{faults:#?}");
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
            "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0",
            "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0",
            "array([[0, 1, 0],\n       [1, 0, 1],\n       [0, 1, 0]], dtype=int8)",
            "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00",
            "3\n0 1 0\n0 0 1\n0 0 0",
            "010\n101\n010",
            "3 2\n2\n1 3\n2",
            "3 2 1\n2 9\n1 9 3 4\n2 4",
            "%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n3 2 -1",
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
            "Friends of mine\nweight;from_name;to_name\n0,5;New York;b\n2;b;c",
            "New York: b\nb: New York, c",
            ",New York,b,c\nNew York,,1,\nb,1,,1\nc,,1,",
            "Friends,,,\nas of May,,,\n,,,\n,New York,b,c,\nNew York,0,1,0,\nb,1,0,1,\nc,0,1,0,",
            "x,c,New York,b\nNew York,0,0,1\nb,1,1,0\nc,0,0,1",
            "{'graph': {'New York': {'b': 2}, 'b': {'c': {}}, 'c': {}}}",
            r#"{"nodes": [{"name": "New York"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 0, "target": 1}, {"source": 2, "target": 1}]}"#,
            r#"[{"source": "New\u0020York", "target": "b"}, {"source": "b", "target": "c"}]"#,
        ],
    );
    assert_all_give("#a #b c: #a-#b #b-c", &["Source,Target\n#a,#b\n#b,c", "#a,#b\n#b,c"]);
    assert_all_give(
        "Lee, Ann b c: Lee, Ann-b b-c",
        &["from,to\n\"Lee, Ann\",b\nb,c", "\"Lee, Ann\" b\nb c"],
    );
    assert_all_give(
        "(0, 0) (0, 1): (0, 0)-(0, 1)",
        &["(0, 0) (0, 1) {}", "#g.py\n# GMT Monday\n# \n(0, 0) (0, 1)\n(0, 1)"],
    );
    assert_all_give("é b: é-b", &["é b\ne\u{301} b"]);
    assert_all_give("Team #1 Team #2: Team #1-Team #2", &["Team #1,Team #2"]);
    assert_all_give("10:30 11:00: 10:30-11:00", &["10:30 11:00"]);
}

#[test]
fn what_may_be_meant_otherwise_is_read_only_under_its_formats_name() {
    for (text, format, graph) in [
        ("Character,Partner\nAnn,Bo\nBo,Cy", "csv", "Ann Bo Cy: Ann-Bo Bo-Cy"),
        ("Ann Bob\nCy Dee", "edge-list", "Ann Bob Cy Dee: Ann-Bob Cy-Dee"),
        ("s 1\n1 2\n2 t", "edge-list", "s 1 2 t: s-1 1-2 2-t"),
        ("1 2\n2 1O", "edge-list", "1 2 1O: 1-2 2-1O"),
        ("1 2\n1 3\n4", "edge-list", "1 2 3 4: 1-2 1-3"),
        ("a b\n#b c\nb c", "edge-list", "a b #b c: a-b b-c #b-c"),
        ("1 2 1 978\n2 3 1 979", "edge-list", "1 2 3: 1-2 2-3"),
        ("0,1,2\n1,2,3", "edge-list", "0 1 2: 0-1 1-2"),
        (",0,1\n0,1,2\n1,2,3", "csv", "1 2 3: 1-2 2-3"),
        ("(0, 0),(1, 0)\n(0, 0),(0, 1)", "pairs", "0 1: 0-1"),
        ("4 3\n1 2\n1 3\n1 4", "counted-edges", "1 2 3 4: 1-2 1-3 1-4"),
        ("3 2\n10 20\n20 30", "edge-list", "2 3 10 20 30: 2-3 10-20 20-30"),
        ("a b c\nd e", "adjacency-list", "a b c d e: a-b a-c d-e"),
        ("{'u': [0], 'v': [1]}", "dictionary", "u v 0 1: u-0 v-1"),
        (
            "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n1 3 0",
            "matrix-market",
            "1 2 3: 1-2",
        ),
    ] {
        let refusal = read(text, None).expect_err(text);
        assert!(refusal.contains("--input-format"), "{text}: {refusal}");
        assert_eq!(read(text, Some(format)).map(|it| outline(&it)).as_deref(), Ok(graph), "{text}");
    }
}

#[test]
fn small_lists_are_read_where_they_have_one_reading() {
    assert_all_give("1 2 3 4: 1-2 1-3 1-4", &["4 3\n2 1 7\n1 3 7\n4 1 9", "1 2 3 4\n2\n3\n4"]);
    assert_all_give("0 1 2 3: 0-1 0-2 2-3", &["4\n0 1\n0 2\n2 3", "0 1 2\n1\n2 3\n3"]);
    assert_all_give(
        "1 2 3: 1-2 1-3 2-3",
        &["1 2\n2 3\n3 1", "0 1 1\n1 0 1\n1 1 0", "1 2 1\n2 3 1\n3 1 1"],
    );
    assert_all_give("x E1 E2: x-E1 x-E2", &["x,E1,E2\n0,1,1\n1,0,0\n1,0,0"]);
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
        (b"a b 0.5\nb c 2\nd d 1", 2),
        (b"a b\nb c\nB B", 2),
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
    let (shown, _) = shown("graph", "Made by hand\nId,Source,Target\n7,a,b");
    let taken_for = |at: usize| shown["passed_over"][at]["taken_for"].as_str().unwrap();
    assert_eq!([0, 1].map(taken_for), ["a title", "headings"]);
}

#[test]
fn two_readings_are_refused_unless_the_ending_settles_it() {
    for (text, ending, meant, other) in [
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4", "graph", "metis", "edge-list"),
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2", "adjlist", "adjacency-list", "edge-list"),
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
fn a_signature_goes_before_the_ending_and_an_unknown_ending_is_refused() {
    for (name, text, format) in [
        ("g.adj", "0 1 1 0\n1 0 0 0\n1 0 0 1\n0 0 1 0", "matrix"),
        ("g.adj", "1: 2 3\n2: 1\n3: 1", "colons"),
        ("g.edges", "source,target\n1,2\n2,3", "csv"),
        ("g.lad", "p edge 2 1\ne 1 2", "dimacs"),
        ("g.12", "1 2", "edge-list"),
    ] {
        assert_eq!(shown(name, text).0["format"], format, "{name}");
    }
    for (name, text, message) in [
        ("g.lad", "1 2\n2 3", "the ending `.lad`"),
        ("g.graph", "1 2\n2 3\n1 3", "read as `metis`"),
    ] {
        assert!(shown(name, text).0["message"].as_str().unwrap().contains(message), "{name}");
    }
}

#[test]
fn faults_are_named() {
    let market = |rest: &str| format!("%%MatrixMarket matrix coordinate pattern general\n{rest}");
    let graphml = |inside: &str| format!("<graphml><graph>\n{inside}</graph></graphml>");
    let mut faults = Vec::new();
    for (text, message) in [
        ("source,target,weight\na,b,1\nTotal,,1", "line 3: a vertex is missing"),
        (
            "source,target,weight\na,b,1\nb,c,0\na,c,1",
            "a weight of 0 may mean that there is no edge",
        ),
        ("source,target,note\na,b,\"x\nb,c,y", "line 2: a quotation mark is not closed"),
        ("source,target\n1,2\n2,NA", "`NA` stands for a missing vertex"),
        ("source,target\n1,2\n#N/A,3", "line 3: the name `#N/A` is a spreadsheet's error"),
        ("% bip unweighted\n1 1\n1 2", "KONECT"),
        ("p edge 3 1\ne 1 4", "line 2: expected a vertex from 1 to 3, found `4`"),
        ("p edge 3 1\ne 1", "line 2: expected `e FROM TO`"),
        ("e 1 2\ne 2 3", "line 1: `1` is unlike the first vertex"),
        ("p cnf 3 1\n1 2 0", "line 1: expected `p edge"),
        ("p edge 1000000000000 1", "past the limit"),
        ("p edge 3 3\ne 1 2\ne 2 3", "cut short? If it is whole, write 2 in the header"),
        ("p td 3 2\n1 2", "promises 2 edges but the file has 1"),
        ("a b\na b c", "line 2: expected two vertices"),
        ("alone", "no edge"),
        ("0,0,1", "line 1: the first column may be an index"),
        ("v1,v2,v3\n4,5,6\n5,6,7", "--input-format"),
        ("a b\nb c\n---\na c", "line 3: `---` stands alone"),
        ("3 2\n1 2\n2 3\n3 3\n1 2\n2 3\n1 3", "promises 2 edges, but the list has 6"),
        ("2\n3 2\n1 2\n2 3\n4 2\n1 2\n3 4", "line 1: `2` stands alone"),
        ("Ann Bob\nBob Eve\nEve likes Ann", "line 3: expected two vertices"),
        ("a - b: 3\nb - c: 4", "may be a weight"),
        ("- 1 1\n1 - 0\n1 0 -", "--input-format"),
        ("1 2\n2 1O\n1 3", "line 2: `1O` is unlike"),
        ("source,target\n1,2\n2,l\n1,3", "only `l` is no number"),
        ("1: 2 3\n2: 3\nNote: none", "line 3: this vertex is unlike"),
        ("New York,Rome\nRome,Oslo\nSan Jose", "line 3: `San Jose` stands alone"),
        ("4 1\n3 4", "or as `counted-edges` (4 vertices and 1 edge)"),
        ("4 2\n3 2\n2 1", "or as `counted-edges` (4 vertices and 2 edges)"),
        ("1,,5\n2,3,4", "line 1: a vertex is missing"),
        ("1,2,5\n,3,4", "line 2: a vertex is missing"),
        ("1 -> 2 -> 3\n2 -> 3\n3", "line 1: expected two vertices"),
        ("4 4\n1 2\n2 3\n3 4", "promises 4 edges, but the list has 3"),
        ("4 4\n2 3\n1 3\n1 2 4", "--input-format"),
        ("4 4\n2 3\n1 3\n1 2 4\n2", "line 4: vertex 3 lists 4, which does not list it"),
        ("4 5\n2 3\n1 3\n1 2 4\n3", "promises 5 edges, but the file has 4"),
        ("3 2 1\n2 9\n1 9 3\n2 4", "--input-format"),
        ("4\n0 1 2 3\n1 0 2\n2 0 1\n3 0", "or the number of vertices"),
        ("0 1 1\n1 0 1\n1 0 0", "line 2: the adjacency matrix is not symmetric"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1", "has 3 rows, but this has 4 columns"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0", "--input-format"),
        (&market("2 5 1\n1 2"), "line 2: the matrix is 2 by 5"),
        (&market("3 3 2\n1 2"), "promises 2 lines of entries, but 1 follow"),
        (":~~~~~~~~", "past the limit"),
        (">>sparse6<<;bC", "punctuation"),
        ("Id,Label\n0,Ann\n1,Bob", "a title or headings"),
        ("a,b,c\n7,1,2\n8,2,3", "line 1: expected two vertices"),
        ("source,target\n1,2,5\n2,3,7", "3 cells under 2 headings"),
        ("source,target\n1,2\nsource,target", "line 3: the headings come again"),
        ("1: 2\n2 3\n3: 2", "`1:` is more like punctuation"),
        ("1: (2, 5), (3, 1)\n2: (1, 5)", "may be a weight"),
        ("[(1, 2),\n(2, 3)", "line 1: a bracket of this list is never closed"),
        ("[(1, 2),\n(2, 3, 4, 5)]", "item 2 is not two vertices"),
        (&"[".repeat(1000), "deeper than the limit"),
        ("{'a': ['b'],\n'a': ['c']}", "duplicate entry"),
        ("{'u': [0, 1], 'v': [1, 2]}", "the columns of a table"),
        ("{'nodes': [1, 2],\n'links': [[1, 3]]}", "link 1: `3` is not among the vertices"),
        (&graphml("<edge source='a' target='b'/>"), "line 2: `a` is not among the vertices"),
        (&graphml("<hyperedge/>"), "found `hyperedge`"),
        ("/* made\nby hand */\nstrict graph G\n{\na -- b\n}", "this is Graphviz's DOT"),
        ("Creator \"yEd\"\ngraph\n[\nnode [\nid 1\n]\n]", "this is GML"),
        ("% a remark\n*Vertices 2\n*Edges\n1 2", "this is Pajek"),
        ("<?xml version='1.0'?>\n<gexf/>", "this is GEXF"),
        ("1 Ann\n2 Bob\n#\n1 2", "line 1: `Ann` is unlike"),
        ("# 0\n1 4\n2 5\n# 1\n2 6", "line 4: this may be a remark, or a vertex"),
        ("NAME : g\nDIMENSION : 3", "TSPLIB"),
    ] {
        let found = read(text, None);
        if !found.as_ref().is_err_and(|error| error.contains(message)) {
            faults.push(format!("{text:?} {message:?} {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
