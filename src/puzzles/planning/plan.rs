//! Plan files, as the planning competitions have them.

use std::collections::HashMap;

use itertools::Itertools;

use puzzlesat::Result;
use puzzlesat::reading::lines;
use puzzlesat::wording::quoted;

/// It ends with the remark that Fast Downward's do.
pub(super) fn write(actions: &[String], cost: Option<u32>, has_costs: bool) -> String {
    let kind = if has_costs { "general" } else { "unit" };
    let remark = cost.map(|cost| format!("; cost = {cost} ({kind} cost)"));
    actions.iter().map(|action| format!("({action})")).chain(remark).join("\n")
}

/// An action is in brackets, in any case, and may have a time before it and a duration after it.
pub(super) fn read(text: &str, known: &[String]) -> Result<Vec<String>> {
    let exact = known.iter().map(|name| (name.clone(), name));
    let spellings: HashMap<_, _> =
        known.iter().map(|it| (it.to_lowercase(), it)).chain(exact).collect();
    let is_a_time = |text: &str| text.chars().all(|mark| "0123456789.:[] \t".contains(mark));
    let mut actions = Vec::new();
    for line in
        lines::of(text).iter().filter(|it| !it.is_blank() && !it.text.trim().starts_with(';'))
    {
        let parts = line.text.split_once('(').and_then(|(time, rest)| {
            let is_the_end = |&(at, _): &(usize, &str)| {
                is_a_time(rest[at + 1..].split(';').next().unwrap_or(""))
            };
            Some(&rest[..rest.match_indices(')').find(is_the_end).filter(|_| is_a_time(time))?.0])
        });
        let expected =
            || line.fault(format!("expected an action in brackets, found {}", quoted(line.text)));
        let name = parts.ok_or_else(expected)?.split_whitespace().join(" ");
        let spelling = spellings.get(&name).or_else(|| spellings.get(&name.to_lowercase()));
        actions.push(spelling.map_or(name, |&spelling| spelling.clone()));
    }
    Ok(actions)
}
