//! Keeps control characters from the terminal, whichever name or message has brought them.

use std::io::{self, Write};

use crate::base::wording::is_control;

/// Those that lay out plain text.
pub(super) const LAYOUT: &[char] = &['\n', '\t'];

/// Writes control characters as JSON escapes them, so that JSON keeps its meaning. Each write must
/// hold whole characters, as those of `write!` do.
pub(super) struct Escaping<W> {
    pub(super) sink: W,
    pub(super) except: &'static [char],
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().fold(true, |all, byte| all & matches!(byte, b' '..=b'~' | b'\n')) {
            return self.sink.write(bytes);
        }
        for character in String::from_utf8_lossy(bytes).chars() {
            match is_control(character) && !self.except.contains(&character) {
                true => write!(self.sink, "\\u{:04x}", u32::from(character))?,
                false => write!(self.sink, "{character}")?,
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
