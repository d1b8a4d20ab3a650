//! The shipped puzzles as a crate of their own. It compiles only while they need nothing but the
//! public library. `Cargo.toml` makes it an example, so that `make lint` checks it without their unit tests.
#![expect(dead_code, reason = "nothing is run")]

#[path = "../../src/puzzles"]
mod puzzles {
    mod cube;
    mod formula;
    mod graeco_latin;
    mod graphs;
    mod logic;
    mod minizinc;
    mod numbers;
    mod papers;
    mod planning;
    mod queens;
    mod sabr;
    mod sliding;
    mod sokoban;
    mod sudoku;
    mod twisty;
    mod windows;
}
