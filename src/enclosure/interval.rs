//! Intervals with double-precision ends.
//!
//! IEEE 754 rounds `+`, `-`, `*`, `/` and `sqrt` to a double next to the exact result, also on
//! overflow and underflow. So the exact result lies between the neighbours of the computed one,
//! and every operation here moves each end outward to its neighbour.

use std::ops::{Add, Div, Mul};

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

/// The reals from `lower` to `upper`. Neither end is NaN; either may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    lower: f64,
    upper: f64,
}

/// 2^exponent, for an exponent from -1022 to 1023.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Interval {
    pub const ZERO: Self = Self { lower: 0.0, upper: 0.0 };
    pub const EVERYTHING: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    /// Encloses the exact values of which `ends` are the rounded ones.
    fn around<const N: usize>(ends: [f64; N]) -> Self {
        if ends.iter().any(|end| end.is_nan()) {
            return Self::EVERYTHING;
        }
        Self {
            lower: ends.into_iter().fold(f64::INFINITY, f64::min).next_down(),
            upper: ends.into_iter().fold(f64::NEG_INFINITY, f64::max).next_up(),
        }
    }

    /// Encloses `value / 2^shift`.
    pub fn scaled(value: &IBig, shift: usize) -> Self {
        if value.is_zero() {
            return Self::ZERO;
        }
        // With the low bits dropped, 1 <= head < 2^53 and head <= |value| / 2^dropped <= head + 1.
        // Both ends are doubles, and within the range below their scaling is exact.
        let size = value.unsigned_abs();
        let dropped = size.bit_len().saturating_sub(53);
        let head = u64::try_from(size >> dropped).expect("at most 53 bits") as f64;
        let (lower, upper) = match dropped as i64 - shift as i64 {
            ..-900 => (0.0, power_of_two(53 - 900)),
            901.. => (power_of_two(900), f64::INFINITY),
            exponent => {
                let slack = if dropped > 0 { 1.0 } else { 0.0 };
                (head * power_of_two(exponent), (head + slack) * power_of_two(exponent))
            }
        };
        match value.sign() {
            Sign::Positive => Self { lower, upper },
            Sign::Negative => Self { lower: -upper, upper: -lower },
        }
    }

    /// Encloses `numerator / denominator`, whatever their sizes, for a positive denominator.
    pub fn ratio(numerator: &IBig, denominator: &IBig) -> Self {
        let shift = denominator.bit_len();
        Self::scaled(numerator, shift) / Self::scaled(denominator, shift)
    }

    pub fn rational(value: &RBig) -> Self {
        Self::ratio(value.numerator(), value.denominator().as_ibig())
    }

    pub fn lower(self) -> f64 {
        self.lower
    }

    pub fn upper(self) -> f64 {
        self.upper
    }

    pub fn abs(self) -> Self {
        Self { lower: self.lower.max(-self.upper).max(0.0), upper: self.upper.max(-self.lower) }
    }

    /// Encloses the larger of two numbers.
    pub fn max(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.max(other.upper) }
    }

    pub fn square(self) -> Self {
        self.abs() * self.abs()
    }

    /// The numbers x with x² <= v for some v of this interval.
    pub fn within_root(self) -> Self {
        let root = self.upper.sqrt();
        Self::around([-root, root])
    }

    /// The numbers 1 - x with 0 <= x <= v for some v of this interval.
    pub fn one_less_at_most(self) -> Self {
        Self::around([1.0 - self.upper, 1.0])
    }

    /// Whether every number here is at most every number of `other`.
    pub fn surely_at_most(self, other: Self) -> bool {
        self.upper <= other.lower
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::around([self.lower + other.lower, self.upper + other.upper])
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b, c, d) = (self.lower, self.upper, other.lower, other.upper);
        Self::around([a * c, a * d, b * c, b * d])
    }
}

impl Div for Interval {
    type Output = Self;

    /// The quotient, or everything unless the divisor is positive.
    fn div(self, other: Self) -> Self {
        let (a, b, c, d) = (self.lower, self.upper, other.lower, other.upper);
        if c > 0.0 { Self::around([a / c, a / d, b / c, b / d]) } else { Self::EVERYTHING }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn holds(interval: Interval, value: &RBig) -> bool {
        let end = |end: f64| RBig::try_from(end).ok();
        end(interval.lower).map_or(interval.lower < 0.0, |lower| lower <= *value)
            && end(interval.upper).map_or(interval.upper > 0.0, |upper| *value <= upper)
    }

    fn random(rng: &mut ChaCha8Rng, max_shift: usize) -> RBig {
        let numerator = IBig::from(rng.random::<i128>() >> rng.random_range(0..128));
        let denominator = dashu_int::UBig::from(rng.random::<u64>() >> rng.random_range(0..64) | 1);
        let mut shift = || rng.random_range(0..=max_shift);
        RBig::from_parts(numerator << shift(), denominator << shift())
    }

    #[test]
    fn operations_hold_the_exact_result_even_out_of_range() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..5000 {
            let (a, b) = (random(&mut rng, 1500), random(&mut rng, 1500));
            let (x, y) = (Interval::rational(&a), Interval::rational(&b));
            assert!(holds(x, &a), "{a}");
            assert!(holds(x + y, &(&a + &b)) && holds(x * y, &(&a * &b)), "{a} {b}");
            assert!(b.is_zero() || holds(x / y, &(&a / &b)), "{a} {b}");
            assert!(holds(x.square(), &a.sqr()), "{a}");
            assert!(holds(x.square().within_root(), &a) && holds(x.square().within_root(), &-&a), "{a}");
            assert!(holds(x.square().one_less_at_most(), &(RBig::ONE - a.sqr())), "{a}");
            assert!(!x.surely_at_most(y) || a <= b, "{a} {b}");
        }
    }

    #[test]
    fn results_in_range_are_narrow() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        for _ in 0..1000 {
            let x = Interval::rational(&random(&mut rng, 200)) * Interval::rational(&random(&mut rng, 200));
            assert!(x.upper - x.lower <= 1e-14 * x.upper.abs() + 1e-250, "{x:?}");
        }
    }
}
