//! Random tasks of the blocks world, in which one set of towers is to become another.

use itertools::{Itertools, iproduct};
use rand::seq::SliceRandom;

use puzzlesat::{Dice, Error, Options, Result};

pub(super) const MOST_BLOCKS: u32 = 40;

/// Variable `b` is what block `b` stands on, where itself is the table. Variable `size + b` is 0 while it is clear.
pub(super) fn generate(options: &Options, dice: &mut Dice) -> Result<String> {
    let size = options.number("size", MOST_BLOCKS)?.unwrap_or(6) as usize;
    if size < 2 {
        return Err(Error::usage("--size: there are at least 2 blocks"));
    }
    let [start, goal] = [(); 2].map(|()| {
        let (mut order, mut under) = ((0..size).collect_vec(), (0..size).collect_vec());
        order.shuffle(dice);
        for (&lower, &upper) in order.iter().tuple_windows().filter(|_| dice.below(4) > 0) {
            under[upper] = lower;
        }
        under
    });
    let name = |block, under| if block == under { "table".to_owned() } else { format!("b{under}") };
    let section =
        |name: &str, lines: Vec<String>| format!("begin_{name}\n{}\nend_{name}", lines.join("\n"));
    let counted =
        |items: Vec<String>| [items.len().to_string()].into_iter().chain(items).join("\n");
    let variable =
        |name: String, values| section("variable", vec![name, "-1".to_owned(), counted(values)]);
    let places = (0..size).map(|block| {
        variable(
            format!("under-b{block}"),
            (0..size).map(|it| format!("Atom on(b{block}, {})", name(block, it))).collect(),
        )
    });
    let tops = (0..size).map(|block| {
        variable(
            format!("top-b{block}"),
            ["", "Negated"].map(|it| format!("{it}Atom clear(b{block})")).into(),
        )
    });
    let is_covered = |block| (0..size).any(|other| other != block && start[other] == block);
    let state = start.iter().copied().chain((0..size).map(|block| is_covered(block).into()));
    let moves = iproduct!(0..size, 0..size, 0..size).filter(|(_, from, to)| from != to).map(
        |(block, from, to)| {
            let mut effects = vec![format!("0 {block} {from} {to}")];
            effects.extend((from != block).then(|| format!("0 {} 1 0", size + from)));
            effects.extend((to != block).then(|| format!("0 {} 0 1", size + to)));
            let name = format!("move b{block} {} {}", name(block, from), name(block, to));
            section(
                "operator",
                vec![name, format!("1\n{} 0", size + block), counted(effects), "1".to_owned()],
            )
        },
    );
    let goal = goal.iter().enumerate().map(|(block, under)| format!("{block} {under}"));
    let parts = [
        section("version", vec!["3".to_owned()]),
        section("metric", vec!["0".to_owned()]),
        counted(places.chain(tops).collect()),
        counted(Vec::new()),
        section("state", state.map(|value| value.to_string()).collect()),
        section("goal", vec![counted(goal.collect())]),
        counted(moves.collect()),
        counted(Vec::new()),
    ];
    Ok(parts.join("\n"))
}
