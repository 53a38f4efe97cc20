//! The volume of a ball of SL_N over the reals, the complex numbers or the quaternions.
//!
//! It is c·R^(2m)·g(z), where g is the sum of the residues of z^-u Φ(u). docs/volume-proofs.md has the
//! notation and the proofs of the bounds.

mod operator;
mod residues;
mod threshold;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Ball, pi};

#[derive(Clone, Copy)]
pub(crate) struct Volume {
    /// β: 1, 2 or 4.
    pub degree: usize,
    /// N, at least 2.
    pub n: usize,
    pub frobenius: bool,
}

fn half(twice: usize) -> RBig {
    RBig::from(twice) / IBig::from(2)
}

/// Γ(twice/2), without its factor √π for an odd argument.
fn rational_gamma(twice: usize) -> RBig {
    let factors = (1..twice).rev().skip(1).step_by(2);
    RBig::from(factors.clone().map(IBig::from).product::<IBig>()) / (IBig::ONE << factors.count())
}

/// Raises the precision of a sum that cancels, until it keeps `precision` bits or that seems hopeless.
fn despite_cancellation(precision: usize, sum: impl Fn(usize) -> Ball) -> Ball {
    let mut extra = 32;
    loop {
        let value = sum(precision + extra);
        if value.accuracy() >= precision || extra > 1 << 17 {
            return value;
        }
        extra = if value.accuracy() > 8 { extra + precision + 16 - value.accuracy() } else { 3 * extra };
    }
}

impl Volume {
    fn m(self) -> usize {
        self.degree * self.n * (self.n - 1) / 2
    }

    /// Twice b_j.
    fn twice_b(self, j: usize) -> usize {
        j * self.degree
    }

    /// Twice a_j, for the operator norm.
    fn twice_a(self, j: usize) -> usize {
        2 + (self.n + j - 1) * self.degree
    }

    fn a(self, j: usize) -> RBig {
        if self.frobenius { RBig::from(self.m() + 1 + j) / IBig::from(self.n) } else { half(self.twice_a(j)) }
    }

    /// z is the N-th power of this.
    fn base(self, radius: &RBig) -> RBig {
        RBig::from(if self.frobenius { self.n } else { 1 }) / radius.sqr()
    }

    /// Whether the ball has no interior.
    pub fn is_empty(self, radius: &RBig) -> bool {
        self.base(radius) >= RBig::ONE
    }

    /// The leading constant c, as a fraction and an exponent of π.
    fn leading_parts(self) -> (RBig, usize) {
        let (mut above, mut below) = (vec![self.degree], vec![self.degree * self.n]);
        if self.frobenius {
            below.push(2 * self.m() + 2);
        } else {
            above.extend((0..self.n).map(|j| 2 + self.twice_b(j)));
            below.extend((0..self.n).map(|j| self.twice_a(j)));
        }
        let roots = |all: &[usize]| all.iter().filter(|&twice| twice % 2 == 1).count();
        let product =
            |all: &[usize]| all.iter().fold(RBig::ONE, |product, &twice| product * rational_gamma(twice));
        (
            product(&above) / product(&below),
            (self.degree * (self.n * self.n - 1) + roots(&above) - roots(&below)) / 2,
        )
    }

    /// The limit of the volume over R^(βN(N-1)).
    pub fn leading(self, precision: usize) -> Ball {
        let (fraction, exponent) = self.leading_parts();
        pi(precision + 16).pow(exponent as u64).scaled_by(&fraction)
    }

    pub fn leading_form(self) -> String {
        let (fraction, exponent) = self.leading_parts();
        format!("{fraction}*Pi^{exponent}")
    }

    /// z and L = -log z. Near the threshold, the logarithm loses the bits that z shares with 1.
    fn variables(self, radius: &RBig, precision: usize) -> (Ball, Ball) {
        let base = self.base(radius);
        let shared = base
            .denominator()
            .bit_len()
            .saturating_sub((base.denominator() - base.numerator()).unsigned_abs().bit_len());
        let base = Ball::rational(&base, precision + shared + 16);
        (base.pow(self.n as u64), (-base.log() * self.n).with_precision(precision))
    }

    /// The volume for a radius past the threshold.
    pub fn enclose(self, radius: &RBig, precision: usize) -> Ball {
        let log = self.variables(radius, 32).1;
        let share = match (self.frobenius, (log * (self.n + 2)).is_below(&Ball::new(3, 32))) {
            (false, true) => self.by_taylor_series(radius, precision),
            (false, false) => self.by_partial_fractions(radius, precision),
            (true, true) => self.about_threshold(radius, precision),
            (true, false) => self.by_residues(radius, precision),
        };
        share * self.leading(precision) * Ball::rational(radius, precision + 32).pow(2 * self.m() as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_methods_overlap_and_each_is_narrow() {
        for (degree, n) in [1, 2, 4].into_iter().flat_map(|degree| (2..=5).map(move |n| (degree, n))) {
            // The radii are such that z is about 0.9, 0.5 and 0.2.
            for (frobenius, gap) in
                [false, true].into_iter().flat_map(|frobenius| [0.1, 0.7, 1.6].map(|gap| (frobenius, gap)))
            {
                let volume = Volume { degree, n, frobenius };
                let square = f64::exp(gap / n as f64) * if frobenius { n as f64 } else { 1.0 };
                let radius = RBig::from((square.sqrt() * 1000.0) as u32) / IBig::from(1000);
                let mut values = vec![volume.about_threshold(&radius, 70)];
                if frobenius {
                    values.push(volume.by_residues(&radius, 70));
                } else {
                    values.extend([
                        volume.by_partial_fractions(&radius, 70),
                        volume.by_taylor_series(&radius, 70),
                    ]);
                }
                for value in &values {
                    let overlaps = !(value - &values[0]).abs().is_positive();
                    assert!(overlaps && value.accuracy() >= 60, "{degree} {n} {frobenius} {gap}: {values:?}");
                }
            }
        }
    }
}
