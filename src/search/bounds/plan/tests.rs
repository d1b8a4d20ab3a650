//! What the cores are given in each state of a search.

use super::Task::*;
use super::*;
use crate::puzzles::Options;

const SCRAMBLE: &str = "R U2 F' L D2 B R' F2 D' L2 U B' R2 D F L' U' B2 R D2 F' U2";
const LATER: Duration = Duration::from_secs(10);

/// The first turns of the scramble, and the answer that undoes them.
fn cube(turns: usize) -> (Instance, Answer) {
    let turns = SCRAMBLE.split(' ').take(turns).collect_vec();
    let instance = Instance::parse("cube", &turns.join(" "), &Options::new()).unwrap();
    let undone = |turn: &&str| match turn.split_at(1) {
        (face, "") => format!("{face}'"),
        (face, "'") => face.to_owned(),
        _ => (*turn).to_owned(),
    };
    let answer = instance.replayed(&turns.iter().rev().map(undone).join(" ")).unwrap();
    (instance, answer)
}

fn within(bound: i64) -> Settings {
    Settings { bound: Some(bound), ..Settings::default() }
}

#[test]
fn a_hopeless_bound_leaves_every_core_to_the_legs() {
    let (instance, answer) = cube(22);
    let mut plan = Plan::new(&instance, &within(20), 3);
    assert_eq!(plan.wanted(&[], LATER), [FirstAnswer(0), FirstAnswer(1), FirstAnswer(2)]);
    plan.take_answer(answer, SAT, FirstAnswer(1));
    assert_eq!(plan.wanted(&[], LATER), [Improve(0), Improve(1), Improve(2)]);
    plan.spent.push(Improve(0));
    assert_eq!(plan.wanted(&[], LATER), [Probe(20)]);
}

#[test]
fn a_hard_refutation_is_begun_only_if_it_may_end_in_a_proof() {
    for (turns, wanted) in [(22, [Improve(0), Improve(1)]), (13, [Improve(0), Probe(11)])] {
        let (instance, answer) = cube(turns);
        let mut plan = Plan::new(&instance, &Settings::default(), 2);
        plan.take_answer(answer, SAT, FirstAnswer(0));
        plan.frontier.refute(9);
        assert_eq!(plan.wanted(&[], LATER), [Improve(0), Probe(10)]);
        plan.frontier.refute(10);
        assert_eq!(plan.wanted(&[], LATER), wanted);
    }
}

#[test]
fn the_last_attempts_finish_and_then_their_cores_help_with_the_last_refutation() {
    let (instance, answer) = cube(13);
    let mut plan = Plan::new(&instance, &Settings::default(), 3);
    plan.take_answer(answer, SAT, FirstAnswer(0));
    plan.frontier.refute(11);
    (plan.spent, plan.shared) = (vec![Improve(0)], vec![12]);
    assert_eq!(plan.wanted(&[Improve(2), Probe(12)], LATER), [Improve(2), Probe(12), Help(12, 1)]);
    plan.spent.push(Improve(2));
    let running = [Probe(12), Help(12, 1)];
    assert_eq!(plan.wanted(&running, LATER), [Probe(12), Help(12, 1), Help(12, 2)]);
}

#[test]
fn an_answer_that_has_long_stood_leaves_every_core_to_the_last_refutations() {
    let (instance, answer) = cube(13);
    let mut plan = Plan::new(&instance, &Settings::default(), 2);
    plan.take_answer(answer, SAT, FirstAnswer(0));
    plan.frontier.refute(11);
    (plan.improved_at, plan.shared) = (LATER, vec![12]);
    let running = [Improve(0), Probe(12)];
    assert_eq!(plan.wanted(&running, 7 * LATER), running);
    assert_eq!(plan.wanted(&running, 9 * LATER), [Probe(12), Help(12, 1)]);
    plan.shared.clear();
    assert_eq!(plan.wanted(&running, 9 * LATER), [Probe(12), Improve(0)]);
}

#[test]
fn a_last_refutation_that_is_shared_takes_the_place_of_the_one_before() {
    let (instance, answer) = cube(12);
    let mut plan = Plan::new(&instance, &Settings::default(), 2);
    plan.take_answer(answer, SAT, FirstAnswer(0));
    plan.frontier.refute(9);
    assert_eq!(plan.wanted(&[Improve(0), Probe(10)], 7 * LATER), [Probe(10), Probe(11)]);
    plan.shared = vec![10, 11];
    assert_eq!(plan.wanted(&[Probe(10), Probe(11)], 7 * LATER), [Probe(11), Help(11, 1)]);
}

#[test]
fn a_split_that_was_asked_for_gets_its_turn_at_any_bound() {
    let (instance, answer) = cube(22);
    let mut plan = Plan::new(&instance, &Settings { split: Some(2), ..within(16) }, 1);
    plan.take_answer(answer, SAT, FirstAnswer(0));
    assert_eq!(plan.wanted(&[], LATER), [Improve(0)]);
    assert_eq!(plan.wanted(&[Improve(0)], Duration::from_secs(35)), [Probe(16)]);
}

#[test]
fn a_board_too_large_for_a_proof_keeps_the_cores_busy() {
    let board = include_str!("../../../../instances/sliding/random-10x10.txt");
    let instance = Instance::parse("sliding", board, &Options::new()).unwrap();
    let plan = Plan::new(&instance, &Settings::default(), 2);
    assert_eq!(plan.wanted(&[], Duration::ZERO), [FirstAnswer(0), FirstAnswer(1)]);
}

#[test]
fn an_invariant_gets_all_the_time_once_the_formulas_are_too_large() {
    let instance = Instance::parse("sokoban", "9#|#@$-$-..#|9#", &Options::new()).unwrap();
    let mut plan = Plan::new(&instance, &Settings::default(), 2);
    plan.spent.extend((0..instance.legs().unwrap().strategies()).map(FirstAnswer));
    assert!(matches!(plan.wanted(&[], LATER)[..], [Probe(_), Probe(_)]));
    plan.frontier.refute(100_000);
    assert_eq!(plan.wanted(&[], LATER), [Invariant]);
    plan.spent.push(Invariant);
    assert_eq!(plan.wanted(&[], LATER), []);
}
