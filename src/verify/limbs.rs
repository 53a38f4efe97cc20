//! Integers to and from their limbs of a few bytes.

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::IBig;

/// Gives `take` the index and the value of each limb, which has the sign of the integer. Leading zeros may be left out.
pub(super) fn cut<const BYTES: usize>(value: &IBig, mut take: impl FnMut(usize, i64)) {
    if let Some(small) = i64::try_from(value).ok().filter(|small| small.unsigned_abs() >> (8 * BYTES) == 0) {
        return take(0, small);
    }
    let sign = if value.sign() == Sign::Negative { -1 } else { 1 };
    let limb = |bytes: &[u8]| sign * bytes.iter().rfold(0, |high, &byte| high << 8 | i64::from(byte));
    let bytes = value.unsigned_abs().to_le_bytes();
    let (whole, rest) = bytes.as_chunks::<BYTES>();
    whole.iter().enumerate().for_each(|(k, bytes)| take(k, limb(bytes)));
    if !rest.is_empty() {
        take(whole.len(), limb(rest));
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
