//! The operator norm, for which Φ(u) = K / Π (u + p) is rational.

use std::collections::BTreeMap;
use std::fmt::Write;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::{Volume, despite_cancellation, half};
use crate::enclosure::Ball;

/// A closed form is written out up to this N. After that it fills pages.
const WRITTEN: usize = 10;

impl Volume {
    /// Twice each p, with its multiplicity.
    fn poles(self) -> BTreeMap<usize, usize> {
        let mut poles = BTreeMap::new();
        for j in 0..self.n {
            // Γ(u + b_j) cancels against a Γ(u + a) whose a differs from b_j by an integer.
            let odd = (self.degree * (self.n - 1)) % 2;
            let count = 1 + (self.degree * (self.n - 1) + odd) / 2 - odd * (j % 2);
            (0..count).for_each(|i| *poles.entry(self.twice_b(j) + 2 * i).or_default() += 1);
        }
        poles
    }

    /// K, the product of the nonzero p.
    fn numerator(self) -> RBig {
        self.poles()
            .into_iter()
            .skip(1)
            .fold(RBig::ONE, |product, (twice, times)| product * half(twice).pow(times as isize))
    }

    /// For twice each p, the coefficient of z^p L^i in g, by i.
    fn partial_fractions(self) -> Vec<(usize, Vec<RBig>)> {
        let (poles, numerator): (Vec<_>, _) = (self.poles().into_iter().collect(), self.numerator());
        let expand = |&(twice, order): &(usize, usize)| {
            let others = || {
                poles
                    .iter()
                    .filter(|other| other.0 != twice)
                    .map(|&(other, times)| (half(other) - half(twice), times))
            };
            // The series s of K / Π (gap + e) has the logarithmic derivative Σ sums[j]·e^j.
            let sum = |j: usize| {
                others().fold(RBig::ZERO, |sum, (gap, times)| {
                    sum + RBig::from(times) / (-gap).pow(j as isize + 1)
                })
            };
            let sums: Vec<RBig> = (0..order - 1).map(sum).collect();
            let mut series = vec![RBig::ONE];
            for i in 1..order {
                series.push(
                    sums.iter().zip(series.iter().rev()).fold(RBig::ZERO, |sum, (a, b)| sum + a * b)
                        / IBig::from(i),
                );
            }
            let mut factor = &numerator
                / others().fold(RBig::ONE, |product, (gap, times)| product * gap.pow(times as isize));
            let coefficient = |(term, i): (&RBig, usize)| {
                factor /= RBig::from(i.max(1));
                term * &factor
            };
            (twice, series.iter().rev().zip(0..).map(coefficient).collect())
        };
        poles.par_iter().map(expand).collect()
    }

    /// g as a finite sum. It cancels, the more the nearer R is to 1.
    pub(super) fn by_partial_fractions(self, radius: &RBig, precision: usize) -> Ball {
        let fractions = self.partial_fractions();
        despite_cancellation(precision, |precision| {
            let (z, log) = self.variables(radius, precision);
            let root = z.sqrt();
            let term = |(twice, coefficients): &(usize, Vec<RBig>)| {
                let horner = |sum: Ball, coefficient| sum * &log + Ball::rational(coefficient, precision);
                coefficients.iter().rev().fold(Ball::new(0, precision), horner) * root.pow(*twice as u64)
            };
            Ball::sum(&fractions.iter().map(term).collect::<Vec<_>>())
        })
    }

    /// g = K e^(-ML) Σ h_k L^(d-1+k) / (d-1+k)!, with positive terms. M is the largest of the d poles, and
    /// Σ h_k x^k = 1 / Π (1 - (M - p) x).
    pub(super) fn by_taylor_series(self, radius: &RBig, precision: usize) -> Ball {
        let (poles, precision) = (self.poles(), precision + 32);
        let (largest, count) =
            (*poles.keys().next_back().expect("0 is a pole"), poles.values().sum::<usize>());
        let (z, log) = self.variables(radius, precision);
        // As h_k <= C(d-1+k, k) M^k, term k is at most term 0 times (ML)^k / k!. From n > 2ML on, that halves.
        let reach = (&log * largest / 2).with_precision(64);
        let (mut terms, mut rest) = (0usize, Ball::new(2, 64));
        while rest.top() > -(precision as i64) || !(&reach * 2).is_below(&Ball::new(terms, 64)) {
            terms += 1;
            rest = rest * &reach / terms;
        }
        // These are the h_k times 2^k.
        let mut h = vec![Ball::new(0, precision); terms];
        h[0] = Ball::new(1, precision);
        for gap in poles.iter().flat_map(|(twice, &times)| std::iter::repeat_n(largest - twice, times)) {
            (1..terms).for_each(|k| h[k] = &h[k] + &h[k - 1] * gap);
        }
        let sum = h
            .iter()
            .enumerate()
            .rev()
            .fold(Ball::new(0, precision), |sum, (k, h)| sum * &log / (2 * (count + k)) + h);
        let first =
            (1..count).fold(Ball::rational(&self.numerator(), precision), |product, k| product * &log / k);
        sum.widened(&rest) * first * z.sqrt().pow(largest as u64)
    }

    /// The volume as an expression for PARI. For N = 2, a ball of the Frobenius norm is one of the operator norm.
    pub fn closed_form(self, radius: &RBig) -> Option<String> {
        if self.is_empty(radius) || self.n > if self.frobenius { 2 } else { WRITTEN } {
            return None;
        }
        let square = radius.sqr();
        let radius = if self.frobenius {
            format!("sqrt(({square} + sqrt({} - 4))/2)", square.sqr())
        } else {
            radius.to_string()
        };
        let operator = Self { frobenius: false, ..self };
        let mut sum = String::new();
        for (twice, coefficients) in operator.partial_fractions() {
            let exponent = 2 * self.m() as i64 - (self.n * twice) as i64;
            for (i, coefficient) in
                coefficients.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero())
            {
                let size = coefficient.clone().abs() * IBig::from(2 * self.n).pow(i);
                let _ = write!(sum, "{}{size}", if *coefficient < RBig::ZERO { " - " } else { " + " });
                for (name, power) in [("R", exponent), ("log(R)", i as i64)] {
                    let _ = match power {
                        0 => Ok(()),
                        1 => write!(sum, "*{name}"),
                        _ => write!(sum, "*{name}^{power}"),
                    };
                }
            }
        }
        Some(format!(
            "my(R = {radius}); {}*({})",
            operator.leading_form(),
            sum.replace(" 1*", " ").trim_start_matches(" + ")
        ))
    }
}
