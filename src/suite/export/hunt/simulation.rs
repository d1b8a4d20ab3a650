//! Hunts among families whose times follow a known law, with no solver and no clock.

use itertools::{Itertools, iproduct};
use rand::{RngExt, SeedableRng};

use super::bracket::{Bracket, Levels};
use super::candidate::{Candidate, Timing};
use super::plan::{Plan, Progress};
use super::window::{Class, Window};
use crate::puzzles::Random;

const RULE: Window = Window { baseline: 60.0, shortest: None, longest: 3600.0 };
const AIMED: Window = Window { shortest: Some(60.0), longest: 300.0, ..RULE };

struct Family {
    name: &'static str,
    start: u32,
    /// The solver's usual time at a level.
    seconds: fn(f64) -> f64,
    /// The baseline's time over the solver's.
    handicap: f64,
}

/// Each has two sweeps, of which the first is satisfiable.
const FAMILIES: [Family; 5] = [
    Family { name: "walks", start: 10, seconds: |it| (0.3 * (it - 30.0)).exp(), handicap: 1.0 },
    Family { name: "graphs", start: 30, seconds: |it| (it / 130.0).powi(7), handicap: 4.0 },
    Family { name: "coarse", start: 3, seconds: |it| 5f64.powf(it - 8.0), handicap: 1.5 },
    Family { name: "begins high", start: 90, seconds: |it| (it / 30.0).powi(8), handicap: 0.7 },
    Family { name: "flat", start: 5, seconds: |it| it.min(50.0) / 5000.0, handicap: 1.0 },
];

/// A factor whose logarithm is about normal.
fn scatter(deviation: f64, random: &mut Random) -> f64 {
    (deviation * (0..3).map(|_| random.random_range(-1.0..1.0)).sum::<f64>()).exp()
}

fn plan(tried: &[Vec<Candidate>], window: Window) -> Plan<'_> {
    let sweeps =
        iproduct!(&FAMILIES, [true, false]).zip(tried).map(|((family, verdict), tried)| {
            let levels = Levels { lowest: 1, start: family.start, highest: 1000 };
            let bracket = Bracket { tried, levels, window };
            Progress { family: family.name, is_satisfiable: Some(verdict), bracket }
        });
    Plan::new(sweeps.collect(), 20)
}

fn hunt(window: Window, spread: f64, at_once: usize, seed: u64) -> Vec<Vec<Candidate>> {
    let (mut random, mut tried) = (Random::seed_from_u64(seed), vec![vec![]; 2 * FAMILIES.len()]);
    while let next = plan(&tried, window).next(at_once)
        && !next.is_empty()
    {
        for (sweep, level) in next {
            let (family, is_satisfiable) = (&FAMILIES[sweep / 2], sweep % 2 == 0);
            let work = (family.seconds)(level.into()) * scatter(spread, &mut random);
            let (settling, expected) =
                ((work / 100.0).min(60.0), Some((is_satisfiable, "".into())));
            let mut candidate = Candidate { level, settling, expected, ..Candidate::default() };
            let luck = if is_satisfiable { 1.0 } else { 0.4 };
            let mut run = |factor: f64, limit: f64| {
                let seconds = 0.01 + work * factor * scatter(luck, &mut random);
                Some(Timing { seconds: seconds.min(limit), is_decided: seconds < limit })
            };
            loop {
                match window.class(&candidate) {
                    Class::NeedsSolver => candidate.solver = run(1.0, window.longest),
                    Class::NeedsBaseline => {
                        candidate.baseline = run(family.handicap, window.baseline)
                    }
                    _ => break tried[sweep].push(candidate),
                }
            }
        }
    }
    tried
}

#[test]
fn a_hunt_is_balanced_and_costs_under_four_calibrations() {
    for (window, spread) in iproduct!([RULE, AIMED], [0.5, 1.2, 2.0]) {
        let (mut spent, mut calibration, mut families) = (0.0, 0.0, Vec::new());
        for (seed, at_once) in (0..4).zip([1, 3].into_iter().cycle()) {
            let tried = hunt(window, spread, at_once, seed);
            let kept = plan(&tried, window).kept;
            spent += tried.iter().flatten().map(Candidate::seconds).sum::<f64>();
            calibration += kept.iter().map(|(_, it)| it.calibration()).sum::<f64>();
            families.extend(kept.iter().map(|(sweep, _)| FAMILIES[sweep / 2].name));
            let satisfiable = kept.iter().filter(|(sweep, _)| sweep % 2 == 0).count();
            let facts = format!("spread {spread}, seed {seed}: {satisfiable} SAT");
            assert!(kept.len() == 20 && (8..=12).contains(&satisfiable), "{facts}");
            assert!(tried[8].len() > 10, "the flat family was tried, and then given up");
        }
        let counts = families.into_iter().counts();
        assert!(counts.len() == 4 && counts.values().all(|&count| count >= 8), "{counts:?}");
        assert!(spent < 4.0 * calibration, "spread {spread}: {:.2}", spent / calibration);
    }
}
