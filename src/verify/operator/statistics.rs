//! The statistics of the standard Gauss algorithm, as inner products in the space of K.
//!
//! With k_z the kernel of a point and u the average of k_z over [0, 1], G^k 1 (z) = <K^(k-1) k_0, k_z>
//! and Pr[L > k] = <K^(k-1) k_0, u>. Unless s is an argument, it is 4.

use dashu_ratio::RBig;

use super::eigen::{Bands, Eigenpairs};
use super::laguerre::{Element, Functional, ROUGH, Space, order_for, segment};
use super::{malformed, read_vectors};
use crate::certificate::{Limit, OperatorWitness};
use crate::enclosure::{Ball, ComplexBall, pi};
use crate::verify::VerifyError;

type Enclosed = Result<Ball, VerifyError>;

fn four() -> RBig {
    4.into()
}

/// u, which gives the average of a function over [0, 1] with the weight 6t(1 - t).
fn diameter(space: &Space) -> Element {
    let [zero, one] = [0, 1].map(|end| ComplexBall::real(Ball::new(end, space.precision())));
    space.kernel(segment([&zero, &one], space.order()))
}

/// The first `count` eigenvalues.
fn eigenpairs(s: &RBig, witness: &OperatorWitness, count: usize) -> Result<(Space, Eigenpairs), VerifyError> {
    let (space, vectors) = read_vectors(s, witness)?;
    let pairs = Eigenpairs::new(&space, &vectors, count)?;
    Ok((space, pairs))
}

/// |λ_2| for s = 2.
pub(in crate::verify) fn wirsing(witness: &OperatorWitness) -> Enclosed {
    Ok(eigenpairs(&2.into(), witness, 2)?.1.values[1].abs())
}

/// |log λ_1| / (2 log φ).
pub(in crate::verify) fn gamma(witness: &OperatorWitness) -> Enclosed {
    let lambda = eigenpairs(&four(), witness, 1)?.1.values.remove(0);
    Ok(-lambda.log() / ((Ball::new(5, lambda.precision()).sqrt() + 3) / 2).log())
}

/// f(x) / f(0) for the dominant eigenfunction f(x) = <e, k_x>.
pub(in crate::verify) fn eigenfunction(x: &RBig, s: &RBig, witness: &OperatorWitness) -> Enclosed {
    let (space, Eigenpairs { dominant, .. }) = eigenpairs(s, witness, 1)?;
    Ok(space.inner(&dominant, &space.point(x)) / space.inner(&dominant, &space.point(&RBig::ZERO)))
}

/// The limit of Pr[L > k] / λ_1^k, which is <e, k_0>·<e, u> / λ_1.
pub(in crate::verify) fn tail_constant(witness: &OperatorWitness) -> Enclosed {
    let (space, Eigenpairs { values, dominant }) = eigenpairs(&four(), witness, 1)?;
    Ok(space.inner(&dominant, &space.point(&RBig::ZERO)) * space.inner(&dominant, &diameter(&space))
        / &values[0])
}

/// A function on the disc, as the functional that takes k_z to its value at z.
pub(crate) struct Function {
    space: Space,
    functional: Functional,
}

impl Function {
    pub fn dominant(witness: &OperatorWitness) -> Result<Self, VerifyError> {
        eigenpairs(&four(), witness, 1).map(|(space, pairs)| Self { space, functional: pairs.dominant })
    }

    /// G^k 1 for k >= 1, divided by the ball that comes with it.
    fn iterate(k: u64, witness: &OperatorWitness, precision: usize) -> Result<(Self, Ball), VerifyError> {
        if *witness != OperatorWitness::default() {
            // K^(k-1) k_0 = λ_1^(k-1) <k_0, e> e + a vector of norm at most |λ_2|^(k-1) |k_0|, and
            // |k_0|² = ζ(4) < 4.
            let (space, Eigenpairs { values, mut dominant }) = eigenpairs(&four(), witness, 2)?;
            let share = space.inner(&dominant, &space.point(&RBig::ZERO));
            let ratio = (&values[1] / &values[0]).abs().with_precision(ROUGH);
            dominant.error = dominant.error + ratio.pow(k - 1) * 2 / share.abs();
            return Ok((Self { space, functional: dominant }, values[0].pow(k - 1) * share));
        }
        Limit::Iterations.check(k.saturating_mul(precision as u64) * 3 / 10)?;
        // The error shrinks by the bound on K at each step, and the value by λ_1, which is 0.6 bits more.
        let space = Space::new(&four(), order_for(&four(), precision + k as usize * 3 / 5 + 8))?;
        let norm = Bands::new(&four()).upper(0);
        let element = (1..k).fold(space.point(&RBig::ZERO), |element, _| space.apply(&element, &norm));
        Ok((Self { functional: space.functional(&element), space }, Ball::new(1, precision)))
    }

    fn average(&self) -> Ball {
        self.space.inner(&self.functional, &diameter(&self.space))
    }

    /// The density on the disc that the function stands for: at x + iy, its average from there to x - iy
    /// over π/4 times its average from 0 to 1.
    pub fn density(&self) -> impl Fn(&RBig, &RBig) -> Ball + Sync {
        let precision = self.space.precision();
        let total = pi(precision) / 4 * self.average();
        move |x, y| {
            let z = ComplexBall { re: Ball::rational(x, precision), im: Ball::rational(y, precision) };
            let kernel = self.space.kernel(segment([&z, &z.conjugate()], self.space.order()));
            self.space.inner(&self.functional, &kernel) / &total
        }
    }
}

/// Pr[L > k] for k >= 1.
pub(in crate::verify) fn probability(k: u64, witness: &OperatorWitness, precision: usize) -> Enclosed {
    Function::iterate(k, witness, precision).map(|(function, factor)| function.average() * factor)
}

/// F_k(x + iy).
pub(in crate::verify) fn dynamic_density(
    k: u64,
    (x, y): (&RBig, &RBig),
    witness: &OperatorWitness,
    precision: usize,
) -> Enclosed {
    if k == 0 {
        return Ok(Ball::new(4, precision) / pi(precision));
    }
    Ok(Function::iterate(k, witness, precision)?.0.density()(x, y))
}

/// E[L²] - E[L]². With a = (I - K)⁻¹ u and b = (I - K)⁻¹ k_0, E[L] = 1 + <a, k_0> and
/// E[L²] = 1 + Σ (2k + 1) Pr[L > k] = E[L] + 2<a, b>.
pub(in crate::verify) fn variance(witness: &OperatorWitness) -> Enclosed {
    let (space, vectors) = read_vectors(&four(), witness)?;
    let [a, b] = &vectors[..] else { return Err(malformed("there must be 2 vectors")) };
    let origin = space.point(&RBig::ZERO);
    let a = space.functional(&solution(&space, a, &diameter(&space)));
    let mean = space.inner(&a, &origin) + 1;
    Ok(space.inner(&a, &solution(&space, b, &origin)) * 2 + &mean - mean.square())
}

/// (I - K)⁻¹ target, from a multiple of an approximation. The error is at most the residual over 1 - |K|.
fn solution(space: &Space, x: &[Ball], target: &Element) -> Element {
    let (norm, zero) = (Bands::new(&space.s).upper(0), Ball::new(0, ROUGH));
    let image = space.apply(&Element { coefficients: x.to_vec(), error: zero.clone() }, &norm);
    let moved = |n: usize| x.get(n).unwrap_or(&zero) - &image.coefficients[n];
    let scale = (&target.coefficients[0] / moved(0)).centre();
    let residual: Vec<Ball> =
        (0..space.order()).map(|n| moved(n) * &scale - &target.coefficients[n]).collect();
    let error =
        (space.norm_bound(&residual) + image.error * scale.abs() + &target.error) / (-norm + 1).if_positive();
    Element { coefficients: x.iter().map(|x| x * &scale).collect(), error: error.with_precision(ROUGH) }
}

/// Tr G_s^k for k >= 1. From k = 3 on it is the sum over the eigenvalues that the witness has vectors for,
/// but for the last, and the bands bound the rest.
pub(in crate::verify) fn trace(k: u64, s: &RBig, witness: &OperatorWitness, precision: usize) -> Enclosed {
    match k {
        1 => Ok(Space::new(s, 2 * order_for(s, precision))?.trace()),
        2 => Ok(Space::new(s, order_for(s, precision))?.trace_of_square()),
        _ => {
            let count = witness.vectors.as_ref().map_or(0, Vec::len).max(2) - 1;
            let powers: Vec<Ball> =
                eigenpairs(s, witness, count)?.1.values.iter().map(|value| value.pow(k)).collect();
            Ok(Ball::sum(&powers).widened(&Bands::new(s).rest(count, k)))
        }
    }
}
