//! Enclosures from a polynomial and the positivity of the operator, with no use of the Laguerre form.

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::malformed;
use crate::certificate::{Limit, OperatorWitness};
use crate::enclosure::{Ball, hurwitz};
use crate::verify::VerifyError;

/// The coefficients of p(y + shift).
fn translated(mut p: Vec<IBig>, shift: i64) -> Vec<IBig> {
    for i in 1..p.len() {
        for j in (i..p.len()).rev() {
            let step = &p[j] * shift;
            p[j - 1] += step;
        }
    }
    p
}

/// The polynomial Σ p_j y^j of a witness.
struct Polynomial {
    p: Vec<IBig>,
    /// Σ |p_j| 3^j, which bounds it for |y| <= 3.
    size: IBig,
    precision: usize,
}

impl Polynomial {
    fn of(witness: &OperatorWitness) -> Result<Self, VerifyError> {
        let OperatorWitness { order: None, vectors: None, polynomial: Some(p) } = witness else {
            return Err(malformed("this claim needs `polynomial`, and nothing else"));
        };
        if p.is_empty() {
            return Err(malformed("`polynomial` is empty"));
        }
        Limit::Order.check(p.len() as u64)?;
        let size = p.iter().rev().fold(IBig::ZERO, |sum, p| sum * 3u8 + (&p.0).abs());
        Limit::Order.check(size.bit_len() as u64 / 2)?;
        Ok(Self { p: p.iter().map(|p| p.0.clone()).collect(), precision: size.bit_len() + 64, size })
    }

    fn ball(&self, value: &IBig) -> Ball {
        Ball::new(value.clone(), self.precision)
    }

    /// With y = 2^bits·z - 1, the first Taylor coefficients in t of Σ_(m>=0) (a + m - t)^-s p(z = 1/(a + m - t)).
    /// For p = Σ c_l z^l, the i-th is Σ_l c_l / (s)_l · (s)_(l+i) ζ(s + l + i, a) / i!.
    fn image(&self, s: &RBig, bits: i64, a: &RBig, terms: usize) -> Vec<Ball> {
        let mut rising = vec![Ball::new(1, self.precision)];
        for k in 0..self.p.len() + terms {
            rising.push(rising[k].scaled_by(&(s + IBig::from(k))));
        }
        let zetas = hurwitz(s, a, self.p.len() + terms, self.precision);
        let moments: Vec<Ball> = zetas.iter().zip(&rising).map(|(zeta, rising)| zeta * rising).collect();
        let scaled =
            |((c, rising), l): ((&IBig, &Ball), i64)| (self.ball(c) / rising).times_power_of_two(bits * l);
        let c: Vec<Ball> = translated(self.p.clone(), -1).iter().zip(&rising).zip(0..).map(scaled).collect();
        let sums: Vec<Ball> =
            (0..terms).into_par_iter().map(|i| Ball::dot(c.iter().zip(&moments[i..]))).collect();
        let mut factorial = Ball::new(1, self.precision);
        let divided = |(sum, i): (Ball, usize)| {
            factorial = &factorial * i.max(1);
            sum / &factorial
        };
        sums.into_iter().zip(0..).map(divided).collect()
    }

    /// Σ_i |g_i - factor·p_i|, for at least as many g_i as there are p_i.
    fn distance(&self, g: &[Ball], factor: &Ball) -> Ball {
        let term = |(i, g): (usize, &Ball)| (g - factor * self.p.get(i).unwrap_or(&IBig::ZERO)).abs();
        Ball::sum(&g.iter().enumerate().map(term).collect::<Vec<_>>())
    }

    /// A lower bound on the polynomial for |y| <= 1. On each of 2^bits pieces it is expanded about the
    /// midpoint, and is at least its first coefficient less the sizes of the others.
    fn minimum(&self, bits: usize) -> Ball {
        // Terms that are small beside p(1) are only bounded.
        let (mut head, mut tail, at_one) = (&self.p[..], IBig::ZERO, self.p.iter().sum::<IBig>());
        while let [before @ .., last] = head
            && (head.len() > 400 || (&tail + last.abs()) * 8u8 < at_one)
        {
            (head, tail) = (before, tail + last.abs());
        }
        // With y = (k + t) / 2^bits for an odd k and |t| <= 1, this is the head times 2^(bits·length).
        let scaled: Vec<IBig> =
            head.iter().enumerate().map(|(j, p)| p << (bits * (head.len() - j))).collect();
        let least = |piece: i64| {
            let local = translated(scaled.clone(), 2 * piece + 1 - (1 << bits));
            local[1..].iter().fold(local[0].clone(), |least, term| least - term.abs())
        };
        let least = (0..1 << bits).into_par_iter().map(least).min().expect("there is a piece");
        self.ball(&least).times_power_of_two(-((bits * head.len()) as i64)) - &tail
    }
}

/// Collatz–Wielandt: if p >= m > 0 and |G_s p - μp| <= δ on [0, 1], the dominant eigenvalue is within δ/m of μ.
pub(super) fn dominant_eigenvalue(s: &RBig, witness: &OperatorWitness) -> Result<Ball, VerifyError> {
    let polynomial = Polynomial::of(witness)?;
    // With y = 2z - 1, G_s p is at most W = ζ(s, 1/2)·size for |y| <= 2. By Cauchy's estimate its
    // coefficients from M on add up to at most W·2^(1-M).
    let bound = hurwitz(s, &(RBig::ONE / IBig::from(2)), 1, 64).remove(0) * &polynomial.size;
    let terms = polynomial.p.len().max((bound.top() + 1).max(0) as usize);
    Limit::Order.check(terms as u64 / 2)?;
    let image = polynomial.image(s, 1, &(RBig::from(3) / IBig::from(2)), terms);
    let coefficient = |(term, i): (Ball, i64)| (if i % 2 == 0 { term } else { -term }).times_power_of_two(-i);
    let g: Vec<Ball> = image.into_iter().zip(0..).map(coefficient).collect();
    let mu = (&g[0] / &polynomial.p[0]).centre();
    let delta = polynomial.distance(&g, &mu) + bound.times_power_of_two(1 - terms as i64);
    Ok(mu.widened(&(delta / polynomial.minimum(s.ceil().bit_len() + 1).if_positive())))
}

/// The mean of the centred algorithm is the average of (I - J)⁻¹ 1 over [0, 1/2], with y = 4z - 1.
pub(in crate::verify) fn centred_mean(witness: &OperatorWitness) -> Result<Ball, VerifyError> {
    let polynomial = Polynomial::of(witness)?;
    // Jp is under size/3 for |y| <= 3, so its coefficients from M on add up to under size·3^-M.
    let terms = polynomial.p.len().max(polynomial.size.bit_len() * 2 / 3 + 1);
    let [plus, minus] = [9, 11]
        .map(|quarters| polynomial.image(&4.into(), 2, &(RBig::from(quarters) / IBig::from(4)), terms));
    let coefficient = |i: usize| {
        (&minus[i] + &plus[i] * if i.is_multiple_of(2) { 1 } else { -1 }).times_power_of_two(-2 * i as i64)
    };
    let mut g: Vec<Ball> = (0..terms).map(coefficient).collect();
    // (I - J)p is within δ of this constant on [0, 1/2]. As J is positive with J1 < 1/8, p is then
    // within 8δ/7 of the constant times (I - J)⁻¹ 1.
    let constant = (polynomial.ball(&polynomial.p[0]) - &g[0]).centre();
    g[0] = &g[0] + &constant;
    let delta = polynomial.distance(&g, &Ball::new(1, polynomial.precision))
        + polynomial.ball(&polynomial.size) / Ball::new(3, 64).pow(terms as u64);
    // The average of y^j is 3 / ((j + 1)(j + 3)) for an even j, and zero for an odd one.
    let average = |(j, p): (usize, &IBig)| polynomial.ball(p) * 3 / ((j + 1) * (j + 3));
    let averages: Vec<Ball> = polynomial.p.iter().enumerate().step_by(2).map(average).collect();
    Ok(Ball::sum(&averages).widened(&(delta * 8 / 7)) / constant)
}
