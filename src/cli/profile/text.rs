//! Profiles as tables, with the solvers side by side.

use std::cmp::Reverse;
use std::io::{self, Write};

use itertools::Itertools;

use super::tally::{Group, Profile, Share};
use crate::base::wording::{counted, printable};
use crate::cli::output::aligned;
use crate::cnf::RuleKind;

/// Longer tables end in a row for the rest.
const MOST_ROWS: usize = 20;
const MOST_BARS: usize = 60;
const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

fn percent(part: u64, whole: u64) -> String {
    format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
}

fn mean(sum: u64, count: u64) -> String {
    format!("{:.1}", sum as f64 / count.max(1) as f64)
}

fn row<const N: usize>(
    first: &[&str],
    profiles: &[Profile],
    cells: impl Fn(&Profile) -> [String; N],
) -> Vec<String> {
    first.iter().map(|&cell| cell.to_owned()).chain(profiles.iter().flat_map(cells)).collect()
}

/// With several solvers, a row above the heading says whose the columns are.
fn table<const N: usize>(
    out: &mut dyn Write,
    profiles: &[Profile],
    (first, each): (&[&str], [&str; N]),
    rows: impl IntoIterator<Item = Vec<String>>,
) -> io::Result<()> {
    let name = |it: &Profile| {
        std::array::from_fn::<_, N, _>(|at| if at == 0 { it.solver.clone() } else { String::new() })
    };
    let solvers = (profiles.len() > 1).then(|| row(&vec![""; first.len()], profiles, name));
    let rows =
        solvers.into_iter().chain([row(first, profiles, |_| each.map(str::to_owned))]).chain(rows);
    writeln!(out, "\n{}", aligned(&rows.collect_vec(), first.len().min(2)))
}

pub(super) fn write(out: &mut dyn Write, profiles: &[Profile]) -> io::Result<()> {
    for profile @ Profile { solver, status, lemmas, format, .. } in profiles {
        let status = serde_json::json!(status);
        let status = status.as_str().unwrap_or_default();
        let why = profile.message.as_ref().map_or(String::new(), |message| format!(" ({message})"));
        let core =
            profile.core_lemmas.map_or(String::new(), |it| format!(", {it} in the refutation"));
        writeln!(
            out,
            "{}: {status}{why}; {} checked as {format}{core}, {} never used; mean length {}",
            printable(solver),
            counted(lemmas, "lemma"),
            profile.unused_lemmas,
            mean(profile.literals, *lemmas)
        )?;
    }
    write_rules(out, profiles)?;
    if profiles.iter().all(|profile| profile.lemmas == 0) {
        return Ok(());
    }
    let share = |name: &str| {
        let own = |it: &Profile| {
            it.families.iter().find(|it| it.name == name).map_or(0, |it| it.literals)
        };
        row(&[name], profiles, |it| [percent(own(it), it.literals)])
    };
    let families = profiles.iter().flat_map(|it| &it.families).filter(|it| it.literals > 0);
    let families = families.sorted_by_key(|it| Reverse(it.literals)).map(|it| &*it.name).unique();
    table(out, profiles, (&["family"], ["literals"]), families.take(MOST_ROWS).map(share))?;
    profiles
        .iter()
        .filter(|it| it.lemmas > 0)
        .try_for_each(|it| write_own(out, it, profiles.len() > 1))
}

fn write_rules(out: &mut dyn Write, profiles: &[Profile]) -> io::Result<()> {
    let rules = &profiles[0].rules;
    let ranked = (0..rules.len()).sorted_by_key(|&at| Reverse(rules[at].steps)).collect_vec();
    let (shown, rest) =
        ranked.split_at(if ranked.len() > MOST_ROWS + 1 { MOST_ROWS } else { ranked.len() });
    let together = |name: &str, kind: &str, own: &[usize]| {
        let clauses: u64 = own.iter().map(|&at| rules[at].clauses).sum();
        row(&[name, kind, &clauses.to_string()], profiles, |profile| {
            let own = || own.iter().map(|&at| &profile.rules[at]);
            let used: u64 = own().map(|rule| rule.used).sum();
            [used.to_string(), percent(own().map(|rule| rule.steps).sum(), profile.steps)]
        })
    };
    let spare = |at: usize| rules[at].kind.filter(|&kind| kind != RuleKind::Defining.name());
    let rows = shown.iter().map(|&at| together(&rules[at].name, spare(at).unwrap_or(""), &[at]));
    let rest = (!rest.is_empty()).then(|| together(&format!("({} more)", rest.len()), "", rest));
    let derived = row(&["(derived clauses)", "", ""], profiles, |it| {
        let given: u64 = it.rules.iter().map(|rule| rule.steps).sum();
        [String::new(), percent(it.steps - given, it.steps)]
    });
    table(
        out,
        profiles,
        (&["rule", "", "clauses"], ["used", "steps"]),
        rows.chain(rest).chain([derived]),
    )
}

fn write_own(out: &mut dyn Write, profile: &Profile, is_one_of_many: bool) -> io::Result<()> {
    let mut paragraph = |title: &str, text: String| match is_one_of_many {
        _ if text.is_empty() => Ok(()),
        true => writeln!(out, "\n{title}, for {}\n{text}", printable(&profile.solver)),
        false => writeln!(out, "\n{title}\n{text}"),
    };
    let axes = profile.axes.iter().filter(|(_, labels)| labels.iter().any(|it| it.literals > 0));
    let axes = axes.map(|(name, labels)| vec![name.clone(), along(labels)]);
    paragraph("where the literals lie", aligned(&axes.collect_vec(), 2))?;
    let line = |name: &str, groups: &[Group], cell: &dyn Fn((usize, &Group)) -> String| {
        [name.to_owned()].into_iter().chain(groups.iter().enumerate().map(cell)).collect_vec()
    };
    let used = |(_, it): (usize, &Group)| format!("{}%", 100 * it.used / it.lemmas.max(1));
    let Profile { lengths, periods, .. } = profile;
    let rows = [
        line("length up to", lengths, &|(class, _)| (1u64 << class).to_string()),
        line("lemmas", lengths, &|(_, it)| it.lemmas.to_string()),
        line("used", lengths, &used),
    ];
    paragraph("the lemmas by length", aligned(&rows, 1))?;
    let chief = profile.families.iter().enumerate().sorted_by_key(|(_, it)| Reverse(it.literals));
    let chief = chief.take(3).map(|(family, Share { name, .. })| {
        line(name, periods, &|(_, it)| {
            format!("{}%", 100 * it.by_family[family] / it.literals.max(1))
        })
    });
    let rows = [
        line("mean length", periods, &|(_, it)| mean(it.literals, it.lemmas)),
        line("used", periods, &used),
    ];
    paragraph(
        "over the run, by tenths of the lemmas",
        aligned(&rows.into_iter().chain(chief).collect_vec(), 1),
    )?;
    let width = profile.most_used.first().map_or(0, |it| it.uses.to_string().len());
    let mut lemmas =
        profile.most_used.iter().map(|it| format!("{:width$}  {}", it.uses, it.clause));
    paragraph("the most used lemmas, with their uses", lemmas.join("\n"))
}

/// Bars for an axis of numbers, and else the labels with the largest shares.
fn along(labels: &[Share]) -> String {
    let all = labels.iter().map(|it| it.literals).sum();
    let largest = labels.iter().sorted_by_key(|it| Reverse(it.literals));
    let mut largest = largest.map(|it| format!("{} {}", it.name, percent(it.literals, all)));
    let [first, _, .., last] = labels else { return largest.join(", ") };
    if labels.iter().any(|it| it.name.parse::<i64>().is_err()) {
        return largest.take(5).join(", ");
    }
    let parts = labels.chunks(labels.len().div_ceil(MOST_BARS));
    let heights = parts.map(|part| part.iter().map(|it| it.literals).sum::<u64>()).collect_vec();
    let highest = heights.iter().fold(1, |most, &it| most.max(it));
    let bars: String =
        heights.iter().map(|it| BARS[((14 * it / highest).div_ceil(2)) as usize]).collect();
    let peak = labels.iter().max_by_key(|it| it.literals).unwrap_or(first);
    format!(
        "{} {bars} {}; most at {}, {}",
        first.name,
        last.name,
        peak.name,
        percent(peak.literals, all)
    )
}
