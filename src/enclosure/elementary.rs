//! exp, log, arctan, rational powers, and Γ at half-integers.
//!
//! An argument is split into pieces of doubling length, each a short fraction whose series is fast.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::series::Series;
use super::{Ball, pi};

/// Bits that cover the roundings inside one function.
const GUARD: usize = 24;

/// The lengths of the pieces, up to the first that is past `bits`.
fn lengths(bits: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(8), move |&length| (length < bits).then_some(2 * length))
}

impl Ball {
    pub fn exp(&self) -> Self {
        // This keeps the exponent of the result far within its type.
        if self.top() > 48 {
            return Self::UNKNOWN;
        }
        let halvings = (self.top() + 4).max(0);
        let precision = self.precision() + halvings as usize + GUARD;
        let mut rest = self.with_precision(precision).times_power_of_two(-halvings);
        let mut result = Self::new(1, precision);
        for length in lengths(precision) {
            // The piece is at most 1/8 in size, so terms at least halve.
            let piece = rest.to_fixed(length as i64);
            if !piece.is_zero() {
                let terms = precision / (length - piece.bit_len()).max(1) + 1;
                let ratio = |j: usize| (piece.clone(), IBig::from(j) << length);
                result = result * Series { a: |_| IBig::ONE, ratio, terms, tail: 2 }.sum(precision);
                rest = rest - Self::new(piece, precision).times_power_of_two(-(length as i64));
            }
        }
        // |exp(t) - 1| <= 2|t| for |t| <= 1.
        result = result * Self::new(1, precision).widened(&(rest * 2));
        (0..halvings).fold(result, |power, _| power.square()).with_precision(self.precision())
    }

    /// The logarithm, or the whole line unless every member is positive.
    pub fn log(&self) -> Self {
        if !self.is_positive() {
            return Self::UNKNOWN;
        }
        // log m = 2 artanh((m - 1) / (m + 1)), and the centre of m is from 2/3 to 4/3.
        let (precision, twos) = (self.precision() + GUARD, (self.centre() * 3).top() - 3);
        let m = self.with_precision(precision).times_power_of_two(-twos);
        let mut half = inverse_tangent((&m - 1) / (&m + 1), 1);
        if twos != 0 {
            half = half + inverse_tangent_series(&IBig::ONE, &3.into(), 1, precision) * &IBig::from(twos);
        }
        (half * 2).with_precision(self.precision())
    }

    pub fn arctan(&self) -> Self {
        // Each pass halves the angle, which is then under π/16.
        let halved = |x: Self, _| &x / ((x.square() + 1).sqrt() + 1);
        let small = (0..3).fold(self.with_precision(self.precision() + GUARD), halved);
        (inverse_tangent(small, -1) * 8).with_precision(self.precision())
    }

    /// The power of a positive number.
    pub fn power(&self, exponent: &RBig) -> Self {
        let precision = self.precision() + GUARD + exponent.trunc().bit_len();
        let base = self.with_precision(precision).if_positive();
        let times = u32::try_from(exponent.numerator().unsigned_abs()).map(u64::from);
        let oriented =
            |power: Self| if *exponent < RBig::ZERO { Self::new(1, precision) / power } else { power };
        let result = match (times, u8::try_from(exponent.denominator())) {
            (Ok(times), Ok(1)) => oriented(base.pow(times)),
            (Ok(times), Ok(2)) => oriented(base.pow(times).sqrt()),
            _ => base.log().scaled_by(exponent).exp(),
        };
        result.with_precision(self.precision())
    }
}

/// artanh(u/v) for the sign 1 and arctan(u/v) for -1. With |u/v| <= 1/2, terms at least halve.
fn inverse_tangent_series(u: &IBig, v: &IBig, sign: i32, precision: usize) -> Ball {
    let (above, below) = (u * u * sign, v * v);
    let ratio = |j: usize| (&above * (2 * j - 1), &below * (2 * j + 1));
    let terms =
        precision / (below.bit_len() - above.bit_len()).saturating_sub(usize::from(!u.is_one())).max(1) + 2;
    Series { a: |_| IBig::ONE, ratio, terms, tail: 2 }.sum(precision) * u / v
}

/// artanh(x) for the sign 1 and arctan(x) for -1. Both have f(x) = f(r) + f((x - r) / (1 - sign·x·r)).
fn inverse_tangent(mut rest: Ball, sign: i32) -> Ball {
    let precision = rest.precision();
    let is_small = |x: &Ball| (x.abs() * 3).is_below(&Ball::new(1, precision));
    let mut sum = Ball::new(0, precision);
    // For a tiny argument, the pieces go on until they have its leading bits.
    let depth = if rest.is_zero() { 0 } else { precision + (-rest.top()).max(0) as usize };
    for length in lengths(depth) {
        if !is_small(&rest) {
            return Ball::UNKNOWN;
        }
        let piece: IBig = rest.abs().to_fixed(length as i64) * if rest.is_positive() { 1 } else { -1 };
        if !piece.is_zero() {
            sum = sum + inverse_tangent_series(&piece, &(IBig::ONE << length), sign, precision);
            let r = Ball::new(piece, precision).times_power_of_two(-(length as i64));
            rest = (&rest - &r) / (-(&rest * &r * sign) + 1);
        }
    }
    // |f(t)| <= 2|t| for |t| <= 1/3.
    if is_small(&rest) { sum.widened(&(rest * 2)) } else { Ball::UNKNOWN }
}

/// The product of `count` integers from `first` on, `step` apart.
fn progression(first: usize, step: usize, count: usize, precision: usize) -> Ball {
    match count {
        0 => Ball::new(1, precision),
        1 => Ball::new(first, precision),
        _ => {
            let half = count / 2;
            progression(first, step, half, precision)
                * progression(first + half * step, step, count - half, precision)
        }
    }
}

/// Γ(twice / 2), or the whole line at a pole.
pub(crate) fn gamma_of_half(twice: i64, precision: usize) -> Ball {
    let (n, precision) = (twice.div_euclid(2), precision + GUARD);
    if twice % 2 == 0 {
        return if n > 0 { progression(1, 1, n as usize - 1, precision) } else { Ball::UNKNOWN };
    }
    // Γ(1/2 + n) = √π·(2n - 1)!! / 2^n, and Γ(1/2 - n) = √π·(-2)^n / (2n - 1)!!.
    let (root, odd) = (pi(precision).sqrt(), progression(1, 2, n.unsigned_abs() as usize, precision));
    let value = if n >= 0 { root * odd } else { root / odd * if n % 2 == 0 { 1 } else { -1 } };
    value.times_power_of_two(-n)
}

/// The power of a positive fraction, if it is a fraction of at most `bits` bits.
pub(crate) fn exact_power(base: &RBig, exponent: &RBig, bits: usize) -> Option<RBig> {
    let root = |value: UBig| {
        if value.is_one() {
            return Some(value);
        }
        let degree =
            usize::try_from(exponent.denominator()).ok().filter(|&degree| degree <= value.bit_len())?;
        let times = usize::try_from(exponent.numerator().unsigned_abs()).ok()?;
        // The root rounded to the nearest integer, from a ball.
        let guess =
            Ball::new(value.clone(), value.bit_len() / degree + 64).power(&(RBig::ONE / IBig::from(degree)));
        let root = ((guess.to_fixed(1) + 1u8) >> 1).unsigned_abs();
        (root.pow(degree) == value && root.bit_len().saturating_mul(times) <= bits).then(|| root.pow(times))
    };
    if exponent.is_zero() {
        return Some(RBig::ONE);
    }
    let power =
        RBig::from_parts(root(base.numerator().unsigned_abs())?.into(), root(base.denominator().clone())?);
    Some(if *exponent < RBig::ZERO { RBig::ONE / power } else { power })
}
