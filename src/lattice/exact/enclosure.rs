//! The two kinds of interval that the exact method computes with: hardware ones, and balls of any
//! precision.

use malachite_base::num::arithmetic::traits::{ShrRound, UnsignedAbs};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::{Ceiling, Floor, Nearest};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::hardware::{self, Hardware};

/// A set of reals. Each operation's result holds the exact result for any members of its operands.
pub(super) trait Enclosure: Clone {
    fn of(value: &Integer, precision: u64) -> Self;

    /// `self - a * b`.
    fn minus_product(&self, a: &Self, b: &Self, precision: u64) -> Self;

    /// The quotient. It is every real unless the divisor is positive.
    fn over(&self, divisor: &Self, precision: u64) -> Self;

    /// Doubles below and above all members.
    fn bounds(&self) -> (f64, f64);

    /// The integer nearest to the midpoint, if the radius is at most 1/16 of the midpoint's size.
    fn rough_integer(&self) -> Option<Integer>;
}

impl Enclosure for Hardware {
    fn of(value: &Integer, _: u64) -> Self {
        let (lower, upper) = Ball::of(value, 53).bounds();
        hardware::between(lower, upper)
    }

    fn minus_product(&self, a: &Self, b: &Self, _: u64) -> Self {
        *self - *a * *b
    }

    fn over(&self, divisor: &Self, _: u64) -> Self {
        if divisor.inf() > 0.0 {
            *self / *divisor
        } else {
            hardware::between(f64::NEG_INFINITY, f64::INFINITY)
        }
    }

    fn bounds(&self) -> (f64, f64) {
        (self.inf(), self.sup())
    }

    fn rough_integer(&self) -> Option<Integer> {
        let middle = self.inf() / 2.0 + self.sup() / 2.0;
        (middle.is_finite() && self.sup() - self.inf() <= middle.abs() / 9.0)
            .then(|| Integer::rounding_from(middle, Nearest).0)
    }
}

/// The reals within `radius * 2^exponent` of `middle * 2^exponent`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    middle: Integer,
    radius: Natural,
    exponent: i64,
}

impl Ball {
    /// The exponent of a ball that stands for every real. Operations keep it.
    const UNBOUNDED: i64 = i64::MAX;
    const EVERYTHING: Self = Self { middle: Integer::ZERO, radius: Natural::ONE, exponent: Self::UNBOUNDED };

    fn bits(&self) -> u64 {
        self.middle.significant_bits().max(self.radius.significant_bits())
    }

    /// The same ball in units of 2^exponent. Dropping bits moves the middle by less than one unit,
    /// and so does rounding the radius down.
    fn in_units(&self, exponent: i64) -> (Integer, Natural) {
        let shift = self.exponent - exponent;
        let slack = Natural::from(if shift < 0 && self.bits() > 0 { 2u8 } else { 0 });
        (&self.middle << shift, (&self.radius << shift) + slack)
    }

    /// Keeps `precision` bits, and no more than 32 of them below the top of the radius.
    fn rounded(self, precision: u64) -> Self {
        let excess =
            self.bits().saturating_sub(precision).max(self.radius.significant_bits().saturating_sub(32));
        if excess == 0 {
            return self;
        }
        let exponent = self.exponent + excess as i64;
        let (middle, radius) = self.in_units(exponent);
        Self { middle, radius, exponent }
    }
}

impl Enclosure for Ball {
    fn of(value: &Integer, precision: u64) -> Self {
        let excess = value.significant_bits().saturating_sub(precision);
        Self { middle: value >> excess, radius: Natural::from(excess > 0), exponent: excess as i64 }
    }

    fn minus_product(&self, a: &Self, b: &Self, precision: u64) -> Self {
        if [self, a, b].iter().any(|ball| ball.exponent == Self::UNBOUNDED) {
            return Self::EVERYTHING;
        }
        if a.bits() == 0 || b.bits() == 0 {
            return self.clone();
        }
        // |xy - ab| <= |a|·s + (|b| + s)·r for |x - a| <= r and |y - b| <= s.
        let radius =
            a.middle.unsigned_abs_ref() * &b.radius + (b.middle.unsigned_abs_ref() + &b.radius) * &a.radius;
        let product = Self { middle: &a.middle * &b.middle, radius, exponent: a.exponent + b.exponent };
        let top = |ball: &Self| if ball.bits() == 0 { i64::MIN } else { ball.exponent + ball.bits() as i64 };
        let exponent =
            (top(self).max(top(&product)) - precision as i64).max(self.exponent.min(product.exponent));
        let (left, right) = (self.in_units(exponent), product.in_units(exponent));
        Self { middle: left.0 - right.0, radius: left.1 + right.1, exponent }.rounded(precision)
    }

    fn over(&self, divisor: &Self, precision: u64) -> Self {
        if self.exponent == Self::UNBOUNDED || divisor.middle <= divisor.radius {
            return Self::EVERYTHING;
        }
        if self.bits() == 0 {
            return Self::of(&Integer::ZERO, precision);
        }
        let shift = (precision + divisor.bits()).saturating_sub(self.bits());
        let middle = (&self.middle << shift) / &divisor.middle;
        // |x/y - a/b| <= (r + |a/b|·s) / (b - s) for |x - a| <= r and |y - b| <= s < b. Here
        // |a/b| <= |middle| + 1, and each of the two divisions loses less than one unit.
        let spread = (&self.radius << shift) + ((&middle).unsigned_abs() + Natural::ONE) * &divisor.radius;
        let radius = spread / (divisor.middle.unsigned_abs_ref() - &divisor.radius) + Natural::from(2u8);
        Self { middle, radius, exponent: self.exponent - divisor.exponent - shift as i64 }.rounded(precision)
    }

    fn bounds(&self) -> (f64, f64) {
        if self.exponent == Self::UNBOUNDED {
            return (f64::NEG_INFINITY, f64::INFINITY);
        }
        // Both ends are rounded outward to 53 bits, and to a multiple of 2^-900, so that scaling
        // them is exact unless it overflows.
        let exponent = (self.exponent + (self.bits() as i64 - 52).max(0)).max(-900);
        let end = |end: Integer, direction| {
            let head = end.shr_round(exponent - self.exponent, direction).0;
            let head = i64::try_from(&head).expect("at most 53 bits") as f64;
            crate::linalg::times_power_of_two(head, exponent)
        };
        let radius = Integer::from(&self.radius);
        (end(&self.middle - &radius, Floor).min(f64::MAX), end(&self.middle + radius, Ceiling).max(f64::MIN))
    }

    fn rough_integer(&self) -> Option<Integer> {
        (self.exponent != Self::UNBOUNDED && &self.radius << 4u8 <= *self.middle.unsigned_abs_ref())
            .then(|| (&self.middle).shr_round(-self.exponent, Nearest).0)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_rational::BigRational;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// (a - b·c) / d, less its own square, against exact rationals. Returns how many were narrow.
    fn narrow_results<E: Enclosure>(precision: u64, max_shift: u64) -> usize {
        let mut rng = ChaCha8Rng::seed_from_u64(precision);
        let mut narrow = 0;
        for _ in 0..1000 {
            let values: [Integer; 4] = std::array::from_fn(|_| {
                Integer::from(rng.random::<i128>() >> rng.random_range(0..128))
                    << rng.random_range(0..=max_shift)
            });
            let [a, b, c, d] = values.each_ref().map(|value| E::of(value, precision));
            let quotient = a.minus_product(&b, &c, precision).over(&d, precision);
            let (lower, upper) = quotient.minus_product(&quotient, &quotient, precision).bounds();
            if values[3] <= 0 {
                assert_eq!((lower, upper), (f64::NEG_INFINITY, f64::INFINITY));
                continue;
            }
            let [a, b, c, d] = values.each_ref().map(|value| value.to_string().parse::<BigInt>().unwrap());
            let quotient = BigRational::new(a - b * c, d);
            let exact = &quotient - &quotient * &quotient;
            assert!(BigRational::from_float(lower).map_or(lower < 0.0, |lower| lower <= exact), "{values:?}");
            assert!(BigRational::from_float(upper).map_or(upper > 0.0, |upper| exact <= upper), "{values:?}");
            narrow += usize::from(upper - lower <= 1e-12 * upper.abs());
        }
        narrow
    }

    #[test]
    fn results_hold_the_exact_value_and_are_narrow_in_range() {
        assert!(narrow_results::<Hardware>(53, 20) > 450);
        assert!(narrow_results::<Ball>(128, 20) > 450);
        // At a precision this low, the rounding of every step shows in the bounds.
        assert!(narrow_results::<Ball>(12, 20) < 50);
    }

    #[test]
    fn results_hold_the_exact_value_out_of_range() {
        assert!(narrow_results::<Hardware>(53, 1200) > 0);
        assert!(narrow_results::<Ball>(128, 1200) > 0);
    }
}
