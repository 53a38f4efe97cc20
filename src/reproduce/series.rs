//! Series that the papers print, summed as they stand and with a bound on the rest.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::formula::PRECISION;
use crate::enclosure::{Ball, ComplexBall, hurwitz};

/// Terms of a series that converges like a power of their number, and of one that converges geometrically.
const SLOW: usize = 4000;
const QUICK: usize = 120;

fn number(value: impl Into<IBig>) -> Ball {
    Ball::new(value, PRECISION)
}

fn sign(n: usize) -> i32 {
    if n.is_multiple_of(2) { 1 } else { -1 }
}

/// A(r, s) = Σ (-1)^n n^-s Σ_(k<=n) k^-r, for r, s >= 1. The terms fall in size, so the rest is at most the last one.
pub(super) fn alternating_harmonic(r: usize, s: usize) -> Ball {
    let (mut harmonic, mut sum, mut term) = (number(0), number(0), number(0));
    for n in 1..=SLOW {
        harmonic = harmonic + number(1) / number(n).pow(r as u64);
        term = &harmonic / number(n).pow(s as u64);
        sum = sum + &term * sign(n);
    }
    sum.widened(&term)
}

/// The imaginary part of Σ z^n / n², for |z| <= 1 and z ≠ 1. Sums of consecutive powers are at most 2/|1 - z| in
/// size, so by Abel's summation the rest after N terms is at most that over N².
pub(super) fn dilogarithm(re: Ball, im: Ball) -> Ball {
    let (one, z) = (ComplexBall::real(number(1)), ComplexBall { re, im });
    let (rest, mut powers) = (number(2) / one.minus(&z).norm().sqrt() / (SLOW * SLOW), vec![one, z]);
    // Rectangles widen with each product, so a power is made from its two halves.
    for n in 2..=SLOW {
        powers.push(powers[n / 2].times(&powers[n - n / 2]));
    }
    (1..=SLOW).fold(number(0), |sum, n| sum + &powers[n].im / (n * n)).widened(&rest)
}

/// Σ_(n>=0) (-1)^n (n + 1) ζ(n + 4) (ζ(n + 2) - 1). With ζ(n + 2) - 1 <= 3·2^-(n+2) and ζ(n + 4) < 4/3, term n is
/// under (n + 1)·2^-n, and those from N on add up to under (N + 2)·2^(1-N).
pub(super) fn of_theorem_13() -> Ball {
    let less_one = hurwitz(&2.into(), &2.into(), QUICK + 2, PRECISION);
    let term = |n: usize| (&less_one[n + 2] + 1) * &less_one[n] * (n + 1) * sign(n);
    (0..QUICK)
        .fold(number(0), |sum, n| sum + term(n))
        .widened(&number(QUICK + 2).times_power_of_two(1 - QUICK as i64))
}

/// Σ_(n>=2) (-1)^n (n - 1)/(n + 1)·binomial(2n, n)·ζ(2n, 3). With ζ(2n, 3) <= 2·9^-n, term n is under 2·(4/9)^n,
/// and those from N on add up to under 2^(2-N).
pub(super) fn of_theorem_15() -> Ball {
    let tails = hurwitz(&RBig::from(4), &RBig::from(3), 2 * QUICK, PRECISION);
    let (mut binomial, mut sum) = (number(2), number(0));
    for n in 2..QUICK {
        binomial = binomial * (4 * n - 2) / n;
        sum = sum + &binomial * &tails[2 * n - 4] * (n - 1) / (n + 1) * sign(n);
    }
    sum.widened(&number(1).times_power_of_two(2 - QUICK as i64))
}
