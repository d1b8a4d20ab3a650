//! Maximum clique and graph colouring, which read and generate the same graphs.

mod clique;
mod colouring;
mod draw;
mod generate;
mod graph;
mod greedy;
mod read;

use graph::Graph;

use super::{
    Algorithm, Dial, Encoding, Example, Nature, OptionSpec, PaperSchedule, Puzzle, Scope, papers,
};

const OPTIONS: &[OptionSpec] = &[
    OptionSpec {
        name: "family",
        value: Some("FAMILY"),
        help: "random-N-PERCENT (default random-40-50), hamming-BITS-DISTANCE, johnson-BITS-WEIGHT-DISTANCE, queen-N or mycielski-N",
        scope: Scope::Generator,
    },
    OptionSpec {
        name: "size",
        value: Some("SIZE"),
        help: "Short for --family random-SIZE-50",
        scope: Scope::Generator,
    },
];

pub(super) const CLIQUE: Puzzle = Puzzle {
    name: "clique",
    summary: "The largest set of vertices that are all adjacent",
    background: "A clique of a graph is a set of vertices of which every two are adjacent. The task \
        is to find a largest one.",
    example: Example { input: "graph.clq", flags: "--unique", bound: Some(4) },
    nature: Nature::Optimisation,
    encodings: &[
        Encoding::new("rooted", "Each clique has a root, and must draw on enough colour classes of the root's neighbourhood.").or_without_preprocessing("bright"),
        Encoding::BRIGHT.with_schedule(PaperSchedule::BetterFrom(3)),
    ],
    options: OPTIONS,
    read: &|text, origin, encoding, _| {
        read::READER.read(text, &(), origin)?.problems(|graph| Ok(clique::Clique::new(graph, encoding == "bright")))
    },
    formats: || read::READER.format_names(),
    dials: &[Dial::new("family", "random-40-50", 5000), Dial::new("size", "", 5000)],
    generate: &|options, random, _| Ok(generate::generate(options, random)?),
    binary_form: Some(read::transcribe_binary),
    algorithms: &[Algorithm::BranchAndBound],
    ..Puzzle::PLAIN
};

pub(super) const COLOURING: Puzzle = Puzzle {
    name: "colouring",
    aliases: &["coloring"],
    summary: "The fewest colours such that adjacent vertices differ",
    background: "A colouring of a graph gives each vertex a colour, such that adjacent vertices \
        differ. The task is to find one with the fewest colours.",
    example: Example { input: "graph.col", flags: "--certify", bound: Some(5) },
    encodings: &[
        Encoding::new("ordered", "The partial-order encoding with a precoloured clique, after Faber, Jabrayilov and Mutzel, \"SAT encoding of partial ordering models for graph coloring problems\".").citing(&[&papers::FABER]).or_without_preprocessing("ordered"),
        Encoding::new("bright", "The textbook assignment encoding, with a variable for each vertex and colour.").with_schedule(PaperSchedule::MultiplesOf(1)),
    ],
    read: &|text, origin, encoding, _| {
        read::READER.read(text, &(), origin)?.problems(|graph| Ok(colouring::Colouring::new(graph, encoding == "bright")))
    },
    algorithms: &[],
    ..CLIQUE
};
