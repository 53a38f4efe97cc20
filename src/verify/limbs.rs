//! Integers to and from their limbs of a few bytes.

use dashu_base::Sign;
use dashu_int::{IBig, Word};

/// Gives `take` the index and the value of each limb that is not zero. It has the sign of the integer.
#[inline]
pub(super) fn cut<const BYTES: usize>(value: &IBig, mut take: impl FnMut(usize, i64)) {
    let ((sign, words), bits) = (value.as_sign_words(), 8 * BYTES as u32);
    // The limbs so far, and `rest` in the place after them, make the words so far. `rest` has `filled` bits.
    let (mut words, mut rest, mut filled) = (words.iter(), 0u128, 0);
    for k in 0.. {
        while filled < bits
            && let Some(&word) = words.next()
        {
            (rest, filled) = (rest | u128::from(word) << filled, filled + Word::BITS);
        }
        match (rest % (1 << bits)) as i64 {
            0 => {}
            limb => take(k, if sign == Sign::Negative { -limb } else { limb }),
        }
        (rest, filled) = (rest >> bits, filled.saturating_sub(bits));
        if rest == 0 && words.len() == 0 {
            return;
        }
    }
}

/// The sum of `terms[k] * 2^(8 * BYTES * k)`, for terms below 2^126 in size.
pub(super) fn join<const BYTES: usize>(terms: impl ExactSizeIterator<Item = i128>) -> IBig {
    let mut bytes = Vec::with_capacity(BYTES * terms.len() + 16);
    // The bytes so far, and `carry` in the place after them, make the sum so far in two's complement.
    let mut carry = 0;
    for term in terms {
        carry += term;
        bytes.extend_from_slice(&carry.to_le_bytes()[..BYTES]);
        carry >>= 8 * BYTES;
    }
    bytes.extend_from_slice(&carry.to_le_bytes());
    IBig::from_le_bytes(&bytes)
}
