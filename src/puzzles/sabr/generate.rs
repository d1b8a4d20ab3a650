//! Random models: a row of numbers to be sorted by reversing its front, as in pancake sorting.

use itertools::Itertools;
use rand::seq::SliceRandom;

use puzzlesat::{Dice, Error, Options, Result};

pub(super) fn generate(options: &Options, random: &mut Dice) -> Result<String> {
    let size = options.number("size", 100)?.unwrap_or(6) as usize;
    if size < 2 {
        return Err(Error::usage("--size: a stack has at least 2 pancakes"));
    }
    let mut stack = (1..=size).collect_vec();
    stack.shuffle(random);
    let row =
        |prefix: &str, count: usize| (1..=count).map(|it| format!("{prefix}{it}")).collect_vec();
    let mut lines = vec![
        format!("Sym {{ {} }}", row("", size).join(" ")),
        format!("Board {{ {} }}", row("c", size).join(" ")),
        format!("Start {{ {} }}", stack.iter().join(" ")),
        format!("End {{ {} }}", row("", size).join(" ")),
    ];
    for count in 2..=size {
        let (cells, top) = (row("c", count).join(" "), row("p", count));
        let (before, after) = (top.join(" "), top.iter().rev().join(" "));
        lines.push(format!("DesObj top-{count}:Top{count} {{ {cells} }}"));
        lines.push(format!("Trans flip:Top{count} {{ {before} => {after} }}"));
    }
    Ok(lines.join("\n"))
}
