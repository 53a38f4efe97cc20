//! The 24-cell of the Hurwitz ring outside a sphere, by integration over its octahedral facets.

use dashu_ratio::RBig;

use super::fraction;
use crate::enclosure::jet::{Jet, integral};
use crate::enclosure::{Ball, pi};

/// Q(y) = 1 / (2(1-y)²) - 2 / (1-y) - log(1-y), whose derivative is y² / (1-y)³.
fn primitive(y: &Jet) -> Jet {
    let ball = |value: i32| Ball::new(value, y.0[0].precision());
    let rest = y.affine(&ball(-1), &ball(1));
    let inverse = Jet::line(ball(1), 0, y.0.len()).over(&rest);
    inverse.times(&inverse.affine(&(ball(1) / 2), &ball(-2))).plus(&ball(-1), &rest.log())
}

fn primitive_at(x: &RBig, precision: usize) -> Ball {
    primitive(&Jet::line(Ball::rational(x, precision), 0, 1)).0.remove(0)
}

/// Y(a), the volume of a facet outside the concentric ball of radius a, and a², on one of three pieces.
/// The variable is a on the first two, and v = √(a² - 1/8) on the last, where the ball has passed the edges.
fn facet(piece: usize, variable: &Jet) -> (Jet, Jet) {
    let precision = variable.0[0].precision();
    let ball = |numerator, denominator| Ball::rational(&fraction(numerator, denominator), precision);
    let (pi, h, zero, one) = (pi(precision), ball(1, 12).sqrt(), ball(0, 1), ball(1, 1));
    let square = variable.times(variable);
    if piece < 2 {
        // The octahedron less the ball, with eight caps given back once the ball crosses the faces.
        let whole = square.times(variable).affine(&(&pi * -4 / 3), &ball(1, 6));
        let gap = variable.affine(&one, &-h.clone());
        let caps = gap.times(&gap).times(&variable.affine(&ball(2, 1), &h));
        return (whole.plus(&(pi * (8 * piece) / 3), &caps), square);
    }
    let square = square.affine(&one, &ball(1, 8));
    let (a, root) = (square.sqrt(), ball(24, 1).sqrt());
    let excess = variable.affine(&root, &zero).arctan().affine(&ball(3, 1), &-pi.clone());
    // T is the area of a face outside the ball, and O the solid angle of all that.
    let face = square.affine(&one, &ball(-1, 12)).times(&excess).plus(&(ball(-3, 1) / root), variable);
    let solid =
        variable.affine(&ball(2, 1).sqrt(), &zero).over(&a).arctan().affine(&ball(48, 1), &(pi * -12));
    let cone = solid.times(&a).plus(&(&h * -16), &excess).times(&square);
    (face.affine(&(&h * 8 / 3), &ball(1, 6)).plus(&ball(-1, 3), &cone), square)
}

/// The integral of a·Y(a)·weight(y) / y³ da, for y = a² + 1/4 between two levels from 1/4 to 1/2.
fn over_facets(from: &RBig, to: &RBig, weight: impl Fn(&Jet) -> Jet + Sync, precision: usize) -> Ball {
    let breaks = [fraction(1, 4), fraction(1, 3), fraction(3, 8), fraction(1, 2)];
    let part = |piece: usize| {
        let integrand = |variable: &Jet| {
            let (facet, square) = facet(piece, variable);
            let y = square.affine(&Ball::new(1, 2), &Ball::new(1, 2).times_power_of_two(-2));
            variable.times(&facet).times(&weight(&y)).over(&y.times(&y).times(&y))
        };
        let variable = |y: &RBig| Ball::rational(&(y - &breaks[piece / 2 * 2]), precision).sqrt();
        let (from, to) = (from.max(&breaks[piece]), to.min(&breaks[piece + 1]));
        if from < to { integral(&integrand, &variable(from), &variable(to)) } else { Ball::new(0, precision) }
    };
    part(0) + part(1) + part(2)
}

/// W(x) for x from 1/4 to 1/2.
pub(super) fn outside(x: &RBig, precision: usize) -> Ball {
    let one = |y: &Jet| Jet::line(Ball::new(1, 2), 0, y.0.len());
    over_facets(x, &fraction(1, 2), one, precision).scaled_by(&x.sqr()) * 12
}

/// The mass up to a level x from 0 to 1/2. Past 1/4, a facet point at the level y adds Q(min(x, y)) - Q(1/4).
pub(super) fn mass_below(x: &RBig, precision: usize) -> Ball {
    let (quarter, at) = (fraction(1, 4), |x: &RBig| primitive_at(x, precision));
    let inner = x.min(&quarter);
    let sphere = (at(inner) - at(&RBig::ZERO)) * pi(precision).square() / 8;
    let mass = Ball::rational(&(RBig::ONE - inner).pow(-2), precision) / 16 - sphere;
    if *x <= quarter {
        return mass;
    }
    let start = -at(&quarter);
    let passed = over_facets(
        &quarter,
        x,
        |y| primitive(y).affine(&Ball::new(1, 2), &start.with_precision(y.0[0].precision())),
        precision,
    );
    mass + passed * 3 + outside(x, precision).scaled_by(&x.pow(-2)) * (at(x) + &start) / 4
}
