//! `completions`

use clap_complete::Shell;

use super::output::{Exit, print};
use crate::base::error::Result;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  puzzlesat completions bash > puzzlesat.bash
  puzzlesat completions zsh > _puzzlesat")]
pub(super) struct Arguments {
    /// The shell to write a script for
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub(super) fn run(arguments: Arguments, mut command: clap::Command) -> Result<Exit> {
    // The generator panics on a closed pipe, so it writes to memory.
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(arguments.shell, &mut command, name, &mut script);
    print(|out| out.write_all(&script)).map(|_| Exit::Answered)
}
