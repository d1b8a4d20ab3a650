//! Reading: graphs.

mod cases;
mod properties;
mod writers;

use itertools::Itertools;
use puzzlesat::Options;

use crate::support::understood;

/// The vertices in their order and then the edges, such as `a b c: a-b b-c`.
fn outline(canonical: &str) -> String {
    let order: usize = canonical.split(' ').nth(2).unwrap().parse().unwrap();
    let labels = canonical.lines().filter_map(|line| line.strip_prefix("c vertex-label "));
    let mut labels = labels.map(str::to_owned).collect_vec();
    if labels.is_empty() {
        labels = (1..=order).map(|number| number.to_string()).collect();
    }
    let label = |end: &str| &labels[end.parse::<usize>().unwrap() - 1];
    let edges = canonical.lines().filter_map(|line| line.strip_prefix("e "));
    let edges = edges.map(|ends| format!(" {}", ends.split(' ').map(label).join("-"))).join("");
    format!("{}:{edges}", labels.join(" "))
}

/// The one graph of a text, as `show` prints it.
#[track_caller]
fn read(text: &str, format: Option<&str>) -> Result<String, String> {
    let options = format.into_iter().fold(Options::new(), |it, name| it.with("input-format", name));
    let all = understood("clique", text, &options);
    all.into_iter().exactly_one().unwrap_or_else(|all| panic!("{text}\n{:?}", all.collect_vec()))
}
