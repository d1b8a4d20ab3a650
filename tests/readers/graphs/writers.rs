//! A graph in each format, written from the format's description.

use itertools::Itertools;
use rand::RngExt;

use crate::support::Random;

/// Its vertices count from 1, and each edge has the lower one first.
pub struct Sample {
    pub order: usize,
    pub edges: Vec<[usize; 2]>,
}

/// Which vertices a format gives back.
#[derive(Clone, Copy)]
pub enum Vertices {
    FromOne,
    FromZero,
    WithEdges,
}

pub type Writer = (&'static str, Vertices, fn(&Sample) -> String);

pub const WRITERS: &[Writer] = &[
    ("dimacs", Vertices::FromOne, Sample::dimacs),
    ("pace", Vertices::FromOne, Sample::pace),
    ("metis", Vertices::FromOne, Sample::metis),
    ("metis", Vertices::FromOne, Sample::weighted_metis),
    ("graph6", Vertices::FromZero, Sample::graph6),
    ("graph6", Vertices::FromZero, Sample::sparse6),
    ("graph6", Vertices::FromZero, |it| {
        let arcs = (1..=it.order).cartesian_product(1..=it.order);
        format!("&{}", it.packed(arcs.map(|(a, b)| it.edges.contains(&[a, b])).collect(), false))
    }),
    ("matrix-market", Vertices::FromOne, |it| {
        let (order, size) = (it.order, it.edges.len());
        let entries = it.lines(|a, b| format!("{b} {a}"));
        format!(
            "%%MatrixMarket matrix coordinate pattern symmetric\n{order} {order} {size}\n{entries}"
        )
    }),
    ("matrix-market", Vertices::FromOne, |it| {
        let half = (1..=it.order).flat_map(|column| it.row(column).skip(column - 1)).join("\n");
        format!("%%MatrixMarket matrix array integer symmetric\n%\n{0} {0}\n{half}", it.order)
    }),
    ("matrix", Vertices::FromOne, Sample::matrix),
    ("matrix", Vertices::FromOne, |it| {
        let rows = it.each(|vertex| format!("{vertex},{}\n", it.row(vertex).join(",")));
        format!(",{}\n{rows}", (1..=it.order).join(","))
    }),
    ("matrix", Vertices::FromOne, |it| {
        format!("[{}]", it.each(|vertex| format!("[{}.]\n", it.row(vertex).join(". "))))
    }),
    ("adjacency-list", Vertices::FromOne, |it| {
        it.each(|a| format!("{a} {}\n", it.around(a).filter(|&b| b > a).join(" ")))
    }),
    ("colons", Vertices::FromOne, |it| it.each(|a| format!("{a}: {}\n", it.around(a).join(", ")))),
    ("dictionary", Vertices::FromOne, |it| {
        format!("{{{}}}", it.each(|a| format!("'{a}': {:?},\n", it.around(a).collect_vec())))
    }),
    ("nested-lists", Vertices::FromZero, |it| {
        let list = |a| it.around(a).map(|b| b - 1).collect_vec();
        format!("{:?}", (1..=it.order).map(list).collect_vec())
    }),
    ("node-link", Vertices::FromOne, |it| {
        let nodes = (1..=it.order).map(|id| serde_json::json!({"id": id})).collect_vec();
        let link = |[a, b]: &[usize; 2]| serde_json::json!({"source": a, "target": b});
        let links = it.edges.iter().map(link).collect_vec();
        format!("{:#}", serde_json::json!({"graph": {}, "nodes": nodes, "links": links}))
    }),
    ("graphml", Vertices::FromOne, |it| {
        let edges = it.lines(|a, b| format!("<edge source='{a}' target='{b}'/>"));
        format!(
            "<graphml><graph>{}{edges}</graph></graphml>",
            it.each(|a| format!("<node id='{a}'/>"))
        )
    }),
    ("counted-edges", Vertices::FromOne, |it| {
        format!("{} {}\n{}", it.order, it.edges.len(), it.lines(|a, b| format!("{a} {b}")))
    }),
    ("edge-list", Vertices::WithEdges, |it| it.lines(|a, b| format!("{a}\t{b}"))),
    ("edge-list", Vertices::WithEdges, |it| it.lines(|a, b| format!("{b} {a} {}", a * b % 7 + 1))),
    ("pairs", Vertices::WithEdges, |it| format!("{:?}", it.edges)),
    ("csv", Vertices::WithEdges, |it| {
        format!("Id,Target,Type,Source\n{}", it.lines(|a, b| format!("{},{a},x,{b}", 100 * a + b)))
    }),
];

impl Sample {
    /// It has an edge.
    pub fn random(order: usize, random: &mut Random) -> Self {
        let density = random.random_range(0.3..0.9);
        let pairs = (1..=order).array_combinations();
        let edges = pairs.filter(|_| random.random_bool(density)).collect_vec();
        if edges.is_empty() { Self::random(order, random) } else { Self { order, edges } }
    }

    /// As `outline` gives it.
    pub fn outline(&self, vertices: Vertices) -> String {
        let shift = usize::from(matches!(vertices, Vertices::FromZero));
        let is_kept =
            |&a: &usize| !matches!(vertices, Vertices::WithEdges) || self.around(a).count() > 0;
        let names = (1..=self.order).filter(is_kept).map(|a| a - shift).join(" ");
        let edges =
            self.edges.iter().map(|[a, b]| format!("{}-{}", a - shift, b - shift)).join(" ");
        format!("{names}: {edges}")
    }

    fn joins(&self, a: usize, b: usize) -> bool {
        self.edges.binary_search(&[a.min(b), a.max(b)]).is_ok()
    }

    fn around(&self, a: usize) -> impl Iterator<Item = usize> {
        (1..=self.order).filter(move |&b| self.joins(a, b))
    }

    fn row(&self, a: usize) -> impl Iterator<Item = u8> {
        (1..=self.order).map(move |b| self.joins(a, b).into())
    }

    fn each(&self, write: impl Fn(usize) -> String) -> String {
        (1..=self.order).map(write).collect()
    }

    fn lines(&self, write: impl Fn(usize, usize) -> String) -> String {
        self.edges.iter().map(|&[a, b]| write(a, b) + "\n").collect()
    }

    pub fn dimacs(&self) -> String {
        let edges = self.lines(|a, b| format!("e {a} {b}"));
        format!("p edge {} {}\n{edges}", self.order, self.edges.len())
    }

    pub fn pace(&self) -> String {
        format!(
            "p tw {} {}\n{}",
            self.order,
            self.edges.len(),
            self.lines(|a, b| format!("{a} {b}"))
        )
    }

    pub fn metis(&self) -> String {
        let lists = self.each(|a| self.around(a).join(" ") + "\n");
        format!("{} {}\n{lists}", self.order, self.edges.len())
    }

    fn weighted_metis(&self) -> String {
        let list = |a| self.around(a).map(|b| format!(" {b} {}", a + b)).join("");
        let lists = self.each(|a| format!("% vertex {a}\n4 0 7{}\n", list(a)));
        format!("% sizes and weights\n{} {} 111 2\n{lists}", self.order, self.edges.len())
    }

    pub fn matrix(&self) -> String {
        self.each(|a| self.row(a).join(" ") + "\n")
    }

    pub fn graph6(&self) -> String {
        let half = (1..=self.order).flat_map(|b| (1..b).map(move |a| self.joins(a, b)));
        self.packed(half.collect(), false)
    }

    pub fn sparse6(&self) -> String {
        let width = (1..).find(|width| 1 << width >= self.order).unwrap();
        let (mut bits, mut current) = (Vec::new(), 0);
        for &[a, b] in self.edges.iter().sorted_by_key(|[a, b]| (b, a)) {
            let (a, b) = (a - 1, b - 1);
            if b > current + 1 {
                bits.extend([true].into_iter().chain(binary(b, width)));
            }
            bits.extend([b == current + 1].into_iter().chain(binary(a, width)));
            current = b;
        }
        // Ones alone would be a loop at the last vertex.
        let padding = bits.len().next_multiple_of(6) - bits.len();
        if self.order == 1 << width && current + 2 == self.order && padding > width {
            bits.push(false);
        }
        format!(":{}", self.packed(bits, true))
    }

    /// The order and then the bits, six to a character.
    fn packed(&self, mut bits: Vec<bool>, padding: bool) -> String {
        bits.resize(bits.len().next_multiple_of(6), padding);
        let (mark, width) = if self.order < 63 { ("", 6) } else { ("~", 18) };
        let all = binary(self.order, width).chain(bits).collect_vec();
        let character =
            |six: &[bool]| (63 + six.iter().fold(0, |it, &bit| 2 * it + u8::from(bit))) as char;
        mark.chars().chain(all.chunks(6).map(character)).chain(['\n']).collect()
    }
}

fn binary(number: usize, width: usize) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |bit| number >> bit & 1 == 1)
}
