//! The first minimum t. Everything is a function of x = 1 - t⁻⁴, the least |X|² that t allows.

use dashu_ratio::RBig;

use super::{fraction, lobachevsky, quaternion};
use crate::certificate::Ring;
use crate::enclosure::{Ball, pi};

/// The angle whose cosine is √(near / far).
pub(super) fn angle(near: &RBig, far: &RBig, precision: usize) -> Ball {
    Ball::rational(&(far / near - RBig::ONE), precision).sqrt().arctan()
}

fn level(t: &RBig) -> RBig {
    RBig::ONE - t.pow(-4)
}

impl Ring {
    /// Whether no lattice has a first minimum over t, which is positive.
    pub(crate) fn is_past_first(self, t: &RBig) -> bool {
        level(t) >= self.covering()
    }

    /// W(x), the volume of the part of the cell with |X|² > x, for x up to the squared covering radius.
    fn outside(self, x: &RBig, precision: usize) -> Ball {
        let (ball, whole) = (|value: &RBig| Ball::rational(value, precision), self.cell_volume(precision));
        match self.degree() {
            _ if *x <= RBig::ZERO => whole,
            1 => whole - ball(x).sqrt() * 2,
            2 => {
                // The disc sticks out over each edge that it crosses by a segment.
                let segment = |(h, count): (RBig, i32)| {
                    (angle(&h, x, precision) * ball(x) - ball(&(&h * (x - &h))).sqrt()) * count
                };
                self.edges()
                    .into_iter()
                    .filter(|(h, _)| h < x)
                    .map(segment)
                    .fold(whole - pi(precision) * ball(x), |sum, part| sum + part)
            }
            _ if *x <= fraction(1, 4) => whole - (pi(precision) * ball(x)).square() / 2,
            _ => quaternion::outside(x, precision),
        }
    }

    /// The mass of the bases up to the level x, which is the integral of t^(2β-1) W(x) dt. It makes no use of V.
    fn mass_below(self, x: &RBig, precision: usize) -> Ball {
        let ball = |value: &RBig| Ball::rational(value, precision);
        let (rest, degree) = (ball(&(RBig::ONE - x)), self.degree());
        match degree {
            _ if *x <= RBig::ZERO => {
                self.cell_volume(precision) / rest.pow(degree as u64).sqrt() / (2 * degree)
            }
            1 => self.outside(x, precision) / rest.sqrt() / 2 + (ball(x) / rest).sqrt().arctan(),
            2 => {
                let (log, right) = (rest.log(), pi(precision) / 2);
                let part = |(h, count): (RBig, i32)| {
                    let (phi, alpha) = (angle(&h, x, precision), angle(&h, &RBig::ONE, precision));
                    let turns = lobachevsky(&(&alpha + &phi)) - lobachevsky(&(alpha - &phi))
                        + lobachevsky(&(&right - &phi)) * 2;
                    (phi * &log + turns) * count
                };
                let start = self.outside(x, precision) / rest - pi(precision) * &log;
                self.edges().into_iter().filter(|(h, _)| h < x).map(part).fold(start, |sum, part| sum + part)
                    / 4
            }
            _ => quaternion::mass_below(x, precision),
        }
    }

    /// V, by integration over the reduced bases.
    pub(crate) fn integrated_mass(self, precision: usize) -> Ball {
        self.mass_below(&self.covering(), precision)
    }

    /// The density at a positive t that is not past the largest.
    pub(crate) fn first_density(self, t: &RBig, precision: usize) -> Ball {
        self.outside(&level(t), precision).scaled_by(&t.pow(2 * self.degree() as isize - 1))
            / self.mass(precision)
    }

    /// The distribution function there.
    pub(crate) fn first_distribution(self, t: &RBig, precision: usize) -> Ball {
        self.mass_below(&level(t), precision) / self.mass(precision)
    }
}
