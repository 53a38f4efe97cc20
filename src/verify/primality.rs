//! Proofs of primality, after Goldwasser and Kilian (1986). docs/algebra-proofs.md has the argument.

use dashu_base::{BitTest, ExtendedGcd, Gcd, RemEuclid, SquareRoot, UnsignedAbs};
use dashu_int::IBig;

use super::{Condition, Rejection, VerifyError};
use crate::certificate::{Curve, Limit};

/// Numbers of up to this many bits are tested by trial division.
pub(crate) const SMALL_BITS: usize = 40;

pub(super) fn is_small_prime(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// Whether n is prime provided that q is.
fn descends(curve: &Curve) -> bool {
    let [n, a, x, y, q] = [&curve.n, &curve.a, &curve.x, &curve.y, &curve.q].map(|value| &value.0);
    let reduced = |value: IBig| IBig::from(value.rem_euclid(n));
    // The integer fourth root plus 2 is over n^(1/4) + 1.
    if q >= n || *q <= (n.unsigned_abs().sqrt().sqrt() + 2u8).sqr().into() {
        return false;
    }
    let [a, x, y] = [a, x, y].map(|value| reduced(value.clone()));
    let b: IBig = &y * &y - x.pow(3) - &a * &x;
    if !reduced((a.pow(3) * 4 + b.pow(2) * 27) * 6).gcd(n).is_one() {
        return false;
    }
    // Each denominator must be a unit, so that the same formula is the group law modulo every prime factor of n.
    let sum = |(x1, y1): &(IBig, IBig), x2: &IBig, rise: IBig, run: IBig| {
        let (common, inverse, _) = reduced(run).gcd_ext(n);
        let slope = reduced(rise * inverse);
        let x3 = reduced(&slope * &slope - x1 - x2);
        common.is_one().then(|| (x3.clone(), reduced(slope * (x1 - x3) - y1)))
    };
    let before = (q - 1u8).unsigned_abs();
    let multiple = (0..before.bit_len() - 1).rev().try_fold((x.clone(), y.clone()), |point, place| {
        let twice = sum(&point, &point.0, point.0.pow(2) * 3 + &a, &point.1 * 2)?;
        if before.bit(place) { sum(&twice, &x, &twice.1 - &y, &twice.0 - &x) } else { Some(twice) }
    });
    multiple == Some((x, reduced(-y)))
}

pub(crate) fn check_prime(p: &IBig, curves: &[Curve]) -> Result<(), VerifyError> {
    Limit::ProvedPrimeBits.check(p.bit_len() as u64)?;
    let mut n = p;
    while *n > IBig::ZERO && n.bit_len() > SMALL_BITS {
        let Some(curve) = curves.iter().find(|curve| curve.n.0 == *n).filter(|curve| descends(curve)) else {
            return Err(
                Rejection::new(Condition::Evidence, format!("no curve shows that {n} is prime")).into()
            );
        };
        n = &curve.q.0;
    }
    if u64::try_from(n).is_ok_and(is_small_prime) {
        return Ok(());
    }
    let condition = if n == p { Condition::Value } else { Condition::Evidence };
    Err(Rejection::new(condition, format!("{n} is not a prime")).into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::Whole;

    /// PARI gave the points and their orders.
    #[test]
    fn a_curve_must_be_smooth_and_its_point_of_a_large_order() {
        let passes = |values: [i32; 5]| {
            let [n, a, x, y, q] = values.map(|value| Whole(value.into()));
            descends(&Curve { n, a, x, y, q })
        };
        // The bound for 1009 is (5 + 2)².
        assert!(passes([1009, 1, 336, 685, 53]) && !passes([1009, 1, 872, 249, 47]));
        // y² = (x - 5)²·(x + 10) has a node, and a group of the order 2·509.
        assert!(!passes([1019, 944, 6, 4, 509]));
    }

    #[test]
    fn a_prime_of_forty_bits_needs_no_curve() {
        assert!(check_prime(&1_099_511_627_689u64.into(), &[]).is_ok());
        assert!(check_prime(&1_099_511_627_791u64.into(), &[]).is_err());
    }
}
