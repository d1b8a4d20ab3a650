//! Takes in a running solver's output: its claims, the end of each stream, and any logs.

use std::fs::File;
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf};

use anstream::adapter::StripBytes;

use super::config::Dialect;
use super::echo::Echo;
use super::output::{Tail, Transcript};
use super::process::Stream;
use super::{Call, CallFiles};
use crate::base::error::{Error, Result};
use crate::base::words::{self, Splitter};

/// A kept log stops growing here, so that a flood cannot fill the disk overnight.
const LONGEST_LOG: usize = 1 << 30;

pub(super) struct Listener {
    dialect: Dialect,
    /// For standard output and standard error, since an escape code may arrive in pieces.
    strippers: [StripBytes; 2],
    splitter: Splitter,
    pub(super) transcript: Transcript<'static>,
    /// The first thing that went wrong. Reading goes on, or the solver would block.
    fault: Option<Error>,
    pub(super) stdout: Tail,
    pub(super) stderr: Tail,
    logs: Vec<Log>,
    /// For standard output and standard error, whose lines must not mix.
    echoes: Option<[Echo; 2]>,
}

struct Log {
    stream: Stream,
    path: PathBuf,
    file: File,
    len: usize,
}

impl Listener {
    pub(super) fn new(dialect: Dialect, call: &Call) -> Self {
        Self {
            dialect,
            strippers: Default::default(),
            splitter: Splitter::new(),
            transcript: Transcript::new(dialect, call.cnf.variables(), call.cnf.format()),
            fault: None,
            stdout: Tail::default(),
            stderr: Tail::default(),
            logs: Vec::new(),
            echoes: call.echo.map(|prefix| [Echo::new(prefix), Echo::new(prefix)]),
        }
    }

    pub(super) fn open_logs(&mut self, files: &CallFiles) -> Result<()> {
        for (stream, ending) in [(Stream::Stdout, "log"), (Stream::Stderr, "err")] {
            if files.keeps_logs {
                let path = files.stem.with_added_extension(ending);
                let file =
                    File::create(&path).map_err(|cause| Error::io("write", &path, &cause))?;
                self.logs.push(Log { stream, path, file, len: 0 });
            }
        }
        Ok(())
    }

    pub(super) fn take(&mut self, stream: Stream, bytes: &[u8]) {
        for log in self.logs.iter_mut().filter(|log| log.stream == stream && log.len < LONGEST_LOG)
        {
            log.len += bytes.len();
            if let Err(cause) = log.file.write_all(bytes) {
                self.fault.get_or_insert(Error::io("write", &log.path, &cause));
            }
        }
        if let Some(echoes) = &mut self.echoes {
            echoes[stream as usize].take(bytes);
        }
        for plain in self.strippers[stream as usize].strip_next(bytes) {
            if stream == Stream::Stderr {
                self.stderr.push(plain);
                continue;
            }
            self.stdout.push(plain);
            if self.dialect == Dialect::Competition && self.fault.is_none() {
                self.fault = self.splitter.feed(plain, &mut self.transcript).err();
            }
        }
    }

    pub(super) fn finish(&mut self, result_file: &Path) -> Result<()> {
        self.fault.take().map_or(Ok(()), Err)?;
        match self.dialect {
            Dialect::Competition => self.splitter.end_word(&mut self.transcript),
            Dialect::Minisat if !result_file.is_file() => Ok(()),
            Dialect::Minisat => {
                words::split(BufReader::new(File::open(result_file)?), &mut self.transcript)
            }
        }
    }
}
