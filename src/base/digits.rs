//! Numbers in decimal, for files that hold many millions.
//!
//! `itoa` hands back a slice of unknown length, and copying that takes longer than making it.

/// What [`put`] may write on, past the number too.
pub(crate) const ROOM: usize = 20;

/// The four digits of each number, the first in the lowest byte.
static FOURS: [u32; 10_000] = {
    let (mut all, mut it) = ([0; 10_000], 0);
    while it < 10_000 {
        all[it as usize] =
            (it / 1000) | (it / 100 % 10) << 8 | (it / 10 % 10) << 16 | (it % 10) << 24;
        it += 1;
    }
    all
};

/// Writes a number at the start of `room`, and returns its length.
#[inline(always)]
pub(crate) fn put(room: &mut [u8], number: i64) -> usize {
    let (room, size) = (&mut room[..ROOM], number.unsigned_abs());
    if size >= 100_000_000 {
        return put_long(room, number);
    }
    let [high, low] = [size as u32 / 10_000, size as u32 % 10_000];
    let digits = u64::from(FOURS[high as usize]) | u64::from(FOURS[low as usize]) << 32;
    let (zeros, sign) = ((digits | 1 << 56).trailing_zeros() as usize / 8, usize::from(number < 0));
    let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
    room[0] = b'-';
    room[sign..sign + 8].copy_from_slice(&text.to_le_bytes());
    sign + 8 - zeros
}

#[cold]
fn put_long(mut room: &mut [u8], number: i64) -> usize {
    std::io::Write::write(&mut room, number.to_string().as_bytes()).expect("any number fits")
}

#[inline]
pub(crate) fn push(text: &mut Vec<u8>, number: i64) {
    let start = text.len();
    text.extend_from_slice(&[0; ROOM]);
    let len = put(&mut text[start..], number);
    text.truncate(start + len);
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_as_the_standard_library_has_them() {
        let round = (0..19).flat_map(|power| [-1, 0, 1].map(|step| 10_i64.pow(power) + step));
        let sizes = (0..20_000).chain((0..200_000_000).step_by(9973)).chain(round);
        for number in sizes.flat_map(|size| [size, -size]).chain([i64::MIN, i64::MAX]) {
            let mut text = b"x".to_vec();
            super::push(&mut text, number);
            assert_eq!(text, format!("x{number}").as_bytes());
        }
    }
}
