//! The compressions: told by their first bytes when reading, and by a file's name when writing.

use std::io::{self, BufRead, BufReader, BufWriter, Cursor, Read, Write};
use std::path::{Path, PathBuf};

use bzip2::bufread::MultiBzDecoder;
use bzip2::write::BzEncoder;
use flate2::bufread::MultiGzDecoder;
use flate2::write::GzEncoder;
use itertools::Itertools;
use lzma_rust2::{LzmaOptions, LzmaReader, LzmaWriter, XzOptions, XzReader, XzWriter};

pub(super) const BUFFER: usize = 1 << 16;
const LONGEST_SIGNATURE: u64 = 8;
/// Higher presets are several times slower on DIMACS for a few per cent.
const LZMA_PRESET: u32 = 1;
/// What `zstd --long` may use. The library's own limit is lower.
const LARGEST_ZSTANDARD_WINDOW_LOG: u32 = 31;

#[derive(Clone, Copy)]
enum Codec {
    Gzip,
    Xz,
    Bzip2,
    Zstandard,
    Lzma,
}

struct Compression {
    name: &'static str,
    /// The usual one first.
    endings: &'static [&'static str],
    begins: fn(&[u8]) -> bool,
    /// None for those that are known only so that they can be refused.
    codec: Option<Codec>,
}

const COMPRESSIONS: [Compression; 13] = {
    const fn row(
        name: &'static str,
        endings: &'static [&'static str],
        codec: Option<Codec>,
        begins: fn(&[u8]) -> bool,
    ) -> Compression {
        Compression { name, endings, begins, codec }
    }
    [
        row("gzip", &["gz", "gzip"], Some(Codec::Gzip), |it| it.starts_with(b"\x1f\x8b")),
        row("xz", &["xz"], Some(Codec::Xz), |it| it.starts_with(b"\xfd7zXZ")),
        row("bzip2", &["bz2", "bzip2"], Some(Codec::Bzip2), |it| {
            matches!(it, [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..])
                || matches!(it, [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..])
        }),
        // `pzstd` begins with a frame that is to be skipped.
        row("Zstandard", &["zst", "zstd"], Some(Codec::Zstandard), |it| {
            matches!(it, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
        }),
        row("LZMA", &["lzma"], Some(Codec::Lzma), |it| it.starts_with(b"\x5d\0\0")),
        row("zip", &["zip"], None, |it| it.starts_with(b"PK\x03\x04")),
        row("7-Zip", &["7z"], None, |it| it.starts_with(b"7z\xbc\xaf")),
        row("RAR", &["rar"], None, |it| it.starts_with(b"Rar!\x1a")),
        row("LZ4", &["lz4"], None, |it| it.starts_with(b"\x04\x22\x4d\x18")),
        row("lzip", &["lz"], None, |it| it.starts_with(b"LZIP\x01")),
        row("compress", &["z"], None, |it| it.starts_with(b"\x1f\x9d")),
        // These two have no signature at the start.
        row("Brotli", &["br"], None, |_| false),
        row("tar", &["tar", "tgz", "txz", "tbz", "tbz2", "tzst"], None, |_| false),
    ]
};

impl Compression {
    fn promised_by(path: &Path) -> Option<&'static Self> {
        let ending = path.extension()?;
        COMPRESSIONS.iter().find(|it| it.endings.iter().any(|own| ending.eq_ignore_ascii_case(own)))
    }

    fn supported() -> impl Iterator<Item = &'static Self> {
        COMPRESSIONS.iter().filter(|it| it.codec.is_some())
    }
}

/// `path` without a final ending such as `.gz`.
pub(crate) fn without_compression(path: &Path) -> PathBuf {
    match Compression::promised_by(path).and_then(|it| it.codec) {
        Some(_) => path.with_extension(""),
        None => path.to_owned(),
    }
}

/// Undoes any compression. Streams may follow one another, and one that is cut short is an error.
pub(crate) fn decompressed<'a>(mut source: impl BufRead + 'a) -> io::Result<Box<dyn BufRead + 'a>> {
    // A pipe may deliver less than a signature at a time.
    let mut start = Vec::new();
    source.by_ref().take(LONGEST_SIGNATURE).read_to_end(&mut start)?;
    let found = COMPRESSIONS.iter().find(|it| (it.begins)(&start));
    let source = Cursor::new(start).chain(source);
    let Some(&Compression { name, codec, .. }) = found else { return Ok(Box::new(source)) };
    let Some(codec) = codec else {
        let known = Compression::supported().map(|it| it.name).join(", ");
        let cause = format!("it is packed by {name}; unpack it first (these are read: {known})");
        return Err(io::Error::other(cause));
    };
    let decoder = codec.decoder(source).map_err(|cause| damaged(name, &cause))?;
    Ok(Box::new(BufReader::with_capacity(BUFFER, Decoding { decoder, name })))
}

/// Writes the content, compressed as the name of its file promises.
pub(super) fn compress(
    path: &Path,
    sink: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut sink = match Compression::promised_by(path) {
        None => fill(sink, content)?,
        Some(Compression { codec: Some(codec), .. }) => codec.encode(sink, content)?,
        Some(Compression { name, .. }) => {
            let known = Compression::supported().map(|it| it.endings[0]).join(", .");
            let cause =
                format!("the name promises {name}, which is not written; choose from .{known}");
            return Err(io::Error::other(cause));
        }
    };
    sink.flush()
}

impl Codec {
    fn decoder<'a>(self, source: impl BufRead + 'a) -> io::Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(source)),
            Self::Xz => Box::new(XzReader::new(source, true)),
            Self::Bzip2 => Box::new(MultiBzDecoder::new(source)),
            Self::Zstandard => {
                let mut decoder = zstd::Decoder::with_buffer(source)?;
                decoder.window_log_max(LARGEST_ZSTANDARD_WINDOW_LOG)?;
                Box::new(decoder)
            }
            Self::Lzma => Box::new(LzmaReader::new_mem_limit(source, u32::MAX, None)?),
        })
    }

    fn encode<W: Write>(
        self,
        sink: W,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<W> {
        match self {
            Self::Gzip => fill(GzEncoder::new(sink, Default::default()), content)?.finish(),
            Self::Xz => {
                fill(XzWriter::new(sink, XzOptions::with_preset(LZMA_PRESET))?, content)?.finish()
            }
            Self::Bzip2 => fill(BzEncoder::new(sink, Default::default()), content)?.finish(),
            Self::Zstandard => {
                let mut encoder = zstd::Encoder::new(sink, zstd::DEFAULT_COMPRESSION_LEVEL)?;
                encoder.include_checksum(true)?;
                fill(encoder, content)?.finish()
            }
            Self::Lzma => {
                let options = LzmaOptions::with_preset(LZMA_PRESET);
                fill(LzmaWriter::new_use_header(sink, &options, None)?, content)?.finish()
            }
        }
    }
}

fn fill<W: Write>(
    sink: W,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<W> {
    let mut buffered = BufWriter::with_capacity(BUFFER, sink);
    content(&mut buffered)?;
    buffered.into_inner().map_err(io::IntoInnerError::into_error)
}

/// Names the compression in a decoder's errors, which seldom say what they are about.
struct Decoding<'a> {
    decoder: Box<dyn Read + 'a>,
    name: &'static str,
}

impl Read for Decoding<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(bytes).map_err(|cause| damaged(self.name, &cause))
    }
}

fn damaged(name: &str, cause: &io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("the {name} data is damaged or cut short ({cause})"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed(compression: &Compression, text: &str) -> Vec<u8> {
        let (path, mut bytes) = (Path::new("f").with_extension(compression.endings[0]), Vec::new());
        compress(&path, &mut bytes, |out| out.write_all(text.as_bytes())).unwrap();
        assert!((compression.begins)(&bytes), "{}", compression.name);
        bytes
    }

    /// A byte at a time, as the slowest pipe would deliver them.
    fn unpacked(bytes: &[u8]) -> io::Result<String> {
        io::read_to_string(decompressed(BufReader::with_capacity(1, bytes))?)
    }

    #[test]
    fn streams_come_back_as_written_one_after_another() {
        for compression in Compression::supported() {
            let streams = ["p cnf 1 1\n", "", "1 0\n"].map(|text| packed(compression, text));
            assert_eq!(unpacked(&streams[0]).unwrap(), "p cnf 1 1\n");
            assert_eq!(unpacked(&streams[1]).unwrap(), "");
            // An LZMA file is one stream by definition.
            if compression.name != "LZMA" {
                assert_eq!(unpacked(&streams.concat()).unwrap(), "p cnf 1 1\n1 0\n");
            }
        }
    }

    #[test]
    fn a_stream_that_is_cut_anywhere_is_an_error() {
        let text = (1..200).map(|literal| format!("{literal} 0\n")).join("");
        for compression in Compression::supported() {
            let bytes = packed(compression, &text);
            for len in LONGEST_SIGNATURE as usize..bytes.len() {
                let error = unpacked(&bytes[..len]).expect_err(compression.name).to_string();
                assert!(error.contains(compression.name) && error.contains("cut short"), "{error}");
            }
        }
    }
}
