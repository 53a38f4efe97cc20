//! Real balls of any precision. Every operation returns a ball that holds each exact result.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_base::{Abs, BitTest, DivRem, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A centre is cut off about this many bits below its radius. The rest would be noise.
const RADIUS_BITS: i64 = 30;

/// The reals within `radius · 2^exponent` of `centre · 2^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    centre: IBig,
    /// `u64::MAX` stands for the whole real line.
    radius: u64,
    exponent: i64,
    /// The bits to keep. A result takes the larger precision of its operands.
    precision: usize,
}

fn bit_length(value: u64) -> i64 {
    (u64::BITS - value.leading_zeros()).into()
}

/// `value · 2^shift`, rounded up. The caller knows that it fits.
fn scaled_up(value: u128, shift: i64) -> u64 {
    let scaled = match shift {
        _ if value == 0 => 0,
        0.. => value << shift,
        _ => ((value - 1) >> (-shift).min(127)) + 1,
    };
    scaled.try_into().expect("a radius has few bits")
}

impl Ball {
    /// The whole real line: what is known after a division by a ball that holds zero.
    pub const UNKNOWN: Self = Self { centre: IBig::ZERO, radius: u64::MAX, exponent: 0, precision: 0 };

    /// Shortens the centre and the radius. Dropping bits moves the centre by less than one unit,
    /// and rounding the radius up takes another.
    fn from_parts(centre: IBig, radius: UBig, exponent: i64, precision: usize) -> Self {
        let excess = centre.bit_len().saturating_sub(precision);
        let shift = excess.max(radius.bit_len().saturating_sub(RADIUS_BITS as usize));
        let radius =
            u64::try_from(radius >> shift).expect("it was shortened") + if shift > 0 { 2 } else { 0 };
        Self { centre: centre >> shift, radius, exponent: exponent + shift as i64, precision }
    }

    pub fn new(value: impl Into<IBig>, precision: usize) -> Self {
        Self::from_parts(value.into(), UBig::ZERO, 0, precision)
    }

    pub fn rational(value: &RBig, precision: usize) -> Self {
        Self::new(value.numerator().clone(), precision) / Self::new(value.denominator().clone(), precision)
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    /// About how many bits of the centre are right.
    pub fn accuracy(&self) -> usize {
        if self.radius == 0 {
            self.precision
        } else {
            self.centre.bit_len().saturating_sub(bit_length(self.radius) as usize)
        }
    }

    pub fn with_precision(&self, precision: usize) -> Self {
        if self.is_unknown() {
            return Self::UNKNOWN;
        }
        Self::from_parts(self.centre.clone(), self.radius.into(), self.exponent, precision)
    }

    /// The same ball, widened so that it keeps no bits under 2^exponent.
    pub fn coarsened(self, exponent: i64) -> Self {
        let shift = exponent - self.exponent;
        if shift <= 0 || self.is_unknown() {
            return self;
        }
        let radius = scaled_up(self.radius.into(), -shift) + 1;
        // The clone frees the space of the bits that were dropped.
        Self { centre: (self.centre >> shift as usize).clone(), radius, exponent, ..self }
    }

    pub fn is_unknown(&self) -> bool {
        self.radius == u64::MAX
    }

    /// Whether the ball is the number zero alone.
    pub fn is_zero(&self) -> bool {
        self.radius == 0 && self.centre.is_zero()
    }

    /// Whether every member is positive.
    pub fn is_positive(&self) -> bool {
        !self.is_unknown() && self.centre > IBig::from(self.radius)
    }

    /// Whether every member is under every member of `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        (other - self).is_positive()
    }

    /// For a bound that holds only if this number is positive.
    pub fn if_positive(self) -> Self {
        if self.is_positive() { self } else { Self::UNKNOWN }
    }

    /// Every member is under 2^top in size.
    pub fn top(&self) -> i64 {
        if self.is_unknown() {
            return i64::MAX / 8;
        }
        self.exponent + (self.centre.bit_len() as i64).max(bit_length(self.radius)) + 1
    }

    /// (m, e) with every member at most m · 2^e in size, m <= 2^32 + 2, and m · 2^e not much over 2^top.
    fn size(&self) -> (u64, i64) {
        let shift = (self.top() - self.exponent - 32).max(0);
        let head = i64::try_from(&self.centre >> shift as usize).expect("it has 32 bits").unsigned_abs();
        (head + u64::from(shift > 0) + scaled_up(self.radius.into(), -shift), self.exponent + shift)
    }

    /// The least and the greatest member, as integers to be multiplied by 2^(the third number).
    pub fn ends(&self) -> Option<(IBig, IBig, i64)> {
        (!self.is_unknown()).then(|| (&self.centre - self.radius, &self.centre + self.radius, self.exponent))
    }

    fn point(&self, centre: IBig) -> Self {
        if self.is_unknown() { Self::UNKNOWN } else { Self { centre, radius: 0, ..*self } }
    }

    /// The centre alone. It encloses nothing, and serves as an arbitrary exact number.
    pub fn centre(&self) -> Self {
        self.point(self.centre.clone())
    }

    pub fn radius(&self) -> Self {
        self.point(self.radius.into())
    }

    pub fn lower(&self) -> Self {
        self.point(&self.centre - self.radius)
    }

    pub fn upper(&self) -> Self {
        self.point(&self.centre + self.radius)
    }

    /// The centre times 2^bits, rounded down.
    pub fn to_fixed(&self, bits: i64) -> IBig {
        let shift = self.exponent + bits;
        if shift >= 0 { &self.centre << shift as usize } else { &self.centre >> (-shift) as usize }
    }

    /// The ball with the size of every member of `error` added to its radius.
    pub fn widened(&self, error: &Self) -> Self {
        if error.is_unknown() {
            return Self::UNKNOWN;
        }
        let (radius, exponent) = error.size();
        self + Self { centre: IBig::ZERO, radius, exponent, precision: self.precision }
    }

    pub fn abs(&self) -> Self {
        Self { centre: (&self.centre).abs(), ..*self }
    }

    pub fn times_power_of_two(mut self, exponent: i64) -> Self {
        self.exponent += exponent;
        self
    }

    pub fn square(&self) -> Self {
        self * self
    }

    /// The sum of the products, rounded once. Sums and products are made of this.
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self), IntoIter: Clone>) -> Self {
        let pairs = pairs.into_iter();
        let (mut precision, mut lowest, mut top, mut noise) = (0, i64::MAX, i64::MIN, i64::MIN / 2);
        for (a, b) in pairs.clone() {
            if a.is_unknown() || b.is_unknown() {
                return Self::UNKNOWN;
            }
            precision = precision.max(a.precision).max(b.precision);
            if a.is_zero() || b.is_zero() {
                continue;
            }
            let tops = (a.top(), b.top());
            (lowest, top) = (lowest.min(a.exponent + b.exponent), top.max(tops.0 + tops.1));
            for (ball, other_top) in
                [(a, tops.1), (b, tops.0)].into_iter().filter(|(ball, _)| ball.radius > 0)
            {
                noise = noise.max(other_top + ball.exponent + bit_length(ball.radius));
            }
        }
        if lowest == i64::MAX {
            return Self::new(0, precision);
        }
        // In this unit each term adds about 2^RADIUS_BITS at most to the radius, so the sum fits.
        let exponent = lowest.max(top - precision as i64 - 4).max(noise - RADIUS_BITS);
        let (mut centre, mut radius) = (IBig::ZERO, 0);
        for (a, b) in pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
            if a.top() + b.top() <= exponent {
                radius += 1;
                continue;
            }
            let (product, shift) = (&a.centre * &b.centre, a.exponent + b.exponent - exponent);
            centre += if shift >= 0 { product << shift as usize } else { product >> (-shift) as usize };
            radius += u64::from(shift < 0);
            // With the centres x and y, |ab - xy| <= |a - x|·|b| + |b - y|·|x|.
            for (ball, other) in [(a, b), (b, a)].into_iter().filter(|(ball, _)| ball.radius > 0) {
                let (size, unit) = other.size();
                radius +=
                    scaled_up(u128::from(size) * u128::from(ball.radius), unit + ball.exponent - exponent);
            }
        }
        Self { centre, radius, exponent, precision }
    }

    pub fn sum<'a>(terms: impl IntoIterator<Item = &'a Self, IntoIter: Clone>) -> Self {
        static ONE: Ball = Ball { centre: IBig::ONE, radius: 0, exponent: 0, precision: 0 };
        Self::dot(terms.into_iter().map(|term| (term, &ONE)))
    }

    fn plus(&self, other: &Self) -> Self {
        Self::sum([self, other])
    }

    fn minus(&self, other: &Self) -> Self {
        let sign = |centre| Self { centre, radius: 0, exponent: 0, precision: 0 };
        Self::dot([(self, &sign(IBig::ONE)), (other, &sign(IBig::NEG_ONE))])
    }

    fn times(&self, other: &Self) -> Self {
        Self::dot([(self, other)])
    }

    fn over(&self, divisor: &Self) -> Self {
        if self.is_unknown() || !divisor.abs().is_positive() {
            return Self::UNKNOWN;
        }
        let (precision, length) = (self.precision.max(divisor.precision), self.centre.bit_len());
        let wanted = if self.radius > 0 { precision.min(length + 8) } else { precision };
        let shift = (wanted + divisor.centre.bit_len()).saturating_sub(length);
        let (quotient, remainder) = (&self.centre << shift).div_rem(&divisor.centre);
        // With the centres x and y, |a/b - x/y| <= (|a - x| + |x/y|·|b - y|) / |b|.
        let spread = (UBig::from(self.radius) << shift) + ((&quotient).unsigned_abs() + 1u8) * divisor.radius;
        let rounding = u8::from(!spread.is_zero()) + u8::from(!remainder.is_zero());
        let radius = spread / ((&divisor.centre).unsigned_abs() - divisor.radius) + rounding;
        Self::from_parts(quotient, radius, self.exponent - divisor.exponent - shift as i64, precision)
    }

    /// The square root, or the whole line if a member is negative.
    pub fn sqrt(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        if self.is_unknown() || self.centre < IBig::from(self.radius) {
            return Self::UNKNOWN;
        }
        let mut shift = (2 * self.precision).saturating_sub(self.centre.bit_len());
        shift += (self.exponent - shift as i64).rem_euclid(2) as usize;
        let root = ((&self.centre).unsigned_abs() << shift).sqrt();
        // With the centre x, |√a - √x| <= |a - x| / √x. The root and this quotient are rounded down.
        let radius = (UBig::from(self.radius) << shift) / &root + 2u8;
        Self::from_parts(root.into(), radius, (self.exponent - shift as i64) / 2, self.precision)
    }

    pub fn pow(&self, exponent: u64) -> Self {
        (0..bit_length(exponent)).rev().fold(Self::new(1, self.precision), |power, bit| {
            if exponent >> bit & 1 == 1 { power.square() * self } else { power.square() }
        })
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { centre: -self.centre, ..self }
    }
}

/// What can stand to the right of a ball in a formula. An exact number takes the precision of the ball.
pub(crate) trait Operand {
    fn apply(self, left: &Ball, operation: fn(&Ball, &Ball) -> Ball) -> Ball;
}

macro_rules! operands {
    ($($kind:ty => |$value:ident, $precision:pat_param| $ball:expr;)*) => {$(
        impl Operand for $kind {
            fn apply(self, left: &Ball, operation: fn(&Ball, &Ball) -> Ball) -> Ball {
                let ($value, $precision) = (self, left.precision);
                operation(left, $ball)
            }
        }
    )*};
}

operands! {
    Ball => |ball, _| &ball;
    &Ball => |ball, _| ball;
    i32 => |value, precision| &Ball::new(value, precision);
    usize => |value, precision| &Ball::new(value, precision);
    &IBig => |value, precision| &Ball::new(value.clone(), precision);
}

macro_rules! operators {
    ($($name:ident $method:ident $operation:ident),*) => {$(
        impl<T: Operand> $name<T> for &Ball {
            type Output = Ball;

            fn $method(self, other: T) -> Ball {
                other.apply(self, Ball::$operation)
            }
        }

        impl<T: Operand> $name<T> for Ball {
            type Output = Ball;

            fn $method(self, other: T) -> Ball {
                other.apply(&self, Ball::$operation)
            }
        }
    )*};
}

operators!(Add add plus, Sub sub minus, Mul mul times, Div div over);

impl Ball {
    /// The product with a fraction, in linear time if that is short.
    pub fn scaled_by(&self, factor: &RBig) -> Self {
        self * factor.numerator() / factor.denominator().as_ibig()
    }
}
