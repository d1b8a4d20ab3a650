//! Turns files as people save them into clean text, for every reader in the crate.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use anstream::adapter::strip_str;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::UTF_8;
use encoding_rs_io::DecodeReaderBytesBuilder;
use itertools::Itertools;

use super::error::{Error, Result};
use super::files;

/// The most that a puzzle, solution or configuration file may hold, after decompression.
const LARGEST_TEXT: u64 = 256 << 20;

/// Reads a whole file as clean text.
pub fn read_file(path: &Path) -> Result<String> {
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
    let text = match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            // Without a Western domain as a hint, digits between no-break spaces pass for Chinese.
            let encoding = detector.guess(Some(b"fr"), Utf8Detection::Deny);
            let (text, encoding, _) = encoding.decode(bytes);
            if encoding.is_single_byte() || encoding == UTF_8 {
                refuse_mixed_encodings(bytes)?;
            }
            text
        }
    };
    if text.contains('\0') {
        return Err(Error::input(
            "this is binary data, or UTF-16 without its byte-order mark; save it as UTF-8",
        ));
    }
    Ok(clean(&text))
}

/// One name might be spelt in both, and either reading would make two of it.
fn refuse_mixed_encodings(bytes: &[u8]) -> Result<()> {
    let mut lines = bytes.split(|&byte| byte == b'\n').map(str::from_utf8);
    let has_utf_8 = lines.clone().flatten().any(|line| !line.is_ascii());
    match lines.position(|line| line.is_err()).filter(|_| has_utf_8) {
        Some(at) => {
            Err(Error::input("this line is not UTF-8, though others are; save it in one encoding")
                .at_line(at + 1))
        }
        None => Ok(()),
    }
}

/// Streams a text too large to hold, as UTF-8 without a byte-order mark.
pub(crate) fn stream<'a>(source: impl BufRead + 'a) -> Result<Box<dyn BufRead + 'a>> {
    let decoded = DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
    Ok(Box::new(BufReader::with_capacity(1 << 16, decoded)))
}

/// Gives every line the same ending and every kind of space the same character.
pub fn clean(text: &str) -> String {
    let ordinary = |character: char| match character {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        // Byte-order marks, zero-width spaces, direction marks and DOS's end of file.
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}' => None,
        '\n' | '\t' => Some(character),
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    };
    let text: String = text.replace("\r\n", "\n").chars().filter_map(ordinary).collect();
    if !text.contains('\x1b') {
        return without_fence(text);
    }
    // Line by line, so that a code that is never closed cannot swallow the lines under it.
    without_fence(text.split('\n').map(strip_str).join("\n"))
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

/// Adds the next line, and returns whether there was one. It comes in pieces, so that an endless one is refused.
pub(crate) fn read_line(source: &mut dyn BufRead, line: &mut Vec<u8>) -> Result<bool> {
    const PIECE: usize = 1 << 20;
    loop {
        let len = source.take(PIECE as u64).read_until(b'\n', line)?;
        if len < PIECE || line.ends_with(b"\n") {
            return Ok(!line.is_empty());
        }
        if line[line.len() - len..].contains(&0) {
            return Err(super::words::binary_data());
        }
        super::memory::ensure_room(4.0 * line.len() as f64, "the line")?;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn saved_forms(text: &str) -> Vec<Vec<u8>> {
        let marked = format!("\u{feff}{text}");
        let mut forms = vec![text.into(), marked.clone().into()];
        forms.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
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
    fn a_legacy_code_page_is_told_by_its_text() {
        use encoding_rs::{GBK, WINDOWS_1251, WINDOWS_1252};
        for (encoding, text) in [
            (WINDOWS_1252, "1\u{a0}2\u{a0}3\n4\u{a0}0\u{a0}5"),
            (WINDOWS_1252, "1·3·4\n··12\n"),
            (WINDOWS_1251, "source,target\nИван,Пётр\nПётр,Анна\nАнна,Иван\n"),
            (GBK, "北京,上海\n上海,广州\n"),
        ] {
            assert_eq!(decode(&encoding.encode(text).0).unwrap(), clean(text));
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
        assert!(error.to_string().starts_with("line 2: this line is not UTF-8"), "{error}");
    }

    #[test]
    fn binary_data_is_named_as_such() {
        let error = read(&b"\x7fELF\0\0\0"[..]).unwrap_err();
        assert!(error.to_string().contains("binary"));
    }
}
