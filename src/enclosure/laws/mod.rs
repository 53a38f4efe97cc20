//! The laws of a reduced basis of a random lattice of rank 2 and determinant 1 over a ring, after
//! Forrester and Zhang (2018). docs/volume-proofs.md has the formulas.
//!
//! Up to a rotation the basis is (t, 0), (tX, 1/t), with X in the cell and |X|² + t⁻⁴ >= 1. Its law is
//! t^(2β-1) dt dX / V.

mod angle;
mod first;
mod quaternion;
mod second;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::zeta::bernoulli;
use super::{Ball, dirichlet_l, fraction, pi, zeta};
use crate::certificate::Ring;

/// Lobachevsky's function, -∫ log|2 sin t| dt from 0 to x. It has the period π.
fn lobachevsky(x: &Ball) -> Ball {
    let (precision, period) = (x.precision(), pi(x.precision()));
    let x = x - &period * &((x / &period * 2 + 1).to_fixed(0) >> 1);
    let size = x.abs();
    if !(&size * 5).is_below(&Ball::new(8, precision)) {
        return Ball::UNKNOWN;
    }
    if !size.is_positive() {
        // It is under 1, and for |x| <= 1 at most |x|·(2 - log|2x|), which rises with |x|.
        let top = size.top().min(1);
        return Ball::new(0, precision).widened(&Ball::new(3 - top, precision).times_power_of_two(top));
    }
    // It is x·(1 - log|2x| + Σ ζ(2k) (x/π)^2k / (k(2k + 1))). With |x| < 1.6, term k is under 0.55·0.26^k.
    let (count, square) = (precision * 10 / 19 + 1, x.square() * 4);
    let terms = bernoulli(count, precision).into_iter().enumerate().rev();
    let sum = terms.fold(Ball::new(0, precision), |sum, (k, term)| {
        (sum + term.abs() / ((2 * k + 2) * (2 * k + 3))) * &square
    });
    (sum.widened(&Ball::rational(&fraction(26, 100), 64).pow(count as u64 + 1)) + 1 - (size * 2).log()) * x
}

impl Ring {
    /// A, the volume of the cell.
    pub(crate) fn cell_volume(self, precision: usize) -> Ball {
        Ball::new(self.weight(), precision).sqrt() / 2
    }

    /// The squared distances from 0 of the edges of a plane cell, each with the number of such edges.
    fn edges(self) -> Vec<(RBig, i32)> {
        let far = fraction((i32::from(self.weight()) + i32::from(self.is_skew())) / 4, 4);
        vec![(fraction(1, 4), 2), (far, if self.is_skew() { 4 } else { 2 })]
    }

    /// The sum of |q|^-exponent over the nonzero elements, for an exponent over the degree.
    pub(crate) fn lattice_sum(self, exponent: &RBig, precision: usize) -> Ball {
        let s = exponent / IBig::from(2);
        let ideals = match self.degree() {
            1 => zeta(exponent, precision),
            2 => zeta(&s, precision) * dirichlet_l(&s, -i64::from(self.weight()), precision),
            _ => {
                let euler = -Ball::new(2, precision).power(&(RBig::ONE - &s)) + 1;
                zeta(&s, precision) * zeta(&(&s - RBig::ONE), precision) * euler
            }
        };
        ideals * usize::from(self.units())
    }

    /// V by Siegel's mean value theorem. A small ball of radius R holds π^β R^2β / (β! A²) vectors on average.
    /// They are multiples of a shortest vector, whose length has the distribution A t^2β / (2βV).
    pub(crate) fn mass(self, precision: usize) -> Ball {
        let degree = self.degree();
        let factor = self.cell_volume(precision).pow(3) * (1..degree).product::<usize>() / 2;
        self.lattice_sum(&(2 * degree).into(), precision) * factor / pi(precision).pow(degree as u64)
    }

    /// The covolume of SL_n. An n over 2 is for Z and the Gaussian integers only.
    pub(crate) fn covolume(self, n: usize, precision: usize) -> Ball {
        let units = usize::from(self.units());
        match self {
            Self::Integers | Self::Gaussian => {
                let ideals = |k: usize| self.lattice_sum(&(k * self.degree()).into(), precision) / units;
                (3..=n).fold(ideals(2), |product, k| product * ideals(k))
            }
            Self::Hurwitz => pi(precision).pow(4) * self.mass(precision) / (3 * units * units),
            _ => pi(precision).square() * self.mass(precision) * 2 / units,
        }
    }

    /// The coefficient of t^(βn - 1) in the density of the first minimum near 0. An n over 2 is for Z only.
    pub(crate) fn small_length_coefficient(self, n: usize, precision: usize) -> Ball {
        if n == 2 {
            return self.cell_volume(precision) / self.mass(precision);
        }
        pi(precision).pow(n as u64).sqrt()
            / super::gamma_of_half(n as i64, precision)
            / zeta(&n.into(), precision)
    }
}
