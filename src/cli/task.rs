//! `task`, by which this program has copies of itself do the tasks of a batch. It is not for users.

use std::path::PathBuf;
use std::{io, thread};

use super::output::Exit;
use super::signals;
use crate::base::error::Result;
use crate::batch::Ticket;
use crate::{search, suite};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_parser = [search::PART, suite::RUN])]
    kind: String,
    folder: PathBuf,
    name: String,
    /// NAME is a list, and this is the task's place in it
    #[arg(long)]
    index: Option<usize>,
    /// Stop when standard input ends
    #[arg(long)]
    tethered: bool,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit> {
    let ticket = Ticket::new(arguments.folder, arguments.name, arguments.index)?;
    let stop = signals::stop_on_signals()?;
    if arguments.tethered {
        let stop = stop.clone();
        thread::spawn(move || {
            let _ = io::copy(&mut io::stdin(), &mut io::sink());
            stop.request();
        });
    }
    match arguments.kind.as_str() {
        search::PART => search::solve_part(&ticket, stop)?,
        _ => suite::carry_out(&ticket, stop)?,
    }
    Ok(Exit::Answered)
}
