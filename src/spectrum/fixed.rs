//! Vectors of fixed-point numbers: integers that stand for themselves over 2^bits.

use malachite_base::num::arithmetic::traits::AddMulAssign;
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use crate::enclosure::Ball;
use crate::linalg::from_dashu;

pub(super) type Vector = Vec<Integer>;

pub(super) fn fixed(ball: &Ball, bits: i64) -> Integer {
    from_dashu(&ball.to_fixed(bits))
}

/// The exact sum of the products, which has twice the bits.
pub(super) fn dot<'a>(left: impl IntoIterator<Item = &'a Integer>, right: &[Integer]) -> Integer {
    left.into_iter().zip(right).fold(Integer::ZERO, |mut sum, (a, b)| {
        sum.add_mul_assign(a, b);
        sum
    })
}

/// Σ coefficients[k]·vectors[k], for vectors of the given length.
pub(super) fn combination(coefficients: &[Integer], vectors: &[Vector], length: usize, bits: u64) -> Vector {
    let entry = |i: usize| dot(vectors.iter().map(|vector| &vector[i]), coefficients) >> bits;
    (0..length).into_par_iter().with_min_len(32).map(entry).collect()
}

/// The inner products of a vector with each of some others.
pub(super) fn shares(vector: &[Integer], others: &[Vector], bits: u64) -> Vector {
    others.par_iter().with_min_len(4).map(|other| dot(vector, other) >> bits).collect()
}

pub(super) fn subtract(vector: &mut [Integer], other: Vector) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= other);
}

/// The bits of the largest entry.
pub(super) fn length(vector: &[Integer]) -> u64 {
    vector.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
}

/// Shifts the entries until the largest has this many bits, and returns the shift.
pub(super) fn rescale(vector: &mut [Integer], bits: u64) -> i64 {
    let shift = bits as i64 - length(vector) as i64;
    vector.iter_mut().for_each(|entry| *entry <<= shift);
    shift
}

pub(super) fn divide(vector: &mut [Integer], divisor: &Integer, bits: u64) {
    let extra = divisor.significant_bits() + length(vector).saturating_sub(bits);
    let inverse = (Integer::from(1) << (bits + extra)) / divisor;
    vector.iter_mut().for_each(|entry| *entry = (&*entry * &inverse) >> extra);
}
