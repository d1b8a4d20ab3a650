//! Maximum clique and graph colouring, which read and generate the same graphs.

mod clique;
mod colouring;
mod draw;
mod generate;
mod graph;
mod greedy;
mod read;

use graph::Graph;

use super::{Encoding, Found, Nature, OptionSpec, PaperSchedule, Problem, Puzzle, Scope};
use crate::base::error::Result;
use crate::reading::Hints;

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
        help: "short for --family random-SIZE-50",
        scope: Scope::Generator,
    },
];

pub(super) const CLIQUE: Puzzle = Puzzle {
    name: "clique",
    aliases: &[],
    summary: "The largest set of vertices that are all adjacent",
    example: "graph.clq",
    nature: Nature::Optimisation,
    encodings: &[
        Encoding {
            name: "rooted",
            about: "Each clique has a root, and must draw on enough colour classes of the root's neighbourhood.",
            paper_schedule: None,
        },
        Encoding {
            name: "bright",
            about: Encoding::FROM_BRIGHT,
            paper_schedule: Some(PaperSchedule::BetterFrom(3)),
        },
    ],
    options: OPTIONS,
    read: |text, hints, encoding, _| {
        found(text, hints, |graph| clique::Clique::new(graph, encoding == "bright"))
    },
    formats: || read::READER.format_names(),
    generate: |options, random, _| Ok(generate::generate(options, random)?),
    binary_form: Some(read::transcribe_binary),
};

pub(super) const COLOURING: Puzzle = Puzzle {
    name: "colouring",
    aliases: &["coloring"],
    summary: "The fewest colours such that adjacent vertices differ",
    example: "graph.col",
    encodings: &[
        Encoding {
            name: "ordered",
            about: "The partial-order encoding with a precoloured clique, after Faber, Jabrayilov and Mutzel, \"SAT encoding of partial ordering models for graph coloring problems\".",
            paper_schedule: None,
        },
        Encoding {
            name: "bright",
            about: "The textbook assignment encoding, with a variable for each vertex and colour.",
            paper_schedule: Some(PaperSchedule::MultiplesOf(1)),
        },
    ],
    read: |text, hints, encoding, _| {
        found(text, hints, |graph| colouring::Colouring::new(graph, encoding == "bright"))
    },
    ..CLIQUE
};

fn found<P: Problem + 'static>(
    text: &str,
    hints: Hints,
    problem: impl Fn(Graph) -> P,
) -> Result<Found> {
    Ok(read::READER.read(text, &(), hints)?.and_then(|graph| Ok(Box::new(problem(graph)) as _)))
}
