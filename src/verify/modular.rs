//! Arithmetic modulo proved primes of one word.

/// Distinct primes between 2^bits and twice that, for `bits` up to 61, each 1 modulo 2^(bits / 2 + 1). Modulo each,
/// 3 is not a square. By Proth's theorem p = k·2^s + 1 with k < 2^s is prime if 3^((p-1)/2) ≡ -1.
pub(super) fn primes(bits: usize) -> impl Iterator<Item = u64> {
    let shift = bits / 2 + 1;
    let candidates = (1 << (bits - shift)..2 << (bits - shift)).map(move |k: u64| (k << shift) + 1);
    candidates.filter(|&p| power(3, p / 2, p) == p - 1)
}

pub(super) fn multiply(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

pub(super) fn power(base: u64, exponent: u64, p: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        let square = multiply(result, result, p);
        if exponent >> bit & 1 == 1 { multiply(square, base, p) } else { square }
    })
}

/// The inverse of a residue that is not zero. Each remainder of Euclid's algorithm is its cofactor times `value`
/// modulo p, and no cofactor exceeds p in size.
pub(super) fn inverse(value: u64, p: u64) -> u64 {
    let (mut before, mut last) = ((p as i64, 0), (value as i64, 1));
    while last.0 > 1 {
        let quotient = before.0 / last.0;
        (before, last) = (last, (before.0 - quotient * last.0, before.1 - quotient * last.1));
    }
    last.1.rem_euclid(p as i64) as u64
}

/// The inner product modulo p. The caller sees to it that the sum is below 2^128.
pub(super) fn dot(left: &[u64], right: &[u64], p: u64) -> u64 {
    let sum: u128 = left.iter().zip(right).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
    (sum % u128::from(p)) as u64
}

/// The residue of a value below 2p.
pub(super) fn reduced(value: u64, p: u64) -> u64 {
    value.min(value.wrapping_sub(p))
}

/// A residue w that is made ready for many products, with ⌊w·2^64 / p⌋ (Shoup).
#[derive(Clone, Copy)]
pub(super) struct Factor(u64, u64);

impl Factor {
    pub fn new(w: u64, p: u64) -> Self {
        Self(w, ((u128::from(w) << 64) / u128::from(p)) as u64)
    }

    /// The quotient is ⌊a·w / p⌋ or one less, so the remainder is below 2p and its low word is all of it.
    pub fn times(self, a: u64, p: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.1)) >> 64) as u64;
        reduced(a.wrapping_mul(self.0).wrapping_sub(quotient.wrapping_mul(p)), p)
    }
}
