//! Maximum clique and graph colouring, which read and generate the same graphs.

mod clique;
mod colouring;
mod dense;
mod draw;
mod generate;
mod graph;
mod greedy;
mod read;
mod stable;
mod survey;
mod tabu;

use clique::Clique;
use colouring::Colouring;
use graph::Graph;

use super::papers;
use puzzlesat::capability::Algorithm;
use puzzlesat::{Dial, Encoding, OptionSpec, PaperSchedule, Problem, PuzzleDefinition, Scope};

const OPTIONS: [OptionSpec; 2] = [
    OptionSpec::new(
        Scope::Generator,
        "family",
        "FAMILY",
        "random-N-PERCENT (default random-40-50), hamming-BITS-DISTANCE, johnson-BITS-WEIGHT-DISTANCE, queen-N or mycielski-N",
    ),
    OptionSpec::new(Scope::Generator, "size", "SIZE", "Short for --family random-SIZE-50"),
];

pub(super) fn cliques() -> PuzzleDefinition {
    let background = "A clique of a graph is a set of vertices of which every two are adjacent. The task \
        is to find a largest one.";
    let about = "Each clique has a root, and must draw on enough colour classes of the root's neighbourhood.";
    let rooted = Encoding::new("rooted", about).or_without_preprocessing("bright");
    let bright = papers::brights()
        .with_schedule(PaperSchedule::BetterFrom(3))
        .by(Clique::encode_as_bright, Clique::decode)
        .without_shortcuts();
    let summary = "The largest set of vertices that are all adjacent";
    PuzzleDefinition::with_formats("clique", summary, &read::READER, |text, _| {
        text.read(&(), |graph| Ok(Clique::new(graph)))
    })
    .background(background, &[])
    .example("graph.clq", Some(4))
    .example_flags("--unique")
    .encodings([rooted, bright])
    .options(OPTIONS)
    .dial(Dial::new("family", "random-40-50", 5000))
    .dial(Dial::new("size", "", 5000))
    .generator(generate::generate)
    .binary_form(read::transcribe_binary)
    .engines(&[Algorithm::BranchAndBound], clique::search)
}

pub(super) fn colourings() -> PuzzleDefinition {
    let background = "A colouring of a graph gives each vertex a colour, such that adjacent vertices \
        differ. The task is to find one with the fewest colours.";
    let about = "The partial-order encoding with a precoloured clique, after Faber, Jabrayilov and Mutzel, \"SAT encoding of partial ordering models for graph coloring problems\".";
    let ordered = Encoding::new("ordered", about)
        .citing(&[&papers::FABER])
        .or_without_preprocessing("ordered");
    let about = "The textbook assignment encoding, with a variable for each vertex and colour.";
    let bright = Encoding::new("bright", about)
        .with_schedule(PaperSchedule::MultiplesOf(1))
        .by(Colouring::encode_as_bright, Colouring::decode);
    let summary = "The fewest colours such that adjacent vertices differ";
    PuzzleDefinition::with_formats("colouring", summary, &read::READER, |text, _| {
        text.read(&(), |graph| Ok(Colouring::new(graph)))
    })
    .aliases(&["coloring"])
    .background(background, &[])
    .example("graph.col", Some(5))
    .example_flags("--certify")
    .encodings([ordered, bright])
    .options(OPTIONS)
    .dial(Dial::new("family", "random-40-50", 5000))
    .dial(Dial::new("size", "", 5000))
    .generator(generate::generate)
    .binary_form(read::transcribe_binary)
}
