//! A random call of each predicate, with its meaning.

use std::collections::BTreeSet;

use itertools::Itertools;
use rand::RngExt;

use super::drawing::{Drawing, Term, list};

/// The value of a function, or 1 if a relation holds, given the values of the arguments' terms in order.
pub type Meaning = Box<dyn Fn(&[i64]) -> Option<i64>>;
type Test = Box<dyn Fn(&[i64]) -> bool>;

pub struct Call {
    /// With `#` for the result of a function.
    pub arguments: String,
    pub terms: Vec<Term>,
    pub meaning: Meaning,
}

pub const RELATIONS: &str = "int_eq int_ne int_le int_lt int_lin_eq int_lin_ne int_lin_le set_in bool_eq bool_le bool_lt \
    bool_xor bool_and bool_or bool_lin_le bool_clause array_bool_and array_bool_or array_bool_xor";
pub const FUNCTIONS: &str = "int_plus int_times int_div int_mod int_pow int_min int_max int_abs bool2int bool_not int_lin_eq \
    bool_lin_eq array_int_minimum array_int_maximum array_int_element array_var_int_element array_bool_element array_var_bool_element";
pub const GLOBALS: &str = "fzn_all_different_int fzn_alldifferent_except puzzlesat_table_int puzzlesat_table_bool puzzlesat_regular \
    puzzlesat_circuit puzzlesat_subcircuit puzzlesat_connected";

fn dot(weights: &[i64], values: &[i64]) -> i64 {
    weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
}

impl Drawing {
    fn weights(&mut self, count: usize) -> Vec<i64> {
        let far = self.pick(&[1, 1, 3, 9, 900]);
        (0..count).map(|_| self.random.random_range(-far..=far)).collect()
    }

    fn set(&mut self) -> (String, Vec<i64>) {
        let set = (-3..5).filter(|_| self.random.random_bool(0.5)).collect_vec();
        (format!("{{{}}}", set.iter().format(",")), set)
    }

    pub fn relation(&mut self, name: &'static str) -> Call {
        let len = match name {
            "set_in" => 1,
            _ if name.contains("_lin_") || name.starts_with("array") || name == "bool_clause" => {
                self.random.random_range(0..6)
            }
            _ => 2,
        };
        let terms = self.terms(len, name.contains("bool"));
        let (weights, (shown, set), cut) = (self.weights(len), self.set(), len / 2);
        // A sum that does arise makes an equation worth testing.
        let limit = dot(&weights, &self.sample(&terms));
        let arguments = match name {
            "set_in" => format!("{},{shown}", terms[0]),
            "bool_clause" => format!("{},{}", list(&terms[..cut]), list(&terms[cut..])),
            _ if name.contains("_lin_") => format!("{},{},{limit}", list(&weights), list(&terms)),
            _ if name.starts_with("array") => list(&terms),
            _ => terms.iter().join(","),
        };
        let holds = move |x: &[i64]| match name {
            "int_eq" | "bool_eq" => x[0] == x[1],
            "int_ne" | "bool_xor" => x[0] != x[1],
            "int_le" | "bool_le" => x[0] <= x[1],
            "int_lt" | "bool_lt" => x[0] < x[1],
            "int_lin_eq" => dot(&weights, x) == limit,
            "int_lin_ne" => dot(&weights, x) != limit,
            "int_lin_le" | "bool_lin_le" => dot(&weights, x) <= limit,
            "set_in" => set.contains(&x[0]),
            "bool_and" | "array_bool_and" => x.iter().all(|&it| it == 1),
            "bool_or" | "array_bool_or" => x.contains(&1),
            "bool_clause" => x[..cut].contains(&1) || x[cut..].contains(&0),
            _ => x.iter().fold(0, |odd, it| odd ^ it) == 1,
        };
        Call { arguments, terms, meaning: Box::new(move |x| Some(holds(x).into())) }
    }

    pub fn function(&mut self, name: &'static str) -> Call {
        let (is_element, len) = (name.ends_with("element"), self.random.random_range(1..5));
        let mut terms = match name {
            "array_int_element" | "array_bool_element" => {
                (0..len).map(|_| self.constant(name.contains("bool"))).collect()
            }
            _ if name.starts_with("array") || name.contains("_lin_") => {
                self.terms(len, name.contains("bool"))
            }
            "int_pow" => vec![self.small(), self.small()],
            "int_abs" | "bool2int" | "bool_not" => self.terms(1, name != "int_abs"),
            _ => self.terms(2, false),
        };
        let (weights, sign) = (self.weights(terms.len()), self.pick(&[1, -1]));
        let arguments = match name {
            _ if is_element => {
                terms.insert(0, self.small());
                format!("{},{},#", terms[0], list(&terms[1..]))
            }
            "int_lin_eq" => format!(
                "[{},{sign}],[{},#],2",
                weights.iter().format(","),
                terms.iter().format(",")
            ),
            "bool_lin_eq" => format!("{},{},#", list(&weights), list(&terms)),
            _ if name.starts_with("array") => format!("#,{}", list(&terms)),
            _ => format!("{},#", terms.iter().format(",")),
        };
        let meaning = move |x: &[i64]| match name {
            "int_plus" => Some(x[0] + x[1]),
            "int_times" => x[0].checked_mul(x[1]),
            "int_div" => x[0].checked_div(x[1]),
            "int_mod" => x[0].checked_rem(x[1]),
            "int_pow" if x[1] < 0 => 1_i64.checked_div(x[0].pow(-x[1] as u32)),
            "int_pow" => Some(x[0].pow(x[1] as u32)),
            "int_min" | "array_int_minimum" => x.iter().copied().min(),
            "int_max" | "array_int_maximum" => x.iter().copied().max(),
            "int_abs" | "bool2int" => Some(x[0].abs()),
            "bool_not" => Some(1 - x[0]),
            "int_lin_eq" => Some((2 - dot(&weights, x)) * sign),
            "bool_lin_eq" => Some(dot(&weights, x)),
            _ => x.get(x[0] as usize).copied().filter(|_| x[0] > 0),
        };
        Call { arguments, terms, meaning: Box::new(meaning) }
    }

    pub fn global(&mut self, name: &'static str) -> Call {
        let (len, is_bool) = (self.random.random_range(1..5), name.ends_with("bool"));
        let mut terms = self.terms(len, is_bool);
        let (arguments, holds): (String, Test) = match name {
            "fzn_all_different_int" => (list(&terms), Box::new(|x| x.iter().all_unique())),
            "fzn_alldifferent_except" => {
                let (shown, set) = self.set();
                (
                    format!("{},{shown}", list(&terms)),
                    Box::new(move |x| x.iter().filter(|it| !set.contains(it)).all_unique()),
                )
            }
            "puzzlesat_table_int" | "puzzlesat_table_bool" => {
                let rows = (0..self.pick(&[0, 3, 9, 9])).map(|_| self.sample(&terms)).collect_vec();
                let cells =
                    rows.concat().into_iter().map(|it| Term::Constant(it, is_bool)).collect_vec();
                (
                    format!("{},{}", list(&terms), list(&cells)),
                    Box::new(move |x| rows.iter().any(|row| row == x)),
                )
            }
            "puzzlesat_regular" => {
                terms = (0..len).map(|_| self.small()).collect();
                let (next, (shown, set)) =
                    ((0..9).map(|_| self.pick(&[0, 1, 1, 2, 2, 3, 3])).collect_vec(), self.set());
                let arguments = format!("{},3,3,{},2,{shown}", list(&terms), list(&next));
                let step = move |at: i64, symbol: &i64| {
                    (1..=3)
                        .contains(symbol)
                        .then(|| next[(3 * at + symbol - 4) as usize])
                        .filter(|&it| it > 0)
                };
                (
                    arguments,
                    Box::new(move |x| {
                        x.iter().try_fold(2, &step).is_some_and(|end| set.contains(&end))
                    }),
                )
            }
            "puzzlesat_connected" => {
                let edges = (0..self.pick(&[2, 4]))
                    .map(|_| [(); 2].map(|()| self.random.random_range(0..len)))
                    .collect_vec();
                terms = (0..len + edges.len())
                    .map(|at| {
                        if at < 5 {
                            self.fresh(true, vec![0, 1])
                        } else {
                            self.terms(1, true)[0].clone()
                        }
                    })
                    .collect();
                let [from, to] =
                    [0, 1].map(|end| list(&edges.iter().map(|it| it[end] + 1).collect_vec()));
                let arguments =
                    format!("{from},{to},{},{}", list(&terms[..len]), list(&terms[len..]));
                (arguments, Box::new(move |x| is_connected(&x[..len], &edges, &x[len..])))
            }
            _ => {
                let first = self.pick(&[0, 1]);
                terms = (0..len).map(|_| self.fresh(false, (0..=4).collect())).collect();
                (
                    format!("{},{first}", list(&terms)),
                    Box::new(move |x| is_circuit(x, first, name == "puzzlesat_circuit")),
                )
            }
        };
        Call { arguments, terms, meaning: Box::new(move |x| Some(holds(x).into())) }
    }
}

/// By trying every order of the nodes that move.
fn is_circuit(next: &[i64], first: i64, is_whole: bool) -> bool {
    let moving = (0..next.len()).filter(|&node| next[node] - first != node as i64).collect_vec();
    let is_the_tour = |order: Vec<&usize>| {
        (0..order.len()).all(|at| next[*order[at]] - first == *order[(at + 1) % order.len()] as i64)
    };
    (!is_whole || moving.len() == next.len())
        && moving.iter().permutations(moving.len()).any(is_the_tour)
}

fn is_connected(nodes: &[i64], edges: &[[usize; 2]], are_chosen: &[i64]) -> bool {
    let chosen = edges.iter().zip(are_chosen).filter(|it| *it.1 == 1).map(|it| it.0).collect_vec();
    let mut reached = BTreeSet::from_iter(nodes.iter().position(|&it| it == 1));
    for (_, ends) in itertools::iproduct!(0..nodes.len(), &chosen) {
        if ends.iter().any(|end| reached.contains(end)) {
            reached.extend(**ends);
        }
    }
    !reached.is_empty()
        && reached.iter().copied().eq(nodes.iter().positions(|&it| it == 1))
        && chosen.iter().all(|ends| reached.contains(&ends[0]))
}
