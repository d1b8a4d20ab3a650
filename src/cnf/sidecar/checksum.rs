//! The remark that ends a sidecar, and tells whether anyone has edited it.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use crc32fast::Hasher;

use super::{MAGIC, read};

const REMARK: &str = "# puzzlesat replaces this file only while it is unedited. CRC-32:";

fn remark(hasher: &Hasher) -> String {
    format!("{REMARK} {:08x}\n", hasher.clone().finalize())
}

/// Writes `content`, and then the remark.
pub(super) fn with_checksum(
    out: &mut dyn Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut summed = io::BufWriter::with_capacity(1 << 16, Summed(out, Hasher::new()));
    content(&mut summed)?;
    let Summed(out, hasher) = summed.into_inner().map_err(io::IntoInnerError::into_error)?;
    out.write_all(remark(&hasher).as_bytes())
}

struct Summed<'a>(&'a mut dyn Write, Hasher);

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
        let (mut file, mut hasher) = (BufReader::new(File::open(path)?), Hasher::new());
        if !file.fill_buf()?.starts_with(MAGIC.as_bytes()) {
            return Ok(false);
        }
        let mut line = Vec::new();
        while file.read_until(b'\n', &mut line)? > 0 {
            if line.trim_ascii_start().starts_with(b"#") {
                return Ok(line == remark(&hasher).as_bytes() && file.fill_buf()?.is_empty());
            }
            hasher.update(&line);
            line.clear();
        }
        // Earlier releases wrote no remark at all, so only the seal can tell.
        Ok(read(BufReader::new(File::open(path)?)).and_then(|sidecar| sidecar.whole()).is_ok())
    };
    path.is_file() && check().unwrap_or(false)
}
