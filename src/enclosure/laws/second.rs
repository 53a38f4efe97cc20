//! The density of the second minimum s, over Z and the quadratic rings.
//!
//! With u = t⁻² from 1/s² on, |X|² is x = s²u - u², and the density is s/(2V) ∫ Θ(x) du / u². Here Θ(x) is
//! the angle of the circle |X|² = x that lies in the cell: 2π less 2φ for each edge that it crosses.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::first::angle;
use crate::certificate::Ring;
use crate::enclosure::{Ball, pi};

/// A value of u with its x, which is rational.
type Point = (Ball, RBig);

/// The ends of the interval of the u where x is over `level`, if there are any.
fn above(level: &RBig, square: &RBig, precision: usize) -> Option<[Point; 2]> {
    let (start, peak) = (RBig::ONE - square.pow(-2), square.sqr() / IBig::from(4));
    let upper = Ball::rational(&(&peak - level), precision).sqrt() + Ball::rational(square, precision) / 2;
    let lower = if start > *level {
        (Ball::rational(&square.pow(-1), precision), start)
    } else if square.sqr() > 2.into() && peak > *level {
        (Ball::rational(level, precision) / &upper, level.clone())
    } else {
        return None;
    };
    Some([lower, (upper, level.clone())])
}

/// A primitive of φ/u² for an edge at the squared distance `edge` = h², by parts. With q = √(x - h²) and
/// J(u) the angle of the point (2hq, s²u - 2h²), it is
/// -φ/u + q/(2hu) + s²J(u)/(4h²) + (J(s² - u) - J(u))/(2s²).
fn primitive((u, x): &Point, edge: &RBig, square: &RBig) -> Ball {
    let ball = |value: &RBig| Ball::rational(value, u.precision());
    let (across, span) =
        (ball(&(edge * (x - edge))).sqrt() * 2, ball(&(square.sqr() - edge * IBig::from(4))).sqrt());
    // That point has the modulus u·span, so this half angle never divides by zero.
    let turn = |u: &Ball| ((u * ball(square) - ball(edge) * 2) / (u * &span + &across)).arctan() * 2;
    let (here, mirrored) = (turn(u), turn(&(ball(x) / u)));
    (&across / ball(edge) / 4 - angle(edge, x, u.precision())) / u
        + &here * ball(&(square / edge)) / 4
        + (mirrored - here) / ball(square) / 2
}

impl Ring {
    /// The density at s > 1. The ring is not that of Hurwitz.
    pub(crate) fn second_density(self, s: &RBig, precision: usize) -> Ball {
        // For a large s the terms cancel down to s^-5.
        let precision = precision + 8 * Ball::rational(s, 32).top() as usize;
        let (square, ball) = (s.sqr(), |value: &RBig| Ball::rational(value, precision));
        if self.is_integers() {
            let root = ball(&(square.sqr() - RBig::ONE)).sqrt();
            let share = if square.sqr() * IBig::from(3) <= 4.into() {
                root
            } else {
                ball(&RBig::ONE) / (root + ball(&square))
            };
            return share * 12 / pi(precision) / ball(s);
        }
        // The integral over the u with x from `level` to the squared covering radius.
        let between = |level: &RBig, primitive: &dyn Fn(&Point) -> Ball| {
            let over = |level: &RBig| {
                above(level, &square, precision)
                    .map_or(ball(&RBig::ZERO), |[from, to]| primitive(&to) - primitive(&from))
            };
            over(level) - over(&self.covering())
        };
        let circle = between(&RBig::ZERO, &|(u, _)| -pi(precision) / u);
        let cut =
            |(edge, count): (RBig, i32)| between(&edge, &|point| primitive(point, &edge, &square)) * count;
        self.edges().into_iter().map(cut).fold(circle, |sum, cut| sum - cut).scaled_by(s)
            / self.mass(precision)
    }
}
