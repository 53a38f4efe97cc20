//! The complex roots of a squarefree integer polynomial, by the iteration of Aberth and Ehrlich.

use dashu_int::IBig;
use malachite_nz::integer::Integer;

use crate::enclosure::{Ball, ComplexBall};
use crate::linalg::{Echelon, from_dashu, word_primes};
use crate::verify::symmetric::covariant::horner;
use crate::verify::vectors::cost::log2;

/// Whether the Sylvester matrix of a polynomial and its derivative is invertible. It is singular modulo more primes than can
/// divide its determinant only if that is zero.
pub(crate) fn is_squarefree(polynomial: &[IBig], derivative: &[IBig]) -> bool {
    let order = polynomial.len() + derivative.len() - 2;
    let shifts = |row: &[IBig]| -> Vec<Vec<Integer>> {
        let entry = |j: Option<usize>| j.and_then(|j| row.get(j)).map_or(0.into(), from_dashu);
        (0..=order - row.len())
            .map(|shift| (0..order).map(|j| entry(j.checked_sub(shift))).collect())
            .collect()
    };
    let sylvester = [shifts(polynomial), shifts(derivative)].concat();
    let bits = polynomial.iter().map(log2).fold(0.0, f64::max) as usize + 16;
    word_primes().take(order * bits / 61 + 1).any(|p| Echelon::of(&sylvester, p).rows.len() == order)
}

/// Points on the circles that the Newton polygon predicts, off the real axis.
pub(crate) fn first_guess(polynomial: &[IBig]) -> Vec<ComplexBall> {
    let (heights, mut points): (Vec<f64>, Vec<_>) =
        (polynomial.iter().map(|c| log2(c).max(-1e6)).collect(), Vec::new());
    while points.len() + 1 < heights.len() {
        let from = points.len();
        let slope = |to: usize| (heights[to] - heights[from]) / (to - from) as f64;
        let to = (from + 1..heights.len())
            .max_by(|&a, &b| slope(a).total_cmp(&slope(b)))
            .expect("there is a later one");
        // A root at zero has the least slope there is.
        let radius = slope(to).max(-heights.iter().fold(0.0, |most: f64, &height| most.max(height)) - 8.0);
        points.extend((0..to - from).map(|k| {
            let angle = std::f64::consts::TAU * (k as f64 + 0.37) / (to - from) as f64 + from as f64;
            let part = |value: f64| {
                Ball::new((value * radius.fract().exp2() * 1024.0) as i64, 64)
                    .times_power_of_two(radius as i64 - 10)
            };
            ComplexBall { re: part(angle.cos()), im: part(angle.sin()) }
        }));
    }
    points
}

/// Iterates until no step is large enough to show at this precision. Close roots may need another call with more.
pub(crate) fn refine(polynomial: &[IBig], derivative: &[IBig], points: &mut [ComplexBall], precision: usize) {
    let exact = |z: &ComplexBall| ComplexBall {
        re: z.re.centre().with_precision(precision).centre(),
        im: z.im.centre().with_precision(precision).centre(),
    };
    points.iter_mut().for_each(|z| *z = exact(z));
    for _ in 0..60 + precision {
        let mut moves = false;
        for i in 0..points.len() {
            let (z, value) = (&points[i], horner(polynomial, &points[i]));
            let others = points.iter().enumerate().filter(|(j, _)| *j != i);
            let ratio = others.fold(horner(derivative, z).times(&value.inverse()), |sum, (_, other)| {
                sum.minus(&z.minus(other).inverse())
            });
            let step = ratio.inverse();
            if step.norm().is_positive()
                && step.norm().top() > z.norm().top().max(0) - 2 * precision as i64 + 8
            {
                (points[i], moves) = (exact(&z.minus(&step)), true);
            }
        }
        if !moves {
            return;
        }
    }
}
