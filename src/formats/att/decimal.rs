//! State numbers to and from decimal, eight digits at a time in one machine word.

use crate::automaton::StateId;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// The first eight bytes as a word, the first of them lowest.
#[inline]
pub fn word(bytes: &[u8]) -> Option<u64> {
    bytes.first_chunk().map(|&chunk| u64::from_le_bytes(chunk))
}

/// How many bytes of a word come before the first space or control character.
#[inline]
pub fn field_length(word: u64) -> usize {
    let is_low = word.wrapping_sub(EACH_BYTE * 0x21) & !word & (EACH_BYTE * 0x80);
    is_low.trailing_zeros() as usize / 8
}

/// The number that starts `bytes`, the byte after it, and what follows; if it has under nine digits.
#[inline]
pub fn leading_number(bytes: &[u8]) -> Option<(StateId, u8, &[u8])> {
    let digits = word(bytes)? ^ (EACH_BYTE * 0x30);
    let is_no_digit = (digits.wrapping_add(EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80);
    let length = is_no_digit.trailing_zeros() as usize / 8;
    let (&after, rest) = bytes[length..].split_first().filter(|(after, _)| length > 0 && !after.is_ascii_digit())?;
    let pairs = (digits << (64 - 8 * length)).wrapping_mul(1 + (10 << 8)) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(1 + (100 << 16)) >> 16 & 0x0000_FFFF_0000_FFFF;
    Some((StateId::new((fours.wrapping_mul(1 + (10_000 << 32)) >> 32) as usize), after, rest))
}

/// A state number in decimal, first digit in the lowest byte, so that one store writes it.
pub struct Digits {
    packed: u128,
    length: usize,
}

impl Digits {
    #[inline]
    pub fn of(state: StateId) -> Self {
        let number = state.index() as u64;
        let low = u128::from(eight_digits(number % 100_000_000)) << 64;
        let digits = if number < 100_000_000 { low } else { low | u128::from(eight_digits(number / 100_000_000)) };
        let zeros = (digits.trailing_zeros() as usize / 8).min(15);
        Self { packed: (digits | u128::from_le_bytes([b'0'; 16])) >> (8 * zeros), length: 16 - zeros }
    }

    #[inline]
    pub fn push_to(&self, buffer: &mut Vec<u8>) {
        let end = buffer.len() + self.length;
        buffer.extend_from_slice(&self.packed.to_le_bytes());
        buffer.truncate(end);
    }
}

/// Each byte one digit: the number is halved into fours, then pairs, then digits.
#[inline]
fn eight_digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let pairs = hundreds | ((fours - hundreds * 100) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
    tens | ((pairs - tens * 10) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_agree_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = (0..10).flat_map(|power| [10_usize.pow(power) - 1, 10_usize.pow(power)]);
        for number in (0..20_000).chain(edges).chain((0..50_000).map(|_| (random.u32(..) >> random.u32(..16)) as usize))
        {
            let mut text = Vec::new();
            Digits::of(StateId::new(number)).push_to(&mut text);
            assert_eq!(text, number.to_string().as_bytes());
            text.extend(b"\t\xFF:/12345");
            let expected = (number < 100_000_000).then_some((StateId::new(number), b'\t', &b"\xFF:/12345"[..]));
            assert_eq!(leading_number(&text), expected);
        }
    }
}
