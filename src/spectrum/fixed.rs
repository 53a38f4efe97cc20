//! Vectors of fixed-point numbers: integers that stand for themselves over 2^bits.

use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use crate::enclosure::Ball;
use crate::linalg::{dot, from_dashu, longest};

pub(super) type Vector = Vec<Integer>;

pub(super) fn fixed(ball: &Ball, bits: i64) -> Integer {
    from_dashu(&ball.to_fixed(bits))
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

/// Shifts the entries until the largest has this many bits, and returns the shift.
pub(super) fn rescale(vector: &mut [Integer], bits: u64) -> i64 {
    let shift = bits as i64 - longest(&*vector) as i64;
    vector.iter_mut().for_each(|entry| *entry <<= shift);
    shift
}

pub(super) fn divide(vector: &mut [Integer], divisor: &Integer, bits: u64) {
    let extra = divisor.significant_bits() + longest(&*vector).saturating_sub(bits);
    let inverse = (Integer::from(1) << (bits + extra)) / divisor;
    vector.iter_mut().for_each(|entry| *entry = (&*entry * &inverse) >> extra);
}
