//! Series whose terms have a rational ratio, by binary splitting, and the constants that have a fast one.

use dashu_base::BitTest;
use dashu_int::IBig;
use rayon::prelude::*;

use super::Ball;

/// The series Σ a(k)·Π p(j)/q(j), over k >= 0 and 1 <= j <= k, with q(j) positive.
pub(super) struct Series<A, R> {
    pub a: A,
    /// p(j) and q(j).
    pub ratio: R,
    /// The number of terms to add. It decides only how wide the result is.
    pub terms: usize,
    /// The omitted terms add up to at most this many times the first of them. The caller proves it.
    pub tail: i32,
}

/// For a range of terms, (P, Q, T) with: the sum from its start on = (T + P·the sum from its end on) / Q.
/// Each sum is divided by the product of the ratios before it.
type Block = (IBig, IBig, IBig);

impl<A: Fn(usize) -> IBig + Sync, R: Fn(usize) -> (IBig, IBig) + Sync> Series<A, R> {
    fn block(&self, start: usize, end: usize) -> Block {
        if end - start == 1 {
            let (p, q) = (self.ratio)(end);
            let t = (self.a)(start) * &q;
            return (p, q, t);
        }
        let middle = (start + end) / 2;
        let ((p, q, t), (next_p, next_q, next_t)) = (self.block(start, middle), self.block(middle, end));
        let t = t * &next_q + &p * next_t;
        (p * next_p, q * next_q, t)
    }

    pub fn sum(&self, precision: usize) -> Ball {
        // Blocks are exact, and about as long as the result. From the last one back, the ball of the
        // rest has only the bits that the terms after it have earned.
        let per_term = (self.ratio)(self.terms + 1).1.bit_len();
        let length = (precision / per_term).max(1);
        let starts: Vec<usize> = (0..self.terms).step_by(length).collect();
        let block = |&start: &usize| self.block(start, self.terms.min(start + length));
        let absorb = |rest: Ball, (p, q, t): Block| {
            let bits = precision.min(rest.accuracy() + (q.bit_len() + 64).saturating_sub(p.bit_len()));
            let ball = |value: IBig| Ball::new(value, bits);
            (ball(t) + ball(p) * rest.with_precision(bits)) / ball(q)
        };
        let mut rest = Ball::new(0, precision).widened(&(Ball::new((self.a)(self.terms), 64) * self.tail));
        // While some blocks are absorbed, the next are made. Short series are not worth a second thread.
        let mut ready = Vec::new();
        for group in starts.rchunks(rayon::current_num_threads()).chain([&[][..]]) {
            let absorbed = || ready.into_iter().rev().fold(rest, absorb);
            (rest, ready) = if precision < 4096 {
                (absorbed(), group.iter().map(block).collect())
            } else {
                rayon::join(absorbed, || group.par_iter().map(block).collect())
            };
        }
        rest.with_precision(precision)
    }
}

fn product(factors: &[i128]) -> IBig {
    factors.iter().map(|&factor| IBig::from(factor)).product()
}

/// The Chudnovskys' series. |p/q| < 72 / 10^16 and a(k+1)/a(k) < 42, so terms at least halve.
pub(crate) fn pi(precision: usize) -> Ball {
    let a = |k: usize| IBig::from(13_591_409 + 545_140_134 * k as i128);
    let ratio = |j: usize| {
        let j = j as i128;
        (product(&[(5 - 6 * j) * (2 * j - 1), 6 * j - 1]), product(&[j * j * j, 10_939_058_860_032_000]))
    };
    let sum = Series { a, ratio, terms: precision / 47 + 2, tail: 2 }.sum(precision);
    Ball::new(10_005, precision).sqrt() * 426_880 / sum
}

/// ζ(3) = Σ (-1)^k (205k² + 250k + 77) k!^10 / (2k+1)!^5 / 64, of Amdeberhan and Zeilberger.
/// |p/q| < 1/1024 and a(k+1)/a(k) < 7, so terms at least halve.
pub(crate) fn zeta_3(precision: usize) -> Ball {
    let a = |k: usize| IBig::from((205 * k as i128 + 250) * k as i128 + 77);
    let fifth = |n: i128, factor: i128| product(&[n * n * n, n * n * factor]);
    let ratio = |j: usize| (fifth(j as i128, -1), fifth(2 * j as i128 + 1, 32));
    Series { a, ratio, terms: precision / 10 + 2, tail: 2 }.sum(precision).times_power_of_two(-6)
}

/// Catalan's constant is Σ 256^n (580n² - 184n + 15) / (64 n³ (2n-1) C(6n,3n) C(6n,4n) C(4n,2n)) over
/// n = k + 1 >= 1, by Hessami Pilehrood and Hessami Pilehrood. p/q < 1/182 and a(k+1)/a(k) < 5, so terms
/// at least halve.
pub(crate) fn catalan(precision: usize) -> Ball {
    let a = |k: usize| IBig::from((580 * (k as i128 + 1) - 184) * (k as i128 + 1) + 15);
    let ratio = |j: usize| {
        let (j, root) = (j as i128, 3 * (6 * j as i128 + 1) * (6 * j as i128 + 5));
        (product(&[32 * j * j * j, 2 * j - 1]), product(&[root, root]))
    };
    Series { a, ratio, terms: precision * 2 / 15 + 2, tail: 2 }.sum(precision) / 450
}
