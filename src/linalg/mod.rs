//! Exact and floating matrices, and their kernels. Not trusted.

mod dense;
mod digits;
mod fixed_point;
mod integers;
mod inverse;
mod modular;
mod primes;
mod rational;
pub(crate) mod roots;

pub(crate) use dense::{Dense, multiply_into};
pub(crate) use digits::{Approximation, DIGIT_BITS, Digits};
pub(crate) use fixed_point::Coordinates;
pub(crate) use integers::{
    IntegerRows, dot, from_dashu, from_matrix, gcd, identity_rows, log2, longest, map_entries, parts,
    to_dashu, to_matrix,
};
pub(crate) use inverse::unimodular_inverse;
pub(crate) use modular::{Echelon, inverse_modulo, residue, word_primes};
pub(crate) use primes::is_probable_prime;

/// Runs `work` compiled for the widest vector instructions that this processor has. Only code that
/// is inlined into `work` benefits, so the closure and its callees are marked `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// The results of two jobs, which run side by side if they are large enough to repay that.
pub(crate) fn both<A: Send, B: Send>(
    are_large: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if are_large { rayon::join(a, b) } else { (a(), b()) }
}

/// `value * 2^exponent`, flushed to zero or to infinity where the power is out of range.
#[inline(always)]
pub(crate) fn times_power_of_two(value: f64, exponent: i64) -> f64 {
    let power = f64::from_bits(((exponent.clamp(-1023, 1024) + 1023) as u64) << 52);
    if value == 0.0 { 0.0 } else { value * power }
}

/// The largest absolute value, or NaN if there is one.
#[inline(always)]
pub(crate) fn max_abs(values: &[f64]) -> f64 {
    // Doubles without their sign are ordered like their bits, and integer maxima vectorize.
    f64::from_bits(values.iter().fold(0, |most, value| most.max(value.abs().to_bits() as i64)) as u64)
}
