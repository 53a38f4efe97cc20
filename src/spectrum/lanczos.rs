//! The leading eigenvectors, by the method of Lanczos in the inner product of R.

use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::FloorSqrt;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::fixed::{Vector, combination, divide, rescale, shares, subtract};
use super::operator::Operator;
use super::tridiagonal::Tridiagonal;
use crate::linalg::dot;

/// Bits by which each eigenvalue is smaller than the one before, rounded up.
pub(super) fn fall(n: usize) -> usize {
    n * 7 / 5 + 1
}

/// The first `count` eigenvectors, each with a residual of about 2^-accuracy of its eigenvalue, and their
/// operator. There are fewer if the iteration breaks down.
pub(super) fn eigenvectors(s: &RBig, count: usize, accuracy: usize) -> (Operator, Vec<Vector>) {
    // The eigenvalues fall geometrically, so the bits that are right grow with the square of the steps.
    let steps = count + count / 10 + (accuracy * 3 / 2).isqrt() + 6;
    let operator = Operator::new(s, (accuracy + 2 * fall(count)).max(2 * fall(steps) + 16));
    let (bits, order) = (operator.bits, operator.order());
    let (mut basis, mut duals): (Vec<Vector>, Vec<Vector>) = (Vec::new(), Vec::new());
    let mut matrix = Tridiagonal { diagonal: Vec::new(), beside: Vec::new(), bits };
    let mut vector = operator.weights.clone();
    for step in 0..steps {
        // What is left after one pass is tiny. It is scaled up, and its rounding errors removed by a second.
        let mut shift = 0;
        for _ in 0..2 {
            let projection = combination(&shares(&vector, &duals, bits), &basis, order, bits);
            subtract(&mut vector, projection);
            shift += rescale(&mut vector, bits);
        }
        // A late vector has only a tiny share in the eigenvectors that are wanted, and so needs fewer bits.
        let rough = step.saturating_sub(count + count / 10 + 3).pow(2) * 3 / 5;
        let mut dual =
            operator.products(&vector, (rough as u64).min(bits.saturating_sub(2 * fall(steps) as u64 + 96)));
        let square = dot(&vector, &dual);
        if square <= 0 {
            break;
        }
        let norm: Integer = square.floor_sqrt();
        divide(&mut vector, &norm, bits);
        divide(&mut dual, &norm, bits);
        let image = operator.image(&dual);
        matrix.diagonal.push(dot(&image, &dual) >> bits);
        matrix.beside.push(norm >> shift);
        basis.push(std::mem::replace(&mut vector, image));
        duals.push(dual);
    }
    let ritz = |&value: &f64| combination(&matrix.eigenvector(value), &basis, order, bits);
    let vectors = matrix.eigenvalues(count).par_iter().map(ritz).collect();
    (operator, vectors)
}
