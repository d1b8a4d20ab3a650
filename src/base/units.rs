//! Times, sizes and ranges as people write them, on the command line and in suites.

use std::ops::RangeInclusive;
use std::time::Duration;

use bytesize::ByteSize;

/// `3` or `7-9`, counted from 1.
pub(crate) fn parse_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if 1 <= first && first <= last => Ok(first..=last),
        _ => Err("expected a position from 1, or a rising range such as 7-9".to_owned()),
    }
}

pub(crate) fn parse_duration(text: &str) -> Result<Duration, String> {
    let duration = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(text).ok(),
    };
    duration.ok_or_else(|| "expected seconds, or a time such as 500ms, 1.5s, 2m or 1h".to_owned())
}

/// `K`, `M` and `G` are powers of 1024, as for `ulimit` and Slurm. A unit is required, since
/// tools disagree about a bare number.
pub(crate) fn parse_size(text: &str) -> Result<u64, String> {
    let binary = if text.ends_with(|unit| "KMGTkmgt".contains(unit)) {
        format!("{text}iB")
    } else {
        text.to_owned()
    };
    let size = binary
        .parse::<ByteSize>()
        .ok()
        .filter(|_| text == "0" || text.ends_with(char::is_alphabetic));
    size.map(|size| size.as_u64())
        .ok_or_else(|| "expected a size with a unit, such as 512M or 4G".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_and_sizes_are_read_as_people_write_them() {
        let milliseconds = |text| parse_duration(text).ok().map(|time| time.as_millis());
        assert_eq!(
            ["90", "1.5s", "2m", "0", "250ms"].map(milliseconds),
            [90_000, 1500, 120_000, 0, 250].map(Some)
        );
        assert_eq!(["-1", "nan", "soon", "1e99"].map(milliseconds), [None; 4]);
        assert_eq!(
            ["512M", "1.5g", "2 GB", "1KiB"].map(|text| parse_size(text).ok()),
            [512 << 20, 3 << 29, 2_000_000_000, 1024].map(Some)
        );
        assert!(parse_size("512").is_err() && parse_size("much").is_err());
    }
}
