//! Turns files as people save them into clean text, for every reader in the crate.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::error::{Error, Result};
use super::files;

/// The most that a puzzle, solution or configuration file may hold, after decompression.
const LARGEST_TEXT: u64 = 256 << 20;

/// Reads a whole file as clean text.
pub(crate) fn read_file(path: &Path) -> Result<String> {
    read(files::open(path)?).map_err(|error| error.at(path.display()))
}

/// Reads a whole stream as clean text.
pub(crate) fn read(source: impl Read) -> Result<String> {
    decode(&read_bytes(source)?)
}

pub(crate) fn read_bytes(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(LARGEST_TEXT + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_TEXT {
        let limit = LARGEST_TEXT >> 20;
        return Err(Error::too_large(format!("the text is longer than the limit of {limit} MiB")));
    }
    Ok(bytes)
}

pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    let text = match wide_encoding(bytes) {
        Some(encoding) => encoding.decode(bytes).0,
        None => match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => {
                refuse_mixed_encodings(bytes)?;
                WINDOWS_1252.decode(bytes).0
            }
        },
    };
    if text.contains('\0') {
        return Err(Error::input("this is binary data; save it as plain text"));
    }
    Ok(clean(&text))
}

/// One name might be spelt in both, and either reading would make two of it.
fn refuse_mixed_encodings(bytes: &[u8]) -> Result<()> {
    let mut chunks = bytes.utf8_chunks();
    if chunks.clone().all(|chunk| chunk.valid().is_ascii()) {
        return Ok(());
    }
    let first = chunks.next().expect("some byte is invalid");
    let cause = format!(
        "the byte 0x{:02X} is not UTF-8, though the rest of the text is; save it in one encoding",
        first.invalid()[0]
    );
    Err(Error::input(cause).at_line(first.valid().split('\n').count()))
}

/// Streams a text too large to hold, as UTF-8 without a byte-order mark.
pub(crate) fn stream<'a>(mut source: impl BufRead + 'a) -> Result<Box<dyn BufRead + 'a>> {
    let start = source.fill_buf()?;
    if start.starts_with("\u{feff}".as_bytes()) {
        source.consume("\u{feff}".len());
        return Ok(Box::new(source));
    }
    Ok(match wide_encoding(start) {
        None => Box::new(source),
        encoding => {
            let decoded = DecodeReaderBytesBuilder::new().encoding(encoding).build(source);
            Box::new(BufReader::new(decoded))
        }
    })
}

/// Gives every line the same ending and every kind of space the same character.
pub(crate) fn clean(text: &str) -> String {
    let ordinary = |character: char| match character {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        // Byte-order marks, zero-width spaces, direction marks and DOS's end of file.
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}' => None,
        '\n' | '\t' => Some(character),
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    };
    let text = without_colour_codes(text).replace("\r\n", "\n");
    without_fence(text.chars().filter_map(ordinary).collect())
}

/// A cell such as `#N/A` would pass for a remark, and the rest of its row would be lost.
pub(crate) fn refuse_spreadsheet_errors(text: &str) -> Result<()> {
    const ERRORS: [&str; 7] = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| line.contains('#')) {
        let mut cells = line.split([',', ';', '\t']).map(|cell| cell.trim_matches([' ', '"']));
        if let Some(cell) = cells.find(|cell| ERRORS.contains(cell)) {
            let cause = format!("a cell holds the spreadsheet error `{cell}` in place of a value");
            return Err(Error::input(cause).at_line(number));
        }
    }
    Ok(())
}

/// A text that was copied with its Markdown fence. The lines keep their numbers.
fn without_fence(text: String) -> String {
    let inside = || {
        let (before, opened) =
            text.split_once("```").filter(|(before, _)| before.trim().is_empty())?;
        let body = opened[opened.find('\n')?..].trim_end().strip_suffix("```")?;
        Some(format!("{before}{body}"))
    };
    inside().unwrap_or(text)
}

/// Text that was copied from a terminal may still have them.
fn without_colour_codes(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |kept, piece| {
        match piece
            .trim_start_matches(|mark: char| mark.is_ascii_digit() || mark == ';')
            .strip_prefix('m')
        {
            Some(rest) => kept + rest,
            None => kept + "\x1b[" + piece,
        }
    })
}

/// UTF-16, told by its mark or by the zero bytes that it puts beside ASCII.
fn wide_encoding(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved_forms(text: &str) -> Vec<Vec<u8>> {
        let marked = format!("\u{feff}{text}");
        let mut forms = vec![text.into(), marked.clone().into()];
        for text in [text, &marked] {
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        forms
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let mut forms = saved_forms("café\r\n1\u{a0}2\r3");
        forms.push(b"caf\xe9\n1\xa02\n3".to_vec());
        forms.push("\x1b[1;31mcafé\x1b[m\n1 2\n3".into());
        for bytes in forms {
            assert_eq!(read(&bytes[..]).unwrap(), "café\n1 2\n3");
        }
    }

    #[test]
    fn a_stream_is_decoded_too() {
        for bytes in saved_forms("p cnf 0 0") {
            let text = std::io::read_to_string(stream(&bytes[..]).unwrap()).unwrap();
            assert_eq!(text, "p cnf 0 0");
        }
    }

    #[test]
    fn a_stray_byte_in_utf_8_is_refused_with_its_line() {
        let error = read(&b"Zo\xc3\xab\nZo\xeb"[..]).unwrap_err();
        assert!(error.to_string().starts_with("line 2: the byte 0xEB"), "{error}");
    }

    #[test]
    fn binary_data_is_named_as_such() {
        let error = read(&b"\x7fELF\0\0\0"[..]).unwrap_err();
        assert!(error.to_string().contains("binary"));
    }
}
