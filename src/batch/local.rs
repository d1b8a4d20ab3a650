//! Tasks as child processes. Each ends when its standard input does, and so with this process.

use std::collections::HashMap;
use std::fs::File;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::folder::LOGS;
use super::{Batch, COMMAND, Listener};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stop::Stop;

const TICK: Duration = Duration::from_millis(20);

pub(super) fn run(batch: &Batch, at_once: usize, stop: &Stop, listener: Listener) -> Result<()> {
    let (ended, endings) = mpsc::channel();
    // The scope waits for the children, which end on any return as their tethers are dropped.
    thread::scope(|scope| {
        let (mut waiting, mut tethers) = (batch.names.iter(), HashMap::new());
        while !stop.is_stopped() {
            if tethers.len() < at_once
                && let Some(name) = waiting.next()
            {
                let mut child = command(batch, name)?.spawn()?;
                tethers.insert(name, child.stdin.take());
                let ended = ended.clone();
                scope.spawn(move || {
                    let _ = child.wait();
                    let _ = ended.send(name);
                });
            } else if tethers.is_empty() {
                break;
            } else if let Ok(name) = endings.recv_timeout(TICK) {
                tethers.remove(name);
                if batch.folder.result_path(name).exists() && listener(name)?.is_break() {
                    break;
                }
            }
        }
        Ok(())
    })
}

fn command(batch: &Batch, name: &str) -> Result<Command> {
    let path = batch.folder.path().join(LOGS).join(format!("{name}.log"));
    let log = File::create(&path).map_err(|cause| Error::io("write", &path, &cause))?;
    let mut command = Command::new(files::this_executable()?);
    command.args([COMMAND, batch.kind]).arg(batch.folder.path()).args([name, "--tethered"]);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log);
    Ok(command)
}
