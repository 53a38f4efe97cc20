//! Linear systems I - A with a compact A, by the method of generalized conjugate residuals.

use malachite_base::num::arithmetic::traits::FloorSqrt;
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use super::fixed::{Vector, combination, divide, rescale, shares, subtract};
use crate::linalg::{dot, longest};

/// A multiple of the x with x - apply(x) = target. As with Lanczos, the bits that are right grow with the
/// square of the steps.
pub(super) fn solve(apply: impl Fn(&[Integer]) -> Vector, target: Vector, bits: u64) -> Vector {
    let (order, mut residual) = (target.len(), target);
    rescale(&mut residual, bits);
    let mut solution = vec![Integer::ZERO; order];
    // The images of the directions are orthonormal.
    let (mut directions, mut images): (Vec<Vector>, Vec<Vector>) = (Vec::new(), Vec::new());
    while longest(&residual) > 12 && directions.len() < order {
        let mut direction = residual.clone();
        rescale(&mut direction, bits);
        let mut image = direction.clone();
        subtract(&mut image, apply(&direction));
        let known = shares(&image, &images, bits);
        subtract(&mut image, combination(&known, &images, order, bits));
        subtract(&mut direction, combination(&known, &directions, order, bits));
        let norm = dot(&image, &image).floor_sqrt();
        if norm == 0 {
            break;
        }
        divide(&mut image, &norm, bits);
        divide(&mut direction, &norm, bits);
        let step = dot(&residual, &image) >> bits;
        for i in 0..order {
            solution[i] += (&step * &direction[i]) >> bits;
            residual[i] -= (&step * &image[i]) >> bits;
        }
        directions.push(direction);
        images.push(image);
    }
    solution
}
