//! Polylogarithms of rational arguments from -1 to 1.

use dashu_base::{Abs, EstimatedLog2};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::series::Series;
use super::zeta::bernoulli;
use super::{Ball, hurwitz, zeta};

/// Whether [`polylog`] is fast at x.
pub(crate) fn has_fast_polylog(x: &RBig) -> bool {
    x.clone().abs() * IBig::from(10) <= RBig::from(9)
}

/// Li_n(x) = Σ x^k / k^n, for n >= 1 and |x| <= 1, but not n = x = 1.
pub(crate) fn polylog(n: usize, x: &RBig, precision: usize) -> Ball {
    if has_fast_polylog(x) {
        by_definition(n, x, precision)
    } else if n == 1 {
        -Ball::rational(&(RBig::ONE - x), precision).log()
    } else if *x < RBig::ZERO {
        // The odd powers cancel in Li_n(x) + Li_n(-x) = 2^(1-n) Li_n(x²).
        polylog(n, &x.sqr(), precision).times_power_of_two(1 - n as i64) - polylog(n, &-x, precision)
    } else if x.is_one() {
        zeta(&n.into(), precision)
    } else {
        near_one(n, x, precision)
    }
}

/// For |x| <= 9/10 each term is at most 9/10 of the one before, so a tail is at most 10 times its first.
fn by_definition(n: usize, x: &RBig, precision: usize) -> Ball {
    let gain = -f64::from(x.log2_est()) * 0.999;
    let is_enough = |k: usize| gain * (k - 1) as f64 + n as f64 * (k as f64).log2() > precision as f64 + 4.0;
    let terms = std::iter::successors(Some(2), |k| Some(k + k / 256 + 1)).find(|&k| is_enough(k));
    let ratio = |j: usize| (x.numerator() * IBig::from(j).pow(n), x.denominator() * IBig::from(j + 1).pow(n));
    Series { a: |_| IBig::ONE, ratio, terms: terms.expect("the gain is positive"), tail: 10 }
        .sum(precision)
        .scaled_by(x)
}

/// For n >= 2, 9/10 < x < 1 and μ = log x, Li_n(x) = Σ ζ(n - k) μ^k / k!, where H_(n-1) - log(-μ) stands
/// for ζ(1). ζ(0) = -1/2, ζ(-2j) = 0, and ζ(1 - 2j) = -B_2j / 2j.
fn near_one(n: usize, x: &RBig, precision: usize) -> Ball {
    // The logarithm of a number so near 1 loses the bits that they share.
    let shared = (-(RBig::ONE - x).log2_est()).max(0.0) as usize;
    let mu = Ball::rational(x, precision + shared + 16).log().with_precision(precision + 16);
    let one = Ball::new(1, precision + 16);
    let harmonic = (1..n).fold(Ball::new(0, precision), |sum, k| sum + &one / k);
    let zetas = hurwitz(&2.into(), &RBig::ONE, n - 1, precision).into_iter().rev();
    let (mut sum, mut power) = (Ball::new(0, precision), one.clone());
    for (k, coefficient) in zetas.chain([harmonic - (-mu.clone()).log()]).enumerate() {
        sum = sum + coefficient * &power;
        power = power * &mu / (k + 1);
    }
    sum = sum - &power / 2;
    // For k = n + 2j - 1, the term is -B_2j / (2j)! times μ^k (2j - 1)! / k!, which `power` now follows.
    power = power * &mu / (n + 1);
    let count = precision / (2 * shared.max(3) + 5) + 1;
    for (bernoulli, j) in bernoulli(count, precision).into_iter().zip(1usize..) {
        sum = sum - bernoulli * &power;
        power = power * mu.square() * (2 * j) * (2 * j + 1) / (n + 2 * j) / (n + 2 * j + 1);
    }
    // `power` falls with j, and |B_2j| / (2j)! = 2ζ(2j) / (2π)^2j < 4 / 32^j, which adds up to under 32^-count.
    sum.widened(&power.times_power_of_two(-5 * count as i64))
}
