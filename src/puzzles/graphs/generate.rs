//! The graph families of the DIMACS benchmarks.

use itertools::Itertools;
use rand::RngExt;

use super::Graph;
use crate::puzzles::numbers;
use puzzlesat::reading::words;
use puzzlesat::{Dice, Error, Options, Result};

/// Every pair of vertices is looked at.
const MOST_VERTICES: usize = 5000;

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let order = options.parsed("size", |text| words::order(text, MOST_VERTICES))?.unwrap_or(40);
    let chosen = options.parsed("family", |name| family(name, random))?;
    Ok(chosen.map_or_else(|| family(&format!("random-{order}-50"), random), Ok)?.to_string())
}

fn family(written: &str, random: &mut Dice) -> Result<Graph> {
    let (name, parameters) =
        written.split_at(written.find(|mark: char| !mark.is_alphabetic()).unwrap_or(written.len()));
    let parameters = numbers::all(&parameters.replace('-', " "))?;
    let words = |bits: usize| 0..1usize << bits;
    let far_apart = |distance: usize| {
        move |first: usize, second: usize| (first ^ second).count_ones() as usize >= distance
    };
    match (name.to_lowercase().as_str(), &parameters[..]) {
        ("random", &[order @ ..=MOST_VERTICES, percent @ ..=100]) => {
            related((0..order).collect(), |_, _| random.random_range(0..100) < percent)
        }
        ("hamming", &[bits @ ..=12, distance]) => {
            related(words(bits).collect(), far_apart(distance))
        }
        ("johnson", &[bits @ ..=24, weight, distance]) => related(
            words(bits).filter(|word| word.count_ones() as usize == weight).collect(),
            far_apart(distance),
        ),
        ("queen", &[side @ ..=70]) => related((0..side * side).collect(), |first, second| {
            let (rows, columns) =
                ((first / side).abs_diff(second / side), (first % side).abs_diff(second % side));
            rows == 0 || columns == 0 || rows == columns
        }),
        ("mycielski", &[number @ 1..=11]) => {
            Ok((1..number).fold(Graph::new(2, [[0, 1]]), |graph, _| mycielskian(&graph)))
        }
        _ => Err(Error::usage(format!(
            "expected random-N-PERCENT, hamming-BITS-DISTANCE, johnson-BITS-WEIGHT-DISTANCE, queen-N or mycielski-N, with at most {MOST_VERTICES} vertices"
        ))),
    }
}

fn related(
    points: Vec<usize>,
    mut are_adjacent: impl FnMut(usize, usize) -> bool,
) -> Result<Graph> {
    words::order(&points.len().to_string(), MOST_VERTICES)
        .map_err(|error| error.at("the number of vertices"))?;
    Ok(Graph::new(
        points.len(),
        (0..points.len())
            .array_combinations()
            .filter(|&[first, second]| are_adjacent(points[first], points[second])),
    ))
}

/// It needs one more colour, and has no larger clique.
fn mycielskian(graph: &Graph) -> Graph {
    let order = graph.order();
    let copied =
        graph.edges().flat_map(|[from, to]| [[from, to], [from, order + to], [order + from, to]]);
    Graph::new(2 * order + 1, copied.chain((order..2 * order).map(|copy| [copy, 2 * order])))
}
