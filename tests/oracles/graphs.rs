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
    fn new(order: usize, mut are_joined: impl FnMut(usize, usize) -> bool) -> Self {
        let mut neighbours = vec![0; order];
        for [from, to] in (0..order).array_combinations().filter(|&[a, b]| are_joined(a, b)) {
            neighbours[from] |= 1 << to;
            neighbours[to] |= 1 << from;
        }
        Self { neighbours }
    }

    fn random(order: usize, density: f64, random: &mut impl Rng) -> Self {
        Self::new(order, |_, _| random.random_bool(density))
    }

    fn joins(&self, from: usize, to: usize) -> bool {
        self.neighbours[from] >> to & 1 == 1
    }

    fn instance(&self, puzzle: &str) -> Instance {
        Instance::parse(puzzle, &self.text(), &Options::new()).unwrap()
    }

    fn text(&self) -> String {
        let order = self.neighbours.len();
        let edges = (0..order).array_combinations().filter(|&[from, to]| self.joins(from, to));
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

fn certified(instance: &Instance) -> Report {
    let mut settings = one_job(None);
    settings.certify = true;
    let report = instance.solve(&settings).unwrap();
    assert!(report.status == Status::Optimal && report.certified, "{report:?}");
    report
}

/// How many vertices the formula has left out, and whether it chooses among whole classes.
fn shape_of(graph: &Graph, colours: u32) -> (usize, bool) {
    let encoded = graph.instance("colouring").encode(Some(colours.into())).unwrap();
    let formula = encoded.formula();
    let names = (1..=formula.variables() as i32).filter_map(|it| formula.name(it));
    let kept = names.filter(|it| it.starts_with("colour[") && it.ends_with(",1]")).count();
    (graph.neighbours.len() - kept, formula.rules().any(|rule| rule.name == "one-class"))
}

/// Under a bound the solver finds the answer, so that the model of that formula is decoded.
fn assert_decoded(graph: &Graph, colours: u32) {
    let report = graph.instance("colouring").solve(&one_job(Some(colours))).unwrap();
    assert_eq!((cost(&report), report.found_by), (Some(colours), Some("sat")), "{}", graph.text());
}

/// From 50 vertices on, tabu search gives answers and bounds.
#[test]
fn graphs_that_get_a_local_search_are_exact() {
    let random = &mut random(3);
    for order in 50..62 {
        let graph = Graph::random(order, random.random_range(0.1..0.3), random);
        assert_exact(&graph, "colouring", "default");
        let graph = Graph::random(order, random.random_range(0.4..0.7), random);
        assert_exact(&graph, "clique", "default");
        assert_eq!(certified(&graph.instance("clique")).found_by, Some("tabu-search"));
    }
}

/// The later vertices have some of the neighbours of an earlier one, or all of them.
#[test]
fn vertices_that_another_covers_are_left_out_and_coloured_afterwards() {
    let (random, mut left_out) = (&mut random(4), 0);
    for share in [0.8, 0.9, 1.0].repeat(4) {
        let core = Graph::random(20, 0.5, random);
        let is_kept = |to, random: &mut dyn Rng| to < 20 || random.random_bool(share);
        let graph = Graph::new(60, |a, b| core.joins(a % 20, b % 20) && is_kept(b, random));
        let colours = core.optimum("colouring");
        assert_eq!(cost(&certified(&graph.instance("colouring"))), Some(colours));
        assert_decoded(&graph, colours);
        left_out += shape_of(&graph, colours).0;
    }
    assert!(left_out >= 12 * 15, "{left_out}");
}

/// Mycielski's construction adds one colour. Taking away an edge may or may not undo that.
#[test]
fn mycielski_bounds_are_true() {
    let (random, mut reached) = (&mut random(5), 0);
    for (order, is_damaged) in (25..31).cartesian_product([false, true]) {
        let core = Graph::random(order, 0.15, random);
        let graph = Graph::new(2 * order + 1, |from, to| match to == 2 * order {
            true => from >= order && !(is_damaged && random.random_bool(0.2)),
            false => from < order && core.joins(from, to % order),
        });
        let (report, colours) =
            (certified(&graph.instance("colouring")), core.optimum("colouring"));
        let plain = Options::new().with("no-preprocessing", true);
        let plain = Instance::parse("colouring", &graph.text(), &plain).unwrap();
        assert_eq!(cost(&report), cost(&plain.solve(&one_job(None)).unwrap()));
        assert!(is_damaged || cost(&report) == Some(colours + 1));
        reached += usize::from(report.proved_by == Some("mycielski"));
    }
    assert!(reached >= 3, "{reached}");
}

/// Ten sets of five or six are planted. If none is larger, fewer colours have no room.
#[test]
fn a_tight_colouring_is_an_exact_cover() {
    let (random, mut reached) = (&mut random(6), 0);
    for order in [58, 59, 60].repeat(3) {
        let graph = Graph::new(order, |a, b| a % 10 != b % 10 && random.random_bool(0.8));
        let apart = Graph::new(order, |a, b| !graph.joins(a, b));
        if apart.optimum("clique") == 6 {
            assert_eq!(cost(&certified(&graph.instance("colouring"))), Some(10));
            assert_decoded(&graph, 10);
            reached += usize::from(shape_of(&graph, 10).1);
        }
    }
    assert!(reached >= 3, "{reached}");
}

/// The stable sets are the edges of two odd cycles, which leave two vertices unmatched.
#[test]
fn room_for_every_vertex_does_not_make_a_colouring() {
    let is_next = |a: usize, b: usize| a / 25 == b / 25 && [1, 24].contains(&(b - a));
    let graph = Graph::new(50, |a, b| !is_next(a, b));
    let report = graph.instance("colouring").solve(&one_job(None)).unwrap();
    assert_eq!((report.status, cost(&report)), (Status::Optimal, Some(26)));
    assert!(shape_of(&graph, 25).1);
}

/// In a circulant graph, whether two vertices are joined depends on their distance round a circle.
#[test]
fn fractional_bounds_on_cliques_are_true() {
    let (random, mut reached) = (&mut random(7), 0);
    for order in (50..62).flat_map(|order| [order; 3]) {
        let least = random.random_range(6..12);
        let steps = (0..order).map(|step| step >= least && random.random_bool(0.95)).collect_vec();
        let graph = Graph::new(order, |a, b| steps[(b - a).min(order + a - b)]);
        let report = certified(&graph.instance("clique"));
        assert_eq!(cost(&report), Some(graph.optimum("clique")), "{}", graph.text());
        reached += usize::from(report.proved_by == Some("fractional-colouring"));
    }
    assert!(reached >= 3, "{reached}");
}
