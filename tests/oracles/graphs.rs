//! Cliques and colourings against brute force.

use itertools::Itertools;
use puzzlesat::{Instance, Options, Status};
use rand::RngExt;

use crate::{cost, one_job, random};

fn can_colour(edges: &[[usize; 2]], order: usize, colours: u32, chosen: &mut Vec<u32>) -> bool {
    let vertex = chosen.len();
    vertex == order
        || (0..colours.min(vertex as u32 + 1)).any(|colour| {
            chosen.push(colour);
            let fits = edges.iter().all(|&[from, to]| to != vertex || chosen[from] != colour)
                && can_colour(edges, order, colours, chosen);
            chosen.pop();
            fits
        })
}

#[test]
fn optima_and_bounds_agree_with_brute_force() {
    let mut random = random(1);
    for round in 0..130 {
        let (order, density) = (round % 13, random.random_range(0.1..0.95));
        let edges =
            (0..order).array_combinations().filter(|_| random.random_bool(density)).collect_vec();
        let text = format!(
            "p edge {order} {}\n{}",
            edges.len(),
            edges.iter().map(|[from, to]| format!("e {} {}", from + 1, to + 1)).join("\n")
        );
        let cliques = (0..order).powerset().filter(|members| {
            members.iter().copied().array_combinations().all(|pair| edges.contains(&pair))
        });
        let largest = cliques.map(|members| members.len() as u32).max().unwrap();
        let fewest =
            (0..).find(|&colours| can_colour(&edges, order, colours, &mut Vec::new())).unwrap();
        for ((puzzle, optimum, better), encoding) in
            [("clique", largest, Some(largest + 1)), ("colouring", fewest, fewest.checked_sub(1))]
                .into_iter()
                .cartesian_product(["default", "bright"])
        {
            let instance =
                Instance::parse(puzzle, &text, &Options::new().with("encoding", encoding)).unwrap();
            let report = instance.solve(&one_job(None)).unwrap();
            assert_eq!(
                (report.status, cost(&report), report.proved_bound),
                (Status::Optimal, Some(optimum), Some(optimum)),
                "{instance:?} {encoding} {report:?}"
            );
            // The heuristic bounds often spare the search this formula, so it is solved by hand.
            if better.is_some() {
                let mut dimacs = Vec::new();
                instance.encode(better).unwrap().write_dimacs(&mut dimacs).unwrap();
                assert!(!crate::is_satisfiable(&dimacs), "{instance:?} {encoding}");
            }
        }
    }
}
