//! The series of g in w = 1 - z, whose terms are positive.

use dashu_int::IBig;
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::{Volume, half};
use crate::enclosure::{Ball, gamma_of_half, pi};

/// (x)_k for k under `count`, over k! if `divided`.
fn rising(x: &RBig, divided: bool, count: usize, precision: usize) -> Vec<Ball> {
    let mut terms = vec![Ball::new(1, precision)];
    for k in 1..count {
        terms.push(
            terms[k - 1].scaled_by(&((x + IBig::from(k - 1)) / IBig::from(if divided { k } else { 1 }))),
        );
    }
    terms
}

impl Volume {
    /// g = w^(E-1) Σ p_n w^n. The p_n are positive and add up to 1, so the terms from k on add up to at most w^k.
    pub(super) fn about_threshold(self, radius: &RBig, precision: usize) -> Ball {
        let (n, m, precision) = (self.n, self.m(), precision + 32);
        let gamma = |twice: usize| gamma_of_half(twice as i64, precision);
        let twice_e = if self.frobenius { m + n + 1 } else { 2 * (m + n) };
        let above = if self.frobenius {
            // Gauss's multiplication formula.
            ((pi(precision) * 2).pow(n as u64 - 1) / Ball::new(n, precision).pow(2 * m as u64 + 1)).sqrt()
                * gamma(2 * m + 2)
        } else {
            (0..n).fold(Ball::new(1, precision), |product, j| product * gamma(self.twice_a(j)))
        };
        let first = (1..n).fold(above / gamma(twice_e), |quotient, j| quotient / gamma(self.twice_b(j)));
        let w = Ball::rational(&(RBig::ONE - self.base(radius).pow(n as isize)), precision);
        let (mut terms, mut rest) = (1, w.with_precision(64));
        while rest.top() > first.top() + 28 - precision as i64 {
            (terms, rest) = (terms + 1, rest * w.with_precision(64));
        }

        // Each step turns c_n into (x)_n Σ_i c_i / (x)_i · (y)_(n-i) / (n-i)!, with x = E - b_j and y = a_j - b_j.
        let (mut c, mut e) = (vec![Ball::new(1, precision)], self.a(0));
        for j in 1..n {
            let (x, y) = (&e - half(self.twice_b(j)), self.a(j) - half(self.twice_b(j)));
            let (outer, kernel) = (rising(&x, false, terms, precision), rising(&y, true, terms, precision));
            let inner: Vec<Ball> = c.iter().zip(&outer).map(|(c, outer)| c / outer).collect();
            c = (0..terms)
                .into_par_iter()
                .map(|k| Ball::dot(inner.iter().zip(kernel[..=k].iter().rev())) * &outer[k])
                .collect();
            e += y;
        }
        let divisors = rising(&e, false, terms, precision);
        let sum = c
            .iter()
            .zip(&divisors)
            .rev()
            .fold(Ball::new(0, precision), |sum, (c, divisor)| sum * &w + c / divisor);
        (sum * first).widened(&rest) * w.pow(twice_e as u64 - 2).sqrt()
    }
}
