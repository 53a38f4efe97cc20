//! The numbers that the driver runs on.

use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::AddMulAssign;
use malachite_base::num::conversion::traits::SciMantissaAndExponent;
use malachite_nz::integer::Integer;

use crate::lattice::{Hardware, between};
use crate::linalg::{times_power_of_two, to_dashu};

/// Ratios are cut off at this power of two, and at its inverse.
const RANGE: i64 = 300;

/// An entry of a matrix that elements of the group act on.
pub(super) trait Entry: Clone + Send + Sync {
    fn of(value: i64) -> Self;
    fn is_zero(&self) -> bool;
    fn add_product(&mut self, a: &Self, b: &Self);

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::of(0);
        product.add_product(self, other);
        product
    }
}

pub(super) trait Scalar: Entry {
    /// For a positive denominator.
    fn ratio(numerator: &Integer, denominator: &Integer) -> Self;
    /// For a positive divisor.
    fn over(&self, divisor: &Self) -> Self;
    /// The least and the greatest value that it may have.
    fn bounds(&self) -> (f64, f64);
}

impl Entry for Integer {
    fn of(value: i64) -> Self {
        value.into()
    }

    fn is_zero(&self) -> bool {
        *self == 0
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        self.add_mul_assign(a, b);
    }
}

/// An integer in a double. It becomes NaN before it could be rounded.
#[derive(Clone, Copy)]
pub(super) struct Small(pub f64);

impl Entry for Small {
    fn of(value: i64) -> Self {
        Self(value as f64)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0.0
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        let product = a.0 * b.0;
        self.0 = if product.abs() + self.0.abs() < (1u64 << 52) as f64 { self.0 + product } else { f64::NAN };
    }
}

impl Entry for f64 {
    fn of(value: i64) -> Self {
        value as f64
    }

    fn is_zero(&self) -> bool {
        *self == 0.0
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

impl Scalar for f64 {
    /// Within three roundings, unless it is out of range.
    fn ratio(numerator: &Integer, denominator: &Integer) -> Self {
        if *numerator == 0 {
            return 0.0;
        }
        let [(a, high), (b, low)]: [(f64, u64); 2] =
            [numerator, denominator].map(|value| value.unsigned_abs_ref().sci_mantissa_and_exponent());
        times_power_of_two(
            if *numerator < 0 { -a / b } else { a / b },
            (high as i64 - low as i64).clamp(-RANGE - 2, RANGE + 2),
        )
    }

    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn bounds(&self) -> (f64, f64) {
        (*self, *self)
    }
}

impl Entry for Hardware {
    /// The value must be a double.
    fn of(value: i64) -> Self {
        between(value as f64, value as f64)
    }

    fn is_zero(&self) -> bool {
        self.bounds() == (0.0, 0.0)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = *self - *a * between(-b.sup(), -b.inf());
    }
}

impl Scalar for Hardware {
    fn ratio(numerator: &Integer, denominator: &Integer) -> Self {
        let (value, limit) = (f64::ratio(numerator, denominator), times_power_of_two(1.0, RANGE));
        let (low, high) = match value.abs() {
            0.0 => (0.0, 0.0),
            size if size > limit => (limit / 2.0, f64::INFINITY),
            size if size < 1.0 / limit => (0.0, 2.0 / limit),
            size => (size * (1.0 - 4.0 * f64::EPSILON), size * (1.0 + 4.0 * f64::EPSILON)),
        };
        if value < 0.0 { between(-high, -low) } else { between(low, high) }
    }

    fn over(&self, divisor: &Self) -> Self {
        if divisor.inf() > 0.0 { *self / *divisor } else { between(f64::NEG_INFINITY, f64::INFINITY) }
    }

    fn bounds(&self) -> (f64, f64) {
        (self.inf(), self.sup())
    }
}

impl Entry for RBig {
    fn of(value: i64) -> Self {
        value.into()
    }

    fn is_zero(&self) -> bool {
        RBig::is_zero(self)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

impl Scalar for RBig {
    fn ratio(numerator: &Integer, denominator: &Integer) -> Self {
        Self::from_parts_signed(to_dashu(numerator), to_dashu(denominator))
    }

    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn bounds(&self) -> (f64, f64) {
        let value = self.to_f64().value();
        (value.next_down(), value.next_up())
    }
}
