//! The remark that ends a sidecar, and tells whether anyone has edited it.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use crc32fast::Hasher;

use super::{MAGIC, read};

const REMARK: &str = "# puzzlesat replaces this file only while it is unedited. CRC-32:";

pub(super) fn remark(hasher: Hasher) -> String {
    format!("{REMARK} {:08x}\n", hasher.finalize())
}

/// Sums what goes through it.
pub(super) struct Summed<'a>(pub(super) &'a mut dyn Write, pub(super) &'a mut Hasher);

impl Write for Summed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&len| self.1.update(&bytes[..len]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Whether this is a sidecar as puzzlesat wrote it.
pub(in crate::cnf) fn is_unedited(path: &Path) -> bool {
    let check = || -> io::Result<bool> {
        let open = || File::open(path).map(|file| BufReader::with_capacity(1 << 16, file));
        let (mut file, mut hasher) = (open()?, Hasher::new());
        if !file.fill_buf()?.starts_with(MAGIC.as_bytes()) {
            return Ok(false);
        }
        let len = path.metadata()?.len().saturating_sub(remark(Hasher::new()).len() as u64);
        io::copy(&mut file.by_ref().take(len), &mut Summed(&mut io::sink(), &mut hasher))?;
        if io::read_to_string(file).is_ok_and(|rest| rest == remark(hasher)) {
            return Ok(true);
        }
        // Earlier releases wrote no remark at all, so only the seal can tell.
        let is_a_remark = |line: Vec<u8>| line.trim_ascii_start().starts_with(b"#");
        Ok(open()?.split(b'\n').all(|line| line.is_ok_and(|line| !is_a_remark(line)))
            && read(open()?).and_then(|sidecar| sidecar.whole()).is_ok())
    };
    path.is_file() && check().unwrap_or(false)
}
