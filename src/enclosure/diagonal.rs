//! The laws of the diagonal of a random Hermite form, and of Algorithm 1 of Hu et al. (2021).

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::sublattices::{by_index, up_to};
use super::{Ball, hurwitz, zeta};

/// The product of ζ(s) over s from `first` >= 2 to `last`, or without end.
pub(crate) fn zeta_product(first: usize, last: Option<usize>, precision: usize) -> Ball {
    let end = last.unwrap_or(usize::MAX).min(precision + 8).max(first - 1);
    let factors = hurwitz(&first.into(), &RBig::ONE, end + 1 - first, precision);
    let product = factors.iter().fold(Ball::new(1, precision), |product, factor| product * factor);
    if last.is_some_and(|last| last <= end) {
        return product;
    }
    // ζ(s) - 1 <= 2^-s·(1 + 2/(s-1)) <= 3·2^-s, and these add up to x = 3·2^-end. So the factors that are
    // left out have a product from 1 to exp(x) <= 1 + 2x.
    product * Ball::new(1, precision).widened(&Ball::new(6, precision).times_power_of_two(-(end as i64)))
}

/// P(a <= j) for the law a^-s / ζ(s).
pub(crate) fn zipf_distribution(s: usize, j: &UBig, precision: usize) -> Ball {
    let s = RBig::from(s);
    -(hurwitz(&s, &(j + 1u8).into(), 1, precision).remove(0) / zeta(&s, precision)) + 1
}

/// The least positive j that `reaches` a level, by doubling and halving. Every later j must reach it too.
/// Returns nothing as soon as `reaches` does.
pub(crate) fn quantile(mut reaches: impl FnMut(&UBig) -> Option<bool>) -> Option<UBig> {
    let (mut low, mut high) = (UBig::ZERO, UBig::ONE);
    while !reaches(&high)? {
        (low, high) = (high.clone(), high << 1);
    }
    while &low + 1u8 < high {
        let middle = (&low + &high) >> 1;
        *(if reaches(&middle)? { &mut high } else { &mut low }) = middle.clone();
    }
    Some(high)
}

/// (log M + 2γ - 1/n + Σ_(1<k<n) ζ'(k)/ζ(k)) / ζ(n), by differences with the step h = 2^-precision.
pub(crate) fn product_asymptote(n: usize, bound: &RBig, precision: usize) -> Ball {
    let (fine, step) = (2 * precision + 16, RBig::from_parts(IBig::ONE, UBig::ONE << precision));
    let h = Ball::rational(&step, fine);
    let count = (n - 2).min(precision + 16);
    let shifted = hurwitz(&(RBig::ONE + &step), &RBig::ONE, count + 1, fine);
    // ζ(s) - 1/(s-1) = 1 - s·∫_1^∞ {x}·x^(-s-1) dx has the value γ at 1, and a slope of at most 2/s in size.
    let gamma = (&shifted[0] - Ball::new(1, fine) / &h).widened(&(&h * 2));
    // From 2 on, ζ is convex with ζ'' <= ζ''(2) < 2, so a difference quotient is within h of ζ'.
    let ratio = |(at, after): (&Ball, &Ball)| ((after - at) / &h).widened(&h) / at;
    let ratios: Vec<Ball> =
        hurwitz(&2.into(), &RBig::ONE, count, fine).iter().zip(&shifted[1..]).map(ratio).collect();
    // |ζ'(k)| <= |ζ'(2)|·2^(2-k) < 2^(2-k), so the terms past k = precision + 17 add up to less than h.
    let sum = Ball::sum(&ratios).with_precision(fine).widened(&h);
    (Ball::rational(bound, fine).log() + gamma * 2 - Ball::new(1, fine) / n + sum) / zeta(&n.into(), fine)
}

/// Z_n times the probability that the first n - 1 entries of Algorithm 1 have the product k, for k from 1 on.
fn leading_weights(counts: &[UBig], n: usize, precision: usize) -> Vec<Ball> {
    let weight = |k: usize| Ball::new(counts[k].clone(), precision) / Ball::new(k, precision).pow(n as u64);
    (1..counts.len()).into_par_iter().map(weight).collect()
}

/// The probability that this product is over `bound`.
pub(crate) fn overflow(n: usize, bound: usize, precision: usize) -> Ball {
    let precision = precision + 48;
    -(Ball::sum(&leading_weights(&by_index(n - 1, bound), n, precision))
        / zeta_product(2, Some(n), precision))
        + 1
}

/// The total variation distance of Algorithm 1 from the uniform law.
///
/// The forms with the product k and the last entry x are c_(n-1)(k)·x^(n-1), and are equally likely under both.
/// The algorithm gives them the share (x^n - (x-1)^n) / m^n of the weight of k, with m = ⌊bound/k⌋.
pub(crate) fn distance(n: usize, bound: usize, precision: usize) -> Ball {
    let precision = precision + 48;
    let counts = by_index(n - 1, bound);
    let weights = leading_weights(&counts, n, precision);
    let (mass, total) = (Ball::sum(&weights), Ball::new(up_to(n, bound as u64), precision));
    let power = |x: usize, e: usize| UBig::from(x).pow(e);
    let shares =
        |x: usize| [power(x, n) - power(x - 1, n), power(x, n - 1)].map(|part| Ball::new(part, precision));
    let shares: Vec<[Ball; 2]> = (1..=bound).into_par_iter().map(shares).collect();
    let part = |k: usize| {
        let theirs = &weights[k - 1] / &mass / Ball::new(bound / k, precision).pow(n as u64);
        let uniform = -(Ball::new(counts[k].clone(), precision) / &total);
        let gap = |[rise, forms]: &[Ball; 2]| Ball::dot([(rise, &theirs), (forms, &uniform)]).abs();
        Ball::sum(&shares[..bound / k].iter().map(gap).collect::<Vec<_>>())
    };
    Ball::sum(&(1..=bound).into_par_iter().map(part).collect::<Vec<_>>()) / 2
}
