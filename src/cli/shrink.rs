//! `shrink`

use super::output::{Exit, Output};
use crate::base::error::{Error, Result};

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_arguments: Arguments, _output: Output) -> Result<Exit> {
    Err(Error::usage("shrink is not built yet"))
}
