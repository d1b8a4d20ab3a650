//! Cliques and colourings against exhaustive search, on graphs large enough to need a solver.

use itertools::Itertools;
use puzzlesat::{Instance, Options, Report, Status};
use rand::{Rng, RngExt};
use serde_json::Value;

use crate::{cost, is_satisfiable, one_job, random};

/// Sets of vertices are bits.
struct Graph {
    neighbours: Vec<u64>,
}

impl Graph {
    fn random(order: usize, density: f64, random: &mut impl Rng) -> Self {
        let mut neighbours = vec![0; order];
        for [from, to] in (0..order).array_combinations().filter(|_| random.random_bool(density)) {
            neighbours[from] |= 1 << to;
            neighbours[to] |= 1 << from;
        }
        Self { neighbours }
    }

    fn text(&self) -> String {
        let order = self.neighbours.len();
        let edges = (0..order)
            .array_combinations()
            .filter(|&[from, to]| self.neighbours[from] >> to & 1 == 1);
        let lines = edges.map(|[from, to]| format!("e {} {}\n", from + 1, to + 1)).collect_vec();
        format!("p edge {order} {}\n{}", lines.len(), lines.concat())
    }

    fn all(&self) -> u64 {
        (1 << self.neighbours.len()) - 1
    }

    /// The first vertex is either in it or not.
    fn largest_clique(&self, among: u64) -> u32 {
        if among == 0 {
            return 0;
        }
        let (first, rest) = (among.trailing_zeros() as usize, among & (among - 1));
        self.largest_clique(rest).max(1 + self.largest_clique(rest & self.neighbours[first]))
    }

    /// The vertex with the fewest choices tries each colour in use, and then a new one.
    fn can_colour(&self, left: u64, classes: &[u64], colours: u32) -> bool {
        let choices =
            |vertex: usize| classes.iter().positions(move |it| it & self.neighbours[vertex] == 0);
        let vertices = (0..self.neighbours.len()).filter(|vertex| left >> vertex & 1 == 1);
        let Some(vertex) = vertices.min_by_key(|&vertex| choices(vertex).count()) else {
            return true;
        };
        let fresh = (classes.len() < colours as usize).then_some(classes.len());
        choices(vertex).chain(fresh).any(|colour| {
            let mut classes = classes.to_vec();
            classes.resize(classes.len().max(colour + 1), 0);
            classes[colour] |= 1 << vertex;
            self.can_colour(left & !(1 << vertex), &classes, colours)
        })
    }

    fn optimum(&self, puzzle: &str) -> u32 {
        match puzzle {
            "clique" => self.largest_clique(self.all()),
            _ => (0..).find(|&colours| self.can_colour(self.all(), &[], colours)).unwrap(),
        }
    }
}

fn reached_a_solver(report: &Report) -> bool {
    let report: Value = serde_json::from_str(&report.to_json()).unwrap();
    report["runs"].as_array().unwrap().iter().any(|run| run["clauses"].as_u64() > Some(0))
}

/// Returns whether the search gave a solver any clause.
fn assert_exact(graph: &Graph, puzzle: &str, encoding: &str) -> bool {
    let (text, optimum) = (graph.text(), graph.optimum(puzzle));
    let instance =
        Instance::parse(puzzle, &text, &Options::new().with("encoding", encoding)).unwrap();
    let report = instance.solve(&one_job(None)).unwrap();
    assert_eq!(
        (report.status, cost(&report), report.proved_bound),
        (Status::Optimal, Some(optimum), Some(optimum.into())),
        "{puzzle} by {encoding}: {report:?}\n{text}"
    );
    // Greedy answers and bounds often spare the search one of these formulas.
    let better = if puzzle == "clique" { Some(optimum + 1) } else { optimum.checked_sub(1) };
    for (bound, holds) in
        [(Some(optimum), true), (better, false)].into_iter().filter(|it| it.0.is_some())
    {
        let mut dimacs = Vec::new();
        instance.encode(bound.map(i64::from)).unwrap().formula().write_dimacs(&mut dimacs).unwrap();
        assert_eq!(is_satisfiable(&dimacs), holds, "{puzzle} by {encoding} at {bound:?}\n{text}");
    }
    reached_a_solver(&report)
}

#[test]
fn optima_agree_with_exhaustive_search() {
    // The paper's formulas break no symmetry, and take long on the larger graphs.
    let sizes = [("default", 40), ("bright", 24)];
    for (puzzle, (encoding, largest)) in
        ["clique", "colouring"].into_iter().cartesian_product(sizes)
    {
        let random = &mut random(1);
        let graph = |order| Graph::random(order, random.random_range(0.3..0.65), random);
        let graphs = (14..=largest).flat_map(|order| [order; 2]).map(graph).collect_vec();
        let reached = graphs.iter().filter(|graph| assert_exact(graph, puzzle, encoding)).count();
        assert!(
            2 * reached > graphs.len(),
            "{puzzle} by {encoding}: {reached} of {}",
            graphs.len()
        );
    }
}

/// These are for the shortcuts, which settle nearly all of them.
#[test]
fn tiny_empty_and_complete_graphs_are_exact() {
    let random = &mut random(2);
    for (order, density) in (0..7).cartesian_product([0.0, 0.5, 1.0]) {
        let graph = Graph::random(order, density, random);
        for (puzzle, encoding) in
            ["clique", "colouring"].into_iter().cartesian_product(["default", "bright"])
        {
            assert_exact(&graph, puzzle, encoding);
        }
    }
}
