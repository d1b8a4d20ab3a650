//! The built-in check of DRAT against drat-trim, on random proofs with RAT steps and deletions.

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Sandbox, tool};

type Clause = Vec<i32>;

const VARIABLES: i32 = 7;

fn random_clause(random: &mut ChaCha8Rng, len: usize) -> Clause {
    let chosen = rand::seq::index::sample(random, VARIABLES as usize, len);
    chosen.iter().map(|it| (it as i32 + 1) * if random.random() { 1 } else { -1 }).collect()
}

/// What follows from the literals by propagation. None at a conflict.
fn propagated(clauses: &[Clause], mut holding: Vec<i32>) -> Option<Vec<i32>> {
    if holding.iter().any(|it| holding.contains(&-it)) {
        return None;
    }
    loop {
        let open = clauses.iter().filter(|clause| !clause.iter().any(|it| holding.contains(it)));
        let mut open = open.map(|it| it.iter().filter(|&it| !holding.contains(&-it)).collect_vec());
        match open.find(|left| left.len() < 2) {
            Some(left) => holding.push(**left.first()?),
            None => return Some(holding),
        }
    }
}

fn is_rup(clauses: &[Clause], units: &[i32], lemma: &[i32]) -> bool {
    propagated(clauses, lemma.iter().map(|it| -it).chain(units.iter().copied()).collect()).is_none()
}

/// A formula, a proof that ends in a conflict, and whether a RAT step came after the deletion of a
/// clause that would have stopped it. Like a careless checker, it keeps what was propagated and
/// forgets why, so some of its proofs are wrong.
fn random_proof(random: &mut ChaCha8Rng) -> Option<(Vec<Clause>, Vec<String>, bool)> {
    // Random deletions would soon leave any formula satisfiable, so these clauses stay.
    let square = vec![vec![1, 2], vec![1, -2], vec![-1, 2], vec![-1, -2]];
    let mut formula = if random.random_ratio(9, 10) { square } else { Vec::new() };
    let lasting = formula.len();
    let lens = (0..10).map(|_| *[1, 2, 2, 2, 3, 3, 3, 3].choose(random).unwrap()).collect_vec();
    formula.extend(lens.into_iter().map(|len| random_clause(random, len)));
    let (mut clauses, mut ever, mut units) = (formula.clone(), formula.clone(), Vec::new());
    let (mut steps, mut leans) = (Vec::new(), false);
    for _ in 0..300 {
        let Some(more) = propagated(&clauses, units) else {
            steps.push("0".to_owned());
            return Some((formula, steps, leans));
        };
        units = more;
        if random.random_ratio(1, 3) && clauses.len() > lasting {
            let gone = clauses.swap_remove(random.random_range(lasting..clauses.len()));
            steps.push(format!("d {} 0", gone.iter().join(" ")));
            continue;
        }
        let len = random.random_range(1..=3);
        let lemma = random_clause(random, len);
        let is_rat_among = |others: &[Clause]| {
            others.iter().filter(|it| it.contains(&-lemma[0])).all(|other| {
                let rest = other.iter().filter(|&&it| it != -lemma[0]);
                is_rup(&clauses, &units, &lemma.iter().chain(rest).copied().collect_vec())
            })
        };
        let is_implied = is_rup(&clauses, &units, &lemma);
        let is_wanted = if is_implied { len == 1 } else { is_rat_among(&clauses) };
        let is_new = !clauses.iter().any(|it| it.iter().sorted().eq(lemma.iter().sorted()));
        if is_new && (is_wanted || random.random_ratio(1, 300)) {
            leans |= !is_implied && !is_rat_among(&ever);
            steps.push(format!("{} 0", lemma.iter().join(" ")));
            clauses.push(lemma.clone());
            ever.push(lemma);
        }
    }
    None
}

#[test]
fn random_proofs_get_the_verdict_of_drat_trim() {
    let Some(_) = tool("drat-trim") else { return };
    let (sandbox, mut random) = (Sandbox::new(), ChaCha8Rng::seed_from_u64(1));
    sandbox.scripts(&[("prover", r#"cp proof "$2"; echo s UNSATISFIABLE; exit 20"#)]);
    let count = std::env::var("DRAT_PROOFS").map_or(150, |count| count.parse().unwrap());
    let (mut valid, mut wrong) = (0, 0);
    let proofs = std::iter::repeat_with(|| random_proof(&mut random)).flatten();
    for (formula, steps, _) in proofs.filter(|(.., leans)| *leans).take(count) {
        let lines =
            formula.iter().map(|clause| format!("{} 0\n", clause.iter().join(" "))).join("");
        let case = format!("p cnf {VARIABLES} {}\n{lines}", formula.len());
        sandbox.write("f.cnf", &case);
        sandbox.write("proof", steps.join("\n") + "\n");
        let ours = sandbox.run(&["run", "f.cnf", "--solver", "prover", "--certify"]).code == 20;
        // Forwards it checks every step. It goes on to other pivots than the first, and says so.
        let theirs = sandbox.shell("drat-trim f.cnf proof -f").stdout;
        let is_verified = theirs.contains("s VERIFIED") && !theirs.contains("proof pivot failed");
        assert_eq!(ours, is_verified, "{case}{steps:?}\n{theirs}");
        let mut all = (1..=VARIABLES).map(|it| [-it, it]).multi_cartesian_product();
        let satisfies =
            |model: Clause| formula.iter().all(|it| it.iter().any(|it| model.contains(it)));
        assert!(!(ours && all.any(satisfies)), "{case}{steps:?}");
        *(if ours { &mut valid } else { &mut wrong }) += 1;
    }
    assert!(valid >= 20 && wrong >= 20, "{valid} {wrong}");
}
