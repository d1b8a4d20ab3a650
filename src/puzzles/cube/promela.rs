//! The 2×2×2 as a Promela model for Spin, after section 2 of Scheirer, Wallin and Sivets,
//! *Solving a Rubik's Cube via Formal Methods*.
//!
//! The model asserts that the cube is never solved, so a counterexample is a solution. Each turn is
//! one step of Spin's, so breadth-first search finds a shortest.

use itertools::Itertools;

use super::{Size, Sticker, Task, Turn};
use puzzlesat::{Error, Result};

pub(super) fn model(task: &Task) -> Result<String> {
    let Task { position, metric, .. } = task;
    if position.size != Size::Two {
        return Err(Error::usage(
            "--format promela is for the 2x2x2, since Spin stores every position; give --size 2",
        ));
    }
    let places = position.size.stickers();
    let name = |place: Sticker| {
        let index = places.iter().position(|&other| other == place).unwrap_or_default();
        format!("{}{}", place.on, index % 4 + 1).to_lowercase()
    };
    let declarations = places.chunks(4).map(|face| {
        let mut facelets = face.iter().map(|&it| format!("{} = {}", name(it), position.at(it).on));
        format!("mtype {};", facelets.join(", "))
    });
    let solved = places.chunks(4).map(|face| {
        face.iter().map(|&place| format!("{} == {}", name(place), place.on)).join(" && ")
    });
    let turns = metric.unit_turns(position.size.faces()).into_iter().map(|turn| {
        let cycles = cycles(&places, turn).into_iter().map(|cycle| {
            let names = cycle.into_iter().map(name).collect_vec();
            let spare = "spare".to_owned();
            let chain = [&spare].into_iter().chain(&names).chain([&spare]).tuple_windows();
            chain.map(|(to, from)| format!("{to} = {from};")).join(" ")
        });
        format!(
            "    :: d_step {{\n        printf(\"turn {turn}\\n\");\n        {}\n        \
             spare = U; assert(!SOLVED)\n    }}",
            { cycles }.join("\n        ")
        )
    });
    Ok(format!(
        "/* The 2x2x2 cube {position}, in {metric}. Saved as cube.pml, it is solved by:

       spin -a cube.pml
       cc -O2 -DBFS -DSAFETY -DNOREDUCE -o pan pan.c
       ./pan
       spin -t cube.pml

   The assertion says that the cube is never solved. The shortest trail that violates it
   is a shortest solution, and the last command prints its turns. */

/* A colour is named by its face. Facelets go row by row, as on an unfolded net. */
mtype = {{ U, R, F, D, L, B }};
{declarations}
mtype spare = U;

#define SOLVED ( \\
    {solved})

active proctype cube() {{
    assert(!SOLVED);
    do
{turns}
    od
}}
",
        metric = metric.name(),
        declarations = { declarations }.join("\n"),
        solved = { solved }.join(" && \\\n    "),
        turns = { turns }.join("\n"),
    ))
}

/// In each cycle, a place gets the sticker of the one after it.
fn cycles(places: &[Sticker], turn: Turn) -> Vec<Vec<Sticker>> {
    let cycle_from = |&first: &Sticker| {
        let source = |place: &Sticker| Some(place.after(turn.inverse())).filter(|&it| it != first);
        std::iter::successors(Some(first), source).collect_vec()
    };
    let cycles = places.iter().map(cycle_from);
    cycles.filter(|cycle| cycle.len() > 1 && cycle.iter().min() == cycle.first()).collect()
}
