//! The law of ξ = <b_1, b_2> / (|b_1| |b_2|).

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::first::angle;
use super::{fraction, lobachevsky};
use crate::certificate::Ring;
use crate::enclosure::{Ball, pi};

impl Ring {
    /// The orthogonal coordinates of x + yw, or of x + yi + uj + vk.
    pub(crate) fn orthogonal(self, parts: &[RBig]) -> Vec<RBig> {
        let mut y = parts[..self.degree()].to_vec();
        match self {
            Self::Hurwitz => y[3] *= RBig::from(2),
            _ if self.is_skew() => y[0] += &parts[1] / IBig::from(2),
            _ => {}
        }
        y
    }

    /// The density at a point inside the cell other than 0: -log(2·gauge) / (2V (1 - |ξ|²)^(1 + β/2)).
    pub(crate) fn angle_density(self, y: &[RBig], precision: usize) -> Ball {
        let rest = self.metric().iter().zip(y).fold(RBig::ONE, |rest, (weight, y)| rest - weight * y.sqr());
        let log = Ball::rational(&(self.gauge(y) * IBig::from(2)), precision).log();
        -log / Ball::rational(&rest, precision).pow(2 + self.degree() as u64).sqrt()
            / self.mass(precision)
            / 2
    }

    /// The density of |ξ| for the Gaussian integers, for 0 < |ξ|² < 1/2. The circle lies in the cell from the
    /// angle θ to π/4, eight times over, and ∫ log(2 cos) from 0 to θ is Lobachevsky's function of π/2 - θ.
    pub(crate) fn gaussian_modulus_density(xi: &RBig, precision: usize) -> Ball {
        let (square, right) = (xi.sqr(), pi(precision) / 2);
        let theta = angle(&fraction(1, 4), &square.clone().max(fraction(1, 4)), precision);
        let arc = (&theta - &right / 2) * Ball::rational(xi, precision).log()
            + lobachevsky(&(&right - theta))
            - lobachevsky(&(right / 2));
        arc.scaled_by(&(xi / (RBig::ONE - square).sqr())) * 4 / Self::Gaussian.mass(precision)
    }
}
