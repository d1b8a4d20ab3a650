//! Counts a proof's lemmas and steps by the rules, families and axes of its formula.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use itertools::Itertools;
use serde::Serialize;

use crate::base::error::Result;
use crate::cnf::{Opened, Readable, RuleKind, Symbols};
use crate::search::{Run, RunResult};
use crate::solver::{End, Lemma, ProofFormat, Trace};

const PERIODS: usize = 10;

#[derive(Serialize)]
pub(in crate::cli) struct Profile {
    pub(super) solver: String,
    pub(super) status: RunResult,
    pub(super) message: Option<String>,
    pub(super) format: ProofFormat,
    pub(super) run: Option<Run>,
    pub(super) lemmas: u64,
    /// None without a refutation.
    pub(super) core_lemmas: Option<u64>,
    /// No later step rests on these.
    pub(super) unused_lemmas: u64,
    /// Those of all lemmas.
    pub(super) literals: u64,
    /// Each use of a clause is one.
    pub(super) steps: u64,
    pub(super) rules: Vec<Rule>,
    pub(super) families: Vec<Share>,
    #[serde(serialize_with = "as_a_map")]
    pub(super) axes: Vec<(String, Vec<Share>)>,
    /// For lemmas of one literal, of up to two, up to four and so on.
    pub(super) lengths: Vec<Group>,
    /// For each tenth of the lemmas, in their order.
    pub(super) periods: Vec<Group>,
    pub(super) most_used: Vec<Used>,
    /// The positions of the clauses that were used.
    #[serde(skip)]
    pub(super) core: Vec<usize>,
    /// How many lemmas have each variable, from variable 1 on.
    #[serde(skip)]
    pub(in crate::cli) heat: Vec<u64>,
}

fn as_a_map<S: serde::Serializer>(
    axes: &[(String, Vec<Share>)],
    out: S,
) -> Result<S::Ok, S::Error> {
    out.collect_map(axes.iter().map(|(name, labels)| (name, labels)))
}

#[derive(Default, Serialize)]
pub(super) struct Rule {
    pub(super) name: String,
    pub(super) kind: Option<&'static str>,
    pub(super) clauses: u64,
    pub(super) used: u64,
    pub(super) steps: u64,
}

/// A family or a label, with how many literals of lemmas it has.
#[derive(Serialize)]
pub(super) struct Share {
    pub(super) name: String,
    pub(super) literals: u64,
}

/// Some lemmas.
#[derive(Clone, Default, Serialize)]
pub(super) struct Group {
    pub(super) lemmas: u64,
    /// Those in the refutation, or else those that a later step rests on.
    pub(super) used: u64,
    pub(super) literals: u64,
    /// The literals in the order of the profile's `families`.
    pub(super) by_family: Vec<u64>,
}

#[derive(Serialize)]
pub(super) struct Used {
    pub(super) uses: u64,
    pub(super) clause: String,
    pub(super) literals: Vec<i32>,
}

impl Profile {
    pub(super) fn of(formula: &Opened, trace: Trace, wanted: usize) -> Result<Self> {
        let mut symbols = formula.symbols.clone();
        symbols.leave_unnamed_up_to(formula.variables)?;
        symbols.introduce_up_to(trace.highest_variable);
        let (names, end, lemmas, format) =
            (Readable(Some(&symbols)), trace.end, trace.lemmas, trace.format);
        let empty = Group { by_family: vec![0; symbols.families.len()], ..Group::default() };
        let (mut lengths, mut periods) = (Vec::new(), vec![empty.clone(); PERIODS]);
        let mut heat = vec![0; trace.highest_variable as usize];
        let (mut best, mut unused_lemmas) = (BinaryHeap::new(), 0);
        let (uses, steps) = trace.unwind(|Lemma { position, literals, uses, is_used }| {
            unused_lemmas += u64::from(!is_used);
            let class = literals.len().next_power_of_two().ilog2() as usize;
            lengths.resize_with(lengths.len().max(class + 1), || empty.clone());
            let period = (position * PERIODS as u64 / lemmas) as usize;
            let mut groups = [&mut lengths[class], &mut periods[period]];
            for group in &mut groups {
                group.lemmas += 1;
                group.used += u64::from(uses > 0);
                group.literals += literals.len() as u64;
            }
            for variable in literals.iter().map(|literal| literal.abs()) {
                heat[variable as usize - 1] += 1;
                let family = symbols.family_of(variable);
                groups.iter_mut().for_each(|group| group.by_family[family] += 1);
            }
            let least = best
                .peek()
                .filter(|_| best.len() >= wanted)
                .map_or(1, |it: &(Reverse<u64>, _, _)| it.0.0);
            if uses >= least && wanted > 0 {
                best.push((Reverse(uses), position, literals.to_vec()));
                (best.len() > wanted).then(|| best.pop());
            }
        })?;
        let total = |count: &dyn Fn(&Group) -> u64| periods.iter().map(count).sum();
        let family = |at| Share { name: names.family(at), literals: total(&|it| it.by_family[at]) };
        let used = |(Reverse(uses), _, literals): (_, _, Vec<i32>)| Used {
            uses,
            clause: names.clause(&literals),
            literals,
        };
        let (status, message) = match end {
            End::Open => {
                (RunResult::Unknown, Some("the proof ends without a contradiction".to_owned()))
            }
            end => RunResult::of(&end.verdict()),
        };
        Ok(Self {
            solver: String::new(),
            status,
            message,
            format,
            run: None,
            lemmas,
            core_lemmas: (end == End::Refuted).then(|| total(&|it| it.used)),
            unused_lemmas,
            literals: total(&|it| it.literals),
            steps,
            rules: by_rule(formula, &uses),
            families: (0..symbols.families.len()).map(family).collect(),
            axes: by_axis(&symbols, &heat),
            most_used: best.into_sorted_vec().into_iter().map(used).collect(),
            core: uses.iter().positions(|&uses| uses > 0).collect(),
            lengths,
            periods,
            heat,
        })
    }
}

fn by_rule(formula: &Opened, uses: &[u64]) -> Vec<Rule> {
    let rules = formula.symbols.rules.iter().map(|it| (&*it.name, it.kind.map(RuleKind::name)));
    let rules = rules.chain([("(no rule)", None)]);
    let mut rules = rules
        .map(|(name, kind)| Rule { name: name.to_owned(), kind, ..Rule::default() })
        .collect_vec();
    for (position, &uses) in uses.iter().enumerate() {
        let rule = formula.rule_of(formula.number_of(position)).unwrap_or(rules.len() - 1);
        rules[rule].clauses += 1;
        rules[rule].used += u64::from(uses > 0);
        rules[rule].steps += uses;
    }
    rules.retain(|rule| rule.clauses > 0);
    rules
}

/// Axes of one name are taken together, whatever their families. A gadget's axes mean nothing to the puzzle.
fn by_axis(symbols: &Symbols, heat: &[u64]) -> Vec<(String, Vec<Share>)> {
    let names = Readable(Some(symbols));
    let mut counts = HashMap::new();
    for (variable, &count) in (1..).zip(heat).filter(|(it, _)| !names.is_helper(*it)) {
        for key in names.axes(symbols.family_of(variable)).zip(symbols.labels(variable)) {
            let first_seen = counts.len();
            counts.entry(key).or_insert((first_seen, 0)).1 += count;
        }
    }
    let in_order =
        counts.into_iter().sorted_by_key(|(_, (first_seen, _))| *first_seen).collect_vec();
    let axis = |name: &str| {
        let own = in_order.iter().filter(|((axis, _), _)| *axis == name);
        let own = own.sorted_by_key(|((_, label), _)| label.parse::<i64>().ok());
        let share = |((_, label), (_, literals)): &((_, std::borrow::Cow<str>), (_, u64))| Share {
            name: label.to_string(),
            literals: *literals,
        };
        (name.to_owned(), own.map(share).collect())
    };
    in_order.iter().map(|((name, _), _)| *name).unique().map(axis).collect()
}
