//! `man`

use std::path::PathBuf;

use clap_mangen::Man;

use super::output::{Exit, print};
use crate::base::error::Result;
use crate::base::files::Ledger;

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  puzzlesat man -o man/man1")]
pub(super) struct Arguments {
    /// Write it into this folder, with a page for each command and puzzle [default: the main page on stdout]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments, command: clap::Command) -> Result<Exit> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let Some(folder) = arguments.output else {
        return print(|out| Man::new(command).render(out)).map(|_| Exit::Answered);
    };
    let mut ledger = Ledger::open(&folder)?;
    let commands = command.get_subcommands().filter(|it| !it.is_hide_set());
    for command in commands.flat_map(|it| it.get_subcommands().chain([it])).chain([&command]) {
        let page = Man::new(command.clone());
        ledger.write(&page.get_filename(), |out| page.render(out))?;
    }
    Ok(Exit::Answered)
}
