//! Builds formulas on another thread, since a large one takes seconds and a stop must not wait.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::stop::Stop;
use crate::cnf::Formula;
use crate::puzzles::{Halt, Instance};
use crate::solver::Undecided;

/// A thread that holds no file or process, and so can be abandoned. It ends once this is dropped.
struct Encoder {
    orders: Sender<(Instance, u32)>,
    formulas: Receiver<Result<Formula>>,
}

thread_local! {
    /// Kept for the next formula, since starting a thread takes as long as encoding a Sudoku.
    static IDLE: Cell<Option<Encoder>> = const { Cell::new(None) };
}

impl Encoder {
    fn start() -> Self {
        let (orders, inbox) = mpsc::channel::<(Instance, u32)>();
        let (outbox, formulas) = mpsc::channel();
        thread::spawn(move || {
            for (instance, bound) in inbox {
                drop(outbox.send(instance.formula(bound, false)));
            }
        });
        Self { orders, formulas }
    }
}

pub(super) fn formula_in_time(
    instance: &Instance,
    bound: u32,
    stop: &Stop,
) -> Result<Formula, Halt> {
    let encoder = IDLE.take().unwrap_or_else(Encoder::start);
    encoder.orders.send((instance.clone(), bound)).map_err(|_| internal_error())?;
    let built = loop {
        match (encoder.formulas.recv_timeout(Duration::from_millis(5)), stop.reason()) {
            (_, Some(reason)) => return Err(Halt::Stopped(Undecided::Stopped(reason).to_string())),
            (Ok(built), _) => break built,
            (Err(RecvTimeoutError::Disconnected), _) => return Err(internal_error()),
            (Err(RecvTimeoutError::Timeout), _) => {}
        }
    };
    IDLE.set(Some(encoder));
    built.map_err(|error| match error.kind() {
        ErrorKind::TooLarge => Halt::Stopped(error.to_string()),
        _ => error.into(),
    })
}

pub(super) fn internal_error() -> Halt {
    Halt::Failed(Error::solver(
        "this program itself failed; please send its panic, and the command that you ran, to its author",
    ))
}
