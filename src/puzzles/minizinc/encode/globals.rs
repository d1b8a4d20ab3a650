//! The global constraints that have a better form in clauses than MiniZinc's decomposition.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use itertools::{Itertools, iproduct};

use super::super::domain::{Domain, Number};
use super::encoder::Encoder;
use super::forms::{Automaton, View};
use puzzlesat::formula::Lit;

/// With more clauses than this for its shortcuts, a circuit numbers its nodes instead.
const MOST_SHORTCUTS: usize = 600_000;

impl Encoder<'_> {
    pub(super) fn different(&mut self, terms: &[View], exempt: &Domain) {
        let (binary, unary): (Vec<View>, Vec<View>) =
            terms.iter().partition(|&&it| self.is_binary(it));
        for (at, &term) in binary.iter().enumerate() {
            let is_exempt = if exempt.size() == 0 { Lit::FALSE } else { self.helper() };
            self.require_within(is_exempt, term, exempt);
            for &other in binary[..at].iter().chain(&unary) {
                self.enforce(self.linear([term, -other], true), [Lit::FALSE, !is_exempt]);
            }
        }
        let mut takers: BTreeMap<Number, Vec<Lit>> = BTreeMap::new();
        for &term in &unary {
            for value in self.values(term) {
                takers.entry(value).or_default().push(self.equals(term, value));
            }
        }
        // Resolution cannot count, so what follows from the number of values is stated.
        let has_exemptions = takers.keys().any(|&value| exempt.contains(value));
        let spare = takers.len().checked_sub(unary.len());
        self.clause([Lit::from(has_exemptions || spare.is_some())]);
        for (_, literals) in takers.into_iter().filter(|(value, _)| !exempt.contains(*value)) {
            match spare {
                Some(0) if !has_exemptions => self.rule().exactly_one(&literals),
                _ => self.rule().at_most_one(&literals),
            }
        }
    }

    /// Of the rows of literals, one holds throughout. Each literal in a column needs a row that has it,
    /// so unit propagation removes all that no row supports.
    fn one_of(&mut self, rows: Vec<Vec<Lit>>) {
        let rows = rows.into_iter().filter(|row| !row.contains(&Lit::FALSE)).unique().collect_vec();
        let meaning =
            "This row of a table, or this transition of an automaton, is the one that is taken.";
        let is_pairs = rows.first().is_some_and(|row| row.len() == 2);
        let are_taken =
            if is_pairs { Vec::new() } else { self.rule().helpers("choice", meaning, rows.len()) };
        let mut supports: BTreeMap<(usize, Lit), Vec<Lit>> = BTreeMap::new();
        for (number, row) in rows.iter().enumerate() {
            for (column, &literal) in row.iter().enumerate() {
                // Of two columns, each supports the other, with no need of helpers.
                let support = if is_pairs { row[1 - column] } else { are_taken[number] };
                supports.entry((column, literal)).or_default().push(support);
                self.clause([!support, literal, is_pairs.into()]);
            }
        }
        self.clause(if is_pairs { rows.iter().map(|row| row[0]).collect() } else { are_taken });
        for ((_, literal), supports) in supports {
            self.clause(supports.into_iter().chain([!literal]));
        }
    }

    pub(super) fn table(&mut self, terms: &[View], cells: &[Number]) {
        if !terms.is_empty() {
            let row = |row: &[Number]| {
                terms.iter().zip(row).map(|(&it, &value)| self.equals(it, value)).collect()
            };
            let rows = cells.chunks(terms.len()).map(row).collect();
            self.one_of(rows);
        }
    }

    /// A table of transitions for each symbol, over the states that lie on some accepting path.
    pub(super) fn regular(&mut self, terms: &[View], automaton: &Automaton) {
        let mut layers: Vec<Vec<(Number, Lit, Number)>> = Vec::new();
        let mut states = BTreeSet::from([automaton.start]);
        for &term in terms {
            let symbols = (1..=automaton.next[0].len())
                .map(|it| self.equals(term, it as Number))
                .collect_vec();
            let steps = states.iter().flat_map(|&from| {
                symbols
                    .iter()
                    .zip(&automaton.next[from as usize - 1])
                    .map(move |(&symbol, &to)| (from, symbol, to))
            });
            let steps = steps.filter(|step| step.1 != Lit::FALSE && step.2 > 0).collect_vec();
            states = steps.iter().map(|step| step.2).collect();
            layers.push(steps);
        }
        states.retain(|&state| automaton.accepting.contains(state));
        self.clause([Lit::from(!states.is_empty())]);
        let meaning = "An automaton is in this one of its possible states, between two symbols.";
        let mut after: HashMap<Number, Lit> =
            states.into_iter().map(|it| (it, Lit::TRUE)).collect();
        for mut steps in layers.into_iter().rev() {
            steps.retain(|step| after.contains_key(&step.2));
            let states = steps.iter().map(|step| step.0).dedup().collect_vec();
            let literals = if states.len() == 1 {
                vec![Lit::TRUE]
            } else {
                self.rule().helpers("state", meaning, states.len())
            };
            let before: HashMap<Number, Lit> = states.into_iter().zip(literals).collect();
            self.one_of(
                steps
                    .iter()
                    .map(|&(from, symbol, to)| vec![before[&from], symbol, after[&to]])
                    .collect(),
            );
            after = before;
        }
    }

    /// A permutation whose arcs form no cycle, once those into its first node are taken away.
    pub(super) fn circuit(&mut self, next: &[View], is_whole: bool) {
        self.different(next, &Domain::of([]));
        let (mut none_before, mut are_first) = (Lit::TRUE, Vec::new());
        for (node, &successor) in (0..).zip(next) {
            let is_left_out = self.equals(successor, node);
            self.clause([!is_left_out, Lit::from(!is_whole)]);
            let is_left_out = if is_whole { Lit::FALSE } else { is_left_out };
            are_first.push(self.and(&[none_before, !is_left_out]));
            none_before = self.and(&[none_before, is_left_out]);
        }
        let arcs = iproduct!(0..next.len(), 0..next.len()).filter(|(from, to)| from != to).map(
            |(from, to)| {
                let is_taken = self.equals(next[from], to as Number);
                ([from, to], self.and(&[is_taken, !are_first[to]]))
            },
        );
        let arcs = arcs.filter(|arc| arc.1 != Lit::FALSE).collect_vec();
        let Some(shortcuts) = shortcuts(next.len(), &arcs).filter(|_| !self.is_always_binary)
        else {
            let positions =
                next.iter().map(|_| self.temporary([0, next.len() as Number - 1])).collect_vec();
            for ([from, to], is_taken) in arcs {
                self.require_equal(is_taken, [positions[from].plus(1), -positions[to]]);
            }
            return;
        };
        let meaning = "A path leads from one node of a circuit to another, through nodes that were eliminated before both.";
        let pairs =
            shortcuts.iter().flat_map(|&[from, via, to]| [[from, via], [via, to], [from, to]]);
        let pairs = pairs.filter(|[from, to]| from != to).unique().collect_vec();
        let literals = self.rule().helpers("path", meaning, pairs.len());
        let paths: HashMap<[usize; 2], Lit> = pairs.into_iter().zip(literals).collect();
        for (ends, is_taken) in arcs {
            self.clause([!is_taken, paths.get(&ends).copied().unwrap_or(Lit::TRUE)]);
        }
        for [from, via, to] in shortcuts {
            let longer = paths.get(&[from, to]).copied().unwrap_or(Lit::FALSE);
            self.clause([!paths[&[from, via]], !paths[&[via, to]], longer]);
        }
    }

    /// Each edge becomes a vertex between its ends.
    pub(super) fn connected(&mut self, terms: &[View], edges: &[[usize; 2]]) {
        let are_chosen = terms.iter().map(|&it| self.literal(it)).collect_vec();
        let nodes = terms.len() - edges.len();
        let links =
            (nodes..).zip(edges).flat_map(|(edge, ends)| ends.map(|end| [edge, end])).collect_vec();
        links.iter().for_each(|&[edge, end]| self.clause([!are_chosen[edge], are_chosen[end]]));
        self.clause(are_chosen[..nodes].iter().copied());
        self.rule().connected(&are_chosen, links);
    }
}

/// Eliminates the nodes, those with few neighbours first, and lists the paths of two arcs that each
/// one replaces. Rankooh and Rintanen, *Propositional encodings of acyclicity and reachability by
/// using vertex elimination*.
fn shortcuts(nodes: usize, arcs: &[([usize; 2], Lit)]) -> Option<Vec<[usize; 3]>> {
    let (mut into, mut out_of) =
        (vec![BTreeSet::<usize>::new(); nodes], vec![BTreeSet::new(); nodes]);
    for &([from, to], _) in arcs {
        out_of[from].insert(to);
        into[to].insert(from);
    }
    let (mut remaining, mut shortcuts) = ((0..nodes).collect_vec(), Vec::new());
    while let Some(at) =
        remaining.iter().position_min_by_key(|&it| into[it].len() * out_of[it].len())
    {
        let via = remaining.remove(at);
        let (sources, targets) = (std::mem::take(&mut into[via]), std::mem::take(&mut out_of[via]));
        if shortcuts.len() + sources.len() * targets.len() > MOST_SHORTCUTS {
            return None;
        }
        shortcuts.extend(iproduct!(&sources, &targets).map(|(&from, &to)| [from, via, to]));
        for (own, others, lists) in
            [(&sources, &targets, &mut out_of), (&targets, &sources, &mut into)]
        {
            for &node in own {
                lists[node].remove(&via);
                lists[node].extend(others.iter().filter(|&&other| other != node));
            }
        }
    }
    Some(shortcuts)
}
