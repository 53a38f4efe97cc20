//! The zeta functions of Hurwitz and Riemann, and the L-functions of imaginary quadratic fields.

use dashu_base::EstimatedLog2;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::series::zeta_3;
use super::{Ball, pi};

/// Items of a table that are worth a second thread.
const BATCH: usize = 128;

/// B_2j / (2j)! for j from 1 to `count`, from the tangent numbers T_j: it is ±T_j / ((2j-1)!·4^j·(4^j - 1)).
pub(super) fn bernoulli(count: usize, precision: usize) -> Vec<Ball> {
    let mut tangent = vec![UBig::ONE; count];
    for j in 1..count {
        tangent[j] = &tangent[j - 1] * j;
    }
    for k in 1..count {
        for j in k..count {
            let before = &tangent[j - 1] * (j - k);
            tangent[j] *= j - k + 2;
            tangent[j] += before;
        }
    }
    let mut factorial = Ball::new(1, precision);
    let ratio = |(tangent, j): (UBig, usize)| {
        let divisor = &factorial * &((IBig::ONE << (2 * j)) - 1u8);
        factorial = &factorial * (2 * j) * (2 * j + 1);
        let size = (Ball::new(tangent, precision) / divisor).times_power_of_two(-2 * j as i64);
        if j % 2 == 1 { size } else { -size }
    };
    tangent.into_iter().zip(1..).map(ratio).collect()
}

/// ζ(s + k, a) for k under `count`, with s > 1 and a > 0, by the formula of Euler and Maclaurin.
///
/// With X = a + m, ζ(σ, a) = Σ_(j<m) (a + j)^-σ + X^-σ·(X/(σ-1) + 1/2) + Σ_(j>=1) c_j, where
/// c_j = B_2j / (2j)! · (σ)_(2j-1) · X^(1-2j-σ). As t^-σ is completely monotone, the last series may be cut
/// anywhere with an error of at most the first omitted term.
pub(crate) fn hurwitz(s: &RBig, a: &RBig, count: usize, precision: usize) -> Vec<Ball> {
    let precision = precision + 48;
    // Direct terms are cheap for one value at an integer, and otherwise dearer than corrections.
    let m = if s.is_int() && count == 1 { precision } else { precision * 3 / 10 };
    let point = |j: usize| a + IBig::from(j);
    let first = direct_term(a, s, precision);
    // Once the rest from X on is negligible, it is only bounded, by X^-σ·(1 + X/(σ-1)).
    let rest = |term: &Ball, j: usize, sigma: &RBig| {
        term.with_precision(64) * Ball::rational(&(point(j) / (sigma - RBig::ONE) + RBig::ONE), 64)
    };
    let is_needed =
        |j: usize| rest(&direct_term(&point(j), s, 64), j, s).top() > first.top() - precision as i64;
    let last = std::iter::successors(Some(1), |j| Some(j + j / 4 + 1)).find(|&j| j >= m || !is_needed(j));
    let last = last.expect("the search stops at m");
    let term = |j: usize| direct_term(&point(j), s, precision);
    let mut terms: Vec<Ball> = (0..last + 1).into_par_iter().with_min_len(BATCH).map(term).collect();
    let mut corrections = if last < m {
        Vec::new()
    } else {
        corrections(s, &point(last), &terms[last], first.top() - precision as i64)
    };

    let value = |k: usize| {
        let (sigma, floor) = (s + IBig::from(k), terms[0].top() - precision as i64);
        while terms.len() > 2 && rest(&terms[terms.len() - 2], terms.len() - 2, &sigma).top() < floor + 40 {
            terms.pop();
            corrections.clear();
        }
        while corrections.len() > 1 && corrections[corrections.len() - 2].top() < floor + 8 {
            corrections.pop();
        }
        let (last, x) = (terms.len() - 1, point(terms.len() - 1));
        let direct = Ball::sum(&terms[..last]);
        let value = match corrections.split_last() {
            None => direct.widened(&rest(&terms[last], last, &sigma)),
            Some((omitted, kept)) => {
                let integral =
                    terms[last].scaled_by(&(&x / (&sigma - RBig::ONE) + RBig::ONE / IBig::from(2)));
                (direct + integral + Ball::sum(kept)).widened(omitted)
            }
        };
        if k + 1 < count {
            // From σ to σ + 1. Each term keeps only the bits that matter beside the first.
            let floor = floor - a.log2_est().ceil() as i64 - 8;
            terms.par_iter_mut().with_min_len(BATCH).enumerate().for_each(|(j, term)| {
                let base = a.numerator() + a.denominator() * j;
                *term = (&*term * a.denominator().as_ibig() / &base).coarsened(floor);
            });
            let unit = &sigma * &x;
            corrections.par_iter_mut().with_min_len(BATCH).enumerate().for_each(|(j, term)| {
                *term = term.scaled_by(&((&sigma + IBig::from(2 * j + 1)) / &unit)).coarsened(floor - 64);
            });
        }
        value
    };
    (0..count).map(value).collect()
}

/// x^-s. For a small integer s, the power of the fraction is exact and short.
fn direct_term(x: &RBig, s: &RBig, precision: usize) -> Ball {
    match u32::try_from(s.numerator()) {
        Ok(times) if s.is_int() => {
            let power = |value: &IBig| Ball::new(value.clone(), precision).pow(times.into());
            power(x.denominator().as_ibig()) / power(x.numerator())
        }
        _ => Ball::rational(x, precision).power(&-s),
    }
}

/// The terms c_j, up to one that is likely to be under 2^floor. `term` is X^-s.
fn corrections(s: &RBig, x: &RBig, term: &Ball, floor: i64) -> Vec<Ball> {
    // c_(j+1) / c_j is about ((s + 2j) / 2πX)².
    let (size, circle) = (s.to_f64().value(), f64::from(x.log2_est()) + 2.6);
    let (mut count, mut bits) = (2, (term.top() - floor) as f64);
    while bits > 0.0 && count < term.precision() {
        bits -= 2.0 * (circle - (size + 2.0 * count as f64).log2());
        count += 1;
    }
    let mut factor = term.scaled_by(&(s / x));
    let correction = |(bernoulli, j): (Ball, usize)| {
        let correction = bernoulli * &factor;
        factor = factor.scaled_by(&((s + IBig::from(2 * j - 1)) * (s + IBig::from(2 * j)) / x.sqr()));
        correction
    };
    bernoulli(count, term.precision()).into_iter().zip(1..).map(correction).collect()
}

/// Whether [`zeta`] has a fast formula for s.
pub(crate) fn has_fast_zeta(s: &RBig) -> bool {
    s.is_int() && u8::try_from(s.numerator()).is_ok_and(|s| s == 3 || s % 2 == 0)
}

/// ζ(s) for s > 1.
pub(crate) fn zeta(s: &RBig, precision: usize) -> Ball {
    match usize::try_from(s.numerator()).ok().filter(|_| has_fast_zeta(s)) {
        Some(3) => zeta_3(precision),
        // ζ(2j) = |B_2j| (2π)^2j / (2·(2j)!).
        Some(even) => {
            bernoulli(even / 2, precision)[even / 2 - 1].abs() * (pi(precision) * 2).pow(even as u64) / 2
        }
        None => hurwitz(s, &RBig::ONE, 1, precision).remove(0),
    }
}

/// The discriminant of Q(√d), if d < 0 is squarefree or is that discriminant already.
pub(crate) fn discriminant(d: i64) -> Option<i64> {
    let core = if d % 4 == 0 && (d / 4).rem_euclid(4) > 1 { d / 4 } else { d };
    let is_squarefree = core < 0 && (2..=(-core).isqrt()).all(|p| core % (p * p) != 0);
    is_squarefree.then_some(if core.rem_euclid(4) == 1 { core } else { 4 * core })
}

/// The Kronecker symbol (d/n) of a discriminant, for n >= 1, by quadratic reciprocity.
fn kronecker(d: i64, n: i64) -> i32 {
    let of_two =
        |odd: i64, twos: u32| if twos % 2 == 1 && matches!(odd.rem_euclid(8), 3 | 5) { -1 } else { 1 };
    if d % 2 == 0 && n % 2 == 0 {
        return 0;
    }
    let (mut sign, mut n) = (of_two(d, n.trailing_zeros()), n >> n.trailing_zeros());
    let mut a = d.rem_euclid(n);
    while a != 0 {
        let odd = a >> a.trailing_zeros();
        sign *= of_two(n, a.trailing_zeros()) * if odd % 4 == 3 && n % 4 == 3 { -1 } else { 1 };
        (a, n) = (n % odd, odd);
    }
    if n == 1 { sign } else { 0 }
}

/// L(s, χ) for s >= 1 and the character χ of a negative fundamental discriminant.
pub(crate) fn dirichlet_l(s: &RBig, discriminant: i64, precision: usize) -> Ball {
    let period = Ball::new(-discriminant, precision);
    let residues = (1..-discriminant).map(|k| (k, kronecker(discriminant, k))).filter(|&(_, sign)| sign != 0);
    if s.is_one() {
        // Dirichlet: L(1, χ) = -π Σ k·χ(k) / |D|^(3/2).
        let sum: i64 = residues.map(|(k, sign)| -k * i64::from(sign)).sum();
        return pi(precision) * &IBig::from(sum) / period.sqrt() / period;
    }
    // L(s, χ) = |D|^-s Σ χ(k) ζ(s, k/|D|).
    let term = |(k, sign): (i64, i32)| {
        hurwitz(s, &(RBig::from(k) / IBig::from(-discriminant)), 1, precision).remove(0) * sign
    };
    let terms: Vec<Ball> = residues.collect::<Vec<_>>().into_par_iter().map(term).collect();
    Ball::sum(&terms) * period.power(&-s)
}
